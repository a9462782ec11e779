package drive_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"halts/internal/digraph"
	"halts/internal/testtool"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/load"
	"halts/symex/drive"
)

// In these files the line of a cycle says whether it "hangs", and what it "waits on". No other does either.
var examples = []string{"buffers.c", "records.c", "outside.c", "main.c"}

type example struct {
	*drive.Searcher
	path    string
	program *llvm.Program
	cycles  []drive.Cycle
}

func open(t *testing.T, name string, others ...string) example {
	t.Helper()
	path, _ := filepath.Abs(filepath.Join("testdata", name))
	return openFiles(t, append([]string{path}, others...)...)
}

func openFiles(t *testing.T, paths ...string) example {
	t.Helper()
	p, err := load.Files(paths, load.Options{})
	if err != nil {
		t.Fatal(err)
	}
	e := example{path: paths[0], program: p}
	var entries []*llvm.Function
	for _, f := range p.Functions {
		if f.HasBody() && !f.Model {
			if e.cycles = append(e.cycles, cycles(f)...); !f.Static {
				entries = append(entries, f)
			}
		}
	}
	e.Searcher = drive.New(p, llvm.Semantics{}, entries)
	return e
}

func cycles(f *llvm.Function) (all []drive.Cycle) {
	successors := func(i int) (next []int) {
		for _, b := range f.Blocks[i].Succs {
			next = append(next, b.Index)
		}
		return next
	}
	for _, component := range digraph.Components(len(f.Blocks), []int{0}, successors) {
		for _, i := range component {
			b := f.Blocks[i]
			if b.Loop.Line > 0 && digraph.HasCycle(component, successors) {
				all = append(all, drive.Cycle{Function: f, Head: b})
			}
			if slices.ContainsFunc(b.Instrs, func(in *llvm.Instr) bool { return in.Callee() == f }) {
				all = append(all, drive.Cycle{Function: f, Head: f.Blocks[0]})
			}
		}
	}
	return all
}

func (e example) cycle(function string) drive.Cycle {
	return e.cycles[slices.IndexFunc(e.cycles, func(c drive.Cycle) bool { return c.Function.Source == function })]
}

// comment returns what the line of a cycle says.
func (e example) comment(t *testing.T, c drive.Cycle) string {
	text, err := os.ReadFile(e.path)
	if err != nil {
		t.Fatal(err)
	}
	pos := c.Head.Loop
	if c.Head.Index == 0 {
		pos = c.Function.Pos
	}
	_, comment, _ := strings.Cut(strings.Split(string(text), "\n")[pos.Line-1], "// ")
	return comment
}

func budget() *lia.Budget { return lia.NewBudget(60_000, nil) }

func show(r *drive.Run) string {
	if r == nil {
		return "no hang"
	}
	var arguments []string
	for _, a := range r.Arguments {
		arguments = append(arguments, a.Name+" = "+a.Value)
	}
	return fmt.Sprintf("%s(%s): %s", r.Entry.Source, strings.Join(arguments, ", "), r.Reason)
}

func TestHangsAndWaits(t *testing.T) {
	for _, name := range examples {
		e := open(t, name)
		for _, c := range e.cycles {
			t.Run(name+"/"+c.Function.Source, func(t *testing.T) {
				t.Parallel()
				comment := e.comment(t, c)
				run := e.Hang(c, budget())
				if strings.HasPrefix(comment, "hangs") != (run != nil) {
					t.Errorf("got %s, and the comment is %q", show(run), comment)
				}
				if again := e.Hang(c, budget()); show(again) != show(run) {
					t.Errorf("got %s, and then %s", show(run), show(again))
				}
				got := ""
				if wait := e.Wait(c, budget()); wait != nil {
					got = strings.Join(wait.On, " and ")
				}
				if _, want, _ := strings.Cut(comment, "waits on "); got != want {
					t.Errorf("it waits on %q, want %q", got, want)
				}
				if run != nil && got != "" && !run.Outside {
					t.Error("it waits, but its hang takes nothing from outside")
				}
			})
		}
	}
}

func TestArgumentsAndReasons(t *testing.T) {
	for file, wants := range map[string]map[string]string{
		"buffers.c": {
			"count_records": "count_records(packet = {0x00, 0x00}, length = 2): packet[at + 1] is 0, so at stays 0",
			"find":          "find(record = {0x00, 0x01}, stop = record + 2): record[0] is 0, so record stays where it is",
			"all_zero": "all_zero(bytes = {[255] = 0x00}, width = 256): " +
				"width is 256 and bytes[k] is 0, so k comes back to 0 after 256 rounds",
			"strip": `strip(text = "#"): *text is '#' and text[1] is 0, so nothing changes`,
		},
		"records.c": {
			"take": "take(given = &(struct message){.body = {0x00}, .size = 1, .kind = 5, .live = 1}): " +
				"m.body[at] is 0, so at stays 0",
			"by_value":    "by_value(m = (struct message){.size = 5}): m.seen is 0, so m.size stays 5",
			"by_exported": "by_exported(exported_step = 0): exported_step is 0, so i stays 0",
			"pad":         "pad_both(m = &(struct message){.body = {0x50, 0x00}, .size = 1}): unit is 0, so wanted stays 1",
			"follow":      "follow(links = {0x00}, at = 0): links[at] is 0, so follow is called again in the same state",
		},
		"outside.c": {
			"delay": "delay(n = 1): the result of ticks() is 0, start is 0 and n is 1, so nothing changes",
			"flush": "flush(u = &(struct uart){0}): u->status is 0, so nothing changes",
		},
	} {
		e := open(t, file)
		for function, want := range wants {
			if got := show(e.Hang(e.cycle(function), budget())); got != want {
				t.Errorf("%s:\n got %s\nwant %s", function, got, want)
			}
		}
	}
}

// Each harness must still be running when it is ended, or have filled the stack by its recursion.
func TestHarnesses(t *testing.T) {
	gcc := testtool.Compiler(t, "gcc", "-fsanitize=address")
	for _, name := range examples {
		e := open(t, name)
		for _, c := range e.cycles {
			if !strings.HasPrefix(e.comment(t, c), "hangs") {
				continue
			}
			t.Run(name+"/"+c.Function.Source, func(t *testing.T) {
				t.Parallel()
				checkHarness(t, gcc, e, c)
			})
		}
	}
}

func TestHarnessBesideNamesakes(t *testing.T) {
	const other = "testdata/apart/step.c"
	e := open(t, "apart/walk.c", other)
	checkHarness(t, testtool.Compiler(t, "gcc", "-fsanitize=address"), e, e.cycle("walk"), other)
}

func checkHarness(t *testing.T, gcc string, e example, c drive.Cycle, others ...string) {
	run, binary := e.Hang(c, budget()), filepath.Join(t.TempDir(), "harness")
	if run == nil {
		t.Fatal("no hang")
	}
	harness := run.Harness(append(others, e.path))
	if command := strings.Join(append([]string{"THIS_FILE.c"}, others...), " ") + " &&"; !strings.Contains(harness, command) {
		t.Errorf("want %q in\n%s", command, harness)
	}
	compile := exec.Command(gcc, append([]string{"-w", "-fsanitize=address", "-o", binary, "-xc", "-"}, others...)...)
	compile.Stdin = strings.NewReader(harness)
	if out, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s\n%s", err, out, harness)
	}
	limit, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	out, err := exec.CommandContext(limit, binary).CombinedOutput()
	overflows := c.Head.Index == 0 && strings.Contains(string(out), "stack-overflow")
	if !overflows && (limit.Err() == nil || strings.Contains(string(out), "ERROR")) {
		t.Errorf("it ends with %v:\n%s\n%s", err, out, harness)
	}
}

func TestWaitsByRefills(t *testing.T) {
	e := open(t, "refills.c")
	for _, c := range e.cycles {
		got := ""
		if wait := e.WaitByRefills(c, budget()); wait != nil {
			got = "waits on " + strings.Join(wait.On, " and ")
		}
		if want := e.comment(t, c); got != want || e.Wait(c, budget()) != nil {
			t.Errorf("%s: got %q, want %q, and no wait without refills", c.Function.Source, got, want)
		}
	}
}

// Of a thousand choices in each round, only the innermost can keep the counter as it is.
func TestHangDeepInCalls(t *testing.T) {
	const depth = 1000
	text := "int choose(void);\nstatic void f0(int *n) { if (!choose()) --*n; }\n"
	for i := range depth {
		text += fmt.Sprintf("static void f%d(int *n) { f%d(n); if (choose()) f%[2]d(n); }\n", i+1, i)
	}
	path := filepath.Join(t.TempDir(), "deep.c")
	if err := os.WriteFile(path, fmt.Appendf(nil, "%svoid drain(int n) { while (n > 0) f%d(&n); }\n", text, depth), 0o600); err != nil {
		t.Fatal(err)
	}
	if e := openFiles(t, path); e.Hang(e.cycle("drain"), budget()) == nil {
		t.Error("no hang")
	}
}

func TestPasses(t *testing.T) {
	e := open(t, "passes.c")
	pointer, integer := e.program.Target.Pointer(), llvm.Signed(32)
	number := func(n int64) llvm.Quantity { return llvm.Quantity{Parameter: -1, Constant: lia.Int(n)} }
	member := func(offset int64, t llvm.Type) llvm.Quantity {
		return llvm.Quantity{Reads: []llvm.Read{{Offset: offset, Type: t}}}
	}
	given := func(left llvm.Quantity, op llvm.Op, right llvm.Quantity) []llvm.Comparison {
		return []llvm.Comparison{{Op: op, Left: left, Right: right}}
	}
	n, step := llvm.Quantity{Parameter: 0}, llvm.Quantity{Parameter: 1}
	cursor, end, stride := member(0, pointer), member(pointer.Size(), pointer), member(2*pointer.Size(), integer)
	limit := member(0, integer)
	isLimit := func(g *llvm.Global) bool { return g.Source == "limit" }
	limit.Parameter, limit.Global = -1, e.program.Globals[slices.IndexFunc(e.program.Globals, isLimit)]
	for i, c := range []struct {
		cycle, from string
		given       []llvm.Comparison
		want        bool
	}{
		{"count", "count", nil, true},
		{"count", "count", given(number(0), llvm.Less, step), true},
		{"count", "count", given(n, llvm.LessEqual, number(0)), false},    // it never goes round
		{"count", "count", given(n, llvm.LessEqual, step), false},         // just once, though others go twice
		{"count", "count", given(step, llvm.Equal, number(0)), false},     // it never leaves
		{"count", "count_many", given(n, llvm.Less, number(1020)), true},  // from a caller
		{"count", "count_many", given(n, llvm.Less, number(1000)), false}, // it never gets there
		{"count", "skip", nil, false},
		{"skip", "skip", slices.Concat(given(cursor, llvm.LessEqual, end), given(number(0), llvm.Less, stride)), true},
		{"skip", "skip", given(cursor, llvm.Equal, end), false},
		{"skip", "skip", given(n, llvm.NotEqual, number(0)), true},
		{"up_to_limit", "up_to_limit", given(number(10), llvm.Less, limit), true},
		{"up_to_limit", "up_to_limit", given(limit, llvm.Less, number(2)), false},
		{"once", "once", given(number(0), llvm.Less, n), true}, // no run goes twice
		{"for_ever", "for_ever", nil, false},
		{"depth", "depth", given(number(0), llvm.LessEqual, n), true},
		{"depth", "depth", given(n, llvm.LessEqual, number(1)), false},
	} {
		if got := e.Passes(e.cycle(c.cycle), e.program.Function(c.from), c.given, budget()); got != c.want {
			t.Errorf("case %d, %s from %s: got %v", i, c.cycle, c.from, got)
		}
	}
}

func TestBudgets(t *testing.T) {
	e := open(t, "buffers.c")
	b := budget()
	if e.Wait(e.cycle("count_records"), b); b.Left() != budget().Left() {
		t.Error("a loop that takes nothing from outside costs steps to find no wait")
	}
	if run := e.Hang(e.cycle("all_zero"), lia.NewBudget(100, nil)); run != nil {
		t.Errorf("100 steps are enough for 256 rounds: %s", show(run))
	}
	b = lia.NewBudget(1<<30, nil)
	if e.Hang(e.cycle("by_float"), b); 1<<30-b.Left() > 10_000 {
		t.Errorf("a search with nothing left to try goes on for %d steps", 1<<30-b.Left())
	}
}
