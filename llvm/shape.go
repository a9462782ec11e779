package llvm

import (
	"fmt"
	"strings"
)

// Shape is a type as the user declared it. It serves to speak the user's language, and tells package
// libc what a declaration returns. IR has none, so every method takes a nil Shape too.
type Shape struct {
	Kind   ShapeKind
	Size   int64  // 0 if it is not known
	Scalar Type   // of a number or a pointer, as it lies in memory
	Elem   *Shape // what a pointer points at, an array's element, or a function's result
	// Members are those of a record, with the members of its anonymous records among them, or the
	// parameters of a function.
	Members []Member
	// C declares a name with this type, in the words of the file that it comes from.
	C interface{ Declare(name string) string }

	Constant, Variadic bool
	Complex            bool // a FloatShape that has two parts
}

// ShapeKind tells what a Shape is.
type ShapeKind uint8

// The kinds of shape.
const (
	VoidShape ShapeKind = iota
	IntegerShape
	BoolShape
	FloatShape
	PointerShape
	ArrayShape
	StructShape
	UnionShape
	FunctionShape
)

// Member is a member of a record, or a parameter.
type Member struct {
	Name         string
	Offset       int64
	Shape        *Shape
	Shift, Width int    // of a bit-field, in bits from Offset; Width is 0 for any other member
	CountedBy    string // the member that holds its number of elements, if the attribute counted_by names one
}

// Pointee returns what a pointer of this shape points at, or nil.
func (s *Shape) Pointee() *Shape {
	if s == nil || s.Kind != PointerShape {
		return nil
	}
	return s.Elem
}

// Result returns what a function of this shape returns, or nil.
func (s *Shape) Result() *Shape {
	if s == nil || s.Kind != FunctionShape {
		return nil
	}
	return s.Elem
}

// Part finds the size bytes at an offset. It returns what selects them, such as ".head[2].next",
// and their shape, which is nil if they are no whole member or element.
func (s *Shape) Part(offset, size int64) (selector string, part *Shape) {
	switch {
	case s == nil || offset < 0:
	case s.Kind == ArrayShape && s.Elem.Size > 0 && size <= s.Elem.Size:
		selector, part = s.Elem.Part(offset%s.Elem.Size, size)
		return fmt.Sprintf("[%d]%s", offset/s.Elem.Size, selector), part
	case s.Kind == StructShape || s.Kind == UnionShape:
		for _, m := range s.Members {
			isOpen := m.Shape.Kind == ArrayShape && m.Shape.Size == 0 // a flexible array member
			if m.Width == 0 && (isOpen || offset+size <= m.Offset+m.Shape.Size) {
				selector, part = m.Shape.Part(offset-m.Offset, size)
				if part != nil {
					return "." + m.Name + selector, part
				}
			}
		}
	}
	if s != nil && offset == 0 && size == s.Size {
		return "", s
	}
	return "", nil
}

// IsFloat reports whether s, which may be nil, is a real floating type of the size of a float or a double.
func (s *Shape) IsFloat() bool {
	return s.IsFloating() && !s.Complex && (s.Size == 4 || s.Size == 8)
}

// IsFloating reports whether s, which may be nil, is any floating or complex type.
func (s *Shape) IsFloating() bool { return s != nil && s.Kind == FloatShape }

// IsPlainChar reports whether s is declared as char, with no sign and by no other name, as the elements of strings are.
func (s *Shape) IsPlainChar() bool {
	return s != nil && s.C != nil && strings.TrimSpace(strings.TrimPrefix(s.C.Declare(""), "const ")) == "char"
}
