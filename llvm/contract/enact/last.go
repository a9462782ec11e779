package enact

import (
	"slices"

	"halts/llvm"
)

// A wrapper calls a large function, and the only question is whether it keeps that one's contract:
//
//	int find(char *text, int n) { check(n > 0); return search(text, n, 0); }
//
// What a run does after its last check has no bearing on the checks, so it is dropped there. That spares the
// analysis all of search.

// UpToLastCheck returns a program whose runs from f, a function of the written program, meet the same checks as those
// of p. They go no further than is needed for that.
func (p *Program) UpToLastCheck(f *llvm.Function) *Program {
	if mayCallItself(p.Function(f)) { // it may have checks to come in an outer call
		return p
	}
	u := p.extend()
	u.detach()
	start := u.Function(f)
	leads := u.leadToChecks(start)
	beyond := map[*llvm.Instr]bool{}
	for _, b := range start.Blocks {
		if slices.ContainsFunc(b.Succs, func(next *llvm.Block) bool { return leads[next] }) {
			continue
		}
		first := len(b.Instrs)
		for first > 0 && !u.mayCheck(b.Instrs[first-1]) {
			first--
		}
		if first < len(b.Instrs)-1 {
			beyond[b.Instrs[first]] = true
		}
	}
	u.insert(start, func(in *llvm.Instr) bool { return beyond[in] }, func(c *coder, _ *llvm.Instr, keep func()) {
		c.assume(llvm.Less, number(0), number(0))
		keep()
	})
	return u.Program
}

// mayCallItself reports whether the code that f may run mentions f, or calls what we cannot tell.
func mayCallItself(f *llvm.Function) bool {
	mentions := func(v llvm.Operand) bool { return v.Function == f }
	reach := ReachOf(f)
	for _, g := range reach.Functions {
		for in := range g.Instructions {
			if slices.ContainsFunc(in.Args, mentions) || in.Op == llvm.Call && in.Callee() == nil {
				return true
			}
		}
	}
	return reach.Unseen
}

// leadToChecks returns the blocks of f from whose start a run may come to a check.
func (p *Program) leadToChecks(f *llvm.Function) map[*llvm.Block]bool {
	leads := map[*llvm.Block]bool{}
	for _, b := range f.Blocks {
		leads[b] = slices.ContainsFunc(b.Instrs, p.mayCheck)
	}
	for changed := true; changed; {
		changed = false
		for _, b := range slices.Backward(f.Blocks) {
			if !leads[b] && slices.ContainsFunc(b.Succs, func(next *llvm.Block) bool { return leads[next] }) {
				leads[b], changed = true, true
			}
		}
	}
	return leads
}

// mayCheck reports whether an instruction is part of a check, or calls code that may have one.
func (p *Program) mayCheck(in *llvm.Instr) bool {
	return p.CheckAt(in.Pos) != nil || in.Op == llvm.Unsupported || in.Callee() != nil && p.Reaches(in.Callee())
}
