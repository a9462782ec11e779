package state

// Folding turns chains of heap nodes into segments (segment.go), so that a loop that builds a list has finitely
// many shapes:
//
//	for (i = 0; i < n; i++) { q = malloc(sizeof *q); q->key = i; q->next = p; p = q; }
//
// After two rounds there are two nodes, with the keys 1 and 0. They fold into one segment of length 2, whose
// key starts at 1 and goes in steps of -1. A merge then makes the length a variable.
//
// A node is taken into the segment before it only if nothing else points at it, so no pointer is left without a
// target. The lengths are added, and a cell stays only if the facts show it true of all nodes of both. So the
// longer segment represents all that the two did. Not to fold is always sound, and the options of a Folding
// only choose where to stop.

import (
	"math"
	"slices"

	"halts/lia"
	"halts/llvm"
)

// Folding says how the states of one graph fold their heap nodes into segments (segment.go).
type Folding struct {
	// KeepEnds leaves those nodes of a list apart whose values most likely matter: one that a variable
	// points at, and a sentinel.
	KeepEnds bool
	// Trees are the layouts of the trees that have been met (tree.go).
	Trees []Layout
	// Twigs lets a tree be learnt from two nodes with one leaf each, on different sides.
	Twigs bool
	// Owners lets the nodes of a list own other blocks (part.go).
	Owners bool
	// Buckets says that states may have tables of lists (bucket.go).
	Buckets bool

	twigs []Layout // the nodes with one leaf that have been met; the leaf is at Next
}

// folder folds one state.
type folder struct {
	*State
	*Folding
	references []int // how many pointers there are to each object
	variables  []int // how many of them are variables
}

// fold makes segments as long as they can be, and reports whether it has changed anything.
func (s *State) fold(how *Folding) (changed bool) {
	count := Base(s.objects.Len())
	f := folder{s, how, make([]int, count+1), make([]int, count+1)}
	roots := s.roots()
	for i, v := range roots {
		f.references[max(v.Base, None)]++
		if i < len(roots)-len(s.Pinned) {
			f.variables[max(v.Base, None)]++
		}
	}
	for _, b := range s.Bases() {
		for c := range s.Object(b).AllCells {
			f.references[max(c.Value.Base, None)]++
		}
	}
	for b := Base(1); b <= count; b++ {
		f.learnTree(b)
	}
	for again := true; again; changed = changed || again {
		again = false
		for b := count; b > 0; b-- {
			for f.references[b] > 0 && s.Object(b).isNode() && f.grow(b) {
				again = true
			}
		}
	}
	if how.Buckets {
		for _, b := range s.Bases() {
			changed = f.stow(b) || changed
		}
	}
	return changed
}

// isNode reports whether o could be a node of a segment, or is a segment that could grow.
func (o *Object) isNode() bool {
	return o.Kind == Heap && !o.Dead && !o.Escaped && o.Size.IsConst() && !o.hasBuckets()
}

// grow folds one more node at b, if it can.
func (f *folder) grow(b Base) bool {
	o := f.Object(b)
	if o.Linked {
		return f.extend(b, o.Links)
	}
	return f.plant(b) || slices.ContainsFunc(o.Cells, func(c Cell) bool {
		return slices.ContainsFunc(f.listsThrough(b, &c), func(l Links) bool { return f.extend(b, l) })
	})
}

// listsThrough returns the kinds of list in which a cell of b could be the link. Of the two
// directions of a doubly linked list, the one at the lower offset counts as forwards.
func (f *folder) listsThrough(b Base, link *Cell) []Links {
	head, fixed := FixedOffset(link.Value.Term)
	if link.Value.Base <= 0 || !fixed || f.references[link.Value.Base] > 2 {
		return nil
	}
	next := f.Object(link.Value.Base)
	singly := Links{Linked: true, Next: link.Start(), Head: head}
	kinds := []Links{singly}
	for _, c := range next.Cells {
		if doubly := singly; c.Value.Base == b && c.Start() > singly.Next {
			doubly.Doubly, doubly.Back = true, c.Start()
			kinds = append(kinds, doubly)
		}
	}
	return kinds
}

// extend lets b take in what its exit is to, if both are nodes or segments with those links.
func (f *folder) extend(b Base, l Links) bool {
	exit, _ := f.linkAt(f.Object(b), l.Next)
	next := exit.Base
	if !f.fits(b, l) || !f.owns(b, exit, l) {
		return false
	}
	switch keepsFirst := f.KeepEnds && f.variables[b] > 0 && !f.Object(b).Linked; {
	case f.KeepEnds && f.isSentinel(next, l):
		return !keepsFirst && f.wrap(b, l)
	case keepsFirst:
		return f.wrap(next, l)
	case f.KeepEnds && f.isSeam(b, next, l):
		return f.wrap(b, l) || f.wrap(next, l)
	}
	f.wrap(b, l)
	f.wrap(next, l)
	if answer := f.answer(next, l); answer != nil {
		answer.Value.Base = b
		f.references[b]++
	}
	exit, _ = f.linkAt(f.Object(next), l.Next)
	if f.Owners && !l.Tree {
		f.adopt(b, next)
	}
	f.absorb(b, next)
	f.setLink(b, l.Next, exit)
	return true
}

// isSentinel reports whether b is a node that ends its list and holds a constant.
func (f *folder) isSentinel(b Base, l Links) bool {
	o := f.Object(b)
	exit, _ := f.linkAt(o, l.Next)
	isConstant := func(c Cell) bool { return c.Type.Kind == llvm.Integer && c.Value.Term.IsConst() }
	return !o.Linked && exit.Base == None && slices.ContainsFunc(o.Cells, isConstant)
}

// fits reports whether b is a segment with those links, or a node that can be made one.
func (f *folder) fits(b Base, l Links) bool {
	o := f.Object(b)
	if o.Linked || !o.isNode() {
		return o.Links == l && o.isNode()
	}
	_, hasExit := f.linkAt(o, l.Next)
	isStrayLast := func(c Cell) bool { return c.Value.Last && !(l.Doubly && c.Start() == l.Back) }
	return hasExit && !slices.ContainsFunc(o.Cells, isStrayLast)
}

// owns reports whether a link of b is to nodes like it that nothing else points at, and whether one
// segment could keep all the pointers of both.
func (f *folder) owns(b Base, link Value, l Links) bool {
	next := link.Base
	if next <= 0 || next == b || !link.Equal(l.to(next)) || !f.fits(next, l) || l.Tree && !f.Object(next).Linked {
		return false
	}
	first, second, allowed := f.Object(b), f.Object(next), 1
	if l.Doubly {
		if back, known := f.linkAt(second, l.Back); !known || !back.Equal(f.lastNode(b, l)) {
			return false
		}
		if f.answer(next, l) != nil {
			allowed++
		}
	}
	return f.references[next] == allowed && first.Loan == second.Loan && first.Size.Equal(second.Size) &&
		f.keepsPointers(first, second, l)
}

// keepsPointers reports whether each pointer of two nodes, other than their links, is the same in both
// or can become a part (part.go).
func (f *folder) keepsPointers(first, second *Object, l Links) bool {
	losesPointer := func(o, other *Object) bool {
		return slices.ContainsFunc(o.Cells, func(c Cell) bool {
			twin := other.CellAt(c.Start())
			isSame := twin != nil && twin.Type == c.Type && twin.Value.Equal(c.Value)
			if l.IsLink(c.Start()) || c.Value.Base.IsAddress() || isSame {
				return false
			}
			_, isShared := f.shared(first, second, c.Start())
			return !isShared || l.Tree
		})
	}
	return !losesPointer(first, second) && !losesPointer(second, first)
}

// lastNode returns the pointer to the last node of a segment, or to a single node.
func (f *folder) lastNode(b Base, l Links) Value {
	if f.Object(b).Linked {
		return l.toLast(b)
	}
	return l.to(b)
}

// answer returns, for writing, the back pointer that answers the exit of b in a doubly linked list, or nil.
func (f *folder) answer(b Base, l Links) *Cell {
	exit, _ := f.linkAt(f.Object(b), l.Next)
	head, fixed := FixedOffset(exit.Term)
	if !l.Doubly || !exit.Base.IsObject() || exit.Last || !fixed {
		return nil
	}
	o, back := f.Object(exit.Base), head+l.Back-l.Head
	if v, known := f.linkAt(o, back); !known || !v.Equal(f.lastNode(b, l)) || o.Linked && !(o.Doubly && o.Back == back) {
		return nil
	}
	return f.Edit(exit.Base).CellAt(back)
}

// wrap makes a node a segment of length 1, and reports whether it was none before.
func (f *folder) wrap(b Base, l Links) bool {
	if f.Object(b).Linked {
		return false
	}
	exit, _ := f.linkAt(f.Object(b), l.Next)
	f.setLink(b, l.Next, exit)
	if answer := f.answer(b, l); answer != nil {
		answer.Value.Last = true
	}
	if len(f.Object(b).Loose) > 0 {
		f.Edit(b).Loose = nil // they hold no pointers
		f.ForgetRest(b)
	}
	size := f.World.Target.Pointer().Size()
	f.Forget(b, func(c *Cell) bool {
		return l.Doubly && c.Start() < l.Back+size && l.Back < c.End() && (c.Start() != l.Back || c.Type.Kind != llvm.Pointer)
	})
	o := f.Edit(b)
	o.Links, o.Length = l, lia.Const(1)
	o.Modified, o.Stretch = true, nil
	return true
}

// absorb adds the nodes of one segment to another, and keeps the cells that are true of all.
func (f *folder) absorb(b, next Base) {
	first, second := f.Edit(b), f.Object(next)
	lost := map[int64]bool{}
	for i := range first.Cells {
		if c := &first.Cells[i]; !first.IsLink(c.Start()) {
			lost[c.Start()] = !f.continues(c, first, second)
		}
	}
	f.Forget(b, func(c *Cell) bool { return lost[c.Start()] })
	for _, c := range second.Cells {
		if c.Start() != second.Next {
			f.references[max(c.Value.Base, None)]--
		}
		isZero := second.IsZeroed() && c.Value.Equal(Value{})
		if twin := first.CellAt(c.Start()); !second.IsLink(c.Start()) && !isZero && (twin == nil || twin.Type != c.Type) {
			f.ForgetRest(b)
		}
	}
	if first.Rest != second.Rest {
		f.ForgetRest(b)
	}
	first.Length = first.Length.Add(second.Length)
	first.Modified = true
	f.references[next] = 0
	f.put(next, unreachable)
}

// continues reports whether the second segment goes on with a cell of the first, and sets its step.
func (f *folder) continues(c *Cell, first, second *Object) bool {
	k, twin := &f.Knowledge, second.CellAt(c.Start())
	if twin == nil || twin.Type != c.Type || twin.Value.Base != c.Value.Base {
		return false
	}
	gap, step := twin.Value.Term.Sub(c.Value.Term), c.Value.Step
	if f.isSingle(first) { // its own step says nothing, so take that of the second, or guess one from the model
		n, small := k.Value(gap).Int64()
		if !f.isSingle(second) {
			step = twin.Value.Step
		} else if small && !first.Tree && c.Type.Kind == llvm.Integer && max(n, -n) < math.MaxInt16 {
			step = int16(n)
		}
	}
	if step != twin.Value.Step && !f.isSingle(second) || !k.Entails(lia.EQ(gap, first.Length.Scale(lia.Int(int64(step))))) {
		return false
	}
	c.Value.Step = step
	return true
}

// isSingle reports whether a segment has just one node, so that its steps say nothing.
func (s *State) isSingle(o *Object) bool { return s.Knowledge.Simplify(o.Length).Is(1) }
