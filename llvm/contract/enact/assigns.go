package enact

import (
	"halts/llvm"
	"halts/llvm/contract"
)

// To show that a function keeps "assigns p[0 .. n - 1]", the driver computes each range before the call and
// keeps it in globals of its own. Then each write of the function, and of all that it calls, gets a test: it
// must lie in one of those ranges, or go to memory that was made after the call began. The ranges are those
// of the state before the call, as ACSL asks, even if the function changes p or n.

// target returns a part of an assigns clause as a range, or as a pointer to one element.
func target(e *contract.Expr) *contract.Expr {
	switch {
	case e.Op == contract.Range:
		return e
	case e.Op == contract.Deref:
		return e.Args[0]
	}
	return &contract.Expr{
		Op:    contract.AddressOf,
		Args:  []*contract.Expr{e},
		Shape: &llvm.Shape{Kind: llvm.PointerShape, Elem: e.Shape},
	}
}

// keep returns the address of a new global that holds v.
func (c *coder) keep(v llvm.Operand) llvm.Operand {
	g := &llvm.Global{
		Name:   c.f.Name + " keeps " + number(int64(len(c.unit.Globals))).Value.String(),
		Size:   v.Type.Size(),
		Static: true,
	}
	c.unit.Globals = append(c.unit.Globals, g)
	at := llvm.Operand{Kind: llvm.IsGlobal, Type: c.pointer(), Global: g}
	c.store(at, v)
	return at
}

// checkAssigns makes a driver note what its function may write, and holds each write against that.
func (d *driver) checkAssigns() {
	check := Check{Pos: d.contract.Pos, Function: d.function, Subject: d.function.Source, Clause: "its assigns"}
	var starts, sizes []llvm.Operand
	for _, e := range d.contract.Assigns {
		starts, sizes = append(starts, d.keep(d.null())), append(sizes, d.keep(number(0)))
		d.part(func(empty *llvm.Block) {
			start, size := d.span(target(e), empty)
			d.store(starts[len(starts)-1], start)
			d.store(sizes[len(sizes)-1], size)
		})
	}
	if d.reach.Unseen {
		d.refuse("it calls a function that has neither a body nor an assigns")
	}
	if d.err != nil {
		check.Clause += ": " + d.err.Error()
		d.unit.Unchecked = append(d.unit.Unchecked, check)
		d.err = nil
		return
	}
	writes := func(in *llvm.Instr) bool { return in.Op == llvm.Store || in.Op == llvm.MemCopy || in.Op == llvm.MemSet }
	for _, f := range d.reach.Functions {
		d.unit.insert(f, writes, func(c *coder, in *llvm.Instr, keep func()) {
			if !f.Model {
				check = Check{Pos: in.Pos, Function: f, Subject: "the write", Clause: "the assigns of " + d.function.Source}
			}
			c.check(check, func(no *llvm.Block) { c.testWrite(in, starts, sizes, no) })
			keep()
		})
	}
}

// testWrite leaves for no unless a write is to the function's own memory, or lies in one of the kept ranges.
func (c *coder) testWrite(in *llvm.Instr, starts, sizes []llvm.Operand, no *llvm.Block) {
	at, size := in.Args[0], number(in.Type.Size())
	if in.Op != llvm.Store {
		size = c.widen(in.Args[2])
	}
	c.part(func(allowed *llvm.Block) {
		c.unless(c.ask(llvm.Outlives, at), allowed)
		c.compare(llvm.Less, number(0), size, allowed)
		for i := range starts {
			c.not(func(outside *llvm.Block) {
				start := c.load(c.pointer(), starts[i])
				c.unless(c.ask(llvm.SameBlock, at, start), outside)
				gap := c.distance(at, start)
				c.compare(llvm.LessEqual, number(0), gap, outside)
				c.compare(llvm.LessEqual, c.arithmetic(llvm.Add, gap, size), c.load(whole, sizes[i]), outside)
			}, allowed)
		}
		c.jump(no, c.f.NewBlock())
	})
}
