package main

import (
	"fmt"
	"strings"
	"testing"

	"halts/internal/cli"
	"halts/internal/prover"
	"halts/lia"
	"halts/llvm"
	"halts/symex/cost"
	"halts/symex/represent"
)

func TestBoundsForOneEntry(t *testing.T) {
	eachExample(t, func(e example) bool { return e.comments["most"] != nil }, func(t *testing.T, e example) {
		p, options, err := cli.Load(append(e.flags, e.path))
		if err != nil {
			t.Fatal(err)
		}
		options.AuditMost = func(b cost.EntryBounds) error { return represent.CheckMost(b, 60, 200_000) }
		r, err := prover.Analyse(p, options)
		if err != nil {
			t.Fatal(err)
		}
		got := map[string]string{}
		for _, f := range r.Findings {
			got[fmt.Sprint(f.Line)] = string(f.MaxIterations + f.MaxDepth)
		}
		for _, comment := range e.comments["most"] {
			if line, want, _ := strings.Cut(comment, " "); got[line] != want {
				t.Errorf("line %s: got %q, want %q", line, got[line], want)
			}
		}
	})
}

// The runs must notice a bound that is 1 too low.
func TestRunsNoticeBoundsThatAreTooLow(t *testing.T) {
	p, options, err := cli.Load([]string{"--complexity", "--assume-memory-safe", "testdata/bounds/counted.c"})
	if err != nil {
		t.Fatal(err)
	}
	lowered := 0
	options.AuditMost = func(b cost.EntryBounds) error {
		for head, most := range b.ByHead {
			if line := head.Loop.Line; line == 6 || line == 7 { // a random result of work() leaves these early
				continue
			}
			one := b
			one.ByHead = map[*llvm.Block]cost.Most{head: {Number: most.Number.Sub(lia.Int(1)), HasNumber: true}}
			if lowered++; represent.CheckMost(one, 4, 200_000) == nil {
				t.Errorf("%s: no run passes %s - 1", head.Loop, most.Number)
			}
		}
		return nil
	}
	if _, err := prover.Analyse(p, options); err != nil || lowered != 9 {
		t.Errorf("%d bounds were lowered: %v", lowered, err)
	}
}
