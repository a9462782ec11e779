package recur

// A recurrent set is guessed from one simulated run. The candidates are simple conditions that all its states
// meet: the guard, the signs of its terms and of their changes, and the signs of variables, sums and
// differences. For x += y under x > 0, the change of x gives the candidate y >= 0.
//
// Those that a round may break are dropped, again and again, until the others keep each other. These are
// guesses only, and Check has the last word.

import (
	"slices"

	"halts/lia"
)

// maxCandidates is the most conditions that a search for a set starts from.
const maxCandidates = 160

// candidates returns conditions that all the states satisfy, the most general first.
func (l lasso) candidates(r *Recurrence, states []lia.Model) []lia.Constraint {
	set := &candidateSet{lasso: l, states: states}
	next := func(t lia.Term) lia.Term { return r.withChoices(t.Apply(l.cycle.Update)) }
	tested := set.addGuard(r)
	for _, t := range tested {
		set.addSigns(t)
		for change, order := t, 0; order < 3 && l.isOfState(change); order++ {
			change = next(change).Sub(change)
			set.addSigns(change)
		}
	}
	for v := range lia.Var(l.arity) {
		set.addSigns(v.Term())
	}
	for _, t := range tested {
		for later, rounds := t, 0; rounds < 2 && l.isOfState(later); rounds++ {
			later = next(later)
			set.addSigns(later)
		}
	}
	for v := range lia.Var(l.arity) {
		for w := range min(v, 5) {
			set.addSigns(v.Term().Sub(w.Term()))
			set.addSigns(v.Term().Add(w.Term()))
		}
	}
	set.found = set.found[:min(len(set.found), maxCandidates)]
	set.addExtremes()
	return set.found
}

// candidateSet collects conditions on the loop's variables that hold in all the states.
type candidateSet struct {
	lasso
	states []lia.Model
	found  []lia.Constraint
}

func (s *candidateSet) add(c lia.Constraint) {
	c = c.Normal()
	if c.Term.IsConst() || !s.isOfState(c.Term) || len(s.found) >= maxCandidates+2*s.arity {
		return
	}
	breaks := func(m lia.Model) bool { return !c.Holds(m) }
	if !slices.ContainsFunc(s.found, c.Equal) && !slices.ContainsFunc(s.states, breaks) {
		s.found = append(s.found, c)
	}
}

func (s *candidateSet) addSigns(t lia.Term) {
	for _, side := range []lia.Term{t, t.Neg()} {
		s.add(lia.GE(side, lia.Term{}))
		s.add(lia.GT(side, lia.Term{}))
	}
}

// addGuard adds the conditions of the guard, and returns the terms of those that are not the range of a type.
func (s *candidateSet) addGuard(r *Recurrence) (tested []lia.Term) {
	for _, c := range s.cycle.Guard {
		c.Term = r.withChoices(c.Term)
		if !s.isOfState(c.Term) {
			continue
		}
		s.add(c)
		if c.Term.Const.BitLen() <= 29 {
			tested = append(tested, c.Term)
		}
	}
	return tested
}

// addExtremes adds the bounds that each variable has in these very states.
func (s *candidateSet) addExtremes() {
	for v := range s.arity {
		low, high := s.states[0][v], s.states[0][v]
		for _, m := range s.states {
			low, high = low.Min(m[v]), high.Max(m[v])
		}
		s.add(lia.GE(lia.Var(v).Term(), lia.Constant(low)))
		s.add(lia.LE(lia.Var(v).Term(), lia.Constant(high)))
	}
}

// congruences returns, for each variable that moves, the step that all its values share, and the
// largest power of two in that step, which survives a wrap-around.
func (l lasso) congruences(states []lia.Model) []Congruence {
	var found []Congruence
	for v := range l.arity {
		var step lia.Num
		for _, m := range states {
			step = step.GCD(m[v].Sub(states[0][v]))
		}
		for _, modulus := range slices.CompactFunc([]lia.Num{step.And(step.Neg()), step}, lia.Num.Equal) {
			if lia.Int(1).Less(modulus) {
				found = append(found, Congruence{lia.Var(v).Term().Plus(states[0][v].Mod(modulus).Neg()), modulus})
			}
		}
	}
	return found
}

// close gives r the largest part of the candidates that the cycle keeps (Flanagan and Leino,
// "Houdini", FME 2001), and reports whether that implies the guard. Then it drops what is not needed.
func (l lasso) close(r *Recurrence, states []lia.Model) bool {
	r.Set, r.Congruences = l.candidates(r, states), l.congruences(states)
	for known := -1; known != len(r.Set)+len(r.Congruences); {
		known = len(r.Set) + len(r.Congruences)
		k := r.assumed(l.cycle, l.budget)
		if !k.enables() {
			return false
		}
		r.Set = slices.DeleteFunc(r.Set, func(c lia.Constraint) bool { return !k.keeps(c) })
		r.Congruences = slices.DeleteFunc(r.Congruences, func(c Congruence) bool { return !k.keepsCongruence(c) })
	}
	l.minimise(r)
	return true
}

// minimise makes the set as large, and so its description as short, as it cheaply can.
func (l lasso) minimise(r *Recurrence) {
	budget := l.budget.Part(l.budget.Left() / 3)
	for i := len(r.Congruences) - 1; i >= 0; i-- {
		smaller := *r
		smaller.Congruences = slices.Delete(slices.Clone(r.Congruences), i, i+1)
		if smaller.assumed(l.cycle, budget).isClosed() {
			*r = smaller
		}
	}
	for i := len(r.Set) - 1; i >= 0 && !budget.Exhausted(); i-- {
		smaller := *r
		smaller.Set = slices.Delete(slices.Clone(r.Set), i, i+1)
		if smaller.assumed(l.cycle, budget).isClosed() {
			*r = smaller
		}
	}
}
