package rules

// A read compares its offset with the cells of its object. If it is at the same bytes as one, it has that
// cell's value. If it is apart from all, it reads the object's rest. Where both are possible, the path may
// fork:
//
//	s[n] = 0;
//	while (s[i]) i++;   // one path has i == n and reads 0; the other has i != n, which becomes i < n
//
// When the read may overlap a cell in some other way, its value is arbitrary. That may be any pointer that the
// object holds, so all of those escape. A new value is remembered as a cell, which is true until a write may
// touch it (write.go).

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state"
)

// overlap is how an access relates to a cell.
type overlap uint8

const (
	disjoint overlap = iota
	same             // they are the same bytes
	unclear
)

// maxAliases is the most cells at constant offsets for which an access at a symbolic one forks.
const maxAliases = 4

// relate finds out how size bytes at the offset relate to the cell. It forks if that may pay, which
// is above all for a constant: the terminator of a string, or a sentinel.
func (m *Machine) relate(offset lia.Term, size int64, c *state.Cell, mayFork bool) overlap {
	k := &m.path.Knowledge
	k.Budget.Spend(1)
	gap, width := k.Simplify(offset.Sub(c.Offset)), c.Type.Size()
	// The gaps at which they overlap are those from 1 - size to width - 1 that the stride allows.
	least, greatest := lia.Int(1-size), lia.Int(width-1)
	if stride := gap.Content(); !gap.IsConst() {
		least, greatest = least.Add(gap.Const.Sub(least).Mod(stride)), greatest.Sub(greatest.Sub(gap.Const).Mod(stride))
	}
	if r := k.Range(gap); greatest.Less(least) || r.HasLow && greatest.Less(r.Low) || r.HasHigh && r.High.Less(least) {
		return disjoint
	}
	holds := k.Entails
	if mayFork && (m.Mode != Abstract || m.maySplit() && (m.Thorough || c.Value.Term.IsConst())) {
		holds = m.test
	}
	equal := lia.EQ(gap, lia.Term{})
	switch {
	case size == width && holds(equal):
		return same
	case least.IsZero() && greatest.IsZero() && holds(equal.Not()):
		return disjoint
	case holds(lia.LT(gap, lia.Constant(least))) || holds(lia.GT(gap, lia.Constant(greatest))):
		return disjoint
	}
	return unclear
}

// near returns the cells at constant offsets that size bytes at the offset may overlap.
func (m *Machine) near(o *state.Object, offset lia.Term, size int64) []state.Cell {
	r := m.path.Knowledge.Range(offset)
	start, end := int64(-1<<62), int64(1<<62)
	if n, fixed := state.FixedOffset(lia.Constant(r.Low)); fixed && r.HasLow {
		start = n
	}
	if n, fixed := state.FixedOffset(lia.Constant(r.High)); fixed && r.HasHigh {
		end = n + size
	}
	from, to := o.Overlapping(start, end)
	return o.Cells[from:to]
}

// settle pins a symbolic offset, if the machine is exact and there is too much to compare it with.
func (m *Machine) settle(at state.Value, size int64) lia.Term {
	o := m.path.Object(at.Base)
	if at.Term.IsConst() || !m.enumerates(at.Term) {
		return at.Term
	}
	if len(m.near(o, at.Term, size)) > maxAliases || o.Rest == state.Initial && !o.IsZeroed() {
		return lia.Constant(m.pin(at.Term))
	}
	return at.Term
}

// read returns the value at a location.
func (m *Machine) read(at state.Value, t llvm.Type) state.Value {
	o, size := m.path.Object(at.Base), t.Size()
	at.Term = m.settle(at, size)
	start, fixed := state.FixedOffset(at.Term)
	candidates, certain := o.Loose, true
	if size == 1 && !fixed && m.Mode == Abstract {
		m.expectTerminator(o, at.Term)
	}
	if near := m.near(o, at.Term, size); !fixed && len(near) <= maxAliases {
		candidates = slices.Concat(near, o.Loose)
	} else if fixed && len(near) == 1 && near[0].Start() == start && near[0].Type.Size() == size {
		return m.convert(near[0].Value, near[0].Type, t)
	}
	for _, c := range slices.Backward(candidates) {
		switch m.relate(at.Term, size, &c, true) {
		case same:
			m.echo(at, c)
			return m.convert(c.Value, c.Type, t)
		case unclear:
			certain = false
		}
	}
	switch {
	case certain && fixed && m.Thorough && o.IsZeroed() && !o.IsConstant() && len(m.near(o, at.Term, size)) == 0:
		return m.remember(at, t, state.Value{}) // a write at an unknown index elsewhere would lose it
	case certain && fixed:
		return m.assemble(at, start, t)
	case certain && len(m.near(o, at.Term, size)) <= maxAliases && (o.Rest != state.Initial || o.IsZeroed()):
		return m.readRest(at, t)
	case len(o.Loose) == 0:
		if v, known := m.readTable(at, t); known {
			return v
		}
	}
	if near := m.near(o, at.Term, size); size == 1 && len(near) > maxAliases {
		if i := slices.IndexFunc(near, state.Cell.IsTerminator); i >= 0 && m.relate(at.Term, size, &near[i], true) == same {
			return state.Value{}
		}
	}
	m.escapeContents(o)
	return m.remember(at, t, m.path.ArbitraryValue(t))
}

// expectTerminator suggests to the next merge that a scan stays before a zero byte which lies ahead. In its
// first rounds it is too far from that byte to test for it.
func (m *Machine) expectTerminator(o *state.Object, offset lia.Term) {
	p := m.path
	for c := range o.AllCells {
		if before := lia.LT(offset, c.Offset); c.IsTerminator() && p.Knowledge.Holds(before) {
			p.guards = &guard{before, p.guards}
			return
		}
	}
}

// echo records a terminator again, as the cell that this read has found. A search for the end of a
// string stops at the known terminator or at an earlier one. With the echo, both ways have a zero at
// the result, so their merge has too, and a second search gets no further than the first.
func (m *Machine) echo(at state.Value, c state.Cell) {
	isZero := c.Type.Kind == llvm.Integer && c.Value.Equal(state.Value{}) && !at.Term.IsConst()
	if c.Site != m.instr && (isZero && (m.Echoes || m.path.Function.Model && m.Mode == Abstract) || m.stopsScan(c)) {
		m.remember(at, c.Type, c.Value)
	}
}

// escapeContents lets all that the object points at escape, before a part of it that we cannot name
// is read.
func (m *Machine) escapeContents(o *state.Object) {
	for c := range o.AllCells {
		m.path.Escape(c.Value.Base)
	}
	m.path.EscapeData(o)
}

// readRest reads bytes that no cell covers and that hold no initial data.
func (m *Machine) readRest(at state.Value, t llvm.Type) state.Value {
	switch o := m.path.Object(at.Base); {
	case o.Rest == state.Initial:
		return state.Value{}
	case o.Rest == state.Uninitialised && t.Kind == llvm.Pointer:
		return state.Value{Base: state.Wild}
	case o.Rest == state.Uninitialised:
		return m.remember(at, t, m.uninitialised(t, o.Origin, at.Term))
	case m.Mode == Exact && t.Kind == llvm.Integer && isSetFromOutside(o):
		return m.remember(at, t, m.uninitialised(t, llvm.Origin{Global: m.OriginalGlobal(o.Global)}, at.Term))
	}
	return m.remember(at, t, m.path.ArbitraryValue(t))
}

// isSetFromOutside reports whether o is a global that still holds what other files have put there. An
// exact path takes that as an input.
func isSetFromOutside(o *state.Object) bool {
	return o.Kind == state.Global && !o.Modified && !o.Global.Static && !o.Global.Opaque
}

// remember records a value that was read, so that the next read gives the same.
func (m *Machine) remember(at state.Value, t llvm.Type, v state.Value) state.Value {
	m.path.Edit(at.Base).Insert(m.newCell(at, t, v))
	return v
}

// newCell returns the cell that the instruction at hand makes for a value at a location.
func (m *Machine) newCell(at state.Value, t llvm.Type, v state.Value) state.Cell {
	return state.Cell{Offset: at.Term, Type: t, Indexed: at.Indexed, Roams: m.roams(at, t, v), Value: v, Site: m.instr}
}
