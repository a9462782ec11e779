package shrink

import (
	"slices"

	"halts/llvm"
)

// Coarse returns a much smaller program that has every run of p, and more. It keeps the conditions
// that most often decide termination and safety: those that leave a loop, those of recursive
// functions, and those of functions that use memory or divide. Any other branch may go either way,
// and one that ends the run is not taken. Loops and functions keep their Source and Original.
func (p *Program) Coarse(ints llvm.Ints) *Program {
	c := clone(p.Program, p.Entries)
	c.Library, c.open = p.Library, p.open
	for _, f := range c.Functions {
		if flow := p.Flows[c.original[f]]; !flow.Recursive && !mayFail(f) {
			forgetConditions(f, flow.Loops)
		}
	}
	c.derive(p, ints)
	return c
}

func mayFail(f *llvm.Function) bool {
	for in := range f.Instructions {
		if !isPure(in) && !slices.Contains([]llvm.Op{llvm.Call, llvm.Set, llvm.Assume, llvm.Jump, llvm.Branch, llvm.Switch, llvm.Return, llvm.Exit}, in.Op) {
			return true
		}
	}
	return false
}

func forgetConditions(f *llvm.Function, loops []*Loop) {
	innermost := make([]*Loop, len(f.Blocks))
	for _, loop := range loops {
		for i := loop.Head.Index; i < loop.End; i++ {
			innermost[i] = loop
		}
	}
	for _, b := range f.Blocks {
		loop := innermost[b.Index]
		if len(b.Succs) < 2 || loop != nil && slices.ContainsFunc(b.Succs, func(s *llvm.Block) bool { return !loop.Contains(s) }) {
			continue
		}
		in := b.Terminator()
		if i := slices.IndexFunc(b.Succs, func(s *llvm.Block) bool { return s.Instrs[0].Op == llvm.Exit }); i >= 0 && len(b.Succs) == 2 {
			jump(b, b.Succs[1-i])
			continue
		}
		t := in.Args[0].Type
		choice := &llvm.Instr{Op: llvm.Arbitrary, Type: t, Dst: f.NewRegister("", t), Pos: in.Pos, Name: "a condition"}
		in.Args[0] = f.Use(choice.Dst)
		b.Instrs = slices.Insert(b.Instrs, len(b.Instrs)-1, choice)
	}
}
