package outline

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
)

// A contract can speak only of what a caller can name: parameters, globals, and what they lead to when the
// function starts. This file finds the term, such as r->len, for a value of a strict scene. A value that was
// read after a write that may have changed it has none, so a term always means the very value that it was
// found for.

// wide is a type in which sums of offsets are exact.
var wide = llvm.Signed(129)

// bytePointer is the shape of a pointer whose range is counted in bytes.
var bytePointer = &llvm.Shape{
	Kind: llvm.PointerShape,
	C:    declarer("char *"),
	Elem: &llvm.Shape{Kind: llvm.IntegerShape, Size: 1, Scalar: llvm.Signed(8), C: declarer("char ")},
}

type declarer string

func (d declarer) Declare(name string) string { return string(d) + name }

// termOf returns the term for a plain value that is known when the function starts, or nil.
func (s *Scene) termOf(x *value) *contract.Expr {
	var e *contract.Expr
	switch c := x.cell; {
	case slices.Contains(s.parameters, x):
		e = contract.ParameterOf(s.Original(s.root.function), slices.Index(s.parameters, x))
	case x.global != nil:
		return s.addressOf(x.global)
	case x.kind == constant && x.t.Kind == llvm.Pointer:
		return &contract.Expr{
			Op:    contract.Cast,
			Shape: bytePointer,
			Args:  []*contract.Expr{{Op: contract.Number, Value: x.number}},
		}
	case c == nil || x.kind != leaf || x.source != initial || x.block != s.blocks[0] || c.base == nil && c.variable == nil:
		return nil
	case c.variable != nil && s.OriginalGlobal(c.variable).Size != c.t.Size():
		return nil
	case c.variable != nil:
		e = scalarAt(s.addressOf(c.variable), 0, c.t)
	default:
		e = scalarAt(s.termOf(c.base), c.offset, c.t)
	}
	if e == nil || !holds(e.Shape, x.t) || e.Op == contract.Parameter && e.Name == "" {
		return nil
	}
	isUntyped := x.t.Kind == llvm.Pointer && e.Shape.Elem.Kind == llvm.VoidShape
	if cast := x.shape.Pointee(); isUntyped && cast != nil && cast.Size > 0 && x.shape.C != nil {
		return &contract.Expr{Op: contract.Cast, Shape: x.shape, Args: []*contract.Expr{e}}
	}
	return e
}

// isHidden reports whether the name of a global would mean a parameter in the function's contract.
func (s *Scene) isHidden(g *llvm.Global) bool {
	f := s.Original(s.root.function)
	for i := range f.Params {
		if contract.ParameterOf(f, i).Name == g.Source {
			return true
		}
	}
	return false
}

func (s *Scene) addressOf(g *llvm.Global) *contract.Expr {
	g = s.OriginalGlobal(g)
	if g.Shape == nil || g.Source == "" || g.OfLibrary || s.isHidden(g) {
		return nil
	}
	return &contract.Expr{
		Op:    contract.AddressOf,
		Args:  []*contract.Expr{contract.Variable(g)},
		Shape: &llvm.Shape{Kind: llvm.PointerShape, Elem: g.Shape},
	}
}

// holds reports whether a variable of a shape holds just the values of t.
func holds(shape *llvm.Shape, t llvm.Type) bool {
	return shape != nil && shape.Scalar == t && (shape.Kind == llvm.PointerShape || shape.Kind == llvm.IntegerShape)
}

// scalarAt returns the place of type t at an offset from a pointer, or nil.
func scalarAt(pointer *contract.Expr, offset int64, t llvm.Type) *contract.Expr {
	switch {
	case pointer == nil || offset < 0:
		return nil
	case pointer.Op == contract.AddressOf:
		return scalarIn(pointer.Args[0], offset, t)
	case offset < pointer.Shape.Elem.Size:
		return scalarIn(pointer.Target(), offset, t)
	}
	return nil
}

func scalarIn(place *contract.Expr, offset int64, t llvm.Type) *contract.Expr {
	switch shape := place.Shape; {
	case offset < 0 || offset+t.Size() > shape.Size:
	case offset == 0 && holds(shape, t):
		return place
	case shape.Kind == llvm.ArrayShape && shape.Elem.Kind != llvm.IntegerShape: // numbers in an array are data
		return scalarIn(place.Plus(contract.Int(offset/shape.Elem.Size)).Target(), offset%shape.Elem.Size, t)
	default:
		for _, m := range shape.Members {
			if found := scalarIn(place.Dot(m), offset-m.Offset, t); found != nil && m.Width == 0 {
				return found
			}
		}
	}
	return nil
}

// unknown is a number that a contract may speak of.
type unknown struct {
	value *value
	term  *contract.Expr
}

// unknowns numbers them, so that they can be the variables of a lia.Term.
type unknowns []unknown

func (u *unknowns) variable(x *value, term *contract.Expr) lia.Term {
	i := slices.IndexFunc(*u, func(known unknown) bool { return known.value == x })
	if i < 0 {
		i, *u = len(*u), append(*u, unknown{x, term})
	}
	return lia.Var(i).Term()
}

// valueOf returns the exact value of t.
func (u unknowns) valueOf(t lia.Term) *value {
	sum := number(wide, t.Const)
	for _, m := range t.Monomials {
		sum = exactly(llvm.Add, sum, exactly(llvm.Mul, widened(u[m.Var].value), number(wide, m.Coef)))
	}
	return sum
}

// exactly returns x op y in a type where it cannot wrap.
func exactly(op llvm.Op, x, y *value) *value {
	v := apply(op, wide, x, y)
	v.noWrap = true
	return v
}

// spell returns t as a term of a contract.
func (u unknowns) spell(t lia.Term) (sum *contract.Expr) {
	add := func(factor lia.Num, e *contract.Expr) {
		op := contract.Add
		if sum != nil && factor.Sign() < 0 {
			op, factor = contract.Sub, factor.Neg()
		}
		if n := (&contract.Expr{Op: contract.Number, Value: factor}); e == nil {
			e = n
		} else if !factor.Is(1) {
			e = contract.Apply(contract.Mul, n, e)
		}
		if sum != nil {
			e = contract.Apply(op, sum, e)
		}
		sum = e
	}
	for _, m := range t.Monomials {
		add(m.Coef, u[m.Var].term)
	}
	if sum == nil || !t.Const.IsZero() {
		add(t.Const, nil)
	}
	return sum
}

// linear returns a plain number, or the bytes that a plain pointer lies behind its origin, if that is
// a linear term of what the function is given. It ignores wrapping, so the result is only a guess.
func (a *audit) linear(x *value) (t lia.Term, ok bool) {
	switch {
	case x.t.Kind == llvm.Pointer && (x.kind != pure || x.op != llvm.Offset):
		return t, x.kind != join && x.kind != pure
	case x.kind == constant:
		return lia.Constant(x.number), true
	case x.kind != pure || x.op == llvm.And:
		return a.unknownOf(x)
	case x.op == llvm.Convert && x.args[0].t.Kind == llvm.Integer:
		return a.linear(x.args[0])
	case len(x.args) != 2:
		return t, false
	}
	left, isLeft := a.linear(x.args[0])
	right, isRight := a.linear(x.args[1])
	ok = isLeft && isRight
	switch {
	case x.op == llvm.Offset:
		return left.AddScaled(right, x.number), ok
	case x.op == llvm.Add:
		return left.Add(right), ok
	case x.op == llvm.Sub:
		return left.Sub(right), ok
	case x.op == llvm.Mul && left.IsConst():
		return right.Scale(left.Const), ok
	}
	return left.Scale(right.Const), ok && x.op == llvm.Mul && right.IsConst()
}

// unknownOf returns the variable for an integer argument, field or global. Bytes behind a pointer are data.
func (a *audit) unknownOf(x *value) (lia.Term, bool) {
	if x.kind == pure && x.op == llvm.And {
		return a.lowBitsOf(x)
	}
	if x.t.Kind != llvm.Integer || x.kind != leaf {
		return lia.Term{}, false
	}
	term := a.termOf(x)
	if term == nil || term.Op == contract.Deref && (x.t.Bits == 8 || x.isIndexed() || a.isBuffer(term.Args[0])) {
		return lia.Term{}, false
	}
	return a.unknowns.variable(x, term), true
}

// isBuffer reports whether the function uses more behind a pointer than its first element.
func (a *audit) isBuffer(pointer *contract.Expr) bool {
	return slices.ContainsFunc(a.regions, func(r *region) bool {
		return r.term != nil && r.term.Same(pointer) && slices.ContainsFunc(r.uses, func(u use) bool {
			first, end, isFixed := a.fixedBytes(u, r)
			return len(u.others) == 0 && (!isFixed || first < 0 || end > r.elementSize())
		})
	})
}

// lowBitsOf returns the variable for the low bits of an unknown, such as the number of an endpoint in its address.
func (a *audit) lowBitsOf(x *value) (lia.Term, bool) {
	whole, mask := x.args[0], x.args[1]
	for whole.kind == pure && whole.op == llvm.Convert && whole.t.Contains(whole.args[0].t) {
		whole = whole.args[0]
	}
	if mask.kind != constant || whole.kind != leaf || whole.t.Kind != llvm.Integer || a.mayBeNegative(whole.t) {
		return lia.Term{}, false
	}
	n, isSmall := whole.t.Wrap(mask.number).Add(one).Int64()
	if _, isUnknown := a.unknownOf(whole); !isUnknown || !isSmall || n&(n-1) != 0 {
		return lia.Term{}, false
	}
	return a.unknowns.variable(x, contract.Apply(contract.Rem, a.termOf(whole), contract.Int(n))), true
}
