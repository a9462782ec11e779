package outline

import "halts/llvm"

// The facts that an outline assumes or claims are mostly implications, such as "if the result is not
// 0, at <= max". To compute every comparison in them would split each run for nothing. So a fact
// becomes a gate: branches that look at a comparison only if the answer matters.

// gate is a fact whose numbers have been computed. It is a constant, a comparison, or a choice between two
// gates by a third.
type gate struct {
	op    llvm.Op // Copy, a comparison, or Select
	args  []llvm.Operand
	parts []*gate
}

// gateOf computes the numbers of a plain fact at a site.
func (e *emitter) gateOf(fact *value, at site) *gate {
	g := &gate{op: fact.op}
	switch isComputed := fact.kind == pure && !e.blurred[fact]; {
	case isComputed && fact.op == llvm.Select:
		for _, part := range fact.args {
			g.parts = append(g.parts, e.gateOf(part, at))
		}
	case isComputed && fact.op.IsComparison():
		g.args = []llvm.Operand{e.operand(fact.args[0], at), e.operand(fact.args[1], at)}
	default:
		g.op, g.args = llvm.Copy, []llvm.Operand{e.operand(fact, at)}
	}
	return g
}

// pass returns a block that goes on to yes if the gate holds, and else to no. It stands for a part of b.
func (e *emitter) pass(g *gate, b *block, yes, no *llvm.Block) *llvm.Block {
	switch {
	case g.op == llvm.Select:
		return e.pass(g.parts[0], b, e.pass(g.parts[1], b, yes, no), e.pass(g.parts[2], b, yes, no))
	case g.op == llvm.Copy && g.args[0].Kind == llvm.IsConstant && g.args[0].Value.IsZero():
		return no
	case g.op == llvm.Copy && g.args[0].Kind == llvm.IsConstant:
		return yes
	}
	test, condition := e.f.NewBlock(), g.args[0]
	if g.op != llvm.Copy {
		condition = e.temporary(test, g.op, llvm.Bool, g.args...)
	}
	e.add(test, llvm.Branch, llvm.Type{}, condition)
	test.Succs, e.Region[test] = []*llvm.Block{yes, no}, e.region[b]
	return test
}

// behindGates returns the end of b's block with its assumptions before it. A run that fails one stops.
func (e *emitter) behindGates(b *block, end *llvm.Block) *llvm.Block {
	if len(e.gates[b]) == 0 {
		return end
	}
	onward := e.f.NewBlock()
	onward.Instrs = end.Instrs
	onward.Succs = end.Succs
	e.Region[onward] = e.region[b]
	for i := len(e.gates[b]) - 1; i >= 0; i-- {
		onward = e.pass(e.gates[b][i], b, onward, e.exit)
	}
	end = &llvm.Block{}
	e.choose(end, []*llvm.Block{onward})
	return end
}
