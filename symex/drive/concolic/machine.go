package concolic

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/symex/drive/tape"
)

// Task says which runs are wanted.
type Task struct {
	Course *Course
	Entry  *llvm.Function
	Ints   llvm.Ints
	Target llvm.Target
	Given  []llvm.Comparison // these hold at the start

	// Loose lets a run start in the middle of a program, and guess what is not modelled: see interp.World.
	Loose bool
	// OpenStatics makes the static globals inputs too.
	OpenStatics bool
	// Refills lets a stub that is handed a record write the numbers that the cycle has changed there, or
	// all of a local one.
	Refills bool
}

// Goal says what a run is to do in the cycle.
type Goal struct {
	Repeat  bool // come back to a state; otherwise leave
	Outside bool // with Repeat: take a value from outside on the way
	Within  int  // with Repeat, unless it is 0: do so within so many arrivals at the head
	Rounds  int  // go round so often before leaving
	After   int  // leave only once the head has been entered so often in all
	Stay    int  // unless it is 0: neither repeat nor leave, but just come to the head so often in a row
	Intrude bool // from then on, stubs write all that they plainly can
}

// Ending is the way in which a run ends.
type Ending uint8

// The endings.
const (
	running Ending = iota
	Failed
	Reached // it has met the goal
	TooLong // for its patience
)

// Machine makes the runs of one task, one after the other.
type Machine struct {
	Task
	sources  []*source
	numbers  map[name]int32
	settings []setting // for each source
	pages    []*page   // for reuse
	observe  func(Event)

	computesFloats bool

	// The rest is the state of a run.
	goal         Goal
	inputs       Inputs
	ending       Ending
	steps, limit int64
	instr        *llvm.Instr
	address      value // of the last access
	frames       []frame
	*frame       // the last of them
	stack        []value
	registers    []value
	locals       []int32 // the stack objects of all frames
	objects      []*object
	usedPages    int
	addresses    map[any]int32 // the objects of globals and functions
	sites        map[llvm.InstrID]site
	guards       map[address]int // for what the cycle has stored, the number of the turn that would have avoided that
	lastWritten  map[written]int64
	taken        []taken
	tape         tape.Tape
	path         path
	watch        watch
}

// frame is a call in progress.
type frame struct {
	function *llvm.Function
	*plan
	block                     *llvm.Block
	position                  int // of the next instruction
	firstRegister, firstLocal int
	after                     int32  // the distance to the head once it returns
	context                   uint64 // a hash of the calls that lead to it
	guard                     int    // the number of the turn at its last branch, from 1
}

func (f *frame) call() *llvm.Instr { return f.block.Instrs[f.position-1] }

// NewMachine returns a machine for the task.
func NewMachine(t Task) *Machine {
	m := &Machine{Task: t, numbers: map[name]int32{}, addresses: map[any]int32{}, sites: map[llvm.InstrID]site{}}
	m.path.places = map[uint64]int32{}
	m.guards = map[address]int{}
	m.lastWritten = map[written]int64{}
	m.source(name{}) // 0 is no source
	return m
}

// Result describes a run. It is good until the machine's next run.
type Result struct {
	Ending        Ending
	Tape          *tape.Tape
	Conditions    []tape.Condition // that its branches have met
	Turns         []Turn
	Edges         []uint64 // the turns that it has taken itself
	Last          uint64   // the branch at which it was cut short
	Rounds        int      // the most that it has made before it left the cycle
	Start, Period int      // of a repeat, as for an interp.Lasso
	Outside       bool     // the round that repeats takes a value from outside, or steers by what a stub could write
	Steps         int64
}

const (
	firstLimit     = 12_000 // the instructions of a run without patience
	instrsInAStep  = 10
	maxFrames      = 2000
	stepsForAStart = 6
)

// Run makes one run, and charges it to the budget.
func (m *Machine) Run(goal Goal, inputs Inputs, budget *lia.Budget) Result {
	m.reset(goal, inputs)
	m.limit = min(firstLimit<<(3*inputs.Patience), min(budget.Left(), 1<<40)*instrsInAStep)
	m.start()
	for pause := int64(0); m.ending == running; m.steps++ {
		if m.steps >= pause {
			pause = min(m.steps+1<<14, m.limit)
			if m.isFull() {
				m.stop(Failed)
			} else if m.steps >= m.limit || budget.Exhausted() {
				m.stop(TooLong)
			}
			if m.ending != running {
				break
			}
		}
		m.instr = m.block.Instrs[m.position]
		m.position++
		m.execute(m.instr)
	}
	budget.Spend(stepsForAStart + int(m.steps/instrsInAStep))
	p, w := &m.path, &m.watch
	return Result{m.ending, &m.tape, p.conditions, p.turns, p.edges, p.last, w.rounds, w.start, w.period, w.isOutside, m.steps}
}

// isFull reports whether the machine holds as much as it allows itself, some 50 MB.
func (m *Machine) isFull() bool {
	w := &m.watch
	return len(m.taken) > 1<<15 || len(m.objects) > 1<<17 || len(w.reads)+len(w.visits)+len(w.values)/4 > 1<<19
}

func (m *Machine) reset(goal Goal, inputs Inputs) {
	m.goal, m.inputs, m.ending = goal, inputs, running
	m.steps = int64(len(m.settings)/16 + len(inputs.Settings)/4)
	m.frames = m.frames[:0]
	m.stack = m.stack[:0]
	m.locals = m.locals[:0]
	m.taken = m.taken[:0]
	m.usedPages = 0
	m.objects = m.objects[:0]
	m.newObject(object{}) // 0 is no object
	clear(m.addresses)
	clear(m.sites)
	clear(m.guards)
	clear(m.lastWritten)
	clear(m.settings)
	for _, s := range inputs.Settings {
		m.settings[s.Input] = setting{isSet: true, value: s.Value}
	}
	m.tape.Reset()
	m.path.reset(inputs.Seed)
	m.watch = watch{visits: m.watch.visits[:0], reads: m.watch.reads[:0], values: m.watch.values[:0]}
}

func (m *Machine) stop(e Ending) {
	if m.ending == running {
		m.ending = e
	}
}

func (m *Machine) start() {
	f := m.Entry
	m.instr = f.Blocks[0].Instrs[0]
	m.push(f, m.reserve(f), never, 0)
	for i := range f.Params {
		id, s := m.source(name{kind: parameter, offset: int64(i)})
		if s != nil {
			s.describe(f.Registers[i].Type, ParameterShape(f, i))
		}
		m.registers[i] = m.input(id, m.seeded(m.sources[id]))
	}
	if f.Name == "main" && f.Params > 0 {
		m.commandLine()
	}
	for i, c := range m.Given {
		m.require(c, i)
	}
	m.enter(f.Blocks[0])
}

func (m *Machine) execute(in *llvm.Instr) {
	switch in.Op {
	case llvm.Copy:
		m.set(m.adopt(m.argument(0)))
	case llvm.Add, llvm.Sub, llvm.Mul, llvm.Div, llvm.Rem, llvm.Shl, llvm.Shr, llvm.And, llvm.Or, llvm.Xor:
		m.set(m.arithmetic(in, m.argument(0), m.argument(1)))
	case llvm.Equal, llvm.NotEqual, llvm.Less, llvm.LessEqual:
		m.set(m.compare(in.Op, tape.TypeOf(in.Args[0].Type), m.comparand(0), m.comparand(1)))
	case llvm.Convert:
		m.set(m.convert(m.argument(0), in.Args[0].Type, in.Type))
	case llvm.Select:
		m.set(m.choose(m.argument(0), m.argument(1), m.argument(2)))
	case llvm.Offset:
		m.set(m.offset(m.argument(0), m.argument(1), in.Size))
	case llvm.Distance:
		m.set(m.distance(m.argument(0), m.argument(1), in.Type))
	case llvm.Load:
		m.set(m.load(in))
	case llvm.Store:
		m.store(in)
	case llvm.Jump:
		m.enter(m.block.Succs[0])
	case llvm.Branch:
		m.branch()
	case llvm.Switch:
		m.branchByCases(in)
	case llvm.Call:
		m.callPointer(in)
	case llvm.Return:
		m.leave(in)
	default:
		m.executeRare(in)
	}
}

func (m *Machine) executeRare(in *llvm.Instr) {
	switch in.Op {
	case llvm.Input, llvm.Arbitrary:
		m.set(m.unknown(in))
	case llvm.Undefined:
		if in.Type.Kind == llvm.Pointer {
			m.set(value{object: wild})
		} else {
			m.set(value{})
		}
	case llvm.Alloca, llvm.Malloc:
		m.set(m.allocate(in, m.argument(0)))
	case llvm.Begin, llvm.End:
		if o := m.objectOf(m.argument(0)); o != nil && o.kind == stack {
			o.dead, o.near, o.far = in.Op == llvm.End, o.near[:0], nil
		}
	case llvm.Realloc:
		m.set(m.reallocate(in))
	case llvm.Free:
		m.free(m.argument(0))
	case llvm.MemCopy:
		m.memCopy(m.argument(0), m.argument(1), m.argument(2))
	case llvm.MemSet:
		m.memSet(m.argument(0), m.argument(1), m.argument(2))
	case llvm.Assume:
		m.demand(m.exact(m.argument(0)))
	default:
		m.stop(Failed)
	}
}

func (m *Machine) unknown(in *llvm.Instr) value {
	switch {
	case in.Op == llvm.Input && in.Name == anyTruth:
		return value{}
	case isFromOutside(in) && (m.Loose || in.Op == llvm.Input):
		return m.ask(reply, m.next(), in.Type, nil)
	case m.Loose:
		return m.ask(guess, m.next(), in.Type, nil)
	case in.Float != llvm.NotFloat:
		return m.float(in)
	}
	return value{object: unmodelled}
}

func (m *Machine) argument(i int) value {
	a := &m.instr.Args[i]
	if a.Kind == llvm.IsRegister {
		return m.registers[a.Reg]
	}
	return m.constant(a)
}

// comparand is like argument, but a constant that is too wide for the tape becomes the nearest that is not.
// The range check of __builtin_add_overflow has such a bound.
func (m *Machine) comparand(i int) value {
	a := &m.instr.Args[i]
	if a.Type.Bits <= 64 || a.Kind != llvm.IsConstant {
		return m.argument(i)
	}
	t, nearest := llvm.Type{Kind: llvm.Integer, Bits: 64, Signed: a.Type.Signed}, *a
	if a.Value.Less(t.Min()) {
		nearest.Value = t.Min()
	} else if t.Max().Less(a.Value) {
		nearest.Value = t.Max()
	}
	return number(tape.Bits(&nearest))
}

func (m *Machine) constant(a *llvm.Operand) value {
	v := number(tape.Bits(a))
	switch a.Kind {
	case llvm.IsGlobal:
		v.object = m.global(a.Global)
	case llvm.IsFunction:
		v.object = m.addresses[a.Function]
		if v.object == 0 {
			v.object = m.newObject(object{kind: code, code: a.Function})
			m.addresses[a.Function] = v.object
		}
	}
	return v
}

func (m *Machine) set(v value) {
	if r := m.instr.Dst; r != llvm.NoReg {
		m.registers[r] = v
	}
	if m.observe != nil {
		m.tell(v)
	}
}

func (m *Machine) callPointer(in *llvm.Instr) {
	target := m.argument(0)
	switch o := m.objectOf(target); {
	case o == nil || target.Value != 0:
		m.stop(Failed)
	case o.isNull:
		m.demand(o.exists)
	case o.kind == block:
		o.called = true
		m.callStub(in, m.sources[o.source].shape)
	case o.kind != code || o.code.NoReturn && !o.code.HasBody():
		m.stop(Failed)
	case !o.code.HasBody():
		m.callStub(in, o.code.Shape)
	case len(in.Args)-1 < o.code.Params || len(m.frames) > maxFrames:
		m.stop(Failed)
	default:
		m.callDefined(in, o.code)
	}
}

func (m *Machine) callDefined(in *llvm.Instr, f *llvm.Function) {
	if f.Model && f.Source == llvm.ArgumentModel {
		m.set(m.argument(1))
		return
	}
	registers := m.reserve(f)
	for i := range f.Params {
		registers[i] = m.convert(m.argument(i+1), in.Args[i+1].Type, f.Registers[i].Type)
	}
	context := m.context
	if len(m.frames) < maxContext {
		context = mix(context, uint64(in.ID))
	}
	if m.observe != nil {
		m.observe(Event{Instr: in, Function: m.function, Depth: len(m.frames), Enters: true})
	}
	m.push(f, registers, m.far(m.block), context)
	m.enter(f.Blocks[0])
}

// reserve returns room for the registers of f. Those of the frame at hand stay readable.
func (m *Machine) reserve(f *llvm.Function) []value {
	first := len(m.stack)
	m.stack = slices.Grow(m.stack, len(f.Registers))[:first+len(f.Registers)]
	return m.stack[first:]
}

func (m *Machine) push(f *llvm.Function, registers []value, after int32, context uint64) {
	m.steps += 3
	m.frames = append(m.frames, frame{function: f, plan: m.Course.plan(f), block: f.Blocks[0],
		firstRegister: len(m.stack) - len(registers), firstLocal: len(m.locals), after: after, context: context})
	m.frame, m.registers = &m.frames[len(m.frames)-1], registers
}

func (m *Machine) leave(in *llvm.Instr) {
	var result value
	if len(in.Args) > 0 {
		result = m.argument(0)
	}
	if m.observe != nil {
		m.tell(result)
	}
	m.watchReturn()
	if len(m.frames) == 1 {
		m.stop(Failed)
		return
	}
	for _, o := range m.locals[m.firstLocal:] {
		m.objects[o].dead = true
	}
	callee := m.function
	m.locals = m.locals[:m.firstLocal]
	m.stack = m.stack[:m.firstRegister]
	m.frames = m.frames[:len(m.frames)-1]
	m.frame = &m.frames[len(m.frames)-1]
	m.registers, m.instr = m.stack[m.firstRegister:], m.call()
	if m.instr.Dst != llvm.NoReg {
		m.registers[m.instr.Dst] = m.convert(result, callee.Result, m.instr.Type)
	}
}
