package symex

import (
	"halts/llvm"
	"halts/state"
	"halts/symex/rules"
)

// checkLoss reports a leak at the path's place if a state that was made from it has dropped a block.
func (b *builder) checkLoss(p *rules.Path, s *state.State) {
	if s.Lost {
		b.report(p, rules.LeakAt(p))
	}
}

// checkLeaksAtEnd looks at a path that goes no further. A callee does not see the blocks that only its
// callers reach: those are not lost, but neither are they freed.
func (b *builder) checkLeaksAtEnd(p *rules.Path, event rules.Event) {
	hasCallers := !b.run.node.Context.isRoot
	if event != rules.Stopped && (p.Leaks(p.Pinned) || hasCallers && b.World.Leaks == llvm.UnfreedBlocks) {
		b.report(p, rules.LeakAt(p))
	}
}
