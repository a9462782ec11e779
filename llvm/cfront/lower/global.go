package lower

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

func (u *unit) global(o *typed.Object) *llvm.Global {
	g := &llvm.Global{Name: o.Name, Source: o.Name, Pos: u.source.Where(o.At), Shape: u.shapeOf(o.Type), Size: o.Type.Size(),
		Static: o.Defined && o.Storage != typed.External, External: !o.Defined, Weak: o.Weak, Used: o.Used,
		Constant: o.Characters != nil || o.Type.Is(syntax.Const) && !o.Type.Is(syntax.Volatile)}
	switch {
	case o.Name == "":
		g.Name = u.unique(".literal")
	case o.Within != nil:
		g.Name = u.unique(o.Within.Name + "." + o.Name)
	}
	u.program.Globals = append(u.program.Globals, g)
	switch {
	case o.Characters != nil:
		u.fillString(g, o)
	case o.Init != nil:
		g.Size = o.Init.Size
		u.pending = append(u.pending, func() { u.fill(g, o.Init) })
	case !o.Defined && (!o.Type.IsComplete() || endsOpen(o.Type)):
		g.Size = -1
	}
	return g
}

// endsOpen reports whether t has a flexible array member, to which a definition may give elements.
func endsOpen(t *types.Type) bool {
	return t.Kind == types.Struct && len(t.Record.Fields) > 0 && !t.Record.Fields[len(t.Record.Fields)-1].Type.IsComplete()
}

func (u *unit) fillString(g *llvm.Global, o *typed.Object) {
	t := u.typeOf(o.Type.Elem)
	g.Data = make([]llvm.Datum, len(o.Characters))
	for i, c := range o.Characters {
		g.Data[i] = llvm.Datum{Offset: int64(i) * t.Size(), Value: llvm.Constant(t, t.Wrap(lia.Int(int64(c))))}
	}
}

// fill gives g its initial contents. If a part is no constant that we compute, g is opaque, and its
// data only list the addresses that it may hold.
func (u *unit) fill(g *llvm.Global, init *typed.Initializer) {
	g.Data = make([]llvm.Datum, 0, len(init.Parts))
	for _, part := range init.Parts {
		v, ok := u.datum(part.Value)
		switch {
		case !ok || part.Bits != nil && !isNumber(v):
			u.fillOpaque(g, init)
			return
		case part.Bits != nil:
			g.Data = appendBits(g.Data, part.Offset, part.Bits, v.Value)
		default:
			g.Data = append(g.Data, llvm.Datum{Offset: part.Offset, Value: v})
		}
	}
}

func (u *unit) fillOpaque(g *llvm.Global, init *typed.Initializer) {
	g.Opaque, g.Data = true, nil
	for _, part := range init.Parts {
		part.Value.Walk(func(e *typed.Expr) {
			if e.Op == typed.Variable && e.Object.IsStatic() {
				g.Data = append(g.Data, llvm.Datum{Offset: int64(len(g.Data)) * u.pointer.Size(), Value: u.address(e.Object)})
			}
		})
	}
}

// datum returns a constant scalar as it lies in memory.
func (u *unit) datum(e *typed.Expr) (v llvm.Operand, ok bool) {
	switch value := e.Value; {
	case isComplex(e.Type) && isComplexConstant(e):
		v = u.newBuilder(&llvm.Function{}).value(e)
		return v, isNumber(v)
	case value == nil || e.Type.IsAggregate():
		return v, false
	case value.Base != nil: // an address stays one, even in an integer
		v = u.address(value.Base)
		v.Value = value.Int
		return v, !u.mayBeAbsent(value.Base) && (v.Kind == llvm.IsGlobal || v.Value.IsZero())
	case u.Ints == llvm.IntsMath && e.Type.Kind == types.Integer:
		v = u.newBuilder(&llvm.Function{}).value(e)
		if isNumber(v) {
			return llvm.Constant(u.storedAs(e.Type), v.Value), true
		}
	}
	return llvm.Constant(u.storedAs(e.Type), bitsOf(e)), true
}

// bitsOf returns the number that stands for a constant without a base.
func bitsOf(e *typed.Expr) lia.Num {
	if e.Type.Kind == types.Float {
		return e.Value.Real.Bits(e.Type.Scalar.Format)
	}
	return e.Value.Int
}

// appendBits adds a bit-field, whose unit may be the last datum or share a byte with it.
func appendBits(data []llvm.Datum, offset int64, f *types.Field, n lia.Num) []llvm.Datum {
	end, bits := offset+f.Unit, n.Mod(lia.Pow2(f.Width)).Lsh(f.Shift)
	if last := len(data) - 1; last >= 0 && data[last].Offset+data[last].Value.Type.Size() > offset {
		bits = bits.Lsh(8 * int(offset-data[last].Offset)).Add(data[last].Value.Value)
		offset, data = data[last].Offset, data[:last]
	}
	return append(data, llvm.Datum{Offset: offset, Value: llvm.Constant(llvm.Unsigned(8*int(end-offset)), bits)})
}

// mayBeAbsent reports whether o is a weak symbol that this file does not define: its address may be null.
func (u *unit) mayBeAbsent(o *typed.Object) bool { return o.Weak && u.definition(o) == nil }

// presenceOf returns a byte that is not zero if some file defines the weak symbol o. It is opaque,
// so both cases count, every test of the symbol agrees, and no refutation depends on it.
func (u *unit) presenceOf(o *typed.Object) llvm.Operand {
	if u.presence[o] == nil {
		u.presence[o] = &llvm.Global{
			Name:     u.unique(".present"),
			Pos:      u.source.Where(o.At),
			Size:     1,
			Static:   true,
			Constant: true,
			Opaque:   true,
		}
		u.program.Globals = append(u.program.Globals, u.presence[o])
	}
	return u.globalAddress(u.presence[o])
}
