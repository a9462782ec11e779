package shrink

import (
	"slices"

	"halts/llvm"
)

// packRegisters renumbers the registers, letting those that live within one block share places,
// so that a frame is small and cheap to copy.
func packRegisters(f *llvm.Function) {
	old := f.Registers
	reads, _ := f.ExposedReads()
	f.Registers = slices.Clone(old[:f.Params])
	renamed := slices.Repeat([]llvm.Reg{llvm.NoReg}, len(old))
	for r := range old {
		if r < f.Params {
			renamed[r] = llvm.Reg(r)
		} else if reads != nil && reads[r] != nil {
			renamed[r] = llvm.Reg(len(f.Registers))
			f.Registers = append(f.Registers, old[r])
		}
	}
	lasting := llvm.Reg(len(f.Registers))
	free := map[llvm.Type][]llvm.Reg{}
	place := func(r llvm.Reg) llvm.Reg {
		t := old[r].Type
		if n := len(free[t]); renamed[r] == llvm.NoReg && n > 0 {
			renamed[r], free[t] = free[t][n-1], free[t][:n-1]
		} else if renamed[r] == llvm.NoReg {
			renamed[r] = f.NewRegister("", t)
		}
		return renamed[r]
	}
	for _, b := range f.Blocks {
		for _, in := range slices.Backward(b.Instrs) {
			if r := in.Dst; r != llvm.NoReg {
				in.Dst = place(r)
				if in.Dst >= lasting {
					renamed[r] = llvm.NoReg
					free[old[r].Type] = append(free[old[r].Type], in.Dst)
				}
			}
			for i, a := range in.Args {
				if a.Kind == llvm.IsRegister {
					in.Args[i].Reg = place(a.Reg)
				}
			}
		}
	}
}
