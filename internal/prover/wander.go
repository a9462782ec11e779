package prover

import (
	"halts/lia"
	"halts/symex/exact"
)

// wandering is an attempt to refute a transition system by a long cycle through the same numbers.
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
