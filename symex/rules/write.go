package rules

// A write adds a cell, and must remove all that it may have made false:
//
//	a[0] = 1; a[i] = 2;   // if i may be 0, the cell for a[0] is forgotten, or the path forks on i == 0
//
// A cell stays only if the write is shown to be apart from it. Other objects are apart by construction, with
// one exception: foreign memory and the objects that have escaped may be the same bytes. So a write to either
// side gives up the contents of the other (see written).

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state"
)

// write stores a value at a location.
func (m *Machine) write(at state.Value, t llvm.Type, v state.Value) {
	at.Term = m.settle(at, t.Size())
	m.carryOut(at.Base, m.planWrite(at, t, v))
}

// writePlan is what a write will do to its object. All decisions are made before any change, since a
// fork executes the write again.
type writePlan struct {
	cell        state.Cell
	twins       []state.Cell    // see sentinel.go
	overwritten []lia.Term      // the offsets of the cells that it replaces
	damaged     map[uint64]bool // those that it may overlap, by hash: it does no harm to forget a cell too many
	remains     []state.Cell    // at a constant offset: what is left of the cells that it covers in part
}

func (m *Machine) planWrite(at state.Value, t llvm.Type, v state.Value) writePlan {
	o, size := m.path.Object(at.Base), t.Size()
	w := writePlan{cell: m.newCell(at, t, v), damaged: map[uint64]bool{}}
	w.cell.Writer = m.instr
	compare := func(cells []state.Cell, mayFork bool) {
		for i := range cells {
			switch c := &cells[i]; m.relate(at.Term, size, c, mayFork) {
			case same:
				w.cell.Site, w.cell.Indexed = c.Site, c.Indexed
				w.overwritten = append(w.overwritten, c.Offset)
				w.twins = withTwin(w.twins, w.cell, c)
			case unclear:
				w.damaged[c.Offset.Hash(0)] = true
			}
		}
	}
	compare(o.Loose, true)
	near := m.near(o, at.Term, size)
	start, fixed := state.FixedOffset(at.Term)
	if !fixed {
		isWorthForks := m.Mode != Abstract || m.Thorough || !o.Size.IsConst()
		compare(near, len(near) == 1 || len(near) <= maxAliases && isWorthForks)
		return w
	}
	w.remains = m.remains(near, start, start+size)
	if len(near) == 1 && near[0].Type == t && near[0].Site != nil {
		w.cell.Site, w.cell.Indexed = near[0].Site, near[0].Indexed
	}
	return w
}

func (m *Machine) carryOut(b state.Base, w writePlan) {
	p, size := m.path, w.cell.Type.Size()
	p.Overwrite(b, w.cell.Offset, lia.Const(size), &w.cell)
	if start, fixed := state.FixedOffset(w.cell.Offset); fixed {
		replace(p.Edit(b), start, start+size, w.remains)
	}
	if len(w.damaged) > 0 {
		p.Forget(b, func(c *state.Cell) bool { return w.damaged[c.Offset.Hash(0)] })
	}
	o := p.Edit(b)
	if len(w.overwritten) > 0 {
		gone := func(c state.Cell) bool { return slices.ContainsFunc(w.overwritten, c.Offset.Equal) }
		o.Cells, o.Loose = slices.DeleteFunc(o.Cells, gone), slices.DeleteFunc(o.Loose, gone)
	}
	o.Loose = append(o.Loose, w.twins...)
	o.Insert(w.cell)
	m.written(b, w.cell)
}

// remains returns the parts of the overlapped cells that lie outside the bytes from start up to end.
func (m *Machine) remains(overlapped []state.Cell, start, end int64) []state.Cell {
	var parts []state.Cell
	if len(overlapped) > 0 {
		if first := overlapped[0]; first.Start() < start {
			parts = append(parts, m.slice(first, first.Start(), start))
		}
		if last := overlapped[len(overlapped)-1]; end < last.End() {
			parts = append(parts, m.slice(last, end, last.End()))
		}
	}
	return parts
}

// replace puts the remains in place of the cells that overlap the bytes from start up to end.
func replace(o *state.Object, start, end int64, remains []state.Cell) {
	from, to := o.Overlapping(start, end)
	o.Cells = slices.Replace(o.Cells, from, to, remains...)
}

// written accounts for a write to b: pointers of unknown origin may alias all that has escaped.
func (m *Machine) written(b state.Base, cells ...state.Cell) {
	p := m.path
	o := p.Edit(b)
	o.Modified = true
	if !o.Escaped {
		return
	}
	for _, c := range cells {
		p.Escape(c.Value.Base)
	}
	if b == state.Unknown {
		p.Clobber(func(other state.Base) bool { return other == state.Unknown })
	} else {
		p.Scramble(state.Unknown)
	}
}

// writeBlock executes MemCopy and MemSet.
func (m *Machine) writeBlock(in *llvm.Instr) Event {
	p := m.path
	size := p.Knowledge.Simplify(m.number(2))
	if m.decide(lia.EQ(size, lia.Term{})) {
		return next
	}
	if !m.require(lia.GT(size, lia.Term{}), MemoryError, func() string { return "the size may be negative" }) {
		return Stopped
	}
	source, valid := m.argument(1), true
	if in.Op == llvm.MemCopy {
		source, valid = m.locate(source, size, false)
		if !valid {
			return Stopped
		}
	}
	target, valid := m.locate(m.argument(0), size, true)
	if !valid {
		return Stopped
	}
	var cells []state.Cell // at offsets from the start of the block
	zeroes := in.Op == llvm.MemSet && p.Knowledge.Simplify(source.Term).Is(0)
	if in.Op == llvm.MemCopy {
		m.interrupt(source.Base)
		cells = m.contents(source, size)
	} else if zeroes && m.clearObject(target, size) {
		return next
	} else if n, fixed := state.FixedOffset(size); fixed && n <= maxPiece && in.Ask != llvm.Scribble {
		cells = m.filling(n, p.Knowledge.Simplify(m.number(1)))
	}
	m.overwrite(target, size, cells, zeroes)
	return next
}

// clearObject zeroes the target's whole object, if that is what the block is.
func (m *Machine) clearObject(target state.Value, size lia.Term) bool {
	p := m.path
	o := p.Object(target.Base)
	hasData := o.Global != nil && len(o.Global.Data) > 0 // its rest Initial would mean that data, and not zeros
	if o.Kind == state.Foreign || hasData || !target.Term.Is(0) || !p.Knowledge.Entails(lia.EQ(size, o.Size)) {
		return false
	}
	o = p.Edit(target.Base)
	o.Cells = nil
	o.Loose = nil
	o.Stretch = nil
	o.Rest = state.Initial
	m.written(target.Base)
	return true
}

// filling returns a cell of n bytes that all have one value.
func (m *Machine) filling(n int64, value lia.Term) []state.Cell {
	if !value.IsConst() && n > 8 || !m.path.Knowledge.EntailsWithin(value, state.TypeRange(bytesType(1))) {
		return nil
	}
	ones := bytesType(n).Max().Quo(lia.Int(255)) // 0x0101...01
	return []state.Cell{{Type: bytesType(n), Value: state.Int(value.Scale(ones)), Site: m.instr}}
}

// contents returns the cells that are known of a block, at offsets from its start.
func (m *Machine) contents(at state.Value, size lia.Term) []state.Cell {
	p := m.path
	o := p.Object(at.Base)
	var cells []state.Cell
	start, fixed := state.FixedOffset(at.Term)
	if n, sized := state.FixedOffset(size); fixed && sized && n <= maxPiece && len(o.Loose) == 0 {
		cells = m.pieces(o, start, start+n, nil)
	} else {
		end := at.Term.Add(size)
		for c := range o.AllCells {
			if m.isWithin(c, at.Term, end) {
				cells = append(cells, *c)
			} else if !m.isOutside(c, at.Term, end) {
				p.Escape(c.Value.Base)
			}
		}
		p.EscapeData(o)
	}
	for i := range cells {
		cells[i].Offset = cells[i].Offset.Sub(at.Term)
	}
	return cells
}

// isWithin reports whether a cell surely has only bytes from start up to end.
func (m *Machine) isWithin(c *state.Cell, start, end lia.Term) bool {
	k := &m.path.Knowledge
	return k.Entails(lia.GE(c.Offset, start)) && k.Entails(lia.LE(c.Offset.PlusInt(c.Type.Size()), end))
}

// isOutside reports whether a cell surely has none of the bytes from start up to end.
func (m *Machine) isOutside(c *state.Cell, start, end lia.Term) bool {
	k := &m.path.Knowledge
	return k.Entails(lia.LE(c.Offset.PlusInt(c.Type.Size()), start)) || k.Entails(lia.GE(c.Offset, end))
}

// overwrite makes the cells all that is known of a block. With zeroes, its other bytes are zero.
func (m *Machine) overwrite(at state.Value, size lia.Term, cells []state.Cell, zeroes bool) {
	p := m.path
	p.Overwrite(at.Base, at.Term, size, nil)
	start, fixed := state.FixedOffset(at.Term)
	n, sized := state.FixedOffset(size)
	if o := p.Object(at.Base); fixed && sized {
		remains := m.remains(m.near(o, at.Term, n), start, start+n)
		replace(p.Edit(at.Base), start, start+n, remains)
	}
	p.Forget(at.Base, func(c *state.Cell) bool { return !m.isOutside(c, at.Term, at.Term.Add(size)) })
	covered := int64(0) // by cells that lie side by side from the start of the block
	for _, c := range cells {
		if c.Offset.Is(covered) {
			covered += c.Type.Size()
		}
		c.Offset, c.Indexed = c.Offset.Add(at.Term), at.Indexed
		p.Edit(at.Base).Insert(c)
	}
	if !size.Is(covered) && !(zeroes && p.Object(at.Base).IsZeroed()) {
		p.ForgetRest(at.Base)
	}
	m.written(at.Base, cells...)
}
