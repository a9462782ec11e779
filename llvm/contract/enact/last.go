package enact

import (
	"fmt"
	"slices"

	"halts/llvm"
)

// A wrapper calls a large function, and the only question is whether it keeps that one's contract:
//
//	int find(char *text, int n) { check(n > 0); return search(text, n, 0); }
//
// What a run does after its last check has no bearing on the checks, so it is dropped there. That spares the
// analysis all of search. An inner call of the same function may have checks to come in the outer one, so only a copy
// is cut short, which nothing calls.

// UpToLastCheck returns a program whose runs from f, a function of the written program, meet the same checks as those
// of p. They go no further than is needed for that.
func (p *Program) UpToLastCheck(f *llvm.Function) *Program {
	u := p.extend()
	u.detach()
	r := &runs{program: u.Program.Program}
	start := u.Function(f)
	if mayCallItself(start) && start.Name == "main" { // a copy would not be where the program starts
		return p
	} else if mayCallItself(start) {
		start = u.replaceByCopy(f)
	}
	checking := map[*llvm.Instr]bool{}
	for in := range start.Instructions {
		checking[in] = u.CheckAt(in.Pos) != nil || in.Op == llvm.Unsupported || u.leadToCheck(r, r.of(in))
	}
	leads := leadToAny(start, checking)
	beyond := map[*llvm.Instr]bool{}
	for _, b := range start.Blocks {
		if slices.ContainsFunc(b.Succs, func(next *llvm.Block) bool { return leads[next] }) {
			continue
		}
		first := len(b.Instrs)
		for first > 0 && !checking[b.Instrs[first-1]] {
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

// replaceByCopy lets a copy stand for a function of the written program. All calls still go to the function itself.
func (u *unit) replaceByCopy(f *llvm.Function) *llvm.Function {
	original := u.Function(f)
	copied := copyOf(original)
	copied.Name, copied.Used = fmt.Sprintf("%s #%d", f.Name, len(u.Functions)), false
	for i, b := range original.Blocks {
		u.sources[copied.Blocks[i]] = u.Source(b)
	}
	u.Functions, u.functions[f] = append(u.Functions, copied), copied
	return copied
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

// leadToAny returns the blocks of f from whose start a run may come to one of some instructions.
func leadToAny(f *llvm.Function, wanted map[*llvm.Instr]bool) map[*llvm.Block]bool {
	leads := map[*llvm.Block]bool{}
	for _, b := range f.Blocks {
		leads[b] = slices.ContainsFunc(b.Instrs, func(in *llvm.Instr) bool { return wanted[in] })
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
