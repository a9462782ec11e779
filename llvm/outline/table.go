package outline

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// A read from a table that nothing writes gives one of its entries. Of a large table of numbers we
// keep only the least and the greatest. Firmware also has small tables of addresses, as in
//
//	static const struct port { uintptr_t base; int irq; } ports[] = {{0x40011000, 37}, {0x40004400, 38}};
//
// and an audit needs to know that ports[i].base is one of those two.
//
// The entries are those at every offset that the address can have, given the sizes of its steps. A read
// outside the table is a memory error, which an outline need not follow.

// maxEntries is the size of the largest table whose entries are looked at, and maxCases that of the
// largest one whose entries are told apart. A table of functions may be larger.
const (
	maxEntries  = 1 << 14
	maxCases    = 8
	maxHandlers = 64
)

// entry is what a table holds at an offset.
type entry struct {
	offset int64
	llvm.Operand
}

func (e entry) isSymbol() bool { return e.Kind != llvm.IsConstant }

// entriesOf returns all that a cell may hold, if it lies in a global that nothing writes; or nil.
func (v *view) entriesOf(c *cell) (g *llvm.Global, entries []entry) {
	return v.initialEntries(c, func(g *llvm.Global) bool { return g.Constant || v.summaries().isUnchanging(g) })
}

// atProgramStart returns the number that a cell holds as main starts, if the scene starts there; or nil.
func (v *view) atProgramStart(c *cell) *value {
	main := v.root.function
	runsOnce := !v.Library && main == v.Entries[0] && !v.IsTaken(main) && len(v.Calls.Sites(main)) == 0
	if !runsOnce || v.IsInterrupted() || c.t.Kind != llvm.Integer {
		return nil
	}
	if g := c.variable; g != nil {
		if g.External || g.Opaque || len(g.Data) != 1 || g.Data[0].Value.Type != c.t || g.Data[0].Value.Kind != llvm.IsConstant {
			return nil
		}
		return number(c.t, g.Data[0].Value.Value)
	}
	if _, entries := v.initialEntries(c, func(*llvm.Global) bool { return true }); len(entries) == 1 && c.base.kind == symbol {
		return number(c.t, c.t.Wrap(entries[0].Value))
	}
	return nil
}

// initialEntries returns all that a cell may hold before anything is written, if it lies in such a global; or nil.
func (v *view) initialEntries(c *cell, isSuch func(*llvm.Global) bool) (g *llvm.Global, entries []entry) {
	table, stride := c.base, int64(0)
	for ; table.kind == pure && table.op == llvm.Offset && table.number.BitLen() < maxOffsetBits; table = table.args[0] {
		stride, _ = table.number.GCD(lia.Int(stride)).Int64()
	}
	g = table.global
	if g == nil || g.External || g.Opaque || !isSuch(g) {
		return nil, nil
	}
	first, step := c.offset, max(g.Size, 1)
	if stride > 0 {
		first, step = (c.offset%stride+stride)%stride, stride
	}
	if first < 0 || g.Size/step > maxEntries {
		return nil, nil
	}
	data := g.Data
	for at := first; at+c.t.Size() <= g.Size; at += step {
		for len(data) > 0 && data[0].Offset+data[0].Value.Type.Size() <= at {
			data = data[1:]
		}
		held := llvm.Constant(c.t, lia.Num{})
		if len(data) > 0 && data[0].Offset < at+c.t.Size() {
			held = data[0].Value
			if data[0].Offset != at || !v.isReadAs(held, c.t) {
				return nil, nil
			}
		}
		entries = append(entries, entry{at, held})
	}
	return g, entries
}

// isReadAs reports whether we know what a read of type t makes of a datum.
func (v *view) isReadAs(datum llvm.Operand, t llvm.Type) bool {
	if datum.Kind != llvm.IsConstant {
		return t.Kind == llvm.Pointer && datum.Type == t
	}
	return datum.Type.Bits == t.Bits && (v.Ints != llvm.IntsMath || t.Holds(datum.Value))
}

// unchanging returns the number in a cell of a global that nothing writes, or nil. At an index
// that is a leaf between the least and the greatest entry.
func (v *view) unchanging(c *cell) *value {
	if c.base == nil || c.t.Kind != llvm.Integer && v.strict == nil {
		return nil
	}
	if known, asked := c.atStart[nil]; asked {
		return known
	}
	c.atStart[nil] = nil
	if _, entries := v.entriesOf(c); len(entries) > 0 && !slices.ContainsFunc(entries, entry.isSymbol) {
		c.atStart[nil] = c.between(entries)
	}
	return c.atStart[nil]
}

// between returns a value for a cell that lies between the least and the greatest of some entries, or nil.
func (c *cell) between(entries []entry) *value {
	low, high := c.t.Max(), c.t.Min()
	for _, e := range entries {
		low, high = low.Min(c.t.Wrap(e.Value)), high.Max(c.t.Wrap(e.Value))
	}
	if low.Equal(high) {
		return number(c.t, low)
	}
	if c.base.block == nil || c.t.Kind != llvm.Integer {
		return nil
	}
	x := c.leaf(c.base.block, initial)
	x.facts = []*value{lessEqual(number(c.t, low), x), lessEqual(x, number(c.t, high))}
	return x
}

// lookUp returns what a read gives from a small table of addresses, as a choice by where it reads; or nil.
func (v *view) lookUp(read *value, c *cell) *value {
	if v.strict == nil || c.base == nil || c.t.Bits != v.Target.Pointer().Bits {
		return nil
	}
	g, entries := v.entriesOf(c)
	isAddress := func(e entry) bool { return c.t.Kind == llvm.Pointer || e.Value.BitLen() > 16 }
	isFunction := func(e entry) bool { return e.Kind == llvm.IsFunction }
	if len(entries) > maxHandlers || len(entries) > maxCases && !slices.ContainsFunc(entries, isFunction) {
		return nil
	}
	if !slices.ContainsFunc(entries, isAddress) {
		return nil
	}
	var found *value
	for _, e := range slices.Backward(entries) {
		held := number(c.t, c.t.Wrap(e.Value))
		if e.isSymbol() {
			held = v.operand(read.block, e.Operand)
		}
		if found == nil {
			found = held
		} else {
			found = choice(apply(llvm.Equal, llvm.Bool, read.args[0], moved(v.symbol(g, nil), e.offset)), held, found)
		}
	}
	return found
}
