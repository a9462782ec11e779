package irfile

import (
	"slices"
	"strings"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"halts/lia"
	"halts/llvm"
)

// calledFunction returns the function that a call names, or nil.
func calledFunction(in *ir.InstCall) *ir.Func {
	f, _ := resolve(in.Callee).(*ir.Func)
	return f
}

func isLifetimeMarker(in *ir.InstCall) bool {
	f := calledFunction(in)
	return f != nil && strings.HasPrefix(f.Name(), "llvm.lifetime.")
}

func (b *builder) call(in *ir.InstCall) []llvm.Operand {
	if assembly, is := in.Callee.(*ir.InlineAsm); is {
		return b.inlineAssembly(in, assembly)
	}
	f := calledFunction(in)
	switch {
	case f == nil && b.isVariadic():
		panic(unsupported("a variadic call through a pointer"))
	case f == nil:
		return b.callPointer(b.operand(in.Callee, b.pointer), in, b.signs.isSigned(in))
	case f.Name() == unsupportedName:
		panic(unsupported("a construct that was lost in translation"))
	case strings.HasPrefix(f.Name(), "llvm."):
		return b.intrinsic(strings.TrimPrefix(f.Name(), "llvm."), in)
	case len(f.Blocks) > 0 && isAggregate(f.Sig.RetType) != isAggregate(in.Type()):
		panic(unsupported("a call that does not match the definition of " + f.Name()))
	}
	signed := b.signs.isSigned(in)
	if len(f.Blocks) == 0 && strings.Contains(f.Name(), "nondet") {
		signed = !isUnsignedInput(f.Name()) // where nothing wraps, the sign limits an input
	}
	if len(f.Blocks) > 0 && f.Sig.Variadic {
		for _, extra := range in.Args[min(len(f.Params), len(in.Args)):] {
			if copiedType(extra) != nil || isAggregate(extra.Type()) {
				panic(unsupported("a structure as a variadic argument"))
			}
		}
	}
	return b.callPointer(llvm.Operand{Kind: llvm.IsFunction, Type: b.pointer, Function: b.functions[f]}, in, signed)
}

// isVariadic reports whether the call at hand spells out a signature that ends in dots.
func (b *builder) isVariadic() bool {
	for i, t := range b.note {
		if t.text == "..." && t.depth == b.note[0].depth+1 && b.note.at(i+2) != "*" && b.note.at(i+2) != ")" && b.note.at(i-1) != "(" {
			return true
		}
	}
	return false
}

// copiedType returns what an argument points at, if the caller passes a copy of that.
func copiedType(argument value.Value) types.Type {
	if arg, hasAttributes := argument.(*ir.Arg); hasAttributes {
		for _, attribute := range arg.Attrs {
			if byValue, is := attribute.(ir.Byval); is {
				return byValue.Typ
			}
		}
	}
	return nil
}

func (b *builder) callPointer(callee llvm.Operand, in *ir.InstCall, signed bool) (result []llvm.Operand) {
	args := []llvm.Operand{callee}
	var temporaries []llvm.Operand
	var t llvm.Type
	if isAggregate(in.Type()) {
		temporaries = append(temporaries, b.temporary(in.Type()))
		args = append(args, temporaries[0])
	} else {
		t = b.scalar(in.Type(), signed)
	}
	var disguised llvm.Disguised
	for _, argument := range in.Args {
		copied := copiedType(argument)
		disguised = disguised.Then(copied != nil || !types.IsInt(argument.Type()) && !types.IsPointer(argument.Type()))
		if copied == nil {
			args = append(args, b.scalars(argument)...)
			continue
		}
		to := b.temporary(copied)
		b.emit(llvm.MemCopy, llvm.Type{}, to, b.operand(argument, b.pointer), integer(llvm.Unsigned(64), b.layoutOf(copied).size))
		args, temporaries = append(args, to), append(temporaries, to)
	}
	call := b.emit(llvm.Call, t, args...)
	call.Disguised = disguised
	if t.Kind != llvm.Void {
		result = append(result, b.result(call))
	} else if isAggregate(in.Type()) {
		result = b.loadValue(temporaries[0], in, false)
	}
	for _, object := range temporaries {
		b.emit(llvm.End, llvm.Type{}, object)
	}
	return result
}

// inlineAssembly gives arbitrary outputs. Assembly that says it touches memory, that is given a
// pointer, or that may be basic assembly, is a function without a body.
func (b *builder) inlineAssembly(in *ir.InstCall, assembly *ir.InlineAsm) []llvm.Operand {
	if llvm.MayJump(assembly.Asm) {
		panic(unsupported("inline assembly that may jump"))
	}
	var args []llvm.Operand
	for _, argument := range in.Args {
		args = append(args, b.scalars(argument)...)
	}
	isPointer := func(a llvm.Operand) bool { return a.Type.Kind == llvm.Pointer }
	mayBeBasic := len(args) == 0 && types.IsVoid(in.Type()) && strings.TrimSpace(assembly.Asm) != ""
	namesMemory := strings.Contains(assembly.Constraint, "*") || strings.Contains(assembly.Constraint, "{memory}")
	if mayBeBasic || namesMemory || slices.ContainsFunc(args, isPointer) {
		if b.assembly == nil {
			b.assembly = &llvm.Function{Name: "inline assembly", Source: "inline assembly", Pos: b.pos, Variadic: true}
			b.program.Functions = append(b.program.Functions, b.assembly)
		}
		callee := llvm.Operand{Kind: llvm.IsFunction, Type: b.pointer, Function: b.assembly}
		b.emit(llvm.Call, llvm.Type{}, append([]llvm.Operand{callee}, args...)...)
	} else if len(args) > 0 {
		b.emit(llvm.Arbitrary, b.word(), args...).Name = llvm.Assembly // an integer may be an address
	}
	return b.arbitrary(in, "inline assembly")
}

// startArguments makes a va_list say that no argument is left in a register, so that the code which
// the compiler has put in for va_arg takes them all from the caller's array.
func (b *builder) startArguments(list llvm.Operand) {
	if !b.to.Variadic {
		fail(b.at, "invalid IR: llvm.va_start in a function with fixed arguments")
	}
	array, count := b.to.Use(llvm.Reg(b.to.Params-1)), llvm.Signed(32)
	put := func(offset int64, a llvm.Operand) { b.emit(llvm.Store, a.Type, b.moved(list, lia.Int(offset)), a) }
	switch b.program.Target.Name {
	case "x86_64":
		put(0, integer(count, 48))
		put(4, integer(count, 176))
		put(8, array)
		put(16, integer(b.pointer, 0))
	case "aarch64":
		put(0, array)
		put(24, integer(count, 0))
		put(28, integer(count, 0))
	default:
		panic(unsupported("va_start in IR for a 32-bit target"))
	}
}

func (b *builder) argumentListSize() llvm.Operand {
	switch b.program.Target.Name {
	case "x86_64":
		return integer(b.word(), 24)
	case "aarch64":
		return integer(b.word(), 32)
	}
	return integer(b.word(), int64(b.program.Target.PointerBits/8))
}
