package interp

import "halts/llvm"

// A run that comes to the same state twice can go on for ever, by taking the same inputs again:
//
//	for (i = 0; i != 5; i = (i + 2) % 4);        i is 0, 2, 0, ...
//
// The state is all that the rest of the run can see (snapshot.go). Whole states are compared, and no hashes,
// so a repeat that is reported is real. To skip a comparison can only make the search miss one.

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
	f.visits[m.block.Index]++
	if m.block.Index == 0 {
		m.watchRecursion()
	} else if f.isHead[m.block.Index] && (m.IsSettled == nil || !m.IsSettled(m.block)) {
		m.watchLoop()
	}
}

func (m *machine) canAffordSnapshot() bool { return m.watcher.work <= m.steps+10_000 }

func (m *machine) watchLoop() {
	w := &m.watcher
	w.heads++
	if !m.canAffordSnapshot() {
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

// compareWith ends the run as Repeats if the state is that of the mark.
func (m *machine) compareWith(k *mark) {
	s := snapshot{machine: m, words: k.words, comparing: true}
	s.take()
	if s.differs || len(s.words) > 0 {
		return
	}
	m.instr = m.block.Instrs[0]
	m.stop(Repeats, "the state comes back")
	o := m.outcome
	o.Loop = m.block
	o.Function = m.function.Function
	o.Stem = k.choices
	o.StemVisits, o.Visits = k.visits, m.function.visits[m.block.Index]
}

// loopHeads tells which blocks are the target of a back edge in a depth-first search.
func loopHeads(f *llvm.Function) []bool {
	isHead := make([]bool, len(f.Blocks))
	isOpen := make([]bool, len(f.Blocks))
	followed := make([]int, len(f.Blocks))
	for path := []*llvm.Block{f.Blocks[0]}; len(path) > 0; {
		b := path[len(path)-1]
		isOpen[b.Index] = followed[b.Index] < len(b.Succs)
		if !isOpen[b.Index] {
			path = path[:len(path)-1]
			continue
		}
		next := b.Succs[followed[b.Index]]
		followed[b.Index]++
		if isOpen[next.Index] {
			isHead[next.Index] = true
		} else if followed[next.Index] == 0 {
			path = append(path, next)
		}
	}
	return isHead
}
