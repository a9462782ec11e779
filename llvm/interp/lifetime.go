package interp

import (
	"math"
	"slices"

	"halts/lia"
	"halts/llvm"
)

// This file makes objects and ends their lives. A dead object loses its contents but keeps its identity, so
// that each later use of a pointer to it is found.

// newObject returns an uninitialised object that the instruction at hand makes, or nil if it fails.
func (m *machine) newObject(kind objectKind, size value) *object {
	n := m.exact(size, "the size of a block").Max(lia.Num{})
	o := &object{kind: kind, rest: uninitialised, origin: m.origin(), maker: m.instr}
	if kind == heap && m.Semantics.MallocMayFail && m.instr.Loan == nil {
		origin := o.origin
		origin.Offset = -1
		if m.exact(m.choose(m.instr, origin, llvm.Bool), "an allocation").Is(1) {
			return nil
		}
	}
	o.unsized = lia.Int(maxSize).Less(n)
	o.size, _ = n.Min(lia.Int(maxSize)).Int64()
	m.hold(objectCells)
	if m.Lasso != nil {
		m.made = append(m.made, o)
	}
	if kind == heap && m.Semantics.Leaks != llvm.IgnoreLeaks {
		m.census.add(o, m.position())
	}
	return o
}

// maxSize leaves room to add to an offset.
const maxSize = math.MaxInt64 / 2

func (m *machine) allocate(in *llvm.Instr) value {
	if in.Op == llvm.Alloca {
		o := m.newObject(stack, m.argument(0))
		o.name = in.Name
		o.depth = len(m.callers)
		m.locals = append(m.locals, o)
		return value{base: o}
	}
	o := m.newObject(heap, m.argument(0))
	if in.Loan != nil {
		o.name = in.Name
		o.constant = in.Loan.ReadOnly
		o.rest = given
	}
	if o != nil && in.Zeroed {
		o.rest = known
	}
	return value{base: o}
}

// heapBlock checks a pointer that is to be freed. It returns nil for null, or if the run has ended.
func (m *machine) heapBlock(pointer value) *object {
	switch o := pointer.base; {
	case pointer.isNull():
	case o == wild:
		m.stop(MemoryError, "free of an uninitialised pointer")
	case o == nil:
		m.stop(MemoryError, "free of a null pointer plus %s", bytes(pointer.n))
	case o.kind == pseudo:
		m.stop(Inexact, "free of a pointer of unknown origin")
	case o.kind != heap:
		m.stop(MemoryError, "free of %s, which is not a heap block", o)
	case o.dead:
		m.stop(MemoryError, "free of a heap block that was freed before")
	case !pointer.n.IsZero():
		m.stop(MemoryError, "free of a pointer to offset %s of a heap block", pointer.n)
	default:
		return o
	}
	return nil
}

func (m *machine) reallocate() value {
	old := m.heapBlock(m.argument(0))
	o := m.newObject(heap, m.argument(1))
	if o == nil || old == nil {
		return value{base: o}
	}
	// Bytes that are still to be chosen stay so: nothing can have seen them.
	kept := min(old.size, o.size)
	if old.rest != uninitialised && kept > 0 && m.afford(kept) {
		m.copyBytes(o, 0, old, 0, kept)
	}
	for at, c := range old.touched {
		if old.rest != uninitialised || at >= kept {
			break
		}
		m.steps++
		*m.cell(o, at) = cell{bits: c.bits, state: c.state, tail: c.tail}
		if c.whole && at+old.wholes[c.slot-1].of.Size() <= kept {
			m.keepWhole(o, at, old.wholes[c.slot-1])
		}
	}
	m.kill(old)
	return value{base: o}
}

// kill ends the life of an object, which may be nil.
func (m *machine) kill(o *object) {
	if o != nil && !o.dead {
		m.reset(o, uninitialised)
		o.dead = true
		m.cells -= objectCells
	}
}

// changeLifetime executes a Begin or an End.
func (m *machine) changeLifetime(in *llvm.Instr) {
	o := m.argument(0).base
	if o == tainted {
		m.stop(Inexact, "the lifetime of an unknown object changes")
	}
	if o == nil || o.kind != stack {
		return
	}
	if o.depth != len(m.callers) {
		m.stop(Inexact, "the lifetime of another function's variable changes")
	}
	for i := len(m.locals) - 1; i >= m.firstLocal && !o.dead; i-- {
		if m.locals[i] == o {
			m.locals = slices.Delete(m.locals, i, i+1)
			m.kill(o)
		}
	}
	if in.Op == llvm.Begin {
		o.dead, o.origin, o.maker, m.locals = false, m.origin(), in, append(m.locals, o)
		m.hold(objectCells)
	}
}
