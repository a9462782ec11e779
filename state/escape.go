package state

// This file is how a state forgets without becoming wrong. When it stops tracking a pointer, the object that
// the pointer leads to escapes:
//
//	int x = 1; keep(&x);   // keep has no body, so x escapes
//	*other() = 2;          // a write through a pointer of unknown origin: x may now be anything
//
// Two invariants make that sound. A pointer of unknown origin, or one in an arbitrary rest, reaches only
// foreign memory and objects that have escaped. And all that an escaped object points at has escaped too. So a
// write through such a pointer need only scramble the escaped objects, and all others keep their cells. Code
// that drops a cell must go through Forget or lose, which keep both invariants.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state/facts"
)

// Escape records that a pointer of unknown origin may point at b, and so at all that b points at.
func (s *State) Escape(b Base) {
	if !b.IsObject() || s.Object(b).Escaped {
		return
	}
	o := s.Edit(b)
	o.Escaped = true
	for c := range o.AllCells {
		s.Escape(c.Value.Base)
	}
	s.EscapeData(o)
}

// EscapeData lets all escape that the initial data of o points at, if o still holds it.
func (s *State) EscapeData(o *Object) {
	if o.Rest == Initial {
		for _, b := range o.mentions {
			s.Escape(b)
		}
	}
}

// ForgetRest makes the bytes of b that no cell covers arbitrary.
func (s *State) ForgetRest(b Base) {
	if o := s.Object(b); o.Rest != Arbitrary {
		s.EscapeData(o)
		s.Edit(b).Rest = Arbitrary
	}
}

// Forget drops the cells of b that are unwanted. It asks about each cell once, in order.
func (s *State) Forget(b Base, unwanted func(*Cell) bool) {
	var lost []Cell
	keep := func(cells []Cell) []Cell {
		var kept []Cell
		before := len(lost)
		for i := range cells {
			if unwanted(&cells[i]) {
				if len(lost) == before {
					kept = slices.Clone(cells[:i])
				}
				lost = append(lost, cells[i])
			} else if len(lost) > before {
				kept = append(kept, cells[i])
			}
		}
		if len(lost) == before {
			return cells
		}
		return kept
	}
	o := s.Object(b)
	cells, loose := keep(o.Cells), keep(o.Loose)
	if len(lost) == 0 {
		return
	}
	o = s.Edit(b)
	o.Cells = append(o.Cells[:0], cells...)
	o.Loose = append(o.Loose[:0], loose...)
	s.lose(b, lost)
}

// lose accounts for cells that have been taken out of b.
func (s *State) lose(b Base, lost []Cell) {
	for _, c := range lost {
		s.Escape(c.Value.Base)
		s.Lost = s.Lost || c.Value.Base.IsPart() && s.World.Leaks != llvm.IgnoreLeaks
		if !s.restImplies(s.Object(b), &c) {
			s.ForgetRest(b)
		}
	}
}

// restImplies reports whether the rest of o is true of the bytes of a cell, so that it can take them over.
func (s *State) restImplies(o *Object, c *Cell) bool {
	return o.IsConstant() || o.IsZeroed() && c.Value.Equal(Value{}) || o.Rest == Buckets && c.isNullSlot() && s.covers(o.Table, None)
}

// Scramble makes all contents of b arbitrary, as a write of unknown extent does.
func (s *State) Scramble(b Base) {
	if s.Object(b).Linked {
		s.dissolve(b)
	}
	if o := s.Object(b); !o.Modified || o.Rest != Arbitrary || len(o.Cells)+len(o.Loose) > 0 || o.Stretch != nil {
		s.Forget(b, func(*Cell) bool { return true })
		s.ForgetRest(b)
		o = s.Edit(b)
		o.Modified, o.Stretch = true, nil
	}
}

// Clobber makes the contents of all objects that have escaped arbitrary, except for the spared ones.
func (s *State) Clobber(spared func(Base) bool) {
	s.Clobbered = true
	for _, b := range s.Bases() {
		if o := s.Object(b); o.Escaped && !o.Dead && !o.IsConstant() && !spared(b) {
			s.Scramble(b)
		}
	}
}

// Expose lets the globals escape that code which we do not see can name, or all of them.
func (s *State) Expose(all bool) {
	for i, g := range s.World.Globals {
		if all || g.IsVisible() {
			s.Escape(staticBase(i))
			for _, b := range s.World.statics[i].mentions {
				s.Escape(b)
			}
		}
	}
}

// HandedOut returns the definitions that a pointer of unknown origin may point at.
func (s *State) HandedOut() []*llvm.Function {
	var functions []*llvm.Function
	for _, e := range s.statics {
		if f := e.object.Function; f != nil && f.HasBody() && e.object.Escaped {
			functions = append(functions, f)
		}
	}
	return functions
}

// Address gives up what v points at, and returns a pointer of unknown origin that covers v.
func (s *State) Address(v Value) Value {
	if v.Base.IsAddress() {
		return Value{Base: Unknown, Term: v.Term}
	}
	s.Escape(v.Base)
	addresses := TypeRange(s.World.Target.Pointer())
	if v.Base != Wild {
		addresses.Low = lia.Int(1)
	}
	return Value{Base: Unknown, Term: s.Knowledge.Arbitrary(addresses)}
}

// ArbitraryValue returns any value of the type that a run can compute.
func (s *State) ArbitraryValue(t llvm.Type) Value {
	return s.arbitraryIn(t, s.World.ValueRange(t))
}

func (s *State) arbitraryIn(t llvm.Type, values facts.Interval) Value {
	v := Value{Term: s.Knowledge.Arbitrary(values)}
	if t.Kind == llvm.Pointer {
		v.Base = Unknown
	}
	return v
}
