// Package bound says how long the runs of an integer transition system can be.
//
// It follows Brockschmidt, Emmes, Falke, Fuhs and Giesl, "Analyzing Runtime and Size Complexity of
// Integer Programs", TOPLAS 2016: how often a transition is taken (times.go) and how large a value
// gets (size.go) are bounded in turn, each with the help of the other. Both rest on linear functions
// that a set of transitions does not increase (potential.go). Where values are multiplied or divided,
// nonlinear.go has more to say.
package bound

import (
	"slices"

	"halts/lia"
	"halts/rank"
	"halts/rank/poly"
)

// search tries variants of a system.
type search struct{ rank.Reasoner }

// Task says what to bound, and how.
type Task struct {
	Counters int
	Effort   rank.Effort
	// Unbounded says that the numbers have no machine types, so that each large constant is the program's own.
	Unbounded bool
}

// Costs returns for each counter a bound on the costs of a run, in the variables of the start.
// Every function and every refinement that it rests on is confirmed by the solver.
func Costs(sys *rank.System, task Task, budget *lia.Budget) []poly.Polynomial {
	s := search{rank.NewReasoner(budget)}
	best := s.boundWithout(sys, isLargeLimit, task)
	isOfType := func(c lia.Constraint) bool { return !task.Unbounded && isTypeLimit(c) }
	isOwnLimit := func(c lia.Constraint) bool { return isLargeLimit(c) && !isOfType(c) }
	if degree(best) == poly.Infinite.Degree() && slices.ContainsFunc(sys.Transitions, func(t *rank.Transition) bool { return slices.ContainsFunc(t.Guard, isOwnLimit) }) {
		for i, b := range s.boundWithout(sys, isOfType, task) {
			if !best[i].IsFinite() {
				best[i] = b
			}
		}
	}
	return best
}

// boundWithout leaves some conditions out of the guards.
func (s search) boundWithout(sys *rank.System, unwanted func(lia.Constraint) bool, task Task) []poly.Polynomial {
	var possible []*rank.Transition
	for _, t := range sys.Transitions {
		if !s.IsImpossible(t) {
			u := *t
			u.Guard = slices.DeleteFunc(slices.Clone(t.Guard), unwanted)
			possible = append(possible, &u)
		}
	}
	v := rank.VariantOf(sys, possible)
	for range 3 {
		v = s.SplitDisequations(v)
	}
	best := s.costs(v, task.Counters)
	for depth := 1; depth <= 2 && task.Effort == rank.Thorough && degree(best) >= depth; depth++ {
		s.refineCosts(v, best, depth)
	}
	return best
}

// isLargeLimit reports whether a constraint may come from the range of a wide machine type. That
// gives every loop that ends a constant bound, which tells nobody anything.
func isLargeLimit(c lia.Constraint) bool {
	return c.Relation == lia.NonNegative && c.Term.Const.Sign() > 0 && c.Term.Const.BitLen() > 24
}

// isTypeLimit reports whether it surely does, being near a power of two.
func isTypeLimit(c lia.Constraint) bool {
	margin := lia.Int(1 << 10)
	return isLargeLimit(c) && c.Term.Const.BitLen() > 27 && c.Term.Const.Add(margin).BitLen() > c.Term.Const.Sub(margin).BitLen()
}

func degree(bounds []poly.Polynomial) int {
	highest := 0
	for _, b := range bounds {
		highest = max(highest, b.Degree())
	}
	return highest
}

// refineCosts improves the bounds by so many refinements of the control flow in a row. Each keeps
// the runs as they are, transition by transition.
func (s search) refineCosts(v rank.Variant, best []poly.Polynomial, depth int) {
	goal := min(degree(best)-1, 1)
	for refined := range s.Refinements(v) {
		s.Within(s.Budget().Left()/3, func() {
			if depth > 1 {
				s.refineCosts(refined, best, depth-1)
				return
			}
			for i, b := range s.costs(refined, len(best)) {
				best[i] = poly.Better(best[i], b)
			}
		})
		if degree(best) <= goal || s.Budget().Exhausted() {
			return
		}
	}
}

func (s search) costs(v rank.Variant, counters int) []poly.Polynomial {
	b := newBounder(s.Reasoner, v)
	b.findTimes()
	totals := make([]poly.Polynomial, counters)
	for counter := range totals {
		totals[counter] = b.total(b.all, func(t *rank.Transition) (amount poly.Polynomial) {
			for _, cost := range t.Costs {
				if cost.Counter == counter {
					amount = amount.Add(cost.Amount.Substitute(func(factor lia.Term) poly.Polynomial { return b.above(t, factor.Apply(t.Update)) }))
				}
			}
			return amount
		})
	}
	return totals
}
