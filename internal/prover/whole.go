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
type whole struct {
	name string
	method
	searchSteps int64
	// variant, if set, gives the program that the graph is of: one with at least the same runs, or nil.
	variant  func(*shrink.Program, llvm.Ints) *shrink.Program
	parallel bool // it is long enough to be worth a second core
}

// mayBeProved reports whether a graph of the whole program may still prove a cycle. It cannot if
// the cycle waits, or needs a condition on the arguments of an entry.
func (a *analysis) mayBeProved(q *question) bool {
	return a.isUnproved(q) && q.waitsOn == nil && (q.conditions == nil || !slices.Contains(a.world.Entries, q.function))
}

// mayBeRefuted reports whether a search may still find an endless run that counts.
func (a *analysis) mayBeRefuted(q *question) bool {
	return a.isUnproved(q) && (!q.callback || a.calls.Recursion(q.function) != nil)
}

func (a *analysis) isUnanswered(q *question) bool { return q.outcome() == report.Open && !q.callback }

func (a *analysis) takesPointers() bool {
	isPointer := func(r llvm.Register) bool { return r.Type.Kind == llvm.Pointer }
	return slices.ContainsFunc(a.world.Entries, func(f *llvm.Function) bool { return slices.ContainsFunc(f.Registers[:f.Params], isPointer) })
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
	if !a.any(a.mayBeProved) && !a.any(a.mayBeRefuted) && (a.safe || a.failure != nil) && !a.lacksOnlyFaults() {
		return nil
	}
	var (
		graph              graphResult
		found              exact.Findings
		graphErr, findErr  error
		noGraph, noSearch  = new(atomic.Bool), new(atomic.Bool)
		proves, hasNoPoint bool
	)
	prove := func() {
		graphErr = Guard(func() (err error) {
			graph, err = w.prove(a, a.budget(w.steps, noGraph))
			return err
		})
		proves = a.isCompletedBy(graph)
		noSearch.Store(proves || graphErr != nil)
	}
	search := func() {
		findErr = Guard(func() (err error) {
			found, err = w.search(a, noSearch)
			return err
		})
		hasNoPoint = a.hasGraph && (found.Endless != nil && a.safe || found.Failure != nil)
		noGraph.Store(hasNoPoint || findErr != nil)
	}
	if a.Jobs > 1 && w.parallel {
		done := make(chan struct{})
		go func() { search(); close(done) }()
		prove()
		<-done
	} else if prove(); !noSearch.Load() {
		search()
	}
	if err := cmp.Or(graphErr, findErr); err != nil {
		return err
	}
	a.record(func() {
		if !hasNoPoint {
			a.addGraph(graph)
		}
		if !proves || found.Refutes() {
			a.addFindings(found)
		}
	})
	if q := a.byHead[headOf(found)]; q != nil {
		a.classifyEndless(q)
	}
	return a.questionVacuity(graph)
}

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
	result, err := a.proveIn(world, w.name, w.method, a.setbacks, a.mayBeProved, budget)
	result.isVariant = w.variant != nil
	return result, err
}

// isCompletedBy reports whether nothing is left to search for once the result is added.
func (a *analysis) isCompletedBy(r graphResult) bool {
	isLeft := func(q *question) bool { return a.mayBeRefuted(q) && r.proofs[q.head].reason == "" }
	return (a.safe || r.isSafe()) && !a.any(isLeft) && (a.any(a.isRefuted) || a.defined || r.isDefined())
}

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
		a.stage(w.name+" test runs", a.budget(min(steps/2, 2000*a.size), cancel), func(b *lia.Budget) { found = exact.Probe(goal, uint64(steps), b) })
	}
	return found, nil
}

func (a *analysis) goal() exact.Goal {
	goal := exact.Goal{World: a.world, Written: a.written, Overflow: a.seeksOverflow, Safety: !a.safe && a.failure == nil,
		Termination: a.any(a.mayBeRefuted), Settled: map[*llvm.Block]bool{}}
	for _, q := range a.questions {
		goal.Settled[q.head] = !a.isUnproved(q)
	}
	return goal
}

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
	found, err := exact.Search(exact.Goal{World: state.NewWorld(a.world.Program, strict), Written: a.written, Safety: true}, a.budget(driveSteps, nil))
	if err != nil {
		return &InternalError{Cause: err}
	}
	a.record(func() { a.assumedAway = found.Failure })
	return nil
}
