package shrink

import (
	"slices"

	"halts/llvm"
)

// A large program has far more branches than the analysis can keep apart, and few of them matter. Coarse lets
// the others go either way. Slicing then removes all that only they depended on:
//
//	while (n > 0) {                      while (n > 0) {
//	    if (hash(n) % 3) n -= 2;             if (any) n -= 2;
//	    else n--;                            else n--;
//	}                                    }
//
// A free choice includes the real one, so no run is lost. A branch to an exit is never taken, which only
// makes a run longer: what it did before the exit is still there. So a proof carries over, and a fault does
// not.

// Coarse returns a much smaller program in which every run of p, up to an exit, begins some run. It keeps the
// conditions that most often decide termination and safety: those that leave a loop, those of recursive
// functions, and those of functions that use memory or divide. Loops and functions keep their Source and
// Original.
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

// harmless are the operations that are not pure, and yet are never at fault themselves.
var harmless = []llvm.Op{llvm.Call, llvm.Set, llvm.Assume, llvm.Jump, llvm.Branch, llvm.Switch, llvm.Return, llvm.Exit}

// mayFail reports whether f has an instruction that may be a fault, and so may need the conditions around it.
func mayFail(f *llvm.Function) bool {
	for in := range f.Instructions {
		if !isPure(in) && !slices.Contains(harmless, in.Op) {
			return true
		}
	}
	return false
}

// forgetConditions makes a free choice of each branch that does not leave its innermost loop.
func forgetConditions(f *llvm.Function, loops []*Loop) {
	innermost := make([]*Loop, len(f.Blocks))
	for _, loop := range loops {
		for i := loop.Head.Index; i < loop.End; i++ {
			innermost[i] = loop
		}
	}
	for _, b := range f.Blocks {
		loop := innermost[b.Index]
		leaves := func(s *llvm.Block) bool { return loop != nil && !loop.Contains(s) }
		if len(b.Succs) < 2 || slices.ContainsFunc(b.Succs, leaves) {
			continue
		}
		in := b.Terminator()
		exit := slices.IndexFunc(b.Succs, func(s *llvm.Block) bool { return s.Instrs[0].Op == llvm.Exit })
		if exit >= 0 && len(b.Succs) == 2 {
			jump(b, b.Succs[1-exit])
			continue
		}
		t := in.Args[0].Type
		choice := &llvm.Instr{Op: llvm.Arbitrary, Type: t, Dst: f.NewRegister("", t), Pos: in.Pos, Name: "a condition"}
		in.Args[0] = f.Use(choice.Dst)
		b.Instrs = slices.Insert(b.Instrs, len(b.Instrs)-1, choice)
	}
}
