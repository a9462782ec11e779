package outline

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
)

// A walk along a string has no size to compare its index with:
//
//	while (s[i] != 0) i++;
//
// So the audit makes up a length, which the contract calls strlen(s), and assumes of each read of a byte that
// it gives 0 if and only if it is not below that length. Then i <= length is a linear invariant, and the
// reads stay in the span of length + 1 bytes. The assumption is true of each read within a valid string that
// nothing has written. The first is what is being proved, read by read, and the second becomes a hope
// (apart.go).

func (r *region) mayBeString() bool {
	return r.size == nil && r.origin.kind != constant && r.elementSize() == 1 && !anyWrites(r.uses)
}

// isLikelyString reports whether a region is one of plain characters that has no size right behind it. For the s of
// strncmp(s, prefix, n), callers have a string, which may be shorter than n.
func (a *audit) isLikelyString(r *region, uses []use) bool {
	return r.mayBeString() && r.term.Shape.Elem.IsPlainChar() && !a.hasCount(r, uses)
}

// coverByString tries whether the uses stay in a string. Each read of a byte then gives 0 just at
// its length, as long as nothing writes to it.
func (a *audit) coverByString(r *region, uses []use) bool {
	if !r.mayBeString() || a.IsInterrupted() { // a handler may take the terminator away
		return false
	}
	length := a.newLength(a.blocks[0])
	whole := &span{end: a.unknowns.variable(length, contract.Apply(contract.Strlen, asString(r.term))).Plus(one)}
	if !a.provesOfString(uses, func(use) *value { return r.at(length) }, a.claimsFor(r, uses, whole)) {
		return false
	}
	r.length, r.spans = length, []*span{whole}
	return true
}

// newLength returns the length of a string that is known from a block on.
func (a *audit) newLength(from *block) *value {
	length := newLeaf(llvm.Unsigned(int(a.Target.Pointer().Bits)), from, ghost, nil)
	length.facts = []*value{less(length, number(length.t, length.t.Max().FloorDiv(lia.Int(2))))}
	return length
}

// provesOfString proves claims while each use that reads a byte gives 0 just at its terminator.
func (a *audit) provesOfString(uses []use, terminator func(use) *value, claims []claim) bool {
	assumed, letters := map[*block][]*value{}, len(a.letters)
	for _, u := range uses {
		if u.by.kind == read && u.by.t.Bits == 8 && len(u.others) == 0 && u.window == nil {
			if _, saved := assumed[u.block]; !saved {
				assumed[u.block] = u.block.assumed
			}
			fact := choice(less(u.address, terminator(u)), isNonZero(u.by), isZero(u.by))
			u.block.assumed = append(slices.Clip(u.block.assumed), fact)
			a.letters = append(a.letters, u.by)
		}
	}
	if len(a.letters) > letters && isComplete(a.decide(claims, isComplete)) {
		a.hopeForString(a.letters[letters:])
		return true
	}
	for b, facts := range assumed {
		b.assumed = facts
	}
	a.letters = a.letters[:letters]
	return false
}

// hopeForString hopes that no write which may come before a read of a string changes it.
func (a *audit) hopeForString(letters []*value) {
	for _, read := range letters {
		for _, b := range closure(read.block, predecessors, func(*block) bool { return true }).inOrder() {
			for _, w := range b.writers {
				for _, e := range a.view.effectsOf(w) {
					if e.variable == nil {
						a.hopes.all = append(a.hopes.all, hope{e.rawAddress(w), read, e.unseen})
					}
				}
			}
		}
	}
}
