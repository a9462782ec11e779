package state

// A node of a list may own other blocks: a string, a record, or a list of its own.
//
//	n->name = strdup(text); n->next = list; list = n;
//
// A segment cannot point at them all. Its cell holds a part instead, which says of each node that its pointer
// there is the only one to such blocks. Nodes are given parts when they are folded, and a node that is unfolded
// gets new objects for them.
//
// That is sound because a block goes into a part only if nothing else points at it, so the object that later
// stands for it cannot alias any other. No rule sees a part, since every access unfolds first. If the cell is
// forgotten, the blocks are foreign memory.

import (
	"math"
	"slices"
	"sync"

	"halts/lia"
	"halts/llvm"
	"halts/state/facts"
)

// part describes what a pointer owns. A value names it by its base, so values with equal parts are equal.
type part struct {
	Links               // of a list that ends in null; Head is for any block
	size      int64     // of each block, or anySize
	mayBeNull bool      // the pointer
	char      llvm.Type // if the block holds a zero of that type
	fields    [maxFields]field
}

// field is a pointer in each block of a part, in order of offsets.
type field struct {
	isSet  bool
	offset int64
	owns   Base // a part, or None for null
}

// The limits of a part.
const (
	anySize      = -1
	maxFields    = 3
	maxPartDepth = 3
)

// firstPart is the base of the first part of a world. The others go upwards from there.
const firstPart Base = math.MinInt32

// IsPart reports whether b stands for blocks that each node of a segment owns.
func (b Base) IsPart() bool { return b < firstPart/2 }

// parts is the parts that the graphs of a world have met.
type parts struct {
	sync.Mutex
	all []part
}

// name returns the base that stands for a part. Equal parts get the same one.
func (p *parts) name(q part) Base {
	p.Lock()
	defer p.Unlock()
	i := slices.Index(p.all, q)
	if i < 0 {
		i = len(p.all)
		p.all = append(p.all, q)
	}
	return firstPart + Base(i)
}

func (p *parts) named(b Base) part {
	p.Lock()
	defer p.Unlock()
	return p.all[b-firstPart]
}

// shared returns a part for both cells of two nodes that are about to be folded.
func (f *folder) shared(first, second *Object, offset int64) (Base, bool) {
	c, d := first.CellAt(offset), second.CellAt(offset)
	if !f.Owners || c == nil || d == nil {
		return None, false
	}
	x, ownsX := f.owned(first, c, 1)
	y, ownsY := f.owned(second, d, 1)
	if !ownsX || !ownsY {
		return None, false
	}
	return f.World.parts.join(x, y)
}

// owned returns the part that a cell owns, or None if it is null.
func (f *folder) owned(holder *Object, c *Cell, depth int) (Base, bool) {
	v := c.Value
	head, fixed := FixedOffset(v.Term)
	switch {
	case c.Type.Kind != llvm.Pointer:
		return None, false
	case v.Base.IsPart() || v.Equal(Value{}):
		return v.Base, true
	case v.Base <= 0 || !fixed || v.Last || depth > maxPartDepth:
		return None, false
	case f.references[v.Base] != 1 || holder.Linked && !f.isSingle(holder): // other pointers lead there too
		return None, false
	}
	o := f.Object(v.Base)
	exit, known := f.linkAt(o, o.Next)
	isList := known && exit.Equal(Value{}) && !o.Tree && !o.Doubly && o.Head == head
	if o.Kind != Heap || o.Dead || o.Escaped || o.Loan != nil || o.hasBuckets() || o.Linked && !isList {
		return None, false
	}
	p := part{Links: o.Links, size: anySize, char: f.terminator(o)}
	if n, fixed := FixedOffset(o.Size); fixed {
		p.size = n
	}
	p.Head = head
	if !f.addFields(&p, o, depth) {
		return None, false
	}
	return f.World.parts.name(p), true
}

// addFields describes the pointers of o, and reports whether it owns all that they point at, but for literals.
func (f *folder) addFields(p *part, o *Object, depth int) bool {
	count := 0
	for i := range o.Cells {
		c := &o.Cells[i]
		if o.IsLink(c.Start()) {
			continue
		}
		if owns, is := f.owned(o, c, depth+1); is && count < maxFields && p.size != anySize {
			p.fields[count], count = field{true, c.Start(), owns}, count+1
		} else if b := c.Value.Base; b.IsPart() || b.IsObject() && !f.Object(b).isLiteral() {
			return false
		}
	}
	return true
}

// isLiteral reports whether o is constant and points at nothing, as a string literal is.
func (o *Object) isLiteral() bool { return o.IsConstant() && len(o.mentions) == 0 }

// terminator returns the type of a zero byte that a block of characters is known to hold.
func (f *folder) terminator(o *Object) llvm.Type {
	if o.Linked || slices.ContainsFunc(o.Cells, func(c Cell) bool { return c.Type.Kind == llvm.Pointer }) {
		return llvm.Type{}
	}
	for c := range o.AllCells {
		isZeroByte := c.Type.Size() == 1 && c.Value.Equal(Value{})
		if isZeroByte && f.Knowledge.Entails(lia.GE(c.Offset, lia.Term{})) && f.Knowledge.Entails(lia.LT(c.Offset, o.Size)) {
			return c.Type
		}
	}
	return llvm.Type{}
}

// join returns a part that covers two, unless they are so unlike that they are most likely of two types.
func (p *parts) join(a, b Base) (Base, bool) {
	if a == b {
		return a, true
	}
	if a == None || b == None {
		q := p.named(min(a, b))
		alike := q.mayBeNull || q.Linked || q.fields[0].isSet || q.char.Bits > 0
		q.mayBeNull = true
		return p.name(q), alike
	}
	x, y := p.named(a), p.named(b)
	x, y = x.asList(y.Links), y.asList(x.Links)
	if x.char != y.char {
		x.char = llvm.Type{}
	}
	if x.size != y.size && x.char.Bits > 0 {
		x.size, y.size = anySize, anySize
	}
	alike := x.Links == y.Links && x.size == y.size
	for i, g := range y.fields {
		if f := &x.fields[i]; alike && f.isSet == g.isSet && f.offset == g.offset {
			f.owns, alike = p.join(f.owns, g.owns)
		} else {
			return None, false
		}
	}
	x.mayBeNull = x.mayBeNull || y.mayBeNull
	return p.name(x), alike
}

// asList returns a single block as a list with those links, if it is one.
func (p part) asList(l Links) part {
	i := slices.Index(p.fields[:], field{true, l.Next, None})
	if l.Linked && !p.Linked && i >= 0 && p.Head == l.Head {
		p.Links = l
		_ = slices.Delete(p.fields[:], i, i+1)
	}
	return p
}

// adopt gives two segments that are about to be joined a part for each pointer in which they differ.
func (f *folder) adopt(b, next Base) {
	for _, c := range slices.Clone(f.Object(b).Cells) {
		first, second := f.Object(b), f.Object(next)
		if twin := second.CellAt(c.Start()); first.IsLink(c.Start()) || twin == nil || twin.Value.Equal(c.Value) {
			continue
		}
		if p, isShared := f.shared(first, second, c.Start()); isShared {
			for _, holder := range [...]Base{b, next} {
				f.dropBlocks(f.Object(holder).CellAt(c.Start()).Value.Base)
				f.Edit(holder).CellAt(c.Start()).Value = Value{Base: p}
			}
		}
	}
}

// dropBlocks takes the objects away that a part now stands for.
func (f *folder) dropBlocks(b Base) {
	if b <= 0 {
		f.Escape(b)
		return
	}
	for _, c := range f.Object(b).Cells {
		f.dropBlocks(c.Value.Base)
	}
	f.references[b] = 0
	f.put(b, unreachable)
}

// withBlocks returns the cases of s in which a single block points at objects in place of its parts.
func (s *State) withBlocks(b Base) (cases []*State) {
	i := slices.IndexFunc(s.Object(b).Cells, func(c Cell) bool { return c.Value.Base.IsPart() })
	if i < 0 {
		return []*State{s}
	}
	p := s.World.parts.named(s.Object(b).Cells[i].Value.Base)
	if p.mayBeNull {
		t := s.Clone()
		t.Edit(b).Cells[i].Value = Value{}
		cases = t.withBlocks(b)
	}
	block := s.allocatePart(p, s.Object(b).Escaped)
	s.Edit(b).Cells[i].Value = p.to(block)
	for _, t := range s.withInnerBlocks(block) {
		cases = append(cases, t.withBlocks(b)...)
	}
	return cases
}

// withInnerBlocks is withBlocks for a new object, which keeps its parts if it is a segment.
func (s *State) withInnerBlocks(b Base) []*State {
	if s.Object(b).Linked {
		return []*State{s}
	}
	return s.withBlocks(b)
}

// allocatePart adds an object of which just as much is known as the part says, and returns its base.
func (s *State) allocatePart(p part, escaped bool) Base {
	k, one := &s.Knowledge, lia.Int(1)
	o := Object{Size: lia.Const(p.size), Rest: Arbitrary, Modified: true, Escaped: escaped}
	if p.size == anySize {
		o.Size = k.Fresh(facts.AtLeast(lia.Num{}), one)
	}
	if p.char.Bits > 0 {
		end := k.Fresh(facts.AtLeast(lia.Num{}), lia.Num{})
		k.Assume(lia.LT(end, o.Size))
		o.Insert(Cell{Offset: end, Type: p.char, Indexed: true})
	}
	if p.Linked {
		o.Links, o.Length = p.Links, k.Fresh(facts.AtLeast(one), one)
	}
	b := s.Allocate(o)
	for _, f := range p.fields {
		if f.isSet {
			s.setLink(b, f.offset, Value{Base: f.owns})
		}
	}
	if p.Linked {
		s.setLink(b, p.Next, Value{})
	}
	return b
}

// Part returns what a part says of its own blocks. The size is negative if it may be any.
func (w *World) Part(b Base) (mayBeNull bool, links Links, size int64) {
	p := w.parts.named(b)
	return p.mayBeNull, p.Links, p.size
}
