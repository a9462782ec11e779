// Package types defines the types of C, with gcc's sizes and layout.
//
// A Universe (universe.go) holds the basic types of one ABI, and gives the arithmetic conversions.
// record.go lays out structures and unions, with the alignments of align.go. compatible.go compares
// types, and spell.go prints them.
package types

import (
	"halts/llvm/cfront/syntax"
	"halts/llvm/real"
)

// Kind tells what a type is.
type Kind uint8

// The kinds of type.
const (
	Void    Kind = iota
	Integer      // includes _Bool and the enumerations
	Float
	Complex
	Pointer // includes nullptr_t
	Vector
	Array
	Struct // a structure or a union
	Function
)

// Type is a type of C. It does not change, though a Record or an enumeration's Scalar may be
// completed later; so qualifying or naming a type makes a copy.
type Type struct {
	Kind       Kind
	Qualifiers syntax.Qualifiers // those of an array are also those of its elements
	Name       string            // the typedef through which it was named, if any
	Aligned    int64             // the alignment that an attribute of a typedef gives it, or 0

	Elem     *Type     // what a pointer points at, what a function returns, or an element or part
	Length   int64     // of a vector or an array; negative if it is not a known constant
	Variable *Variable // the length of a variable-length array

	Scalar    *Scalar // of an integer, a float or a pointer
	Record    *Record
	Signature *Signature

	atomicAlign    int64 // the least alignment that _Atomic asks for, or 0
	pointer, plain *Type // remembered answers of PointerTo and Unqualified
}

// Variable stands for the length of a variable-length array. Only its identity counts.
type Variable struct{ _ byte }

// Scalar is an integer, floating or pointer type apart from its qualifiers. Each has one identity.
type Scalar struct {
	Name      string
	Size      int64 // 0 for an enumeration that is not complete
	Align     int64 // as a member
	Preferred int64 // the alignment of a variable
	Bits      int   // those that hold an integer's value: 1 for _Bool
	Rank      int   // among the types of equal Bits or Format, the highest wins a conversion
	Signed    bool
	Format    real.Format // zero for a decimal type, whose values are not computed
	Enum      bool
	Like      *Scalar // the integer type that an enumeration is compatible with
}

// Signature is what a function takes.
type Signature struct {
	Parameters []*Type
	Prototype  bool
	Variadic   bool
}

// IsBool reports whether t is _Bool, or an enumeration over it.
func (t *Type) IsBool() bool { return t.Kind == Integer && t.Scalar.Rank == boolRank }

// IsReal reports whether t is an integer or a floating type that is not complex.
func (t *Type) IsReal() bool { return t.Kind == Integer || t.Kind == Float }

// IsArithmetic reports whether t is real or complex.
func (t *Type) IsArithmetic() bool { return t.IsReal() || t.Kind == Complex }

// IsScalar reports whether t is arithmetic or a pointer.
func (t *Type) IsScalar() bool { return t.IsArithmetic() || t.Kind == Pointer }

// IsAggregate reports whether t consists of elements or members.
func (t *Type) IsAggregate() bool { return t.Kind == Vector || t.Kind == Array || t.Kind == Struct }

// Is reports whether t has the qualifier q.
func (t *Type) Is(q syntax.Qualifiers) bool { return t.Qualifiers&q != 0 }

// IsComplete reports whether an object of type t has a size.
func (t *Type) IsComplete() bool {
	switch t.Kind {
	case Void, Function:
		return false
	case Integer:
		return t.Scalar.Size > 0
	case Array:
		return t.Length >= 0 || t.Variable != nil
	case Struct:
		return t.Record.Complete
	}
	return true
}

// IsVariable reports whether the size of t is known only at run time.
func (t *Type) IsVariable() bool {
	return t.Kind == Array && (t.Variable != nil || t.Elem.IsVariable()) || t.Kind == Struct && t.Record.Variable
}

// HoldsVolatile reports whether t or a part of it is volatile.
func (t *Type) HoldsVolatile() bool {
	return t.Is(syntax.Volatile) || t.Kind == Array && t.Elem.HoldsVolatile() || t.Kind == Struct && t.Record.HoldsVolatile
}

// Size returns the bytes of a type that is not variable. As in GNU C, void and functions have one.
func (t *Type) Size() int64 {
	switch t.Kind {
	case Void, Function:
		return 1
	case Complex:
		return 2 * t.Elem.Size()
	case Array, Vector:
		return max(t.Length, 0) * t.Elem.Size()
	case Struct:
		return t.Record.Size
	}
	return t.Scalar.Size
}

// Copy returns a type like t, for the caller to change before it shares it.
func (t *Type) Copy() *Type {
	u := *t
	u.pointer, u.plain = nil, nil
	return &u
}

// With returns t with more qualifiers.
func (t *Type) With(q syntax.Qualifiers) *Type {
	if t.Qualifiers&q == q || t.Kind == Function {
		return t
	}
	u := t.Copy()
	u.Qualifiers |= q
	if t.Kind == Array {
		u.Elem = t.Elem.With(q)
	}
	return u
}

// Unqualified returns t without its qualifiers.
func (t *Type) Unqualified() *Type {
	if t.Qualifiers == 0 {
		return t
	}
	if t.plain == nil {
		t.plain = t.Copy()
		t.plain.Qualifiers, t.plain.atomicAlign = 0, 0
		if t.Kind == Array {
			t.plain.Elem = t.Elem.Unqualified()
		}
	}
	return t.plain
}

// ArrayOf returns the type of an array. A negative length is an unknown one.
func ArrayOf(elem *Type, length int64) *Type {
	return &Type{Kind: Array, Qualifiers: elem.Qualifiers, Elem: elem, Length: length}
}

// Outgrows reports whether t, written without typedefs, consists of more than so many types. The
// members of records do not count.
func (t *Type) Outgrows(most int) bool { return t.spend(most) < 0 }

func (t *Type) spend(budget int) int {
	for ; t != nil && budget >= 0; t = t.Elem {
		budget--
		if t.Kind == Function {
			for _, p := range t.Signature.Parameters {
				budget = p.spend(budget)
			}
		}
	}
	return budget
}
