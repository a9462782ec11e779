package baseline

import (
	"cmp"
	"slices"

	"halts/internal/report"
)

// Two items can be one only if they are of one kind, and in one function of one file. pair.go finds the partners
// within such a group. A baseline of --each has many reports. The own ones are those of the task at hand, and the
// others only vouch for the functions, in headers, of which those say nothing.

// group is what paired items have in common.
type group struct {
	file     string // as the baseline names it
	kind     report.Kind
	function string
}

// Input is what a report is about.
type Input struct {
	Files []string // that were analysed, without their headers
	Root  string   // the directory of the project
}

// comparison is the work on one report.
type comparison struct {
	report.Comparison
	*Baseline
	Input
	files   []string          // those of the baseline
	named   map[string]string // the baseline's name for each file of the report
	left    map[group][]item  // the baseline's items that have no partner yet
	isBlank bool              // the baseline leaves memory safety open without saying for which functions
}

// Compare marks each problem of r as new, worse or known, and gives r its Baseline.
func (b *Baseline) Compare(r *report.Report, in Input) {
	c, items := b.comparisonFor(r, in), itemsOf(r)
	groups := map[group][]item{}
	for _, x := range items {
		g := group{c.nameOf(x.File), x.kind, x.function}
		groups[g] = append(groups[g], x)
	}
	for g, now := range groups {
		var partners []*item
		partners, c.left[g] = pair(now, c.left[g])
		for i, x := range now {
			c.judge(x, partners[i])
		}
	}
	if !slices.ContainsFunc(items, item.isUnfinished) {
		c.addGone(r)
	}
	slices.SortStableFunc(c.Mended, func(m, n report.Mended) int {
		return cmp.Or(m.Compare(n.Location), cmp.Compare(m.Message, n.Message), cmp.Compare(m.Function, n.Function))
	})
	r.Baseline = nil
	if r.Error == "" && r.ExitStatus() == report.ExitProved { // a finding may be a mere remark
		c.Status = report.ExitProved
	}
	r.Baseline = &c.Comparison
}

// comparisonFor collects the items of the baseline, those of the own reports first.
func (b *Baseline) comparisonFor(r *report.Report, in Input) *comparison {
	c := &comparison{Baseline: b, Input: in, named: map[string]string{}, left: map[group][]item{}}
	c.Mended = []report.Mended{}
	own := c.ownReports(r)
	for _, old := range own {
		isSafe := old.MemorySafety.Verdict == report.Proved || old.MemorySafety.Verdict == report.Assumed
		c.isBlank = c.isBlank || old.Summary == nil && !isSafe
		for _, x := range old.items {
			x.isOwn = old.File != "" || r.File == "" // a whole program has more than one task does
			c.add(x)
		}
	}
	isOwn := map[group]bool{}
	for g := range c.left {
		isOwn[g] = true
	}
	for _, old := range b.reports {
		for _, x := range old.items {
			if x.File != "" && !isOwn[x.group()] {
				c.add(x)
			}
		}
	}
	return c
}

// ownReports returns the reports of a whole program, and those of the files at hand. Of a file that has several
// builds, only the same build counts.
func (c *comparison) ownReports(r *report.Report) (own []*earlier) {
	var tasks, wanted []string
	for _, old := range c.reports {
		tasks = append(tasks, old.File)
	}
	for _, file := range c.Files {
		wanted = append(wanted, c.likeliest(tasks, file))
	}
	for _, old := range c.reports {
		if old.File == "" || slices.Contains(wanted, old.File) {
			own = append(own, old)
		}
	}
	isOtherBuild := func(old *earlier) bool { return old.Build() != r.Build() }
	if same := slices.DeleteFunc(slices.Clone(own), isOtherBuild); len(same) > 0 {
		return same
	}
	return own
}

// add keeps an item of the baseline. One in a header may be in many reports, and the gravest counts.
func (c *comparison) add(x item) {
	g := x.group()
	if len(c.left[g]) == 0 && !slices.Contains(c.files, g.file) {
		c.files = append(c.files, g.file)
	}
	isIt := func(y item) bool {
		return y.isAt(x) && y.fingerprint == x.fingerprint && (x.fingerprint != "" || y.message == x.message)
	}
	if i := slices.IndexFunc(c.left[g], isIt); i < 0 {
		c.left[g] = append(c.left[g], x)
	} else if x.compare(c.left[g][i]) > 0 {
		c.left[g][i] = x
	}
}

// nameOf returns what the baseline calls a file. One that it lacks gets a name that is no path.
func (c *comparison) nameOf(file string) string {
	if _, isKnown := c.named[file]; !isKnown && file != "" {
		c.named[file] = cmp.Or(c.likeliest(c.files, file), "\x00"+file)
	}
	return c.named[file]
}

// judge counts an item as new, worse or known, or its partner as mended. The partner may be nil.
func (c *comparison) judge(x item, old *item) {
	standing := report.Known
	switch {
	case !x.isProblem():
		if old != nil && old.isProblem() && c.wasHere(*old) {
			c.mend(*old)
		}
		return
	case old != nil && (x.compare(*old) > 0 || !c.isOfEarlierRelease && x.asksMoreThan(*old)):
		standing, c.Worse = report.Worse, c.Worse+1
	case old == nil && !c.isLeftOpen(x):
		standing, c.New = report.New, c.New+1
	default:
		c.Known++
	}
	if x.standing != nil {
		*x.standing = standing
	}
	if standing != report.Known {
		c.Status = gravestStatus(c.Status, x)
	}
}

// isLeftOpen reports whether an item is an open question of memory safety, of which the baseline has no finer record.
func (c *comparison) isLeftOpen(x item) bool {
	return c.isBlank && (x.kind == entry || x.kind == report.Memory) && (x.verdict == report.Unknown || x.kind == entry)
}

func gravestStatus(status int, x item) int {
	switch {
	case x.kind == failure:
		return report.ExitBadInput
	case x.verdict == report.Refuted || status == report.ExitRefuted:
		return report.ExitRefuted
	}
	return report.ExitUndecided
}

// wasHere reports whether an item of the baseline belongs to what has been analysed now. Another task may still
// have its problem in a header.
func (c *comparison) wasHere(old item) bool {
	return old.isOwn || slices.ContainsFunc(c.Files, func(file string) bool { return c.nameOf(file) == old.group().file })
}

// addGone notes the problems of the baseline that no longer are in the files of the report, though it has looked
// for them.
func (c *comparison) addGone(r *report.Report) {
	for _, file := range c.Files {
		c.nameOf(file)
	}
	isAnalysed := map[string]bool{}
	for _, name := range c.named {
		isAnalysed[name] = true
	}
	for g, items := range c.left {
		for _, old := range items {
			isRefined := c.isBlank && old.kind == report.Memory && r.MemorySafety.Verdict != report.Proved
			if isAnalysed[g.file] && old.isProblem() && !isRefined && c.wasHere(old) && old.isAskedIn(r) {
				c.mend(old)
			}
		}
	}
}

func (c *comparison) mend(old item) {
	c.Mended = append(c.Mended, report.Mended{Location: old.Location, Function: old.function, Message: old.message})
}
