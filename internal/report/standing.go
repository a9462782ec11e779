package report

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
)

// Standing is how a problem compares with a baseline.
type Standing string

// The standings. Only a known problem does not count for the exit status.
const (
	New   Standing = "new"
	Worse Standing = "worse"
	Known Standing = "known"
)

// Comparison is what a baseline makes of a report.
type Comparison struct {
	New    int      `json:"new"`
	Worse  int      `json:"worse"`
	Known  int      `json:"known"`
	Mended []Mended `json:"mended"`
	// Status is the exit status that the new and the worse problems give.
	Status int `json:"status"`
}

// Mended is a problem of the baseline that is proved now, or is gone. Its place and words are those of the baseline.
type Mended struct {
	Location
	Function string `json:"function"`
	Message  string `json:"message"`
}

// Describe returns the counts as a sentence.
func (c *Comparison) Describe() string {
	return fmt.Sprintf("%d new, %d worse, %d known, %d mended", c.New, c.Worse, c.Known, len(c.Mended))
}

// Describe returns the line that tells the user of it.
func (m Mended) Describe() string { return m.Location.String() + ": mended: " + m.Message }

// Identify gives each finding a fingerprint: what it is, in which function, and the text of its line.
// So a finding keeps its fingerprint when lines move, and when its verdict changes.
func (r *Report) Identify() {
	sources, seen := Sources{}, map[string]int{}
	for i, f := range r.Findings {
		_, text, _ := sources.around(f.Location)
		hash := digest(string(f.Kind), f.Function, strings.Join(strings.Fields(text), ""))
		seen[f.File+hash]++
		r.Findings[i].Fingerprint = fmt.Sprintf("%s:%d", hash, seen[f.File+hash])
	}
}

func digest(parts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return fmt.Sprintf("%x", sum[:8])
}

// withoutKnown returns the findings and the functions that a baseline does not hold.
func (r *Report) withoutKnown() *Report {
	news := *r
	news.Findings = slices.DeleteFunc(slices.Clone(r.Findings), func(f Finding) bool { return f.Baseline == Known })
	news.Functions = slices.DeleteFunc(slices.Clone(r.Functions), func(f Function) bool { return f.Baseline == Known })
	return &news
}

// Changes returns a line for each problem that is new, worse or mended.
func (r *Report) Changes() (lines []string) {
	if r.Baseline == nil {
		return nil
	}
	add := func(standing Standing, at Location, text string) {
		if standing == New || standing == Worse {
			lines = append(lines, fmt.Sprintf("%s: %s: %s", at, standing, text))
		}
	}
	for _, f := range r.Findings {
		add(f.Baseline, f.Location, f.Message)
	}
	for _, f := range r.Functions {
		add(f.Baseline, f.Location, f.Describe())
	}
	for _, m := range r.Baseline.Mended {
		lines = append(lines, m.Describe())
	}
	return lines
}
