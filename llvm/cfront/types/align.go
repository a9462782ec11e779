package types

import "halts/llvm/cfront/syntax"

// gcc gives a type up to three alignments. That of a variable is what __alignof__ tells. A member may
// have less, and _Alignof tells the least that any object has:
//
//	                                      variable  member  _Alignof
//	long long on i386                     8         4       4
//	a vector of 32 bytes on x86_64        32        32      16
//
// Where an attribute or _Alignas has a say in the alignment, the three are the same.

// PreferredAlign returns the alignment of a variable of type t.
func (t *Type) PreferredAlign() int64 {
	own := int64(1)
	switch {
	case t.Aligned != 0:
		own = t.Aligned
	case t.Kind == Complex || t.Kind == Array: // gcc lays out an array before it qualifies the elements
		own = t.Elem.Unqualified().PreferredAlign()
	case t.Kind == Struct:
		own = t.Record.Align
	case t.Scalar != nil:
		own = max(t.Scalar.Align, t.Scalar.Preferred)
	}
	return max(own, t.atomicAlign, 1)
}

// Align returns the alignment of t as a member.
func (t *Type) Align() int64 {
	switch {
	case t.Aligned != 0 || t.Is(syntax.Atomic):
	case t.Kind == Complex || t.Kind == Array:
		return t.Elem.Align()
	case t.Kind == Struct:
		return max(t.Record.memberAlign, 1)
	case t.Scalar != nil:
		return max(t.Scalar.Align, 1)
	}
	return t.PreferredAlign()
}

// LeastAlign returns what _Alignof tells of t.
func (u *Universe) LeastAlign(t *Type) int64 {
	if t.isAlignedOnRequest() {
		return t.Align()
	}
	return min(t.Align(), u.ABI.BiggestAlign)
}

func (t *Type) isAlignedOnRequest() bool {
	return t.Aligned != 0 || t.Kind == Array && t.Elem.isAlignedOnRequest() || t.Kind == Struct && t.Record.alignedOnRequest
}

// Realigned returns t with an alignment of its own, unless that is 0.
func (t *Type) Realigned(align int64) *Type {
	if align == 0 {
		return t
	}
	t = t.Copy()
	t.Aligned, t.atomicAlign = align, 0
	return t
}

// NaturallyAligned undoes Realigned.
func (t *Type) NaturallyAligned() *Type {
	if t.Aligned != 0 {
		t = t.Copy()
		t.Aligned = 0
	}
	return t
}

// Qualified is With for the qualifiers of a declaration. There _Atomic aligns a type like the
// integer of its size, if there is one.
func (u *Universe) Qualified(t *Type, q syntax.Qualifiers) *Type {
	qualified := t.With(q)
	if qualified != t && qualified.Is(syntax.Atomic) && t.Kind != Array && u.OfSize(t.Size(), true) != nil {
		qualified.atomicAlign = min(t.Size(), u.ABI.BiggestAlign)
	}
	return qualified
}
