package prover

import (
	"halts/lia"
	"halts/symex/exact"
)

// wandering is an attempt to refute a transition system by a long cycle through the same numbers.
//
// If x becomes (x + 1) mod 100, no short path repeats, but a run is back at the same location with the same
// numbers after a hundred rounds. It can then make the same choices for ever.
type wandering struct{}

func (wandering) run(a *analysis) error {
	if a.GraphOnly || a.any(a.isRefuted) || !a.any(a.mayBeRefuted) {
		return nil
	}
	var found exact.Findings
	a.stage("wandering", a.budget(driveSteps, nil), func(b *lia.Budget) { found = exact.Wander(a.goal(), b) })
	a.record(func() { a.addFindings(found) })
	return nil
}
