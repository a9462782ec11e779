package page

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"halts/internal/report"
)

func taskOf(file string, findings ...report.Finding) Task {
	yes := report.Property{Verdict: report.Proved}
	return Task{file, &report.Report{File: file, Status: new(int), Termination: yes, MemorySafety: yes, Findings: findings}}
}

func loop(file string, line int32, outcome report.Outcome) report.Finding {
	f := report.Finding{Kind: report.Loop, Location: report.Location{File: file, Line: line, Column: 1}, Function: "f", Outcome: outcome}
	f.Verdict = map[report.Outcome]report.Verdict{report.Ends: report.Proved, report.Hangs: report.Refuted}[outcome]
	f.Message = "loop " + string(outcome)
	return f
}

// pageOf returns the page for some tasks, and the data that a browser finds in it.
func pageOf(t *testing.T, tasks ...Task) (text string, data catalogue) {
	t.Helper()
	text, err := WriteTasks(tasks[0].Name, "some", tasks)
	if err != nil {
		t.Fatal(err)
	}
	return text, dataOf(t, text)
}

func dataOf(t *testing.T, text string) (data catalogue) {
	t.Helper()
	_, rest, _ := strings.Cut(text, `type="application/json">`)
	rest, _, _ = strings.Cut(rest, "</script")
	if err := json.Unmarshal([]byte(rest), &data); err != nil {
		t.Fatal(err)
	}
	return data
}

// expect compares the outcome, standing, message and facts of each item.
func expect(t *testing.T, data catalogue, want ...string) {
	t.Helper()
	var got []string
	for _, x := range data.Items {
		got = append(got, fmt.Sprintf("%s|%s|%s|%v", x.Outcome, x.Standing, x.Message, x.Facts))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func writeFile(t testing.TB, text string) string {
	path := filepath.Join(t.TempDir(), "a.c")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestHeaderHasItsGravestAnswerOnce(t *testing.T) {
	isNew, known := loop("x.h", 1, report.Open), loop("src/../x.h", 1, report.Hangs)
	isNew.Baseline, known.Baseline = report.New, report.Known
	text, data := pageOf(t, taskOf("a.c", isNew), taskOf("b.c", known), taskOf("c.c", known))
	expect(t, data, "hangs|new|loop hangs|[{Found in [b.c c.c]} {Other tasks say [a.c: loop open]}]")
	if !strings.Contains(text, "<p>1 loop: 1 hangs</p>") || len(data.Files) != 4 {
		t.Errorf("the loop or its file is not counted once: %d files", len(data.Files))
	}
	if !data.Files[0].Elsewhere || data.Files[3].Elsewhere {
		t.Error("want a.c, and not the header, to point to a problem in another file")
	}
}

func TestLoopsOfOneMacroStayApart(t *testing.T) {
	_, data := pageOf(t, taskOf("a.c", loop("a.c", 1, report.Ends), loop("a.c", 1, report.Open)))
	expect(t, data, "open||loop open|[]", "proved||loop ends|[]")
}

func TestTasksWithoutFindings(t *testing.T) {
	broken, stopped, better := taskOf("a.c"), taskOf("b.c"), taskOf("c.c")
	broken.Error, broken.Baseline = "a.c:3:1: error: no such type", &report.Comparison{Known: 1}
	stopped.Termination = report.Property{Verdict: report.Unknown, Reason: "interrupted"}
	stopped.MemorySafety, stopped.Baseline = stopped.Termination, &report.Comparison{New: 1}
	elsewhere := writeFile(t, "not an input")
	better.Baseline = &report.Comparison{Mended: []report.Mended{{Location: report.Location{File: elsewhere, Line: 1}, Message: "loop hangs"}}}
	text, data := pageOf(t, broken, stopped, better)
	expect(t, data, "error|known|no such type|[]", "open|new|interrupted|[]", "mended|mended|loop hangs|[{In the baseline ["+elsewhere+":1]} {Found in [c.c]}]")
	if !strings.Contains(text, "1 new, 0 worse, 1 known, 1 mended") || strings.Contains(text, "not an input") {
		t.Error("want the counts, and no text of a file that only the baseline names")
	}
	better.Baseline.Mended[0].File = "/old/checkout/c.c"
	if _, data = pageOf(t, better); len(data.Files) != 1 {
		t.Error("the task's file is listed under the baseline's name too")
	}
}

func TestFunctionsAndBounds(t *testing.T) {
	bounded := loop("a.c", 2, report.EndsIf)
	bounded.Requires, bounded.MaxIterations = []string{"step > 0"}, "n"
	task := taskOf("a.c", bounded)
	task.Functions = []report.Function{{Name: "f", Location: bounded.Location, Outcome: report.SafeIf, Requires: []string{"n < 9"}, Accepted: true}}
	_, data := pageOf(t, task)
	expect(t, data,
		"conditional||loop ends_if|[{Conditions [step > 0]} {Bound [loop: at most n iterations each time that it is entered, on the same conditions]}]",
		"proved||f is safe under its contract: n < 9|[{Contract [n < 9]}]")
}

func TestUsersTextStaysText(t *testing.T) {
	const hostile, shown = "</script><!--<script>\"'&<img>\u202e\u2066\x1b", "</script><!--<script>\"'&<img>\ufffd\ufffd\ufffd"
	path := writeFile(t, hostile)
	f := loop(hostile, 1, report.Hangs)
	f.Function, f.Message, f.Hint, f.Requires = hostile, hostile, hostile, []string{hostile}
	f.Counterexample = &report.Counterexample{Condition: hostile, Steps: []report.Step{{Location: report.Location{File: path, Line: 1}, Message: hostile}}}
	task, broken := taskOf(hostile, f), taskOf("b"+hostile)
	task.Assumptions, task.Termination.Reason, broken.Error = []string{hostile}, hostile, hostile
	task.Pictures = []report.Picture{{Function: hostile, Nodes: []report.Node{{Title: hostile, IsEntry: true, State: []string{hostile}}}}}
	many, _ := pageOf(t, task, broken)
	one, err := Write(hostile, task.Report, []string{hostile})
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{many, one} {
		for _, part := range []string{"<!--", "<img", "\u202e", "\u2066", "\x1b", `\u202e`, `\u001b`} {
			if strings.Contains(text, part) {
				t.Errorf("the page has %q", part)
			}
		}
		if strings.Count(text, "<script") != 2 || strings.Count(text, "</script") != 2 {
			t.Error("the page has other scripts than its data and its code")
		}
		data := dataOf(t, text)
		x := data.Items[len(data.Items)-1]
		for _, got := range []string{data.Files[x.File].Name, x.Function, x.Message, x.Steps[0].Message, data.Files[x.Steps[0].File].Passages[0].Lines[0]} {
			if got != shown {
				t.Errorf("got %q, want %q", got, shown)
			}
		}
	}
}

func TestLongFileIsShownAroundItsFindings(t *testing.T) {
	path := writeFile(t, strings.Repeat("x\n", wholeFile+1))
	_, data := pageOf(t, taskOf(path, loop(path, 2, report.Open), loop(path, 1000, report.Open), loop(path, 1010, report.Open), loop(path, 9999, report.Open)))
	var got [][2]int
	for _, p := range data.Files[0].Passages {
		got = append(got, [2]int{p.First, p.First + len(p.Lines) - 1})
	}
	if want := [][2]int{{1, 32}, {970, 1040}}; !slices.Equal(got, want) {
		t.Errorf("got the lines %v, want %v", got, want)
	}
}

// manyLoops returns tasks with 5,000 loops in all. Each has 20 lines, and every fifth a counterexample of 64 steps.
func manyLoops(t testing.TB, files int) (tasks []Task) {
	kinds := []report.Outcome{report.Ends, report.EndsIf, report.Waits, report.Hangs, report.Open}
	for range files {
		task := taskOf(writeFile(t, strings.Repeat("  for (int i = 0; i < length; i += step) { sum += data[i]; }\n", 20*5000/files)))
		for i := range 5000 / files {
			f := loop(task.File, int32(20*i+1), kinds[(i+len(tasks))%len(kinds)])
			if f.Function = fmt.Sprint("function", i/2); f.Outcome == report.Hangs {
				step := report.Step{Location: f.Location, Message: "`for (int i = 0; i < length; i += step) {`, with i = 0, step = 0"}
				f.Counterexample = &report.Counterexample{Steps: slices.Repeat([]report.Step{step}, 64)}
			}
			task.Findings = append(task.Findings, f)
		}
		tasks = append(tasks, task)
	}
	return tasks
}

func BenchmarkPageOf5000Loops(b *testing.B) {
	tasks := manyLoops(b, 250)
	for b.Loop() {
		if _, err := WriteTasks("many", "some", tasks); err != nil {
			b.Fatal(err)
		}
	}
}
