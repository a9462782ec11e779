package closed

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"halts/lia"
)

// expression is a sum of rational multiples of shapes. The zero value is 0, and none is ever changed.
type expression map[shape]*big.Rat

// shape is a product of variables, times n^power * base^n, where n counts the rounds.
type shape struct {
	variables string // a rune for each factor, in order
	growth
}

type growth struct {
	power int
	base  int64
}

var steady = growth{0, 1}

// compare orders growths with positive bases by how fast they are.
func (g growth) compare(h growth) int {
	return cmp.Or(cmp.Compare(g.base, h.base), cmp.Compare(g.power, h.power))
}

// The limits beyond which an expression is given up.
const maxShapes, maxDegree, maxPower, maxBase = 120, 12, 8, 1 << 15

// algebra does the arithmetic. Once a result is too large or the budget is spent, all its results mean nothing.
type algebra struct {
	budget *lia.Budget
	failed bool
}

func single(k *big.Rat, s shape) expression {
	if k.Sign() == 0 {
		return nil
	}
	return expression{s: k}
}

func number(k *big.Rat) expression  { return single(k, shape{"", steady}) }
func integer(n int64) *big.Rat      { return big.NewRat(n, 1) }
func variable(v lia.Var) expression { return single(integer(1), shape{string(rune(v)), steady}) }

// shapes returns those of e in a fixed order, the highest powers of n first.
func (e expression) shapes() []shape {
	return slices.SortedFunc(maps.Keys(e), func(s, t shape) int {
		return cmp.Or(cmp.Compare(t.power, s.power), cmp.Compare(s.base, t.base), cmp.Compare(s.variables, t.variables))
	})
}

func (e expression) accumulate(s shape, k *big.Rat) {
	if old := e[s]; old != nil {
		k = new(big.Rat).Add(old, k)
	}
	if e[s] = k; k.Sign() == 0 {
		delete(e, s)
	}
}

// plus returns e + k*f.
func (e expression) plus(k *big.Rat, f expression) expression {
	sum := expression{}
	maps.Copy(sum, e)
	for s, l := range f {
		sum.accumulate(s, new(big.Rat).Mul(k, l))
	}
	return sum
}

func (a *algebra) times(e, f expression) expression {
	if a.failed = a.failed || len(e) > maxShapes || len(f) > maxShapes || !a.budget.Spend(3*len(e)*len(f)); a.failed {
		return nil
	}
	product := expression{}
	for s, k := range e {
		for t, l := range f {
			factors := []rune(s.variables + t.variables)
			slices.Sort(factors)
			g := growth{s.power + t.power, s.base * t.base}
			if len(factors) > maxDegree || g.power > maxPower || max(g.base, -g.base) > maxBase {
				a.failed = true
				return nil
			}
			product.accumulate(shape{string(factors), g}, new(big.Rat).Mul(k, l))
		}
	}
	return product
}

// substitute returns e with a value in place of each variable.
func (a *algebra) substitute(e expression, value func(lia.Var) expression) (sum expression) {
	for _, s := range e.shapes() {
		product := single(e[s], shape{"", s.growth})
		for _, v := range s.variables {
			product = a.times(product, value(lia.Var(v)))
		}
		sum = sum.plus(integer(1), product)
	}
	return sum
}

// next returns k times a shape, with n + 1 in place of n.
func (a *algebra) next(k *big.Rat, s shape) expression {
	result := single(new(big.Rat).Mul(k, integer(s.base)), shape{s.variables, growth{0, s.base}})
	for range s.power {
		result = a.times(result, expression{{"", growth{1, 1}}: integer(1), {"", steady}: integer(1)})
	}
	return result
}

// solve returns the value after n rounds of v, to which each round does v = factor*v + added(n).
//
// It takes the highest power of n off what is added, by a term whose recurrence adds just that and lower powers.
func (a *algebra) solve(v lia.Var, factor int64, added expression) expression {
	var particular expression
	start := variable(v)
	for len(added) > 0 && !a.failed {
		s := added.shapes()[0]
		k, divisor := added[s], s.base-factor
		if divisor == 0 {
			s.power++
			divisor = factor * int64(s.power)
		}
		k = new(big.Rat).Quo(k, integer(divisor))
		guess := single(k, s)
		particular, added = particular.plus(integer(1), guess), added.plus(integer(-1), a.next(k, s)).plus(integer(factor), guess)
		if s.power == 0 {
			start = start.plus(integer(-1), single(k, shape{s.variables, steady}))
		}
	}
	return particular.plus(integer(1), a.times(start, single(integer(1), shape{"", growth{0, factor}})))
}

// everyOther returns e with 2n in place of n, which has no negative base.
func (e expression) everyOther() expression {
	result := expression{}
	for s, k := range e {
		result.accumulate(shape{s.variables, growth{s.power, s.base * s.base}}, new(big.Rat).Mul(k, integer(1<<s.power)))
	}
	return result
}

// whole returns a positive multiple of e whose coefficients are integers.
func (e expression) whole() expression {
	common := lia.Int(1)
	for _, k := range e {
		d := lia.FromBig(k.Denom())
		common = common.Mul(d.Quo(common.GCD(d)))
	}
	return expression{}.plus(new(big.Rat).SetInt(common.Big()), e)
}

// byGrowth returns the growths of e, the fastest first, and the polynomial that each is multiplied with.
func (e expression) byGrowth() (growths []growth, factors map[growth]expression) {
	factors = map[growth]expression{}
	for s, k := range e {
		factors[s.growth] = factors[s.growth].plus(k, single(integer(1), shape{s.variables, steady}))
	}
	return slices.SortedFunc(maps.Keys(factors), func(g, h growth) int { return h.compare(g) }), factors
}
