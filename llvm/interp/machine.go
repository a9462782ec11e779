package interp

import (
	"fmt"
	"math"

	"halts/lia"
	"halts/llvm"
)

// machine is the state of a run.
type machine struct {
	Config
	program *llvm.Program
	ints    llvm.Ints
	outcome *Outcome
	done    bool
	steps   int64
	instr   *llvm.Instr // the one at hand

	frame               // of the function at hand
	callers   []frame   // outermost first
	stack     []value   // the registers of all frames
	registers []value   // those of the frame at hand
	locals    []*object // the live stack objects of all frames

	functions  map[*llvm.Function]*function
	globals    map[*llvm.Global]*object
	variables  map[*llvm.Global]*value
	statics    []*object // the globals and functions that the run has touched, in order
	scalars    []*value  // the same for the variables
	escaped    []*object // what code without a body may reach
	exposed    bool      // escaped includes the globals that such code can name
	library    bool      // the entry is not main, so other code may have run before
	knownUsage *usage
	shared     map[*llvm.Global]bool // what an interrupt handler can reach
	unfilled   []*llvm.Global        // those that still lack their initial contents
	cells      int                   // held by all objects

	counts  []int // the executions of each instruction that has an origin
	trace   trace
	watcher watcher
	census  census

	nextLeap int64 // the step at which to try one again

	// These are for a run in a World.
	device   *object   // the memory at fixed addresses
	made     []*object // the stack objects and heap blocks
	arrivals int       // at the lasso's head
	round    *round    // nil before the lasso's first
}

func newMachine(p *llvm.Program, c Config) *machine {
	if c.Steps <= 0 {
		c.Steps = math.MaxInt64
	}
	if c.Cache == nil {
		c.Cache = Cache{}
	}
	return &machine{
		Config: c, program: p, ints: c.Semantics.Ints, outcome: &Outcome{}, instr: c.Entry.Blocks[0].Instrs[0],
		functions: map[*llvm.Function]*function{}, globals: map[*llvm.Global]*object{}, variables: map[*llvm.Global]*value{},
	}
}

// stop ends the run, unless it has ended. The instruction at hand may go on with dummy values.
func (m *machine) stop(kind Kind, format string, args ...any) {
	if !m.done {
		m.done = true
		m.outcome.Kind, m.outcome.Pos = kind, m.position()
		m.outcome.Message = fmt.Sprintf(format, args...)
	}
}

// position returns the place in the user's code at which the run is.
func (m *machine) position() llvm.Pos {
	pos, _ := m.userCall()
	return pos
}

// userCall also returns the name of the library model that the user's code has called there, if any.
func (m *machine) userCall() (pos llvm.Pos, model string) {
	pos, f := m.instr.Pos, m.function
	for i := len(m.callers) - 1; i >= 0 && f.Model; i-- {
		pos = m.callers[i].call().Pos
		model = f.Source
		f = m.callers[i].function
	}
	return pos, model
}

// run executes until the run ends. It looks at the limits only now and then, which keeps the inner loop
// short.
func (m *machine) run() {
	for !m.done {
		if m.steps >= m.Steps || m.Stop != nil && m.Stop.Load() {
			m.stop(OutOfSteps, "the run is too long")
		}
		if m.Semantics.Leaks == llvm.LostBlocks {
			m.checkLeaksNowAndThen()
		}
		if m.Leaps {
			m.leapNowAndThen()
		}
		for pause := min(m.Steps, m.steps+1024); m.steps < pause && !m.done; m.steps++ {
			m.instr = m.block.Instrs[m.next]
			m.next++
			m.execute(m.instr)
		}
	}
}

// execute does the common instructions itself, and leaves the others to executeRare.
func (m *machine) execute(in *llvm.Instr) {
	switch in.Op {
	case llvm.Copy:
		m.set(m.argument(0))
	case llvm.Add, llvm.Sub, llvm.Mul, llvm.Div, llvm.Rem, llvm.Shl, llvm.Shr, llvm.And, llvm.Or, llvm.Xor:
		m.set(m.arithmetic(in, m.argument(0), m.argument(1)))
	case llvm.Equal, llvm.NotEqual, llvm.Less, llvm.LessEqual:
		m.set(compare(in.Op, m.ordered(0), m.ordered(1)))
	case llvm.Convert:
		m.set(m.convert(m.argument(0), in.Args[0].Type, in.Type))
	case llvm.Select:
		m.set(m.choice(m.argument(0), m.argument(1), m.argument(2)))
	case llvm.Offset:
		m.set(m.offset(m.argument(0), m.argument(1), in.Size))
	case llvm.Distance:
		m.set(m.distance(m.argument(0), m.argument(1)))
	case llvm.Load:
		m.set(m.load(in))
	case llvm.Store:
		m.store(in)
	case llvm.Get:
		m.set(*m.variable(in.Global))
	case llvm.Set:
		*m.variable(in.Global) = m.argument(0)
	case llvm.Jump:
		m.enter(m.block.Succs[0])
	case llvm.Branch, llvm.Switch:
		m.branch(in)
	case llvm.Call:
		m.callPointer(in)
	case llvm.Return:
		m.leave(in)
	default:
		m.executeRare(in)
	}
}

func (m *machine) executeRare(in *llvm.Instr) {
	if m.Blind && (in.Ask != llvm.Nothing || in.Loan != nil) {
		m.stop(Inexact, "one run does not stand for all that a contract allows")
	}
	switch in.Op {
	case llvm.Input:
		m.set(m.choose(in, m.origin(), in.Type))
	case llvm.Undefined:
		m.set(m.undefined(in))
	case llvm.Arbitrary:
		if in.Ask != llvm.Nothing {
			m.set(m.ask(in))
		} else {
			m.set(m.arbitrary(in))
		}
	case llvm.Alloca, llvm.Malloc:
		m.set(m.allocate(in))
	case llvm.Begin, llvm.End:
		m.changeLifetime(in)
	case llvm.Realloc:
		m.set(m.reallocate())
	case llvm.Free:
		m.kill(m.heapBlock(m.argument(0)))
	case llvm.MemCopy:
		m.memCopy()
	case llvm.MemSet:
		m.memSet()
	case llvm.Assume:
		if n := m.exact(m.argument(0), "an assumption"); n.IsZero() {
			m.stop(Dropped, "an assumption is false")
		}
	case llvm.Exit:
		m.checkLeaksAtExit(in)
		m.stop(Exited, "%s ends the run", in.Name)
	case llvm.Unreachable:
		m.stop(Undefined, "code that is marked unreachable is reached")
	default:
		m.stop(Inexact, "%s is not modelled", in.Name)
	}
}

func (m *machine) argument(i int) value {
	a := &m.instr.Args[i]
	if a.Kind == llvm.IsRegister {
		return m.registers[a.Reg]
	}
	return m.constant(a)
}

func (m *machine) constant(a *llvm.Operand) value {
	switch {
	case a.Kind == llvm.IsGlobal:
		return value{a.Value, m.global(a.Global)}
	case a.Kind == llvm.IsFunction:
		return value{base: &m.describe(a.Function).object}
	case a.Type.Kind == llvm.Pointer:
		return address(a.Value)
	}
	return value{n: a.Value}
}

func (m *machine) set(v value) {
	if r := m.instr.Dst; r != llvm.NoReg {
		m.registers[r] = v
	}
}

// exact returns an integer on which the course of the run depends.
func (m *machine) exact(v value, what string) lia.Num {
	if v.base != nil {
		m.stop(Inexact, "%s depends on a value that is not modelled", what)
	}
	return v.n
}

func (m *machine) branch(in *llvm.Instr) {
	condition := m.argument(0)
	if condition.base != nil && m.mayGuess() {
		condition = m.choose(in, m.origin(), in.Args[0].Type)
	}
	n, taken := m.exact(condition, "a branch"), 0
	if m.done {
		return
	}
	if in.Op == llvm.Branch && n.IsZero() {
		taken = 1
	}
	for taken < len(in.Cases) && (n.Less(in.Cases[taken].Low) || in.Cases[taken].High.Less(n)) {
		taken++
	}
	if m.Trace && !m.function.Model {
		m.noteBranch(in, m.block.Succs[taken])
	}
	m.enter(m.block.Succs[taken])
}

// enter goes to the start of a block, and tells all who watch the run.
func (m *machine) enter(b *llvm.Block) {
	view := View{m, m.block}
	m.block, m.next = b, 0
	if !m.done && (m.Visit != nil && !m.Visit(b) || m.Inspect != nil && !m.Inspect(b, view)) {
		m.stop(OutOfSteps, "the run was stopped")
	}
	if m.FindRepeat && !m.done {
		m.watch()
	}
	if m.Lasso != nil {
		m.followLasso()
	}
}
