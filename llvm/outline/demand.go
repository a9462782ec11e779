package outline

import (
	"fmt"
	"slices"

	"halts/llvm"
)

// For safety, a function becomes one strict scene: all that it calls is inlined, and whatever could
// go wrong is a demand. An access demands that its bytes lie in a live object; a division, and a
// call through a pointer, that a value is not 0. A run is safe if it meets every demand, and the
// first one that it misses is missed in a state which the outlines have. So they may take all
// earlier demands for met, as the windows below do.

// everything is the inlining of a strict scene.
var everything = Inlining{Callee: 3000, Total: 6000}

// nonZero is the demand that a value is not 0 in a block.
type nonZero struct {
	block *block
	value *value
	in    *llvm.Instr
}

// strictScene returns the strict scene of f.
func (p *Program) strictScene(f *llvm.Function) *Scene {
	s := p.newScene(f, everything)
	s.target, s.isStrict = s.root, true
	s.fill(s.root)
	return s.finish()
}

// noteDemands notes what in demands other than an access. It returns the block that in is part of:
// a new one wherever the order within a block would matter.
func (s *Scene) noteDemands(b *block, in *llvm.Instr, args []*value) *block {
	switch in.Op {
	case llvm.Div, llvm.Rem:
		b.nonZero = append(b.nonZero, nonZero{b, args[1], in})
	case llvm.Unreachable:
		b.nonZero = append(b.nonZero, nonZero{b, small(llvm.Bool, 0), in})
	case llvm.Call:
		if in.Callee() == nil {
			b.nonZero = append(b.nonZero, nonZero{b, args[0], in})
		}
	case llvm.Free, llvm.Realloc:
		b.frees = in
	case llvm.Assume, llvm.Alloca, llvm.Malloc, llvm.Begin, llvm.End:
		rest := b.frame.newBlock(b.source)
		if rest.succs, b.succs = b.succs, []*block{rest}; in.Op == llvm.Begin {
			rest.begins = args[0]
		} else if in.Op == llvm.End {
			rest.ends = args[0]
		}
		return rest
	}
	return b
}

// unfollowed returns what in a strict scene the demands do not cover, or "".
func (s *Scene) unfollowed() string {
	for _, b := range s.blocks {
		if b.frees != nil {
			return "it frees a block" + b.lineOf(b.frees)
		}
		for _, w := range b.writers {
			if w.in.Op == llvm.Unsupported {
				return w.in.Name + lineOf(w) + " is not modelled"
			}
			if w.in.Op == llvm.Call && slices.ContainsFunc(s.Calls.Of(w.in).Functions, (*llvm.Function).HasBody) {
				return "the call of " + s.calleeName(w) + lineOf(w) + " is too large or recursive to follow"
			}
		}
	}
	return ""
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
	s.windows = map[*value]*window{}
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
			if start, size := arrayAround(s.pointeeOf(base), offset); size > 0 {
				if b.accesses[i].window = (&window{moved(base, start), size}); a.isWrite {
					s.windows[a.by] = b.accesses[i].window
				}
			}
		}
	}
}

func (s *Scene) pointeeOf(pointer *value) *llvm.Shape {
	if pointer.global != nil {
		return pointer.global.Shape
	}
	_, shape := s.describe(pointer, maxNameDepth)
	if shape == nil {
		shape = pointer.shape
	}
	return shape.Pointee()
}

// arrayAround returns the outermost array of a record that holds the byte at an offset. One with a
// single element may stand for many, and does not count.
func arrayAround(record *llvm.Shape, offset int64) (start, size int64) {
	if record == nil || record.Kind != llvm.StructShape {
		return 0, 0
	}
	for _, m := range record.Members {
		switch {
		case offset < m.Offset || offset >= m.Offset+m.Shape.Size:
		case m.Shape.Kind == llvm.ArrayShape && m.Shape.Size > m.Shape.Elem.Size:
			return m.Offset, m.Shape.Size
		default:
			start, size = arrayAround(m.Shape, offset-m.Offset)
			return m.Offset + start, size
		}
	}
	return 0, 0
}

// isLive reports whether an object that the scene makes is surely the latest from its place, and
// has not ended, when an access comes to it.
func (v *view) isLive(object *value, a access) bool {
	if object.in.Op == llvm.Alloca && !a.block.frame.isWithin(object.block.frame) || !v.isComputedAfter(v.of(a.address), object.block) {
		return false
	}
	isUnrevived := func(b *block) bool { return b != object.block && (b.begins == nil || v.of(b.begins) != object) }
	return !slices.ContainsFunc(v.blocks, func(b *block) bool {
		return b.ends != nil && slices.Contains(v.origins(v.of(b.ends)), object) && closure(b, successors, isUnrevived)[a.block]
	})
}

func (fr *frame) isWithin(outer *frame) bool {
	return fr != nil && (fr == outer || fr.caller.isWithin(outer))
}

// isComputedAfter reports whether a plain pointer has passed no join since b last ran, but those behind b.
func (v *view) isComputedAfter(pointer *value, b *block) bool {
	seen := map[*value]bool{}
	var isOlder func(x *value) bool
	isOlder = func(x *value) bool {
		if x = v.of(x); seen[x] || x.t.Kind != llvm.Pointer {
			return false
		}
		if seen[x] = true; x.kind == join {
			return x.block == b || !b.dominates(x.block) || slices.ContainsFunc(x.operands(), isOlder)
		}
		return x.kind == pure && slices.ContainsFunc(x.args, isOlder)
	}
	return !isOlder(pointer)
}
