package irfile

import (
	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/types"

	"halts/llvm"
)

// There is one thread, so an atomic operation is the plain one. Its arithmetic wraps.

// readModifyWrite lowers atomicrmw.
func (b *builder) readModifyWrite(in *ir.InstAtomicRMW) []llvm.Operand {
	name := in.Op.String()
	op, isArithmetic := arithmeticOp(name)
	if name != "xchg" && !(isArithmetic && types.IsInt(in.X.Type())) {
		panic(unsupported("atomicrmw " + name))
	}
	pointer, volatile := b.operand(in.Dst, b.pointer), b.isVolatile(in.Dst)
	old := b.loadValue(pointer, in, volatile)
	for i, v := range b.lanes(in.X, b.leavesOf(in)) {
		if i > 0 {
			panic(unsupported("atomicrmw of a vector"))
		} else if isArithmetic {
			v = b.compute(op, v.Type, old[0], v)
		}
		b.emit(llvm.Store, v.Type, pointer, v).Volatile = volatile
	}
	return old
}

// compareAndExchange lowers cmpxchg. A weak one does not fail without cause.
func (b *builder) compareAndExchange(in *ir.InstCmpXchg) []llvm.Operand {
	pointer, volatile := b.operand(in.Ptr, b.pointer), b.isVolatile(in.Ptr)
	old := b.loadValue(pointer, in.Cmp, volatile)
	if len(old) != 1 {
		panic(unsupported("cmpxchg of a vector"))
	}
	t := old[0].Type
	equal := b.compute(llvm.Equal, llvm.Bool, old[0], b.operand(in.Cmp, t))
	b.emit(llvm.Store, t, pointer, b.compute(llvm.Select, t, equal, b.operand(in.New, t), old[0])).Volatile = volatile
	return append(old, equal)
}
