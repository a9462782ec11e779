package rules

import (
	"fmt"

	"halts/lia"
	"halts/llvm"
	"halts/state"
)

func (m *Machine) memory(in *llvm.Instr) Event {
	switch in.Op {
	case llvm.Load:
		return m.load(in)
	case llvm.Store:
		return m.store(in)
	case llvm.MemCopy, llvm.MemSet:
		return m.writeBlock(in)
	case llvm.Alloca, llvm.Malloc:
		return m.allocate(in)
	case llvm.Free, llvm.Realloc:
		return m.release(in)
	}
	return m.changeLifetime(in)
}

// locate checks an access of size bytes through the pointer, and returns the pointer in the form
// that read and write expect. It reports whether any run may get past the access.
func (m *Machine) locate(pointer state.Value, size lia.Term, writes bool) (state.Value, bool) {
	p := m.path
	pointer.Term = p.Knowledge.Simplify(pointer.Term)
	switch pointer.Base {
	case state.None:
		return pointer, m.fail(MemoryError, m.access(writes)+" may go through a null pointer") != Stopped
	case state.Wild:
		return pointer, m.fail(MemoryError, m.access(writes)+" may go through an uninitialised pointer") != Stopped
	case state.Unknown:
		if isVouched := m.instr.Ask == llvm.Vouched || m.instr.Ask == llvm.Scribble; !isVouched || m.Interrupts.Frees {
			m.doubt(UnknownMemory, m.access(writes)+" goes through a pointer whose target is not known")
		}
		p.Inexact = true
		return pointer, p.Knowledge.Assume(lia.GT(pointer.Term, lia.Term{})) &&
			p.Knowledge.Assume(lia.LE(pointer.Term, lia.Constant(m.Target.Pointer().Max())))
	}
	if pointer.Base == state.Dangling || p.Object(pointer.Base).Dead {
		m.doubt(MemoryError, m.access(writes)+" may touch memory that was freed or whose scope has ended")
		// A real run gets past such an access. Ending the path would make a proof under
		// --assume-memory-safe true, but only because no run counts.
		if !m.AssumeMemorySafe || m.Mode == Follow {
			return pointer, false
		}
		p.Inexact = true
		return state.Value{Base: state.Unknown, Term: m.arbitrary(state.TypeRange(m.Target.Pointer()))}, true
	}
	if !m.unfold(pointer, size) {
		return pointer, false
	}
	o := p.Object(pointer.Base)
	m.doubtIfHandlerFrees(o)
	switch {
	case writes && o.IsConstant():
		m.doubt(MemoryError, m.access(writes)+" may change a constant")
		return pointer, false
	case o.Loan != nil && m.instr.Own:
		return pointer, true
	case writes && o.Loan != nil && o.Loan.ReadOnly:
		m.doubt(MemoryError, m.access(writes)+" may change "+o.Name+", which may only be read")
		return pointer, false
	case o.Kind == state.Function || o.Kind == state.Global && o.Global.Size < 0:
		m.doubt(UnknownMemory, fmt.Sprintf("%s is to %s, whose size is not known", m.access(writes), o.Name))
		p.Inexact = true
		return pointer, true
	}
	outside := func() string {
		if o.Name == "" {
			return m.access(writes) + " may lie outside its block"
		}
		return m.access(writes) + " may lie outside " + o.Name
	}
	m.loan = o.Loan
	valid := m.require(lia.GE(pointer.Term, lia.Term{}), MemoryError, outside) && m.require(lia.LE(pointer.Term.Add(size), o.Size), MemoryError, outside)
	if m.loan = nil; valid && o.Rest == state.Buckets {
		m.guardBuckets(pointer)
	}
	return pointer, valid
}

func (m *Machine) doubtIfHandlerFrees(o *state.Object) {
	if m.Interrupts.Frees && o.Escaped && o.Kind == state.Heap {
		m.doubt(UnknownMemory, "an interrupt handler may have freed the block")
	}
}

// access names the access at hand.
func (m *Machine) access(writes bool) string {
	name := "the read"
	if writes {
		name = "the write"
	}
	if place := m.instr.Place; place != nil && !m.path.Function.Model {
		name += " of " + place.String()
	}
	return name
}

// unfold makes the pointer's object a single node, if it is a segment, and likewise the last node
// of a segment if the bytes there point at that. It reports whether the path goes on.
func (m *Machine) unfold(at state.Value, size lia.Term) bool {
	p := m.path
	if m.Mode != Abstract {
		return true
	}
	if p.Object(at.Base).Linked && !m.branch(p.Unfold(at.Base, false)) {
		return false
	}
	for _, c := range p.Object(at.Base).Cells {
		if c.Value.Last && !m.isOutside(&c, at.Term, at.Term.Add(size)) {
			return m.branch(p.Unfold(c.Value.Base, true)) && m.unfold(at, size)
		}
	}
	return true
}

// interrupt gives up what a handler, or a write to another loan, may have done to an object that is about to be read.
func (m *Machine) interrupt(b state.Base) {
	if o := m.path.Object(b); m.IsInterrupted() && o.Escaped && !o.IsConstant() || o.Loan != nil && o.Loan.Unsteady && !m.instr.Own {
		m.path.Scramble(b)
	}
}

func (m *Machine) load(in *llvm.Instr) Event {
	if in.Handle && m.argument(0).Base == state.Unknown {
		m.doubt(UnknownMemory, m.access(false)+" goes through a pointer whose target is not known")
		return next
	}
	at, valid := m.locate(m.argument(0), lia.Const(in.Type.Size()), false)
	switch {
	case !valid:
		return Stopped
	case in.Volatile:
		m.escapeContents(m.path.Object(at.Base)) // an integer may be an address too, or a part of one
		return m.set(m.input(in.Type, m.origin()))
	case in.Dst == llvm.NoReg:
		return next
	}
	m.interrupt(at.Base)
	at.Term = m.whichLink(at, in.Type)
	if m.Sentinels && !m.meetSentinels(at, in.Type) {
		return Stopped
	}
	v := m.read(at, in.Type)
	if !m.path.Recall(at.Base, state.Cell{Offset: at.Term, Type: in.Type, Value: v}) {
		return Stopped
	}
	return m.set(v)
}

func (m *Machine) store(in *llvm.Instr) Event {
	at, valid := m.locate(m.argument(0), lia.Const(in.Type.Size()), true)
	if !valid {
		return Stopped
	}
	at.Term = m.whichLink(at, in.Type)
	m.write(at, in.Type, m.argument(1))
	return next
}

// whichLink returns the offset of an access. For a pointer in a heap block it forks, if the offset has
// few values: after p = less ? &n->left : &n->right, a cell for *p would not be part of the shape.
func (m *Machine) whichLink(at state.Value, t llvm.Type) lia.Term {
	if !m.Cursors || t.Kind != llvm.Pointer || at.Term.IsConst() || m.path.Object(at.Base).Kind != state.Heap || !m.maySplit() {
		return at.Term
	}
	r, stride := m.path.Knowledge.Range(at.Term), at.Term.Content()
	if !r.Bounded() || !r.High.Sub(r.Low).Less(stride.Mul(lia.Int(maxAliases))) {
		return at.Term
	}
	for offset := r.Low; !r.High.Less(offset); offset = offset.Add(stride) {
		if m.test(lia.EQ(at.Term, lia.Constant(offset))) {
			return lia.Constant(offset)
		}
	}
	return at.Term
}

// blockSize returns the size of a new block. A block of negative size is empty.
func (m *Machine) blockSize(argument int) lia.Term {
	if size := m.path.Knowledge.Simplify(m.number(argument)); m.decide(lia.GE(size, lia.Term{})) {
		return size
	}
	return lia.Term{}
}

func (m *Machine) allocate(in *llvm.Instr) Event {
	p := m.path
	o := state.Object{Size: m.blockSize(0), Name: in.Name}
	if o.Origin = m.origin(); in.Zeroed {
		o.Rest = state.Initial
	}
	if o.Loan = in.Loan; o.Loan != nil {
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
	if fork.Index, fork.decided, fork.made = fork.Index+1, nil, nil; m.instr.Dst != llvm.NoReg {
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
		if block.Origin = m.origin(); m.allocationFails(block.Origin) {
			return m.set(state.Value{})
		}
		if result.Base = p.Allocate(block); !isNull {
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
	return m.unfold(state.Value{Base: pointer.Base}, moved) && m.require(lia.EQ(pointer.Term, lia.Term{}), MemoryError, func() string { return "a pointer into the middle of a block may be freed" })
}

// moveContents gives a new block what it keeps of the old one.
func (m *Machine) moveContents(from, to state.Base) {
	p := m.path
	if m.interrupt(from); p.Object(from).Rest == state.Buckets {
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
	if block.Rest = old.Rest; old.Rest == state.Initial && !p.Knowledge.Entails(lia.LE(block.Size, old.Size)) {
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
