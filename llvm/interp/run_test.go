package interp_test

import (
	"fmt"
	"strings"
	"testing"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront"
	"halts/llvm/interp"
	"halts/llvm/libc"
	"halts/llvm/shrink"
)

const prelude = `#include <stdlib.h>
#include <string.h>
int nondet_int(void), unseen(); void __VERIFIER_assume(int);
`

func compile(t testing.TB, text string, ints llvm.Ints) *llvm.Program {
	t.Helper()
	p, err := cfront.Program("a.c", prelude+text, "x86_64", cfront.Options{Ints: ints, Roots: []string{"main"}})
	if err == nil {
		p, err = libc.Apply(p, ints)
	}
	if err == nil {
		p.Number()
		err = llvm.Validate(p)
	}
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return p
}

// counting gives the choices 1, 2, 3 and so on.
func counting() func(interp.Choice) lia.Num {
	n := int64(0)
	return func(interp.Choice) lia.Num {
		n++
		return lia.Int(n)
	}
}

func describe(o *interp.Outcome) string {
	if o.Kind == interp.Returned && !o.ArbitraryResult {
		return fmt.Sprint("= ", o.Result, ".")
	}
	return fmt.Sprint(o.Kind, ": ", o.Message)
}

// check runs programs, or bodies of main, and compares the start of each outcome's description.
func check(t *testing.T, semantics llvm.Semantics, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		text := c[0]
		if !strings.Contains(text, "main(") && !strings.Contains(text, "entry(") {
			text = "int main(void) {" + text + "}"
		}
		p := compile(t, text, semantics.Ints)
		entry := p.Function("entry")
		o := interp.Run(p, interp.Config{Semantics: semantics, Entry: entry, Steps: 200_000, FindRepeat: true, Choose: counting()})
		if got := describe(o); !strings.HasPrefix(got, c[1]) {
			t.Errorf("%s\ngot %s, want %s", c[0], got, c[1])
		}
	}
}

func TestIntegerSemantics(t *testing.T) {
	const overflow, wraps = "int a[1] = {2147483647}; a[0]++; return a[0];", "unsigned char c = 255; c++; return c;"
	const itsBytes = "int a = 2147483647; a++; return *(char *)&a ? 1 : 2;"
	check(t, llvm.Semantics{Ints: llvm.IntsC}, [][2]string{{overflow, "= 2147483648."}, {wraps, "= 0."}, {itsBytes, "inexact"},
		{"int z = 0; return 1 / z;", "undefined"}, {"int n = 32; if (1 << n) return 1;", "inexact"},
		{"int n = 31; return 1 << n;", "= -2147483648."},
		{"float f = 1; f /= 3; return 4;", "= 4."}, {"_Float16 f = 1; while (f > 0);", "inexact"}, {"__VERIFIER_assume(0);", "dropped"},
		{"int x = 2; while (x) x *= x;", "inexact"}})
	check(t, llvm.Semantics{Ints: llvm.IntsWrap}, [][2]string{{overflow, "= -2147483648."}, {wraps, "= 0."}, {itsBytes, "= 2."}})
	check(t, llvm.Semantics{Ints: llvm.IntsMath}, [][2]string{{overflow, "= 2147483648."}, {wraps, "= 256."},
		{"int a = -1; return *(unsigned *)&a;", "= -1."}, {"char *p = malloc(-1); *p = 0;", "memory error"}})
}

func TestMemory(t *testing.T) {
	check(t, llvm.Semantics{}, [][2]string{
		{"int a[10], i = 10; a[i] = 0;", "memory error: write of 4 bytes at offset 40 of a, which has 40 bytes"},
		{"int a[10], i = 9; return a[i] = 5;", "= 5."},
		{"int *p; return *p;", "memory error: read of 4 bytes through an uninitialised"},
		{"int *a[1]; return *a[0];", "memory error: read of 4 bytes through an uninitialised"},
		{"int *p = malloc(4); free(p); return *p;", "memory error: read of 4 bytes in a heap block that was freed"},
		{"int *p = malloc(4); free(p); free(p);", "memory error: free"},
		{"int *p = malloc(8); free(p + 1);", "memory error: free"},
		{"int *p; { int x = 1; p = &x; } return *p;", "memory error"},
		{`char *s = "a"; *s = 0;`, "memory error: write of 1 byte to a literal"},
		{"return *(int *)4096;", "inexact"},
		{"int a = nondet_int(), b = a ? nondet_int() : 0, c; return a * 100 + b * 10 + c;", "= 123."},
		{"int a[2]; return a[1] * 100 + a[0] * 10 + a[1];", "= 121."},
		{"int a[1]; *(char *)a = 7; return a[0];", "= 7."},
		{"char *p = calloc(1L << 40, 1); p[1L << 39] = 3; return p[1L << 39] + p[5];", "= 3."},
		{"int a[2] = {4, 5}; return *(int *)((unsigned long)a + 4);", "= 5."},
		{"int x = 6, *a[2] = {&x}; memmove(a + 1, a, 8); return *a[1];", "= 6."},
		{"int x = 6, *a[1] = {&x}; ((char *)a)[3] = 0; return *a[0];", "inexact"},
		{"int x = 6, **p = malloc(8); *p = &x; p = realloc(p, 16); return **p;", "= 6."},
		{"int a, b; return &a == &b ? 1 : 2;", "= 2."},
		{"int a, b; return &a + 1 == &b ? 1 : 2;", "inexact"},
		{"int main(int n, char **v) { return n * 10 + !v[n]; }", "= 11."},
	})
	check(t, llvm.Semantics{MallocMayFail: true},
		[][2]string{{"int *p = malloc(4); *p = 0;", "memory error: write of 4 bytes through a null"}})
}

func TestCodeThatIsNotSeen(t *testing.T) {
	check(t, llvm.Semantics{}, [][2]string{
		{"int x = 1, *p = &x; unseen(&p); return x ? 1 : 2;", "inexact"},
		{"int x = 1; unseen(&x); x = 1; unseen(); return x ? 1 : 2;", "inexact"},
		{"int x = 1; unseen((long)&x ^ 1); return x ? 1 : 2;", "inexact"},
		{"int x = 1, y = 1, *p = &x; unseen(&y); return *p ? 1 : 2;", "= 1."},
		{"int g; int main(void) { unseen(); return g ? 1 : 2; }", "inexact"},
		{"static int g; int main(void) { unseen(); return g ? 1 : 2; }", "= 2."},
		{"int main(void) { unseen(main); }", "inexact: unseen may call main back"},
		{"int g; int entry(int n) { return n * 10 + g; }", "= 12."},
		{"static int t[2] = {7, 8}; int entry(int n) { return t[n]; }", "= 8."},
		{"static int t[2] = {7, 8}; void set(int n) { t[n] = 0; } int entry(int n) { return t[n]; }", "= 2."},
		{"static int t[2] = {7, 8}; int *get(void) { return t; } int entry(int n) { return t[n] ? 1 : 2; }", "inexact"},
	})
}

func TestRepeats(t *testing.T) {
	check(t, llvm.Semantics{}, [][2]string{
		{"for (unsigned char c = 0; c != 1; c += 2);", "repeats"},
		{"for (int i = 0; i >= 0; i++);", "out of steps"},
		{"for (int *p = 0;;) { p = malloc(4); *p = 1; }", "repeats"},
		{"for (void **p = 0, **q;; p = q) { q = malloc(8); *q = p; }", "out of steps"},
		{"int *p = calloc(1, 4); while (*p < 999) ++*p;", "= 0."},
		{"void f(void) { for (int i = 0; i < 1; i++); } int main(void) { for (int i = 0; i < 99; i++) f(); }", "= 0."},
		{"void f(void) { for (int i = 0; i < 1; i++); } int main(void) { f(); f(); f(); f(); f(); f(); }", "= 0."},
		{"void f(int *p) { int x = 1 - *p; f(&x); } int main(void) { int x = 0; f(&x); }", "repeats"},
		{"void g(int n) { if (n) g(n - 1); } void f(void) { g(9); f(); } int main(void) { f(); }", "repeats"},
		{"int g = 99; void f(void) { if (g--) f(); } int main(void) { f(); }", "= 0."},
		{"void f(int n) { if (n) { f(n - 1); f(n - 1); } } int main(void) { f(8); }", "= 0."},
	})
}

func TestOutcomeOfARepeat(t *testing.T) {
	p := compile(t, "int g; int main(void) {\nint n = nondet_int() + 2147483647;\nwhile (n) g = nondet_int() - g; }", llvm.IntsC)
	o := interp.Run(p, interp.Config{FindRepeat: true, Choose: func(interp.Choice) lia.Num { return lia.Int(1) }})
	if o.Kind != interp.Repeats || o.Loop.Loop.Line != 6 || o.Overflow == nil || o.Overflow.Line != 5 {
		t.Fatalf("got %+v", o)
	}
	if round := o.Choices[o.Stem:]; len(round) != 2 || o.Visits-o.StemVisits != 2 || round[1].Origin.Count != round[0].Origin.Count+1 {
		t.Errorf("want a round of two visits and two inputs, got %+v", o)
	}
}

func TestErrorInAModelIsAtTheCall(t *testing.T) {
	o := interp.Run(compile(t, "int main(void) { char s[1] = {1};\nreturn strlen(s); }", llvm.IntsC), interp.Config{})
	if o.Kind != interp.MemoryError || o.Pos.File != "a.c" || o.Pos.Line != 5 {
		t.Errorf("got %s at %s", describe(o), o.Pos)
	}
}

func TestShrunkProgramsTakeTheSameChoices(t *testing.T) {
	p := compile(t, "int g = 2; int main(void) { int x, *p = &x; g += *p + nondet_int(); if (g == 5) abort(); }", llvm.IntsC)
	shrunk := shrink.Shrink(p, []*llvm.Function{p.Function("main")}, llvm.IntsC)
	want := interp.Run(p, interp.Config{Choose: counting()})
	values := map[llvm.Origin]lia.Num{}
	for _, c := range want.Choices {
		values[c.Origin] = c.Value
	}
	got := interp.Run(shrunk.Program, interp.Config{Choose: func(c interp.Choice) lia.Num { return values[c.Origin] }})
	if want.Kind != interp.Exited || got.Kind != interp.Exited {
		t.Errorf("got %s and %s, want both to exit", describe(want), describe(got))
	}
}

func TestMemoryIsBounded(t *testing.T) {
	for _, text := range []string{"int main(void) { return main(); }", "int main(void) { for (;;) memset(malloc(1 << 20), 1, 1 << 20); }"} {
		if o := interp.Run(compile(t, text, llvm.IntsC), interp.Config{}); o.Kind != interp.OutOfSteps {
			t.Errorf("%s: got %s", text, describe(o))
		}
	}
}

func BenchmarkStep(b *testing.B) {
	p := compile(b, "int a[64]; int main(void) { for (unsigned i = 0;; i++) a[i % 64] = a[(i + 1) % 64] % 7 + i; }", llvm.IntsC)
	b.ResetTimer()
	interp.Run(p, interp.Config{Steps: int64(b.N), FindRepeat: true})
}
