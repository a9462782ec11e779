package baseline

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"halts/internal/report"
)

// item is a finding, the answer for a function, or a problem of a report as a whole.
type item struct {
	report.Location
	kind        report.Kind
	function    string
	fingerprint string // empty in the reports of some releases
	message     string
	verdict     report.Verdict
	gravity     int // 0 for what is no problem
	conditions  int

	standing *report.Standing // where the result of the comparison goes, or nil
}

// The kinds of item that are no findings.
const (
	entry     report.Kind = "entry"
	undecided report.Kind = "undecided" // there is no answer, and no finding says why
	failure   report.Kind = "failure"   // the file does not load
)

func (x item) isProblem() bool { return x.gravity > 0 }

func (x item) isWorseThan(y item) bool {
	return cmp.Or(cmp.Compare(x.gravity, y.gravity), cmp.Compare(x.conditions, y.conditions)) > 0
}

// itemsOf returns the items of a report.
func itemsOf(r *report.Report) (items []item) {
	if r.Error != "" {
		return []item{{kind: failure, message: r.Error, gravity: 1}}
	}
	for i, f := range r.Findings {
		items = append(items, item{
			f.Location, f.Kind, f.Function, f.Fingerprint, f.Message, f.Verdict, f.Gravity(), len(f.Requires), &r.Findings[i].Baseline,
		})
	}
	for i, f := range r.Functions {
		items = append(items, item{
			f.Location, entry, f.Name, "", f.Describe(), f.Verdict(), f.Gravity(), len(f.Requires), &r.Functions[i].Baseline,
		})
	}
	for _, p := range r.Properties() {
		isShown := func(x item) bool { return x.bearsOn(p.Name) && (x.verdict == p.Verdict || x.verdict == report.Refuted) }
		if (p.Verdict == report.Unknown || p.Verdict == report.Refuted) && !slices.ContainsFunc(items, isShown) {
			items = append(items, item{
				kind:     undecided,
				function: p.Name,
				message:  p.Reason,
				verdict:  p.Verdict,
				gravity:  report.Finding{Verdict: p.Verdict}.Gravity(),
			})
		}
	}
	return items
}

// ownKinds has the kinds of finding that are about one property only.
var ownKinds = map[report.Kind]string{
	report.Loop:      "termination",
	report.Recursion: "termination",
	report.Overflow:  "no overflow",
	report.Leak:      "no leaks",
	report.Contract:  "contracts",
	report.LoopBound: "loop bounds",
}

// bearsOn reports whether an item can be the reason for the verdict on a property. A known loop must not stand for
// a proof of memory safety that has been lost, but a fault leaves every property open.
func (x item) bearsOn(property string) bool {
	if x.kind == undecided {
		return x.function == "memory safety"
	}
	return cmp.Or(ownKinds[x.kind], property) == property
}

var places = regexp.MustCompile(`\blines? \d+|\S+:\d+(:\d+)?|, like \d+ more in \S+`)

// gist returns the message without what changes when lines move.
func (x item) gist() string { return places.ReplaceAllString(x.message, "") }

// likeness tells how surely two paths name one file: 0 for not at all. A report may have been made in
// another checkout or from another directory, so the paths need only end alike, unless both are plain relative ones.
func likeness(a, b string) int {
	first, second := segments(a), segments(b)
	common := 0
	for common < min(len(first), len(second)) && first[len(first)-1-common] == second[len(second)-1-common] {
		common++
	}
	switch {
	case slices.Equal(first, second):
		return len(first) + 1
	case isPlain(first) && isPlain(second):
		return 0
	case common == len(first) || common == len(second) || !isPlain(first) && !isPlain(second):
		return common
	}
	return 0
}

func segments(file string) []string {
	return strings.Split(path.Clean(strings.ReplaceAll(file, `\`, "/")), "/")
}

// isPlain reports whether a path starts in the working directory and stays below it.
func isPlain(segments []string) bool {
	return segments[0] != "" && segments[0] != ".." && !strings.HasSuffix(segments[0], ":")
}
