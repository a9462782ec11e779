package interp

import "halts/llvm"

// watcher looks for a state that comes back. It keeps one earlier state and replaces it at
// intervals that double, after Brent, "An improved Monte Carlo factorization algorithm" (1980).
type watcher struct {
	loop, recursion mark
	heads           int // the loop heads passed since the loop's mark was set
	interval        int
	snapshots       int
	work            int64 // what snapshots have cost, which is kept in proportion to the steps
}

// mark is an earlier state.
type mark struct {
	block           *llvm.Block // nil if the mark is not set
	depth           int
	words           []word
	choices, visits int
}

// watch is called at each entry to a block.
func (m *machine) watch() {
	f := m.function
	if f.visits == nil {
		f.visits = make([]int, len(f.Blocks))
	}
	if f.isHead == nil {
		f.isHead = loopHeads(f.Function)
	}
	if f.visits[m.block.Index]++; m.block.Index == 0 {
		m.watchRecursion()
	} else if f.isHead[m.block.Index] && (m.IsSettled == nil || !m.IsSettled(m.block)) {
		m.watchLoop()
	}
}

func (m *machine) canAffordSnapshot() bool { return m.watcher.work <= m.steps+10_000 }

func (m *machine) watchLoop() {
	w := &m.watcher
	if w.heads++; !m.canAffordSnapshot() {
		return
	}
	if w.loop.block == m.block && w.loop.depth == len(m.callers) {
		m.compareWith(&w.loop)
	}
	if w.heads > w.interval {
		w.heads, w.interval = 0, 2*w.interval+1
		m.setMark(&w.loop)
	}
}

// watchRecursion compares a call with one that has not returned. If the two see the same, the
// second does what the first did, and so makes a third.
func (m *machine) watchRecursion() {
	earlier, depth := &m.watcher.recursion, len(m.callers)
	if depth <= earlier.depth {
		earlier.block = nil
	}
	if m.function.active < 2 || !m.canAffordSnapshot() {
		return
	}
	if earlier.block == m.block {
		m.compareWith(earlier)
	}
	if depth >= 2*earlier.depth || depth == earlier.depth {
		m.setMark(earlier)
	}
}

func (m *machine) setMark(k *mark) {
	s := snapshot{machine: m, words: k.words[:0]}
	s.take()
	*k = mark{m.block, len(m.callers), s.words, len(m.outcome.Choices), m.function.visits[m.block.Index]}
}

func (m *machine) compareWith(k *mark) {
	s := snapshot{machine: m, words: k.words, comparing: true}
	if s.take(); s.differs || len(s.words) > 0 {
		return
	}
	m.instr = m.block.Instrs[0]
	m.stop(Repeats, "the state comes back")
	o := m.outcome
	o.Loop, o.Function, o.Stem, o.StemVisits, o.Visits = m.block, m.function.Function, k.choices, k.visits, m.function.visits[m.block.Index]
}

// loopHeads tells which blocks are the target of a back edge in a depth-first search.
func loopHeads(f *llvm.Function) []bool {
	isHead, isOpen, followed := make([]bool, len(f.Blocks)), make([]bool, len(f.Blocks)), make([]int, len(f.Blocks))
	for path := []*llvm.Block{f.Blocks[0]}; len(path) > 0; {
		b := path[len(path)-1]
		if isOpen[b.Index] = followed[b.Index] < len(b.Succs); !isOpen[b.Index] {
			path = path[:len(path)-1]
			continue
		}
		next := b.Succs[followed[b.Index]]
		if followed[b.Index]++; isOpen[next.Index] {
			isHead[next.Index] = true
		} else if followed[next.Index] == 0 {
			path = append(path, next)
		}
	}
	return isHead
}
