package exact

import (
	"halts/llvm"
	"halts/llvm/shrink"
)

// blame finds the loop that an endless run never leaves. The search may notice the run at the head of
// an inner loop, or of a callee's, which it enters and leaves in every round. The loop to blame is
// the outermost whose head a round passes.
type blame struct {
	loops map[*llvm.Block]*shrink.Loop // by their heads, both as written and as shrunk
	loop  *shrink.Loop
	depth int // of the call that the loop is in
}

func (g Goal) newBlame() *blame {
	b := &blame{loops: map[*llvm.Block]*shrink.Loop{}}
	for _, flow := range g.Flows {
		for _, loop := range flow.Loops {
			b.loops[loop.Head], b.loops[g.Source(loop.Head)] = loop, loop
		}
	}
	return b
}

// pass notes a block that the round enters, with so many calls waiting.
func (b *blame) pass(block *llvm.Block, depth int) {
	loop := b.loops[block]
	if loop == nil {
		return
	}
	if b.loop == nil || depth < b.depth || depth == b.depth && loop.Function == b.loop.Function && loop.Contains(b.loop.Head) {
		b.loop, b.depth = loop, depth
	}
}
