package lower

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// builder lowers one function body.
type builder struct {
	*unit
	f         *llvm.Function
	function  *typed.Object
	block     *llvm.Block
	pos       llvm.Pos
	variables map[*typed.Object]place
	bound     map[*typed.Expr]llvm.Operand // the value of each Placeholder
	addressed map[*typed.Expr]place        // the places with shadows whose address was taken
	scope     *scope
	crossings []crossing
	labels    map[*typed.Label]*label
	breaks    *label
	continues *label
	choice    *choice
	risky     bool // it has a statement expression or a variable length, which a jump may pass by
}

func (u *unit) newBuilder(f *llvm.Function) *builder {
	b := &builder{unit: u, f: f, pos: f.Pos, scope: &scope{}, variables: map[*typed.Object]place{},
		bound: map[*typed.Expr]llvm.Operand{}, labels: map[*typed.Label]*label{}, addressed: map[*typed.Expr]place{}}
	b.block = f.NewBlock()
	b.scope.block = b.scope
	return b
}

func (u *unit) define(f *llvm.Function, o *typed.Object) {
	b := u.newBuilder(f)
	b.function = o
	b.parameters()
	b.enter()
	b.statements(o.Body.Block.Items)
	b.at(o.Body.Block.Close)
	b.returnNothing()
	b.finish()
}

// at makes a token the position of the instructions that follow.
func (b *builder) at(i token.Index) { b.pos = b.source.Where(i) }

func (b *builder) parameters() {
	if b.function.Type.Elem.IsAggregate() {
		b.temporary(b.pointer)
	}
	parameters := b.function.Body.Parameters
	for _, p := range parameters {
		b.bound[p.Passed] = b.register(p.Object.Name, p.Passed.Type)
		b.f.ByAddress = b.f.ByAddress || p.Object.Type.IsAggregate()
	}
	if b.f.Variadic {
		b.temporary(b.pointer)
	}
	b.f.Params = len(b.f.Registers)
	b.enter()
	for _, p := range parameters {
		o, passed := p.Object, b.bound[p.Passed]
		v := b.value(p.Converted)
		if o.Type.IsAggregate() || v == passed && !o.Addressed {
			b.variables[o] = place{at: passed, t: o.Type, register: !o.Type.IsAggregate()}
			continue
		}
		if o.Addressed {
			b.f.Registers[passed.Reg].Name = ""
		}
		b.store(b.allocate(o), v)
	}
}

// allocate makes the home of an automatic object of fixed size.
func (b *builder) allocate(o *typed.Object) place {
	p := place{t: o.Type, register: !o.Addressed && !o.Type.IsAggregate()}
	if p.register {
		p.at = b.register(o.Name, o.Type)
	} else {
		p.at = b.object(o.Name, o.Type.Size())
		b.f.Registers[p.at.Reg].Shape = &llvm.Shape{Kind: llvm.PointerShape, Elem: b.shapeOf(o.Type)}
	}
	b.variables[o] = p
	return p
}

// register adds a register for one of the user's variables.
func (b *builder) register(name string, t *types.Type) llvm.Operand {
	r := b.f.NewRegister(name, b.typeOf(t))
	b.f.Registers[r].Shape = b.shapeOf(t)
	return b.f.Use(r)
}

func (b *builder) returnNothing() {
	switch {
	case b.f.Result.Kind == llvm.Void:
		b.leaveFunction()
	case b.f.Name == "main":
		b.leaveFunction(number(b.f.Result, 0))
	default:
		missing := b.compute(llvm.Undefined, b.f.Result)
		b.last().Name = "result of " + b.f.Source
		b.leaveFunction(missing)
	}
}

// leaveFunction returns. Objects end with the call by themselves, but cleanups must run.
func (b *builder) leaveFunction(result ...llvm.Operand) {
	if b.scope.cleans {
		b.cross(&label{scope: b.scope.outermost()})
	}
	b.terminate(llvm.Return, result)
}

func number(t llvm.Type, n int64) llvm.Operand { return llvm.Constant(t, lia.Int(n)) }

func (b *builder) temporary(t llvm.Type) llvm.Operand { return b.f.Use(b.f.NewRegister("", t)) }

// emit adds an instruction without a result.
func (b *builder) emit(op llvm.Op, t llvm.Type, args ...llvm.Operand) *llvm.Instr {
	in := &llvm.Instr{Op: op, Type: t, Dst: llvm.NoReg, Args: args, Pos: b.pos}
	b.block.Instrs = append(b.block.Instrs, in)
	return in
}

// compute adds an instruction whose result goes to a new temporary.
func (b *builder) compute(op llvm.Op, t llvm.Type, args ...llvm.Operand) llvm.Operand {
	result := b.temporary(t)
	b.emit(op, t, args...).Dst = result.Reg
	return result
}

func (b *builder) last() *llvm.Instr { return b.block.Instrs[len(b.block.Instrs)-1] }

// arbitrary gives a value that is not modelled. It may hold any address that is among from.
func (b *builder) arbitrary(t llvm.Type, why string, from ...llvm.Operand) llvm.Operand {
	if t.Kind == llvm.Void {
		return llvm.Operand{}
	}
	v := b.compute(llvm.Arbitrary, t, from...)
	b.last().Name = why
	return v
}

func (b *builder) unsupported(what string) { b.emit(llvm.Unsupported, llvm.Type{}).Name = what }

// terminate ends the current block. Code that follows goes to a block that nothing reaches yet.
func (b *builder) terminate(op llvm.Op, args []llvm.Operand, succs ...*llvm.Block) {
	b.emit(op, llvm.Type{}, args...)
	b.block.Succs = succs
	b.block = &llvm.Block{}
}

func (b *builder) jump(to *llvm.Block) { b.terminate(llvm.Jump, nil, to) }

// flowInto continues in next, which the current block falls into.
func (b *builder) flowInto(next *llvm.Block) {
	b.jump(next)
	b.block = next
}

// finish keeps the blocks that the entry reaches, and spells out the crossings of scopes.
func (b *builder) finish() {
	live := make([]bool, len(b.f.Blocks))
	live[0] = true
	for work := []*llvm.Block{b.f.Blocks[0]}; len(work) > 0; {
		block := work[len(work)-1]
		work = work[:len(work)-1]
		for _, s := range block.Succs {
			if !live[s.Index] {
				live[s.Index], work = true, append(work, s)
			}
		}
	}
	b.f.Blocks = slices.DeleteFunc(b.f.Blocks, func(block *llvm.Block) bool { return !live[block.Index] })
	b.findSkipped()
	for i, block := range b.f.Blocks {
		block.Index = i
		b.expandCrossings(block)
	}
	if b.risky {
		b.assignSkipped()
	}
}

// assignSkipped gives a value to the registers whose assignment a jump may pass by. gcc rejects most
// such jumps: into a statement expression, or into the scope of a type with a variable length.
func (b *builder) assignSkipped() {
	entry := b.f.Blocks[0]
	for _, r := range b.f.LiveIn()[0] {
		if int(r) >= b.f.Params {
			in := &llvm.Instr{Op: llvm.Arbitrary, Type: b.f.Registers[r].Type, Dst: r, Pos: b.f.Pos, Name: "a value that a jump passes by"}
			entry.Instrs = slices.Insert(entry.Instrs, 0, in)
		}
	}
}
