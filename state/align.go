package state

import (
	"slices"

	"halts/llvm"
)

// Alignment is two states of one shape, weakened until they differ only in their terms.
type Alignment struct {
	// Old and New are the weakened states.
	Old, New *State
	// OldFull and NewFull are the states before they were weakened, with a cell added where the
	// other has one for bytes that were in their rest.
	OldFull, NewFull *State
	// Changed reports whether Old differs from the state that was given.
	Changed bool
}

// Align aligns copies of two normal states of one shape. With grow, the old one may gain cells;
// without, a sequence of merges only loses cells, and so comes to an end.
func Align(old, next *State, grow bool) *Alignment {
	a := &Alignment{Old: old.Clone(), New: next.Clone()}
	a.shareStatics()
	bases := a.Old.Bases()
	for _, b := range bases {
		if x, y := a.Old.Object(b), a.New.Object(b); x != y && !x.Linked && x.Size.IsConst() {
			a.New.addCellsLike(b, x)
			a.Changed = grow && x.Rest != Arbitrary && a.Old.addCellsLike(b, y) || a.Changed
		}
		a.New.addStretchLike(b, a.Old)
		a.Changed = grow && a.Old.addStretchLike(b, a.New) || a.Changed
	}
	a.OldFull, a.NewFull = a.Old.Clone(), a.New.Clone()
	for _, b := range bases {
		if a.Old.Object(b) != a.New.Object(b) {
			a.alignTables(b)
			a.alignCells(b)
			a.alignStretches(b)
		}
	}
	a.shareStatics()
	for _, b := range a.Old.Bases() {
		a.alignFlags(b)
	}
	a.alignRoots()
	return a
}

// shareStatics lists each global in both states that either has.
func (a *Alignment) shareStatics() {
	for _, pair := range [2][2]*State{{a.Old, a.New}, {a.New, a.Old}} {
		for _, e := range pair[0].statics {
			if _, present := pair[1].findStatic(e.base); !present {
				pair[1].put(e.base, pair[1].Object(e.base))
			}
		}
	}
}

// addCellsLike gives b a cell for each of the other object's fields that lies in its rest, and
// reports whether there was one.
func (s *State) addCellsLike(b Base, other *Object) bool {
	added := false
	for _, c := range other.Cells {
		o := s.Object(b)
		if from, to := o.Overlapping(c.Start(), c.End()); from < to || c.Indexed || !c.Value.Base.IsAddress() {
			continue
		}
		known := true
		switch {
		case o.Rest == Buckets:
			known = false
		case o.Rest == Arbitrary || len(o.Loose) > 0:
			known = c.Type.Kind != llvm.Pointer || o.Rest == Arbitrary && len(o.Loose) == 0
			c.Value = s.ArbitraryValue(c.Type)
		case o.Rest == Initial:
			c.Value, known = s.World.InitialValue(o, c.Start(), c.Type)
		default:
			known = c.Type.Kind != llvm.Pointer
			c.Value = s.arbitraryIn(c.Type, s.World.InputRange(c.Type))
		}
		if known && c.Value.Base.IsAddress() && c.Type.Bits <= 128 {
			s.Edit(b).Insert(c)
			added = true
		}
	}
	return added
}

// alignCells leaves both objects b with just the paired cells, in the same places.
func (a *Alignment) alignCells(b Base) {
	x, y := a.Old.Object(b), a.New.Object(b)
	var cells, loose [2][]Cell
	kept := [2]map[*Cell]bool{{}, {}}
	for i, j := range partners(x, y) {
		if j < 0 || x.cell(i).Value.Step != y.cell(j).Value.Step && !a.Old.isSingle(x) && !a.New.isSingle(y) {
			a.Changed = true
			continue
		}
		c, d := *x.cell(i), *y.cell(j)
		kept[0][x.cell(i)], kept[1][y.cell(j)] = true, true
		if a.alignBases(&c.Value, &d.Value); c.Value.Step != d.Value.Step && !a.New.isSingle(y) {
			c.Value.Step, a.Changed = d.Value.Step, true
		}
		d.Value.Step = c.Value.Step
		if i < len(x.Cells) && c.Offset.Equal(d.Offset) {
			cells[0], cells[1] = append(cells[0], c), append(cells[1], d)
		} else {
			loose[0], loose[1] = append(loose[0], c), append(loose[1], d)
			a.Changed = a.Changed || i < len(x.Cells)
		}
	}
	for side, s := range [2]*State{a.Old, a.New} {
		o := [2]*Object{x, y}[side]
		var lost []Cell
		for c := range o.AllCells {
			if !kept[side][c] {
				lost = append(lost, *c)
			}
		}
		o = s.Edit(b)
		o.Cells, o.Loose = cells[side], loose[side]
		s.lose(b, lost)
	}
	if x.Rest != a.Old.Object(b).Rest || a.Old.Object(b).Rest != a.New.Object(b).Rest {
		a.Changed = a.Changed || x.Rest != Arbitrary
		a.Old.ForgetRest(b)
		a.New.ForgetRest(b)
	}
}

func (a *Alignment) alignBases(old, next *Value) {
	if old.Base != next.Base {
		a.Changed = a.Changed || old.Base != Unknown
		old.Base, next.Base = Unknown, Unknown
	}
}

// alignFlags gives both objects each flag that either has. The two states have the same pointers,
// so all that an escaped object points at has still escaped.
func (a *Alignment) alignFlags(b Base) {
	x, y := a.Old.Object(b), a.New.Object(b)
	if x.Escaped == y.Escaped && x.Modified == y.Modified && x.Held == y.Held {
		a.Changed = a.Changed || x.Escaped != a.OldFull.Object(b).Escaped
		return
	}
	x, y = a.Old.Edit(b), a.New.Edit(b)
	x.Escaped, x.Modified, x.Held = x.Escaped || y.Escaped, x.Modified || y.Modified, x.Held || y.Held
	y.Escaped, y.Modified, y.Held = x.Escaped, x.Modified, x.Held
	before := a.OldFull.Object(b)
	a.Changed = a.Changed || x.Escaped != before.Escaped || x.Modified != before.Modified || x.Held != before.Held
}

func (a *Alignment) alignRoots() {
	a.Changed = a.Changed || a.New.Clobbered && !a.Old.Clobbered
	a.Old.Clobbered = a.Old.Clobbered || a.New.Clobbered
	a.New.Clobbered = a.Old.Clobbered
	old, next := a.Old.roots(), a.New.roots()
	if !slices.EqualFunc(old, next, func(v, w Value) bool { return v.Base == w.Base }) {
		for i := range old {
			a.alignBases(&old[i], &next[i])
		}
		a.Old.setRoots(old)
		a.New.setRoots(next)
	}
}
