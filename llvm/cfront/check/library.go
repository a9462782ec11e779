package check

import (
	"strings"
	"sync"

	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// The compiler knows the types of the library's functions. It uses them for __builtin_strlen and the
// like, and where a program calls strlen without declaring it.
//
// A signature is a letter for the result, and one for each parameter: v void; h, u, L and Q unsigned
// short, int, long and long long; i, l and q their signed kin; z size_t; w uint32_t; W uint64_t; p and
// P void * and const void *; s and S the same for char; I int *; V va_list;
// and a full stop for more arguments. In floatFamilies F is the floating type that the
// suffix of the name tells, R a pointer to it, and C its complex type.
var (
	librarySignatures = map[string]string{
		"v": "abort", "vi": "exit _exit _Exit", "vp": "free", "vpz": "bzero", "vPpz": "bcopy",
		"pz": "malloc alloca", "pzz": "calloc aligned_alloc", "ppz": "realloc", "ppPz": "memcpy memmove mempcpy",
		"ppiz": "memset", "pPiz": "memchr", "iPPz": "memcmp bcmp",
		"zS": "strlen", "zSz": "strnlen", "zSS": "strspn strcspn", "zPzzp": "fwrite",
		"ssS": "strcpy stpcpy strcat", "ssSz": "strncpy stpncpy strncat", "sS": "strdup", "sSz": "strndup",
		"sSi": "strchr strrchr index rindex", "sSS": "strstr strpbrk", "iSS": "strcmp strcasecmp", "iSSz": "strncmp strncasecmp",
		"ii": "abs ffs putchar tolower toupper toascii isalnum isalpha isascii isblank " +
			"iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit",
		"ll": "labs", "qq": "llabs imaxabs", "il": "ffsl", "iq": "ffsll", "iS": "puts", "iSp": "fputs", "iip": "fputc putc",
		"iS.": "printf scanf", "ipS.": "fprintf fscanf", "isS.": "sprintf", "iSS.": "sscanf", "iszS.": "snprintf",
		"iSV": "vprintf vscanf", "ipSV": "vfprintf vfscanf", "isSV": "vsprintf", "iSSV": "vsscanf", "iszSV": "vsnprintf",
	}
	// builtinSignatures are those that exist only with the prefix.
	builtinSignatures = map[string]string{
		"v": "trap", "hh": "bswap16", "ww": "bswap32", "WW": "bswap64",
		"iu": "clz ctz popcount parity", "iL": "clzl ctzl popcountl parityl", "iQ": "clzll ctzll popcountll parityll",
		"ii": "clrsb", "il": "clrsbl", "iq": "clrsbll", "ip": "setjmp", "vpi": "longjmp",
		"ppPzz": "__memcpy_chk __memmove_chk __mempcpy_chk", "ppizz": "__memset_chk",
		"ssSz": "__strcpy_chk __stpcpy_chk __strcat_chk", "ssSzz": "__strncpy_chk __stpncpy_chk __strncat_chk",
		"isizS.": "__sprintf_chk", "iszizS.": "__snprintf_chk", "isizSV": "__vsprintf_chk", "iszizSV": "__vsnprintf_chk",
	}
	floatFamilies = map[string]string{
		"FF": "acos acosh asin asinh atan atanh cbrt ceil cos cosh erf erfc exp exp10 exp2 expm1 fabs floor lgamma log log10" +
			" log1p log2 logb nearbyint rint round sin sinh sqrt tan tanh tgamma trunc",
		"FFF": "atan2 copysign fdim fmax fmin fmod hypot nextafter pow remainder", "FFFF": "fma", "FFi": "ldexp scalbn powi",
		"FFI": "frexp", "FFR": "modf", "iF": "ilogb", "lF": "lrint lround", "qF": "llrint llround",
		"FC": "cabs carg cimag creal", "CC": "ccos cexp clog conj cproj csin csqrt ctan", "CCC": "cpow",
	}
)

const builtinPrefix = "__builtin_"

// signatures maps each name to its signature. Those that exist only as builtins have the prefix.
var signatures = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	add := func(table map[string]string, prefix, suffix string) {
		for signature, names := range table {
			for name := range strings.SplitSeq(names, " ") {
				all[prefix+name+suffix] = signature + "/" + suffix
			}
		}
	}
	add(librarySignatures, "", "")
	add(builtinSignatures, builtinPrefix, "")
	for _, suffix := range []string{"", "f", "l"} {
		add(floatFamilies, "", suffix)
	}
	return all
})

func signatureOf(name string) string {
	if s, ok := signatures()[name]; ok {
		return s
	}
	return signatures()[strings.TrimPrefix(name, builtinPrefix)]
}

// isLibraryFunction reports whether the C library defines a function, for which its headers may
// have an inline copy.
func isLibraryFunction(name string) bool {
	const others = " atoi atol atoll atof bsearch getchar fgets fread read getc fgetc explicit_bzero "
	return signatureOf(name) != "" || strings.Contains(others, " "+name+" ")
}

// libraryType returns the type of a function that the compiler knows, or nil.
func (c *checker) libraryType(name string) *types.Type {
	letters, suffix, ok := strings.Cut(signatureOf(name), "/")
	if !ok {
		return nil
	}
	s := &types.Signature{Prototype: true}
	letters, s.Variadic = strings.CutSuffix(letters, ".")
	for _, letter := range letters[1:] {
		s.Parameters = append(s.Parameters, c.lettered(letter, c.floatSuffix(suffix)))
	}
	return &types.Type{Kind: types.Function, Elem: c.lettered(rune(letters[0]), c.floatSuffix(suffix)), Signature: s}
}

func (c *checker) lettered(letter rune, float *types.Type) *types.Type {
	list := c.VaList
	if list.Kind == types.Array {
		list = c.PointerTo(list.Elem)
	}
	return [...]*types.Type{c.Void, c.UShort, c.UInt, c.ULong, c.ULongLong, c.Int, c.Long, c.LongLong, c.Size, c.Char32, c.OfSize(8, false),
		c.Bytes, c.PointerTo(c.Void.With(syntax.Const)), c.PointerTo(c.Char),
		c.PointerTo(c.Char.With(syntax.Const)), c.PointerTo(c.Int), list,
		float, c.PointerTo(float), {Kind: types.Complex, Elem: float}}[strings.IndexRune("vhuLQilqzwWpPsSIVFRC", letter)]
}

// builtinFunction returns the function that a name with the prefix stands for, or nil.
func (c *checker) builtinFunction(n *syntax.Ident) *typed.Object {
	if c.builtins[n.Name] == nil && strings.HasPrefix(n.Name, builtinPrefix) && signatureOf(n.Name) != "" {
		c.builtins[n.Name] = &typed.Object{Name: n.Name, At: n.First, Type: c.libraryType(n.Name), Storage: typed.External}
	}
	return c.builtins[n.Name]
}
