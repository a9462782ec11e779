package rules

// A read at an unknown index need not give an arbitrary value, if all the entries that it may meet are known:
//
//	static const char width[] = {1, 1, 2, 4};
//	i += width[kind & 3];   // at least 1, so the loop around it ends
//
// Neighbouring entries that are alike form a run, and the path forks once for each run. The value lies in an
// interval that holds all entries of its run, and the runs cover every offset that the access may have.

import (
	"halts/lia"
	"halts/llvm"
	"halts/state"
	"halts/state/facts"
)

// run is some neighbouring entries of a table that are treated as one.
type run struct {
	last   lia.Num // the offset of its last entry
	base   state.Base
	values facts.Interval
}

// maxTable is the most entries of a table that are looked at.
const maxTable = 1024

// maxTableRuns is the most cases that a read of a table has.
const maxTableRuns = 8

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
		runs := joinRuns(entries, alike)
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

// joinRuns joins each entry to the run before it, if the two are alike.
func joinRuns(entries []run, alike func(a, b run) bool) []run {
	runs := []run{entries[0]}
	for _, entry := range entries[1:] {
		if last := &runs[len(runs)-1]; last.base == entry.base && alike(*last, entry) {
			last.last, last.values = entry.last, last.values.Hull(entry.values)
		} else {
			runs = append(runs, entry)
		}
	}
	return runs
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
		v, known := m.entry(o, start, t)
		if twin := (llvm.Type{Kind: llvm.Integer, Signed: !t.Signed, Bits: t.Bits}); !known && t.Kind == llvm.Integer {
			// strcmp reads the chars of a literal as unsigned. The conversion of a constant needs no fork.
			if v, known = m.entry(o, start, twin); known && v.Base == state.None && v.Term.IsConst() {
				v = m.convert(v, twin, t)
			} else {
				return nil, false
			}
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

// entry returns the value at a constant offset, if the object has one of just that type there.
func (m *Machine) entry(o *state.Object, start int64, t llvm.Type) (state.Value, bool) {
	if from, to := o.Overlapping(start, start+t.Size()); from < to {
		c := o.Cells[from]
		return c.Value, c.Start() == start && c.Type == t
	} else if o.Rest == state.Initial {
		return m.InitialValue(o, start, t)
	}
	return state.Value{}, false
}
