// Package real computes with floating-point numbers, in the binary formats of IEEE 754 and of
// the x87, rounding to nearest.
//
// An operation is carried out with more than twice the digits of any format and then rounded. For
// + - * / that gives the same result as rounding once (Figueroa, "When is double rounding
// innocuous?", 1995).
package real

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"halts/lia"
)

// Format is a binary floating-point format.
type Format struct {
	Digits       int // of the significand, with the leading one
	exponentBits int
}

// The formats.
var (
	Half      = Format{11, 5}
	Single    = Format{24, 8}
	Double    = Format{53, 11}
	Extended  = Format{64, 15} // the x87's, which stores the leading one
	Quadruple = Format{113, 15}
)

// WithDigits returns the format of a long double that has so many digits.
func WithDigits(digits int) Format {
	switch digits {
	case Extended.Digits:
		return Extended
	case Quadruple.Digits:
		return Quadruple
	}
	return Double
}

// bias is the greatest exponent, with the point after the leading one.
func (f Format) bias() int { return 1<<(f.exponentBits-1) - 1 }

const workingDigits = 256

// Number is a finite number, an infinity or a NaN. The zero Number is +0.
type Number struct {
	value *big.Float
	nan   bool
}

// NaN returns the quiet NaN.
func NaN() Number { return Number{nan: true} }

// Inf returns positive infinity.
func Inf() Number { return Number{value: new(big.Float).SetInf(false)} }

// FromInt returns n exactly.
func FromInt(n lia.Num) Number { return Number{value: new(big.Float).SetInt(n.Big())} }

// FromFloat returns x exactly.
func FromFloat(x float64) Number {
	if math.IsNaN(x) {
		return NaN()
	}
	return Number{value: big.NewFloat(x)}
}

// Parse reads a decimal or hexadecimal constant without its suffix.
func Parse(text string, f Format) (Number, bool) {
	if strings.Contains(text, "_") {
		return Number{}, false
	}
	if f == Single || f == Double {
		x, err := strconv.ParseFloat(text, f.Digits+f.exponentBits)
		return Number{value: big.NewFloat(x)}, err == nil || x != 0 // out of range is infinite
	}
	// The longer the text is, the closer it can come to the middle between two numbers of the format.
	x, _, err := big.ParseFloat(withSmallExponent(text), 0, workingDigits+4*uint(len(text)), big.ToNearestEven)
	return Number{value: x}.Round(f), err == nil
}

// withSmallExponent replaces a huge exponent by one that is still beyond every format.
func withSmallExponent(text string) string {
	start := len(strings.TrimRight(text, "0123456789"))
	exponent, _ := strconv.Atoi(text[start:]) // out of range is the greatest int
	mantissa := strings.TrimRight(text[:start], "+-")
	if most := 20_000 + 4*len(text); exponent > most && strings.LastIndexAny(mantissa, "eEpP") == max(len(mantissa)-1, 0) {
		return text[:start] + strconv.Itoa(most)
	}
	return text
}

func (x Number) big() *big.Float {
	if x.value == nil {
		return new(big.Float)
	}
	return x.value
}

// IsNaN reports whether x is not a number.
func (x Number) IsNaN() bool { return x.nan }

// IsInf reports whether x is infinite.
func (x Number) IsInf() bool { return !x.nan && x.big().IsInf() }

// IsZero reports whether x is +0 or -0.
func (x Number) IsZero() bool { return !x.nan && x.big().Sign() == 0 }

// IsNegative reports whether the sign bit of x is set.
func (x Number) IsNegative() bool { return x.big().Signbit() }

// Neg returns x with the other sign.
func (x Number) Neg() Number { return Number{new(big.Float).Neg(x.big()), x.nan} }

// Compare orders two numbers, unless one is a NaN.
func (x Number) Compare(y Number) (order int, ordered bool) {
	return x.big().Cmp(y.big()), !x.nan && !y.nan
}

// Int returns x without its fraction, if it is finite.
func (x Number) Int() (lia.Num, bool) {
	if x.nan || x.IsInf() {
		return lia.Num{}, false
	}
	n, _ := x.big().Int(nil)
	return lia.FromBig(n), true
}

// Apply returns x + y, x - y, x * y or x / y, as the operator says, rounded to f.
func (x Number) Apply(operator byte, y Number, f Format) Number {
	if operator == '-' {
		operator, y = '+', y.Neg()
	}
	z := new(big.Float).SetPrec(workingDigits)
	switch infinite := x.IsInf() && y.IsInf(); {
	case x.nan || y.nan:
		return NaN()
	case operator == '+' && !(infinite && x.IsNegative() != y.IsNegative()):
		z.Add(x.big(), y.big())
	case operator == '*' && !(x.IsInf() && y.IsZero() || x.IsZero() && y.IsInf()):
		z.Mul(x.big(), y.big())
	case operator == '/' && !(infinite || x.IsZero() && y.IsZero()):
		z.Quo(x.big(), y.big())
	default:
		return NaN()
	}
	return Number{value: z}.Round(f)
}

// split returns the magnitude of a finite x, rounded to f, as significand * 2^(exponent - Digits + 1).
// The exponent is not below that of the least normal number.
func (x Number) split(f Format) (significand *big.Int, exponent int) {
	exponent = max(x.big().MantExp(nil)-1, 1-f.bias())
	scaled := new(big.Float).SetMantExp(x.big(), f.Digits-1-exponent)
	significand, _ = scaled.Abs(scaled).Int(nil)
	rest := scaled.Sub(scaled, new(big.Float).SetInt(significand))
	if order := rest.Cmp(big.NewFloat(0.5)); order > 0 || order == 0 && significand.Bit(0) == 1 {
		significand.Add(significand, big.NewInt(1))
	}
	if significand.BitLen() > f.Digits {
		return significand.Rsh(significand, 1), exponent + 1
	}
	return significand, exponent
}

// Round returns the number of the format f that is nearest to x.
func (x Number) Round(f Format) Number {
	if x.nan || x.IsInf() || x.IsZero() {
		return x
	}
	rounded := Inf()
	if significand, exponent := x.split(f); exponent <= f.bias() {
		rounded.value.SetMantExp(new(big.Float).SetInt(significand), exponent-f.Digits+1)
	}
	if x.IsNegative() {
		return rounded.Neg()
	}
	return rounded
}

// Bits returns the encoding of x, which is a number of the format f.
func (x Number) Bits(f Format) lia.Num {
	leading := lia.Pow2(f.Digits - 1)
	significand, biased := lia.Num{}, 0
	switch {
	case x.nan:
		significand, biased = leading.Add(leading.Rsh(1)), 2*f.bias()+1
	case x.IsInf():
		significand, biased = leading, 2*f.bias()+1
	case !x.IsZero():
		digits, exponent := x.split(f)
		if significand = lia.FromBig(digits); !significand.Less(leading) {
			biased = exponent + f.bias()
		}
	}
	stored := f.Digits
	if f != Extended {
		significand, stored = significand.Mod(leading), stored-1
	}
	if x.IsNegative() {
		biased += 1 << f.exponentBits
	}
	return lia.Int(int64(biased)).Lsh(stored).Add(significand)
}

// FromBits returns the number that an encoding in the format f stands for. It fails for the x87's encodings
// whose leading digit does not fit their exponent, which no operation gives.
func FromBits(bits lia.Num, f Format) (Number, bool) {
	leading, stored := lia.Pow2(f.Digits-1), f.Digits-1
	if f == Extended {
		stored++
	}
	top, _ := bits.Rsh(stored).Int64()
	biased, significand := int(top)&(1<<f.exponentBits-1), bits.Mod(lia.Pow2(stored))
	if f != Extended && biased > 0 {
		significand = significand.Add(leading)
	}
	x := FromInt(significand)
	switch {
	case significand.Less(leading) != (biased == 0):
		return Number{}, false
	case biased <= 2*f.bias():
		x.value.SetMantExp(x.value, max(biased, 1)-f.bias()-f.Digits+1)
	case significand.Equal(leading):
		x = Inf()
	default:
		return NaN(), true
	}
	if top>>f.exponentBits != 0 {
		x = x.Neg()
	}
	return x, true
}
