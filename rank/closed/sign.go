package closed

import (
	"slices"

	"halts/lia"
	"halts/rank/poly"
)

// signs decides the signs of polynomials with integer coefficients. Each product of variables is a variable
// of a linear solver, which learns of it only what follows from the signs of its factors.
type signs struct {
	solver   *lia.Solver
	products map[string]lia.Var
}

func newSigns(facts []fact, budget *lia.Budget) *signs {
	s := &signs{lia.NewSolver(budget), map[string]lia.Var{}}
	for _, hasProducts := range []bool{false, true} { // the linear facts first, which give the signs of the variables
		for _, f := range facts {
			if slices.ContainsFunc(f.shapes(), func(p shape) bool { return len([]rune(p.variables)) > 1 }) == hasProducts {
				s.solver.Assert(lia.Constraint{Term: s.linear(f.expression), Relation: f.Relation})
			}
		}
	}
	return s
}

func (s *signs) linear(e expression) (sum lia.Term) {
	for _, p := range e.shapes() {
		sum = sum.AddScaled(s.product(p.variables), lia.FromBig(e[p].Num()))
	}
	return sum
}

func (s *signs) product(variables string) lia.Term {
	if variables == "" {
		return lia.Const(1)
	}
	v, isKnown := s.products[variables]
	if !isKnown {
		v = lia.Var(len(s.products))
		if s.products[variables] = v; len([]rune(variables)) > 1 {
			s.learn(v.Term(), variables)
		}
	}
	return v.Term()
}

// power is a variable with its exponent.
type power struct {
	variable rune
	exponent int
}

func powersOf(variables string) (powers []power) {
	for _, v := range variables {
		if len(powers) == 0 || powers[len(powers)-1].variable != v {
			powers = append(powers, power{variable: v})
		}
		powers[len(powers)-1].exponent++
	}
	return powers
}

// learn tells the solver the sign of a product, if the signs of its factors give one.
func (s *signs) learn(product lia.Term, variables string) {
	least, powers := int64(1), powersOf(variables)
	if slices.ContainsFunc(powers, func(p power) bool { return s.solver.Entails(lia.EQ(s.product(string(p.variable)), lia.Term{})) }) {
		s.solver.Assert(lia.EQ(product, lia.Term{}))
		return
	}
	for _, p := range powers {
		factor := s.product(string(p.variable))
		switch {
		case p.exponent%2 == 0 || s.isNatural(factor):
		case s.isNatural(factor.Neg()):
			product = product.Neg()
		default:
			return
		}
		if !s.solver.Entails(lia.NE(factor, lia.Term{})) {
			least = 0
		}
	}
	s.solver.Assert(lia.GE(product, lia.Const(least)))
}

func (s *signs) isNatural(t lia.Term) bool { return s.solver.Entails(lia.GE(t, lia.Term{})) }

// above returns a bound that is at least e.
func (s *signs) above(e expression) (sum poly.Polynomial) {
	for _, p := range e.shapes() {
		k := lia.FromBig(e[p].Num())
		positive, negative := poly.Constant(k), poly.Constant(k.Neg()) // the two parts of the product so far
		for _, factor := range powersOf(p.variables) {
			up, down := s.part(factor, 1), s.part(factor, -1)
			if factor.exponent%2 == 0 {
				up, down = up.Add(down), poly.Polynomial{}
			}
			positive, negative = positive.Mul(up).Add(negative.Mul(down)), negative.Mul(up).Add(positive.Mul(down))
		}
		sum = sum.Add(positive)
	}
	return sum
}

// part returns max(0, sign * variable) to the power.
func (s *signs) part(p power, sign int64) poly.Polynomial {
	if s.isNatural(s.product(string(p.variable)).Scale(lia.Int(-sign))) {
		return poly.Polynomial{}
	}
	return poly.Above(lia.Var(p.variable).Term().Scale(lia.Int(sign))).Pow(p.exponent)
}
