package irfile

import (
	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"halts/lia"
	"halts/llvm"
)

// This file lowers stack objects, loads, stores and addresses. The hard part is the end of a variable-length
// array, which IR marks only by a pair of calls:
//
//	%top = call ptr @llvm.stacksave()
//	%a = alloca i32, i64 %n
//	call void @llvm.stackrestore(ptr %top)   ; %a ends here
//
// So each block knows the saves and the allocations that lie on every path to it, and a restore ends the objects
// that came after its save. A restore whose save is not among them is not modelled.

// stackEntry is a call of llvm.stacksave, or an object that was allocated after one, on every path
// to some place. The entries of a place form a list, newest first.
type stackEntry struct {
	save     value.Value
	object   llvm.Operand
	previous *stackEntry
	depth    int
}

func (e *stackEntry) length() int {
	if e == nil {
		return 0
	}
	return e.depth
}

func (b *builder) pushStack(e stackEntry) {
	e.previous, e.depth = b.current.stack, b.current.stack.length()+1
	b.current.stack = &e
}

// passStack leaves target with the entries that it has in common with the block at hand.
func (b *builder) passStack(target *block) {
	own := b.current.stack
	if !target.reached {
		target.reached, target.stack = true, own
	}
	for own != target.stack {
		if own.length() > target.stack.length() {
			own = own.previous
		} else {
			target.stack = target.stack.previous
		}
	}
}

// restoreStack ends the objects that were allocated since the call of llvm.stacksave that gave saved.
func (b *builder) restoreStack(saved value.Value) {
	if load, isLoad := saved.(*ir.InstLoad); isLoad {
		saved = b.holds[load.Src]
	}
	for e := b.current.stack; e != nil && saved != nil; e = e.previous {
		if e.save == saved {
			return
		}
		if e.save == nil {
			b.emit(llvm.End, llvm.Type{}, e.object)
		}
	}
	panic(unsupported("llvm.stackrestore of an unknown state"))
}

func (b *builder) alloca(in *ir.InstAlloca) llvm.Operand {
	size := integer(llvm.Unsigned(64), b.layoutOf(in.ElemType).size)
	if in.NElems != nil {
		count := b.read(in.NElems, false)[0]
		if wide := llvm.Unsigned(64 + int(count.Type.Bits)); size.Value.Is(1) {
			size = count
		} else { // the product must not wrap
			size = b.compute(llvm.Mul, wide, b.convert(count, wide), b.convert(size, wide))
		}
	}
	object := b.emit(llvm.Alloca, b.pointer, size)
	object.Name = b.variableName(b.sym, in.Ident())
	if declared := b.location(b.sym.variables[in.Ident()]); declared.Line > 0 {
		object.Pos = declared
	}
	pointer := b.result(object)
	if b.current.stack != nil {
		b.pushStack(stackEntry{object: pointer})
	}
	return pointer
}

// temporary returns a new stack object, which the caller must end.
func (b *builder) temporary(t types.Type) llvm.Operand {
	return b.compute(llvm.Alloca, b.pointer, integer(llvm.Unsigned(64), b.layoutOf(t).size))
}

// isVolatile reports whether an access is volatile in a way that matters: nothing else can reach a
// local whose address is never taken.
func (b *builder) isVolatile(pointer value.Value) bool {
	_, isSlot := pointer.(*ir.InstAlloca)
	return hasFlag(b.note, "volatile") && (!isSlot || b.leaks[pointer])
}

func (b *builder) load(in *ir.InstLoad) []llvm.Operand {
	return b.loadValue(b.operand(in.Src, b.pointer), in, b.isVolatile(in.Src))
}

// loadValue reads something of the type of v.
func (b *builder) loadValue(pointer llvm.Operand, v value.Value, volatile bool) (all []llvm.Operand) {
	for _, l := range b.leavesInMemory(v.Type(), b.signs.isSigned(v)) {
		in := b.emit(llvm.Load, l.Type, b.moved(pointer, lia.Int(l.offset)))
		in.Volatile, all = volatile, append(all, b.result(in))
	}
	return all
}

func (b *builder) store(in *ir.InstStore) {
	if _, isSlot := in.Dst.(*ir.InstAlloca); isSlot && !b.leaks[in.Dst] {
		if _, written := b.holds[in.Dst]; written {
			b.holds[in.Dst] = nil
		} else {
			b.holds[in.Dst] = in.Src
		}
	}
	signed := b.signs.isSigned(placeOf(in.Dst, in.Src.Type()))
	b.storeValue(b.operand(in.Dst, b.pointer), in.Src, signed, b.isVolatile(in.Dst))
}

func (b *builder) storeValue(pointer llvm.Operand, v value.Value, signed, volatile bool) {
	as := b.leavesInMemory(v.Type(), signed)
	for i, a := range b.lanes(v, as) {
		b.emit(llvm.Store, a.Type, b.moved(pointer, lia.Int(as[i].offset)), a).Volatile = volatile
	}
}

// address lowers getelementptr. Where some operands are vectors, the others count in every lane.
func (b *builder) address(in *ir.InstGetElementPtr) []llvm.Operand {
	all := make([]llvm.Operand, len(b.leavesOf(in)))
	for lane := range all {
		pick := func(scalars []llvm.Operand) llvm.Operand { return scalars[min(lane, len(scalars)-1)] }
		pointer := pick(b.scalars(in.Src))
		offset := b.walkIndices(in.ElemType, in.Indices, func(index value.Value, scale int64) {
			pointer = b.indexed(pointer, pick(b.read(index, true)), scale)
		})
		all[lane] = b.moved(pointer, offset)
	}
	return all
}
