package rules

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state"
	"halts/state/facts"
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
	if !at.Term.IsConst() && m.enumerates(at.Term) && (len(m.near(o, at.Term, size)) > maxAliases || o.Rest == state.Initial && !o.IsZeroed()) {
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
	m.escapeContents(o)
	return m.remember(at, t, m.path.ArbitraryValue(t))
}

// echo records a terminator again, as the cell that this read has found. A search for the end of a
// string stops at the known terminator or at an earlier one. With the echo, both ways have a zero at
// the result, so their merge has too, and a second search gets no further than the first.
func (m *Machine) echo(at state.Value, c state.Cell) {
	isTerminator := m.Echoes && c.Type.Kind == llvm.Integer && c.Value.Equal(state.Value{}) && !at.Term.IsConst()
	if c.Site != m.instr && (isTerminator || m.stopsScan(c)) {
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
	case o.Kind == state.Global && !o.Modified && !o.Global.Static && !o.Global.Opaque && t.Kind == llvm.Integer && m.Mode == Exact:
		return m.remember(at, t, m.uninitialised(t, llvm.Origin{Global: m.OriginalGlobal(o.Global)}, at.Term))
	}
	return m.remember(at, t, m.path.ArbitraryValue(t))
}

// remember records a value that was read, so that the next read gives the same.
func (m *Machine) remember(at state.Value, t llvm.Type, v state.Value) state.Value {
	m.path.Edit(at.Base).Insert(state.Cell{Offset: at.Term, Type: t, Indexed: at.Indexed, Roams: m.roams(at, t, v), Value: v, Site: m.instr})
	return v
}

// run is a stretch of a table whose entries are treated as one.
type run struct {
	last   lia.Num // the offset of its last entry
	base   state.Base
	values facts.Interval
}

// The limits on the entries of a table that are looked at, and on the cases that a read of it has.
const (
	maxTable     = 1024
	maxTableRuns = 8
)

// readTable reads at a symbolic offset in an object whose entries are all constants. It forks for
// each entry of a small table, and for each stretch between the zeros of a large one.
func (m *Machine) readTable(at state.Value, t llvm.Type) (state.Value, bool) {
	entries, known := m.tableEntries(at, t)
	if !known {
		return state.Value{}, false
	}
	isZero := func(r run) bool { return r.values.Fixed() && r.values.Low.IsZero() }
	for _, alike := range []func(a, b run) bool{
		func(a, b run) bool { return a.values.Fixed() && b.values.Within(a.values) },
		func(a, b run) bool { return a.base == state.None && isZero(a) == isZero(b) },
		func(a, b run) bool { return a.base == state.None },
	} {
		runs := []run{entries[0]}
		for _, entry := range entries[1:] {
			if last := &runs[len(runs)-1]; last.base == entry.base && alike(*last, entry) {
				last.last, last.values = entry.last, last.values.Hull(entry.values)
			} else {
				runs = append(runs, entry)
			}
		}
		if len(runs) > maxTableRuns || len(runs) > 1 && !m.maySplit() {
			continue
		}
		for len(runs) > 1 && !m.test(lia.LE(at.Term, lia.Constant(runs[0].last))) {
			runs = runs[1:]
		}
		if runs[0].values.Fixed() {
			return state.Value{Base: runs[0].base, Term: lia.Constant(runs[0].values.Low)}, true
		}
		return state.Int(m.path.Knowledge.Arbitrary(runs[0].values)), true // a cell for it would hide the table
	}
	return state.Value{}, false
}

// tableEntries returns a run for each offset that the access may have.
func (m *Machine) tableEntries(at state.Value, t llvm.Type) ([]run, bool) {
	o, stride := m.path.Object(at.Base), at.Term.Content()
	size, sized := state.FixedOffset(o.Size)
	if !sized || at.Term.IsConst() || o.Kind == state.Foreign {
		return nil, false
	}
	first, last := lia.Num{}, lia.Int(size-t.Size())
	if r := m.path.Knowledge.Range(at.Term); r.Bounded() {
		first, last = first.Max(r.Low), last.Min(r.High)
	}
	var entries []run
	for offset := first.Add(at.Term.Const.Sub(first).Mod(stride)); !last.Less(offset); offset = offset.Add(stride) {
		start, _ := offset.Int64()
		var v state.Value
		known := false
		if from, to := o.Overlapping(start, start+t.Size()); from < to {
			c := o.Cells[from]
			v, known = c.Value, c.Start() == start && c.Type == t
		} else if o.Rest == state.Initial {
			v, known = m.InitialValue(o, start, t)
		}
		values := m.path.Knowledge.Range(v.Term)
		if !known || !values.Fixed() && v.Base != state.None || len(entries) == maxTable {
			return nil, false
		}
		entries = append(entries, run{offset, v.Base, values})
	}
	m.path.Knowledge.Budget.Spend(len(entries))
	return entries, len(entries) > 0
}
