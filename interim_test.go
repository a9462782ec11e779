package main

import (
	"strings"
	"testing"

	"halts/internal/cli"
	"halts/internal/prover"
)

// A limit may strike at any moment, so a bound must be in the interim report once it is known.
func TestInterimReportsHaveTheBoundsSoFar(t *testing.T) {
	for path, c := range map[string]struct{ stage, bound string }{
		"testdata/complexity/shallow_tree.c": {"bounds for each entry", "2046"},
		"testdata/complexity/nested.c":       {"by round graph for bounds", "max(0, n)*max(0, m)"},
	} {
		p, options, err := cli.Load([]string{"--complexity", "--assume-memory-safe", "--jobs", "1", path})
		if err != nil {
			t.Fatal(err)
		}
		interim, bound := &prover.Interim{}, ""
		options.Interim, options.Progress = interim, func(stage string) {
			if bound == "" && strings.HasPrefix(stage, c.stage) {
				bound = interim.Report().Complexity.Bound.Bound
			}
		}
		if _, err := prover.Analyse(p, options); err != nil || !strings.Contains(bound, c.bound) {
			t.Errorf("%s: after %s the bound is %q, and the error %v", path, c.stage, bound, err)
		}
	}
}
