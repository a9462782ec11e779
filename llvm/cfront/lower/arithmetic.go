package lower

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

func isNumber(v llvm.Operand) bool { return v.Kind == llvm.IsConstant }
func isInteger(t *types.Type) bool { return t.Kind == types.Integer }

func (b *builder) binary(e *typed.Expr) llvm.Operand {
	x, y := b.before(b.value(e.X), e.Y), b.value(e.Y)
	b.at(e.At)
	return b.operate(e, x, y)
}

// operate applies the operation of e to the values of its operands.
func (b *builder) operate(e *typed.Expr, x, y llvm.Operand) llvm.Operand {
	switch {
	case e.Op == typed.Offset:
		return b.advance(x, y, e.Z, e.Operator == llvm.Sub)
	case e.Op == typed.Distance:
		return b.compute(llvm.Distance, e.Type.Range(), x, y)
	case isVector(e.Type):
		return b.vectorBinary(e, x, y)
	case isComplex(e.X.Type) || isComplex(e.Type):
		return b.complexBinary(e, x, y)
	case isFloating(e.X.Type) || isFloating(e.Type):
		return b.floatBinary(e, x, y)
	case e.Op == typed.Compare && e.Swapped:
		return b.compare(e.Operator, y, x)
	case e.Op == typed.Compare:
		return b.compare(e.Operator, x, y)
	}
	return b.arithmetic(e.Operator, x, y)
}

// arithmetic gives x op y in the type of x. It folds constants, unless they overflow.
func (b *builder) arithmetic(op llvm.Op, x, y llvm.Operand) llvm.Operand {
	noWrap := x.Type.Signed && op <= llvm.Rem && !b.Wrapv
	if isNumber(x) && isNumber(y) && !(noWrap && x.Type.Overflows(op, x.Value, y.Value)) {
		n, ok := llvm.Fold(op, x.Value, y.Value, int(x.Type.Bits))
		if b.Ints != llvm.IntsMath {
			n = x.Type.Wrap(n)
		}
		if ok {
			return llvm.Constant(x.Type, n)
		}
	}
	if (op == llvm.Shl || op == llvm.Shr) && isNumber(y) && y.Value.IsZero() {
		return x
	}
	v := b.compute(op, x.Type, x, y)
	b.last().NoWrap = noWrap
	return v
}

func boolean(holds bool) llvm.Operand {
	if holds {
		return number(llvm.Bool, 1)
	}
	return number(llvm.Bool, 0)
}

func (b *builder) compare(op llvm.Op, x, y llvm.Operand) llvm.Operand {
	if isNumber(x) && isNumber(y) {
		return boolean(op.Holds(x.Value.Cmp(y.Value)))
	}
	return b.compute(op, llvm.Bool, x, y)
}

// truth gives the Bool that says whether an integer or a pointer is not zero.
func (b *builder) truth(v llvm.Operand) llvm.Operand {
	if v.Type == llvm.Bool {
		return v
	}
	return b.compare(llvm.NotEqual, v, number(v.Type, 0))
}

// convert converts between integers and pointers.
func (b *builder) convert(v llvm.Operand, t llvm.Type) llvm.Operand {
	switch {
	case v.Type == t:
		return v
	case v.Type.Kind == llvm.Pointer && t.Bits > v.Type.Bits: // gcc extends a pointer by its sign
		return b.convert(b.convert(v, llvm.Signed(int(v.Type.Bits))), t)
	case isNumber(v) && (b.Ints != llvm.IntsMath || t.Kind == llvm.Pointer):
		return llvm.Constant(t, t.Wrap(v.Value))
	case isNumber(v):
		return llvm.Constant(t, v.Value)
	case v.Type.Kind != t.Kind && v.Type.Bits != t.Bits:
		v = b.convert(v, b.size)
	}
	return b.compute(llvm.Convert, t, v)
}

func (b *builder) conversion(e *typed.Expr) llvm.Operand {
	from, to := e.X.Type, e.Type
	switch {
	case to.Kind == types.Void:
		b.effect(e.X)
		return llvm.Operand{}
	case to.IsBool():
		return b.test(e.X)
	}
	switch v := b.evaluate(e.X); {
	case isVector(from) || isVector(to):
		return b.reinterpret(v, from, to)
	case isComplex(from) || isComplex(to):
		return b.complexConversion(v, from, to)
	default:
		return b.realConversion(v, from, to)
	}
}

// realConversion converts between scalars that are not complex.
func (b *builder) realConversion(v llvm.Operand, from, to *types.Type) llvm.Operand {
	if isFloating(from) || isFloating(to) {
		return b.floatConversion(v, from, to)
	}
	return b.convert(v, b.typeOf(to))
}

// offset moves p by index * scale bytes. Null stays apart from its offset, so that an access through
// it is seen for what it is.
func (b *builder) offset(p, index llvm.Operand, scale int64) llvm.Operand {
	if isNumber(index) {
		bytes := index.Value.Mul(lia.Int(scale))
		moved := p.Value.Add(bytes)
		if bytes.IsZero() {
			return p
		}
		if p.Kind == llvm.IsGlobal || isNumber(p) && p.Value.Sign() > 0 && moved.Sign() > 0 && p.Type.Holds(moved) {
			p.Value = moved
			return p
		}
	}
	v := b.compute(llvm.Offset, b.pointer, p, index)
	b.last().Size = scale
	return v
}

// advance moves p by index elements of a size.
func (b *builder) advance(p, index llvm.Operand, size *typed.Expr, backwards bool) llvm.Operand {
	pos, bytes, direction := b.pos, b.value(size), int64(1)
	b.pos = pos
	if backwards {
		direction = -1
	}
	if scale, ok := bytes.Value.Int64(); ok && isNumber(bytes) {
		return b.offset(p, index, direction*scale)
	}
	return b.offset(p, b.arithmetic(llvm.Mul, b.convert(index, wideType), b.convert(bytes, wideType)), direction)
}
