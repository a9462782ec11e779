// Package typed defines the tree that package check builds: C with nothing left implicit.
//
// Every name is resolved to its Object (object.go). Every expression (expression.go) has its type
// and, if it is constant, its value; conversions and reads of lvalues are nodes of their own.
// Statements (statement.go) mirror the source. So lowering decides no question of the language.
package typed

import (
	"halts/llvm"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/types"
)

// Unit is a translation unit.
type Unit struct {
	Source *token.Stream
	// Objects are those with a symbol or a name of static duration, in the order of their first declaration.
	Objects []*Object
	// Unmodelled, if not nil, is something that bears on every run, such as a constructor.
	Unmodelled *Expr
}

// Object is a variable, a function, or a literal that occupies memory.
type Object struct {
	Name    string // empty for a literal, and for a variable that the checker adds
	At      token.Index
	Type    *types.Type
	Storage Storage
	Within  *Object // the function of a static local

	Defined   bool
	Addressed bool // the program takes the address of it or of a part
	Weak      bool
	NoReturn  bool
	Used      bool    // an attribute says that code which we do not see refers to it
	Uncalled  bool    // it runs without a call, as a constructor does
	Inline    bool    // its Body serves this file only: it makes no external definition
	Symbol    string  // its name for the linker, if an asm label gives another
	AliasOf   string  // the symbol that it is another name for
	Cleanup   *Object // the function that gets its address when its scope ends
	Aligned   int64
	Demands   []llvm.Demand // of a function

	Init       *Initializer // of an object that is not Automatic
	Characters []uint32     // of a string literal, with the final zero
	Body       *Body
}

// Storage tells where an object lives and who can name it.
type Storage uint8

// The kinds of storage.
const (
	Automatic Storage = iota
	Temporary         // a variable of the checker's, which lives as long as the call
	Private           // static duration and no linkage: a static local, or a literal
	Internal
	External
	Unseen // a nested function, or a variable that names a machine register
)

// IsStatic reports whether o has one address for the whole run.
func (o *Object) IsStatic() bool { return Private <= o.Storage && o.Storage <= External }

// Body is the definition of a function.
type Body struct {
	Parameters []Parameter
	Block      *Block
	Targets    []*Label // the labels whose address is taken
}

// Parameter is a parameter of a definition. Without a prototype the caller passes a promoted
// value, which the Object gets after a conversion.
type Parameter struct {
	Object    *Object
	Passed    *Expr // a Placeholder
	Converted *Expr
}

// Initializer gives values to parts of an object. All its other bytes are zero.
type Initializer struct {
	Parts []Part // in the order of their offsets
	Size  int64  // of the object, with the elements given for a flexible array member
}

// Part is the value of a scalar, or of a whole record. Parts that a range designator made share
// their Value, which is evaluated once.
type Part struct {
	Offset int64
	Bits   *types.Field // if it is a bit-field
	Value  *Expr
}
