package check

import (
	"cmp"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
	"halts/llvm/real"
)

// An expression gets its value when it is made, from the values of its operands. Nil means that it
// is not constant. An address is a base and an offset, so that &table[2].next and
// (uintptr_t)buffer + 4 can initialise a global.

// derived returns v, marked as overflowing if one of the operands that it came from is.
func derived(v *typed.Value, operands ...*typed.Expr) *typed.Value {
	for _, operand := range operands {
		if v != nil && !v.Overflows && operand.Value.Overflows {
			marked := *v
			marked.Overflows = true
			return &marked
		}
	}
	return v
}

// truth reports whether a constant is not zero.
func (c *checker) truth(e *typed.Expr) (holds, ok bool) {
	switch v := e.Value; {
	case v == nil:
		return false, false
	case e.Type.Kind == types.Float:
		return !v.Real.IsZero(), true
	case v.Base != nil: // elsewhere a later declaration could still make it weak
		return true, c.static && !v.Base.Weak
	default:
		return !v.Int.IsZero(), true
	}
}

// mayDrop reports whether a result that does not depend on e may count as a constant. gcc accepts
// 0 * x where one is needed; elsewhere the read of x stays, since it may be a fault.
func (c *checker) mayDrop(e *typed.Expr) bool { return c.static && !e.Effects }

// cancels reports whether x op y is zero whatever the variables hold.
func cancels(op llvm.Op, x, y *typed.Expr) bool {
	if op == llvm.Sub || op == llvm.Xor {
		return x.Op == typed.Read && y.Op == typed.Read && x.X.Op == typed.Variable &&
			x.X.Object == y.X.Object && !x.X.Type.Is(syntax.Volatile)
	}
	return (op == llvm.Mul || op == llvm.And) && (isNumber(x, lia.Num{}) || isNumber(y, lia.Num{}))
}

func isNumber(e *typed.Expr, n lia.Num) bool {
	value, constant := e.Integer()
	return constant && value.Equal(n)
}

func foldArithmetic(op llvm.Op, t *types.Type, x, y *typed.Value) *typed.Value {
	switch {
	case t.Kind == types.Float:
		result := x.Real.Apply("+-*/"[op-llvm.Add], y.Real, t.Scalar.Format)
		return &typed.Value{Real: result, Overflows: result.IsNaN()} // its sign depends on the processor
	case x.Base == nil && y.Base == nil:
		return foldIntegers(op, t.Range(), x.Int, y.Int)
	case op == llvm.Sub && x.Base == y.Base:
		return &typed.Value{Int: t.Range().Wrap(x.Int.Sub(y.Int))}
	case op == llvm.Add && x.Base == nil:
		return foldArithmetic(op, t, y, x)
	case op <= llvm.Sub && y.Base == nil:
		offset, _ := llvm.Fold(op, x.Int, y.Int, t.Scalar.Bits)
		return &typed.Value{Base: x.Base, Int: llvm.Signed(t.Scalar.Bits).Wrap(offset)}
	}
	return nil
}

func foldIntegers(op llvm.Op, t llvm.Type, x, y lia.Num) *typed.Value {
	n, ok := llvm.Fold(op, x, y, int(t.Bits))
	switch {
	case ok:
		return &typed.Value{Int: t.Wrap(n), Overflows: t.Overflows(op, x, y)}
	case op == llvm.Shl && y.Sign() > 0:
		return &typed.Value{Overflows: true}
	case op == llvm.Shr && y.Sign() > 0:
		return &typed.Value{Int: x.Rsh(int(t.Bits)), Overflows: true}
	}
	return nil
}

func (c *checker) foldComparison(e *typed.Expr) *typed.Value {
	x, y := e.X.Value, e.Y.Value
	if e.Swapped {
		x, y = y, x
	}
	order, ordered := x.Int.Cmp(y.Int), true
	if e.X.Type.Kind == types.Float {
		order, ordered = x.Real.Compare(y.Real)
	} else if x.Base != y.Base {
		ordered = false
		if !c.static || e.Operator > llvm.NotEqual || !isUnmistakable(x) || !isUnmistakable(y) {
			return nil
		}
	}
	return &typed.Value{Int: oneIf(ordered && e.Operator.Holds(order) || !ordered && e.Operator == llvm.NotEqual)}
}

// isUnmistakable reports whether an address is null, or lies inside an object that no other name shares.
func isUnmistakable(v *typed.Value) bool {
	if v.Base == nil {
		return v.Int.IsZero()
	}
	inside := v.Int.IsZero() || v.Int.Sign() > 0 && v.Int.Less(lia.Int(v.Base.Type.Size()))
	return inside && !v.Base.Weak && v.Base.AliasOf == ""
}

func (c *checker) foldConversion(x *typed.Expr, t *types.Type) *typed.Value {
	v, fromFloat := x.Value, x.Type.Kind == types.Float
	switch {
	case t.IsBool():
		if holds, ok := c.truth(x); ok {
			return &typed.Value{Int: oneIf(holds)}
		}
	case t.Kind == types.Float && (t.Scalar.Format == real.Format{} || v.Base != nil):
	case t.Kind == types.Float && fromFloat:
		return &typed.Value{Real: v.Real.Round(t.Scalar.Format)}
	case t.Kind == types.Float:
		return &typed.Value{Real: real.FromInt(v.Int).Round(t.Scalar.Format)}
	case t.Kind != types.Integer && t.Kind != types.Pointer:
	case fromFloat:
		return truncated(v.Real, t.Range())
	case v.Base == nil && x.Type.Kind == types.Pointer: // gcc extends a pointer by its sign
		return &typed.Value{Int: t.Range().Wrap(c.Difference.Range().Wrap(v.Int))}
	case v.Base == nil && !t.Holds(v.Int):
		return &typed.Value{Int: t.Range().Wrap(v.Int)}
	case v.Base == nil || t.Size() == c.ABI.PointerSize:
		return v
	}
	return nil
}

// truncated converts a number to an integer. Out of range gcc gives the nearest one.
func truncated(x real.Number, t llvm.Type) *typed.Value {
	switch n, finite := x.Int(); {
	case finite && t.Holds(n):
		return &typed.Value{Int: n}
	case x.IsNaN():
		return &typed.Value{Overflows: true}
	case x.IsNegative():
		return &typed.Value{Int: t.Min(), Overflows: true}
	}
	return &typed.Value{Int: t.Max(), Overflows: true}
}

// moved returns an address that lies index elements of a size away from another.
func (c *checker) moved(address *typed.Value, index, size *typed.Expr, backwards bool) *typed.Value {
	count, constant := index.Integer()
	if address == nil || !constant || size.Value == nil {
		return nil
	}
	if backwards {
		count = count.Neg()
	}
	return derived(c.plus(address, count.Mul(size.Value.Int)), index)
}

func (c *checker) plus(address *typed.Value, bytes lia.Num) *typed.Value {
	if address == nil {
		return nil
	}
	sum := *address
	sum.Int = llvm.Type{Signed: sum.Base != nil, Bits: c.Size.Range().Bits}.Wrap(sum.Int.Add(bytes))
	return &sum
}

func (c *checker) constantAddress(place *typed.Expr) *typed.Value {
	switch place.Op {
	case typed.Variable:
		if place.Object.IsStatic() {
			return &typed.Value{Base: place.Object}
		}
	case typed.Deref:
		return place.X.Value
	case typed.Member:
		return c.plus(c.constantAddress(place.X), lia.Int(place.Field.Offset))
	case typed.Element:
		return c.moved(c.constantAddress(place.X), place.Y, place.Z, false)
	case typed.ComplexPart:
		return c.plus(c.constantAddress(place.X), oneIf(place.Postfix).Mul(lia.Int(place.Type.Size())))
	}
	return nil
}

// constantContents returns what a place holds, if it lies in an object that cannot change and whose
// initialiser is known. gcc accepts such a read where a constant is needed.
func (c *checker) constantContents(place *typed.Expr) *typed.Value {
	o, offset := c.constantObject(place)
	if o == nil || !place.Type.IsScalar() || place.BitField() != nil {
		return nil
	}
	if elem := o.Type.Elem; o.Characters != nil {
		if place.Type.Scalar != elem.Scalar || offset < 0 || offset >= o.Type.Size() {
			return nil
		}
		return &typed.Value{Int: elem.Range().Wrap(lia.Int(int64(o.Characters[offset/elem.Size()])))}
	}
	parts := c.initializerOf(o).Parts
	i, found := slices.BinarySearchFunc(parts, offset, func(p typed.Part, offset int64) int { return cmp.Compare(p.Offset, offset) })
	if found && parts[i].Bits == nil && types.Compatible(parts[i].Value.Type, place.Type.Unqualified()) {
		return parts[i].Value.Value
	}
	return nil
}

// constantObject returns the unchanging, initialised object that holds a place, and the offset in it.
func (c *checker) constantObject(place *typed.Expr) (*typed.Object, int64) {
	address := c.constantAddress(place)
	if place.Op == typed.Variable {
		address = &typed.Value{Base: place.Object}
	}
	if address == nil || address.Base == nil || place.Type.Is(syntax.Volatile) {
		return nil, 0
	}
	o := address.Base
	if o.Weak || o.Name != "" && !o.Type.Is(syntax.Const) || o.Characters == nil && c.initializerOf(o) == nil {
		return nil, 0
	}
	offset, _ := address.Int.Int64()
	return o, offset
}

func (c *checker) initializerOf(o *typed.Object) *typed.Initializer {
	if o.Init == nil && c.function != nil {
		return c.function.constants[o]
	}
	return o.Init
}
