package check_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"halts/llvm"
)

// wantError checks the line and a part of the message of a text's first fault.
func wantError(t *testing.T, flags, text string, line int, message string) {
	t.Helper()
	_, err := translate("x86_64", flags, text)
	if fault, ok := err.(*llvm.Error); !ok || int(fault.Pos.Line) != line || !strings.Contains(fault.Message, message) {
		t.Errorf("%.200s\n got %.300v\nwant line %d: %s", text, err, line, message)
	}
}

// Each fault lies on the last line of its text.
var faults = [][2]string{
	{"int f(void) {\nreturn x; }", "'x' is not declared"},
	{"int x;\nlong x;", "'x' is already declared with the type 'int'"},
	{"int x = 1;\nint x = 2;", "'x' is already defined"},
	{"void f(void) {}\nvoid f(void) {}", "'f' is already defined"},
	{"void f(int x) { int y;\nint y; }", "'y' is already declared"},
	{"enum { A };\nenum { A };", "'A' is already declared"},
	{"struct s { int a; };\nstruct s { int a; };", "'struct s' is already defined"},
	{"struct s;\nunion s *p;", "'s' is the tag of 'struct s'"},
	{"struct s { int a;\nchar a; };", "there already is a member 'a'"},
	{"struct s {\nstruct s inner; };", "the member 'inner' has the incomplete type 'struct s'"},
	{"struct s { int a[];\nint b; };", "a flexible array member must be the last one"},
	{"struct s {\nchar a : 9; };", "a bit-field of type 'char' cannot have 9 bits"},
	{"struct s {\nfloat a : 1; };", "a bit-field cannot have the type 'float'"},
	{"struct { int a : 1; } s;\nint *p = &s.a;", "a bit-field has no address"},
	{"struct s { int a; } s; int f(void) {\nreturn s.b; }", "'struct s' has no member 'b'"},
	{"struct s;\nint n = sizeof(struct s);", "the incomplete type 'struct s' has no size"},
	{"int n;\nint a[n];", "must be a constant"},
	{"\nint a[-1];", "the length of an array is negative"},
	{"\nint a[1L << 62];", "the array is too large"},
	{"\nstruct { int n; long rest[]; } s = { 1, { [1L << 62] = 1 } };", "the array is too large"},
	{"\nint x __attribute__((aligned(3)));", "an alignment must be a power of 2"},
	{"\nint a[2] = { [2] = 1 };", "the index lies outside the array"},
	{"\nint a[2] = 1;", "an array of type 'int [2]' needs a list in braces"},
	{"void f(int n) {\nint a[n] = { 1 }; }", "an object of variable size cannot have an initialiser"},
	{"\n_Static_assert(sizeof(int) == 2, \"narrow\");", `static assertion failed: "narrow"`},
	{"int v; int f(void);\nenum { A = 0 * f() };", "the value of an enumerator must be a constant"},
	{"int v, w;\nenum { A = v - w };", "the value of an enumerator must be a constant"},
	{"int v;\nenum { A = v ? 1 : 2 };", "the value of an enumerator must be a constant"},
	{"int v;\nenum { A = v && 1 };", "the value of an enumerator must be a constant"},
	{"int a[1], b[1];\nenum { A = a + 1 == b };", "the value of an enumerator must be a constant"},
	{"\nint n = 09;", "the number 09 is malformed"},
	{"\nint n = 1.5x;", "the number 1.5x is malformed"},
	{"\nint n = _Generic(1, long: 1);", "_Generic has no choice for the type 'int'"},
	{"void f(int *p, float x) {\np = x; }", "a value of type 'float' cannot become one of type 'int *'"},
	{"void f(int (*p)[2], void (*g)(int, ...)) {\np * g; }", "the types 'int (*)[2]' and 'void (*)(int, ...)'"},
	{"void f(int x) {\nx + 1 = 2; }", "the target of an assignment must be an lvalue"},
	{"void f(int x) {\n*x; }", "a value of type 'int' is not a pointer"},
	{"void f(int x) {\nx(); }", "a value of type 'int' cannot be called"},
	{"void f(int x) {\nf(1, 2); }", "f takes 1 argument, but gets 2"},
	{"void g(void); void f(int x) {\nx = g(); }", "a void value is used"},
	{"void f(void) {\ngoto out; }", "the label 'out' is not defined"},
	{"void f(void) { l:\nl:; }", "the label 'l' is already defined"},
	{"void f(void) {\nbreak; }", "break is not inside a loop or a switch"},
	{"void f(int x) { switch (x) { case 1 ... 3:\ncase 2:; } }", "there already is a case for 2"},
	{"void f(int x) { __builtin_va_list l;\n__builtin_va_start(l, x); }", "va_start in a function with fixed arguments"},
	{"void f(void) {\n__auto_type x = x; }", "'x' is not declared"},
	{"void f(void) { sizeof(({ l: 1; }));\ngoto l; }", "the label 'l' lies in a statement expression"},
	{"void f(int x) {\ngoto l; x = ({ l: 1; }); }", "the label 'l' lies in a statement expression"},
	{"void f(int x) { switch (x) { sizeof(({\ncase 1: 1; })); } }", "this label is not inside a switch"},
}

func TestErrors(t *testing.T) {
	for _, fault := range faults {
		wantError(t, "", fault[0], 1+strings.Count(fault[0], "\n"), fault[1])
	}
}

// The compilers at hand know little of C23, so these types are the standard's.
func TestTypesOfC23(t *testing.T) {
	const prelude = `enum byte : unsigned char { B = 1 }; enum wide { W = 1, X = 1L << 40 }; constexpr short k = 3;
		auto inferred = 1u; const int c; struct p { int x; } p; struct p { int x; }; int none(); _BitInt(7) seven; `
	for expression, want := range map[string]string{
		"true": "_Bool", "nullptr": "nullptr_t", "1 ? nullptr : &c": "const int *", "u8'a'": "unsigned char", "1'000u": "unsigned int",
		"B": "enum byte", "+B": "int", "W": "enum wide", "k": "short", "&(char[k]){}": "char (*)[3]", "inferred": "unsigned int",
		"(typeof_unqual(c) *)0": "int *", "none": "int (*)(void)", "3wb": "_BitInt(3)", "3uwb": "unsigned _BitInt(2)",
		"-seven": "_BitInt(7)", "seven + 1": "int", "seven + 3uwb": "_BitInt(7)", "1 ? (void *)(k - 3L) : &p": "struct p *",
	} {
		wantError(t, "-std=c2x", prelude+"int n = _Generic("+expression+", struct other *: 0);", 2, "the type '"+want+"'")
	}
}

// chain repeats a pattern, in which # is the number of the step and ~ that of the one before.
func chain(n int, pattern string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "~", fmt.Sprint(i-1)).Replace(pattern))
	}
	return text.String()
}

func nest(n int, before, core, after string) string {
	return strings.Repeat(before, n) + core + strings.Repeat(after, n)
}

// Done naively, each of these takes time or memory that is exponential or huge.
func TestSmallInputsEnd(t *testing.T) {
	for _, c := range []struct{ name, flags, text, message string }{
		{"arrays", "", "typedef int t0;" + chain(6000, "typedef t~ t#[1];"), "more parts than the limit"},
		{"brackets", "", "int a" + strings.Repeat("[1]", 40000) + ";", "more parts than the limit"},
		{"functions", "", "int f0;" + chain(80, "void (*f#)(typeof(f~), typeof(f~));") + "int n = f80 * 2;", "more parts than the limit"},
		{"records", "", "struct s0 { char c; };" + chain(80, "struct s# { struct s~ a, b; };"), "the structure is too large"},
		{"empty records", "", "struct s0 {};" + chain(80, "struct s# { struct s~ a, b; };") + "struct s80 x = { 1 }, y; void f(void) { x = y; }", ""},
		{"anonymous records", "-fms-extensions", "struct s0 {};" + chain(80, "struct s# { struct s~; struct s~; };") + "struct s80 x = { .m = 1 };", "no member 'm'"},
		{"__auto_type", "", "int f(void) { return " + nest(80, "({ __auto_type x = ", "1", "; x; })") + "; }", ""},
		{"typeof", "", "void f(int n, void *p) { " + nest(80, "(typeof(", "(int (*)[n++])p", "))p") + "; }", ""},
		{"sizeof", "", "long f(int n, void *p) { return " + nest(80, "sizeof *(char (*)[", "n", "])p") + "; }", ""},
		{"?:", "", "int *p = 1 ? (void *)(long)" + nest(80, "(", "0", " ?: 0L)") + " : (int *)8;", ""},
		{"opaque ?:", "", "int v; int n = v + " + nest(80, "(", "1", " ?: 0)") + ";", ""},
		{"a far element", "", "char a[] = { [1L << 40] = 1 };", ""},
		{"a range", "", "char a[] = { [0 ... 1L << 40] = 1 };", "more elements than the limit"},
		{"ranges", "", "char a[][9999][9999] = { [0 ... 9998] = { [0 ... 9998] = { [0 ... 9998] = 1 } } };", "more elements than the limit"},
		{"exponents", "", "long double a[] = { 1e999999999999999999999L, 0x1p-2147483648L, 1e-2000000000L }; int n = 1 << 0x7fffffffffff, m = 1e4900L;", ""},
		{"digits", "", "int n = " + strings.Repeat("9", 30000) + ";", "more digits than the limit"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.message != "" {
				wantError(t, c.flags, c.text, 1, c.message)
			} else if _, err := translate("x86_64", c.flags, c.text); err != nil {
				t.Errorf("%.300v", err)
			}
		})
	}
}

var goWords = regexp.MustCompile(`%!|\b(syntax|typed|types|token|llvm|lia)\.[A-Z]|<nil>`)

// FuzzTranslate asks of any text that it gives a valid program or an error for the user.
func FuzzTranslate(f *testing.F) {
	for i, text := range validCases(f) {
		f.Add(strings.ReplaceAll(text, "@", "_"), byte(i))
	}
	for _, fault := range faults {
		f.Add(fault[0], byte(0))
	}
	f.Fuzz(func(t *testing.T, text string, choice byte) {
		if strings.Contains(text, "#") || strings.Contains(text, "??=") || strings.Contains(text, "%:") || goWords.MatchString(text) {
			t.Skip("a directive could read a file, and a message may quote the text")
		}
		m := machines[int(choice)%len(machines)]
		_, err := translate(m.target, m.flags+[]string{"", " -std=gnu2x", " -std=gnu89 -fms-extensions"}[choice%3], text)
		if fault, ok := err.(*llvm.Error); err != nil && (!ok || goWords.MatchString(fault.Message)) {
			t.Fatal(err)
		}
	})
}
