package state

// A segment is one object that stands for one or more heap nodes of a list or a binary tree. The idea is that
// of Hensel and Giesl, "Proving Termination of C Programs with Lists" (CADE 2023).
//
//	for (p = list; p; p = p->next) ...
//
// Here p points at a segment with a variable for its length. Before p->next is read, Unfold splits the segment
// into its first node and the others. Those are a segment that is shorter by 1, and so the length ranks the
// loop.
//
// Unfolding is sound because its cases are exhaustive: the nodes behind the first are none or some, and in a
// tree so are those on either side, and the way to the exit takes one link or the other. fold.go goes the
// opposite way.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state/facts"
)

// Links says how the nodes of a segment hang together.
//
// Each link of a node is to the next node of the segment, or in a tree may be null, but for one: the exit. The
// last node is the one that has the exit. Nothing outside points at any node but the first and the last, so a
// segment never hides a cycle: a ring is a segment whose exit is to its first node.
//
// The segment's cell at Next is the exit, and that at Back is the first node's. Every other cell is true of all
// nodes, with its Step added for each node that comes before.
type Links struct {
	Linked bool // the object is a segment
	Tree   bool // a node has a second link, at Side
	Doubly bool // each node but the first points from Back at the one that links to it

	Next, Side, Back int64
	Head             int64 // the offset in a node that links point at
}

// Ways returns the offsets of a node's links.
func (l Links) Ways() []int64 {
	if l.Tree {
		return []int64{l.Next, l.Side}
	}
	return []int64{l.Next}
}

// IsLink reports whether a node has a link or a back pointer at the offset.
func (l Links) IsLink(offset int64) bool {
	return l.Linked && offset == l.Next || l.Tree && offset == l.Side || l.Doubly && offset == l.Back
}

func (l Links) to(b Base) Value { return Value{Base: b, Term: lia.Const(l.Head)} }

func (l Links) toLast(b Base) Value { return Value{Base: b, Last: true, Term: lia.Const(l.Head)} }

// cut is a place that a node can have in a segment.
type cut struct {
	way           int64    // its link that leads to the exit
	before, after lia.Term // the numbers of nodes that it comes after, and that this link leads to
	beside        lia.Term // the number of nodes that its other link leads to
}

// Unfold returns the cases of s in which the first node of the segment b, or its last, is an object
// of its own. In each, b is still what begins with the first node.
func (s *State) Unfold(b Base, last bool) []*State {
	o := s.Object(b)
	ways, beside := o.Ways(), lia.Term{}
	if o.Tree {
		beside = s.Knowledge.Fresh(facts.AtLeast(lia.Num{}), lia.Num{})
	}
	if exit, known := s.linkAt(o, o.Next); known && exit.Equal(Value{}) {
		ways = ways[:1] // any null link will do for the exit
	}
	var cases []*State
	for _, c := range s.someOrNone(beside) {
		for _, d := range c.someOrNone(o.Length.PlusInt(-1).Sub(c.count)) {
			for _, way := range ways {
				at, t := cut{way: way, after: d.count, beside: c.count}, d.Clone()
				if last {
					at.before, at.after = at.after, at.before
				}
				cases = append(cases, t.withBlocks(t.cut(b, at))...)
			}
		}
	}
	return cases
}

// counted is a state in which a count is positive, or else is written as 0.
type counted struct {
	*State
	count lia.Term
}

// someOrNone returns those of the cases count == 0 and count > 0 that are possible.
func (s *State) someOrNone(count lia.Term) []counted {
	var cases []counted
	if t := s.Clone(); t.Knowledge.Assume(lia.EQ(count, lia.Term{})) {
		cases = append(cases, counted{State: t})
	}
	if t := s.Clone(); t.Knowledge.Assume(lia.GT(count, lia.Term{})) {
		cases = append(cases, counted{t, count})
	}
	return cases
}

// cut splits the segment b into a node, and the segments around it. It returns the node.
func (s *State) cut(b Base, at cut) Base {
	whole := *s.Object(b)
	l, node := whole.Links, b
	first := whole.part(lia.Term{}, at.before)
	first.Held, first.inCaller = whole.Held, whole.inCaller
	if !at.before.Is(0) {
		node = s.Allocate(whole.part(at.before, lia.Term{}))
	}
	hang := func(way int64, part Object) Base {
		child := s.Allocate(part)
		s.setLink(node, way, l.to(child))
		if l.Doubly {
			s.setLink(child, l.Back, l.to(node))
		}
		return child
	}
	first.owner = s.mark()
	s.put(b, &first)
	if back := whole.CellAt(l.Back); l.Doubly && back != nil {
		s.Edit(b).Insert(*back)
	}
	end, endWay := l.to(node), at.way
	if !at.after.Is(0) {
		end, endWay = l.toLast(hang(at.way, whole.part(lia.Const(1), at.after))), l.Next
	}
	if exit := whole.CellAt(l.Next); exit != nil {
		moved := *exit
		moved.Offset = lia.Const(endWay)
		s.Edit(end.Base).Insert(moved)
	}
	if otherWay := l.Next + l.Side - at.way; l.Tree && at.beside.Is(0) {
		s.setLink(node, otherWay, Value{})
	} else if l.Tree {
		s.setLink(hang(otherWay, whole.part(lia.Term{}, at.beside)), l.Next, Value{})
	}
	if l.Doubly {
		s.moveLast(b, end)
	}
	if node != b {
		s.setLink(b, l.Next, l.to(node))
		s.setLink(node, l.Back, l.toLast(b))
	}
	return node
}

// part returns so many nodes of a segment, after skipping some, without their links. A length of 0
// is for one node that is no segment.
func (o Object) part(skipped, length lia.Term) Object {
	o.Cells = slices.DeleteFunc(slices.Clone(o.Cells), func(c Cell) bool { return o.IsLink(c.Start()) })
	for i := range o.Cells {
		v := &o.Cells[i].Value
		v.Term = v.Term.AddScaled(skipped, lia.Int(int64(v.Step)))
		if length.Is(0) {
			v.Step = 0
		}
	}
	o.Length = length
	o.Modified = true
	o.Held = false
	o.inCaller = None
	if length.Is(0) {
		o.Links = Links{}
	}
	return o
}

// moveLast makes the pointer to the last node of b, if there is one, a pointer to where that node now is.
func (s *State) moveLast(b Base, to Value) {
	for _, holder := range s.Bases() {
		for i, c := range s.Object(holder).Cells {
			if c.Value.Base == b && c.Value.Last {
				v := &s.Edit(holder).Cells[i].Value
				v.Base, v.Last = to.Base, to.Last
			}
		}
	}
}

// dissolve makes a segment whose links may have been overwritten its first node. It has escaped, so
// pointers of unknown origin stand for those to the other nodes.
func (s *State) dissolve(b Base) {
	for _, holder := range s.Bases() {
		s.Forget(holder, func(c *Cell) bool { return c.Value.Base == b && c.Value.Last })
	}
	s.Lost = s.World.Leaks != llvm.IgnoreLeaks
	o := s.Edit(b)
	o.Links = Links{}
	o.Length = lia.Term{}
	o.Rest = Arbitrary
	o.Modified = true
}

// linkAt returns the pointer that o holds at the offset, if that is known.
func (s *State) linkAt(o *Object, offset int64) (Value, bool) {
	from, to := o.Overlapping(offset, offset+s.World.Target.Pointer().Size())
	if from == to {
		return Value{}, o.IsZeroed() && len(o.Loose) == 0
	}
	c := &o.Cells[from]
	return c.Value, c.Start() == offset && c.Type.Kind == llvm.Pointer
}

// setLink makes b hold the pointer at the offset. No other cell may overlap it.
func (s *State) setLink(b Base, offset int64, v Value) {
	o := s.Edit(b)
	if c := o.CellAt(offset); c != nil {
		c.Value = v
	} else {
		o.Insert(Cell{Offset: lia.Const(offset), Type: s.World.Target.Pointer(), Value: v})
	}
}
