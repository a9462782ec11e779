package shrink

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// A graph merges the returns of a callee, and so forgets that equal arguments give equal results. A call that
// repeats an earlier one therefore takes that one's result:
//
//	while (days >= length(year))             while (days >= (t = length(year)))
//	    days -= length(year++);                  days -= t, year++;
//
// The callee only computes with its arguments, and nothing has assigned those or the result on the one way from the
// first call to the second. So the second would do just what the first has done, with the same faults.

// reuseCalls replaces the calls in f that repeat an earlier one.
func reuseCalls(f *llvm.Function) {
	if !hasTwoCalls(f) {
		return
	}
	ways := make([]int, len(f.Blocks))
	for _, b := range f.Blocks {
		for _, next := range b.Succs {
			ways[next.Index]++
		}
	}
	entering := map[*llvm.Block][]*llvm.Instr{}
	for _, b := range f.Blocks {
		made := slices.Clone(entering[b])
		for _, in := range b.Instrs {
			made = reuse(in, made)
		}
		for _, next := range b.Succs {
			if ways[next.Index] == 1 && next.Index > 0 && len(made) > 0 {
				entering[next] = made
			}
		}
	}
}

func hasTwoCalls(f *llvm.Function) bool {
	calls := 0
	for in := range f.Instructions {
		if isFormulaCall(in) {
			calls++
		}
	}
	return calls > 1
}

// maxRemembered is how many earlier calls each is compared with.
const maxRemembered = 8

// reuse replaces in if it repeats one of the calls that have been made. It returns those that are still valid after it.
func reuse(in *llvm.Instr, made []*llvm.Instr) []*llvm.Instr {
	isSame := func(call *llvm.Instr) bool { return slices.EqualFunc(call.Args, in.Args, isSameOperand) }
	if i := slices.IndexFunc(made, isSame); i >= 0 && isFormulaCall(in) {
		becomeCopy(in, llvm.Operand{Kind: llvm.IsRegister, Type: in.Type, Reg: made[i].Dst})
	}
	made = slices.DeleteFunc(made, func(call *llvm.Instr) bool { return call.Dst == in.Dst || takes(call, in.Dst) })
	if isFormulaCall(in) && !takes(in, in.Dst) && len(made) < maxRemembered {
		made = append(made, in)
	}
	return made
}

func takes(in *llvm.Instr, r llvm.Reg) bool {
	return slices.ContainsFunc(in.Args, func(a llvm.Operand) bool { return a.Kind == llvm.IsRegister && a.Reg == r })
}

func isSameOperand(a, b llvm.Operand) bool {
	if a.Kind == llvm.IsRegister {
		return b.Kind == llvm.IsRegister && a.Reg == b.Reg
	}
	return a.Kind == b.Kind && a.Function == b.Function && a.Global == b.Global && a.Value.Equal(b.Value)
}

// maxFormulaBlocks is the size of the largest function that is looked at.
const maxFormulaBlocks = 24

// isFormulaCall reports whether in takes the result of a function that has no loop, and only computes with integers.
func isFormulaCall(in *llvm.Instr) bool {
	f := in.Callee()
	if f == nil || !f.HasBody() || in.Dst == llvm.NoReg || len(f.Blocks) > maxFormulaBlocks {
		return false
	}
	for _, b := range f.Blocks {
		leadsBack := func(next *llvm.Block) bool { return next.Index <= b.Index }
		if slices.ContainsFunc(b.Instrs, isUndetermined) || slices.ContainsFunc(b.Succs, leadsBack) {
			return false
		}
	}
	return true
}

// isUndetermined reports whether what in does may depend on more than the numbers that it is given.
func isUndetermined(in *llvm.Instr) bool {
	if slices.ContainsFunc(in.Args, func(a llvm.Operand) bool { return a.Type.Kind != llvm.Integer }) {
		return true
	}
	switch in.Op {
	case llvm.Shl, llvm.Shr: // a count out of range gives any value
		count := in.Args[1]
		return count.Kind != llvm.IsConstant || count.Value.Sign() < 0 || !count.Value.Less(lia.Int(int64(in.Type.Bits)))
	case llvm.Jump, llvm.Branch, llvm.Switch, llvm.Return:
		return false
	}
	return in.Op > llvm.Select || in.Type.Kind != llvm.Integer
}
