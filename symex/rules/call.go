package rules

// A call of a function with a body only gathers its arguments here. Whoever runs the machine carries it out, by
// a summary (package symex) or by a new frame (package exact), and then calls Resume.
//
// Unseen code is a function without a body, or one behind a pointer of unknown origin:
//
//	int a = 1, b = 2; report(&a);   // afterwards a may be anything, and b is still 2
//
// Such code can reach only its arguments, the globals that it can name, and what has escaped earlier. So all of
// that escapes and gets arbitrary contents, which covers whatever it may write. A function whose address has
// escaped is said to be handed out, and unseen code may call it back.

import (
	"halts/lia"
	"halts/llvm"
	"halts/state"
	"halts/state/facts"
)

// Start returns the path at the start of an entry function.
func (m *Machine) Start(f *llvm.Function, session *facts.Session) *Path {
	p := &Path{State: state.New(m.World, session), Block: f.Blocks[0], Inexact: f.Hypothetical}
	p.Function = f
	m.path, m.instr = p, f.Blocks[0].Instrs[0]
	m.startGlobals()
	for i := range f.Params {
		p.Registers.Set(i, m.input(f.Registers[i].Type, llvm.Origin{Count: i}))
	}
	if m.Library {
		p.Expose(true)
		m.handOutAll()
	} else if f.Params > 0 && !m.NoCommandLine {
		m.commandLine()
	}
	return p
}

// startGlobals gives the variables their first values, which in a library may be any. It lets the globals
// escape that something may point at from the start.
func (m *Machine) startGlobals() {
	p := m.path
	for v, g := range m.Variables {
		if initial := g.Data[0].Value; m.Library {
			p.Variables.Set(v, m.input(initial.Type, llvm.Origin{Global: m.OriginalGlobal(g)}))
		} else {
			p.Variables.Set(v, m.Constant(initial))
		}
	}
	for _, g := range m.Globals {
		for i := 0; i < len(g.Data) && g.Opaque; i++ {
			p.Escape(m.Constant(g.Data[i].Value).Base)
		}
		if g.Shared {
			p.Escape(m.Constant(llvm.Operand{Kind: llvm.IsGlobal, Global: g}).Base)
		}
	}
	if m.Exposed {
		p.Expose(false)
	}
}

// commandLine gives argc and argv their shape: argc is not negative, and argv[argc] is null.
// The strings are unknown memory.
func (m *Machine) commandLine() {
	p := m.path
	count := p.Registers.Get(0).Term
	p.Knowledge.Assume(lia.GE(count, lia.Term{}))
	if pointer := m.Target.Pointer(); p.Function.Params > 1 && p.Function.Registers[1].Type == pointer {
		end := count.Scale(lia.Int(pointer.Size()))
		vector := state.Object{Kind: state.Stack, Name: "argv", Size: end.PlusInt(pointer.Size()), Rest: state.Arbitrary}
		vector.Insert(state.Cell{Offset: end, Type: pointer})
		p.Registers.Set(1, state.Value{Base: p.Allocate(vector)})
	}
}

func noFunction() string { return "the call may go through a pointer that is not to a function" }

func (m *Machine) call(in *llvm.Instr) Event {
	p, target := m.path, m.argument(0)
	switch {
	case target.Base == state.Unknown:
		m.doubt(UnknownMemory, "the call goes through a pointer whose target is not known")
		p.Inexact, p.Callee = true, nil
		if m.Library {
			m.allowExported()
		}
		return m.callUnseen(in)
	case !target.Base.IsObject() || p.Object(target.Base).Kind != state.Function:
		return m.fail(MemoryError, noFunction())
	case !target.Term.Is(0) && !m.require(lia.EQ(target.Term, lia.Term{}), MemoryError, noFunction):
		return Stopped
	}
	f := p.Object(target.Base).Function
	p.Callee = f
	if !f.HasBody() {
		return m.callUnseen(in)
	}
	if isOfOtherType(in, f) {
		return m.fail(NotModelled, "a call of "+f.Source+" through a pointer of another type is not modelled")
	}
	arguments := make([]state.Value, f.Params)
	for i := range arguments {
		arguments[i] = m.convert(m.argument(i+1), in.Args[i+1].Type, f.Registers[i].Type)
	}
	p.Operands = arguments
	return Called
}

// isOfOtherType reports whether a call gives f too few arguments, takes a result that it does not have, or
// reaches a variadic function through a pointer with further arguments.
func isOfOtherType(call *llvm.Instr, f *llvm.Function) bool {
	given := len(call.Args) - 1
	return given < f.Params || call.Dst != llvm.NoReg && f.Result.Kind == llvm.Void ||
		f.Variadic && call.Callee() == nil && given != f.Params
}

// Resume moves a path past its call, which has left the result as its operand.
func (m *Machine) Resume(p *Path) {
	m.path, m.instr, m.made = p, p.Block.Instrs[p.Index], 0
	if len(p.Operands) > 0 && m.instr.Dst != llvm.NoReg {
		modular := m.Modular
		m.Modular = true // a fork would make the call again
		m.set(m.convert(p.Operands[0], p.Callee.Result, m.instr.Type))
		m.Modular = modular
	}
	p.Operands, p.made = nil, nil
	p.Index++
}

// callUnseen executes a call of code that we do not have. It may write all that has escaped, and
// call all that was handed out. The state after it also covers each moment at which it calls back.
func (m *Machine) callUnseen(in *llvm.Instr) Event {
	p := m.path
	for i := range in.Args[1:] {
		p.Escape(m.argument(i + 1).Base)
	}
	p.Expose(false)
	if len(p.HandedOut()) > 0 {
		m.allowCallbacks()
	}
	p.Clobber(func(state.Base) bool { return false })
	p.Scramble(state.Unknown)
	if origin := m.origin(); in.Dst != llvm.NoReg {
		m.set(m.input(in.Type, origin))
	}
	p.Index++
	return CalledUnseen
}

// allowCallbacks gives up all that a function which was handed out may change, or hand out in turn.
func (m *Machine) allowCallbacks() {
	p := m.path
	m.handOutAll()
	for _, f := range p.HandedOut() {
		flow := m.Flows[f]
		for _, i := range flow.Named() {
			p.Escape(m.Constant(llvm.Operand{Kind: llvm.IsGlobal, Global: m.Globals[i]}).Base)
		}
		for _, v := range flow.Uses {
			p.Escape(p.Variables.Get(v).Base)
		}
		for _, v := range flow.Writes {
			p.Variables.Set(v, p.ArbitraryValue(m.Variables[v].Data[0].Value.Type))
		}
		if flow.Frees {
			m.doubt(UnknownMemory, "the call may call "+f.Source+" back, which frees memory")
		}
	}
}

// allowExported gives up all that a library's exported functions may change, since its user may pass
// any of them as a callback. Each variable is written by some function, and the other globals have escaped.
func (m *Machine) allowExported() {
	p := m.path
	for v, g := range m.Variables {
		p.Escape(p.Variables.Get(v).Base)
		p.Variables.Set(v, p.ArbitraryValue(g.Data[0].Value.Type))
	}
}

// handOutAll lets each function escape whose address is taken anywhere.
func (m *Machine) handOutAll() {
	for _, f := range m.Functions {
		if m.IsTaken(f) {
			m.path.Escape(m.Constant(llvm.Operand{Kind: llvm.IsFunction, Function: f}).Base)
		}
	}
}
