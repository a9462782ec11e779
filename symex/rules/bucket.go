package rules

import (
	"halts/lia"
	"halts/llvm"
	"halts/state"
)

// guardBuckets comes before each access to a table of buckets (state/bucket.go). It opens the bucket that a
// load reads, so no other rule reads such a rest. Any access but one to a bucket or a field gives the table up.
func (m *Machine) guardBuckets(at state.Value) {
	p, in := m.path, m.instr
	o := p.Object(at.Base)
	switch isPlain := (in.Op == llvm.Load || in.Op == llvm.Store) && !in.Volatile && o.MayBeTable(); {
	case isPlain && isField(o, at.Term, in.Type):
	case !isPlain || !state.IsSlot(at.Term, in.Type):
		p.ForgetRest(at.Base)
	case in.Op == llvm.Load:
		m.openBucket(at)
	}
}

// isField reports whether an access is to just the bytes of a cell at a constant offset.
func isField(o *state.Object, offset lia.Term, t llvm.Type) bool {
	start, fixed := state.FixedOffset(offset)
	return fixed && o.CellAt(start) != nil && o.CellAt(start).Type == t
}

// openBucket gives the bucket that a load reads a cell, unless it has one. If it may be one of the open buckets
// without surely being so, the table is given up.
func (m *Machine) openBucket(at state.Value) {
	p, t := m.path, m.instr.Type
	for c := range p.Object(at.Base).AllCells {
		switch m.relate(at.Term, t.Size(), c, true) {
		case same:
			return
		case unclear:
			p.ForgetRest(at.Base)
			return
		}
	}
	if !m.branch(p.OpenBucket(at.Base, state.Cell{Offset: at.Term, Type: t, Indexed: at.Indexed, Site: m.instr})) {
		p.ForgetRest(at.Base)
	}
}

// mayBeBucket reports whether an access may be to a table of buckets.
func (m *Machine) mayBeBucket(at state.Value, t llvm.Type) bool {
	o := m.path.Object(at.Base)
	return m.Buckets && (at.Indexed || o.Rest == state.Buckets) &&
		state.IsSlot(at.Term, t) && o.MayBeTable() && !isField(o, at.Term, t)
}
