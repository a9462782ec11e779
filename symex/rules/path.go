package rules

// This file has the few ways in which a rule may split or narrow a path. decide is the paper's refinement:
//
//	if (x > 0) ...   // with nothing known of x, the path goes on with x <= 0, and a fork with x > 0
//
// The two cases together are the state before, so nothing is lost. A case is left out only if the knowledge
// base has shown it impossible, and that is kept as a claim for the checker. require goes on with fewer runs,
// but reports a fault for the others. assume is for conditions that the program itself imposes.

import (
	"slices"

	"halts/internal/cow"
	"halts/lia"
	"halts/llvm"
	"halts/state"
	"halts/state/facts"
)

// Path is a state at an instruction, with what is remembered of the way there.
type Path struct {
	*state.State
	Block  *llvm.Block
	Index  int
	From   *llvm.Block    // the block before
	Callee *llvm.Function // see Called

	Route   uint64 // a sum of hashes of the jumps, so the difference of two routes names the way between
	Jumps   int    // how many they are
	Splits  int    // how often it has forked in this block
	Inexact bool   // it has relied on a value that is not modelled, so no run need take it
	Wrapped bool   // it has met arithmetic that may wrap
	Inputs  *Input // newest first; not kept in Abstract mode
	Extra   any    // for the machine's caller; forks share it

	guards  *guard
	decided []lia.Constraint // the decisions that this instruction has made before the path forked
	made    []lia.Term       // the arbitrary values that it has made
	counts  cow.Vector[int]
}

// Input is a value that a path has taken from outside.
type Input struct {
	Origin   llvm.Origin // without its Offset
	Offset   lia.Term
	Value    lia.Term
	Memory   bool // it was read from uninitialised memory, or from an arbitrary global
	Previous *Input
}

// guard is a list of the conditions that a path has tested, newest first. A merge takes them as hints for
// bounds.
type guard struct {
	condition lia.Constraint
	previous  *guard
}

// Clone returns a copy.
func (p *Path) Clone() *Path {
	q := *p
	q.State = p.State.Clone()
	q.counts = p.counts.Clone()
	q.decided = slices.Clip(p.decided)
	q.made = slices.Clip(p.made)
	return &q
}

// maxGuards is how many of the latest branch conditions a merge looks at.
const maxGuards = 24

// Guards returns the latest conditions that the path has tested, as inequalities where it can.
func (p *Path) Guards() []lia.Constraint {
	var guards []lia.Constraint
	for g := p.guards; g != nil && len(guards) < maxGuards; g = g.previous {
		guards = append(guards, g.condition)
	}
	return guards
}

// decide reports whether c holds, and forks the path if it may go either way.
func (m *Machine) decide(c lia.Constraint) bool {
	if c.Term.IsConst() {
		return c.IsTrue()
	}
	p, k := m.path, &m.path.Knowledge
	holds := k.Holds(c)
	taken, other := c, c.Not()
	if !holds {
		taken, other = other, taken
	}
	// The model is wrong if the solver gave up, so a fork must not trust it to find its way again.
	if slices.ContainsFunc(p.decided, other.Equal) {
		return !holds
	}
	if m.Mode == Follow {
		m.assume(taken)
		return holds
	}
	if witness, possible := k.Allows(other); possible && !slices.ContainsFunc(p.decided, taken.Equal) {
		p.Splits++
		p.Inexact = p.Inexact || k.IsArbitrary(c.Term)
		fork := p.Clone()
		fork.Knowledge.Add(other, witness)
		fork.decided = append(fork.decided, other)
		m.Forks = append(m.Forks, fork)
		k.Add(taken, nil)
		p.decided = append(p.decided, taken)
	}
	return holds
}

// branch goes on with the first of the states that the path's own splits into, and forks for the
// others. It reports whether there is one.
func (m *Machine) branch(cases []*state.State) bool {
	if len(cases) == 0 {
		return false
	}
	p := m.path
	p.Splits += min(len(cases)-1, 1)
	for _, s := range cases[1:] {
		fork := p.Clone()
		fork.State = s
		m.Forks = append(m.Forks, fork)
	}
	*p.State = *cases[0]
	return true
}

// arbitrary returns a value that is not modelled. A fork gets the same one when it executes the
// instruction again, so that the decisions about it still hold.
func (m *Machine) arbitrary(within facts.Interval) lia.Term {
	p := m.path
	m.made++
	if m.made > len(p.made) {
		p.made = append(p.made, p.Knowledge.Arbitrary(within))
	}
	return p.made[m.made-1]
}

// assume drops the runs in which c fails, and reports whether any may remain.
func (m *Machine) assume(c lia.Constraint) bool {
	p := m.path
	if p.Knowledge.IsArbitrary(c.Term) && m.Mode != Abstract && !p.Knowledge.Entails(c) {
		p.Inexact = true
	}
	return p.Knowledge.Assume(c)
}

// pin returns a value of t, and forks the path for the other values.
func (m *Machine) pin(t lia.Term) lia.Num {
	n := m.path.Knowledge.Value(t)
	if !m.decide(lia.EQ(t, lia.Constant(n))) {
		m.path.Inexact, m.Incomplete = true, true // the solver gave up, and left no model
	}
	return n
}

// enumerates reports whether the machine would rather pin t than over-approximate.
func (m *Machine) enumerates(t lia.Term) bool {
	return m.Mode != Abstract && !m.path.Knowledge.IsArbitrary(t)
}

// require reports the fault if c may fail, goes on with the runs in which it holds, and reports
// whether there may be any.
func (m *Machine) require(c lia.Constraint, kind FaultKind, message func() string) bool {
	p := m.path
	if m.Mode == Abstract && c.Relation == lia.NonNegative && !c.Term.IsConst() {
		p.guards = &guard{c, p.guards}
	}
	if m.Mode != Follow && (!m.AssumeMemorySafe || kind == Overflow) {
		witness, possible := p.Knowledge.Allows(c.Not())
		if !possible {
			return true
		}
		faulty := p.Clone()
		faulty.Knowledge.Add(c.Not(), witness)
		m.Report(faulty, Fault{kind, m.instr, message(), m.loan})
	} else if m.Mode != Follow && p.Knowledge.Entails(c) {
		return true
	}
	return m.assume(c)
}

// doubt reports a fault that may happen on the path, unless the user assumes that it does not.
func (m *Machine) doubt(kind FaultKind, message string) {
	assumed := m.AssumeMemorySafe && kind != NotModelled && m.instr.Op != llvm.Unreachable
	if m.Mode != Follow && !assumed {
		m.Report(m.path, Fault{kind, m.instr, message, nil})
	}
}

// fail ends the path with a fault.
func (m *Machine) fail(kind FaultKind, message string) Event {
	m.doubt(kind, message)
	return Stopped
}

// origin counts one execution of the instruction, and returns its name. A rule calls it after its
// last decision.
func (m *Machine) origin() llvm.Origin {
	if m.Mode == Abstract {
		return llvm.Origin{}
	}
	return llvm.Origin{Instr: m.instr.ID, Count: m.Tally(m.path, m.instr.ID, 1) - 1}
}

// Tally adds to the path's count of something, such as the executions of an llvm.InstrID, and
// returns the new count.
func (m *Machine) Tally(p *Path, what any, add int) int {
	index, known := m.counters[what]
	if !known {
		if m.counters == nil {
			m.counters = map[any]int{}
		}
		index = len(m.counters)
		m.counters[what] = index
	}
	if add != 0 {
		*p.counts.Edit(index) += add
	}
	return p.counts.Get(index)
}

// input returns a value that a run may choose. A pointer is of unknown origin.
func (m *Machine) input(t llvm.Type, origin llvm.Origin) state.Value {
	p := m.path
	if t.Kind == llvm.Pointer {
		return p.ArbitraryValue(t)
	}
	var wish lia.Num
	if m.Wish != nil {
		wish = m.Wish(origin)
	}
	value := p.Knowledge.Fresh(m.InputRange(t), wish)
	if m.Mode != Abstract {
		p.Inputs = &Input{Origin: origin, Value: value, Previous: p.Inputs}
	}
	return state.Int(value)
}

// uninitialised returns the value of memory that nothing has written.
func (m *Machine) uninitialised(t llvm.Type, origin llvm.Origin, offset lia.Term) state.Value {
	if t.Kind == llvm.Pointer {
		return state.Value{Base: state.Wild}
	}
	v := m.input(t, origin)
	if m.Mode != Abstract {
		m.path.Inputs.Offset, m.path.Inputs.Memory = offset, m.instr.Op != llvm.Undefined
	}
	return v
}
