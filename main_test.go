package main

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"halts/internal/cli"
	"halts/internal/prover"
	"halts/internal/report"
	"halts/internal/testtool"
	"halts/symex"
	"halts/symex/cost"
	"halts/symex/represent"
)

// example is a program under testdata. Its comments say what halts must make of it:
//
//	// flags: --ints math
//	// termination: proved, refuted or unknown; or not-proved or not-refuted, where either of two will do
//	// memory safety: likewise, or assumed
//	// function: an entry's name, and then "safe", "not safe", or "if" and all its conditions with "; " between them
//	// most: the line of a loop or a recursion, and then its bound for one entry, if it must have one
//	// says: a part of the text report, as often as wanted
//	// error: a part of the message, for input that is rejected
//	// differs in IR: why clang's IR need not get the same verdicts
//	// harness lacks: a part of the message that says what the harness of a library cannot set
//	// slow: why it takes a second or more, which keeps it out of the tests that repeat each example
type example struct {
	path     string
	flags    []string
	comments map[string][]string
}

var commentPattern = regexp.MustCompile(`(?m)^(?://|;) (flags|termination|memory safety|function|most|says|error|differs in IR|harness lacks|slow): (.*)$`)

func examples(t *testing.T) []example {
	paths, _ := filepath.Glob("testdata/*/*")
	top, _ := filepath.Glob("testdata/*.*")
	var all []example
	for _, path := range slices.Concat(top, paths) {
		if extension := filepath.Ext(path); extension != ".c" && extension != ".ll" && extension != ".ari" {
			continue
		}
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		e := example{path: path, comments: map[string][]string{}}
		for _, match := range commentPattern.FindAllStringSubmatch(string(text), -1) {
			e.comments[match[1]] = append(e.comments[match[1]], match[2])
		}
		e.flags = append([]string{"--target", "x86_64"}, strings.Fields(e.comment("flags"))...)
		if filepath.Ext(path) == ".ll" {
			e.flags = e.flags[2:]
		}
		all = append(all, e)
	}
	if len(all) == 0 {
		t.Fatal("testdata holds no programs")
	}
	return all
}

func (e example) comment(key string) string { return strings.Join(e.comments[key], " ") }

func halts(args ...string) (stdout, stderr string, status int) {
	var out, errors bytes.Buffer
	status = cli.Run(args, &out, &errors)
	return out.String(), errors.String(), status
}

func analyse(t *testing.T, args ...string) *report.Report {
	t.Helper()
	stdout, stderr, status := halts(append([]string{"--format", "json"}, args...)...)
	var r report.Report
	if err := json.Unmarshal([]byte(stdout), &r); err != nil || status != r.ExitStatus() {
		t.Fatalf("exit status %d: %v\n%s%s", status, err, stdout, stderr)
	}
	return &r
}

func meets(got report.Verdict, want string) bool {
	excluded, negated := strings.CutPrefix(want, "not-")
	return negated && string(got) != excluded || string(got) == want
}

func (e example) checkVerdicts(t *testing.T, r *report.Report) {
	t.Helper()
	if !meets(r.Termination.Verdict, e.comment("termination")) || !meets(r.MemorySafety.Verdict, e.comment("memory safety")) {
		t.Errorf("want termination %s and memory safety %s, got\n%s", e.comment("termination"), e.comment("memory safety"), r.Text(report.Style{}))
	}
}

func (e example) checkFunctions(t *testing.T, r *report.Report) {
	t.Helper()
	got := map[string]string{}
	for _, f := range r.Functions {
		switch f.Outcome {
		case report.Safe:
			got[f.Name] = "safe"
		case report.SafeIf:
			got[f.Name] = "if " + strings.Join(f.Requires, "; ")
		default:
			got[f.Name] = "not safe"
		}
	}
	for _, line := range e.comments["function"] {
		if name, want, _ := strings.Cut(line, " "); got[name] != want {
			t.Errorf("%s: got %q, want %q", name, got[name], want)
		}
	}
}

func eachExample(t *testing.T, wanted func(example) bool, test func(*testing.T, example)) {
	for _, e := range slices.DeleteFunc(examples(t), func(e example) bool { return !wanted(e) }) {
		t.Run(strings.TrimPrefix(e.path, "testdata/"), func(t *testing.T) {
			t.Parallel()
			test(t, e)
		})
	}
}

func isAccepted(e example) bool { return e.comment("error") == "" }

// analyseBriefly makes every attempt of the plan on small budgets, and holds each graph and bound against real runs.
func (e example) analyseBriefly(t *testing.T, graphOnly bool) *report.Report {
	t.Helper()
	p, options, err := cli.Load(append(e.flags, e.path))
	if err != nil {
		t.Fatal(err)
	}
	options.GraphOnly, options.Steps = graphOnly, 100_000
	options.Audit = func(g *symex.Graph) error {
		_, err := represent.Check(g, 6, 30)
		return err
	}
	options.AuditBounds = func(r cost.Runtime) error { return represent.CheckBounds(r, 60) }
	options.AuditMost = func(b cost.EntryBounds) error { return represent.CheckMost(b, 60, 200_000) }
	r, err := prover.Analyse(p, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestExamples(t *testing.T) {
	eachExample(t, isAccepted, func(t *testing.T, e example) {
		var r *report.Report
		if isAnswered(e) {
			r = analyse(t, append(e.flags, e.path)...)
		} else {
			r = e.analyseBriefly(t, false) // an unknown takes the full budgets many seconds
		}
		e.checkVerdicts(t, r)
		e.checkFunctions(t, r)
		for _, part := range e.comments["says"] {
			if !strings.Contains(r.Text(report.Style{}), part) {
				t.Errorf("the report does not say %q:\n%s", part, r.Text(report.Style{}))
			}
		}
	})
}

func TestBadInput(t *testing.T) {
	eachExample(t, func(e example) bool { return !isAccepted(e) }, func(t *testing.T, e example) {
		stdout, stderr, status := halts(append(e.flags, e.path)...)
		if status != report.ExitBadInput || stdout != "" || !strings.Contains(stderr, e.comment("error")) {
			t.Errorf("want exit status 2 and %q, got %d and\n%s%s", e.comment("error"), status, stdout, stderr)
		}
	})
}

// A counterexample can hide a rule that proves too much, by being found first. So every attempt's graph
// must fail on its own.
func TestGraphsAloneProveNothingFalse(t *testing.T) {
	isFalse := func(verdict string) bool { return verdict == "refuted" || verdict == "not-proved" }
	eachExample(t, func(e example) bool { return e.isRechecked() && isFalse(e.comment("termination")) }, func(t *testing.T, e example) {
		r := e.analyseBriefly(t, true)
		if r.Termination.Verdict == report.Proved || r.MemorySafety.Verdict == report.Proved && isFalse(e.comment("memory safety")) {
			t.Errorf("a wrong proof:\n%s", r.Text(report.Style{}))
		}
	})
}

func TestGraphsAndBoundsHoldForRealRuns(t *testing.T) {
	eachExample(t, func(e example) bool { return e.isRechecked() && e.comment("termination") == "proved" }, func(t *testing.T, e example) {
		if r := e.analyseBriefly(t, true); r.ExitStatus() == report.ExitRefuted {
			t.Errorf("a graph alone refutes:\n%s", r.Text(report.Style{}))
		}
	})
}

// A system that halts writes has the loop's runs and more, so a loop that repeats must not be proved in it.
func TestEmittedSystemsReadBack(t *testing.T) {
	eachExample(t, func(e example) bool {
		return isAnswered(e) && (strings.Contains(e.path, "core") || strings.Contains(e.path, "systems")) && e.comment("memory safety") == "proved"
	}, func(t *testing.T, e example) {
		text, stderr, _ := halts(append(e.flags, "--emit", "its", e.path)...)
		system := example{path: filepath.Join(t.TempDir(), "system.ari")}
		if err := os.WriteFile(system.path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		got, want := system.analyseBriefly(t, false).Termination.Verdict, e.comment("termination")
		if got == report.Proved && want == "refuted" || filepath.Ext(e.path) == ".ari" && !meets(got, want) {
			t.Errorf("%s, for\n%s%s", got, text, stderr)
		}
	})
}

// The IR that halts writes does not name what is not modelled, but it must still show that a thread starts.
func TestEmittedIRKeepsThreads(t *testing.T) {
	text, _, _ := halts("--target", "x86_64", "--emit", "ir", "testdata/pitfalls/counter_that_a_thread_is_given.c")
	path := filepath.Join(t.TempDir(), "thread.ll")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if got, stderr, _ := halts(path); !strings.Contains(got, "1 loop: 1 is not decided") {
		t.Errorf("%s%s", got, stderr)
	}
}

func isAnswered(e example) bool {
	return e.comment("termination") == "proved" || e.comment("termination") == "refuted" || e.comment("memory safety") == "refuted"
}

var everyExample = flag.Bool("every", false, "give every example to each test that repeats them, and not just a share")

// isInShare reports whether an example is in one of so many shares, which are about equal.
func (e example) isInShare(share, shares int) bool {
	return *everyExample || int(crc32.ChecksumIEEE([]byte(e.path))%uint32(shares)) == share
}

// isRechecked reports whether the dear second looks at the examples take this one. CI gives them all.
func (e example) isRechecked() bool { return testtool.IsCI() || e.isInShare(0, 4) }

func isAnsweredQuickly(e example) bool { return isAnswered(e) && e.comment("slow") == "" }

func TestReportIsTheSameForAnyJobs(t *testing.T) {
	eachExample(t, func(e example) bool { return e.isInShare(0, 3) && isAnsweredQuickly(e) }, func(t *testing.T, e example) {
		one, _, _ := halts(append(e.flags, "--jobs", "1", e.path)...)
		if four, _, _ := halts(append(e.flags, "--jobs", "4", e.path)...); one != four {
			t.Errorf("one job:\n%s\nfour:\n%s", one, four)
		}
	})
}

func TestClangsIRGivesTheSameVerdicts(t *testing.T) {
	for share, clang := range []string{"clang-14", "clang-19", "clang-22"} {
		t.Run(clang, func(t *testing.T) {
			clang := testtool.Compiler(t, clang, "-S")
			eachExample(t, func(e example) bool {
				needsSource := regexp.MustCompile("math|--target|--contracts").MatchString(e.comment("flags"))
				isAlike := filepath.Ext(e.path) == ".c" && e.comment("differs in IR") == "" && !needsSource
				return e.isInShare(share, 3) && isAnsweredQuickly(e) && isAlike
			}, func(t *testing.T, e example) {
				ir := filepath.Join(t.TempDir(), "program.ll")
				if out, err := exec.Command(clang, "-std=gnu99", "-w", "-O0", "-S", "-emit-llvm", "-o", ir, e.path).CombinedOutput(); err != nil {
					t.Fatalf("%v\n%s", err, out)
				}
				e.checkVerdicts(t, analyse(t, append(e.flags[2:], ir)...))
			})
		})
	}
}

func TestHarnessReplaysTheRun(t *testing.T) {
	gcc := testtool.Compiler(t, "gcc", "-fsanitize=address,undefined")
	eachExample(t, func(e example) bool {
		return strings.HasPrefix(e.path, "testdata/harness")
	}, func(t *testing.T, e example) {
		harness, binary := filepath.Join(t.TempDir(), "harness.c"), filepath.Join(t.TempDir(), "replay")
		if _, stderr, status := halts(append(e.flags, "--harness", harness, e.path)...); status != report.ExitRefuted || stderr != "" {
			t.Fatalf("exit status %d: %s", status, stderr)
		}
		if out, err := exec.Command(gcc, "-O0", "-w", "-fsanitize=address,undefined", "-o", binary, e.path, harness).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		complaint, limit := "ERROR: AddressSanitizer", time.Minute
		if e.comment("termination") == "refuted" {
			limit = time.Second
		} else if e.comment("memory safety") == "proved" {
			complaint = "signed integer overflow"
		}
		patience, cancel := context.WithTimeout(t.Context(), limit)
		defer cancel()
		out, _ := exec.CommandContext(patience, binary).CombinedOutput()
		if hangs := limit == time.Second; hangs && patience.Err() == nil || !hangs && !strings.Contains(string(out), complaint) {
			t.Errorf("the compiled program does not misbehave:\n%s", out)
		}
	})
}
