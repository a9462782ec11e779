package rules

// This file takes values apart into bytes and puts them together, for accesses that do not line up with the
// cells:
//
//	uint32_t x = n; c = ((uint8_t *)&x)[1];   // c is (n / 256) mod 256
//
// Every target is little-endian, so that is exact for a number in the range of its type. The bytes of anything
// else are arbitrary, and an object escapes when its address is taken apart.

import (
	"halts/lia"
	"halts/llvm"
	"halts/state"
)

// maxPiece is the most bytes that one cell stands for, and so the size of a block that is copied
// or filled cell by cell.
const maxPiece = 4096

func bytesType(n int64) llvm.Type { return llvm.Unsigned(int(8 * n)) }

// slice returns the bytes of the cell from start up to end, as an unsigned cell.
func (m *Machine) slice(c state.Cell, start, end int64) state.Cell {
	k, t := &m.path.Knowledge, c.Value.Term
	piece := state.Cell{Offset: lia.Const(start), Type: bytesType(end - start), Indexed: c.Indexed, Site: c.Site}
	holds := k.Entails
	if m.enumerates(t) {
		holds = m.decide
	}
	least, greatest := lia.Constant(c.Type.Min()), lia.Constant(c.Type.Max())
	if !c.Value.Base.IsAddress() || !holds(lia.GE(t, least)) || !holds(lia.LE(t, greatest)) {
		m.path.Escape(c.Value.Base)
		piece.Value.Term = m.arbitrary(m.ValueRange(piece.Type))
		return piece
	}
	piece.Value.Term = k.Mod(k.FloorDiv(t, lia.Pow2(int(8*(start-c.Start())))), lia.Pow2(int(piece.Type.Bits)))
	return piece
}

// clip returns the part of the cell that lies from start up to end.
func (m *Machine) clip(c state.Cell, start, end int64) state.Cell {
	if start <= c.Start() && c.End() <= end {
		return c
	}
	return m.slice(c, max(start, c.Start()), min(end, c.End()))
}

// pieces returns cells for the bytes of o from start up to end, in order. A gap between the
// object's cells is filled from its initial data if it has that, and else by fill, if not nil.
func (m *Machine) pieces(o *state.Object, start, end int64, fill func(start, end int64) state.Value) []state.Cell {
	var cells []state.Cell
	plain := func(start, end int64) {
		if start < end && o.Rest == state.Initial {
			cells = append(cells, state.Cell{Offset: lia.Const(start), Type: bytesType(end - start)})
		} else if start < end && fill != nil {
			cells = append(cells, state.Cell{Offset: lia.Const(start), Type: bytesType(end - start), Value: fill(start, end)})
		}
	}
	gap := func(start, end int64) {
		if o.Rest == state.Initial && start < end {
			for _, d := range o.Data(start, end) {
				c := m.clip(state.Cell{Offset: lia.Const(d.Offset), Type: d.Value.Type, Value: m.Constant(d.Value)}, start, end)
				plain(start, c.Start())
				cells, start = append(cells, c), c.End()
			}
		}
		plain(start, end)
	}
	from, to := o.Overlapping(start, end)
	for _, c := range append([]state.Cell(nil), o.Cells[from:to]...) {
		c = m.clip(c, start, end)
		gap(start, c.Start())
		cells, start = append(cells, c), c.End()
	}
	gap(start, end)
	return cells
}

// assemble reads a value at a constant offset, where no loose cell is.
func (m *Machine) assemble(at state.Value, start int64, t llvm.Type) state.Value {
	o, end := m.path.Object(at.Base), start+t.Size()
	if from, to := o.Overlapping(start, end); from == to && (o.Rest != state.Initial || o.IsZeroed()) {
		return m.readRest(at, t)
	}
	cells := m.pieces(o, start, end, func(start, end int64) state.Value {
		return m.readRest(state.Value{Base: at.Base, Term: lia.Const(start)}, bytesType(end-start))
	})
	if len(cells) == 1 && cells[0].Type != bytesType(t.Size()) {
		return m.convert(cells[0].Value, cells[0].Type, t)
	}
	var sum lia.Term
	for _, c := range cells {
		sum = sum.AddScaled(m.slice(c, c.Start(), c.End()).Value.Term, lia.Pow2(int(8*(c.Start()-start))))
	}
	// Even where conversions keep the value, these bits are negative in a signed type.
	if t.Signed && m.decide(lia.GT(sum, lia.Constant(t.Max()))) {
		if m.Ints == llvm.IntsMath && len(cells) == 1 { // unless the program has stored them as one unsigned number
			return m.path.ArbitraryValue(t)
		}
		sum = sum.Plus(lia.Pow2(int(8 * t.Size())).Neg())
	}
	if t.Signed {
		return state.Int(m.wrap(sum, t))
	}
	return m.convert(state.Int(sum), bytesType(t.Size()), t)
}
