package exact

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
)

// RunsBlind reports whether all runs of a program with a main take one path, which ends without a fault.
//
//	for (int i = 0; i < 100000; i++) table[hash(i) % 97] += nondet_int();
//
// The interpreter runs it once, and takes each input as a value of which nothing is known. It stops as
// soon as a branch, an address, a size or a divisor depends on such a value. So if it gets to the end,
// every real run has made the same steps. That is some twenty times faster than Search.
func RunsBlind(g Goal, budget *lia.Budget) bool {
	if g.Library || len(g.Entries) != 1 || len(g.Interrupts.Handlers) > 0 || g.Leaks != llvm.IgnoreLeaks || budget.Exhausted() {
		return false
	}
	outcome := interp.Run(g.Program.Program, interp.Config{Semantics: g.Semantics, Entry: g.Entries[0], Blind: true,
		Steps: budget.Left() * interpreterSteps, Stop: budget.Stop()})
	budget.Spend(int(outcome.Steps / interpreterSteps))
	return outcome.Kind == interp.Returned || outcome.Kind == interp.Exited
}
