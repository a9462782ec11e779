package target

import (
	"strconv"
	"strings"
)

// integer is an integer type as gcc spells it in macros.
type integer struct {
	name     string
	suffix   string // of its constants
	bits     int    // 0 for long, until ABI.sized has been applied
	unsigned bool
}

var (
	signedChar = integer{name: "signed char", bits: 8}
	short      = integer{name: "short int", bits: 16}
	plainInt   = integer{name: "int", bits: 32}
	long       = integer{name: "long int", suffix: "L"}
	longLong   = integer{name: "long long int", suffix: "LL", bits: 64}
)

func (abi ABI) sized(i integer) integer {
	if i.bits == 0 {
		i.bits = int(abi.PointerSize) * 8
	}
	return i
}

func (abi ABI) integer(i Integer) integer {
	l := abi.sized(long)
	return [...]integer{
		Int:           plainInt,
		UnsignedInt:   plainInt.toUnsigned(),
		Long:          l,
		UnsignedLong:  l.toUnsigned(),
		UnsignedShort: short.toUnsigned(),
	}[i]
}

func (i integer) toUnsigned() integer {
	i.name = strings.Replace(i.name, "int", "unsigned int", 1)
	if i.bits == 8 {
		i.name = "unsigned char"
	}
	if i.bits >= 32 { // a narrower type is promoted to int
		i.suffix = "U" + i.suffix
	}
	i.unsigned = true
	return i
}

func (i integer) max() string {
	return choose(i.unsigned, "0xf", "0x7") + strings.Repeat("f", i.bits/4-1) + i.suffix
}

// int32 is the type behind int32_t. A compiler for bare metal takes long if that has 32 bits.
func (t Target) int32() integer {
	return t.ABI.sized(choose(t.System == BareMetal && t.ABI.PointerSize == 4, long, plainInt))
}

func (m Macros) integers(t Target) {
	wide := t.ABI.PointerSize == 8
	word := t.ABI.sized(choose(wide, long, plainInt))
	widest := choose(wide, word, longLong)
	fastest := map[System][]integer{
		Glibc:     {signedChar, word, word, widest},
		Musl:      {signedChar, plainInt, plainInt, widest},
		BareMetal: {plainInt, plainInt, plainInt, widest},
	}[t.System]
	for k, exact := range []integer{signedChar, short, t.int32(), widest} {
		bits := strconv.Itoa(exact.bits)
		m.pair("INT"+bits, exact)
		delete(m, "__INT"+bits+"_WIDTH__")
		m.constants("INT"+bits, exact)
		m.pair("INT_LEAST"+bits, exact)
		m.pair("INT_FAST"+bits, fastest[k])
	}
	m.pair("INTMAX", widest)
	m.constants("INTMAX", widest)
	m.pair("INTPTR", word)
	for name, i := range map[string]integer{
		"SCHAR":     signedChar,
		"SHRT":      short,
		"INT":       plainInt,
		"LONG":      t.ABI.sized(long),
		"LONG_LONG": longLong,
	} {
		m.limits(name, i)
	}
	m.typedefs(t.ABI, word)
	m.SetTo(2, "__SIZEOF_SHORT__")
	m.SetTo(4, "__SIZEOF_INT__ __SIZEOF_WINT_T__")
	m.SetTo(8, "__SIZEOF_LONG_LONG__")
	m.SetTo(word.bits/8, "__SIZEOF_LONG__ __SIZEOF_POINTER__ __SIZEOF_SIZE_T__ __SIZEOF_PTRDIFF_T__")
	m.SetIf(!t.ABI.CharSigned, "__CHAR_UNSIGNED__")
	if wide {
		m.Set("_LP64 __LP64__")
		m.SetTo(16, "__SIZEOF_INT128__")
	}
}

// typedefs describes size_t, wchar_t and their like.
func (m Macros) typedefs(abi ABI, word integer) {
	wchar := abi.integer(abi.WChar)
	for name, i := range map[string]integer{
		"SIZE":       word.toUnsigned(),
		"PTRDIFF":    word,
		"WCHAR":      wchar,
		"WINT":       plainInt.toUnsigned(),
		"SIG_ATOMIC": plainInt,
	} {
		m["__"+name+"_TYPE__"] = i.name
		m.limits(name, i)
		if name != "SIZE" && name != "PTRDIFF" {
			m["__"+name+"_MIN__"] = choose(i.unsigned, "0"+i.suffix, "(-__"+name+"_MAX__ - 1)")
		}
	}
	m["__CHAR16_TYPE__"] = short.toUnsigned().name
	m["__CHAR32_TYPE__"] = abi.integer(abi.Char32).name
	m["__GNUC_WIDE_EXECUTION_CHARSET_NAME"] = `"UTF-` + strconv.Itoa(wchar.bits) + `LE"`
	m.SetTo(wchar.bits/8, "__SIZEOF_WCHAR_T__")
}

func (m Macros) limits(name string, i integer) {
	m["__"+name+"_MAX__"] = i.max()
	m["__"+name+"_WIDTH__"] = strconv.Itoa(i.bits)
}

// pair describes a type of stdint.h and its unsigned twin.
func (m Macros) pair(name string, i integer) {
	m["__"+name+"_TYPE__"] = i.name
	m.limits(name, i)
	u := i.toUnsigned()
	m["__U"+name+"_TYPE__"], m["__U"+name+"_MAX__"] = u.name, u.max()
}

// constants defines what stands behind INT8_C and its like.
func (m Macros) constants(name string, i integer) {
	for prefix, suffix := range map[string]string{"__": i.suffix, "__U": i.toUnsigned().suffix} {
		m[prefix+name+"_C(c)"] = choose(suffix == "", "c", "c ## "+suffix)
	}
}
