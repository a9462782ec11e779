package enact

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// The states of the analysis have only linear facts, so they forget that the size of a block is rows * width.
// The driver keeps the three numbers in globals, and says it again before each product that the function
// computes:
//
//	at = row * width;        assume(kept_rows * kept_width == kept_size); at = row * width;
//
// The assumption drops no run, since the three start as 0 and are only ever set together.

func isProduct(e *contract.Expr) bool {
	return e.Op == contract.Mul && e.Args[0].Op != contract.Number && e.Args[1].Op != contract.Number
}

func (d *driver) hasProducts() bool {
	return slices.ContainsFunc(d.facts, func(f fact) bool { return f.family == nil && f.Has(isProduct) })
}

// maxProducts is how many products are kept.
const maxProducts = 3

func (d *driver) makeStateWithProducts() {
	if !d.hasProducts() {
		d.makeState()
		return
	}
	var kept [maxProducts][3]llvm.Operand
	for i := range kept {
		kept[i] = [3]llvm.Operand{d.keep(number(0)), d.keep(number(0)), d.keep(number(0))}
	}
	used := 0
	d.noteProduct = func(a, b, product llvm.Operand) {
		if used < maxProducts {
			for i, v := range [3]llvm.Operand{a, b, product} {
				d.store(kept[used][i], v)
			}
			used++
		}
	}
	d.makeState()
	d.noteProduct = nil
	multiplies := func(in *llvm.Instr) bool {
		return in.Op == llvm.Mul && in.Args[0].Kind == llvm.IsRegister && in.Args[1].Kind == llvm.IsRegister
	}
	for _, f := range d.reach.Functions {
		d.unit.insert(f, multiplies, func(c *coder, _ *llvm.Instr, keep func()) {
			for _, at := range kept[:used] {
				c.assume(llvm.Equal, c.arithmetic(llvm.Mul, c.load(whole, at[0]), c.load(whole, at[1])), c.load(whole, at[2]))
			}
			keep()
		})
	}
}
