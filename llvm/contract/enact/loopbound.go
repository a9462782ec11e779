package enact

import (
	"slices"

	"halts/llvm"
)

// A loopbound pragma is checked like a contract, by a counter and a test:
//
//	_Pragma("loopbound min 0 max 8")        k = 0;
//	while (*p) p++;                         while (*p) { if (++k > 8) fault(); p++; }
//
// The counter is reset on each way into the loop and cannot wrap, so a run has that fault just if it breaks
// the pragma.

// Counted returns p with a check for each of some loops, by their heads, that its body starts no more
// often in one entry than its pragma says.
func Counted(p *llvm.Program, heads []*llvm.Block) *Program {
	u := Plain(p).extend()
	u.detach()
	for _, written := range p.Functions {
		f := u.Function(written)
		for i, head := range written.Blocks {
			if !slices.Contains(heads, head) {
				continue
			}
			// Each round may then look like a new entry, and the counter may be too low: it refutes, but proves nothing.
			if written.HasSideEntrance(head) {
				u.Unchecked = append(u.Unchecked, Check{Pos: head.Statement.Claim.Pos, Function: f, Head: head})
			}
			if body := slices.Index(written.Blocks, head.Statement.Body); body >= 0 {
				u.count(f, f.Blocks[i], f.Blocks[body], head.Statement.Claim)
			}
		}
	}
	return u.Program
}

// count adds a counter to one loop. The blocks that f has keep their places.
func (u *unit) count(f *llvm.Function, head, body *llvm.Block, claim *llvm.LoopClaim) {
	counter := f.NewRegister("", whole)
	set := func(c *coder, to llvm.Operand) {
		c.op(llvm.Copy, whole, to)
		c.at.Instrs[len(c.at.Instrs)-1].Dst = counter
	}
	before := f.Before(head)
	for _, b := range slices.Clone(f.Blocks) {
		if b.Index == 0 || before[b] && slices.Contains(b.Succs, head) {
			u.prepend(f, b, claim.Pos, func(c *coder) { set(c, number(0)) })
		}
	}
	u.prepend(f, body, claim.Pos, func(c *coder) {
		set(c, c.arithmetic(llvm.Add, f.Use(counter), number(1)))
		check := Check{
			Pos:      claim.Pos,
			Function: f,
			Subject:  "the loop",
			Clause:   "loopbound max " + claim.Max.String(),
			Head:     u.Source(head),
		}
		c.check(check, func(no *llvm.Block) { c.compare(llvm.LessEqual, f.Use(counter), llvm.Constant(whole, claim.Max), no) })
	})
}

// prepend lets write put code at the start of a block.
func (u *unit) prepend(f *llvm.Function, b *llvm.Block, pos llvm.Pos, write func(*coder)) {
	instrs, succs := b.Instrs, b.Succs
	b.Instrs, b.Succs = nil, nil
	c := u.coder(f, b, pos)
	write(c)
	c.at.Instrs = append(c.at.Instrs, instrs...)
	c.at.Succs = succs
}
