package shrink_test

import (
	"slices"
	"strings"
	"testing"

	"halts/llvm"
	"halts/llvm/shrink"
)

// nesting writes each loop as a pair of brackets around its inner ones.
func nesting(loops []*shrink.Loop, outer *shrink.Loop) (text string) {
	for _, loop := range loops {
		if loop.Outer == outer {
			text += "(" + nesting(loop.Inner, loop) + ")"
		}
	}
	return text
}

var nests = []struct{ text, want string }{
	{"if (any()) exit(0);", ""},
	{"int n = any(); show(n) show(n + 1)", "()()"},
	{"for (int i = any(); i > 0; i--) { show(i) for (int j = 0; j < i; j++) show(j) }", "(()(()))"},
	{"int n = any(); again: if (n-- > 0) goto again;", "()"},
	{"int n = any(); if (n & 1) goto middle; while (n > 0) { n--; middle: n -= 2; }", "()"},
}

// A run can only go on for ever by edges that lead backwards, so each must go to the head of a loop around it.
func TestLoops(t *testing.T) {
	for _, c := range nests {
		_, s := shrunk(t, c.text)
		main := s.Entries[0]
		flow := s.Flows[main]
		if got := nesting(flow.Loops, nil); got != c.want {
			t.Errorf("%s: got the loops %s, want %s", c.text, got, c.want)
		}
		for _, b := range main.Blocks {
			for _, next := range b.Succs {
				loop := flow.HeadOf[next.Index]
				if next.Index <= b.Index && (loop == nil || !loop.Contains(b)) {
					t.Errorf("%s: the edge from b%d back to b%d is in no loop", c.text, b.Index, next.Index)
				}
			}
		}
	}
}

// isLive is the definition: some path from the start of b reads r before it assigns it.
func isLive(r llvm.Reg, b *llvm.Block, seen map[*llvm.Block]bool) bool {
	if seen[b] {
		return false
	}
	seen[b] = true
	for _, in := range b.Instrs {
		if slices.ContainsFunc(in.Args, func(a llvm.Operand) bool { return a.Kind == llvm.IsRegister && a.Reg == r }) {
			return true
		}
		if in.Dst == r {
			return false
		}
	}
	return slices.ContainsFunc(b.Succs, func(next *llvm.Block) bool { return isLive(r, next, seen) })
}

func TestLiveRegisters(t *testing.T) {
	for _, c := range nests {
		_, s := shrunk(t, c.text)
		main := s.Entries[0]
		for _, b := range main.Blocks {
			var want []llvm.Reg
			for r := range llvm.Reg(len(main.Registers)) {
				if isLive(r, b, map[*llvm.Block]bool{}) {
					want = append(want, r)
				}
			}
			if got := s.Flows[main].Live[b.Index]; !slices.Equal(got, want) {
				t.Errorf("%s: b%d: got %v, want %v", c.text, b.Index, got, want)
			}
		}
	}
}

func TestTemporariesShareRegisters(t *testing.T) {
	p, s := shrunk(t, "int x = any();"+strings.Repeat("x = (x + 1) * 2 - (x + 2);", 20)+"show(x)")
	if n := len(s.Entries[0].Registers); n > 6 {
		t.Errorf("got %d registers in\n%s", n, s)
	}
	checkSameRuns(t, p, s)
}

func TestEffects(t *testing.T) {
	_, s := shrunk(t, `void free(void *); static int a, b;
		void reads(void) { show(a) show(b) }
		void writes(int n) { if (n) { a = n; writes(n - 1); } }
		void frees(void *p) { show(1) writes(2); free(p); }
		int main(void) { b = any(); frees(0); reads(); unseen(); }`)
	type summary struct {
		uses, writes             int
		recursive, frees, unseen bool
	}
	for name, want := range map[string]summary{
		"reads":  {uses: 2},
		"writes": {uses: 1, writes: 1, recursive: true},
		"frees":  {uses: 1, writes: 1, frees: true},
		"main":   {uses: 2, writes: 2, frees: true, unseen: true},
	} {
		f := s.Flows[s.Function(name)]
		if got := (summary{len(f.Uses), len(f.Writes), f.Recursive, f.Frees, f.CallsUnseen}); got != want {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}
