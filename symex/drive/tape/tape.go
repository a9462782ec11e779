// Package tape records how a run computes its numbers from its inputs (tape.go), and finds other
// inputs under which a condition comes out differently (solve.go, push.go).
//
// A number is 64 bits, extended from its type by its sign. The tape only guides a search: no result
// rests on it, so it may drop a dependence that is too long, and it wraps where C would not.
package tape

import (
	"cmp"
	"math/bits"
	"slices"

	"halts/llvm"
)

// Ref names a node of a tape. Ref 0 is none: the number does not depend on the inputs.
type Ref int32

// Number is a value, with the node that computes it.
type Number struct {
	Value int64
	Ref   Ref
}

// Type is the type of a number.
type Type struct {
	Bits   uint8
	Signed bool
}

// Wide is the type of offsets.
var Wide = Type{64, true}

// TypeOf returns the nearest type to t.
func TypeOf(t llvm.Type) Type { return Type{uint8(min(t.Bits, 64)), t.Signed} }

// Wrap returns the value of the type that has the low bits of n.
func (t Type) Wrap(n int64) int64 {
	spare := (64 - t.Bits) & 63
	if t.Signed {
		return n << spare >> spare
	}
	return int64(uint64(n) << spare >> spare)
}

func (t Type) less(a, b int64) bool {
	if t.Bits == 64 && !t.Signed {
		return uint64(a) < uint64(b)
	}
	return a < b
}

func (t Type) contains(u Type) bool {
	return t.Signed == u.Signed && t.Bits >= u.Bits || t.Signed && t.Bits > u.Bits
}

// node is an operation on earlier nodes. Copy is a constant, Input is the input numbered a, and Load
// looks the offset a up in the table numbered b.
type node struct {
	op    llvm.Op
	of    Type // of the result; for a comparison, of the operands
	depth uint8
	a, b  Ref
	value int64
}

func (n *node) result() Type {
	if n.op.IsComparison() {
		return Type{Bits: 1}
	}
	return n.of
}

// Tape is a list of nodes. The zero value is empty.
type Tape struct {
	nodes  []node
	tables []*llvm.Global
}

// Beyond these a result no longer depends on the inputs.
const maxNodes, maxDepth = 1 << 16, 60

// Len returns the number of nodes.
func (t *Tape) Len() int { return len(t.nodes) }

// Reset empties the tape.
func (t *Tape) Reset() { t.nodes, t.tables = t.nodes[:0], nil }

// Clone returns a copy of the tape.
func (t *Tape) Clone() *Tape { return &Tape{slices.Clone(t.nodes), t.tables} }

func (t *Tape) add(n node) Number {
	if len(t.nodes) == 0 {
		t.nodes = append(t.nodes, node{})
	}
	if len(t.nodes) >= maxNodes || n.depth > maxDepth {
		return Number{Value: n.value}
	}
	t.nodes = append(t.nodes, n)
	return Number{n.value, Ref(len(t.nodes) - 1)}
}

// Input records an input.
func (t *Tape) Input(id int32, of Type, value int64) Number {
	return t.add(node{op: llvm.Input, of: of, a: Ref(id), value: value})
}

// Apply returns a op b, for arithmetic or a comparison in that type.
func (t *Tape) Apply(op llvm.Op, of Type, a, b Number) Number {
	value := compute(op, of, a.Value, b.Value)
	if a.Ref|b.Ref == 0 || len(t.nodes)+3 > maxNodes {
		return Number{Value: value}
	}
	if op == llvm.Sub && b.Ref == 0 {
		op, b.Value = llvm.Add, -b.Value
	}
	if isPower := b.Ref == 0 && b.Value > 0 && b.Value&(b.Value-1) == 0 && !of.Signed; isPower && op == llvm.Div {
		op, b.Value = llvm.Shr, int64(bits.TrailingZeros64(uint64(b.Value)))
	} else if isPower && op == llvm.Rem {
		op, b.Value = llvm.And, b.Value-1
	}
	if a.Ref == 0 && (op == llvm.Add || op == llvm.Mul) {
		a, b = b, a
	}
	if n := &t.nodes[a.Ref]; b.Ref == 0 && op == llvm.Add && n.op == llvm.Add && n.of == of && t.nodes[n.b].op == llvm.Copy {
		a, b.Value = Number{t.nodes[n.a].value, n.a}, b.Value+t.nodes[n.b].value // a counter stays shallow
	}
	if b.Ref == 0 && value == a.Value && (op == llvm.Add && b.Value == 0 || op == llvm.Mul && b.Value == 1) {
		return a
	}
	x, y := t.operand(a, of), t.operand(b, of)
	return t.add(node{op, of, 1 + max(t.nodes[x].depth, t.nodes[y].depth), x, y, value})
}

func (t *Tape) operand(n Number, of Type) Ref {
	if n.Ref != 0 {
		return n.Ref
	}
	return t.add(node{op: llvm.Copy, of: of, value: n.Value}).Ref
}

// Convert wraps a into a type.
func (t *Tape) Convert(a Number, to Type) Number {
	if a.Ref == 0 || to.contains(t.nodes[a.Ref].result()) {
		return Number{to.Wrap(a.Value), a.Ref}
	}
	return t.add(node{op: llvm.Convert, of: to, depth: t.nodes[a.Ref].depth + 1, a: a.Ref, value: to.Wrap(a.Value)})
}

// Lookup records that a constant table holds the value at an offset.
func (t *Tape) Lookup(table *llvm.Global, offset Ref, of Type, value int64) Number {
	i := slices.Index(t.tables, table)
	if i < 0 {
		i = len(t.tables)
		t.tables = append(t.tables, table)
	}
	return t.add(node{llvm.Load, of, t.nodes[offset].depth + 1, offset, Ref(i), value})
}

// Inputs calls visit for each input on which one of the nodes depends, in the order of the tape.
func (t *Tape) Inputs(roots []Ref, visit func(id int32)) {
	needed := make([]bool, len(t.nodes)+1)
	for _, r := range roots {
		needed[r] = true
	}
	for i, n := range slices.Backward(t.nodes) {
		if needed[i] && n.op != llvm.Input {
			needed[n.a], needed[n.b] = true, needed[n.b] || n.op != llvm.Load
		}
	}
	for i, n := range t.nodes {
		if needed[i] && n.op == llvm.Input {
			visit(int32(n.a))
		}
	}
}

// evaluate computes a node from its operands.
func (t *Tape) evaluate(n *node) int64 {
	switch n.op {
	case llvm.Copy, llvm.Input:
		return n.value
	case llvm.Convert:
		return n.of.Wrap(t.nodes[n.a].value)
	case llvm.Load:
		if d := DatumAt(t.tables[n.b], t.nodes[n.a].value); d != nil {
			return n.of.Wrap(Bits(&d.Value))
		}
		return 0
	}
	return compute(n.op, n.of, t.nodes[n.a].value, t.nodes[n.b].value)
}

// DatumAt returns the scalar of a global's initial contents that covers an offset, or nil.
func DatumAt(g *llvm.Global, offset int64) *llvm.Datum {
	i, found := slices.BinarySearchFunc(g.Data, offset, func(d llvm.Datum, at int64) int { return cmp.Compare(d.Offset, at) })
	if !found {
		i--
	}
	if i < 0 || g.Data[i].Offset+g.Data[i].Value.Type.Size() <= offset {
		return nil
	}
	return &g.Data[i]
}

// Bits returns the low 64 bits of an operand's number.
func Bits(a *llvm.Operand) int64 {
	n, small := a.Value.Int64()
	if !small {
		n, _ = llvm.Signed(64).Wrap(a.Value).Int64()
	}
	return n
}

func compute(op llvm.Op, of Type, a, b int64) int64 {
	switch op {
	case llvm.Add:
		return of.Wrap(a + b)
	case llvm.Sub:
		return of.Wrap(a - b)
	case llvm.Mul:
		return of.Wrap(a * b)
	case llvm.Div, llvm.Rem:
		return of.Wrap(divide(op, of, a, b))
	case llvm.Shl:
		return of.Wrap(a << uint64(b))
	case llvm.Shr:
		if of.Signed {
			return a >> uint64(b)
		}
		return int64(uint64(a) >> uint64(b))
	case llvm.And:
		return a & b
	case llvm.Or:
		return a | b
	case llvm.Xor:
		return a ^ b
	}
	if op == llvm.Equal && a == b || op == llvm.NotEqual && a != b ||
		op == llvm.Less && of.less(a, b) || op == llvm.LessEqual && !of.less(b, a) {
		return 1
	}
	return 0
}

func divide(op llvm.Op, of Type, a, b int64) int64 {
	switch {
	case b == 0:
		return 0
	case of.Signed && op == llvm.Div:
		return a / b
	case of.Signed:
		return a % b
	case op == llvm.Div:
		return int64(uint64(a) / uint64(b))
	}
	return int64(uint64(a) % uint64(b))
}

// Matches reports whether a node compares with a constant other than 0, and which of its values says
// that the two are equal.
func (t *Tape) Matches(r Ref) (equal uint64, ok bool) {
	n := &t.nodes[r]
	if n.op != llvm.Equal && n.op != llvm.NotEqual {
		return 0, false
	}
	isMark := func(r Ref) bool { return t.nodes[r].op == llvm.Copy && t.nodes[r].value != 0 }
	return uint64(compute(n.op, n.of, 0, 0)), isMark(n.a) || isMark(n.b)
}

// At returns the number that a node computes.
func (t *Tape) At(r Ref) Number { return Number{t.nodes[r].value, r} }
