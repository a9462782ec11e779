package rules

// These rules begin and end the lives of objects. Each allocation is a new object, and so apart from all
// others. An object that is freed stays in the state, marked as dead:
//
//	q = p; free(p); *q = 1;   // q still has the base of the dead object, so the write is a fault
//
// All pointers with that base learn of its end at once. A pointer of unknown origin does not, but each access
// through one is reported anyway.

import (
	"halts/lia"
	"halts/llvm"
	"halts/state"
)

// blockSize returns the size of a new block. A block of negative size is empty.
func (m *Machine) blockSize(argument int) lia.Term {
	if size := m.path.Knowledge.Simplify(m.number(argument)); m.decide(lia.GE(size, lia.Term{})) {
		return size
	}
	return lia.Term{}
}

// allocate executes Alloca and Malloc.
func (m *Machine) allocate(in *llvm.Instr) Event {
	p := m.path
	o := state.Object{Size: m.blockSize(0), Name: in.Name}
	o.Origin = m.origin()
	if in.Zeroed {
		o.Rest = state.Initial
	}
	o.Loan = in.Loan
	if o.Loan != nil {
		if m.Mode == Abstract { // elsewhere its integers are inputs, and no run gets past one of its pointers
			o.Rest = state.Arbitrary
		}
		return m.set(state.Value{Base: p.Allocate(o)})
	}
	if in.Op == llvm.Malloc {
		if m.allocationFails(o.Origin) {
			return m.set(state.Value{})
		}
		o.Name = ""
		return m.set(state.Value{Base: p.Allocate(o)})
	}
	o.Kind, o.Revivable = state.Stack, m.Flows[p.Function].Revives
	b := p.Allocate(o)
	p.AddLocal(b)
	return m.set(state.Value{Base: b})
}

// allocationFails reports whether this allocation returns null. It is the last decision of a rule.
func (m *Machine) allocationFails(origin llvm.Origin) bool {
	if !m.MallocMayFail {
		return false
	}
	p := m.path
	fails := lia.GT(m.input(llvm.Bool, origin).Term, lia.Term{})
	if m.Mode != Abstract {
		p.Inputs.Offset = lia.Const(-1)
	}
	if m.Mode == Follow {
		return m.decide(fails)
	}
	p.Splits++
	fork := p.Clone()
	fork.Knowledge.Assume(fails)
	fork.Index++ // unlike other forks, it does not execute the instruction again
	fork.decided, fork.made = nil, nil
	if m.instr.Dst != llvm.NoReg {
		fork.Registers.Set(int(m.instr.Dst), state.Value{})
	}
	m.Forks = append(m.Forks, fork)
	return !p.Knowledge.Assume(fails.Not())
}

// release executes Free and Realloc.
func (m *Machine) release(in *llvm.Instr) Event {
	p, old := m.path, m.argument(0)
	isNull := old.Base.IsAddress() && m.decide(lia.EQ(old.Term, lia.Term{}))
	if !isNull && !m.mayFree(old) {
		return Stopped
	}
	var result state.Value
	if in.Op == llvm.Realloc {
		block := state.Object{Size: m.blockSize(1)}
		block.Origin = m.origin()
		if m.allocationFails(block.Origin) {
			return m.set(state.Value{})
		}
		result.Base = p.Allocate(block)
		if !isNull {
			m.moveContents(old.Base, result.Base)
		}
	}
	if old.Base > 0 {
		p.Kill(old.Base)
	}
	return m.set(result)
}

// mayFree checks that the pointer is the start of a live heap block.
func (m *Machine) mayFree(pointer state.Value) bool {
	p := m.path
	switch {
	case pointer.Base == state.Unknown:
		m.doubt(UnknownMemory, "a pointer whose target is not known is freed")
		p.Inexact = true
		return true
	case pointer.Base == state.Dangling || pointer.Base > 0 && p.Object(pointer.Base).Dead:
		m.doubt(MemoryError, "a block may be freed after its life has ended")
		return false
	case pointer.Base <= 0 || !isFreeable(p.Object(pointer.Base)):
		m.doubt(MemoryError, "a pointer that is not to a heap block may be freed")
		return false
	}
	m.doubtIfHandlerFrees(p.Object(pointer.Base))
	var moved lia.Term
	if m.instr.Op == llvm.Realloc {
		moved = p.Object(pointer.Base).Size
	}
	message := func() string { return "a pointer into the middle of a block may be freed" }
	return m.unfold(state.Value{Base: pointer.Base}, moved) && m.require(lia.EQ(pointer.Term, lia.Term{}), MemoryError, message)
}

// moveContents gives a new block what it keeps of the old one.
func (m *Machine) moveContents(from, to state.Base) {
	p := m.path
	m.interrupt(from)
	if p.Object(from).Rest == state.Buckets {
		p.ForgetRest(from)
	}
	old, block := p.Object(from), p.Edit(to)
	if from == state.Unknown {
		block.Rest = state.Arbitrary
		return
	}
	for c := range old.AllCells {
		block.Insert(*c)
	}
	block.Rest = old.Rest
	if old.Rest == state.Initial && !p.Knowledge.Entails(lia.LE(block.Size, old.Size)) {
		block.Rest = state.Arbitrary
	}
	p.Forget(to, func(c *state.Cell) bool {
		return !p.Knowledge.Entails(lia.LE(c.Offset.PlusInt(c.Type.Size()), block.Size))
	})
}

// changeLifetime executes Begin and End.
func (m *Machine) changeLifetime(in *llvm.Instr) Event {
	p, b := m.path, m.argument(0).Base
	switch {
	case b == state.Unknown:
		m.doubt(UnknownMemory, "the life of a variable that is no longer tracked ends")
	case b <= 0 || p.Object(b).Kind != state.Stack:
	case in.Op == llvm.End:
		p.Kill(b)
	default:
		p.Kill(b)
		o := p.Edit(b)
		o.Dead, o.Rest, o.Origin = false, state.Uninitialised, m.origin()
	}
	return next
}
