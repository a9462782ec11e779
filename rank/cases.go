package rank

// Linear reasoning needs guards that are conjunctions of inequalities. This step splits a transition in two
// where a guard hides a choice:
//
//	while (i != n) i++;   // one transition with i < n, and one with i > n
//
// Each half can then have its own argument, or turn out to be impossible. Whenever the transition is taken, the
// condition either holds or does not, so the two halves have all its runs. A half is left out only if the
// checker confirms that its guard has no solution.

import (
	"slices"

	"halts/lia"
)

// cases is the step that splits some transitions, given by their indices, each by a condition and its opposite.
type cases map[int]split

type split struct {
	condition  lia.Constraint
	drop       int     // a disequation of the guard that both cases imply, and so can leave out; or -1
	impossible [2]bool // with the condition, and with its opposite
}

func (s split) sides(t *Transition) [2]*Transition {
	return [2]*Transition{t.where(s.condition), t.where(s.condition.Not())}
}

// isBySignOf reports whether c is some t != 0, and the condition is t > 0.
func (s split) isBySignOf(c lia.Constraint) bool {
	return c.Relation == lia.NonZero && s.condition.Equal(lia.GT(c.Term, lia.Term{}))
}

func (cs cases) apply(p problem) problem {
	left := problem{places: p.places, entries: p.entries}
	for i, t := range p.transitions {
		s, isSplit := cs[i]
		if !isSplit {
			left.transitions = append(left.transitions, t)
			continue
		}
		for side, u := range s.sides(t) {
			if s.drop >= 0 { // the condition is term > 0, so the other case is term < 0
				u.Guard[len(t.Guard)] = lia.GT(t.Guard[s.drop].Term.Scale(lia.Int(int64(1-2*side))), lia.Term{})
				u.Guard = slices.Delete(u.Guard, s.drop, s.drop+1)
			}
			if !s.impossible[side] {
				left.transitions = append(left.transitions, u)
			}
		}
	}
	return left
}

func (cs cases) verify(p problem, c *checker) {
	for i, s := range cs {
		t := p.transitions[i]
		if s.drop >= 0 && !s.isBySignOf(t.Guard[s.drop]) {
			c.require(lia.Sat, "a split is by the sign of a disequation")
		}
		for side, u := range s.sides(t) {
			if s.impossible[side] {
				c.impossible(u)
			}
		}
	}
}

func (s *search) split(t *Transition, condition lia.Constraint, drop int) split {
	result := split{condition: condition, drop: drop}
	for side, u := range result.sides(t) {
		result.impossible[side] = u.isImpossible(s.budget)
	}
	return result
}

// maxTransitions is the size beyond which a step does not let a problem grow.
const maxTransitions = 64

// splitDisequations turns x != y into x < y and x > y. The newest are the most likely to matter.
func splitDisequations(s *search, p problem, yield func(step) bool) {
	cs := cases{}
	for i, t := range p.transitions {
		for j, c := range slices.Backward(t.Guard) {
			if c.Relation == lia.NonZero && len(p.transitions)+len(cs) < maxTransitions/2 && s.concernsState(p, t, c.Term) {
				cs[i] = s.split(t, lia.GT(c.Term, lia.Term{}), j)
				break
			}
		}
	}
	if len(cs) > 0 {
		yield(cs)
	}
}

// concernsState reports whether a term is linked to the state before or after t. One that is not
// is about an input or a value read from memory, and its sign says nothing.
func (s *search) concernsState(p problem, t *Transition, term lia.Term) bool {
	isOfState := func(m lia.Monomial) bool {
		isInValue := func(value lia.Term) bool { return !value.Coef(m.Var).IsZero() }
		return int(m.Var) < p.arity(t.From) || slices.ContainsFunc(t.Update, isInValue)
	}
	linked := append(slices.Clip(t.Connected(term)), lia.Constraint{Term: term})
	return slices.ContainsFunc(linked, func(c lia.Constraint) bool { return slices.ContainsFunc(c.Term.Monomials, isOfState) })
}

// splitQuotients splits on a quotient that has only two or three values, as that of a counter
// which wraps has.
func splitQuotients(s *search, p problem, yield func(step) bool) {
	cs := cases{}
	for i, t := range p.transitions {
		if len(t.Quotients) == 0 || len(p.transitions)+len(cs) >= maxTransitions {
			continue
		}
		solver := lia.NewSolver(s.budget)
		for _, c := range t.Guard {
			solver.Assert(c)
		}
		for _, q := range t.Quotients {
			low, hasLow := solver.Minimum(q.Var.Term())
			negated, hasHigh := solver.Minimum(q.Var.Term().Neg())
			if width := negated.Neg().Sub(low); hasLow && hasHigh && (width.Is(1) || width.Is(2)) {
				cs[i] = s.split(t, lia.LE(q.Var.Term(), lia.Constant(low)), -1)
				break
			}
		}
	}
	if len(cs) > 0 {
		yield(cs)
	}
}
