package preprocess

import (
	"fmt"
	"strings"
	"testing"

	"halts/llvm/cfront/target"
	"halts/llvm/cfront/token"
)

var (
	c89   = target.Dialect{Year: 1989}
	gnu89 = target.Dialect{Year: 1989, GNU: true}
	c99   = target.Dialect{Year: 1999}
	c11   = target.Dialect{Year: 2011}
	gnu17 = target.DefaultDialect
	c23   = target.Dialect{Year: 2023}
)

func configOf(d target.Dialect) Config {
	return Config{Dialect: d, ABI: target.ABI{CharSigned: true}}
}

// words returns the text of each token, with a pragma as one word in its place.
func words(s *token.Stream) (list []string) {
	pragmas := s.Pragmas
	for i, t := range s.Tokens {
		for ; len(pragmas) > 0 && int(pragmas[0].Before) == i; pragmas = pragmas[1:] {
			var texts []string
			for _, t := range pragmas[0].Tokens {
				texts = append(texts, t.Text)
			}
			list = append(list, fmt.Sprint(texts))
		}
		if t.Kind != token.EOF {
			list = append(list, t.Text)
		}
	}
	return list
}

// result returns the tokens of a.c with a space between each two, or the first line of its error.
func result(text string, c Config) string {
	s, err := File("a.c", text, c)
	if err != nil {
		line, _, _ := strings.Cut(err.Error(), "\n")
		return line
	}
	return strings.Join(words(s), " ")
}

type example struct{ text, want string }

// examples are what gcc does: TestExamplesAgainstGCC holds them to that.
var examples = map[target.Dialect][]example{
	gnu17: {
		// Tokens.
		{"a+++++b x<<=1 p->q ... .. .5.e+3x 0xe+1 1p-2", "a ++ ++ + b x <<= 1 p -> q ... . . .5.e+3x 0xe+1 1p-2"},
		{"x <: :> <% %> %: %:%: %:%", "x [ ] { } # ## # %"},
		{`L"a" u'b' U"c" u8"d" u8'e' M"f" "\"" '\\'`, `L"a" u'b' U"c" u8"d" u8 'e' M "f" "\"" '\\'`},
		{"$a b$ größe gr\\u00f6\\U000000dfe @ a×b", "$a b$ größe größe @ a × b"},
		{"#define \\u00e9 1\né", "1"},
		{`R"(a\b"c)" LR"xy()")xy" R"(` + "1\\\n2" + `)"`, `"a\\b\"c" L")\"" "1\\\n2"`},
		{"a ??= ??( b", "a ? ? = ? ? ( b"},
		{"lo\\\nng 1\\ \t\n2 <\\\n<\\\n= \"a\\\nb\" L\\\n'c' .\\\n.\\\n. \"\\\\\nn\"", `long 12 <<= "ab" L'c' ... "\n"`},
		{strings.Repeat("ab\\\n", 50) + "c", strings.Repeat("ab", 50) + "c"},
		{"a/**/b /*/ x */ c /\\\n* x *\\\n/ d // x \\\n x\ne /\\\n/ x", "a b c d e"},
		{"a /* caf\xe9 */ b // \xe9t\xe9\nc", "a b c"},
		{"/* x\n*/ # /* y\n*/ define A /* z\n*/ 1 \\\n 2\nA\n%:define B 3\nB\n#\n", "1 2 3"},
		{"#define A \"/*\" '\"' // x\nA", `"/*" '"'`},

		// Macros.
		{"#define size (size + 1)\nsize", "( size + 1 )"},
		{"#define A B\n#define B A\nA B", "A B"},
		{"#define F (x)\n#define G\\\n(x) x\nF G(1) G G\n\n(2)", "( x ) 1 G 2"},
		{"#define F(x) [x]\nF\n#define Y\n(1)", "F ( 1 )"},
		{"#define F(x) x*G\n#define G(x) F(x)\nF(1)(2)", "1 * 2 * G"},
		{"#define ID(x) x\n#define A ID(A\nA) ID(ID)(1) ID(ID(2))", "A ID ( 1 ) 2"},
		{"#define F(a,b) b a\n#define N() n\nF((1,2),) F(,) N() N( )", "( 1 , 2 ) n n"},
		{"#define A 1\n#define A 2\nA\n#undef A\nA", "2 A"},
		{"#define F(x) x x\nF(\n#ifdef F\n#undef F\n1\n#else\n2\n#endif\n) F(3)", "1 1 F ( 3 )"},
		{"#define S(x) #x\nS(  a  +\nb/**/c ) S(\"\\n\" '\"' \\n) S() S(<:) S(\\)", `"a + b c" "\"\\n\" '\"' \n" "" "<:" ""`},
		{"#define S(x) #x\n#define X(x) S(x)\n#define E\n#define P(x) [ x]\nX(a E+b) X(a+E b) X(P(1)P( 2)) X(-P())", `"a +b" "a+ b" "[ 1][ 2]" "-[ ]"`},
		{"#define S(x) #x\n#define X(x) S(x)\n#define G()\n#define I(x) x\n#define U(x) I(G)x\nX(U( v))", `"G v"`},
		{"#define J(a,b,c) a##b##c\n#define xy 7\nJ(x,y,) J(,,) J(1,e,+) J(<,<,=) J(p q,,r s) J(,L,'a') J(xy,,z)", "7 1e+ <<= p qr s L'a' xyz"},
		{"#define W(x) L ## #x\n#define H x # ## # y\nW(a) H", `L"a" x ## y`},
		{"#define V(a,...) a:__VA_ARGS__:#__VA_ARGS__\n#define N(r...) r\nV(1) V(1,2, 3) N(4,5)", `1 : : "" 1 : 2 , 3 : "2, 3" 4 , 5`},
		{"#define P(f,...) (f,##__VA_ARGS__)\n#define Q(...) (0,##__VA_ARGS__)\nP(1) P(1,) P(1,2) Q() Q(3)", "( 1 ) ( 1 , ) ( 1 , 2 ) ( 0 ) ( 0 , 3 )"},
		{"#define O(a,...) a __VA_OPT__(+ (__VA_ARGS__))\n#define E\nO(1) O(1,E) O(1,2)", "1 1 1 + ( 2 )"},
		{"#define O(a,...) x##__VA_OPT__(a y)##z #__VA_OPT__(a##a  b)\nO(1) O(1,2)", `xz "" x1 yz "11 b"`},
		{"#define O(a,...) __VA_OPT__(x a##a)##z\nO(,1)", "x z"},

		// Built-in macros.
		{"#define T(x) x x\n__COUNTER__ T(__COUNTER__) __COUNTER__ __INCLUDE_LEVEL__", "0 1 1 2 0"},
		{"#define F(x) x __LINE__\n#define G F\nF(\n__LINE__\n) G(\n__LINE__)", "4 3 5 5"},
		{"#line 40 \"d/x\\\\y.c\"\n__LINE__ __FILE__\n# 7 \"d/e.h\" 3\n\n__LINE__ __FILE_NAME__\n#define N 90\n#line N\n__LINE__ __FILE__", `40 "d/x\\y.c" 8 "e.h" 90 "d/e.h"`},
		{"__has_attribute(__packed__) __has_attribute(swift_name) __has_attribute(fallthrough) __has_c_attribute(packed) __has_c_attribute(gnu::packed)", "1 0 201904 0 1"},
		{"#if defined __has_include && defined(__has_builtin) && !defined __has_feature && !defined __has_embed\nyes\n#endif", "yes"},

		// Conditionals and other directives.
		{"#if 0\n#if 1\na\n#else\nb\n#endif\n#elif 1\nc\n#elif 1/0\nd\n#else\ne\n#endif", "c"},
		{"#define A\n#ifndef A\na\n#elifndef A\nb\n#elifdef A\nc\n#endif junk", "c"},
		{"#if 0\ndon't /*\n#bogus\n\"/*\"\n/*\n#endif */ x \\\n#endif\nR\"(\n#endif\n)\"\n#include <a/*b>\n#else\nyes\n#endif", "yes"},
		{"#define D defined(A) && defined B\n#define A\n#define B\n#if D\nyes\n#endif", "yes"},
		{"#warning it's so\n#assert board(mini two)\n#if #board(mini  two) && #board && !#board(x)\na\n#endif\n#unassert board\n#if !#board\nb\n#endif", "a b"},

		// Pragmas.
		{"#define N 4\na\n#pragma pack(N)\n#pragma\nb", "a [pack ( N )] b"},
		{"#define P(x) _Pragma(#x)\n#define T(x) x 1 x\nT(P(tool \"a\\n\") 0)", `[tool "a\n"] 0 1 [tool "a\n"] 0`},
		{"#define A 1\n#pragma push_macro(\"A\")\n#pragma push_macro(\"B\")\n#undef A\n#define B 2\nA B\n#pragma pop_macro(\"A\")\n_Pragma(\"pop_macro(\\\"B\\\")\") A B", "A 2 1 B"},
		{"#define NEW real\n#pragma redefine_extname old NEW", "[redefine_extname old real]"},
	},
	gnu89: {{`a // b` + "\n" + `u"c" R"(d)" <:`, `a u "c" R "(d)" [`}},
	c89:   {{"a //* b */ c <: 1p+2", "a / c < : 1p + 2"}},
	c99: {
		{"??=define A(x) x??(1??) ??/\n??!??! \"??-\" ???- a??/\nb // c??/\nd\nA(0)", `0 [ 1 ] || "~" ? ~ ab`},
		{"#if 0\n#elifdef __LINE__\nno\n??=endif\nu\"a\"", `u "a"`},
		{"#define Q(...) (0,##__VA_ARGS__)\nQ()", "( 0 , )"},
	},
	c11: {{`u"a" R"(b)" 1'2'3`, `u"a" R "(b)" 1 '2' 3`}},
	c23: {{"u8'a' 1'000'0\n#if 1'0 == 10 /*\n*/\nyes\n#endif\n#define N 1'0 /*\n*/\nN", "u8'a' 1'000'0 yes 1'0"}},
}

// departures are where this package goes beyond gcc 12.
var departures = map[target.Dialect][]example{
	gnu17: {
		{"a // \x90\xe0 \x95\\\nb // \x95\\\\\nc\nd // é\\\ne", "a b d"},
		{"#define UNUSED(x) #y\n#ident \"v1\"\na", "a"},
		{"__DATE__ __TIME__ __TIMESTAMP__ __BASE_FILE__", `"Jan  1 1970" "00:00:00" "Thu Jan  1 00:00:00 1970" "a.c"`},
	},
	c23: {{"#if true && !false\n??-\n#endif", "? ? -"}},
}

func TestExamples(t *testing.T) {
	for _, table := range []map[target.Dialect][]example{examples, departures} {
		for dialect, list := range table {
			for _, e := range list {
				if got := result(e.text, configOf(dialect)); got != e.want {
					t.Errorf("%s\n got %s\nwant %s", e.text, got, e.want)
				}
			}
		}
	}
}

var trueConditions = []string{
	"1 + 2 * 3 == 7", "7 - 2 - 1 == 4", "-7 / 2 == -3 && -7 % 2 == -1", "(1 | 2 ^ 3 & 4) == 3", "unknown == 0 && !true",
	"-1 < 0", "-1 > 0u", "(1 ? -1 : 0u) > 0", "(0 ? 1 : 0 ? 2 : 3) == 3", "(1, 0) == 0", "!0u - 2 < 0", "(0u < 1) - 2 < 0",
	"0xffffffff + 1 == 1 << 32", "0xffffffffffffffff > 0", "9223372036854775808 > 0", "9223372036854775807 + 1 < 0",
	"010 == 8 && 0B11 == 3 && 1uLL == 1lu", "(-9223372036854775807 - 1) / -1 < 0",
	"-8 >> 1u == -4", "1 << 64 == 0", "-1 >> 64 == -1", "4 << -1 == 2", "~0u >> 63 == 1",
	"!(0 && 1 / 0)", "1 || 1 % 0", "1 ? 1 : 1 / 0",
	`'a' == 97 && '\n' == 10 && '\e' == 27 && '\'' == 39 && '\101' == 65`, `'\xff' == -1`, `'ab' == 0x6162`, `'é' == 0xc3a9`,
	`'\377\0\0\0' < 0`, `L'é' == 0xe9`, `L'\xffffffff' < 0`, `u'\u20ac' == 0x20ac`, `U'a' - 98 > 0`,
}

func TestConditions(t *testing.T) {
	for _, condition := range trueConditions {
		text := fmt.Sprintf("#if %s\nyes\n#endif\n#if !(%[1]s)\nno\n#endif", condition)
		if got := result(text, configOf(gnu17)); got != "yes" {
			t.Errorf("%s: %q", condition, got)
		}
	}
	arm := Config{Dialect: gnu17, ABI: target.ABI{WChar: target.UnsignedInt}}
	if got := result("#if '\\xff' == 255 && L'\\xffffffff' > 0\nyes\n#endif", arm); got != "yes" {
		t.Errorf("with unsigned characters: %q", got)
	}
}

var faults = []example{
	{"a\n/* b", "2:1: unterminated comment"},
	{"#define A R\"x(b)\"\n", "1:11: unterminated raw string"},
	{"#if 1\n#ifdef A\n", "2:2: unterminated #ifdef"},
	{"#endif", "1:2: #endif without #if"},
	{"#if 0\n#else\n#elif 1\n#endif", "3:2: #elif after #else"},
	{"#frobnicate", "1:2: invalid preprocessing directive #frobnicate"},
	{"#error can't  go \x1b on", "1:2: #error can't  go   on"},
	{"#pragma GCC error \"no\"", `1:13: #pragma GCC error "no"`},
	{"#define 1", `1:9: #define expects the name of a macro, not "1"`},
	{"#define defined", `1:9: "defined" cannot be used as a macro name`},
	{"#define F(a,a)\nF", `1:13: duplicate macro parameter "a"`},
	{"#define F(...,a)\nF", `1:14: expected ")" after the parameters of a macro, not ","`},
	{"#define F(a,)\nF", `1:13: expected the name of a parameter, not ")"`},
	{"#define F(a) #b\nF", `1:14: "#" is not followed by a macro parameter`},
	{"#define A a ##\nA", `1:13: "##" cannot appear at either end of a macro expansion`},
	{"#define F(...) __VA_OPT__(\nF", "1:16: __VA_OPT__ must be followed by text in parentheses"},
	{"#define F(...) __VA_OPT__(__VA_OPT__())\nF", "1:16: __VA_OPT__ may not appear in a __VA_OPT__"},
	{"#define F(a)\nF(1,2)", `2:1: macro "F" takes 1 argument, but is given 2`},
	{"#define F(a,b,...)\nF(1)", `2:1: macro "F" takes at least 2 arguments, but is given 1`},
	{"#define F(a)\nF((1)", `2:1: unterminated argument list invoking macro "F"`},
	{"#define A / ## /\nA", `2:1: pasting "/" and "/" does not give a valid preprocessing token`},
	{"#if\n#endif", "1:4: expected a value in the condition, not the end of the line"},
	{"#if f(1)\n#endif", `1:6: missing binary operator before "("`},
	{"#if (1\n#endif", `1:7: expected ")" in the condition, not the end of the line`},
	{"#if 1 / 0\n#endif", "1:7: division by zero in #if"},
	{"#if 1.0\n#endif", `1:5: "1.0" is not an integer constant, which a condition needs`},
	{"#if 08\n#endif", `1:5: "08" is not an integer constant, which a condition needs`},
	{"#if ''\n#endif", "1:5: empty character constant"},
	{"#if defined(A\n#endif", `1:5: missing ")" after "defined"`},
	{"#include a.h", `1:10: "include" expects "FILENAME" or <FILENAME>`},
	{"#include <a.h", `1:10: missing ">" after the name of the file`},
	{"#include \"\"", "1:10: the name of the file is empty"},
	{"__has_include(<a.h>)", `1:1: "__has_include" is used outside of a directive`},
	{"#define F(x) x\n#if F(__has_include(<a))\n#endif", `2:21: missing ">" after the name of the file`},
	{"_Pragma(once)", `1:1: missing string literal after "_Pragma"`},
	{"#pragma push_macro(A)", "1:9: #pragma push_macro expects a string in parentheses"},
	{"#line x", `1:7: expected a line number, not "x"`},
	{"#line 90 \"b.c\"\n#error", "2:2: #error"},
}

func TestFaults(t *testing.T) {
	for _, e := range faults {
		if got := result(e.text, configOf(gnu17)); got != "a.c:"+e.want {
			t.Errorf("%s\n got %s\nwant a.c:%s", e.text, got, e.want)
		}
	}
}

func TestPredefinedMacros(t *testing.T) {
	c := configOf(gnu17)
	c.Predefined = "#define linux 1\n#define __linux__ 2\n#define __GNUC__ 12"
	c.Command = "#undef __GNUC__\n#define F(x) x"
	c.HasBuiltin = func(name string) bool { return name == "__builtin_trap" }
	const text = "#if #system(linux)\nF(linux) __linux__ __GNUC__ __has_builtin(__builtin_trap) __has_builtin(f)\n#endif"
	for name, want := range map[string]string{"a.c": "1 2 __GNUC__ 1 0", "a.i": "linux 2 __GNUC__ 1 0"} {
		if got := strings.Join(words(mustRun(t, name, text, c)), " "); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func mustRun(t testing.TB, name, text string, c Config) *token.Stream {
	t.Helper()
	s, err := File(name, text, c)
	if err != nil {
		t.Fatal(err)
	}
	return s
}
