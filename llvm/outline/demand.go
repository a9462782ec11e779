package outline

import (
	"fmt"
	"slices"

	"halts/llvm"
)

// For an audit, a function becomes one strict scene: a scene in which each call is accounted for (strict.go),
// and whatever could go wrong is a demand. In
//
//	return table[i] / count;
//
// the access demands that its bytes lie in a live object, and the division that count is not 0. A run is safe
// if it meets every demand. Up to the first one that it misses it is a run of the outlines, so they see that
// miss. They may therefore take all earlier demands for met, as the windows below do.

// demand is something other than an access that must hold at the end of a block.
type demand struct {
	kind      demandKind
	value     *value
	in        *llvm.Instr
	complaint string // if it is not shown
}

type demandKind uint8

const (
	truth    demandKind = iota // the value is not 0
	margin                     // it is 0 or more
	callable                   // it is the address of a function
	targeted                   // it is the address of one of the functions that the scene calls in its place
)

func (b *block) demand(kind demandKind, x *value, in *llvm.Instr, complaint string) {
	b.demands = append(b.demands, demand{kind, x, in, complaint})
}

// noteDemands notes what in demands other than an access. It returns the block that in is part of:
// a new one wherever the order within a block would matter, or nil if in has been dealt with.
func (s *Scene) noteDemands(b *block, in *llvm.Instr, args []*value) *block {
	switch in.Op {
	case llvm.Div, llvm.Rem:
		b.demand(truth, args[1], in, "the divisor may be 0")
	case llvm.Unreachable:
		b.demand(truth, small(llvm.Bool, 0), in, "unreachable code may be reached")
	case llvm.Unsupported:
		b.demand(truth, small(llvm.Bool, 0), in, in.Name+" is not modelled")
	case llvm.Realloc:
		b.demand(truth, small(llvm.Bool, 0), in, "it reallocates a block")
	case llvm.Call:
		return s.strictCall(b, in, args)
	case llvm.Free:
		b.frees = &access{block: b, address: args[0], by: &value{kind: write, in: in, block: b}}
		return b.continued()
	case llvm.Assume, llvm.Alloca, llvm.Malloc, llvm.Begin, llvm.End:
		rest := b.continued()
		if in.Op == llvm.Begin {
			rest.begins = args[0]
		} else if in.Op == llvm.End {
			rest.ends = args[0]
		}
		return rest
	}
	return b
}

// continued returns a new block that follows b, for the rest of its instructions.
func (b *block) continued() *block {
	rest := b.frame.newBlock(b.source)
	rest.succs, b.succs = b.succs, []*block{rest}
	return rest
}

// lineOf says where an instruction of b is, or the call of the library function that it is in.
func (b *block) lineOf(in *llvm.Instr) string {
	for fr := b.frame; fr.function.Model && fr.caller != nil; fr = fr.caller {
		in = fr.site.Instrs[len(fr.site.Instrs)-2]
	}
	return fmt.Sprintf(" at line %d", in.Pos.Line)
}

// window is an array in a record, or an array that is a variable. An access that names it, as in
// ring->slots[i], is demanded to stay in it, and so leaves the rest of the record alone.
type window struct {
	start *value // raw
	size  int64
}

// findWindows gives a window to each access with an index or a size that is not a constant, where the types show one.
func (s *Scene) findWindows() {
	v := s.newView(0, nil)
	s.findPointees(v)
	s.strict.windows = map[*value]*window{}
	for _, b := range s.blocks {
		for i, a := range b.accesses {
			base, offset := split(v.of(a.address))
			isIndexed := base.kind == pure && base.op == llvm.Offset
			for base.kind == pure && base.op == llvm.Offset {
				base = base.args[0]
			}
			if !isIndexed && v.of(a.size).kind == constant {
				continue
			}
			if start, array := arrayAround(s.pointeeOf(base), offset); array != nil {
				b.accesses[i].window = &window{moved(base, start), array.Size}
				if a.isWrite {
					s.strict.windows[a.by] = b.accesses[i].window
				}
			}
		}
	}
}

// windowOf returns the window of a write, or nil.
func (s *Scene) windowOf(w *value) *window {
	if s.strict == nil {
		return nil
	}
	return s.strict.windows[w]
}

// pointeeOf returns the type that a pointer of the innermost view points at, or nil.
func (s *Scene) pointeeOf(pointer *value) *llvm.Shape {
	if pointer.global != nil {
		return pointer.global.Shape
	}
	_, shape := s.describe(pointer, maxNameDepth)
	if shape == nil {
		shape = pointer.shape
	}
	if record := shape.Pointee(); record != nil && record.Size > 0 {
		return record
	}
	return s.strict.pointees[pointer]
}

// arrayAround returns the outermost array of a record that holds the byte at an offset. One with a
// single element may stand for many, and does not count.
func arrayAround(record *llvm.Shape, offset int64) (start int64, array *llvm.Shape) {
	if record == nil || record.Kind != llvm.StructShape {
		return 0, nil
	}
	for _, m := range record.Members {
		switch {
		case offset < m.Offset || offset >= m.Offset+m.Shape.Size:
		case m.Shape.Kind == llvm.ArrayShape && m.Shape.Size > m.Shape.Elem.Size:
			return m.Offset, m.Shape
		default:
			start, array = arrayAround(m.Shape, offset-m.Offset)
			return m.Offset + start, array
		}
	}
	return 0, nil
}

// isLive reports whether an object that the scene makes is surely the latest from its place, and
// has not ended, when an access comes to it.
func (v *view) isLive(object *value, a access) bool {
	if object.in.Op == llvm.Alloca && !a.block.frame.isWithin(object.block.frame) {
		return false
	}
	if !v.isComputedAfter(v.of(a.address), object.block) && (object.in.Op == llvm.Alloca || object.block.mayRepeat()) {
		return false
	}
	isUnrevived := func(b *block) bool { return b != object.block && (b.begins == nil || v.of(b.begins) != object) }
	return !slices.ContainsFunc(v.blocks, func(b *block) bool {
		endsIt := b.ends != nil && slices.Contains(v.origins(v.of(b.ends)), object)
		return endsIt && closure(b, successors, isUnrevived)[a.block]
	})
}

// mayRepeat reports whether b lies on a cycle.
func (b *block) mayRepeat() bool {
	ahead := closure(b, successors, func(*block) bool { return true })
	return slices.ContainsFunc(b.preds, func(from *block) bool { return ahead[from] })
}

func (fr *frame) isWithin(outer *frame) bool {
	return fr != nil && (fr == outer || fr.caller.isWithin(outer))
}

// isComputedAfter reports whether a plain pointer has passed no join since b last ran, but those behind b.
func (v *view) isComputedAfter(pointer *value, b *block) bool {
	seen := map[*value]bool{}
	var isOlder func(x *value) bool
	isOlder = func(x *value) bool {
		x = v.of(x)
		if seen[x] || x.t.Kind != llvm.Pointer {
			return false
		}
		seen[x] = true
		if x.kind == join {
			return x.block == b || !b.dominates(x.block) || slices.ContainsFunc(x.operands(), isOlder)
		}
		return x.kind == pure && slices.ContainsFunc(x.args, isOlder)
	}
	return !isOlder(pointer)
}
