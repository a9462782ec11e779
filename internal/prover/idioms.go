package prover

import (
	"slices"

	"halts/llvm"
	"halts/llvm/shrink"
	"halts/symex"
	"halts/symex/rules"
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

// ifLost is an attempt that is made only if the graphs so far have lost track of a pointer or a block.
// Where memory safety is assumed, they do not tell.
type ifLost struct{ attempt }

func (i ifLost) run(a *analysis) error {
	isLost := func(f symex.Fault) bool { return f.Kind == rules.UnknownMemory || f.Kind == rules.Leak }
	if a.hasGraph && !slices.ContainsFunc(a.faults, isLost) && !a.Semantics.AssumeMemorySafe {
		return nil
	}
	return i.attempt.run(a)
}

// overOwners is an attempt that is made only if a closed program allocates at two places.
type overOwners struct{ whole }

func (o overOwners) run(a *analysis) error {
	allocations := 0
	for _, f := range a.world.Functions {
		for in := range f.Instructions {
			if in.Op == llvm.Malloc {
				allocations++
			}
		}
	}
	if a.world.Library || allocations < 2 {
		return nil
	}
	return lastResort(o).run(a)
}

// hasTable reports whether a function stores a pointer at an index.
func hasTable(f *llvm.Function, _ *shrink.Flow) bool {
	return slices.ContainsFunc(f.Blocks, func(b *llvm.Block) bool { return accessesAtIndex(b, llvm.Store, llvm.Pointer) })
}

// hasInnerScan reports whether a loop tests an element before anything else, within one that writes elements.
func hasInnerScan(f *llvm.Function, flow *shrink.Flow) bool {
	writes := func(b *llvm.Block) bool { return accessesAtIndex(b, llvm.Store, llvm.Integer) }
	return slices.ContainsFunc(flow.Loops, func(l *shrink.Loop) bool {
		return l.Outer != nil && accessesAtIndex(l.Head, llvm.Load, llvm.Integer) &&
			slices.ContainsFunc(f.Blocks[l.Outer.Head.Index:l.Outer.End], writes)
	})
}

// hasIndexWalk reports whether a loop takes its next index from an array, as in x = parent[x].
func hasIndexWalk(f *llvm.Function, flow *shrink.Flow) bool {
	return slices.ContainsFunc(flow.Loops, func(l *shrink.Loop) bool {
		isElement := map[llvm.Reg]bool{}
		for _, b := range f.Blocks[l.Head.Index:l.End] {
			for _, in := range b.Instrs {
				isPassedOn := (in.Op == llvm.Copy || in.Op == llvm.Convert) && in.Args[0].Kind == llvm.IsRegister && isElement[in.Args[0].Reg]
				isElement[in.Dst] = isPassedOn || in.Op == llvm.Load && in.Type.Kind == llvm.Integer
				if isElement[in.Dst] && slices.Contains(flow.Live[l.Head.Index], in.Dst) {
					return true
				}
			}
		}
		return false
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
