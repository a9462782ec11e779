package prover

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/calls"
	"halts/llvm/contract/enact"
	"halts/llvm/shrink"
	"halts/state"
	"halts/symex"
	"halts/symex/exact"
	"halts/symex/rules"
)

// trial is the analysis of one entry of a program that has code for contracts: mostly of a driver.
// It is a small plan of its own, in which a search and ever dearer graphs take turns.
//
// Its answers are about that program alone, so it keeps them to itself. The attempt that has asked for it decides
// what they mean for the user's program, and what goes into the ledger.
type trial struct {
	program *enact.Program
	entry   *llvm.Function
	methods []method
	search  int64                  // the steps of the search, which follows the first graph; 0 for none
	counts  func(symex.Fault) bool // which faults are in the way
	mustEnd func(q *question) bool // and which cycles
	world   *state.World

	clean   bool                  // no run has a fault that counts
	faults  []symex.Fault         // or else these, of the graph with the fewest
	built   bool                  // some graph has given those faults
	depth   int                   // how many of the methods were tried
	open    []*question           // the cycles that must end, and have no proof
	proofs  map[*llvm.Block]proof // by the heads as they were written
	failure *exact.Counterexample
	endless *exact.Counterexample
}

func (t *trial) succeeds() bool { return t.clean && len(t.open) == 0 }

func anyFault(symex.Fault) bool { return true }
func noCycle(*question) bool    { return false }

// try runs a trial within a budget.
func (a *analysis) try(t *trial, budget *lia.Budget) error {
	semantics := a.Semantics
	semantics.AssumeMemorySafe = false
	t.world = state.NewWorld(shrink.Shrink(t.program.Program, []*llvm.Function{t.entry}, semantics.Ints), semantics)
	budget.Spend(int(a.size) + 20*t.world.Size())
	t.proofs = map[*llvm.Block]proof{}
	t.open = slices.DeleteFunc(questionsOf(t.world, calls.New(t.world.Program)), func(q *question) bool { return !t.mustEnd(q) })
	known := failedRankings{}
	for i, m := range t.methods {
		t.depth++
		if err := a.tryGraph(t, m, known, budget); err != nil || t.succeeds() {
			return err
		}
		if i > 0 || t.search == 0 || a.GraphOnly {
			continue
		}
		err := a.trySearch(t, budget)
		isRefuted := t.failure != nil || t.endless != nil && t.clean
		if err != nil || t.succeeds() || isRefuted {
			return err
		}
	}
	return nil
}

// tryGraph builds one graph. If that has a fault that counts, it is neither ranked nor checked, since nothing will
// rest on it.
func (a *analysis) tryGraph(t *trial, m method, known failedRankings, budget *lia.Budget) error {
	if budget.Left() <= 0 {
		return nil
	}
	var faults []symex.Fault
	var reasons map[*llvm.Block]string
	isWanted := func(head *llvm.Block) bool {
		return slices.ContainsFunc(t.open, func(q *question) bool { return q.head == t.world.Source(head) })
	}
	built, part := false, budget.Part(m.steps)
	g, err := a.checkedGraph(t.world, "", m, part, func(k *ranker) {
		for _, n := range k.graph.Nodes {
			for _, f := range n.Faults {
				if t.counts(f) || f.Kind == rules.NotModelled {
					faults = append(faults, f)
				}
			}
		}
		built, k.isFruitless = true, len(faults) > 0
		if len(faults) == 0 {
			before := k.budget.Left()
			k.failedRankings = known
			reasons = k.rankAll(isWanted)
			budget.Spend(int(before - k.budget.Left()))
		}
	})
	if built && len(faults) > 0 && !t.clean && (!t.built || len(faults) < len(t.faults)) {
		t.faults, t.built = faults, true
	}
	if g == nil {
		return err
	}
	t.clean, t.faults = true, nil
	for head, reason := range reasons {
		t.prove(t.world.Source(head), reason)
	}
	return nil
}

func (t *trial) prove(head *llvm.Block, reason string) {
	t.proofs[t.program.Source(head)] = proof{reason: reason}
	t.open = slices.DeleteFunc(t.open, func(q *question) bool { return q.head == head })
}

// trySearch looks for a run that fails or never ends. If it follows every run to its end, that is a proof.
func (a *analysis) trySearch(t *trial, budget *lia.Budget) error {
	goal := exact.Goal{
		World:       t.world,
		Written:     t.program.Program,
		Safety:      true,
		Termination: len(t.open) > 0,
		Settled:     map[*llvm.Block]bool{},
	}
	found, err := exact.Search(goal, budget.Part(t.search))
	if err != nil {
		return &InternalError{Cause: err}
	}
	t.failure, t.endless = found.Failure, found.Endless
	if found.Terminates {
		t.clean, t.faults = true, nil
		for _, q := range slices.Clone(t.open) {
			t.prove(q.head, "every run was followed to its end")
		}
	}
	return nil
}
