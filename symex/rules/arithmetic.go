package rules

// A register holds a linear term over the mathematical integers, so sums and constant multiples cost nothing.
// The work lies in bringing a result back into its type:
//
//	unsigned char c = x + 1;   // where 0 <= x <= 255: one path has c = x + 1, and a fork has x = 255, c = 0
//
// A result that the facts show in range stays as it is. One that wraps at most once is a case split, and any
// other is written exactly with a quotient. Products and quotients of two variables are not linear. They become
// new variables of which only true bounds are known (state/facts/define.go), so the real result is always among
// the values allowed. arithmetic_test.go compares these rules with brute force.

import (
	"halts/lia"
	"halts/llvm"
	"halts/state"
	"halts/state/facts"
)

// maxSplits is how often an abstract path may fork in one block before rules stop forking for precision.
const maxSplits = 6

// maySplit reports whether a rule may still fork just for the sake of precision.
func (m *Machine) maySplit() bool { return m.Mode != Abstract || m.path.Splits < maxSplits }

func (m *Machine) arithmetic(in *llvm.Instr) Event {
	if x, y := m.argument(0), m.argument(1); (!x.Base.IsAddress() || !y.Base.IsAddress()) && !in.Checked {
		if v, keepsObject := m.addressArithmetic(in, x, y); keepsObject {
			return m.set(v)
		}
	}
	k := &m.path.Knowledge
	a, b := m.number(0), m.number(1)
	var result lia.Term
	switch in.Op {
	case llvm.Add:
		result = a.Add(b)
	case llvm.Sub:
		result = a.Sub(b)
	case llvm.Mul:
		result = m.multiply(k.Simplify(a), k.Simplify(b))
	case llvm.Div, llvm.Rem:
		if !m.require(lia.NE(b, lia.Term{}), Undefined, func() string { return "the divisor may be zero" }) {
			return Stopped
		}
		if in.Checked && m.test(lia.EQ(b, lia.Const(-1))) && !m.requireRange(a.Neg(), in.Type) {
			return Stopped
		}
		if in.Dst == llvm.NoReg {
			return next
		}
		result = m.divide(k.Simplify(a), k.Simplify(b), in.Op == llvm.Rem)
	case llvm.Shl, llvm.Shr:
		result = m.shift(in, k.Simplify(a), k.Simplify(b))
	default:
		result = m.bitwise(in.Op, k.Simplify(a), k.Simplify(b))
	}
	if in.Checked && in.Op <= llvm.Mul && !m.requireRange(result, in.Type) {
		return Stopped
	}
	staysInRange := in.Op == llvm.Rem || in.Op >= llvm.Shr || in.Op == llvm.Div && !in.Type.Signed
	if !staysInRange && !(in.NoWrap && m.Ints == llvm.IntsC) {
		result = m.wrap(result, in.Type)
	}
	return m.set(state.Int(result))
}

// requireRange reports an overflow if t may lie outside the type's range, and goes on without it.
func (m *Machine) requireRange(t lia.Term, within llvm.Type) bool {
	message := func() string { return "signed arithmetic may overflow" }
	return m.require(lia.GE(t, lia.Constant(within.Min())), Overflow, message) &&
		m.require(lia.LE(t, lia.Constant(within.Max())), Overflow, message)
}

// maxMonomials is the length from which a term that may wrap is given up. Each round of a hash function adds
// a few variables to all later terms, and the cost of a question grows with the square of their number.
const maxMonomials = 24

// wrap returns the value in the type's range that has the low bits of t.
func (m *Machine) wrap(t lia.Term, to llvm.Type) lia.Term {
	switch {
	case m.Ints == llvm.IntsMath && to != llvm.Bool:
		return t
	case t.IsConst():
		return lia.Constant(to.Wrap(t.Const))
	case m.Mode == Abstract && len(t.Monomials) > maxMonomials:
		return m.arbitrary(state.TypeRange(to))
	}
	k := &m.path.Knowledge
	if k.EntailsWithin(t, state.TypeRange(to)) {
		return t
	}
	m.path.Wrapped = true
	low, high, period := lia.Constant(to.Min()), lia.Constant(to.Max()), lia.Pow2(int(to.Bits))
	if !m.Modular && m.maySplit() && !(m.Mode != Abstract && k.IsArbitrary(t)) {
		switch {
		case m.decide(lia.LT(t, low)):
			t = t.Plus(period)
			if k.Entails(lia.GE(t, low)) {
				return t
			}
		case m.decide(lia.GT(t, high)):
			t = t.Plus(period.Neg())
			if k.Entails(lia.LE(t, high)) {
				return t
			}
		default:
			return t
		}
	}
	return k.Mod(t.Sub(low), period).Add(low)
}

// convert returns a value in another type. An address keeps its object as long as the width stays the same.
func (m *Machine) convert(v state.Value, from, to llvm.Type) state.Value {
	switch {
	case !v.Base.IsAddress() && from.Bits == to.Bits:
		return v
	case to.Kind == llvm.Pointer && from.Kind == llvm.Pointer:
		return v
	case to.Kind == llvm.Pointer:
		t := m.path.Knowledge.Simplify(m.plain(v, from))
		if t.Is(0) {
			return state.Value{}
		}
		return state.Value{Base: state.Unknown, Term: m.wrap(t, to)}
	case from.Kind == llvm.Integer && to.Contains(from):
		return state.Int(m.plain(v, from))
	}
	return state.Int(m.wrap(m.plain(v, from), to))
}

func (m *Machine) multiply(a, b lia.Term) lia.Term {
	k := &m.path.Knowledge
	switch {
	case a.IsConst() && b.IsConst() && a.Const.BitLen()+b.Const.BitLen() > maxBits:
		return m.arbitrary(facts.Interval{})
	case a.IsConst():
		return b.Scale(a.Const)
	case b.IsConst():
		return a.Scale(b.Const)
	}
	// What is known of a product follows from the signs of its factors.
	for _, factor := range []lia.Term{a, b} {
		if m.Thorough && m.maySplit() && !m.decide(lia.GT(factor, lia.Term{})) && !m.decide(lia.LT(factor, lia.Term{})) {
			return lia.Term{}
		}
	}
	return k.Product(a, b)
}

// maxBits is the size beyond which a product of constants is not worked out. Repeated squaring
// would fill the memory within a few dozen steps.
const maxBits = 1 << 12

// magnitude returns |t| and the sign of t, which is 1 for zero.
func (m *Machine) magnitude(t lia.Term) (lia.Term, lia.Num) {
	if m.decide(lia.GE(t, lia.Term{})) {
		return t, lia.Int(1)
	}
	return t.Neg(), lia.Int(-1)
}

// divide returns the quotient of a and b, truncated towards zero, or else its remainder.
func (m *Machine) divide(a, b lia.Term, wantRemainder bool) lia.Term {
	a, signA := m.magnitude(a)
	b, signB := m.magnitude(b)
	quotient, remainder := m.divideNaturals(a, b)
	if wantRemainder {
		return remainder.Scale(signA)
	}
	return quotient.Scale(signA.Mul(signB))
}

// divideNaturals divides a number that is not negative by a positive one. For a divisor that is no constant,
// the quotients 0 and 1 get exact cases, which is what Euclid's algorithm and the index of a ring buffer need.
func (m *Machine) divideNaturals(a, b lia.Term) (quotient, remainder lia.Term) {
	k := &m.path.Knowledge
	switch {
	case b.IsConst():
	case m.decide(lia.LT(a, b)):
		return lia.Term{}, a
	case m.decide(lia.LT(a.Sub(b), b)):
		return lia.Const(1), a.Sub(b)
	case m.enumerates(b):
		b = lia.Constant(m.pin(b))
	case m.decide(lia.LE(b, lia.Const(1))):
		return a, lia.Term{}
	default:
		quotient, remainder = m.arbitrary(facts.AtLeast(lia.Int(2))), m.arbitrary(facts.AtLeast(lia.Num{}))
		k.Assume(lia.LT(remainder, b))
		// Later products with b are compared with this one, so that n <= LIMIT / b gives n * b <= LIMIT.
		k.Assume(lia.EQ(a.Sub(remainder), k.Product(quotient, b)))
		return quotient, remainder
	}
	if b.Const.Sign() <= 0 { // no run takes this path, but the solver gave up before it saw that
		return lia.Term{}, lia.Term{}
	}
	return k.FloorDiv(a, b.Const), k.Mod(a, b.Const)
}
