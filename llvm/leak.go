package llvm

import "slices"

// Leaks says which heap blocks are a fault.
type Leaks uint8

// The choices.
const (
	IgnoreLeaks   Leaks = iota
	LostBlocks          // those that no variable leads to any more
	UnfreedBlocks       // those that are left when the run ends
)

// EndOfScope is the Name of a Copy without a result, whose argument is a variable that ceases to exist.
const EndOfScope = "end of scope"

// Withheld is the Name of a Select by which a library function gives null, or else a new block. Where it
// gives null, a real run has allocated nothing.
const Withheld = "withheld"

// CheckLeaks makes the program say which pointers keep a block from being lost, although nothing
// reads them again. In
//
//	char *p = malloc(8);
//	if (!ready()) exit(1);
//	free(p);
//
// p is dead at the exit, but still there. So each Exit becomes Checked, and gets such variables as
// its arguments; and each global with room for a pointer Holds. To leave one out only costs a proof.
func (p *Program) CheckLeaks() {
	p.Rewrite(freeWithheld)
	for _, g := range p.Globals {
		g.Holds = !g.Constant && g.Size >= p.Target.Pointer().Size()
	}
	for _, f := range p.Functions {
		if !f.HasBody() {
			continue
		}
		marked := map[*Block][]*Instr{} // the instructions with their marks, which must not count as reads
		for _, b := range f.Blocks {
			marked[b], b.Instrs = b.Instrs, slices.DeleteFunc(slices.Clone(b.Instrs), (*Instr).endsScope)
		}
		live, before := f.LiveIn(), onlyPredecessors(f)
		for _, b := range f.Blocks {
			if in := b.Terminator(); in.Op == Exit {
				in.Checked, in.Args = true, f.holders(b, marked, live, before)
			}
		}
	}
}

// freeWithheld frees the block that a Select withholds, which is no leak of the program's.
func freeWithheld(e *Emitter, in *Instr) bool {
	if in.Op != Select || in.Name != Withheld {
		return false
	}
	condition, null, block := in.Args[0], in.Args[1], in.Args[2]
	e.Emit(Free, Type{}, "", e.Result(e.Emit(Select, in.Type, "", condition, block, null)))
	e.Emit(Select, in.Type, "", in.Args...).Dst = in.Dst
	return true
}

func (in *Instr) endsScope() bool { return in.Op == Copy && in.Dst == NoReg && in.Name == EndOfScope }

// onlyPredecessors returns, for each block that can be entered from just one, that block.
func onlyPredecessors(f *Function) map[*Block]*Block {
	only := map[*Block]*Block{}
	reached := []*Block{f.Blocks[0]}
	for i := 0; i < len(reached); i++ {
		for _, s := range reached[i].Succs {
			if _, known := only[s]; known || s.Index == 0 {
				only[s] = nil
			} else {
				only[s] = reached[i]
				reached = append(reached, s)
			}
		}
	}
	return only
}

// holders returns pointer variables that exist at the end of a block: those that are live or assigned
// on the one way that leads there. Any other would stay in all states before, and keep lists from folding.
func (f *Function) holders(last *Block, marked map[*Block][]*Instr, live [][]Reg, before map[*Block]*Block) []Operand {
	var variables []Operand
	seen := map[Reg]bool{NoReg: true}
	add := func(r Reg) {
		if !seen[r] && f.Registers[r].Name != "" && f.Registers[r].Type.Kind == Pointer {
			variables = append(variables, f.Use(r))
		}
		seen[r] = true
	}
	for b := last; b != nil; b = before[b] {
		for _, in := range slices.Backward(marked[b]) {
			add(in.Dst)
			if in.endsScope() {
				seen[in.Args[0].Reg] = true
			}
		}
		for _, r := range live[b.Index] {
			add(r)
		}
		if len(b.Succs) > 1 {
			break
		}
	}
	return variables
}
