package libc

// Many library functions do too much to have a model, but ask something plain of their arguments:
//
//	fseek(f, 0, SEEK_END); // f is an open stream
//
// That much is checked before the call, which stays one of a function without a body.

import (
	"strings"
	"sync"

	"halts/llvm"
)

// conditionLists has a letter for each parameter: i is a number, s a string, f a stream, o a pointer
// into a live object, w a buffer to write whose size comes next, and p any pointer. A full stop allows more.
var conditionLists = map[string]string{
	"f":   "feof ferror clearerr fileno ftell ftello rewind getw getwc fgetwc flockfile funlockfile ftrylockfile setlinebuf",
	"fii": "fseek fseeko", "fo": "fgetpos fsetpos", "if": "putw putwc fputwc ungetwc", "psf": "freopen",
	"s":  "getenv secure_getenv unsetenv putenv remove unlink rmdir chdir opendir mkstemp mkdtemp getpwnam gethostbyname inet_addr",
	"ss": "rename link symlink strverscmp", "ssi": "setenv fnmatch", "si": "access mkdir chmod creat truncate mkfifo", "si.": "open",
	"so": "stat lstat execv execvp inet_aton", "io": "fstat clock_gettime tcgetattr getrlimit", "op": "nanosleep",
	"o":  "localtime gmtime mktime timegm asctime ctime pipe rand_r uname readdir closedir sigemptyset sigfillset",
	"oo": "localtime_r gmtime_r", "wi": "gethostname getentropy arc4random_buf", "wii": "getrandom",
}

var conditions = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	for letters, names := range conditionLists {
		for name := range strings.SplitSeq(names, " ") {
			all[name], all[name+"64"] = letters, letters
		}
	}
	return all
})

var toSignature = strings.NewReplacer("s", "p", "f", "p", "o", "p", "w", "p")

// checkConditions emits the checks of a call's arguments.
func (l *library) checkConditions(e *llvm.Emitter, call *llvm.Instr, name string) {
	letters, args := conditions()[name], call.Args[1:]
	if n := len(args); among(name, " div ldiv lldiv imaxdiv ") && n >= 2 && args[n-1].Type.Kind == llvm.Integer {
		checkDivision(e, args[n-2], args[n-1])
	}
	if letters == "" || !signature("i"+toSignature.Replace(letters)).allowsArguments(args) {
		return
	}
	for i, letter := range letters {
		switch letter {
		case 's':
			l.readString(e, args[i])
		case 'f':
			useStream(e, args[i])
		case 'o':
			read := e.Emit(llvm.Load, llvm.Unsigned(8), "", e.Convert(args[i], e.Pointer))
			read.Handle, read.Place = true, place("the argument of "+name)
		case 'w':
			l.helper(e, "__halts_write", args[i], args[i+1])
		}
	}
}

// checkDivision divides as div and its kin do, which is undefined for a divisor of zero and may overflow.
func checkDivision(e *llvm.Emitter, dividend, divisor llvm.Operand) {
	t := llvm.Signed(int(divisor.Type.Bits))
	quotient := e.Emit(llvm.Div, t, "", e.Convert(dividend, t), e.Convert(divisor, t))
	quotient.NoWrap = true
	e.Result(quotient)
}

func (l *library) readString(e *llvm.Emitter, s llvm.Operand) {
	if _, constant := constantString(l.resolve(s)); !constant {
		l.helper(e, "__halts_string", s)
	}
}

// isUnchecked reports whether a function accesses memory under conditions that nothing checks.
func isUnchecked(name string) bool {
	_, formatted := formatIndex(name)
	return formatted || strings.HasPrefix(name, "wcs") || strings.HasPrefix(name, "wmem") ||
		among(name, " qsort_r gets getline getdelim strtok_r strsep strlcpy strlcat strcoll strxfrm strftime strptime"+
			" memccpy memrchr memmem rawmemchr strchrnul strcasestr swab lfind lsearch posix_memalign munmap mremap mprotect cfree"+
			" asprintf vasprintf vprintf vfprintf vdprintf vsprintf vsnprintf vscanf vfscanf vsscanf"+
			" iprintf fiprintf siprintf sniprintf wprintf fwprintf swprintf vswprintf wscanf fwscanf swscanf fgetws fputws"+
			" mblen mbtowc wctomb mbstowcs mbrlen mbrtowc wcrtomb mbsrtowcs iconv asctime_r ctime_r tmpnam realpath"+
			" recv recvfrom recvmsg send sendto sendmsg pread pwrite readv writev getcwd readlink inet_ntop inet_pton"+
			" freeaddrinfo strerror_r ")
}
