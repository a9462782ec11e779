package fuzz

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"halts/internal/report"
)

// A loop that "terminates if" must end in each run that meets the printed conditions. A comparison
// becomes a test in the source, at the start of the function and before the loop. Any other condition
// denies the driver one liberty, and leaves it the rest: under "writes through out do not reach c->pos",
// no pointers overlap, but lists may still be rings.

// liberty is a set of the ways in which a library's driver may be unkind.
type liberty int

// The driver knows these by their numbers.
const (
	overlaps liberty = 1 << iota // pointers may lead into one another's objects
	meddles                      // unseen code and callbacks may write
	circles                      // a list may be a ring
	stops                        // a list may end in null. With both, its links are arbitrary
	boasts                       // unseen code may return more than it is asked for

	anyLiberty = 2*boasts - 1
)

// denials tells which liberties a condition takes away.
var denials = []struct {
	*regexp.Regexp
	liberty
	test string // of what the library itself may spoil before the loop
}{
	{regexp.MustCompile(`^writes through .* do not reach |^no other write overlaps `), overlaps, ""},
	{regexp.MustCompile(` do(es)? not (write|raise|lower) `), meddles, ""},
	{regexp.MustCompile(`^the (list|tree) at .* is finite$`), circles, " && all_reach(0)"},
	{regexp.MustCompile(`^the list at .* comes to list$`), stops, " && all_reach(list)"},
	{regexp.MustCompile(` returns at most its argument 2$`), boasts, ""},
}

var (
	comparison = regexp.MustCompile(`^\S+ [<>]=? \S+( - \d+)?$`)
	typeLimit  = regexp.MustCompile(`U?INT\d+_MAX`)
)

// readConditions returns what the conditions leave to the driver, and a C test for the comparisons.
// It reports whether the runs can be made to meet them all.
func readConditions(conditions []string) (left liberty, test string, ok bool) {
	left, test = anyLiberty, "1"
	for _, c := range conditions {
		isKnown := comparison.MatchString(c)
		test += when(isKnown, " && "+typeLimit.ReplaceAllString(c, "__${0}__"))
		for _, d := range denials {
			if d.MatchString(c) {
				left, test, isKnown = left&^d.liberty, test+d.test, true
			}
		}
		if !isKnown {
			return 0, "", false
		}
	}
	return left, test, left&(circles|stops) != 0
}

// falseCondition describes the first conditional proof that a run contradicts, if there is one.
func (j *Judgement) falseCondition(p *Program, r *report.Report) string {
	for _, f := range r.Findings {
		left, test, ok := readConditions(f.Requires)
		if f.Outcome != report.EndsIf || !ok {
			continue
		}
		program, err := p.translate(guarded(p.interpreted(), f, test))
		if err != nil {
			return fmt.Sprintf("line %d says %q, which is no C at the start of its function: %v", f.Line, f.Message, err)
		}
		t := newTruth(p.Semantics)
		t.addRuns(p, program, left)
		if run, found := t.seen[sighting{f.Line, stuck}]; found {
			return fmt.Sprintf("line %d says %q, but on %s, which meet that, the run stays in it for ever", f.Line, f.Message, run)
		}
		if _, found := t.seen[sighting{f.Line, reached}]; found || f.Kind == report.Recursion {
			j.Conditions++
		}
	}
	return ""
}

// guarded returns a text whose runs exit unless they pass the test, both where the finding's function
// starts and before its loop.
func guarded(text string, f report.Finding, test string) string {
	rows, guard := strings.Split(text, "\n"), "if (!("+test+")) exit(0); "
	if f.Kind == report.Loop {
		rows[f.Line-1] = guard + rows[f.Line-1]
	}
	for i, row := range slices.Backward(rows[:f.Line]) {
		if !strings.HasPrefix(row, " ") && strings.Contains(row, " "+f.Function+"(") {
			rows[i] = strings.Replace(row, "{", "{ "+guard, 1)
			break
		}
	}
	return strings.Join(rows, "\n")
}
