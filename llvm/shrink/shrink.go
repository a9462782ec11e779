package shrink

import (
	"slices"
	"sync"

	"halts/llvm"
)

// Program is a shrunk program. It remembers where its functions, blocks and globals come from, so that what
// is found in it can be reported, and replayed, in the original.
type Program struct {
	*llvm.Program
	Entries   []*llvm.Function
	Library   bool           // the entry is not main, so other code may have run before
	Variables []*llvm.Global // the globals that are read by Get and written by Set
	Flows     map[*llvm.Function]*Flow

	// Interrupts is what handlers may do while main runs. Its functions and globals are the originals.
	Interrupts llvm.Interrupts

	// Exposed says that pointers to the visible globals may be about before main calls unseen code.
	Exposed bool

	// Partial says that the library has more functions, which other files can call and the entries do not.
	Partial bool

	// Uncalled says that code runs without a call, as a constructor does. The calls that it makes are not in the program.
	Uncalled bool

	// NoCommandLine says that the parameters of main are plain inputs.
	NoCommandLine bool

	// Unbounded is the least width at which arithmetic may leave its type's range under IntsC.
	Unbounded uint16

	open     bool // code that we do not see may name the globals that are not static
	variable map[*llvm.Global]int
	taken    map[*llvm.Function]bool // functions whose address is taken
	source   map[*llvm.Block]*llvm.Block
	original map[*llvm.Function]*llvm.Function
	globals  map[*llvm.Global]*llvm.Global // the original of each
	names    sync.Map                      // the *names of each original function, once a scope has needed them
}

// maxRounds limits how often the passes feed each other. Later rounds find little.
const maxRounds = 4

// Shrink returns a shrunk copy of all that the entries reach in p.
func Shrink(p *llvm.Program, entries []*llvm.Function, ints llvm.Ints) *Program {
	s := clone(p, entries)
	s.promoteGlobals()
	reads := s.findReads(ints)
	s.simplify(ints)
	s.assumeReads(reads)
	return s
}

// Describe returns p, which is small already and whose only function is its main, as a shrunk
// program with the same blocks. Its values of the width unbounded or more may be out of range.
func Describe(p *llvm.Program, unbounded uint16) *Program {
	s := &Program{Program: p, Entries: p.Functions}
	s.describe()
	s.Unbounded = min(s.Unbounded, unbounded)
	return s
}

// simplify runs the passes until they find nothing more. Callees go first, since one that has become a
// straight line can be inlined in the same round.
func (p *Program) simplify(ints llvm.Ints) {
	for round, changed := 0, true; changed && round < maxRounds; round++ {
		changed = p.slice()
		for _, f := range p.calleesFirst() {
			changed = simplifyFunction(f, ints) || changed
		}
		p.dropUnreachable()
	}
	p.describe()
}

// simplifyFunction runs the passes that look at one function, and reports whether another round is worth it.
func simplifyFunction(f *llvm.Function, ints llvm.Ints) bool {
	changed := inlineCalls(f)
	for again := true; again; {
		fold(f, ints)
		changed = simplifyBlocks(f) || changed
		reuseCalls(f)
		again = removeDeadAssignments(f)
		again = promoteSlots(f) || again
		changed = changed || again
	}
	return changed
}

// Variable returns the index of g in Variables.
func (p *Program) Variable(g *llvm.Global) int { return p.variable[g] }

// Source returns the block of the original program that a run enters whenever it enters b, which
// must be the head of a loop or the entry of a function.
func (p *Program) Source(b *llvm.Block) *llvm.Block { return p.source[b] }

// Original returns the function of the original program that f was made from.
func (p *Program) Original(f *llvm.Function) *llvm.Function { return p.original[f] }

// OriginalGlobal returns the global of the original program that g was made from.
func (p *Program) OriginalGlobal(g *llvm.Global) *llvm.Global { return p.globals[g] }

// IsInterrupted reports whether all that has escaped may change at any moment.
func (p *Program) IsInterrupted() bool {
	return len(p.Interrupts.Shared) > 0 || p.Interrupts.CallsUnseen
}

// CallsPointer reports whether the program has a call through a pointer.
func (p *Program) CallsPointer() bool { return slices.ContainsFunc(p.Functions, callsPointer) }

func callsPointer(f *llvm.Function) bool {
	for in := range f.Instructions {
		if in.Op == llvm.Call && in.Callee() == nil {
			return true
		}
	}
	return false
}

// IsTaken reports whether the program takes the address of f.
func (p *Program) IsTaken(f *llvm.Function) bool { return p.taken[f] }

// Size returns the number of instructions.
func (p *Program) Size() int {
	size := 0
	for _, f := range p.Functions {
		for _, b := range f.Blocks {
			size += len(b.Instrs)
		}
	}
	return size
}

// removeIf removes instructions from f, and reports whether there were any.
func removeIf(f *llvm.Function, unwanted func(*llvm.Instr) bool) bool {
	changed := false
	for _, b := range f.Blocks {
		before := len(b.Instrs)
		b.Instrs = slices.DeleteFunc(b.Instrs, unwanted)
		changed = changed || len(b.Instrs) < before
	}
	return changed
}

// becomeCopy turns in into a copy of value.
func becomeCopy(in *llvm.Instr, value llvm.Operand) {
	in.Op = llvm.Copy
	in.Args = []llvm.Operand{value}
	in.NoWrap = false
	in.Checked = false
}
