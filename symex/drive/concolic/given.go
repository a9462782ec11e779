package concolic

import (
	"halts/lia"
	"halts/llvm"
	"halts/symex/drive/tape"
)

// Comparison is a condition on the start of a run.
type Comparison struct {
	Op          llvm.Op // Equal, NotEqual, Less or LessEqual
	Left, Right Quantity
}

// Quantity is a value at the start of a run. It begins with the parameter or with the global's address,
// does each load, and adds Constant. With neither it is just Constant.
type Quantity struct {
	Parameter int // a register, or -1
	Global    *llvm.Global
	Loads     []Load
	Constant  lia.Num
}

// Load reads at an offset from a pointer.
type Load struct {
	Offset int64
	Type   llvm.Type
}

// require ends the run unless it starts as the comparison says.
func (m *Machine) require(c Comparison, index int) {
	context := m.context
	m.context = uint64(index + 1)
	left, isHuge := m.quantity(c.Left)
	right, isHugeToo := m.quantity(c.Right)
	m.demand(m.exact(m.compare(c.Op, tape.Type{Bits: 64, Signed: !isHuge && !isHugeToo}, left, right)))
	m.context = context
}

// quantity also reports whether the value needs all 64 bits without a sign.
func (m *Machine) quantity(q Quantity) (v value, isHuge bool) {
	var t llvm.Type
	if q.Global != nil {
		v = value{object: m.global(q.Global)}
	} else if q.Parameter >= 0 {
		v, t = m.registers[q.Parameter], m.Entry.Registers[q.Parameter].Type
	}
	for _, l := range q.Loads {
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
