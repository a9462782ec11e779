package report

import (
	"fmt"
	"slices"
	"strings"
)

// Outcome is the answer for one loop or recursion; docs/semantics.md defines each.
type Outcome string

// The outcomes. A finding has the first that holds.
const (
	Ends   Outcome = "ends"
	EndsIf Outcome = "ends_if"
	Waits  Outcome = "waits"
	Hangs  Outcome = "hangs"
	Open   Outcome = "open"
)

// Summary counts the findings of each outcome.
type Summary struct {
	Ends   int `json:"ends"`
	EndsIf int `json:"ends_if"`
	Waits  int `json:"waits"`
	Hangs  int `json:"hangs"`
	Open   int `json:"open"`
}

// Summarise leaves one finding for each loop statement (statement.go), and counts the outcomes.
func (r *Report) Summarise() {
	r.joinCycles()
	r.Summary = Summary{}
	s := &r.Summary
	counts := map[Outcome]*int{Ends: &s.Ends, EndsIf: &s.EndsIf, Waits: &s.Waits, Hangs: &s.Hangs, Open: &s.Open}
	for _, f := range r.Findings {
		if f.Outcome != "" {
			*counts[f.Outcome]++
		}
	}
}

// SummaryLine returns the counts as a sentence, or "" if there is no loop and no recursion.
func (r *Report) SummaryLine() string {
	kinds := map[Kind]int{}
	for _, f := range r.Findings {
		kinds[f.Kind]++
	}
	s := r.Summary
	subjects := counted(phrase{kinds[Loop], "loop", "loops"}, phrase{kinds[Recursion], "recursion", "recursions"})
	if len(subjects) == 0 {
		return ""
	}
	return strings.Join(subjects, " and ") + ": " + strings.Join(counted(phrase{s.Ends, "terminates", "terminate"},
		phrase{s.EndsIf, "terminates on a condition", "terminate on a condition"}, phrase{s.Waits, "waits", "wait"},
		phrase{s.Hangs, "hangs", "hang"}, phrase{s.Open, "is not decided", "are not decided"}), ", ")
}

// phrase is a count, with its words for one and for more.
type phrase struct {
	count     int
	one, more string
}

func counted(phrases ...phrase) (texts []string) {
	for _, p := range phrases {
		if p.count == 1 {
			texts = append(texts, "1 "+p.one)
		} else if p.count > 1 {
			texts = append(texts, fmt.Sprint(p.count, " ", p.more))
		}
	}
	return texts
}

// GravestFirst returns the findings in the order in which a reader wants them.
func (r *Report) GravestFirst() []Finding {
	return slices.SortedStableFunc(slices.Values(r.Findings), func(f, g Finding) int { return g.Gravity() - f.Gravity() })
}

// IsNote reports whether a finding only asks the user to accept something: a wait, or a condition
// that no run is shown to break.
func (f Finding) IsNote() bool {
	return f.Outcome == Waits && f.Verdict != Proved || f.Outcome == EndsIf && f.Verdict == Unknown
}

// IsBrief reports whether one line is enough for a finding. It is for proofs and notes, but not for
// the wait whose run refutes termination.
func (r *Report) IsBrief(f Finding) bool {
	return f.Verdict == Proved || f.IsNote() && (f.Verdict != Refuted || r.Termination.Reason != f.Summary())
}

// Gravity orders the findings: the higher, the worse. A proof has 0.
func (f Finding) Gravity() int {
	switch {
	case f.Verdict == Proved:
		return 0
	case f.Outcome == Waits:
		return 2
	case f.Verdict == Refuted:
		return 4
	case f.Outcome == EndsIf:
		return 1
	}
	return 3
}
