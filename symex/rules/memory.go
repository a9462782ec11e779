package rules

// Every access goes through locate, which is where memory safety is proved. For
//
//	a[i] = 0;   // a points at the start of an object of 4 * n bytes
//
// it asks whether the object is alive and may be written, and whether the facts imply 0 <= 4 * i and
// 4 * i + 4 <= 4 * n. If not, it reports a fault, and the path goes on with the runs in which the access is
// valid. The graph covers every run up to its first fault, so a graph without faults shows every access of
// every run valid.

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
		m.doubt(MemoryError, m.access(writes)+" may go through a null pointer")
		return pointer, false
	case state.Wild:
		m.doubt(MemoryError, m.access(writes)+" may go through an uninitialised pointer")
		return pointer, false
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
	return pointer, m.unfold(pointer, size) && m.permits(pointer, size, writes)
}

// permits checks an access to a live object that is no segment, and reports whether any run may get past it.
func (m *Machine) permits(pointer state.Value, size lia.Term, writes bool) bool {
	o := m.path.Object(pointer.Base)
	m.doubtIfHandlerFrees(o)
	switch {
	case writes && o.IsConstant():
		m.doubt(MemoryError, m.access(writes)+" may change a constant")
		return false
	case o.Loan != nil && m.instr.Own:
		return true
	case writes && o.Loan != nil && o.Loan.ReadOnly:
		m.doubt(MemoryError, m.access(writes)+" may change "+o.Name+", which may only be read")
		return false
	case o.Kind == state.Function || o.Kind == state.Global && o.Global.Size < 0:
		m.doubt(UnknownMemory, fmt.Sprintf("%s is to %s, whose size is not known", m.access(writes), o.Name))
		m.path.Inexact = true
		return true
	}
	outside := func() string {
		if o.Name == "" {
			return m.access(writes) + " may lie outside its block"
		}
		return m.access(writes) + " may lie outside " + o.Name
	}
	m.loan = o.Loan
	valid := m.require(lia.GE(pointer.Term, lia.Term{}), MemoryError, outside) &&
		m.require(lia.LE(pointer.Term.Add(size), o.Size), MemoryError, outside)
	m.loan = nil
	if valid && o.Rest == state.Buckets {
		m.guardBuckets(pointer)
	}
	return valid
}

// handlerMayFree reports whether an interrupt handler may free o at any moment.
func (m *Machine) handlerMayFree(o *state.Object) bool {
	return m.Interrupts.Frees && o.Escaped && o.Kind == state.Heap
}

func (m *Machine) doubtIfHandlerFrees(o *state.Object) {
	if m.handlerMayFree(o) {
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
	o := m.path.Object(b)
	byHandler := m.IsInterrupted() && o.Escaped && !o.IsConstant()
	byOtherLoan := o.Loan != nil && o.Loan.Unsteady && !m.instr.Own
	if byHandler || byOtherLoan {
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
