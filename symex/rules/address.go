package rules

import (
	"halts/lia"
	"halts/llvm"
	"halts/state"
	"halts/state/facts"
)

// An integer that is the address of an object is a base and an offset, as a pointer is. But it wraps:
//
//	uintptr_t a = (uintptr_t)buffer;
//	for (uintptr_t p = a; p >= a; p -= 1UL << 62);   // may go round for ever
//
// So its offset is kept in the signed range of its type, where equal addresses have equal offsets.
// Where the object lies is not known, so offsets tell the order of two addresses only near it.

// addressArithmetic adds to, subtracts from, or aligns an integer that is the address of an object.
func (m *Machine) addressArithmetic(in *llvm.Instr, x, y state.Value) (state.Value, bool) {
	if in.Op == llvm.Add && x.Base == state.None {
		x, y = y, x
	}
	// An addend is signed in effect: adding 2^64 - 8 moves an address down by 8.
	signed := llvm.Signed(int(in.Type.Bits))
	switch {
	case in.Op == llvm.Add && y.Base == state.None:
		return state.Value{Base: x.Base, Term: m.wrap(x.Term.Add(m.wrap(y.Term, signed)), signed)}, true
	case in.Op == llvm.Sub && y.Base == state.None:
		return state.Value{Base: x.Base, Term: m.wrap(x.Term.Sub(m.wrap(y.Term, signed)), signed)}, true
	case in.Op == llvm.Sub && x.Base == y.Base && x.Base.IsObject():
		return state.Int(m.wrap(x.Term.Sub(y.Term), in.Type)), true
	case in.Op == llvm.And && x.Base.IsObject() && y.Base == state.None && y.Term.IsConst():
		return m.alignDown(x, signed.Wrap(y.Term.Const).Neg(), signed)
	}
	return state.Value{}, false
}

// alignDown gives address & -unit, if unit is a power of two. Wherever the object lies, that is less
// than one unit below the address.
func (m *Machine) alignDown(address state.Value, unit lia.Num, signed llvm.Type) (state.Value, bool) {
	most := unit.Sub(lia.Int(1))
	if unit.Sign() <= 0 || !unit.And(most).IsZero() || lia.Int(llvm.AddressMargin).Less(unit) {
		return state.Value{}, false
	}
	lowBits := m.arbitrary(facts.Between(lia.Num{}, most))
	return state.Value{Base: address.Base, Term: m.wrap(address.Term.Sub(lowBits), signed)}, true
}

// mayHaveWrapped reports whether v is an address that may lie further from its object than the margin.
func (m *Machine) mayHaveWrapped(v state.Value) bool {
	if !v.Base.IsObject() || v.Term.Is(0) || m.Ints == llvm.IntsMath {
		return false
	}
	holds := m.path.Knowledge.Entails
	if m.enumerates(v.Term) {
		holds = m.decide
	}
	return !holds(lia.GE(v.Term, lia.Const(-llvm.AddressMargin))) ||
		!holds(lia.LE(v.Term, m.path.Object(v.Base).Size.PlusInt(llvm.AddressMargin)))
}

// cast executes Convert. An integer that has left its object may be the address of another, as
// a + (b - a) is, so it gives a pointer of unknown origin.
func (m *Machine) cast(in *llvm.Instr) state.Value {
	v, from := m.argument(0), in.Args[0].Type
	if from.Kind == llvm.Integer && in.Type.Kind == llvm.Pointer && m.mayHaveWrapped(v) {
		m.path.Escape(v.Base)
		return m.path.ArbitraryValue(in.Type)
	}
	return m.convert(v, from, in.Type)
}

// offset executes Offset. Pointers are taken not to wrap, but a step of a quarter of all addresses
// leaves no hope of that.
func (m *Machine) offset(in *llvm.Instr) state.Value {
	v, step := m.argument(0), m.number(1).Scale(lia.Int(in.Size))
	if v.Base != state.None && step.IsConst() && step.Const.BitLen() > int(in.Type.Bits)-2 && m.Ints != llvm.IntsMath {
		step = m.arbitrary(facts.Interval{})
	}
	v.Term, v.Indexed = v.Term.Add(step), v.Indexed || in.Args[1].Kind == llvm.IsRegister
	return v
}
