package interp

import (
	"maps"
	"slices"

	"halts/llvm"
)

// Lasso is a claim that a run in a World goes round for ever. The state need not come back whole:
//
//	while (p[0] != 0) { p += p[1]; count++; }    // with p[1] == 0
//
// The check keeps the state at the head, runs one round, and taints all that has changed, here count.
// It goes on so until a round changes nothing but what was tainted at its start. A run whose course
// depends on a taint ends as Inexact, and so that round does the same from every state that agrees with
// its start on what is not tainted. Its own end is such a state, so with the same values from outside
// it follows itself for ever, without a fault. An object that a round makes can be reached afterwards
// only through something that has changed, which is tainted.
//
// For a recursion, a round leads from one call to a deeper one. It never returns to a caller, so the
// callers' registers do not matter, as they do not for a loop.
type Lasso struct {
	Head   *llvm.Block // of the loop, or the entry of the recursive function
	Body   []bool      // by index, the blocks that a round of a loop may enter in the head's call
	Start  int         // the first round starts at this entry to Head, counted from 1
	Period int         // so many entries make a round
}

// maxRounds is how often the taint may spread.
const maxRounds = 12

// round is the state at the start of a round.
type round struct {
	number, depth           int
	registers               []value
	objects                 map[*object]*object // each with its copy
	statics, choices, calls int
	counts                  []int // those of the first round, so that each asks the world the same
}

// followLasso is called at each entry to a block.
func (m *machine) followLasso() {
	l := m.Lasso
	if m.round != nil && l.Head.Index > 0 && len(m.callers) == m.round.depth && !l.Body[m.block.Index] {
		m.stop(OutOfSteps, "the run leaves the loop")
	}
	if m.block != l.Head || m.done {
		return
	}
	m.arrivals++
	switch {
	case m.arrivals == l.Start:
		m.startRound(0, slices.Clone(m.counts))
	case m.arrivals > l.Start && (m.arrivals-l.Start)%l.Period == 0:
		m.endRound()
	}
}

func (m *machine) startRound(number int, counts []int) {
	m.counts = slices.Clone(counts)
	m.round = &round{number, len(m.callers), slices.Clone(m.registers), map[*object]*object{},
		len(m.statics), len(m.outcome.Choices), len(m.outcome.Calls), counts}
	for _, o := range slices.Concat(m.statics, m.made) {
		if !o.constant && !(o.dead && o.kind == heap) {
			m.round.objects[o] = o.clone()
		}
	}
}

// endRound ends the run if the round has changed nothing new, and else starts another.
func (m *machine) endRound() {
	r, o := m.round, m.outcome
	switch {
	case m.block.Index > 0 && len(m.callers) != r.depth || r.number == maxRounds || len(m.scalars) > 0:
		m.stop(OutOfSteps, "the state does not come back")
	case m.taintChanges(r):
		m.startRound(r.number+1, r.counts)
	default:
		m.instr = m.block.Instrs[0]
		m.stop(Repeats, "all that matters comes back")
		o.Loop = m.block
		o.Function = m.function.Function
		o.Stem = r.choices
		o.StemCalls = r.calls
		o.StemVisits, o.Visits = m.arrivals-m.Lasso.Period, m.arrivals
	}
}

// taintChanges taints what differs from the start of the round, and reports whether any of it was
// not tainted there.
func (m *machine) taintChanges(r *round) bool {
	changed := len(m.statics) != r.statics
	for _, i := range m.function.live(m.block) {
		if before, now := r.registers[i], m.registers[i]; !before.equal(now) {
			m.registers[i], changed = value{base: tainted}, changed || before.base != tainted
		}
	}
	for o, before := range r.objects {
		changed = m.taintBytes(o, before) || changed
	}
	return changed
}

// taintBytes is taintChanges for one object.
func (m *machine) taintBytes(o, before *object) bool {
	changed := o.dead != before.dead || o.rest != before.rest
	var differing []int64
	for _, either := range [...]*object{before, o} {
		for at := range either.touched {
			if was := before.describe(at); !was.equal(o.describe(at)) {
				changed = changed || !was.isTainted()
				if was.state != uninitialised && !o.dead { // a byte that has got its first value may keep it
					differing = append(differing, at)
				}
			}
		}
	}
	for _, at := range differing {
		m.write(o, at, llvm.Unsigned(8), value{base: tainted})
	}
	return changed
}

// byteView is all that a run can learn of one byte.
type byteView struct {
	state state
	bits  byte
	whole whole // the value that it is a part of, if any
	index int64 // in that value
}

func (o *object) describe(at int64) byteView {
	c := o.peek(at)
	if c.state == untouched {
		return byteView{state: o.rest}
	}
	b := byteView{state: c.state, bits: c.bits}
	if start, found := o.wholeAround(at); found {
		b.whole, b.index = o.wholes[o.peek(start).slot-1], at-start
	}
	return b
}

func (b byteView) isTainted() bool { return b.state == junk && b.whole.of.Kind == llvm.Void }

func (b byteView) equal(c byteView) bool {
	return b.state == c.state && b.bits == c.bits && b.index == c.index && b.whole.of == c.whole.of && b.whole.equal(c.whole.value)
}

func (v value) equal(w value) bool { return v.base == w.base && v.n.Equal(w.n) }

func (o *object) clone() *object {
	c := *o
	c.first, c.wholes, c.pages = slices.Clone(o.first), slices.Clone(o.wholes), maps.Clone(o.pages)
	for number, page := range c.pages {
		c.pages[number] = slices.Clone(page)
	}
	return &c
}

// mayOverflow notes that a round does signed arithmetic on a taint, such as a counter that grows for ever.
func (m *machine) mayOverflow(in *llvm.Instr) {
	if in.Checked {
		m.stop(Inexact, "whether a result overflows is not known")
	} else if pos := m.position(); m.outcome.Overflow == nil && m.ints == llvm.IntsC {
		m.outcome.Overflow = &pos
	}
}
