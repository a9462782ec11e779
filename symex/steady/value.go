package steady

// This file gives the value of each instruction of an outline. What is linear is exact, and a result that may
// leave its type wraps. Any other is a new variable with all values of its type, which only adds runs.

import (
	"halts/lia"
	"halts/llvm"
	"halts/smt"
	"halts/state"
	"halts/state/facts"
)

func (now registers) of(a llvm.Operand) lia.Term {
	if a.Kind == llvm.IsRegister {
		return now[a.Reg]
	}
	return lia.Constant(a.Value)
}

// execute changes the registers as an instruction does.
func (e *encoder) execute(in *llvm.Instr, now registers) {
	if in.Op == llvm.Assume {
		e.facts = append(e.facts, e.isSet(now.of(in.Args[0])))
	} else if in.Dst != llvm.NoReg {
		now[in.Dst] = e.result(in, now)
	}
}

func (e *encoder) result(in *llvm.Instr, now registers) lia.Term {
	if len(in.Args) == 0 {
		return e.unknown(in.Type, in.Op == llvm.Input)
	}
	a, b := now.of(in.Args[0]), now.of(in.Args[len(in.Args)-1])
	isOnIntegers := in.Type.Kind == llvm.Integer && in.Args[0].Type.Kind == llvm.Integer
	switch {
	case in.Op == llvm.Copy, in.Op == llvm.Convert && isOnIntegers && in.Type.Contains(in.Args[0].Type):
		return a
	case in.Op == llvm.Convert && isOnIntegers:
		return e.wrap(a, in.Type)
	case in.Op == llvm.Select:
		return e.choice(e.isSet(a), now.of(in.Args[1]), b)
	case in.Op == llvm.Offset:
		return e.moved(a, b.Scale(lia.Int(in.Size)), in.Type)
	case in.Op.IsComparison():
		return e.truth([...]func(a, b lia.Term) lia.Constraint{lia.EQ, lia.NE, lia.LT, lia.LE}[in.Op-llvm.Equal](a, b))
	case llvm.And <= in.Op && in.Op <= llvm.Xor && e.isBit(a) && e.isBit(b):
		one := lia.Const(1)
		return e.truth([...]lia.Constraint{lia.GT(a.Add(b), one), lia.GE(a.Add(b), one), lia.NE(a, b)}[in.Op-llvm.And])
	}
	exact, isLinear := linear(in.Op, a, b)
	if !isLinear {
		return e.unknown(in.Type, false)
	} else if in.NoWrap && e.Ints == llvm.IntsC {
		return exact
	}
	return e.wrap(exact, in.Type)
}

// moved returns a pointer after a step. As in package rules, only a constant step of a quarter of all addresses may wrap.
func (e *encoder) moved(pointer, step lia.Term, t llvm.Type) lia.Term {
	if step.IsConst() && step.Const.BitLen() > int(t.Bits)-2 {
		return e.unknown(t, false)
	}
	return pointer.Add(step)
}

func (e *encoder) isBit(t lia.Term) bool { return e.rangeOf(t).Within(state.TypeRange(llvm.Bool)) }

// linear returns the result of an operation before it wraps, if that is linear.
func linear(op llvm.Op, a, b lia.Term) (lia.Term, bool) {
	switch {
	case op == llvm.Add:
		return a.Add(b), true
	case op == llvm.Sub:
		return a.Sub(b), true
	case op == llvm.Mul && b.IsConst() && b.Const.BitLen() <= maxFactorBits:
		return a.Scale(b.Const), true
	case op == llvm.Mul && a.IsConst() && a.Const.BitLen() <= maxFactorBits:
		return b.Scale(a.Const), true
	}
	return lia.Term{}, false
}

// maxFactorBits keeps out the factors of hash functions, which are dear and end no loop.
const maxFactorBits = 16

// unknown returns any value that an input of a type may have, or else any that a run may compute in it.
func (e *encoder) unknown(t llvm.Type, isInput bool) lia.Term {
	switch {
	case t.Kind == llvm.Pointer: // an Offset does not wrap, so it may leave the range of addresses
		return e.variable(facts.Interval{})
	case isInput:
		return e.within(e.InputRange(t))
	}
	return e.within(e.ValueRange(t))
}

// variable returns a new variable, whose range the caller will ensure.
func (e *encoder) variable(within facts.Interval) lia.Term {
	e.ranges = append(e.ranges, within)
	return lia.Var(len(e.ranges) - 1).Term()
}

// within returns any value in a range.
func (e *encoder) within(limits facts.Interval) lia.Term {
	x := e.variable(limits)
	e.facts = append(e.facts, smt.All(limits.Constraints(x)...))
	return x
}

func (e *encoder) rangeOf(t lia.Term) facts.Interval {
	sum := facts.Between(t.Const, t.Const)
	for _, m := range t.Monomials {
		sum = sum.AddScaled(e.ranges[m.Var], m.Coef)
	}
	return sum
}

// wrap returns the value in the type's range that has the low bits of t. If t is more than a period away, that is any.
func (e *encoder) wrap(t lia.Term, to llvm.Type) lia.Term {
	limits, have := state.TypeRange(to), e.rangeOf(t)
	if e.Ints == llvm.IntsMath && to != llvm.Bool || have.Within(limits) {
		return t
	}
	wrapped, period := e.within(limits), lia.Pow2(int(to.Bits))
	low, high := lia.Constant(limits.Low), lia.Constant(limits.High)
	cases := []smt.Formula{smt.Atom(lia.EQ(wrapped, t))}
	if !have.Within(facts.AtLeast(limits.Low)) {
		cases = append(cases, smt.Atom(lia.EQ(wrapped, t.Plus(period))), smt.Atom(lia.LT(t.Plus(period), low)))
	}
	if !have.HasHigh || limits.High.Less(have.High) {
		cases = append(cases, smt.Atom(lia.EQ(wrapped.Plus(period), t)), smt.Atom(lia.GT(t, high.Plus(period))))
	}
	e.facts = append(e.facts, smt.Or(cases...))
	return wrapped
}

// choice returns a term that is a if the condition holds, and else b.
func (e *encoder) choice(condition smt.Formula, a, b lia.Term) lia.Term {
	cases := []smt.Formula{condition, smt.Not(condition)}
	chosen := e.oneOf([]lia.Term{a, b}, cases)
	e.facts = append(e.facts, smt.Or(cases...))
	return chosen
}

// truth returns a term that is 1 if c holds, and else 0.
func (e *encoder) truth(c lia.Constraint) lia.Term {
	c = e.direct(c)
	t := e.choice(smt.Atom(c), lia.Const(1), lia.Term{})
	v, _ := t.AsVar()
	e.tests[v] = c
	return t
}

func (e *encoder) isSet(x lia.Term) smt.Formula { return smt.Atom(e.direct(lia.GT(x, lia.Term{}))) }

// direct returns c, or the comparison itself if c only tests the result of one. That saves the solver a step.
func (e *encoder) direct(c lia.Constraint) lia.Constraint {
	if len(c.Term.Monomials) != 1 {
		return c
	}
	test, isTest := e.tests[c.Term.Monomials[0].Var]
	holdsFor := func(n int64) bool { return c.Substitute(func(lia.Var) lia.Term { return lia.Const(n) }).IsTrue() }
	switch {
	case !isTest || holdsFor(0) == holdsFor(1):
		return c
	case holdsFor(1):
		return test
	}
	return test.Not()
}
