package llvm

import (
	"math"
	"slices"
	"strconv"

	"halts/lia"
	"halts/llvm/real"
)

// FloatOp gives a meaning to an Arbitrary instruction, for those who know its arguments exactly. To all
// others it is just a value that is not modelled, and no address escapes through it.
//
// A number is its bits, as an unsigned integer: 32 for a float, 64 for a double, 80 for the x87's long double
// and 128 for quadruple precision. Each operation is that of IEEE 754, rounded to the nearest. A front end
// uses one only where the target computes in just that way.
type FloatOp uint8

// The operations. Both arguments of one have the same type.
const (
	NotFloat FloatOp = iota
	FloatAdd
	FloatSub
	FloatMul
	FloatDiv
	FloatEqual
	FloatNotEqual // the only comparison that holds of a NaN
	FloatLess
	FloatLessEqual
	FloatResize // from one format to another
	FloatFromInteger
	FloatToInteger // truncates

	// The functions of math.h that never round. They are for floats and doubles only.
	FloatAbs
	FloatCopySign
	FloatFloor
	FloatCeil
	FloatTrunc
	FloatRound
)

// FloatOpOf returns the floating-point form of an operation on integers, or NotFloat.
func FloatOpOf(op Op) FloatOp {
	switch {
	case Add <= op && op <= Div:
		return FloatAdd + FloatOp(op-Add)
	case op.IsComparison():
		return FloatEqual + FloatOp(op-Equal)
	}
	return NotFloat
}

// FloatValue returns the number that some bits of a float or a double stand for.
func FloatValue(t Type, bits lia.Num) float64 {
	pattern, _ := Signed(64).Wrap(bits).Int64()
	if t.Bits == 32 {
		return float64(math.Float32frombits(uint32(pattern)))
	}
	return math.Float64frombits(uint64(pattern))
}

// FloatText writes that number with as few digits as tell it from all others.
func FloatText(t Type, bits lia.Num) string {
	return strconv.FormatFloat(FloatValue(t, bits), 'g', -1, int(t.Bits))
}

// FloatBits rounds x to the type t, and returns its bits.
func FloatBits(t Type, x float64) lia.Num {
	if t.Bits > 64 {
		return real.FromFloat(x).Bits(formatOf(t))
	}
	if t.Bits == 32 {
		return lia.Int(int64(math.Float32bits(float32(x))))
	}
	return Unsigned(64).Wrap(lia.Int(int64(math.Float64bits(x))))
}

// FoldFloat returns the result of an instruction with a FloatOp, given the values of its first and last
// argument. There is none where processors differ: for a NaN, and for an integer that is out of range.
//
// Floats are computed as doubles and rounded again. That changes no sum, product or quotient, since a double
// has more than twice the digits: Figueroa, "When is double rounding innocuous?" (1995).
func (in *Instr) FoldFloat(a, b lia.Num) (lia.Num, bool) {
	from := in.Args[0].Type
	if !from.Holds(a) || !from.Holds(b) {
		return lia.Num{}, false
	}
	if in.IsWideFloat() {
		return in.foldWide(a, b)
	}
	if in.Float == FloatFromInteger {
		return floatFromInteger(in.Type, a), true
	}
	x, y := FloatValue(from, a), FloatValue(from, b)
	switch in.Float {
	case FloatAdd:
		x += y
	case FloatSub:
		x -= y
	case FloatMul:
		x *= y
	case FloatDiv:
		x /= y
	case FloatEqual, FloatNotEqual, FloatLess, FloatLessEqual:
		if [...]bool{x == y, x != y, x < y, x <= y}[in.Float-FloatEqual] {
			return lia.Int(1), true
		}
		return lia.Num{}, true
	case FloatCopySign:
		if math.IsNaN(y) {
			return lia.Num{}, false
		}
		x = math.Copysign(x, y)
	case FloatAbs, FloatFloor, FloatCeil, FloatTrunc, FloatRound:
		x = exactFunctions[in.Float](x)
	case FloatToInteger:
		return floatToInteger(in.Type, x)
	}
	return FloatBits(in.Type, x), !math.IsNaN(x)
}

var exactFunctions = [...]func(float64) float64{
	FloatAbs:   math.Abs,
	FloatFloor: math.Floor,
	FloatCeil:  math.Ceil,
	FloatTrunc: math.Trunc,
	FloatRound: math.Round,
}

// floatFromInteger rounds just once. It shortens n to a number that a double holds, or that Go rounds to
// one, and whose last bit tells whether anything was dropped.
func floatFromInteger(t Type, n lia.Num) lia.Num {
	kept := 62
	if t.Bits == 32 {
		kept = 53
	}
	dropped := max(n.Abs().BitLen()-kept, 0)
	short := n.Abs().Rsh(dropped)
	digits, _ := short.Int64()
	if !short.Lsh(dropped).Equal(n.Abs()) {
		digits |= 1
	}
	return FloatBits(t, math.Ldexp(float64(digits*int64(n.Sign())), dropped))
}

func floatToInteger(t Type, x float64) (lia.Num, bool) {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return lia.Num{}, false
	}
	_, exponent := math.Frexp(x)
	shift := max(exponent-53, 0)
	n := lia.Int(int64(math.Ldexp(x, -shift))).Lsh(shift)
	return n, t.Holds(n)
}

// roundingSetters are the functions by which a program chooses how results are rounded.
var roundingSetters = []string{"fesetround", "fesetenv", "feupdateenv", "fesetmode", "_mm_setcsr", "__builtin_ia32_ldmxcsr"}

// respectRounding leaves floating point unmodelled if the program may change the rounding.
func (p *Program) respectRounding() {
	if !slices.ContainsFunc(p.Functions, func(f *Function) bool { return slices.Contains(roundingSetters, f.Name) }) {
		return
	}
	for _, f := range p.Functions {
		for in := range f.Instructions {
			if in.Float != NotFloat {
				in.Float, in.Args = NotFloat, nil
			}
		}
	}
}
