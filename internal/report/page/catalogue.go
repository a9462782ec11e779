package page

import (
	"cmp"
	"fmt"
	"slices"

	"halts/internal/report"
)

// catalogue is the data of a page: the files, and each item once.
//
// Every task that includes a header reports its loops, perhaps by another path and, with other macros,
// with another answer. The gravest answer stands for all, and the others are among its facts.
type catalogue struct {
	Files []*file `json:"files"`
	Items []*item `json:"items"` // the gravest first

	numbers map[string]int // of the files, by each path that names them
	known   map[identity]*item
}

// identity is what tells an item from all others.
type identity struct {
	file         int
	line, column int32
	kind         report.Kind
	function     string
	words        string // of an item that has no line
	ordinal      int    // a macro can put several at one place
}

// answer is what one task says of an item.
type answer struct{ task, message string }

func newCatalogue() *catalogue {
	return &catalogue{Files: []*file{}, Items: []*item{}, numbers: map[string]int{}, known: map[identity]*item{}}
}

func (c *catalogue) numberOf(path string) int {
	if n, isKnown := c.numbers[path]; isKnown {
		return n
	}
	real := report.RealPath(path)
	if _, isKnown := c.numbers[real]; !isKnown {
		c.numbers[real] = len(c.Files)
		c.Files = append(c.Files, &file{Name: report.Printable(cmp.Or(path, "(no file)")), path: path})
	}
	c.numbers[path] = c.numbers[real]
	return c.numbers[path]
}

func (c *catalogue) fileOf(path string) *file { return c.Files[c.numberOf(path)] }

// add takes the items of one task.
func (c *catalogue) add(items []*item, task string) {
	seen := map[identity]int{}
	for _, x := range items {
		id := identity{file: c.numberOf(x.path), line: x.Line, column: x.Column, kind: x.Kind, function: x.Function}
		if x.Line == 0 {
			id.words = fmt.Sprint(x.Message, x.Facts)
		}
		seen[id]++
		id.ordinal, x.answers = seen[id], []answer{{task, x.Message}}
		if old := c.known[id]; old != nil {
			old.merge(x)
		} else {
			c.known[id], c.Items = x, append(c.Items, x)
		}
	}
}

// standings has the one that matters least first.
var standings = []report.Standing{"", report.Known, report.Worse, report.New}

// merge makes x the graver of two items. If either counts for the exit status, its standing says so.
func (x *item) merge(y *item) {
	answers, standing := append(x.answers, y.answers...), x.Standing
	if slices.Index(standings, y.Standing) > slices.Index(standings, standing) {
		standing = y.Standing
	}
	if gravestFirst(y, x) < 0 {
		*x = *y
	}
	x.answers, x.Standing = answers, standing
}

// gravestFirst orders by outcome, and then puts an item with a counterexample before one without.
func gravestFirst(x, y *item) int {
	return cmp.Or(slices.Index(outcomes, x.Outcome)-slices.Index(outcomes, y.Outcome), min(len(y.Steps), 1)-min(len(x.Steps), 1))
}

// finish makes the catalogue ready for the page, and returns the sentences that count its items.
func (c *catalogue) finish() []string {
	for _, x := range c.Items {
		c.locate(&x.place)
		for i := range x.Steps {
			c.locate(&x.Steps[i].place)
		}
		c.tellTasks(x)
		x.Function, x.Message = report.Printable(x.Function), report.Printable(x.Message)
	}
	slices.SortStableFunc(c.Items, func(x, y *item) int {
		return cmp.Or(gravestFirst(x, y), cmp.Compare(x.File, y.File), cmp.Compare(x.Line, y.Line))
	})
	readSources(c.Files)
	return c.counts()
}

// locate gives a place the number of its file, and has the page show its line.
func (c *catalogue) locate(p *place) {
	p.File = c.numberOf(p.path)
	if p.Line > 0 {
		f := c.Files[p.File]
		f.isShown, f.mentioned = true, append(f.mentioned, int(p.Line))
	}
}

// tellTasks says where an item comes from, unless that is just the task of its own file.
func (c *catalogue) tellTasks(x *item) {
	var same, others []string
	for _, a := range x.answers {
		if a.message == x.Message {
			same = append(same, a.task)
		} else {
			others = append(others, a.task+": "+a.message)
		}
	}
	if len(x.answers) > 1 || len(c.Files[x.File].Tasks) != 1 {
		x.tell("Found in", same...)
		x.tell("Other tasks say", others...)
	}
}

func (c *catalogue) counts() []string {
	var all report.Report
	standings := map[report.Standing]int{}
	for _, x := range c.Items {
		standings[x.Standing]++
		if x.finding != nil {
			all.Findings = append(all.Findings, *x.finding)
		} else if x.entry != nil {
			all.Functions = append(all.Functions, *x.entry)
		}
	}
	all.Summarise()
	counts := []string{all.SummaryLine(), all.FunctionsLine()}
	if standings[""] < len(c.Items) {
		change := report.Comparison{New: standings[report.New], Worse: standings[report.Worse], Known: standings[report.Known]}
		change.Mended = make([]report.Mended, standings[mended])
		counts = append(counts, "Against the baseline: "+change.Describe())
	}
	return printable(counts)
}
