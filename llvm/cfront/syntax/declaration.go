package syntax

import "halts/llvm/cfront/token"

// Declaration declares names, members or only a tag.
type Declaration struct {
	token.Span
	Specifiers  *Specifiers
	Declarators []*Declarator
}

// FunctionDefinition is a function with its body. In a block it is GNU C's nested function.
type FunctionDefinition struct {
	token.Span
	Specifiers    *Specifiers
	Declarator    *Declarator
	OldParameters []*Declaration // between the parenthesis and the brace
	Body          *Block
}

// StaticAssert is _Static_assert, in a file, a block or a record.
type StaticAssert struct {
	token.Span
	Condition Expr
	Message   *String // may be nil
}

// Specifiers are the words before the declarators. With no type among them, the type is int.
type Specifiers struct {
	token.Span
	Storage    Storage
	Qualifiers Qualifiers
	Attributes []Attribute
	Alignas    []Expr // _Alignas(type) is held as an *Alignof

	Basic                            Basic
	Longs                            uint8
	Short, Signed, Unsigned, Complex bool
	Type                             TypeSpecifier // or nil
}

// Storage is a set of storage classes and function specifiers.
type Storage uint16

// The members of a Storage.
const (
	Typedef Storage = 1 << iota
	Extern
	Static
	Auto
	Register
	ThreadLocal
	Constexpr
	Inline
	Noreturn
)

// Qualifiers is a set of type qualifiers.
type Qualifiers uint8

// The members of a Qualifiers.
const (
	Const Qualifiers = 1 << iota
	Volatile
	Restrict
	Atomic
)

// Basic is the keyword that names a type.
type Basic uint8

// The keywords. Other spellings, such as __float128 and __fp16, have the one that they stand for.
const (
	NoBasic Basic = iota
	Void
	Bool
	Char
	Int
	Int128
	Float
	Double
	Float16
	Float32
	Float64
	Float128
	Float32x
	Float64x
	Decimal32
	Decimal64
	Decimal128
	AutoType // __auto_type
)

// TypeSpecifier is a *Record, *Enum, *TypedefName, *Typeof, *AtomicType or *BitInt.
type TypeSpecifier interface {
	Node
	typeSpecifier()
}

// The type specifiers that are more than a keyword.
type (
	// Record is a struct or a union.
	Record struct {
		token.Span
		Union      bool
		Tag        Name
		Attributes []Attribute // after the keyword, and right after the closing brace
		Defined    bool        // it has braces
		Members    []Stmt      // *Declaration or *StaticAssert
		Close      token.Index // the closing brace
	}
	// Enum is an enumeration.
	Enum struct {
		token.Span
		Tag         Name
		Attributes  []Attribute // after the keyword, and right after the closing brace
		Underlying  *Specifiers // after a colon, or nil
		Defined     bool        // it has braces
		Enumerators []Enumerator
	}
	// TypedefName is the use of a typedef.
	TypedefName struct {
		token.Span
		Name string
	}
	// Typeof is typeof or typeof_unqual.
	Typeof struct {
		token.Span
		Operand     Expr // may be a *TypeName
		Unqualified bool
	}
	// AtomicType is _Atomic(type).
	AtomicType struct {
		token.Span
		Type *TypeName
	}
	// BitInt is _BitInt(width).
	BitInt struct {
		token.Span
		Width Expr
	}
)

func (*Record) typeSpecifier()      {}
func (*Enum) typeSpecifier()        {}
func (*TypedefName) typeSpecifier() {}
func (*Typeof) typeSpecifier()      {}
func (*AtomicType) typeSpecifier()  {}
func (*BitInt) typeSpecifier()      {}

// Enumerator is one constant of an enumeration.
type Enumerator struct {
	Name  Name
	Value Expr // may be nil
}

// Attribute is one item of __attribute__((...)) or of [[...]].
type Attribute struct {
	Name Name   // without gnu::, and without the underscores of __name__. That of another vendor keeps its prefix
	Args []Expr // empty if they are not expressions
}

// Declarator gives a name its type, starting from that of the Specifiers.
type Declarator struct {
	token.Span
	Name Name // missing in an abstract declarator, and in a bit-field that only pads
	// Derivations are in the order in which they apply to the type of the Specifiers: for
	// int *a[3] first the pointer and then the array, and for int (*a)[3] the other way round.
	Derivations []Derivation
	Attributes  []Attribute // before the declarator, right after its name, and after it
	Label       *String     // asm("label"), or nil
	Width       Expr        // of a bit-field, or nil
	Init        Expr        // may be an *InitList, or nil
}

// Derivation is one step from a type to another.
type Derivation struct {
	Kind       DerivationKind
	At         token.Index
	Qualifiers Qualifiers  // after a star, or in the brackets of a parameter
	Attributes []Attribute // after a star, after an opening parenthesis that groups, or [[...]] after a bracket or a parenthesis

	Length Expr // of an array; nil for [] and [*]
	Static bool // [static n]
	Star   bool // [*]

	Prototype  bool         // the parentheses hold parameters or "...". (void) has one Parameter here
	Parameters []*Parameter // of a prototype
	Variadic   bool
	OldNames   []Name // f(a, b)
}

// DerivationKind tells what a Derivation makes.
type DerivationKind uint8

// The kinds of derivation.
const (
	Pointer DerivationKind = iota
	Array
	Function
	Attributed // the same type, with the Attributes that open a parenthesis
)

// Parameter is one parameter of a prototype.
type Parameter struct {
	token.Span
	Specifiers *Specifiers
	Declarator *Declarator // never nil
}

// TypeName is a type without a name to declare. It is an Expr where a type may stand for an operand.
type TypeName struct {
	token.Span
	Specifiers *Specifiers
	Declarator *Declarator // never nil
}

// InitList is an initialiser in braces.
type InitList struct {
	token.Span
	Items []InitItem
}

// InitItem is one element of an InitList.
type InitItem struct {
	Designators []Designator
	Value       Expr // may be an *InitList
}

// Designator is .Member, [Index], or [Index ... Last].
type Designator struct {
	Member      Name
	Index, Last Expr
}
