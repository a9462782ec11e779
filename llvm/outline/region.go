package outline

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
)

// An audit sorts the accesses by the pointer that they come from. In
//
//	r->data[r->pos++] = c;
//
// there are two regions: that of r, which is used at two fixed offsets, and that of r->data. A region is
// either an object whose size we know, or lies behind a pointer that a contract can name. An access through
// any other pointer has no region, and the audit fails unless no run makes it.

// region is the memory behind one pointer that the function is given, or an object that we know.
type region struct {
	origin *value
	term   *contract.Expr // the pointer; nil for an object without a name
	size   *value         // of an object that we know, in bytes; else the contract must give spans
	uses   []use

	isFromOutside bool // unseen code or a device gives the pointer, so a clause on it is a proviso
	isFreed       bool
	isOptional    bool           // it may be null
	isPresent     bool           // it must not be
	length        *value         // if it is a string
	end           *contract.Expr // the pointer that its span reaches up to, if any
	spans         []*span
}

// use is some bytes that an access may demand of a region.
type use struct {
	access
	others []*region // the access may go to those instead
}

// span is the bytes from first up to end that a contract says are valid, counted from a region's origin.
type span struct {
	first, end lia.Term
	isWritten  bool
}

// regionOf returns the region of an origin, or nil if a contract could say nothing of it.
func (a *audit) regionOf(origin *value) *region {
	term, isFromOutside := a.termOf(origin), false
	if term == nil {
		term = a.outsideTerm(origin)
		isFromOutside = term != nil
	}
	isIt := func(r *region) bool {
		haveTerms := term != nil && r.term != nil && !isFromOutside && origin.global == nil && r.origin.global == nil
		return r.origin == origin || haveTerms && r.term.String() == term.String()
	}
	if i := slices.IndexFunc(a.regions, isIt); i >= 0 && a.regions[i].origin == origin {
		return a.regions[i]
	} else if i >= 0 { // one pointer as two values, as through a union
		return nil
	}
	r := &region{origin: origin, term: term, isFromOutside: isFromOutside}
	switch {
	case origin.global != nil && origin.global.Size >= 0:
		r.size = small(wide, origin.global.Size)
	case origin.isFromAllocator():
		r.size = small(wide, 0) // until it is covered
	case a.resultSize(origin) > 0:
		r.size = small(wide, a.resultSize(origin))
	case origin.kind == leaf && origin.source == allocation:
		r.size = origin.args[0]
	case term == nil || origin.global != nil:
		return nil
	}
	a.regions = append(a.regions, r)
	return r
}

// resultSize returns the size of the record that the function returns, if an origin is where its caller wants
// that; or 0.
func (a *audit) resultSize(origin *value) int64 {
	f := a.Original(a.root.function)
	if result := f.Shape.Result(); f.ByAddress && result != nil && len(result.Members) > 0 && origin == a.parameters[0] {
		return result.Size
	}
	return 0
}

// at returns the pointer so many bytes behind the region's origin.
func (r *region) at(bytes *value) *value { return movedBy(r.origin, bytes) }

// elementSize returns the size of what the region's pointer points at, or 1.
func (r *region) elementSize() int64 { return max(r.term.Shape.Elem.Size, 1) }

func isNonZero(x *value) *value { return apply(llvm.NotEqual, llvm.Bool, x, small(x.t, 0)) }

func isZero(x *value) *value { return apply(llvm.Equal, llvm.Bool, x, small(x.t, 0)) }

func allOf(facts ...*value) *value {
	if len(facts) == 1 {
		return facts[0]
	}
	return choice(facts[0], allOf(facts[1:]...), small(llvm.Bool, 0))
}

// liesIn returns the fact that an access stays between two pointers. One of no bytes touches nothing,
// and one of fewer, which unbounded integers allow, is an error.
func (a access) liesIn(first, end *value, more ...*value) *value {
	behind := movedBy(a.address, a.size)
	facts := append(more, lessEqual(small(a.size.t, 0), a.size), lessEqual(first, a.address), lessEqual(behind, end))
	return choice(isNonZero(a.size), allOf(facts...), small(llvm.Bool, 1))
}

// within returns the fact that a use stays in a span of r.
func (a *audit) within(u use, r *region, s *span) *value {
	var present []*value
	for _, guard := range a.guards(a.extentOf(r, s)) {
		present = append(present, isNonZero(guard.origin))
	}
	return u.liesIn(r.at(a.unknowns.valueOf(s.first)), r.at(a.unknowns.valueOf(s.end)), present...)
}

// extentOf returns a span as the argument of \valid.
func (a *audit) extentOf(r *region, s *span) *contract.Expr {
	pointer, size := r.term, lia.Int(r.term.Shape.Elem.Size)
	divides := func(t lia.Term) bool { return t.FloorDiv(size).Scale(size).Equal(t) }
	if size.Sign() <= 0 || !divides(s.first) || !divides(s.end) {
		pointer = &contract.Expr{Op: contract.Cast, Shape: bytePointer, Args: []*contract.Expr{pointer}}
		size = one
	}
	first, last := s.first.FloorDiv(size), s.end.FloorDiv(size).Plus(one.Neg())
	if first.Equal(lia.Term{}) && last.Equal(first) {
		return pointer
	}
	return pointer.Elements(a.unknowns.spell(first), a.unknowns.spell(last))
}

// guards returns the regions that may be null, and must not be for a term to have a meaning.
func (a *audit) guards(e *contract.Expr) (found []*region) {
	for _, r := range a.regions {
		if r.isOptional && mentions(e, r.term) {
			found = append(found, r)
		}
	}
	return found
}

// mentions reports whether e has a part. Two values from outside are two, although they have the same words.
func mentions(e, part *contract.Expr) bool {
	return e.Has(func(x *contract.Expr) bool {
		return x == part || x.Op == part.Op && x.Op != contract.Bound && x.String() == part.String()
	})
}
