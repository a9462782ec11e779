package fuzz

import (
	"fmt"

	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/interp"
)

// falseHang runs the harness of each hang in a library, as the C text that the user gets. It describes
// the first that ends or breaks memory, if there is one.
func (f *Fuzzer) falseHang(j *Judgement, p *Program, r *report.Report) (string, error) {
	for _, finding := range r.Findings {
		run := finding.Counterexample
		if run == nil || run.Driver == nil || run.Overflows {
			continue
		}
		var program *llvm.Program
		err := f.withFile(".c", p.visible(), func(path string) (err error) {
			program, err = f.load(p, run.Driver([]string{path}), "")
			return err
		})
		if err != nil {
			return "", fmt.Errorf("the harness for line %d: %w", finding.Line, err)
		}
		switch o := interp.Run(program, interp.Config{Semantics: p.Semantics, Steps: harnessRun, FindRepeat: true}); o.Kind {
		case interp.Repeats, interp.OutOfSteps:
			j.Hangs++
		case interp.Inexact:
		default:
			return fmt.Sprintf("line %d says %q, but its harness ends as: %s, %s", finding.Line, finding.Message, o.Kind, o.Message), nil
		}
	}
	return "", nil
}

// harnessRun is how many steps of a harness must pass without an end.
const harnessRun = 5_000
