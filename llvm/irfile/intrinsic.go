package irfile

import (
	"slices"
	"strings"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"halts/llvm"
)

// intrinsic lowers a call of the function "llvm." + name.
func (b *builder) intrinsic(name string, in *ir.InstCall) []llvm.Operand {
	args, words := operands(in)[1:], strings.Split(name, ".")
	switch family := words[0]; {
	case among(family, " donothing sideeffect prefetch va_end fake var "):
	case among(family, " expect threadlocal annotation ssa "):
		return b.scalars(args[0])
	case strings.HasPrefix(name, "is.constant"):
		return b.arbitrary(in, "llvm.is.constant")
	case among(family, " smax smin umax umin abs fshl fshr bswap scmp ucmp "),
		len(words) > 1 && words[1] == "sat" && among(family, " sadd ssub uadd usub "):
		return b.laneWise(family, in, args)
	case strings.HasPrefix(name[len(family):], ".with.overflow"):
		return b.withOverflow(family, args)
	case strings.HasPrefix(name, "vector.reduce.") && words[2][0] != 'f':
		return []llvm.Operand{b.reduce(words[2], args[0])}
	case among(family, " ctpop ctlz cttz bitreverse objectsize "):
		return b.arbitrary(in, "llvm."+family)
	case isFloatingPoint(in, args):
		return b.arbitrary(in, "floating point")
	default:
		return b.effect(name, in, args)
	}
	return nil
}

// isFloatingPoint reports whether a call computes with floating point, and can reach no memory.
func isFloatingPoint(in *ir.InstCall, args []value.Value) (floats bool) {
	for _, v := range append(slices.Clone(args), in) {
		t := v.Type()
		if vector, is := t.(*types.VectorType); is {
			t = vector.ElemType
		}
		if types.IsPointer(t) || types.IsVoid(t) {
			return false
		}
		floats = floats || types.IsFloat(t)
	}
	return floats
}

// effect lowers an intrinsic that touches memory or the flow of control.
func (b *builder) effect(name string, in *ir.InstCall, args []value.Value) []llvm.Operand {
	void := llvm.Type{}
	pointer := func(i int) llvm.Operand { return b.operand(args[i], b.pointer) }
	switch family, _, _ := strings.Cut(name, "."); {
	case strings.HasPrefix(name, "lifetime.start"):
		b.emit(llvm.Begin, void, pointer(len(args)-1))
	case strings.HasPrefix(name, "lifetime.end"):
		b.emit(llvm.End, void, pointer(len(args)-1))
	case among(family, " memcpy memmove ") && len(args) == 4:
		if volatile := b.operand(args[3], llvm.Bool); !volatile.Value.IsZero() {
			panic(unsupported("a volatile copy"))
		}
		b.emit(llvm.MemCopy, void, pointer(0), pointer(1), b.read(args[2], false)[0])
	case family == "memset" && len(args) == 4 && !strings.Contains(name, "pattern"):
		b.emit(llvm.MemSet, void, pointer(0), b.operand(args[1], llvm.Unsigned(8)), b.read(args[2], false)[0])
	case family == "stacksave":
		b.pushStack(stackEntry{save: in})
		return []llvm.Operand{integer(b.pointer, 0)}
	case family == "stackrestore":
		b.restoreStack(args[0])
	case family == "va_start":
		b.startArguments(pointer(0))
	case family == "va_copy":
		b.emit(llvm.MemCopy, void, pointer(0), pointer(1), b.argumentListSize())
	case family == "trap" || family == "ubsantrap":
		b.emit(llvm.Exit, void).Name = "llvm." + family
		b.out = b.to.NewBlock()
	case family == "assume":
		b.promise(b.operand(args[0], llvm.Bool))
	default:
		panic(unsupported("llvm." + name))
	}
	return nil
}

// promise lowers llvm.assume, whose failure is undefined behaviour and so must be ruled out.
func (b *builder) promise(condition llvm.Operand) {
	kept, broken := b.to.NewBlock(), b.to.NewBlock()
	b.emit(llvm.Branch, llvm.Type{}, condition)
	b.out.Succs, b.out = []*llvm.Block{kept, broken}, broken
	b.emit(llvm.Unreachable, llvm.Type{})
	b.out = kept
}

func (b *builder) laneWise(family string, in *ir.InstCall, args []value.Value) (all []llvm.Operand) {
	signed := family[0] == 's' || family == "abs"
	var columns [][]llvm.Operand
	for _, argument := range args {
		columns = append(columns, b.read(argument, signed))
	}
	for i, x := range columns[0] {
		var result llvm.Operand
		switch {
		case family == "abs":
			zero := integer(x.Type, 0)
			negation := b.emit(llvm.Sub, x.Type, zero, x)
			negation.NoWrap = !columns[1][0].Value.IsZero()
			negation.Speculative = negation.NoWrap && b.isOptimised()
			negated := b.result(negation)
			result = b.compute(llvm.Select, x.Type, b.compute(llvm.Less, llvm.Bool, x, zero), negated, x)
		case family == "bswap":
			bytes := b.regroup([]llvm.Operand{x}, slices.Repeat([]leaf{{0, llvm.Unsigned(8)}}, int(x.Type.Size())))
			slices.Reverse(bytes)
			result = b.regroup(bytes, []leaf{{0, x.Type}})[0]
		case family[0] == 'f':
			result = b.funnelShift(family == "fshl", x, columns[1][i], columns[2][i])
		case family[1:] == "cmp":
			t := b.leaves(in.Type(), true)[0].Type
			above := b.convert(b.compute(llvm.Less, llvm.Bool, columns[1][i], x), t)
			result = b.compute(llvm.Select, t, b.compute(llvm.Less, llvm.Bool, x, columns[1][i]), integer(t, -1), above)
		case family[1] == 'm':
			result = b.extreme(family[1:], x, columns[1][i])
		default:
			exact := b.exactly(family[1:], x, columns[1][i])
			exact = b.extreme("max", exact, llvm.Constant(exact.Type, x.Type.Min()))
			result = b.convert(b.extreme("min", exact, llvm.Constant(exact.Type, x.Type.Max())), x.Type)
		}
		all = append(all, result)
	}
	return all
}

// extreme returns the "min" or the "max" of two values.
func (b *builder) extreme(which string, x, y llvm.Operand) llvm.Operand {
	less := b.compute(llvm.Less, llvm.Bool, x, y)
	if which == "max" {
		x, y = y, x
	}
	return b.compute(llvm.Select, x.Type, less, x, y)
}

// exactly returns the result of "add", "sub" or "mul" in a type so wide that it does not wrap.
func (b *builder) exactly(name string, x, y llvm.Operand) llvm.Operand {
	op, _ := arithmeticOp(name)
	wide := llvm.Signed(2*int(x.Type.Bits) + 8)
	return b.compute(op, wide, b.convert(x, wide), b.convert(y, wide))
}

func (b *builder) withOverflow(family string, args []value.Value) []llvm.Operand {
	x, y := b.read(args[0], family[0] == 's'), b.read(args[1], family[0] == 's')
	if len(x) != 1 {
		panic(unsupported("an overflow test on vectors"))
	}
	exact := b.exactly(family[1:], x[0], y[0])
	wrapped := b.convert(exact, x[0].Type)
	return []llvm.Operand{wrapped, b.compute(llvm.NotEqual, llvm.Bool, b.convert(wrapped, exact.Type), exact)}
}

// funnelShift shifts the bits of high and low as one number, and returns the half that they move towards.
func (b *builder) funnelShift(left bool, high, low, count llvm.Operand) llvm.Operand {
	t, width := high.Type, integer(count.Type, int64(high.Type.Bits))
	if t == llvm.Bool {
		panic(unsupported("a funnel shift of one bit"))
	}
	both := b.regroup([]llvm.Operand{low, high}, []leaf{{0, llvm.Unsigned(2 * int(t.Bits))}})[0]
	count = b.compute(llvm.Rem, t, count, width)
	if left {
		count = b.compute(llvm.Sub, t, width, count)
	}
	shifted := b.compute(llvm.Shr, both.Type, both, count)
	return b.convert(b.compute(llvm.And, both.Type, shifted, llvm.Constant(both.Type, t.Max())), t)
}

func (b *builder) reduce(name string, vector value.Value) llvm.Operand {
	all := b.read(vector, name[0] != 'u')
	op, isArithmetic := arithmeticOp(name)
	if !isArithmetic && all[0].Type == llvm.Bool {
		panic(unsupported("llvm.vector.reduce." + name + " of single bits"))
	}
	result := all[0]
	for _, a := range all[1:] {
		if isArithmetic {
			result = b.compute(op, a.Type, result, a)
		} else {
			result = b.extreme(name[1:], result, a)
		}
	}
	return result
}
