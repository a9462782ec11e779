package outline

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
)

// A use of a region is covered once it is shown to lie in a span, which the contract then makes valid. For
//
//	for (i = 0; i < n; i++) out[i] = 0;
//
// the guesses of guess.go include the span of n elements, and an outline proves 0 <= i < n at the store. The
// ways to cover are tried from the most natural contract to the least: one record, a size, a string
// (text.go), or just the bytes that are used. A span is kept only once the uses are shown to stay in it, so a
// bad guess costs only time.

// cover proves that every use of a region is valid, and gives it the spans that this needs. It
// returns a use that is left, or nil.
func (a *audit) cover(r *region) (missed *use) {
	if r.origin.isFromAllocator() {
		return a.coverAllocated(r)
	} else if r.size != nil {
		return a.coverObject(r, r.origin.source == allocation && r.origin.in.Op == llvm.Malloc && a.MallocMayFail)
	}
	rest := a.coverFields(r)
	if len(rest) > 0 && r.isFromOutside {
		return a.coverUntyped(r, rest)
	}
	if len(rest) == 0 || a.areEmpty(rest) {
		return nil
	}
	first, second := a.coverBySize, a.coverByString
	if a.isLikelyString(r, rest) {
		first, second = second, first
	}
	ways := []func(*region, []use) bool{
		a.coverByElement, a.coverUpToPointer, first, second, a.coverByCompared, a.coverExactly, a.coverByLevel,
		a.coverByRoom, a.coverByNumber,
	}
	if slices.ContainsFunc(ways, func(covers func(*region, []use) bool) bool { return covers(r, rest) }) {
		return nil
	}
	return &rest[0]
}

// areEmpty reports whether no run makes any of some uses, but with a size of 0.
func (a *audit) areEmpty(uses []use) bool {
	var claims []claim
	for _, u := range uses {
		claims = append(claims, claim{u.block, isZero(u.size)})
	}
	return isComplete(a.decide(claims, isComplete))
}

// coverUntyped covers the uses of a pointer from outside that says nothing of its type, if they are always of
// the same bytes.
func (a *audit) coverUntyped(r *region, uses []use) (missed *use) {
	whole := &span{isWritten: anyWrites(uses)}
	for i, u := range uses {
		first, end, isFixed := a.fixedBytes(u, r)
		if !isFixed || first < 0 || r.term.Shape.Elem.Size > 0 {
			return &uses[i]
		}
		whole.end.Const = whole.end.Const.Max(lia.Int(end))
	}
	r.spans = append(r.spans, whole)
	return nil
}

// orElsewhere weakens the fact that a use is valid in r, for the runs in which it goes to another region.
func (u use) orElsewhere(fact *value, v *view, r *region) *value {
	if len(u.others) == 0 {
		return fact
	}
	return choice(v.comesFrom(v.of(u.address), r.origin, map[*value]*value{}), fact, small(llvm.Bool, 1))
}

// comesFrom returns the fact that a plain pointer is an offset from an origin, or from null.
func (v *view) comesFrom(x, origin *value, joins map[*value]*value) *value {
	switch {
	case x.kind == pure && x.op == llvm.Offset:
		return v.comesFrom(x.args[0], origin, joins)
	case x.kind == pure && x.op == llvm.Select:
		return choice(x.args[0], v.comesFrom(x.args[1], origin, joins), v.comesFrom(x.args[2], origin, joins))
	case x.kind == join && joins[x] == nil:
		joins[x] = &value{kind: join, t: llvm.Bool, block: x.block, source: ghost, incoming: func(from *block) *value {
			return v.comesFrom(v.of(x.operands()[slices.Index(x.block.preds, from)]), origin, joins)
		}}
		fallthrough
	case x.kind == join:
		return joins[x]
	case x == origin || x.kind == constant && x.number.IsZero():
		return small(llvm.Bool, 1)
	}
	return small(llvm.Bool, 0)
}

// fixedBytes returns the bytes of a region that a use touches, if they are always the same.
func (a *audit) fixedBytes(u use, r *region) (first, end int64, ok bool) {
	base, offset := split(a.view.of(u.address))
	size := a.view.of(u.size)
	n, _ := size.number.Int64()
	isPlaced := base == r.origin || r.origin.kind == constant && isFixedAddress(base)
	isSized := size.kind == constant && n >= 0 && size.number.BitLen() < maxOffsetBits
	return offset, offset + n, isPlaced && isSized
}

// isFixedAddress reports whether a plain pointer is one of some constants, none of which is null.
func isFixedAddress(x *value) bool {
	if x.kind == pure && x.op == llvm.Select {
		return isFixedAddress(x.args[1]) && isFixedAddress(x.args[2])
	}
	return x.kind == constant && !x.number.IsZero()
}

// coverObject shows that the uses of an object whose size we know stay in it.
func (a *audit) coverObject(r *region, mayBeNull bool) (missed *use) {
	size := a.view.of(r.size)
	known, _ := size.number.Int64()
	var present []*value
	if mayBeNull {
		present = append(present, isNonZero(r.origin))
	}
	for i, u := range r.uses {
		if first, end, ok := a.fixedBytes(u, r); ok && first >= 0 && size.kind == constant && end <= known && present == nil {
			continue
		}
		fits := u.orElsewhere(u.liesIn(r.origin, r.at(r.size), present...), a.view, r)
		bounds := func() [][]premise { return a.boundsFor(u.access, r.origin, known) }
		if !a.establish(claim{u.block, fits}, bounds) {
			return &r.uses[i]
		}
	}
	return nil
}

// coverFields gives a region the span of one element, if that is a record, a device's register or
// all that is used. It returns the uses that are left.
func (a *audit) coverFields(r *region) (rest []use) {
	element := &span{end: lia.Const(r.elementSize())}
	isInside := func(u use) bool {
		first, end, ok := a.fixedBytes(u, r)
		return ok && first >= 0 && end <= r.elementSize()
	}
	if r.origin.kind == constant {
		return r.uses
	}
	for _, u := range r.uses {
		if isInside(u) {
			element.isWritten = element.isWritten || u.isWrite
		} else {
			rest = append(rest, u)
		}
	}
	if len(rest) > 0 && len(r.term.Shape.Elem.Members) == 0 || len(rest) == len(r.uses) {
		return r.uses
	}
	r.spans = append(r.spans, element)
	return rest
}

// coverByElement tries whether one record holds the uses, where they may also go to other regions.
func (a *audit) coverByElement(r *region, uses []use) bool {
	element := &span{end: lia.Const(r.elementSize()), isWritten: anyWrites(uses)}
	if len(r.term.Shape.Elem.Members) == 0 || !isComplete(a.decide(a.claimsFor(r, uses, element), isComplete)) {
		return false
	}
	r.spans = element.joined(r.spans)
	return true
}

// coverBySize looks for one span from the origin on that holds all the uses.
func (a *audit) coverBySize(r *region, uses []use) bool {
	return a.coverByFirst(r, uses, a.spansFor(r, uses), false)
}

// coverByCompared does the same, and may add a comparison to the contract.
func (a *audit) coverByCompared(r *region, uses []use) bool {
	isLevel := func(s *span) bool { return a.isLevel(s.end, uses) }
	return a.coverByFirst(r, uses, slices.DeleteFunc(a.spansFor(r, uses), isLevel), true)
}

// coverByLevel does so for the spans that are left.
func (a *audit) coverByLevel(r *region, uses []use) bool {
	isOther := func(s *span) bool { return !a.isLevel(s.end, uses) }
	return a.coverByFirst(r, uses, slices.DeleteFunc(a.spansFor(r, uses), isOther), true)
}

// coverByRoom tries the spans of a few elements behind a position.
func (a *audit) coverByRoom(r *region, uses []use) bool {
	return a.coverByFirst(r, uses, a.roomsFor(r, uses), false)
}

func (a *audit) spansFor(r *region, uses []use) (spans []*span) {
	for _, size := range a.sizesFor(r, uses) {
		spans = append(spans, &span{end: size, isWritten: anyWrites(uses)})
	}
	return spans
}

// coverByFirst gives a region the first of some spans that holds all the uses.
func (a *audit) coverByFirst(r *region, uses []use, spans []*span, mayCompare bool) bool {
	i := a.firstCovering(r, uses, spans, mayCompare)
	if i >= 0 {
		r.spans = append(r.spans, spans[i])
	}
	return i >= 0
}

// firstCovering returns the index of that span, or -1.
func (a *audit) firstCovering(r *region, uses []use, spans []*span, mayCompare bool) int {
	if len(spans) == 0 {
		return -1
	}
	var claims []claim
	for _, s := range spans {
		claims = append(claims, a.claimsFor(r, uses, s)...)
	}
	each := len(claims) / len(spans)
	first := func(proved []bool) int {
		return slices.IndexFunc(slices.Collect(slices.Chunk(proved, each)), isComplete)
	}
	isEnough := func(proved []bool) bool { return first(proved) >= 0 }
	proved := a.decide(claims, isEnough)
	if mayCompare {
		proved = a.underSomeGuess(claims, nil, isEnough)
	}
	return first(proved)
}

// coverUpToPointer tries the span from the origin to another pointer that the branches compare it with.
func (a *audit) coverUpToPointer(r *region, uses []use) bool {
	if r.term.Shape.Elem.Size != 1 || r.origin.kind == constant {
		return false
	}
	s := a.slice(a.widen(a.selectionFor(a.claimsFor(r, uses, &span{}), Related), a.view), a.view)
	for i := 0; s != nil && i < len(s.values); i++ {
		end := s.values[i]
		term := a.termOf(end)
		if end.t.Kind != llvm.Pointer || end.kind != leaf || end == r.origin || term == nil || term.Shape.Elem.Size != 1 {
			continue
		}
		distance := apply(llvm.Distance, llvm.Signed(int(end.t.Bits)), end, r.origin)
		bytes := a.unknowns.variable(distance, contract.Apply(contract.Sub, term, r.term))
		whole := &span{end: bytes, isWritten: anyWrites(uses)}
		facts := a.head.assumed
		a.head.assumed = append(slices.Clip(facts), lessEqual(r.origin, end))
		if len(a.guards(a.extentOf(r, whole))) == 0 && isComplete(a.decide(a.claimsFor(r, uses, whole), isComplete)) {
			r.spans = append(r.spans, whole)
			r.end = term
			return true
		}
		a.head.assumed = facts
	}
	return false
}

func anyWrites(uses []use) bool {
	return slices.ContainsFunc(uses, func(u use) bool { return u.isWrite })
}

// claimsFor returns for each block the claim that its uses stay in a span.
func (a *audit) claimsFor(r *region, uses []use, s *span) (claims []claim) {
	for _, u := range uses {
		fact := u.orElsewhere(a.within(u, r, s), a.view, r)
		if last := len(claims) - 1; last >= 0 && claims[last].block == u.block {
			claims[last].fact = allOf(claims[last].fact, fact)
		} else {
			claims = append(claims, claim{u.block, fact})
		}
	}
	return claims
}

// coverExactly gives each use the span of just its own bytes, where a term can say which those are.
func (a *audit) coverExactly(r *region, uses []use) bool {
	var spans []*span
	var claims []claim
	for _, u := range uses {
		if first, end, isFixed := a.fixedBytes(u, r); isFixed {
			spans = span{lia.Const(first), lia.Const(end), u.isWrite}.joined(spans)
			continue
		}
		first, isPlaced := a.linear(a.view.of(u.address))
		size, isSized := a.linear(a.view.of(u.size))
		if !isPlaced || !isSized {
			return false
		}
		own := &span{first, first.Add(size), u.isWrite}
		claims, spans = append(claims, a.claimsFor(r, []use{u}, own)...), own.joined(spans)
	}
	if !isComplete(a.decide(claims, isComplete)) {
		return false
	}
	r.spans = append(r.spans, spans...)
	return true
}

// joined adds s to spans, as part of one that lies at a fixed distance if there is such.
func (s span) joined(spans []*span) []*span {
	for _, other := range spans {
		low, high := s.first.Sub(other.first), s.end.Sub(other.end)
		if low.IsConst() && high.IsConst() && s.end.Sub(s.first).IsConst() {
			other.first, other.end = other.first.Plus(low.Const.Min(lia.Num{})), other.end.Plus(high.Const.Max(lia.Num{}))
			other.isWritten = other.isWritten || s.isWritten
			return spans
		}
	}
	return append(spans, &s)
}
