package check

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// maxLanes is the length of the longest vector that is computed with: each lane gets code of its own.
const maxLanes = 64

// vectorBinary applies an operator to two values, of which at least one is a vector.
func (c *checker) vectorBinary(site typed.Site, operator token.Kind, x, y *typed.Expr) *typed.Expr {
	op, t := operators[operator], x.Type
	if t.Kind != types.Vector {
		t = y.Type
	}
	e := node(site, typed.Arithmetic, t)
	mask := c.OfSize(t.Elem.Size(), true)
	if op.IsComparison() && mask != nil {
		e.Op, e.Type = typed.Compare, c.VectorOf(mask, t.Size())
	}
	isShift := op == llvm.Shl || op == llvm.Shr
	fits := func(x *typed.Expr) bool {
		if x.Type.Kind == types.Vector {
			return x.Type.Size() == t.Size() && x.Type.Elem.Scalar == t.Elem.Scalar
		}
		return x.Type.Kind == types.Integer || x.Type.Kind == types.Float && t.Elem.Kind == types.Float
	}
	isDefined := t.Elem.Kind == types.Integer && !t.Elem.IsBool() || t.Elem.Kind == types.Float && llvm.FloatOpOf(op) != llvm.NotFloat
	if !isDefined || mask == nil || !fits(x) || !fits(y) || t.Size() > maxLanes*t.Elem.Size() {
		return unmodelled(site, e.Type, vectors)
	}
	if x.Type.Kind != types.Vector {
		x = c.convert(x, t.Elem)
	}
	if y.Type.Kind != types.Vector && !isShift {
		y = c.convert(y, t.Elem)
	}
	e = node(site, e.Op, e.Type, x, y)
	e.Operator, e.Swapped = op, operator == token.Greater || operator == token.GreaterEqual
	return e
}

// vectorUnary says +x, -x and ~x with binary operators.
func (c *checker) vectorUnary(site typed.Site, operator token.Kind, x *typed.Expr) *typed.Expr {
	switch operator {
	case token.Plus:
		return x
	case token.Tilde:
		return c.vectorBinary(site, token.Caret, x, integer(site, c.Int, lia.Int(-1)))
	}
	zero := integer(site, c.Int, lia.Num{})
	if t := x.Type.Elem; t.Kind == types.Float { // -0 - x has the right sign for both zeros
		zero = node(site, typed.Negate, t, c.convert(zero, t))
	}
	return c.vectorBinary(site, token.Minus, zero, x)
}
