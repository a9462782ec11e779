// Package prover drives the stages of the analysis, and turns what they find into a report.
//
// It climbs a ladder (ladder.go). Each rung builds a more precise graph and ranks its cycles
// (graph.go), beside a longer search for a counterexample. Some take each function alone (alone.go). What any rung shows stays shown
// (ledger.go). All budgets are in steps, so the report depends on neither load nor cores.
package prover

import (
	"cmp"
	"fmt"
	"runtime/debug"
	"sync/atomic"
	"time"

	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/rank"
	"halts/state"
	"halts/symex"
	"halts/symex/cost"
	"halts/symex/exact"
)

// Options are the user's choices, and some that tests need.
type Options struct {
	Semantics  llvm.Semantics
	Entry      string        // empty for main or, without one, for every function that other files could call
	System     *rank.System  // what the program stands for, if package its has made it
	Pictures   bool          // the report gets the graphs
	Complexity bool          // also bound the iterations
	Jobs       int           // the cores to use; 0 means 1
	Stop       *atomic.Bool  // once it is set, the analysis reports what it knows
	WhyStopped func() string // the reason for that; by default the time limit
	Progress   func(string)  // if not nil, is told of each stage that ends, from any goroutine

	Steps     int64 // if not 0, the most that any one stage may spend
	GraphOnly bool  // leaves out the search, which settles a tiny program by trying every run
	// Audit, if not nil, gets each finished graph, from any goroutine. Its error is an internal one.
	Audit func(*symex.Graph) error
	// AuditBounds is the same for the runtime bounds of each entry.
	AuditBounds func(cost.Runtime) error
}

// InternalError is a fault of halts itself.
type InternalError struct {
	Cause error
	Stack string
}

func (e *InternalError) Error() string { return e.Cause.Error() }

// Guard runs work, and turns its panic into an InternalError.
func Guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &InternalError{fmt.Errorf("%v", cause), string(debug.Stack())}
		}
	}()
	return work()
}

type analysis struct {
	Options
	written       *llvm.Program
	world         *state.World
	setbacks      map[setback]int64 // with the steps that each had
	seeksOverflow bool              // the ledger's safety is the absence of signed overflow
	ledger
}

// Analyse decides the termination and memory safety of a program.
// The error says that the entry is missing, or else is an *InternalError.
func Analyse(p *llvm.Program, options Options) (result *report.Report, err error) {
	err = Guard(func() error {
		a, err := prepare(p, options)
		if err != nil {
			return err
		}
		if err := a.climb(); err != nil {
			return err
		}
		if result = a.report(); a.Complexity {
			result.Complexity, err = a.boundRuns()
		}
		if a.Pictures {
			result.Pictures = a.pictures()
		}
		return err
	})
	return result, err
}

func prepare(p *llvm.Program, options Options) (*analysis, error) {
	entries, err := entriesOf(p, options.Entry)
	if err != nil {
		return nil, err
	}
	if options.Stop == nil {
		options.Stop = new(atomic.Bool)
	}
	if options.WhyStopped == nil {
		options.WhyStopped = ErrStopped.Error
	}
	world := state.NewWorld(shrink.Shrink(p, entries, options.Semantics.Ints), options.Semantics)
	a := &analysis{Options: options, written: p, world: world, setbacks: map[setback]int64{}, ledger: newLedger(world)}
	if a.System != nil {
		a.safe, a.defined = true, true
	}
	return a, nil
}

func (a *analysis) climb() error {
	for _, r := range a.ladder() {
		if a.isSettled(r) || a.Stop.Load() {
			break
		}
		attempt := a.attempt
		if r.alone != nil {
			attempt = a.attemptAlone
		} else if r.direct {
			attempt = a.attemptSystem
		}
		if err := attempt(r); err != nil {
			return err
		}
	}
	return nil
}

// attempt runs a rung's proof and its search, side by side if it may. Both start from the same
// ledger. One that settles everything makes the other needless: a full proof and a counterexample
// exclude each other, so it does not matter which ends first.
func (a *analysis) attempt(r rung) error {
	var (
		proof             graphResult
		found             exact.Findings
		proofErr, findErr error
		noProof, noSearch = new(atomic.Bool), new(atomic.Bool)
		proves, refutes   bool
	)
	prove := func() {
		proofErr = Guard(func() (err error) {
			proof, err = a.prove(r, a.budget(r.steps, noProof))
			return err
		})
		proves = a.isCompletedBy(proof)
		noSearch.Store(proves || proofErr != nil)
	}
	search := func() {
		findErr = Guard(func() (err error) {
			found, err = a.search(r, noSearch)
			return err
		})
		refutes = found.Endless != nil && a.safe || found.Failure != nil
		noProof.Store(refutes && a.hasGraph || findErr != nil)
	}
	if a.Jobs > 1 && r.parallel {
		done := make(chan struct{})
		go func() { search(); close(done) }()
		prove()
		<-done
	} else if prove(); !noSearch.Load() {
		search()
	}
	if err := cmp.Or(proofErr, findErr); err != nil {
		return err
	}
	if !refutes || !a.hasGraph {
		a.addProof(proof)
	}
	if !proves || found.Refutes() {
		a.addFindings(found)
	}
	if err := a.contradiction(); err != nil {
		return &InternalError{Cause: err}
	}
	return nil
}

// stage gives work a budget, and tells the user how long it has taken.
func (a *analysis) stage(name string, budget *lia.Budget, work func(*lia.Budget)) {
	start, steps := time.Now(), budget.Left()
	if work(budget); a.Progress != nil {
		a.Progress(fmt.Sprintf("%s: %d of %d steps in %s", name, steps-budget.Left(), steps, time.Since(start).Round(10*time.Microsecond)))
	}
}

func (a *analysis) limit(steps int64) int64 {
	if a.Steps > 0 {
		return min(steps, a.Steps)
	}
	return steps
}

func (a *analysis) budget(steps int64, cancel *atomic.Bool) *lia.Budget {
	return lia.NewBudget(a.limit(steps), a.Stop).Until(cancel)
}

func (a *analysis) search(r rung, cancel *atomic.Bool) (found exact.Findings, err error) {
	goal := exact.Goal{World: a.world, Written: a.written, Overflow: a.seeksOverflow, Safety: !a.safe && a.failure == nil, Termination: a.endless == nil && !a.allCyclesEnd()}
	if a.GraphOnly || r.searchSteps == 0 {
		return found, nil
	}
	if a.failure != nil {
		r.searchSteps /= 8 // the user has something to mend already
	}
	a.stage(r.name+" search", a.budget(r.searchSteps, cancel), func(b *lia.Budget) { found, err = exact.Search(goal, b) })
	if err != nil {
		return found, &InternalError{Cause: err}
	}
	if !found.Refutes() && !found.Safe {
		a.stage(r.name+" test runs", a.budget(min(r.searchSteps/2, 2000*int64(a.world.Size())), cancel), func(b *lia.Budget) { found = exact.Probe(goal, uint64(r.searchSteps), b) })
	}
	return found, nil
}
