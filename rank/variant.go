package rank

import (
	"iter"

	"halts/lia"
)

// Variant has the runs of a system, transition by transition, but its locations and transitions may be
// split into cases. It lends the steps of a termination proof to package bound, which counts transitions.
type Variant struct{ problem problem }

// VariantOf returns a system with only the given transitions, which may be weakened copies of its own.
func VariantOf(sys *System, transitions []*Transition) Variant {
	p := problemOf(sys)
	p.transitions = transitions
	return Variant{p}
}

// Entries returns the transitions with which a run may begin. They have no source, and their variables are those of the start.
func (v Variant) Entries() []*Transition { return v.problem.entries }

// Transitions returns all other transitions.
func (v Variant) Transitions() []*Transition { return v.problem.transitions }

// Locations returns the number of locations.
func (v Variant) Locations() int { return len(v.problem.places) }

// Arity returns the number of variables of a location.
func (v Variant) Arity(location int) int { return v.problem.arity(location) }

// Origin returns the location of the system that a location stands for.
func (v Variant) Origin(location int) int { return v.problem.places[location].origin }

// after returns what a step leaves of v, if the checker confirms the step.
func (v Variant) after(st step) (Variant, bool) {
	var c checker
	st.verify(v.problem, &c)
	if c.err != nil {
		return v, false
	}
	return Variant{st.apply(v.problem)}, true
}

// Reasoner answers questions about transitions within a budget, and remembers what is dear to find.
type Reasoner struct{ search *search }

// NewReasoner returns a reasoner that knows nothing yet.
func NewReasoner(budget *lia.Budget) Reasoner { return Reasoner{newSearch(budget)} }

// Budget returns the budget that work is paid from.
func (r Reasoner) Budget() *lia.Budget { return r.search.budget }

// Within lets work spend at most so many steps of the budget.
func (r Reasoner) Within(steps int64, work func()) {
	whole := r.search.budget
	r.search.budget = whole.Part(steps)
	work()
	r.search.budget = whole
}

// Implies reports whether the guard of t surely implies c.
func (r Reasoner) Implies(t *Transition, c lia.Constraint) bool { return r.search.implies(t, c) }

// IsImpossible reports whether the guard of t surely has no solution.
func (r Reasoner) IsImpossible(t *Transition) bool { return t.isImpossible(r.search.budget) }

// ConvexGuard returns equations and inequations that follow from the guard of t, whose source has the arity given.
func (r Reasoner) ConvexGuard(t *Transition, arity int) []lia.Constraint {
	return r.search.convexGuard(t, arity)
}

// SplitDisequations splits one disequation of each guard, as far as v stays small.
func (r Reasoner) SplitDisequations(v Variant) Variant {
	splitDisequations(r.search, v.problem, func(st step) bool {
		v, _ = v.after(st)
		return false
	})
	return v
}

// Refinements yields variants of v with a finer control flow, the most promising first.
func (r Reasoner) Refinements(v Variant) iter.Seq[Variant] {
	return func(yield func(Variant) bool) {
		more := true
		for _, propose := range []technique{refineControl, splitStates, splitQuotients} {
			propose(r.search, v.problem, func(st step) bool {
				if refined, confirmed := v.after(st); confirmed {
					more = yield(refined)
				}
				return more
			})
			if !more {
				return
			}
		}
	}
}
