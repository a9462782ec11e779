package rank

// Most loops say their ranking function in their condition:
//
//	while (i < n) i++;   // the guard is n - i - 1 >= 0, and that term decreases
//
// So the terms of the guards are tried before any linear program is set up. For a loop with phases, such as x
// += y; y--; under x > 0, the guess is the amount by which such a term changes, here y. Each guess goes through
// classify (ranking.go), so a wrong one only costs time.

import (
	"slices"

	"halts/lia"
)

// maxGuesses is the most terms of guards that are put to the solver.
const maxGuesses = 12

// guessRanking tries the terms of the guards, at a single location. That settles most loops.
func guessRanking(s *search, p problem, yield func(step) bool) { s.guess(p, false, yield) }

// guessByRanges tries the bounds of types and of memory, and takes one only if it ends every transition.
func guessByRanges(s *search, p problem, yield func(step) bool) {
	s.guess(p, true, func(r step) bool { return len(r.apply(p).transitions) > 0 || yield(r) })
}

// guess yields the terms of the guards that turn out to be ranking functions.
func (s *search) guess(p problem, ranges bool, yield func(step) bool) {
	locations := p.locations()
	if len(locations) > 1 {
		return
	}
	l, first := locations[0], p.transitions[0]
	model, _ := s.example(first)
	candidates := slices.DeleteFunc(boundTerms(p, l, ranges), func(f lia.Term) bool {
		after := f.Apply(first.Update)
		return f.Eval(model).Less(after.Eval(model)) || f.Equal(after) && len(p.transitions) == 1
	})
	// A function of the user's variables makes the best explanation.
	slices.SortStableFunc(candidates, func(f, g lia.Term) int { return p.places[l].obscurity(f) - p.places[l].obscurity(g) })
	for _, f := range candidates[:min(len(candidates), maxGuesses)] {
		if r := s.classify(p, map[int]lia.Term{l: f}, false); r != nil && !yield(r) {
			return
		}
	}
}

// guardTerms returns the terms over the variables of l that a guard says are not negative.
func guardTerms(p problem, l int) []lia.Term { return boundTerms(p, l, false) }

// boundTerms returns those that come from a range, or the others.
func boundTerms(p problem, l int, ranges bool) []lia.Term {
	var terms []lia.Term
	seen := map[uint64]bool{}
	for _, t := range p.transitions {
		for _, c := range t.Guard {
			isBound := t.From == l && c.Relation == lia.NonNegative && over(c.Term, p.arity(l))
			if hash := c.Term.Hash(0); isBound && isRangeBound(c) == ranges && !seen[hash] {
				seen[hash] = true
				terms = append(terms, c.Term)
			}
		}
	}
	return terms
}

// obscurity is larger the less a function would tell the user.
func (l Location) obscurity(f lia.Term) int {
	n := 0
	if gap := f.Const.Abs().Add(lia.Int(2)); len(f.Monomials) == 1 && gap.BitLen() > max(7, f.Const.BitLen()) {
		n = 5 // the end of a narrow type's range
	}
	for _, m := range f.Monomials {
		n++
		if l.Vars[m.Var] == "" {
			n += 10
		}
	}
	return n
}

// change returns by how much t changes a term, if that is a term of the state that is not constant.
func change(p problem, t *Transition, f lia.Term) (lia.Term, bool) {
	if t.From != t.To {
		return lia.Term{}, false
	}
	difference := f.Apply(t.Update).Sub(f)
	return difference, !difference.IsConst() && over(difference, p.arity(t.From))
}

// changes returns by how much the loops at l change the terms of their guards, and by how much they change
// those amounts in turn.
func changes(p problem, l int) []lia.Term {
	var found []lia.Term
	terms := guardTerms(p, l)
	for range 2 {
		known := len(found)
		for _, f := range terms {
			for _, t := range p.transitions {
				if t.From != l {
					continue
				}
				if d, ok := change(p, t, f); ok && len(found) < maxGuesses && !slices.ContainsFunc(found, d.Equal) {
					found = append(found, d)
				}
			}
		}
		terms = found[known:]
	}
	return found
}

// findPhases looks for the first function of a multiphase ranking function (Ben-Amram and Genaim,
// "On Multiphase-Linear Ranking Functions", CAV 2017). Later steps find the others.
func findPhases(s *search, p problem, yield func(step) bool) {
	for phases := 2; phases <= 3; phases++ {
		if r := s.nestedRanking(p, phases); r != nil {
			if !yield(r) {
				return
			}
			break
		}
	}
	if locations := p.locations(); len(locations) == 1 {
		for _, f := range changes(p, locations[0]) {
			if r := s.classify(p, map[int]lia.Term{locations[0]: f}, true); r != nil && !yield(r) {
				return
			}
		}
	}
}
