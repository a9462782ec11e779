package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"halts/internal/prover"
	"halts/internal/report"
	"halts/internal/report/page"
)

// titleFiles is the most files that the title of a page names.
const titleFiles = 3

// title says what a page is about: the database, or else the first files.
func (c *command) title() string {
	title := strings.Join(c.files[:min(len(c.files), titleFiles)], ", ")
	if len(c.files) > titleFiles {
		title += fmt.Sprintf(" and %d more", len(c.files)-titleFiles)
	}
	return cmp.Or(c.database, title)
}

// addPage adds the page for one program, if the user has asked for it.
func (c *command) addPage(o *outcome, r *report.Report) error {
	if c.html == "" {
		return nil
	}
	text, err := page.Write(c.title(), r, c.files)
	return c.keepPage(o, text, err)
}

// addPageOfTasks does the same for the tasks of a table that is complete.
func (t *table) addPageOfTasks(o *outcome, tasks []task) error {
	if t.html == "" {
		return nil
	}
	var all []page.Task
	for i, r := range t.results {
		all = append(all, page.Task{Name: tasks[i].String(), Report: r})
	}
	text, err := page.WriteTasks(t.title(), t.summary(), all)
	return t.keepPage(o, text, err)
}

func (c *command) keepPage(o *outcome, text string, err error) error {
	if err != nil {
		return &prover.InternalError{Cause: err}
	}
	o.files = append(o.files, output{path: c.html, text: text})
	return nil
}

// checkPageAgainst refuses a page that would replace an input of some task.
func (c *command) checkPageAgainst(tasks []task) error {
	inputs := append([]string{c.database, c.property, c.baselineFile}, c.contracts...)
	for _, t := range tasks {
		inputs = append(inputs, t.file)
	}
	if slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, c.html) }) {
		return fmt.Errorf("--html would overwrite the input file %s", c.html)
	}
	return nil
}
