package libc

// A function with nondet in its name gives an input, and does nothing else.

import (
	"slices"
	"strings"

	"halts/lia"
	"halts/llvm"
)

// readsInput reports whether a call only gives an input. One that gets a pointer may fill what that
// points at, which is also how IR returns a structure.
func (l *library) readsInput(call *llvm.Instr, name string) bool {
	if call.Callee().HasContract {
		return false
	}
	args := call.Args[1:]
	if returnsStructure(call.Callee()) && len(args) > 0 {
		args = args[1:]
	}
	return strings.Contains(name, "nondet") && !slices.ContainsFunc(args, func(v llvm.Operand) bool {
		_, constant := constantString(l.resolve(v))
		return v.Type.Kind == llvm.Pointer && !constant && !isZero(v)
	})
}

// input reads an input. Where the declared type may have lost its sign, the name tells it.
func (l *library) input(e *llvm.Emitter, in *llvm.Instr, name string) {
	t, suffix := in.Type, name[strings.LastIndexByte(name, '_')+1:]
	switch {
	case t.Kind == llvm.Void:
		if returnsStructure(in.Callee()) && len(in.Args) > 1 {
			l.inputStructure(e, in.Callee(), in.Args[1])
		}
		return
	case t.Kind == llvm.Pointer:
	case in.Callee().Shape != nil && in.Callee().Shape.Elem.IsFloat():
		input := e.Emit(llvm.Input, t, name)
		input.Floating = true
		e.Return(in, e.Result(input))
		return
	case suffix == "float" || suffix == "double":
		e.Return(in, e.Result(e.Emit(llvm.Arbitrary, t, "floating point")))
		return
	case suffix == "bool" && t.Bits <= 8:
		t = llvm.Bool
	case in.Callee().Source == "" && slices.Contains([]string{"uint", "uchar", "ushort", "ulong", "ulonglong", "unsigned"}, suffix):
		t.Signed = false
	}
	e.Return(in, e.Result(e.Emit(llvm.Input, t, name)))
}

// inputStructure gives an input to each scalar of f's result, and makes the bytes between them arbitrary.
func (l *library) inputStructure(e *llvm.Emitter, f *llvm.Function, result llvm.Operand) {
	number := func(n int64) llvm.Operand { return llvm.Constant(l.size, lia.Int(n)) }
	at := func(offset int64) llvm.Operand {
		moved := e.Emit(llvm.Offset, e.Pointer, "", result, number(offset))
		moved.Size = 1
		return e.Result(moved)
	}
	done := int64(0)
	blurUpTo := func(end int64) {
		for t := llvm.Unsigned(8); done < end && end-done < 8; done++ { // padding is not worth a loop
			e.Emit(llvm.Store, t, "", at(done), e.Result(e.Emit(llvm.Arbitrary, t, "result of "+f.Name)))
		}
		if done < end {
			l.helper(e, "__halts_write", at(done), number(end-done))
		}
	}
	for _, s := range scalars(nil, f.Shape.Elem, 0) {
		blurUpTo(s.offset)
		stored := s.t
		stored.Bits = uint16(8 * s.t.Size()) // a Bool takes a byte
		member, _ := f.Shape.Elem.Part(s.offset, s.t.Size())
		value := e.Result(e.Emit(llvm.Input, s.t, Choice+f.Source+"()"+member))
		e.Emit(llvm.Store, stored, "", at(s.offset), e.Convert(value, stored))
		done = s.offset + s.t.Size()
	}
	blurUpTo(f.Shape.Elem.Size)
}

func returnsStructure(f *llvm.Function) bool {
	return f.Shape != nil && f.Result.Kind == llvm.Void && f.Shape.Elem.Kind != llvm.VoidShape
}

// scalar is an integer or a pointer inside a structure.
type scalar struct {
	offset int64
	t      llvm.Type
}

// maxScalars is the most elements that are worth an input each.
const maxScalars = 32

// scalars appends, in increasing order, the parts of s that share their bytes with no other.
func scalars(all []scalar, s *llvm.Shape, offset int64) []scalar {
	switch {
	case len(all) == maxScalars:
	case s.Kind == llvm.BoolShape && s.Size == 1:
		return append(all, scalar{offset, llvm.Bool})
	case s.Kind == llvm.IntegerShape || s.Kind == llvm.PointerShape:
		return append(all, scalar{offset, s.Scalar})
	case s.Kind == llvm.ArrayShape && s.Elem.Size > 0 && s.Size/s.Elem.Size <= maxScalars:
		for at := int64(0); at < s.Size; at += s.Elem.Size {
			all = scalars(all, s.Elem, offset+at)
		}
	case s.Kind == llvm.StructShape:
		for i, m := range s.Members {
			overlaps := func(n llvm.Member) bool { return n.Offset < m.Offset+m.Shape.Size && m.Offset < n.Offset+n.Shape.Size }
			follows := len(all) == 0 || all[len(all)-1].offset < offset+m.Offset
			if m.Width == 0 && follows && !slices.ContainsFunc(s.Members[:i], overlaps) && !slices.ContainsFunc(s.Members[i+1:], overlaps) {
				all = scalars(all, m.Shape, offset+m.Offset)
			}
		}
	}
	return all
}
