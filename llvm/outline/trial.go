package outline

import (
	"math/rand/v2"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
)

// Most outlines that cannot be proved fail for a plain reason: some round changes nothing, or some
// run breaks a claim. A few hundred random steps find that in microseconds, where a failing proof takes its whole
// budget. No verdict rests on a trial: it only saves an attempt.

// trial is a random run of an outline.
type trial struct {
	*Outline
	f           *llvm.Function
	ints        llvm.Ints
	random      *rand.Rand
	constants   []lia.Num
	registers   []lia.Num
	size, steps int
	claims      []bool // if the run tests claims: those that are not broken yet
}

// The instructions of all trials of an outline, for each of its own; and the most rounds of one.
const (
	trialSteps  = 60
	trialRounds = 6
)

// Repeats reports whether a run is found that comes back to the head in the same state, so that
// the outline cannot be proved.
func (o *Outline) Repeats() bool {
	t := o.newTrial()
	for o.Head != nil && t.steps > 0 {
		t.registers = make([]lia.Num, len(t.f.Registers))
		if t.runToHead(t.f.Blocks[0], false) && t.goesRound() {
			return true
		}
	}
	return false
}

// unbroken tells for each claim whether no random run breaks it. Only those can be proved.
func (o *Outline) unbroken(claims int) []bool {
	t := o.newTrial()
	t.claims = slices.Repeat([]bool{true}, claims)
	for t.steps > 0 {
		t.registers = make([]lia.Num, len(t.f.Registers))
		t.runToHead(t.f.Blocks[0], false)
	}
	return t.claims
}

func (o *Outline) newTrial() *trial {
	t := &trial{Outline: o, f: o.Entries[0], ints: o.slice.Ints, random: rand.New(rand.NewPCG(o.Hash, 0)), size: o.Size()}
	t.steps = trialSteps * t.size
	for in := range t.f.Instructions {
		for _, a := range in.Args {
			if a.Kind == llvm.IsConstant && in.Op.IsComparison() && a.Value.BitLen() < 32 {
				t.constants = append(t.constants, a.Value)
			}
		}
		for _, c := range in.Cases {
			t.constants = append(t.constants, c.Low)
		}
	}
	return t
}

// goesRound tries rounds from the head, each a few times, until a state comes back.
func (t *trial) goesRound() bool {
	const tries = 4
	live := t.Flows[t.f].Live[t.Head.Index]
	var earlier [][]lia.Num
	for len(earlier) < trialRounds {
		before, failures := slices.Clone(t.registers), 0
		earlier = append(earlier, before)
		for !t.runToHead(t.Head, true) {
			failures++
			if failures == tries {
				return false
			}
			copy(t.registers, before)
		}
		for _, old := range earlier {
			if !slices.ContainsFunc(live, func(r llvm.Reg) bool { return !old[r].Equal(t.registers[r]) }) {
				return true
			}
		}
	}
	return false
}

// runToHead executes from a block on, and reports whether it arrives at the head.
func (t *trial) runToHead(b *llvm.Block, staysInRegion bool) bool {
	for limit := t.steps - 3*t.size; t.steps > limit; {
		t.steps -= len(b.Instrs)
		next := 0
		for _, in := range b.Instrs {
			switch in.Op {
			case llvm.Assume:
				if t.operand(in.Args[0]).IsZero() {
					return false
				}
			case llvm.Branch:
				next = 1 - t.operand(in.Args[0]).Sign()
			case llvm.Switch:
				next = shrink.CaseOf(in, t.operand(in.Args[0]))
			case llvm.Jump:
			case llvm.Unreachable:
				t.claims[in.Pos.Line] = false
				return false
			case llvm.Exit:
				return false
			default:
				t.registers[in.Dst] = t.result(in, b)
			}
		}
		if t.claims != nil {
			b = t.pastClaims(b, next)
			continue
		}
		b = b.Succs[next]
		if b == t.Head || staysInRegion && !t.Region[b] {
			return b == t.Head
		}
	}
	return false
}

// pastClaims returns the successor of b that a run takes. If b chooses among tests of claims, the run
// makes them all and then goes on.
func (t *trial) pastClaims(b *llvm.Block, next int) *llvm.Block {
	if b.Terminator().Name != amongClaims {
		return b.Succs[next]
	}
	last := len(b.Succs) - 1
	for _, test := range b.Succs[:last] {
		t.runToHead(test, false)
	}
	return b.Succs[last]
}

func (t *trial) operand(a llvm.Operand) lia.Num {
	if a.Kind == llvm.IsRegister {
		return t.registers[a.Reg]
	}
	return a.Value
}

func (t *trial) result(in *llvm.Instr, b *llvm.Block) (n lia.Num) {
	if len(in.Args) == 0 {
		return t.guess(in, b)
	}
	x, y := t.operand(in.Args[0]), t.operand(in.Args[len(in.Args)-1])
	switch op := in.Op; {
	case op == llvm.Copy:
		return x
	case op == llvm.Select:
		return t.operand(in.Args[2-x.Sign()])
	case op == llvm.Offset:
		return x.Add(y.Mul(lia.Int(in.Size)))
	case op == llvm.Distance:
		return x.Sub(y)
	case op.IsComparison() && op.Holds(x.Cmp(y)):
		return one
	case op.IsComparison():
		return lia.Num{}
	case op == llvm.Convert:
		n = x
	default:
		n, _ = llvm.Fold(op, x, y, int(in.Type.Bits))
	}
	if n.BitLen() > 256 || in.Type == llvm.Bool || t.ints != llvm.IntsMath && !(in.NoWrap && t.ints == llvm.IntsC) {
		return in.Type.Wrap(n)
	}
	return n
}

// guess gives a value that is not known: a small one, one near a constant or another value, or the one that it had.
func (t *trial) guess(in *llvm.Instr, b *llvm.Block) lia.Num {
	if end := b.Terminator(); end.Op == llvm.Switch && len(b.Instrs) > 1 && in == b.Instrs[len(b.Instrs)-2] {
		return lia.Int(t.random.Int64N(int64(len(b.Succs))))
	}
	n := lia.Int(t.random.Int64N(3))
	switch kind := t.random.IntN(8); {
	case kind == 0:
		n = lia.Int(t.random.Int64N(300))
	case kind <= 2 && len(t.constants) > 0:
		n = t.constants[t.random.IntN(len(t.constants))].Add(lia.Int([]int64{0, 0, 1, -1}[t.random.IntN(4)]))
	case kind <= 4:
		n = t.registers[t.random.IntN(len(t.registers))].Add(lia.Int([]int64{0, 0, 1, 20}[t.random.IntN(4)]))
	case kind == 5:
		n = t.registers[in.Dst]
	}
	return in.Type.Wrap(n)
}
