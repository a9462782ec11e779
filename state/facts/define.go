package facts

// Terms are linear, so a quotient or a product becomes a new variable, with linear facts about it:
//
//	q = x / 4   // rounded down: 0 <= x - 4 * q < 4, which says all there is to say
//	p = x * y   // with x >= 1 and y >= 2: (x - 1) * (y - 2) >= 0, and so p >= 2 * x + y - 2
//
// Each fact is true of the real quotient or product, so no run is lost. The same operation on the same terms
// gives the same variable again, which shows the two results equal.

import "halts/lia"

// Definition says that a variable is a function of earlier ones. The facts hold all of a quotient's
// meaning, but only some consequences of a product's.
type Definition struct {
	Var         lia.Var
	IsProduct   bool // Left * Right; otherwise Left / Right, rounded down, for a positive constant Right
	Left, Right lia.Term
}

// Definition returns the definition of v, or nil.
func (k *Knowledge) Definition(v lia.Var) *Definition { return k.at(v).definition }

// define returns the variable with that definition, and whether it is new.
func (k *Knowledge) define(d Definition, within Interval, value lia.Num) (lia.Term, bool) {
	first := d.Left.Monomials[0].Var
	for l := k.at(first).definitions; l != nil; l = l.next {
		if l.item.IsProduct == d.IsProduct && l.item.Left.Equal(d.Left) && l.item.Right.Equal(d.Right) {
			return l.item.Var.Term(), false
		}
	}
	t := k.Fresh(within, value)
	d.Var = t.Monomials[0].Var
	arbitrary := k.IsArbitrary(d.Left) || k.IsArbitrary(d.Right)
	v := k.variables.Edit(int(d.Var))
	v.definition, v.arbitrary = &d, arbitrary
	v = k.variables.Edit(int(first))
	v.definitions = &list[Definition]{d, v.definitions}
	return t, true
}

// FloorDiv returns t / divisor, rounded down, for a positive divisor.
func (k *Knowledge) FloorDiv(t lia.Term, divisor lia.Num) lia.Term {
	if t.IsConst() {
		return lia.Constant(t.Const.FloorDiv(divisor))
	}
	// What the divisor divides goes straight into the quotient, so that x + 2 and x share a variable
	// when they are halved.
	whole := lia.Constant(t.Const.Quo(divisor))
	for _, m := range t.Monomials {
		if m.Coef.Rem(divisor).IsZero() {
			whole = whole.AddScaled(m.Var.Term(), m.Coef.Quo(divisor))
		}
	}
	rest := t.AddScaled(whole, divisor.Neg())
	r := k.Range(rest)
	r.Low, r.High = r.Low.FloorDiv(divisor), r.High.FloorDiv(divisor)
	if r.Fixed() {
		return whole.Plus(r.Low)
	}
	common := rest.Content().GCD(divisor)
	rest, divisor = rest.FloorDiv(common), divisor.Quo(common)
	q, isNew := k.define(Definition{Left: rest, Right: lia.Constant(divisor)}, r, k.Value(rest).FloorDiv(divisor))
	if isNew {
		remainder := rest.AddScaled(q, divisor.Neg())
		k.Add(lia.GE(remainder, lia.Term{}), nil)
		k.Add(lia.LT(remainder, lia.Constant(divisor)), nil)
	}
	return whole.Add(q)
}

// Mod returns the remainder of FloorDiv.
func (k *Knowledge) Mod(t lia.Term, divisor lia.Num) lia.Term {
	return t.AddScaled(k.FloorDiv(t, divisor), divisor.Neg())
}

// maxProductBits limits the bounds and the model's value of a product. Each squaring doubles their size.
const maxProductBits = 256

// Product returns a * b, for terms that are not constant. It is a variable of which the linear
// consequences of the factors' bounds are known (McCormick, Mathematical Programming, 1976).
func (k *Knowledge) Product(a, b lia.Term) lia.Term {
	// Constant factors stay outside, so that (4 * x) * y is seen to be a multiple of x * y.
	inA, inB := a.Content().GCD(a.Const), b.Content().GCD(b.Const)
	return k.primitiveProduct(a.FloorDiv(inA), b.FloorDiv(inB)).Scale(inA.Mul(inB))
}

func (k *Knowledge) primitiveProduct(a, b lia.Term) lia.Term {
	if b.Hash(0) < a.Hash(0) {
		a, b = b, a
	}
	ra, rb := k.signedRange(a), k.signedRange(b)
	values, value := ra.Times(rb), k.Value(a).Mul(k.Value(b))
	if max(values.Low.BitLen(), values.High.BitLen()) > maxProductBits {
		values = Interval{}
	}
	if value.BitLen() > maxProductBits {
		value = lia.Num{}
	}
	p, isNew := k.define(Definition{IsProduct: true, Left: a, Right: b}, values, value)
	if !isNew {
		return p
	}
	// (a - x) * (b - y) has a known sign if x is a bound of a and y is one of b.
	lemma := func(x, y lia.Num, sign int64) {
		if x.BitLen() < 24 && y.BitLen() < 24 {
			k.Assume(lia.Constraint{Term: p.AddScaled(a, y.Neg()).AddScaled(b, x.Neg()).Plus(x.Mul(y)).Scale(lia.Int(sign))})
		}
	}
	for _, x := range ra.ends() {
		for _, y := range rb.ends() {
			lemma(x.bound, y.bound, x.side*y.side)
		}
	}
	k.compareProducts(p, a, b)
	if a.Equal(b) {
		lemma(lia.Int(0), lia.Int(1), 1)
		lemma(lia.Int(0), lia.Int(-1), 1)
	}
	return p
}

// recentVariables is how far back a product looks for others.
const recentVariables = 12

// compareProducts relates p = a * b to the recent products that share a factor: row < rows gives
// row * width + width <= rows * width.
func (k *Knowledge) compareProducts(p, a, b lia.Term) {
	relate := func(shared, x, xTimes, y, yTimes lia.Term) {
		if k.Entails(lia.LT(x, y)) {
			k.Assume(lia.LE(xTimes.Add(shared), yTimes))
		} else if k.Entails(lia.LE(x, y)) {
			k.Assume(lia.LE(xTimes, yTimes))
		}
	}
	own := p.Monomials[0].Var
	for v := max(own-recentVariables, 0); v < own; v++ {
		d := k.Definition(v)
		if d == nil || !d.IsProduct {
			continue
		}
		for _, f := range [...]struct{ factor, twin, own, other lia.Term }{
			{a, d.Left, b, d.Right}, {a, d.Right, b, d.Left},
			{b, d.Left, a, d.Right}, {b, d.Right, a, d.Left},
		} {
			if f.factor.Equal(f.twin) && k.Entails(lia.GE(f.factor, lia.Term{})) {
				relate(f.factor, f.own, p, f.other, v.Term())
				relate(f.factor, f.other, v.Term(), f.own, p)
				break
			}
		}
	}
}

// end is one bound of an interval.
type end struct {
	bound lia.Num
	side  int64 // 1 if the values lie above the bound, -1 if below
}

func (i Interval) ends() []end {
	var ends []end
	if i.HasLow {
		ends = append(ends, end{i.Low, 1})
	}
	if i.HasHigh {
		ends = append(ends, end{i.High, -1})
	}
	return ends
}

// signedRange is Range, sharpened by the relations between variables: near 0, and for a value that has wrapped.
func (k *Knowledge) signedRange(t lia.Term) Interval {
	r := k.Range(t)
	newest := k.Definition(t.Monomials[len(t.Monomials)-1].Var)
	if len(t.Monomials) > 1 && newest != nil && !newest.IsProduct {
		m := k.Minimiser()
		if low, bounded := m.Minimum(t); bounded {
			r.Low, r.HasLow = low, true
		}
		if negated, bounded := m.Minimum(t.Neg()); bounded {
			r.High, r.HasHigh = negated.Neg(), true
		}
	}
	for _, n := range [...]lia.Num{lia.Int(0), lia.Int(1), lia.Int(2)} {
		if !r.HasLow || r.Low.Less(n) {
			if !k.Entails(lia.GE(t, lia.Constant(n))) {
				break
			}
			r.Low, r.HasLow = n, true
		}
	}
	for _, n := range [...]lia.Num{lia.Int(0), lia.Int(-1), lia.Int(-2)} {
		if !r.HasHigh || n.Less(r.High) {
			if !k.Entails(lia.LE(t, lia.Constant(n))) {
				break
			}
			r.High, r.HasHigh = n, true
		}
	}
	return r
}
