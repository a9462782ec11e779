package interp

import "halts/llvm"

// Code that sorts or copies records of any type moves pointers one byte at a time:
//
//	while (size--) { char c = *a; *a++ = *b; *b++ = c; }
//
// A blind run follows that with pieces, after the fragments of CompCert's memory model (Leroy, Appel, Blazy and
// Stewart, 2012). A piece stands for one byte of a certain pointer. It can be copied, and anything that is computed from
// it is tainted. All pieces of a pointer, in their order, are that pointer again. Other runs have no pieces, since their
// snapshots would not see the objects behind them.

// piece is a byte of a pointer.
type piece struct {
	whole
	index int64
}

// pieceOf returns a value that stands for one byte of w.
func pieceOf(w whole, index int64) value {
	return value{base: &object{kind: pseudo, id: tainted.id, piece: &piece{w, index}}}
}

// pointerAround returns the whole pointer that covers a byte, and its start, if the run has pieces.
func (m *machine) pointerAround(o *object, at int64) (w whole, start int64, found bool) {
	start, found = o.wholeAround(at)
	if !found || !m.Blind {
		return w, 0, false
	}
	w = o.wholes[o.peek(start).slot-1]
	return w, start, w.hasObject()
}

// keepPieces puts the pieces of a pointer in its place.
func (m *machine) keepPieces(o *object, start int64, w whole) {
	for i := range w.of.Size() {
		m.cell(o, start+i).tail = false
		m.keepWhole(o, start+i, whole{pieceOf(w, i), llvm.Unsigned(8)})
	}
}

// joinPieces returns the pointer whose pieces fill a range, if they do.
func (o *object) joinPieces(at, size int64) (joined whole, found bool) {
	for i := range size {
		c := o.peek(at + i)
		if !c.whole {
			return joined, false
		}
		base := o.wholes[c.slot-1].base
		if base == nil || base.piece == nil || base.piece.index != i || i > 0 && !base.piece.equal(joined.value) {
			return joined, false
		}
		joined = base.piece.whole
	}
	return joined, joined.of.Size() == size
}
