// Package page writes a report as one HTML page that needs no other file and no network.
package page

import (
	_ "embed"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"halts/internal/report"
)

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

type page struct {
	*report.Report
	Title    string
	Style    template.CSS
	Script   template.JS
	Summary  []summary
	Problems []finding
	Notes    []finding // the waits and the conditions
	Entries  []entry
	Runs     []run
	Files    []*file
	Drawings []drawing
}

type summary struct{ Name, Verdict, Reason string }

type finding struct {
	report.Finding
	Anchor string
}

type entry struct {
	report.Function
	Anchor string
}

// run is a counterexample.
type run struct {
	Title string
	Steps []step
}

type step struct {
	report.Step
	Anchor string
}

type file struct {
	Name  string
	Lines []line
	notes map[int32][]note // for each line that the report mentions, even without a note
}

type line struct {
	Anchor, Text string
	Number       int
	Notes        []note
}

type note struct{ Verdict, Text string }

// Of a file with more lines than wholeFile, the page shows only so many around each mentioned one.
const wholeFile, context = 5000, 30

// Write returns the page for a report on the files.
func Write(r *report.Report, files []string) (string, error) {
	p := &page{Report: r, Title: strings.Join(files, ", "), Style: template.CSS(style), Script: template.JS(script)}
	for _, name := range files {
		p.anchor(report.Location{File: name})
	}
	for _, property := range r.Properties() {
		p.Summary = append(p.Summary, summary{strings.ToUpper(property.Name[:1]) + property.Name[1:], string(property.Verdict), property.Reason})
	}
	for _, f := range r.GravestFirst() {
		p.addFinding(f)
	}
	for _, f := range r.ShownFunctions() {
		p.Entries = append(p.Entries, entry{f, p.anchor(f.Location, note{string(f.Verdict()), f.Describe()})})
	}
	if r.Complexity != nil {
		p.addBounds(r.Complexity)
	}
	sources := report.Sources{}
	for i, f := range p.Files {
		f.read(i, sources.Lines(f.Name))
	}
	for _, picture := range r.Pictures {
		p.Drawings = append(p.Drawings, draw(picture))
	}
	t, err := template.New("page").Funcs(template.FuncMap{"text": report.Printable}).Parse(layout)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	err = t.Execute(&out, p)
	return out.String(), err
}

// anchor returns the identifier of a location's line, and puts notes under it.
func (p *page) anchor(l report.Location, notes ...note) string {
	i := slices.IndexFunc(p.Files, func(f *file) bool { return f.Name == l.File })
	if i < 0 {
		i, p.Files = len(p.Files), append(p.Files, &file{Name: l.File, notes: map[int32][]note{}})
	}
	p.Files[i].notes[l.Line] = append(p.Files[i].notes[l.Line], notes...)
	return anchorOf(i, int(l.Line))
}

func anchorOf(file, line int) string { return fmt.Sprintf("f%d-%d", file, line) }

func (p *page) addFinding(f report.Finding) {
	if f.IsNote() {
		p.Notes = append(p.Notes, finding{f, p.anchor(f.Location, note{string(report.Unknown), f.Message})})
	} else if anchor := p.anchor(f.Location, note{string(f.Verdict), f.Describe()}); f.Verdict != report.Proved {
		p.Problems = append(p.Problems, finding{f, anchor})
	}
	if c := p.CounterexampleOf(f); c != nil && !p.IsBrief(f) {
		r := run{Title: f.Summary()}
		for _, s := range c.StepsTo(f) {
			r.Steps = append(r.Steps, step{s, p.anchor(s.Location)})
		}
		p.Runs = append(p.Runs, r)
	}
}

func (p *page) addBounds(c *report.Complexity) {
	verdict := func(b report.Bound) string {
		if b.Degree == nil {
			return string(report.Unknown)
		}
		return string(report.Proved)
	}
	p.Summary = append(p.Summary, summary{"Complexity", verdict(c.Bound), c.Describe("iterations and recursive calls")})
	for _, entry := range c.Entries {
		for _, cycle := range entry.Cycles {
			p.anchor(cycle.Location, note{verdict(cycle.Bound), "in a call of " + entry.Function + ": " + cycle.Describe("rounds")})
		}
	}
}

func (f *file) read(index int, lines []string) {
	shown := make([]bool, len(lines))
	for number := range f.notes {
		for i := max(int(number)-context, 0); i < min(int(number)+context, len(lines)); i++ {
			shown[i] = true
		}
	}
	for i, text := range lines {
		if shown[i] || len(lines) <= wholeFile {
			f.Lines = append(f.Lines, line{anchorOf(index, i+1), report.PrintableSource(text), i + 1, f.notes[int32(i+1)]})
		}
	}
}
