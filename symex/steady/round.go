package steady

// This file writes all paths from one block to the head of the loop as one formula, whose size is that of the
// code and not the number of paths: the large-block encoding of Beyer and others.
//
//	if (x > 0) y = y + 1;          at_then implies x > 0
//	                               at_end  implies (at_then and y2 = y + 1) or (x <= 0 and y2 = y)
//
// Each block has a flag, which implies that one of the edges into it is taken, and that the block's values are what
// its instructions give. For a real run, set the flags of the blocks that it passes, and give each variable the value
// that the run computes. Then the formula holds, so it covers every run.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/smt"
	"halts/state"
	"halts/state/facts"
)

// registers has the value of each register.
type registers []lia.Term

// way is an edge into a block, with the condition on which a run takes it.
type way struct {
	taken smt.Formula
	registers
}

// encoder writes the paths of a function whose only loop is the given one.
type encoder struct {
	*state.World
	loop   *shrink.Loop
	ranges []facts.Interval           // of each variable
	tests  map[lia.Var]lia.Constraint // for the result of a comparison, what it is 1 for
	facts  []smt.Formula              // of the block in hand
}

// instructions yields those of the loop.
func (e *encoder) instructions(yield func(*llvm.Instr) bool) {
	for _, b := range e.loop.Function.Blocks[e.loop.Head.Index:e.loop.End] {
		for _, in := range b.Instrs {
			if !yield(in) {
				return
			}
		}
	}
}

// assigned returns the registers that the loop assigns.
func (e *encoder) assigned() map[llvm.Reg]bool {
	assigned := map[llvm.Reg]bool{}
	for in := range e.instructions {
		assigned[in.Dst] = true
	}
	return assigned
}

// toHead returns a formula for the paths from the start of a block to their next arrival at the head, and the
// registers on that arrival.
func (e *encoder) toHead(first *llvm.Block, start registers) (smt.Formula, registers) {
	var all []smt.Formula
	ways := map[*llvm.Block][]way{first: {{registers: start}}}
	for _, b := range e.loop.Function.Blocks[first.Index:e.loop.End] {
		if len(ways[b]) == 0 || b == e.loop.Head && b != first {
			continue
		}
		now, isPassed := e.join(b, ways[b]), e.flag()
		delete(ways, b)
		for _, in := range b.Instrs[:len(b.Instrs)-1] {
			e.execute(in, now)
		}
		for i, next := range b.Succs {
			ways[next] = append(ways[next], way{smt.And(isPassed, e.leadsTo(b.Terminator(), i, now)), now})
		}
		all = append(all, smt.Or(smt.Not(isPassed), e.takeFacts()))
	}
	end := e.join(e.loop.Head, ways[e.loop.Head])
	return smt.And(append(all, e.takeFacts())...), end
}

func (e *encoder) takeFacts() smt.Formula {
	taken := smt.And(e.facts...)
	e.facts = nil
	return taken
}

// flag returns a formula that may be true or false, whatever else is.
func (e *encoder) flag() smt.Formula {
	return smt.Atom(lia.GT(e.variable(facts.Interval{}), lia.Term{}))
}

// join notes that one of the ways is taken, and returns the registers at the start of their block. One in which the
// ways differ gets a new variable.
func (e *encoder) join(b *llvm.Block, ways []way) registers {
	joined := make(registers, len(e.loop.Function.Registers))
	cases := make([]smt.Formula, len(ways))
	for i, w := range ways {
		cases[i] = w.taken
	}
	for _, r := range e.Flows[e.loop.Function].Live[b.Index] {
		var values []lia.Term
		for _, w := range ways {
			values = append(values, w.registers[r])
		}
		joined[r] = e.oneOf(values, cases)
	}
	e.facts = append(e.facts, smt.Or(cases...))
	return joined
}

// oneOf returns a term that has the value for each case. It adds to the cases what this needs.
func (e *encoder) oneOf(values []lia.Term, cases []smt.Formula) lia.Term {
	if len(values) == 0 {
		return lia.Term{}
	} else if !slices.ContainsFunc(values, func(t lia.Term) bool { return !t.Equal(values[0]) }) {
		return values[0]
	}
	within := e.rangeOf(values[0])
	for _, t := range values {
		within = within.Hull(e.rangeOf(t))
	}
	chosen := e.variable(within)
	for i, t := range values {
		cases[i] = smt.And(cases[i], smt.Atom(lia.EQ(chosen, t)))
	}
	return chosen
}

// leadsTo returns the condition on which a terminator goes to its successor i.
func (e *encoder) leadsTo(end *llvm.Instr, i int, now registers) smt.Formula {
	if end.Op == llvm.Jump {
		return smt.And()
	}
	x := now.of(end.Args[0])
	if end.Op == llvm.Branch && i == 0 {
		return e.isSet(x)
	} else if end.Op == llvm.Branch {
		return smt.Not(e.isSet(x))
	}
	var cases []smt.Formula
	for _, c := range end.Cases {
		cases = append(cases, smt.All(facts.Between(c.Low, c.High).Constraints(x)...))
	}
	if i < len(cases) {
		return cases[i]
	}
	return smt.Not(smt.Or(cases...))
}
