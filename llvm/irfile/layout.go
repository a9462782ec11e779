package irfile

import (
	"fmt"
	"math/bits"

	"github.com/llir/llvm/ir/types"

	"halts/llvm"
)

// These bound what is modelled.
const (
	maxLeaves = 1024 // the scalars of a value
	maxWidth  = 1024 // of an integer
	maxSize   = 1 << 60
)

// unsupported is the panic by which lowering gives up on one instruction or initialiser.
type unsupported string

// layout is how a type lies in memory.
type layout struct {
	size, align int64
	fields      []int64 // the offsets, for a structure
	leaves      int64   // how many scalars a value has, or more than maxLeaves
}

// leaf is one scalar of a value.
type leaf struct {
	offset int64
	llvm.Type
}

func roundUp(n, align int64) int64 { return (n + align - 1) / align * align }

func powerOfTwoAbove(n int64) int64 { return 1 << bits.Len64(uint64(max(n, 1)-1)) }

func (m *module) layoutOf(t types.Type) *layout {
	if l, known := m.layouts[t]; known {
		if l == nil {
			fail(m.at, "the type %s contains itself", t)
		}
		return l
	}
	m.nesting++
	if m.nesting > 10*maxDepth {
		fail(m.at, "types are nested too deep")
	}
	m.layouts[t] = nil
	l := m.computeLayout(t)
	m.nesting--
	if l.size > maxSize {
		fail(m.at, "the type %s is too large", t)
	}
	m.layouts[t] = l
	return l
}

func (m *module) computeLayout(t types.Type) *layout {
	switch t := t.(type) {
	case *types.IntType:
		return scalarLayout(int64(min(t.BitSize, 1<<24)), m.integerAlignment(t.BitSize))
	case *types.FloatType:
		width := floatBits(t.String())
		return scalarLayout(int64(width), m.alignments[fmt.Sprint("f", width)])
	case *types.PointerType:
		return scalarLayout(int64(m.pointer.Bits), 0)
	case *types.ArrayType:
		return m.repeatLayout(t.ElemType, t.Len)
	case *types.VectorType:
		l := m.repeatLayout(t.ElemType, t.Len)
		vector := scalarLayout(8*min(l.size, maxSize/8), m.alignments[fmt.Sprint("v", 8*l.size)])
		vector.leaves = l.leaves
		return vector
	case *types.StructType:
		return m.structLayout(t)
	}
	return &layout{align: 1}
}

func scalarLayout(width, align int64) *layout {
	size := (width + 7) / 8
	if align == 0 {
		align = powerOfTwoAbove(size)
	}
	return &layout{size: roundUp(size, align), align: align, leaves: 1}
}

// integerAlignment returns that of the next width that the data layout names, or else of the widest.
func (m *module) integerAlignment(width uint64) (align int64) {
	for named := uint64(8); named <= 128; named *= 2 {
		if a := m.alignments[fmt.Sprint("i", named)]; a > 0 {
			align = a
			if named >= width {
				break
			}
		}
	}
	return align
}

func (m *module) repeatLayout(element types.Type, count uint64) *layout {
	e := m.layoutOf(element)
	if count > uint64(maxSize/max(e.size, 1)) {
		fail(m.at, "an array type is too large")
	}
	return &layout{size: e.size * int64(count), align: e.align, leaves: min(max(e.leaves, 1)*int64(min(count, maxLeaves+1)), maxLeaves+1)}
}

func (m *module) structLayout(t *types.StructType) *layout {
	l := &layout{align: 1}
	for _, field := range t.Fields {
		f := m.layoutOf(field)
		if !t.Packed {
			l.size, l.align = roundUp(l.size, f.align), max(l.align, f.align)
		}
		l.fields = append(l.fields, l.size)
		l.size, l.leaves = min(l.size+f.size, maxSize+1), min(l.leaves+max(f.leaves, 1), maxLeaves+1)
	}
	l.size = roundUp(l.size, l.align)
	return l
}

// elements returns the number of parts of an aggregate or a vector, and whether t is one.
func elements(t types.Type) (uint64, bool) {
	switch t := t.(type) {
	case *types.StructType:
		return uint64(len(t.Fields)), true
	case *types.ArrayType:
		return t.Len, true
	case *types.VectorType:
		return t.Len, true
	}
	return 0, false
}

func isAggregate(t types.Type) bool {
	_, is := elements(t)
	return is
}

// element returns the type and the offset of a part.
func (m *module) element(t types.Type, i int64) (types.Type, int64) {
	switch t := t.(type) {
	case *types.StructType:
		return t.Fields[i], m.layoutOf(t).fields[i]
	case *types.ArrayType:
		return t.ElemType, i * m.layoutOf(t.ElemType).size
	case *types.VectorType:
		return t.ElemType, i * m.layoutOf(t.ElemType).size
	}
	fail(m.at, "the type %s has no parts", t)
	return nil, 0
}

// scalar returns a type that is not an aggregate. Bool and floating point are never signed.
func (m *module) scalar(t types.Type, signed bool) llvm.Type {
	switch t := t.(type) {
	case *types.VoidType:
		return llvm.Type{}
	case *types.PointerType:
		return m.pointer
	case *types.FloatType:
		return llvm.Unsigned(floatBits(t.String()))
	case *types.IntType:
		if 0 < t.BitSize && t.BitSize <= maxWidth {
			return llvm.Type{Kind: llvm.Integer, Signed: signed && t.BitSize > 1, Bits: uint16(t.BitSize)}
		}
	}
	panic(unsupported("a value of type " + t.String()))
}

// leaves returns the scalars of a type, in order.
func (m *module) leaves(t types.Type, signed bool) []leaf {
	if m.layoutOf(t).leaves > maxLeaves {
		panic(unsupported("a value of so large a type"))
	}
	count, aggregate := elements(t)
	if v, isVector := t.(*types.VectorType); isVector && v.Scalable {
		panic(unsupported("a scalable vector"))
	} else if types.IsVoid(t) {
		return nil
	} else if !aggregate {
		return []leaf{{0, m.scalar(t, signed)}}
	}
	var all []leaf
	for i := range int64(count) {
		part, offset := m.element(t, i)
		for _, l := range m.leaves(part, signed) {
			all = append(all, leaf{offset + l.offset, l.Type})
		}
	}
	return all
}

// leavesInMemory is leaves for a type that is loaded or stored.
func (m *module) leavesInMemory(t types.Type, signed bool) []leaf {
	all := m.leaves(t, signed)
	if types.IsVector(t) && len(all) > 0 && int64(all[0].Bits) != 8*m.layoutOf(t.(*types.VectorType).ElemType).size {
		panic(unsupported("a vector of type " + t.String() + " in memory"))
	}
	return all
}
