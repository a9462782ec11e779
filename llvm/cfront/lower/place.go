package lower

import (
	"slices"

	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// place is what an lvalue designates.
type place struct {
	at       llvm.Operand // its address, or the register that is the variable
	t        *types.Type
	register bool
	private  bool         // it lies in a local whose address is never taken, so volatile means nothing
	bits     *types.Field // if a bit-field
	text     *typed.Expr
	shadows  []shadow // where it lies in the shadow of each array around it, from the outermost on (strict.go)
}

// spelling is a place as the user wrote it.
type spelling string

func (s spelling) String() string { return string(s) }

func (p place) isVolatile() bool { return p.t.Is(syntax.Volatile) && !p.private }

func (b *builder) place(e *typed.Expr) (p place) {
	switch e.Op {
	case typed.Variable:
		p = b.variable(e)
	case typed.Deref:
		p.at = b.value(e.X)
	case typed.Element:
		p = b.place(e.X)
		array, index := b.before(p.at, e.Y), b.value(e.Y)
		b.at(e.At)
		p.at = b.advance(array, index, e.Z, false)
		b.indexArray(&p, e, index)
	case typed.Member:
		p = b.place(e.X)
		b.at(e.At)
		p = b.field(p, e.Field)
		b.enterArray(&p, e)
	case typed.ComplexPart:
		p = b.place(e.X)
		if e.Postfix {
			p.at = b.offset(p.at, number(wideType, e.Type.Size()), 1)
		}
	case typed.Literal:
		b.at(e.At)
		p = b.allocate(e.Object)
		b.initialise(p, e.Init, e.Object)
	case typed.Stored:
		p.at, p.private = b.value(e.X), true
		if !e.Type.IsAggregate() {
			v := p.at
			p.at, p.t = b.object("", e.Type.Size()), e.Type
			b.store(p, v)
		}
	}
	b.at(e.At)
	p.t, p.text = e.Type, e
	return p
}

func (b *builder) variable(e *typed.Expr) place {
	o := e.Object
	p, known := b.variables[o]
	b.at(e.At)
	switch {
	case known:
	case o.Storage == typed.Temporary:
		p, b.risky = b.allocate(o), true
	case !o.IsStatic():
		b.unsupported("this use of " + o.Name)
		p.at = b.arbitrary(b.pointer, o.Name)
	case b.mayBeAbsent(o):
		present := b.compute(llvm.Load, byteType, b.presenceOf(o))
		b.last().Place = spelling("whether " + o.Name + " is defined")
		p.at = b.compute(llvm.Select, b.pointer, b.truth(present), b.address(o), number(b.pointer, 0))
	default:
		p.at = b.address(o)
	}
	p.private = !o.IsStatic() && !o.Addressed
	return p
}

func (b *builder) field(record place, f *types.Field) place {
	p := b.part(record, f.Type, f.Offset)
	if f.IsBits {
		p.bits = f
	}
	return p
}

// part returns the place of type t at an offset in another.
func (b *builder) part(whole place, t *types.Type, offset int64) place {
	return place{
		at:      b.offset(whole.at, number(wideType, offset), 1),
		t:       t.With(whole.t.Qualifiers),
		private: whole.private,
		text:    whole.text,
		shadows: whole.shadows,
	}
}

// load gives the value of a place. That of an aggregate is its address.
func (b *builder) load(p place) llvm.Operand {
	b.touchShadows(p, llvm.Load)
	switch {
	case p.t.Kind == types.Void:
		return llvm.Operand{}
	case p.t.IsAggregate() && !p.private && p.t.HoldsVolatile():
		copied := place{at: b.object("", p.t.Size()), t: p.t, private: true}
		b.copyVolatile(copied, p)
		return copied.at
	case p.register || p.t.IsAggregate():
		return p.at
	case p.bits != nil:
		unit := b.read(p, llvm.Unsigned(8*int(p.bits.Unit)))
		return b.narrow(b.arithmetic(llvm.Shr, unit, number(unit.Type, int64(p.bits.Shift))), p.bits)
	case isExtended(p.t):
		return b.read(p, extended)
	case p.t.IsBool():
		return b.truth(b.read(p, byteType))
	}
	return b.convert(b.read(p, b.storedAs(p.t)), b.typeOf(p.t))
}

// maxVolatile is the size of the largest volatile array in a record that can be copied.
const maxVolatile = 1024

// copyVolatile copies scalar by scalar, since each read gives a value of its own.
func (b *builder) copyVolatile(to, from place) {
	switch t := from.t; {
	case t.Size() == 0:
	case !t.HoldsVolatile() && t.IsAggregate():
		b.store(to, from.at)
	case t.Kind == types.Array && t.Size() > maxVolatile:
		b.unsupported("a copy of a large volatile structure")
	case t.Kind == types.Struct:
		fields := t.Record.Fields
		if t.Record.Union { // its widest member has all its bytes
			fields = []*types.Field{slices.MaxFunc(fields, func(f, g *types.Field) int { return int(f.Type.Size() - g.Type.Size()) })}
			b.store(to, from.at)
		}
		for _, f := range fields {
			if !f.Pads() {
				b.copyVolatile(b.field(to, f), b.field(from, f))
			}
		}
	case t.IsAggregate():
		for at := int64(0); at < t.Size(); at += t.Elem.Size() {
			b.copyVolatile(b.part(to, t.Elem, at), b.part(from, t.Elem, at))
		}
	default:
		b.store(to, b.load(from))
	}
}

func (b *builder) read(p place, t llvm.Type) llvm.Operand {
	v := b.compute(llvm.Load, t, p.at)
	b.describe(p)
	return v
}

// describe says in the latest instruction what it accesses. The value of a bit-field's unit is not that of the field.
func (b *builder) describe(p place) {
	in := b.last()
	in.Volatile = p.isVolatile()
	if p.text == nil {
		return
	}
	text := spell(b.source, p.text.Span)
	if p.bits != nil && (p.bits.Width < int(in.Type.Bits) || p.bits.Type.Scalar.Signed) && !in.Volatile {
		text = llvm.UnitOf + text
	}
	in.Place = spelling(text)
	if p.bits != nil {
		in.Place = llvm.BitField{Stringer: in.Place, Shift: p.bits.Shift, Width: p.bits.Width}
	}
}

// narrow gives the value that a bit-field has when it holds the low bits of v.
func (b *builder) narrow(v llvm.Operand, f *types.Field) llvm.Operand {
	t := llvm.Type{Kind: llvm.Integer, Signed: f.Type.Scalar.Signed, Bits: uint16(f.Width)}
	if b.Ints == llvm.IntsMath { // where a conversion would keep the value
		wide := llvm.Signed(max(f.Width, int(v.Type.Bits)) + 1)
		low, mask := llvm.Constant(wide, t.Min()), llvm.Constant(wide, llvm.Unsigned(f.Width).Max())
		v = b.arithmetic(llvm.Add, b.arithmetic(llvm.And, b.arithmetic(llvm.Sub, b.convert(v, wide), low), mask), low)
	}
	return b.convert(v, t)
}

// store writes v, which has the type of p, and returns the value that p then has.
func (b *builder) store(p place, v llvm.Operand) llvm.Operand {
	b.touchShadows(p, llvm.Store)
	switch {
	case p.register:
		b.assign(p.at, v)
		return p.at
	case p.t.IsAggregate():
		b.emit(llvm.MemCopy, llvm.Type{}, p.at, v, number(b.size, p.t.Size()))
		return p.at
	case p.bits != nil:
		return b.storeBits(p, v)
	case isExtended(p.t):
		b.storeExtended(p, v)
		return v
	}
	b.emit(llvm.Store, b.storedAs(p.t), p.at, b.convert(v, b.storedAs(p.t)))
	b.describe(p)
	return v
}

func (b *builder) storeBits(p place, v llvm.Operand) llvm.Operand {
	t, mask := llvm.Unsigned(8*int(p.bits.Unit)), llvm.Unsigned(p.bits.Width).Max()
	unit := b.arithmetic(llvm.And, b.convert(v, t), llvm.Constant(t, mask))
	unit = b.arithmetic(llvm.Shl, unit, number(t, int64(p.bits.Shift)))
	if others := t.Max().Sub(mask.Lsh(p.bits.Shift)); !others.IsZero() {
		old := b.read(place{at: p.at, t: p.t, private: true, bits: p.bits, text: p.text}, t)
		unit = b.arithmetic(llvm.Add, b.arithmetic(llvm.And, old, llvm.Constant(t, others)), unit)
	}
	b.emit(llvm.Store, t, p.at, unit)
	b.describe(p)
	return b.narrow(v, p.bits)
}

func (b *builder) assign(register, v llvm.Operand) {
	b.emit(llvm.Copy, register.Type, v).Dst = register.Reg
}
