package shrink_test

import (
	"strings"
	"testing"

	"halts/llvm"
	"halts/llvm/shrink"
)

func onlyLoop(s *shrink.Program) *shrink.Loop { return s.Flows[s.Entries[0]].Loops[0] }

func TestFloatCounter(t *testing.T) {
	for text, want := range map[string]string{
		"for (float x = 0; x < 360; x += 0.1f);":                  "x rises",
		"for (double x = 9; x >= 0; x -= 0.5);":                   "x falls",
		"for (float x = 0; x < 1e6f; x += 1);":                    "x rises",
		"for (float x = 0; x < 1e9f; x += 1);":                    "", // rounding absorbs the step
		"for (float x = -1e9f; x < 0; x += 1);":                   "",
		"for (float x = 0; x < 9; x -= 1);":                       "",
		"for (float x = 0; x != 1; x += 0.1f);":                   "",
		"for (float x = 0; x < 9;) if (any()) x += 1;":            "",
		"for (float x = 0; x < 9; x += 1) if (any()) x = 0;":      "",
		"for (float x = 0;; x += 1) if (any()) if (x > 9) break;": "",
		"int n = any(); for (double x = 0; x < n; x += 1);":       "x rises",
		"int n = any(); for (float x = 0; x < n; x += 1);":        "",
	} {
		_, s := shrunk(t, text)
		got := ""
		if c := onlyLoop(s).FloatCounter(llvm.IntsC); c != nil && c.Rises {
			got = c.Name + " rises"
		} else if c != nil {
			got = c.Name + " falls"
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

// The bound must be the most rounds that the interpreter makes.
func TestMostRounds(t *testing.T) {
	for _, text := range []string{
		"for (float x = 0; x < 10; x += 0.1f);",
		"for (double x = 0; x < 10; x += 0.1);",
		"for (float x = 0; x < 4; x += 1);",
		"for (float x = 0; x <= 4; x += 1);",
		"for (float x = 4; x > 0; x -= 0.3f);",
		"float x = 2; if (any() > 2) x = 0; for (; x < 4; x += 1);",
		"for (float x = 0; x < 4;) if (any() > 0) x += 1; else x += 2;",
	} {
		p, s := shrunk(t, text)
		want := 0
		for seed := range uint64(seeds) {
			arrivals := strings.Count(run(p, seed), ":")
			want = max(want, arrivals-1) // the last one starts no round
		}
		loop := onlyLoop(s)
		c := loop.FloatCounter(llvm.IntsC)
		if c == nil {
			t.Errorf("%s: found no counter", text)
		} else if got, ok := c.MostRounds(s.Source(loop.Head).Statement); !ok || got != int64(want) {
			t.Errorf("%s: got %d and %t, want %d", text, got, ok, want)
		}
	}
}
