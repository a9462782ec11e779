package shrink

import (
	"slices"

	"halts/llvm"
)

// The slice ignores the order of instructions, so it keeps every assignment to a register that matters
// anywhere. This pass looks at the order: in "x = a * b; x = 0;" the product goes, since x is not live behind
// it. An instruction that may fail only loses its result.

// removeDeadAssignments removes the assignments that are overwritten before they are read.
// It reports whether that has emptied a block, so that a branch may no longer matter.
func removeDeadAssignments(f *llvm.Function) (emptied bool) {
	liveIn := f.LiveIn()
	liveAt := make([]int, len(f.Registers)) // the block, plus 1, in whose scan the register is live
	for _, b := range f.Blocks {
		mark := b.Index + 1
		for _, s := range b.Succs {
			for _, r := range liveIn[s.Index] {
				liveAt[r] = mark
			}
		}
		left := len(b.Instrs)
		for i, in := range slices.Backward(b.Instrs) {
			if in.Dst != llvm.NoReg && liveAt[in.Dst] != mark {
				in.Dst = llvm.NoReg
			}
			if in.Dst != llvm.NoReg {
				liveAt[in.Dst] = 0
			} else if isPure(in) {
				b.Instrs[i], left = nil, left-1
				emptied = emptied || left == 1
				continue
			}
			for _, a := range in.Args {
				if a.Kind == llvm.IsRegister {
					liveAt[a.Reg] = mark
				}
			}
		}
	}
	removeIf(f, func(in *llvm.Instr) bool { return in == nil })
	return emptied
}
