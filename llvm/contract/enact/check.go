package enact

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// Callers tells who may call a function, beside the code that we see.
type Callers struct {
	Entries []*llvm.Function // they take their contracts for granted
	// Unseen reports whether code without a body may call a function whose address it has got.
	Unseen func(*llvm.Function) bool
}

// Checked returns p with a test of each requires before every call of its function. Before a call
// through a pointer stand the tests of all functions whose addresses are taken, each for the runs in which
// the pointer is that address.
func Checked(p *llvm.Program, contracts []*contract.Contract, callers Callers) *Program {
	byName := map[string]*contract.Contract{}
	for _, k := range contracts {
		byName[k.Function.Name] = k
	}
	u := Plain(p).extend()
	taken := u.takenOf(contracts, callers)
	u.detach()
	isChecked := func(in *llvm.Instr) bool {
		return in.Callee() != nil && byName[unstubbed(in.Callee())] != nil || in.Op == llvm.Call && in.Callee() == nil && len(taken) > 0
	}
	for _, f := range slices.Clone(u.Functions) {
		if unstubbed(f) != f.Name {
			continue
		}
		u.insert(f, isChecked, func(c *coder, in *llvm.Instr, keep func()) {
			if c.arguments = in.Args[1:]; in.Callee() != nil {
				c.checkCall(in, byName[unstubbed(in.Callee())])
			} else {
				c.checkTargets(in, taken)
			}
			keep()
		})
	}
	u.vouch(contracts, isQuestion)
	return u.Program
}

func (c *coder) checkCall(in *llvm.Instr, k *contract.Contract) {
	for _, clause := range k.Requires {
		if k.Function.ByAddress {
			c.refuse("it takes or returns a structure by value")
		}
		check := Check{Pos: in.Pos, Function: c.f, Subject: "the call of " + k.Function.Source, Clause: "requires " + clause.String(), Callee: k.Function, Condition: clause.Expr}
		c.check(check, func(no *llvm.Block) { c.test(clause.Expr, no) })
	}
}

func (c *coder) checkTargets(in *llvm.Instr, taken []*contract.Contract) {
	for _, k := range taken {
		c.part(func(other *llvm.Block) {
			address := llvm.Operand{Kind: llvm.IsFunction, Type: c.pointer(), Function: c.unit.Function(k.Function)}
			c.compare(llvm.Equal, in.Args[0], address, other)
			if fits(in, k.Function) {
				c.checkCall(in, k)
				return
			}
			check := Check{Pos: in.Pos, Function: c.f, Subject: "the call of " + k.Function.Source, Clause: "its requires, since it has another type"}
			c.check(check, func(no *llvm.Block) { c.unless(c.arbitrary(llvm.Bool), no) })
		})
	}
}

// fits reports whether a call gives f its parameters, with pointers where it takes pointers.
func fits(call *llvm.Instr, f *llvm.Function) bool {
	for i := 0; f.Shape != nil && !f.ByAddress && i < len(f.Shape.Members); i++ {
		if i+1 >= len(call.Args) || (f.Shape.Members[i].Shape.Kind == llvm.PointerShape) != (call.Args[i+1].Type.Kind == llvm.Pointer) {
			return false
		}
	}
	return true
}

// takenOf returns the contracts that require something of a function whose address is taken. Where
// such a function may be called and no check can stand, it is listed as unchecked.
func (u *unit) takenOf(contracts []*contract.Contract, callers Callers) (taken []*contract.Contract) {
	callees, isTaken, callsPointer := map[*llvm.Operand]bool{}, map[*llvm.Function]bool{}, false
	for _, f := range u.Functions {
		for in := range f.Instructions {
			if in.Op == llvm.Call {
				callees[&in.Args[0]], callsPointer = true, callsPointer || in.Callee() == nil
			}
		}
	}
	u.EachOperand(func(v *llvm.Operand) { isTaken[v.Function] = isTaken[v.Function] || !callees[v] })
	for _, k := range contracts {
		f, why := k.Function, ""
		switch {
		case !isTaken[f] || len(k.Requires) == 0:
			continue
		case !slices.Contains(callers.Entries, f) && callers.Unseen(f):
			why = "code without a body may call it through a pointer"
		case callsPointer && !f.HasBody() && frees(k): // no stub stands at such a call
			why = "it may free memory, and be called through a pointer"
		}
		if taken = append(taken, k); why != "" {
			u.Unchecked = append(u.Unchecked, Check{Pos: k.Pos, Function: f, Subject: "a call of " + f.Source, Clause: "its requires: " + why})
		}
	}
	return taken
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
