package irfile

import (
	"slices"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/value"

	"halts/llvm"
)

// builder is the state of lowering a function.
type builder struct {
	*module
	from *ir.Func
	to   *llvm.Function
	sym  *symbol

	notes   map[any]tokens
	values  map[value.Value][]llvm.Operand // the scalars of each; nil if it is not modelled
	blocks  map[*ir.Block]*block
	leaks   map[value.Value]bool        // the values that are used other than as the address of an access
	holds   map[value.Value]value.Value // for a slot, the llvm.stacksave whose result it holds
	current *block

	out  *llvm.Block // where instructions go
	note tokens      // of the instruction at hand
	pos  llvm.Pos    // in the user's source
}

type block struct {
	*ir.Block
	lowered *llvm.Block
	order   int  // in reverse postorder
	reached bool // an edge to it has been lowered
	stack   *stackEntry
}

// define lowers the body of a function. The blocks go in reverse postorder, so that each value is known before its
// uses. Only a phi may use a later one, so all of those get their registers first.
func (m *module) define(f *ir.Func) {
	b := &builder{
		module: m, from: f, to: m.functions[f], sym: m.symbol(f.GlobalIdent),
		notes: map[any]tokens{}, values: map[value.Value][]llvm.Operand{}, blocks: map[*ir.Block]*block{},
		leaks: map[value.Value]bool{}, holds: map[value.Value]value.Value{},
	}
	m.eachOperation(f, b.survey)
	b.pos = b.to.Pos
	b.bindParameters()
	order := b.orderBlocks()
	for _, at := range order {
		b.declarePhis(at)
	}
	for _, at := range order {
		b.lowerBlock(at)
	}
}

// survey is the first pass over an instruction. It keeps its tokens, and notes which values it uses as more than
// an address.
func (b *builder) survey(op operation, note tokens) {
	b.notes[op] = note
	switch in := op.(type) {
	case *ir.InstLoad, *ir.InstBitCast:
	case *ir.InstStore:
		b.leak(in.Src)
	default:
		if call, isCall := in.(*ir.InstCall); isCall && isLifetimeMarker(call) {
			return
		}
		for _, v := range operands(op) {
			b.leak(v)
		}
	}
}

func (b *builder) leak(v value.Value) {
	for !b.leaks[v] {
		b.leaks[v] = true
		if cast, isCast := v.(*ir.InstBitCast); isCast {
			v = cast.From
		}
	}
}

func (b *builder) bindParameters() {
	next := llvm.Reg(0)
	if isAggregate(b.from.Sig.RetType) {
		next++
	}
	for _, p := range b.from.Params {
		b.values[p] = []llvm.Operand{}
		for range b.leaves(p.Typ, true) {
			b.values[p], next = append(b.values[p], b.to.Use(next)), next+1
		}
	}
}

// successors leaves out those of a terminator that is not modelled.
func successors(from *ir.Block) []*ir.Block {
	switch from.Term.(type) {
	case *ir.TermBr, *ir.TermCondBr, *ir.TermSwitch:
		return from.Term.Succs()
	}
	return nil
}

// orderBlocks returns the reachable blocks in reverse postorder, so that values come before their uses.
func (b *builder) orderBlocks() []*block {
	var order, path []*block
	visit := func(from *ir.Block) {
		if b.blocks[from] == nil {
			b.blocks[from] = &block{Block: from}
			path = append(path, b.blocks[from])
		}
	}
	followed := map[*block]int{}
	for visit(b.from.Blocks[0]); len(path) > 0; {
		at := path[len(path)-1]
		if next := successors(at.Block); followed[at] < len(next) {
			followed[at]++
			visit(next[len(next)-followed[at]])
		} else {
			order, path = append(order, at), path[:len(path)-1]
		}
	}
	slices.Reverse(order)
	for i, at := range order {
		at.order, at.lowered = i, b.to.NewBlock()
	}
	return order
}

func (b *builder) declarePhis(at *block) {
	for _, in := range at.Insts {
		if phi, isPhi := in.(*ir.InstPhi); isPhi {
			b.values[phi] = nil
			attempt(func() {
				registers := []llvm.Operand{}
				for _, l := range b.leavesOf(phi) {
					registers = append(registers, b.to.Use(b.to.NewRegister(b.variableName(b.sym, phi.Ident()), l.Type)))
				}
				b.values[phi] = registers
			})
		}
	}
}

// turnTo makes an instruction the one at hand.
func (b *builder) turnTo(op any) {
	b.note = b.notes[op]
	b.at = b.source.pos(b.note[0])
	if pos := b.location(b.note.after("!dbg")); pos.Line > 0 {
		b.pos = pos
	} else if b.to.Pos.File == b.file {
		b.pos = b.at
	}
}

func (b *builder) lowerBlock(at *block) {
	b.current, b.out = at, at.lowered
	for _, in := range at.Insts {
		if _, isPhi := in.(*ir.InstPhi); isPhi {
			continue
		}
		b.turnTo(in)
		var result []llvm.Operand
		if reason := attempt(func() { result = append([]llvm.Operand{}, b.instruction(in.(operation))...) }); reason != "" {
			b.unsupported(reason)
		}
		if v, hasResult := in.(value.Named); hasResult {
			b.bind(v, result)
		}
	}
	b.turnTo(at.Term)
	if reason := attempt(func() { b.terminator(at.Term) }); reason != "" {
		b.unsupported(reason)
		b.emit(llvm.Unreachable, llvm.Type{})
	}
}

// bind records the result of an instruction.
func (b *builder) bind(v value.Named, result []llvm.Operand) {
	b.values[v] = result
	if len(result) == 1 && result[0].Kind == llvm.IsRegister && b.sym.variables[v.Ident()] != "" {
		if _, isSlot := v.(*ir.InstAlloca); !isSlot && b.to.Registers[result[0].Reg].Name == "" {
			b.to.Registers[result[0].Reg].Name = b.variableName(b.sym, v.Ident())
		}
	}
}

func (b *builder) terminator(term ir.Terminator) {
	switch term := term.(type) {
	case *ir.TermRet:
		b.ret(term.X)
	case *ir.TermBr:
		b.emit(llvm.Jump, llvm.Type{})
	case *ir.TermCondBr:
		b.emit(llvm.Branch, llvm.Type{}, b.operand(term.Cond, llvm.Bool))
	case *ir.TermSwitch:
		b.cases(term)
	case *ir.TermUnreachable:
		b.emit(llvm.Unreachable, llvm.Type{})
	default:
		panic(unsupported("the instruction " + opcode(b.note)))
	}
	from, targets := b.out, successors(b.current.Block)
	if _, isSwitch := term.(*ir.TermSwitch); isSwitch {
		targets = append(slices.Clone(targets[1:]), targets[0]) // the default is last here
	}
	edges := map[*ir.Block]*llvm.Block{}
	for _, target := range targets {
		if edges[target] == nil {
			edges[target] = b.edge(b.blocks[target])
		}
		from.Succs = append(from.Succs, edges[target])
	}
}

func (b *builder) ret(result value.Value) {
	switch {
	case result == nil:
		b.emit(llvm.Return, llvm.Type{})
	case isAggregate(result.Type()):
		b.storeValue(b.to.Use(0), result, true, false)
		b.emit(llvm.Return, llvm.Type{})
	default:
		b.emit(llvm.Return, llvm.Type{}, b.operand(result, b.to.Result))
	}
}

func (b *builder) cases(term *ir.TermSwitch) {
	var cases []llvm.Range
	signed := b.signs.isSigned(term.X)
	for _, c := range term.Cases {
		n := b.constant(c.X).Value
		cases, signed = append(cases, llvm.Range{Low: n, High: n}), signed || n.Sign() < 0
	}
	b.emit(llvm.Switch, llvm.Type{}, b.operand(term.X, b.scalar(term.X.Type(), signed))).Cases = cases
}

// edge returns the block to which the block at hand goes in order to get to target.
func (b *builder) edge(target *block) *llvm.Block {
	if target.order == 0 {
		fail(b.at, "invalid IR: a branch goes to the entry block")
	}
	if target.order <= b.current.order {
		b.markLoop(target)
	} else {
		b.passStack(target)
	}
	if len(target.Insts) == 0 || opcode(b.notes[target.Insts[0]]) != "phi" {
		return target.lowered
	}
	b.out = b.to.NewBlock()
	if reason := attempt(func() { b.copyPhis(target) }); reason != "" {
		b.unsupported(reason)
		b.emit(llvm.Unreachable, llvm.Type{})
		return b.out
	}
	b.emit(llvm.Jump, llvm.Type{})
	b.out.Succs = []*llvm.Block{target.lowered}
	return b.out
}

func (b *builder) markLoop(head *block) {
	if pos := b.loopStart(b.note); pos.Line > 0 {
		head.lowered.Loop = pos
	} else if head.lowered.Loop.Line == 0 {
		head.lowered.Loop = head.lowered.Instrs[0].Pos
	}
}

// copyPhis assigns the phi nodes of target, all at once.
func (b *builder) copyPhis(target *block) {
	var to, from []llvm.Operand
	assigned := map[llvm.Reg]bool{}
	for _, in := range target.Insts {
		phi, isPhi := in.(*ir.InstPhi)
		if !isPhi {
			continue
		}
		i := slices.IndexFunc(phi.Incs, func(incoming *ir.Incoming) bool { return incoming.Pred == b.current.Block })
		if i < 0 {
			fail(b.source.pos(b.notes[phi][0]), "invalid IR: the phi has no value for %s", b.current.Ident())
		}
		for lane, v := range b.lanes(phi.Incs[i].X, b.leavesOf(phi)) {
			if v.Kind == llvm.IsRegister && assigned[v.Reg] {
				v = b.compute(llvm.Copy, v.Type, v)
			}
			register := b.values[phi][lane]
			to, from, assigned[register.Reg] = append(to, register), append(from, v), true
		}
	}
	for i, register := range to {
		b.emit(llvm.Copy, register.Type, from[i]).Dst = register.Reg
	}
}
