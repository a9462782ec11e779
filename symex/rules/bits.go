package rules

// Bit operations are reduced to arithmetic, on numbers in two's complement with as many bits as they need. With
// a constant operand that is exact:
//
//	x >> 3   is   x / 8, rounded down
//	x & 12   is   4 * (x / 4) - 16 * (x / 16)
//
// With two variables the result is a new variable, with bounds that hold for all operands of those signs, such
// as 0 <= (x & y) <= x for x >= 0. That is enough to show that x &= x - 1 comes to an end.

import (
	"halts/lia"
	"halts/llvm"
	"halts/state/facts"
)

// shift executes Shl and Shr. A count that is out of range gives any value.
func (m *Machine) shift(in *llvm.Instr, a, count lia.Term) lia.Term {
	k := &m.path.Knowledge
	if !m.decide(lia.GE(count, lia.Term{})) || !m.decide(lia.LT(count, lia.Const(int64(in.Type.Bits)))) {
		return m.arbitrary(m.ValueRange(in.Type))
	}
	if !count.IsConst() && !m.enumerates(count) {
		return m.shiftByVariable(in, a, count)
	}
	n, _ := m.pin(count).Int64()
	if in.Op == llvm.Shl {
		return a.Scale(lia.Pow2(int(n)))
	}
	return k.FloorDiv(a, lia.Pow2(int(n)))
}

// shiftByVariable bounds the result of a shift, before it wraps, by that of the shift by 1.
func (m *Machine) shiftByVariable(in *llvm.Instr, a, count lia.Term) lia.Term {
	k := &m.path.Knowledge
	if !m.decide(lia.GT(count, lia.Term{})) {
		return a
	}
	size, sign := m.magnitude(a)
	result := m.arbitrary(facts.AtLeast(lia.Num{})) // its magnitude
	switch {
	case in.Op == llvm.Shl:
		most, _ := k.Range(count).High.Min(lia.Int(int64(in.Type.Bits) - 1)).Int64()
		if !k.Range(count).HasHigh {
			most = int64(in.Type.Bits) - 1
		}
		k.Assume(lia.GE(result, size.Scale(lia.Int(2))))
		k.Assume(lia.LE(result, size.Scale(lia.Pow2(int(most)))))
	case sign.Is(1):
		k.Assume(lia.LE(result.Scale(lia.Int(2)), size))
	default:
		k.Assume(lia.GT(result, lia.Term{}))
		k.Assume(lia.LE(result.Scale(lia.Int(2)), size.PlusInt(1)))
	}
	return result.Scale(sign)
}

// bitwise reduces Or and Xor to And: a + b = (a | b) + (a & b) = (a ^ b) + 2 * (a & b).
func (m *Machine) bitwise(op llvm.Op, a, b lia.Term) lia.Term {
	and := m.and(a, b)
	switch op {
	case llvm.Or:
		return a.Add(b).Sub(and)
	case llvm.Xor:
		return a.Add(b).AddScaled(and, lia.Int(-2))
	}
	return and
}

// maxRuns is the most runs of ones in a mask that Abstract mode treats exactly.
const maxRuns = 3

// and returns a & b, exactly if one operand is a constant or can cheaply be made one.
func (m *Machine) and(a, b lia.Term) lia.Term {
	k := &m.path.Knowledge
	if a.IsConst() {
		a, b = b, a
	}
	bit := facts.Between(lia.Num{}, lia.Int(1))
	switch {
	case a.IsConst():
		return lia.Constant(a.Const.And(b.Const))
	case b.IsConst() && (m.Mode != Abstract || runs(b.Const) <= maxRuns):
		return m.mask(a, b.Const)
	case a.Equal(b):
		return a
	case m.liesBelow(a, b) || m.liesBelow(b, a):
		return lia.Term{}
	case k.Range(a).Within(bit) && m.maySplit():
		return m.mask(b, m.pinBit(a))
	case k.Range(b).Within(bit) && m.maySplit() || m.enumerates(b) && m.enumerates(a):
		if k.Range(b).Within(bit) {
			return m.mask(a, m.pinBit(b))
		}
		return m.mask(a, m.pin(b))
	}
	return m.boundAnd(a, b)
}

// pinBit returns the value of a term that is 0 or 1, and forks the path for the other.
func (m *Machine) pinBit(t lia.Term) lia.Num {
	if m.decide(lia.GT(t, lia.Term{})) {
		return lia.Int(1)
	}
	return lia.Num{}
}

// liesBelow reports whether all ones of a are below the lowest one of b.
func (m *Machine) liesBelow(a, b lia.Term) bool {
	step := b.Content().GCD(b.Const)
	lowest := step.And(step.Neg())
	return !lowest.Is(1) && m.path.Knowledge.EntailsWithin(a, facts.Between(lia.Num{}, lowest.Sub(lia.Int(1))))
}

// runs returns the number of runs of ones in a mask.
func runs(mask lia.Num) int {
	edges := 0
	for rest := mask.Xor(mask.Lsh(1)); !rest.IsZero(); rest = rest.And(rest.Sub(lia.Int(1))) {
		edges++
	}
	return (edges + 1) / 2
}

// mask returns a & mask. The bits of a from position i up are 2^i * (a / 2^i), so each run of ones
// is the difference of two such terms.
func (m *Machine) mask(a lia.Term, mask lia.Num) lia.Term {
	var result lia.Term
	sign := lia.Int(1)
	for edges := mask.Xor(mask.Lsh(1)); !edges.IsZero(); sign = sign.Neg() {
		power := edges.And(edges.Neg())
		result, edges = result.AddScaled(m.path.Knowledge.FloorDiv(a, power), power.Mul(sign)), edges.Sub(power)
	}
	return result
}

// boundAnd returns a variable for a & b, with the bounds that the signs of a and b give.
func (m *Machine) boundAnd(a, b lia.Term) lia.Term {
	k := &m.path.Knowledge
	sign := func(t lia.Term) int {
		switch natural := lia.GE(t, lia.Term{}); {
		case k.Entails(natural):
			return 1
		case !k.Entails(natural.Not()) && (m.Mode != Abstract || !m.maySplit()):
			return 0
		case m.decide(natural):
			return 1
		}
		return -1
	}
	signA, signB := sign(a), sign(b)
	and := m.arbitrary(facts.Interval{})
	or := a.Add(b).Sub(and)
	when := func(holds bool, c lia.Constraint) {
		if holds {
			k.Assume(c)
		}
	}
	when(signA > 0 || signB > 0, lia.GE(and, lia.Term{}))
	when(signA < 0 || signB < 0, lia.LT(or, lia.Term{}))
	when(signA > 0 || signB < 0, lia.LE(and, a))
	when(signB > 0 || signA < 0, lia.LE(and, b))
	// Both results fit into as many bits as a and b do.
	if both := k.Range(a).Hull(k.Range(b)); both.Bounded() {
		limit := lia.Pow2(max(both.High.Max(lia.Num{}).BitLen(), both.Low.Add(lia.Int(1)).Min(lia.Num{}).BitLen()))
		fit := facts.Between(limit.Neg(), limit.Sub(lia.Int(1)))
		for _, t := range []lia.Term{and, or, or.Sub(and)} {
			for _, c := range fit.Constraints(t) {
				k.Assume(c)
			}
		}
	}
	return and
}
