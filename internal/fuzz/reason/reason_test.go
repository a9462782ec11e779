package reason

import (
	"testing"

	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/cfront"
	"halts/llvm/interp"
)

const (
	counts  = "for (int i = 0; i < 8; i++) {}"
	walks   = "while (p < a + 6) p++;"
	nested  = "while (n > 0) if (k > 0) k--; else n--, k = 2;"
	either  = "while (n > 0 && n < 20) n += step;"
	wraps   = "do c--; while (c != 250);"
	phases  = "while (n > 0) n += k, k--;"
	recurse = "f(int n, int k) { if (n > 0) f(n - 1, k), f(n - 1, k); }"
)

// Each true reason stands beside false ones that are near it.
func TestRunsTellTrueReasonsFromFalse(t *testing.T) {
	const holds, fails, skipped = "holds", "fails", "skipped"
	for _, c := range []struct{ code, reason, want string }{
		{counts, "i increases and stays <= 7", holds},
		{counts, "i increases and stays <= 5", fails},
		{counts, "i decreases and does not wrap", fails},
		{counts, "n increases and stays <= 7", fails},
		{counts, "2 * n - (i + 1)/2 decreases and stays > 0", holds},
		{counts, "the earlier n - i decreases and stays > 0", holds},
		{counts, "the earlier n + i decreases and stays > 0", fails},
		{counts, "an unnamed value decreases and stays > 0", skipped},
		{counts, "elsewhere decreases and stays > 0", skipped},
		{counts, "it never repeats", fails},
		{counts, "it is never reached", fails},
		{"while (n) n = 0;", "it never repeats", holds},
		{walks, "p moves forward through its block", holds},
		{walks, "p moves backward through its block", fails},
		{walks, "size(p) - p decreases and stays > 8", holds},
		{walks, "p - a increases and stays <= 5", fails},
		{walks, "p[0] increases and stays <= 4", holds},
		{walks, "p[1] increases and stays <= 4", fails},
		{nested, "n decreases and stays > 0; then k decreases and stays > 0", holds},
		{nested, "k decreases and stays > 0; then n decreases and stays > 0", fails},
		{nested, "n decreases and stays > 0", fails},
		{either, "by cases: n decreases and stays > 0; or n increases and stays <= 19", holds},
		{either, "n decreases and stays > 0", fails},
		{either, "by cases: n decreases and stays > 0; or k decreases and stays > 0", fails},
		{wraps, "after its first rounds, c decreases and stays > 0", holds},
		{wraps, "c decreases and stays > 0", fails},
		{phases, "k decreases until it is < 0; then n decreases and stays > 0", holds},
		{phases, "k decreases and stays >= 0; then n increases and stays <= 3", fails},
		{recurse, "n decreases and stays > 0", holds},
		{recurse, "k decreases and stays > 0", fails},
	} {
		finding := report.Finding{Kind: report.Loop, Location: report.Location{Line: 2, Column: 1}, Function: "f", Message: "it terminates: " + c.reason}
		source := "void f(int n, int k, int step) { int a[8] = {0, 1, 2, 3, 4, 5, 6}, *p = a; unsigned char c = 0;\n" + c.code +
			"\n} int main(void) { f(5, 2, -1); f(5, 2, 1); }"
		if c.code == recurse {
			finding.Kind, source = report.Recursion, "void\n"+recurse+" int main(void) { f(4, 2); }"
		}
		p, err := Probe(source, []report.Finding{finding}, translate)
		if err != nil {
			t.Fatal(err)
		}
		fault, got := p.Run(interp.Config{Steps: 10_000}), skipped
		if fault != "" {
			got = fails
		} else if p.Tally().Tested == 1 {
			got = holds
		}
		if got != c.want {
			t.Errorf("%q of %q %s %s", c.reason, c.code, got, fault)
		}
	}
}

func translate(text string) (*llvm.Program, error) {
	p, err := cfront.Program("test.c", text, "x86_64", cfront.Options{Roots: []string{"main"}})
	if err == nil {
		p.Number()
	}
	return p, err
}
