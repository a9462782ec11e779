package outline

import "slices"

// finish keeps the blocks that the start reaches, in reverse postorder, and finds their
// predecessors and dominators.
func (s *Scene) finish() *Scene {
	start, seen := s.blocks[0], map[*block]bool{}
	s.blocks = nil
	var visit func(b *block)
	visit = func(b *block) {
		seen[b] = true
		for _, next := range slices.Backward(b.succs) {
			if !seen[next] {
				visit(next)
			}
		}
		s.blocks = append(s.blocks, b)
	}
	visit(start)
	slices.Reverse(s.blocks)
	for i, b := range s.blocks {
		b.index = i
		for _, next := range b.succs {
			if n := len(next.preds); n == 0 || next.preds[n-1] != b {
				next.preds = append(next.preds, b)
			}
		}
	}
	s.findDominators()
	s.raw = joins{see: func(v *value) *value { return v }, settled: map[*value]*value{}}
	return s
}

// findDominators is the algorithm of Cooper, Harvey and Kennedy, "A Simple, Fast Dominance
// Algorithm" (2001). The start is its own dominator.
func (s *Scene) findDominators() {
	s.blocks[0].dominator = s.blocks[0]
	for changed := true; changed; {
		changed = false
		for _, b := range s.blocks[1:] {
			var common *block
			for _, from := range b.preds {
				if from.dominator != nil {
					common = commonDominator(common, from)
				}
			}
			changed, b.dominator = changed || b.dominator != common, common
		}
	}
}

// commonDominator returns the nearest block that dominates both; a may be nil.
func commonDominator(a, b *block) *block {
	for a != nil && a != b {
		if a.index > b.index {
			a = a.dominator
		} else {
			b = b.dominator
		}
	}
	return b
}

func (b *block) dominates(other *block) bool { return commonDominator(b, other) == b }

// isReached reports whether the start leads to b.
func (b *block) isReached() bool { return b.dominator != nil }

// blockSet is a set of the blocks of a scene.
type blockSet map[*block]bool

// closure returns the blocks that can be reached from one by next, through those that are allowed.
func closure(from *block, next func(*block) []*block, allowed func(*block) bool) blockSet {
	set := blockSet{from: true}
	for work := []*block{from}; len(work) > 0; {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		for _, other := range next(b) {
			if !set[other] && allowed(other) {
				set[other] = true
				work = append(work, other)
			}
		}
	}
	return set
}

func successors(b *block) []*block   { return b.succs }
func predecessors(b *block) []*block { return b.preds }

func (set blockSet) inOrder() []*block {
	blocks := make([]*block, 0, len(set))
	for b := range set {
		blocks = append(blocks, b)
	}
	slices.SortFunc(blocks, func(a, b *block) int { return a.index - b.index })
	return blocks
}
