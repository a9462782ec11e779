package libc_test

import (
	"fmt"
	"math/bits"
	"strings"
	"testing"

	"halts/llvm/interp"
	"halts/llvm/libc"
)

func TestBitCountsAreExact(t *testing.T) {
	var checks []string
	for _, x := range []uint64{0, 1, 6, 0x80, 0xffffffff, 0x80000000, 0x123456789abcdef0, 1 << 63, 1<<63 - 1, 1<<64 - 1} {
		low := uint32(x)
		want := map[string]any{
			"popcount": bits.OnesCount32(low), "popcountll": bits.OnesCount64(x), "parityl": bits.OnesCount64(x) % 2,
			"ffs": (bits.TrailingZeros32(low) + 1) % 33, "ffsll": (bits.TrailingZeros64(x) + 1) % 65,
			"clrsb": max(bits.LeadingZeros32(low), bits.LeadingZeros32(^low)) - 1, "clrsbl": max(bits.LeadingZeros64(x), bits.LeadingZeros64(^x)) - 1,
			"bswap16": bits.ReverseBytes16(uint16(x)), "bswap32": bits.ReverseBytes32(low), "bswap64": bits.ReverseBytes64(x),
		}
		if low != 0 {
			want["clz"], want["ctz"] = bits.LeadingZeros32(low), bits.TrailingZeros32(low)
		}
		if x != 0 {
			want["clzll"], want["ctzl"] = bits.LeadingZeros64(x), bits.TrailingZeros64(x)
		}
		for name, result := range want {
			checks = append(checks, fmt.Sprintf("x = %#xULL; if (__builtin_%s(x) != %dULL) return __LINE__;", x, name, result))
		}
	}
	p := withModels(t, configure(t, "x86_64", "", ""), "unsigned long long x; int main(void) {\n"+strings.Join(checks, "\n")+"\nreturn 0; }")
	run := interp.Run(p, interp.Config{Steps: 1e6})
	if line, _ := run.Result.Int64(); line > 0 {
		t.Errorf("this returns: %s", checks[line-2])
	} else if run.Kind != interp.Returned || run.ArbitraryResult {
		t.Errorf("%v: %s", run.Kind, run.Message)
	}
}

// A model is parsed only when a program needs it, so a slip in one would wait for a user to find it.
func TestEveryModelCompiles(t *testing.T) {
	for _, target := range []string{"x86_64", "arm-none-eabi"} {
		for _, locale := range []string{"", "void setlocale(void), (*volatile leave)(void) = setlocale;"} {
			text, uses := locale, "leave"
			if locale == "" {
				uses = "0"
			}
			for _, name := range libc.ModelNames() {
				if !strings.HasPrefix(name, "__") {
					text, uses = text+"int "+name+"();", uses+", "+name
				}
			}
			p := withModels(t, configure(t, target, "", ""), text+"int main(void) { void *volatile all[] = {"+uses+"}; }")
			for _, f := range p.Functions {
				if !f.HasBody() && f.Name != "setlocale" {
					t.Errorf("%s: %s has no body", target, f.Name)
				}
			}
		}
	}
}
