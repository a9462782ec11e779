package contract

import (
	"halts/lia"
	"halts/llvm"
)

// Int returns the number n.
func Int(n int64) *Expr { return &Expr{Op: Number, Value: lia.Int(n)} }

// Apply returns a number or a condition.
func Apply(op Op, args ...*Expr) *Expr { return &Expr{Op: op, Args: args} }

// ParameterOf returns the parameter i of a definition.
func ParameterOf(f *llvm.Function, i int) *Expr {
	e := &Expr{Op: Parameter, Index: i, Name: f.Registers[i].Name, Shape: f.Registers[i].Shape}
	if e.Name == "" && e.Shape != nil && f.Shape != nil { // its address is taken, so the name has gone to an object
		hidden := f.Params - len(f.Shape.Members)
		if f.Variadic {
			hidden--
		}
		e.Name = f.Shape.Members[i-hidden].Name
	}
	return e
}

// Variable returns the global g.
func Variable(g *llvm.Global) *Expr { return &Expr{Op: Global, Global: g, Shape: g.Shape} }

// Target returns *e.
func (e *Expr) Target() *Expr { return &Expr{Op: Deref, Args: []*Expr{e}, Shape: e.Shape.Elem} }

// Dot returns e.m.
func (e *Expr) Dot(m llvm.Member) *Expr {
	return &Expr{Op: Field, Args: []*Expr{e}, Member: m, Shape: m.Shape}
}

// Plus returns the pointer or the array e, moved by n elements.
func (e *Expr) Plus(n *Expr) *Expr { return &Expr{Op: Add, Args: []*Expr{e, n}, Shape: e.Shape} }

// Elements returns the range of the elements of e from first to last.
func (e *Expr) Elements(first, last *Expr) *Expr {
	return &Expr{Op: Range, Args: []*Expr{e, first, last}, Shape: e.Shape}
}
