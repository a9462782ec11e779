package interp_test

import (
	"os"
	"path/filepath"
	"testing"

	"halts/llvm/interp"
	"halts/llvm/load"
)

// A run that has too few steps, but may leap, ends as the full run does, or else as the case says.
func TestLeapsAgreeWithFullRuns(t *testing.T) {
	const same = interp.Dropped // no case ends so
	cases := []struct {
		body string
		want interp.Kind
	}{
		{"for (int i = 0; i <= N; i++) b[i] = i; return 0;", same},
		{"int i = 0; for (; i < N; i++) b[i] = 1; return i;", same},
		{"for (long i = N - 1; i >= -1; i--) b[i] = 1; return 0;", same},
		{"char *p = b; while (p != b + N) *p++ = 1; return *p;", same},
		{"int s = 0; for (int i = 0; i < N; i++) s += b[3 * i + 1]; return 0;", same},
		{"int i = 0; for (; i <= N; i++) { if (i == N - 7) break; b[i] = 1; } return i;", same},
		{"unsigned u = -N, n = 0; while (u > 5) u++, n += 2; return n;", same},
		{"int i = 0; for (; i < N + 5; i++) if (i < N) b[i] = 1; return i;", same},
		{"for (int i = 0; i < N; i++) b[i] = 1; return b[N / 2] ? 0 : b[N];", interp.Inexact},
		{"int s = 0; for (int i = 0; i < N; i++) s += i & 1; return s == N / 2 ? 0 : b[N];", interp.Inexact},
		{"b[N - 9] = 1; int i = 0; while (!b[i]) i++; return i;", interp.OutOfSteps},
		{"for (int i = 0; !b[N - 2]; i++) b[i] = 1; return 0;", interp.OutOfSteps},
		{"for (int i = 0; i <= N; i++) b[i % N] = 1; return 0;", interp.OutOfSteps},
		{"int s; for (int i = 0; i < N; i++) s = 9 / (i - N + 3); return 0;", interp.OutOfSteps},
	}
	for _, c := range cases {
		path := filepath.Join(t.TempDir(), "loop.c")
		if err := os.WriteFile(path, []byte("enum { N = 40000 }; char b[N];\nint main(void) { "+c.body+" }\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		p, err := load.Files([]string{path}, load.Options{Target: "x86_64"})
		if err != nil {
			t.Fatal(err)
		}
		got, full := interp.Run(p, interp.Config{Steps: 30_000, Leaps: true}), interp.Run(p, interp.Config{})
		differs := got.Kind != full.Kind || got.Message != full.Message || !got.Result.Equal(full.Result)
		if c.want == same && differs || c.want != same && got.Kind != c.want {
			t.Errorf("%s\nwith leaps: %s, %s, %s\nin full: %s, %s, %s",
				c.body, got.Kind, got.Message, got.Result, full.Kind, full.Message, full.Result)
		}
	}
}
