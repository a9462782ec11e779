package types

import "slices"

// Compatible reports whether a and b are compatible types (C17 6.2.7).
func Compatible(a, b *Type) bool {
	switch {
	case a == b:
		return true
	case a.Kind != b.Kind || a.Qualifiers != b.Qualifiers:
		return false
	}
	switch a.Kind {
	case Integer, Float:
		return a.Scalar == b.Scalar || a.Scalar.Like == b.Scalar || a.Scalar == b.Scalar.Like
	case Pointer:
		return a.Scalar == b.Scalar && Compatible(a.Elem, b.Elem)
	case Complex, Vector, Array:
		return (a.Length == b.Length || a.Length < 0 || b.Length < 0) && Compatible(a.Elem, b.Elem)
	case Struct:
		return a.Record == b.Record || a.Record.Same == b.Record || a.Record == b.Record.Same
	case Function:
		return Compatible(a.Elem.Unqualified(), b.Elem.Unqualified()) && compatibleSignatures(a.Signature, b.Signature)
	}
	return true
}

func compatibleSignatures(a, b *Signature) bool {
	if !a.Prototype {
		a, b = b, a
	}
	if !b.Prototype {
		return !a.Variadic && !slices.ContainsFunc(a.Parameters, changesAsArgument)
	}
	return a.Variadic == b.Variadic && slices.EqualFunc(a.Parameters, b.Parameters, Compatible)
}

// changesAsArgument reports whether the default argument promotions change t.
func changesAsArgument(t *Type) bool {
	return t.Kind == Integer && t.Scalar.Bits < 32 && t.Scalar.Rank != preciseRank || t.Kind == Float && t.Scalar.Name == "float"
}

// Composite returns the type that has what either of two compatible types tells.
func Composite(a, b *Type) *Type {
	switch {
	case a == b || a.Kind != b.Kind:
		return a
	case a.Kind == Array && a.Length < 0 && (b.Length >= 0 || a.Variable == nil):
		a, b = b, a
	case a.Kind == Function && !a.Signature.Prototype:
		a, b = b, a
	}
	if a.Elem == nil {
		return a
	}
	elem := Composite(a.Elem, b.Elem)
	if elem == a.Elem {
		return a
	}
	t := a.Copy()
	t.Elem, t.Name = elem, ""
	return t
}
