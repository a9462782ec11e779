package irfile

import (
	"slices"
	"strings"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"halts/lia"
	"halts/llvm"
)

// instruction lowers op, and returns the scalars of its result.
func (b *builder) instruction(op operation) []llvm.Operand {
	args := operands(op)
	v, _ := op.(value.Value)
	switch in := op.(type) {
	case *ir.InstAlloca:
		return []llvm.Operand{b.alloca(in)}
	case *ir.InstLoad:
		return b.load(in)
	case *ir.InstStore:
		b.store(in)
		return nil
	case *ir.InstAtomicRMW:
		return b.readModifyWrite(in)
	case *ir.InstCmpXchg:
		return b.compareAndExchange(in)
	case *ir.InstFence:
		return nil
	case *ir.InstGetElementPtr:
		return b.address(in)
	case *ir.InstICmp:
		return b.compare(in)
	case *ir.InstSelect:
		return b.choice(in)
	case *ir.InstFreeze:
		return b.freeze(in.X)
	case *ir.InstCall:
		return b.call(in)
	case *ir.InstBitCast:
		return b.regroup(b.read(in.From, false), b.leavesOf(in))
	case *ir.InstTrunc, *ir.InstZExt, *ir.InstSExt, *ir.InstPtrToInt, *ir.InstIntToPtr:
		return b.cast(v, args[0])
	case *ir.InstExtractValue, *ir.InstInsertValue, *ir.InstExtractElement, *ir.InstInsertElement, *ir.InstShuffleVector:
		return b.rearrange(op)
	}
	name := opcode(b.note)
	if code, known := arithmeticOp(name); known {
		return b.arithmetic(code, v, args[0], args[1])
	}
	if among(name, " fadd fsub fmul fdiv frem fneg fcmp fptrunc fpext fptoui fptosi uitofp sitofp ") {
		return b.arbitrary(v, "floating point")
	}
	panic(unsupported("the instruction " + name))
}

func arithmeticOp(name string) (llvm.Op, bool) {
	if among(name, " sdiv udiv srem urem lshr ashr ") {
		name = name[1:]
	}
	for op := llvm.Add; op.IsArithmetic(); op++ {
		if op.String() == name {
			return op, true
		}
	}
	return 0, false
}

// signFor returns the sign in which the instruction at hand works, if it is free to use that of v.
func (b *builder) signFor(v any) bool {
	needed := neededSign(b.note)
	return needed > 0 || needed == 0 && b.signs.isSigned(v)
}

func (b *builder) arithmetic(op llvm.Op, v, x, y value.Value) (all []llvm.Operand) {
	if distance, is := b.distance(op, x, y); is {
		return []llvm.Operand{distance}
	}
	if op == llvm.Or && hasFlag(b.note, "disjoint") {
		op = llvm.Add
	}
	signed := b.signFor(v)
	left, right := b.read(x, signed), b.scalars(y)
	if len(left) != len(right) || len(left) > 0 && left[0].Type.Bits != right[0].Type.Bits {
		fail(b.at, "invalid IR: the operands differ in type")
	}
	for i, a := range left {
		code, c := op, right[i]
		if op == llvm.Add && !signed && c.Kind == llvm.IsConstant && c.Value.Sign() < 0 {
			code, c = llvm.Sub, llvm.Constant(a.Type, c.Value.Neg())
		}
		if op != llvm.Shl && op != llvm.Shr {
			c = b.convert(c, a.Type)
		}
		switch noWrap := a.Type.Signed && neededSign(b.note) > 0; {
		case noWrap && op == llvm.Shl:
			all = append(all, b.signedShift(a, c))
		case noWrap && op <= llvm.Rem:
			all = append(all, b.signedArithmetic(op, a, c))
		default:
			all = append(all, b.compute(code, a.Type, a, c))
		}
	}
	return all
}

// signedArithmetic emits an operation whose overflow is undefined. A division is never moved ahead of its guard.
func (b *builder) signedArithmetic(op llvm.Op, x, y llvm.Operand) llvm.Operand {
	in := b.emit(op, x.Type, x, y)
	in.NoWrap, in.Speculative = true, op <= llvm.Mul && b.isOptimised()
	return b.result(in)
}

func (b *builder) isOptimised() bool { return !b.hasAttribute(b.sym, "optnone") }

// signedShift lowers shl nsw, which is what an optimiser makes of a product with a power of two.
func (b *builder) signedShift(x, count llvm.Operand) llvm.Operand {
	one := integer(x.Type, 1)
	switch n, _ := count.Value.Int64(); {
	case count.Kind == llvm.IsConstant && count.Value.BitLen() < 16 && 0 <= n && n < int64(x.Type.Bits)-1:
		return b.signedArithmetic(llvm.Mul, x, llvm.Constant(x.Type, lia.Pow2(int(n))))
	case x.Kind == llvm.IsConstant && x.Value.BitLen() <= 1:
		return b.compute(llvm.Shl, x.Type, x, count) // a mask
	}
	// The highest power does not fit the type, but its halves do.
	half := b.compute(llvm.Shr, count.Type, count, integer(count.Type, 1))
	rest := b.compute(llvm.Sub, count.Type, count, half)
	x = b.signedArithmetic(llvm.Mul, x, b.compute(llvm.Shl, x.Type, one, half))
	return b.signedArithmetic(llvm.Mul, x, b.compute(llvm.Shl, x.Type, one, rest))
}

func (b *builder) freeze(v value.Value) (all []llvm.Operand) {
	for _, a := range b.scalars(v) {
		in := b.emit(llvm.Copy, a.Type, a)
		in.Name, all = llvm.Freeze, append(all, b.result(in))
	}
	return all
}

// distance lowers the difference of two addresses.
func (b *builder) distance(op llvm.Op, x, y value.Value) (llvm.Operand, bool) {
	from, isAddress := x.(*ir.InstPtrToInt)
	to, bothAre := y.(*ir.InstPtrToInt)
	t := withSign(b.word(), true)
	if op != llvm.Sub || !isAddress || !bothAre || types.IsVector(x.Type()) || b.scalar(x.Type(), true) != t {
		return llvm.Operand{}, false
	}
	return b.compute(llvm.Distance, t, b.operand(from.From, b.pointer), b.operand(to.From, b.pointer)), true
}

func (b *builder) compare(in *ir.InstICmp) (all []llvm.Operand) {
	predicate := in.Pred.String()
	as := b.leaves(in.X.Type(), b.signFor(firstVariable(operands(in))))
	left, right := b.lanes(in.X, as), b.lanes(in.Y, as)
	op := llvm.Less
	switch {
	case predicate == "eq":
		op = llvm.Equal
	case predicate == "ne":
		op = llvm.NotEqual
	case strings.HasSuffix(predicate, "e"):
		op = llvm.LessEqual
	}
	// As a signed number, true is less than false.
	if (predicate[1] == 'g') != (predicate[0] == 's' && as[0].Type == llvm.Bool) {
		left, right = right, left
	}
	for i := range left {
		all = append(all, b.compute(op, llvm.Bool, left[i], right[i]))
	}
	return all
}

func (b *builder) choice(in *ir.InstSelect) (all []llvm.Operand) {
	as, conditions := b.leavesOf(in), b.scalars(in.Cond)
	yes, no := b.lanes(in.ValueTrue, as), b.lanes(in.ValueFalse, as)
	for i, l := range as {
		all = append(all, b.compute(llvm.Select, l.Type, conditions[min(i, len(conditions)-1)], yes[i], no[i]))
	}
	return all
}

func (b *builder) cast(v, from value.Value) (all []llvm.Operand) {
	name, scalars := opcode(b.note), slices.Clone(b.scalars(from))
	if name == "zext" || name == "sext" {
		scalars = b.read(from, name == "sext")
	}
	for i, l := range b.leavesOf(v) {
		switch a := scalars[i]; {
		case name == "sext" && a.Type == llvm.Bool:
			signed := withSign(l.Type, true)
			all = append(all, b.compute(llvm.Select, signed, a, integer(signed, -1), integer(signed, 0)))
		case name == "inttoptr" && a.Type.Bits < l.Bits:
			all = append(all, b.convert(b.convert(a, withSign(a.Type, false)), l.Type))
		default:
			all = append(all, b.narrow(a, l.Type))
		}
	}
	return all
}

// narrow is convert, but gives a Bool even where conversions keep the value.
func (b *builder) narrow(a llvm.Operand, t llvm.Type) llvm.Operand {
	if t != llvm.Bool || a.Type == t || a.Type.Kind == llvm.Pointer {
		return b.convert(a, t)
	}
	return b.compute(llvm.NotEqual, t, b.compute(llvm.And, a.Type, a, integer(a.Type, 1)), integer(a.Type, 0))
}
