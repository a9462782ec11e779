package rank

import (
	"slices"

	"halts/lia"
)

// lastRounds removes the transitions that none can follow, because they set a variable to a constant
// which every guard rules out, as "done = true" does. An endless run takes none of them.
type lastRounds struct{}

func (lastRounds) apply(p problem) problem {
	isLast := func(t *Transition) bool {
		fails := func(c lia.Constraint) bool {
			return over(c.Term, len(t.Update)) && c.Apply(t.Update).Normal().IsFalse()
		}
		return !slices.ContainsFunc(p.transitions, func(u *Transition) bool { return u.From == t.To && !slices.ContainsFunc(u.Guard, fails) })
	}
	return problem{places: p.places, entries: p.entries, transitions: slices.DeleteFunc(slices.Clone(p.transitions), isLast)}
}

// verify has nothing to do, since apply finds the transitions itself.
func (lastRounds) verify(problem, *checker) {}

// dropLastRounds comes only first in a proof. Later, a round that it drops might be followed by one
// that an earlier step has removed, and the reason would not be true of it.
func dropLastRounds(s *search, p problem, yield func(step) bool) {
	setsConstant := func(t *Transition) bool { return slices.ContainsFunc(t.Update, lia.Term.IsConst) }
	if n := len(p.transitions); s.pruned == 0 && slices.ContainsFunc(p.transitions, setsConstant) && s.budget.Spend(n*n/8) && len(lastRounds{}.apply(p).transitions) < n {
		yield(lastRounds{})
	}
}
