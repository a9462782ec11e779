package enact

import (
	"errors"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
)

// Driver is a program whose Entry makes every state that meets a contract, and calls the function.
// For "requires \valid(p + (0 .. n - 1)); requires n > 0;" it is:
//
//	n = any();  p = lend(n * sizeof *p);  assume(n > 0);  f(p, n);
//
// It may make more states than those, but never fewer, so a proof of the driver holds for every caller that
// keeps the contract. A fault refutes only if the driver is Exact. A pointer of which the contract says
// nothing is of unknown origin.
type Driver struct {
	*Program
	Entry *llvm.Function
	// Exact says that each run meets the contract, which promises no more memory than the run has.
	Exact bool
	// Lazy says that linked data is made on demand, which only the graphs understand.
	Lazy bool
	// Origins has for each loan the first condition that makes it valid.
	Origins map[*llvm.Loan]*contract.Expr
	// Unsteady names the blocks that a write to another may change.
	Unsteady []string
}

// driver writes a Driver.
type driver struct {
	*Driver
	*coder
	reading
	contract *contract.Contract
	function *llvm.Function
	reach    Reach
	blocks   []*block
	kept     map[int]llvm.Operand // the globals that hold parameters, for the code of lazy.go
	inside   bool                 // that code is being written
}

// Drive returns the driver for the function of a contract. With keeps, it also checks the assigns and the ensures.
func (p *Program) Drive(k *contract.Contract, keeps bool) (*Driver, error) {
	if k.Function.ByAddress || k.Function.Variadic {
		return nil, errors.New("it takes a structure by value, or any number of arguments")
	}
	u := p.extend()
	d := &driver{
		Driver:   &Driver{Program: u.Program, Origins: map[*llvm.Loan]*contract.Expr{}},
		contract: k,
		kept:     map[int]llvm.Operand{},
	}
	for _, clause := range k.Requires {
		d.reading.read(clause.Expr, nil, nil)
	}
	d.splitByNull()
	d.findBlocks()
	d.families = slices.DeleteFunc(d.families, func(f *family) bool { return d.holder(f) == nil })
	d.Lazy = slices.ContainsFunc(d.families, d.isLazy)
	if d.Lazy || d.hasProducts() || keeps && k.HasAssigns {
		u.detach()
	}
	d.function = u.Function(k.Function)
	var ensures []contract.Clause
	if keeps {
		ensures = k.Ensures
	}
	d.reach = ReachOf(d.function, u.globalsIn(ensures)...) // a write through a loan may change those too
	d.coder = u.define(k.Function.Source, k.Function.Pos, llvm.Type{})
	d.own, d.Entry = true, d.f
	d.protectHolders()
	if err := errors.Join(d.relateBlocks(), d.checkHolders()); err != nil {
		return nil, err
	}
	d.makeStateWithProducts()
	if d.err != nil {
		return nil, d.err
	}
	if keeps && k.HasAssigns {
		d.checkAssigns()
	}
	if d.Lazy {
		d.makeOnDemand()
		d.withdrawVouchers()
	}
	d.callFunction(ensures)
	for _, b := range d.blocks {
		if b.Unsteady {
			d.Unsteady = append(d.Unsteady, b.Name)
		}
	}
	d.Exact = !d.inexact
	return d.Driver, d.err
}

// makeState chooses the arguments, builds the blocks, and then drops the runs that break the other facts.
func (d *driver) makeState() {
	for _, r := range d.function.Registers[:d.function.Params] {
		if r.Type.Kind == llvm.Pointer {
			d.arguments = append(d.arguments, d.arbitrary(r.Type))
		} else {
			d.arguments = append(d.arguments, d.input(r.Type, r.Name))
		}
	}
	d.chooseLengths(nil)
	for _, b := range d.blocks {
		if b.family == nil {
			d.build(b)
		}
	}
	for _, f := range d.families {
		d.buildFamily(f)
	}
	d.assumeFacts(nil)
}

// callFunction writes the call, and the tests of some ensures behind it.
func (d *driver) callFunction(ensures []contract.Clause) {
	clear(d.known)
	d.own = false
	d.remember(ensures)
	d.result = d.call(d.function, d.arguments...)
	for _, clause := range ensures {
		check := Check{Pos: clause.Pos, Function: d.function, Subject: d.function.Source, Clause: "ensures " + clause.String()}
		d.check(check, func(no *llvm.Block) { d.test(clause.Expr, no) })
	}
	d.leave()
}

// chooseLengths gives each string a length. Its other bytes are arbitrary, so it may also be shorter.
func (d *driver) chooseLengths(in *family) {
	for _, b := range d.blocks {
		if x := b.extents[0]; b.family == in && x.isString() {
			length := contract.Apply(contract.Strlen, x.Args[0])
			d.known[length.String()] = d.widen(d.input(llvm.Unsigned(int(d.pointer().Bits)), length.String()))
			d.inexact = d.inexact || slices.ContainsFunc(d.facts, func(f fact) bool {
				return !f.holdsIfShorter(length)
			})
		}
	}
}

// holdsIfShorter reports whether a fact asks no more of a string that ends before its chosen length.
func (f fact) holdsIfShorter(length *contract.Expr) bool {
	mentions := func(e *contract.Expr) bool { return e.Has(length.Same) }
	if slices.ContainsFunc(f.guards, mentions) || f.Op < contract.Valid && mentions(f.Expr) {
		return false
	}
	return !slices.ContainsFunc(f.Args, func(e *contract.Expr) bool {
		if e.Op == contract.Range {
			return mentions(e.Args[0]) || mentions(e.Args[1]) || !growsWith(e.Args[2], length)
		}
		return mentions(e)
	})
}

// growsWith reports whether a number surely does not fall when one of its terms rises.
func growsWith(e, term *contract.Expr) bool {
	isFactor := func(e *contract.Expr) bool { return e.Op == contract.Number && e.Value.Sign() > 0 }
	switch {
	case e.Same(term) || !e.Has(term.Same):
		return true
	case e.Op == contract.Add:
		return growsWith(e.Args[0], term) && growsWith(e.Args[1], term)
	case e.Op == contract.Sub:
		return growsWith(e.Args[0], term) && !e.Args[1].Has(term.Same)
	case e.Op == contract.Mul && isFactor(e.Args[0]):
		return growsWith(e.Args[1], term)
	}
	return (e.Op == contract.Mul || e.Op == contract.Div) && isFactor(e.Args[1]) && growsWith(e.Args[0], term)
}

// assumeFacts drops the runs that break a fact about numbers and pointers.
func (d *driver) assumeFacts(in *family) {
	for _, f := range d.facts {
		if f.family != in || isAboutMemory(f.Expr) || f.saysOtherBlock() || !d.isAtHand(in, append(f.guards, f.Expr)...) {
			continue
		}
		d.part(func(end *llvm.Block) {
			d.testAll(f.guards, end)
			d.demand(func(no *llvm.Block) { d.test(f.Expr, no) })
		})
	}
}

// needs builds the blocks that the terms go through, other than b.
func (d *driver) needs(b *block, terms ...*contract.Expr) {
	for _, term := range terms {
		for e := range term.All {
			for _, other := range []*block{d.blockOf(e), d.holderOfEnd(e)} {
				if other != nil && other != b && other.family == nil && !d.inside {
					d.build(other)
				}
			}
		}
	}
}

// build makes a block that belongs to no family, once.
func (d *driver) build(b *block) {
	if b.stage == 1 {
		d.refuse("the size of %s depends on itself", b.Name)
	}
	if b.stage > 0 {
		return
	}
	b.stage = 1
	for _, x := range b.extents {
		d.needs(b, append(x.guards, x.Expr)...)
	}
	for _, end := range b.ends {
		d.needs(b, end.Expr)
	}
	d.lend(b, func(v llvm.Operand) { d.assign(b.root, v) }, nil)
	b.stage = 2
}

// assign gives a value to a parameter or a place.
func (d *driver) assign(root *contract.Expr, v llvm.Operand) {
	if root.Op == contract.Parameter {
		d.set(d.arguments[root.Index], v)
	} else {
		d.store(d.address(root), v)
	}
}

// lend makes a block if its guards hold, and lets assign put it in its place. Then more goes on with it.
func (d *driver) lend(b *block, assign func(llvm.Operand), more func(base llvm.Operand)) {
	first := b.extents[0]
	d.part(func(absent *llvm.Block) {
		d.choose(b, assign, absent)
		start := d.value(first.start)
		base := d.emit(llvm.Instr{Op: llvm.Malloc, Type: d.pointer(), Loan: b.Loan, Name: b.Name}, number(0))
		pointer := d.offset(base, d.arithmetic(llvm.Sub, number(0), start), 1)
		if first.start.Op == contract.Number {
			pointer = d.offset(base, llvm.Constant(whole, first.start.Value.Neg()), 1)
		}
		assign(pointer)
		for _, end := range b.ends {
			d.assign(end.Expr, d.offset(pointer, d.input(llvm.Signed(int(d.pointer().Bits)), "the bytes up to "+end.String()), 1))
		}
		size := d.variable(d.arithmetic(llvm.Sub, d.value(first.end), start))
		d.resize(base, size)
		if first.isString() {
			d.store(d.offset(base, d.arithmetic(llvm.Sub, size, number(1)), 1), llvm.Constant(llvm.Signed(8), lia.Num{}))
		}
		for _, x := range b.extents[1:] {
			d.grow(x, base, start, size)
		}
		if d.reach.Unseen || d.reach.Vouches && !d.Lazy { // a pointer of unknown origin may lead into it
			d.arbitrary(llvm.Bool, base)
		}
		if more != nil {
			more(base)
		}
	})
}

// choose leaves for absent unless the guards of a block hold. If one says that the pointer is not some
// other, such as null, then it may be just that.
func (d *driver) choose(b *block, assign func(llvm.Operand), absent *llvm.Block) {
	for _, guard := range b.extents[0].guards {
		other := b.otherThan(guard)
		if other == nil && d.isOfEachNode(b.family, guard) && !b.root.Same(b.family.member) {
			continue
		}
		if other == nil || d.inside && other.Op == contract.Null { // two reads of one link must agree on that
			d.test(guard, absent)
			continue
		}
		d.part(func(differs *llvm.Block) {
			d.unless(d.input(llvm.Bool, "whether "+b.root.String()+" is "+other.String()), differs)
			assign(d.value(other))
			d.jump(absent, d.f.NewBlock())
		})
	}
}

// resize gives a loan its size, which like that of any object fits a ptrdiff_t.
func (d *driver) resize(base, size llvm.Operand) {
	d.assume(llvm.LessEqual, size, llvm.Constant(whole, llvm.Signed(int(d.pointer().Bits)).Max()))
	d.ask(llvm.Resize, base, size)
}

// grow adds a range to a block, if it begins in the block or at its end.
func (d *driver) grow(x extent, base, start, size llvm.Operand) {
	if x.isString() || x.Op == contract.Freeable {
		return
	}
	d.part(func(end *llvm.Block) {
		d.testAll(x.guards, end)
		from := d.arithmetic(llvm.Sub, d.value(x.start), start)
		to := d.arithmetic(llvm.Sub, d.value(x.end), start)
		d.compare(llvm.LessEqual, from, size, end)
		d.compare(llvm.LessEqual, size, to, end)
		d.set(size, to)
		d.resize(base, size)
	})
}
