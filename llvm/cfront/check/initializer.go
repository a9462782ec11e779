package check

import (
	"cmp"
	"slices"

	"halts/lia"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// An initialiser is first gathered as a tree of the subobjects that it mentions, since a later item
// may override an earlier one in whole or in part:
//
//	struct point p[4] = { [0 ... 3] = { -1, -1 }, [2].y = 5, 6 };   // p[3].x is 6
//
// The tree is then flattened into parts. Where C leaves a choice, it is gcc's: naming another member
// of a union, or a member of a record that was given as a whole, starts that afresh from zero.

// The limits on initialisers.
const (
	maxRange    = 1 << 20 // the elements of one range designator
	maxElements = 1 << 22 // the subobjects of a translation unit, beyond one for each token
)

// subobject is a part of the object that is being initialised.
type subobject struct {
	t        *types.Type
	index    int64       // in its parent
	value    *typed.Expr // for all of it; a string literal if it is an array
	children []*subobject
	byIndex  map[int64]*subobject // the children, once they have come out of order
}

// cursor is the next child to initialise in a subobject. A path of them leads from the innermost
// braces to the subobject at hand.
type cursor struct {
	of   *subobject
	next int64
}

// initialise checks the initialiser of o, and completes its type if that is an array of unknown length.
func (c *checker) initialise(o *typed.Object, n syntax.Expr) *typed.Initializer {
	root, at := &subobject{t: o.Type}, n.Extent().First
	list, braced := n.(*syntax.InitList)
	switch {
	case o.Type.IsVariable() && !(braced && len(list.Items) == 0):
		c.fail(at, "an object of variable size cannot have an initialiser")
	case o.Type.Kind != types.Array && !o.Type.IsComplete():
		c.fail(o.At, "an object of the incomplete type '%s' cannot have an initialiser", o.Type)
	case braced:
		c.fillList(root, list)
	default:
		c.setWhole(root, c.expr(n))
	}
	if o.Type.Kind == types.Array && !o.Type.IsComplete() {
		if root.length() > c.maxSize()/max(o.Type.Elem.Size(), 1) {
			c.fail(at, "the array is too large")
		}
		o.Type = types.ArrayOf(o.Type.Elem, root.length())
	}
	init := &typed.Initializer{Size: o.Type.Size()}
	c.flatten(init, root, 0, nil)
	return init
}

// length returns the number of elements that an array's initialiser gives it.
func (s *subobject) length() (n int64) {
	if s.value != nil {
		return s.value.Type.Length
	}
	for _, child := range s.children {
		n = max(n, child.index+1)
	}
	return n
}

// fillList makes s hold just what a list in braces gives it.
func (c *checker) fillList(s *subobject, list *syntax.InitList) {
	s.value, s.children, s.byIndex = nil, nil, nil
	path := []cursor{{s, s.skip(0)}}
	for i, item := range list.Items {
		var value *typed.Expr
		inner, braced := item.Value.(*syntax.InitList)
		if !braced {
			value = c.expr(item.Value)
		}
		switch first := i == 0 && len(item.Designators) == 0; {
		case !s.t.IsAggregate() && !first:
			return // gcc only warns of excess items
		case !s.t.IsAggregate() && braced:
			c.fillList(s, inner)
		case !s.t.IsAggregate() || first && !braced && s.t.Kind == types.Array && takesWhole(s.t, value):
			c.setWhole(s, value)
			path[0].next = -1
		case len(item.Designators) > 0:
			path = c.designate(path[:1], item.Designators, c.placer(value, inner, item.Value.Extent().First))
		default:
			if path = unwind(path); path[len(path)-1].next >= 0 {
				path = c.placer(value, inner, item.Value.Extent().First)(path)
			}
		}
	}
}

// skip returns the first child from index i on that takes an item, or -1 if there is none.
func (s *subobject) skip(i int64) int64 {
	if s.t.Kind != types.Struct {
		if s.t.Length >= 0 && i >= s.t.Length {
			return -1
		}
		return i
	}
	for fields := s.t.Record.Fields; i < int64(len(fields)); i++ {
		if !fields[i].Pads() {
			return i
		}
	}
	return -1
}

// advance moves past the child at hand.
func (k *cursor) advance() {
	if k.next = k.of.skip(k.next + 1); k.of.t.Kind == types.Struct && k.of.t.Record.Union {
		k.next = -1
	}
}

// unwind leaves the subobjects that are full, up to the braces.
func unwind(path []cursor) []cursor {
	for len(path) > 1 && path[len(path)-1].next < 0 {
		path = path[:len(path)-1]
		path[len(path)-1].advance()
	}
	return path
}

// placer returns the function that puts a value, or else a list, at the end of a path and moves the
// path on. Under a range designator it is called for each element.
func (c *checker) placer(value *typed.Expr, list *syntax.InitList, at token.Index) func([]cursor) []cursor {
	var model *subobject
	return func(path []cursor) []cursor {
		s := c.child(path[len(path)-1], at)
		for list == nil && s.t.IsAggregate() && !takesWhole(s.t, value) && s.skip(0) >= 0 { // the braces were left out
			path = append(path, cursor{s, s.skip(0)})
			s = c.child(path[len(path)-1], at)
		}
		switch {
		case model != nil:
			c.copyTree(s, model, at)
		case list != nil:
			c.fillList(s, list)
		case !s.t.IsAggregate() || takesWhole(s.t, value):
			c.setWhole(s, value)
		}
		model = s
		path[len(path)-1].advance()
		return path
	}
}

// takesWhole reports whether a value initialises all of an aggregate, and not only its first scalar.
func takesWhole(t *types.Type, value *typed.Expr) bool {
	switch t.Kind {
	case types.Array:
		return value.Op == typed.Variable && value.Object.Characters != nil && t.Elem.Kind == types.Integer && t.Elem.Size() == value.Type.Elem.Size()
	case types.Vector:
		return value.Type.Kind == types.Vector
	}
	return types.Compatible(t.Unqualified(), value.Type.Unqualified())
}

func (c *checker) setWhole(s *subobject, value *typed.Expr) {
	s.children, s.byIndex = nil, nil
	switch literal := value.Op == typed.Variable && value.Object.Name == "" && value.Object.Init != nil; {
	case s.t.Kind != types.Array:
		s.value = c.assignable(c.value(value), s.t)
	case takesWhole(s.t, value) || literal && types.Compatible(s.t.Unqualified(), value.Type.Unqualified()):
		s.value = value
	default:
		c.fail(value.First, "an array of type '%s' needs a list in braces, or a fitting string", s.t)
	}
}

// designate follows designators from the last cursor of a path, and calls place where they lead.
func (c *checker) designate(path []cursor, designators []syntax.Designator, place func([]cursor) []cursor) []cursor {
	d, at := designators[0], designators[0].Member.At
	proceed := func(path []cursor) []cursor {
		if len(designators) == 1 {
			return place(path)
		}
		return c.designate(append(path, cursor{of: c.child(path[len(path)-1], at)}), designators[1:], place)
	}
	last := len(path) - 1
	if d.Index == nil {
		for i, f := range c.findMember(path[last].of.t, d.Member) {
			if i > 0 {
				path = append(path, cursor{of: c.child(path[len(path)-1], at)})
			}
			path[len(path)-1].next = int64(f.Index)
		}
		return proceed(path)
	}
	at = d.Index.Extent().First
	low, high := c.designatedRange(path[last].of.t, d)
	for i := low; i <= high; i++ {
		path[last].next = i
		path = proceed(path[:last+1])
	}
	return path
}

func (c *checker) designatedRange(t *types.Type, d syntax.Designator) (low, high int64) {
	low = c.smallConstant(d.Index, "the index of a designator")
	if high = low; d.Last != nil {
		high = c.smallConstant(d.Last, "the index of a designator")
	}
	switch at := d.Index.Extent().First; {
	case t.Kind != types.Array && t.Kind != types.Vector:
		c.fail(at, "a value of type '%s' has no elements", t)
	case low < 0 || high < low || t.Length >= 0 && high >= t.Length || high >= c.maxSize():
		c.fail(at, "the index lies outside the array")
	case high-low >= maxRange:
		c.fail(at, "the range has more elements than the limit of %d", maxRange)
	}
	return low, high
}

// child returns the subobject at a cursor, and makes it if it is new.
func (c *checker) child(k cursor, at token.Index) *subobject {
	s := k.of
	if whole := s.value; whole != nil {
		if s.value = nil; whole.Op == typed.Variable && whole.Object.Characters != nil {
			c.eachCharacter(s.t, whole, func(i int64, character *typed.Expr) { c.child(cursor{s, i}, at).value = character })
		}
	}
	if child := s.find(k.next); child != nil {
		return child
	}
	c.count(at)
	child := &subobject{t: s.t.Elem, index: k.next}
	if s.t.Kind == types.Struct {
		if child.t = s.t.Record.Fields[k.next].Type; s.t.Record.Union {
			s.children, s.byIndex = nil, nil
		}
	}
	if s.children = append(s.children, child); s.byIndex != nil {
		s.byIndex[k.next] = child
	}
	return child
}

func (c *checker) count(at token.Index) {
	if c.elements++; c.elements > maxElements+len(c.source.Tokens) {
		c.fail(at, "the initialisers have more elements than the limit of %d", maxElements)
	}
}

func (s *subobject) find(index int64) *subobject {
	if s.byIndex == nil {
		switch n := len(s.children); {
		case n == 0 || s.children[n-1].index < index:
			return nil
		case s.children[n-1].index == index:
			return s.children[n-1]
		}
		s.byIndex = make(map[int64]*subobject, len(s.children))
		for _, child := range s.children {
			s.byIndex[child.index] = child
		}
	}
	return s.byIndex[index]
}

func (c *checker) copyTree(to, from *subobject, at token.Index) {
	c.count(at)
	to.value, to.children, to.byIndex = from.value, nil, nil
	for _, child := range from.sorted() {
		c.copyTree(c.child(cursor{to, child.index}, at), child, at)
	}
}

func (s *subobject) sorted() []*subobject {
	if s.byIndex != nil {
		slices.SortFunc(s.children, func(a, b *subobject) int { return cmp.Compare(a.index, b.index) })
	}
	return s.children
}

// eachCharacter visits the characters of a string literal that fit into the array t.
func (c *checker) eachCharacter(t *types.Type, literal *typed.Expr, visit func(int64, *typed.Expr)) {
	for i, unit := range literal.Object.Characters {
		if t.Length < 0 || int64(i) < t.Length {
			c.count(literal.At)
			visit(int64(i), integer(literal.Site, t.Elem.Unqualified(), t.Elem.Range().Wrap(lia.Int(int64(unit)))))
		}
	}
}

// flatten adds the parts of s, which lies at an offset and may be the member f.
func (c *checker) flatten(init *typed.Initializer, s *subobject, offset int64, f *types.Field) {
	if s.t.Kind == types.Array && !s.t.IsComplete() {
		init.Size = max(init.Size, offset+s.length()*s.t.Elem.Size())
	}
	switch whole := s.value; {
	case whole == nil && s.t.Kind == types.Struct && s.t.Record.Reversed:
		init.Parts = append(init.Parts, typed.Part{Offset: offset, Value: unmodelled(typed.Site{}, s.t, reversedRecord)})
	case whole == nil:
		for _, child := range s.sorted() {
			if s.t.Kind == types.Struct {
				member := s.t.Record.Fields[child.index]
				c.flatten(init, child, offset+member.Offset, member)
			} else {
				c.flatten(init, child, offset+child.index*child.t.Size(), nil)
			}
		}
	case whole.Op == typed.Variable && whole.Object.Characters != nil:
		c.eachCharacter(s.t, whole, func(i int64, character *typed.Expr) {
			init.Parts = append(init.Parts, typed.Part{Offset: offset + i*s.t.Elem.Size(), Value: character})
		})
	case c.static && s.t.IsAggregate() && c.constantParts(whole) != nil:
		for _, part := range c.constantParts(whole).Parts {
			c.count(whole.At)
			part.Offset += offset
			init.Parts = append(init.Parts, part)
		}
	default:
		init.Parts = append(init.Parts, partOf(offset, f, whole))
	}
}

func partOf(offset int64, f *types.Field, value *typed.Expr) typed.Part {
	if f == nil || !f.IsBits {
		f = nil
	}
	return typed.Part{Offset: offset, Bits: f, Value: value}
}

// constantParts returns the initialiser of an aggregate that is a compound literal or a constant, or nil.
func (c *checker) constantParts(e *typed.Expr) *typed.Initializer {
	for e.Op == typed.Convert || e.Op == typed.Read {
		e = e.X
	}
	if e.Op == typed.Literal {
		return e.Init
	}
	if o, _ := c.constantObject(e); o != nil && e.Op == typed.Variable {
		return c.initializerOf(o)
	}
	return nil
}
