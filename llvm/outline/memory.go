package outline

import (
	"slices"

	"halts/llvm"
)

// This file finds what a read gives. A cell is the bytes that a read names. Its contents at a point are found
// by walking back through the writes:
//
//	p->n = 5; p->m = 0; x = p->n;        x is 5
//	p->n = 5; *q = 0;   x = p->n;        x is any value, unless q cannot point at p->n
//
// The walk ends at a write of just those bytes, whose value the cell then has. It also ends at a write that
// may touch them, or where the address itself is computed, and there the contents are a leaf: any value.
// Where ways meet there is a join. This is the construction of Braun and others ("Simple and Efficient
// Construction of Static Single Assignment Form", CC 2013), with cells for variables.
//
// It is sound because the walk passes only the writes that cannot touch the cell (alias.go). And it never
// goes above the block that computes the address, so the address is the same number all along.

type cellKey struct {
	base     *value // plain in the inner view; nil for a variable
	variable *llvm.Global
	offset   int64
	t        llvm.Type
}

// cell holds the contents that have been found so far for one cellKey.
type cell struct {
	cellKey
	read    *value // the first one, which names it
	atStart map[*block]*value
	behind  map[*value]*value // its contents after each write that changes it
}

func (v *view) cell(key cellKey, read *value) *cell {
	if v.cells[key] == nil {
		v.cells[key] = &cell{cellKey: key, read: read, atStart: map[*block]*value{}, behind: map[*value]*value{}}
	}
	return v.cells[key]
}

// cellOf returns the cell that a read names.
func (v *view) cellOf(read *value) *cell {
	if read.in.Op == llvm.Get {
		return v.cell(cellKey{variable: read.in.Global, t: read.t}, read)
	}
	return v.cellAt(v.inner.of(read.args[0]), 0, read.t, read)
}

func (v *view) cellAt(address *value, more int64, t llvm.Type, read *value) *cell {
	base, offset := split(address)
	return v.cell(cellKey{base: base, offset: offset + more, t: t}, read)
}

// trace returns the raw value that a read gives.
func (v *view) trace(read *value) *value {
	c := v.cellOf(read)
	if entry := v.lookUp(read, c); entry != nil {
		return entry
	}
	isShared := func(root *value) bool { return !v.isPrivate(root) }
	if v.IsInterrupted() && c.base != nil && slices.ContainsFunc(v.inner.origins(c.base), isShared) {
		fresh := newLeaf(read.t, read.block, outside, read.in) // a handler may have run just now
		fresh.args = read.args
		return fresh
	}
	return v.contents(c, read.block, read.before)
}

// contents returns what c holds in b, after so many of its writers.
func (v *view) contents(c *cell, b *block, writers int) *value {
	if fixed := v.unchanging(c); fixed != nil {
		return fixed
	}
	for _, w := range slices.Backward(b.writers[:writers]) {
		after, known := c.behind[w]
		if !known {
			after = v.after(c, w)
			c.behind[w] = after
		}
		if after != nil {
			return after
		}
	}
	if c.atStart[b] == nil {
		c.atStart[b] = v.contentsAtStart(c, b)
	}
	return c.atStart[b]
}

func (c *cell) leaf(b *block, why source) *value {
	x := newLeaf(c.t, b, why, c.read.in)
	x.cell = c
	return x
}

// contentsAtStart returns what c holds as b starts, from what it holds at the ends of the predecessors.
func (v *view) contentsAtStart(c *cell, b *block) *value {
	atEnd := func(c *cell, from *block) *value { return v.contents(c, from, len(from.writers)) }
	joined := &value{kind: join, t: c.t, block: b, cell: c}
	switch isAnchor := c.base != nil && c.base.block == b; {
	case len(b.preds) == 0 && v.atProgramStart(c) != nil:
		return v.atProgramStart(c)
	case len(b.preds) == 0 || isAnchor && (len(v.cells) > maxCells || !dependsOnlyOnJoins(c.base, b)):
		return c.leaf(b, initial)
	case isAnchor: // the same bytes have another name in each predecessor, but going round a loop for them would not end
		joined.incoming = func(from *block) *value {
			if from.index >= b.index {
				return c.leaf(from, initial)
			}
			return atEnd(v.cellAt(v.inner.translate(c.base, b, from), c.offset, c.t, c.read), from)
		}
	case len(b.preds) == 1:
		return atEnd(c, b.preds[0])
	default:
		joined.incoming = func(from *block) *value { return atEnd(c, from) }
	}
	return joined
}

// An address is followed through a join only if it is so small, and the view has so few cells.
const (
	maxTranslated = 4
	maxCells      = 2000
)

// dependsOnlyOnJoins reports whether all that b adds to an address comes from its joins, so that each
// predecessor can name it.
func dependsOnlyOnJoins(x *value, b *block) bool {
	var within func(x *value, depth int) bool
	within = func(x *value, depth int) bool {
		if x.block != b || x.kind != pure {
			return x.block != b || x.kind == join
		}
		return depth > 0 && !slices.ContainsFunc(x.args, func(arg *value) bool { return !within(arg, depth-1) })
	}
	return within(x, maxTranslated)
}

// translate returns the plain value that x will have at the start of b, when control comes from a predecessor.
func (v *view) translate(x *value, b, from *block) *value {
	switch {
	case x.block != b:
		return x
	case x.kind == join:
		return v.of(x.operands()[slices.Index(b.preds, from)])
	}
	args := make([]*value, len(x.args))
	for i, arg := range x.args {
		args[i] = v.translate(arg, b, from)
	}
	return v.compute(x, args)
}

// A view weighs at most so many effects against cells; from then on every writer changes everything.
// Looking for the condition that excuses an effect counts several times.
const (
	maxWeighed = 400_000
	excuseCost = 16
)

// after returns what c holds after the writer w, or nil if w leaves it alone.
func (v *view) after(c *cell, w *value) *value {
	if v.weighed > maxWeighed {
		return c.clobbered(w)
	}
	var harms []effect
	v.weighed += len(v.inner.effectsOf(w))
	for _, e := range v.inner.effectsOf(w) {
		switch v.clash(e, c) {
		case covers:
			if written := v.written(c, e, w); written != nil {
				return written
			}
			return c.clobbered(w)
		case certain:
			return c.clobbered(w)
		case possible:
			harms = append(harms, e)
		}
	}
	if len(harms) == 0 {
		return nil
	}
	if v.grant != nil {
		v.weighed += excuseCost * len(harms)
		if granted, ok := v.excused(c, w, harms); ok {
			return granted
		}
	}
	isPlainStore := w.in.Op == llvm.Store && v.windowOf(w) == nil
	if isPlainStore && isRawToo(c.base) && slices.Equal(v.inner.origins(harms[0].address), []*value{c.base}) {
		return v.unlessOverlapping(c, w)
	}
	return c.clobbered(w)
}

// clobbered returns the unknown contents of c after a writer that may have changed it.
func (c *cell) clobbered(w *value) *value {
	x := c.leaf(w.block, clobbered)
	x.args = []*value{w}
	return x
}

// isRawToo reports whether a plain value is a node of the scene itself, which every view knows.
func isRawToo(x *value) bool { return x.kind != pure && x.cell == nil }

// unlessOverlapping returns the contents of c after a store into the same object, at an index.
// Whether that hits c is left to the arithmetic.
func (v *view) unlessOverlapping(c *cell, store *value) *value {
	old, address := v.contents(c, store.block, store.before), store.args[0]
	below := lessEqual(moved(address, store.in.Type.Size()), moved(c.base, c.offset))
	above := lessEqual(moved(c.base, c.offset+c.t.Size()), address)
	return choice(below, old, choice(above, old, c.clobbered(store)))
}

// written returns the value that a write which covers c gives it, if we can tell.
func (v *view) written(c *cell, e effect, w *value) *value {
	switch w.in.Op {
	case llvm.Set:
		return w.args[0]
	case llvm.Store:
		if e.size == c.t.Size() && w.in.Type.Bits == c.t.Bits {
			return converted(w.args[1], c.t, w.block)
		}
	case llvm.MemSet:
		if filler := v.inner.of(w.args[1]); filler.kind == constant && filler.number.IsZero() {
			return small(c.t, 0)
		}
	case llvm.MemCopy:
		_, start := split(e.address)
		if !v.IsInterrupted() {
			in := &llvm.Instr{Op: llvm.Load, Type: c.t, Pos: w.in.Pos} // the source has a name of its own
			from := moved(w.args[1], c.offset-start)
			source := &value{kind: read, t: c.t, args: []*value{from}, block: w.block, in: in, before: w.before}
			return v.contents(v.cellOf(source), w.block, w.before)
		}
	}
	return nil
}
