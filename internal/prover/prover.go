// Package prover drives the stages of the analysis, and turns what they find into a report.
//
// The unit of work is a question (question.go): does this loop or recursion end? Two more are asked
// of the whole program: are its accesses valid, and is the rest of its behaviour defined? An attempt
// is one way to answer some of them, and the plan (plan.go) lists the attempts from the cheapest to
// the dearest, with their budgets. Each works only on the questions that are still open:
//
//	outlined     ranks a cycle in a tiny program that is cut out for it (outlined.go)
//	conditional  does so under conditions (outlined.go, condition.go)
//	counters     proves the loops that count in floating point (counter.go)
//	driven       looks for the runs that show a wait or a hang, with no driver (driven.go)
//	alone        builds the graph of one function, with its memory (alone.go)
//	whole        builds the graph of the whole program, beside a search for a counterexample (whole.go)
//	enacted      proves entries from their contracts, and holds calls against them (enacted.go, guessed.go, trial.go)
//	direct       ranks the user's transition system as it is (system.go)
//
// What any attempt shows stays shown, in the ledger (ledger.go), from which report.go and finding.go
// make the report at any moment. All budgets are in steps, so the report depends on neither load nor cores.
package prover

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/calls"
	"halts/llvm/contract"
	"halts/llvm/outline"
	"halts/llvm/shrink"
	"halts/rank"
	"halts/state"
	"halts/symex"
	"halts/symex/cost"
	"halts/symex/drive"
)

// Options are the user's choices, and some that tests need.
type Options struct {
	Semantics      llvm.Semantics
	Entry          string        // empty for main or, without one, for every function that other files could call
	AssumeWaitsEnd bool          // a loop that waits counts as one that ends
	System         *rank.System  // what the program stands for, if package its has made it
	Pictures       bool          // the report gets the graphs
	Complexity     bool          // also bound the iterations
	ChecksBounds   bool          // hold the loops against their loopbound pragmas
	Jobs           int           // the cores to use; 0 means 1
	Stop           *atomic.Bool  // once it is set, the analysis reports what it knows
	WhyStopped     func() string // the reason for that; by default the time limit
	Interim        *Interim      // if not nil, can tell what is known while the analysis runs
	Progress       func(string)  // if not nil, is told of each stage that ends, from any goroutine

	// Contracts are those that the user has given, at most one for each function of the program.
	Contracts []*contract.Contract
	// HasContracts says that the user has asked for the property, even if no contract is about this program.
	HasContracts bool
	// WritesContracts says that the user wants the inferred contracts, so they are worth more work.
	WritesContracts bool

	Steps     int64 // if not 0, the most that any one stage may spend
	GraphOnly bool  // leaves out the searches, one of which settles a tiny program by trying every run
	PartsOnly bool  // in a library, leaves out the graphs with memory, which take most of the time
	// Audit, if not nil, gets each finished graph, from any goroutine. Its error is an internal one.
	Audit func(*symex.Graph) error
	// AuditBounds is the same for the runtime bounds of each entry.
	AuditBounds func(cost.Runtime) error
	// AuditMost is the same for the bounds on each entry into a loop, and on the depth of each recursion.
	AuditMost func(cost.EntryBounds) error
}

// Interim gives the results of an analysis that has not returned, so that a limit loses none.
type Interim struct{ running atomic.Pointer[analysis] }

// Report returns what is known by now, or nil if the analysis has not begun.
func (i *Interim) Report() *report.Report {
	if i == nil || i.running.Load() == nil {
		return nil
	}
	a := i.running.Load()
	r := a.report()
	if a.Complexity {
		r.Complexity = a.boundsSoFar()
	}
	return r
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
	size          int64 // of the shrunk program, in instructions
	calls         *calls.Graph
	outlines      *outline.Program
	searcher      func() *drive.Searcher
	setbacks      setbacks
	entries       []*entry // their answers change under the ledger's lock
	seeksOverflow bool     // the ledger's safety is the absence of signed overflow
	*ledger
}

// Analyse decides the termination and memory safety of a program.
// The error says that the entry is missing, or else is an *InternalError.
func Analyse(p *llvm.Program, options Options) (result *report.Report, err error) {
	err = Guard(func() error {
		a, err := prepare(p, options)
		if err != nil {
			return err
		}
		if a.Interim != nil {
			a.Interim.running.Store(a)
		}
		if err := a.follow(a.plan()); err != nil {
			return err
		}
		if err := a.auditMost(); err != nil {
			return &InternalError{Cause: err}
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
	enactContracts(p, entries, options)
	world := state.NewWorld(shrink.Shrink(p, entries, options.Semantics.Ints), options.Semantics)
	a := &analysis{Options: options, written: p, world: world, size: int64(world.Size()), calls: calls.New(world.Program), setbacks: setbacks{}}
	a.entries = newEntries(entries, options)
	a.outlines = outline.New(world.Program, a.calls, a.Semantics, a.provedClaims, a.auditJudge)
	a.searcher = sync.OnceValue(func() *drive.Searcher { return drive.New(p, a.Semantics, entries) })
	if a.ledger = newLedger(world, a.calls, a.AssumeWaitsEnd); a.System != nil {
		a.safe, a.defined = true, true
	}
	if a.ChecksBounds {
		a.claims, err = a.claimsOf()
	}
	return a, err
}

// attempt is one way to answer questions.
type attempt interface {
	// run does nothing if no open question is of its kind.
	run(a *analysis) error
}

// follow makes the attempts in turn.
func (a *analysis) follow(plan []attempt) error {
	for _, next := range plan {
		if a.Stop.Load() {
			break
		}
		if err := next.run(a); err != nil {
			return err
		}
		if err := a.contradiction(); err != nil {
			return &InternalError{Cause: err}
		}
	}
	a.record(func() { a.finished = !a.Stop.Load() })
	return nil
}

// stage gives work a budget, and tells the user how long it has taken.
func (a *analysis) stage(name string, budget *lia.Budget, work func(*lia.Budget)) {
	start, steps := time.Now(), budget.Left()
	if work(budget); a.Progress != nil && name != "" {
		a.Progress(fmt.Sprintf("%s: %d of %d steps in %s", name, steps-budget.Left(), steps, time.Since(start).Round(10*time.Microsecond)))
	}
}

func (a *analysis) budget(steps int64, cancel *atomic.Bool) *lia.Budget {
	if a.Steps > 0 {
		steps = min(steps, a.Steps)
	}
	return lia.NewBudget(steps, a.Stop).Until(cancel)
}
