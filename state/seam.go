package state

// In a ring whose values go in steps, they start again at one place, the seam:
//
//	for (p = ring; p->value != wanted; p = p->next) {}   // 0, 1, 2, ..., n - 1, 0, ...
//
// One segment for the whole ring would lose the values, and with them the reason that the walk ends.
// So the nodes before the seam and those behind it stay apart. It is always sound not to fold.

import (
	"slices"

	"halts/lia"
)

// maxArcs is the most objects that a ring with a seam may have.
const maxArcs = 3

// isSeam reports whether b and the next lie on a ring, and to join them would lose values that go in steps.
func (f *folder) isSeam(b, next Base, l Links) bool {
	if l.Tree || !f.isOnShortRing(b, l) {
		return false
	}
	first, second := f.asSegment(b), f.asSegment(next)
	return slices.ContainsFunc(first.Cells, func(c Cell) bool {
		twin := second.CellAt(c.Start())
		return twin != nil && (c.Value.Step != 0 || twin.Value.Step != 0) && !f.continues(&c, first, second)
	})
}

func (f *folder) isOnShortRing(b Base, l Links) bool {
	at := b
	for range maxArcs {
		exit, _ := f.linkAt(f.Object(at), l.Next)
		at = exit.Base
		if at <= 0 || at == b {
			break
		}
	}
	return at == b
}

// asSegment returns a copy of a node or a segment that has its length.
func (f *folder) asSegment(b Base) *Object {
	o := *f.Object(b)
	if !o.Linked {
		o.Length = lia.Const(1)
	}
	return &o
}
