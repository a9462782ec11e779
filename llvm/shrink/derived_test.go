package shrink_test

import (
	"slices"
	"testing"

	"halts/llvm"
	"halts/llvm/shrink"
)

func TestCoarse(t *testing.T) {
	const loop = "int n = any(); while (n > 0) { if (n % 3) n -= 2; else n--; }"
	for _, e := range []example{
		{"inner condition", loop, ops{llvm.Rem: 0, llvm.Arbitrary: 1, llvm.Less: 1}},
		{"exit of a loop", "int n = any(); while (n % 3) n--;", ops{llvm.Rem: 1, llvm.Arbitrary: 0}},
		{"end of the run", "if (any() % 3) exit(0); show(2)", ops{llvm.Rem: 0, llvm.Exit: 0, llvm.Less: 1}},
		{"with memory", loop + "char a[2]; a[n] = 0;", ops{llvm.Rem: 1, llvm.Arbitrary: 0}},
		{"with a division", loop + "return 1 / n;", ops{llvm.Rem: 1, llvm.Arbitrary: 0}},
		{"recursion", "void f(int n) { if (n % 3) f(n - 1); } int main(void) { f(any()); }", ops{llvm.Rem: 1}},
	} {
		t.Run(e.name, func(t *testing.T) {
			p, s := shrunk(t, e.text)
			coarse := s.Coarse(llvm.IntsC)
			validate(t, coarse)
			checkOps(t, coarse, e.want)
			checkSameRuns(t, p, s) // Coarse works on a copy
			if coarse.Original(coarse.Entries[0]) != p.Function("main") {
				t.Error("main has lost its original")
			}
		})
	}
}

func TestAlone(t *testing.T) {
	_, s := shrunk(t, `static int written, kept;
		void callee(void) { show(1) written = 0; }
		void f(int *p) { while (written < kept + *p) { if (kept % 3) callee(); written++; } }
		int main(void) { int x = 1; kept = any(); f(&x); }`)
	// Each case has the two Sets by which the new entry makes the variables arbitrary, and that of written++.
	for _, c := range []struct {
		name      string
		keep      shrink.Isolation
		hasCallee bool
		want      ops
	}{
		{"all", shrink.Isolation{Callees: 100, Memory: true, Conditions: true}, true, ops{llvm.Set: 4, llvm.Load: 1, llvm.Rem: 1}},
		{"no callee", shrink.Isolation{Memory: true, Conditions: true}, false, ops{llvm.Set: 4, llvm.Load: 1, llvm.Rem: 1}},
		{"no memory", shrink.Isolation{Conditions: true}, false, ops{llvm.Set: 4, llvm.Load: 0, llvm.Rem: 1}},
		{"nothing", shrink.Isolation{}, false, ops{llvm.Set: 4, llvm.Load: 0, llvm.Rem: 0}},
	} {
		t.Run(c.name, func(t *testing.T) {
			alone := s.Alone(s.Function("f"), c.keep, llvm.IntsC)
			validate(t, alone)
			checkOps(t, alone, c.want)
			if alone.Function("main") != nil || (alone.Function("callee") != nil) != c.hasCallee {
				t.Errorf("wrong functions in\n%s", alone)
			}
			head := func(p *shrink.Program) *llvm.Block { return p.Source(p.Flows[p.Function("f")].Loops[0].Head) }
			if head(alone) != head(s) {
				t.Error("the loop has lost its source")
			}
		})
	}
}

func TestGroup(t *testing.T) {
	const pair = "void g(int); void f(int n) { if (n) g(n - 1); } void g(int n) { if (n) f(n - 1); }"
	for rest, want := range map[string]int{
		"int main(void) { f(3); }":                                 2,
		"void (*a[2])(int) = {g}; int main(void) { a[any()](3); }": 1, // a call through a pointer may join in
	} {
		_, s := shrunk(t, pair+rest)
		if group, isRecursion := s.Group(s.Function("f")); len(group) != want || isRecursion != (want > 1) {
			t.Errorf("%s: got %d functions and %t", rest, len(group), isRecursion)
		}
	}
}

func TestInputsAsParameters(t *testing.T) {
	for text, want := range map[string][]string{
		"int n = any(), m = any(); while (n < m) n++;":            {"n", "m"},
		"int n = any(); while (n > 0) n -= any();":                {"n"},
		"int g; int main(void) { g = any(); while (g > 0) g--; }": {"g"},
		"if (any() > any()) exit(0);":                             {"input_at_line_4", "input_at_line_4'"},
		"int main(void) { if (any()) main(); }":                   nil, // each call has an input of its own
	} {
		_, s := shrunk(t, text)
		with, inputs := s.WithInputsAsParameters(llvm.IntsC)
		validate(t, with)
		var got []string
		for _, r := range with.Entries[0].Registers[:with.Entries[0].Params] {
			got = append(got, r.Name)
		}
		if !slices.Equal(got, want) || len(inputs) != len(want) {
			t.Errorf("%s: got %q for %d inputs, want %q", text, got, len(inputs), want)
		}
		all := count(s, func(in *llvm.Instr) bool { return in.Op == llvm.Input })
		checkOps(t, with, ops{llvm.Input: all - len(want)})
	}
}
