package prover

import (
	"halts/lia"
	"halts/symex/exact"
)

// blind is an attempt at all questions of a program whose course depends on no input: it is run to its end.
type blind struct{ steps int64 }

func (b blind) run(a *analysis) error {
	if a.GraphOnly || a.failure != nil || a.any(a.isRefuted) || a.safe && a.defined && !a.any(a.isUnproved) {
		return nil
	}
	ends := false
	a.stage("blind run", a.budget(b.steps, nil), func(budget *lia.Budget) { ends = exact.RunsBlind(a.goal(), budget) })
	if ends {
		a.record(func() { a.addAllRuns("every run takes the same path, which was followed to its end", true) })
	}
	return nil
}
