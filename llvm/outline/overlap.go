package outline

import (
	"slices"

	"halts/llvm"
)

// Overlaps reports whether the scene itself shows that a write in the cycle hits what a read there
// reads, although in the cycle's own function the two go through different pointers. A caller that
// passes one object twice does that, and then a condition that they do not overlap would be no use.
func (f *Focus) Overlaps(own *Focus) bool {
	v, alone := f.newView(layers, nil), own.newView(layers, nil)
	apartThere := map[[2]*llvm.Instr]bool{}
	own.eachClash(alone, func(w, read *value, c clash) { apartThere[[2]*llvm.Instr{w.in, read.in}] = c <= possible })
	found := false
	f.eachClash(v, func(w, read *value, c clash) {
		found = found || c > possible && apartThere[[2]*llvm.Instr{w.in, read.in}]
	})
	return found
}

// eachClash tells how each writer of the cycle bears on each of its reads.
func (f *Focus) eachClash(v *view, tell func(w, read *value, worst clash)) {
	var writers, reads []*value
	for _, b := range f.inside {
		writers = append(writers, b.writers...)
		for _, a := range b.accesses {
			if a.by.kind == read {
				reads = append(reads, a.by)
			}
		}
	}
	for _, w := range writers {
		for _, read := range reads {
			worst := apart
			for _, e := range v.inner.effectsOf(w) {
				worst = max(worst, v.evidentClash(e, v.cellOf(read)))
			}
			tell(w, read, worst)
		}
	}
}

// evidentClash is clash, but takes a write at an unknown index into the cell's own object for one that is meant for it.
func (v *view) evidentClash(e effect, c *cell) clash {
	isShared := func(root *value) bool { return slices.Contains(v.inner.origins(c.base), root) }
	found := v.clash(e, c)
	if found == possible && e.address != nil && slices.ContainsFunc(v.inner.origins(e.address), isShared) {
		return certain
	}
	return found
}
