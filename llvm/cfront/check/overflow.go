package check

import (
	"strings"

	"halts/llvm"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// overflowOperation reads a name such as add_overflow, umull_overflow or sub_overflow_p. The letters
// are those that tell the operands' type, if they have a fixed one.
func overflowOperation(name string) (op llvm.Op, letters string, ok bool) {
	stem, ok := strings.CutSuffix(strings.TrimSuffix(name, "_p"), "_overflow")
	for i, word := range []string{"add", "sub", "mul"} {
		if sign, size, found := strings.Cut(stem, word); ok && found && strings.Contains("  s sl sll u ul ull ", " "+sign+size+" ") {
			return llvm.Add + llvm.Op(i), sign + size, true
		}
	}
	return 0, "", false
}

// overflow computes in a type that holds every result, and asks whether the result fits.
func (b builtin) overflow() *typed.Expr {
	op, letters, _ := overflowOperation(b.name)
	x, y, last := b.integerValue(b.arg(0), "an operand"), b.integerValue(b.arg(1), "an operand"), b.rvalue(b.arg(2))
	if letters != "" {
		t := map[string]*types.Type{"s": b.Int, "sl": b.Long, "sll": b.LongLong, "u": b.UInt, "ul": b.ULong, "ull": b.ULongLong}[letters]
		x, y, last = b.convert(x, t), b.convert(y, t), b.assignable(last, b.PointerTo(t))
	}
	result, stores := last, !strings.HasSuffix(b.name, "_p")
	if stores {
		result = b.deref(b.site, last)
	}
	if result.Type.Kind != types.Integer || !result.Type.IsComplete() {
		b.fail(last.First, "the result must be an integer, but has the type '%s'", result.Type)
	}
	wide := b.BitInt(max(x.Type.Scalar.Bits+y.Type.Scalar.Bits, result.Type.Scalar.Bits)+2, true)
	return let(b.arithmetic(b.site, op, b.convert(x, wide), b.convert(y, wide)), func(exact *typed.Expr) *typed.Expr {
		below := b.binary(b.site, token.Less, exact, integer(b.site, wide, result.Type.Range().Min()))
		above := b.binary(b.site, token.Greater, exact, integer(b.site, wide, result.Type.Range().Max()))
		outside := b.convert(b.logical(b.site, true, below, above), b.Bool)
		if stores {
			return comma(b.site, b.assign(b.site, result, exact), outside)
		} else if last.Effects {
			return comma(b.site, last, outside)
		}
		return outside
	})
}
