package parse

import (
	"strings"
	"testing"

	"halts/llvm/cfront/preprocess"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/target"
	"halts/llvm/cfront/token"
)

var (
	gnu17 = target.DefaultDialect
	c89   = target.Dialect{Year: 1989}
	c23   = target.Dialect{Year: 2023}
)

func tokens(t testing.TB, text string) *token.Stream {
	t.Helper()
	s, err := preprocess.File("a.c", text, preprocess.Config{Dialect: gnu17})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

type example struct{ text, want string }

// checkTrees parses each example in a frame, in which it stands for %, and compares the nodes that
// pick finds in the items after the typedef T.
func checkTrees(t *testing.T, d target.Dialect, frame string, pick func([]syntax.Stmt) []syntax.Stmt, examples []example) {
	t.Helper()
	for _, e := range examples {
		s := tokens(t, "typedef int T;"+strings.Replace(frame, "%", e.text, 1))
		unit, err := Unit(s, d)
		if err != nil {
			t.Errorf("%s: %v", e.text, err)
			continue
		}
		checkSpans(t, s, unit)
		var got []string
		for _, item := range pick(unit.Items[1:]) {
			got = append(got, syntax.Print(s, item))
		}
		if got := strings.Join(got, " "); got != e.want {
			t.Errorf("%s\n got %s\nwant %s", e.text, got, e.want)
		}
	}
}

func checkFiles(t *testing.T, d target.Dialect, examples []example) {
	t.Helper()
	checkTrees(t, d, "%", func(items []syntax.Stmt) []syntax.Stmt { return items }, examples)
}

func checkBodies(t *testing.T, d target.Dialect, examples []example) {
	t.Helper()
	body := func(items []syntax.Stmt) []syntax.Stmt { return items[0].(*syntax.FunctionDefinition).Body.Items }
	checkTrees(t, d, "void f(int a, int b, int c) { % }", body, examples)
}

var expressions = []example{
	{`a || b && c | a ^ b & c == a < b << c + a * b;`, `(|| a (&& b (| c (^ a (& b (== c (< a (<< b (+ c (* a b))))))))));`},
	{`a % b - c >> a >= b != c & a ^ b | c && a || b;`, `(|| (&& (| (^ (& (!= (>= (>> (- (% a b) c) a) b) c) a) b) c) a) b);`},
	{`a - b - c, a = b += c, 1;`, `(, (, (- (- a b) c) (= a (+= b c))) 1);`},
	{`a ? b, c : a ? : b;`, `(? a (, b c) (? a _ b));`},
	{`a = b ? c = 1 : 2;`, `(= a (? b (= c 1) 2));`},
	{`-*a++ + !~--b;`, `(+ (- (* (a ++))) (! (~ (-- b))));`},
	{`a.b->T[c](1, 'x')();`, `(call (call (index (-> (. a b) T) c) 1 'x'));`},
	{`(T)-a; (b)-a;`, `(cast <(type T)> (- a)); (- (paren b) a);`},
	{`(T)(a)[1]; (b)(a);`, `(cast <(type T)> (index (paren a) 1)); (call (paren b) a);`},
	{`sizeof (T) * a; sizeof (b)[1]; sizeof -a;`, `(* (sizeof <(type T)>) a); (sizeof (index (paren b) 1)); (sizeof (- a));`},
	{`sizeof (T[]){1}[0];`, `(sizeof (index (literal <(type T) []> {1}) 0));`},
	{`&(static const T){};`, `(& (literal <static const (type T)> {}));`},
	{`_Alignof(T); __alignof__ a;`, `(alignof <(type T)>); (alignof preferred a);`},
	{`"a" L"b"[0];`, `(index "a" L"b" 0);`},
	{`a = ({ T x; x; }) + 1;`, `(= a (+ (value {(declare (type T) x) x;}) 1));`},
	{`a && &&T;`, `(&& a (&& T));`},
	{`__real__ a + __imag b + __extension__ c;`, `(+ (+ (real a) (imag b)) c);`},
	{`_Generic(a, T *: 1, enum e: 2, default: 3);`, `(generic a (<(type T) *> 1) (<(enum e)> 2) (default 3));`},
	{`__builtin_offsetof(struct s, T.b[a + 1]);`, `(offsetof <(struct s)> .T .b [(+ a 1)]);`},
	{`__builtin_va_arg(a, T *);`, `(call __builtin_va_arg a <(type T) *>);`},
	{`__builtin_has_attribute(T, aligned(8));`, `(call __builtin_has_attribute <(type T)>);`},
	{`(__attribute__((unused)) T)a;`, `(cast <@unused (type T)> a);`},
}

func TestExpressions(t *testing.T) { checkBodies(t, gnu17, expressions) }

var statements = []example{
	{`if (a) if (b) c; else ;`, `(if a (if b c; else ;))`},
	{`while (a) break; do continue; while (b);`, `(loop _ a _ break) (loop do _ b _ continue)`},
	{`for (;;); for (T i = 0; a; b) {} for (a;;);`, `(loop _ _ _ ;) (loop (declare (type T) (i = 0)) a b {}) (loop a; _ _ ;)`},
	{`switch (a) { case 1 ... 2: case b ? 3 : 4: T x; default: }`, `(switch a {(case 1 ... 2 (case (? b 3 4) (declare (type T) x))) (case _ ;)})`},
	{`T: goto T; goto *a; return; return a, b;`, `(T: (goto T)) (goto * a) (return) (return (, a b))`},
	{`__label__ x, T; x: __attribute__((unused)) a = 1;`, `(labels x T) (x: (= a 1);)`},
	{`__attribute__((fallthrough)); [[fallthrough]]; [[likely]] return;`, `; ; (return)`},
	{`if (a) __attribute__((fallthrough));`, `(if a ;)`},
	{`[[maybe_unused]] __attribute__((cleanup(g))) T x;`, `(declare @maybe_unused @cleanup(g) (type T) x)`},
	{`__attribute__((unused)) x; static y;`, `(declare @unused x) (declare static y)`},
	{`__extension__ T x; __extension__ a;`, `(declare (type T) x) a;`},
	{`auto T g(T); T g(T x) { return x; }`, `(declare auto (type T) (g (<(type T)>))) (define (type T) (g (<(type T) x>)) {(return x)})`},
	{`_Static_assert(1, "a" "b"); _Static_assert(2);`, `(assert 1 "a" "b") (assert 2)`},
	{`asm("nop"); __asm__ __volatile__ inline("" ::: "memory", "cc");`, `(asm "nop") (asm volatile "" : : : "memory" "cc" :)`},
	{`asm goto("" : [x] "=r"(a) : "r"(b), "i"(1) :: T, l);`, `(asm goto "" : ("=r" a) : ("r" b) ("i" 1) : : T l)`},
}

func TestStatements(t *testing.T) { checkBodies(t, gnu17, statements) }

var declarations = []example{
	{`int *a[3], (*b)[3], c[1][2], *const *volatile d;`, `(declare int (a * [3]) (b [3] *) (c [2] [1]) (d *const *volatile))`},
	{`void (*signal(int, void (*)(int)))(char);`, `(declare void (signal (<char>) * (<int> <void (<int>) *>)))`},
	{`int f(), g(void), h(...), i(T, ...);`, `(declare int (f old()) (g (<void>)) (h (...)) (i (<(type T)> ...)))`},
	{`int f(int (T), int (x), int (), int ([2]));`, `(declare int (f (<int (<(type T)>)> <int x> <int old()> <int [2]>)))`},
	{`int f(int a[static const 1], int [restrict *], int [*a]);`, `(declare int (f (<int (a [static const 1])> <int [restrict *]> <int [(* a)]>)))`},
	{`int f(int n; int a[n], int n);`, `(declare int (f (<int (a [n])> <int n>)))`},
	{`x; *y; ; static z(); main(a, b) char **b; {};`, `(declare x) (declare (y *)) (declare static (z old())) (define (main old(a b)) (declare char (b * *)) {})`},
	{`long unsigned const long static x;`, `(declare static const unsigned long long x)`},
	{`_Complex a; __complex__ short b; __float80 c; __fp16 d; __float128 _Complex e;`,
		`(declare _Complex double a) (declare _Complex short b) (declare long double c) (declare _Float16 d) (declare _Complex _Float128 e)`},
	{`unsigned _BitInt(7) a; __uint128_t b; __builtin_va_list c;`, `(declare unsigned (_BitInt 7) a) (declare (type __uint128_t) b) (declare (type __builtin_va_list) c)`},
	{`_Atomic(T) a; _Atomic T *_Atomic b;`, `(declare (_Atomic <(type T)>) a) (declare _Atomic (type T) (b *_Atomic))`},
	{`extern __thread typeof(a, b) c; __typeof__(T *) d;`, `(declare extern thread_local (typeof (, a b)) c) (declare (typeof <(type T) *>) d)`},
	{`_Alignas(T) _Alignas(8) __auto_type a = 1;`, `(declare (alignas (alignof <(type T)>)) (alignas 8) __auto_type (a = 1))`},
	{`int __seg_gs *p;`, `(declare @address_space int (p *))`},
	{`typedef float _Float32; _Float32 x; _Float64 y;`, `(declare typedef float _Float32) (declare (type _Float32) x) (declare _Float64 y)`},
	{`typedef _Complex _Float32 C;`, `(declare typedef _Complex _Float32 C)`},
	{`struct T {}; union { ; T T; T : 1, x : 2; unsigned T : 3 } u;`,
		`(declare (struct T {})) (declare (union {(declare (type T) T) (declare (type T) (: 1) (x : 2)) (declare unsigned (T : 3))}) u)`},
	{`struct { __extension__ struct { int a; }; _Static_assert(1); };`, `(declare (struct {(declare (struct {(declare int a)})) (assert 1)}))`},
	{`enum e : unsigned char { A, B [[deprecated]] = 2, }; enum f : T;`, `(declare (enum e : unsigned char {A B = 2})) (declare (enum f : (type T)))`},
	{`struct { enum e : 3; };`, `(declare (struct {(declare (enum e) (: 3))}))`},
	{`T a = {1, {}, .b[2].T = 3, c: 4, [5] 6, [7 ... 8] = {9},};`, `(declare (type T) (a = {1 {} (.b [2] .T = 3) (.c = 4) ([5] = 6) ([7 ... 8] = {9})}))`},
	{`asm("a" "b"); int x asm("y") __attribute__((weak)) = 1;`, `(asm "a" "b") (declare int (x @weak asm "y" = 1))`},
}

func TestDeclarations(t *testing.T) { checkFiles(t, gnu17, declarations) }

var attributes = []example{
	{`__attribute__((, __const__, a(),, aligned(2 * 4))) int __attribute(()) x;`, `(declare @const @a @aligned((* 2 4)) int x)`},
	{`int x __attribute__((mode(T), format(int, 1, 2), odd(unsigned int, {+}))), __attribute__((a)) y;`, `(declare int (x @mode(T) @format(int 1 2) @odd) (y @a))`},
	{`struct __attribute__((a)) s {} __attribute__((b)) const __attribute__((c)) x;`, `(declare const @c (struct s @a @b {}) x)`},
	{`struct s __attribute__((a)) x; enum [[gnu::b]] { A } __attribute__((c));`, `(declare @a (struct s) x) (declare (enum @b @c {A}))`},
	{`struct { int a : 1 __attribute__((b)); };`, `(declare (struct {(declare int (a @b : 1))}))`},
	{`int *__attribute__((a)) const (__attribute__((b)) *x)[2];`, `(declare int (x *const @a [2] (@b) *))`},
	{`int f(__attribute__((a)) T x __attribute__((b)), int (__attribute__((c)) T));`, `(declare int (f (<@a (type T) (x @b)> <int (<@c (type T)>)>)))`},
	{`[[gnu::a]] int [[__gnu__::__b__]] *[[gnu::c]] x [[gnu::d]] [1] [[gnu::e]];`, `(declare @a @b int (x *@c [@e 1] @d))`},
	{`[[clang::aligned(+ +), nodiscard("a")]] int f([[maybe_unused]] int) [[reproducible]];`, `(declare @clang::aligned @nodiscard("a") int (f (<@maybe_unused int>)@reproducible))`},
	// gcc packs only the first.
	{`struct [[gnu::packed]] a {}; struct [[packed]] b {}; struct c {} [[gnu::packed]];`, `(declare (struct a @packed {})) (declare (struct b {})) (declare (struct c {}))`},
}

func TestAttributes(t *testing.T) { checkFiles(t, gnu17, attributes) }

func TestDialects(t *testing.T) {
	checkFiles(t, c89, []example{
		{`int asm, typeof, inline, restrict, bool; __inline__ f();`, `(declare int asm typeof inline restrict bool) (declare inline (f old()))`},
	})
	checkFiles(t, gnu17, []example{
		{`int bool, alignas, constexpr, typeof_unqual = true;`, `(declare int bool alignas constexpr (typeof_unqual = true))`},
	})
	checkFiles(t, c23, []example{
		{`static constexpr bool asm = true; static auto p = nullptr;`, `(declare static constexpr _Bool (asm = #true)) (declare static auto (p = #nullptr))`},
		{`thread_local alignas(4) typeof_unqual(T) a; static_assert(alignof(typeof(a)));`,
			`(declare thread_local (alignas 4) (typeof_unqual <(type T)>) a) (assert (alignof <(typeof a)>))`},
	})
}

// In each program, ? stands where T is a type and ! where it is not.
func TestScopes(t *testing.T) {
	for _, c := range []struct {
		dialect target.Dialect
		text    string
	}{
		{gnu17, `void f(void) { ?; { int a[?], T = !, b[!]; { typedef int T; ?; } !; } ?; }`},
		{gnu17, `void f(void) { T T[?]; !; }`},
		{gnu17, `void f(int a[?], int T, int b[!]); int c[?];`},
		{gnu17, `void f(int T) { !; } int c[?];`},
		{gnu17, `void f(void g(int T), int a[?]) { ?; }`},
		{gnu17, `void (*f(int a))(int T) { ?; } void (*g(int T))(int a[?]) { !; }`},
		{gnu17, `void f(enum { T } e) { !; } int c[?];`},
		{gnu17, `void f(a) enum { T } a; { !; } int c[?];`},
		{gnu17, `void f(void) { enum { A = ?, T = ?, B = ! }; !; }`},
		{gnu17, `void f(void) { struct T { int T; } s; T: ?; struct { enum { T } e; } t; !; }`},
		{gnu17, `void f(void) { for (int T = 0; !; !) !; ?; }`},
		{gnu17, `void f(void) { if (sizeof(enum { T })) !; else !; ?; }`},
		{gnu17, `void f(int a) { if (a) sizeof(enum { T }); else ?; do sizeof(enum { T }); while (?); }`},
		{gnu17, `void f(void) { switch (sizeof(enum { T })) !; while (sizeof(enum { T })) !; ?; }`},
		{gnu17, `void f(void) { ({ int T; !; }) + ?; void g(int T) { !; } ?; }`},
		{c89, `void f(void) { if (sizeof(enum { T })) ; !; }`},
	} {
		// Each probe parses under one meaning only.
		text := "typedef int T;" + strings.NewReplacer("?", "(T)0", "!", "(T + 0)").Replace(c.text)
		if _, err := Unit(tokens(t, text), c.dialect); err != nil {
			t.Error(err)
		}
	}
}

func TestSpans(t *testing.T) {
	s := tokens(t, `static int a = 1 + (b), *c; void f(void) { l: if (a) return -a[1]; else; }`)
	unit, err := Unit(s, gnu17)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	walk(unit, nil, func(n, _ syntax.Node) { got = append(got, s.Spell(n.Extent())) })
	want := `static int a = 1 + (b), *c;|static int|a = 1 + (b)|1 + (b)|1|(b)|b|*c|` +
		`void f(void) { l: if (a) return -a[1]; else; }|void|f(void)|void|void|)|{ l: if (a) return -a[1]; else; }|` +
		`l: if (a) return -a[1]; else;|if (a) return -a[1]; else;|a|return -a[1];|-a[1]|a[1]|a|1|;`
	if got := strings.Join(got, "|"); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}
