package baseline

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"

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
	grade       int // 0 for what is no problem, and the higher the worse
	conditions  []string
	isStopped   bool // a limit has left it open
	isOwn       bool // of the baseline: it is from a report on the same input

	standing *report.Standing // where the result of the comparison goes, or nil
}

// The kinds of item that are no findings.
const (
	entry     report.Kind = "entry"
	undecided report.Kind = "undecided" // there is no answer, and no finding says why
	failure   report.Kind = "failure"   // the file does not load
)

func (x item) group() group { return group{cleaned(x.File), x.kind, x.function} }

// isAt reports whether two items of one file are at one place.
func (x item) isAt(y item) bool { return x.Line == y.Line && x.Column == y.Column }

func (x item) isProblem() bool { return x.grade > 0 }

// isUnfinished reports whether the analysis may have missed problems that are there.
func (x item) isUnfinished() bool { return x.kind == undecided || x.kind == failure || x.isStopped }

// compare is positive if x is worse than y.
func (x item) compare(y item) int {
	return cmp.Or(cmp.Compare(x.grade, y.grade), cmp.Compare(len(x.conditions), len(y.conditions)))
}

// asksMoreThan reports whether x has the outcome of y, but with a condition that y has not, or for more accesses.
// An index that is now off by one changes a condition, and nothing else.
func (x item) asksMoreThan(y item) bool {
	isNew := func(condition string) bool {
		return !slices.ContainsFunc(y.conditions, func(old string) bool { return gist(old) == gist(condition) })
	}
	return x.grade == y.grade && (slices.ContainsFunc(x.conditions, isNew) || x.others() > y.others())
}

// others returns how many further accesses share a finding.
func (x item) others() (n int) {
	if match := likeMore.FindStringSubmatch(x.message); match != nil {
		n, _ = strconv.Atoi(match[1])
	}
	return n
}

// gradeOf refines the gravity of a finding: a hang is better if some conditions are proved to rule it out.
func gradeOf(f report.Finding) int {
	if f.Outcome == report.EndsIf && f.Verdict == report.Refuted {
		return 2*f.Gravity() - 1
	}
	return 2 * f.Gravity()
}

// itemsOf returns the items of a report.
func itemsOf(r *report.Report) (items []item) {
	if r.Error != "" {
		return []item{{kind: failure, message: r.Error, grade: 1}}
	}
	for i, f := range r.Findings {
		items = append(items, item{
			Location: f.Location, kind: f.Kind, function: f.Function, fingerprint: f.Fingerprint, message: f.Message,
			verdict: f.Verdict, grade: gradeOf(f), conditions: f.Requires, isStopped: f.Cause == "stopped",
			standing: &r.Findings[i].Baseline,
		})
	}
	for i, f := range r.Functions {
		x := item{Location: f.Location, kind: entry, function: f.Name, message: f.Describe(), verdict: f.Verdict(), grade: f.Gravity()}
		if x.standing = &r.Functions[i].Baseline; f.IsCondition() {
			x.conditions = f.Requires
		}
		items = append(items, x)
	}
	for _, p := range r.Properties() {
		isShown := func(x item) bool { return x.bearsOn(p.Name) && (x.verdict == p.Verdict || x.verdict == report.Refuted) }
		if (p.Verdict == report.Unknown || p.Verdict == report.Refuted) && !slices.ContainsFunc(items, isShown) {
			grade := gradeOf(report.Finding{Verdict: p.Verdict})
			items = append(items, item{kind: undecided, function: p.Name, message: p.Reason, verdict: p.Verdict, grade: grade})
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

// isAskedIn reports whether a report has looked for items like x. To drop a flag mends nothing.
func (x item) isAskedIn(r *report.Report) bool {
	if property, hasOne := ownKinds[x.kind]; hasOne {
		return slices.ContainsFunc(r.Properties(), func(p report.Named) bool { return p.Name == property })
	}
	return x.kind == report.NotModelled || r.MemorySafety.Verdict != report.Assumed
}

var (
	likeMore = regexp.MustCompile(`, like (\d+) more in \S+`)
	places   = regexp.MustCompile(`\blines? \d+|\S+:\d+(:\d+)?|` + likeMore.String())
)

// gist returns a text without what changes when lines move.
func gist(text string) string { return places.ReplaceAllString(text, "") }
