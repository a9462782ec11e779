package interp

import "halts/llvm"

// A library's function may be called after any of the others, so its globals need not have their initial
// contents. But a counterexample may choose the contents only of a global that something can have written.
// This file finds those: a static table that no instruction writes, and whose address goes nowhere, is known
// even if it is not declared constant.

// usage tells what the program may have done before a run that does not start at main.
type usage struct {
	written map[*llvm.Global]bool   // some instruction writes it
	leaked  map[*llvm.Global]bool   // its address goes where we do not follow it
	taken   map[*llvm.Function]bool // its address is taken
}

func (m *machine) usage() *usage {
	if m.knownUsage != nil {
		return m.knownUsage
	}
	u := &usage{map[*llvm.Global]bool{}, map[*llvm.Global]bool{}, map[*llvm.Function]bool{}}
	for _, g := range m.program.Globals {
		for _, d := range g.Data {
			u.leaked[d.Value.Global], u.taken[d.Value.Function] = true, true
		}
	}
	for _, f := range m.program.Functions {
		u.scan(f)
	}
	m.knownUsage = u
	return u
}

// scan notes what f does with the addresses of globals and functions.
func (u *usage) scan(f *llvm.Function) {
	assignments := make([]int, len(f.Registers))
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if in.Dst != llvm.NoReg {
				assignments[in.Dst]++
			}
		}
	}
	// An address is followed into a register that nothing else assigns. A use may come before the
	// assignment in the order of the blocks, so the uses are judged only when no more is found.
	points := make([]*llvm.Global, len(f.Registers))
	target := func(a llvm.Operand) *llvm.Global {
		if a.Kind == llvm.IsRegister {
			return points[a.Reg]
		}
		return a.Global
	}
	forwards := func(in *llvm.Instr) bool {
		return (in.Op == llvm.Offset || in.Op == llvm.Copy) && int(in.Dst) >= f.Params && assignments[in.Dst] == 1
	}
	for found := true; found; {
		found = false
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				if forwards(in) && points[in.Dst] == nil && target(in.Args[0]) != nil {
					points[in.Dst], found = target(in.Args[0]), true
				}
			}
		}
	}
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			for i, a := range in.Args {
				if i > 0 || !forwards(in) {
					u.judge(in, i, target(a))
				}
				if a.Kind == llvm.IsFunction && (in.Op != llvm.Call || i > 0) {
					u.taken[a.Function] = true
				}
			}
		}
	}
}

// judge notes that the operand at index i of an instruction points into g.
func (u *usage) judge(in *llvm.Instr, i int, g *llvm.Global) {
	switch {
	case g == nil, in.Op == llvm.Load, in.Op == llvm.Distance, in.Op.IsComparison(), in.Op == llvm.MemCopy && i == 1:
	case i == 0 && (in.Op == llvm.Store || in.Op == llvm.MemSet || in.Op == llvm.MemCopy):
		u.written[g] = true
	default:
		u.leaked[g] = true
	}
}
