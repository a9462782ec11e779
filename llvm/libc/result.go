package libc

// The result of a function without a body is an input, which a refutation may choose. But a function of the C library
// does not return just anything:
//
//	while (getopt(argc, argv, "v") != -1) ;   // the options come to an end
//	if (close(file) > 0) ...                  // only 0 or -1
//
// So outside a range that real calls can give, the result becomes arbitrary. A proof still covers every value, which
// it must, since another file may define a function of that name.

import (
	"math"
	"slices"
	"strings"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/headers"
)

// choosable is the results that a refutation may choose for some functions. There are none if low exceeds high.
type choosable struct {
	low, high int64
	names     string
}

var choosables = []choosable{
	{-1, 0, " access chdir chmod chown clock_getres clock_gettime close closedir fchmod fseek fseeko fstat fstatat fsync ftruncate" +
		" gethostname getrlimit getrusage gettimeofday link lstat mkdir mkfifo nanosleep pipe pipe2 remove rename rmdir setenv" +
		" setrlimit sigprocmask socketpair stat symlink tcgetattr tcsetattr truncate unlink unsetenv usleep utime" +
		" bind connect getsockopt listen setsockopt shutdown "},
	{-1, math.MaxInt64, " accept clock creat dup fileno ftell ftello lseek mkstemp open openat poll select socket "},
	{0, 1, " isatty ferror "},
	{0, math.MaxUint32, " arc4random "},
	{1, 1, " __ctype_get_mb_cur_max __locale_mb_cur_max "},
	{0, 0, " sleep sigemptyset sigfillset "},
	// These give other results only so many times, or come back only if they fail.
	{-1, -1, " getopt getopt_long getopt_long_only wait waitpid wait3 wait4 execl execle execlp execv execve execvp "},
	// These are settled by the arguments or by the process, so that two calls must agree.
	{1, 0, " getpid getppid getuid geteuid getgid getegid getpagesize sysconf mktime timegm fnmatch strverscmp inet_addr inet_aton" +
		" sigismember btowc wctob wcwidth towlower towupper iswalnum iswalpha iswblank iswcntrl iswdigit iswgraph iswlower" +
		" iswprint iswpunct iswspace iswupper iswxdigit nrand48 jrand48 arc4random_uniform "},
}

// walks give the next entry of something finite. A run that chooses those pointers could go on for ever.
const walks = " readdir readdir64 getpwent getgrent "

// choosableOf returns the range for a function. For any other that the built-in headers declare, a signed result may tell
// of success or failure.
func choosableOf(f *llvm.Function) (c choosable, isLimited bool) {
	name := strings.TrimSuffix(plain(f.Name), "64")
	switch i := slices.IndexFunc(choosables, func(c choosable) bool { return among(name, c.names) }); {
	case i >= 0:
		return choosables[i], true
	case !headers.IsBuiltIn(f.Pos.File) || f.Shape.Result().IsFloating():
		return c, false
	case f.Result.Signed:
		return choosable{low: -1, high: 0}, true
	}
	return choosable{low: 1, high: 0}, true
}

// limitResult emits a call of one of those functions, and reports whether it was one.
func (l *library) limitResult(e *llvm.Emitter, call *llvm.Instr, name string) bool {
	if f := call.Callee(); !l.hasMain || f.HasContract || l.isModelled(f) && findModel(modelName(f)) != "" {
		return false
	}
	switch c, isLimited := choosableOf(call.Callee()); {
	case call.Type.Kind == llvm.Pointer && among(name, walks):
		repeat(e, call)
		e.Return(call, e.Result(e.Emit(llvm.Arbitrary, call.Type, "result of a library function")))
	case call.Type.Kind == llvm.Integer && isLimited && isRead(e.Function, call.Dst):
		wide := llvm.Signed(64)
		low, high := llvm.Constant(wide, lia.Int(c.low)), llvm.Constant(wide, lia.Int(c.high))
		e.Return(call, l.compute(e, wide, "__halts_within", e.Convert(repeat(e, call), wide), low, high))
	default:
		return false
	}
	return true
}

// repeat emits a copy of a call, and returns its result.
func repeat(e *llvm.Emitter, call *llvm.Instr) llvm.Operand {
	again := e.Emit(llvm.Call, call.Type, "")
	*again = *call
	return e.Result(again)
}

// hideVariables lets no refutation choose what the library's variables hold when main starts.
func (l *library) hideVariables() {
	for _, g := range l.program.Globals {
		if l.hasMain && g.External && (g == l.errno || among(g.Name, " optind opterr optopt ")) {
			g.Opaque = true
		}
	}
}

// noteExit lets no refutation past a call that ends the program although its declaration does not say so.
func (l *library) noteExit(e *llvm.Emitter, call *llvm.Instr, name string) {
	switch args := call.Args[1:]; {
	case call.Callee().HasContract:
	case among(name, " err errx verr verrx ") && signature("vip.").allowsArguments(args):
		l.helper(e, "__halts_may_exit", l.number(1))
	case among(name, " error error_at_line __error_alias __error_at_line_alias ") && signature("viip.").allowsArguments(args):
		l.helper(e, "__halts_may_exit", args[0])
	}
}
