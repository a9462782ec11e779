package rank

// A ranking step has a linear function that no transition increases. An integer cannot fall for ever and stay
// at 0 or above. So a transition that decreases the function is taken only finitely often while the function is
// not negative, and an endless run does without that from some point on.
//
//	while (i < n) if (input()) i++; else if (j > 0) j--; else break;
//
// Here n - i removes the first transition. What is left is a smaller problem, which j ranks. A sequence of such
// steps is a lexicographic ranking function.
//
// A transition that decreases the function without a bound stays, but only for where the function is negative.
// That is the next phase of the loop. Whatever is removed becomes an entry of the new problem, since a run may
// take it before it settles there.

import (
	"slices"

	"halts/lia"
)

// ranking is the step with such a function, which has a term for each location.
type ranking struct {
	terms   map[int]lia.Term
	effects []effect // of each transition
}

// effect is what a transition does to the function.
type effect uint8

const (
	keeps     effect = iota // it does not increase the function
	decreases               // so from some point on it is taken only while the function is negative
	ends                    // it decreases the function, which is not negative: it goes
)

// drop returns by how much t decreases the function.
func (r *ranking) drop(t *Transition) lia.Term {
	return r.terms[t.From].Sub(r.terms[t.To].Apply(t.Update))
}

func (r *ranking) apply(p problem) problem {
	left := problem{places: p.places, entries: slices.Clone(p.entries)}
	for i, t := range p.transitions {
		switch bounded := (lia.Constraint{Term: r.terms[t.From]}); r.effects[i] {
		case keeps:
			left.transitions = append(left.transitions, t)
		case decreases:
			left.transitions = append(left.transitions, t.where(bounded.Not()))
			left.entries = append(left.entries, t.where(bounded))
		case ends:
			left.entries = append(left.entries, t)
		}
	}
	return left
}

func (r *ranking) verify(p problem, c *checker) {
	for i, t := range p.transitions {
		if !over(r.terms[t.From], p.arity(t.From)) {
			c.require(lia.Sat, "the function is one of the state")
			return
		}
		if r.effects[i] == keeps {
			c.implied(t, lia.GE(r.drop(t), lia.Term{}), "the function does not increase")
		} else {
			c.implied(t, lia.GT(r.drop(t), lia.Term{}), "the function decreases")
		}
		if r.effects[i] == ends {
			c.implied(t, lia.GE(r.terms[t.From], lia.Term{}), "the function is bounded")
		}
	}
}

// classify returns the ranking with these terms, if no transition increases it and some ends.
// With phases, it is enough that some decreases it.
func (s *search) classify(p problem, terms map[int]lia.Term, phases bool) *ranking {
	r := &ranking{terms, make([]effect, len(p.transitions))}
	drops := make([]lia.Term, len(p.transitions))
	for i, t := range p.transitions {
		drops[i] = r.drop(t)
		if model, found := s.example(t); found && drops[i].Eval(model).Sign() < 0 {
			return nil
		}
	}
	useful := false
	for i, t := range p.transitions {
		switch bounded := lia.GE(terms[t.From], lia.Term{}); {
		case !s.implies(t, lia.GT(drops[i], lia.Term{})):
			if !s.implies(t, lia.GE(drops[i], lia.Term{})) {
				return nil
			}
		case s.implies(t, bounded):
			r.effects[i], useful = ends, true
		case phases && !s.implies(t, bounded.Not()):
			r.effects[i], useful = decreases, true
		}
	}
	if !useful {
		return nil
	}
	return r
}
