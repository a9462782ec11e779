package rank

import (
	"slices"

	"halts/lia"
)

// Simplified returns a transition that relates the same states as t, whose source has the arity
// given. It is without the variables that an equation determines or that nothing mentions.
//
// The guard x' == x - 1 with the update x := x' becomes just the update x := x - 1. An equation is used only
// where the variable has the coefficient 1 or -1, so no divisibility is lost.
func (t *Transition) Simplified(arity int) *Transition {
	u := *t
	u.Guard, u.Update = slices.Clone(t.Guard), slices.Clone(t.Update)
	u.Quotients, u.Products = slices.Clone(t.Quotients), slices.Clone(t.Products)
	defined := make([]bool, t.Vars)
	for _, q := range t.Quotients {
		defined[q.Var] = true
	}
	for _, p := range t.Products {
		defined[p.Var] = true
	}
	for i := range u.Guard {
		c := u.Guard[i].Normal()
		usesDefined := slices.ContainsFunc(c.Term.Monomials, func(m lia.Monomial) bool { return defined[m.Var] })
		for _, m := range slices.Backward(c.Term.Monomials) {
			isDetermined := c.Relation == lia.Zero && int(m.Var) >= arity && m.Coef.IsUnit() && !defined[m.Var]
			// An operand must stay over lower variables than the one that it defines.
			if isDetermined && !(usesDefined && u.isOperand(m.Var)) {
				value := m.Var.Term().AddScaled(c.Term, m.Coef.Neg())
				u.mapTerms(func(term lia.Term) lia.Term { return term.Replace(m.Var, value) })
				break
			}
		}
	}
	for i, c := range u.Guard {
		u.Guard[i] = c.Normal()
	}
	u.Guard = slices.DeleteFunc(u.Guard, lia.Constraint.IsTrue)
	u.renumber(arity, defined)
	return &u
}

// isOperand reports whether some quotient or product is computed from v.
func (t *Transition) isOperand(v lia.Var) bool {
	return slices.ContainsFunc(t.Quotients, func(q Quotient) bool { return !q.Dividend.Coef(v).IsZero() }) ||
		slices.ContainsFunc(t.Products, func(p Product) bool { return !p.Left.Coef(v).IsZero() || !p.Right.Coef(v).IsZero() })
}

// mapTerms changes every term of t in place.
func (t *Transition) mapTerms(change func(lia.Term) lia.Term) {
	for i := range t.Guard {
		t.Guard[i].Term = change(t.Guard[i].Term)
	}
	for i := range t.Update {
		t.Update[i] = change(t.Update[i])
	}
	for i := range t.Quotients {
		t.Quotients[i].Dividend = change(t.Quotients[i].Dividend)
	}
	for i, p := range t.Products {
		t.Products[i].Left, t.Products[i].Right = change(p.Left), change(p.Right)
	}
}

// renumber leaves out the variables that t does not mention, and puts the defined ones last.
func (t *Transition) renumber(arity int, defined []bool) {
	used := make([]bool, t.Vars)
	t.mapTerms(func(term lia.Term) lia.Term {
		for _, m := range term.Monomials {
			used[m.Var] = true
		}
		return term
	})
	names, next := variables(t.Vars), arity
	for _, last := range []bool{false, true} {
		for v := arity; v < t.Vars; v++ {
			if defined[v] == last && (used[v] || last) {
				names[v], next = lia.Var(next).Term(), next+1
			}
		}
	}
	t.mapTerms(func(term lia.Term) lia.Term { return term.Apply(names) })
	for i, q := range t.Quotients {
		t.Quotients[i].Var, _ = names[q.Var].AsVar()
	}
	for i, p := range t.Products {
		t.Products[i].Var, _ = names[p.Var].AsVar()
	}
	t.Vars = next
}
