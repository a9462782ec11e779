package main

import (
	"strings"
	"testing"

	"halts/internal/cli"
	"halts/internal/prover"
	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/load"
)

// A search can hide a graph that misses a leak, or stand in for one that cannot prove that there is none.
func TestGraphsAloneDecideLeaks(t *testing.T) {
	eachExample(t, func(e example) bool { return strings.Contains(e.comment("flags"), "--check-leaks") }, func(t *testing.T, e example) {
		_, options, err := cli.Load(append(e.flags, e.path))
		if err != nil {
			t.Fatal(err)
		}
		p, err := load.Files([]string{e.path}, load.Options{Target: "x86_64", MarksScopes: true})
		if err != nil {
			t.Fatal(err)
		}
		options.GraphOnly, options.Steps = true, 100_000
		found, err := prover.CheckLeaks(p, llvm.LostBlocks, options)
		if err != nil || (found.Verdict == report.Proved) != strings.Contains(e.comment("says"), "proved") {
			t.Errorf("%v, %s: %s", err, found.Verdict, found.Reason)
		}
	})
}
