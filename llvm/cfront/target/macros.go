package target

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Macros maps the head of a definition, such as __INT8_C(c), to its body.
type Macros map[string]string

// Set defines each of some names, which stand between spaces, as 1.
func (m Macros) Set(names string) { m.SetIf(true, names) }

// SetIf is Set under a condition.
func (m Macros) SetIf(condition bool, names string) {
	if condition {
		m.SetTo(1, names)
	}
}

// SetTo defines each of some names as a number.
func (m Macros) SetTo(value int, names string) {
	for name := range strings.FieldsSeq(names) {
		m[name] = strconv.Itoa(value)
	}
}

// String returns the #define lines.
func (m Macros) String() string {
	var b strings.Builder
	b.Grow(48 * len(m))
	for _, name := range slices.Sorted(maps.Keys(m)) {
		for _, part := range [...]string{"#define ", name, " ", m[name], "\n"} {
			b.WriteString(part)
		}
	}
	return b.String()
}

// everywhere holds the macros that depend on nothing.
var everywhere = Macros{
	"__halts__": "1", "__STDC__": "1", "__ELF__": "1", "__PRAGMA_REDEFINE_EXTNAME": "1",
	"__GNUC__": "12", "__GNUC_MINOR__": "2", "__GNUC_PATCHLEVEL__": "0", "__VERSION__": `"12.2.0"`, "__GXX_ABI_VERSION": "1017",
	"__GNUC_EXECUTION_CHARSET_NAME": `"UTF-8"`, "__REGISTER_PREFIX__": "", "__USER_LABEL_PREFIX__": "",
	"__ORDER_LITTLE_ENDIAN__": "1234", "__ORDER_BIG_ENDIAN__": "4321", "__ORDER_PDP_ENDIAN__": "3412",
	"__BYTE_ORDER__": "__ORDER_LITTLE_ENDIAN__", "__FLOAT_WORD_ORDER__": "__ORDER_LITTLE_ENDIAN__",
	"__ATOMIC_RELAXED": "0", "__ATOMIC_CONSUME": "1", "__ATOMIC_ACQUIRE": "2", "__ATOMIC_RELEASE": "3",
	"__ATOMIC_ACQ_REL": "4", "__ATOMIC_SEQ_CST": "5", "__GCC_ATOMIC_TEST_AND_SET_TRUEVAL": "1",
	"__CHAR_BIT__": "8", "__FLT_RADIX__": "2", "__SIZEOF_FLOAT__": "4", "__SIZEOF_DOUBLE__": "8",
	"__FLT_EVAL_METHOD__": "0", "__FLT_EVAL_METHOD_TS_18661_3__": "0", "__GCC_IEC_559": "2", "__GCC_IEC_559_COMPLEX": "2",
}

// Macros returns what gcc predefines for a target that Select has returned, but for the macros of
// flags such as -O and -fPIC. Those of the decimal and fixed-point types are left out, with the types.
func (t Target) Macros(d Dialect) Macros {
	m := make(Macros, 512)
	maps.Copy(m, everywhere)
	m.dialect(d)
	m.system(t, d)
	m.integers(t)
	m.floats(t)
	m.SetTo(int(t.ABI.BiggestAlign), "__BIGGEST_ALIGNMENT__")
	maps.Copy(m, t.own)
	m.SetIf(t.Machine.Name == "i386" && d.GNU, "i386")
	if t.Machine.Name == "arm" || t.Machine.Name == "aarch64" {
		m["__ARM_SIZEOF_WCHAR_T"] = m["__SIZEOF_WCHAR_T__"]
		m.SetTo(choose(t.ABI.ShortEnums, 1, 4), "__ARM_SIZEOF_MINIMAL_ENUM")
	}
	m.atomics(t.ABI)
	return m
}

var versions = map[int]string{1999: "199901L", 2011: "201112L", 2017: "201710L", 2023: "202311L"}

func (m Macros) dialect(d Dialect) {
	if version, has := versions[d.Year]; has {
		m["__STDC_VERSION__"] = version
	}
	m.SetIf(!d.GNU, "__STRICT_ANSI__")
	m.SetIf(d.Year >= 2011 || d.GNU && d.Year >= 1999, "__STDC_UTF_16__ __STDC_UTF_32__")
	m.Set(choose(d.GNU89Inline, "__GNUC_GNU_INLINE__", "__GNUC_STDC_INLINE__"))
}

func (m Macros) system(t Target, d Dialect) {
	if t.System != BareMetal {
		m.Set("__linux __linux__ __unix __unix__")
		m.SetIf(t.System == Glibc, "__gnu_linux__")
		m.SetIf(d.GNU, "linux unix")
	}
}

// compareAndSwap says that the processor can compare and swap objects of some sizes.
func (m Macros) compareAndSwap(condition bool, sizes ...int) {
	for _, size := range sizes {
		m.SetIf(condition, "__GCC_HAVE_SYNC_COMPARE_AND_SWAP_"+strconv.Itoa(size))
	}
}

// atomics says which types need no lock: 2 is always, and 1 is sometimes.
func (m Macros) atomics(abi ABI) {
	word := int(abi.PointerSize)
	for name, size := range map[string]int{"BOOL": 1, "CHAR": 1, "SHORT": 2, "CHAR16_T": 2, "INT": 4, "CHAR32_T": 4,
		"WCHAR_T": abi.integer(abi.WChar).bits / 8, "LONG": word, "POINTER": word, "LLONG": 8} {
		_, always := m["__GCC_HAVE_SYNC_COMPARE_AND_SWAP_"+strconv.Itoa(size)]
		m.SetTo(choose(always, 2, 1), "__GCC_ATOMIC_"+name+"_LOCK_FREE")
	}
}

func choose[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
