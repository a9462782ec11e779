package prover

import (
	"slices"

	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/outline"
	"halts/symex/drive"
)

// The attempts of this file need no driver from the user. Package drive calls a function on arguments that it
// makes up, and steers the run towards one cycle:
//
//	void skip(const char *s) { while (*s != ',') s += *s != 0; }
//
// This hangs for s = "". A loop waits if it can go on for ever, but a value from the outside world, such as the
// result of a function without a body, would end it.
//
// The search is not trusted: the interpreter replays each run before it gets here. A wait is no proof, and counts
// as one only under --assume-waits-end, which the report lists as an assumption.

func (a *analysis) cycleOf(q *question) drive.Cycle {
	return drive.Cycle{Function: a.world.Original(q.function), Head: q.head}
}

// waits is an attempt to show of each loop without an answer that it waits for the outside world.
type waits struct {
	shared int64 // in a second try, the steps for all questions together; else 0
}

// share returns the steps of one search: driveSteps or, in a second try, its share of some more. That
// is 0 if it would be no more than the first had.
func (a *analysis) share(shared int64, wanted func(*question) bool) int64 {
	if shared == 0 {
		return driveSteps
	}
	n := len(slices.DeleteFunc(slices.Clone(a.questions), func(q *question) bool { return !wanted(q) }))
	if steps := shared / int64(max(n, 1)); steps > 2*driveSteps {
		return steps
	}
	return 0
}

func (a *analysis) mayWait(q *question) bool {
	return q.loop != nil && q.outcome() == report.Open && !a.GraphOnly && a.System == nil
}

func (t waits) run(a *analysis) error {
	steps := a.share(t.shared, a.mayWait)
	if steps == 0 {
		return nil
	}
	return a.eachFunction("waits", a.mayWait, func(asked []*question) error {
		for _, q := range asked {
			a.seekWait(q, steps)
		}
		return nil
	})
}

func (a *analysis) seekWait(q *question, steps int64) {
	if wait := a.searcher().Wait(a.cycleOf(q), a.budget(steps, nil)); wait != nil {
		a.record(func() { q.waitsOn = wait.On })
	}
}

// refills is an attempt at the loops that only wait if a function without a body puts back what they use up.
// It comes after the search for conditions, since "if the callback leaves it alone" says more.
type refills struct{}

func (refills) run(a *analysis) error {
	return a.eachFunction("refills", a.mayWait, func(asked []*question) error {
		for _, q := range asked {
			if wait := a.searcher().WaitByRefills(a.cycleOf(q), a.budget(driveSteps, nil)); wait != nil {
				a.record(func() { q.waitsOn = wait.On })
			}
		}
		return nil
	})
}

// classifyEndless finds out whether a loop with an endless run is one that waits.
func (a *analysis) classifyEndless(q *question) {
	if q.loop != nil && q.conditions == nil && q.waitsOn == nil && a.System == nil {
		a.seekWait(q, 4*driveSteps)
	}
}

// hangs is an attempt to find for each cycle without a proof a run from an entry that stays in it.
type hangs struct {
	shared     int64 // in a second try, the steps for all questions together; else 0
	skipsWaits bool  // the loops that are known to wait get no share of them
}

func (t hangs) run(a *analysis) error {
	wanted := func(q *question) bool {
		if a.GraphOnly || t.skipsWaits && q.waitsOn != nil {
			return false
		}
		return a.mayBeRefuted(q) && !a.isTangled(q) && !a.isMetByConstruction(q)
	}
	steps := a.share(t.shared, wanted)
	if steps == 0 {
		return nil
	}
	return a.eachFunction("hangs", wanted, func(asked []*question) error {
		for _, q := range asked {
			if run := a.searcher().Hang(a.cycleOf(q), a.budget(steps, nil)); a.canBeTold(run) {
				found := &endless{run.Reason, a.drivenCounterexample(run, q.pos)}
				a.record(func() { q.endless = found })
				a.classifyEndless(q)
			}
		}
		return nil
	})
}

// canBeTold reports whether there is a run that a report can explain. That of a whole program lists
// inputs, and what a function without a body writes is none.
func (a *analysis) canBeTold(run *drive.Run) bool {
	return run != nil && (a.world.Library || !run.Written)
}

// isMetByConstruction reports whether there are conditions, and all are true of the memory that the
// search makes: its blocks do not overlap, and its lists are finite. A caller may still break them.
func (a *analysis) isMetByConstruction(q *question) bool {
	for _, c := range q.conditions {
		isAboutWrites := c.Kind == outline.Apart || c.Kind == outline.Separate || c.Kind == outline.Unwritten
		saysFinite := c.Kind <= outline.Tree && c.Detail == ""
		if !isAboutWrites && !saysFinite {
			return false
		}
	}
	return len(q.conditions) > 0 && len(a.calls.Sites(q.function)) == 0
}

// canBeMet reports whether some run meets the conditions, goes round the cycle and leaves it.
func (a *analysis) canBeMet(q *question, conditions []outline.Condition) bool {
	var given []llvm.Comparison
	for _, c := range conditions {
		if c := c.Comparison; c != nil {
			given = append(given, *c)
		}
	}
	from := a.world.Original(q.function)
	return a.searcher().Passes(a.cycleOf(q), from, given, a.budget(4*driveSteps, nil))
}
