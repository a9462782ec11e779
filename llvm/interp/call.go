package interp

import (
	"slices"

	"halts/llvm"
)

// function is a function of the program, with what the run has learnt of it.
type function struct {
	*llvm.Function
	object object // what its address points at
	active int    // how many frames it has

	visits []int // to each block, while the run watches for a repeat
	*flow
}

// flow is what is worked out about a function when it is first needed.
type flow struct {
	isHead []bool
	liveIn [][]llvm.Reg
}

// Cache holds the flows of functions from run to run.
type Cache map[*llvm.Function]*flow

// frame is a call in progress.
type frame struct {
	function      *function
	block         *llvm.Block
	next          int // the index in block of the next instruction
	firstRegister int // in machine.stack
	firstLocal    int // in machine.locals
}

// call returns the instruction at which a caller waits.
func (f *frame) call() *llvm.Instr { return f.block.Instrs[f.next-1] }

// describe returns the run's record of f, and makes it at the first call.
func (m *machine) describe(f *llvm.Function) *function {
	described := m.functions[f]
	if described == nil {
		if m.Cache[f] == nil {
			m.Cache[f] = &flow{}
		}
		described = &function{Function: f, flow: m.Cache[f]}
		described.object = object{kind: code, name: f.Source, unsized: true, function: described}
		m.functions[f] = described
		m.addStatic(&described.object)
	}
	return described
}

// callPointer executes any call. A direct one is a call through a constant pointer.
func (m *machine) callPointer(in *llvm.Instr) {
	switch target := m.argument(0); {
	case target.base == tainted || target.base == fixed:
		m.stop(Inexact, "call through a pointer of unknown origin")
	case target.base == nil:
		m.stop(MemoryError, "call through a null pointer")
	case target.base.kind != code || !target.n.IsZero():
		m.stop(MemoryError, "call through a pointer that is not to a function")
	case !target.base.function.HasBody():
		m.callUnseen(in, target.base.function)
	default:
		m.callDefined(in, target.base.function)
	}
}

func (m *machine) callDefined(in *llvm.Instr, f *function) {
	if m.World != nil && f.Model && f.Source == llvm.ArgumentModel {
		m.set(m.argument(1))
		return
	}
	given := len(in.Args) - 1
	if given < f.Params || f.Variadic && given != f.Params || in.Dst != llvm.NoReg && f.Result.Kind == llvm.Void {
		m.stop(Inexact, "a call of %s through a pointer of another type is not modelled", f.Source)
		return
	}
	registers := m.reserve(f)
	for i := range f.Params {
		registers[i] = m.convert(m.argument(i+1), in.Args[i+1].Type, f.Registers[i].Type)
	}
	m.callers = append(m.callers, m.frame)
	m.push(f, registers)
}

// reserve returns room for the registers of f. Those of the frame at hand stay readable.
func (m *machine) reserve(f *function) []value {
	first := len(m.stack)
	if first+len(m.callers) > maxRegisters {
		m.stop(OutOfSteps, "the recursion is too deep")
	}
	m.stack = slices.Grow(m.stack, len(f.Registers))[:first+len(f.Registers)]
	return m.stack[first:]
}

func (m *machine) push(f *function, registers []value) {
	f.active++
	m.registers = registers
	m.frame = frame{function: f, firstRegister: len(m.stack) - len(registers), firstLocal: len(m.locals)}
	m.enter(f.Blocks[0])
}

// leave executes a Return.
func (m *machine) leave(in *llvm.Instr) {
	var result value
	if len(in.Args) > 0 {
		result = m.argument(0)
	}
	if m.Returns != nil && !m.done {
		m.Returns(len(m.callers))
	}
	if len(m.callers) == 0 {
		m.outcome.Result, m.outcome.ArbitraryResult = result.n, !result.isNumber()
		m.checkLeaksAtReturn(result)
		m.stop(Returned, "%s returns", m.function.Source)
		return
	}
	if m.round != nil && len(m.callers) <= m.round.depth {
		m.stop(OutOfSteps, "%s returns", m.function.Source)
	}
	for _, o := range m.locals[m.firstLocal:] {
		m.kill(o)
	}
	callee := m.function
	callee.active--
	m.locals, m.stack = m.locals[:m.firstLocal], m.stack[:m.firstRegister]
	m.frame, m.callers = m.callers[len(m.callers)-1], m.callers[:len(m.callers)-1]
	m.registers, m.instr = m.stack[m.firstRegister:], m.call()
	if m.instr.Dst != llvm.NoReg {
		m.set(m.convert(result, callee.Result, m.instr.Type))
	}
}

// escape notes that code without a body may get hold of o.
func (m *machine) escape(o *object) {
	if o != nil && o.kind != pseudo && !o.escaped {
		o.escaped, m.escaped = true, append(m.escaped, o)
	}
}

// escapeContents lets escape what the pointers in o point at.
func (m *machine) escapeContents(o *object) {
	for _, c := range o.touched {
		m.steps++
		if c.whole {
			m.escape(o.wholes[c.slot-1].base)
		}
	}
}

func (m *machine) escapeArguments() {
	for i := range m.instr.Args {
		if m.instr.Op != llvm.Call || i > 0 {
			m.escape(m.argument(i).base)
		}
	}
}

// callUnseen makes arbitrary all that a function without a body may write.
func (m *machine) callUnseen(in *llvm.Instr, f *function) {
	if m.World != nil {
		m.callInWorld(in, f)
		return
	}
	m.escapeArguments()
	m.expose()
	for i := 0; i < len(m.escaped); i++ {
		o := m.escaped[i]
		if o.kind == code && o.function.HasBody() {
			m.stop(Inexact, "%s may call %s back", f.Source, o.name)
		}
		m.escapeContents(o)
		if !o.constant {
			m.reset(o, junk)
		}
	}
	if f.NoReturn {
		m.stop(Exited, "%s ends the run", f.Source)
		return
	}
	m.steps += int64(len(m.escaped) / 4)
	m.escaped = slices.DeleteFunc(m.escaped, func(o *object) bool { return o.dead && o.kind == heap })
	if origin := m.origin(); in.Dst != llvm.NoReg {
		m.set(m.unseenResult(in, f, origin))
	}
}

// unseenResult takes the result of a function without a body. No run may depend on a float from there, since
// such a function is mostly a numerical one, like drand48 or cabs, that cannot return just anything.
func (m *machine) unseenResult(in *llvm.Instr, f *function, origin llvm.Origin) value {
	v := m.choose(in, origin, in.Type)
	if f.Shape != nil && f.Shape.Elem.IsFloating() && !m.isLoose() {
		return value{base: tainted}
	}
	return v
}

// expose lets escape what other files can name, or may have been given before the run.
func (m *machine) expose() {
	if m.exposed {
		return
	}
	m.exposed = true
	for _, g := range m.program.Globals {
		if g.IsVisible() && g.Source != "" || g.External || m.library && m.usage().leaked[g] {
			m.escape(m.global(g))
		}
		for i := 0; i < len(g.Data) && g.Opaque; i++ {
			m.escape(m.constant(&g.Data[i].Value).base)
		}
	}
	for _, f := range m.program.Functions {
		if m.library && (f.Used || m.usage().taken[f]) {
			m.escape(&m.describe(f).object)
		}
	}
}
