package state

// Slots turn a state into a flat list of terms, so that the numerical half of merging needs to know nothing of
// memory. Two aligned states have their slots in the same order. Slots, SetSlots and DescribeSlots (name.go)
// walk a state in that order, and must be changed together.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// Slot is a place in a normal state that holds a term.
type Slot struct {
	Term lia.Term
	Type llvm.Type // Void if it is not a value of the program
	Into Base      // the object that the term is an offset into, or the size of
}

// Slots returns all terms of a normal state, in an order that aligned states share.
func (s *State) Slots() []Slot {
	roots := s.roots()
	slots := make([]Slot, 0, len(s.Identities)+len(roots)+4*s.objects.Len())
	for _, t := range s.Identities {
		slots = append(slots, Slot{Term: t})
	}
	for i, v := range roots[:len(roots)-len(s.Pinned)] {
		slots = append(slots, Slot{v.Term, s.describeRoot(i).Type, v.Base})
	}
	for _, b := range s.Bases() {
		o := s.Object(b)
		if b > 0 {
			slots = append(slots, Slot{Term: o.Size, Into: b}, Slot{Term: o.Length})
		}
		for _, c := range o.Cells {
			slots = append(slots, Slot{c.Value.Term, c.Type, c.Value.Base})
		}
		for _, c := range o.Loose {
			slots = append(slots, c.place(b), Slot{c.Value.Term, c.Type, c.Value.Base})
		}
		if o.Rest == Buckets {
			slots = append(slots, Slot{Term: o.Table.From, Into: b}, Slot{Term: o.Table.To, Into: b})
		}
		if r := o.Stretch; r != nil {
			slots = append(slots, Slot{Term: r.From, Into: b}, Slot{Term: r.To, Into: b})
			for _, l := range r.Limits {
				slots = append(slots, Slot{Term: l.Low}, Slot{Term: l.High})
			}
		}
	}
	return slots
}

// place returns the slot for the offset of a loose cell of b. For a bucket the slot holds the index instead, so
// that no merge can lose the alignment of the offset.
func (c *Cell) place(b Base) Slot {
	if c.isBucket() {
		index, _ := c.Offset.Divide(lia.Int(c.Type.Size()))
		return Slot{Term: index}
	}
	return Slot{Term: c.Offset, Into: b}
}

// Terms returns the terms of the slots.
func Terms(slots []Slot) []lia.Term {
	terms := make([]lia.Term, len(slots))
	for i, slot := range slots {
		terms[i] = slot.Term
	}
	return terms
}

// SetSlots is the inverse of Slots.
func (s *State) SetSlots(terms []lia.Term) {
	next := func() (t lia.Term) {
		t, terms = terms[0], terms[1:]
		return t
	}
	s.Identities, terms = terms[:len(s.Identities):len(s.Identities)], terms[len(s.Identities):]
	roots := s.roots()
	for i := range len(roots) - len(s.Pinned) {
		roots[i].Term = next()
	}
	s.setRoots(roots)
	for _, b := range s.Bases() {
		if o := s.Object(b); b < 0 && len(o.Cells)+len(o.Loose) == 0 && o.Stretch == nil && o.Rest != Buckets {
			continue
		}
		o := s.Edit(b)
		if b > 0 {
			o.Size, o.Length = next(), next()
		}
		for i := range o.Cells {
			o.Cells[i].Value.Term = next()
		}
		for i := range o.Loose {
			c := &o.Loose[i]
			if c.isBucket() {
				c.Offset = next().Scale(lia.Int(c.Type.Size()))
			} else {
				c.Offset = next()
			}
			c.Value.Term = next()
		}
		if o.Rest == Buckets {
			o.setTable(Table{next(), next(), o.Table.Owns})
		}
		o.Stretch = o.Stretch.mapTerms(func(lia.Term) lia.Term { return next() })
	}
}

// describeRoot returns the variable that a root is the value of.
func (s *State) describeRoot(i int) llvm.Register {
	if i < len(s.Live) {
		return s.Function.Registers[s.Live[i]]
	}
	i -= len(s.Live)
	if i < len(s.Tracked) {
		g := s.World.Variables[s.Tracked[i]]
		root := llvm.Register{Name: g.Source, Type: g.Data[0].Value.Type, Shape: g.Shape}
		if slices.ContainsFunc(s.Live, func(r llvm.Reg) bool { return s.Function.Registers[r].Name == root.Name }) {
			root.Name = "::" + root.Name // a local hides it
		}
		return root
	}
	return llvm.Register{Type: s.Function.Result}
}
