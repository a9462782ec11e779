package infer

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/contract/enact"
)

// This file finds out what a function does with its arguments. It follows each parameter through all
// instructions, in any order, until nothing is new. From
//
//	while (r->pos < r->len) sum += r->data[r->pos++];
//
// it learns that r has three fields, that data is read at varying offsets, and that pos changes and is an
// index. It may miss things, since it only feeds the guesses.

// source is a parameter, or a field in what another source points at.
type source struct {
	parent    *source
	parameter int
	offset    int64
	shape     *llvm.Shape
	name      string

	// These are for a number. It matters if a branch, an address, a size or a divisor depends on it.
	matters, changes, divides, indexes bool

	// These are for a pointer.
	fields               []*source
	link                 bool // it is read, and leads to another node like its parent
	read, written, freed bool
	walked               bool      // at offsets that are not constant
	subscripted          bool      // it is read as p[i]
	low, high            int64     // the bytes that are used at constant offsets
	optional             bool      // it is tested for null, or freed
	scanned              bool      // a branch depends on what it points at
	meets                []*source // the pointers that it is compared with
}

func (s *source) isPointer() bool { return s.shape.Kind == llvm.PointerShape }
func (s *source) isUsed() bool    { return s.read || s.written || s.freed }

// isCapacity reports whether a number may be the size of a buffer beside it that the function replaces.
func (s *source) isCapacity() bool {
	isReplaced := func(p *source) bool { return p.isPointer() && p.freed && p.walked }
	return s.changes && !s.indexes && s.parent != nil && slices.ContainsFunc(s.parent.fields, isReplaced)
}

// origin is something that a value may come from.
type origin struct {
	*source
	offset int64 // of a pointer, apart from multiples of an element
	varies bool
	loaded bool // the value is a number that was read through the pointer
}

// uses is what is known so far.
type uses struct {
	function   *llvm.Function
	parameters []*source
	values     map[register][]origin
	constants  []int64
	divisors   []int64
	multiplies bool // two variables
	changed    bool
}

// register is a result if it is llvm.NoReg.
type register struct {
	f *llvm.Function
	r llvm.Reg
}

// The limits on the origins of one value, on the depth of a field, and on the rounds.
const maxOrigins, maxDepth, maxRounds = 12, 4, 12

func usesOf(f *llvm.Function, reach enact.Reach) *uses {
	u := &uses{function: f, values: map[register][]origin{}, changed: true}
	for i := range f.Params {
		if p := contract.ParameterOf(f, i); isScalar(p.Shape) && p.Name != "" {
			u.parameters = append(u.parameters, &source{parameter: i, shape: p.Shape, name: p.Name})
			u.flow(register{f, llvm.Reg(i)}, origin{source: u.parameters[len(u.parameters)-1]})
		}
	}
	for round := 0; u.changed && round < maxRounds; round++ {
		u.changed = false
		for _, g := range reach.Functions {
			for in := range g.Instructions {
				u.step(g, in)
			}
		}
	}
	dropData(u.parameters)
	return u
}

// dropData forgets each field that has turned out to be the first element of a buffer of numbers.
func dropData(sources []*source) {
	for _, s := range sources {
		isBuffer := s.isPointer() && (s.walked || s.subscripted || s.low < 0 || s.high > s.shape.Elem.Size)
		if isBuffer && s.shape.Elem.Kind == llvm.IntegerShape {
			s.fields = nil
		}
		dropData(s.fields)
	}
}

func isScalar(s *llvm.Shape) bool {
	return s != nil && (s.Kind == llvm.IntegerShape || s.Kind == llvm.PointerShape && s.Elem.Kind != llvm.FunctionShape)
}

// flow adds origins to a register. A pointer that has two offsets there moves.
func (u *uses) flow(to register, origins ...origin) {
	for _, o := range origins {
		all := u.values[to]
		i := slices.IndexFunc(all, func(p origin) bool {
			isSamePart := p.offset == o.offset || !isRecord(o.shape.Elem) || (p.offset-o.offset)%o.shape.Elem.Size == 0
			return p.source == o.source && p.loaded == o.loaded && isSamePart
		})
		if i < 0 && len(all) < maxOrigins {
			u.values[to] = append(all, o)
			u.changed = true
		} else if i >= 0 && !all[i].varies && (o.varies || o.offset != all[i].offset) {
			all[i].varies, u.changed = true, true
		}
	}
}

func isRecord(s *llvm.Shape) bool { return s != nil && s.Kind == llvm.StructShape && s.Size > 0 }

// maxConstant is the greatest constant that may be a size.
const maxConstant = 4096

func (u *uses) noteConstants(f *llvm.Function, in *llvm.Instr) {
	for i, a := range in.Args {
		n, fits := a.Value.Int64()
		if a.Kind != llvm.IsConstant || !fits || n < 2 || n > maxConstant || f.Model || in.Op == llvm.Store || in.Op == llvm.Offset {
			continue
		}
		if in.Op == llvm.Shr && i == 1 && n < 8 {
			u.divisors = appendNew(u.divisors, 1<<n)
		} else if in.Op == llvm.Div || in.Op == llvm.Add && n <= 16 {
			u.divisors = appendNew(u.divisors, n)
		}
		u.constants = appendNew(u.constants, n)
	}
}

func appendNew[T comparable](all []T, x T) []T {
	if slices.Contains(all, x) {
		return all
	}
	return append(all, x)
}

func (u *uses) accessBlock(origins []origin, size int64, writes bool) {
	for _, o := range origins {
		o.varies = o.varies || size == 0
		u.touch(o, max(size, 1), writes)
	}
}

// touch notes an access of so many bytes through an origin.
func (u *uses) touch(o origin, size int64, writes bool) {
	if !o.isPointer() || o.loaded {
		return
	}
	o.read, o.written = o.read || !writes, o.written || writes
	if o.varies && !inArrayMember(o.shape.Elem, o.offset) {
		o.walked = true
	} else {
		o.low, o.high = min(o.low, o.offset), max(o.high, o.offset+size)
	}
}

// arrayAt returns the array among the members of a record that holds the offset.
func arrayAt(s *llvm.Shape, offset int64) *llvm.Shape {
	for i := 0; s != nil && s.Kind == llvm.StructShape && i < len(s.Members); i++ {
		m := s.Members[i]
		isArray := m.Shape.Kind == llvm.ArrayShape
		if offset >= m.Offset && (offset < m.Offset+m.Shape.Size || isArray && m.Shape.Size == 0) {
			if isArray {
				return m.Shape
			}
			return arrayAt(m.Shape, offset-m.Offset)
		}
	}
	return nil
}

func inArrayMember(s *llvm.Shape, offset int64) bool { return arrayAt(s, offset) != nil }

// access notes an access, and returns what a read there gives.
func (u *uses) access(origins []origin, size int64, writes bool) (values []origin) {
	for _, o := range origins {
		if !o.isPointer() || o.loaded {
			continue
		}
		u.touch(o, size, writes)
		element, offsets := o.shape.Elem, []int64{o.offset}
		if array := arrayAt(element, o.offset); array != nil && o.varies {
			offsets = nil
			for at := int64(0); isLink(array.Elem, element) && at < min(array.Size, 4*size); at += size {
				offsets = append(offsets, o.offset+at)
			}
		} else if element.Size > 0 && o.offset > 0 {
			offsets[0] %= element.Size
		}
		values = append(values, origin{source: o.source, loaded: true})
		for _, offset := range offsets {
			field := u.field(o.source, offset, size)
			if field != nil && !writes && isLink(field.shape, element) {
				field.link = true
				values = append(values, origin{source: o.source})
			} else if field != nil {
				values = append(values, origin{source: field})
			}
		}
	}
	return values
}

func isLink(pointer, node *llvm.Shape) bool {
	s := pointer.Pointee()
	return isRecord(s) && isRecord(node) && s.Size == node.Size &&
		slices.EqualFunc(s.Members, node.Members, func(a, b llvm.Member) bool { return a.Name == b.Name })
}

// field returns the source at an offset in what s points at, or nil if that is mere data.
func (u *uses) field(s *source, offset, size int64) *source {
	if i := slices.IndexFunc(s.fields, func(f *source) bool { return f.offset == offset }); i >= 0 {
		return s.fields[i]
	}
	depth := 0
	for p := s; p != nil; p = p.parent {
		depth++
	}
	name, shape := s.shape.Elem.Part(offset, size)
	if !isScalar(shape) || depth >= maxDepth {
		return nil
	}
	if shape.Kind == llvm.IntegerShape && (size == 1 && name == "" || inArrayMember(s.shape.Elem, offset)) {
		return nil
	}
	f := &source{parent: s, offset: offset, shape: shape, name: name}
	if f.name == "" {
		f.name = s.name
	}
	s.fields = append(s.fields, f)
	u.changed = true
	return f
}
