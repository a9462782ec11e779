package outline

import (
	"slices"

	"halts/llvm"
)

// The depths of links.go hold only while the links stay as they were, so each write of the cycle must be
// accounted for. In
//
//	for (; p; p = next) { next = p->next; p->next = done; p->seen = 1; *out++ = 0; }
//
// the first store rewires the list, and lowers the floor. The second is to another field, and is harmless.
// The third is foreign: it misses the links only under a condition, which is reported. If anything but a
// plain store may rewire the list, the walk gets no depths at all.

// isTouchedBefore reports whether the function may write a link on its way to the cycle.
func (l *links) isTouchedBefore() bool {
	touches := func(w *value) bool {
		return slices.ContainsFunc(l.view.inner.effectsOf(w), func(e effect) bool { return l.bearing(e) != harmless })
	}
	return slices.ContainsFunc(l.allBefore().inOrder(), func(b *block) bool {
		return !l.region[b] && slices.ContainsFunc(b.writers, touches)
	})
}

// classifyWrites finds the stores that rewire the list, and the conditions under which no other
// write does. It reports whether there are such.
func (l *links) classifyWrites() (conditions []Condition, ok bool) {
	for _, b := range l.inside {
		for _, w := range b.writers {
			for _, e := range l.view.inner.effectsOf(w) {
				switch verdict := l.bearing(e); {
				case verdict == rewiring && w.in.Op == llvm.Store:
					l.rewires[w] = true
				case verdict == rewiring:
					return nil, false
				case verdict == foreign && e.unseen != "":
					conditions = append(conditions, Condition{Kind: Unwritten, Subject: e.unseen, Object: "the links"})
				case verdict == foreign:
					conditions = append(conditions, Condition{Kind: Separate, Object: "the links"})
				}
			}
		}
	}
	return conditions, true
}

// bearing is what an effect has to do with the links.
type bearing uint8

const (
	harmless bearing = iota
	foreign          // it hits a link only if it overlaps a node by accident
	rewiring         // it is meant for a link
)

func (l *links) bearing(e effect) (worst bearing) {
	for _, read := range l.reads {
		c, member := l.view.cellOf(read), memberOf(read.in)
		isNamesake := e.member == anyMember || e.member == member && member != ""
		isHarmless := !isNamesake && isOtherField(e, c)
		if l.view.clash(e, c) == apart {
			// It misses this node's link, but maybe not a neighbour's.
			if e.address != nil && baseOf(e.address) == c.base && !isHarmless {
				worst = foreign
			}
			continue
		}
		mayBeLink := isNamesake || (e.member == "" || member == "") && (e.size == 0 || e.size >= c.t.Size())
		switch inList, known := l.placeOf(e, c); {
		case e.wild || inList && mayBeLink || isNamesake && !known:
			return rewiring
		case !inList || !isHarmless:
			worst = foreign
		}
	}
	return worst
}

// isOtherField reports whether an effect is on a named field that lies beside the link, in whichever node.
func isOtherField(e effect, link *cell) bool {
	if e.address == nil || e.member == "" {
		return false
	}
	base, offset := split(e.address)
	return (base.kind != pure || base == link.base) && clashAt(e, offset-link.offset, link.t.Size()) == apart
}

func baseOf(address *value) *value {
	base, _ := split(address)
	return base
}

// placeOf reports whether an effect goes through a pointer that the walk has, and otherwise whether
// through one that the function is given or has made.
func (l *links) placeOf(e effect, link *cell) (inList, known bool) {
	if e.address == nil {
		return false, false
	}
	inner := l.view.inner
	origins := inner.origins(e.address)
	inList = slices.ContainsFunc(origins, func(root *value) bool {
		givesIt := func(read *value) bool { return inner.of(read) == root }
		return slices.Contains(inner.origins(link.base), root) || slices.ContainsFunc(l.reads, givesIt)
	})
	return inList, !slices.ContainsFunc(origins, func(root *value) bool { return root.cell != nil || root.kind == read })
}
