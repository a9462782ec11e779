package outline

import (
	"slices"

	"halts/lia"
)

// Keys, blocks and digests have a fixed size that is written nowhere in the function:
//
//	for (i = 0; i < 4; i++) words[i] = key[4 * i] | key[4 * i + 3] << 8;
//
// If the uses stay within a generous number of elements, the least number that can be proved is searched for, here 16.

// The most elements of such a region, and how many numbers one outline tries.
const maxFixedElements, numbersAtOnce = 4096, 8

// coverByNumber gives a region the least constant size that is shown to hold all the uses. It leaves alone one that
// comes with a count, since that is what its callers go by.
func (a *audit) coverByNumber(r *region, uses []use) bool {
	isShared := slices.ContainsFunc(uses, func(u use) bool { return len(u.others) > 0 })
	if r.origin.kind == constant || len(r.term.Shape.Elem.Members) > 0 || isShared || a.hasCount(r, uses) {
		return false
	}
	spanOf := func(elements int64) *span {
		return &span{end: lia.Const(elements * r.elementSize()), isWritten: anyWrites(uses)}
	}
	if a.firstCovering(r, uses, []*span{spanOf(maxFixedElements)}, false) < 0 {
		return false
	}
	tooFew, enough := int64(0), int64(maxFixedElements)
	for enough-tooFew > 1 {
		step := (enough - tooFew + numbersAtOnce - 1) / numbersAtOnce
		var spans []*span
		for n := tooFew + step; n < enough; n += step {
			spans = append(spans, spanOf(n))
		}
		if i := int64(a.firstCovering(r, uses, spans, false)); i >= 0 {
			tooFew, enough = tooFew+i*step, tooFew+(i+1)*step
		} else {
			tooFew += int64(len(spans)) * step
		}
	}
	r.spans = append(r.spans, spanOf(enough))
	return true
}

// hasCount reports whether the uses of a region depend on a number right behind its pointer, or beside it in a record.
func (a *audit) hasCount(r *region, uses []use) bool {
	unknowns, _ := a.numbersAround(a.claimsFor(r, uses, &span{}))
	return slices.ContainsFunc(unknowns, func(n lia.Term) bool { return a.distance(r, n) <= nextParameter })
}
