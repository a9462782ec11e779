package lower

import (
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/cfront/typed"
)

// slotSize is the room that each variadic argument has in the array that holds them.
const slotSize = 8

func (b *builder) call(e *typed.Expr) (result llvm.Operand) {
	signature, callee := e.X.Type.Elem.Signature, b.snapshot(b.value(e.X))
	args := []llvm.Operand{callee}
	b.at(e.At)
	if e.Type.IsAggregate() {
		result = b.object("", e.Type.Size())
		args = append(args, result)
	}
	fixed := len(args) + len(signature.Parameters)
	args, copies := b.arguments(args, e)
	values := args[len(args)-len(e.Args):]
	b.at(e.At)
	if signature.Variadic && callee.Function == nil {
		args = b.packed(args, min(fixed, len(args)))
	}
	if t := b.typeOf(e.Type); e.Type.IsAggregate() || t.Kind == llvm.Void {
		b.emit(llvm.Call, llvm.Type{}, args...)
	} else {
		result = b.compute(llvm.Call, t, args...)
	}
	b.last().Disguised = disguised(e.Args)
	if isFloating(e.Type) && !(b.isIEEE(e.Type) && e.Type.Size() <= 8) && isInput(e.X) {
		result = b.arbitrary(result.Type, floating) // no refutation may choose its bits
	}
	b.checkCopy(e, values)
	for _, at := range copies {
		b.emit(llvm.End, llvm.Type{}, at)
	}
	return result
}

func disguised(args []*typed.Expr) (d llvm.Disguised) {
	for _, e := range args {
		d = d.Then(isFloating(e.Type) || e.Type.IsAggregate() || e.Type.Size() > slotSize)
	}
	return d
}

func isInput(callee *typed.Expr) bool {
	return callee.Value != nil && callee.Value.Base != nil && !callee.Value.Base.Defined &&
		strings.Contains(callee.Value.Base.Name, "nondet")
}

// arguments appends the values of the arguments. A record, or a variadic argument that is too wide
// for its slot, is passed as the address of a copy; those end with the call, and are returned too.
func (b *builder) arguments(args []llvm.Operand, call *typed.Expr) (_, copies []llvm.Operand) {
	signature, lastEffect := call.X.Type.Elem.Signature, -1
	for i, e := range call.Args {
		if e.Effects {
			lastEffect = i
		}
	}
	for i, e := range call.Args {
		v := b.value(e)
		if e.Type.IsAggregate() || signature.Variadic && i >= len(signature.Parameters) && e.Type.Size() > slotSize {
			copied := place{at: b.compute(llvm.Alloca, b.pointer, number(b.size, e.Type.Size())), t: e.Type}
			b.store(copied, v)
			v, copies = copied.at, append(copies, copied.at)
		} else if i < lastEffect {
			v = b.snapshot(v)
		}
		args = append(args, v)
	}
	return args, copies
}

// packed moves the arguments after the first fixed into an array, as a variadic definition expects.
func (b *builder) packed(args []llvm.Operand, fixed int) []llvm.Operand {
	array := b.object("", slotSize*int64(len(args)-fixed))
	for i, v := range args[fixed:] {
		b.emit(llvm.Store, v.Type, b.offset(array, number(wideType, int64(i)), slotSize), v)
	}
	return append(slices.Clip(args[:fixed]), array)
}
