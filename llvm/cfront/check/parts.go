package check

import (
	"halts/lia"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// partsOf flattens the tree of an initialiser.
func (c *checker) partsOf(root *subobject) *typed.Initializer {
	init := &typed.Initializer{Size: root.t.Size()}
	c.flatten(init, root, 0, nil)
	return init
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
		if s.length() > (c.maxSize()-init.Size)/max(s.t.Elem.Size(), 1) {
			c.fail(s.at, "the array is too large")
		}
		init.Size += s.length() * s.t.Elem.Size() // gcc does not count on the padding at the record's end
	}
	switch whole := s.value; {
	case whole == nil && s.t.Kind == types.Struct && s.t.Record.Reversed:
		init.Parts = append(init.Parts, typed.Part{Offset: offset, Value: unmodelled(siteAt(s.at), s.t, reversedRecord)})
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
