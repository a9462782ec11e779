package fuzz

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// This file evaluates the clauses of a contract for a caller (caller.go). It shares no code with
// what infers, assumes or checks them.

// scope is what the names of a clause stand for.
type scope struct {
	arguments []datum
	bound     map[string]int64
	depth     int // of predicates
}

// The deepest that predicates may apply each other, and the most elements of a string or a quantifier.
const maxDepth, maxElements = 8, 64

// holds evaluates a condition, and provides the memory that it asks for.
func (c *caller) holds(e *contract.Expr, s scope) bool {
	switch e.Op {
	case contract.Not:
		return !c.holds(e.Args[0], s)
	case contract.And:
		return c.holds(e.Args[0], s) && c.holds(e.Args[1], s)
	case contract.Or:
		return c.holds(e.Args[0], s) || c.holds(e.Args[1], s)
	case contract.Implies:
		return !c.holds(e.Args[0], s) || c.holds(e.Args[1], s)
	case contract.Less, contract.LessEqual, contract.Equal, contract.NotEqual, contract.SameBlock:
		return c.compare(e.Op, c.value(e.Args[0], s), c.value(e.Args[1], s))
	case contract.Valid, contract.ValidRead:
		at, size := c.extent(e.Args[0], s)
		return size <= 0 || at.area.provide(at.n, size, e.Op == contract.Valid)
	case contract.ValidString, contract.ValidReadString:
		at := c.value(e.Args[0], s)
		return at.area.provide(at.n, c.length(at)+1, e.Op == contract.ValidString)
	case contract.Freeable:
		return c.makeFreeable(c.value(e.Args[0], s))
	case contract.Separated:
		return c.areSeparated(e.Args, s)
	case contract.Forall:
		return c.holdsForAll(e, s)
	case contract.Holds:
		inner := scope{depth: s.depth + 1}
		for _, arg := range e.Args {
			inner.arguments = append(inner.arguments, c.value(arg, s))
		}
		c.hasFailed = c.hasFailed || s.depth == maxDepth
		return !c.hasFailed && c.holds(e.Predicate.Body, inner)
	}
	return c.value(e, s) != datum{}
}

func (c *caller) compare(op contract.Op, x, y datum) bool {
	switch {
	case op == contract.Equal || op == contract.NotEqual:
		return (x == y) == (op == contract.Equal)
	case op == contract.SameBlock:
		return x.area == y.area
	}
	c.hasFailed = c.hasFailed || x.area != y.area
	return x.n < y.n || op == contract.LessEqual && x.n == y.n
}

func (c *caller) makeFreeable(at datum) bool {
	a := at.area
	if a == nil || a.global != nil || a.isHeap && a.start != at.n {
		return false
	}
	a.isHeap, a.start = true, at.n
	return a.provide(at.n, 0, true)
}

func (c *caller) areSeparated(ranges []*contract.Expr, s scope) bool {
	for i, e := range ranges {
		x, size := c.extent(e, s)
		if slices.ContainsFunc(ranges[:i], func(other *contract.Expr) bool {
			y, otherSize := c.extent(other, s)
			return x.area == y.area && max(x.n, y.n) < min(x.n+size, y.n+otherSize)
		}) {
			return false
		}
	}
	return true
}

func (c *caller) holdsForAll(e *contract.Expr, s scope) bool {
	first, end := c.value(e.Args[0], s).n, c.value(e.Args[1], s).n
	c.hasFailed = c.hasFailed || end-first > maxElements
	inner := scope{s.arguments, map[string]int64{}, s.depth}
	for name, n := range s.bound {
		inner.bound[name] = n
	}
	for i := first; i < end && !c.hasFailed; i++ {
		inner.bound[e.Name] = i
		if !c.holds(e.Args[2], inner) {
			return false
		}
	}
	return true
}

// extent returns the start and the bytes of a range, or of the one element behind a pointer.
func (c *caller) extent(e *contract.Expr, s scope) (at datum, size int64) {
	if e.Op != contract.Range {
		return c.value(e, s), elementSize(e)
	}
	at, first, last := c.value(e.Args[0], s), c.value(e.Args[1], s).n, c.value(e.Args[2], s).n
	at.n += first * elementSize(e)
	return at, (last - first + 1) * elementSize(e)
}

func elementSize(pointer *contract.Expr) int64 { return max(pointer.Shape.Elem.Size, 1) }

// length returns that of the string at an address.
func (c *caller) length(at datum) (n int64) {
	for c.load(datum{area: at.area, n: at.n + n}, llvm.Unsigned(8), nil).n != 0 {
		n++
	}
	return n
}

// value evaluates a term. An array stands for its address.
func (c *caller) value(e *contract.Expr, s scope) datum {
	switch e.Op {
	case contract.Null:
		return datum{}
	case contract.Number:
		n, fits := e.Value.Int64()
		c.hasFailed = c.hasFailed || !fits
		return datum{n: n}
	case contract.Parameter:
		return s.arguments[e.Index]
	case contract.Bound:
		return datum{n: s.bound[e.Name]}
	case contract.Global, contract.Deref, contract.Field:
		if e.Shape.Kind == llvm.ArrayShape {
			return c.address(e, s)
		}
		c.hasFailed = c.hasFailed || e.Member.Width > 0
		return c.load(c.address(e, s), e.Shape.Scalar, e.Shape)
	case contract.AddressOf:
		return c.address(e.Args[0], s)
	case contract.Cast:
		return c.value(e.Args[0], s)
	case contract.Strlen:
		return datum{n: c.length(c.value(e.Args[0], s))}
	case contract.Add, contract.Sub, contract.Mul, contract.Div, contract.Rem:
		return c.calculate(e, c.value(e.Args[0], s), c.value(e.Args[1], s))
	}
	return c.fail()
}

func (c *caller) address(place *contract.Expr, s scope) (at datum) {
	switch place.Op {
	case contract.Deref:
		return c.value(place.Args[0], s)
	case contract.Field:
		at = c.address(place.Args[0], s)
		at.n += place.Member.Offset
		return at
	}
	if i := slices.IndexFunc(c.areas, func(a *area) bool { return a.global != nil && a.global == place.Global }); i >= 0 {
		return datum{area: c.areas[i]}
	}
	return c.fail()
}

func (c *caller) calculate(e *contract.Expr, x, y datum) datum {
	isPointer := func(e *contract.Expr) bool { return e.Shape != nil && e.Shape.Elem != nil }
	if isPointer(e.Args[1]) {
		c.hasFailed = c.hasFailed || x.area != y.area
		return datum{n: (x.n - y.n) / elementSize(e.Args[1])}
	} else if isPointer(e.Args[0]) {
		y.n *= elementSize(e.Args[0])
	}
	switch {
	case e.Op == contract.Add:
		x.n += y.n
	case e.Op == contract.Sub:
		x.n -= y.n
	case e.Op == contract.Mul && max(x.n, -x.n, y.n, -y.n) < 1<<31:
		x.n *= y.n
	case e.Op == contract.Div && y.n != 0:
		x.n /= y.n
	case e.Op == contract.Rem && y.n != 0:
		x.n %= y.n
	default:
		return c.fail()
	}
	return x
}
