package libc

import (
	"slices"
	"strings"

	"halts/lia"
	"halts/llvm"
)

func among(name, list string) bool { return strings.Contains(list, " "+name+" ") }

func ends(f *llvm.Function) bool {
	return !unmodelled(f.Name) && (f.NoReturn ||
		among(plain(f.Name), " exit _exit _Exit quick_exit abort trap __assert_fail __assert_func __assert __VERIFIER_error "))
}

func isAssume(name string) bool { return name == "__VERIFIER_assume" }

// unmodelled reports whether a function is known to do what a mere declaration is assumed not to:
// jump, or run code at another time.
func unmodelled(name string) bool {
	for _, prefix := range []string{"pthread_", "__pthread_", "thrd_", "__thrd_", "__atomic_", "__sync_", "__halts_va_"} {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	if strings.HasPrefix(name, "__builtin_") && findModel(name) == "" && !among(plain(name), " trap abort exit ") && !isUnchecked(plain(name)) {
		return true
	}
	return among(plain(name), " setjmp _setjmp sigsetjmp __sigsetjmp longjmp _longjmp siglongjmp __longjmp_chk setcontext swapcontext"+
		" signal __sysv_signal sysv_signal bsd_signal sigset sigaction raise fork vfork clone"+
		" atexit __cxa_atexit at_quick_exit on_exit alloca ")
}

// isUnchecked reports whether a function accesses memory under conditions that no model checks.
func isUnchecked(name string) bool {
	_, formatted := formatIndex(name)
	return formatted || strings.HasPrefix(name, "wcs") || strings.HasPrefix(name, "wmem") ||
		among(name, " qsort_r gets getline getdelim strtok_r strsep stpncpy strlcpy strlcat strcoll strxfrm strftime"+
			" mempcpy memccpy memrchr memmem bcopy reallocarray posix_memalign munmap asprintf vasprintf"+
			" vprintf vfprintf vsprintf vsnprintf vscanf vfscanf vsscanf"+
			" recv recvfrom send sendto pread pwrite getcwd readlink strerror_r explicit_bzero memset_explicit ")
}

// accessesOf names the memory that an unchecked function touches.
type accessesOf string

func (name accessesOf) String() string { return "what " + string(name) + " accesses" }

// replace turns a direct call of a function without a body into instructions, if it is a primitive.
func (l *library) replace(e *llvm.Emitter, in *llvm.Instr) bool {
	defer l.follow(in)
	if in.Op == llvm.Call && l.errno != nil && l.useErrno(e, in) {
		return true
	}
	f := in.Callee()
	if f == nil || f.HasBody() {
		return false
	}
	name := unfortify(in)
	if l.memory(e, in, name) || l.formatted(e, in, name) {
		return true
	}
	switch {
	case strings.Contains(name, "nondet"):
		input(e, in, name)
	case strings.HasPrefix(name, "__halts_any"):
		e.Return(in, e.Result(e.Emit(llvm.Arbitrary, in.Type, "result of a library function")))
	case isAssume(name) && len(in.Args) == 2:
		c := in.Args[1]
		e.Emit(llvm.Assume, llvm.Type{}, "", e.Result(e.Emit(llvm.NotEqual, llvm.Bool, "", c, llvm.Constant(c.Type, lia.Num{}))))
		e.Return(in, llvm.Operand{})
	case unmodelled(f.Name):
		unsupported(e, in, name)
	case ends(f):
		clear(l.known)
		e.Emit(llvm.Exit, llvm.Type{}, name)
	case isUnchecked(name): // the call stays, behind an access that leaves memory safety unknown
		e.Emit(llvm.Load, llvm.Unsigned(8), "", e.Result(e.Emit(llvm.Arbitrary, e.Pointer, name))).Place = accessesOf(name)
		return false
	case isMath(name) || l.printsLiteral(in, name):
		e.Return(in, llvm.Operand{})
	default:
		return false
	}
	return true
}

func unsupported(e *llvm.Emitter, in *llvm.Instr, what string) {
	e.Emit(llvm.Unsupported, llvm.Type{}, what)
	e.Return(in, llvm.Operand{})
}

// printsLiteral reports whether a call only prints a constant string, which is always safe.
func (l *library) printsLiteral(in *llvm.Instr, name string) bool {
	if name != "puts" && name != "fputs" || len(in.Args) < 2 {
		return false
	}
	_, constant := constantString(l.resolve(in.Args[1]))
	return constant
}

func isMath(name string) bool {
	const list = " sin cos tan asin acos atan atan2 sinh cosh tanh exp exp2 log log2 log10 sqrt cbrt fabs floor ceil" +
		" round trunc pow fmod fmin fmax hypot copysign ldexp isnan isinf isfinite "
	return among(name, list) || among(strings.TrimSuffix(name, "f"), list)
}

// input reads an input. Where the declared type may have lost its sign, the name tells it.
func input(e *llvm.Emitter, in *llvm.Instr, name string) {
	t, suffix := in.Type, name[strings.LastIndexByte(name, '_')+1:]
	switch {
	case t.Kind == llvm.Void:
		return
	case t.Kind == llvm.Pointer:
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
		// The product is taken in twice the width, where it cannot wrap.
		wide := llvm.Unsigned(2 * int(l.size.Bits))
		size := e.Result(e.Emit(llvm.Mul, wide, "", e.Convert(arg(0, l.size), wide), e.Convert(arg(1, l.size), wide)))
		block := e.Emit(llvm.Malloc, e.Pointer, "", size)
		block.Zeroed, result = true, e.Result(block)
	case "realloc":
		result = e.Result(e.Emit(llvm.Realloc, e.Pointer, "", arg(0, e.Pointer), arg(1, l.size)))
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
