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
// The assumption is always true, since the three start as 0 and are only ever set together.
func (p *Program) Reminded(ints llvm.Ints) *Program { return p.withProducts(ints, remind) }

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

func remind(f *llvm.Function) bool {
	products := productsOf(f)
	before := map[*llvm.Instr][]*llvm.Instr{}
	var start []*llvm.Instr
	for i, first := range products[:min(len(products)-1, maxReminders)] {
		t := first.Type
		a, b, c, again, holds := f.NewRegister("", t), f.NewRegister("", t), f.NewRegister("", t), f.NewRegister("", t), f.NewRegister("", llvm.Bool)
		set := func(r llvm.Reg, v llvm.Operand) *llvm.Instr {
			return &llvm.Instr{Op: llvm.Copy, Type: t, Dst: r, Args: []llvm.Operand{v}}
		}
		multiply := func(r llvm.Reg) *llvm.Instr {
			return &llvm.Instr{Op: llvm.Mul, Type: t, Dst: r, Args: []llvm.Operand{f.Use(a), f.Use(b)}, NoWrap: first.NoWrap, Speculative: first.Speculative}
		}
		zero := llvm.Constant(t, lia.Num{})
		start = append(start, set(a, zero), set(b, zero), set(c, zero))
		before[first] = append(before[first], set(a, first.Args[0]), set(b, first.Args[1]), multiply(c))
		for _, later := range products[i+1:] {
			before[later] = append(before[later], multiply(again), &llvm.Instr{Op: llvm.Equal, Type: llvm.Bool, Dst: holds, Args: []llvm.Operand{f.Use(again), f.Use(c)}},
				&llvm.Instr{Op: llvm.Assume, Dst: llvm.NoReg, Args: []llvm.Operand{f.Use(holds)}})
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
