package prover

import (
	"slices"

	"halts/llvm"
	"halts/symex"
	"halts/symex/rules"
)

// suspects is the instructions at which the first fault of a run may be. Nil stands for all.
//
// Two parts of a program may need different graphs: one a case split, and the other facts about an array. Each
// graph then has a fault where it is the weaker. But each covers every run up to that run's first fault, so a
// real one is in both. Where no instruction has a fault in both, no run has any.
type suspects map[*llvm.Instr]bool

// narrowed returns the suspects that a graph of the program itself leaves, and its faults at those.
func (s suspects) narrowed(g *symex.Graph) (suspects, []symex.Fault) {
	if slices.ContainsFunc(g.Faults(), isVague) {
		return s, g.Faults()
	}
	left := suspects{}
	faults := g.FaultsAt(func(in *llvm.Instr) bool {
		left[in] = s == nil || s[in]
		return left[in]
	})
	return left, faults
}

// isVague reports whether a fault may stand in for one at another instruction. A path ends at what is not
// modelled, the free of an unknown pointer ends the life of no object, and a leak has no one place.
func isVague(f symex.Fault) bool {
	return f.Kind != rules.MemoryError && f.Kind != rules.Undefined && f.Kind != rules.Overflow
}
