// Package farkas finds linear functions with unknown coefficients by linear programming.
//
// By Farkas' lemma, a guard implies that a term is not negative if the term is a sum of multiples of
// the guard's terms. For the guard x >= 1 and the term a*x + b, that asks for an m >= 0 with a = m and
// b + m >= 0, which is linear in the unknowns. Callers confirm each function that they read off.
package farkas

import "halts/lia"

// Program is a linear program under construction. Its variables are the unknowns.
type Program struct {
	*lia.Solver
	budget   *lia.Budget
	unknowns lia.Var
}

// New returns a program without unknowns.
func New(budget *lia.Budget) *Program { return &Program{Solver: lia.NewSolver(budget), budget: budget} }

// MaxSize is the most constraints of guards that a program for one function should be made from.
const MaxSize = 4000

// Unknown returns a new unknown.
func (lp *Program) Unknown() lia.Var {
	lp.unknowns++
	return lp.unknowns - 1
}

// Function is a linear function with unknown coefficients.
type Function []Coefficient

// Coefficient is the unknown factor of one variable.
type Coefficient struct {
	Of      lia.Var // or Constant
	Unknown lia.Var
}

// Constant stands in for a variable in the constant part of a function.
const Constant lia.Var = -1

// Function returns a new function of the variables that are marked.
func (lp *Program) Function(marked []bool) (f Function) {
	for v, isMarked := range marked {
		if isMarked {
			f = append(f, Coefficient{lia.Var(v), lp.Unknown()})
		}
	}
	return append(f, Coefficient{Constant, lp.Unknown()})
}

// In returns f with the coefficients of a solution.
func (f Function) In(solution lia.Model) (t lia.Term) {
	for _, c := range f {
		if k := solution.Value(c.Unknown); c.Of == Constant {
			t = t.Plus(k)
		} else {
			t = t.AddScaled(c.Of.Term(), k)
		}
	}
	return t
}

// Form is a term over the variables of a guard, and Constant, whose coefficients are sums of unknowns.
type Form map[lia.Var][]lia.Monomial

// Add adds f to e, and returns e.
func (e Form) Add(f Function) Form {
	for _, c := range f {
		e[c.Of] = append(e[c.Of], lia.Monomial{Var: c.Unknown, Coef: lia.Int(1)})
	}
	return e
}

// Drop returns the value of one function minus that of another after an update.
func Drop(before, after Function, update []lia.Term) Form {
	e := Form{}
	for _, c := range after {
		value := lia.Const(1)
		if c.Of != Constant {
			value = update[c.Of]
		}
		e.Subtract(c.Unknown, value)
	}
	return e.Add(before)
}

// Subtract subtracts an unknown multiple of a term.
func (e Form) Subtract(unknown lia.Var, t lia.Term) {
	for _, m := range t.Monomials {
		e[m.Var] = append(e[m.Var], lia.Monomial{Var: unknown, Coef: m.Coef.Neg()})
	}
	e[Constant] = append(e[Constant], lia.Monomial{Var: unknown, Coef: t.Const.Neg()})
}

// Require makes a guard over so many variables imply that e is at least the result, which the caller
// can bound. The guard has no disequations.
func (lp *Program) Require(guard []lia.Constraint, vars int, e Form) lia.Term {
	lp.budget.Spend(4*len(guard) + 2*vars)
	for _, c := range guard {
		multiplier := lp.Unknown()
		if e.Subtract(multiplier, c.Term); c.Relation == lia.NonNegative {
			lp.Assert(lia.Constraint{Term: multiplier.Term()})
		}
	}
	for v := range lia.Var(vars) {
		if len(e[v]) > 0 {
			lp.Assert(lia.EQ(lia.Sum(e[v], lia.Num{}), lia.Term{}))
		}
	}
	return lia.Sum(e[Constant], lia.Num{})
}

// Positive makes a term at least 1. It goes through an unknown of its own, since the solver would
// round the bound of a term with a common factor, as if the unknowns were integers.
func (lp *Program) Positive(t lia.Term) {
	u := lp.Unknown().Term()
	lp.Assert(lia.GE(t, u))
	lp.Assert(lia.GT(u, lia.Term{}))
}

// IsSolvable reports whether the program has a rational solution.
func (lp *Program) IsSolvable() bool { return lp.CheckRational() == lia.Sat }
