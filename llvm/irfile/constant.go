package irfile

import (
	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"halts/lia"
	"halts/llvm"
)

// parts returns the elements of a constant aggregate that lists them.
func parts(c constant.Constant) ([]constant.Constant, bool) {
	switch c := c.(type) {
	case *constant.Struct:
		return c.Fields, true
	case *constant.Array:
		return c.Elems, true
	case *constant.Vector:
		return c.Elems, true
	case *constant.CharArray:
		all := make([]constant.Constant, len(c.X))
		for i, b := range c.X {
			all[i] = constant.NewInt(types.I8, int64(b))
		}
		return all, true
	}
	return nil, false
}

func isUndefined(v value.Value) bool {
	switch v.(type) {
	case *constant.Undef, *constant.Poison:
		return true
	}
	return false
}

// initialise adds the constant c, of type t, to the contents of g.
func (m *module) initialise(g *ir.Global, offset int64, t types.Type, c constant.Constant) {
	if _, isZero := c.(*constant.ZeroInitializer); isZero || isUndefined(c) { // a linker fills in zeros
		return
	}
	if all, listed := parts(c); listed {
		if count, _ := elements(t); count != uint64(len(all)) {
			fail(m.at, "invalid IR: the initialiser does not have the type %s", t)
		}
		if types.IsVector(t) {
			m.leavesInMemory(t, true)
		}
		for i, part := range all {
			partType, partOffset := m.element(t, int64(i))
			m.initialise(g, offset+partOffset, partType, part)
		}
		return
	}
	a, to := m.constant(c), m.globals[g]
	if isAggregate(t) || m.scalar(t, true).Bits != a.Type.Bits {
		fail(m.at, "invalid IR: the initialiser does not have the type %s", t)
	}
	if a.Kind == llvm.IsConstant && a.Type.Kind == llvm.Integer && a.Value.Sign() >= 0 {
		a.Type = m.scalar(t, m.signs.isSigned(placeOf(g, t)) && a.Type.Signed)
	}
	if a.Kind != llvm.IsConstant { // an address stays a pointer, even in an integer, so that reading it as one shows
		a.Type = m.pointer
	}
	if a.Kind != llvm.IsConstant || !a.Value.IsZero() {
		to.Data = append(to.Data, llvm.Datum{Offset: offset, Value: a})
	}
}

// constant returns a scalar constant. Integers read as signed.
func (m *module) constant(c value.Value) llvm.Operand {
	switch c := resolve(c).(type) {
	case *constant.Int:
		t := m.scalar(c.Typ, true)
		return llvm.Constant(t, t.Wrap(lia.FromBig(c.X)))
	case *constant.Null, *constant.ZeroInitializer:
		return llvm.Constant(m.scalar(c.Type(), true), lia.Num{})
	case *ir.Global:
		if c.Linkage == enum.LinkageExternWeak {
			panic(unsupported("the address of a weak symbol"))
		}
		return llvm.Operand{Kind: llvm.IsGlobal, Type: m.pointer, Global: m.globals[c]}
	case *ir.Func:
		if c.Linkage == enum.LinkageExternWeak {
			panic(unsupported("the address of a weak symbol"))
		}
		return llvm.Operand{Kind: llvm.IsFunction, Type: m.pointer, Function: m.functions[c]}
	case *constant.ExprBitCast:
		return m.reinterpret(m.constant(c.From), c.To)
	case *constant.ExprPtrToInt:
		return m.reinterpret(m.constant(c.From), c.To)
	case *constant.ExprIntToPtr:
		return m.reinterpret(m.constant(c.From), c.To)
	case *constant.ExprGetElementPtr:
		return m.constantAddress(c)
	case *constant.ExprAdd:
		if a, b := m.constant(c.X), m.constant(c.Y); a.Kind != llvm.IsFunction && b.Kind == llvm.IsConstant {
			a.Value = a.Type.Wrap(a.Value.Add(b.Value))
			return a
		}
	case *constant.ExprSub:
		if a, b := m.constant(c.X), m.constant(c.Y); a.Kind == llvm.IsGlobal && a.Global == b.Global {
			return llvm.Constant(a.Type, a.Type.Wrap(a.Value.Sub(b.Value)))
		}
	}
	panic(unsupported("a constant expression of this kind"))
}

// resolve looks through aliases and through casts from pointer to pointer.
func resolve(v value.Value) value.Value {
	for range maxDepth {
		switch c := v.(type) {
		case *constant.Index:
			v = c.Constant
		case *ir.Alias:
			v = c.Aliasee
		case *constant.ExprBitCast:
			if arguments, isAddress := c.From.(*constant.Struct); isAddress { // see normaliser.address
				all := arguments.Fields
				return &constant.ExprGetElementPtr{ElemType: all[0].Type(), Src: all[1], Indices: all[2:], Typ: c.To}
			}
			if _, isOffset := c.From.(*constant.ExprGetElementPtr); isOffset || !types.IsPointer(c.To) {
				return v
			}
			v = c.From
		default:
			return v
		}
	}
	return nil
}

func (m *module) reinterpret(a llvm.Operand, to types.Type) llvm.Operand {
	t := m.scalar(to, true)
	if a.Kind == llvm.IsConstant {
		return llvm.Constant(t, t.Wrap(llvm.Unsigned(int(a.Type.Bits)).Wrap(a.Value)))
	}
	if t.Bits != a.Type.Bits {
		panic(unsupported("a part of an address as a constant"))
	}
	a.Type = t
	return a
}

func (m *module) constantAddress(c *constant.ExprGetElementPtr) llvm.Operand {
	indices := make([]value.Value, len(c.Indices))
	for i, index := range c.Indices {
		indices[i] = resolve(index)
	}
	a := m.constant(c.Src)
	offset := m.walkIndices(c.ElemType, indices, func(value.Value, int64) { panic(unsupported("a constant expression as an index")) })
	a.Value = a.Value.Add(offset)
	if a.Kind == llvm.IsFunction && !offset.IsZero() {
		panic(unsupported("an address inside a function"))
	}
	return a
}

// walkIndices returns the constant part of the offset that a getelementptr adds, and reports each
// other index with its scale.
func (m *module) walkIndices(t types.Type, indices []value.Value, variable func(index value.Value, scale int64)) (offset lia.Num) {
	for i, index := range indices {
		known, isKnown := index.(*constant.Int)
		if structure, isStruct := t.(*types.StructType); isStruct && i > 0 {
			if !isKnown || !known.X.IsUint64() || known.X.Uint64() >= uint64(len(structure.Fields)) {
				fail(m.at, "invalid IR: the index is not a field of %s", t)
			}
			field, at := m.element(t, known.X.Int64())
			t, offset = field, offset.Add(lia.Int(at))
			continue
		}
		if i > 0 {
			t, _ = m.element(t, 0)
		}
		if scale := m.layoutOf(t).size; isKnown {
			offset = offset.Add(m.constant(known).Value.Mul(lia.Int(scale)))
		} else {
			variable(index, scale)
		}
	}
	return offset
}
