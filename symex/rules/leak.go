package rules

import (
	"slices"

	"halts/llvm"
	"halts/state"
)

// LeakAt returns the fault of a heap block that may have leaked by the path's instruction.
func LeakAt(p *Path) Fault {
	message := "a heap block may be lost by this point"
	if p.World.Leaks == llvm.UnfreedBlocks {
		message = "a heap block may never be freed"
	}
	return Fault{Kind: Leak, Instr: p.Block.Instrs[p.Index], Message: message}
}

// Leaks reports whether a run that ends at the path's Exit or Return may leak a block of its state.
// The holders are what the waiting callers point at.
func (p *Path) Leaks(holders []state.Base) bool {
	switch p.World.Leaks {
	case llvm.IgnoreLeaks:
		return false
	case llvm.UnfreedBlocks:
		return p.Lost || p.HasBlock()
	}
	in, holders := p.Block.Instrs[p.Index], slices.Clone(holders)
	for _, a := range in.Args {
		if a.Kind == llvm.IsRegister {
			holders = append(holders, p.Registers.Get(int(a.Reg)).Base)
		}
	}
	if in.Op == llvm.Return {
		p.EndFrame()
	}
	return p.Lost || p.Strands(append(holders, p.Locals...))
}
