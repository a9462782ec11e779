package steady

import (
	"math/rand/v2"
	"slices"
	"testing"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/state"
)

// The variables of a random loop are so narrow that a test can visit all their values.
var variableTypes = []llvm.Type{llvm.Unsigned(2), llvm.Signed(3), llvm.Unsigned(3)}

type builder struct {
	*rand.Rand
	f          *llvm.Function
	block      *llvm.Block
	head, exit *llvm.Block
}

func (b *builder) emit(op llvm.Op, t llvm.Type, args ...llvm.Operand) llvm.Operand {
	r := b.f.NewRegister("", t)
	b.block.Instrs = append(b.block.Instrs, &llvm.Instr{Op: op, Type: t, Dst: r, Args: args})
	return b.f.Use(r)
}

func (b *builder) end(op llvm.Op, args []llvm.Operand, succs ...*llvm.Block) *llvm.Instr {
	in := &llvm.Instr{Op: op, Dst: llvm.NoReg, Args: args}
	b.block.Instrs, b.block.Succs = append(b.block.Instrs, in), succs
	return in
}

func (b *builder) variable() llvm.Operand { return b.f.Use(llvm.Reg(b.IntN(len(variableTypes)))) }

func (b *builder) value(t llvm.Type, depth int) llvm.Operand {
	switch kind := b.IntN(3 + 5*min(depth, 1)); kind {
	case 0:
		return llvm.Constant(t, t.Wrap(lia.Int(b.Int64N(8))))
	case 1, 2:
		return b.emit(llvm.Convert, t, b.variable())
	case 3:
		return b.emit(llvm.Select, t, b.condition(), b.value(t, depth-1), b.value(t, depth-1))
	case 4:
		return b.emit(llvm.Convert, t, b.condition())
	}
	op := []llvm.Op{llvm.Add, llvm.Sub, llvm.Mul, llvm.And, llvm.Or, llvm.Xor}[b.IntN(6)]
	return b.emit(op, t, b.value(t, depth-1), b.value(t, depth-1))
}

func (b *builder) condition() llvm.Operand {
	x := b.variable()
	switch b.IntN(8) {
	case 0:
		return b.emit(llvm.Input, llvm.Bool)
	case 1:
		x = b.emit(llvm.Convert, x.Type, b.condition())
	case 2:
		return b.emit(llvm.And+llvm.Op(b.IntN(3)), llvm.Bool, b.condition(), b.condition())
	}
	return b.emit(llvm.Equal+llvm.Op(b.IntN(4)), llvm.Bool, x, b.value(x.Type, 0))
}

func (b *builder) assign() {
	x := b.variable()
	next := b.value(x.Type, 1)
	if b.IntN(2) == 0 {
		next = b.emit(llvm.Add+llvm.Op(b.IntN(2)), x.Type, x, llvm.Constant(x.Type, lia.Int(1)))
	}
	b.block.Instrs = append(b.block.Instrs, &llvm.Instr{Op: llvm.Copy, Type: x.Type, Dst: x.Reg, Args: []llvm.Operand{next}})
}

func (b *builder) statement() {
	if b.IntN(4) == 0 {
		b.assign()
		return
	}
	side, after := b.f.NewBlock(), b.f.NewBlock()
	if x := b.variable(); b.IntN(4) == 0 {
		b.end(llvm.Switch, []llvm.Operand{x}, side, after).Cases = []llvm.Range{{Low: lia.Int(1), High: lia.Int(2)}}
	} else {
		b.end(llvm.Branch, []llvm.Operand{b.condition()}, side, after)
	}
	b.block = side
	b.assign()
	b.end(llvm.Jump, nil, []*llvm.Block{after, after, b.exit, b.exit, b.exit, b.head}[b.IntN(6)])
	b.block = after
}

func randomLoop(seed uint64) (*llvm.Function, *llvm.Block) {
	b := &builder{Rand: rand.New(rand.NewPCG(seed, 0)), f: &llvm.Function{Name: "main"}}
	b.block, b.head, b.exit = b.f.NewBlock(), b.f.NewBlock(), b.f.NewBlock()
	b.exit.Instrs = []*llvm.Instr{{Op: llvm.Exit, Dst: llvm.NoReg}}
	for _, t := range variableTypes {
		b.emit(llvm.Input, t)
	}
	b.end(llvm.Jump, nil, b.head)
	b.block = b.head
	for range 2 + b.IntN(4) {
		b.statement()
	}
	b.end(llvm.Jump, nil, b.head)
	return b.f, b.head
}

// arrivals returns the registers at each next arrival at the head, from an instruction of a block on.
func arrivals(block *llvm.Block, index int, values []lia.Num, head *llvm.Block) (all [][]lia.Num) {
	values = slices.Clone(values)
	for i, in := range block.Instrs[index:] {
		var args []lia.Num
		for _, a := range in.Args {
			if args = append(args, a.Value); a.Kind == llvm.IsRegister {
				args[len(args)-1] = values[a.Reg]
			}
		}
		switch {
		case in.Op == llvm.Exit:
		case in.Op == llvm.Input:
			for n := in.Type.Min(); !in.Type.Max().Less(n); n = n.Add(lia.Int(1)) {
				values[in.Dst] = n
				all = append(all, arrivals(block, index+i+1, values, head)...)
			}
			return all
		case !in.Op.IsTerminator():
			values[in.Dst] = computed(in, args)
		case successor(block, args) == head:
			return [][]lia.Num{values}
		default:
			return arrivals(successor(block, args), 0, values, head)
		}
	}
	return nil
}

func successor(block *llvm.Block, args []lia.Num) *llvm.Block {
	if end := block.Terminator(); end.Op == llvm.Switch {
		return block.Succs[shrink.CaseOf(end, args[0])]
	} else if end.Op == llvm.Branch && args[0].IsZero() {
		return block.Succs[1]
	}
	return block.Succs[0]
}

func computed(in *llvm.Instr, args []lia.Num) (n lia.Num) {
	switch {
	case in.Op == llvm.Select:
		n = args[2-args[0].Sign()]
	case in.Op.IsComparison() && in.Op.Holds(args[0].Cmp(args[1])):
		n = lia.Int(1)
	case in.Op.IsArithmetic():
		n, _ = llvm.Fold(in.Op, args[0], args[1], int(in.Type.Bits))
	case !in.Op.IsComparison():
		n = args[0]
	}
	return in.Type.Wrap(n)
}

// hasCycle reports whether some state at the head comes back.
func hasCycle(w *state.World, head *llvm.Block) bool {
	f, isDone := w.Entries[0], map[string]bool{}
	var comesBack func(values []lia.Num) bool
	comesBack = func(values []lia.Num) bool {
		key := ""
		for _, r := range w.Flows[f].Live[head.Index] {
			key += values[r].String() + " "
		}
		if done, isSeen := isDone[key]; isSeen {
			return !done
		}
		isDone[key] = false
		found := slices.ContainsFunc(arrivals(head, 0, values, head), comesBack)
		isDone[key] = true
		return found
	}
	return slices.ContainsFunc(arrivals(f.Blocks[0], 0, make([]lia.Num, len(f.Registers)), head), comesBack)
}

func TestAgreesWithAVisitToAllStates(t *testing.T) {
	ending, proved := 0, 0
	for seed := range uint64(800) {
		f, head := randomLoop(seed)
		p := shrink.Describe(&llvm.Program{Functions: []*llvm.Function{f}}, 32)
		w := state.NewWorld(p, llvm.Semantics{})
		_, ends := Ends(w, head, lia.NewBudget(100_000, nil))
		isEndless := hasCycle(w, head)
		if ends && isEndless {
			t.Fatalf("seed %d: an endless loop is proved:\n%v", seed, f)
		} else if ends {
			proved++
		}
		if !isEndless {
			ending++
		}
	}
	if t.Logf("%d of %d loops that end are proved", proved, ending); proved < ending/2 || ending < 100 {
		t.Fail()
	}
}
