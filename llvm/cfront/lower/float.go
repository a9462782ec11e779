package lower

import (
	"math"

	"halts/llvm"
	"halts/llvm/cfront/real"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

const floating = "floating point"

func isFloating(t *types.Type) bool { return t.Kind == types.Float || t.Kind == types.Complex }

// isIEEE reports whether the target's operations on t are those of llvm.FloatOp.
func (u *unit) isIEEE(t *types.Type) bool {
	return u.StrictFloats && t.Kind == types.Float && (t.Scalar.Format == real.Single || t.Scalar.Format == real.Double)
}

// float gives the result of an operation, which is arbitrary unless it is exact.
func (b *builder) float(op llvm.FloatOp, exact bool, t llvm.Type, args ...llvm.Operand) llvm.Operand {
	if !exact || op == llvm.NotFloat || op == llvm.FloatMul && b.Fuses {
		return b.arbitrary(t, floating)
	}
	v := b.arbitrary(t, floating, args...)
	b.last().Float = op
	return v
}

func (b *builder) floatBinary(e *typed.Expr, x, y llvm.Operand) llvm.Operand {
	t := llvm.Bool
	if e.Op != typed.Compare {
		t = b.typeOf(e.Type)
	} else if e.Swapped {
		x, y = y, x
	}
	return b.float(llvm.FloatOpOf(e.Operator), b.isIEEE(e.X.Type) && b.isIEEE(e.Y.Type) && x.Type == y.Type, t, x, y)
}

func (b *builder) floatConversion(v llvm.Operand, from, to *types.Type) llvm.Operand {
	switch t := b.typeOf(to); {
	case isInteger(from):
		return b.float(llvm.FloatFromInteger, b.isIEEE(to), t, v)
	case isInteger(to):
		return b.float(llvm.FloatToInteger, b.isIEEE(from), t, v)
	default:
		return b.float(llvm.FloatResize, b.isIEEE(from) && b.isIEEE(to), t, v)
	}
}

// negation gives -x as -0 - x, which has the right sign for both zeros.
func (b *builder) negation(x *typed.Expr) llvm.Operand {
	v := b.value(x)
	return b.float(llvm.FloatSub, true, v.Type, llvm.Constant(v.Type, llvm.FloatBits(v.Type, math.Copysign(0, -1))), v)
}
