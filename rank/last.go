package rank

// A loop that ends by a flag has a round in which nothing decreases:
//
//	while (!done) if (i < n) i++; else done = true;
//
// That round sets a variable to a constant which every guard rules out, so no transition can follow it. An
// endless run therefore never takes it, and it can be removed.

import (
	"slices"

	"halts/lia"
)

// lastRounds is the step that removes the transitions that none can follow.
type lastRounds struct{}

func (lastRounds) apply(p problem) problem {
	isLast := func(t *Transition) bool {
		fails := func(c lia.Constraint) bool {
			return over(c.Term, len(t.Update)) && c.Apply(t.Update).Normal().IsFalse()
		}
		mayFollow := func(u *Transition) bool { return u.From == t.To && !slices.ContainsFunc(u.Guard, fails) }
		return !slices.ContainsFunc(p.transitions, mayFollow)
	}
	return problem{places: p.places, entries: p.entries, transitions: slices.DeleteFunc(slices.Clone(p.transitions), isLast)}
}

// verify has nothing to do, since apply finds the transitions itself.
func (lastRounds) verify(problem, *checker) {}

// dropLastRounds comes only first in a proof. Later, a round that it drops might be followed by one
// that an earlier step has removed, and the reason would not be true of it.
func dropLastRounds(s *search, p problem, yield func(step) bool) {
	setsConstant := func(t *Transition) bool { return slices.ContainsFunc(t.Update, lia.Term.IsConst) }
	if s.pruned > 0 || !slices.ContainsFunc(p.transitions, setsConstant) {
		return
	}
	if n := len(p.transitions); s.budget.Spend(n*n/8) && len(lastRounds{}.apply(p).transitions) < n {
		yield(lastRounds{})
	}
}
