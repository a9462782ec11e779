// Package poly has the polynomials that bound how often a transition is taken and how large a value gets.
//
// A factor stands for max(0, t), for a linear term t without a constant, or for the number of binary
// digits of that, which is log2(1 + max(0, t)) rounded up (log.go). Every coefficient is positive.
// So a polynomial is never negative, and grows with its factors: a bound on each factor
// gives a bound on the whole.
package poly

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"halts/lia"
)

// Polynomial is an immutable value. The zero value is 0.
type Polynomial struct {
	terms    []term // highest degree first
	infinite bool
}

type term struct {
	coefficient lia.Num
	factors     []factor // in order, with the logarithms last
}

type factor struct {
	lia.Term
	isLog bool
}

// Infinite is the bound that says nothing.
var Infinite = Polynomial{infinite: true}

// Constant returns max(0, n).
func Constant(n lia.Num) Polynomial {
	if n.Sign() <= 0 {
		return Polynomial{}
	}
	return Polynomial{terms: []term{{coefficient: n}}}
}

// Int returns max(0, n).
func Int(n int64) Polynomial { return Constant(lia.Int(n)) }

// Above returns a polynomial that is at least t.
func Above(t lia.Term) Polynomial {
	if t.IsConst() {
		return Constant(t.Const)
	}
	k := t.Content()
	return Polynomial{terms: []term{{k, []factor{{Term: t.Linear().FloorDiv(k)}}}}}.Add(Constant(t.Const))
}

// IsFinite reports whether p is not Infinite.
func (p Polynomial) IsFinite() bool { return !p.infinite }

// IsZero reports whether p is 0.
func (p Polynomial) IsZero() bool { return !p.infinite && len(p.terms) == 0 }

// Order returns how fast p grows. The power is math.MaxInt for Infinite.
func (p Polynomial) Order() Order {
	switch {
	case p.infinite:
		return Order{Power: math.MaxInt}
	case len(p.terms) == 0:
		return Order{}
	}
	return p.terms[0].order()
}

// Degree returns the least d for which p is in O(n^d), which is math.MaxInt for Infinite.
func (p Polynomial) Degree() int { return p.Order().Power + min(p.Order().Logs, 1) }

func compareFactors(a, b factor) int {
	if a.isLog && !b.isLog {
		return 1
	} else if b.isLog && !a.isLog {
		return -1
	}
	return slices.CompareFunc(a.Monomials, b.Monomials, func(m, n lia.Monomial) int { return cmp.Or(cmp.Compare(m.Var, n.Var), n.Coef.Cmp(m.Coef)) })
}

func compareTerms(a, b term) int {
	return cmp.Or(b.order().Compare(a.order()), slices.CompareFunc(a.factors, b.factors, compareFactors))
}

// The limits beyond which a polynomial is given up.
const maxTerms, maxDegree = 400, 16

// collect returns the polynomial of the terms, with the coefficients of like ones combined.
func collect(terms []term, combine func(a, b lia.Num) lia.Num) Polynomial {
	slices.SortStableFunc(terms, compareTerms)
	var p Polynomial
	for _, t := range terms {
		if last := len(p.terms) - 1; last >= 0 && compareTerms(p.terms[last], t) == 0 {
			p.terms[last].coefficient = combine(p.terms[last].coefficient, t.coefficient)
		} else {
			p.terms = append(p.terms, t)
		}
	}
	if len(p.terms) > maxTerms || p.Order().Power+p.Order().Logs > maxDegree {
		return Infinite
	}
	return p
}

// Add returns p + q.
func (p Polynomial) Add(q Polynomial) Polynomial {
	if p.infinite || q.infinite {
		return Infinite
	}
	return collect(slices.Concat(p.terms, q.terms), lia.Num.Add)
}

// Max returns a polynomial that is at least p and at least q.
func (p Polynomial) Max(q Polynomial) Polynomial {
	if p.infinite || q.infinite {
		return Infinite
	}
	return collect(slices.Concat(p.terms, q.terms), lia.Num.Max)
}

// Mul returns p * q. What happens no time costs nothing, so 0 times Infinite is 0.
func (p Polynomial) Mul(q Polynomial) Polynomial {
	if (p.infinite || q.infinite) && !p.IsZero() && !q.IsZero() {
		return Infinite
	}
	var terms []term
	for _, a := range p.terms {
		for _, b := range q.terms {
			factors := slices.Concat(a.factors, b.factors)
			slices.SortFunc(factors, compareFactors)
			terms = append(terms, term{a.coefficient.Mul(b.coefficient), factors})
		}
	}
	return collect(terms, lia.Num.Add)
}

// CeilDiv returns a polynomial that is at least p / k, for a positive k.
func (p Polynomial) CeilDiv(k lia.Num) Polynomial {
	p.terms = slices.Clone(p.terms)
	for i, t := range p.terms {
		p.terms[i].coefficient = t.coefficient.CeilDiv(k)
	}
	return p
}

// IsBetter reports whether p grows more slowly than q, or else has smaller coefficients.
func (p Polynomial) IsBetter(q Polynomial) bool {
	weight := func(p Polynomial) (sum lia.Num) {
		for _, t := range p.terms {
			sum = sum.Add(t.coefficient.Lsh(8 * len(t.factors)))
		}
		return sum
	}
	return cmp.Or(p.Order().Compare(q.Order()), weight(p).Cmp(weight(q))) < 0
}

// Better returns the better of two bounds.
func Better(p, q Polynomial) Polynomial {
	if q.IsBetter(p) {
		return q
	}
	return p
}

// Substitute returns p with above(t) in place of each factor max(0, t).
func (p Polynomial) Substitute(above func(lia.Term) Polynomial) Polynomial {
	sum := Polynomial{infinite: p.infinite}
	for _, t := range p.terms {
		product := Constant(t.coefficient)
		for _, f := range t.factors {
			size := above(f.Term)
			if f.isLog {
				size = size.Log()
			}
			product = product.Mul(size)
		}
		sum = sum.Add(product)
	}
	return sum
}

// Eval returns the value of a finite polynomial.
func (p Polynomial) Eval(model lia.Model) (sum lia.Num) {
	for _, t := range p.terms {
		product := t.coefficient
		for _, f := range t.factors {
			value := f.Eval(model).Max(lia.Num{})
			if f.isLog {
				value = lia.Int(int64(value.BitLen()))
			}
			product = product.Mul(value)
		}
		sum = sum.Add(product)
	}
	return sum
}

// Format writes a finite polynomial. It leaves out the max of a factor that is never negative.
func (p Polynomial) Format(name func(lia.Var) string, isNatural func(lia.Term) bool) string {
	var parts []string
	for _, t := range p.terms {
		var factors []string
		if !t.coefficient.Is(1) || len(t.factors) == 0 {
			factors = append(factors, t.coefficient.String())
		}
		for rest := t.factors; len(rest) > 0; {
			text, power := rest[0].format(name, isNatural(rest[0].Term)), 1
			for power < len(rest) && compareFactors(rest[power], rest[0]) == 0 {
				power++
			}
			if rest = rest[power:]; power > 1 {
				text += "^" + lia.Int(int64(power)).String()
			}
			factors = append(factors, text)
		}
		parts = append(parts, strings.Join(factors, "*"))
	}
	return cmp.Or(strings.Join(parts, " + "), "0")
}

func (f factor) format(name func(lia.Var) string, isNatural bool) string {
	text := f.Format(name)
	if _, isVariable := f.AsVar(); !isNatural {
		text = "max(0, " + text + ")"
	} else if !isVariable {
		text = "(" + text + ")"
	}
	if f.isLog {
		return "log2(1 + " + text + ")"
	}
	return text
}

func (p Polynomial) String() string {
	if p.infinite {
		return "infinite"
	}
	return p.Format(lia.Var.String, func(lia.Term) bool { return false })
}
