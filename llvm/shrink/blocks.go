package shrink

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// Slicing leaves branches whose two sides do nothing, and folding leaves branches on constants. Each would
// split the states of the analysis for no gain, so it becomes a jump:
//
//	if (x > 0) ; else ;          nothing, and x > 0 is no longer computed
//	if (1) f(); else g();        f();
//
// A branch goes only if its sides are alike or its condition is known, so every run does what it did. The
// head of a source loop is never bypassed, even if it is empty, so an endless empty loop keeps its position.

// simplifyBlocks removes branches that decide nothing, empty blocks and unreachable ones, and joins
// straight runs of blocks. It reports whether a branch went.
func simplifyBlocks(f *llvm.Function) bool {
	changed := removeBranches(f)
	joinBlocks(f)
	return changed
}

// removeBranches bypasses the empty blocks, and makes a jump of each branch that has only one way to go.
func removeBranches(f *llvm.Function) (changed bool) {
	reads := make(readCounts, len(f.Registers))
	for in := range f.Instructions {
		reads.add(in, 1)
	}
	for _, b := range postorder(f) {
		for i, s := range b.Succs {
			// One step is enough, since s has been simplified, or else is the head of a loop.
			if len(s.Instrs) == 1 && s.Instrs[0].Op == llvm.Jump && s.Loop.Line == 0 {
				b.Succs[i] = s.Succs[0]
			}
		}
		if only := onlySuccessor(b); only != nil && b.Terminator().Op != llvm.Jump {
			reads.add(b.Terminator(), -1)
			jump(b, only)
			reads.dropCondition(b)
			changed = true
		}
	}
	return changed
}

// joinBlocks drops the unreachable blocks, and appends each block to the one that alone jumps to it.
func joinBlocks(f *llvm.Function) {
	order := postorder(f)
	slices.Reverse(order)
	predecessors := make([]int, len(f.Blocks))
	for _, b := range order {
		for _, s := range b.Succs {
			predecessors[s.Index]++
		}
	}
	f.Blocks = f.Blocks[:0]
	for _, b := range order {
		if b.Instrs == nil { // it has been appended to another
			continue
		}
		for b.Terminator().Op == llvm.Jump && predecessors[b.Succs[0].Index] == 1 {
			next := b.Succs[0]
			b.Instrs = append(b.Instrs[:len(b.Instrs)-1], next.Instrs...)
			b.Succs = next.Succs
			next.Instrs = nil
		}
		f.Blocks = append(f.Blocks, b)
	}
	renumber(f)
}

// readCounts holds how many arguments read each register.
type readCounts []int32

func (reads readCounts) add(in *llvm.Instr, n int32) {
	for _, a := range in.Args {
		if a.Kind == llvm.IsRegister {
			reads[a.Reg] += n
		}
	}
}

// dropCondition removes what only the branch that b has lost had read. If that empties b, the branch
// before it may go in the same pass, and so a chain of any length does.
func (reads readCounts) dropCondition(b *llvm.Block) {
	for i := len(b.Instrs) - 2; i >= 0; i-- {
		in := b.Instrs[i]
		if !isPure(in) || in.Dst != llvm.NoReg && reads[in.Dst] != 0 {
			return
		}
		reads.add(in, -1)
		b.Instrs = slices.Delete(b.Instrs, i, i+1)
	}
}

// jump makes the terminator of a block a jump.
func jump(from, to *llvm.Block) {
	in := from.Terminator()
	in.Op, in.Args, in.Cases, from.Succs = llvm.Jump, nil, nil, []*llvm.Block{to}
}

func renumber(f *llvm.Function) {
	for i, b := range f.Blocks {
		b.Index = i
	}
}

// onlySuccessor returns the block that b always goes on to, or nil.
func onlySuccessor(b *llvm.Block) *llvm.Block {
	in := b.Terminator()
	switch {
	case len(b.Succs) == 0:
		return nil
	case !slices.ContainsFunc(b.Succs, func(s *llvm.Block) bool { return !alike(s, b.Succs[0]) }):
		return b.Succs[0]
	case in.Args[0].Kind != llvm.IsConstant:
		return nil
	case in.Op == llvm.Switch:
		return b.Succs[CaseOf(in, in.Args[0].Value)]
	case in.Args[0].Value.IsZero():
		return b.Succs[1]
	}
	return b.Succs[0]
}

// alike reports whether two blocks are one, or do nothing but return the same constant.
func alike(a, b *llvm.Block) bool {
	x, y := a.Instrs[0], b.Instrs[0]
	return a == b || x.Op == llvm.Return && y.Op == llvm.Return && slices.EqualFunc(x.Args, y.Args, func(u, v llvm.Operand) bool {
		return u.Kind == llvm.IsConstant && v.Kind == llvm.IsConstant && u.Value.Equal(v.Value)
	})
}

// CaseOf returns the successor that a Switch takes for the value n.
func CaseOf(in *llvm.Instr, n lia.Num) int {
	for i, c := range in.Cases {
		if !n.Less(c.Low) && !c.High.Less(n) {
			return i
		}
	}
	return len(in.Cases)
}

// postorder returns the blocks that the entry reaches, each after its successors, loops aside.
func postorder(f *llvm.Function) []*llvm.Block {
	order, seen := make([]*llvm.Block, 0, len(f.Blocks)), make([]bool, len(f.Blocks))
	var visit func(b *llvm.Block)
	visit = func(b *llvm.Block) {
		seen[b.Index] = true
		for _, s := range slices.Backward(b.Succs) {
			if !seen[s.Index] {
				visit(s)
			}
		}
		order = append(order, b)
	}
	visit(f.Blocks[0])
	return order
}

// splitAfterCalls makes every call the last instruction before a Jump, so that the place where it
// returns to is the start of a block, where states can be merged.
func splitAfterCalls(f *llvm.Function) {
	for _, b := range f.Blocks {
		rest := b.Instrs
		for i := 0; i < len(rest)-1; i++ {
			if rest[i].Op != llvm.Call || rest[i+1].Op == llvm.Jump {
				continue
			}
			next := f.NewBlock()
			next.Succs, b.Succs = b.Succs, []*llvm.Block{next}
			b.Instrs = append(rest[:i+1:i+1], &llvm.Instr{Op: llvm.Jump, Dst: llvm.NoReg, Pos: rest[i].Pos})
			b, rest, i = next, rest[i+1:], -1
		}
		b.Instrs = rest
	}
}

func predecessorsOf(f *llvm.Function) map[*llvm.Block][]*llvm.Block {
	predecessors := map[*llvm.Block][]*llvm.Block{}
	for _, b := range f.Blocks {
		for _, next := range b.Succs {
			predecessors[next] = append(predecessors[next], b)
		}
	}
	return predecessors
}
