package rules

// A scan that has no bound of its own may be stopped by an element that an earlier round has put there:
//
//	while (a[i] < pivot) i++;   // stops at the element that was last swapped to the right
//	while (a[j] > pivot) j--;   // and this at the one that was swapped to the left
//
// A merge keeps that if both states have a cell for each of the two stores, with an offset that it can
// relate to i and j. So these cells roam, and one that the other store overwrites lives on as a twin
// of the new one. A twin only says a second time what is true.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state"
)

// roams reports whether the cell for an access may be a sentinel, or is for a bucket.
func (m *Machine) roams(at state.Value, t llvm.Type, v state.Value) bool {
	return m.Sentinels && at.Indexed && t.Kind == llvm.Integer && v.Base == state.None || m.mayBeBucket(at, t)
}

// withTwin adds the twin of a new cell, if it replaces one of another store.
func withTwin(twins []state.Cell, cell state.Cell, replaced *state.Cell) []state.Cell {
	if !cell.Roams || cell.Type.Kind != llvm.Integer || replaced.Writer == nil || replaced.Writer == cell.Writer {
		return twins
	}
	cell.Writer = replaced.Writer
	return append(twins, cell)
}

// stopsScan reports whether the read that has met a cell is the test of a loop. It then leaves a cell of
// its own, as it does for any other element at which it stops.
func (m *Machine) stopsScan(c state.Cell) bool {
	p := m.path
	return c.Roams && c.Type.Kind == llvm.Integer && m.Flows[p.Function].HeadOf[p.Block.Index] != nil
}

// meetSentinels compares a scan's position with each cell that may stop it, however far away that still
// is, so that a merge learns of the limit. Cells at one place have one value. It reports whether the path goes on.
func (m *Machine) meetSentinels(at state.Value, t llvm.Type) bool {
	var values []lia.Term
	for _, c := range m.path.Object(at.Base).Loose {
		if m.stopsScan(c) && c.Type == t && c.Value.Base == state.None && m.maySplit() && m.test(lia.EQ(at.Term, c.Offset)) {
			values = append(values, c.Value.Term)
		}
	}
	return !slices.ContainsFunc(values, func(v lia.Term) bool { return !m.assume(lia.EQ(v, values[0])) })
}
