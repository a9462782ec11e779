package llvm

import (
	"slices"

	"halts/lia"
)

// LoopStatement is what the source says of a for, while or do loop, beyond the jumps that it becomes.
type LoopStatement struct {
	// Tests are the terminators of the condition that comes before the body. A run that leaves the
	// loop by one of them has not started the body in that round.
	Tests []*Instr
	Body  *Block
	Claim *LoopClaim // nil if the user has made none
}

// LoopClaim is the annotation _Pragma("loopbound min 0 max 8"), by which the users of timing
// analysers say how often a body starts in one entry into its loop.
type LoopClaim struct {
	Pos         Pos
	Max         lia.Num
	IsMalformed bool
}

// Before returns the blocks that a run of f can reach without passing a head. An edge from one of
// them to the head enters the loop, and any other comes round.
func (f *Function) Before(head *Block) map[*Block]bool {
	before := map[*Block]bool{}
	for work := []*Block{f.Blocks[0]}; len(work) > 0; work = work[1:] {
		if b := work[0]; b != head && !before[b] {
			before[b] = true
			work = append(work, b.Succs...)
		}
	}
	return before
}

// HasSideEntrance reports whether a jump may lead into the body of a loop of C, in a function as it was written.
func (f *Function) HasSideEntrance(head *Block) bool {
	for b := range f.Before(head) {
		if b.Index > head.Index && slices.Contains(b.Succs, head) {
			return true
		}
	}
	return false
}

// Count is the type in which an analysis counts the rounds of a loop. No run comes to the end of its range.
var Count = Signed(130)
