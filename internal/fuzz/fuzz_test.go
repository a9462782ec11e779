package fuzz

import (
	"fmt"
	"strings"
	"testing"

	"halts/llvm"
)

func TestNoVerdictContradictsARun(t *testing.T) {
	const groups, seeds = 4, 75
	for group := range uint64(groups) {
		t.Run(fmt.Sprint(group), func(t *testing.T) {
			t.Parallel()
			answered := 0
			for seed := group * seeds; seed < (group+1)*seeds; seed++ {
				j, p, err := Try(seed)
				if err != nil || j.Fault != "" {
					t.Fatalf("seed %d: %v %s\n%s", seed, err, j.Fault, p)
				}
				if j.Answered {
					answered++
				}
			}
			if answered < seeds*3/4 {
				t.Errorf("only %d of %d programs got an answer, so the test shows little", answered, seeds)
			}
		})
	}
}

func TestALongRunIsNotTakenForAnEndlessOne(t *testing.T) {
	for text, want := range map[string]bool{
		"void f(int n) { if (n > 0) f(n - 1), f(n - 1); } int main(void) { f(60); }":                false,
		"int next(int n) { return n + 1; } int main(void) { for (int i = 1; i > 0;) i = next(i); }": true,
		"void f(int n) { for (int i = 0; i < 200; i++) {} f(n + 1); } int main(void) { f(0); }":     true,
	} {
		p := &Program{Semantics: llvm.Semantics{Ints: llvm.IntsMath}, Target: "x86_64"}
		program, err := p.translate(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := (truth{program: program, Semantics: p.Semantics}).isEndless([inputs]int64{}); got != want {
			t.Errorf("endless is %v for %s", got, text)
		}
	}
}

func TestShrinkingKeepsJustWhatFails(t *testing.T) {
	p := &Program{root: &statement{body: []*statement{fixed("kept"), block("outer", line("noise"), block("inner", line("fault"))), line("noise")}}}
	p.Shrink(func() bool { return strings.Contains(p.String(), "fault") })
	if _, got, _ := strings.Cut(p.String(), "\n"); got != "kept\nfault\n" {
		t.Errorf("got %q", got)
	}
}
