package interp

import (
	"fmt"
	"math"
	"slices"

	"halts/lia"
	"halts/llvm"
)

func (o *object) String() string {
	switch {
	case o.name != "":
		return o.name
	case o.kind == heap:
		return "a heap block"
	case o.kind == stack:
		return "a stack block"
	}
	return "a literal"
}

func bytes(n lia.Num) string {
	if n.Is(1) {
		return "1 byte"
	}
	return n.String() + " bytes"
}

// locate checks an access, and returns its object and offset. The object is nil if the run has ended.
func (m *machine) locate(pointer value, size lia.Num, writes bool) (*object, int64) {
	o := pointer.base
	at, small := pointer.n.Int64()
	n, few := size.Int64()
	if m.done {
		return nil, 0
	}
	if o == fixed && m.device != nil && at >= FirstDevice {
		o = m.touchDevice(at)
	}
	if o != nil && !o.dead && small && few && at >= 0 && n > 0 && n <= o.size-at && !(writes && o.constant && !m.instr.Own) {
		return o, at
	}
	access := "read of " + bytes(size)
	if writes {
		access = "write of " + bytes(size)
	}
	kind, fault := diagnose(pointer, writes)
	m.stop(kind, "%s %s", access, fault)
	return nil, 0
}

// diagnose tells what is wrong with an access that cannot be made.
func diagnose(pointer value, writes bool) (Kind, string) {
	switch o := pointer.base; {
	case o == nil:
		return MemoryError, "through a null pointer"
	case o == wild:
		return MemoryError, "through an uninitialised pointer"
	case o.kind == pseudo:
		return Inexact, "through a pointer of unknown origin"
	case o.dead && o.kind == heap:
		return MemoryError, "in a heap block that was freed"
	case o.dead:
		return MemoryError, fmt.Sprintf("in %s, whose lifetime has ended", o)
	case writes && o.constant:
		return MemoryError, fmt.Sprintf("to %s, which is constant", o)
	case o.unsized:
		return Inexact, fmt.Sprintf("in %s, whose size is not known", o)
	default:
		return MemoryError, fmt.Sprintf("at offset %s of %s, which has %s", pointer.n, o, bytes(lia.Int(o.size)))
	}
}

func (m *machine) load(in *llvm.Instr) value {
	if in.Handle && m.argument(0).base == tainted && !m.Blind {
		return value{}
	}
	o, at := m.locate(m.argument(0), lia.Int(in.Type.Size()), false)
	switch {
	case o == nil:
		return value{}
	case in.Volatile && m.World != nil && !m.World.Loose:
		return m.readSteady(in, o, at)
	case in.Volatile:
		m.readJunk(o, at, in.Type.Size())
		return m.choose(in, m.origin(), in.Type)
	case in.Dst == llvm.NoReg:
		return value{}
	}
	m.interrupt(o)
	return m.read(o, at, in.Type)
}

// interrupt makes a global arbitrary that is about to be read, if a handler can reach it.
func (m *machine) interrupt(o *object) {
	if g := o.origin.Global; g != nil && (g.Shared || m.shared[g]) && !o.constant && !m.isLoose() {
		m.escapeContents(o)
		m.reset(o, junk)
	}
}

func (m *machine) store(in *llvm.Instr) {
	if o, at := m.locate(m.argument(0), lia.Int(in.Type.Size()), true); o != nil {
		m.write(o, at, in.Type, m.argument(1))
	}
}

// length returns the length of a MemCopy or a MemSet, and whether there is anything to do.
func (m *machine) length() (lia.Num, bool) {
	n := m.exact(m.argument(2), "a length")
	if n.Sign() < 0 {
		m.stop(Inexact, "a length is negative")
	}
	return n, !m.done && !n.IsZero()
}

// afford charges the run for touching so many bytes, and reports whether it goes on.
func (m *machine) afford(size int64) bool {
	if size > maxCells {
		m.stop(OutOfSteps, "the run needs too much memory")
		return false
	}
	m.steps += size / 4
	return true
}

func (m *machine) memCopy() {
	if n, wanted := m.length(); wanted {
		from, fromAt := m.locate(m.argument(1), n, false)
		to, toAt := m.locate(m.argument(0), n, true)
		if size, _ := n.Int64(); to != nil && m.afford(size) {
			m.interrupt(from)
			m.copyBytes(to, toAt, from, fromAt, size)
		}
	}
}

func (m *machine) memSet() {
	n, wanted := m.length()
	if !wanted {
		return
	}
	o, at := m.locate(m.argument(0), n, true)
	fill, filler := m.argument(1), cell{state: junk}
	if fill.base == nil {
		filler = cell{bits: lowByte(fill.n), state: known}
	}
	switch size, _ := n.Int64(); {
	case o == nil:
	case size == o.size && filler.bits == 0:
		m.reset(o, filler.state)
	case m.afford(size):
		m.prepare(o, at, size)
		for i := range size {
			c := m.cell(o, at+i)
			filler.slot = c.slot
			*c = filler
		}
	}
}

// newObject returns an uninitialised object that the instruction at hand makes, or nil if it fails.
func (m *machine) newObject(kind objectKind, size value) *object {
	n := m.exact(size, "the size of a block").Max(lia.Num{})
	o := &object{kind: kind, rest: uninitialised, origin: m.origin(), maker: m.instr}
	if kind == heap && m.Semantics.MallocMayFail && m.instr.Loan == nil {
		origin := o.origin
		if origin.Offset = -1; m.exact(m.choose(m.instr, origin, llvm.Bool), "an allocation").Is(1) {
			return nil
		}
	}
	o.unsized = lia.Int(maxSize).Less(n)
	o.size, _ = n.Min(lia.Int(maxSize)).Int64()
	if m.hold(objectCells); m.Lasso != nil {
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
		o.name, o.depth, m.locals = in.Name, len(m.callers), append(m.locals, o)
		return value{base: o}
	}
	o := m.newObject(heap, m.argument(0))
	if in.Loan != nil {
		o.name, o.constant, o.rest = in.Name, in.Loan.ReadOnly, given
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

func (m *machine) kill(o *object) {
	if o != nil && !o.dead {
		m.reset(o, uninitialised)
		o.dead = true
		m.cells -= objectCells
	}
}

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
