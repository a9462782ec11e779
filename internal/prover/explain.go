package prover

import (
	"cmp"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/llvm"
	"halts/symex"
	"halts/symex/exact"
	"halts/symex/rules"
)

// report puts the ledger into the user's terms.
func (a *analysis) report() *report.Report {
	r := report.Undecided(a.whyUndecided(), a.Semantics)
	r.Assumptions = a.assumptions()
	for _, c := range a.cycles {
		r.Findings = append(r.Findings, a.cycleFinding(c))
	}
	r.Findings = append(r.Findings, a.faultFindings()...)
	slices.SortStableFunc(r.Findings, func(x, y report.Finding) int { return x.Location.Compare(y.Location) })
	first := func(verdict report.Verdict, otherwise string, kinds ...report.Kind) string {
		for _, f := range r.Findings {
			if f.Verdict == verdict && slices.Contains(kinds, f.Kind) && (verdict == report.Refuted || a.hasGraph && !a.Stop.Load()) {
				return f.Summary()
			}
		}
		return otherwise
	}
	switch safety := &r.MemorySafety; {
	case a.Semantics.AssumeMemorySafe:
	case a.failure != nil:
		*safety = report.Property{Verdict: report.Refuted, Reason: first(report.Refuted, "", report.Memory)}
		safety.Counterexample = a.counterexample(a.failure, a.failure.Pos)
	case a.System != nil:
		*safety = report.Property{Verdict: report.Proved, Reason: "a transition system has no memory"}
	case a.safe:
		*safety = report.Property{Verdict: report.Proved, Reason: "every access lies in a live object, and every free is valid"}
	default:
		safety.Reason = first(report.Unknown, safety.Reason, report.Memory, report.NotModelled)
	}
	switch termination := &r.Termination; {
	case a.endless != nil:
		*termination = report.Property{Verdict: report.Refuted, Reason: first(report.Refuted, "", report.Loop, report.Recursion)}
		termination.Counterexample = a.counterexample(a.endless, a.endlessCycle().pos)
	case a.terminates():
		*termination = report.Property{Verdict: report.Proved, Reason: "every loop and every recursion ends"}
	case a.failure != nil:
		termination.Reason = "a memory error leaves the behaviour undefined"
	case a.allCyclesEnd() && a.defined:
		termination.Reason = "it depends on memory safety; --assume-memory-safe decides termination alone"
	default:
		termination.Reason = first(report.Unknown, termination.Reason, report.Loop, report.Recursion, report.Undefined, report.NotModelled)
	}
	return r
}

func (a *analysis) whyUndecided() string {
	if a.Stop.Load() {
		return a.WhyStopped()
	}
	return "the program is too large or has too many cases to analyse"
}

// endlessCycle returns the cycle that the endless run stays in.
func (a *analysis) endlessCycle() *cycle { return a.byHead[a.endless.Head] }

func (a *analysis) cycleFinding(c *cycle) report.Finding {
	f := report.Finding{Kind: c.kind(), Location: report.At(c.pos), Function: c.function.Source, Verdict: report.Unknown}
	subject := "loop"
	if !c.isLoop {
		subject = "recursion of " + c.function.Source
	}
	switch {
	case a.endless != nil && a.endlessCycle() == c:
		f.Verdict, f.Message = report.Refuted, subject+" does not terminate: "+endlessReason(a.endless)
	case c.reason == neverReached && (!a.safe || !a.defined):
		f.Message = subject + " is not decided: no run reaches it before one of the open faults"
	case c.reason != "":
		f.Verdict, f.Message, f.Conditional = report.Proved, subject+" terminates: "+c.reason, !a.safe || !a.defined
	case a.endless != nil || a.failure != nil:
		f.Message = subject + " is not decided: the analysis ended at the counterexample"
	case !a.hasGraph:
		f.Message = subject + " is not decided: found nothing that decreases in its function alone, and the whole program was out of reach"
		f.Hint = "--entry " + c.function.Source + " looks harder at this function"
	default:
		f.Message = subject + " is not decided: found neither a quantity that decreases nor an endless run"
		f.Hint = "an explicit bound, or a __VERIFIER_assume for what the code relies on, may help"
	}
	return f
}

func endlessReason(c *exact.Counterexample) string {
	switch {
	case c.Repeats:
		return "it comes back to the same state"
	case c.Condition == "":
		return "it can always repeat"
	}
	return "it repeats whenever " + c.Condition + ", and that stays true"
}

func (a *analysis) faultFindings() []report.Finding {
	var findings []report.Finding
	if e := a.failure; e != nil {
		f := report.Finding{Kind: report.Memory, Location: report.At(e.Pos), Verdict: report.Refuted, Message: "memory error: " + e.Message}
		if a.seeksOverflow {
			f.Kind, f.Message = report.Overflow, "signed overflow: "+e.Message
		}
		findings = append(findings, f)
	}
	for _, fault := range a.faults {
		f := report.Finding{Location: report.At(fault.Pos), Function: fault.Function.Source, Verdict: report.Unknown, Message: fault.Message}
		open := !a.safe
		switch fault.Kind {
		case rules.Undefined:
			f.Kind, open = report.Undefined, !a.defined
		case rules.NotModelled:
			f.Kind, open = report.NotModelled, !a.defined || !a.safe
		case rules.Overflow:
			f.Kind = report.Overflow
		default:
			f.Kind, f.Hint = report.Memory, a.memoryHint(fault, len(findings) == 0)
		}
		if a.failure != nil && a.failure.Pos == fault.Pos {
			findings[0].Function = f.Function
		} else if open {
			findings = append(findings, f)
		}
	}
	return findings
}

func (a *analysis) memoryHint(fault symex.Fault, isFirst bool) string {
	switch {
	case !isFirst:
		return ""
	case fault.Kind == rules.UnknownMemory && a.world.Library:
		return "this access needs a precondition: write a small main that allocates the arguments, fills them from " +
			"__VERIFIER_nondet_int() and makes the call; or decide termination alone with --assume-memory-safe"
	}
	return "--assume-memory-safe decides termination alone"
}

func (a *analysis) assumptions() []string {
	assumptions := []string{}
	switch a.Semantics.Ints {
	case llvm.IntsC:
		assumptions = append(assumptions, report.AssumesNoOverflow)
	case llvm.IntsMath:
		assumptions = append(assumptions, "integers are unbounded")
	}
	if !a.Semantics.MallocMayFail && a.System == nil {
		assumptions = append(assumptions, "malloc does not fail")
	}
	if a.Semantics.AssumeMemorySafe {
		assumptions = append(assumptions, "no memory error and no division by zero")
	}
	var unseen []string
	for _, f := range a.world.Functions {
		if !f.HasBody() && !f.NoReturn {
			unseen = append(unseen, cmp.Or(f.Source, f.Name))
		}
	}
	if slices.Sort(unseen); len(unseen) > 0 {
		assumptions = append(assumptions, "these functions without a body return and are safe: "+strings.Join(unseen, ", "))
	}
	return append(assumptions, a.assumedOfCallers()...)
}
