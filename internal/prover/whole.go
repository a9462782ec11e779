package prover

import (
	"cmp"
	"slices"
	"sync/atomic"

	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/state"
	"halts/symex"
	"halts/symex/exact"
	"halts/symex/rules"
)

// whole is an attempt at all questions at once: a graph of the whole program, and a search on its
// exact paths. Either may have no steps.
//
// The graph has all runs and perhaps more, so it can prove but not refute (graph.go). The search follows only real
// runs, so it can refute, and proves only if it has followed them all to their ends. In
//
//	for (i = 0; i <= 8; i++) a[i] = 0;
//
// with 8 elements, the graph ranks the loop and says that a[i] may be invalid, and the search shows the run in
// which it is. The ledger gets both.
type whole struct {
	name string
	method
	searchSteps int64
	// variant, if set, gives the program that the graph is of: one with at least the same runs, or nil.
	variant  func(*shrink.Program, llvm.Ints) *shrink.Program
	parallel bool // it is long enough to be worth a second core
}

// mayBeProved reports whether a graph of the whole program may still prove a cycle. It cannot if
// the cycle waits, or needs a condition on the arguments of a library's entry.
func (a *analysis) mayBeProved(q *question) bool {
	needsCaller := q.conditions != nil && a.world.Library && slices.Contains(a.world.Entries, q.function)
	return a.isUnproved(q) && q.waitsOn == nil && !needsCaller
}

// mayBeRefuted reports whether a search may still find an endless run that counts.
func (a *analysis) mayBeRefuted(q *question) bool {
	return a.isUnproved(q) && (!q.callback || a.calls.Recursion(q.function) != nil)
}

// isUnanswered reports whether nothing at all is known of a cycle that the program itself closes.
func (a *analysis) isUnanswered(q *question) bool { return q.outcome() == report.Open && !q.callback }

func (a *analysis) takesPointers() bool {
	isPointer := func(r llvm.Register) bool { return r.Type.Kind == llvm.Pointer }
	return slices.ContainsFunc(a.world.Entries, func(f *llvm.Function) bool {
		return slices.ContainsFunc(f.Registers[:f.Params], isPointer)
	})
}

func (a *analysis) meetsUnmodelled() bool {
	return slices.ContainsFunc(a.faults, func(f symex.Fault) bool { return f.Kind == rules.NotModelled })
}

// needsPreconditions reports whether a library uses pointers of unknown origin, so that no graph can show it safe.
func (a *analysis) needsPreconditions() bool {
	return a.world.Library && slices.ContainsFunc(a.faults, func(f symex.Fault) bool { return f.Kind == rules.UnknownMemory })
}

// lacksOnlyFaults reports whether a graph without faults would settle a verdict.
func (a *analysis) lacksOnlyFaults() bool {
	return a.failure == nil && (!a.safe && !a.needsPreconditions() || a.safe && !a.defined && a.allCyclesEnd())
}

// run makes the proof and the search, side by side if it may. Both start from the same ledger. One
// that settles everything makes the other needless: a full proof and a counterexample exclude each
// other, so it does not matter which ends first.
func (w whole) run(a *analysis) error {
	hasOpenCycle := a.any(a.mayBeProved) || a.any(a.mayBeRefuted)
	isSafetyDecided := a.safe || a.failure != nil
	if !hasOpenCycle && isSafetyDecided && !a.lacksOnlyFaults() {
		return nil
	}
	r := w.race(a)
	if err := cmp.Or(r.graphErr, r.searchErr); err != nil {
		return err
	}
	a.record(func() {
		if !r.isGraphNeedless {
			a.addGraph(r.graph)
		}
		if !r.isSearchNeedless || r.found.Refutes() {
			a.addFindings(r.found)
		}
	})
	if q := a.byHead[headOf(r.found)]; q != nil {
		a.classifyEndless(q)
	}
	return a.questionVacuity(r.graph)
}

// race is what a graph and a search have given. One that the other has made needless may have been
// cut short at any point, so the ledger does not take it, or the report would depend on timing.
type race struct {
	graph               graphResult
	found               exact.Findings
	graphErr, searchErr error

	isGraphNeedless, isSearchNeedless bool
}

// race builds the graph and searches, on two cores if that pays. Each can cancel the other.
func (w whole) race(a *analysis) (r race) {
	noGraph, noSearch := new(atomic.Bool), new(atomic.Bool)
	prove := func() {
		r.graphErr = Guard(func() (err error) {
			r.graph, err = w.prove(a, a.budget(w.steps, noGraph))
			return err
		})
		r.isSearchNeedless = a.isCompletedBy(r.graph)
		noSearch.Store(r.isSearchNeedless || r.graphErr != nil)
	}
	search := func() {
		r.searchErr = Guard(func() (err error) {
			r.found, err = w.search(a, noSearch)
			return err
		})
		r.isGraphNeedless = a.hasGraph && (r.found.Endless != nil && a.safe || r.found.Failure != nil)
		noGraph.Store(r.isGraphNeedless || r.searchErr != nil)
	}
	if a.Jobs > 1 && w.parallel {
		done := make(chan struct{})
		go func() { search(); close(done) }()
		prove()
		<-done
		return r
	}
	prove()
	if !noSearch.Load() {
		search()
	}
	return r
}

// headOf returns the head of the cycle that a search has refuted, or nil.
func headOf(found exact.Findings) *llvm.Block {
	if found.Endless == nil {
		return nil
	}
	return found.Endless.Head
}

func (w whole) prove(a *analysis, budget *lia.Budget) (graphResult, error) {
	if w.steps == 0 || a.hasGraph && !a.any(a.mayBeProved) && !a.lacksOnlyFaults() {
		return graphResult{}, nil
	}
	world := a.world
	if w.variant != nil {
		program := w.variant(world.Program, world.Ints)
		if program == nil {
			return graphResult{}, nil
		}
		world = state.NewWorld(program, world.Semantics)
	}
	result, err := a.proveIn(world, w.name, w.method, a.failedRankings, a.mayBeProved, budget)
	result.isVariant = w.variant != nil
	return result, err
}

// isCompletedBy reports whether nothing is left to search for once the result is added.
func (a *analysis) isCompletedBy(r graphResult) bool {
	isLeft := func(q *question) bool { return a.mayBeRefuted(q) && r.proofs[q.head].reason == "" }
	return (a.safe || r.isSafe()) && !a.any(isLeft) && (a.any(a.isRefuted) || a.defined || r.isDefined())
}

// search follows exact paths and, if that decides nothing, runs the program on guessed inputs.
func (w whole) search(a *analysis, cancel *atomic.Bool) (found exact.Findings, err error) {
	steps := w.searchSteps
	if a.GraphOnly || steps == 0 {
		return found, nil
	}
	if a.failure != nil || a.any(a.isRefuted) && a.safe {
		steps /= 8 // the user has something to mend already
	}
	goal := a.goal()
	a.stage(w.name+" search", a.budget(steps, cancel), func(b *lia.Budget) { found, err = exact.Search(goal, b) })
	if err != nil {
		return found, &InternalError{Cause: err}
	}
	if !found.Refutes() && !found.Safe {
		a.stage(w.name+" test runs", a.budget(min(steps/2, 2000*a.size), cancel), func(b *lia.Budget) {
			found = exact.Probe(goal, uint64(steps), b)
		})
	}
	return found, nil
}

// goal tells a search what is still worth finding.
func (a *analysis) goal() exact.Goal {
	goal := exact.Goal{World: a.world, Written: a.written, Overflow: a.seeksOverflow, Safety: !a.safe && a.failure == nil,
		Termination: a.any(a.mayBeRefuted), Settled: map[*llvm.Block]bool{}}
	for _, q := range a.questions {
		goal.Settled[q.head] = !a.isUnproved(q)
	}
	return goal
}

// addFindings notes what a search has shown. The caller holds the lock.
func (a *analysis) addFindings(found exact.Findings) {
	a.failure = cmp.Or(found.Failure, a.failure)
	if q := a.byHead[headOf(found)]; q != nil {
		q.endless = &endless{endlessReason(found.Endless), a.counterexample(found.Endless, q.pos)}
	}
	if found.Safe {
		a.addEveryRun(found)
	}
}

func endlessReason(c *exact.Counterexample) string {
	switch {
	case c.Repeats:
		return "it comes back to the same state"
	case c.Inner:
		return "each round leads to another like it"
	case c.Condition == "":
		return "it can always repeat"
	}
	return "it repeats whenever " + c.Condition + ", and that stays true"
}

// questionVacuity looks for a memory error if a graph says under --assume-memory-safe that a cycle
// is never reached or never repeats. That may be true only because every run fails on the way.
func (a *analysis) questionVacuity(r graphResult) error {
	isVacuous := func(q *question) bool { return q.proof != nil && isAboutNoRun(r.proofs[q.head].reason) }
	if !a.Semantics.AssumeMemorySafe || a.seeksOverflow || a.GraphOnly || a.assumedAway != nil || !a.any(isVacuous) {
		return nil
	}
	strict := a.Semantics
	strict.AssumeMemorySafe = false
	found, err := exact.Search(exact.Goal{
		World:   state.NewWorld(a.world.Program, strict),
		Written: a.written,
		Safety:  true,
	}, a.budget(driveSteps, nil))
	if err != nil {
		return &InternalError{Cause: err}
	}
	a.record(func() { a.assumedAway = found.Failure })
	return nil
}
