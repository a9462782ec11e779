package interp

import (
	"fmt"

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
	isInside := o != nil && !o.dead && small && few && at >= 0 && n > 0 && n <= o.size-at
	if isInside && !(writes && o.constant && !m.instr.Own) {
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
