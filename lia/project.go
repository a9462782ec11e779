package lia

// Projection says what some constraints imply for a few of their variables. A variable goes by its equation, if
// it has one. Otherwise each of its lower bounds is combined with each upper one, which is the method of
// Fourier and Motzkin:
//
//	i < t  and  t <= n   give   i < n
//
// Every result is a sum of given constraints, so it follows from them. The converse does not hold: divisibility
// and disequations are forgotten, and so are combinations beyond a limit.

import (
	"cmp"
	"slices"
)

// maxPairs is the most constraints that eliminating one variable may make in a projection.
const maxPairs = 30

// Project returns consequences of the constraints that mention only the variables to keep.
func Project(constraints []Constraint, keep func(Var) bool, budget *Budget) []Constraint {
	goes := func(v Var) bool { return !keep(v) }
	constraints = slices.Clone(constraints)
	for budget.Spend(2 + len(constraints)) {
		var possible bool
		constraints, possible = simplify(constraints)
		if !possible {
			return []Constraint{False}
		}
		if substituteEquations(constraints, goes) {
			continue
		}
		candidates := countOccurrences(constraints, goes)
		if len(candidates) == 0 {
			break
		}
		// The variables that cost nothing can all go before the counts are made again.
		slices.SortStableFunc(candidates, func(a, b occurrences) int { return cmp.Compare(a.growth(), b.growth()) })
		for i, o := range candidates {
			if i == 0 || o.below <= 1 && o.above <= 1 {
				constraints = shadow(constraints, o.variable, maxPairs)
			}
		}
	}
	return slices.DeleteFunc(constraints, func(c Constraint) bool {
		_, mentions := smallest(c.Term, goes)
		return mentions
	})
}

// substituteEquations uses up each equation that has a variable which goes, and reports whether
// there was one. It forgets the congruence that a coefficient other than 1 implies.
func substituteEquations(constraints []Constraint, goes func(Var) bool) bool {
	changed := false
	for _, unitOnly := range []bool{true, false} {
		for i := range constraints {
			equation := constraints[i]
			m, found := smallest(equation.Term, goes)
			if equation.Relation != Zero || !found || unitOnly && !m.Coef.IsUnit() {
				continue
			}
			for j, c := range constraints {
				if k := c.Term.Coef(m.Var); !k.IsZero() {
					constraints[j].Term = c.Term.Scale(m.Coef.Abs()).AddScaled(equation.Term, k.Mul(Int(int64(-m.Coef.Sign()))))
				}
			}
			changed = true
		}
	}
	return changed
}

// occurrences counts the inequations that bound a variable from below and from above.
type occurrences struct {
	variable             Var
	below, above         int
	unitBelow, unitAbove bool // all those have a unit coefficient
}

// growth returns how many more constraints there are once the variable is eliminated.
func (o occurrences) growth() int { return o.below*o.above - o.below - o.above }

func countOccurrences(constraints []Constraint, eligible func(Var) bool) []occurrences {
	var all []occurrences
	for _, c := range constraints {
		for _, m := range c.Term.Monomials {
			if c.Relation != NonNegative || !eligible(m.Var) {
				continue
			}
			i, known := slices.BinarySearchFunc(all, m.Var, func(o occurrences, v Var) int { return cmp.Compare(o.variable, v) })
			if !known {
				all = slices.Insert(all, i, occurrences{variable: m.Var, unitBelow: true, unitAbove: true})
			}
			if o := &all[i]; m.Coef.Sign() > 0 {
				o.below, o.unitBelow = o.below+1, o.unitBelow && m.Coef.IsUnit()
			} else {
				o.above, o.unitAbove = o.above+1, o.unitAbove && m.Coef.IsUnit()
			}
		}
	}
	return all
}

// shadow eliminates v, which no equation may mention, in place. Of the combinations of a lower and
// an upper bound it keeps the simplest, up to the limit.
func shadow(constraints []Constraint, v Var, limit int) []Constraint {
	var below, above []Term
	constraints = slices.DeleteFunc(constraints, func(c Constraint) bool {
		sign := c.Term.Coef(v).Sign()
		if c.Relation == NonNegative && sign > 0 {
			below = append(below, c.Term)
		} else if c.Relation == NonNegative && sign < 0 {
			above = append(above, c.Term)
		}
		return sign != 0
	})
	var pairs []Constraint
	for _, low := range below {
		for _, high := range above {
			pairs = append(pairs, Constraint{Term: low.Scale(high.Coef(v).Neg()).AddScaled(high, low.Coef(v))}.Normal())
		}
	}
	if len(pairs) > limit {
		size := func(c Constraint) int { return 8*len(c.Term.Monomials) + c.Term.Const.BitLen() }
		slices.SortStableFunc(pairs, func(a, b Constraint) int { return cmp.Compare(size(a), size(b)) })
		pairs = pairs[:limit]
	}
	return append(constraints, pairs...)
}
