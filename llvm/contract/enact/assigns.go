package enact

import (
	"cmp"

	"halts/llvm"
	"halts/llvm/contract"
)

// To show that a function keeps "assigns p[0 .. n - 1]", the driver computes each range before the call and
// keeps it in globals of its own. Then each write of the function, and of all that it calls, gets a test: it
// must lie in one of those ranges, or go to memory that was made after the call began. The ranges are those
// of the state before the call, as ACSL asks, even if the function changes p or n.
//
// Ranges and writes are counted in bits, since two bit-fields may share a byte. One write may also run through
// several ranges and the padding behind them, as the copy of a structure does under "assigns p->a, p->b".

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

// bitsOf returns the bits of a part of an assigns clause, counted from its first byte. If it has none, the
// code leaves for empty.
func (c *coder) bitsOf(e *contract.Expr, empty *llvm.Block) (start, end llvm.Operand) {
	start, size := c.span(target(e), empty)
	if e.Member.Width > 0 {
		return start, number(int64(e.Member.Shift + e.Member.Width))
	}
	return start, c.inBits(size)
}

func (c *coder) inBits(bytes llvm.Operand) llvm.Operand {
	return c.arithmetic(llvm.Mul, bytes, number(8))
}

// paddingBehind returns how many bits behind a part of an assigns clause belong to no member.
func paddingBehind(e *contract.Expr) int64 {
	if e.Op == contract.Range && e.Args[0].Shape.Kind == llvm.ArrayShape &&
		e.Args[2].Same(contract.Int(e.Args[0].Shape.Size/stride(e)-1)) {
		e = e.Args[0]
	}
	if e.Op != contract.Field || e.Args[0].Shape.Kind != llvm.StructShape {
		return 0
	}
	record := e.Args[0]
	_, end := bitsOfMember(e.Member)
	next := 8*record.Shape.Size + paddingBehind(record)
	for _, m := range record.Shape.Members {
		if first, last := bitsOfMember(m); first >= end || last > end {
			next = min(next, first)
		}
	}
	return max(next-end, 0)
}

func bitsOfMember(m llvm.Member) (first, end int64) {
	first = 8*m.Offset + int64(m.Shift)
	return first, first + cmp.Or(int64(m.Width), 8*m.Shape.Size)
}

// allowance is a part of an assigns clause: the bits from first up to end, behind a pointer.
type allowance struct {
	start, end     llvm.Operand // the addresses of the globals that hold them
	first, padding int64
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
	var allowances []allowance
	for _, e := range d.contract.Assigns {
		a := allowance{d.keep(d.null()), d.keep(number(0)), int64(e.Member.Shift), paddingBehind(e)}
		d.part(func(empty *llvm.Block) {
			start, end := d.bitsOf(e, empty)
			d.store(a.start, start)
			d.store(a.end, end)
		})
		allowances = append(allowances, a)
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
	writes := func(in *llvm.Instr) bool {
		return !in.Shadow && (in.Op == llvm.Store || in.Op == llvm.MemCopy || in.Op == llvm.MemSet)
	}
	for _, f := range d.reach.Functions {
		d.unit.insert(f, writes, func(c *coder, in *llvm.Instr, keep func()) {
			if !f.Model {
				check = Check{Pos: in.Pos, Function: f, Subject: "the write", Clause: "the assigns of " + d.function.Source}
			}
			c.check(check, func(no *llvm.Block) { c.testWrite(in, allowances, no) })
			keep()
		})
	}
}

// testWrite leaves for no unless a write is to the function's own memory, or lies in the allowances.
func (c *coder) testWrite(in *llvm.Instr, allowances []allowance, no *llvm.Block) {
	at := in.Args[0]
	first, end := c.bitsWritten(in)
	c.part(func(allowed *llvm.Block) {
		c.unless(c.ask(llvm.Outlives, at), allowed)
		c.compare(llvm.Less, first, end, allowed)
		for _, a := range allowances {
			c.not(func(outside *llvm.Block) { c.compare(llvm.LessEqual, end, c.endOf(a, at, first, outside), outside) }, allowed)
		}
		if len(allowances) > 1 {
			c.testPieces(at, first, end, allowances, allowed)
		}
		c.jump(no, c.f.NewBlock())
	})
}

// bitsWritten returns the bits that a Store, a MemCopy or a MemSet changes, counted from its address.
func (c *coder) bitsWritten(in *llvm.Instr) (first, end llvm.Operand) {
	if field, is := in.Place.(llvm.BitField); is {
		return number(int64(field.Shift)), number(int64(field.Shift + field.Width))
	} else if in.Op == llvm.Store {
		return number(0), number(8 * in.Type.Size())
	}
	return number(0), c.inBits(c.widen(in.Args[2]))
}

// endOf returns where an allowance ends, in bits from at. It leaves for outside unless that holds the given bit.
func (c *coder) endOf(a allowance, at, bit llvm.Operand, outside *llvm.Block) llvm.Operand {
	start := c.load(c.pointer(), a.start)
	c.unless(c.ask(llvm.SameBlock, at, start), outside)
	gap := c.inBits(c.distance(start, at))
	end := c.arithmetic(llvm.Add, gap, c.load(whole, a.end))
	c.compare(llvm.LessEqual, c.arithmetic(llvm.Add, gap, number(a.first)), bit, outside)
	c.compare(llvm.Less, bit, end, outside)
	return end
}

// testPieces leaves for allowed if a chain of allowances, each with its padding, reaches over some bits.
func (c *coder) testPieces(at, first, end llvm.Operand, allowances []allowance, allowed *llvm.Block) {
	reached := c.variable(first)
	c.loop(func(stuck *llvm.Block) {
		before := c.variable(reached)
		for _, a := range allowances {
			c.part(func(outside *llvm.Block) {
				c.set(reached, c.arithmetic(llvm.Add, c.endOf(a, at, reached, outside), number(a.padding)))
				c.compare(llvm.Less, reached, end, allowed)
			})
		}
		c.compare(llvm.Less, before, reached, stuck)
	})
}
