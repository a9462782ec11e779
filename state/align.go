package state

// Alignment prepares two states of one shape for a comparison of their numbers. It weakens both until they have
// the same cells and flags, and so the same slots:
//
//	old:   a[0] = 0   a[1] = 7   rest zero
//	next:  a[0] = 1              rest zero
//
// Here next gets a cell a[1] = 0, which its rest has implied. A cell that finds no partner (pair.go) is
// dropped.
//
// Each step keeps or adds concrete states. A new cell only spells out what the rest says. Dropping a cell makes
// the rest arbitrary, and lets what the cell pointed at escape. A flag is only ever set, and each flag allows
// more. Alignment.Changed records whether the old state had to give way, since it then does not cover the new
// one as it is.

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
	old, next := pairedCells{from: map[*Cell]bool{}}, pairedCells{from: map[*Cell]bool{}}
	for i, j := range partners(x, y) {
		if j < 0 || x.cell(i).Value.Step != y.cell(j).Value.Step && !a.Old.isSingle(x) && !a.New.isSingle(y) {
			a.Changed = true
			continue
		}
		c, d := *x.cell(i), *y.cell(j)
		a.alignBases(&c.Value, &d.Value)
		if c.Value.Step != d.Value.Step && !a.New.isSingle(y) { // the old segment has one node, so any step is true of it
			c.Value.Step = d.Value.Step
			a.Changed = true
		}
		d.Value.Step = c.Value.Step
		wasFixed := i < len(x.Cells)
		isFixed := wasFixed && c.Offset.Equal(d.Offset)
		a.Changed = a.Changed || wasFixed && !isFixed
		old.add(x.cell(i), c, isFixed)
		next.add(y.cell(j), d, isFixed)
	}
	a.Old.keepOnly(b, old)
	a.New.keepOnly(b, next)
	if x.Rest != a.Old.Object(b).Rest || a.Old.Object(b).Rest != a.New.Object(b).Rest {
		a.Changed = a.Changed || x.Rest != Arbitrary
		a.Old.ForgetRest(b)
		a.New.ForgetRest(b)
	}
}

// pairedCells is the cells of one object that have a partner, in the order of the pairs.
type pairedCells struct {
	fixed, loose []Cell
	from         map[*Cell]bool // the cells of the object that they are copies of
}

func (p *pairedCells) add(original *Cell, aligned Cell, isFixed bool) {
	p.from[original] = true
	if isFixed {
		p.fixed = append(p.fixed, aligned)
	} else {
		p.loose = append(p.loose, aligned)
	}
}

// keepOnly gives b the paired cells, and accounts for the loss of its others.
func (s *State) keepOnly(b Base, paired pairedCells) {
	var lost []Cell
	for c := range s.Object(b).AllCells {
		if !paired.from[c] {
			lost = append(lost, *c)
		}
	}
	o := s.Edit(b)
	o.Cells, o.Loose = paired.fixed, paired.loose
	s.lose(b, lost)
}

// alignBases gives two values one base. In states of one shape they can differ only as None and Unknown do, and
// Unknown covers both.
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
	x.Escaped = x.Escaped || y.Escaped
	x.Modified = x.Modified || y.Modified
	x.Held = x.Held || y.Held
	y.Escaped = x.Escaped
	y.Modified = x.Modified
	y.Held = x.Held
	before := a.OldFull.Object(b)
	a.Changed = a.Changed || x.Escaped != before.Escaped || x.Modified != before.Modified || x.Held != before.Held
}

// alignRoots aligns what lies outside the objects.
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
