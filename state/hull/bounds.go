package hull

// In each direction the cover gets a bound that is no higher than the minimum of either side, so both sides
// imply it. The question is only how far to lower a bound that the second side breaks. In
//
//	for (i = 0; i < 100; i++) ...
//
// the bound i <= 0 could become i <= 1, then i <= 2, and so on for a hundred merges. So only the first merges
// relax a bound just as far as needed. Later ones widen it to the next threshold, here near 100, and the last
// ones drop it. A state has finitely many facts to drop, so the merges come to an end.

import (
	"slices"

	"halts/lia"
)

// isHuge reports whether n is of the size that only the ranges of types give rise to.
func isHuge(n lia.Num) bool { return n.BitLen() > 29 }

// maxCoefficient is the most bits that a coefficient of a fact may have. Larger ones come from
// wrap-around or from repeated rotation, and cost the solver much for nothing.
const maxCoefficient = 12

// bounds returns the facts of the cover.
func (j *joiner) bounds() []lia.Constraint {
	var kept []lia.Constraint
	for _, d := range j.directions {
		if j.a.Knowledge.Budget.Spend(4) && isPlain(d.term) {
			if bound, found := j.bound(d); found {
				kept = append(kept, lia.GE(d.term, lia.Constant(bound)))
			}
		}
	}
	for _, c := range j.disequations {
		if j.a.entails(c) && j.b.entails(c) {
			kept = append(kept, c)
		}
	}
	return kept
}

// isPlain reports whether t has only small coefficients.
func isPlain(t lia.Term) bool {
	for _, m := range t.Monomials {
		if m.Coef.BitLen() > maxCoefficient {
			return false
		}
	}
	return true
}

// expectsHugeBound reports whether a fact or a threshold suggests that a huge bound means something here.
func (d *direction) expectsHugeBound() bool {
	return d.isStated[0] || d.isStated[1] && isHuge(d.stated[1]) || slices.ContainsFunc(d.thresholds, isHuge)
}

// bound returns a lower bound that both sides have in the direction d.
func (j *joiner) bound(d *direction) (lia.Num, bool) {
	old, bounded := d.stated[0], d.isStated[0]
	if !bounded {
		old, bounded = j.a.minimum(d.term)
		if !bounded {
			return old, false
		}
	}
	mixed := len(d.term.Monomials) > 1
	if mixed && isHuge(old) && !d.expectsHugeBound() {
		return old, false // it only follows from the ranges of the variables
	}
	next, bounded := j.b.minimum(d.term)
	if d.isStated[1] && (!bounded || next.Less(d.stated[1])) {
		next, bounded = d.stated[1], true
	}
	// The minimum is over the rationals, so a fact of the first side gets a second chance.
	if bounded && !next.Less(old) || d.isStated[0] && bounded && j.b.entails(lia.GE(d.term, lia.Constant(old))) {
		return old, true
	}
	switch {
	case !bounded || j.Mode == Drop:
		return next, false
	case j.Mode == Relax && (!isHuge(next) || old.Sub(next).Is(1)):
		return next, true
	}
	best, found := next, false
	for _, t := range d.thresholds {
		if !next.Less(t) && (!found || best.Less(t)) {
			best, found = t, true
		}
	}
	return best, found || j.Mode == Relax && !mixed
}
