package check

import (
	"math/bits"
	"slices"
	"strings"

	"halts/lia"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// foldCall gives a call its value if gcc computes that, so that it can stand where a constant must.
func (c *checker) foldCall(call *typed.Expr) *typed.Expr {
	isVariable := func(e *typed.Expr) bool { return e.Value == nil }
	isDirect := call.Op == typed.Call && !isVariable(call.X) && call.X.Value.Base != nil
	if !isDirect || len(call.Args) == 0 || slices.ContainsFunc(call.Args, isVariable) {
		return call
	}
	f := call.X.Value.Base
	name, isBuiltin := strings.CutPrefix(f.Name, builtinPrefix)
	if !isBuiltin && (!c.static || f.Defined || signatureOf(name) == "") {
		return call
	}
	if v := foldedCall(name, call.Type, call.Args); v != nil {
		return &typed.Expr{Site: call.Site, Op: typed.Constant, Type: call.Type, Value: derived(v, call.Args...)}
	}
	return call
}

func foldedCall(name string, result *types.Type, args []*typed.Expr) *typed.Value {
	x := args[0]
	var n lia.Num
	var ok bool
	switch {
	case strings.HasPrefix(name, "fabs") && result.Kind == types.Float && result.Scalar == x.Type.Scalar:
		if x.Value.Real.IsNegative() {
			return &typed.Value{Real: x.Value.Real.Neg()}
		}
		return x.Value
	case result.Kind != types.Integer:
	case name == "strlen":
		var text string
		text, ok = constantText(x.Value)
		n = lia.Int(int64(len(text)))
	case name == "strcmp" && len(args) == 2:
		a, first := constantText(x.Value)
		b, second := constantText(args[1].Value)
		n, ok = lia.Int(int64(strings.Compare(a, b))), first && second
	default:
		n, ok = foldedBits(name, x)
	}
	if !ok || !result.Holds(n) {
		return nil
	}
	return &typed.Value{Int: n}
}

// constantText returns the string at an address, if that lies in a narrow string literal.
func constantText(v *typed.Value) (string, bool) {
	from, small := v.Int.Int64()
	if v.Base == nil || !small || from < 0 || from >= int64(len(v.Base.Characters)) || v.Base.Type.Elem.Size() != 1 {
		return "", false
	}
	text, _, _ := strings.Cut(narrow(v.Base.Characters[from:]), "\x00")
	return text, true
}

// foldedBits computes a function of one integer.
func foldedBits(name string, arg *typed.Expr) (n lia.Num, ok bool) {
	n, ok = arg.Integer()
	if !ok || arg.Type.Scalar.Bits > 64 {
		return n, false
	}
	width := arg.Type.Scalar.Bits
	x := n.Mod(lia.Pow2(width)).Big().Uint64()
	switch strings.TrimRight(name, "l1234568") {
	case "abs", "labs", "llabs":
		return n.Abs(), true
	case "popcount":
		return lia.Int(int64(bits.OnesCount64(x))), true
	case "parity":
		return lia.Int(int64(bits.OnesCount64(x) % 2)), true
	case "clz":
		return lia.Int(int64(width - bits.Len64(x))), x != 0
	case "clrsb":
		return lia.Int(int64(width - 1 - n.Max(lia.Int(-1).Sub(n)).BitLen())), true
	case "ctz":
		return lia.Int(int64(bits.TrailingZeros64(x))), x != 0
	case "ffs":
		return lia.Int(int64(bits.TrailingZeros64(x)+1) % 65), true
	case "bswap":
		return lia.Uint(bits.ReverseBytes64(x) >> (64 - width)), true
	}
	return n, false
}
