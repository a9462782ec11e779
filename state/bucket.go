package state

// A table of buckets is an array of pointers, each to a list, a string or a record of its own:
//
//	x->next = table[h];   // the bucket at h is opened: it gets a cell, and a segment or null
//	table[h] = x;         // once nothing else points into that list, it is stowed away again
//
// Its rest is Buckets, which says that each aligned pointer in a range that no cell overlaps owns a part
// (part.go). Nothing else points at any block of that, so the state needs no objects for them, and may make
// new ones whenever it opens the bucket. Whoever reads the rest in any other way must forget it: the blocks
// are then foreign memory.
//
// An array of zeros is such a table. So is an uninitialised one, with an empty range that grows as a loop
// sets its pointers. The range shrinks as a loop frees them.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// Table describes a rest of Buckets. It never changes, since objects share it.
type Table struct {
	From, To lia.Term // the offsets of the range; the bytes outside are arbitrary
	Owns     Base     // a part, or None if all are null
}

// noBuckets is what a table owns whose range has always been empty.
const noBuckets = Wild

// table returns what the rest of o is as a table, or nil.
func (o *Object) table() *Table {
	switch {
	case o.Rest == Buckets:
		return o.Table
	case o.IsZeroed():
		return &Table{To: o.Size}
	case o.Rest == Uninitialised:
		return &Table{Owns: noBuckets}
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

func (o *Object) hasBuckets() bool { return o.Rest == Buckets || o.openBuckets() > 0 }

func (o *Object) openBuckets() (n int) {
	for i := range o.Loose {
		if o.Loose[i].isBucket() {
			n++
		}
	}
	return n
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
		c.Value = v
		c.Roams = true
		o.Modified = true
		cases = append(cases, t)
		o.Insert(c)
	}
	table := s.Object(b).Table
	if !s.inRange(table, c) {
		return nil
	}
	if s.covers(table, None) {
		add(s.Clone(), Value{})
	}
	if table.Owns.IsPart() {
		p, full := s.World.parts.named(table.Owns), s.Clone()
		block := full.allocatePart(p, false)
		for _, t := range full.withInnerBlocks(block) {
			add(t, p.to(block))
		}
	}
	return cases
}

// stow closes the buckets of b that it can, except a few that a variable still picks out. That may be by
// chance, as when a flag is 0.
func (f *folder) stow(b Base) (changed bool) {
	for i := 0; i < len(f.Object(b).Loose); i++ {
		c := f.Object(b).Loose[i]
		if !c.isBucket() || !f.Object(b).MayBeTable() {
			continue
		}
		if isCrowded := f.Object(b).openBuckets() >= maxOpen; !isCrowded && f.isPicked(b, c.Offset) {
			continue
		}
		if t, closes := f.closed(b, c); closes {
			o := f.Edit(b)
			o.Loose = slices.Delete(o.Loose, i, i+1)
			o.Modified = true
			changed = true
			i = i - 1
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
		return Table{t.From, start, t.Owns}, true
	case isFreed:
		return Table{end, t.To, t.Owns}, true
	}
	owns, isOwner := f.owned(f.Object(b), &c, 1)
	if !isOwner {
		return t, false
	}
	both, alike := f.World.parts.either(t.Owns, owns)
	if alike {
		f.dropBlocks(c.Value.Base)
		f.Lost = f.Lost || owns != None && f.World.Leaks != llvm.IgnoreLeaks // nothing notes when a table is given up
	}
	return Table{t.From, t.To, both}, alike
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

// tidyBuckets forgets all but the newest open buckets of b.
func (s *State) tidyBuckets(b Base) {
	excess := s.Object(b).openBuckets() - maxOpen
	s.Forget(b, func(c *Cell) bool {
		if c.isBucket() {
			excess--
		}
		return c.isBucket() && excess >= 0
	})
}

// alignTables makes both objects b tables of one part, if one is a table and the other can be.
func (a *Alignment) alignTables(b Base) {
	x, y := a.Old.Object(b), a.New.Object(b)
	if x.Rest != Buckets && y.Rest != Buckets || x.table() == nil || y.table() == nil {
		return
	}
	old, next := *x.table(), *y.table()
	both, alike := a.Old.World.parts.either(old.Owns, next.Owns)
	if !alike {
		a.New.ForgetRest(b)
		return
	}
	a.Changed = a.Changed || x.Rest != Buckets || both != old.Owns
	old.Owns, next.Owns = both, both
	a.Old.Edit(b).setTable(old)
	a.New.Edit(b).setTable(next)
}

// either is join for the buckets of a table, any of which may be null.
func (p *parts) either(a, b Base) (Base, bool) {
	switch {
	case a == noBuckets:
		return b, true
	case b == noBuckets:
		return a, true
	}
	both, alike := p.join(a, b)
	return both, alike || a == None || b == None
}

// covers reports whether a table's buckets may be all that the other base says.
func (s *State) covers(t *Table, other Base) bool {
	both, alike := s.World.parts.either(t.Owns, other)
	return alike && both == t.Owns
}
