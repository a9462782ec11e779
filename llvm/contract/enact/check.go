package enact

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// Checked returns p with a test of each requires before every call of its function. Code that we do not
// see may call the entries, which take their contracts for granted.
func Checked(p *llvm.Program, contracts []*contract.Contract, entries []*llvm.Function) *Program {
	byName := map[string]*contract.Contract{}
	for _, k := range contracts {
		byName[k.Function.Name] = k
	}
	contractOf := func(f *llvm.Function) *contract.Contract {
		if f == nil {
			return nil
		}
		return byName[unstubbed(f)]
	}
	u := Plain(p).extend()
	u.noteAddresses(contractOf, entries)
	u.detach()
	for _, f := range slices.Clone(u.Functions) {
		if unstubbed(f) != f.Name {
			continue
		}
		u.insert(f, func(in *llvm.Instr) bool { return contractOf(in.Callee()) != nil }, func(c *coder, in *llvm.Instr, keep func()) {
			k := contractOf(in.Callee())
			c.arguments = in.Args[1:]
			for _, clause := range k.Requires {
				if k.Function.ByAddress {
					c.refuse("it takes or returns a structure by value")
				}
				c.check(Check{in.Pos, f, "the call of " + k.Function.Source, "requires " + clause.String()}, func(no *llvm.Block) { c.test(clause.Expr, no) })
			}
			keep()
		})
	}
	return u.Program
}

// noteAddresses lists the functions with contracts that may be called where no check can stand.
func (u *unit) noteAddresses(contractOf func(*llvm.Function) *contract.Contract, entries []*llvm.Function) {
	callees, callsPointer, told := map[*llvm.Operand]bool{}, false, map[*llvm.Function]bool{}
	for _, f := range u.Functions {
		for in := range f.Instructions {
			if in.Op == llvm.Call {
				callees[&in.Args[0]], callsPointer = true, callsPointer || in.Callee() == nil
			}
		}
	}
	u.EachOperand(func(v *llvm.Operand) {
		f := v.Function
		if k := contractOf(f); k != nil && len(k.Requires) > 0 && !callees[v] && !told[f] && (callsPointer || !slices.Contains(entries, f)) {
			told[f] = true
			u.Unchecked = append(u.Unchecked, Check{k.Pos, f, "a call of " + f.Source, "its requires: it may be called through a pointer"})
		}
	})
}

// target returns a part of an assigns clause as a range, or as a pointer to one element.
func target(e *contract.Expr) *contract.Expr {
	switch {
	case e.Op == contract.Range:
		return e
	case e.Op == contract.Deref:
		return e.Args[0]
	}
	return &contract.Expr{Op: contract.AddressOf, Args: []*contract.Expr{e}, Shape: &llvm.Shape{Kind: llvm.PointerShape, Elem: e.Shape}}
}

// keep returns the address of a new global that holds v.
func (c *coder) keep(v llvm.Operand) llvm.Operand {
	g := &llvm.Global{Name: c.f.Name + " keeps " + number(int64(len(c.unit.Globals))).Value.String(), Size: v.Type.Size(), Static: true}
	c.unit.Globals = append(c.unit.Globals, g)
	at := llvm.Operand{Kind: llvm.IsGlobal, Type: c.pointer(), Global: g}
	c.store(at, v)
	return at
}

// checkAssigns makes a driver note what its function may write, and holds each write against that.
func (d *driver) checkAssigns() {
	check := Check{d.contract.Pos, d.function, d.function.Source, "its assigns"}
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
		d.unit.Unchecked, d.err = append(d.unit.Unchecked, check), nil
		return
	}
	writes := func(in *llvm.Instr) bool { return in.Op == llvm.Store || in.Op == llvm.MemCopy || in.Op == llvm.MemSet }
	for _, f := range d.reach.Functions {
		d.unit.insert(f, writes, func(c *coder, in *llvm.Instr, keep func()) {
			if !f.Model {
				check.Pos, check.Function, check.Subject, check.Clause = in.Pos, f, "the write", "the assigns of "+d.function.Source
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
