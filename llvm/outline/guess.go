package outline

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
)

// This file guesses the sizes of regions, and the comparisons that keep accesses in them. In
//
//	void fill(char *out, size_t n, int c) { while (n > 0) out[--n] = c; }
//
// the branches around the store test n, which also stands next to out, so n bytes are tried first. An unknown
// is such a number that a contract can name. Nothing here is trusted, since an outline proves each guess. The
// order matters only in that the first guess to be proved becomes the contract, so those come first that an
// author would write.

// The most numbers that are tried as the size of a region: unknowns, and constants.
const (
	maxUnknownSizes  = 4
	maxConstantSizes = 4
)

// maxRegisterArray is the size of the largest array of registers, in bytes.
const maxRegisterArray = 256

// sizesFor returns the sizes to try, in bytes: from the numbers that the branches around the uses test.
func (a *audit) sizesFor(r *region, uses []use) (sizes []lia.Term) {
	if r.origin.kind == constant {
		return a.registerSizes(r, uses)
	}
	unknowns, constants := a.numbersAround(a.claimsFor(r, uses, &span{}))
	if len(r.term.Shape.Elem.Members) > 0 && !slices.ContainsFunc(uses, func(u use) bool { return a.stepsByElement(u, r) }) {
		return nil
	}
	slices.SortStableFunc(unknowns, func(x, y lia.Term) int { return a.distance(r, x) - a.distance(r, y) })
	element, least := lia.Int(r.elementSize()), lia.Num{}
	for _, n := range a.packedSizes(uses, unknowns[:min(len(unknowns), maxUnknownSizes)]) {
		sizes = append(sizes, n.Scale(element))
		if a.unknowns[n.Monomials[0].Var].term.Op == contract.Strlen {
			sizes = append(sizes, n.Plus(one).Scale(element))
		}
	}
	isFixed := true
	for _, u := range uses {
		_, end, ok := a.fixedBytes(u, r)
		least, isFixed = least.Max(lia.Int(end)), isFixed && ok
	}
	if isFixed {
		return append(sizes, lia.Constant(least))
	}
	for _, n := range constants[:min(len(constants), maxConstantSizes)] {
		sizes = append(sizes, lia.Constant(n.Mul(element).Max(least)))
	}
	return sizes
}

// registerSizes returns the sizes to try for an array of a device's registers, of which we know no type.
func (a *audit) registerSizes(r *region, uses []use) (sizes []lia.Term) {
	isIndexed := func(u use) bool { return stride(a.view.of(u.address)) > 0 }
	for size := int64(8); size <= maxRegisterArray && slices.ContainsFunc(uses, isIndexed); size *= 2 {
		sizes = append(sizes, lia.Const(size))
	}
	return sizes
}

// roomsFor returns the spans to try where the uses append a few elements at a position: buffer[used++] = c.
func (a *audit) roomsFor(r *region, uses []use) (rooms []*span) {
	if r.origin.kind == constant || !anyWrites(uses) {
		return nil
	}
	unknowns, _ := a.numbersAround(a.claimsFor(r, uses, &span{}))
	unknowns = slices.DeleteFunc(unknowns, func(n lia.Term) bool { return a.distance(r, n) != 0 })
	for _, n := range unknowns[:min(len(unknowns), maxUnknownSizes)] {
		for _, more := range []int64{1, 2, 4, 8} {
			element := lia.Int(r.elementSize())
			rooms = append(rooms, &span{first: n.Scale(element), end: n.Plus(lia.Int(more)).Scale(element), isWritten: true})
		}
	}
	return rooms
}

// stepsByElement reports whether a use may treat a region as an array.
func (a *audit) stepsByElement(u use, r *region) bool {
	base, _ := split(a.view.of(u.address))
	return base.kind == join || stride(base) == r.elementSize() || a.view.of(u.size).kind != constant
}

// isLevel reports whether a size is a field that the function changes, and that is not in the index of some uses. The
// count of a ring is such: with tail < count it covers buffer[tail], but callers do not keep to that.
func (a *audit) isLevel(size lia.Term, uses []use) bool {
	if size.IsConst() {
		return false
	}
	n := size.Monomials[0].Var
	field := a.unknowns[n].value.cell
	isIndexedByOthers := func(u use) bool {
		index, isLinear := a.linear(a.view.of(u.address))
		return isLinear && !index.IsConst() && !slices.ContainsFunc(index.Monomials, func(m lia.Monomial) bool { return m.Var == n })
	}
	if field == nil || !slices.ContainsFunc(uses, isIndexedByOthers) {
		return false
	}
	changesIt := func(w *value) bool {
		return slices.ContainsFunc(a.view.inner.effectsOf(w), func(e effect) bool { return a.view.clash(e, field) >= certain })
	}
	return slices.ContainsFunc(a.blocks, func(b *block) bool { return slices.ContainsFunc(b.writers, changesIt) })
}

// nextParameter is the distance of the parameter that follows a pointer.
const nextParameter = 2

// distance tells how unlikely an unknown is to be a region's size. The best is its neighbour.
func (a *audit) distance(r *region, n lia.Term) int {
	pointer, size := r.term, a.unknowns[n.Monomials[0].Var].term
	for pointer.Op == contract.Cast {
		pointer = pointer.Args[0]
	}
	if size.Op == contract.Deref {
		size = size.Args[0]
	}
	switch gap := size.Index - pointer.Index; {
	case pointer.Op == contract.Field && size.Op == contract.Field && pointer.Args[0].String() == size.Args[0].String():
		return 0
	case pointer.Op == contract.Parameter && size.Op == contract.Parameter:
		return max(2*gap, 1-2*gap)
	}
	return 100
}

// numbersAround returns the unknowns that some claims and their branches depend on, and the constants
// that those compare with or mask by, from the least.
func (a *audit) numbersAround(claims []claim) (unknowns []lia.Term, constants []lia.Num) {
	chosen := a.widen(a.selectionFor(claims, Guards), a.view)
	s := a.slice(chosen, a.view)
	if s == nil {
		return nil, nil
	}
	for _, x := range s.values {
		if n, ok := a.unknownOf(x); ok && !slices.ContainsFunc(s.values, x.isCountOf) {
			unknowns = append(unknowns, n)
		}
		for _, arg := range x.args {
			mayBeSize := arg.kind == constant && arg.t.Kind == llvm.Integer && one.Less(arg.number) && arg.number.BitLen() <= 16
			if mayBeSize && x.kind == pure && (x.op.IsComparison() || x.op == llvm.Rem) {
				constants = append(constants, arg.number, arg.number.Add(one))
			}
		}
	}
	for _, r := range a.regions {
		if r.length != nil {
			unknowns = append(unknowns, a.unknowns.variable(r.length, nil))
		}
	}
	slices.SortFunc(constants, lia.Num.Cmp)
	return unknowns, slices.CompactFunc(constants, lia.Num.Equal)
}

// isCountOf reports whether x says how far a shift goes. Such a number is no size.
func (x *value) isCountOf(shift *value) bool {
	if shift.kind != pure || shift.op != llvm.Shl || shift.args[0].kind != constant {
		return false
	}
	count := shift.args[1]
	for count.kind == pure && count != x {
		count = count.args[0]
	}
	return count == x
}

// boundsFor guesses the comparisons that keep an access in so many bytes from a raw pointer on.
func (a *audit) boundsFor(access access, start *value, size int64) (guesses [][]premise) {
	first, isPlaced := a.linear(a.view.of(access.address))
	length, isSized := a.linear(a.view.of(access.size))
	offset, _ := a.linear(a.view.of(start))
	normal := func(t lia.Term) premise { return premise{lia.Constraint{Term: t}.Normal().Term} }
	first = first.Sub(offset)
	if isPlaced && isSized && !first.Add(length).IsConst() {
		fits := normal(lia.Const(size).Sub(first).Sub(length))
		guesses = [][]premise{{fits}}
		if !first.IsConst() {
			guesses = append(guesses, []premise{normal(first)}, []premise{normal(first), fits})
		}
		return guesses
	}
	for x, _ := split(a.view.of(access.address)); x.kind == pure && x.op == llvm.Offset; x = x.args[0] { // as for rows[i][j]
		if index, isLinear := a.linear(x.args[1]); isLinear && !index.IsConst() && x.number.Sign() > 0 {
			guesses = append(guesses, []premise{normal(lia.Const(size).Sub(index.Plus(one).Scale(x.number)))})
		}
	}
	unknowns, _ := a.numbersAround([]claim{{access.block, access.liesIn(start, start)}})
	step := max(1, stride(a.view.of(access.address)))
	for _, n := range unknowns[:min(len(unknowns), maxUnknownSizes)] {
		guesses = append(guesses, []premise{{lia.Const(size / step).Sub(n)}}, []premise{{lia.Const(size/step - 1).Sub(n)}})
	}
	return guesses
}

// stride returns the size of the elements that a plain address is an index into, or 0.
func stride(address *value) (size int64) {
	if base, _ := split(address); base.kind == pure && base.op == llvm.Offset {
		size, _ = base.number.Int64()
	}
	return size
}

// maxGuesses is the most guesses of comparisons that are tried for some claims.
const maxGuesses = 10

// guesses returns the given bounds, and then that one unknown is at most another, or is positive.
func (a *audit) guesses(claims []claim, bounds func() [][]premise) [][]premise {
	unknowns, _ := a.numbersAround(claims)
	unknowns = unknowns[:min(len(unknowns), maxUnknownSizes)]
	var weak, strong [][]premise
	for _, n := range unknowns {
		x := a.unknowns[n.Monomials[0].Var]
		if a.mayBeNegative(x.value.t) {
			weak = append(weak, []premise{{n}})
		}
		strong = append(strong, []premise{{n.Plus(one.Neg())}})
		for _, m := range unknowns {
			y := a.unknowns[m.Monomials[0].Var]
			if x.value != y.value && x.value.t == y.value.t && x.term.Op == y.term.Op {
				weak, strong = append(weak, []premise{{m.Sub(n)}}), append(strong, []premise{{m.Sub(n).Plus(one.Neg())}})
			}
		}
	}
	all := slices.Concat(weak, strong)
	if bounds != nil {
		all = append(bounds(), all...)
	}
	return all[:min(len(all), maxGuesses)]
}
