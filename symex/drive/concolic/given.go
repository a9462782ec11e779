package concolic

import (
	"halts/llvm"
	"halts/symex/drive/tape"
)

// require ends the run unless it starts as the comparison says.
func (m *Machine) require(c llvm.Comparison, index int) {
	context := m.context
	m.context = uint64(index + 1)
	left, isHuge := m.quantity(c.Left)
	right, isHugeToo := m.quantity(c.Right)
	m.demand(m.exact(m.compare(c.Op, tape.Type{Bits: 64, Signed: !isHuge && !isHugeToo}, left, right)))
	m.context = context
}

// quantity also reports whether the value needs all 64 bits without a sign.
func (m *Machine) quantity(q llvm.Quantity) (v value, isHuge bool) {
	var t llvm.Type
	if q.Global != nil {
		v = value{object: m.global(q.Global)}
	} else if q.Parameter >= 0 {
		v, t = m.registers[q.Parameter], m.Entry.Registers[q.Parameter].Type
	}
	for _, l := range q.Reads {
		v.Value, t = v.Value+l.Offset, l.Type
		o := m.access(v, t.Size(), false)
		if o == nil {
			return value{}, false
		}
		v = m.read(o, v.Value, t)
	}
	_, small := q.Constant.Int64()
	return m.offset(v, number(tape.Bits(&llvm.Operand{Value: q.Constant})), 1), !small || v.Value < 0 && t == llvm.Unsigned(64)
}
