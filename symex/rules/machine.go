package rules

import (
	"halts/lia"
	"halts/llvm"
	"halts/state"
)

// Mode is how a machine trades precision for the number of paths.
type Mode uint8

// The modes.
const (
	Abstract Mode = iota // over-approximates where cases would multiply
	Exact                // enumerates values rather than over-approximate, and records the inputs
	Follow               // is exact, but takes only the way that the model takes
)

// Machine executes paths. It belongs to one goroutine.
type Machine struct {
	*state.World
	Mode Mode
	// Thorough makes Abstract mode fork on every possible alias, and on the sign of a disequation.
	Thorough bool
	// Echoes makes a read that meets a known terminator leave a cell of its own: see echo in read.go.
	Echoes bool
	// Cursors makes an access to a pointer in a node fork on which of its links that is.
	Cursors bool
	// Sentinels keeps a cell for the latest element that each store has written: see sentinel.go.
	Sentinels bool
	// Buckets takes an array of null pointers for a table of lists: see bucket.go.
	Buckets bool
	// Modular writes every wrap-around with a quotient, in place of forking.
	Modular bool
	// Report is told of each fault that may happen, with a path on which it does.
	Report func(*Path, Fault)
	// Wish, if not nil, gives the value that the model should have for an input.
	Wish func(llvm.Origin) lia.Num

	Forks []*Path // the paths that wait; the caller takes them away
	// Incomplete says that the machine has dropped some runs. It never does in Abstract mode.
	Incomplete bool

	path     *Path
	instr    *llvm.Instr
	loan     *llvm.Loan  // whose bounds are being checked
	made     int         // how many of Path.made the instruction has used
	counters map[any]int // where each count is in Path.counts
}

// FaultKind is what a fault calls into question.
type FaultKind uint8

// The kinds of fault.
const (
	MemoryError   FaultKind = iota
	UnknownMemory           // an access through a pointer of unknown origin
	Undefined               // a division by zero, or unreachable code
	Overflow                // of a Checked operation
	Leak                    // the machine's caller looks for these: see Path.Leaks
	NotModelled
)

// Fault is something that may go wrong at an instruction.
type Fault struct {
	Kind    FaultKind
	Instr   *llvm.Instr
	Message string     // what may happen
	Loan    *llvm.Loan // the one that an access may leave
}

// Event is why Run has returned.
type Event uint8

// The events.
const (
	next         Event = iota
	Jumped             // the path is at the start of a block
	Called             // it is at a call of Path.Callee, with the arguments as its operands
	CalledUnseen       // it is behind a call of unseen code, which may have called what was handed out
	Returned           // it is at a return, with the result as its operand
	Exited             // the run has ended
	Stopped            // no run goes on from here, or none without a fault
)

// Follower returns a machine in Follow mode for copies of this machine's paths.
func (m *Machine) Follower(modular bool, wish func(llvm.Origin) lia.Num) *Machine {
	return &Machine{World: m.World, Mode: Follow, Modular: modular, Wish: wish, counters: m.counters}
}

// Run executes p up to the next event.
func (m *Machine) Run(p *Path) Event {
	m.path = p
	for {
		m.instr = p.Block.Instrs[p.Index]
		m.made = 0
		event := m.step(m.instr)
		p.decided, p.made = nil, nil
		if event != next {
			p.Knowledge.Budget.Spend(1 + p.Index/2)
			return event
		}
		p.Index++
	}
}

// step executes one instruction. It returns next if the path simply goes on.
func (m *Machine) step(in *llvm.Instr) Event {
	switch op := in.Op; {
	case op.IsArithmetic():
		return m.arithmetic(in)
	case op.IsComparison():
		return m.set(m.compare(in))
	case op.IsTerminator():
		return m.terminate(in)
	case llvm.Load <= op && op <= llvm.MemSet:
		return m.memory(in)
	}
	switch p := m.path; in.Op {
	case llvm.Copy:
		return m.set(m.argument(0))
	case llvm.Convert:
		return m.set(m.cast(in))
	case llvm.Select:
		if m.isTrue(0) {
			return m.set(m.argument(1))
		}
		return m.set(m.argument(2))
	case llvm.Offset:
		return m.set(m.offset(in))
	case llvm.Distance:
		return m.set(m.distance(m.argument(0), m.argument(1)))
	case llvm.Input:
		return m.set(m.input(in.Type, m.origin()))
	case llvm.Undefined:
		return m.set(m.uninitialised(in.Type, m.origin(), lia.Const(in.Size)))
	case llvm.Arbitrary:
		return m.set(m.opaque(in))
	case llvm.Get:
		return m.set(p.Variables.Get(m.Variable(in.Global)))
	case llvm.Set:
		p.Variables.Set(m.Variable(in.Global), m.argument(0))
		return next
	case llvm.Assume:
		if !m.assume(lia.GT(m.number(0), lia.Term{})) {
			return Stopped
		}
		return next
	case llvm.Call:
		return m.call(in)
	}
	return m.failAt(in)
}

// opaque executes Arbitrary. Unless that is a contract's question or a floating-point operation, nothing is
// known of its result. It may be made of the addresses among the arguments, so their objects escape.
func (m *Machine) opaque(in *llvm.Instr) state.Value {
	if in.Ask != llvm.Nothing {
		return m.ask(in)
	}
	if in.Float != llvm.NotFloat {
		return m.float(in)
	}
	for i := range in.Args {
		m.path.Escape(m.argument(i).Base)
	}
	return m.path.ArbitraryValue(in.Type)
}

// FaultOf returns the fault of an instruction that is one whatever the state.
func FaultOf(in *llvm.Instr) (Fault, bool) {
	switch in.Op {
	case llvm.Unsupported:
		return Fault{Kind: NotModelled, Instr: in, Message: in.Name + " is not modelled"}, true
	case llvm.Unreachable:
		return Fault{Kind: Undefined, Instr: in, Message: "code that is marked unreachable may be reached"}, true
	}
	return Fault{}, false
}

func (m *Machine) failAt(in *llvm.Instr) Event {
	fault, _ := FaultOf(in)
	return m.fail(fault.Kind, fault.Message)
}

func (m *Machine) argument(i int) state.Value {
	a := &m.instr.Args[i]
	if a.Kind == llvm.IsRegister {
		return m.path.Registers.Get(int(a.Reg))
	}
	return m.Constant(*a)
}

// number returns an integer argument. The address of an object is not known as a number.
func (m *Machine) number(i int) lia.Term { return m.plain(m.argument(i), m.instr.Args[i].Type) }

// plain returns a value as a number. For an address that is any number, and its object escapes, since the
// number may become a pointer again.
func (m *Machine) plain(v state.Value, t llvm.Type) lia.Term {
	if v.Base.IsAddress() {
		return v.Term
	}
	m.path.Escape(v.Base)
	return m.arbitrary(m.ValueRange(t))
}

func (m *Machine) isTrue(i int) bool { return m.decide(lia.GT(m.number(i), lia.Term{})) }

// set gives the instruction its result.
func (m *Machine) set(v state.Value) Event {
	if m.instr.Dst != llvm.NoReg {
		m.path.Registers.Set(int(m.instr.Dst), v)
	}
	return next
}

// terminate executes the last instruction of a block.
func (m *Machine) terminate(in *llvm.Instr) Event {
	p, successor := m.path, 0
	switch in.Op {
	case llvm.Branch:
		if !m.isTrue(0) {
			successor = 1
		}
	case llvm.Switch:
		successor = m.chooseCase(in)
	case llvm.Return:
		p.Operands = nil
		if len(in.Args) > 0 {
			p.Operands = []state.Value{m.argument(0)}
		}
		return Returned
	case llvm.Exit:
		return Exited
	case llvm.Unreachable:
		return m.failAt(in)
	}
	p.From, p.Block = p.Block, p.Block.Succs[successor]
	p.Index, p.Splits = 0, 0
	p.Route += lia.Int(int64(p.Block.Index + 1)).Hash(uint64(in.ID) << 32)
	p.Jumps++
	return Jumped
}
