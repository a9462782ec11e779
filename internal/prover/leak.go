package prover

import (
	"slices"

	"halts/internal/report"
	"halts/llvm"
	"halts/symex/rules"
)

// Leaks is what is known of the heap blocks that a program loses, or leaves.
type Leaks struct {
	report.Property
	Findings []report.Finding
}

// CheckLeaks decides whether a run can leak a block. It changes the program, and makes the attempts at
// the whole of it with no question about a cycle. Memory safety is never assumed: a write or a free
// through an unknown pointer could take any block's last pointer away.
//
// With the semantics for leaks, a graph has a fault wherever a live block may be lost, as in "p = malloc(1); p =
// 0;". So the ledger's safety then includes that none is.
func CheckLeaks(p *llvm.Program, which llvm.Leaks, options Options) (result Leaks, err error) {
	p.CheckLeaks()
	options.Semantics.Leaks, options.Semantics.AssumeMemorySafe, options.Pictures = which, false, false
	err = Guard(func() error {
		a, err := prepare(p, options)
		if err != nil {
			return err
		}
		a.ledger = &ledger{defined: true}
		if err = a.follow(slices.DeleteFunc(append([]attempt{a.quick()}, a.deep()...), missesLeaks)); err == nil {
			result = a.leaks()
		}
		return err
	})
	return result, err
}

// missesLeaks reports whether an attempt is anything but a graph of the whole program with its search.
func missesLeaks(t attempt) bool {
	switch t.(type) {
	case whole, lastResort, unlessRefuted, overArrays, ifLost:
		return false
	}
	return true
}

func (a *analysis) leaks() Leaks {
	unknown := func(reason string) report.Property { return report.Property{Verdict: report.Unknown, Reason: reason} }
	switch e := a.failure; {
	case a.safe && a.Semantics.Leaks == llvm.UnfreedBlocks:
		return Leaks{Property: report.Property{Verdict: report.Proved, Reason: "every heap block is freed before the run ends"}}
	case a.safe:
		return Leaks{Property: report.Property{Verdict: report.Proved, Reason: "every heap block is freed or stays reachable"}}
	case e != nil && e.Leaks:
		f := report.Finding{Kind: report.Leak, Location: report.At(e.Pos), Verdict: report.Refuted, Message: "leak: " + e.Message}
		return Leaks{
			report.Property{Verdict: report.Refuted, Reason: f.Summary(), Counterexample: a.counterexample(e, e.Pos)},
			[]report.Finding{f},
		}
	case e != nil:
		return Leaks{Property: unknown("a memory error leaves the behaviour undefined")}
	case !a.finished || !a.hasGraph:
		return Leaks{Property: unknown(a.whyUndecided())}
	}
	for _, fault := range condensed(a.faults) {
		if fault.Kind == rules.Leak {
			f := report.Finding{
				Kind:     report.Leak,
				Location: report.At(fault.Pos),
				Function: fault.Function.Source,
				Verdict:  report.Unknown,
				Message:  fault.Message,
			}
			return Leaks{unknown(f.Summary()), []report.Finding{f}}
		}
	}
	return Leaks{Property: unknown("it needs a proof of memory safety, even where that is assumed")}
}
