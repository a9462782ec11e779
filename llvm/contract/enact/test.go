package enact

import (
	"maps"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
)

// This file is the code for the conditions of a contract. The parts are tested from left to right and only as
// far as needed, as in C, so "p == \null || p->n > 0" reads through p only if it is not null. A quantifier
// becomes a loop and a predicate a function, and what is said of memory becomes a question (llvm.Ask).

// isAboutMemory reports whether e says that something is valid or apart.
func isAboutMemory(e *contract.Expr) bool {
	return e.Has(func(e *contract.Expr) bool { return e.Op >= contract.Valid && e.Op != contract.SameBlock })
}

// test leaves for no unless e holds.
func (c *coder) test(e *contract.Expr, no *llvm.Block) {
	switch e.Op {
	case contract.Less, contract.LessEqual, contract.Equal, contract.NotEqual:
		a, b := c.value(e.Args[0]), c.value(e.Args[1])
		if a.Type != b.Type {
			c.refuse("%s compares a pointer with a number", e)
			b = a
		}
		c.compare(operations[e.Op], a, b, no)
	case contract.Not:
		if isAboutMemory(e) { // a loan may be valid beyond what we know of it
			c.refuse("%s denies that memory is valid or apart", e)
		}
		c.not(func(no *llvm.Block) { c.test(e.Args[0], no) }, no)
	case contract.And:
		c.testAll(e.Args, no)
	case contract.Or:
		c.part(func(yes *llvm.Block) {
			c.not(func(no *llvm.Block) { c.test(e.Args[0], no) }, yes)
			c.test(e.Args[1], no)
		})
	case contract.Implies:
		c.test(contract.Apply(contract.Or, contract.Apply(contract.Not, e.Args[0]), e.Args[1]), no)
	case contract.Forall:
		c.each(e, func() { c.test(e.Args[2], no) })
	case contract.Holds:
		c.unless(c.apply(e, (*coder).test), no)
	case contract.SameBlock:
		c.unless(c.ask(llvm.SameBlock, c.value(e.Args[0]), c.value(e.Args[1])), no)
	case contract.Valid, contract.ValidRead, contract.ValidString, contract.ValidReadString, contract.Freeable, contract.Separated:
		c.testMemory(e, no)
	default:
		v := c.value(e)
		c.compare(llvm.NotEqual, v, llvm.Constant(v.Type, lia.Num{}), no)
	}
}

func (c *coder) testAll(conditions []*contract.Expr, no *llvm.Block) {
	for _, e := range conditions {
		c.test(e, no)
	}
}

func (c *coder) testMemory(e *contract.Expr, no *llvm.Block) {
	switch e.Op {
	case contract.Valid, contract.ValidRead:
		c.part(func(empty *llvm.Block) {
			start, size := c.span(e.Args[0], empty)
			question := llvm.CanRead
			if e.Op == contract.Valid {
				question = llvm.CanWrite
			}
			c.unless(c.ask(question, start, size), no)
		})
	case contract.ValidString, contract.ValidReadString:
		s := c.value(e.Args[0])
		c.length(s, no)
		if e.Op == contract.ValidString {
			c.unless(c.ask(llvm.CanWrite, s, number(1)), no)
		}
	case contract.Freeable:
		c.unless(c.ask(llvm.Freeable, c.value(e.Args[0])), no)
	case contract.Separated:
		for i, x := range e.Args {
			for _, y := range e.Args[:i] {
				c.part(func(apart *llvm.Block) {
					a, sizeA := c.span(x, apart)
					b, sizeB := c.span(y, apart)
					c.unless(c.ask(llvm.Overlaps, a, sizeA, b, sizeB), apart)
					c.jump(no, c.f.NewBlock())
				})
			}
		}
	}
}

// each runs code for every value of the variable of a Forall.
func (c *coder) each(e *contract.Expr, code func()) {
	i := c.variable(c.value(e.Args[0]))
	limit := c.value(e.Args[1])
	outer := c.known
	c.known = maps.Clone(outer)
	c.known[e.Name] = i
	c.loop(func(end *llvm.Block) {
		c.compare(llvm.Less, i, limit, end)
		code()
		c.set(i, c.arithmetic(llvm.Add, i, number(1)))
	})
	c.known = outer
}

// instance is a predicate as a function, whose faults are those of one place.
type instance struct {
	predicate *contract.Predicate
	pos       llvm.Pos
	inModel   bool
}

// apply calls the function that body makes of a predicate.
func (c *coder) apply(e *contract.Expr, body func(*coder, *contract.Expr, *llvm.Block)) llvm.Operand {
	var arguments []llvm.Operand
	var types []llvm.Type
	for _, a := range e.Args {
		v := c.value(a)
		arguments = append(arguments, v)
		types = append(types, v.Type)
	}
	key := instance{e.Predicate, c.pos, c.f.Model}
	if c.unit.instances[key] == nil {
		inner := c.unit.define(e.Predicate.Name, c.pos, llvm.Bool, types...)
		c.unit.instances[key], inner.f.Model = inner.f, c.f.Model
		inner.part(func(no *llvm.Block) {
			body(inner, e.Predicate.Body, no)
			inner.leave(llvm.Constant(llvm.Bool, lia.Int(1)))
			inner.at = inner.f.NewBlock()
		})
		inner.leave(llvm.Constant(llvm.Bool, lia.Num{}))
		if inner.err != nil {
			c.refuse("%w", inner.err)
		}
	}
	return c.call(c.unit.instances[key], arguments...)
}
