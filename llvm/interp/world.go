package interp

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// World stands in for the driver that a library lacks. It gives the entry's arguments, the memory
// behind them, and what each function without a body does. For
//
//	int first(const struct list *l) { return l->head->key; }
//
// it has two blocks, of which the first points at the second, and one argument that points at the
// first. A block is written as a global that the program does not have, and a callback as a function
// without a body. A value that the world does not give is 0.
type World struct {
	Arguments []llvm.Operand
	Memory    map[*llvm.Global]*Contents // the blocks, and the program's globals that it sets
	Device    []llvm.Datum               // what lies at fixed addresses
	Replies   map[llvm.Origin]Reply

	// Loose allows a run that starts in the middle and shows no fault: any global may be set, volatile
	// reads need not give what lies in memory, and values that are not modelled are chosen.
	Loose bool
}

// Contents is what a world puts into an object, over what the program initialises it with.
type Contents struct {
	Data  []llvm.Datum
	Size  int64 // of a block, or of a global of incomplete type
	Block bool  // it is no global of the program, and its address is a multiple of Alignment
	Heap  bool  // it may be freed
}

// Reply is a value from outside, with what the call that gives it writes.
type Reply struct {
	Value  llvm.Operand
	Writes []Write
}

// Write is a store through an argument of a call, or to a block or a global that other files can name.
type Write struct {
	Argument int
	Global   *llvm.Global
	llvm.Datum
}

// Call is a call of a function without a body.
type Call struct {
	Function *llvm.Function
	Reply
}

// Alignment divides the address of each block of a world. FirstDevice is the size of a page, and no
// device lies in the first.
const Alignment, FirstDevice = 16, 4096

// enterWorld sets up the world's memory, and the entry's parameters.
func (m *machine) enterWorld(parameters []value) {
	m.device = &object{kind: static, name: "a device", size: maxSize, unsized: true, rest: known}
	m.addStatic(m.device)
	m.put(m.device, m.World.Device)
	for i := range min(len(parameters), len(m.World.Arguments)) {
		parameters[i] = m.constant(&m.World.Arguments[i])
	}
}

// touchDevice notes an access at a fixed address, and returns the object that it goes to.
func (m *machine) touchDevice(at int64) *object {
	pages := &m.outcome.Pages
	if i, found := slices.BinarySearch(*pages, at&^(FirstDevice-1)); !found {
		*pages = slices.Insert(*pages, i, at&^(FirstDevice-1))
	}
	return m.device
}

func (m *machine) put(o *object, data []llvm.Datum) {
	for i := range data {
		d := &data[i]
		if d.Offset < 0 || d.Offset+d.Value.Type.Size() > o.size {
			m.stop(Inexact, "the world writes outside %s", o)
			return
		}
		m.write(o, d.Offset, d.Value.Type, m.constant(&d.Value))
	}
}

// furnish gives the object of g what the world has for it.
func (m *machine) furnish(g *llvm.Global, o *object) {
	c := m.World.Memory[g]
	if c == nil {
		return
	}
	isOpen := c.Block || g.External || !g.Constant && (m.World.Loose || m.library && g.IsVisible())
	if !isOpen {
		m.stop(Inexact, "no caller can set %s", o)
	}
	if c.Block || g.Size < 0 {
		o.size, o.unsized, o.aligned = c.Size, false, c.Block
	}
	if c.Block && c.Heap {
		o.kind = heap
	}
	m.put(o, c.Data)
}

// callInWorld does what the world says, and no more.
func (m *machine) callInWorld(in *llvm.Instr, f *function) {
	if f.NoReturn {
		m.stop(Exited, "%s ends the run", f.Source)
		return
	}
	origin := m.origin()
	reply := m.World.Replies[origin]
	for _, w := range reply.Writes {
		pointer := value{base: tainted}
		if w.Global != nil && w.Global.IsVisible() {
			pointer.base = m.global(w.Global)
		} else if w.Global == nil && w.Argument+1 < len(in.Args) {
			pointer = m.argument(w.Argument + 1)
		}
		pointer = m.offset(pointer, value{n: lia.Int(w.Offset)}, 1)
		if o, at := m.locate(pointer, lia.Int(w.Value.Type.Size()), true); o != nil {
			m.write(o, at, w.Value.Type, m.constant(&w.Value))
		}
	}
	m.outcome.Calls = append(m.outcome.Calls, Call{f.Function, reply})
	if in.Dst != llvm.NoReg {
		m.set(m.unseenResult(in, f, origin))
	}
}

// readSteady is a volatile read of memory that nothing else changes. That is one of the things that
// such a read may give, and the only one that a harness can arrange.
func (m *machine) readSteady(in *llvm.Instr, o *object, at int64) value {
	m.interrupt(o)
	v := m.read(o, at, in.Type)
	if v.base == nil {
		c := Choice{Origin: m.origin(), Type: in.Type, Instr: in, Value: v.n, Time: m.steps}
		c.Pos, c.Model = m.userCall()
		m.outcome.Choices = append(m.outcome.Choices, c)
	}
	return v
}

// mayGuess reports whether a value that is not modelled may be chosen. No proof of a repeat rests on one.
func (m *machine) mayGuess() bool { return m.isLoose() && m.round == nil }

func (m *machine) isLoose() bool { return m.World != nil && m.World.Loose }

// arbitrary gives the result of an Arbitrary instruction.
func (m *machine) arbitrary(in *llvm.Instr) value {
	if in.Float != llvm.NotFloat && !m.isLoose() {
		return m.float(in)
	}
	if m.mayGuess() || m.isLoose() && in.IsFromOutside() {
		return m.choose(in, m.origin(), in.Type)
	}
	if in.Float == llvm.NotFloat {
		m.escapeArguments()
	}
	return value{base: tainted}
}

// float gives the result of a floating-point operation, which is tainted where processors differ.
func (m *machine) float(in *llvm.Instr) value {
	a, b := m.argument(0), m.argument(len(in.Args)-1)
	if n, ok := in.FoldFloat(a.n, b.n); ok && a.base == nil && b.base == nil {
		return value{n: n}
	}
	return value{base: tainted}
}

// lowBits gives a & b or a % b, where a is an address in a block of the world and b tests its alignment.
func lowBits(op llvm.Op, a, b value) (value, bool) {
	n, small := b.n.Int64()
	switch {
	case !a.hasObject() || !a.base.aligned || b.base != nil || !small:
	case op == llvm.And && 0 <= n && n < Alignment:
		return value{n: a.n.And(b.n)}, true
	case op == llvm.Rem && n > 0 && Alignment%n == 0:
		return value{n: a.n.Mod(b.n)}, true
	}
	return value{}, false
}
