package shrink

import (
	"slices"

	"halts/internal/digraph"
	"halts/llvm"
)

// Loops are found in the graph of blocks, not in the syntax, so those made of gotos count too. Each strongly
// connected component with a cycle is a loop, and its first block is the head. Without the edges to the head
// it falls into smaller components, which are the inner loops:
//
//	while (a) { while (b) x; y; } z;        (a (b x) y) z
//
// The order that results is a weak topological one (Bourdoncle, "Efficient chaotic iteration strategies with
// widenings", 1993). Every cycle of the graph passes the head of a loop that contains it, so to prove all
// loops is to prove the function.

// Loop is a strongly connected set of blocks. What is left of it without its head falls into the
// inner loops. So a run that stays in one call for ever stays in some loop for ever, and passes
// that loop's head again and again. Loops with several entries are no exception.
type Loop struct {
	Function *llvm.Function
	Head     *llvm.Block
	End      int // the loop is the blocks from Head.Index up to, but without, End
	Pos      llvm.Pos
	Outer    *Loop
	Inner    []*Loop
}

// Contains reports whether b is in the loop.
func (l *Loop) Contains(b *llvm.Block) bool { return l.Head.Index <= b.Index && b.Index < l.End }

// orderBlocks finds the loops of f, each before its inner ones, and sorts the blocks so that each
// loop is contiguous and only the edges to its head lead backwards.
func orderBlocks(f *llvm.Function) []*Loop {
	var (
		loops   []*Loop
		order   []*llvm.Block
		local   = make([]int, len(f.Blocks))
		arrange func(region []*llvm.Block, outer *Loop)
	)
	// The first block of a region is its entry or its head, and edges to it are left out.
	arrange = func(region []*llvm.Block, outer *Loop) {
		for i, b := range region {
			local[b.Index] = i
		}
		edges := make([][]int, len(region))
		for i, b := range region {
			for _, s := range b.Succs {
				if j := local[s.Index]; j > 0 && j < len(region) && region[j] == s {
					edges[i] = append(edges[i], j)
				}
			}
		}
		successors := func(i int) []int { return edges[i] }
		for _, component := range digraph.Components(len(region), []int{0}, successors) {
			if !digraph.HasCycle(component, successors) {
				order = append(order, region[component[0]])
				continue
			}
			blocks := make([]*llvm.Block, len(component))
			for i, j := range component {
				blocks[i] = region[j]
			}
			loop := &Loop{Function: f, Head: blocks[0], Outer: outer, Pos: loopPos(blocks)}
			loops = append(loops, loop)
			if outer != nil {
				outer.Inner = append(outer.Inner, loop)
			}
			arrange(blocks, loop)
			loop.End = len(order)
		}
	}
	arrange(f.Blocks, nil)
	f.Blocks = order
	renumber(f)
	return loops
}

// loopPos returns the position of the first source loop among the blocks, or else that of their first
// instruction.
func loopPos(blocks []*llvm.Block) llvm.Pos {
	if i := slices.IndexFunc(blocks, func(b *llvm.Block) bool { return b.Loop.Line != 0 }); i >= 0 {
		return blocks[i].Loop
	}
	return blocks[0].Instrs[0].Pos
}
