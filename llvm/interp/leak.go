package interp

// A heap block is lost if no chain of pointers leads to it from a global, or from a variable or a
// stack object of a call that is under way:
//
//	p = malloc(8);
//	p = malloc(8);   // the first block is lost
//
// A lost block stays lost, so it is enough to mark the reachable ones, as a garbage collector does,
// now and then and at the end. An address that the run has taken apart or shown to unseen code has
// escaped, and its block counts as reachable for ever. So no block is called lost that could be found again.

import (
	"fmt"
	"slices"

	"halts/lia"
	"halts/llvm"
)

// census is the heap blocks of a run.
type census struct {
	blocks  []allocation // oldest first; some have been freed
	next    int64        // the step from which they are to be marked again
	hasLost bool
}

type allocation struct {
	*object
	pos llvm.Pos
}

func (c *census) add(o *object, pos llvm.Pos) {
	if len(c.blocks) == cap(c.blocks) {
		c.blocks = slices.DeleteFunc(c.blocks, func(a allocation) bool { return a.dead })
		c.blocks = slices.Grow(c.blocks, len(c.blocks))
	}
	c.blocks = append(c.blocks, allocation{o, pos})
}

// checkLeaksNowAndThen is for the runs that do not end. It reports a block only when it misses it for
// the second time, so that an assumption just behind the loss can still drop the run.
func (m *machine) checkLeaksNowAndThen() {
	if c := &m.census; m.steps >= c.next {
		a, found := m.unreached(append(m.staticRoots(), m.stackRoots()...))
		if found && c.hasLost {
			m.leak(a, "is lost")
		}
		c.next, c.hasLost = 2*m.steps, found
	}
}

// checkLeaksAtExit leaves out the exits that stand for other functions, whose arguments may hold a block.
func (m *machine) checkLeaksAtExit(in *llvm.Instr) {
	isPlain := slices.Contains([]string{"exit", "_exit", "_Exit", "quick_exit", "abort", "__assert_fail", "__VERIFIER_error"}, in.Name)
	if m.Semantics.Leaks != llvm.IgnoreLeaks && isPlain {
		m.checkLeaksAtEnd(m.stackRoots())
	}
}

func (m *machine) checkLeaksAtReturn(result value) {
	if m.Semantics.Leaks != llvm.IgnoreLeaks {
		m.checkLeaksAtEnd([]*object{result.base})
	}
}

func (m *machine) checkLeaksAtEnd(roots []*object) {
	roots, fate := append(roots, m.staticRoots()...), "is lost"
	if m.Semantics.Leaks == llvm.UnfreedBlocks {
		roots, fate = slices.Clone(m.escaped), "is never freed"
	}
	if a, found := m.unreached(roots); found {
		m.leak(a, fate)
	}
}

func (m *machine) leak(a allocation, fate string) {
	if !m.done {
		block := "the block"
		if !a.unsized {
			block = fmt.Sprintf("the block of %s", bytes(lia.Int(a.size)))
		}
		m.stop(Leaks, "%s that is allocated here %s", block, fate)
		m.outcome.Pos = a.pos
	}
}

func (m *machine) staticRoots() []*object { return slices.Concat(m.statics, m.escaped) }

// stackRoots returns the stack objects, and what the variables and the live temporaries point at.
func (m *machine) stackRoots() []*object {
	roots := slices.Clone(m.locals)
	for _, f := range append(slices.Clip(m.callers), m.frame) {
		registers := m.stack[f.firstRegister:]
		for r, register := range f.function.Registers {
			if register.Name != "" {
				roots = append(roots, registers[r].base)
			}
		}
		for _, r := range f.mayRead() {
			roots = append(roots, registers[r].base)
		}
	}
	return roots
}

// mayRead returns the registers that the rest of the call may read, and perhaps some more.
func (f *frame) mayRead() (registers []llvm.Reg) {
	for _, in := range f.block.Instrs[f.next:] {
		for _, a := range in.Args {
			if a.Kind == llvm.IsRegister {
				registers = append(registers, a.Reg)
			}
		}
	}
	for _, next := range f.block.Succs {
		registers = append(registers, f.function.live(next)...)
	}
	return registers
}

// unreached returns the oldest live heap block that the roots, which it takes over, do not lead to.
func (m *machine) unreached(roots []*object) (allocation, bool) {
	reached := map[*object]bool{nil: true}
	for i := 0; i < len(roots); i++ {
		o := roots[i]
		if reached[o] {
			continue
		}
		reached[o] = true
		if len(o.wholes) == 0 {
			continue
		}
		for _, c := range o.touched {
			if c.whole {
				roots = append(roots, o.wholes[c.slot-1].base)
			}
		}
	}
	for _, a := range m.census.blocks {
		if !a.dead && !reached[a.object] {
			return a, true
		}
	}
	return allocation{}, false
}
