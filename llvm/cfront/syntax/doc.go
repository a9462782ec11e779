// Package syntax defines the tree that package parse builds: C as it is written, with no types.
//
// Every node embeds the Span of its tokens. Declarations are in declaration.go, expressions in
// expression.go, and statements in statement.go.
package syntax

import "halts/llvm/cfront/token"

// Node is any part of the tree.
type Node interface{ Extent() token.Span }

// Name is an identifier where it is written. The zero Name is a missing one.
type Name struct {
	Text string
	At   token.Index
}

// Unit is a translation unit.
type Unit struct {
	Items []Stmt // *Declaration, *FunctionDefinition, *StaticAssert, or *Asm
}
