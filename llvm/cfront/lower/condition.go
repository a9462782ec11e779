package lower

import (
	"halts/llvm"
	"halts/llvm/cfront/typed"
)

// condition ends the current block with a branch on e.
//
// The operators &&, || and ! become branches and never values, so in "while (i < n && a[i])" the block that reads
// a[i] is reached only with i < n.
func (b *builder) condition(e *typed.Expr, yes, no *llvm.Block) {
	switch {
	case b.isFolded(e):
	case e.Op == typed.And:
		next := b.f.NewBlock()
		b.condition(e.X, next, no)
		b.block = next
		b.condition(e.Y, yes, no)
		return
	case e.Op == typed.Or:
		next := b.f.NewBlock()
		b.condition(e.X, yes, next)
		b.block = next
		b.condition(e.Y, yes, no)
		return
	case e.Op == typed.Not:
		b.condition(e.X, no, yes)
		return
	case keepsTruth(e):
		b.condition(e.X, yes, no)
		return
	}
	switch c := b.test(e); {
	case !isNumber(c):
		b.terminate(llvm.Branch, []llvm.Operand{c}, yes, no)
	case c.Value.IsZero():
		b.jump(no)
	default:
		b.jump(yes)
	}
}

// keepsTruth reports whether e is a conversion that is zero just if its operand is, as those around
// the argument of __builtin_expect are.
func keepsTruth(e *typed.Expr) bool {
	if e.Op != typed.Convert || !isInteger(e.Type) {
		return false
	}
	return e.Type.IsBool() || isInteger(e.X.Type) && e.Type.Range().Contains(e.X.Type.Range())
}

// test gives the Bool that says whether e counts as true.
func (b *builder) test(e *typed.Expr) llvm.Operand {
	if !isFloating(e.Type) {
		return b.truth(b.evaluate(e))
	}
	if b.isFolded(e) {
		return boolean(!e.Value.Real.IsZero())
	}
	v := b.evaluate(e)
	if isComplex(e.Type) {
		return b.compare(llvm.Equal, b.complexEqual(e.Type, v, number(v.Type, 0)), boolean(false))
	}
	return b.float(llvm.FloatNotEqual, b.isIEEE(e.Type), llvm.Bool, v, number(v.Type, 0))
}

// either branches on a condition, and joins the values that arm gives on its two sides.
func (b *builder) either(condition *typed.Expr, t llvm.Type, arm func(holds bool) llvm.Operand) (result llvm.Operand) {
	if b.isFolded(condition) {
		return arm(!b.test(condition).Value.IsZero())
	}
	yes, no, done := b.f.NewBlock(), b.f.NewBlock(), b.f.NewBlock()
	b.condition(condition, yes, no)
	if t.Kind != llvm.Void {
		result = b.temporary(t)
	}
	for _, block := range []*llvm.Block{yes, no} {
		b.block = block
		if v := arm(block == yes); t.Kind != llvm.Void {
			b.assign(result, v)
		}
		b.jump(done)
	}
	b.block = done
	return result
}
