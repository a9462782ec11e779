package interp

import (
	"maps"
	"slices"

	"halts/lia"
	"halts/llvm"
)

// An object keeps only the bytes that have been written, in pages, and one state for all the rest. So a block
// of a terabyte costs nothing, and an uninitialised byte can get its value when it is first read.
//
// A pointer has no bytes that the run knows. It is kept whole, beside the cells that it covers, and a read of
// just those cells gives it back. A read or a write of a part of it gives tainted bytes, or pieces (piece.go), and
// lets its object escape.

type objectKind uint8

const (
	pseudo objectKind = iota
	static
	code
	stack
	heap
)

// state is what is known of a byte.
type state uint8

const (
	untouched     state = iota // for a cell: the object's rest applies
	known                      // in a cell, its bits; as a rest, zero
	junk                       // arbitrary
	uninitialised              // only as a rest: chosen at the first read
	given                      // the same, but pointers are of unknown origin and not wild
)

// cell is one byte. A value that its bytes do not determine, such as a pointer, is also kept whole.
type cell struct {
	bits  byte
	state state
	whole bool  // a whole value starts here
	tail  bool  // this byte may be a later one of a whole value
	slot  int32 // the index in object.wholes that belongs to this byte, plus 1
}

type whole struct {
	value
	of llvm.Type
}

const pageSize = 256

// object is a global, a function, a stack object or a heap block.
type object struct {
	kind     objectKind
	rest     state
	dead     bool
	escaped  bool
	constant bool
	unsized  bool // it may be larger than size
	aligned  bool // its address is a multiple of Alignment
	size     int64
	name     string
	id       int // of a static object or a function
	depth    int // of the frame that owns a stack object
	function *function
	origin   llvm.Origin // of the bytes that are still to be chosen
	maker    *llvm.Instr
	piece    *piece // what a pseudo object stands for, if it is a byte of a pointer

	first  []cell           // the first page
	pages  map[int64][]cell // the others, so that a huge object costs only what is touched
	wholes []whole

	seenIn, seenAs int // the last snapshot that met the object, and its number there
}

// peek returns a byte for reading.
func (o *object) peek(at int64) cell {
	if at < int64(len(o.first)) {
		return o.first[at]
	}
	if page := o.pages[at/pageSize]; page != nil {
		return page[at%pageSize]
	}
	return cell{}
}

// cell returns a byte for writing.
func (m *machine) cell(o *object, at int64) *cell {
	if at < int64(len(o.first)) {
		return &o.first[at]
	}
	page := o.pages[at/pageSize]
	if page == nil {
		page = m.newPage(o, at/pageSize)
	}
	return &page[at%pageSize]
}

func (m *machine) newPage(o *object, number int64) []cell {
	if number == 0 {
		o.first = make([]cell, min(o.size, pageSize))
		m.hold(len(o.first))
		return o.first
	}
	if o.pages == nil {
		o.pages = map[int64][]cell{}
	}
	o.pages[number] = make([]cell, pageSize)
	m.hold(pageSize)
	return o.pages[number]
}

// The memory that an object and a whole value take, in cells.
const objectCells, wholeCells = 24, 4

// hold charges the run for more memory.
func (m *machine) hold(cells int) {
	m.cells += cells
	if m.cells > maxCells {
		m.stop(OutOfSteps, "the run needs too much memory")
	}
}

// reset forgets the contents of o.
func (m *machine) reset(o *object, rest state) {
	m.cells -= len(o.first) + len(o.pages)*pageSize + len(o.wholes)*wholeCells
	o.rest, o.first, o.pages, o.wholes = rest, nil, nil, nil
}

// touched iterates over the bytes that have been written, in order.
func (o *object) touched(yield func(int64, cell) bool) {
	for at, c := range o.first {
		if c.state != untouched && !yield(int64(at), c) {
			return
		}
	}
	if o.pages == nil {
		return
	}
	for _, number := range slices.Sorted(maps.Keys(o.pages)) {
		for i, c := range o.pages[number] {
			if c.state != untouched && !yield(number*pageSize+int64(i), c) {
				return
			}
		}
	}
}

// wholeAround returns the start of the whole value that covers a byte.
func (o *object) wholeAround(at int64) (int64, bool) {
	start, c := at, o.peek(at)
	for c.tail && at-start < maxScalar {
		start--
		c = o.peek(start)
	}
	return start, c.whole && start+o.wholes[c.slot-1].of.Size() > at
}

// maxScalar is the size of the largest type.
const maxScalar = 1 << 13

// split turns the whole value that covers a byte into plain bytes, from which only arbitrary values come.
func (m *machine) split(o *object, at int64) {
	if start, found := o.wholeAround(at); found {
		c := m.cell(o, start)
		w, _, isPointer := m.pointerAround(o, at)
		c.whole = false
		m.escape(o.wholes[c.slot-1].base)
		if isPointer {
			m.keepPieces(o, start, w)
		}
	}
}

// prepare readies a range for writing: no whole value may straddle its ends.
func (m *machine) prepare(o *object, at, size int64) {
	if len(o.wholes) == 0 {
		return
	}
	if o.peek(at).tail {
		m.split(o, at)
	}
	if end := at + size; o.peek(end).tail {
		m.split(o, end)
	}
}

// write stores a value of type t, as bytes if they determine it, and else whole.
func (m *machine) write(o *object, at int64, t llvm.Type, v value) {
	size := t.Size()
	exact := v.isNumber() && t.Holds(v.n)
	// Under IntsMath a read with the other sign keeps the value, which the bytes alone would not.
	isWhole := v.base != tainted && (!exact || m.ints == llvm.IntsMath && (v.n.Sign() < 0 || v.n.BitLen() >= int(8*size)))
	m.prepare(o, at, size)
	for i, n := int64(0), v.n; i < size; i++ {
		c := m.cell(o, at+i)
		*c = cell{state: junk, tail: isWhole && i > 0, slot: c.slot}
		if exact {
			c.bits, c.state, n = lowByte(n), known, n.Rsh(8)
		}
	}
	if isWhole {
		m.keepWhole(o, at, whole{v, t})
	}
}

func lowByte(n lia.Num) byte {
	v, small := n.Int64()
	if !small {
		v, _ = n.And(lia.Int(255)).Int64()
	}
	return byte(v)
}

// keepWhole notes that a whole value starts at a byte.
func (m *machine) keepWhole(o *object, at int64, w whole) {
	c := m.cell(o, at)
	if c.slot == 0 {
		o.wholes = append(o.wholes, w)
		c.slot = int32(len(o.wholes))
		m.hold(wholeCells)
	}
	c.whole, o.wholes[c.slot-1] = true, w
}

// read returns the value of type t at an offset, and chooses the bytes that have no value yet.
func (m *machine) read(o *object, at int64, t llvm.Type) value {
	size := t.Size()
	if c := o.peek(at); c.whole && o.wholes[c.slot-1].of.Size() == size {
		return m.convert(o.wholes[c.slot-1].value, o.wholes[c.slot-1].of, t)
	}
	var low uint64
	var open int64 // how many bytes are still to be chosen
	for i := size - 1; i >= 0; i-- {
		c := o.peek(at + i)
		if c.state == junk || c.state == untouched && o.rest == junk {
			return m.readParts(o, at, t)
		}
		low = low<<8 | uint64(c.bits)
		if c.state == untouched && o.rest != known {
			open++
		}
	}
	if open > 0 {
		return m.readOpen(o, at, t, open == size)
	}
	n := lia.Int(int64(low))
	if size > 8 {
		n = lia.Num{}
		for i := size - 1; i >= 0; i-- {
			n = n.Lsh(8).Add(lia.Int(int64(o.peek(at + i).bits)))
		}
	}
	n = wrap(n, t)
	if t.Kind == llvm.Pointer {
		return address(n)
	}
	return value{n: n}
}

// readParts reads bytes of which some have no known bits.
func (m *machine) readParts(o *object, at int64, t llvm.Type) value {
	if w, found := o.joinPieces(at, t.Size()); found {
		return m.convert(w.value, w.of, t)
	}
	unknown := m.readJunk(o, at, t.Size())
	if w, start, found := m.pointerAround(o, at); found && t.Bits == 8 {
		return pieceOf(w, at-start)
	}
	return unknown
}

// readJunk returns an arbitrary value, which may hold parts of the pointers that lie there.
func (m *machine) readJunk(o *object, at, size int64) value {
	for i := at; i < at+size && len(o.wholes) > 0; i++ {
		if start, found := o.wholeAround(i); found {
			m.escape(o.wholes[o.peek(start).slot-1].base)
		}
	}
	return value{base: tainted}
}

// readOpen reads bytes of which some or all have yet to be chosen.
func (m *machine) readOpen(o *object, at int64, t llvm.Type, all bool) value {
	if t.Kind == llvm.Pointer && all && o.rest == uninitialised {
		return value{base: wild}
	}
	origin := o.origin
	origin.Offset = at
	v := m.choose(o.maker, origin, t)
	switch {
	case v.base != nil:
		return v
	case all:
		m.write(o, at, t, v)
		return v
	}
	for i := range t.Size() {
		if c := m.cell(o, at+i); c.state == untouched {
			c.bits, c.state = lowByte(v.n.Rsh(8*int(i))), known
		}
	}
	return m.read(o, at, t)
}

// copyBytes is memmove. Bytes that have yet to be chosen are arbitrary in the copy.
func (m *machine) copyBytes(to *object, toAt int64, from *object, fromAt, size int64) {
	cells := make([]cell, size)
	var wholes []whole
	m.readJunkAtEnds(from, fromAt, size)
	for i := range size {
		c := from.peek(fromAt + i)
		if c.state == untouched {
			c.state = min(from.rest, junk)
		}
		c.whole = c.whole && i+from.wholes[c.slot-1].of.Size() <= size
		if c.whole {
			wholes = append(wholes, from.wholes[c.slot-1])
		}
		c.tail = c.tail && i > 0
		cells[i] = c
	}
	m.prepare(to, toAt, size)
	for i, c := range cells {
		target := m.cell(to, toAt+int64(i))
		c.slot = target.slot
		if c.whole {
			m.keepWhole(to, toAt+int64(i), wholes[0])
			c.slot, wholes = target.slot, wholes[1:]
		}
		*target = c
	}
}

// readJunkAtEnds lets the pointers escape of which a range holds only a part.
func (m *machine) readJunkAtEnds(o *object, at, size int64) {
	for _, end := range [...]int64{at, at + size} {
		if o.peek(end).tail {
			m.readJunk(o, end, 1)
		}
	}
}
