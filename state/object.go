package state

import (
	"slices"
	"sort"

	"halts/lia"
	"halts/llvm"
)

// Kind is where an object lives.
type Kind uint8

// The kinds of object.
const (
	Heap Kind = iota
	Stack
	Global
	Function
	Foreign // all the memory that pointers of base Unknown reach; its offsets are addresses
)

// Rest is what is known of the bytes of an object that no cell covers.
type Rest uint8

// The kinds of rest.
const (
	Uninitialised Rest = iota
	Initial            // the data of Object.Global, or zero if there is none
	Arbitrary          // anything; a pointer in them is to something that has escaped
	Buckets            // pointers to blocks of their own, as Object.Table says
)

// Object is an allocation with its points-to entries. Get one to change from State.Edit.
type Object struct {
	Kind      Kind
	Rest      Rest
	Dead      bool
	Revivable bool // a Begin may bring it back to life
	Escaped   bool // a pointer of unknown origin may point at it, and so at all that it points at
	Modified  bool // since the entry of the function
	Held      bool // in a call abstraction: the caller still points at it

	Size  lia.Term
	Cells []Cell // at constant offsets, in order and apart
	Loose []Cell // at offsets that are terms, oldest first; they may overlap each other and Cells

	Stretch *Stretch // what is known of a range of its elements, or nil
	Table   *Table   // if its rest is Buckets

	Links           // if it is a segment
	Length lia.Term // its number of nodes

	Name     string
	Loan     *llvm.Loan  // if it stands for a range that a caller has lent
	Origin   llvm.Origin // of its uninitialised bytes
	Global   *llvm.Global
	Function *llvm.Function

	mentions []Base // what the data of Global points at
	inCaller Base   // in a call abstraction: its base in the calling state
	owner    *owner
}

// Cell is a points-to entry: a value that the object holds at an offset.
type Cell struct {
	Offset  lia.Term
	Type    llvm.Type
	Indexed bool // it was reached through a variable index
	Roams   bool // it stays loose even at a constant offset, so that a merge can relate the offset to an index
	Value   Value
	Site    *llvm.Instr // the access that made it; it names the cell, and pairs it with others when merging
	Writer  *llvm.Instr // the last store to it, which does so too
}

// Start returns the offset of a cell in Object.Cells.
func (c *Cell) Start() int64 {
	start, _ := c.Offset.Const.Int64()
	return start
}

// End returns the offset behind a cell in Object.Cells.
func (c *Cell) End() int64 { return c.Start() + c.Type.Size() }

// IsTerminator reports whether c is a zero byte, which may end a string.
func (c Cell) IsTerminator() bool { return c.Type.Size() == 1 && c.Value.Equal(Value{}) }

// FixedOffset returns an offset as a number, if it is a constant that Object.Cells can hold.
func FixedOffset(t lia.Term) (int64, bool) {
	n, _ := t.Const.Int64()
	return n, t.IsConst() && t.Const.BitLen() < 62
}

// Overlapping returns the range of o.Cells that overlaps the bytes from start up to end.
func (o *Object) Overlapping(start, end int64) (from, to int) {
	from = sort.Search(len(o.Cells), func(i int) bool { return o.Cells[i].End() > start })
	for to = from; to < len(o.Cells) && o.Cells[to].Start() < end; {
		to++
	}
	return from, to
}

// CellAt returns the cell of o.Cells that starts at the offset, or nil.
func (o *Object) CellAt(start int64) *Cell {
	if from, to := o.Overlapping(start, start+1); from < to && o.Cells[from].Start() == start {
		return &o.Cells[from]
	}
	return nil
}

// Insert adds a cell that is true of o. It goes to Cells if it can.
func (o *Object) Insert(c Cell) {
	if start, fixed := FixedOffset(c.Offset); fixed && !c.Roams {
		if from, to := o.Overlapping(start, start+c.Type.Size()); from == to {
			o.Cells = slices.Insert(o.Cells, from, c)
			return
		}
	}
	o.Loose = append(o.Loose, c)
}

// Data returns the initial data that overlaps the bytes from start up to end.
func (o *Object) Data(start, end int64) []llvm.Datum {
	if o.Global == nil {
		return nil
	}
	data := o.Global.Data
	data = data[sort.Search(len(data), func(i int) bool { return data[i].Offset+data[i].Value.Type.Size() > start }):]
	return data[:sort.Search(len(data), func(i int) bool { return data[i].Offset >= end })]
}

// IsZeroed reports whether all bytes that no cell covers are zero.
func (o *Object) IsZeroed() bool {
	return o.Rest == Initial && (o.Global == nil || len(o.Global.Data) == 0)
}

// IsConstant reports whether a write to o is an error.
func (o *Object) IsConstant() bool { return o.Kind == Function || o.Global != nil && o.Global.Constant }

// AllCells iterates over Cells and Loose.
func (o *Object) AllCells(yield func(*Cell) bool) {
	for _, cells := range [2][]Cell{o.Cells, o.Loose} {
		for i := range cells {
			if !yield(&cells[i]) {
				return
			}
		}
	}
}

// InitialValue returns the scalar that the initial data has at the offset, unless it would have to
// be put together from parts.
func (w *World) InitialValue(o *Object, start int64, t llvm.Type) (Value, bool) {
	switch data := o.Data(start, start+t.Size()); {
	case len(data) == 0:
		return Value{}, true
	case data[0].Offset == start && data[0].Value.Type == t:
		return w.Constant(data[0].Value), true
	}
	return Value{}, false
}

// owner marks the objects that only one state has. Only its address matters.
type owner struct{ _ byte }
