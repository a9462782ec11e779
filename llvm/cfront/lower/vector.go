package lower

// A vector of gcc lies in memory, like an array, and an operation on it is one on each of its lanes.
// A scalar operand counts for every lane, and a comparison gives -1 where it holds.

import (
	"halts/llvm"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

func isVector(t *types.Type) bool { return t.Kind == types.Vector }

// scratch returns a new place that the user cannot name.
func (b *builder) scratch(t *types.Type) place {
	return place{at: b.object("", t.Size()), t: t.Unqualified(), private: true}
}

// lane gives the part of an operand that goes with the i-th lane.
func (b *builder) lane(v llvm.Operand, t *types.Type, i int64) llvm.Operand {
	if !isVector(t) {
		return v
	}
	return b.load(b.part(place{at: v, t: t, private: true}, t.Elem, i*t.Elem.Size()))
}

func (b *builder) vectorBinary(e *typed.Expr, x, y llvm.Operand) llvm.Operand {
	result, elem := b.scratch(e.Type), e.Type.Elem
	each := *e
	each.X, each.Y, each.Type = &typed.Expr{Type: laneType(e.X.Type)}, &typed.Expr{Type: laneType(e.Y.Type)}, elem
	for i := range e.Type.Size() / elem.Size() {
		v := b.operate(&each, b.lane(x, e.X.Type, i), b.lane(y, e.Y.Type, i))
		if t := b.typeOf(elem); e.Op == typed.Compare {
			v = b.compute(llvm.Select, t, v, number(t, -1), number(t, 0))
		}
		b.store(b.part(result, elem, i*elem.Size()), v)
	}
	return result.at
}

func laneType(t *types.Type) *types.Type {
	if isVector(t) {
		return t.Elem
	}
	return t
}

// reinterpret casts between a vector and an integer of its size, which keeps the bytes.
func (b *builder) reinterpret(v llvm.Operand, from, to *types.Type) llvm.Operand {
	if !isVector(from) {
		bytes := b.scratch(from)
		b.store(bytes, b.convert(v, b.typeOf(from)))
		v = bytes.at
	}
	return b.load(place{at: v, t: to, private: true})
}
