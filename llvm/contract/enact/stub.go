package enact

import (
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/contract"
)

// stubMark follows the function's name in that of its stub.
const stubMark = " by its contract"

// unstubbed returns the name of the function that f stands for, which is mostly its own.
func unstubbed(f *llvm.Function) string {
	name, _, _ := strings.Cut(f.Name, stubMark)
	return name
}

// Stub changes p, so that each call of a function without a body does what its contract allows: it writes
// its assigns, may free what must be freeable, and keeps its ensures.
func Stub(p *llvm.Program, contracts []*contract.Contract) {
	stubbed := map[*llvm.Function]*contract.Contract{}
	for _, k := range contracts {
		frees := slices.ContainsFunc(k.Requires, func(c contract.Clause) bool { return mayFree(c.Expr, map[*contract.Predicate]bool{}) })
		if !k.Function.HasBody() && !k.Function.NoReturn && !k.Function.ByAddress && (k.HasAssigns || len(k.Ensures) > 0 || frees) {
			stubbed[k.Function] = k
		}
	}
	if len(stubbed) == 0 {
		return
	}
	u := &unit{Plain(p), map[instance]*llvm.Function{}}
	for _, f := range slices.Clone(p.Functions) {
		for in := range f.Instructions {
			if k := stubbed[in.Callee()]; k != nil && unstubbed(f) == f.Name {
				in.Args[0].Function = u.stub(k, in)
			}
		}
	}
}

// stub returns the function for one call.
func (u *unit) stub(k *contract.Contract, call *llvm.Instr) *llvm.Function {
	var types []llvm.Type
	for _, v := range call.Args[1:] {
		types = append(types, v.Type)
	}
	c := u.define(k.Function.Name+stubMark, call.Pos, call.Type, types...)
	c.f.Model, c.f.Source = true, k.Function.Source
	c.remember(k.Ensures)
	write := c.planWrites(k)
	for _, clause := range slices.Backward(k.Requires) {
		c.release(clause.Expr, nil)
	}
	if write(); !k.HasAssigns {
		c.result = c.op(llvm.Call, call.Type, append([]llvm.Operand{call.Args[0]}, c.arguments...)...)
	} else if call.Type.Kind != llvm.Void {
		c.result = c.emit(llvm.Instr{Op: llvm.Input, Type: call.Type, Name: k.Function.Source})
	}
	for _, clause := range k.Ensures {
		c.keepEnsures(clause.Expr)
	}
	if c.err != nil {
		c.emit(llvm.Instr{Op: llvm.Unsupported, Name: "the contract of " + k.Function.Source + ", in which " + c.err.Error() + ","})
	}
	if call.Type.Kind == llvm.Void {
		c.leave()
	} else {
		c.leave(c.result)
	}
	return c.f
}

// keepEnsures drops the runs that break a clause. What it says of memory is not used, and then no run refutes.
func (c *coder) keepEnsures(e *contract.Expr) {
	switch {
	case e.Op == contract.And:
		c.keepEnsures(e.Args[0])
		c.keepEnsures(e.Args[1])
	case isAboutMemory(e) || c.result.Type.Kind == llvm.Void && e.Has(func(e *contract.Expr) bool { return e.Op == contract.Result }):
		c.op(llvm.Assume, llvm.Type{}, c.arbitrary(llvm.Bool))
	default:
		c.own = true
		c.demand(func(no *llvm.Block) { c.own = false; c.test(e, no); c.own = true })
		c.own = false
	}
}

// planWrites works out the assigns in the state before the call, and returns what writes them.
func (c *coder) planWrites(k *contract.Contract) (write func()) {
	var starts, sizes []llvm.Operand
	mayKeepPointers := c.f.Result.Kind == llvm.Pointer
	for i, e := range k.Assigns {
		starts, sizes = append(starts, c.variable(c.null())), append(sizes, c.variable(number(0)))
		mayKeepPointers = mayKeepPointers || stride(target(e)) >= c.pointer().Size()
		c.part(func(empty *llvm.Block) {
			start, size := c.span(target(e), empty)
			c.set(starts[i], start)
			c.set(sizes[i], size)
		})
	}
	return func() {
		if mayKeepPointers && k.HasAssigns {
			c.arbitrary(llvm.Bool, c.arguments...)
		}
		for i, e := range k.Assigns {
			c.part(func(absent *llvm.Block) {
				if c.compare(llvm.NotEqual, starts[i], c.null(), absent); target(e).Op != contract.Range && e.Shape.Kind == llvm.IntegerShape && e.Member.Width == 0 {
					c.store(starts[i], c.input(e.Shape.Scalar, e.String()))
				} else {
					c.emit(llvm.Instr{Op: llvm.MemSet, Ask: llvm.Scribble}, starts[i], c.arbitrary(llvm.Unsigned(8)), sizes[i])
				}
			})
		}
	}
}

func mayFree(e *contract.Expr, seen map[*contract.Predicate]bool) bool {
	return e.Has(func(e *contract.Expr) bool {
		if e.Op != contract.Holds || seen[e.Predicate] {
			return e.Op == contract.Freeable
		}
		seen[e.Predicate] = true
		return mayFree(e.Predicate.Body, seen)
	})
}

// release may free each block that e calls freeable. It goes backwards, since later parts read what earlier ones make valid.
func (c *coder) release(e *contract.Expr, _ *llvm.Block) {
	if !mayFree(e, map[*contract.Predicate]bool{}) {
		return
	}
	c.part(func(end *llvm.Block) {
		switch e.Op {
		case contract.Freeable:
			c.unless(c.arbitrary(llvm.Bool), end)
			c.op(llvm.Free, llvm.Type{}, c.value(e.Args[0]))
		case contract.And:
			c.release(e.Args[1], nil)
			c.release(e.Args[0], nil)
		case contract.Or, contract.Implies:
			guard, rest := guardOf(e)
			c.test(guard, end)
			c.release(rest, nil)
		case contract.Forall:
			c.each(e, func() { c.release(e.Args[2], nil) })
		case contract.Holds:
			c.apply(e, (*coder).release)
		default:
			c.refuse("%s does not tell what may be freed", e)
		}
	})
}
