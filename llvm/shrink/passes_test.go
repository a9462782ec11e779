package shrink_test

import (
	"fmt"
	"strings"
	"testing"

	"halts/llvm"
)

func TestPromoteGlobals(t *testing.T) {
	checkExamples(t, []example{
		{"written", "int g = 2; int main(void) { g += any(); show(g) }",
			ops{llvm.Get: 2, llvm.Set: 1, llvm.Load: 0, llvm.Store: 0}},
		{"never written", "int g = 2; int main(void) { show(g) }",
			ops{llvm.Get: 0, llvm.Load: 0}},
		{"address in a table", "int g, *a[2] = {&g, &g}; int main(void) { *a[any() & 1] = 3; show(g) }",
			ops{llvm.Get: 0, llvm.Load: 2}},
		{"read in part", "int g; int main(void) { g = 258; show(*(char *)&g) }",
			ops{llvm.Set: 0, llvm.Store: 1}},
		{"read beyond its end", "int g; int main(void) { show((&g)[1]) }",
			ops{llvm.Load: 1}},
		{"constant but written", "const int g = 1; int main(void) { *(int *)&g = 2; }",
			ops{llvm.Store: 1}},
		{"volatile", "volatile int g; int main(void) { show(g) }",
			ops{llvm.Load: 1}},
		{"unseen code can name it", "int g = 2; int main(void) { if (any() > 9) unseen(); show(g) }",
			ops{llvm.Load: 1}},
		{"unseen code cannot name it", "static int g = 2; int main(void) { if (any() > 9) unseen(); show(g) }",
			ops{llvm.Load: 0}},
	})
}

func TestPromoteSlots(t *testing.T) {
	checkExamples(t, []example{
		{"an array of one", "int a[1]; a[0] = any(); a[0] += 1; show(a[0])",
			ops{llvm.Alloca: 0, llvm.Load: 0, llvm.Store: 0}},
		{"after inlining", "void up(int *p) { ++*p; } int main(void) { int x = any(); up(&x); show(x) }",
			ops{llvm.Alloca: 0, llvm.Call: 0}},
		{"one of two", "int x = 1, y = 2, *p = any() ? &x : &y; *p = 5; show(x)",
			ops{llvm.Alloca: 2}},
		{"in another type", "int x = 258; show(*(char *)&x)",
			ops{llvm.Alloca: 1}},
		{"too wide", "char x; *(int *)&x = 1;",
			ops{llvm.Alloca: 1}},
		{"after its end", "int *id(int *p) { return p; } int main(void) { int *p; { int x = 1; p = id(&x); } show(*p) }",
			ops{llvm.Alloca: 1}},
	})
}

func TestReuseCalls(t *testing.T) {
	const sign = "int g; int sign(int x) { if (x < 0) return -1; return x > %s; } int main(void) { int x = any(), s = sign(x); %s }"
	program := func(limit, rest string) string { return fmt.Sprintf(sign, limit, rest) }
	checkExamples(t, []example{
		{"repeated", program("0", "if (s) show(sign(x))"), ops{llvm.Call: 1}},
		{"another argument", program("0", "if (s) show(sign(s))"), ops{llvm.Call: 2}},
		{"argument assigned", program("0", "x--; if (s) show(sign(x))"), ops{llvm.Call: 2}},
		{"argument assigned on one way", program("0", "if (s) x--; show(sign(x))"), ops{llvm.Call: 2}},
		{"argument is the result", program("0", "x = sign(x); show(sign(x))"), ops{llvm.Call: 3}},
		{"reads a global", program("g", "g = 5; if (s) show(sign(x))"), ops{llvm.Call: 2}},
		{"takes an input", program("any()", "if (s) show(sign(x))"), ops{llvm.Call: 2}},
	})
}

func TestFold(t *testing.T) {
	checkExamples(t, []example{
		{"product", "int a = 2, b = 3; show(a * b)", ops{llvm.Mul: 0}},
		{"comparisons", "int a = 2; if (a < 2) show(1) if (a <= 2) show(2) if (a == 2) show(3) if (a != 2) show(4)",
			ops{llvm.Branch: 2}},
		{"assigned twice", "int a = 2; if (any() > 3) a = 3; show(a * 2)", ops{llvm.Mul: 1}},
		{"parameter", "void f(int a) { if (a > 3) a = 3; show(a * 2) } int main(void) { f(any()); }", ops{llvm.Mul: 1}},
		{"product that wraps", "unsigned a = 1u << 31; if (a * 2) show(1)", ops{llvm.Mul: 1}},
		{"conversion that wraps", "int a = 258; show((unsigned char)a)", ops{llvm.Convert: 2}},
	})
}

func TestInline(t *testing.T) {
	const main = " int main(void) { int x = any(); show(f(x)) show(f(x + 1)) show(x) }"
	checkExamples(t, []example{
		{"straight line", "int f(int x) { x += 2; return x; }" + main, ops{llvm.Call: 0}},
		{"nested", "int g(int x) { return x + 1; } int f(int x) { return g(g(x)); }" + main, ops{llvm.Call: 0}},
		{"never returns", "int f(int x) { exit(0); }" + main, ops{llvm.Call: 0, llvm.Branch: 0}},
		{"branch", "int f(int x) { if (x > 2) return 1; return x; }" + main, ops{llvm.Call: 2}},
		{"long", "int f(int x) {" + strings.Repeat("x = 3 - x;", 30) + "return x; }" + main, ops{llvm.Call: 2}},
		{"its array dies", "int *f(void) { int a[2] = {1, 2}, *p = a; return p; } int main(void) { show(*f()) }",
			ops{llvm.Call: 1}},
	})
}

func TestSlice(t *testing.T) {
	const sum = "int sum = 0; for (int i = any(); i > 0; i--) sum += i;"
	checkExamples(t, []example{
		{"only returned", sum + "return sum;", ops{llvm.Add: 0}},
		{"tested", sum + "show(sum)", ops{llvm.Add: 1}},
		{"an index", sum + "char a[9]; a[sum] = 0;", ops{llvm.Add: 1, llvm.Store: 1}},
		{"a divisor", sum + "return 1 / sum;", ops{llvm.Add: 1, llvm.Div: 1}},
		{"a dividend", sum + "return sum / 2;", ops{llvm.Add: 0, llvm.Div: 0}},
		{"a read that may fail", "char a[3]; return a[any()];", ops{llvm.Load: 1}},
		{"one of two arguments", "void f(int a, int b) { show(a) } int main(void) { int x = any(); f(x + 1, x * 3); }",
			ops{llvm.Add: 1, llvm.Mul: 0}},
		{"one of two variables", "int a, b; void f(void) { show(a) } int main(void) { a = any(); b = a; f(); }",
			ops{llvm.Set: 1}},
		{"overwritten", "int x = any() * 3; x = any(); show(x)", ops{llvm.Mul: 0}},
		{"overwritten on one way", "int x = any() * 3; if (any() > 2) x = 1; show(x)", ops{llvm.Mul: 1}},
	})
}

func TestSimplifyBlocks(t *testing.T) {
	const cases = "switch (x) { case 1: show(1) break; case 2 ... 4: show(2) break; default: show(3) }"
	checkExamples(t, []example{
		{"branches that decide nothing", "int x = 0;" + strings.Repeat("if (any()) x++;", 20) + "return x;",
			ops{llvm.Branch: 0, llvm.Jump: 0}},
		{"a branch that decides", "int x = 0; if (any() > 2) x++; show(x)", ops{llvm.Branch: 2}},
		{"constant switch", "int x = 4;" + cases, ops{llvm.Switch: 0, llvm.Branch: 1}},
		{"open switch", "int x = any();" + cases, ops{llvm.Switch: 1, llvm.Branch: 3}},
		{"equal results", "int f(int x) { if (x > 2) return 1; return 1; } int main(void) { show(f(any())) }",
			ops{llvm.Branch: 1, llvm.Call: 0}},
		{"different results", "int f(int x) { if (x > 2) return 1; return 2; } int main(void) { show(f(any())) }",
			ops{llvm.Branch: 2, llvm.Call: 1}},
	})
}

func TestEmptyLoopStays(t *testing.T) {
	_, s := shrunk(t, "if (any()) for (;;);")
	if loops := s.Flows[s.Entries[0]].Loops; len(loops) != 1 {
		t.Errorf("got %d loops in\n%s", len(loops), s)
	}
}
