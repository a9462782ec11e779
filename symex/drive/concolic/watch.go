package concolic

import (
	"math/bits"
	"slices"

	"halts/llvm"
	"halts/symex/drive/tape"
)

// watch follows a run through the cycle. A state has come back if the registers that steer are as at
// an earlier visit of the head, and so is all memory that the run has since read to steer by before it
// wrote there. Where they differ only in what the inputs decide, making them equal is offered as a turn.
type watch struct {
	arrivals int     // at the head, in any call
	visits   []visit // since the run came into the cycle; for a recursion, those that have not returned
	depth    int     // of the call that is in the loop
	deepest  int     // the most visits since the run came into the cycle
	values   []value // the registers of the visits
	reads    []read
	outside  int // the number of arrivals when the latest value came from outside that the run has read
	called   int // the number of arrivals when it last called a function without a body

	rounds        int
	start, period int
	isOutside     bool
	from          visit // where the repeat starts, or from where on the run is to leave
}

type visit struct {
	arrival, depth                   int
	values, reads, conditions, exits int // how many of each came before
}

type read struct {
	object  *object
	at      int64
	of      llvm.Type
	written int32
	value   value
}

// closedUpTo is the last visit for which a repeat is offered.
const closedUpTo = 6

func (m *Machine) enter(b *llvm.Block) {
	m.block, m.position = b, 0
	w, c := &m.watch, m.Course
	switch {
	case m.ending != running:
	case b == c.Head:
		m.arrive()
	case len(m.frames) == w.depth && !c.Body[b.Index]:
		m.depart()
	}
	if m.down[b.Index] == never && m.back[b.Index]+m.after >= never && !(len(w.visits) > 0 && m.wantsToLeave()) {
		m.stop(Failed)
	}
}

func (m *Machine) wantsToLeave() bool {
	return !m.goal.Repeat && m.goal.Stay == 0 && m.watch.deepest > m.goal.Rounds && m.watch.arrivals >= m.goal.After
}

func (m *Machine) watchReturn() {
	w := &m.watch
	if len(w.visits) == 0 || w.visits[len(w.visits)-1].depth != len(m.frames) {
		return
	}
	if len(w.visits) > 1 && m.Course.IsRecursion() {
		w.visits = w.visits[:len(w.visits)-1]
	} else {
		m.depart()
	}
}

// depart notes that the run has left the cycle.
func (m *Machine) depart() {
	w := &m.watch
	w.rounds = max(w.rounds, w.deepest-1)
	if m.wantsToLeave() {
		m.stop(Reached)
	}
	w.visits = w.visits[:0]
	w.values = w.values[:0]
	w.reads = w.reads[:0]
	w.depth = 0
	w.deepest = 0
}

// arrive notes that the run is at the head, and compares its state with some earlier ones.
func (m *Machine) arrive() {
	w := &m.watch
	w.arrivals++
	if !m.Course.IsRecursion() {
		if w.depth != 0 && w.depth != len(m.frames) {
			return
		}
		w.depth = len(m.frames)
	}
	if m.observe != nil {
		m.observe(Event{Arrival: w.arrivals, Depth: len(m.frames)})
	}
	if n := len(w.visits); m.goal.Repeat && n > 0 {
		// The last two visits, and one whose distance doubles, after Brent.
		m.compareWith(n-1, n <= closedUpTo)
		if n > 1 {
			m.compareWith(n-2, n <= closedUpTo)
		}
		if mark := 1 << bits.Len(uint(n-1)) >> 1; mark < n-2 {
			m.compareWith(mark, false)
		}
	}
	if len(w.visits)+1 == m.goal.Stay {
		m.stop(Reached)
	}
	if w.arrivals == m.goal.Within {
		m.stop(Failed)
	}
	w.visits = append(w.visits, visit{
		arrival: w.arrivals, depth: len(m.frames), values: len(w.values), reads: len(w.reads),
		conditions: len(m.path.conditions), exits: len(m.path.exits),
	})
	if w.arrivals == m.goal.After {
		w.from = w.visits[len(w.visits)-1]
	}
	w.deepest, m.path.round = max(w.deepest, len(w.visits)), 0
	for i := 0; i < len(m.Course.state) && m.goal.Repeat; i++ {
		w.values = append(w.values, m.registers[m.Course.state[i]])
	}
}

func (m *Machine) watchRead(o *object, at int64, t llvm.Type, v value) {
	if w := &m.watch; len(w.visits) > 0 && int(o.peek(at).written) < w.arrivals {
		w.reads = append(w.reads, read{o, at, t, o.peek(at).written, v})
	}
}

type address struct {
	object *object
	at     int64
}

// watchWrite notes the branch of a callee that has led to a store in the first round.
func (m *Machine) watchWrite(o *object, at int64) {
	if m.goal.Repeat && len(m.watch.visits) == 1 && len(m.frames) > m.watch.depth && m.guard > 0 {
		m.guards[address{o, at}] = m.guard
	}
}

// blame marks the turn that avoids a store which keeps the state from coming back. However deep in the calls
// it lies, it is nearer to the goal than the branches around it.
func (m *Machine) blame(r *read) {
	if guard := m.guards[address{r.object, r.at}]; guard > 0 && !m.path.turns[guard-1].Stalls {
		t := &m.path.turns[guard-1]
		t.Stalls, t.Path = true, mix(t.Path, 1) // a run that was cut short may have offered it without the mark
	}
}

// likeness is what it takes for two states to be the same.
type likeness struct {
	differs, hopeless bool
	pairs             [][2]value // that depend on the inputs
}

func (l *likeness) add(a, b value, offers bool) {
	l.differs = l.differs || a.object != b.object || a.Value != b.Value
	switch {
	case a == b:
	case a.object != b.object || a.Ref == b.Ref || !offers && l.differs:
		l.hopeless = true
	case offers:
		l.pairs = append(l.pairs, [2]value{a, b})
	}
}

// compareWith ends the run if its state is that of an earlier visit. Otherwise it may offer a turn that makes
// it so.
func (m *Machine) compareWith(index int, offers bool) {
	w := &m.watch
	earlier, l := w.visits[index], likeness{}
	for i, r := range m.Course.state {
		if m.steers[r] || m.inputs.Strict {
			l.add(m.plain(w.values[earlier.values+i]), m.plain(m.registers[r]), offers)
		}
	}
	m.steps += int64(1 + len(m.Course.state)/4)
	for i := earlier.reads; i < len(w.reads) && !l.hopeless; i++ {
		r := &w.reads[i]
		m.steps += int64(i & 1)
		if int(r.written) < earlier.arrival && int(r.object.peek(r.at).written) >= earlier.arrival {
			before, now := m.plain(r.value), m.plain(m.read(r.object, r.at, r.of))
			l.add(before, now, offers)
			if before.Value != now.Value {
				m.blame(r)
			}
		}
	}
	switch {
	case l.hopeless || m.ending != running:
	case l.differs:
		m.offerRepeat(l.pairs, len(w.visits)-index)
	case m.goal.Outside && !m.isOutsideSince(earlier):
		m.stop(Failed)
	default:
		w.start = earlier.arrival
		w.period = w.arrivals - earlier.arrival
		w.from = earlier
		w.isOutside = m.isOutsideSince(earlier)
		m.stop(Reached)
	}
}

func (m *Machine) isOutsideSince(v visit) bool {
	w := &m.watch
	return w.outside >= v.arrival || slices.ContainsFunc(w.reads[v.reads:], func(r read) bool {
		return r.object.handed >= v.arrival || r.object.isVisible() && w.called >= v.arrival
	})
}

func (m *Machine) offerRepeat(pairs [][2]value, period int) {
	all := number(1)
	for _, pair := range pairs {
		all = m.apply(llvm.And, tape.Type{Bits: 1}, all, m.apply(llvm.Equal, tape.Wide, pair[0], pair[1]))
	}
	if p := &m.path; all.Ref != 0 {
		edge := mix(p.round, uint64(period))
		p.turns = append(p.turns, Turn{Keep: len(p.conditions), Goal: tape.Condition{Ref: all.Ref, Holds: true},
			Edge: edge, Path: mix(p.hash, edge), Count: int32(len(m.watch.visits) - 1), Urgent: true})
	}
}
