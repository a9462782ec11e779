package concolic

import (
	"halts/lia"
	"halts/llvm"
)

// Event is an instruction that a run has executed, or its arrival at the head.
type Event struct {
	Arrival  int // counted from 1; 0 for an instruction
	Instr    *llvm.Instr
	Function *llvm.Function
	Depth    int
	Enters   bool    // it is a call of a function with a body
	Value    Shown   // the result; what is stored, returned or branched on
	Address  Shown   // of a load or a store
	State    []Shown // at an arrival: each register that is live and steers
}

// Shown is a value.
type Shown struct {
	Number int64
	Object int32 // 0 for a number
	Known  bool
}

// Observe makes a run in which a state comes back, and tells each of its events.
func (m *Machine) Observe(inputs Inputs, budget *lia.Budget, listen func(Event)) {
	m.observe = func(e Event) {
		if e.Arrival > 0 {
			e.State = make([]Shown, len(m.registers))
			for _, r := range m.Course.state {
				if m.steers[r] {
					e.State[r] = m.show(m.registers[r])
				}
			}
		}
		listen(e)
	}
	m.Run(Goal{Repeat: true}, inputs, budget)
	m.observe = nil
}

func (m *Machine) show(v value) Shown { return Shown{v.Value, m.plain(v).object, v.object >= 0} }

func (m *Machine) tell(v value) {
	e := Event{Instr: m.instr, Function: m.function, Depth: len(m.frames), Value: m.show(v)}
	if op := m.instr.Op; op == llvm.Load || op == llvm.Store {
		e.Address = m.show(m.address)
	}
	m.observe(e)
}
