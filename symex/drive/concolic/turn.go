package concolic

// Wherever a run depends on its inputs, it notes the condition, and offers the other side as a turn. At
//
//	if (p[0] != 'P') return;
//
// a run with p[0] == 0 returns, and offers the turn "p[0] == 'P', with all earlier conditions as they were". An
// access that fails offers the turn that would make it valid. A loop would offer the same turn in every round,
// so only the first few and the last are kept.

import (
	"halts/llvm"
	"halts/symex/drive/tape"
)

// Turn is a way that a run could have gone, and did not.
type Turn struct {
	Keep     int            // how many of the run's conditions come before it
	Goal     tape.Condition // what takes it, unless Settings do
	Settings []tape.Setting
	Edge     uint64 // the same for the same side of one branch, under the same calls and in the same round
	Round    uint64 // in the cycle, the same for runs whose last round has come to it by the same way
	Path     uint64 // the same for runs that come to it by the same way
	Count    int32  // how often the run had been at that branch
	Far      int32  // from the goal
	Urgent   bool   // it avoids a fault, or makes a state come back
	Stalls   bool   // it avoids the store by which a round has made progress
	Bound    bool   // it stays in the cycle, perhaps for many more rounds if it is taken by a wide margin
}

// path is the branches of a run that depend on its inputs.
type path struct {
	conditions []tape.Condition
	exits      []tape.Ref // the conditions by which it could have left the cycle for a return
	turns      []Turn
	edges      []uint64
	places     map[uint64]int32 // the index of each history
	histories  []history
	hash       uint64
	round      uint64 // the same for the branches since the last arrival at the head
	last       uint64
}

// history is what a run has done at one place.
type history struct {
	taken [2]int32 // how often it has gone to each side
	late  [2]int   // the number of the last turn that it has offered there, from 1
}

func (p *path) history(place uint64) *history {
	i, known := p.places[place]
	if !known {
		i = int32(len(p.histories))
		p.histories = append(p.histories, history{})
		p.places[place] = i
	}
	return &p.histories[i]
}

// slot returns room for a turn. Those of the first few visits stay, and that of the last.
func (p *path) slot(h *history, side uint64) *Turn {
	if h.taken[side] <= offeredFor+1 || h.late[side] == 0 {
		p.turns = append(p.turns, Turn{})
		h.late[side] = len(p.turns)
	}
	return &p.turns[h.late[side]-1]
}

const (
	maxContext   = 6 // deeper calls are not told apart
	offeredFor   = 2 // so many times that a branch goes one way, the other is offered
	pinnedFor    = 8 // so many reads of one instruction keep their addresses
	longestMatch = 48
	firstVisits  = 70 // how often a run without patience may come to one branch
	aside        = 6  // is added to the distance of a turn that does not lead on by itself
)

func mix(h, n uint64) uint64 {
	h = (h ^ n + 0x9e3779b97f4a7c15) * 0xff51afd7ed558ccd
	return h ^ h>>32
}

func (p *path) reset(s Seed) {
	clear(p.places)
	*p = path{
		conditions: p.conditions[:0], exits: p.exits[:0], turns: p.turns[:0], edges: p.edges[:0],
		places: p.places, histories: p.histories[:0],
	}
	p.hash = mix(mix(uint64(s.Number), uint64(s.Byte)), uint64(s.Reply+s.Spread))
}

// forget frees later turns from the last condition.
func (p *path) forget() { p.conditions = p.conditions[:len(p.conditions)-1] }

// place names the instruction at hand, with what else tells one of its turns from another.
func (m *Machine) place(part int) uint64 {
	return mix(m.context, uint64(m.instr.ID)<<24|uint64(part)<<4|uint64(min(len(m.watch.visits), 3)))
}

// decide notes that the run depends on a condition, whose other side is that far from the goal.
func (m *Machine) decide(c tape.Number, part int, far int32) *Turn {
	if c.Ref == 0 {
		return nil
	}
	m.steps += 3
	p, place, side := &m.path, m.place(part), uint64(truth(c.Value != 0))
	h := p.history(place)
	count := h.taken[0] + h.taken[1]
	h.taken[side]++
	if count > firstVisits<<(3*m.inputs.Patience) {
		p.last = place
		m.stop(TooLong)
	}
	edges := [2]uint64{mix(place, 0), mix(place, 1)}
	if equal, isMatch := m.tape.Matches(c.Ref); isMatch && m.function.Model && h.taken[equal] <= longestMatch {
		// Each more character that strcmp or strstr matches is news.
		edges[equal] += uint64(h.taken[equal]) + (side ^ equal)
		if side == equal {
			p.edges = append(p.edges, edges[side])
		}
	}
	var turn *Turn
	if far < never {
		turn = p.slot(h, side)
		*turn = Turn{Keep: len(p.conditions), Goal: tape.Condition{Ref: c.Ref, Holds: side == 0},
			Edge: edges[1-side], Path: mix(p.hash, place+1-side), Count: count, Far: far}
		if m.goal.Repeat && len(m.watch.visits) > 0 {
			turn.Round = p.round
		}
	}
	if h.taken[side] == 1 {
		p.edges = append(p.edges, edges[side])
		p.round = mix(p.round, uint64(m.instr.ID)<<12|uint64(part)<<1|side)
	}
	p.conditions = append(p.conditions, tape.Condition{Ref: c.Ref, Holds: side == 1})
	p.hash = mix(p.hash, place+side)
	return turn
}

// pin notes that what a run reads depends on an address. If something else has been read there, the two
// may need to differ, and so it offers a run that reads elsewhere.
func (m *Machine) pin(o *object, pointer value) {
	p, place := &m.path, m.place(5)
	counts := &p.history(place).taken // the reads, and the offers
	m.steps += 2
	if counts[0] >= pinnedFor {
		return
	}
	if c := o.peek(pointer.Value); c.state == present && c.ref > 0 && counts[1] == 0 {
		elsewhere := m.apply(llvm.NotEqual, tape.Wide, pointer, number(pointer.Value))
		if o.grows {
			elsewhere = m.apply(llvm.LessEqual, tape.Wide, number(o.high+smallLength), pointer)
		}
		counts[1]++
		if elsewhere.Ref != 0 {
			p.turns = append(p.turns, Turn{Keep: len(p.conditions), Goal: tape.Condition{Ref: elsewhere.Ref, Holds: true},
				Edge: place, Path: mix(p.hash, place), Far: min(m.far(m.block)+aside, never-1)})
		}
		p.hash = mix(p.hash, place)
	}
	counts[0]++
	stays := m.apply(llvm.Equal, tape.Wide, pointer, number(pointer.Value))
	p.conditions = append(p.conditions, tape.Condition{Ref: stays.Ref, Holds: true, Weak: true})
}

// wish offers a run in which a condition holds, since this one does not get far without.
func (m *Machine) wish(c tape.Number) {
	if c.Value == 0 && m.ending == running {
		if turn := m.decide(c, 2, min(m.far(m.block), never-1)); turn != nil {
			turn.Urgent = true
		}
	}
}

// demand ends the run unless a condition holds.
func (m *Machine) demand(c tape.Number) {
	if c.Value != 0 {
		m.decide(c, 3, never)
		return
	}
	m.wish(c)
	m.stop(Failed)
}

// offerSettings offers, once in a run, a turn that needs no solver, since its inputs are known.
func (m *Machine) offerSettings(settings []tape.Setting, urgent bool) {
	p, place := &m.path, mix(4, uint64(settings[0].Input)<<32|uint64(settings[0].Value))
	if h := p.history(place); h.taken[0] == 0 {
		h.taken[0]++
		p.turns = append(p.turns, Turn{Settings: settings, Edge: place, Path: mix(p.hash, place),
			Far: min(m.far(m.block), never-1), Urgent: urgent})
	}
}

// far returns the distance from a block of the function at hand to the goal.
func (m *Machine) far(b *llvm.Block) int32 {
	w, c := &m.watch, m.Course
	far := min(m.down[b.Index], m.back[b.Index]+m.after, never)
	switch isOwn := len(m.frames) == w.depth; {
	case len(w.visits) == 0:
	case m.wantsToLeave() && (isOwn || c.IsRecursion() && m.function == c.Function):
		return c.exits[b.Index]
	case m.wantsToLeave():
		return min(m.back[b.Index]+1, never)
	case c.IsRecursion() && m.down[b.Index] == never && m.function == c.Function:
		return min(far+aside, never)
	case isOwn && !c.Body[b.Index]:
		return min(far+aside, never)
	}
	return far
}

// condition returns the operand of a branch. If that is not modelled and Task.Loose is set, it is guessed.
func (m *Machine) condition() tape.Number {
	v := m.plain(m.argument(0))
	if v.object != 0 && m.Loose {
		v = m.ask(guess, m.next(), m.instr.Args[0].Type, nil)
	}
	if m.observe != nil {
		m.tell(v)
	}
	return m.exact(v)
}

func (m *Machine) branch() {
	c := m.condition()
	to, other := m.block.Succs[truth(c.Value == 0)], m.block.Succs[truth(c.Value != 0)]
	if turns := len(m.path.turns); c.Ref != 0 {
		if turn := m.decide(c, 0, m.far(other)); turn != nil && m.goal.Repeat && len(m.frames) == m.watch.depth {
			turn.Bound = m.Course.Body[other.Index] && !m.Course.Body[to.Index]
		}
		if len(m.frames) == m.watch.depth && !m.Course.Body[other.Index] && m.back[other.Index] < never {
			m.path.exits = append(m.path.exits, c.Ref)
		}
		m.guard = 0
		if len(m.path.turns) > turns {
			m.guard = turns + 1
		}
	}
	m.enter(to)
}

// branchByCases decides against each case that is not taken, and then for the one that is.
func (m *Machine) branchByCases(in *llvm.Instr) {
	v, t := value{Number: m.condition()}, tape.TypeOf(in.Args[0].Type)
	taken, holds := len(in.Cases), tape.Number{}
	m.steps += int64(len(in.Cases) / 2)
	for i, r := range in.Cases {
		low, high := number(tape.Bits(&llvm.Operand{Value: r.Low})), number(tape.Bits(&llvm.Operand{Value: r.High}))
		var inside value
		if low == high {
			inside = m.apply(llvm.Equal, t, v, low)
		} else {
			inside = m.apply(llvm.And, t, m.apply(llvm.LessEqual, t, low, v), m.apply(llvm.LessEqual, t, v, high))
		}
		if inside.Value != 0 {
			taken, holds = i, inside.Number
		} else if v.Ref != 0 {
			m.decide(inside.Number, 8+i, m.far(m.block.Succs[i]))
		}
	}
	m.decide(holds, 8+taken, m.far(m.block.Succs[len(in.Cases)]))
	m.enter(m.block.Succs[taken])
}
