package typed

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/types"
	"halts/llvm/real"
)

// Expr is an expression. The fields after Effects matter only to the operations that mention them.
type Expr struct {
	Site
	Op      Op
	Effects bool // evaluating it may change a variable
	Type    *types.Type
	Value   *Value // if it is constant

	Operator llvm.Op
	Postfix  bool
	Swapped  bool
	X, Y, Z  *Expr
	Args     []*Expr
	Object   *Object
	Field    *types.Field
	Init     *Initializer
	Block    *Block
	Name     string
}

// Site is where an expression is written.
type Site struct {
	token.Span
	At token.Index // where a fault in it is reported
}

// Op is what an expression does. Operands are evaluated in the order X, Y, Z, Args.
type Op uint8

// The operations. Those up to ComplexPart give a place; they are the operand of a Read, an Address, an
// assignment or another place, and nowhere else.
const (
	Variable    Op = iota // Object
	Deref                 // *X
	Element               // the element Y of the array or vector X, whose elements have Z bytes
	Member                // the Field of X
	Literal               // a compound literal: the Automatic Object, which gets Init
	Stored                // the value X in an unnamed object, so that its parts can be named
	ComplexPart           // the real part of the complex X or, if Postfix, the imaginary one

	Constant    // Value
	Read        // the contents of the place X
	Address     // of the place X
	Convert     // X, in Type
	Arithmetic  // X Operator Y. Both have Type, except for the count of a shift, and a real or scalar operand of a complex or vector one
	Compare     // X Operator Y or, if Swapped, Y Operator X. They have one type, and the result is 0 or 1; for vectors, a mask
	Offset      // the pointer X, moved by Y elements of Z bytes: forwards if Operator is Add, else backwards
	Distance    // the pointer X minus the pointer Y, in bytes
	Negate      // -X, for a floating or complex X
	Conjugate   // of the complex X
	MakeComplex // from the real part X and the imaginary part Y
	Not         // !X
	And         // X && Y
	Or          // X || Y
	Conditional // X ? Y : Z
	Comma       // X, Y
	Let         // Z, in which the Placeholder Y stands for the value of X
	Placeholder
	Assign     // X = Y, with Y evaluated first
	Update     // X = Z, in which the Placeholder Y stands for the old contents of X. Those are the result if Postfix
	Call       // X(Args)
	Statements // ({ Block; X; }); X may be nil

	Alloca       // X bytes on the stack
	VariadicArgs // the address of the array that holds the variadic arguments, 8 bytes for each
	Unreachable
	Arbitrary  // some value of Type, after Args are evaluated; Name says why it is not known
	Unmodelled // nothing is known of a run that gets here; Name says what it is
)

// IsPlace reports whether e designates an object or a function.
func (e *Expr) IsPlace() bool { return e.Op <= ComplexPart }

// BitField returns the bit-field that e designates, or nil.
func (e *Expr) BitField() *types.Field {
	if e.Op == Member && e.Field.IsBits {
		return e.Field
	}
	return nil
}

// Root returns the place that the place e is a member, an element or a part of, or else e.
func (e *Expr) Root() *Expr {
	for e.Op == Member || e.Op == Element || e.Op == ComplexPart {
		e = e.X
	}
	return e
}

// Value is a constant. Which fields count depends on the expression's type.
type Value struct {
	Int  lia.Num     // an integer, or the offset of an address
	Base *Object     // what an address points into. Nil for an integer, null or a fixed address
	Real real.Number // no complex value is constant
	// Overflows says that signed arithmetic left its range on the way. The value is then what a
	// compiler folds it to, and what the code does at run time is for the analysis to say.
	Overflows bool
}

// Integer returns the value of e if that is a constant integer, or a pointer with no Base.
func (e *Expr) Integer() (lia.Num, bool) {
	if e.Value == nil || e.Value.Base != nil || e.Type.Kind != types.Integer && e.Type.Kind != types.Pointer {
		return lia.Num{}, false
	}
	return e.Value.Int, true
}

// Walk visits e and the expressions under it, but not those in statements.
func (e *Expr) Walk(visit func(*Expr)) {
	if e == nil {
		return
	}
	visit(e)
	for _, operand := range append([]*Expr{e.X, e.Y, e.Z}, e.Args...) {
		operand.Walk(visit)
	}
}
