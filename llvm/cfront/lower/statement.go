package lower

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/typed"
)

// choice is the switch statement whose body is being lowered.
type choice struct {
	head      *llvm.Block // ends in the Switch
	scope     *scope
	otherwise *llvm.Block
}

func (b *builder) statements(all []typed.Stmt) {
	for _, s := range all {
		b.statement(s)
	}
}

func (b *builder) statement(s typed.Stmt) {
	switch s := s.(type) {
	case *typed.Expr:
		b.effect(s)
	case typed.Sequence:
		b.statements(s)
	case *typed.Block:
		outer := b.enter()
		b.statements(s.Items)
		b.leave(outer)
	case *typed.Declare:
		b.declare(s)
	case *typed.If:
		b.ifStatement(s)
	case *typed.Switch:
		b.switchStatement(s)
	case *typed.Case:
		b.caseLabel(s)
	case *typed.Loop:
		b.loop(s)
	case *typed.Label:
		b.at(s.At)
		l := b.named(s)
		l.scope, l.pos = b.scope, b.pos
		b.flowInto(l.block)
	case *typed.Goto:
		b.gotoStatement(s)
	case *typed.Break:
		b.at(s.At)
		if s.Continue {
			b.goTo(b.continues)
		} else {
			b.goTo(b.breaks)
		}
	case *typed.Return:
		b.returnStatement(s)
	case *typed.Asm:
		b.assemblyStatement(s)
	}
}

// substatement lowers a branch or a loop's body. Even without braces it is a block, with which its
// compound literals end.
func (b *builder) substatement(s typed.Stmt) {
	if _, braced := s.(*typed.Block); !braced {
		s = &typed.Block{Items: []typed.Stmt{s}}
	}
	b.statement(s)
}

func (b *builder) ifStatement(s *typed.If) {
	defer b.leave(b.enter())
	b.at(s.At)
	then, otherwise := b.f.NewBlock(), b.f.NewBlock()
	b.condition(s.Condition, then, otherwise)
	b.block = then
	b.substatement(s.Then)
	if s.Else == nil {
		b.flowInto(otherwise)
		return
	}
	done := b.f.NewBlock()
	b.jump(done)
	b.block = otherwise
	b.substatement(s.Else)
	b.flowInto(done)
}

func (b *builder) loop(s *typed.Loop) {
	b.at(s.At)
	defer b.leave(b.enter())
	b.statement(s.Init)
	head, next, done := b.f.NewBlock(), b.newLabel(), b.newLabel()
	head.Loop = b.source.Where(s.At)
	head.Statement = &llvm.LoopStatement{Body: head, Claim: b.loopClaimAt(s.At)}
	if s.Do && b.loopClaimAt(s.While) != nil { // that while starts no loop
		b.program.StrayClaims = append(b.program.StrayClaims, b.source.Where(s.While))
	}
	b.flowInto(head)
	if s.Condition != nil && !s.Do {
		body := b.f.NewBlock()
		b.condition(s.Condition, body, done.block)
		head.Statement.Body, head.Statement.Tests = body, terminators(append([]*llvm.Block{head}, b.f.Blocks[body.Index+1:]...))
		b.block = body
	}
	breaks, continues := b.breaks, b.continues
	b.breaks, b.continues = done, next
	b.substatement(s.Body)
	b.breaks, b.continues = breaks, continues
	b.flowInto(next.block)
	b.at(s.At)
	if s.Do {
		b.condition(s.Condition, head, done.block)
	} else {
		b.effect(s.Step)
		b.jump(head)
	}
	if s.Do && len(next.block.Succs) == 1 && next.block.Succs[0] == done.block {
		head.Loop = llvm.Pos{} // do ... while (0)
	}
	b.block = done.block
}

func terminators(blocks []*llvm.Block) (all []*llvm.Instr) {
	for _, b := range blocks {
		if len(b.Instrs) > 0 {
			all = append(all, b.Terminator())
		}
	}
	return all
}

func (b *builder) switchStatement(s *typed.Switch) {
	defer b.leave(b.enter())
	b.at(s.At)
	v, done := b.value(s.X), b.newLabel()
	breaks, outer := b.breaks, b.choice
	b.breaks, b.choice = done, b.newChoice(v, done.block)
	b.substatement(s.Body)
	b.choice.close()
	b.breaks, b.choice = breaks, outer
	b.flowInto(done.block)
}

// newChoice ends the current block with a Switch that has no cases yet.
func (b *builder) newChoice(v llvm.Operand, otherwise *llvm.Block) *choice {
	c := &choice{head: b.block, scope: b.scope, otherwise: otherwise}
	b.terminate(llvm.Switch, []llvm.Operand{v})
	return c
}

func (c *choice) add(r llvm.Range, to *llvm.Block) {
	c.head.Terminator().Cases, c.head.Succs = append(c.head.Terminator().Cases, r), append(c.head.Succs, to)
}

func (c *choice) close() { c.head.Succs = append(c.head.Succs, c.otherwise) }

func (b *builder) caseLabel(s *typed.Case) {
	b.at(s.At)
	edge, here := b.f.NewBlock(), b.newLabel()
	b.jump(here.block)
	b.block, b.scope = edge, b.choice.scope
	b.goTo(here)
	b.block, b.scope = here.block, here.scope
	if s.Default {
		b.choice.otherwise = edge
	} else {
		b.choice.add(s.Range, edge)
	}
}

func (b *builder) named(l *typed.Label) *label {
	if b.labels[l] == nil {
		b.labels[l] = &label{block: b.f.NewBlock()}
	}
	return b.labels[l]
}

func (b *builder) goToLabel(l *typed.Label) {
	target := b.named(l)
	target.block.Loop = target.pos // set only if the label came first
	b.goTo(target)
}

// gotoStatement lowers a goto. A computed one is a switch over the labels whose address is taken.
func (b *builder) gotoStatement(s *typed.Goto) {
	b.at(s.At)
	if s.Label != nil {
		b.goToLabel(s.Label)
		return
	}
	c := b.newChoice(b.value(s.Address), b.f.NewBlock())
	for _, target := range b.function.Body.Targets {
		b.block = b.f.NewBlock()
		c.add(llvm.Range{Low: lia.Int(target.Address), High: lia.Int(target.Address)}, b.block)
		b.goToLabel(target)
	}
	c.close()
	b.block = c.otherwise
	b.terminate(llvm.Unreachable, nil)
}

func (b *builder) returnStatement(s *typed.Return) {
	b.at(s.At)
	switch {
	case s.X == nil:
		b.returnNothing()
	case s.X.Type.IsAggregate():
		b.store(place{at: b.f.Use(0), t: s.X.Type}, b.value(s.X))
		b.leaveFunction()
	default:
		b.leaveFunction(b.value(s.X))
	}
}

func (b *builder) declare(s *typed.Declare) {
	o := s.Object
	b.at(o.At)
	var p place
	if s.Size != nil {
		p = place{at: b.compute(llvm.Alloca, b.pointer, b.value(s.Size)), t: o.Type}
		b.last().Name, b.variables[o], b.risky = o.Name, p, true
		b.push(&scope{array: p.at})
	} else if p = b.allocate(o); p.register {
		b.push(&scope{register: p.at})
		if s.Init == nil || len(s.Init.Parts) == 1 && s.Init.Parts[0].Value.Value == nil { // the initialiser may read the variable
			b.begin(b.scope)
		}
	}
	switch {
	case s.Init != nil && s.Size != nil:
		b.emit(llvm.MemSet, llvm.Type{}, p.at, number(byteType, 0), b.value(s.Size))
	case s.Init != nil:
		b.initialise(p, s.Init, o)
	}
	if o.Cleanup != nil {
		b.push(&scope{cleanup: []llvm.Operand{b.address(o.Cleanup), p.at}})
	}
}

// initialise gives o, which lies at whole, its first value. All parts are evaluated before any is
// stored, since in a loop they may read what the object held before.
func (b *builder) initialise(whole place, init *typed.Initializer, o *typed.Object) {
	values := map[*typed.Expr]llvm.Operand{}
	for _, part := range init.Parts {
		if _, done := values[part.Value]; !done && len(init.Parts) > 1 {
			values[part.Value] = b.snapshot(b.value(part.Value))
		} else if !done {
			values[part.Value] = b.value(part.Value)
		}
	}
	b.at(o.At)
	switch covered := len(init.Parts) == 1 && init.Parts[0].Bits == nil && init.Parts[0].Value.Type.Size() == o.Type.Size(); {
	case covered:
	case o.Type.IsAggregate():
		b.emit(llvm.MemSet, llvm.Type{}, whole.at, number(byteType, 0), number(b.size, o.Type.Size()))
	default:
		b.store(whole, number(b.typeOf(o.Type), 0))
	}
	for _, part := range init.Parts {
		at := b.offset(whole.at, number(wideType, part.Offset), 1)
		b.store(place{at: at, t: part.Value.Type, register: whole.register, bits: part.Bits}, values[part.Value])
	}
}
