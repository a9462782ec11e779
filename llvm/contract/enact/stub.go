package enact

import (
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/contract"
)

// Without a contract, a function that has no body may write all that it can reach, and return anything. A
// stub is a body that does only what the contract allows:
//
//	assigns *n; ensures \result <= *n;        *n = any(); r = any(); assume(r <= *n); return r;
//
// It can do all that a function which keeps the contract can, so a proof with the stub holds with the real
// one. That the function does keep it is an assumption.

// stubMark follows the function's name in that of its stub.
const stubMark = " by its contract"

// unstubbed returns the name of the function that f stands for, which is mostly its own.
func unstubbed(f *llvm.Function) string {
	name, _, _ := strings.Cut(f.Name, stubMark)
	return name
}

// StandsFor returns the function without a body whose stub f is, or nil.
func (p *Program) StandsFor(f *llvm.Function) *llvm.Function {
	if name := unstubbed(f); name != f.Name {
		return p.Program.Function(name)
	}
	return nil
}

// Stub changes p, so that each call of a function without a body does what its contract allows: it writes
// its assigns, may free what must be freeable, and keeps its ensures.
func Stub(p *llvm.Program, contracts []*contract.Contract) {
	if slices.ContainsFunc(contracts, needsStub) {
		(&unit{Plain(p), map[instance]*llvm.Function{}}).addStubs(contracts)
	}
}

// Assuming is Stub for a copy of p.
func (p *Program) Assuming(contracts []*contract.Contract) *Program {
	if len(contracts) == 0 {
		return p
	}
	u := p.extend()
	u.detach()
	u.addStubs(contracts)
	return u.Program
}

func needsStub(k *contract.Contract) bool {
	return !k.Function.HasBody() && !k.Function.NoReturn && !k.Function.ByAddress && (k.HasAssigns || len(k.Ensures) > 0 || frees(k))
}

func (u *unit) addStubs(contracts []*contract.Contract) {
	stubbed := map[*llvm.Function]*contract.Contract{}
	for _, k := range contracts {
		if needsStub(k) {
			stubbed[u.Function(k.Function)] = k
		}
	}
	for _, f := range slices.Clone(u.Functions) {
		for in := range f.Instructions {
			if k := stubbed[in.Callee()]; k != nil && unstubbed(f) == f.Name {
				in.Args[0].Function = u.stub(k, in)
			}
		}
	}
	u.vouch(contracts, isAccess)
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
	write()
	if !k.HasAssigns {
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

// keepEnsures drops the runs that break a clause. What it says of memory is left to result.go, and then no run refutes.
func (c *coder) keepEnsures(e *contract.Expr) {
	switch {
	case e.Op == contract.And:
		c.keepEnsures(e.Args[0])
		c.keepEnsures(e.Args[1])
	case isAboutMemory(e) || c.result.Type.Kind == llvm.Void && e.Has(func(e *contract.Expr) bool { return e.Op == contract.Result }):
		c.op(llvm.Assume, llvm.Type{}, c.arbitrary(llvm.Bool))
	default:
		c.own = true
		c.demand(func(no *llvm.Block) {
			c.own = false // a failure drops the run, but the test reads memory as the program does
			c.test(e, no)
			c.own = true
		})
		c.own = false
	}
}

// planWrites works out the assigns in the state before the call, and returns what writes them.
// Those writes are vouched for, since the function is assumed to be safe.
func (c *coder) planWrites(k *contract.Contract) (write func()) {
	var starts, sizes []llvm.Operand
	mayKeepPointers := c.f.Result.Kind == llvm.Pointer
	for i, e := range k.Assigns {
		starts, sizes = append(starts, c.variable(c.null())), append(sizes, c.variable(number(0)))
		mayKeepPointers = mayKeepPointers || stride(target(e)) >= c.pointer().Size()
		c.part(func(empty *llvm.Block) {
			start, size := c.span(target(e), empty)
			if m := e.Member; m.Width > 0 {
				size = number(int64(m.Shift+m.Width+7) / 8)
			}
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
				c.compare(llvm.NotEqual, starts[i], c.null(), absent)
				if target(e).Op != contract.Range && e.Shape.Kind == llvm.IntegerShape && e.Member.Width == 0 {
					n := c.input(e.Shape.Scalar, e.String())
					c.emit(llvm.Instr{Op: llvm.Store, Type: e.Shape.Scalar, Ask: llvm.Vouched}, starts[i], n)
					return
				}
				scribble := llvm.Instr{Op: llvm.MemSet, Ask: llvm.Scribble}
				if e.Member.Width > 0 {
					scribble.Place = llvm.BitField{Stringer: e, Shift: e.Member.Shift, Width: e.Member.Width}
				}
				c.emit(scribble, starts[i], c.arbitrary(llvm.Unsigned(8)), sizes[i])
			})
		}
	}
}

// frees reports whether a function may free memory, by its contract.
func frees(k *contract.Contract) bool {
	return slices.ContainsFunc(k.Requires, func(c contract.Clause) bool {
		return mayFree(c.Expr, map[*contract.Predicate]bool{})
	})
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

// release may free each block that e calls freeable. It goes backwards, since later parts read what earlier
// ones make valid.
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
