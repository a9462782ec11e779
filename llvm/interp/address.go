package interp

import (
	"halts/lia"
	"halts/llvm"
)

// A run does not choose addresses, since a counterexample must hold wherever the objects lie. An address that
// is converted to an integer stays an object and an offset. So (uintptr_t)a + 4 still points into a, and the
// difference of two addresses in a is a number. Anything that would depend on the place of a, such as
// (uintptr_t)a / 3, is tainted.

// addressArithmetic computes with an integer that is not a plain number. The offset of an address
// wraps into the signed range: adding 2^64 - 8 moves it down by 8.
func (m *machine) addressArithmetic(in *llvm.Instr, a, b value) value {
	signed := llvm.Signed(int(in.Type.Bits))
	switch {
	case in.Checked && m.Blind:
		m.stop(Inexact, "an overflow depends on a value that is not modelled")
	case in.Op == llvm.Add && a.hasObject() && b.base == nil:
		return value{m.fit(a.n.Add(b.n), signed), a.base}
	case in.Op == llvm.Add && b.hasObject() && a.base == nil:
		return value{m.fit(b.n.Add(a.n), signed), b.base}
	case in.Op == llvm.Sub && a.hasObject() && b.base == nil:
		return value{m.fit(a.n.Sub(b.n), signed), a.base}
	case in.Op == llvm.Sub && a.hasObject() && a.base == b.base:
		return value{n: m.fit(a.n.Sub(b.n), in.Type)}
	case in.NoWrap && m.round != nil:
		m.mayOverflow(in)
	}
	if low, ok := lowBits(in.Op, a, b); ok && !in.Type.Signed {
		return low
	}
	return m.blur(a, b)
}

// addressBits is the width of the addresses of a run on a 64-bit target, as in a user's process.
const addressBits = 57

// ordered returns argument i of a comparison, with an offset that tells its order among the
// addresses of its object. It is tainted if that order depends on where the object lies.
func (m *machine) ordered(i int) value {
	v, t := m.argument(i), m.instr.Args[i].Type
	if !v.hasObject() || m.ints == llvm.IntsMath || m.instr.Op < llvm.Less {
		return v
	}
	if offset, small := v.n.Int64(); small && -llvm.AddressMargin <= offset && offset <= v.base.size+llvm.AddressMargin {
		return v
	}
	if m.Blind {
		return value{base: tainted}
	}
	if t.Kind == llvm.Pointer && v.n.BitLen() <= int(t.Bits)-2 {
		return v // pointers are taken not to wrap
	}
	v.n = t.Wrap(v.n)
	if t.Bits == 64 && t.Holds(v.n.Add(lia.Pow2(addressBits))) {
		return v
	}
	return value{base: tainted}
}
