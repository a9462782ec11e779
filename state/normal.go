package state

// The normal form makes states that mean the same look the same, so that a graph can tell when it has been
// somewhere before. After
//
//	p = malloc(8); q = malloc(8); p = q;
//
// the first block is out of reach. The normal form drops it, and the block of p becomes object 1, whichever was
// allocated first. Two normal states with the same pointers between their objects then have equal Shapes.
//
// Numbers of objects mean nothing to a run, and no run can use a block that no live value leads to, unless it
// has escaped; it then becomes part of the foreign memory, of which nothing is assumed. So renumbering and
// dropping lose no concrete state. Neither do forgetting loose cells (escape.go) and folding (fold.go). This is
// the paper's removal of unreachable information.

import (
	"encoding/binary"
	"slices"

	"halts/internal/cow"
	"halts/lia"
	"halts/llvm"
)

// maxLoose is the most cells at symbolic offsets that the normal form keeps in one object.
const maxLoose = 6

// Restrict says which registers and variables matter from here on.
func (s *State) Restrict(live []llvm.Reg, tracked []int) { s.Live, s.Tracked = live, tracked }

// Normalise drops what the roots cannot reach, and numbers the objects in the order in which the
// roots reach them. With a folding, it also folds lists and trees.
func (s *State) Normalise(folding *Folding) {
	for _, b := range s.Bases() {
		s.tidy(b)
	}
	s.collect()
	mayFold := folding != nil && (s.objects.Len() > 0 || folding.Buckets)
	if mayFold && s.fold(folding) {
		s.collect()
	}
}

// tidy leaves few cells at symbolic offsets, and none that would affect the shape.
func (s *State) tidy(b Base) {
	if s.Object(b).Loan != nil { // the first round of a loop that fills a caller's array is like the others
		s.Forget(b, func(c *Cell) bool { return c.Indexed && !c.Value.Base.IsAddress() })
	}
	if len(s.Object(b).Loose) == 0 {
		return
	}
	o := s.Edit(b)
	loose := o.Loose
	o.Loose = nil
	for _, c := range loose {
		if b != Unknown {
			c.Offset = s.Knowledge.Simplify(c.Offset)
		}
		c.Roams = c.isBucket() || c.Roams && c.Type.Kind == llvm.Integer
		o.Insert(c)
	}
	s.tidyBuckets(b)
	unwanted := o.surplus()
	s.Forget(b, func(c *Cell) bool { return unwanted[c] })
}

// surplus picks the loose cells that the normal form does without: those that point at objects, and all
// beyond maxLoose. Constants stay first, since they are most likely terminators, and then the newest.
func (o *Object) surplus() map[*Cell]bool {
	unwanted, room := map[*Cell]bool{}, maxLoose
	for _, constants := range []bool{true, false} {
		for i := range slices.Backward(o.Loose) {
			if c := &o.Loose[i]; c.Value.Term.IsConst() == constants && !c.isBucket() {
				unwanted[c] = room == 0 || !c.Value.Base.IsAddress()
				if !unwanted[c] {
					room--
				}
			}
		}
	}
	return unwanted
}

// collect renumbers the objects that the roots and the globals reach, and drops the others.
func (s *State) collect() {
	if s.objects.Len() == 0 {
		return
	}
	renamed, old := make([]Base, s.objects.Len()+1), s.objects
	s.objects = cow.Vector[*Object]{}
	rename := func(v Value) Value {
		if v.Base <= 0 {
			return v
		}
		o := old.Get(int(v.Base) - 1)
		if o.Dead && !o.Revivable {
			return Value{Base: Dangling}
		}
		if renamed[v.Base] == None {
			renamed[v.Base] = Base(s.objects.Append(o) + 1)
		}
		v.Base = renamed[v.Base]
		return v
	}
	s.mapRoots(rename)
	for _, e := range s.statics {
		s.mapCells(e.base, rename)
	}
	for b := Base(1); int(b) <= s.objects.Len(); b++ {
		s.mapCells(b, rename)
	}
	for i := 0; i < old.Len() && s.World.Leaks != llvm.IgnoreLeaks; i++ {
		s.Lost = s.Lost || renamed[i+1] == None && old.Get(i).isBlock()
	}
	s.renameLocals(renamed)
	s.Knowledge.Budget.Spend(len(renamed))
}

// renameLocals gives the frame's stack objects their new bases, and leaves out those that have none.
func (s *State) renameLocals(renamed []Base) {
	var locals []Base
	for _, b := range s.Locals {
		if renamed[b] != None {
			locals = append(locals, renamed[b])
		}
	}
	slices.Sort(locals)
	s.Locals = locals
}

func (s *State) mapRoots(change func(Value) Value) {
	roots := s.roots()
	for i, v := range roots {
		roots[i] = change(v)
	}
	s.setRoots(roots)
}

// mapCells changes the pointers to stack and heap objects in the cells of b.
func (s *State) mapCells(b Base, change func(Value) Value) {
	o := s.Object(b)
	for i := range len(o.Cells) + len(o.Loose) {
		if v := o.cell(i).Value; v.Base > 0 {
			if w := change(v); w.Base != v.Base {
				s.Edit(b).cell(i).Value = w
			}
		}
	}
}

// cell returns a cell by its place in Cells followed by Loose.
func (o *Object) cell(i int) *Cell {
	if i < len(o.Cells) {
		return &o.Cells[i]
	}
	return &o.Loose[i-len(o.Cells)]
}

// Shape returns a key that two normal states at one place share if they have the same objects with
// the same pointers between them.
func (s *State) Shape() string {
	var key []byte
	for i, v := range s.roots() {
		if !v.Base.IsAddress() {
			key = binary.AppendVarint(binary.AppendVarint(key, int64(i+1)), int64(v.Base))
		}
	}
	for _, b := range s.Bases() {
		o, named := s.Object(b), b > 0
		if named {
			key = s.appendSort(append(key, 0, 1), b)
		}
		for i := range o.Loose {
			if c := &o.Loose[i]; c.isBucket() {
				key = binary.AppendVarint(binary.AppendVarint(append(key, 0, 5), int64(b)), int64(c.Value.Base))
			}
		}
		for _, c := range o.Cells {
			if c.Value.Base.IsAddress() {
				continue
			}
			if !named {
				key = binary.AppendVarint(append(key, 0, 2), int64(b))
				named = true
			}
			key = binary.AppendVarint(binary.AppendVarint(key, int64(c.Value.Base)), c.Start())
			if c.Value.Last {
				key = append(key, 0, 3)
			}
		}
	}
	return string(key)
}

// appendSort appends a key that objects share if one can stand for the other.
func (s *State) appendSort(key []byte, b Base) []byte {
	o := s.Object(b)
	flags := byte(o.Kind)
	for _, set := range [...]bool{o.Linked, o.Tree, o.Doubly, o.Dead, o.Revivable, slices.Contains(s.Locals, b)} {
		flags <<= 1
		if set {
			flags++
		}
	}
	if o.Loan != nil {
		key = binary.AppendVarint(append(key, 0, 4), int64(o.Loan.ID))
	}
	key = append(key, flags)
	if o.Linked {
		for _, offset := range [...]int64{o.Next, o.Side, o.Back, o.Head} {
			key = binary.AppendVarint(key, offset)
		}
	}
	return key
}

// Constants returns a hash of the values of the registers, variables and operands that are
// constants of at most so many bits. A small limit is for flags, so it leaves out the pointers.
func (s *State) Constants(limit int) uint64 {
	hash := uint64(1)
	for i, v := range s.roots() {
		if t := s.Knowledge.Simplify(v.Term); t.IsConst() && t.Const.BitLen() <= limit && (v.Base == None || limit > 8) {
			hash = t.Const.Hash(lia.Int(int64(i)).Hash(hash))
		}
	}
	return hash
}
