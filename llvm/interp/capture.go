package interp

import (
	"cmp"
	"slices"

	"halts/lia"
	"halts/llvm"
)

// A contract's driver (package contract/enact) makes blocks, and then calls a function. To show such a run
// to the user, Capture turns it into a World for that function: the arguments and pointers as they are at
// the call, and each number that the run chooses in a block or a global, be that before the call or after.

// Captured is a run as the outside world would bring it about.
type Captured struct {
	World   *World // nil if the run does not come to the call
	Outcome *Outcome
}

// capture is a machine that fills a World as it runs. A stand-in is the stub that acts for a function without
// a body.
type capture struct {
	*machine
	world    *World
	blocks   map[*object]*llvm.Global
	settled  map[*llvm.Global]map[int64]byte // the bytes that have their first values
	standsIn func(*llvm.Function) *llvm.Function
	reply    *Call // of the stand-in that is running
	depth    int   // of that stand-in
	passed   []value
}

// Capture runs p, whose entry is callee or calls it. StandsIn returns the function without a body that
// a definition acts for, or nil.
func Capture(p *llvm.Program, config Config, callee *llvm.Function, standsIn func(*llvm.Function) *llvm.Function) Captured {
	c := &capture{
		machine:  newMachine(p, config),
		blocks:   map[*object]*llvm.Global{},
		settled:  map[*llvm.Global]map[int64]byte{},
		standsIn: standsIn,
	}
	c.start()
	for ; !c.done && c.steps < c.Steps; c.steps++ {
		if c.world == nil && c.function.Function == callee {
			c.freeze()
		}
		c.instr = c.block.Instrs[c.next]
		c.next++
		c.step(c.instr)
	}
	c.stop(OutOfSteps, "the run is too long")
	if c.world != nil {
		c.addChoices()
	}
	c.outcome.Stem, c.outcome.StemCalls = len(c.outcome.Choices), len(c.outcome.Calls)
	return Captured{c.world, c.outcome}
}

// freeze notes the state at the call.
func (c *capture) freeze() {
	c.world = &World{Memory: map[*llvm.Global]*Contents{}}
	for i, r := range c.function.Registers[:c.function.Params] {
		c.world.Arguments = append(c.world.Arguments, c.operand(c.registers[i], r.Type))
	}
	for _, g := range c.program.Globals {
		if o := c.globals[g]; o != nil && o.rest == given && g.Source != "" {
			c.note(g, o, &Contents{})
		}
	}
}

// operand returns a value of the world. What the run cannot depend on is 0.
func (c *capture) operand(v value, t llvm.Type) llvm.Operand {
	o := v.base
	switch {
	case v.isNumber():
		return llvm.Constant(t, v.n)
	case !v.hasObject():
	case o.origin.Global != nil:
		return llvm.Operand{Kind: llvm.IsGlobal, Type: t, Global: o.origin.Global, Value: v.n}
	case o.maker != nil && o.maker.Loan != nil:
		if loan := o.maker.Loan; c.blocks[o] == nil {
			c.blocks[o] = &llvm.Global{Name: loan.Name, Shape: loan.Element, Size: o.size, Constant: loan.ReadOnly}
			c.note(c.blocks[o], o, &Contents{Size: o.size, Block: true, Heap: loan.Freeable})
		}
		return llvm.Operand{Kind: llvm.IsGlobal, Type: t, Global: c.blocks[o], Value: v.n}
	}
	return llvm.Constant(t, lia.Num{})
}

// note adds an object with its pointers, and remembers its other bytes.
func (c *capture) note(g *llvm.Global, o *object, contents *Contents) {
	c.world.Memory[g], c.settled[g] = contents, map[int64]byte{}
	for at, cell := range o.touched {
		c.settled[g][at] = cell.bits
		if cell.whole && at >= 0 {
			w := o.wholes[cell.slot-1]
			contents.add(llvm.Datum{Offset: at, Value: c.operand(w.value, w.of)})
		}
	}
}

// addChoices moves the choices that are contents from the outcome into the world.
func (c *capture) addChoices() {
	homes := map[llvm.Origin]*llvm.Global{}
	for o, g := range c.blocks {
		homes[o.origin] = g
	}
	c.outcome.Choices = slices.DeleteFunc(c.outcome.Choices, func(choice Choice) bool {
		g := cmp.Or(choice.Origin.Global, homes[llvm.Origin{Instr: choice.Origin.Instr, Count: choice.Origin.Count}])
		if g != nil {
			c.addChoice(g, choice)
		}
		return g != nil
	})
	for _, contents := range c.world.Memory {
		if contents.Block {
			contents.Data = slices.DeleteFunc(contents.Data, func(d llvm.Datum) bool {
				return d.Value.Kind == llvm.IsConstant && d.Value.Value.IsZero()
			})
		}
		slices.SortFunc(contents.Data, func(a, b llvm.Datum) int { return cmp.Compare(a.Offset, b.Offset) })
	}
}

// addChoice gives a number to those of its bytes that have none.
func (c *capture) addChoice(g *llvm.Global, choice Choice) {
	if c.world.Memory[g] == nil {
		c.world.Memory[g], c.settled[g] = &Contents{}, map[int64]byte{}
	}
	var n lia.Num
	at, bytes := choice.Origin.Offset, c.settled[g]
	for i := range choice.Type.Size() {
		if _, isSettled := bytes[at+i]; !isSettled {
			bytes[at+i] = lowByte(choice.Value.Rsh(8 * int(i)))
		}
		n = n.Or(lia.Int(int64(bytes[at+i])).Lsh(8 * int(i)))
	}
	contents := c.world.Memory[g]
	if !contents.add(llvm.Datum{Offset: at, Value: llvm.Constant(choice.Type, wrap(n, choice.Type))}) {
		for i := at; i < at+choice.Type.Size(); i++ {
			contents.add(llvm.Datum{Offset: i, Value: llvm.Constant(llvm.Unsigned(8), lia.Int(int64(bytes[i])))})
		}
	}
}

// add adds a datum, unless it overlaps another.
func (c *Contents) add(d llvm.Datum) bool {
	overlaps := slices.ContainsFunc(c.Data, func(e llvm.Datum) bool {
		return d.Offset < e.Offset+e.Value.Type.Size() && e.Offset < d.Offset+d.Value.Type.Size()
	})
	if !overlaps {
		c.Data = append(c.Data, d)
	}
	return !overlaps
}

// step executes an instruction, and notes what it takes from a function without a body.
func (c *capture) step(in *llvm.Instr) {
	var unseen *llvm.Function
	switch isReplying := c.reply != nil && len(c.callers) == c.depth; {
	case isReplying && in.Op == llvm.Store:
		c.noteWrite(c.argument(0), c.operand(c.argument(1), in.Type))
	case isReplying && in.Op == llvm.Return:
		if len(in.Args) > 0 {
			c.reply.Value = c.operand(c.argument(0), in.Args[0].Type)
		}
		c.outcome.Calls = append(c.outcome.Calls, *c.reply)
		c.reply = nil
	case c.reply == nil && c.world != nil && in.Op == llvm.Call:
		unseen = c.noteCall(in)
	}
	c.execute(in)
	if unseen != nil && !c.done {
		call := Call{Function: unseen}
		if in.Dst != llvm.NoReg {
			call.Value = c.operand(c.registers[in.Dst], in.Type)
		}
		c.outcome.Calls = append(c.outcome.Calls, call)
	}
}

// noteCall begins the reply of a stand-in. It returns the callee if that has no body.
func (c *capture) noteCall(in *llvm.Instr) *llvm.Function {
	target := c.argument(0).base
	if target == nil || target.kind != code {
		return nil
	}
	f := target.function.Function
	if !f.HasBody() {
		return f
	}
	if original := c.standsIn(f); original != nil {
		c.reply = &Call{Function: original}
		c.depth = len(c.callers) + 1
		c.passed = nil
		for i := range in.Args[1:] {
			c.passed = append(c.passed, c.argument(i+1))
		}
	}
	return nil
}

func (c *capture) noteWrite(at value, v llvm.Operand) {
	i := slices.IndexFunc(c.passed, func(p value) bool { return p.hasObject() && p.base == at.base })
	if i >= 0 {
		offset, _ := at.n.Sub(c.passed[i].n).Int64()
		c.reply.Writes = append(c.reply.Writes, Write{Argument: i, Datum: llvm.Datum{Offset: offset, Value: v}})
	} else if at.hasObject() && at.base.origin.Global != nil {
		offset, _ := at.n.Int64()
		c.reply.Writes = append(c.reply.Writes, Write{Global: at.base.origin.Global, Datum: llvm.Datum{Offset: offset, Value: v}})
	}
}
