package lia

// Most questions are largely equations, and those are cheaper to substitute than to pivot on. It also settles
// divisibility, which branch and bound handles badly:
//
//	x == 2 * y  and  x == 2 * z + 1   become   2 * y - 2 * z == 1,   which has no integer solution
//
// An equation with a coefficient of 1 or -1 is solved for that variable. Any other is first brought there by
// changes of variable such as x := x - 3 * y. Each step maps the integer solutions one to one, so the answer
// stays the same, and a model is carried back by undoing the steps in reverse.

import "slices"

// substitution says that a variable has been replaced by a term. The term may mention the variable
// itself, which then stands for a new one.
type substitution struct {
	variable Var
	value    Term
}

// simplify normalises constraints in place, keeps only the strongest of parallel ones, and turns
// two that pin a sum into an equation. It reports false if it meets a contradiction.
func simplify(constraints []Constraint) ([]Constraint, bool) {
	out := constraints[:0]
	var index map[uint64][]int // for long lists: the places of the constraints with one sum, up to its sign
	if len(constraints) > 24 {
		index = make(map[uint64][]int, len(constraints))
	}
next:
	for _, c := range constraints {
		c = c.Normal()
		if c.IsFalse() {
			return nil, false
		} else if c.Term.IsConst() {
			continue
		}
		var key uint64
		count := len(out)
		if index != nil {
			for _, m := range c.Term.Monomials {
				key = m.Coef.Abs().Hash(key + uint64(m.Var) + 1)
			}
			count = len(index[key])
		}
		for i := range count {
			if index != nil {
				i = index[key][i]
			}
			if absorbed, possible := absorb(&out[i], &c); !possible {
				return nil, false
			} else if absorbed {
				continue next
			}
		}
		if index != nil {
			index[key] = append(index[key], len(out))
		}
		out = append(out, c)
	}
	return out, true
}

// orientation returns 1 if two terms have the same sum, -1 if they have opposite ones, and else 0.
func orientation(a, b []Monomial) int {
	if len(a) != len(b) || a[0].Var != b[0].Var {
		return 0
	}
	sign := a[0].Coef.Sign() * b[0].Coef.Sign()
	for i, m := range a {
		if m.Var != b[i].Var || sign > 0 && !m.Coef.Equal(b[i].Coef) || sign < 0 && !m.Coef.Add(b[i].Coef).IsZero() {
			return 0
		}
	}
	return sign
}

// absorb makes known say all that c does as well, if one constraint can. It may swap the two. It also reports
// whether both can hold together.
func absorb(known, c *Constraint) (absorbed, possible bool) {
	sign := orientation(known.Term.Monomials, c.Term.Monomials)
	if sign == 0 {
		return false, true
	}
	if c.Relation == Zero || known.Relation == NonZero && c.Relation == NonNegative {
		*known, *c = *c, *known
	}
	// Where known's term is 0, c's term is gap.
	gap := c.Term.Const.Sub(known.Term.Const.Mul(Int(int64(sign))))
	switch {
	case known.Relation == Zero:
		return true, Constraint{Constant(gap), c.Relation}.IsTrue()
	case known.Relation == NonZero:
		return gap.IsZero(), true
	case c.Relation == NonZero:
		if gap.IsZero() {
			known.Term = known.Term.PlusInt(-1)
		}
		return gap.Sign()*sign >= 0, true
	case sign > 0:
		known.Term.Const = known.Term.Const.Min(c.Term.Const)
		return true, true
	case gap.IsZero():
		*known = Constraint{known.Term, Zero}.Normal()
	}
	return gap.IsZero(), gap.Sign() >= 0
}

// smallest returns the monomial with the least coefficient among those that are eligible.
func smallest(t Term, eligible func(Var) bool) (best Monomial, found bool) {
	for _, m := range slices.Backward(t.Monomials) {
		if eligible(m.Var) && (!found || m.Coef.Abs().Less(best.Coef.Abs())) {
			best, found = m, true
		}
	}
	return best, found
}

func anyVariable(Var) bool { return true }

// eliminateEquations substitutes until no equation is left. An equation without a unit coefficient
// is first reduced as in Euclid's algorithm, by changes of variable that keep the integer points.
func eliminateEquations(constraints []Constraint, budget *Budget) (rest []Constraint, done []substitution, possible bool) {
	for {
		constraints, possible = simplify(constraints)
		if !possible {
			return nil, nil, false
		}
		before := len(done)
		for i := 0; i < len(constraints); i++ {
			c := constraints[i]
			if c.Relation != Zero {
				continue
			}
			c = c.Normal()
			if c.IsFalse() {
				return nil, nil, false
			} else if c.Term.IsConst() {
				continue
			}
			m, _ := smallest(c.Term, anyVariable)
			value := m.Var.Term().AddScaled(c.Term, m.Coef.Neg())
			constraints[i] = c
			if !m.Coef.IsUnit() {
				value, i = reduction(c.Term, m), i-1
			}
			done = append(done, substitution{m.Var, value})
			for j := range constraints {
				constraints[j].Term = constraints[j].Term.Replace(m.Var, value)
			}
			budget.Spend(2 + len(constraints)/4)
		}
		if len(done) == before {
			return constraints, done, true
		}
	}
}

// reduction returns the change of the pivot's variable that leaves every other coefficient of t
// smaller than the pivot's.
func reduction(t Term, pivot Monomial) Term {
	var sum []Monomial
	for _, m := range t.Monomials {
		if k := m.Coef.Quo(pivot.Coef).Neg(); m.Var == pivot.Var {
			sum = append(sum, Monomial{m.Var, Int(1)})
		} else if !k.IsZero() {
			sum = append(sum, Monomial{m.Var, k})
		}
	}
	return Term{sum, t.Const.Quo(pivot.Coef).Neg()}
}

// with returns the model with another value for v. It may change m.
func (m Model) with(v Var, value Num) Model {
	if missing := int(v) + 1 - len(m); missing > 0 {
		m = append(m, make(Model, missing)...)
	}
	m[v] = value
	return m
}
