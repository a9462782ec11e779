package bound

import (
	"slices"

	"halts/lia"
	"halts/rank"
	"halts/rank/poly"
)

// shrinkings are the shares of a distance that a round may leave, each with a number of rounds that halve it.
var shrinkings = []struct{ kept, of, rounds int64 }{{1, 2, 1}, {3, 4, 3}, {15, 16, 11}}

// byShrinking bounds the transitions that f pays for, if each takes a share off its distance to the floor:
//
//	while (n > 0) n /= 2;        the distance is n - 1
//
// They are taken only at the floor or above, and each decreases f. If nothing else in r increases f, then
// after each entry the distance loses a binary digit every few rounds, and one more round leaves it negative.
func (b *bounder) byShrinking(r *region, f potential, paid []*rank.Transition, floor lia.Num) poly.Polynomial {
	rounds := int64(0)
	for _, s := range slices.Backward(shrinkings) {
		if slices.ContainsFunc(paid, func(t *rank.Transition) bool {
			before, after := f[t.From].Plus(floor.Neg()), f.after(t).Plus(floor.Neg())
			return !b.Implies(t, lia.LE(after.Scale(lia.Int(s.of)), before.Scale(lia.Int(s.kept))))
		}) {
			break
		}
		rounds = s.rounds
	}
	if rounds == 0 || slices.ContainsFunc(r.transitions, func(t *rank.Transition) bool { return !b.Implies(t, lia.LE(f.after(t), f[t.From])) }) {
		return poly.Infinite
	}
	return b.total(r.entries, func(t *rank.Transition) poly.Polynomial {
		return b.above(t, f.after(t).Plus(floor.Neg())).Log().Mul(poly.Int(rounds)).Add(poly.Int(1))
	})
}

// byClosedForm bounds a region of one location by package closed, and reports whether that is news.
func (b *bounder) byClosedForm(r *region) bool {
	if len(r.locations) > 1 || len(r.transitions) == 0 || b.total(r.transitions, once).Order().Power == 0 || !b.total(r.entries, once).IsFinite() {
		return false
	}
	rounds := rank.RoundsByClosedForm(r.transitions, b.Budget())
	return b.settle(r.transitions, b.total(r.entries, func(t *rank.Transition) poly.Polynomial {
		return rounds.Substitute(func(factor lia.Term) poly.Polynomial { return b.above(t, factor.Apply(t.Update)) })
	}))
}

// maxOrbit is the most terms in an orbit.
const maxOrbit = 12

// aboveByOrbit bounds a term that the loops at the source of t only turn into a few others:
//
//	while (n-- > 0) { t = x; x = -y; y = t; }        x is what x, -y, -x or y was before the loop
func (b *bounder) aboveByOrbit(t *rank.Transition, term lia.Term) (size poly.Polynomial) {
	isLoop := func(u *rank.Transition) bool { return u.From == t.From && !b.isEntry[u] }
	orbit := []lia.Term{term}
	for i := 0; i < len(orbit); i++ {
		if len(orbit) > maxOrbit || !over(orbit[i], b.Arity(t.From)) {
			return poly.Infinite
		}
		for _, u := range b.into[t.From] {
			if earlier := orbit[i].Apply(u.Update); isLoop(u) && !slices.ContainsFunc(orbit, earlier.Equal) {
				orbit = append(orbit, earlier)
			}
		}
	}
	if len(orbit) == 1 { // a potential would have found that
		return poly.Infinite
	}
	for _, u := range b.into[t.From] {
		for i := 0; i < len(orbit) && !isLoop(u) && size.IsFinite(); i++ {
			size = size.Max(b.above(u, orbit[i].Apply(u.Update)))
		}
	}
	return size
}
