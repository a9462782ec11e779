package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"testing"

	"halts/internal/cli"
	"halts/internal/fuzz/reason"
	"halts/internal/prover"
	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
)

// A printed reason is a claim: in each round the quantity decreases, and keeps its bound.
func TestReasonsHoldForRealRuns(t *testing.T) {
	var tested, untested, skipped atomic.Int64
	t.Cleanup(func() {
		t.Logf("%d reasons tested, %d untested, %d skipped", tested.Load(), untested.Load(), skipped.Load())
	})
	wanted := func(e example) bool {
		return filepath.Ext(e.path) == ".c" && e.comment("termination") == "proved" && e.comment("slow") == ""
	}
	eachExample(t, func(e example) bool { return e.isRechecked() && wanted(e) }, func(t *testing.T, e example) {
		tally := e.checkReasons(t)
		tested.Add(int64(tally.Tested))
		untested.Add(int64(tally.Untested))
		skipped.Add(int64(tally.Skipped))
	})
}

func (e example) checkReasons(t *testing.T) reason.Tally {
	p, options, err := cli.Load(append(e.flags, e.path))
	if err != nil {
		t.Fatal(err)
	}
	options.Steps = 100_000
	r, err := prover.Analyse(p, options)
	if err != nil {
		t.Fatal(err)
	}
	source, err := os.ReadFile(e.path)
	if err != nil {
		t.Fatal(err)
	}
	own := slices.DeleteFunc(r.Findings, func(f report.Finding) bool { return f.File != e.path })
	probed, err := reason.Probe(string(source), own, func(text string) (*llvm.Program, error) {
		path := filepath.Join(t.TempDir(), "probed.c")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			return nil, err
		}
		p, _, err := cli.Load(append(e.flags, "-I", filepath.Dir(e.path), path))
		return p, err
	})
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(24) {
		random, spread := rand.New(rand.NewPCG(seed, 0)), int64(2)<<(seed%6)
		choose := func(c interp.Choice) lia.Num {
			if c.Origin.Offset == -1 { // the allocation succeeds
				return lia.Num{}
			}
			return lia.Int(random.Int64N(spread) - spread/4)
		}
		if fault := probed.Run(interp.Config{Semantics: options.Semantics, Steps: 3_000, Choose: choose}); fault != "" {
			t.Fatal(fault)
		}
	}
	return probed.Tally()
}
