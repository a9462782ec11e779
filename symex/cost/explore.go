package cost

import (
	"encoding/binary"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/outline"
	"halts/llvm/shrink"
)

// An outline whose numbers all come from constants has few states, however it computes with them:
//
//	for (size = 64; size > 4; size /= 2)
//	    for (y = 0; y < size * size; y += size) ...
//
// No linear invariant bounds the inner loop, but one can simply visit every state. A value that comes
// from elsewhere is unknown, and a branch on it goes both ways, so the visit covers every run. The
// count is part of the state: if the visit ends, the largest count at a gauge (see gauge.go) is a bound.
//
// A state machine is finite too, but starts from inputs. A visit may therefore try each value of an
// input of at most 8 bits, at the moment when a run first computes with it.

// explored is a value in such a visit.
type explored struct {
	lia.Num
	isKnown bool
	input   *llvm.Instr // if not nil, the value is what that gave last, and is still to be tried
}

// position is a state at an instruction.
type position struct {
	block     *llvm.Block
	index     int
	registers []explored
}

// explorer is one visit to all states of an outline, depth first.
type explorer struct {
	*outline.Counting
	ints       llvm.Ints
	triesBytes bool
	budget     *lia.Budget
	live       [][]llvm.Reg
	waiting    []position
	seen       map[string]bool
	most       lia.Num
}

// visitCost is what one block takes from the budget.
const visitCost = 3

// Explore returns the largest count of an outline, if the budget lasts for a visit to all its states.
func Explore(o *outline.Counting, ints llvm.Ints, triesBytes bool, budget *lia.Budget) Most {
	f := o.Entries[0]
	e := &explorer{
		Counting:   o,
		budget:     budget,
		ints:       ints,
		triesBytes: triesBytes && ints != llvm.IntsMath,
		live:       o.Flows[f].Live,
		seen:       map[string]bool{},
		most:       lia.Int(o.Least),
	}
	e.waiting = []position{{f.Blocks[0], 0, make([]explored, len(f.Registers))}}
	for len(e.waiting) > 0 {
		p := e.waiting[len(e.waiting)-1]
		e.waiting = e.waiting[:len(e.waiting)-1]
		if !budget.Spend(visitCost) || !e.visit(p) {
			return Most{}
		}
	}
	return Most{Number: e.most, HasNumber: true}
}

// visit executes a block. It reports whether the visit can go on.
func (e *explorer) visit(p position) bool {
	if i := slices.IndexFunc(e.Gauges, func(g outline.Gauge) bool { return g.Block() == p.block }); i >= 0 {
		count := p.registers[e.Gauges[i].Registers()[0]]
		e.most = e.most.Max(count.Num)
		return count.isKnown
	}
	for ; p.index < len(p.block.Instrs); p.index++ {
		switch in := p.block.Instrs[p.index]; {
		case p.untried(in) != nil:
			e.tryEach(p, p.untried(in))
			return true
		case e.isByte(in):
			p.settle(in, explored{}) // the copies of what it gave before stay unknown
			p.registers[in.Dst] = explored{input: in}
		case in.Op.IsTerminator():
			e.leave(p, in)
		case in.Op != llvm.Assume:
			p.registers[in.Dst] = e.result(p, in)
		case p.operand(in.Args[0]).isKnown && p.operand(in.Args[0]).IsZero():
			return true
		}
	}
	return true
}

// isByte reports whether in gives a value whose cases are tried.
func (e *explorer) isByte(in *llvm.Instr) bool {
	isInput := in.Op == llvm.Input || in.Op == llvm.Arbitrary
	return e.triesBytes && isInput && in.Type.Kind == llvm.Integer && in.Type.Bits <= 8 && in.Type.Bits < e.Unbounded
}

// untried returns an input that in computes with, and whose values are still to be tried; or nil.
func (p position) untried(in *llvm.Instr) *llvm.Instr {
	for _, a := range in.Args {
		if input := p.operand(a).input; input != nil && in.Op != llvm.Copy {
			return input
		}
	}
	return nil
}

// tryEach goes on from p once for each value of an input.
func (e *explorer) tryEach(p position, input *llvm.Instr) {
	e.budget.Spend(visitCost << input.Type.Bits)
	for n := input.Type.Min(); !input.Type.Max().Less(n); n = n.Add(lia.Int(1)) {
		fork := position{p.block, p.index, slices.Clone(p.registers)}
		fork.settle(input, known(n))
		e.waiting = append(e.waiting, fork)
	}
}

// settle gives a value to all copies of an input.
func (p position) settle(input *llvm.Instr, to explored) {
	for r, held := range p.registers {
		if held.input == input {
			p.registers[r] = to
		}
	}
}

func known(n lia.Num) explored { return explored{Num: n, isKnown: true} }

// leave goes on to each successor that the block's last instruction may choose. A state is remembered only at a
// fork or on a way back, which is enough to meet no cycle twice.
func (e *explorer) leave(p position, end *llvm.Instr) {
	next := p.block.Succs
	switch {
	case len(end.Args) == 0 || !p.operand(end.Args[0]).isKnown:
	case end.Op == llvm.Switch:
		next = next[shrink.CaseOf(end, p.operand(end.Args[0]).Num):][:1]
	case p.operand(end.Args[0]).IsZero():
		next = next[1:]
	default:
		next = next[:1]
	}
	for i, b := range next {
		if len(next) > 1 || b.Index <= p.block.Index {
			key := e.keyOf(b, p.registers)
			if e.seen[key] {
				continue
			}
			e.seen[key] = true
		}
		if i < len(next)-1 {
			e.waiting = append(e.waiting, position{b, 0, slices.Clone(p.registers)})
		} else {
			e.waiting = append(e.waiting, position{b, 0, p.registers})
		}
	}
}

// keyOf tells states at a block apart by the registers that are live there.
func (e *explorer) keyOf(b *llvm.Block, registers []explored) string {
	key := binary.AppendVarint(make([]byte, 0, 64), int64(b.Index))
	for _, r := range e.live[b.Index] {
		held := registers[r]
		switch n, isSmall := held.Int64(); {
		case held.input != nil:
			key = binary.AppendVarint(append(key, 'i'), int64(held.input.ID))
		case !held.isKnown:
			key = append(key, '?')
		case isSmall:
			key = binary.AppendVarint(append(key, 'n'), n)
		default:
			key = append(key, "N"+held.String()+";"...)
		}
	}
	return string(key)
}

func (p position) operand(a llvm.Operand) explored {
	if a.Kind == llvm.IsRegister {
		return p.registers[a.Reg]
	}
	return known(a.Value)
}

// result returns what an instruction gives. A signed result that leaves its range is unknown.
func (e *explorer) result(p position, in *llvm.Instr) explored {
	if len(in.Args) == 0 {
		return explored{}
	}
	x, y := p.operand(in.Args[0]), p.operand(in.Args[len(in.Args)-1])
	switch {
	case in.Op == llvm.Copy:
		return x
	case in.Op == llvm.Select && x.isKnown && x.IsZero():
		return y
	case in.Op == llvm.Select && x.isKnown:
		return p.operand(in.Args[1])
	case !x.isKnown || !y.isKnown:
		return explored{}
	case in.Op.IsComparison() && in.Op.Holds(x.Cmp(y.Num)):
		return known(lia.Int(1))
	case in.Op.IsComparison():
		return explored{isKnown: true}
	case in.Op.IsArithmetic():
		x.Num, x.isKnown = llvm.Fold(in.Op, x.Num, y.Num, int(in.Type.Bits))
	case in.Op != llvm.Convert || in.Type.Kind != llvm.Integer || in.Args[0].Type.Kind != llvm.Integer:
		return explored{}
	}
	if wraps := e.ints == llvm.IntsWrap || e.ints == llvm.IntsC && !in.NoWrap; wraps && in.Type != llvm.Bool {
		x.Num = in.Type.Wrap(x.Num)
	}
	return explored{Num: x.Num, isKnown: x.isKnown && in.Type.Holds(x.Num)}
}
