package concolic

// A search must know which of two branches is more likely to lead to the cycle in question. So each block gets
// a distance, which is the least number of branches between it and the head, with a fixed amount for each call
// on the way. This file also finds the registers that steer: those that a branch, an address or a callee may
// depend on. In
//
//	for (; *p != 0; count++) p += *p & 1;
//
// p steers and count does not, so a state can come back although count grows. Both are estimates that only
// guide the search.

import (
	"slices"

	"halts/llvm"
)

// Calls is the call graph of a program. A call through a pointer may go to any function whose address
// is taken and that has as many parameters.
type Calls struct {
	callers map[*llvm.Function][]*llvm.Function
	taken   map[int][]*llvm.Function // by their number of parameters
}

// NewCalls returns the call graph of p.
func NewCalls(p *llvm.Program) *Calls {
	c := &Calls{map[*llvm.Function][]*llvm.Function{}, map[int][]*llvm.Function{}}
	isTaken := map[*llvm.Function]bool{}
	take := func(f *llvm.Function) {
		if f != nil && f.HasBody() && !isTaken[f] {
			isTaken[f] = true
			c.taken[f.Params] = append(c.taken[f.Params], f)
		}
	}
	for _, g := range p.Globals {
		for i := range g.Data {
			take(g.Data[i].Value.Function)
		}
	}
	eachInstr(p, func(_ *llvm.Function, in *llvm.Instr) {
		for i := range in.Args {
			if i > 0 || in.Op != llvm.Call {
				take(in.Args[i].Function)
			}
		}
	})
	eachInstr(p, func(f *llvm.Function, in *llvm.Instr) {
		for _, callee := range c.callees(in) {
			if known := c.callers[callee]; len(known) == 0 || known[len(known)-1] != f {
				c.callers[callee] = append(known, f)
			}
		}
	})
	return c
}

func eachInstr(p *llvm.Program, visit func(*llvm.Function, *llvm.Instr)) {
	for _, f := range p.Functions {
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				visit(f, in)
			}
		}
	}
}

func (c *Calls) callees(in *llvm.Instr) []*llvm.Function {
	if in.Op != llvm.Call {
		return nil
	} else if f := in.Callee(); f != nil {
		return []*llvm.Function{f}
	}
	return c.taken[len(in.Args)-1]
}

// Course knows the way to one cycle. It belongs to one goroutine.
type Course struct {
	Function *llvm.Function
	Head     *llvm.Block
	Body     []bool                 // by index, the blocks of the loop; all for a recursion
	Levels   map[*llvm.Function]int // how many calls lead from each function to Function, if any do

	calls *Calls
	plans map[*llvm.Function]*plan
	exits []int32    // from each block of Function, the distance out of the loop
	state []llvm.Reg // the registers that are live at Head
}

// plan is what a run needs to know of one function. A distance counts branches.
type plan struct {
	down, back []int32 // from each block: to the head, without returning; and to a return
	steers     []bool  // the registers that a branch, an address or another function may depend on
}

// never is the distance to what cannot be reached.
const never = 1 << 20

// NewCourse returns the course to a loop's head, or to the entry of a recursive function.
func NewCourse(calls *Calls, f *llvm.Function, head *llvm.Block) *Course {
	c := &Course{Function: f, Head: head, Body: body(f, head), calls: calls, plans: map[*llvm.Function]*plan{}}
	c.Levels = map[*llvm.Function]int{f: 0}
	for queue := []*llvm.Function{f}; len(queue) > 0; queue = queue[1:] {
		for _, caller := range calls.callers[queue[0]] {
			if _, known := c.Levels[caller]; !known {
				c.Levels[caller] = c.Levels[queue[0]] + 1
				queue = append(queue, caller)
			}
		}
	}
	c.exits = distances(f, func(b *llvm.Block) int32 { return zeroIf(!c.Body[b.Index] || b.Terminator().Op == llvm.Return) })
	c.state = f.LiveIn()[head.Index]
	return c
}

// IsRecursion tells a recursion from a loop.
func (c *Course) IsRecursion() bool { return c.Head.Index == 0 }

func zeroIf(there bool) int32 {
	if there {
		return 0
	}
	return never
}

// body returns the blocks on the cycles through the head that avoid the loops around it: those from
// which the head comes again without passing a block that lies on every way to it.
func body(f *llvm.Function, head *llvm.Block) []bool {
	if head.Index == 0 {
		return slices.Repeat([]bool{true}, len(f.Blocks))
	}
	before := predecessors(f)
	forwards := func(b *llvm.Block) []*llvm.Block { return b.Succs }
	backwards := func(b *llvm.Block) []*llvm.Block { return before[b.Index] }
	outer := flood(f, f.Blocks[0], forwards, func(b *llvm.Block) bool { return b != head })
	inner := flood(f, head, backwards, func(b *llvm.Block) bool { return !outer[b.Index] })
	if slices.ContainsFunc(before[head.Index], func(b *llvm.Block) bool { return inner[b.Index] }) {
		return inner
	}
	after := flood(f, head, forwards, func(*llvm.Block) bool { return true }) // a jump leads into the loop
	return flood(f, head, backwards, func(b *llvm.Block) bool { return after[b.Index] })
}

// flood marks, by index, the blocks that next leads to from one block, without passing any that is not allowed.
func flood(f *llvm.Function, from *llvm.Block, next func(*llvm.Block) []*llvm.Block, allowed func(*llvm.Block) bool) []bool {
	reached := make([]bool, len(f.Blocks))
	reached[from.Index] = true
	for queue := []*llvm.Block{from}; len(queue) > 0; queue = queue[1:] {
		for _, b := range next(queue[0]) {
			if !reached[b.Index] && allowed(b) {
				reached[b.Index] = true
				queue = append(queue, b)
			}
		}
	}
	return reached
}

func predecessors(f *llvm.Function) [][]*llvm.Block {
	before := make([][]*llvm.Block, len(f.Blocks))
	for _, b := range f.Blocks {
		for _, s := range b.Succs {
			before[s.Index] = append(before[s.Index], b)
		}
	}
	return before
}

// distances returns for each block the least sum of the branches on a way, and of what its end costs.
func distances(f *llvm.Function, cost func(*llvm.Block) int32) []int32 {
	far := make([]int32, len(f.Blocks))
	var queue []*llvm.Block
	for i, b := range f.Blocks {
		far[i] = cost(b)
		if far[i] < never {
			queue = append(queue, b)
		}
	}
	for before := predecessors(f); len(queue) > 0; queue = queue[1:] {
		for _, b := range before[queue[0].Index] {
			if d := far[queue[0].Index] + int32(min(len(b.Succs)-1, 1)); d < far[b.Index] {
				far[b.Index] = d
				queue = append(queue, b)
			}
		}
	}
	return far
}

func (c *Course) plan(f *llvm.Function) *plan {
	p := c.plans[f]
	if p == nil {
		p = &plan{steers: c.steering(f), down: distances(f, c.descent)}
		p.back = distances(f, func(b *llvm.Block) int32 { return zeroIf(b.Terminator().Op == llvm.Return) })
		c.plans[f] = p
	}
	return p
}

// callDistance is what one level of calls is taken to cost.
const callDistance = 3

// descent returns the distance to the head from within one block.
func (c *Course) descent(b *llvm.Block) int32 {
	far := zeroIf(b == c.Head && !c.IsRecursion())
	for _, in := range b.Instrs {
		for _, callee := range c.calls.callees(in) {
			if level, leads := c.Levels[callee]; leads {
				far = min(far, int32(level+1)*callDistance)
			}
		}
	}
	return far
}

// steering finds the registers of f that steer. In the cycle's own function only the cycle counts.
// A value that is only stored does not steer, so that a counter in memory does not.
func (c *Course) steering(f *llvm.Function) []bool {
	steers := make([]bool, len(f.Registers))
	for changed := true; changed; {
		changed = false
		for _, b := range slices.Backward(f.Blocks) {
			if f == c.Function && !c.Body[b.Index] {
				continue
			}
			for _, in := range slices.Backward(b.Instrs) {
				resultSteers := in.Op < llvm.Input && in.Dst != llvm.NoReg && steers[in.Dst]
				for i := range in.Args {
					if a := &in.Args[i]; a.Kind == llvm.IsRegister && !steers[a.Reg] && (resultSteers || needs(in, i)) {
						steers[a.Reg], changed = true, true
					}
				}
			}
		}
	}
	return steers
}

// needs reports whether an argument steers, whatever becomes of the result.
func needs(in *llvm.Instr, i int) bool {
	switch in.Op {
	case llvm.Store:
		return i == 0
	case llvm.Div, llvm.Rem:
		return i == 1
	case llvm.Call:
		return in.Callee() == nil && i == 0 || in.Callee() != nil && in.Callee().HasBody()
	}
	return in.Op >= llvm.Load
}

// MayWait reports whether a round may take a value from outside.
func (c *Course) MayWait() bool { return c.mayExecute(isFromOutside) }

// HandsOutRecords reports whether a round may give a function without a body a record to write to.
func (c *Course) HandsOutRecords() bool {
	return c.mayExecute(func(in *llvm.Instr) bool {
		if in.Op != llvm.Call {
			return false
		}
		f := in.Callee()
		return f == nil || f.Shape != nil && !f.NoReturn && slices.ContainsFunc(f.Shape.Members, func(m llvm.Member) bool {
			return isRecord(m.Shape.Pointee()) && !m.Shape.Pointee().Constant
		})
	})
}

// mayExecute reports whether a round or its callees hold such an instruction, other than a call that has a body.
func (c *Course) mayExecute(isWanted func(*llvm.Instr) bool) bool {
	seen := map[*llvm.Function]bool{}
	var takes func(*llvm.Block) bool
	takes = func(b *llvm.Block) bool {
		return slices.ContainsFunc(b.Instrs, func(in *llvm.Instr) bool {
			f := in.Callee()
			if f == nil || !f.HasBody() {
				return isWanted(in)
			}
			first := !seen[f]
			seen[f] = true
			return first && slices.ContainsFunc(f.Blocks, takes)
		})
	}
	return slices.ContainsFunc(c.Function.Blocks, func(b *llvm.Block) bool { return c.Body[b.Index] && takes(b) })
}

func isFromOutside(in *llvm.Instr) bool {
	switch in.Op {
	case llvm.Load:
		return in.Volatile
	case llvm.Input:
		return in.Name != anyTruth
	case llvm.Arbitrary:
		return in.IsFromOutside()
	case llvm.Call:
		return in.Callee() == nil || !in.Callee().NoReturn
	}
	return false
}

// anyTruth is the input by which the model of isdigit returns some number other than 0.
const anyTruth = "__halts_nondet_truth"
