package prover

import (
	"halts/lia"
	"halts/symex/exact"
)

// blind is an attempt at all questions of a program whose course depends on no input: it is run to its end.
//
//	for (i = 0; i < 100; i++) sum += input();
//
// The interpreter takes every input as arbitrary, and gives up as soon as a branch, an address, a size or a
// divisor depends on one. If it reaches the end, all runs take that same path and make the same accesses. So each
// of them ends, and none has a fault.
type blind struct{ steps int64 }

func (b blind) run(a *analysis) error {
	hasCounterexample := a.failure != nil || a.any(a.isRefuted)
	isAllProved := a.safe && a.defined && !a.any(a.isUnproved)
	if a.GraphOnly || hasCounterexample || isAllProved {
		return nil
	}
	ends := false
	a.stage("blind run", a.budget(b.steps, nil), func(budget *lia.Budget) { ends = exact.RunsBlind(a.goal(), budget) })
	if ends {
		a.record(func() { a.addAllRuns("every run takes the same path, which was followed to its end", true) })
	}
	return nil
}
