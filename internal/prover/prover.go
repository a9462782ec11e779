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

// analysis is the work on one program: its forms, which all attempts share, and the ledger that they fill.
type analysis struct {
	Options
	written        *llvm.Program // as the user wrote it; runs are replayed and reported on this
	world          *state.World  // the shrunk program, which the attempts work on
	size           int64         // of the shrunk program, in instructions
	calls          *calls.Graph
	outlines       *outline.Program
	searcher       func() *drive.Searcher // made at its first use
	failedRankings failedRankings
	entries        []*entry // their answers change under the ledger's lock
	seeksOverflow  bool     // the ledger's safety is the absence of signed overflow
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
		result = a.report()
		if a.Complexity {
			result.Complexity, err = a.boundRuns()
		}
		if a.Pictures {
			result.Pictures = a.pictures()
		}
		return err
	})
	return result, err
}

// prepare shrinks the program, and asks its questions. The error is about the user's input.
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
	a := &analysis{
		Options:        options,
		written:        p,
		world:          world,
		size:           int64(world.Size()),
		calls:          calls.New(world.Program),
		failedRankings: failedRankings{},
	}
	a.entries = newEntries(entries, options)
	a.outlines = outline.New(world.Program, a.calls, a.Semantics, a.provedClaims, a.auditJudge)
	a.searcher = sync.OnceValue(func() *drive.Searcher { return drive.New(p, a.Semantics, entries) })
	a.ledger = newLedger(world, a.calls, a.AssumeWaitsEnd)
	if a.System != nil {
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

// follow makes the attempts in turn. After each it makes sure that nothing is both proved and refuted, which would
// be a fault of halts and must not reach the user as a verdict.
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
	work(budget)
	if a.Progress != nil && name != "" {
		a.Progress(fmt.Sprintf("%s: %d of %d steps in %s", name, steps-budget.Left(), steps, time.Since(start).Round(10*time.Microsecond)))
	}
}

// budget returns so many steps, which end early once the analysis is stopped or cancel, which may be nil, is set.
func (a *analysis) budget(steps int64, cancel *atomic.Bool) *lia.Budget {
	if a.Steps > 0 {
		steps = min(steps, a.Steps)
	}
	return lia.NewBudget(steps, a.Stop).Until(cancel)
}
