package outline

import (
	"slices"

	"halts/llvm"
)

// This file decides whether a write may touch what a read reads. With one base, the offsets tell. Otherwise
// the origins do: two different objects never overlap, and no unknown pointer leads into a private object,
// which is one whose address goes nowhere that we do not follow.
//
//	int n = 8, *left = &n;
//	while (*left > 0) { *out++ = 0; --*left; }   // n is private, so out cannot point at it
//
// Types play no part, since real code breaks C's rules for them. The answer is "apart" only for one of those
// reasons, and any other answer makes the read give more values. So a doubt can cost a proof, but not a run.

// effect is one thing that a writer may change: bytes at an address, a variable, or with neither
// whatever a pointer from anywhere can reach.
type effect struct {
	address  *value // plain; nil if it is not known
	raw      *value // the same address, for a call by contract
	size     int64  // 0 if it is not known
	surely   bool   // every run of the writer changes all of it
	variable *llvm.Global

	// These say who writes, for the conditions.
	member  string // the name of the field that is written, if that is known
	pointer string // the pointer that a callee writes through, in its own terms
	unseen  string // the code without a body that writes
	named   bool   // that is a declaration, not a pointer
	wild    bool   // nothing can be said of the writer
}

// effectsOf returns what a writer may change. A writer is any instruction that may change memory or a
// variable: a store, a copy, or a call that is not inlined.
func (v *view) effectsOf(w *value) []effect {
	if effects, known := v.effects[w]; known {
		return effects
	}
	var effects []effect
	switch in := w.in; in.Op {
	case llvm.Set:
		effects = []effect{{variable: in.Global, surely: true}}
	case llvm.Store:
		effects = []effect{{address: v.of(w.args[0]), size: in.Type.Size(), surely: true, member: memberOf(in)}}
	case llvm.MemCopy, llvm.MemSet:
		effects = []effect{{address: v.of(w.args[0]), surely: true}}
		if size := v.of(w.args[2]); size.kind == constant && size.number.Sign() > 0 && size.number.BitLen() < maxOffsetBits {
			effects[0].size, _ = size.number.Int64()
		}
	case llvm.Begin:
		effects = []effect{{address: v.of(w.args[0])}}
	case llvm.Unsupported:
		effects = []effect{{wild: true}}
	default:
		effects = v.callEffects(w, v.summariesSoFar())
	}
	if around := v.windowOf(w); around != nil {
		effects = []effect{{address: v.of(around.start), size: around.size}}
	}
	v.effects[w] = effects
	return effects
}

// clash is how an effect bears on a cell.
type clash uint8

const (
	apart    clash = iota
	possible       // if two pointers overlap, or unseen code is so inclined
	certain        // the program itself means to write there
	covers         // and it surely writes all of the cell
)

// clash tells how an effect bears on a cell.
func (v *view) clash(e effect, c *cell) clash {
	isExposed := func(root *value) bool { return v.isExposedTo(e, root) }
	switch {
	case c.variable != nil && e.variable == c.variable && e.surely:
		return covers
	case c.variable != nil && e.variable == c.variable:
		return certain
	case c.variable != nil && (e.wild || v.callsBack(e)):
		return possible
	case c.variable != nil || e.variable != nil:
		return apart
	case e.address == nil && slices.ContainsFunc(v.inner.origins(c.base), isExposed):
		return possible
	case e.address == nil:
		return apart
	}
	if base, start := split(e.address); base == c.base {
		return clashAt(e, start-c.offset, c.t.Size())
	}
	for _, written := range v.inner.origins(e.address) {
		if slices.ContainsFunc(v.inner.origins(c.base), func(root *value) bool { return v.mayShare(written, root) }) {
			return possible
		}
	}
	return apart
}

// clashAt is clash for an effect that starts at an offset from the cell's first byte.
func clashAt(e effect, start, size int64) clash {
	switch {
	case start >= size || e.size > 0 && start+e.size <= 0:
		return apart
	case e.size == 0 && start < 0:
		return possible
	case e.surely && start <= 0 && start+e.size >= size:
		return covers
	}
	return certain
}

// callsBack reports whether the effect is that of unseen code which may run the program's own
// functions, and so change what only those can name.
func (v *view) callsBack(e effect) bool {
	return e.unseen != "" && (v.Calls.HandsOut || v.Library && !e.named)
}

// isObject reports whether an origin is the start of an object that we know.
func isObject(root *value) bool {
	return root.kind == symbol || root.kind == leaf && root.source == allocation
}

// isPrivate reports whether no pointer but those that we follow can lead into the object.
func (v *view) isPrivate(root *value) bool {
	switch {
	case root.global != nil:
		return root.global.Constant || !v.summaries().escaped[root.global]
	case root.kind == symbol || slices.Contains(v.unshared, root):
		return true
	}
	return isObject(root) && !v.escapes(root)
}

// isExposedTo reports whether an effect without an address may reach the memory behind an origin.
func (v *view) isExposedTo(e effect, root *value) bool {
	if g := root.global; g != nil && !g.Constant && (e.wild || v.callsBack(e) && v.summaries().written[g]) {
		return true
	}
	return !v.isPrivate(root)
}

// mayShare reports whether pointers from two origins may lead into one object.
func (v *view) mayShare(a, b *value) bool {
	switch {
	case a == b:
		return true
	case isObject(a) && isObject(b) || slices.Contains(v.unshared, a) || slices.Contains(v.unshared, b):
		return false
	case isObject(b):
		a, b = b, a
	}
	// A pointer that the function is given cannot lead into an object that it makes later.
	isOlder := a.kind == leaf && a.source == allocation && b.kind == leaf && b.block == v.blocks[0]
	isLent := a.global != nil && !a.global.Constant && v.summaries().lent[a.global] && b.cell == nil && b.kind != read
	return isLent || !isOlder && !v.isPrivate(a)
}

// escapes reports whether the address of an object that the scene makes goes where we do not follow it.
func (s *Scene) escapes(object *value) bool {
	if s.escaped == nil {
		s.escaped = s.newView(0, nil).leaked(s.summaries())
	}
	return s.escaped[object]
}

// leaked returns the origins of the pointers that are stored, converted, returned or kept by a callee.
func (v *view) leaked(known *summaries) map[*value]bool {
	leaked := map[*value]bool{}
	leak := func(x *value) {
		for i := 0; x.t.Kind == llvm.Pointer && i < len(v.origins(v.of(x))); i++ {
			leaked[v.origins(v.of(x))[i]] = true
		}
	}
	for _, b := range v.blocks {
		for _, x := range b.leaks {
			switch {
			case x.kind != pure || x.t.Kind != llvm.Void:
				leak(x)
			case x.op == llvm.Convert || !v.areInOneObject(x.args[0], x.args[1]): // a distance leads from one object to the other
				leak(x.args[0])
				leak(x.args[len(x.args)-1])
			}
		}
		for _, w := range b.writers {
			for i := 0; i < len(w.args) && (w.in.Op == llvm.Call || w.in.Op == llvm.Unsupported); i++ {
				if w.in.Op == llvm.Unsupported || i > 0 && known.keeps(v.Calls.Of(w.in), i-1) {
					leak(w.args[i])
				}
			}
		}
	}
	return leaked
}

func (v *view) areInOneObject(a, b *value) bool {
	origins := v.origins(v.of(a))
	return len(origins) == 1 && slices.Equal(origins, v.origins(v.of(b)))
}
