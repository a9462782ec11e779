package lower

// A complex number is one unsigned integer, with the bits of the real part below those of the imaginary one.
// Operations take it apart, and work on the parts as C's Annex G says:
//
//	z + w     // (z.re + w.re, z.im + w.im)
//	2.0 * z   // (2.0 * z.re, 2.0 * z.im): a real operand has no imaginary part, not even a zero
//
// The product of two complex numbers and a quotient by one are arbitrary, since a compiler rounds them in
// one way for constants and its library in another. Complex integers overflow as their parts do.

import (
	"halts/llvm"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

func isComplex(t *types.Type) bool { return t.Kind == types.Complex }

// hasParts reports whether values of the arithmetic type t can be taken apart and put together.
func (b *builder) hasParts(t *types.Type) bool {
	return !isComplex(t) || b.isIEEE(t.Elem) || isInteger(t.Elem) && b.Ints != llvm.IntsMath
}

// parts returns the two parts of v. The imaginary one of a real number is 0.
func (b *builder) parts(v llvm.Operand, t *types.Type) (re, im llvm.Operand) {
	if !isComplex(t) {
		return v, number(b.typeOf(t), 0)
	}
	part := b.typeOf(t.Elem)
	low := func(v llvm.Operand) llvm.Operand {
		if b.Ints == llvm.IntsMath { // where a conversion keeps the value
			v = b.arithmetic(llvm.And, v, llvm.Constant(v.Type, part.Max()))
		}
		return b.convert(v, part)
	}
	return low(v), low(b.arithmetic(llvm.Shr, v, number(v.Type, 8*t.Elem.Size())))
}

func (b *builder) complexOf(t *types.Type, re, im llvm.Operand) llvm.Operand {
	whole := b.typeOf(t)
	if !b.hasParts(t) {
		return b.arbitrary(whole, floating)
	}
	bits := func(v llvm.Operand) llvm.Operand {
		return b.convert(b.convert(v, llvm.Unsigned(int(whole.Bits)/2)), whole)
	}
	return b.arithmetic(llvm.Add, bits(re), b.arithmetic(llvm.Shl, bits(im), number(whole, int64(whole.Bits)/2)))
}

// complexConversion converts between arithmetic types, of which one is complex.
func (b *builder) complexConversion(v llvm.Operand, from, to *types.Type) llvm.Operand {
	switch t := b.typeOf(to); {
	case from.Kind == to.Kind && v.Type == t && haveOneFormat(from.Elem.Scalar, to.Elem.Scalar):
		return v
	case isNumber(v) && v.Value.IsZero():
		return number(t, 0)
	case !b.hasParts(from) || !b.hasParts(to):
		return b.arbitrary(t, floating)
	}
	re, im := b.parts(v, from)
	re = b.realConversion(re, from.Part(), to.Part())
	if !isComplex(to) {
		return re
	}
	return b.complexOf(to, re, b.realConversion(im, from.Part(), to.Part()))
}

// complexEqual gives the Bool that says whether two numbers of the complex type t are equal.
func (b *builder) complexEqual(t *types.Type, x, y llvm.Operand) llvm.Operand {
	switch {
	case !b.hasParts(t):
		return b.arbitrary(llvm.Bool, floating)
	case isInteger(t.Elem):
		return b.compare(llvm.Equal, x, y)
	}
	xRe, xIm := b.parts(x, t)
	yRe, yIm := b.parts(y, t)
	sameRe := b.float(llvm.FloatEqual, true, llvm.Bool, xRe, yRe)
	sameIm := b.float(llvm.FloatEqual, true, llvm.Bool, xIm, yIm)
	return b.compute(llvm.Select, llvm.Bool, sameRe, sameIm, boolean(false))
}

func (b *builder) complexBinary(e *typed.Expr, x, y llvm.Operand) llvm.Operand {
	switch op := e.Operator; {
	case op == llvm.Equal:
		return b.complexEqual(e.X.Type, x, y)
	case op == llvm.NotEqual:
		return b.compare(llvm.Equal, b.complexEqual(e.X.Type, x, y), boolean(false))
	case e.Op == typed.Compare:
		return b.arbitrary(llvm.Bool, floating)
	case isInteger(e.Type.Elem):
		return b.complexIntegers(e, x, y)
	case !b.isIEEE(e.Type.Elem) || isComplex(e.Y.Type) && (op == llvm.Div || op == llvm.Mul && isComplex(e.X.Type)):
		return b.arbitrary(b.typeOf(e.Type), floating)
	}
	apply := func(x, y llvm.Operand) llvm.Operand { return b.float(llvm.FloatOpOf(e.Operator), true, x.Type, x, y) }
	xRe, xIm := b.parts(x, e.X.Type)
	yRe, yIm := b.parts(y, e.Y.Type)
	var im llvm.Operand
	switch scales := e.Operator >= llvm.Mul; {
	case scales && isComplex(e.X.Type):
		im = apply(xIm, yRe)
	case scales:
		im = apply(xRe, yIm)
	case !isComplex(e.Y.Type):
		im = xIm
	case isComplex(e.X.Type):
		im = apply(xIm, yIm)
	case e.Operator == llvm.Sub:
		im = b.negation(yIm, e.Type.Elem)
	default:
		im = yIm
	}
	return b.complexOf(e.Type, apply(xRe, yRe), im)
}

// complexIntegers does arithmetic on complex integers. Compilers divide in several ways, so a quotient is arbitrary, and
// so is whether it overflows.
func (b *builder) complexIntegers(e *typed.Expr, x, y llvm.Operand) llvm.Operand {
	part := b.typeOf(e.Type.Elem)
	unknown := func() llvm.Operand { return b.arbitrary(part, floating) }
	xRe, xIm, yRe, yIm := unknown(), unknown(), unknown(), unknown()
	if b.hasParts(e.Type) {
		xRe, xIm = b.parts(x, e.X.Type)
		yRe, yIm = b.parts(y, e.Y.Type)
	}
	times := func(x, y llvm.Operand) llvm.Operand { return b.arithmetic(llvm.Mul, x, y) }
	switch e.Operator {
	case llvm.Mul:
		re := b.arithmetic(llvm.Sub, times(xRe, yRe), times(xIm, yIm))
		return b.complexOf(e.Type, re, b.arithmetic(llvm.Add, times(xRe, yIm), times(xIm, yRe)))
	case llvm.Div:
		b.arithmetic(llvm.Div, times(unknown(), unknown()), b.arithmetic(llvm.Or, yRe, yIm))
		return b.complexOf(e.Type, unknown(), unknown())
	}
	return b.complexOf(e.Type, b.arithmetic(e.Operator, xRe, yRe), b.arithmetic(e.Operator, xIm, yIm))
}

// negate lowers a Negate or a Conjugate.
func (b *builder) negate(e *typed.Expr) llvm.Operand {
	v := b.value(e.X)
	b.at(e.At)
	if !isComplex(e.Type) {
		return b.negation(v, e.Type)
	}
	re, im := b.parts(v, e.Type)
	if e.Op == typed.Negate {
		re = b.negation(re, e.Type.Elem)
	}
	return b.complexOf(e.Type, re, b.negation(im, e.Type.Elem))
}

// isComplexConstant reports whether e is made of constants by operations on complex numbers.
func isComplexConstant(e *typed.Expr) bool {
	switch {
	case e == nil || e.Value != nil && e.Value.Base == nil && !e.Value.Overflows && (e.Op == typed.Constant || e.Type.Kind == types.Float):
		return true
	case e.Op == typed.Convert || e.Op == typed.Arithmetic || e.Op == typed.Negate || e.Op == typed.Conjugate || e.Op == typed.MakeComplex:
		return isComplexConstant(e.X) && isComplexConstant(e.Y)
	}
	return false
}
