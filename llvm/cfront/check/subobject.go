package check

import (
	"cmp"
	"slices"

	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// The tree of an initialiser holds only the subobjects that it mentions, so a huge array costs nothing.

// The limits on initialisers.
const (
	maxRange    = 1 << 20 // the elements of one range designator
	maxElements = 1 << 22 // the subobjects of a translation unit, beyond one for each token
)

// subobject is a part of the object that is being initialised.
type subobject struct {
	t        *types.Type
	at       token.Index // where it is first mentioned
	index    int64       // in its parent
	value    *typed.Expr // for all of it; a string literal if it is an array
	children []*subobject
	byIndex  map[int64]*subobject // the children, once they have come out of order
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

// child returns the subobject at a cursor, and makes it if it is new.
func (c *checker) child(k cursor, at token.Index) *subobject {
	s := k.of
	if whole := s.value; whole != nil {
		s.value = nil
		if whole.Op == typed.Variable && whole.Object.Characters != nil {
			c.eachCharacter(s.t, whole, func(i int64, character *typed.Expr) { c.child(cursor{s, i}, at).value = character })
		}
	}
	if child := s.find(k.next); child != nil {
		return child
	}
	c.count(at)
	child := &subobject{t: s.t.Elem, at: at, index: k.next}
	if s.t.Kind == types.Struct {
		child.t = s.t.Record.Fields[k.next].Type
		if s.t.Record.Union {
			s.children, s.byIndex = nil, nil
		}
	}
	s.children = append(s.children, child)
	if s.byIndex != nil {
		s.byIndex[k.next] = child
	}
	return child
}

func (c *checker) count(at token.Index) {
	c.elements++
	if c.elements > maxElements+len(c.source.Tokens) {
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
