package prover

import (
	"halts/internal/report"
	"halts/llvm"
)

// Overflow is what is known of the signed overflows of a program, in its runs without a memory error.
type Overflow struct {
	report.Property
	Findings []report.Finding
}

// CheckOverflow decides whether signed arithmetic can leave its range. It changes the program, which
// must be for IntsC, so that such an operation is a fault, and follows the plan with no question about a cycle.
func CheckOverflow(p *llvm.Program, options Options) (result Overflow, err error) {
	p.CheckOverflows()
	options.Semantics.Ints, options.Semantics.AssumeMemorySafe, options.Pictures = llvm.IntsC, true, false
	err = Guard(func() error {
		a, err := prepare(p, options)
		if err != nil {
			return err
		}
		a.ledger, a.seeksOverflow = &ledger{defined: true}, true
		if err = a.follow(a.plan()); err == nil {
			result = a.overflow()
		}
		return err
	})
	return result, err
}

func (a *analysis) overflow() Overflow {
	o := Overflow{report.Property{Verdict: report.Unknown, Reason: a.whyUndecided()}, a.faultFindings()}
	switch {
	case a.safe:
		o.Property = report.Property{Verdict: report.Proved, Reason: "all signed arithmetic stays in its range"}
	case a.failure != nil:
		o.Property = report.Property{
			Verdict:        report.Refuted,
			Reason:         o.Findings[0].Summary(),
			Counterexample: a.counterexample(a.failure, a.failure.Pos),
		}
	case len(o.Findings) > 0 && a.finished:
		o.Reason = o.Findings[0].Summary()
	}
	return o
}
