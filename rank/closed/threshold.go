package closed

import (
	"math"

	"halts/lia"
	"halts/rank/poly"
)

// threshold returns a bound on the first n at which a value is not positive. The value has integer
// coefficients and positive bases.
//
// The leader is the fastest term whose factor is not 0. If that factor is negative, it is at most -1. Then it is
// enough that the leader's growth is S times that of each slower term, where S is at least the sum of their
// factors. Which term leads may depend on the start, so the bound covers each that can.
func threshold(value expression, s *signs) poly.Polynomial {
	growths, factors := value.byGrowth()
	var rest poly.Polynomial
	var rivals []growth
	for _, g := range growths {
		if !s.isNatural(s.linear(factors[g]).Neg()) {
			rest, rivals = rest.Add(s.above(factors[g])), append(rivals, g)
		}
	}
	var most poly.Polynomial
	for _, leader := range growths {
		factor := s.linear(factors[leader])
		if !s.isNatural(factor.Neg()) {
			return poly.Infinite
		}
		most = most.Max(outgrowsAll(leader, rivals, rest))
		if s.isNatural(factor.Neg().PlusInt(-1)) {
			break
		}
		s.solver.Assert(lia.EQ(factor, lia.Term{})) // or else this one leads
	}
	return most
}

// outgrowsAll returns an n >= 1 from which on a growth is at least so many times each slower rival.
func outgrowsAll(leader growth, rivals []growth, times poly.Polynomial) poly.Polynomial {
	most := poly.Int(1)
	for _, rival := range rivals {
		switch {
		case rival.compare(leader) >= 0:
		case rival.base == leader.base: // the quotient is at least n
			most = most.Max(times)
		default:
			most = most.Max(outgrows(leader, rival, times))
		}
	}
	return most
}

// outgrows does that for a rival with a lower base.
//
// Let k rounds multiply the quotient of the bases' powers by 2. If the rival has no higher power of n, then
// k*log(times) rounds do. If it has e more, let k rounds give 4. With q = n/k, rounded down, n^e is at most
// (2kq)^e, and q^e is at most e^e * 2^q. So 4^q is enough once q is log(times * (2ke)^e).
func outgrows(leader, rival growth, times poly.Polynomial) poly.Polynomial {
	k := doubling(leader.base, rival.base)
	if e := rival.power - leader.power; e > 0 {
		k *= 2
		times = times.Mul(poly.Int(2 * k * int64(e)).Pow(e))
	}
	return times.Log().Mul(poly.Int(k))
}

// doubling returns a k for which (high/low)^k is at least 2.
func doubling(high, low int64) int64 {
	k, up, down := int64(1), lia.Int(high), lia.Int(2*low)
	for ; up.Less(down); k++ {
		if k == math.MaxInt8 {
			return low // by Bernoulli's inequality
		}
		up, down = up.Mul(lia.Int(high)), down.Mul(lia.Int(low))
	}
	return k
}
