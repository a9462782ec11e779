package lia

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// Var is an integer variable. Variables are small numbers, counted from 0.
type Var int32

func (v Var) String() string { return "v" + strconv.Itoa(int(v)) }

// Monomial is a variable with a coefficient other than 0.
type Monomial struct {
	Var  Var
	Coef Num
}

// Term is a linear term. Terms are values: no operation modifies one, so they share their parts.
// The zero value is 0.
type Term struct {
	Monomials []Monomial // in increasing order of Var
	Const     Num
}

// Constant returns the term n.
func Constant(n Num) Term { return Term{Const: n} }

// Const returns the term v.
func Const(v int64) Term { return Term{Const: Int(v)} }

// Term returns the term v.
func (v Var) Term() Term { return Term{Monomials: []Monomial{{v, Int(1)}}} }

// Sum returns the term of monomials in any order, with repeats and zeros. It takes over the slice.
func Sum(monomials []Monomial, constant Num) Term {
	slices.SortFunc(monomials, func(a, b Monomial) int { return cmp.Compare(a.Var, b.Var) })
	out := monomials[:0]
	for _, m := range monomials {
		if last := len(out) - 1; last >= 0 && out[last].Var == m.Var {
			m.Coef, out = m.Coef.Add(out[last].Coef), out[:last]
		}
		if !m.Coef.IsZero() {
			out = append(out, m)
		}
	}
	return Term{out, constant}
}

// IsConst reports whether t has no variable.
func (t Term) IsConst() bool { return len(t.Monomials) == 0 }

// Is reports whether t is the constant v.
func (t Term) Is(v int64) bool { return t.IsConst() && t.Const.Is(v) }

// AsVar returns the variable that t is, if it is just that.
func (t Term) AsVar() (Var, bool) {
	if len(t.Monomials) != 1 || !t.Const.IsZero() || !t.Monomials[0].Coef.Is(1) {
		return 0, false
	}
	return t.Monomials[0].Var, true
}

// Coef returns the coefficient of v.
func (t Term) Coef(v Var) Num {
	for _, m := range t.Monomials {
		if m.Var == v {
			return m.Coef
		}
	}
	return Num{}
}

// Linear returns t without its constant.
func (t Term) Linear() Term { return Term{Monomials: t.Monomials} }

// Plus returns t + n.
func (t Term) Plus(n Num) Term { return Term{t.Monomials, t.Const.Add(n)} }

// PlusInt returns t + v.
func (t Term) PlusInt(v int64) Term { return t.Plus(Int(v)) }

// Add returns t + u.
func (t Term) Add(u Term) Term { return t.AddScaled(u, Int(1)) }

// Sub returns t - u.
func (t Term) Sub(u Term) Term { return t.AddScaled(u, Int(-1)) }

// Neg returns -t.
func (t Term) Neg() Term { return t.Scale(Int(-1)) }

// Scale returns k * t.
func (t Term) Scale(k Num) Term { return Term{}.AddScaled(t, k) }

// AddScaled returns t + k * u.
func (t Term) AddScaled(u Term, k Num) Term {
	constant := t.Const.Add(u.Const.Mul(k))
	switch {
	case u.IsConst() || k.IsZero():
		return Term{t.Monomials, constant}
	case t.IsConst() && k.Is(1):
		return Term{u.Monomials, constant}
	}
	rest := t.Monomials
	out := make([]Monomial, 0, len(rest)+len(u.Monomials))
	for _, m := range u.Monomials {
		for len(rest) > 0 && rest[0].Var < m.Var {
			out = append(out, rest[0])
			rest = rest[1:]
		}
		m.Coef = m.Coef.Mul(k)
		if len(rest) > 0 && rest[0].Var == m.Var {
			m.Coef, rest = m.Coef.Add(rest[0].Coef), rest[1:]
		}
		if !m.Coef.IsZero() {
			out = append(out, m)
		}
	}
	return Term{append(out, rest...), constant}
}

// Content returns the greatest common divisor of the coefficients, or 0 for a constant.
func (t Term) Content() Num {
	var g Num
	for _, m := range t.Monomials {
		if m.Coef.IsUnit() {
			return Int(1)
		}
		g = g.GCD(m.Coef)
	}
	return g
}

// FloorDiv returns t / k with the constant rounded down. k must divide every coefficient.
func (t Term) FloorDiv(k Num) Term {
	if k.Is(1) {
		return t
	}
	out := make([]Monomial, len(t.Monomials))
	for i, m := range t.Monomials {
		out[i] = Monomial{m.Var, m.Coef.Quo(k)}
	}
	return Term{out, t.Const.FloorDiv(k)}
}

// Divide returns t / k, if k divides every coefficient and the constant.
func (t Term) Divide(k Num) (Term, bool) {
	if !t.Content().GCD(t.Const).Rem(k).IsZero() {
		return Term{}, false
	}
	return t.FloorDiv(k), true
}

// Replace returns t with u in place of v.
func (t Term) Replace(v Var, u Term) Term {
	k := t.Coef(v)
	if k.IsZero() {
		return t
	}
	return t.AddScaled(u.Sub(v.Term()), k)
}

// Substitute returns t with value(v) in place of each variable v.
func (t Term) Substitute(value func(Var) Term) Term {
	if len(t.Monomials) <= 3 {
		out := Constant(t.Const)
		for _, m := range t.Monomials {
			out = out.AddScaled(value(m.Var), m.Coef)
		}
		return out
	}
	all, constant := make([]Monomial, 0, len(t.Monomials)), t.Const
	for _, m := range t.Monomials {
		u := value(m.Var)
		constant = constant.Add(u.Const.Mul(m.Coef))
		for _, n := range u.Monomials {
			all = append(all, Monomial{n.Var, n.Coef.Mul(m.Coef)})
		}
	}
	return Sum(all, constant)
}

// Apply returns t with values[v] in place of each variable v.
func (t Term) Apply(values []Term) Term {
	return t.Substitute(func(v Var) Term { return values[v] })
}

// Eval returns the value of t in the model.
func (t Term) Eval(model Model) Num {
	sum := t.Const
	for _, m := range t.Monomials {
		sum = sum.Add(m.Coef.Mul(model.Value(m.Var)))
	}
	return sum
}

// Parallel reports whether t and u differ in their constants at most.
func (t Term) Parallel(u Term) bool {
	return slices.EqualFunc(t.Monomials, u.Monomials, func(a, b Monomial) bool {
		return a.Var == b.Var && a.Coef.Equal(b.Coef)
	})
}

// Equal reports whether t and u are the same term.
func (t Term) Equal(u Term) bool { return t.Const.Equal(u.Const) && t.Parallel(u) }

// Hash mixes t into the hash h.
func (t Term) Hash(h uint64) uint64 {
	for _, m := range t.Monomials {
		h = m.Coef.Hash(Int(int64(m.Var)).Hash(h + 1))
	}
	return t.Const.Hash(h)
}

func (t Term) String() string { return t.Format(Var.String) }

// Format writes t as a person would, with the positive parts first: "n - i - 1".
func (t Term) Format(name func(Var) string) string {
	var out strings.Builder
	part := func(k Num, text string) {
		switch {
		case out.Len() > 0 && k.Sign() < 0:
			out.WriteString(" - ")
		case out.Len() > 0:
			out.WriteString(" + ")
		case k.Sign() < 0:
			out.WriteString("-")
		}
		switch {
		case text == "":
			out.WriteString(k.Abs().String())
		case k.IsUnit():
			out.WriteString(text)
		default:
			out.WriteString(k.Abs().String() + " * " + text)
		}
	}
	parts := func(sign int) {
		for _, m := range t.Monomials {
			if m.Coef.Sign() == sign {
				part(m.Coef, name(m.Var))
			}
		}
	}
	parts(1)
	leads := t.IsConst() || out.Len() == 0 && t.Const.Sign() > 0
	if leads {
		part(t.Const, "")
	}
	parts(-1)
	if !leads && !t.Const.IsZero() {
		part(t.Const, "")
	}
	return out.String()
}

// Model gives each variable a value, by index. Variables past its end are 0.
type Model []Num

// Value returns the value of v.
func (m Model) Value(v Var) Num {
	if int(v) < len(m) {
		return m[v]
	}
	return Num{}
}
