package check

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

func (c *checker) sizeofExpr(n *syntax.Sizeof) (size *typed.Expr) {
	var t *types.Type
	measures := c.measuring(func() {
		if name, ok := n.Operand.(*syntax.TypeName); ok {
			t = c.typeName(name)
		} else if e := c.unevaluatedExpr(n.Operand); e.BitField() != nil {
			c.fail(n.First, "a bit-field has no size in bytes")
		} else if t = e.Type; t.IsVariable() && e.Effects {
			c.evaluateToo(e)
		}
	})
	size = c.sizeOf(siteOf(n), t)
	if !t.IsVariable() {
		return size
	}
	return c.measured(func() *typed.Expr {
		c.measures = measures
		return size
	})
}

// sizeOf returns the expression for the bytes of t.
func (c *checker) sizeOf(site typed.Site, t *types.Type) *typed.Expr {
	switch {
	case !t.IsComplete() && t.Kind != types.Void && t.Kind != types.Function:
		c.fail(site.At, "the incomplete type '%s' has no size", t)
	case !t.IsVariable():
		return integer(site, c.Size, lia.Int(t.Size()))
	case t.Kind == types.Struct || t.Variable != nil && c.lengths[t.Variable] == nil:
		return unmodelled(site, c.Size, variableRecord)
	}
	length := integer(site, c.Size, lia.Int(t.Length))
	if t.Variable != nil {
		length = c.value(variable(site, c.lengths[t.Variable]))
	}
	return c.arithmetic(site, llvm.Mul, length, c.sizeOf(site, t.Elem))
}

const variableRecord = "a structure with a variable-length array"

func (c *checker) alignofExpr(n *syntax.Alignof) *typed.Expr {
	var align int64
	c.measuring(func() {
		if name, ok := n.Operand.(*syntax.TypeName); !ok {
			align = alignOfPlace(c.unevaluatedExpr(n.Operand).Expr)
		} else if t := c.typeName(name); n.Preferred {
			align = t.PreferredAlign()
		} else {
			align = c.LeastAlign(t)
		}
	})
	return integer(siteOf(n), c.Size, lia.Int(align))
}

func alignOfPlace(e *typed.Expr) int64 {
	switch {
	case e.Op == typed.Member:
		return e.Field.Align
	case e.Op == typed.Variable && e.Object.Aligned != 0:
		return e.Object.Aligned
	}
	return e.Type.PreferredAlign()
}

// offsetof computes the address of the member in an object at address 0.
func (c *checker) offsetof(n *syntax.Offsetof) *typed.Expr {
	site := siteOf(n)
	place, offset := c.deref(site, integer(site, c.PointerTo(c.typeName(n.Type)), lia.Num{})), integer(site, c.Size, lia.Num{})
	for _, step := range n.Path {
		if step.Index == nil {
			place = c.member(site, place, step.Member)
			continue
		}
		// An index may be variable, so it is added apart: the place stays that of element 0.
		index := c.convert(c.integerValue(step.Index, "an index"), c.Size)
		place = c.index(site, place, integer(site, c.Int, lia.Num{}))
		offset = c.arithmetic(site, llvm.Add, offset, c.arithmetic(site, llvm.Mul, index, c.sizeOf(site, place.Type)))
	}
	offset = c.arithmetic(site, llvm.Add, c.convert(c.address(site, place), c.Size), offset)
	if n, constant := offset.Integer(); constant {
		return integer(site, c.Size, n)
	}
	return offset
}
