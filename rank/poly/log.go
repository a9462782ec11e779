package poly

import (
	"cmp"
	"slices"

	"halts/lia"
)

// Log returns a polynomial that is at least the number of binary digits of p.
//
// With c the sum of its coefficients, p is at most c times the product of max(1, f)^d, over each linear term
// f that it has d times in one product. A logarithm of f counts as f. The digits of a product are at most
// the sum of those of its factors.
func (p Polynomial) Log() Polynomial {
	if p.infinite {
		return p
	}
	var logs Polynomial
	var sum lia.Num
	for _, t := range p.terms {
		var own Polynomial
		for _, f := range t.factors {
			own = own.Add(Polynomial{terms: []term{{lia.Int(1), []factor{{f.Term, true}}}}})
		}
		logs, sum = logs.Max(own), sum.Add(t.coefficient)
	}
	if sum.Is(1) && !logs.IsZero() {
		return logs
	}
	return logs.Add(Int(int64(sum.BitLen())))
}

// maxExponent is the highest power of 2 that is still a coefficient.
const maxExponent = 64

// Exp returns a polynomial that is at least 2^p. It is finite only if p is a sum of single logarithms and a constant.
func (p Polynomial) Exp() Polynomial {
	if p.infinite {
		return p
	}
	product := Int(1)
	for _, t := range p.terms {
		k, isSmall := t.coefficient.Int64()
		switch {
		case !isSmall || k > maxExponent || len(t.factors) > 1 || len(t.factors) == 1 && !t.factors[0].isLog:
			return Infinite
		case len(t.factors) == 0:
			product = product.Mul(Constant(lia.Pow2(int(k))))
		default: // a number with d digits is at least 2^(d-1), unless it is 0
			product = product.Mul(Above(t.factors[0].Scale(lia.Int(2)).PlusInt(1)).Pow(int(k)))
		}
	}
	return product
}

// Pow returns p to the power of k.
func (p Polynomial) Pow(k int) Polynomial {
	product := Int(1)
	for range k {
		product = product.Mul(p)
	}
	return product
}

// Order is how fast a polynomial grows: as n^Power times (log n)^Logs.
type Order struct{ Power, Logs int }

// Compare returns a negative number if o is the slower, and 0 if they are the same.
func (o Order) Compare(other Order) int {
	return cmp.Or(cmp.Compare(o.Power, other.Power), cmp.Compare(o.Logs, other.Logs))
}

func (t term) order() Order {
	logs := slices.IndexFunc(t.factors, func(f factor) bool { return f.isLog })
	if logs < 0 {
		return Order{len(t.factors), 0}
	}
	return Order{logs, len(t.factors) - logs}
}
