package libc

import (
	"slices"
	"strings"

	"halts/llvm"
)

// A primitive is a library function whose call becomes a few instructions, and needs no body: abort() is an Exit,
// and __VERIFIER_assume(c) is an Assume. This file looks at each call of a function without a body, and decides
// whether it is one.
//
// A call that stays is assumed to return and to be safe, and the report says so. That assumption would be plainly
// false of setjmp or pthread_create, so such calls become Unsupported, and no proof passes through them.

// among reports whether name is a word of a list that has a space at each end.
func among(name, list string) bool { return strings.Contains(list, " "+name+" ") }

func isBuiltin(name string) bool { return strings.HasPrefix(name, "__builtin_") }

func isAssume(name string) bool { return name == "__VERIFIER_assume" }

// isExit reports whether a function ends the run and calls nothing. A longjmp does so as far as we
// follow it: it leads to unseen code, or to a setjmp, from which on nothing is known.
func isExit(name string) bool {
	return name == "__builtin_trap" || among(plain(name), " exit _exit _Exit quick_exit abort __assert_fail __assert_func __assert"+
		" __assert_perror_fail __stack_chk_fail __VERIFIER_error longjmp _longjmp siglongjmp __longjmp_chk ")
}

// ends reports whether a call of f ends the run at once. Any other noreturn function may first call
// what was handed out.
func (l *library) ends(f *llvm.Function) bool {
	return isExit(f.Name) && !l.namesakes[f] || f.NoReturn && !l.callbacks && !f.HasContract && !unmodelled(f.Name)
}

// unmodelled reports whether a function is known to do what a mere declaration is assumed not to:
// jump, wait for a signal or send one, or run code at another time.
func unmodelled(name string) bool {
	for _, prefix := range []string{"pthread_", "__pthread_", "thrd_", "__thrd_", "__atomic_", "__sync_", "__halts_va_", llvm.StartName} {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	if isBuiltin(name) && findModel(name) == "" && !isExit(name) && !isUnchecked(plain(name)) && !isNumerical(plain(name)) {
		return true
	}
	return among(plain(name), " setjmp _setjmp sigsetjmp __sigsetjmp getcontext setcontext swapcontext"+
		" signal __sysv_signal sysv_signal bsd_signal sigset sigaction raise fork vfork clone"+
		" killpg alarm ualarm setitimer sigsuspend sigwait fopencookie funopen"+
		" atexit __cxa_atexit at_quick_exit on_exit alloca ")
}

// place names the memory that a library function touches.
type place string

func (p place) String() string { return string(p) }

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
	name := plain(f.Name)
	l.noteQuietEnd(e, name)
	if l.isModelled(f) {
		in.Args = standardArguments(in)
		if l.memory(e, in, name) || l.formatted(e, in, name) || l.primitive(e, in, name) {
			return true
		}
	}
	l.checkMessage(e, in, name)
	switch {
	case unmodelled(f.Name) || waitsOrKills(in):
		if unknown := e.Emit(llvm.Unsupported, llvm.Type{}, name); unknown.StartsCode() {
			unknown.Args = in.Args[1:] // so that the code stays in the program
		}
		e.Return(in, llvm.Operand{})
	case l.ends(f) || f.NoReturn:
		clear(l.known)
		if !l.ends(f) {
			e.Emit(llvm.Call, in.Type, "", in.Args...)
		}
		e.Emit(llvm.Exit, llvm.Type{}, name)
	case l.isModelled(f) && among(name, wholeProgramModels):
		return false
	case l.isUnchecked(name): // the call stays, behind an access that leaves memory safety unknown
		anywhere := e.Result(e.Emit(llvm.Arbitrary, e.Pointer, name))
		e.Emit(llvm.Load, llvm.Unsigned(8), "", anywhere).Place = place("what " + name + " accesses")
		return false
	default:
		l.checkConditions(e, in, name)
		l.noteExit(e, in, name)
		return l.noteEnd(e, in, name) || l.limitResult(e, in, name)
	}
	return true
}

// waitsOrKills reports whether a call is one of pause or kill, whose names programs also use for their own ends.
func waitsOrKills(call *llvm.Instr) bool {
	f, args := call.Callee(), call.Args[1:]
	return f.Result.Kind == llvm.Integer &&
		(f.Name == "pause" && len(args) == 0 || f.Name == "kill" && signature("iii").allowsArguments(args))
}

// wholeProgramModels are those that a library does without, since its conditions and contracts may speak of the calls.
const wholeProgramModels = " pread pwrite recv recvfrom send sendto readlink getcwd strftime asctime_r ctime_r rand_r lrand48 mrand48 "

// isModelled reports whether f has the model of its name, if there is one.
func (l *library) isModelled(f *llvm.Function) bool {
	name := plain(f.Name)
	if among(name, wholeProgramModels) && (!l.hasMain || f.HasContract) {
		return false
	}
	return !l.namesakes[f] && !(l.lends && worksOnStream(name)) && !(l.locale && strings.HasPrefix(name, "__ctype_")) &&
		(name != "getenv" || l.ownsEnvironment)
}

func (l *library) isUnchecked(name string) bool {
	return isUnchecked(name) || l.lends && worksOnStream(name)
}

// primitive replaces a call that only takes a value from outside, or only checks one.
func (l *library) primitive(e *llvm.Emitter, in *llvm.Instr, name string) bool {
	switch {
	case l.readsInput(in, name):
		l.input(e, in, name)
		return true
	case strings.HasPrefix(name, "__halts_any"):
		e.Return(in, e.Result(e.Emit(llvm.Arbitrary, in.Type, "result of a library function")))
		return true
	case name == "__halts_opens":
		e.Return(in, e.Result(e.Emit(llvm.Input, llvm.Bool, Choice+"whether the stream opens")))
		return true
	case name == "__halts_is_set":
		e.Return(in, e.Result(e.Emit(llvm.Input, llvm.Bool, Choice+"whether the environment variable is set")))
		return true
	case name == "__halts_arrives":
		e.Return(in, e.Result(e.Emit(llvm.Input, in.Type, Choice+"how many bytes are read")))
		return true
	case isAssume(name) && len(in.Args) == 2:
		c := in.Args[1]
		e.Emit(llvm.Assume, llvm.Type{}, "", e.Result(e.Emit(llvm.NotEqual, llvm.Bool, "", c, zero(c.Type))))
	case name == "__halts_use" && len(in.Args) == 2, dropsBuffer(in):
		useStream(e, in.Args[1])
	case l.printsLiteral(in, name):
		if name == "fputs" {
			useStream(e, in.Args[2])
		}
	case !onlyComputes(in, name):
		return false
	case computesExactly(e, in, name):
		return true
	}
	e.Return(in, llvm.Operand{})
	return true
}

// printsLiteral reports whether a call only prints a constant string, which is always safe.
func (l *library) printsLiteral(in *llvm.Instr, name string) bool {
	if name != "puts" && name != "fputs" {
		return false
	}
	_, constant := constantString(l.resolve(in.Args[1]))
	return constant
}

// onlyComputes reports whether a call is one of math.h that takes numbers and gives one.
func onlyComputes(call *llvm.Instr, name string) bool {
	f, args := call.Callee(), call.Args[1:]
	if f.Result.Kind != llvm.Integer || slices.ContainsFunc(args, func(v llvm.Operand) bool { return v.Type.Kind == llvm.Pointer }) {
		return false
	}
	return len(args) > 0 && inFamily(name, realFunctions) && (f.Shape == nil || isFloating(f.Shape))
}

func isFloating(function *llvm.Shape) bool {
	return function.Elem.Kind == llvm.FloatShape || len(function.Members) > 0 && function.Members[0].Shape.Kind == llvm.FloatShape
}

const (
	realFunctions = " acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp10 exp2 expm1 fabs fdim floor" +
		" fma fmax fmin fmod hypot ilogb isfinite isinf isnan ldexp llrint llround log log10 log1p log2 logb lrint lround nearbyint" +
		" nextafter pow powi remainder rint round scalbn sin sinh sqrt tan tanh tgamma trunc "
	// These write memory: signgam, or a complex result. They stay functions without a body.
	otherNumerical = " lgamma cabs carg cimag creal ccos cexp clog conj cproj csin csqrt ctan cpow "
)

func isNumerical(name string) bool {
	return inFamily(name, realFunctions) || inFamily(name, otherNumerical)
}

// inFamily reports whether name is in the list, or is the float or long double form of one that is.
func inFamily(name, list string) bool {
	return among(name, list) || among(strings.TrimSuffix(name, "f"), list) || among(strings.TrimSuffix(name, "l"), list)
}
