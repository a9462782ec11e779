package cli

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"halts/internal/report"
)

// table writes the results of the tasks as they come.
type table struct {
	*command
	width   int
	results []*report.Report
	said    map[string]bool // the notes that have been shown
}

func newTable(c *command, tasks []task) *table {
	t := &table{command: c, width: len("file"), said: map[string]bool{}}
	for _, task := range tasks {
		t.width = max(t.width, utf8.RuneCountInString(task.String()))
	}
	return t
}

// news returns a task's messages without the notes that an earlier task has given.
func (t *table) news(messages string) (text string) {
	for line := range strings.Lines(messages) {
		if !t.said[line] {
			text += line
		}
		t.said[line] = strings.HasPrefix(line, "halts: ")
	}
	return text
}

func isEmpty(r *report.Report) bool { return r.Termination.Reason == noFunctions }

// add notes the result of the next task, and returns what is to be written for it.
func (t *table) add(r result) (text string) {
	t.results = append(t.results, r.Report)
	switch {
	case t.format == "json":
		return r.JSON()
	case t.format == "sarif": // it is one log, which comes at the end
		return ""
	case len(t.results) == 1:
		text = t.header()
	}
	if *r.Status != report.ExitProved || t.style.Detail != report.Quiet {
		text += t.row(r)
	}
	return text + t.changes(r.Report)
}

// columnWidth is the room for one verdict.
const columnWidth = 15

func (t *table) header() string {
	text := fmt.Sprintf("%-*s  %-*s%-*s", t.width, "file", columnWidth, "memory safety", columnWidth, "termination")
	for _, p := range t.askedProperties() {
		text += fmt.Sprintf("%-*s", columnWidth, p.name)
	}
	return text + "note\n"
}

// row returns the line of one task: its verdicts, its counts, and the reason for the gravest verdict.
func (t *table) row(r result) string {
	cells, note := t.cells(r.Report)
	if r.Complexity != nil && note == "" {
		note = r.Complexity.Describe("rounds")
	}
	if summary := r.SummaryLine(); summary != "" {
		note = strings.TrimSuffix(summary+"; "+note, "; ")
	}
	line := fmt.Sprintf("%-*s  %s%s", t.width, report.Printable(r.task.String()), cells, report.Printable(note))
	return strings.TrimRight(line, " ") + "\n"
}

// cells returns the columns of the verdicts, and the reason for the last that is refuted or else the first that is unknown.
func (t *table) cells(r *report.Report) (cells, reason string) {
	for _, p := range r.Properties() {
		if p.Name == "contracts" && len(t.contracts) == 0 { // attributes have given them, and they have no column
			if p.Verdict != report.Proved && reason == "" {
				reason = p.Reason
			}
			continue
		}
		word := string(p.Verdict)
		if r.Error != "" {
			word = "error"
		} else if isEmpty(r) {
			word, reason = "-", noFunctions
		}
		cells += t.style.Paint(p.Verdict, word) + strings.Repeat(" ", columnWidth-len(word))
		if p.Verdict == report.Refuted || p.Verdict == report.Unknown && reason == "" {
			reason = p.Reason
		}
	}
	return cells, reason
}

// changes returns a line for each problem of a task that is new, worse or mended, unless another task has had it.
func (t *table) changes(r *report.Report) (text string) {
	for _, line := range r.Changes() {
		line = "  " + report.Printable(line) + "\n"
		if !t.said[line] {
			text, t.said[line] = text+line, true
		}
	}
	return text
}

// counts returns how many tasks have each exit status, apart from those without functions.
func (t *table) counts() (counts map[int]int, empty int) {
	counts = map[int]int{}
	for _, r := range t.results {
		if isEmpty(r) {
			empty++
		} else {
			counts[*r.Status]++
		}
	}
	return counts, empty
}

// summary returns the counts as a sentence.
func (t *table) summary() string {
	counts, empty := t.counts()
	good := "proved"
	if t.baseline != nil {
		good = "without a new problem"
	}
	text := fmt.Sprintf("%d %s, %d refuted, %d undecided, %d failed", counts[report.ExitProved], good, counts[report.ExitRefuted],
		counts[report.ExitUndecided], counts[report.ExitBadInput]+counts[report.ExitInternal])
	if empty > 0 {
		text += fmt.Sprintf(", %d with %s", empty, noFunctions)
	}
	return text
}

// end returns the summary, with the gravest exit status of any task.
func (t *table) end() (o outcome) {
	counts, _ := t.counts()
	for _, status := range []int{report.ExitUndecided, report.ExitRefuted, report.ExitBadInput, report.ExitInternal} {
		if counts[status] > 0 {
			o.status = status
		}
	}
	switch t.format {
	case "sarif":
		o.text = t.sarif(t.results...)
	case "text":
		o.text = t.summary() + "\n"
	}
	return o
}
