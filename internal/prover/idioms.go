package prover

import (
	"slices"

	"halts/llvm"
	"halts/llvm/shrink"
)

// onlyIf is an attempt that is made only if some function of a closed program has the idiom that it is for.
type onlyIf struct {
	has func(*llvm.Function, *shrink.Flow) bool
	whole
}

func (o onlyIf) run(a *analysis) error {
	if a.world.Library || !slices.ContainsFunc(a.world.Functions, func(f *llvm.Function) bool { return o.has(f, a.world.Flows[f]) }) {
		return nil
	}
	return lastResort{o.whole}.run(a)
}

// hasTable reports whether a function stores a pointer at an index.
func hasTable(f *llvm.Function, _ *shrink.Flow) bool {
	return slices.ContainsFunc(f.Blocks, func(b *llvm.Block) bool { return accessesAtIndex(b, llvm.Store, llvm.Pointer) })
}

// hasInnerScan reports whether a loop tests an element before anything else, within one that writes elements.
func hasInnerScan(f *llvm.Function, flow *shrink.Flow) bool {
	writes := func(b *llvm.Block) bool { return accessesAtIndex(b, llvm.Store, llvm.Integer) }
	return slices.ContainsFunc(flow.Loops, func(l *shrink.Loop) bool {
		return l.Outer != nil && accessesAtIndex(l.Head, llvm.Load, llvm.Integer) && slices.ContainsFunc(f.Blocks[l.Outer.Head.Index:l.Outer.End], writes)
	})
}

// accessesAtIndex reports whether a block has such an access, to an address that it computes from a variable index.
func accessesAtIndex(b *llvm.Block, op llvm.Op, kind llvm.Kind) bool {
	isIndexed := map[llvm.Reg]bool{}
	for _, in := range b.Instrs {
		if in.Op == op && in.Type.Kind == kind && in.Args[0].Kind == llvm.IsRegister && isIndexed[in.Args[0].Reg] {
			return true
		}
		isIndexed[in.Dst] = in.Op == llvm.Offset && in.Args[1].Kind == llvm.IsRegister
	}
	return false
}
