package prover

import (
	"errors"
	"slices"

	"halts/internal/its"
	"halts/lia"
	"halts/llvm"
	"halts/rank"
)

// direct is an attempt that gives the user's transition system to rank as it is, with its start
// location. That lacks the invariants of a graph, but also its cost.
//
// A ranking covers every run of the system, and is checked. Each loop head of the program stands for a location,
// so one proof answers all questions.
type direct struct {
	name   string
	effort rank.Effort
	steps  int64
}

func (r direct) run(a *analysis) error {
	if a.allCyclesEnd() || a.any(a.isRefuted) {
		return nil
	}
	sys := *a.System
	sys.Locations = slices.Clone(sys.Locations)
	names := make([]string, len(sys.Locations))
	for head := range a.byHead {
		if l, isLocation := its.Location(a.System, head); isLocation {
			names[l] = sys.Locations[l].Name
		}
	}
	for l := range sys.Locations {
		sys.Locations[l].Name = names[l] // rank may bypass a location without a name
	}
	var ranking *rank.Proof
	a.stage(r.name, a.budget(r.steps, nil), func(b *lia.Budget) { ranking = rank.Prove(&sys, r.effort, b) })
	if !ranking.Terminates() {
		return nil
	}
	if err := rank.Check(&sys, ranking); errors.Is(err, rank.ErrUndecided) {
		return nil
	} else if err != nil {
		return &InternalError{Cause: err}
	}
	proofs := map[*llvm.Block]proof{}
	for head := range a.byHead {
		l, _ := its.Location(a.System, head)
		proofs[head] = proof{reason: ranking.Explain(rank.Subject{Locations: []int{l}})}
	}
	a.record(func() { a.addProofs(proofs) })
	return nil
}
