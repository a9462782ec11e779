// Package page writes the report of one run, or of many tasks, as one HTML page that needs no other file and no network.
//
// The verdicts and the graphs (draw.go) are markup. All else is data: each loop, function, fault or
// failure becomes an item (item.go), and a catalogue holds each item once (catalogue.go), with the
// source around it (source.go). The scripts make elements only for what the reader looks at, so the page stays
// quick however many items there are: list.js filters and lists them, and detail.js shows one.
//
// The user's text stays text. It passes report.Printable, the template escapes it, and the scripts put it only into text nodes.
package page

import (
	"embed"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"halts/internal/report"
)

//go:embed page.html page.css *.js
var parts embed.FS

// page is what the template gets.
type page struct {
	Title    string
	Overview overview // of a single run
	Counts   []string // sentences
	Data     *catalogue
	IsSingle bool
	Drawings []drawing
}

// Task is one of many analyses. Its report names its File.
type Task struct {
	Name string
	*report.Report
}

// Write returns the page for a report on the files of one program.
func Write(title string, r *report.Report, files []string) (string, error) {
	c := newCatalogue()
	for _, name := range files {
		c.fileOf(name).isShown = true
	}
	c.add(itemsOf(r, append(slices.Clip(files), title)[0]), "")
	p := page{Title: title, Overview: overviewOf("", r), Counts: c.finish(), Data: c, IsSingle: true}
	for _, picture := range r.Pictures {
		p.Drawings = append(p.Drawings, draw(picture))
	}
	return p.render()
}

// WriteTasks returns the page for many tasks, whose results the summary counts.
func WriteTasks(title, summary string, tasks []Task) (string, error) {
	c := newCatalogue()
	for _, t := range tasks {
		f := c.fileOf(t.File)
		f.isShown, f.Tasks = true, append(f.Tasks, overviewOf(t.Name, t.Report))
	}
	for _, t := range tasks {
		items, own := itemsOf(t.Report, t.File), c.fileOf(t.File)
		isElsewhere := func(x *item) bool { return x.Outcome != proved && x.Outcome != mended && c.fileOf(x.path) != own }
		own.Elsewhere = own.Elsewhere || slices.ContainsFunc(items, isElsewhere)
		c.add(items, t.Name)
	}
	return page{Title: title, Counts: append([]string{"Tasks: " + summary}, c.finish()...), Data: c}.render()
}

func (p page) render() (string, error) {
	part := func(name string) (string, error) {
		text, err := parts.ReadFile(name)
		return string(text), err
	}
	t, err := template.New("page.html").Funcs(template.FuncMap{
		"text":   report.Printable,
		"style":  func(name string) (template.CSS, error) { text, err := part(name); return template.CSS(text), err },
		"script": func(name string) (template.JS, error) { text, err := part(name); return template.JS(text), err },
	}).ParseFS(parts, "page.html")
	if err != nil {
		return "", err
	}
	var out strings.Builder
	err = t.Execute(&out, p)
	return out.String(), err
}

// overview is what a report says of its program as a whole.
type overview struct {
	Name        string    `json:"name"`
	Verdicts    []verdict `json:"verdicts,omitempty"`
	Assumptions []string  `json:"assumptions,omitempty"`
	Remarks     []string  `json:"remarks,omitempty"`
}

type verdict struct {
	Name    string         `json:"name"`
	Verdict report.Verdict `json:"verdict"`
	Reason  string         `json:"reason"`
}

func overviewOf(name string, r *report.Report) overview {
	o := overview{Name: report.Printable(name)}
	if r.Error != "" {
		o.Verdicts = []verdict{{"Not analysed", failed, report.Printable(r.Error)}}
		return o
	}
	for _, p := range r.Properties() {
		o.Verdicts = append(o.Verdicts, verdict{strings.ToUpper(p.Name[:1]) + p.Name[1:], p.Verdict, report.Printable(p.Reason)})
	}
	remarks := r.Invariants()
	if c := r.Complexity; c != nil {
		const what = "iterations and recursive calls"
		bound := verdict{"Complexity", report.Proved, report.Printable(c.Describe(what))}
		if c.Degree == nil {
			bound.Verdict = report.Unknown
		}
		o.Verdicts = append(o.Verdicts, bound)
		for _, entry := range c.Entries {
			remarks = append(remarks, fmt.Sprintf("a call of %s: %s", entry.Function, entry.Describe(what)))
		}
	}
	o.Assumptions, o.Remarks = printable(r.Assumptions), printable(remarks)
	return o
}

// printable returns the texts that are not empty, as the page shows them.
func printable(texts []string) (shown []string) {
	for _, text := range texts {
		if text != "" {
			shown = append(shown, report.Printable(text))
		}
	}
	return shown
}
