package page

import "halts/internal/report"

// file is a source file, with as much of its text as the page holds.
type file struct {
	Name     string     `json:"name"`
	Tasks    []overview `json:"tasks,omitempty"`    // one for each build
	Passages []passage  `json:"passages,omitempty"` // in order
	// Elsewhere says that its task has a problem which is listed under another file, such as a header.
	Elsewhere bool `json:"elsewhere,omitempty"`

	path      string
	isShown   bool  // it is an input or has a line to show; a name that only a baseline gives is not read
	mentioned []int // line numbers
}

// passage is some lines that follow each other.
type passage struct {
	First int      `json:"first"`
	Lines []string `json:"lines"`
}

const (
	// A file is shown whole if it has at most wholeFile lines, and those shown whole stay below wholeFiles lines together.
	wholeFile, wholeFiles = 5000, 100_000
	// Of any other, the page has so many lines on each side of a mentioned one.
	context = 30
	// longestLine is the most bytes that are shown of a line.
	longestLine = 1000
)

func readSources(files []*file) {
	room := wholeFiles
	for _, f := range files {
		if !f.isShown {
			continue
		}
		lines := report.Sources{}.Lines(f.path)
		isWhole := len(lines) <= min(wholeFile, room)
		f.take(lines, isWhole)
		if isWhole {
			room -= len(lines)
		}
	}
}

func (f *file) take(lines []string, isWhole bool) {
	isNear := make([]bool, len(lines))
	for _, number := range f.mentioned {
		for i := max(number-1-context, 0); i < min(number+context, len(lines)); i++ {
			isNear[i] = true
		}
	}
	for i, text := range lines {
		if !isWhole && !isNear[i] {
			continue
		}
		if i == 0 || !isWhole && !isNear[i-1] {
			f.Passages = append(f.Passages, passage{First: i + 1})
		}
		if len(text) > longestLine {
			text = text[:longestLine] + "…"
		}
		last := &f.Passages[len(f.Passages)-1]
		last.Lines = append(last.Lines, report.PrintableSource(text))
	}
}
