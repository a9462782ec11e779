package check

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// expr checks an expression. The result may be a place, which value converts.
func (c *checker) expr(n syntax.Expr) *typed.Expr {
	switch n := n.(type) {
	case *syntax.Ident:
		return c.identifier(n)
	case *syntax.Literal:
		return c.literal(n)
	case *syntax.Predefined:
		if n.Name == "nullptr" {
			return integer(siteOf(n), c.NullPointer, lia.Num{})
		}
		return truthValue(siteOf(n), c.Bool, n.Name == "true")
	case *syntax.String:
		return c.stringLiteral(n)
	case *syntax.Paren:
		return c.expr(n.X)
	case *syntax.Unary:
		return c.unary(n)
	case *syntax.Postfix:
		return c.increment(siteOf(n), n.Op, c.expr(n.X), true)
	case *syntax.Binary:
		return c.binaryExpr(n)
	case *syntax.Conditional:
		return c.conditionalExpr(n)
	case *syntax.Cast:
		return c.measured(func() *typed.Expr { return c.cast(siteOf(n), c.typeName(n.Type), c.rvalue(n.X)) })
	case *syntax.Call:
		return c.callExpr(n)
	case *syntax.Index:
		return c.index(typed.Site{Span: n.Span, At: n.At}, c.expr(n.X), c.expr(n.Y))
	case *syntax.Member:
		return c.memberExpr(n)
	case *syntax.CompoundLiteral:
		return c.measured(func() *typed.Expr { return c.compoundLiteral(n) })
	case *syntax.Sizeof:
		return c.sizeofExpr(n)
	case *syntax.Alignof:
		return c.alignofExpr(n)
	case *syntax.Offsetof:
		return c.offsetof(n)
	case *syntax.Generic:
		return c.generic(n)
	case *syntax.StatementExpr:
		return c.statementExpr(n)
	case *syntax.LabelAddress:
		return c.labelAddress(n)
	case *syntax.ComplexPart:
		return c.complexPart(n)
	}
	c.fail(n.Extent().First, "expected an expression")
	return nil
}

func (c *checker) rvalue(n syntax.Expr) *typed.Expr { return c.value(c.expr(n)) }

// unevaluatedExpr checks an expression of which only the type matters.
func (c *checker) unevaluatedExpr(n syntax.Expr) *typed.Expr {
	defer with(&c.unevaluated, true)()
	return c.expr(n)
}

func unparen(n syntax.Expr) syntax.Expr {
	for {
		p, ok := n.(*syntax.Paren)
		if !ok {
			return n
		}
		n = p.X
	}
}

// integerValue checks an expression that must have an integer type. what names it for the error.
func (c *checker) integerValue(n syntax.Expr, what string) *typed.Expr {
	e := c.rvalue(n)
	if e.Type.Kind != types.Integer {
		c.fail(e.First, "%s must be an integer, but has the type '%s'", what, e.Type)
	}
	return e
}

// constant checks an expression that must be a constant integer.
func (c *checker) constant(n syntax.Expr, what string) *typed.Expr {
	defer with(&c.static, true)()
	e := c.integerValue(n, what)
	if _, ok := e.Integer(); !ok {
		c.fail(e.First, "%s must be a constant", what)
	}
	return e
}

func (c *checker) smallConstant(n syntax.Expr, what string) int64 {
	value, ok := c.constant(n, what).Value.Int.Int64()
	if !ok {
		c.fail(n.Extent().First, "%s is too large", what)
	}
	return value
}

func (c *checker) condition(n syntax.Expr) *typed.Expr { return c.tested(c.rvalue(n)) }

// tested returns e, which is to be compared with zero.
func (c *checker) tested(e *typed.Expr) *typed.Expr {
	if !e.Type.IsScalar() {
		c.fail(e.First, "a condition must be a scalar, but has the type '%s'", e.Type)
	}
	return e
}

func (c *checker) sizeofExpr(n *syntax.Sizeof) (size *typed.Expr) {
	var t *types.Type
	measures := c.measuring(func() {
		if name, ok := n.Operand.(*syntax.TypeName); ok {
			t = c.typeName(name)
		} else if e := c.unevaluatedExpr(n.Operand); e.BitField() != nil {
			c.fail(n.First, "a bit-field has no size in bytes")
		} else if t = e.Type; t.IsVariable() && e.Effects {
			c.measures = append(c.measures, c.rvalue(n.Operand))
		}
	})
	if size = c.sizeOf(siteOf(n), t); !t.IsVariable() {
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
			align = alignOfPlace(c.unevaluatedExpr(n.Operand))
		} else if t := c.typeName(name); n.Preferred {
			align = t.PreferredAlign()
		} else {
			align = t.Align()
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
	return c.arithmetic(site, llvm.Add, c.convert(c.address(site, place), c.Size), offset)
}

func (c *checker) generic(n *syntax.Generic) *typed.Expr {
	var t *types.Type
	var chosen, otherwise syntax.Expr
	c.measuring(func() {
		defer with(&c.unevaluated, true)()
		if name, ok := n.Control.(*syntax.TypeName); ok {
			t = c.typeName(name)
		} else {
			t = c.rvalue(n.Control).Type
		}
		for _, choice := range n.Choices {
			if choice.Type == nil {
				otherwise = choice.Value
			} else if types.Compatible(t, c.typeName(choice.Type)) {
				chosen = choice.Value
			}
		}
	})
	if chosen == nil {
		chosen = otherwise
	}
	if chosen == nil {
		c.fail(n.First, "_Generic has no choice for the type '%s'", t)
	}
	return c.expr(chosen)
}

func (c *checker) conditionalExpr(n *syntax.Conditional) *typed.Expr {
	site, condition := typed.Site{Span: n.Span, At: n.At}, c.condition(n.Condition)
	if n.Then != nil {
		return c.conditional(site, condition, c.rvalue(n.Then), c.rvalue(n.Else))
	}
	return let(condition, func(first *typed.Expr) *typed.Expr { return c.conditional(site, first, first, c.rvalue(n.Else)) })
}

func (c *checker) conditional(site typed.Site, condition, x, y *typed.Expr) *typed.Expr {
	t := c.conditionalType(site.At, x, y)
	e := node(site, typed.Conditional, t, condition, c.convert(x, t), c.convert(y, t))
	if holds, ok := c.truth(condition); ok && holds {
		e.Value = derived(e.Y.Value, condition)
	} else if ok {
		e.Value = derived(e.Z.Value, condition)
	}
	return e
}

// conditionalType returns the type of c ? x : y (C17 6.5.15), with gcc's answers for mismatches.
func (c *checker) conditionalType(at token.Index, x, y *typed.Expr) *types.Type {
	a, b := x.Type, y.Type
	switch {
	case a.IsArithmetic() && b.IsArithmetic():
		return c.Common(a, b)
	case a.Kind == types.Void || b.Kind == types.Void:
		return c.Void
	case a.Kind == types.Pointer && (b.Kind == types.Integer || c.isNull(y) && a.Scalar != c.NullPointer.Scalar):
		return a
	case b.Kind == types.Pointer && (a.Kind == types.Integer || c.isNull(x)):
		return b
	case a.Kind == types.Pointer && b.Kind == types.Pointer:
		elem := c.Void
		if types.Compatible(a.Elem.Unqualified(), b.Elem.Unqualified()) {
			elem = types.Composite(a.Elem.Unqualified(), b.Elem.Unqualified())
		} else if a.Elem.Kind != types.Void && b.Elem.Kind != types.Void {
			return c.Bytes
		}
		return c.PointerTo(elem.With(a.Elem.Qualifiers | b.Elem.Qualifiers))
	case !types.Compatible(a, b) && (a.Kind != types.Vector || b.Kind != types.Vector):
		c.fail(at, "the two results have the types '%s' and '%s', which do not go together", a, b)
	}
	return a
}

// isNull reports whether e is a null pointer constant.
func (c *checker) isNull(e *typed.Expr) bool {
	if e.Type.Scalar == c.NullPointer.Scalar {
		return true
	}
	if e.Op == typed.Convert && e.Type.Kind == types.Pointer && e.Type.Elem.Kind == types.Void && e.Type.Elem.Qualifiers == 0 {
		e = e.X
	}
	n, constant := e.Integer()
	return e.Type.Kind == types.Integer && constant && n.IsZero()
}
