package state

// A table of buckets is an array of pointers, each to a list of its own:
//
//	x->next = table[h];   // the bucket at h is opened: it gets a cell, and a segment or null
//	table[h] = x;         // once nothing else points into that list, it is stowed away again
//
// Its rest is Buckets, which says that each aligned pointer in a range that no cell overlaps is null, or
// the only pointer to a list that ends in null. Nothing else points at any node of that list, so the state
// needs no object for them, and may make a new segment whenever it opens the bucket. Whoever reads the rest
// in any other way must forget it: the nodes are then foreign memory.
//
// An array of zeros is such a table. So is an uninitialised one, with an empty range that grows as a loop
// sets its pointers. The range shrinks as a loop frees the lists.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state/facts"
)

// Table describes a rest of Buckets. It never changes, since objects share it.
type Table struct {
	From, To lia.Term // the offsets of the range; the bytes outside are arbitrary
	Nodes    Layout   // of the lists; the zero value says that all are empty
}

// table returns what the rest of o is as a table, or nil.
func (o *Object) table() *Table {
	switch {
	case o.Rest == Buckets:
		return o.Table
	case o.IsZeroed():
		return &Table{To: o.Size}
	case o.Rest == Uninitialised:
		return &Table{}
	}
	return nil
}

func (o *Object) setTable(t Table) { o.Rest, o.Table = Buckets, &t }

// maxOpen is the most cells for buckets that the normal form keeps in one object.
const maxOpen = 3

// isBucket reports whether a cell is for an open bucket. Such a cell is loose, but a part of the shape.
func (c *Cell) isBucket() bool { return c.Roams && IsSlot(c.Offset, c.Type) }

// IsSlot reports whether an access is to one of the aligned pointers of its object.
func IsSlot(offset lia.Term, t llvm.Type) bool {
	if t.Kind != llvm.Pointer {
		return false
	}
	_, aligned := offset.Divide(lia.Int(t.Size()))
	return aligned
}

func (c *Cell) isNullSlot() bool { return IsSlot(c.Offset, c.Type) && c.Value.Equal(Value{}) }

// MayBeTable reports whether the rest of o is buckets, if only empty ones, that no unknown pointer reaches.
func (o *Object) MayBeTable() bool {
	return o.table() != nil && !o.Dead && !o.Escaped && !o.Linked && o.Loan == nil
}

func (o *Object) hasBuckets() bool {
	return o.Rest == Buckets || slices.ContainsFunc(o.Loose, func(c Cell) bool { return c.isBucket() })
}

// inRange reports whether a slot surely lies in the range of a table.
func (s *State) inRange(t *Table, c Cell) bool {
	return s.Knowledge.Entails(lia.GE(c.Offset, t.From)) && s.Knowledge.Entails(lia.LE(c.Offset.PlusInt(c.Type.Size()), t.To))
}

// OpenBucket returns the cases of s in which the table b has the cell, for a slot that none overlaps.
// There are none if the slot may be out of range.
func (s *State) OpenBucket(b Base, c Cell) (cases []*State) {
	add := func(t *State, v Value) {
		o := t.Edit(b)
		c.Value, c.Roams, o.Modified, cases = v, true, true, append(cases, t)
		o.Insert(c)
	}
	if !s.inRange(s.Object(b).Table, c) {
		return nil
	}
	add(s.Clone(), Value{})
	if nodes := s.Object(b).Table.Nodes; nodes.Linked {
		t := s.Clone()
		length := t.Knowledge.Fresh(facts.AtLeast(lia.Int(1)), lia.Int(1))
		list := t.Allocate(Object{Size: lia.Const(nodes.Size), Rest: Arbitrary, Modified: true, Links: nodes.Links, Length: length})
		t.setLink(list, nodes.Next, Value{})
		add(t, nodes.to(list))
	}
	return cases
}

// stow closes the buckets of b that it can, except those that a variable still picks out.
func (f *folder) stow(b Base) (changed bool) {
	for i := 0; i < len(f.Object(b).Loose); i++ {
		c := f.Object(b).Loose[i]
		if !c.isBucket() || !f.Object(b).MayBeTable() || f.isPicked(b, c.Offset) {
			continue
		}
		if t, closes := f.closed(b, c); closes {
			o := f.Edit(b)
			o.Loose, o.Modified, changed, i = slices.Delete(o.Loose, i, i+1), true, true, i-1
			o.setTable(t)
		}
	}
	return changed
}

// closed returns what the table b is without the cell of an open bucket, if it can do without.
func (f *folder) closed(b Base, c Cell) (Table, bool) {
	t, k, start, end := *f.Object(b).table(), &f.Knowledge, c.Offset, c.Offset.PlusInt(c.Type.Size())
	switch isFreed := c.Value.Base == Dangling; {
	case k.Entails(lia.EQ(start, t.To)) && !isFreed:
		t.To = end
	case !f.inRange(&t, c):
		return t, false
	case isFreed && f.isPicked(b, start.PlusInt(-c.Type.Size())): // the loop goes down
		return Table{t.From, start, t.Nodes}, true
	case isFreed:
		return Table{end, t.To, t.Nodes}, true
	}
	if c.isNullSlot() {
		return t, true
	}
	closes := f.takeIn(c.Value, &t.Nodes)
	return t, closes
}

// isPicked reports whether a variable points at a slot of b, or is its index.
func (f *folder) isPicked(b Base, slot lia.Term) bool {
	return slices.ContainsFunc(f.roots()[:len(f.Live)+len(f.Tracked)], func(v Value) bool {
		if v.Base == None {
			v = Value{Base: b, Indexed: true, Term: v.Term.Scale(lia.Int(f.World.Target.Pointer().Size()))}
		}
		same := lia.EQ(v.Term, slot)
		return v.Base == b && v.Indexed && f.Knowledge.Holds(same) && f.Knowledge.Entails(same)
	})
}

// takeIn gives up a list that only a bucket points at, if it has the table's layout or is its first.
func (f *folder) takeIn(first Value, nodes *Layout) bool {
	if first.Base <= 0 || f.references[first.Base] != 1 {
		return false
	}
	o := f.Object(first.Base)
	if !nodes.Linked {
		*nodes = listLayout(o, first)
	}
	exit, known := f.linkAt(o, nodes.Next)
	isList := nodes.Linked && f.fits(first.Base, nodes.Links) && o.Size.Is(nodes.Size) && first.Equal(nodes.to(first.Base))
	holdsData := func(c Cell) bool { return c.Value.Base.IsObject() && !f.Object(c.Value.Base).IsConstant() }
	if !isList || !known || !exit.Equal(Value{}) || o.Loan != nil || slices.ContainsFunc(o.Cells, holdsData) {
		return false
	}
	for _, c := range o.Cells {
		f.Escape(c.Value.Base)
	}
	f.references[first.Base] = 0
	return true
}

// listLayout guesses the layout of a table's nodes from its first list. In a single node the link is
// the last null pointer.
func listLayout(o *Object, first Value) (l Layout) {
	l.Size, _ = FixedOffset(o.Size)
	if o.Linked {
		l.Links = Links{Linked: !o.Tree && !o.Doubly, Next: o.Next, Head: o.Head}
		return l
	}
	for _, c := range o.Cells {
		if head, fixed := FixedOffset(first.Term); fixed && c.isNullSlot() {
			l.Links = Links{Linked: true, Next: c.Start(), Head: head}
		}
	}
	return l
}

// tidyBuckets forgets all but the newest open buckets of b.
func (s *State) tidyBuckets(b Base) {
	excess := -maxOpen
	for _, c := range s.Object(b).Loose {
		if c.isBucket() {
			excess++
		}
	}
	s.Forget(b, func(c *Cell) bool {
		if c.isBucket() {
			excess--
		}
		return c.isBucket() && excess >= 0
	})
}

// alignTables makes both objects b tables of one layout, if one is a table and the other can be.
func (a *Alignment) alignTables(b Base) {
	x, y := a.Old.Object(b), a.New.Object(b)
	if x.Rest != Buckets && y.Rest != Buckets || x.table() == nil || y.table() == nil {
		return
	}
	old, next := *x.table(), *y.table()
	if a.Changed = a.Changed || x.Rest != Buckets || !old.Nodes.Linked && next.Nodes.Linked; !old.Nodes.Linked {
		old.Nodes = next.Nodes
	}
	if next.Nodes.Linked && next.Nodes != old.Nodes {
		a.New.ForgetRest(b)
		return
	}
	next.Nodes = old.Nodes
	a.Old.Edit(b).setTable(old)
	a.New.Edit(b).setTable(next)
}
