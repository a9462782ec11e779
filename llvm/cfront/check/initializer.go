package check

import (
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
// The tree is then flattened into parts (parts.go). Where C leaves a choice, it is gcc's: naming another
// member of a union, or a member of a record that was given as a whole, starts that afresh from zero.
// But directly in the initialiser of a static variable, a compound literal is as good as its list.

// cursor is the next child to initialise in a subobject. A path of them leads from the innermost
// braces to the subobject at hand.
type cursor struct {
	of   *subobject
	next int64
}

// initialise checks the initialiser of o, and completes its type if that is an array of unknown
// length. checked is the value of n, or nil if that is still to be found.
func (c *checker) initialise(o *typed.Object, n syntax.Expr, checked *typed.Expr) *subobject {
	at := n.Extent().First
	root := &subobject{t: o.Type, at: at}
	list, braced := n.(*syntax.InitList)
	switch {
	case o.Type.IsVariable() && !(braced && len(list.Items) == 0):
		c.fail(at, "an object of variable size cannot have an initialiser")
	case o.Type.Kind != types.Array && !o.Type.IsComplete():
		c.fail(o.At, "an object of the incomplete type '%s' cannot have an initialiser", o.Type)
	case braced:
		c.fillList(root, list)
	case checked != nil:
		c.setWhole(root, checked)
	default:
		c.setWhole(root, c.expr(n))
	}
	if o.Type.Kind == types.Array && !o.Type.IsComplete() {
		if root.length() > c.maxSize()/max(o.Type.Elem.Size(), 1) {
			c.fail(at, "the array is too large")
		}
		o.Type = types.ArrayOf(o.Type.Elem, root.length())
		root.t = o.Type
	}
	return root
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
			path = unwind(path)
			if path[len(path)-1].next >= 0 {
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
	k.next = k.of.skip(k.next + 1)
	if k.of.t.Kind == types.Struct && k.of.t.Record.Union {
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
		return value.Op == typed.Variable && value.Object.Characters != nil &&
			t.Elem.Kind == types.Integer && t.Elem.Size() == value.Type.Elem.Size()
	case types.Vector:
		return value.Type.Kind == types.Vector
	}
	return types.Compatible(t.Unqualified(), value.Type.Unqualified())
}

func (c *checker) setWhole(s *subobject, value *typed.Expr) {
	s.children, s.byIndex = nil, nil
	switch literal := c.literals[value.Object]; {
	case c.static && literal != nil && (s.t.Kind == types.Array || s.t.IsAggregate() && !c.inLiteral) &&
		types.Compatible(s.t.Unqualified(), value.Type.Unqualified()):
		c.copyTree(s, literal, value.At)
	case s.t.Kind != types.Array:
		s.value = c.assignable(c.value(value), s.t)
	case takesWhole(s.t, value):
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
	high = low
	if d.Last != nil {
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
