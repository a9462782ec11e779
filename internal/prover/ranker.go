package prover

import (
	"errors"
	"slices"
	"strings"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/rank"
	"halts/symex"
)

// Reasons for a cycle to end that need no ranking function.
const (
	neverReached = "it is never reached"
	neverRepeats = "it never repeats"
)

// isAboutNoRun reports whether a reason says that there are no rounds to speak of.
func isAboutNoRun(reason string) bool { return reason == neverReached || reason == neverRepeats }

// failedRankings holds how many steps each search for a ranking had that found none. A more precise graph often has the
// same transition system, which is tried again only with at least four times as many.
type failedRankings map[rankingTask]int64

// rankingTask is a transition system, by its hash, with the effort that was spent on it.
type rankingTask struct {
	system uint64
	effort rank.Effort
}

// ranker ranks the cycles of a graph. A function has a context in the graph for each kind of state that it is
// called in, and a loop has a transition system in each of them. Every run of the loop is a run of one of those
// systems, so the loop ends if they all do. The checker of package rank confirms each proof.
type ranker struct {
	failedRankings
	graph       *symex.Graph
	effort      rank.Effort
	budget      *lia.Budget
	isWanted    func(head *llvm.Block) bool
	reasons     map[*llvm.Block]string // for the cycles that end, by their heads
	isFruitless bool                   // nothing rests on the graph, so it needs no check
	err         error
}

// terminates returns a checked proof for the system, or nil.
func (k *ranker) terminates(system symex.System) *rank.Proof {
	hash := system.Hash()
	for effort := rank.Quick; effort <= k.effort && k.err == nil; effort++ {
		steps := k.budget.Left() * 2 / 3
		if k.failedRankings[rankingTask{hash, effort}] > steps/4 {
			continue
		}
		proof := rank.Prove(system.System, effort, k.budget.Part(steps))
		if !proof.Terminates() {
			k.failedRankings[rankingTask{hash, effort}] = steps
			continue
		}
		if err := rank.Check(system.System, proof); err == nil {
			return proof
		} else if !errors.Is(err, rank.ErrUndecided) {
			k.err = err
		}
	}
	return nil
}

// rankAll returns the reasons for those of the wanted cycles that it shows to end.
func (k *ranker) rankAll(isWanted func(head *llvm.Block) bool) map[*llvm.Block]string {
	k.isWanted, k.reasons = isWanted, map[*llvm.Block]string{}
	contexts := map[*llvm.Function][]*symex.Context{}
	for _, c := range k.graph.Contexts {
		contexts[c.Function] = append(contexts[c.Function], c)
	}
	for _, f := range k.graph.Functions {
		for _, loop := range k.graph.Flows[f].Loops {
			if loop.Outer == nil && !f.Model {
				k.rankNest(loop, contexts[f])
			}
		}
	}
	k.rankRecursions()
	return k.reasons
}

// rankNest shows that a loop ends together with its inner loops. If that fails it looks at those
// alone, and then at the loop whatever they do.
func (k *ranker) rankNest(loop *shrink.Loop, contexts []*symex.Context) {
	heads := headsOf(loop)
	if !slices.ContainsFunc(heads, k.isWanted) || k.rankLoop(loop, heads, contexts) || len(heads) == 1 {
		return
	}
	for _, inner := range loop.Inner {
		k.rankNest(inner, contexts)
	}
	if k.isWanted(loop.Head) {
		k.rankLoop(loop, heads[:1], contexts)
	}
}

func headsOf(loop *shrink.Loop) []*llvm.Block {
	heads := []*llvm.Block{loop.Head}
	for _, inner := range loop.Inner {
		heads = append(heads, headsOf(inner)...)
	}
	return heads
}

// rankLoop shows that in no context a run stays in a loop and passes one of the heads for ever.
// They are all heads in the loop, or just its own.
func (k *ranker) rankLoop(loop *shrink.Loop, heads []*llvm.Block, contexts []*symex.Context) bool {
	found := reasons{}
	for _, c := range slices.Backward(contexts) {
		system := k.graph.LoopSystem(c, loop)
		if len(system.Nodes) == 0 {
			continue
		}
		if len(heads) == 1 && len(loop.Inner) > 0 {
			system.Through(loop.Head)
		}
		proof := k.terminates(system)
		if proof == nil {
			return false
		}
		for _, head := range heads {
			var around []int
			for outer := k.graph.Flows[c.Function].HeadOf[head.Index].Outer; outer != nil; outer = outer.Outer {
				around = append(around, system.At(outer.Head)...)
			}
			found.add(head, explain(system, proof, head, rank.Subject{Around: around}))
		}
	}
	for _, head := range heads {
		k.reasons[head] = found.of(head)
	}
	return true
}

// explain says why no run of a proved system passes a block for ever.
func explain(system symex.System, proof *rank.Proof, head *llvm.Block, subject rank.Subject) string {
	cyclic := system.OnCycles()
	subject.Before = slices.DeleteFunc(system.At(head), func(l int) bool { return cyclic[l] })
	subject.Locations = slices.DeleteFunc(system.At(head), func(l int) bool { return !cyclic[l] })
	switch {
	case len(subject.Locations) > 0:
		return proof.Explain(subject)
	case len(system.At(head)) == 0:
		return neverReached
	case system.Returns(head):
		return rank.Limited
	}
	return neverRepeats
}

// reasons gathers why a cycle ends in each of its contexts.
type reasons map[*llvm.Block][]string

func (r reasons) add(head *llvm.Block, reason string) {
	if !slices.Contains(r[head], reason) {
		r[head] = append(r[head], reason)
	}
}

func (r reasons) of(head *llvm.Block) string { return combine(r[head]) }

// maxReasons is the most reasons for one cycle that are spelled out.
const maxReasons = 3

// combine returns one reason that is true of all the contexts that the reasons are for.
func combine(all []string) string {
	telling := slices.DeleteFunc(slices.Clone(all), isAboutNoRun)
	switch {
	case len(telling) == 0 && slices.Contains(all, neverRepeats):
		return neverRepeats
	case len(telling) == 0:
		return neverReached
	case len(telling) == 1:
		return telling[0]
	}
	for i := range telling {
		telling[i] = strings.TrimPrefix(telling[i], "by cases: ")
	}
	if len(telling) > maxReasons {
		return "by cases: " + strings.Join(telling[:maxReasons], "; or ") + "; and so on"
	}
	return "by cases: " + strings.Join(telling, "; or ")
}

// rankRecursions notes a reason for each recursive function, unless a system that it takes part in has no proof.
func (k *ranker) rankRecursions() {
	found, failed := reasons{}, map[*llvm.Function]bool{}
	for _, c := range k.graph.Contexts {
		found.add(c.Entry.Block, neverRepeats)
	}
	for _, f := range k.graph.Reentered() {
		found[f.Blocks[0]] = nil
	}
	isOpen := func(n *symex.Node) bool { return !failed[n.Context.Function] && k.isWanted(n.Context.Entry.Block) }
	for _, system := range k.graph.Recursions() {
		var proof *rank.Proof
		if slices.ContainsFunc(system.Nodes, isOpen) {
			proof = k.terminates(system)
		}
		for _, n := range system.Nodes {
			if proof == nil {
				failed[n.Context.Function] = true
			} else if n == n.Context.Entry {
				found.add(n.Block, explain(system, proof, n.Block, rank.Subject{}))
			}
		}
	}
	for _, f := range k.graph.Functions {
		if !f.HasBody() || !k.graph.Flows[f].Recursive || failed[f] {
			continue
		}
		if all, isReached := found[f.Blocks[0]]; isReached && len(all) == 0 {
			k.reasons[f.Blocks[0]] = rank.Limited
		} else {
			k.reasons[f.Blocks[0]] = found.of(f.Blocks[0])
		}
	}
}
