package interp_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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
		{"long double x = 1; if (x + x > 1) return 1;", "inexact"},
		{`float x = __builtin_nanf(""); return (x != x) + 2 * (x == x) + 4 * (x >= 0) + 8 * !x;`, "= 1."},
	})
}

func TestFloatsByTarget(t *testing.T) {
	for _, c := range []struct {
		target, operator string
		want             interp.Kind
	}{{"x86_64", "*", interp.Returned}, {"i386", "+", interp.Inexact}, {"aarch64", "+", interp.Returned}, {"aarch64", "*", interp.Inexact}} {
		p, err := cfront.Program("a.c", "int main(void) { double x = 3; if (x "+c.operator+" x > 1) return 1; }", c.target, cfront.Options{})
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

func TestFloatsAgainstGCC(t *testing.T) {
	gcc, dir := testtool.Compiler(t, "gcc"), t.TempDir()
	source, program := filepath.Join(dir, "a.c"), filepath.Join(dir, "a")
	text := floatMix + `int printf(const char *, ...); int main(void) { printf("%d", (int)(all() % 2000000011)); }`
	if err := os.WriteFile(source, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command(gcc, "-ffp-contract=off", "-o", program, source).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	want, err := exec.Command(program).Output()
	if err != nil {
		t.Fatal(err)
	}
	p := compile(t, floatMix+"int main(void) { return all() % 2000000011; }", llvm.IntsC)
	if got := describe(interp.Run(p, interp.Config{})); got != fmt.Sprint("= ", strings.TrimSpace(string(want)), ".") {
		t.Errorf("got %s, and gcc gives %s", got, want)
	}
}
