package baseline

import (
	"cmp"
	"slices"

	"halts/internal/report"
)

// Two items can be one only if they are of one kind, and in one function of one file. Within such a
// group they are paired in three passes: by their fingerprints, which hash the text of the line; by
// their messages; and, for a baseline without fingerprints, in the order of their lines. An item is
// paired at most once, so a second loop just like a known one is new.

// group is what paired items have in common.
type group struct {
	file     string // as the baseline names it
	kind     report.Kind
	function string
}

// comparison is the work on one report.
type comparison struct {
	report.Comparison
	files    []string          // those of the baseline
	named    map[string]string // the baseline's name for each file of the report
	left     map[group][]item  // the baseline's items that have no partner yet
	isBlank  bool              // the baseline leaves memory safety open without saying for which functions
	finished bool
}

// Compare marks each problem of r as new, worse or known, and gives r its Baseline.
func (b *Baseline) Compare(r *report.Report) {
	c, items := b.comparisonFor(r), itemsOf(r)
	c.finished = !slices.ContainsFunc(items, func(x item) bool { return x.kind == undecided || x.kind == failure })
	partners := make([]*item, len(items))
	for _, isPair := range []func(x, old item) bool{haveOneFingerprint, haveOneMessage, lacksFingerprint} {
		for i, x := range items {
			if partners[i] == nil {
				partners[i] = c.take(x, isPair)
			}
		}
	}
	for i, x := range items {
		c.judge(x, partners[i])
	}
	c.addGone(r)
	slices.SortStableFunc(c.Mended, func(m, n report.Mended) int {
		return cmp.Or(m.Compare(n.Location), cmp.Compare(m.Message, n.Message))
	})
	r.Baseline = nil
	if r.Error == "" && r.ExitStatus() == report.ExitProved { // a finding may be a mere remark
		c.Status = report.ExitProved
	}
	r.Baseline = &c.Comparison
}

func haveOneFingerprint(x, old item) bool {
	return x.fingerprint != "" && x.fingerprint == old.fingerprint
}
func haveOneMessage(x, old item) bool   { return x.gist() == old.gist() }
func lacksFingerprint(_, old item) bool { return old.fingerprint == "" }

// comparisonFor collects the items of the reports that are about the same task or, if there is none, of all.
func (b *Baseline) comparisonFor(r *report.Report) *comparison {
	var tasks []string
	for _, old := range b.reports {
		tasks = append(tasks, old.File)
	}
	task := likeliest(tasks, r.File)
	c := &comparison{Comparison: report.Comparison{Mended: []report.Mended{}}, named: map[string]string{}, left: map[group][]item{}}
	for _, old := range b.reports {
		isOwn := old.File == task || r.File == ""
		if !isOwn && task != "" {
			continue
		}
		isSafe := old.MemorySafety.Verdict == report.Proved || old.MemorySafety.Verdict == report.Assumed
		c.isBlank = c.isBlank || isOwn && old.Summary == nil && !isSafe
		for _, x := range itemsOf(&old.Report) {
			if x.File != "" || isOwn {
				c.add(x)
			}
		}
	}
	return c
}

// add keeps an item of the baseline. One in a header may be in many reports, and the gravest counts.
func (c *comparison) add(x item) {
	g := group{x.File, x.kind, x.function}
	if !slices.Contains(c.files, x.File) {
		c.files = append(c.files, x.File)
	}
	isIt := func(y item) bool {
		return y.Location == x.Location && y.fingerprint == x.fingerprint && (x.fingerprint != "" || y.message == x.message)
	}
	if i := slices.IndexFunc(c.left[g], isIt); i < 0 {
		c.left[g] = append(c.left[g], x)
	} else if x.isWorseThan(c.left[g][i]) {
		c.left[g][i] = x
	}
}

// likeliest returns the one of some paths that names a file, or "".
func likeliest(paths []string, file string) (found string) {
	best := 0
	for _, candidate := range paths {
		if l := likeness(candidate, file); l > best && candidate != "" && file != "" {
			found, best = candidate, l
		}
	}
	return found
}

func (c *comparison) nameOf(file string) string {
	if _, isKnown := c.named[file]; !isKnown {
		c.named[file] = likeliest(c.files, file)
	}
	return c.named[file]
}

// take returns the first item of the baseline that pairs with x, or nil.
func (c *comparison) take(x item, isPair func(x, old item) bool) *item {
	g := group{c.nameOf(x.File), x.kind, x.function}
	i := slices.IndexFunc(c.left[g], func(old item) bool { return isPair(x, old) })
	if i < 0 {
		return nil
	}
	old := c.left[g][i]
	c.left[g] = slices.Delete(c.left[g], i, i+1)
	return &old
}

// judge counts an item as new, worse or known, or its partner as mended. The partner may be nil.
func (c *comparison) judge(x item, old *item) {
	standing := report.Known
	switch {
	case !x.isProblem():
		if old != nil && old.isProblem() {
			c.mend(*old)
		}
		return
	case old != nil && x.isWorseThan(*old):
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

// addGone notes the problems of the baseline that no longer are in the files of the report.
func (c *comparison) addGone(r *report.Report) {
	c.nameOf(r.File)
	isAnalysed := map[string]bool{}
	for _, name := range c.named {
		isAnalysed[name] = name != "" && c.finished
	}
	for g, items := range c.left {
		for _, old := range items {
			isRefined := c.isBlank && old.kind == report.Memory && r.MemorySafety.Verdict != report.Proved
			if isAnalysed[g.file] && old.isProblem() && !isRefined {
				c.mend(old)
			}
		}
	}
}

func (c *comparison) mend(old item) {
	c.Mended = append(c.Mended, report.Mended{Location: old.Location, Function: old.function, Message: old.message})
}
