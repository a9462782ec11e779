package fuzz

import (
	"fmt"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/llvm/interp"
)

// A finding about one loop is a claim too. The text that runs has a mark before each loop and one at the
// start of its body, on the loop's own line:
//
//	ENTER while (n > 0) { ROUND
//
// So the judge needs none of the prover's ideas of what a loop is. For the interpreter a mark is an
// input that nothing uses, which leaves the state as it is. An endless run stays in the loops of which
// its cycle has a ROUND and no ENTER, whatever their inner loops do; or in the recursion whose call comes back.

// interpreted returns the text that the interpreter runs.
func (p *Program) interpreted() string {
	return "int nondet_enter(void), nondet_round(void); " +
		strings.NewReplacer("ENTER", "nondet_enter();", "ROUND", "nondet_round();").Replace(p.watched())
}

// event is something that a run does with a loop.
type event int

const (
	reached  event = iota
	repeated       // it starts a second round
	stuck          // it stays for ever
)

// sighting is an event at the loop of a line.
type sighting struct {
	line int32
	event
}

type sightings []sighting

func isMark(c interp.Choice) bool {
	return nameOf(c) == "nondet_enter" || nameOf(c) == "nondet_round"
}

// countInputs returns how many of a run's choices are no marks.
func countInputs(o *interp.Outcome) (n int) {
	for _, c := range o.Choices {
		if !isMark(c) {
			n++
		}
	}
	return n
}

// sight reads the marks of a run.
func sight(o *interp.Outcome) (seen sightings) {
	rounds, lastEntry, lastRound := map[int32]int{}, map[int32]int{}, map[int32]int{}
	for i, c := range o.Choices {
		switch line := c.Pos.Line; nameOf(c) {
		case "nondet_enter":
			rounds[line], lastEntry[line], seen = 0, i, append(seen, sighting{line, reached})
		case "nondet_round":
			rounds[line], lastRound[line] = rounds[line]+1, i
			if rounds[line] == 2 {
				seen = append(seen, sighting{line, repeated})
			}
		}
	}
	for line, last := range lastRound {
		if o.Kind == interp.Repeats && lastEntry[line] < o.Stem && last >= o.Stem {
			seen = append(seen, sighting{line, stuck})
		}
	}
	if o.Kind == interp.Repeats && o.Loop.Index == 0 {
		seen = append(seen, sighting{o.Function.Pos.Line, stuck})
	}
	return seen
}

// denied returns the events that a finding rules out.
func denied(f report.Finding) (events []event) {
	if f.Kind != report.Loop && f.Kind != report.Recursion || f.Verdict != report.Proved {
		return nil
	}
	if !f.Conditional {
		events = append(events, stuck)
	}
	if strings.Contains(f.Message, "never reached") {
		events = append(events, reached)
	}
	if strings.Contains(f.Message, "never repeats") {
		events = append(events, repeated)
	}
	return events
}

// claimsAnything reports whether some run could contradict the report.
func claimsAnything(r *report.Report) bool {
	return r.Termination.Verdict == report.Proved || r.MemorySafety.Verdict == report.Proved ||
		slices.ContainsFunc(r.Findings, func(f report.Finding) bool { return len(denied(f)) > 0 })
}

// falseFinding describes the first finding that a run contradicts, if there is one.
func (t *truth) falseFinding(r *report.Report) string {
	for _, f := range r.Findings {
		for _, e := range denied(f) {
			if run, found := t.seen[sighting{f.Line, e}]; found {
				return fmt.Sprintf("line %d says %q, but on %s the run %s", f.Line, f.Message,
					run, [...]string{"reaches it", "repeats it", "stays in it for ever"}[e])
			}
		}
	}
	return ""
}

// nameOf returns the function that an input comes from, if there is one.
func nameOf(c interp.Choice) string {
	if c.Instr == nil {
		return ""
	}
	return c.Instr.Name
}
