package outline

import (
	"halts/lia"
	"halts/llvm"
)

// value is a node of a scene's static single assignment form.
//
// A pure value has no place of its own: it is computed wherever it is needed. Every other value is
// anchored in a block, and changes each time that the block runs. A value is raw as the scene has
// made it, and a view makes it plain: without copies, reads and needless joins, and one node for
// equal computations.
type value struct {
	kind  kind
	t     llvm.Type
	args  []*value
	block *block      // the anchor; of a pure value, the latest anchor of its arguments
	in    *llvm.Instr // that it comes from, if any

	op       llvm.Op
	noWrap   bool
	number   lia.Num // a constant; or the scale of an Offset
	global   *llvm.Global
	function *llvm.Function

	incoming func(from *block) *value // gives the arguments of a join, one for each predecessor, when they are needed
	before   int                      // of a read or a write: how many of its block's writers come first
	returns  *value                   // the result of a call that is a write
	cell     *cell                    // the memory whose contents it is
	source   source                   // of a leaf
	facts    []*value                 // what holds of a leaf

	name  string // of the user's variable that holds it
	shape *llvm.Shape
}

type kind uint8

const (
	constant kind = iota
	symbol        // the address of a global or a function
	pure          // op on args
	join          // one of several values, by the way into its block: a phi function
	leaf          // any value; source says why
	read          // raw only: a Load, whose argument is the address, or a Get
	write         // raw only: an instruction that may change memory, with its arguments
)

// source is why a leaf is not known.
type source uint8

const (
	initial    source = iota // an argument, or what memory held before
	allocation               // a new object
	outside                  // an input, a volatile read, assembly, or the result of unseen code
	result                   // of a callee that is not inlined
	clobbered                // memory that the write args[0] may have changed
	unmodelled               // floating point and the like
	ghost                    // a quantity of the outline's own, which the program does not compute
)

func number(t llvm.Type, n lia.Num) *value { return &value{kind: constant, t: t, number: n} }

func small(t llvm.Type, n int64) *value { return number(t, lia.Int(n)) }

func newLeaf(t llvm.Type, b *block, why source, in *llvm.Instr) *value {
	return &value{kind: leaf, t: t, block: b, source: why, in: in}
}

func apply(op llvm.Op, t llvm.Type, args ...*value) *value {
	return &value{kind: pure, op: op, t: t, args: args}
}

func less(x, y *value) *value      { return apply(llvm.Less, llvm.Bool, x, y) }
func lessEqual(x, y *value) *value { return apply(llvm.LessEqual, llvm.Bool, x, y) }

// choice is x if the condition holds, and else y.
func choice(condition, x, y *value) *value { return apply(llvm.Select, x.t, condition, x, y) }

// moved is the pointer p plus so many bytes.
func moved(p *value, bytes int64) *value {
	if bytes == 0 {
		return p
	}
	return movedBy(p, small(llvm.Signed(64), bytes))
}

// movedBy is the pointer p plus a number of bytes that is a value.
func movedBy(p, bytes *value) *value {
	v := apply(llvm.Offset, p.t, p, bytes)
	v.number = lia.Int(1)
	return v
}

// converted is v in another type, as a call through a pointer or a read of other bytes converts it.
func converted(v *value, t llvm.Type, b *block) *value {
	switch {
	case v.t == t:
		return v
	case v.t.Kind != t.Kind && v.t.Bits != t.Bits:
		return newLeaf(t, b, unmodelled, nil)
	}
	return apply(llvm.Convert, t, v)
}

// operands returns the arguments of a join.
func (v *value) operands() []*value {
	if v.incoming != nil {
		incoming := v.incoming
		v.incoming, v.args = nil, make([]*value, len(v.block.preds))
		for i, from := range v.block.preds {
			v.args[i] = incoming(from)
		}
	}
	return v.args
}

// sameAs reports whether two raw values are one, or equal constants.
func (v *value) sameAs(w *value) bool {
	if v == w || v.kind > symbol {
		return v == w
	}
	return v.kind == w.kind && v.t == w.t && v.number.Equal(w.number) && v.global == w.global && v.function == w.function
}
