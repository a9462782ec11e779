package shrink

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// Linearised returns a program with the runs of p, in which products of variables are variables
// themselves (monomial.go), or nil if it would be the same.
func (p *Program) Linearised(ints llvm.Ints) *Program {
	return p.withProducts(ints, func(f *llvm.Function) bool { return linearise(f, ints) })
}

// Reduced returns a program with the runs of p, without the polynomials that always equal a variable plus
// a constant (identity.go), or nil if it would be the same.
func (p *Program) Reduced(ints llvm.Ints) *Program {
	return p.withProducts(ints, func(f *llvm.Function) bool { return reduce(f, ints) })
}

// Reminded returns a program with the runs of p, or nil if it would be the same. A merge forgets that
// the size of a matrix is rows * width, so the program says it again before it computes row * width:
//
//	size = rows * width;        a = rows; b = width; c = size = rows * width;
//	...                         ...
//	at = row * width;           assume(a * b == c); at = row * width;
//
// The assumption is always true, since the three start as 0 and are only ever set together. They are so
// wide that their product cannot wrap, which lets a state remember that size has not wrapped either.
func (p *Program) Reminded(ints llvm.Ints) *Program { return p.withProducts(ints, remind) }

// withProducts applies a change to a copy of each function that has a product. It returns nil if none has
// changed.
func (p *Program) withProducts(ints llvm.Ints, change func(*llvm.Function) bool) *Program {
	hasProduct := func(f *llvm.Function) bool { return !f.Model && len(productsOf(f)) > 0 }
	if !slices.ContainsFunc(p.Functions, hasProduct) {
		return nil
	}
	c, changed := clone(p.Program, p.Entries), false
	c.Library, c.open = p.Library, p.open
	for _, f := range c.Functions {
		changed = hasProduct(f) && change(f) || changed
	}
	if !changed {
		return nil
	}
	c.derive(p, ints)
	return c
}

// productsOf returns the multiplications of two registers, in the order of their blocks.
func productsOf(f *llvm.Function) (all []*llvm.Instr) {
	for in := range f.Instructions {
		if isProduct(in) {
			all = append(all, in)
		}
	}
	return all
}

func isProduct(in *llvm.Instr) bool {
	return in.Op == llvm.Mul && !in.Checked && in.Args[0].Kind == llvm.IsRegister && in.Args[1].Kind == llvm.IsRegister
}

// maxReminders is how many of a function's first products are said again.
const maxReminders = 2

// remind says the first products of f again before each later one, and reports whether there are such.
func remind(f *llvm.Function) bool {
	products := productsOf(f)
	before := map[*llvm.Instr][]*llvm.Instr{}
	var start []*llvm.Instr
	for i, first := range products[:min(len(products)-1, maxReminders)] {
		r := newReminder(f, first)
		start = append(start, r.clear()...)
		before[first] = append(before[first], r.note()...)
		for _, later := range products[i+1:] {
			before[later] = append(before[later], r.assume()...)
		}
	}
	for _, b := range f.Blocks {
		code := start
		for _, in := range b.Instrs {
			code = append(append(code, before[in]...), in)
		}
		b.Instrs, start = code, nil
	}
	return len(products) > 1
}

// reminder writes the code for one product. It keeps a * b == c true all through the function.
type reminder struct {
	f            *llvm.Function
	product      *llvm.Instr
	wide         llvm.Type
	a, b, c      llvm.Reg
	again, holds llvm.Reg // the temporaries of the assumption
}

func newReminder(f *llvm.Function, product *llvm.Instr) reminder {
	wide := llvm.Signed(2*int(product.Type.Bits) + 2)
	number := func() llvm.Reg { return f.NewRegister("", wide) }
	return reminder{f, product, wide, number(), number(), number(), number(), f.NewRegister("", llvm.Bool)}
}

func (r reminder) clear() []*llvm.Instr {
	zero := llvm.Constant(r.wide, lia.Num{})
	return []*llvm.Instr{r.set(r.a, zero), r.set(r.b, zero), r.set(r.c, zero)}
}

func (r reminder) note() []*llvm.Instr {
	return []*llvm.Instr{r.set(r.a, r.product.Args[0]), r.set(r.b, r.product.Args[1]), r.multiply(r.c)}
}

func (r reminder) assume() []*llvm.Instr {
	return []*llvm.Instr{
		r.multiply(r.again),
		{Op: llvm.Equal, Type: llvm.Bool, Dst: r.holds, Args: []llvm.Operand{r.f.Use(r.again), r.f.Use(r.c)}},
		{Op: llvm.Assume, Dst: llvm.NoReg, Args: []llvm.Operand{r.f.Use(r.holds)}},
	}
}

func (r reminder) set(to llvm.Reg, v llvm.Operand) *llvm.Instr {
	return &llvm.Instr{Op: llvm.Convert, Type: r.wide, Dst: to, Args: []llvm.Operand{v}}
}

func (r reminder) multiply(to llvm.Reg) *llvm.Instr {
	return &llvm.Instr{Op: llvm.Mul, Type: r.wide, NoWrap: true, Dst: to, Args: []llvm.Operand{r.f.Use(r.a), r.f.Use(r.b)}}
}
