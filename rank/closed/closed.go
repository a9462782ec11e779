// Package closed ends and bounds a loop by the closed forms of its variables, where no linear function does.
//
//	while (a < b*b && a > 0) { a = 5*a + c*c; b = 2*b; }
//
// After n rounds, b is b*2^n and a is (a + c*c/4)*5^n - c*c/4. So the test b*b - a is a sum of terms
// factor * n^power * base^n, whose factors are polynomials in the values at the start. The term that grows
// fastest has the factor -(a + c*c/4), which is negative since the first round has passed a > 0. So the test
// fails once that term has outgrown the others, and threshold.go says when that is.
//
// The loop must be triangular and weakly non-linear: each round multiplies a variable by a constant, and adds
// a polynomial in variables that do not depend on it. See Frohn, Hark and Giesl, "Termination of Polynomial
// Loops", SAS 2020, and Lommen, Meyer and Giesl, "Automatic Complexity Analysis of Integer Programs via
// Triangular Weakly Non-Linear Loops", IJCAR 2022. They decide signs in non-linear arithmetic; sign.go makes
// do with linear reasoning about products.
package closed

import (
	"math/big"
	"slices"

	"halts/lia"
	"halts/rank/poly"
)

// Round is one way round a loop. Its variables from the loop's arity on are its own.
type Round struct {
	Guard    []lia.Constraint
	Update   []lia.Term // one for each variable of the loop
	Products []Product
}

// Product defines one of a round's own variables as Left * Right, which are over lower variables.
type Product struct {
	Var         lia.Var
	Left, Right lia.Term
}

// maxArity keeps variables within what a shape can spell.
const maxArity = 1000

// Rounds bounds how many rounds can follow each other, in the variables before the first. All rounds must
// have the test that ends the loop, and do the same to the variables that it depends on.
func Rounds(rounds []Round, budget *lia.Budget) poly.Polynomial {
	best := poly.Infinite
	l := &loop{algebra: algebra{budget: budget}}
	// The first round speaks for all. One with fewer products may be the case in which a factor is 0.
	for _, r := range slices.SortedStableFunc(slices.Values(rounds), func(r, s Round) int { return len(s.Products) - len(r.Products) }) {
		l.rounds = append(l.rounds, l.expand(r))
	}
	if l.failed || len(rounds) == 0 {
		return best
	}
	for _, test := range l.rounds[0].tests {
		if l.failed || l.forms == nil {
			l.failed, l.forms = false, map[lia.Var]expression{}
		}
		if most := l.boundBy(test); most.IsBetter(best) && l.allRounds(test.plus(integer(-1), number(integer(1))), lia.NonNegative) {
			best = most
		}
	}
	return best
}

// allRounds reports whether a polynomial has a relation to 0 in every round.
func (l *loop) allRounds(e expression, relation lia.Relation) bool {
	return !slices.ContainsFunc(l.rounds, func(r *round) bool { return !r.implies(fact{e, relation}, l.budget) })
}

type loop struct {
	algebra
	rounds []*round
	forms  map[lia.Var]expression // nil for one that is being worked out
}

// round is a Round with its products multiplied out.
type round struct {
	facts  []fact
	tests  []expression // that are positive
	update []expression
	signs  *signs // made when it is first needed
}

func (r *round) implies(f fact, budget *lia.Budget) bool {
	if len(f.expression) == 0 && f.Relation != lia.NonZero {
		return true
	}
	if r.signs == nil {
		r.signs = newSigns(r.facts, budget)
	}
	return r.signs.solver.Entails(lia.Constraint{Term: r.signs.linear(f.expression), Relation: f.Relation})
}

// fact is a constraint on a polynomial.
type fact struct {
	expression
	lia.Relation
}

func (a *algebra) expand(r Round) *round {
	products := map[lia.Var]expression{}
	polynomial := func(t lia.Term) expression {
		sum := number(new(big.Rat).SetInt(t.Const.Big()))
		for _, m := range t.Monomials {
			value, isProduct := products[m.Var]
			if !isProduct {
				value, a.failed = variable(m.Var), a.failed || m.Var > maxArity
			}
			sum = sum.plus(new(big.Rat).SetInt(m.Coef.Big()), value)
		}
		a.budget.Spend(1 + len(sum))
		return sum
	}
	for _, p := range r.Products {
		if int(p.Var) >= len(r.Update) {
			products[p.Var] = a.times(polynomial(p.Left), polynomial(p.Right))
		}
	}
	expanded := &round{}
	for _, c := range r.Guard {
		e := polynomial(c.Term)
		if expanded.facts = append(expanded.facts, fact{e, c.Relation}); c.Relation == lia.NonNegative {
			expanded.tests = append(expanded.tests, e.plus(integer(1), number(integer(1))))
		}
	}
	for _, value := range r.Update {
		expanded.update = append(expanded.update, polynomial(value))
	}
	return expanded
}

// form returns the value of a variable after n rounds.
func (l *loop) form(v lia.Var) expression {
	if known, isKnown := l.forms[v]; isKnown || l.failed || int(v) >= len(l.rounds[0].update) {
		l.failed = l.failed || known == nil
		return known
	}
	l.forms[v] = nil
	update := l.rounds[0].update[v]
	factor := update[shape{string(rune(v)), steady}]
	differs := func(r *round) bool {
		return !r.implies(fact{r.update[v].plus(integer(-1), update), lia.Zero}, l.budget)
	}
	if factor == nil || factor.Num().BitLen() > 15 || slices.ContainsFunc(l.rounds, differs) {
		l.failed = true
		return nil
	}
	added := update.plus(new(big.Rat).Neg(factor), variable(v))
	l.forms[v] = l.solve(v, factor.Num().Int64(), l.substitute(added, l.form))
	return l.forms[v]
}

// boundBy returns a number of rounds by which a test has failed.
func (l *loop) boundBy(test expression) (most poly.Polynomial) {
	value, stride := l.substitute(test, l.form), int64(1)
	if l.failed {
		return poly.Infinite
	}
	if slices.ContainsFunc(value.shapes(), func(s shape) bool { return s.base < 0 }) {
		value, stride = value.everyOther(), 2
	}
	for _, first := range l.rounds {
		if most = most.Max(threshold(value.whole(), newSigns(first.facts, l.budget))); !most.IsFinite() {
			break
		}
	}
	return most.Mul(poly.Int(stride))
}
