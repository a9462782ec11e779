package main

import (
	"context"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"halts/internal/cli"
	"halts/internal/prover"
	"halts/internal/report"
	"halts/internal/testtool"
)

// A harness for a run without a driver is a whole program, wherever it is written.
func TestLibrariesHangInTheirHarness(t *testing.T) {
	gcc := testtool.Compiler(t, "gcc", "-fsanitize=address")
	eachExample(t, func(e example) bool {
		directory := filepath.Base(filepath.Dir(e.path))
		return (directory == "library" || directory == "outcomes") && e.comment("termination") == "refuted"
	}, func(t *testing.T, e example) {
		harness, binary := filepath.Join(t.TempDir(), "harness.c"), filepath.Join(t.TempDir(), "replay")
		_, stderr, status := halts(append(e.flags, "--harness", harness, e.path)...)
		if gap := e.comment("harness lacks"); status != report.ExitRefuted || (stderr == "") != (gap == "") || !strings.Contains(stderr, gap) {
			t.Fatalf("exit status %d: %s", status, stderr)
		} else if gap != "" {
			return
		}
		if out, err := exec.Command(gcc, "-O0", "-w", "-fsanitize=address", "-o", binary, harness).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s\n%s", err, out, read(t, harness))
		}
		patience, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if out, _ := exec.CommandContext(patience, binary).CombinedOutput(); patience.Err() == nil || len(out) > 0 {
			t.Errorf("the compiled program does not just hang:\n%s\n%s", out, read(t, harness))
		}
	})
}

// A limit may strike after any stage. Every loop then has its line, and no answer of that moment is lost.
// The later stages, which are dear and alike, are sampled.
func TestStoppingLosesNoFinding(t *testing.T) {
	const loops = 4
	answers := map[int]bool{}
	for stages, stopped := int32(1), true; stopped; stages += 1 + stages/8 {
		p, options, err := cli.Load([]string{"--assume-memory-safe", "--jobs=1", "testdata/outcomes/hang_among_others.c"})
		if err != nil {
			t.Fatal(err)
		}
		var seen atomic.Int32
		var known *report.Report
		options.Stop, options.Interim = new(atomic.Bool), new(prover.Interim)
		options.Progress = func(string) {
			if seen.Add(1) == stages {
				options.Stop.Store(true)
				known = options.Interim.Report()
			}
		}
		last, err := prover.Analyse(p, options)
		if err != nil {
			t.Fatal(err)
		}
		if stopped = known != nil; !stopped {
			break
		}
		if len(known.Findings) != loops || len(last.Findings) != loops {
			t.Fatalf("after %d stages a loop has no line:\n%s%s", stages, known.JSON(), last.JSON())
		}
		for i, f := range known.Findings {
			if g := last.Findings[i]; f.Outcome != report.Open && g.Outcome != f.Outcome || g.Outcome == report.Open && g.Cause != "stopped" {
				t.Errorf("after %d stages, %q becomes %q", stages, f.Summary(), g.Summary())
			}
		}
		answers[loops-last.Summary.Open] = true
		if text := last.Text(report.Style{}); last.Summary.Ends == 0 || !strings.Contains(text, "4 loops: ") {
			t.Errorf("after %d stages the cheapest proof or the summary is missing:\n%s", stages, text)
		}
	}
	if len(answers) < 2 {
		t.Errorf("every stop has left as many answers: %v", answers)
	}
}
