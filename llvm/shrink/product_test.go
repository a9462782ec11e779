package shrink_test

import (
	"testing"

	"halts/llvm"
	"halts/llvm/shrink"
)

// productsInLoops counts the multiplications of two registers in the loops of main.
func productsInLoops(s *shrink.Program) (n int) {
	main := s.Entries[0]
	for _, loop := range s.Flows[main].Loops {
		for _, b := range main.Blocks[loop.Head.Index:loop.End] {
			for _, in := range b.Instrs {
				if in.Op == llvm.Mul && in.Args[0].Kind == llvm.IsRegister && in.Args[1].Kind == llvm.IsRegister {
					n++
				}
			}
		}
	}
	return n
}

// unchanged stands for the count of a program that a pass must leave alone.
const unchanged = -1

// checkRewriting checks that a pass keeps the runs of each program, and what measure says of its result.
func checkRewriting(t *testing.T, pass func(*shrink.Program, llvm.Ints) *shrink.Program,
	measure func(*shrink.Program) int, cases map[string]int) {
	for text, want := range cases {
		p, s := shrunk(t, text)
		got := unchanged
		if rewritten := pass(s, llvm.IntsC); rewritten != nil {
			validate(t, rewritten)
			checkSameRuns(t, p, rewritten)
			got = measure(rewritten)
		}
		if got != want {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}

func TestLinearised(t *testing.T) {
	checkRewriting(t, (*shrink.Program).Linearised, productsInLoops, map[string]int{
		"int y = any(); while (y * y < 90) y++;":                         0,
		"int x = any(), y = 1; while (x * y * y < 300) { x++; y += 2; }": 0,
		"int y = any(); while (y * y < 900) y = y / 2 + 20;":             1, // a quotient is no polynomial
		"unsigned y = any(); while (y * y < 90) y++;":                    unchanged,
		"int y = any(); while (3 * y < 90) y++;":                         unchanged,
	})
}

func TestReduced(t *testing.T) {
	checkRewriting(t, (*shrink.Program).Reduced, productsInLoops, map[string]int{
		"int k = any(); for (int n = 0, y = 1; n < k; y += 2 * n - 1) n = n + y - n * n;":   0,
		"int k = any(); for (int n = 0, y = 1; n < k; y += 2 * n + 1) n = n + y - n * n;":   unchanged,
		"int k = any(); for (int n = 0, y = 0; n + y - n * n - 2 < k; y += 2 * n - 1) n++;": 0,
	})
}

// A reminder that could be false would drop runs, which the comparison of runs shows.
func TestReminded(t *testing.T) {
	assumptions := func(s *shrink.Program) int {
		return count(s, func(in *llvm.Instr) bool { return in.Op == llvm.Assume })
	}
	const sizes = "int rows = any(), width = any();"
	checkRewriting(t, (*shrink.Program).Reminded, assumptions, map[string]int{
		sizes + "show(rows * width) for (int row = 0; row < rows; row++) show(row * width)": 1,
		sizes + "show(rows * width) rows++; width--; show(rows * width)":                    1,
		sizes + "if (any() > 2) { show(rows * width) } show(width * width)":                 1,
		sizes + "show(rows * width)": unchanged,
	})
}
