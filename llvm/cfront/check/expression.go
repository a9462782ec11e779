package check

import (
	"halts/lia"
	"halts/llvm/cfront/syntax"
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

// operand is that of sizeof, typeof or the like. Only its type tells whether it is evaluated, so the
// addresses in it do not count as taken until then.
type operand struct {
	*typed.Expr
	addressed []*typed.Expr
}

func (c *checker) unevaluatedExpr(n syntax.Expr) *operand {
	o := new(operand)
	defer with(&c.unevaluated, o)()
	o.Expr = c.expr(n)
	return o
}

// evaluateToo adds an operand to the measures.
func (c *checker) evaluateToo(o *operand) {
	for _, place := range o.addressed {
		c.takeAddress(place)
	}
	c.measures = append(c.measures, c.value(o.Expr))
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

func (c *checker) generic(n *syntax.Generic) *typed.Expr {
	var t *types.Type
	var chosen, otherwise syntax.Expr
	c.measuring(func() {
		defer with(&c.unevaluated, new(operand))()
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
