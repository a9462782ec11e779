package cost

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/outline"
	"halts/rank/poly"
)

// A graph knows nothing of the memory behind an entry's pointers, so it cannot bound
//
//	for (i = 0; i < m->rows; i++) for (j = 0; j < m->cols; j++) ...
//
// But an outline can bound one entry into each loop in the numbers that the run is given (outline/given.go). Those
// are the same all through the run, so the bounds multiply as constants do (product.go), here to m->rows*m->cols.
// This file makes such numbers further variables of a Runtime, after those of its Root.

// ForEachEntry turns what an outline with given numbers shows into a polynomial. It is infinite if there is no
// formula, and no number but that of a wide type.
func (r *Runtime) ForEachEntry(m Most) poly.Polynomial {
	if m.IsSmall() {
		return poly.Constant(m.Number)
	} else if m.limit == nil {
		return poly.Infinite
	}
	linear, products := lia.Constant(m.limit.Const), poly.Polynomial{}
	for _, part := range m.limit.Monomials[1:] {
		p := m.limit.entering[part.Var-1].Product
		factors, areNamed := r.termsOf(p.Factors)
		switch {
		case !areNamed:
			return poly.Infinite
		case len(factors) == 1:
			linear = linear.Add(factors[0].Scale(part.Coef))
		default:
			products = products.Add(r.aboveProduct(part.Coef.Mul(p.Scale), factors))
		}
	}
	return r.above(linear).Add(products).CeilDiv(m.limit.Coef(0).Neg()).Max(poly.Int(m.limit.least))
}

// aboveProduct returns a polynomial that is at least a constant times a product, whatever signs its factors have.
func (r *Runtime) aboveProduct(scale lia.Num, factors []lia.Term) poly.Polynomial {
	positive, negative := poly.Constant(scale), poly.Constant(scale.Neg())
	for _, t := range factors {
		up, down := r.above(t), r.above(t.Neg())
		positive, negative = positive.Mul(up).Add(negative.Mul(down)), positive.Mul(down).Add(negative.Mul(up))
	}
	return positive
}

// above is poly.Above, without a part that is never positive.
func (r *Runtime) above(t lia.Term) poly.Polynomial {
	if r.isNatural(t.Linear().Neg()) {
		return poly.Constant(t.Const)
	}
	return poly.Above(t)
}

// termsOf returns the variable of each given number. It fails if another has the name of one.
func (r *Runtime) termsOf(numbers []outline.Given) (terms []lia.Term, areNamed bool) {
	for _, g := range numbers {
		v, isNamed := r.variableOf(g)
		if !isNamed {
			return nil, false
		}
		terms = append(terms, v.Term())
	}
	return terms, true
}

func (r *Runtime) variableOf(g outline.Given) (lia.Var, bool) {
	if v, isInRoot := r.Variable(g.Origin); isInRoot && g.Path == "" {
		return v, true
	}
	i := slices.IndexFunc(r.given, func(h outline.Given) bool { return h.Origin == g.Origin && h.Path == g.Path })
	if i < 0 && slices.Contains(r.names(), nameOf(g)) {
		return 0, false
	} else if i < 0 {
		i, r.given = len(r.given), append(r.given, g)
	}
	return lia.Var(r.inRoot() + i), true
}

func nameOf(g outline.Given) string {
	if g.Type.Kind == llvm.Pointer {
		return inBytes(g.Name, g.Shape)
	}
	return g.Name
}

// inRoot returns how many variables the Root has.
func (r *Runtime) inRoot() int {
	if r.Root == nil {
		return 0
	}
	return r.Root.State.Knowledge.Len()
}

// InRoot returns the runtime with only those bounds that are in the variables of its Root.
func (r Runtime) InRoot() Runtime {
	r.Bounds = slices.Clone(r.Bounds)
	for i, p := range r.Bounds {
		r.Bounds[i] = p.Substitute(func(factor lia.Term) poly.Polynomial {
			if slices.ContainsFunc(factor.Monomials, func(m lia.Monomial) bool { return int(m.Var) >= r.inRoot() }) {
				return poly.Infinite
			}
			return poly.Above(factor)
		})
	}
	return r
}
