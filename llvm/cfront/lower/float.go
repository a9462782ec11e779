package lower

import (
	"math"

	"halts/llvm"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
	"halts/llvm/real"
)

// A floating-point value is an unsigned integer that holds its bits. An operation on such values is an Arbitrary
// instruction, which names the operation only if the target is known to compute it as IEEE 754 says:
//
//	x + 1.0   // FloatAdd on x86_64; any value at all on i386, whose x87 keeps excess precision
//
// An arbitrary result covers whatever the real machine gives, so a doubt costs precision and never a wrong
// verdict.

const floating = "floating point"

func isFloating(t *types.Type) bool { return t.Kind == types.Float || t.Kind == types.Complex }

// isIEEE reports whether the target's operations on t are those of llvm.FloatOp.
func (u *unit) isIEEE(t *types.Type) bool {
	return u.StrictFloats && t.Kind == types.Float && t.Scalar.Format.Digits >= real.Single.Digits
}

// extended is the part of the x87's long double that holds its value. The rest is padding.
var extended = llvm.Unsigned(80)

func isExtended(t *types.Type) bool { return t.Kind == types.Float && t.Scalar.Format == real.Extended }

// float gives the result of an operation, which is arbitrary unless it is exact.
func (b *builder) float(op llvm.FloatOp, exact bool, t llvm.Type, args ...llvm.Operand) llvm.Operand {
	if !exact || op == llvm.NotFloat || op == llvm.FloatMul && b.Fuses {
		return b.arbitrary(t, floating)
	}
	if x, y := args[0], args[len(args)-1]; isNumber(x) && isNumber(y) {
		if n, ok := (&llvm.Instr{Float: op, Type: t, Args: args}).FoldFloat(x.Value, y.Value); ok {
			return llvm.Constant(t, n)
		}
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

// floatConversion converts between two real types, of which one is floating.
func (b *builder) floatConversion(v llvm.Operand, from, to *types.Type) llvm.Operand {
	switch t := b.typeOf(to); {
	case from.Kind == to.Kind && v.Type == t && haveOneFormat(from.Scalar, to.Scalar):
		return v
	case isNumber(v) && v.Value.IsZero():
		return number(t, 0)
	case isInteger(from):
		return b.float(llvm.FloatFromInteger, b.isIEEE(to), t, v)
	case isInteger(to):
		return b.float(llvm.FloatToInteger, b.isIEEE(from), t, v)
	default:
		return b.float(llvm.FloatResize, b.isIEEE(from) && b.isIEEE(to), t, v)
	}
}

func haveOneFormat(a, b *types.Scalar) bool {
	return a == b || a.Format == b.Format && a.Format.Digits > 0
}

// negation gives -v as -0 - v, which has the right sign for both zeros.
func (b *builder) negation(v llvm.Operand, t *types.Type) llvm.Operand {
	if isInteger(t) { // a part of a complex integer
		return b.arithmetic(llvm.Sub, number(v.Type, 0), v)
	} else if !b.isIEEE(t) {
		return b.arbitrary(v.Type, floating)
	}
	return b.float(llvm.FloatSub, true, v.Type, llvm.Constant(v.Type, llvm.FloatBits(v.Type, math.Copysign(0, -1))), v)
}

// storeExtended writes a long double of the x87. Its padding may change, and no run may depend on how.
func (b *builder) storeExtended(p place, v llvm.Operand) {
	b.emit(llvm.Store, extended, p.at, v)
	b.describe(p)
	padding := llvm.Unsigned(8 * int(p.t.Size()-extended.Size()))
	b.emit(llvm.Store, padding, b.offset(p.at, number(wideType, extended.Size()), 1), b.arbitrary(padding, floating))
	b.describe(p)
}
