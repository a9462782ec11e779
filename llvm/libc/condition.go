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

// conditionLists has a letter for each parameter. A full stop allows more.
//
//	i  a number         o  an object of the declared type, which is read; O if it may be null
//	p  any pointer      m  such an object that is modified; M if it may be null
//	s  a string         2  two such objects that are modified
//	t  a string that    a  an array of struct pollfd, whose length comes next
//	   is modified      r  a buffer that is read, whose size comes next
//	f  a stream         w  a buffer that is written, whose size comes next
//	S  a string or null W  such a buffer or null, with a pointer to its size next
var conditionLists = map[string]string{
	// Streams
	"f":   "feof ferror clearerr fileno ftell ftello rewind getw getwc fgetwc flockfile funlockfile ftrylockfile setlinebuf",
	"fii": "fseek fseeko", "fm": "fgetpos", "fo": "fsetpos", "if": "putw putwc fputwc ungetwc", "psf": "freopen",
	// Names and paths
	"s":  "getenv secure_getenv unsetenv putenv remove unlink rmdir chdir chroot opendir getpwnam gethostbyname inet_addr",
	"ss": "rename link symlink strverscmp", "ssi": "setenv fnmatch", "si": "access mkdir chmod creat truncate mkfifo pathconf",
	"si.": "open", "isi.": "openat", "sii": "chown lchown mknod", "isi": "mkdirat unlinkat", "t": "mkstemp mkdtemp mktemp",
	"sp.": "execl execlp execle", "so": "execv execvp", "sm": "stat lstat statvfs inet_aton", "ismi": "fstatat", "sO": "utime",
	"S": "system basename dirname", "iS": "setlocale",
	// Structures
	"o": "localtime gmtime asctime ctime readdir closedir rewinddir dirfd cfgetispeed cfgetospeed",
	"m": "mktime timegm rand_r uname sigemptyset sigfillset sigpending cfmakeraw", "M": "wait times", "Mp": "gettimeofday",
	"im": "fstat fstatvfs clock_gettime tcgetattr getrlimit getrusage getitimer", "iM": "clock_getres", "iMi": "waitpid",
	"io": "clock_settime setrlimit", "iio": "tcsetattr", "oi": "sigismember", "iOM": "sigprocmask", "ipppM": "select",
	"mi": "timespec_get sigaddset sigdelset cfsetispeed cfsetospeed cfsetspeed", "om": "localtime_r gmtime_r",
	"oM": "nanosleep", "iioM": "clock_nanosleep", "iim": "remquo remquof", "2": "pipe", "2i": "pipe2", "iii2": "socketpair",
	"aii": "poll",
	// Buffers
	"wi": "gethostname getentropy arc4random_buf getlogin_r", "wii": "getrandom", "iwi": "ttyname_r", "iswi": "readlinkat",
	"ri": "sethostname", "iri": "bind connect", "iiiri": "setsockopt",
	"iWp": "accept getsockname getpeername", "iWpi": "accept4", "iiiWp": "getsockopt",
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

// hasConditions reports whether a call is one of a function in the lists, with arguments that fit.
func hasConditions(call *llvm.Instr, name string) bool {
	kinds := strings.Map(func(letter rune) rune {
		if letter == 'i' || letter == '.' {
			return letter
		}
		return 'p'
	}, conditions()[name])
	return kinds != "" && signature("i"+kinds).allowsArguments(call.Args[1:])
}

// checkConditions emits the checks of a call's arguments.
func (l *library) checkConditions(e *llvm.Emitter, call *llvm.Instr, name string) {
	args := call.Args[1:]
	if n := len(args); among(name, " div ldiv lldiv imaxdiv ") && n >= 2 && args[n-1].Type.Kind == llvm.Integer {
		checkDivision(e, args[n-2], args[n-1])
	}
	if !hasConditions(call, name) {
		return
	}
	for i, letter := range conditions()[name] {
		switch size := declaredSize(call.Callee(), i); letter {
		case 's':
			l.readString(e, args[i])
		case 'S':
			if _, constant := constantString(l.resolve(args[i])); !constant && !isZero(args[i]) {
				l.helper(e, "__halts_string_unless_null", args[i])
			}
		case 't':
			l.readString(e, args[i])
			l.checkObject(e, call, args[i], 1, l.testsWrites(call))
		case 'f':
			useStream(e, args[i])
		case 'o', 'm':
			l.checkObject(e, call, args[i], size, letter == 'm' && l.testsWrites(call))
		case '2':
			l.checkObject(e, call, args[i], 2*max(size, 4), l.testsWrites(call))
		case 'O', 'M':
			l.checkUnlessNull(e, args[i], size, letter == 'M' && l.testsWrites(call))
		case 'a':
			if size == pollSize {
				l.helper(e, "__halts_read", args[i], e.Result(e.Emit(llvm.Mul, l.size, "", e.Convert(args[i+1], l.size), l.number(size))))
			}
		case 'r':
			l.helper(e, "__halts_read", args[i], args[i+1])
		case 'w':
			l.helper(e, "__halts_write", args[i], args[i+1])
		case 'W':
			if !isZero(args[i]) {
				l.helper(e, "__halts_reach_up_to", args[i], args[i+1])
			}
		}
	}
}

// messageFormats tells which argument is the format, for the functions that report as printf prints.
var messageFormats = map[string]int{"warn": 0, "warnx": 0, "err": 1, "errx": 1, "syslog": 1, "error": 2}

// checkMessage emits the accesses of such a call, as far as its format tells them.
func (l *library) checkMessage(e *llvm.Emitter, call *llvm.Instr, name string) {
	i, isMessage := messageFormats[name]
	if args := call.Args[1:]; isMessage && l.hasMain && !call.Callee().HasContract && i < len(args) {
		if format, isConstant := constantString(l.resolve(args[i])); isConstant {
			l.print(e, conversions(format), args[i+1:], call.Disguised)
		}
	}
}

// declaredSize returns the size of what a parameter points at, or 1 if the declaration does not tell.
func declaredSize(f *llvm.Function, parameter int) int64 {
	if f.Shape == nil || parameter >= len(f.Shape.Members) || f.Shape.Members[parameter].Shape.Pointee() == nil {
		return 1
	}
	return max(f.Shape.Members[parameter].Shape.Elem.Size, 1)
}

// pollSize is that of a struct pollfd in every library. A function that takes another type only has the name of poll.
const pollSize = 8

// testsWrites reports whether a write of one byte comes before the call, to show that an object is not constant. That changes
// nothing, since the call may write there anyway, unless conditions or a contract speak of what the call writes.
func (l *library) testsWrites(call *llvm.Instr) bool { return l.hasMain && !call.Callee().HasContract }

// checkObject checks the first and the last of some bytes.
func (l *library) checkObject(e *llvm.Emitter, call *llvm.Instr, object llvm.Operand, size int64, writes bool) {
	what, byteType := place("the argument of "+plain(call.Callee().Name)), llvm.Unsigned(8)
	first := e.Convert(object, e.Pointer)
	ends := []llvm.Operand{first}
	if size > 1 {
		last := e.Emit(llvm.Offset, e.Pointer, "", first, l.number(size-1))
		last.Size = 1
		ends = append(ends, e.Result(last))
	}
	for _, at := range ends {
		read := e.Emit(llvm.Load, byteType, "", at)
		read.Handle, read.Place = true, what
	}
	if writes {
		e.Emit(llvm.Store, byteType, "", ends[len(ends)-1], zero(byteType)).Place = what
	}
}

func (l *library) checkUnlessNull(e *llvm.Emitter, object llvm.Operand, size int64, writes bool) {
	switch {
	case isZero(object):
	case writes:
		l.helper(e, "__halts_write_unless_null", object, l.number(size))
	default:
		l.helper(e, "__halts_read_unless_null", object, l.number(size))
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
