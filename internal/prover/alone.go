package prover

import (
	"maps"
	"slices"

	"halts/llvm"
	"halts/llvm/shrink"
	"halts/state"
)

// alone is an attempt at each function by itself, for any state that it may be called in. Unlike an
// outline it keeps the function's memory, so it knows the contents of local arrays and the shapes
// of the lists that the function builds.
//
// The function starts with arbitrary arguments and arbitrary memory, and each callee that is left out may do
// whatever the real one can. So the graph has the runs of every call, and a proof holds wherever the function is
// called from. The graph assumes that accesses are valid, so its proofs cover only the runs without a fault, and
// it shows nothing about memory safety.
type alone struct {
	name string
	keep shrink.Isolation
	method
}

// stepsPerInstruction is what alone adds to its budget for the size of a function.
const stepsPerInstruction = 150

func (t alone) run(a *analysis) error {
	isWorthIt := func(q *question) bool {
		return a.mayBeProved(q) && q.conditions == nil && !q.function.Model && !a.isTangled(q)
	}
	return a.eachFunction(t.name, isWorthIt, func(asked []*question) error {
		f := asked[0].function
		world := state.NewWorld(a.world.Alone(f, t.keep, a.world.Ints), a.Semantics)
		world.AssumeMemorySafe = true // a cycle need only end in the runs that have no fault
		_, isRecursion := a.world.Group(f)
		wanted := func(q *question) bool { return slices.Contains(asked, q) && (q.loop != nil || isRecursion) }
		budget := a.budget(t.steps+stepsPerInstruction*int64(world.Size()), nil)
		result, err := a.proveIn(world, t.name+", "+f.Source+":", t.method, failedRankings{}, wanted, budget)
		// What is never reached in these runs may lie behind a fault.
		maps.DeleteFunc(result.proofs, func(head *llvm.Block, p proof) bool {
			return a.byHead[head] == nil || !wanted(a.byHead[head]) || isAboutNoRun(p.reason)
		})
		for head, p := range result.proofs {
			result.proofs[head] = proof{reason: p.reason, ifNoFault: true}
		}
		a.record(func() { a.addProofs(result.proofs) })
		return err
	})
}
