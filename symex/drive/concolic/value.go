package concolic

import (
	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/drive/tape"
)

// value is a number, or an offset into an object.
type value struct {
	tape.Number
	object int32
}

// These stand in the place of an object.
const (
	unmodelled = -1 // any value
	wild       = -2 // an uninitialised pointer
)

func number(n int64) value { return value{Number: tape.Number{Value: n}} }

func (m *Machine) apply(op llvm.Op, t tape.Type, a, b value) value {
	if a.Ref|b.Ref != 0 {
		m.steps++
	}
	return value{Number: m.tape.Apply(op, t, a.Number, b.Number)}
}

func (m *Machine) objectOf(v value) *object {
	if v.object <= 0 {
		return nil
	}
	return m.objects[v.object]
}

// plain turns a null pointer from outside into the number that it is.
func (m *Machine) plain(v value) value {
	if v.object > 0 && m.objects[v.object].isNull {
		v.object = 0
	}
	return v
}

// exact returns a number on which the course of the run depends.
func (m *Machine) exact(v value) tape.Number {
	if m.plain(v).object != 0 {
		m.stop(Failed)
	}
	return v.Number
}

func (m *Machine) arithmetic(in *llvm.Instr, a, b value) value {
	t := tape.TypeOf(in.Type)
	if in.Op == llvm.Div || in.Op == llvm.Rem {
		m.demand(m.apply(llvm.NotEqual, t, value{Number: m.exact(b)}, value{}).Number)
	}
	if a.object|b.object != 0 {
		return m.addressArithmetic(in, m.plain(a), m.plain(b))
	}
	if (in.Op == llvm.Shl || in.Op == llvm.Shr) && uint64(b.Value) >= uint64(in.Type.Bits) {
		m.wish(m.apply(llvm.Less, tape.Type{Bits: 64}, b, number(int64(t.Bits))).Number)
		return value{object: unmodelled}
	}
	v := m.apply(in.Op, t, a, b)
	if in.NoWrap && !m.Loose && m.Ints != llvm.IntsWrap && in.Op <= llvm.Sub && t.Bits < 64 &&
		v.Value != m.tape.Apply(in.Op, tape.Wide, tape.Number{Value: a.Value}, tape.Number{Value: b.Value}).Value {
		return value{object: unmodelled} // the interpreter does not wrap it
	}
	return v
}

func (m *Machine) addressArithmetic(in *llvm.Instr, a, b value) value {
	t := tape.TypeOf(in.Type)
	if in.Op == llvm.Add && a.object == 0 {
		a, b = b, a
	}
	switch {
	case a.object < 0 || b.object < 0:
	case a.object|b.object == 0:
		return m.apply(in.Op, t, a, b)
	case in.Op <= llvm.Sub && b.object == 0:
		b.Number = m.tape.Convert(b.Number, tape.Type{Bits: t.Bits, Signed: true})
		return value{m.apply(in.Op, tape.Wide, a, b).Number, a.object}
	case in.Op == llvm.Sub:
		return m.distance(a, b, in.Type)
	case b.object != 0 || m.objects[a.object].kind != block || t.Signed:
	case in.Op == llvm.And && 0 <= b.Value && b.Value < interp.Alignment:
		return m.apply(llvm.And, t, a, b)
	case in.Op == llvm.Rem && b.Value > 0 && interp.Alignment%b.Value == 0:
		return m.apply(llvm.And, t, a, number(b.Value-1))
	}
	return value{object: unmodelled}
}

func (m *Machine) compare(op llvm.Op, t tape.Type, a, b value) value {
	switch {
	case a.object|b.object == 0:
		return m.apply(op, t, a, b)
	case a.object < 0 || b.object < 0:
		return value{object: unmodelled}
	case a.object == b.object:
		m.cover(a, 0)
		m.cover(b, 0)
		return m.apply(op, tape.Wide, a, b)
	case op == llvm.Equal || op == llvm.NotEqual:
		return m.compareApart(op, a, b)
	}
	m.offerToShare(a, b, sharedGap)
	if m.plain(a).object|m.plain(b).object == 0 {
		return m.apply(op, t, a, b)
	}
	return value{object: unmodelled}
}

// compareApart tells whether pointers into different objects are equal.
func (m *Machine) compareApart(op llvm.Op, a, b value) value {
	if a.object == 0 || b.object != 0 && m.objects[b.object].isNull {
		a, b = b, a
	}
	o := m.objects[a.object]
	if b.object == 0 && b.Value == 0 && o.kind == block && (a.Value == 0 || !o.isNull) {
		o.tested = m.cover(a, 0)
		return m.apply(op, tape.Wide, value{Number: o.exists}, value{})
	}
	if b.object != 0 {
		m.offerToShare(a, b, 0)
	}
	if m.plain(a).object|m.plain(b).object == 0 {
		return m.apply(op, tape.Wide, a, b)
	}
	m.cover(a, 1)
	m.cover(b, 1)
	return number(truth(op == llvm.NotEqual))
}

func (m *Machine) distance(a, b value, t llvm.Type) value {
	if a.object != b.object {
		m.offerToShare(a, b, sharedGap)
	}
	a, b = m.plain(a), m.plain(b)
	if a.object != b.object || a.object < 0 {
		return value{object: unmodelled}
	}
	m.cover(a, 0)
	return m.apply(llvm.Sub, tape.TypeOf(t), a, b)
}

func (m *Machine) convert(v value, from, to llvm.Type) value {
	if from == to || v.object != 0 && from.Bits == to.Bits {
		return v
	} else if m.plain(v).object != 0 {
		return value{object: unmodelled}
	}
	return value{Number: m.tape.Convert(v.Number, tape.TypeOf(to))}
}

func (m *Machine) choose(condition, a, b value) value {
	if condition.object != 0 {
		return value{object: unmodelled}
	}
	m.decide(condition.Number, 0, m.far(m.block))
	if condition.Value != 0 {
		return a
	}
	return b
}

func (m *Machine) offset(pointer, index value, scale int64) value {
	if pointer.object < 0 {
		return pointer
	} else if m.plain(index).object != 0 {
		return value{object: unmodelled}
	}
	if pointer.Ref|index.Ref == 0 {
		pointer.Value += index.Value * scale
		return pointer
	}
	bytes := m.apply(llvm.Mul, tape.Wide, index, number(scale))
	return value{m.apply(llvm.Add, tape.Wide, pointer, bytes).Number, pointer.object}
}
