package prover

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/calls"
	"halts/llvm/contract"
	"halts/state"
	"halts/symex"
	"halts/symex/exact"
	"halts/symex/rules"
)

// ledger is all that the attempts have shown so far.
//
// Their results add up, because each is about the program and not about a graph. A run that never
// ends, and meets no fault, comes round to the head of one loop for ever or nests the calls of one
// function for ever. So the program terminates if it has no fault and every question has a proof.
type ledger struct {
	lock      sync.Mutex // for a report that is made while attempts run
	questions []*question
	byHead    map[*llvm.Block]*question
	waitsEnd  bool // the user accepts every wait
	finished  bool // no attempt is left

	safe    bool // or assumed to be
	defined bool // no run divides by zero, or reaches what is unreachable or not modelled
	// faults are those of the graph with the fewest or, before there is one, what the text itself shows.
	faults         []symex.Fault
	suspects       suspects
	failure        *exact.Counterexample // the run that is not safe
	assumedAway    *exact.Counterexample // one that --assume-memory-safe rules out, and a proof depends on that
	hasGraph       bool
	graph          *symex.Graph // the latest, if pictures are wanted
	graphIsVariant bool

	callsChecked bool     // every call meets the given contract of its callee, and every body keeps its assigns and ensures
	broken       *breach  // a clause that a run breaks
	unmet        []breach // those that are not proved, without runs

	claims []*claim           // under --check-bounds
	bounds *report.Complexity // of whole runs, once graphs are built for them

	toWrite []*contract.Contract // the inferred contracts, once they share predicates and ensure those that they keep
}

// breach is a place where a given contract is, or may be, broken.
type breach struct {
	pos      llvm.Pos
	function string // that holds the place
	message  string // the whole line for the user
	run      *report.Counterexample

	// These are for a requires.
	callee *llvm.Function
	clause *contract.Expr
}

// newLedger starts with what needs no proof. If safety is assumed, only an instruction that is a fault in itself,
// or a call of the wrong type, can be undefined.
func newLedger(w *state.World, graph *calls.Graph, waitsEnd bool) *ledger {
	l := &ledger{
		questions: questionsOf(w, graph),
		byHead:    map[*llvm.Block]*question{},
		waitsEnd:  waitsEnd,
		safe:      w.AssumeMemorySafe,
		faults:    evidentFaults(w),
	}
	l.defined = w.AssumeMemorySafe && len(l.faults) == 0 && !graph.Mismatched
	for _, q := range l.questions {
		l.byHead[q.head] = q
	}
	return l
}

// evidentFaults returns the instructions that are a fault wherever a run reaches them.
func evidentFaults(w *state.World) (faults []symex.Fault) {
	for _, f := range w.Functions {
		for in := range f.Instructions {
			if fault, is := rules.FaultOf(in); is {
				faults = append(faults, symex.Fault{Fault: fault, Pos: in.Pos, Function: f})
			}
		}
	}
	return faults
}

// record makes a change to the ledger or to one of its questions.
func (l *ledger) record(change func()) {
	l.lock.Lock()
	defer l.lock.Unlock()
	change()
}

// ends reports whether a cycle counts as one that ends.
func (l *ledger) ends(q *question) bool { return q.proof != nil || l.waitsEnd && q.waitsOn != nil }

// isRefuted reports whether a cycle counts as one that does not.
func (l *ledger) isRefuted(q *question) bool { return q.endless != nil && !l.ends(q) }

// isUnproved reports whether a cycle has neither a proof nor an endless run.
func (l *ledger) isUnproved(q *question) bool { return !l.ends(q) && q.endless == nil }

func (l *ledger) any(is func(*question) bool) bool { return slices.ContainsFunc(l.questions, is) }

func (l *ledger) allCyclesEnd() bool { return !l.any(func(q *question) bool { return !l.ends(q) }) }

// addProofs gives each cycle its proof, unless it has one already or an endless run.
func (l *ledger) addProofs(proofs map[*llvm.Block]proof) {
	for head, p := range proofs {
		if q := l.byHead[head]; q != nil && q.proof == nil && q.endless == nil {
			q.proof = &p
		}
	}
}

// addGraph notes what a checked graph shows. One graph without faults is enough, whatever the coarser ones had.
func (l *ledger) addGraph(r graphResult) {
	if !r.built {
		return
	}
	if !l.hasGraph || len(r.faults) <= len(l.faults) {
		l.faults = r.faults
	}
	if r.suspects != nil {
		l.suspects = r.suspects
	}
	l.safe, l.defined, l.hasGraph = l.safe || r.isSafe(), l.defined || r.isDefined(), true
	l.graph, l.graphIsVariant = r.graph, r.isVariant
	l.addProofs(r.proofs)
}

// addEveryRun notes that a search has followed every run to its end.
func (l *ledger) addEveryRun(found exact.Findings) {
	l.addAllRuns(fmt.Sprintf("every run was followed to its end, and none has more than %d rounds in all", found.Rounds), found.Terminates)
}

// addAllRuns notes that all runs end and are memory safe, and whether the rest of their behaviour is defined.
func (l *ledger) addAllRuns(reason string, defined bool) {
	l.safe, l.defined = true, l.defined || defined
	for _, q := range l.questions {
		if q.proof == nil {
			q.proof = &proof{reason, !defined}
		}
	}
}

// contradiction returns an error if the ledger both proves and refutes something.
func (l *ledger) contradiction() error {
	if l.safe && l.failure != nil {
		return errors.New("memory safety is both proved and refuted")
	}
	for _, q := range l.questions {
		if (q.proof != nil || q.isBounded()) && q.endless != nil {
			return fmt.Errorf("%s: termination is both proved and refuted", q.pos)
		}
	}
	return nil
}
