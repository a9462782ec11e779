package llvm

// A register is live at a point if some path from there reads it before assigning it. In
//
//	t = n * 2; n = t - 1; while (n > 0) n--;
//
// only n is live at the loop. A state of the analysis keeps just the live registers, and so two states that
// differ only in t are one. Nothing is lost, since no run can observe a register that is not live.

// LiveIn returns, for each block, the registers that may be read from its start on before they
// are assigned, in increasing order. It walks back from each use, so its cost is that of its result.
func (f *Function) LiveIn() [][]Reg {
	liveIn := make([][]Reg, len(f.Blocks))
	reads, writes := f.ExposedReads()
	if len(reads) == 0 {
		return liveIn
	}
	predecessors := make([][]int32, len(f.Blocks))
	for _, b := range f.Blocks {
		for _, s := range b.Succs {
			predecessors[s.Index] = append(predecessors[s.Index], int32(b.Index))
		}
	}
	// These hold the register at hand, plus 1, for the blocks that assign it and where it is live.
	assigns, live := make([]Reg, len(f.Blocks)), make([]Reg, len(f.Blocks))
	for i := range f.Registers {
		r := Reg(i)
		stack := reads[r]
		if stack == nil {
			continue
		}
		for _, b := range writes[r] {
			assigns[b] = r + 1
		}
		for len(stack) > 0 {
			b := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if live[b] == r+1 {
				continue
			}
			live[b] = r + 1
			liveIn[b] = append(liveIn[b], r)
			for _, p := range predecessors[b] {
				if assigns[p] != r+1 {
					stack = append(stack, p)
				}
			}
		}
	}
	return liveIn
}

// ExposedReads returns the blocks that read each register before they assign it, and for those
// registers the blocks that assign them. Both are nil if there is no such read.
func (f *Function) ExposedReads() (reads, writes [][]int32) {
	seenIn := make([]int, len(f.Registers))
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			for _, a := range in.Args {
				if a.Kind == IsRegister && seenIn[a.Reg] != b.Index+1 {
					if reads == nil {
						reads, writes = make([][]int32, len(f.Registers)), make([][]int32, len(f.Registers))
					}
					seenIn[a.Reg] = b.Index + 1
					reads[a.Reg] = append(reads[a.Reg], int32(b.Index))
				}
			}
			if in.Dst != NoReg {
				seenIn[in.Dst] = b.Index + 1
			}
		}
	}
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if reads != nil && in.Dst != NoReg && reads[in.Dst] != nil {
				writes[in.Dst] = append(writes[in.Dst], int32(b.Index))
			}
		}
	}
	return reads, writes
}
