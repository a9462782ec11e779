package libc

// Real C libraries reach the standard functions by other names and through variables of their own.
// This file leads those back to the models, so that a verdict does not depend on the headers.

import (
	"slices"
	"strings"
	"unicode"

	"halts/lia"
	"halts/llvm"
)

// fortified tells which arguments _FORTIFY_SOURCE adds when it turns f into __f_chk. They let the
// library abort where the models report a memory error.
var fortified = map[string][]int{
	"memcpy": {3}, "memmove": {3}, "mempcpy": {3}, "memset": {3}, "bzero": {2},
	"strcpy": {2}, "stpcpy": {2}, "strcat": {2}, "strncpy": {3}, "stpncpy": {3}, "strncat": {3},
	"printf": {0}, "fprintf": {1}, "dprintf": {1}, "asprintf": {1}, "sprintf": {1, 2}, "snprintf": {2, 3},
	"vprintf": {0}, "vfprintf": {1}, "vasprintf": {1}, "vsprintf": {1, 2}, "vsnprintf": {2, 3},
	"gets": {1}, "fgets": {1}, "fread": {1}, "read": {3}, "pread": {4}, "recv": {3}, "recvfrom": {3}, "getcwd": {2}, "readlink": {3},
}

// renamed has the names that asm labels and macros give to functions that this package knows.
var renamed = map[string]string{
	"pread64": "pread", "pwrite64": "pwrite", "__pread64_chk": "__pread_chk", "__getdelim": "getdelim",
	"__xpg_strerror_r": "strerror_r", "__xpg_basename": "basename", "__sigaction_time64": "sigaction",
	"fopen64": "fopen", "tmpfile64": "tmpfile", "_IO_getc": "getc", "_IO_putc": "putc", "index": "strchr", "rindex": "strrchr",
	"explicit_bzero": "bzero", "__explicit_bzero_chk": "__bzero_chk", "memset_explicit": "memset", "memalign": "aligned_alloc",
	"imaxabs": "llabs", "strtoimax": "strtoll", "strtoumax": "strtoull",
	"getc_unlocked": "getc", "fgetc_unlocked": "fgetc", "getchar_unlocked": "getchar", "fgets_unlocked": "fgets", "fread_unlocked": "fread",
	"putc_unlocked": "putc", "fputc_unlocked": "fputc", "putchar_unlocked": "putchar",
	"fputs_unlocked": "fputs", "fwrite_unlocked": "fwrite",
	"fflush_unlocked": "fflush", "feof_unlocked": "feof", "ferror_unlocked": "ferror", "fileno_unlocked": "fileno",
}

// plain gives the standard name of a function that compilers and C libraries know under others.
func plain(name string) string {
	name, _ = standard(name)
	return name
}

// standard is plain, and also tells which arguments the standard function lacks.
func standard(name string) (string, []int) {
	for _, prefix := range []string{"__builtin_", "__isoc99_", "__isoc23_"} {
		name = strings.TrimPrefix(name, prefix)
	}
	if other, ok := renamed[name]; ok {
		name = other
	}
	if inner, ok := strings.CutSuffix(name, "_chk"); ok && strings.HasPrefix(inner, "__") && fortified[inner[2:]] != nil {
		return inner[2:], fortified[inner[2:]]
	}
	return name, nil
}

// standardArguments returns the operands of a call without those that the standard function lacks.
func standardArguments(call *llvm.Instr) []llvm.Operand {
	_, added := standard(call.Callee().Name)
	args := call.Args
	for _, i := range slices.Backward(added) {
		if i+1 < len(args) {
			args = slices.Concat(args[:i+1], args[i+2:])
		}
	}
	return args
}

// modelName returns the name under which f may have a model. A time_t may be wider than a long.
func modelName(f *llvm.Function) string {
	if f.Name == "time" && f.Result.Bits == 64 {
		return "__time64"
	}
	return f.Name
}

// defineNewlib defines the variables that newlib's macros read, if the program declares them.
func defineNewlib(p *llvm.Program) {
	for _, g := range p.Globals {
		switch {
		case !g.External:
		case g.Name == "_ctype_": // the classes of each character from -1 on
			g.External, g.Constant, g.Size = false, true, 257
			for c := range rune(128) {
				g.Data = append(g.Data, llvm.Datum{Offset: int64(c) + 1, Value: llvm.Constant(llvm.Unsigned(8), lia.Int(newlibClasses(c)))})
			}
		case g.Name == "_impure_ptr": // it leads to stdin, stdout and stderr, and no library function changes it
			state := &llvm.Global{Name: "__halts_reent", Source: "*_impure_ptr", Pos: g.Pos, Size: newlibStateSize, Static: true, OfLibrary: true}
			for i := range standardStreams { // they follow an int
				state.Data = append(state.Data, llvm.Datum{Offset: int64(i+1) * p.Target.Pointer().Size(), Value: standardStream(p, i)})
			}
			g.External, g.Static = false, true
			g.Data = []llvm.Datum{{Value: llvm.Operand{Kind: llvm.IsGlobal, Type: p.Target.Pointer(), Global: state}}}
			p.Globals = append(p.Globals, state)
		}
	}
}

// newlibStateSize is enough for struct _reent on every target.
const newlibStateSize = 2048

// newlibClasses returns the bits by which newlib's ctype.h classifies an ASCII character.
func newlibClasses(c rune) (bits int64) {
	for i, holds := range []bool{
		unicode.IsUpper(c), unicode.IsLower(c), unicode.IsDigit(c), unicode.IsSpace(c),
		unicode.IsPunct(c) || unicode.IsSymbol(c), unicode.IsControl(c), strings.ContainsRune("abcdefABCDEF", c), c == ' ',
	} {
		if holds {
			bits |= 1 << i
		}
	}
	return bits
}
