package interp_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"halts/internal/testtool"
	"halts/llvm"
	"halts/llvm/cfront"
	"halts/llvm/interp"
)

func TestFloatsThatProcessorsDisagreeOn(t *testing.T) {
	check(t, llvm.Semantics{}, [][2]string{
		{"double x = -0.9; if ((unsigned)x) return 1; return 2;", "= 2."},
		{"double x = -1; if ((unsigned)x) return 1;", "inexact"},
		{"float x = 2147483648.0f; if ((int)x) return 1;", "inexact"},
		{"double x = 0; union { double d; long n; } u = {x / x}; if (u.n < 0) return 1;", "inexact"},
		{"double drand48(void); if (drand48() < 0) return 1;", "inexact"},
		{"long double sqrtl(long double), f(void); if (sqrtl(4) < 0 || f() < 0) return 1;", "inexact"},
		{"union { long double x; char bytes[16]; } u = {0}; u.x += 1; if (u.bytes[12]) return 1;", "inexact"},
		{"union { char bytes[16]; long double x; } u = {{1, [8] = 1}}; if (u.x > 0) return 1;", "inexact"},
		{"_Complex double z = 1 + 2i; if (z * z != 0) return 1;", "inexact"},
		{"_Complex double z = 1 + 2i; if (1 / z != 0) return 1;", "inexact"},
		{`float x = __builtin_nanf(""); return (x != x) + 2 * (x == x) + 4 * (x >= 0) + 8 * !x;`, "= 1."},
	})
}

func TestFloatsByTarget(t *testing.T) {
	for _, c := range []struct {
		target, operator string
		want             interp.Kind
	}{
		{"x86_64", "*", interp.Returned},
		{"i386", "+", interp.Inexact},
		{"aarch64", "+", interp.Returned},
		{"aarch64", "*", interp.Inexact},
	} {
		text := "int main(void) { double x = 3; if (x " + c.operator + " x > 1) return 1; }"
		p, err := cfront.Program("a.c", text, c.target, cfront.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if o := interp.Run(p, interp.Config{}); o.Kind != c.want {
			t.Errorf("%v: got %s", c, describe(o))
		}
	}
}

// floatMix hashes the results of all operations on numbers of many sizes, with few and with many digits.
const floatMix = `
typedef unsigned long long word;
word seed = 1, hash;
word next(void) { seed = seed * 6364136223846793005u + 1442695040888963407u; return seed ^ seed >> 29; }
word sparse(void) { word n = next(); n &= next(); n &= next(); return n >> next() % 64; }
void mix(word n) { hash = (hash ^ hash >> 31) * 1099511628211u + n; }
void mixF(float x) { union { float x; unsigned n; } u = {x}; mix(u.n); }
void mixD(double x) { union { double x; word n; } u = {x}; mix(u.n); }
#define ALL(T, bits, mixT, exponent) { \
	union { bits n; T x; } a = {next()}, b = {i % 2 ? next() : a.n ^ sparse()}; \
	if (i % 8 == 0) a.n &= ~exponent; \
	if (i % 3 == 0) a.x = (long long)sparse() / (T)-7; \
	if ((a.n & exponent) != exponent && (b.n & exponent) != exponent) { \
		T x = a.x, y = b.x; \
		mixT(x + y); mixT(x - y); mixT(x * y); mixT(-x); mixF(x); mixD(x); \
		if (x || y) mixT(x / y); \
		mix((x < y) + 2 * (x <= y) + 4 * (x > y) + 8 * (x >= y) + 16 * (x == y) + 32 * (x != y) + 64 * !x); \
		if (x > -9e18 && x < 9e18) mix((long long)x); \
		if (-x > -1 && -x < 1.8e19) mix((word)-x); \
		mixT(x++); mixT(x -= 0.1); \
	} \
	word n = sparse(); mixT(n); mixT((long long)-n); mixT((signed char)n); mixT(n | 1ull << 63); }
word all(void) {
	for (int i = 0; i < 3000; i++) { ALL(float, unsigned, mixF, 0x7f800000u) ALL(double, word, mixD, 0x7ff0000000000000u) }
	mixF(0x8000008000000001u + hash * 0); /* a double would round this down to a tie */
	return hash;
}
`

// wideMix does so for long double and quadruple precision, from the least numbers to beyond the greatest.
const wideMix = `
void mixL(long double x) { union { long double x; struct { word low; short top; }; } u; u.x = x; mix(u.low); mix(u.top); }
void mixQ(_Float128 x) { union { _Float128 x; word n[2]; } u = {x}; mix(u.n[0]); mix(u.n[1]); }
#define WIDE(T, mixT) { \
	T x = (long long)next() / (T)(sparse() | 1), y = i % 2 ? -x + sparse() : (T)sparse() / 7; \
	if (i % 5 == 0) x *= 0x1p-16400L; \
	if (i % 7 == 0) y *= 0x1p16300L; \
	mixT(x + y); mixT(x - y); mixT(x * y); mixT(y * y); mixT(-x); mixF(x); mixD(y); mixL(x); mixQ(y); \
	if (x || y) mixT(x / y); \
	mix((x < y) + 2 * (x <= y) + 4 * (x > y) + 8 * (x >= x) + 16 * (x == y) + 32 * (x != y) + 64 * !x); \
	if (x > -9e18 && x < 9e18) mix((long long)x); \
	mixT(x++); mixT(x -= 0.1f); mixT((unsigned __int128)next() * next()); }
word wide(void) {
	for (int i = 0; i < 300; i++) { WIDE(long double, mixL) WIDE(_Float128, mixQ) }
	return hash;
}
`

// complexMix has many zeros, whose signs tell a real operand from a complex one.
const complexMix = `
double some(void) { double x = (int)(next() % 5) - 2; return next() % 2 ? x / 3 : -x; }
void mixC(_Complex double z) { mixD(__real__ z); mixD(__imag__ z); }
_Complex float initial = 1.1 - 2.2if;
word complexes(void) {
	for (int i = 0; i < 300; i++) {
		double x = some(), re = some(), im = some();
		_Complex double z = __builtin_complex(re, im);
		_Complex float w = __builtin_complex(x, re);
		_Complex int n = z * 5;
		mixC(z + w); mixC(z - w); mixC(x + z); mixC(x - z); mixC(z - x); mixC((_Complex double)x + z); mixC(x * z); mixC(w * 0.1f);
		mixC(z / 3); mixC(-z); mixC(~z); mixC(n); mixC(initial); mixD(z); mixC((_Complex long double)z + 0.1L); mixC(w += 1);
		mix((z == w) + 2 * (z != x) + 4 * !z + 8 * (n == 0) + 16 * (_Bool)n);
	}
	return hash;
}
`

const libraryMix = `
#define EXACT(T, f, mixT) { \
	T x = (T)(int)(next() % 41 - 20) / (1 << next() % 4), y = sparse() - 0.5; \
	mixT(__builtin_fabs##f(x)); mixT(__builtin_copysign##f(y, -x)); mixT(__builtin_floor##f(x)); mixT(__builtin_ceil##f(x)); \
	mixT(__builtin_trunc##f(x)); mixT(__builtin_round##f(x)); mixT(__builtin_round##f(y)); mixT(__builtin_floor##f(-y)); }
word library(void) {
	for (int i = 0; i < 300; i++) { EXACT(float, f, mixF) EXACT(double, , mixD) }
	return hash;
}
`

const vectorMix = `
#define VECTOR(T) T __attribute__((vector_size(8)))
#define LANES(T) { \
	VECTOR(T) v = (VECTOR(T))next() % 9, w = (VECTOR(T))sparse() & 3; \
	mix((word)(v + w)); mix((word)(2 - v)); mix((word)(v * w)); mix((word)(v / (w + 1))); mix((word)(v >> w)); mix((word)(w << 2)); \
	mix((word)-v); mix((word)~v); mix((word)(v > w)); mix((word)(v <= 1)); mix((word)v++); mix((word)(v ^= w)); }
word vectors(void) {
	for (int i = 0; i < 50; i++) {
		LANES(unsigned char) LANES(short) LANES(int)
		VECTOR(float) x = {sparse() % 4, 0.1f}, y = -x * 3;
		mix((word)y); mix((word)(x + y)); mix((word)(x < y));
	}
	return hash;
}
`

func TestArithmeticAgainstGCC(t *testing.T) {
	mixes := map[string]string{"all": "", "complexes": complexMix, "library": libraryMix, "vectors": vectorMix}
	if runtime.GOARCH == "amd64" {
		mixes["wide"] = wideMix
	}
	for name, mix := range mixes {
		t.Run(name, func(t *testing.T) { compareWithGCC(t, floatMix+mix, name+"() % 2000000011") })
	}
}

func compareWithGCC(t *testing.T, definitions, result string) {
	gcc, dir := testtool.Compiler(t, "gcc"), t.TempDir()
	source, program := filepath.Join(dir, "a.c"), filepath.Join(dir, "a")
	text := definitions + `int printf(const char *, ...); int main(void) { printf("%d", (int)(` + result + `)); }`
	if err := os.WriteFile(source, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command(gcc, "-ffp-contract=off", "-o", program, source, "-lm").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	want, err := exec.Command(program).Output()
	if err != nil {
		t.Fatal(err)
	}
	p := compile(t, definitions+"int main(void) { return "+result+"; }", llvm.IntsC)
	if got := describe(interp.Run(p, interp.Config{})); got != fmt.Sprint("= ", strings.TrimSpace(string(want)), ".") {
		t.Errorf("got %s, and gcc gives %s", got, want)
	}
}
