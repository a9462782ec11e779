package report

import (
	"regexp"
	"slices"
	"strings"
)

// To the prover a loop is a cycle of blocks, and a jump into a body can make several of one statement:
//
//	goto inside;
//	while (n-- > 0) { if (n & 1) continue; inside: work(); }
//
// One cycle has the label for its head, and another has the rounds that continue. The author sees one loop, which
// ends if all its cycles do. So their findings become one. A macro's loops also share a place, but each is a
// statement of its own. The text there tells which it is.

var loopKeyword = regexp.MustCompile(`^(for|while|do)\b`)

// joinCycles gives each loop statement one finding, or one for each kind of problem that its cycles have.
func (r *Report) joinCycles() {
	var joined []Finding
	sources, places := Sources{}, map[Location]int{}
	for _, f := range r.Findings {
		places[f.Location]++
	}
	for i, f := range r.Findings {
		if f.Kind != Loop || places[f.Location] == 1 || !sources.startsLoop(f.Location) {
			joined = append(joined, f)
			continue
		}
		isOther := func(g Finding) bool { return g.Kind != Loop || g.Location != f.Location || g.Function != f.Function }
		if slices.IndexFunc(r.Findings, func(g Finding) bool { return !isOther(g) }) == i {
			joined = append(joined, ofStatement(slices.DeleteFunc(slices.Clone(r.Findings), isOther))...)
		}
	}
	r.Findings = append(r.Findings[:0], joined...)
}

func (s Sources) startsLoop(l Location) bool {
	_, text, _ := s.around(l)
	return l.Column > 0 && loopKeyword.MatchString(text)
}

// ofStatement returns the findings of a statement with these cycles. Problems of different kinds stay apart, since
// each can bear on the verdict, and say that they are not about all rounds.
func ofStatement(cycles []Finding) (findings []Finding) {
	hasProblem := slices.ContainsFunc(cycles, func(f Finding) bool { return f.Outcome != Ends })
	for _, f := range cycles {
		switch i := slices.IndexFunc(findings, func(g Finding) bool { return g.Outcome == f.Outcome }); {
		case hasProblem && f.Outcome == Ends:
		case i < 0:
			findings = append(findings, f)
		default:
			findings[i] = together(findings[i], f)
		}
	}
	for i := range findings {
		if f := &findings[i]; len(findings) > 1 {
			f.Message, f.MaxIterations = "a part of this "+f.Message, ""
		} else if slices.ContainsFunc(cycles, func(g Finding) bool { return g.MaxIterations != f.MaxIterations }) {
			f.MaxIterations = ""
		}
	}
	return findings
}

// together returns one finding for two cycles with one outcome. That with a run comes first.
func together(f, g Finding) Finding {
	if f.Counterexample == nil && g.Counterexample != nil {
		f, g = g, f
	}
	switch f.Conditional = f.Conditional || g.Conditional; f.Outcome {
	case Ends:
		if _, reason, _ := strings.Cut(g.Message, ": "); !slices.Contains(reasonsOf(f.Message), reason) {
			f.Message += otherRounds + reason
		}
	case EndsIf:
		all := union(f.Requires, g.Requires)
		f.Message = strings.Replace(f.Message, " if "+strings.Join(f.Requires, ", and "), " if "+strings.Join(all, ", and "), 1)
		f.Requires = all
	case Waits:
		if all := union(f.WaitsOn, g.WaitsOn); len(all) > len(f.WaitsOn) {
			f.Message, f.WaitsOn = "loop waits: it ends only when "+strings.Join(all, " or ")+" lets it", all
		}
	}
	return f
}

// otherRounds stands between the reasons for two cycles of one loop.
const otherRounds = "; and over other rounds, "

func reasonsOf(message string) []string {
	_, reasons, _ := strings.Cut(message, ": ")
	return strings.Split(reasons, otherRounds)
}

func union(these, others []string) []string {
	isKnown := func(text string) bool { return slices.Contains(these, text) }
	return slices.Concat(these, slices.DeleteFunc(slices.Clone(others), isKnown))
}
