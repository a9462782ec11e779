package fuzz

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"

	"halts/internal/cli"
	"halts/internal/report"
)

// The programs here have one signed operation near the end of its range, on constants or on an input,
// in C or as an optimiser leaves it in IR. Plain arithmetic tells whether it overflows.

// operation is such a program's truth.
type operation struct {
	extension string
	overflows bool
}

// overflows reports whether an operation on two ints leaves the range.
func overflows(x int64, operator string, y int64) bool {
	exact := map[string]int64{"+": x + y, "-": x - y, "*": x * y, "/": x / y, "%": x / y}[operator] // C defines % by /
	return exact != int64(int32(exact))
}

// literal returns a constant expression of type int.
func literal(n int64) string {
	if n == math.MinInt32 {
		return "(-2147483647 - 1)"
	}
	return fmt.Sprintf("(%d)", n)
}

func (g *generator) overflow() *Program {
	x := pick[int64](g, math.MinInt32, math.MinInt32, math.MinInt32+1, math.MaxInt32, 1<<30, -1<<30, 5)
	if g.chance(2) {
		return g.overflowInIR(x)
	}
	y, operator := pick[int64](g, -1, -1, 1, 2), pick(g, "+", "-", "*", "/", "%", "%")
	if (operator == "/" || operator == "%") && g.chance(2) {
		x, y = math.MinInt32, -1
	}
	text := g.vary("int main(void) {\nint x = $X, y = $Y; enum { Y = $Y };\n«return|x =|if (x) return» «$X|$X|x» $OP «$Y|Y|y»;\n}",
		"$X", literal(x), "$Y", literal(y), "$OP", operator)
	return &Program{
		Target:    "x86_64",
		root:      &statement{body: []*statement{fixed("%s", text)}},
		operation: &operation{".c", overflows(x, operator, y)},
	}
}

// overflowInIR computes ahead of a test, and uses the result only if the input is x.
func (g *generator) overflowInIR(x int64) *Program {
	y := pick[int64](g, 1, 2)
	instruction := pick(g, [2]string{"add", "+"}, [2]string{"sub", "-"}, [2]string{"mul", "*"}, [2]string{"shl", "*"})
	factor := y
	if instruction[0] == "shl" {
		factor = 1 << y
	}
	compute := fmt.Sprintf("  %%r = %s nsw i32 %%x, %d\n", instruction[0], y)
	text := fmt.Sprintf(
		"declare i32 @nondet_int()\ndefine i32 @main() {\n  %%x = call i32 @nondet_int()\n  %%is = icmp eq i32 %%x, %d\n", x)
	text += pick(g,
		compute+"  %s = select i1 %is, i32 %r, i32 7\n  ret i32 %s\n}",
		compute+"  br i1 %is, label %yes, label %no\nyes:\n  ret i32 %r\nno:\n  ret i32 7\n}",
		"  br i1 %is, label %yes, label %no\nyes:\n"+compute+"  ret i32 %r\nno:\n  ret i32 7\n}")
	return &Program{
		Target:    "x86_64",
		root:      &statement{body: []*statement{fixed("%s", text)}},
		operation: &operation{".ll", overflows(x, instruction[1], factor)},
	}
}

func (f *Fuzzer) judgeOverflow(p *Program) (j Judgement, err error) {
	err = f.withFile(p.operation.extension, p.root.body[0].open, func(path string) error {
		var out bytes.Buffer
		var r report.Report
		status := cli.Run([]string{"--check-overflow", "--format", "json", "--target", p.Target, path}, &out, io.Discard)
		if err := json.Unmarshal(out.Bytes(), &r); err != nil || r.NoOverflow == nil {
			return fmt.Errorf("no verdict on overflow, and the exit status %d", status)
		}
		j.Answered = r.NoOverflow.Verdict != report.Unknown
		j.Witnessed = j.Answered
		if j.Answered && p.operation.overflows != (r.NoOverflow.Verdict == report.Refuted) {
			j.Fault = fmt.Sprintf("the absence of overflow is %s", r.NoOverflow.Verdict)
		}
		return nil
	})
	return j, err
}
