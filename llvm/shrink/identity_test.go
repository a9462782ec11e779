package shrink_test

import (
	"strings"
	"testing"

	"halts/llvm"
	"halts/llvm/cfront"
	"halts/llvm/shrink"
)

func TestIdentities(t *testing.T) {
	for _, c := range []struct {
		typeName, step string
		holds          bool
	}{
		{"int", "sum += b;", true},
		{"unsigned", "sum += b;", true},
		{"unsigned", "if (left % 2) sum += b; else sum = (a - left) * b;", true},
		{"unsigned", "sum = (unsigned short)(sum + b);", false},
		{"int", "sum = (unsigned)sum + b;", false},
		{"int", "sum += b; if (left == 77) b = any();", false},
		// No random walk takes the last of so many branches.
		{"int", "sum += b; if (" + strings.Repeat("any() && ", 30) + "any()) sum++;", false},
	} {
		text := c.typeName + " any(void); int main(void) { " + c.typeName + ` a = any(), b = any(), left = a, sum = 0;
			while (left * b + sum - a * b + left != 0) { left--; ` + c.step + " } }"
		p, err := cfront.Program("a.c", text, "x86_64", cfront.Options{})
		if err != nil {
			t.Fatal(err)
		}
		reduced := shrink.Shrink(p, []*llvm.Function{p.Function("main")}, llvm.IntsC).Reduced(llvm.IntsC)
		if (reduced != nil) != c.holds {
			t.Errorf("%s with %s: want an identity: %t", c.typeName, c.step, c.holds)
		}
	}
}
