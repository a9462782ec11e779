package check

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// operators gives the operation of each binary operator. > and >= are < and <=, Swapped.
var operators = [...]llvm.Op{
	token.Plus: llvm.Add, token.Minus: llvm.Sub, token.Star: llvm.Mul, token.Slash: llvm.Div, token.Percent: llvm.Rem,
	token.Shl: llvm.Shl, token.Shr: llvm.Shr, token.Amp: llvm.And, token.Pipe: llvm.Or, token.Caret: llvm.Xor,
	token.Equal: llvm.Equal, token.NotEqual: llvm.NotEqual, token.Less: llvm.Less, token.LessEqual: llvm.LessEqual,
	token.Greater: llvm.Less, token.GreaterEqual: llvm.LessEqual,
}

func (c *checker) unary(n *syntax.Unary) *typed.Expr {
	site, x := siteOf(n), c.expr(n.X)
	switch n.Op {
	case token.Amp:
		if !x.IsPlace() {
			c.fail(n.First, "the operand of & must be an lvalue")
		}
		return c.address(site, x)
	case token.Star:
		return c.deref(site, c.value(x))
	case token.Inc, token.Dec:
		return c.increment(site, n.Op, x, false)
	case token.Not:
		return c.not(site, c.tested(c.value(x)))
	}
	x = c.promote(c.value(x))
	switch {
	case x.Type.Kind == types.Vector:
		return c.vectorUnary(site, n.Op, x)
	case !x.Type.IsArithmetic() || n.Op == token.Tilde && x.Type.Kind == types.Float:
		c.fail(n.First, "%s cannot take a value of type '%s'", n.Op, x.Type)
	case n.Op == token.Plus:
		return x
	case x.Type.Kind == types.Complex && n.Op == token.Tilde:
		return node(site, typed.Conjugate, x.Type, x)
	case x.Type.Kind != types.Integer:
		e := node(site, typed.Negate, x.Type, x)
		if x.Value != nil {
			e.Value = &typed.Value{Real: x.Value.Real.Neg(), Overflows: x.Value.Overflows}
		}
		return e
	case n.Op == token.Tilde:
		return c.arithmetic(site, llvm.Sub, c.convert(integer(site, c.Int, lia.Int(-1)), x.Type), x)
	}
	return c.arithmetic(site, llvm.Sub, integer(site, x.Type, lia.Num{}), x)
}

// The names of what is not modelled.
const (
	vectors  = "vector"
	floating = "floating point"
)

func (c *checker) not(site typed.Site, x *typed.Expr) *typed.Expr {
	e := node(site, typed.Not, c.Int, x)
	if holds, ok := c.truth(x); ok {
		e.Value = derived(&typed.Value{Int: oneIf(!holds)}, x)
	}
	return e
}

func (c *checker) binaryExpr(n *syntax.Binary) *typed.Expr {
	site, x := typed.Site{Span: n.Span, At: n.At}, c.expr(n.X)
	if !n.Op.IsAssignment() {
		return c.binary(site, n.Op, c.value(x), c.rvalue(n.Y))
	}
	c.needModifiable(x, "the target of an assignment")
	y := c.rvalue(n.Y)
	if n.Op == token.Assign {
		return c.assign(site, x, y)
	}
	update := func(y *typed.Expr) *typed.Expr {
		return c.update(site, x, func(old *typed.Expr) *typed.Expr { return c.binary(site, n.Op.Operator(), old, y) })
	}
	if x.Effects || y.Effects {
		return let(y, update)
	}
	return update(y)
}

func (c *checker) needModifiable(place *typed.Expr, what string) {
	c.needLvalue(place, what)
	if place.Type.Kind == types.Array || !place.Type.IsComplete() {
		c.fail(place.First, "%s cannot have the type '%s'", what, place.Type)
	}
}

func (c *checker) assign(site typed.Site, place, y *typed.Expr) *typed.Expr {
	if place.Type.IsVariable() {
		return unmodelled(site, place.Type, variableRecord)
	}
	return node(site, typed.Assign, c.contents(place), place, c.assignable(y, place.Type))
}

// update replaces the contents of a place by what next makes of them.
func (c *checker) update(site typed.Site, place *typed.Expr, next func(old *typed.Expr) *typed.Expr) *typed.Expr {
	old := node(place.Site, typed.Placeholder, c.contents(place))
	return node(site, typed.Update, old.Type, place, old, c.assignable(next(old), place.Type))
}

func (c *checker) increment(site typed.Site, op token.Kind, place *typed.Expr, postfix bool) *typed.Expr {
	c.needModifiable(place, "the operand of "+op.String())
	site.At = place.At
	e := c.update(site, place, func(old *typed.Expr) *typed.Expr {
		return c.binary(site, op-token.Inc+token.Plus, old, integer(site, c.Int, lia.Int(1)))
	})
	e.Postfix = postfix
	return e
}

// binary applies an operator that is no assignment to two values.
func (c *checker) binary(site typed.Site, operator token.Kind, x, y *typed.Expr) *typed.Expr {
	switch operator {
	case token.Comma:
		return comma(site, x, y)
	case token.AndAnd, token.OrOr:
		return c.logical(site, operator == token.OrOr, c.tested(x), c.tested(y))
	}
	a, b := x.Type, y.Type
	switch op, integers := operators[operator], a.Kind == types.Integer && b.Kind == types.Integer; {
	case a.Kind == types.Vector || b.Kind == types.Vector:
		return c.vectorBinary(site, operator, x, y)
	case op.IsComparison() && a.IsArithmetic() && b.IsArithmetic():
		return c.compare(site, operator, c.Common(a, b), x, y)
	case op.IsComparison() && a.Kind == types.Pointer && (b.Kind == types.Pointer || b.Kind == types.Integer):
		return c.compare(site, operator, a, x, y)
	case op.IsComparison() && a.Kind == types.Integer && b.Kind == types.Pointer:
		return c.compare(site, operator, b, x, y)
	case integers && (op == llvm.Shl || op == llvm.Shr):
		return c.arithmetic(site, op, c.promote(x), c.promote(y))
	case integers || op <= llvm.Div && a.IsArithmetic() && b.IsArithmetic():
		t := c.Common(a, b)
		if t.Kind == types.Complex {
			return c.complexArithmetic(site, op, t, x, y)
		}
		return c.arithmetic(site, op, c.convert(x, t), c.convert(y, t))
	case op <= llvm.Sub && a.Kind == types.Pointer && b.Kind == types.Integer:
		return c.offset(site, op, x, y)
	case op == llvm.Add && a.Kind == types.Integer && b.Kind == types.Pointer:
		return c.offset(site, op, y, x)
	case op == llvm.Sub && a.Kind == types.Pointer && b.Kind == types.Pointer:
		return c.difference(site, x, y)
	}
	c.fail(site.At, "%s cannot take values of the types '%s' and '%s'", operator, a, b)
	return nil
}

func (c *checker) logical(site typed.Site, or bool, x, y *typed.Expr) *typed.Expr {
	e := node(site, typed.And, c.Int, x, y)
	if or {
		e.Op = typed.Or
	}
	if first, ok := c.truth(x); ok && first == or {
		e.Value = derived(&typed.Value{Int: oneIf(or)}, x)
	} else if second, both := c.truth(y); ok && both {
		e.Value = derived(&typed.Value{Int: oneIf(second)}, x, y)
	} else if both && second == or && c.mayDrop(x) {
		e.Value = derived(&typed.Value{Int: oneIf(or)}, y)
	}
	return e
}

// arithmetic applies op to operands that are converted already.
func (c *checker) arithmetic(site typed.Site, op llvm.Op, x, y *typed.Expr) *typed.Expr {
	e := node(site, typed.Arithmetic, x.Type, x, y)
	e.Operator = op
	if x.Value != nil && y.Value != nil {
		e.Value = derived(foldArithmetic(op, x.Type, x.Value, y.Value), x, y)
	} else if x.Type.Kind == types.Integer && c.mayDrop(e) && cancels(op, x, y) {
		e.Value = &typed.Value{}
	}
	return e
}

func (c *checker) compare(site typed.Site, operator token.Kind, t *types.Type, x, y *typed.Expr) *typed.Expr {
	e := node(site, typed.Compare, c.Int, c.convert(x, t), c.convert(y, t))
	e.Operator, e.Swapped = operators[operator], operator == token.Greater || operator == token.GreaterEqual
	if e.X.Value != nil && e.Y.Value != nil {
		e.Value = derived(c.foldComparison(e), e.X, e.Y)
	}
	return e
}

func (c *checker) offset(site typed.Site, op llvm.Op, pointer, index *typed.Expr) *typed.Expr {
	e := node(site, typed.Offset, pointer.Type, pointer, index, c.sizeOf(site, pointer.Type.Elem))
	e.Operator, e.Value = op, c.moved(pointer.Value, index, e.Z, op == llvm.Sub)
	return e
}

func (c *checker) difference(site typed.Site, x, y *typed.Expr) *typed.Expr {
	bytes := node(site, typed.Distance, c.Difference, x, y)
	if x.Value != nil && y.Value != nil && x.Value.Base == y.Value.Base {
		bytes.Value = derived(&typed.Value{Int: c.Difference.Range().Wrap(x.Value.Int.Sub(y.Value.Int))}, x, y)
	}
	size := c.sizeOf(site, x.Type.Elem)
	if n, constant := size.Integer(); constant && n.Is(1) {
		return bytes
	}
	return c.arithmetic(site, llvm.Div, bytes, c.convert(size, c.Difference))
}
