package page

import (
	"path/filepath"
	"slices"

	"halts/internal/report"
)

// The outcomes that a reader can filter by. They are the same for loops, functions and faults.
const (
	failed      = "error" // the task has no result
	hangs       = "hangs"
	refuted     = "refuted"
	open        = "open"
	waits       = "waits"
	conditional = "conditional"
	proved      = "proved"
	mended      = "mended" // it is a problem only in the baseline; this is its standing too
)

// outcomes has the gravest first.
var outcomes = []string{failed, hangs, refuted, open, waits, conditional, mended, proved}

// The kinds of item that are no findings.
const (
	functionKind report.Kind = "function"
	taskKind     report.Kind = "task" // a problem of a program as a whole
	mendedKind   report.Kind = "baseline"
)

// item is one entry of the page's list.
type item struct {
	place
	Kind     report.Kind     `json:"kind"`
	Function string          `json:"function"`
	Outcome  string          `json:"outcome"`
	Standing report.Standing `json:"standing,omitempty"`
	Message  string          `json:"message"`
	Facts    []fact          `json:"facts,omitempty"`
	Steps    []step          `json:"steps,omitempty"`

	finding *report.Finding // what it is made from, if from either
	entry   *report.Function
	answers []answer // of each task that has it
}

// place is a location, whose file the catalogue gives a number.
type place struct {
	File   int   `json:"file"`
	Line   int32 `json:"line"`
	Column int32 `json:"column"`
	path   string
}

func at(l report.Location) place { return place{Line: l.Line, Column: l.Column, path: l.File} }

// fact is a heading of an item's details, with its lines.
type fact struct {
	Name  string   `json:"name"`
	Texts []string `json:"texts"`
}

type step struct {
	place
	Message string `json:"message"`
}

// tell adds a fact, unless there is nothing to say.
func (x *item) tell(name string, texts ...string) {
	texts = printable(texts)
	if len(texts) > 0 {
		x.Facts = append(x.Facts, fact{name, texts})
	}
}

// itemsOf returns all that a report says. What has no place of its own goes to the file.
func itemsOf(r *report.Report, file string) (items []*item) {
	if r.Error != "" {
		return []*item{failureOf(r)}
	}
	bounds := boundsOf(r)
	for _, f := range r.Findings {
		x := itemOfFinding(r, f)
		if f.Outcome != "" {
			x.tell("In a whole run", bounds[f.Location]...)
		}
		items = append(items, x)
	}
	for _, f := range functionsOf(r) {
		items = append(items, itemOfFunction(f))
	}
	items = append(items, unexplained(r, file, items)...)
	if r.Baseline != nil {
		for _, m := range r.Baseline.Mended {
			items = append(items, itemOfMended(m, r.File, file))
		}
	}
	return items
}

// functionsOf returns the entries that get an item. Of many tasks each entry does, so that the page counts them all.
func functionsOf(r *report.Report) []report.Function {
	if r.Status != nil || r.Baseline != nil {
		return r.Functions
	}
	return r.ShownFunctions()
}

func itemOfFinding(r *report.Report, f report.Finding) *item {
	x := &item{place: at(f.Location), Kind: f.Kind, Function: f.Function, Standing: f.Baseline, Message: f.Describe(), finding: &f}
	switch {
	case f.Outcome == report.EndsIf:
		x.Outcome = conditional
	case f.Outcome == report.Waits:
		x.Outcome = waits
	case f.Outcome == report.Hangs:
		x.Outcome = hangs
	default:
		x.Outcome = outcomeOf(f.Verdict)
	}
	x.tell("Conditions", f.Requires...)
	x.tell("Waits on", f.WaitsOn...)
	x.tell("Bound", f.DescribeMost())
	x.tell("Cause", f.Cause)
	x.tell("Hint", f.Hint)
	x.addRun(r.CounterexampleOf(f), f)
	return x
}

func outcomeOf(v report.Verdict) string {
	switch v {
	case report.Proved:
		return proved
	case report.Refuted:
		return refuted
	}
	return open
}

func itemOfFunction(f report.Function) *item {
	x := &item{place: at(f.Location), Kind: functionKind, Function: f.Name, Standing: f.Baseline, Message: f.Describe(), entry: &f}
	x.Outcome = outcomeOf(f.Verdict())
	if f.IsCondition() {
		x.Outcome = conditional
		x.tell("Conditions", f.Requires...)
		x.tell("Hint", report.ContractsHint)
	} else {
		x.tell("Contract", f.Requires...)
	}
	x.tell("Keeps", f.Keeps...)
	x.tell("Contracts that would settle it", f.SettledBy...)
	if c := f.Counterexample; c != nil {
		x.addRun(c, report.Finding{Location: c.Location, Message: f.Message})
	}
	return x
}

// addRun adds the steps of a counterexample, if there is one.
func (x *item) addRun(c *report.Counterexample, end report.Finding) {
	if c == nil {
		return
	}
	for _, s := range c.StepsTo(end) {
		x.Steps = append(x.Steps, step{at(s.Location), report.Printable(s.Message)})
	}
	x.tell("It repeats while", c.Condition)
	if c.Overflows && end.Kind != report.Overflow {
		x.tell("Note", "this run overflows a signed integer, which is undefined in C")
	}
}

// boundsOf returns what --complexity says of each loop and recursion.
func boundsOf(r *report.Report) map[report.Location][]string {
	bounds := map[report.Location][]string{}
	if r.Complexity != nil {
		for _, entry := range r.Complexity.Entries {
			for _, cycle := range entry.Cycles {
				bounds[cycle.Location] = append(bounds[cycle.Location], "in a call of "+entry.Function+": "+cycle.Describe("rounds"))
			}
		}
	}
	return bounds
}

// failureOf returns the item of a task that has no result. It stays with the task's file even if the error is in a header.
func failureOf(r *report.Report) *item {
	x := &item{place: place{path: r.File}, Kind: taskKind, Outcome: failed, Standing: standingOfRest(r, nil), Message: r.Error}
	if where, text := report.PlaceOfError(r); report.RealPath(where.File) == report.RealPath(r.File) {
		x.place, x.Message = at(where), text
	}
	return x
}

// unexplained returns an item for each verdict that no other item accounts for, as after a timeout in the parser.
func unexplained(r *report.Report, file string, items []*item) (more []*item) {
	for _, p := range r.Properties() {
		explains := func(x *item) bool { return x.Outcome != proved }
		if p.Verdict == report.Proved || p.Verdict == report.Assumed || slices.ContainsFunc(items, explains) {
			continue
		}
		if !slices.ContainsFunc(more, func(x *item) bool { return x.Message == p.Reason }) {
			more = append(more, &item{
				place:    place{path: file},
				Kind:     taskKind,
				Outcome:  outcomeOf(p.Verdict),
				Standing: standingOfRest(r, items),
				Message:  p.Reason,
			})
		}
	}
	return more
}

// standingOfRest returns the standing of a problem that the baseline counts, but that has no finding to carry it.
func standingOfRest(r *report.Report, items []*item) report.Standing {
	if r.Baseline == nil {
		return ""
	}
	counts := map[report.Standing]int{}
	for _, x := range items {
		counts[x.Standing]++
	}
	switch {
	case r.Baseline.New > counts[report.New]:
		return report.New
	case r.Baseline.Worse > counts[report.Worse]:
		return report.Worse
	}
	return report.Known
}

// itemOfMended gives no line, since that of the baseline may hold other code by now. The baseline may be from
// another checkout, so a path that ends in the name of the task's file stands for that file.
func itemOfMended(m report.Mended, task, file string) *item {
	x := &item{place: place{path: file}, Kind: mendedKind, Function: m.Function, Outcome: mended, Standing: mended, Message: m.Message}
	if m.File != "" {
		x.path = m.File
		x.tell("In the baseline", m.Location.String())
	}
	if task != "" && filepath.Base(m.File) == filepath.Base(task) {
		x.path = task
	}
	return x
}
