package shrink_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront"
	"halts/llvm/interp"
	"halts/llvm/libc"
	"halts/llvm/shrink"
)

// Shrinking keeps the loops that a run passes and the way in which it ends, but not the result of main.
// So the programs here show a number by spending that many rounds on it.
const prelude = `int nondet_int(void); void exit(int), unseen(void);
#define any nondet_int
#define show(n) for (int shown = (n); shown > 0; shown--);
`

// compile takes a program, or the body of main.
func compile(t *testing.T, text string) *llvm.Program {
	t.Helper()
	if !strings.Contains(text, "main(") {
		text = "int main(void) {" + text + "}"
	}
	p, err := cfront.Program("a.c", prelude+text, "x86_64", cfront.Options{})
	if err == nil {
		p, err = libc.Apply(p, llvm.IntsC)
	}
	if err != nil {
		t.Fatal(err)
	}
	p.Number()
	return p
}

// shrunk returns a program and its shrunk form, having checked that the first is unchanged and the second valid.
func shrunk(t *testing.T, text string) (*llvm.Program, *shrink.Program) {
	t.Helper()
	p := compile(t, text)
	before := p.String()
	s := shrink.Shrink(p, []*llvm.Function{p.Function("main")}, llvm.IntsC)
	if p.String() != before {
		t.Errorf("%s: Shrink has changed its argument", text)
	}
	validate(t, s)
	return p, s
}

func validate(t *testing.T, s *shrink.Program) {
	t.Helper()
	if err := llvm.Validate(s.Program); err != nil {
		t.Fatalf("%v in\n%s", err, s)
	}
}

// seeds is how many different inputs each program is run on.
const seeds = 24

// run returns the loop heads that a run passes, and how it ends. An input is between -2 and 7, and
// depends only on the seed and on its Origin, which shrinking keeps.
func run(p *llvm.Program, seed uint64) string {
	var trace strings.Builder
	outcome := interp.Run(p, interp.Config{
		Steps: 100_000,
		Choose: func(c interp.Choice) lia.Num {
			origin := uint64(c.Origin.Instr)<<32 | uint64(c.Origin.Count)
			return lia.Int(rand.New(rand.NewPCG(seed, origin)).Int64N(10) - 2)
		},
		Visit: func(b *llvm.Block) bool {
			if b.Loop.Line != 0 {
				fmt.Fprintf(&trace, "%d:%d ", b.Loop.Line, b.Loop.Column)
			}
			return true
		},
	})
	return trace.String() + outcome.Kind.String()
}

func checkSameRuns(t *testing.T, before *llvm.Program, after *shrink.Program) {
	t.Helper()
	for seed := range uint64(seeds) {
		want, got := run(before, seed), run(after.Program, seed)
		if strings.HasSuffix(want, interp.Inexact.String()) {
			t.Fatalf("the interpreter cannot follow\n%s", before)
		}
		if got != want {
			t.Fatalf("seed %d: got %s\nwant %s\nin %s", seed, got, want, after)
		}
	}
}

func count(s *shrink.Program, matches func(*llvm.Instr) bool) (n int) {
	for _, f := range s.Functions {
		for in := range f.Instructions {
			if matches(in) {
				n++
			}
		}
	}
	return n
}

// ops says how many instructions of some kinds a program must have.
type ops map[llvm.Op]int

func checkOps(t *testing.T, s *shrink.Program, want ops) {
	t.Helper()
	for op, n := range want {
		if got := count(s, func(in *llvm.Instr) bool { return in.Op == op }); got != n {
			t.Errorf("got %d of %s, want %d, in\n%s", got, op, n, s)
		}
	}
}

// example is a program, and what must be left of it after Shrink.
type example struct {
	name, text string
	want       ops
}

func checkExamples(t *testing.T, examples []example) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			p, s := shrunk(t, e.text)
			checkOps(t, s, e.want)
			checkSameRuns(t, p, s)
		})
	}
}

func TestCloneKeepsWhatMainReaches(t *testing.T) {
	_, s := shrunk(t, `void called(void) { show(1) } void stored(void) { show(2) } void unused(void) { show(3) }
		void (*table[2])(void) = {stored};
		int main(void) { called(); table[any()](); }`)
	var names []string
	for _, f := range s.Functions {
		names = append(names, f.Name)
	}
	slices.Sort(names)
	if !slices.Equal(names, []string{"called", "main", "stored"}) {
		t.Fatalf("got the functions %v", names)
	}
	if !s.IsTaken(s.Function("stored")) || s.IsTaken(s.Function("called")) {
		t.Error("only the address of stored is taken")
	}
}
