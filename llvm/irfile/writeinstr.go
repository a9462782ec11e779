package irfile

import (
	"fmt"
	"strings"

	"halts/llvm"
)

// unsupportedName is the function whose call stands for an Unsupported instruction.
const unsupportedName = "__halts_unsupported"

func (w *writer) operand(a llvm.Operand) string {
	if a.Kind == llvm.IsRegister {
		return w.value("load %s, ptr %s", spell(a.Type), w.slot(a.Reg))
	}
	return w.constant(a)
}

func (w *writer) typed(a llvm.Operand) string { return spell(a.Type) + " " + w.operand(a) }

func signLetter(t llvm.Type) string {
	if t.Signed {
		return "s"
	}
	return "u"
}

func (w *writer) converted(a llvm.Operand, to llvm.Type) string {
	op := "zext"
	switch from := a.Type; {
	case from.Kind == llvm.Pointer && to.Kind == llvm.Integer:
		op = "ptrtoint"
	case from.Kind == llvm.Integer && to.Kind == llvm.Pointer:
		op = "inttoptr"
	case from.Bits == to.Bits:
		return w.operand(a)
	case from.Bits > to.Bits:
		op = "trunc"
	case from.Signed:
		op = "sext"
	}
	return w.value("%s %s to %s", op, w.typed(a), spell(to))
}

func (w *writer) size(a llvm.Operand) string { return spell(w.word) + " " + w.converted(a, w.word) }

// instruction prints in, and returns its result.
func (w *writer) instruction(in *llvm.Instr) string {
	t, args := spell(in.Type), in.Args
	switch {
	case in.Op.IsArithmetic():
		return w.value("%s %s, %s", arithmeticName(in), w.typed(args[0]), w.converted(args[1], in.Type))
	case in.Op.IsComparison():
		predicate := in.Op.String()
		if in.Op >= llvm.Less {
			predicate = signLetter(args[0].Type) + predicate
		}
		return w.value("icmp %s %s, %s", predicate, w.typed(args[0]), w.operand(args[1]))
	}
	switch in.Op {
	case llvm.Copy, llvm.Convert:
		return w.converted(args[0], in.Type)
	case llvm.Select:
		return w.value("select %s, %s, %s", w.typed(args[0]), w.typed(args[1]), w.typed(args[2]))
	case llvm.Offset:
		if in.Size < 0 {
			index := w.value("sub nsw i64 0, %s", w.converted(args[1], llvm.Signed(64)))
			return w.value("getelementptr [%d x i8], %s, i64 %s", -in.Size, w.typed(args[0]), index)
		}
		return w.value("getelementptr [%d x i8], %s, %s", in.Size, w.typed(args[0]), w.size(args[1]))
	case llvm.Distance:
		return w.value("sub %s %s, %s", t, w.converted(args[0], in.Type), w.converted(args[1], in.Type))
	case llvm.Undefined:
		return "undef"
	case llvm.Load:
		return w.value("load %s%s, %s, align 1", volatile(in), t, w.typed(args[0]))
	case llvm.Store:
		w.line("store %s%s, %s, align 1", volatile(in), w.typed(args[1]), w.typed(args[0]))
		return ""
	case llvm.Alloca:
		return w.value("alloca i8, %s, align 16", w.size(args[0]))
	case llvm.Call:
		typed := make([]string, len(args)-1)
		for i, a := range args[1:] {
			typed[i] = w.typed(a)
		}
		return w.call(in.Type, w.operand(args[0]), typed)
	}
	return w.primitive(in)
}

func volatile(in *llvm.Instr) string {
	if in.Volatile {
		return "volatile "
	}
	return ""
}

func arithmeticName(in *llvm.Instr) string {
	name := in.Op.String()
	switch {
	case in.Op == llvm.Div || in.Op == llvm.Rem:
		return signLetter(in.Type) + name
	case in.Op == llvm.Shr && in.Type.Signed:
		return "ashr"
	case in.Op == llvm.Shr:
		return "lshr"
	case in.NoWrap && in.Op <= llvm.Mul:
		return name + " nsw"
	}
	return name
}

// primitive prints an instruction that is a call in LLVM.
func (w *writer) primitive(in *llvm.Instr) string {
	void, args := llvm.Type{}, in.Args
	switch in.Op {
	case llvm.Input:
		if strings.Contains(in.Name, "nondet") {
			return w.callLibrary(in.Type, in.Name)
		}
		return w.callLibrary(in.Type, "nondet."+in.Name)
	case llvm.Arbitrary:
		return w.callLibrary(in.Type, "__halts_any_"+spell(in.Type))
	case llvm.Begin:
		return w.callLibrary(void, "llvm.lifetime.start.p0", "i64 -1", w.typed(args[0]))
	case llvm.End:
		return w.callLibrary(void, "llvm.lifetime.end.p0", "i64 -1", w.typed(args[0]))
	case llvm.Malloc:
		if in.Zeroed {
			return w.callLibrary(in.Type, "calloc", w.size(args[0]), spell(w.word)+" 1")
		}
		return w.callLibrary(in.Type, "malloc", w.size(args[0]))
	case llvm.Realloc:
		return w.callLibrary(in.Type, "realloc", w.typed(args[0]), w.size(args[1]))
	case llvm.Free:
		return w.callLibrary(void, "free", w.typed(args[0]))
	case llvm.MemCopy:
		return w.callLibrary(void, "llvm.memmove.p0.p0."+spell(w.word), w.typed(args[0]), w.typed(args[1]), w.size(args[2]), "i1 false")
	case llvm.MemSet:
		return w.callLibrary(void, "llvm.memset.p0."+spell(w.word), w.typed(args[0]),
			"i8 "+w.converted(args[1], llvm.Unsigned(8)), w.size(args[2]), "i1 false")
	case llvm.Assume:
		return w.callLibrary(void, "__VERIFIER_assume", "i32 "+w.converted(args[0], llvm.Signed(32)))
	case llvm.Unsupported:
		w.unsupported(in)
	default:
		w.err = fmt.Errorf("%s has no form in LLVM IR", in.Op)
	}
	return "undef"
}

// unsupported prints what is not modelled. A start of code stays one, with each of its arguments.
func (w *writer) unsupported(in *llvm.Instr) {
	w.line("; %q", in.Name)
	w.callLibrary(llvm.Type{}, unsupportedName)
	if !in.StartsCode() {
		return
	}
	if len(in.Args) == 0 {
		w.callLibrary(llvm.Type{}, llvm.StartName, "ptr null")
	}
	for _, a := range in.Args {
		w.callLibrary(llvm.Type{}, llvm.StartName, "ptr "+w.converted(a, llvm.Type{Kind: llvm.Pointer, Bits: w.word.Bits}))
	}
}

func (w *writer) call(result llvm.Type, callee string, args []string) string {
	text := fmt.Sprintf("call %s %s(%s)", spell(result), callee, strings.Join(args, ", "))
	if result.Kind == llvm.Void {
		w.line("%s", text)
		return ""
	}
	return w.value("%s", text)
}

// callLibrary calls a function, and declares it if the program does not.
func (w *writer) callLibrary(result llvm.Type, name string, args ...string) string {
	if !w.declared[name] {
		parameters := make([]string, len(args))
		for i, a := range args {
			parameters[i], _, _ = strings.Cut(a, " ")
		}
		w.declared[name] = true
		fmt.Fprintf(&w.declarations, "\ndeclare %s %s(%s)\n", spell(result), identifier("@", name), strings.Join(parameters, ", "))
	}
	return w.call(result, identifier("@", name), args)
}
