package parse

import (
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/target"
	"halts/llvm/cfront/token"
)

// The parser refines token.Ident, which it keeps for undeclared names, by kinds of its own. Their
// order makes each question about a class of words one comparison.
const (
	objectName token.Kind = token.CaretAssign + 1 + iota // an object, a function or an enumerator

	kwAlignof
	kwAsm
	kwBreak
	kwCase
	kwContinue
	kwDefault
	kwDo
	kwElse
	kwExtension
	kwFor
	kwGeneric
	kwGNUAlignof
	kwGoto
	kwIf
	kwImag
	kwLabel
	kwOffsetof
	kwPredefined
	kwReal
	kwReturn
	kwSizeof
	kwStaticAssert
	kwSwitch
	kwWhile

	// From here on a word starts a declaration. These are in the order of syntax.Storage.
	kwTypedef
	kwExtern
	kwStatic
	kwAuto
	kwRegister
	kwThreadLocal
	kwConstexpr
	kwInline
	kwNoreturn

	// From here on a word starts a type name. The first four are in the order of syntax.Qualifiers.
	kwConst
	kwVolatile
	kwRestrict
	kwAtomic
	kwSegment
	kwAlignas
	kwAttribute

	typedefName
	kwStruct
	kwUnion
	kwEnum
	kwTypeof
	kwTypeofUnqual
	kwBitInt
	kwShort
	kwLong
	kwSigned
	kwUnsigned
	kwComplex
	kwFloat80
	kwBasic // kwBasic + b is the keyword of the syntax.Basic b
)

func isName(k token.Kind) bool           { return k == token.Ident || k == objectName || k == typedefName }
func isWord(k token.Kind) bool           { return k == token.Ident || k >= objectName }
func isStorage(k token.Kind) bool        { return kwTypedef <= k && k <= kwNoreturn }
func isQualifier(k token.Kind) bool      { return kwConst <= k && k <= kwAtomic }
func startsSpecifiers(k token.Kind) bool { return k >= kwTypedef }
func startsTypeName(k token.Kind) bool   { return k >= kwConst }

func basic(b syntax.Basic) token.Kind { return kwBasic + token.Kind(b) }

// isExtendedFloat reports whether k is a floating type that only some compilers have built in.
func isExtendedFloat(k token.Kind) bool {
	return k == kwFloat80 || basic(syntax.Float16) <= k && k <= basic(syntax.Float64x)
}

// initialMeaning returns what a word means before any declaration.
func initialMeaning(word string, d target.Dialect) token.Kind {
	if k, ok := reserved[word]; ok {
		return k
	}
	switch {
	case word == "asm" && d.GNU:
		return kwAsm
	case word == "typeof" && (d.GNU || d.Year >= 2023):
		return kwTypeof
	case word == "inline" && (d.GNU || d.Year >= 1999):
		return kwInline
	case word == "restrict" && d.Year >= 1999:
		return kwRestrict
	case d.Year >= 2023 && reservedInC23[word] != 0:
		return reservedInC23[word]
	}
	return token.Ident
}

var reservedInC23 = map[string]token.Kind{
	"alignas": kwAlignas, "alignof": kwAlignof, "bool": basic(syntax.Bool), "constexpr": kwConstexpr,
	"false": kwPredefined, "nullptr": kwPredefined, "true": kwPredefined,
	"static_assert": kwStaticAssert, "thread_local": kwThreadLocal, "typeof_unqual": kwTypeofUnqual,
}

// reserved holds the words that have a meaning in every dialect.
var reserved = map[string]token.Kind{
	"break": kwBreak, "case": kwCase, "continue": kwContinue, "default": kwDefault, "do": kwDo, "else": kwElse,
	"for": kwFor, "goto": kwGoto, "if": kwIf, "return": kwReturn, "switch": kwSwitch, "while": kwWhile,
	"__asm": kwAsm, "__asm__": kwAsm, "__label__": kwLabel, "_Static_assert": kwStaticAssert,

	"sizeof": kwSizeof, "_Alignof": kwAlignof, "__alignof": kwGNUAlignof, "__alignof__": kwGNUAlignof,
	"__real": kwReal, "__real__": kwReal, "__imag": kwImag, "__imag__": kwImag,
	"_Generic": kwGeneric, "__builtin_offsetof": kwOffsetof, "__extension__": kwExtension,

	"typedef": kwTypedef, "extern": kwExtern, "static": kwStatic, "auto": kwAuto, "register": kwRegister,
	"_Thread_local": kwThreadLocal, "__thread": kwThreadLocal,
	"__inline": kwInline, "__inline__": kwInline, "_Noreturn": kwNoreturn,

	"const": kwConst, "__const": kwConst, "__const__": kwConst,
	"volatile": kwVolatile, "__volatile": kwVolatile, "__volatile__": kwVolatile,
	"__restrict": kwRestrict, "__restrict__": kwRestrict, "_Atomic": kwAtomic, "__seg_fs": kwSegment, "__seg_gs": kwSegment,
	"_Alignas": kwAlignas, "__attribute": kwAttribute, "__attribute__": kwAttribute,

	"struct": kwStruct, "union": kwUnion, "enum": kwEnum, "_BitInt": kwBitInt,
	"__typeof": kwTypeof, "__typeof__": kwTypeof, "__typeof_unqual": kwTypeofUnqual, "__typeof_unqual__": kwTypeofUnqual,
	"short": kwShort, "long": kwLong, "unsigned": kwUnsigned, "signed": kwSigned, "__signed": kwSigned, "__signed__": kwSigned,
	"_Complex": kwComplex, "__complex": kwComplex, "__complex__": kwComplex,

	"void": basic(syntax.Void), "_Bool": basic(syntax.Bool), "char": basic(syntax.Char), "int": basic(syntax.Int),
	"__int128": basic(syntax.Int128), "__int128__": basic(syntax.Int128), "__auto_type": basic(syntax.AutoType),
	"float": basic(syntax.Float), "double": basic(syntax.Double), "__float80": kwFloat80,
	"_Float16": basic(syntax.Float16), "__fp16": basic(syntax.Float16),
	"_Float32": basic(syntax.Float32), "_Float32x": basic(syntax.Float32x),
	"_Float64": basic(syntax.Float64), "_Float64x": basic(syntax.Float64x),
	"_Float128": basic(syntax.Float128), "__float128": basic(syntax.Float128),
	"_Decimal32": basic(syntax.Decimal32), "_Decimal64": basic(syntax.Decimal64), "_Decimal128": basic(syntax.Decimal128),

	"__builtin_va_list": typedefName, "__int128_t": typedefName, "__uint128_t": typedefName,
	"__builtin_ms_va_list": typedefName, "__builtin_sysv_va_list": typedefName,
}
