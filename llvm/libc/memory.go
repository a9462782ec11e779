package libc

// The functions that allocate, free, copy and fill are instructions of their own. Where one has two
// outcomes, a Select chooses: a branch would need a model in C, and a call costs the analysis more.

import (
	"halts/lia"
	"halts/llvm"
)

// ReallocFrees is the input that tells whether realloc, given the size 0, frees the block and returns null.
const ReallocFrees = Choice + "whether realloc frees"

func (l *library) memory(e *llvm.Emitter, in *llvm.Instr, name string) bool {
	arg := func(i int, t llvm.Type) llvm.Operand {
		if i+1 >= len(in.Args) {
			return e.Convert(llvm.Operand{}, t)
		}
		return e.Convert(in.Args[i+1], t)
	}
	var result llvm.Operand
	switch name {
	case "malloc":
		result = e.Result(e.Emit(llvm.Malloc, e.Pointer, "", arg(0, l.size)))
	case "calloc":
		result = l.calloc(e, arg(0, l.size), arg(1, l.size))
	case "realloc":
		result = realloc(e, arg(0, e.Pointer), arg(1, l.size))
	case "free":
		e.Emit(llvm.Free, llvm.Type{}, "", arg(0, e.Pointer))
	case "memcpy", "memmove":
		result = arg(0, e.Pointer)
		e.Emit(llvm.MemCopy, llvm.Type{}, "", result, arg(1, e.Pointer), arg(2, l.size))
	case "memset":
		result = arg(0, e.Pointer)
		e.Emit(llvm.MemSet, llvm.Type{}, "", result, arg(1, llvm.Unsigned(8)), arg(2, l.size))
	default:
		return false
	}
	e.Return(in, result)
	return true
}

// calloc takes the product in twice the width, where it cannot wrap, and gives null if no size_t holds it.
func (l *library) calloc(e *llvm.Emitter, count, each llvm.Operand) llvm.Operand {
	wide := llvm.Unsigned(2 * int(l.size.Bits))
	size := e.Result(e.Emit(llvm.Mul, wide, "", e.Convert(count, wide), e.Convert(each, wide)))
	block := e.Emit(llvm.Malloc, e.Pointer, "", size)
	block.Zeroed = true
	if l.ints == llvm.IntsMath {
		return e.Result(block)
	}
	overflows := e.Result(e.Emit(llvm.Less, llvm.Bool, "", llvm.Constant(wide, l.size.Max()), size))
	return withhold(e, overflows, e.Result(block))
}

// realloc may, for the size 0, free the block and give null as glibc does, or give an empty one as musl does.
func realloc(e *llvm.Emitter, old, size llvm.Operand) llvm.Operand {
	if size.Kind == llvm.IsConstant && !isZero(size) {
		return e.Result(e.Emit(llvm.Realloc, e.Pointer, "", old, size))
	}
	null, no := zero(e.Pointer), zero(llvm.Bool)
	isEmpty := e.Result(e.Emit(llvm.Equal, llvm.Bool, "", size, zero(size.Type)))
	hasBlock := e.Result(e.Emit(llvm.NotEqual, llvm.Bool, "", old, null))
	frees := choose(e, isEmpty, hasBlock, no)
	frees = choose(e, frees, e.Result(e.Emit(llvm.Input, llvm.Bool, ReallocFrees)), no)
	e.Emit(llvm.Free, llvm.Type{}, "", choose(e, frees, old, null))
	return withhold(e, frees, e.Result(e.Emit(llvm.Realloc, e.Pointer, "", choose(e, frees, null, old), size)))
}

// withhold gives null in place of a new block, if the condition holds.
func withhold(e *llvm.Emitter, condition, block llvm.Operand) llvm.Operand {
	return e.Result(e.Emit(llvm.Select, e.Pointer, llvm.Withheld, condition, zero(e.Pointer), block))
}

func choose(e *llvm.Emitter, condition, yes, no llvm.Operand) llvm.Operand {
	return e.Result(e.Emit(llvm.Select, yes.Type, "", condition, yes, no))
}

func zero(t llvm.Type) llvm.Operand { return llvm.Constant(t, lia.Num{}) }
