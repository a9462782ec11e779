package prover

import (
	"slices"

	"halts/llvm"
)

// overArrays is an attempt that is made only if a loop of a closed program reads or writes integers in memory.
type overArrays struct{ whole }

func (o overArrays) run(a *analysis) error {
	if a.world.Library || !a.accessesInLoop() {
		return nil
	}
	return lastResort(o).run(a)
}

func (a *analysis) accessesInLoop() bool {
	isAccess := func(in *llvm.Instr) bool {
		return (in.Op == llvm.Load || in.Op == llvm.Store) && in.Type.Kind == llvm.Integer
	}
	for f, flow := range a.world.Flows {
		for _, loop := range flow.Loops {
			for _, b := range f.Blocks[loop.Head.Index:loop.End] {
				if slices.ContainsFunc(b.Instrs, isAccess) {
					return true
				}
			}
		}
	}
	return false
}
