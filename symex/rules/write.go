package rules

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state"
)

// write stores a value at a location.
func (m *Machine) write(at state.Value, t llvm.Type, v state.Value) {
	p, size := m.path, t.Size()
	at.Term = m.settle(at, size)
	o := p.Object(at.Base)
	cell := state.Cell{Offset: at.Term, Type: t, Indexed: at.Indexed, Roams: m.roams(at, t, v), Value: v, Site: m.instr, Writer: m.instr}
	start, fixed := state.FixedOffset(at.Term)

	// First come the decisions, then the changes.
	var overwritten []lia.Term
	var twins []state.Cell
	damaged := map[uint64]bool{} // by the hash of the offset: it does no harm to forget a cell too many
	compare := func(cells []state.Cell, mayFork bool) {
		for i := range cells {
			switch c := &cells[i]; m.relate(at.Term, size, c, mayFork) {
			case same:
				cell.Site, cell.Indexed, overwritten = c.Site, c.Indexed, append(overwritten, c.Offset)
				twins = withTwin(twins, cell, c)
			case unclear:
				damaged[c.Offset.Hash(0)] = true
			}
		}
	}
	compare(o.Loose, true)
	var remains []state.Cell
	if near := m.near(o, at.Term, size); !fixed {
		compare(near, len(near) <= maxAliases && (m.Mode != Abstract || m.Thorough || !o.Size.IsConst()) || len(near) == 1)
	} else if remains = m.remains(near, start, start+size); len(near) == 1 && near[0].Type == t && near[0].Site != nil {
		cell.Site, cell.Indexed = near[0].Site, near[0].Indexed
	}

	p.Overwrite(at.Base, at.Term, lia.Const(size), &cell)
	if fixed {
		replace(p.Edit(at.Base), start, start+size, remains)
	}
	if len(damaged) > 0 {
		p.Forget(at.Base, func(c *state.Cell) bool { return damaged[c.Offset.Hash(0)] })
	}
	if o = p.Edit(at.Base); len(overwritten) > 0 {
		gone := func(c state.Cell) bool { return slices.ContainsFunc(overwritten, c.Offset.Equal) }
		o.Cells, o.Loose = slices.DeleteFunc(o.Cells, gone), slices.DeleteFunc(o.Loose, gone)
	}
	o.Loose = append(o.Loose, twins...)
	o.Insert(cell)
	m.written(at.Base, cell)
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
	if o.Modified = true; !o.Escaped {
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
		if source, valid = m.locate(source, size, false); !valid {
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
	if o.Kind == state.Foreign || o.Global != nil && len(o.Global.Data) > 0 || !target.Term.Is(0) || !p.Knowledge.Entails(lia.EQ(size, o.Size)) {
		return false
	}
	o = p.Edit(target.Base)
	o.Cells, o.Loose, o.Stretch, o.Rest = nil, nil, nil, state.Initial
	m.written(target.Base)
	return true
}

// filling returns a cell of n bytes that all have one value.
func (m *Machine) filling(n int64, value lia.Term) []state.Cell {
	if !value.IsConst() && n > 8 || !m.path.Knowledge.EntailsWithin(value, state.TypeRange(bytesType(1))) {
		return nil
	}
	return []state.Cell{{Type: bytesType(n), Value: state.Int(value.Scale(bytesType(n).Max().Quo(lia.Int(255)))), Site: m.instr}}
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
		for c := range o.AllCells {
			if end := at.Term.Add(size); p.Knowledge.Entails(lia.GE(c.Offset, at.Term)) && p.Knowledge.Entails(lia.LE(c.Offset.PlusInt(c.Type.Size()), end)) {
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
