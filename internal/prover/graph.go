package prover

import (
	"errors"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state"
	"halts/symex"
	"halts/symex/rules"
)

// Every proof from a graph passes through this file. A symbolic execution graph has a node for each set of states,
// and covers every run up to its first fault. So if it has no fault of some kind, no run has one; and if the
// transition system of a cycle has a ranking function, no run stays in that cycle. Neither the builder nor the
// search for rankings is trusted: checkedGraph returns a graph only after the checker has confirmed it, and the
// ranker does the same for each ranking.

// graphResult is what one graph shows.
type graphResult struct {
	built     bool
	graph     *symex.Graph
	isVariant bool // the graph is not of the program itself
	faults    []symex.Fault
	suspects  suspects              // those that are left, if the graph is of the program itself
	proofs    map[*llvm.Block]proof // by the heads of the cycles, as they were written
}

// lacks reports whether there is a graph, and it has no fault of those kinds.
func (r graphResult) lacks(kinds ...rules.FaultKind) bool {
	return r.built && !slices.ContainsFunc(r.faults, func(f symex.Fault) bool { return slices.Contains(kinds, f.Kind) })
}

func (r graphResult) isSafe() bool {
	return r.lacks(rules.MemoryError, rules.UnknownMemory, rules.Overflow, rules.Leak, rules.NotModelled)
}

func (r graphResult) isDefined() bool { return r.lacks(rules.Undefined, rules.NotModelled) }

// proveIn builds the graph of a world, and ranks the cycles of the wanted questions. That a cycle is never
// reached or never repeats counts only if no memory error or undefined operation may have cut the runs short.
func (a *analysis) proveIn(
	world *state.World, name string, m method, known failedRankings, wanted func(*question) bool, budget *lia.Budget,
) (graphResult, error) {
	isWanted := func(head *llvm.Block) bool {
		return a.byHead[world.Source(head)] != nil && wanted(a.byHead[world.Source(head)])
	}
	var reasons map[*llvm.Block]string
	g, err := a.checkedGraph(world, name, m, budget, func(k *ranker) {
		// A path ends where it meets what is not modelled, so the graph says nothing of what follows.
		if !slices.ContainsFunc(k.graph.Faults(), func(f symex.Fault) bool { return f.Kind == rules.NotModelled }) {
			k.failedRankings = known
			reasons = k.rankAll(isWanted)
		}
	})
	if g == nil {
		return graphResult{}, err
	}
	result := graphResult{built: true, faults: g.Faults(), proofs: map[*llvm.Block]proof{}}
	for head, reason := range reasons {
		if isSure := result.lacks(rules.MemoryError, rules.Undefined); isSure || !isAboutNoRun(reason) {
			result.proofs[world.Source(head)] = proof{reason, len(result.faults) > 0}
		}
	}
	if world == a.world {
		result.suspects, result.faults = a.suspects.narrowed(g)
	}
	if a.Pictures {
		result.graph = g
	}
	return result, nil
}

// checkedGraph builds a graph, lets rank work on it, and confirms it. It returns nil if the budget
// does not last, and then what rank has found does not count.
func (a *analysis) checkedGraph(
	world *state.World, name string, m method, budget *lia.Budget, rank func(*ranker),
) (g *symex.Graph, err error) {
	steps := budget.Left()
	titled := func(stage string) string {
		if name == "" {
			return ""
		}
		return name + " " + stage
	}
	a.stage(titled("graph"), budget, func(b *lia.Budget) { g = symex.Build(world, m.Precision, b) })
	if g == nil {
		return nil, nil
	}
	k := &ranker{failedRankings: failedRankings{}, graph: g, effort: m.effort, budget: budget.Beside(steps)}
	a.stage(titled("ranking"), k.budget, func(*lia.Budget) { rank(k) })
	err = k.err
	if err == nil && !k.isFruitless {
		a.stage(titled("check"), budget.Beside(4*steps), func(b *lia.Budget) { err = g.Check(b) })
	}
	if err == nil && a.Audit != nil && name != "" {
		err = a.Audit(g)
	}
	switch {
	case errors.Is(err, symex.ErrUndecided) || err == nil && k.isFruitless:
		return nil, nil
	case err != nil:
		return nil, &InternalError{Cause: err}
	}
	return g, nil
}
