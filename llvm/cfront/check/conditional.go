package check

import (
	"halts/lia"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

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
	} else if n, same := e.Y.Integer(); same && c.mayDrop(condition) && isNumber(e.Z, n) {
		e.Value = derived(e.Y.Value, e.Z)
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
	return isNumber(e, lia.Num{}) && isIntegerConstant(e)
}

// isIntegerConstant reports whether e is an integer constant expression (C17 6.6), which is less than
// what has a value: 0 && x is none. Linux's __is_constexpr tells them apart by the type of a ?:.
func isIntegerConstant(e *typed.Expr) bool {
	if e.Type.Kind != types.Integer {
		return false
	}
	switch e.Op {
	case typed.Read:
		return e.X.Value != nil // constexpr
	case typed.Convert:
		return e.X.Op == typed.Constant && e.X.Type.IsReal() || isIntegerConstant(e.X)
	case typed.Not:
		return isIntegerConstant(e.X)
	case typed.Arithmetic, typed.Compare, typed.And, typed.Or:
		return isIntegerConstant(e.X) && isIntegerConstant(e.Y)
	case typed.Conditional:
		return isIntegerConstant(e.X) && isIntegerConstant(e.Y) && isIntegerConstant(e.Z)
	case typed.Let:
		return isIntegerConstant(e.X) && isIntegerConstant(e.Z)
	}
	return e.Op == typed.Constant || e.Op == typed.Placeholder
}
