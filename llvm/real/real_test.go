package real

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"halts/lia"
)

func fromFloat(t *testing.T, x float64) Number {
	t.Helper()
	n, ok := Parse(strconv.FormatFloat(math.Abs(x), 'x', -1, 64), Quadruple)
	switch {
	case math.IsNaN(x):
		return NaN()
	case math.IsInf(x, 0):
		n = Inf()
	case !ok:
		t.Fatalf("cannot read %x", x)
	}
	if math.Signbit(x) {
		return n.Neg()
	}
	return n
}

func wantFloat[F float32 | float64](t *testing.T, what string, got Number, want F) {
	t.Helper()
	format, bits := Double, math.Float64bits(float64(want))
	if single, ok := any(want).(float32); ok {
		format, bits = Single, uint64(math.Float32bits(single))
	}
	if isNaN := math.IsNaN(float64(want)); got.IsNaN() != isNaN || !isNaN && !got.Bits(format).Equal(lia.Uint(bits)) {
		t.Errorf("%s: got %#x, want %#x", what, got.Bits(format).Big(), bits)
	}
}

func samples() []float64 {
	all := []float64{0, math.Copysign(0, -1), 1, -1, 3, 0.1, 1 + 0x1p-24, 1 + 0x3p-24, 0x1p-53, 0x1p-149, 0x1p-150, 0x1p-126, 0x1p-1022,
		math.SmallestNonzeroFloat64, math.MaxFloat32, math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN()}
	r := rand.New(rand.NewPCG(1, 2))
	for range 25 {
		all = append(all, math.Float64frombits(r.Uint64()), r.NormFloat64(), float64(math.Float32frombits(r.Uint32())))
	}
	return all
}

func compareOperations[F float32 | float64](t *testing.T, format Format) {
	for _, wideX := range samples() {
		for _, wideY := range samples() {
			x, y := F(wideX), F(wideY)
			a, b := fromFloat(t, float64(x)), fromFloat(t, float64(y))
			for operator, want := range map[byte]F{'+': x + y, '-': x - y, '*': x * y, '/': x / y} {
				wantFloat(t, fmt.Sprintf("%x %c %x", x, operator, y), a.Apply(operator, b, format), want)
			}
			if order, ordered := a.Compare(b); (ordered && order < 0) != (x < y) || (ordered && order == 0) != (x == y) {
				t.Errorf("%x and %x have the order %d, %t", x, y, order, ordered)
			}
		}
	}
}

func TestOperationsAreThoseOfTheProcessor(t *testing.T) {
	compareOperations[float32](t, Single)
	compareOperations[float64](t, Double)
}

func TestConversions(t *testing.T) {
	for _, x := range samples() {
		wantFloat(t, fmt.Sprintf("%x as a float", x), fromFloat(t, x).Round(Single), float32(x))
		decimal, _ := Parse(strconv.FormatFloat(math.Abs(x), 'e', 16, 64), Quadruple)
		n, finite := fromFloat(t, x).Int()
		if finite != (!math.IsInf(x, 0) && !math.IsNaN(x)) {
			t.Errorf("%x is finite: %t", x, finite)
		} else if finite {
			wantFloat(t, fmt.Sprintf("%x in decimal", x), decimal.Round(Double), math.Abs(x))
			wantFloat(t, fmt.Sprintf("%x as an integer", x), FromInt(n).Round(Double), math.Trunc(x)+0)
		}
	}
}

func TestEncodingsOfTheOtherFormats(t *testing.T) {
	const middle = "1.00048828125" // between 1 and the next number of 16 bits
	for _, c := range []struct {
		text   string
		format Format
		want   string
	}{
		{"65519", Half, "7bff"}, {"65520", Half, "7c00"}, {"0x1p-24", Half, "1"}, {"0x1p-25", Half, "0"},
		{middle, Half, "3c00"}, {middle + strings.Repeat("0", 200) + "1", Half, "3c01"},
		{"1", Extended, "3fff8000000000000000"}, {"0x1p-16445", Extended, "1"}, {"1e99999999999999999999", Extended, "7fff8000000000000000"},
		{"0.1", Quadruple, "3ffb999999999999999999999999999a"}, {"1e-99999999999", Quadruple, "0"}, {"0e99999999999", Quadruple, "0"},
	} {
		if x, ok := Parse(c.text, c.format); !ok || x.Bits(c.format).Big().Text(16) != c.want {
			t.Errorf("%s: got %x, %t; want %s", c.text, x.Bits(c.format).Big(), ok, c.want)
		}
	}
	for _, text := range []string{"1e", "1.2.3", "1_0.0", "0x.p1"} {
		for _, format := range []Format{Double, Quadruple} {
			if _, ok := Parse(text, format); ok {
				t.Errorf("%s is accepted", text)
			}
		}
	}
}
