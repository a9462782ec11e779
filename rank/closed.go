package rank

import (
	"slices"

	"halts/lia"
	"halts/rank/closed"
	"halts/rank/poly"
)

// RoundsByClosedForm bounds how often in a row a run takes transitions that all lead from one location back to it.
// The bound is in the variables of that location. Loops that only add constants are left to linear functions.
func RoundsByClosedForm(loops []*Transition, budget *lia.Budget) poly.Polynomial {
	if !slices.ContainsFunc(loops, (*Transition).multiplies) {
		return poly.Infinite
	}
	var rounds []closed.Round
	for _, t := range loops {
		if t.From != loops[0].From || t.To != t.From {
			return poly.Infinite
		}
		round := closed.Round{Guard: t.Guard, Update: t.Update}
		for _, p := range t.Products {
			round.Products = append(round.Products, closed.Product(p))
		}
		rounds = append(rounds, round)
	}
	return closed.Rounds(rounds, budget)
}

// multiplies reports whether t has a product, or multiplies a variable by a constant.
func (t *Transition) multiplies() bool {
	for v, value := range t.Update {
		if k := value.Coef(lia.Var(v)); !k.IsZero() && !k.Is(1) {
			return true
		}
	}
	return len(t.Products) > 0
}

// outgrowing removes all transitions of a loop whose closed forms show that one of its tests fails in the end.
type outgrowing struct{}

func (outgrowing) apply(p problem) problem { return problem{places: p.places, entries: p.entries} }

func (outgrowing) verify(p problem, c *checker) {
	if !RoundsByClosedForm(p.transitions, nil).IsFinite() {
		c.require(lia.Sat, "the closed forms of a loop make a test fail")
	}
}

func (p problem) hasProducts() bool {
	return slices.ContainsFunc(p.transitions, func(t *Transition) bool { return len(t.Products) > 0 })
}

// solveProducts comes before the refinements, which know nothing of products.
func solveProducts(s *search, p problem, yield func(step) bool) {
	if p.hasProducts() {
		solveLoop(s, p, yield)
	}
}

// solveMultiples comes after them, since their functions tell the user more.
func solveMultiples(s *search, p problem, yield func(step) bool) {
	if !p.hasProducts() {
		solveLoop(s, p, yield)
	}
}

func solveLoop(s *search, p problem, yield func(step) bool) {
	if RoundsByClosedForm(p.transitions, s.budget).IsFinite() {
		yield(outgrowing{})
	}
}
