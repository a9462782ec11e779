package target

import (
	"math"
	"strconv"
	"strings"
)

// format is a binary floating-point format.
type format struct {
	digits, maxExponent int
	// The largest number, the smallest normal one, the smallest one, and epsilon. They are written
	// out where a float64 cannot hold them: printing a big.Float so small takes milliseconds.
	limits [4]string
}

var (
	half     = format{digits: 11, maxExponent: 16}
	single   = format{digits: 24, maxExponent: 128}
	double   = format{digits: 53, maxExponent: 1024}
	extended = format{64, 16384, [4]string{"1.18973149535723176502126385303097021e+4932", "3.36210314311209350626267781732175260e-4932",
		"3.64519953188247460252840593361941982e-4951", "1.08420217248550443400745280086994171e-19"}}
	quadruple = format{113, 16384, [4]string{"1.18973149535723176508575932662800702e+4932", "3.36210314311209350626267781732175260e-4932",
		"6.47517511943802511092443895822764655e-4966", "1.92592994438723585305597794258492732e-34"}}
)

func (m Macros) floats(t Target) {
	longDouble := map[int]format{53: double, 64: extended, 113: quadruple}[t.ABI.LongDoubleDigits]
	widest := choose(longDouble == double, double, quadruple)
	shown := widest.decimalDigits()
	m.float("FLT", single, shown, "", "F")
	m.float("DBL", double, shown, "((double)", "L)")
	m.float("LDBL", longDouble, shown, "", "L")
	m.float("FLT32", single, shown, "", "F32")
	m.float("FLT64", double, shown, "", "F64")
	m.float("FLT32X", double, shown, "", "F32x")
	if widest == quadruple {
		m.float("FLT64X", longDouble, shown, "", "F64x")
		m.float("FLT128", quadruple, shown, "", "F128")
	}
	if t.Machine.Name == "aarch64" || t.own["__SSE2__"] != "" || t.own["__ARM_FP16_FORMAT_IEEE"] != "" {
		m.float("FLT16", half, shown, "", "F16")
	}
	m.SetTo(longDouble.decimalDigits(), "__DECIMAL_DIG__")
	m.SetTo(int(t.ABI.LongDoubleSize), "__SIZEOF_LONG_DOUBLE__")
}

var shortExponent = strings.NewReplacer("e+0", "e+", "e-0", "e-")

// decimal returns the number of decimal digits that some bits make.
func decimal(bits int) float64 { return float64(bits) * math.Ln2 / math.Ln10 }

func (f format) decimalDigits() int { return int(math.Ceil(1 + decimal(f.digits))) }

// float describes a type by the formulas of C17 5.2.4.2.2. Its limits have so many digits shown, and
// stand between before and after.
func (m Macros) float(name string, f format, shown int, before, after string) {
	prefix, minExponent := "__"+name+"_", 3-f.maxExponent
	for key, n := range map[string]int{
		"MANT_DIG__": f.digits, "DIG__": int(decimal(f.digits - 1)), "DECIMAL_DIG__": f.decimalDigits(),
		"MAX_EXP__": f.maxExponent, "MAX_10_EXP__": int(decimal(f.maxExponent)),
		"MIN_EXP__": minExponent, "MIN_10_EXP__": int(decimal(minExponent - 1)),
		"HAS_DENORM__": 1, "HAS_INFINITY__": 1, "HAS_QUIET_NAN__": 1, "IS_IEC_60559__": 2,
	} {
		m[prefix+key] = choose(n < 0, "("+strconv.Itoa(n)+")", strconv.Itoa(n))
	}
	if f.digits <= double.digits {
		epsilon, smallest := math.Ldexp(1, 1-f.digits), math.Ldexp(1, minExponent-1)
		for i, x := range []float64{math.Ldexp(2-epsilon, f.maxExponent-1), smallest, smallest * epsilon, epsilon} {
			f.limits[i] = shortExponent.Replace(strconv.FormatFloat(x, 'e', shown-1, 64))
		}
	}
	for i, key := range []string{"MAX__", "MIN__", "DENORM_MIN__", "EPSILON__"} {
		m[prefix+key] = before + f.limits[i] + after
	}
	m[prefix+"NORM_MAX__"] = m[prefix+"MAX__"]
}

// fusedMultiplyAdd says for which types fma is one instruction.
func (m Macros) fusedMultiplyAdd(single, double bool) {
	m.SetIf(single, "__FP_FAST_FMAF __FP_FAST_FMAF32")
	m.SetIf(single && double, "__FP_FAST_FMA __FP_FAST_FMAF64 __FP_FAST_FMAF32x")
}

// softFloat says that floats are computed by a library, without rounding modes and exceptions.
func (m Macros) softFloat(condition bool) {
	if condition {
		m.SetTo(0, "__GCC_IEC_559 __GCC_IEC_559_COMPLEX")
	}
}
