// Package contract holds what a function requires of its callers, and what it gives them in return,
// in a subset of ACSL (Baudin and others, "ACSL: ANSI/ISO C Specification Language").
//
//	requires \valid_read(data + (0 .. length - 1));
//	requires \valid(out + (0 .. 2 * length));
//	assigns out[0 .. 2 * length];
//
// The trees here have their names and types resolved. As in ACSL, arithmetic is that of the whole
// numbers and never wraps, division truncates, and an empty range is valid whatever its pointer is.
//
// This package only builds the trees (build.go), walks them (walk.go) and prints them (print.go,
// clauses.go). Package acsl reads and writes them as files, package enact turns them into code that can
// be proved, and package infer guesses them. The audits of package outline make them too.
package contract

import (
	"halts/lia"
	"halts/llvm"
)

// Contract is that of one function.
type Contract struct {
	Function *llvm.Function
	Requires []Clause
	Ensures  []Clause
	// Assigns are the places and ranges that it may write. They count only if HasAssigns.
	Assigns    []*Expr
	HasAssigns bool
	Pos        llvm.Pos // of one that has been read

	// Objection says why an inferred contract must not be written down, although it is enough for safety.
	Objection string
}

// Clause is one condition.
type Clause struct {
	*Expr
	Pos llvm.Pos
}

// Predicate is a named condition, such as the invariant of a structure or the shape of a list.
// Its body may apply it again, to what a pointer field leads to.
type Predicate struct {
	Name       string
	Parameters []llvm.Member
	Body       *Expr
	Shared     bool // halts has made it, of what several contracts require of one structure
}

// Expr is a term or a condition.
type Expr struct {
	Op    Op
	Args  []*Expr
	Shape *llvm.Shape // of a pointer or a place; nil for a whole number and for a condition

	Name      string // of a Parameter, a Bound or a Forall
	Index     int    // of a Parameter
	Value     lia.Num
	Global    *llvm.Global
	Member    llvm.Member
	Predicate *Predicate
}

// Op is what an Expr stands for. Below, a, b and c are its arguments.
type Op uint8

// The operations.
const (
	Number    Op = iota // Value
	Null                // \null
	Parameter           // of the function, or of the predicate whose body this is
	Global              // the variable itself, which is a place
	Bound               // the variable of a Forall around it
	Result              // \result

	Deref     // *a
	Field     // a.Member, where a is a place; p->m is the Field of a Deref
	AddressOf // &a
	Cast      // the pointer a as one of Shape
	Old       // \old(a)
	Strlen    // strlen(a)

	Add // of two numbers, or of a pointer or an array and a number of elements
	Sub // likewise, or the elements between two pointers
	Mul
	Div
	Rem
	Range // a + (b .. c): the elements from b to c, both included. Its Shape is that of a

	Less
	LessEqual
	Equal
	NotEqual
	Not
	And
	Or
	Implies
	Forall // \forall integer Name; a <= Name < b ==> c

	Valid           // \valid(a), where a is a Range, or a pointer to one element
	ValidRead       // \valid_read(a)
	ValidString     // valid_string(a)
	ValidReadString // valid_read_string(a)
	Freeable        // \freeable(a): it starts a live block of the heap
	Separated       // \separated(a, b, ...): no two of the ranges or elements overlap
	SameBlock       // \base_addr(a) == \base_addr(b)
	Holds           // Predicate(a, b, ...)
)

// IsRecursive reports whether the body of p names p itself.
func (p *Predicate) IsRecursive() bool {
	return p.Body.Has(func(e *Expr) bool { return e.Predicate == p })
}
