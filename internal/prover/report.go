package prover

import (
	"cmp"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/llvm"
)

// report puts the ledger into the user's terms.
func (a *analysis) report() *report.Report {
	a.lock.Lock()
	defer a.lock.Unlock()
	r := report.Undecided(a.whyUndecided(), a.Semantics)
	faults := a.faultFindings()
	cycles := a.cycleFindings(len(faults) > 0)
	r.Findings = append(r.Findings, slices.Concat(cycles, faults, a.contractFindings(), a.claimFindings())...)
	r.Functions, r.Inferred = a.functions(), a.inferred()
	slices.SortStableFunc(r.Findings, func(x, y report.Finding) int { return x.Location.Compare(y.Location) })
	r.Summarise()
	r.Assumptions, r.Termination = a.assumptions(r), a.termination(r)
	if !a.Semantics.AssumeMemorySafe {
		r.MemorySafety = a.memorySafety(r)
	}
	if a.HasContracts || len(a.Contracts) > 0 {
		r.Contracts = a.contractsProperty(r)
	}
	if a.ChecksBounds {
		r.LoopBounds = a.claimsProperty(r)
	}
	return r
}

func (a *analysis) whyUndecided() string {
	if !a.finished {
		return a.WhyStopped()
	}
	return "the program is too large or has too many cases to analyse"
}

// firstFinding returns the first finding with a verdict that has one of the kinds.
func firstFinding(r *report.Report, verdict report.Verdict, kinds ...report.Kind) (report.Finding, bool) {
	i := slices.IndexFunc(r.Findings, func(f report.Finding) bool { return f.Verdict == verdict && slices.Contains(kinds, f.Kind) })
	if i < 0 {
		return report.Finding{}, false
	}
	return r.Findings[i], true
}

// undecided returns the verdict unknown, for the reason of the first open finding of the kinds.
func (a *analysis) undecided(r *report.Report, kinds ...report.Kind) report.Property {
	if f, found := firstFinding(r, report.Unknown, kinds...); found && a.finished {
		return report.Property{Verdict: report.Unknown, Reason: f.Summary()}
	}
	return report.Property{Verdict: report.Unknown, Reason: a.whyUndecided()}
}

func (a *analysis) memorySafety(r *report.Report) report.Property {
	switch f, refuted := firstFinding(r, report.Refuted, report.Memory); {
	case refuted:
		return report.Property{Verdict: report.Refuted, Reason: f.Summary(), Counterexample: cmp.Or(f.Counterexample, a.failureRun())}
	case a.System != nil:
		return report.Property{Verdict: report.Proved, Reason: "a transition system has no memory"}
	case a.isSafe():
		return report.Property{Verdict: report.Proved, Reason: "every access lies in a live object, and every free is valid"}
	case a.entriesAreAnswered():
		return report.Property{Verdict: report.Unknown, Reason: a.onCondition()}
	}
	if e := a.firstWithObstacle(); e != nil && a.finished {
		f := a.function(e, nil)
		return report.Property{Verdict: report.Unknown, Reason: f.Location.String() + ": " + f.Describe()}
	}
	return a.undecided(r, report.Memory, report.NotModelled)
}

// failureRun returns the run that is not safe, or nil.
func (a *analysis) failureRun() *report.Counterexample {
	if a.failure == nil {
		return nil
	}
	return a.counterexample(a.failure, a.failure.Pos)
}

// termination gives the verdict on all cycles. Their proofs make one for the program only if it is also safe and
// defined, since a run could do anything after a fault.
func (a *analysis) termination(r *report.Report) report.Property {
	// A hang is a better reason than a wait, which its author may have meant.
	isHang := func(f report.Finding) bool { return f.Counterexample != nil && f.Outcome != report.Waits }
	f, refuted := firstFinding(r, report.Refuted, report.Loop, report.Recursion)
	if i := slices.IndexFunc(r.Findings, isHang); i >= 0 {
		f = r.Findings[i]
	}
	switch {
	case refuted:
		return report.Property{Verdict: report.Refuted, Reason: f.Summary(), Counterexample: f.Counterexample}
	case a.isSafe() && a.isDefined() && a.allCyclesEnd():
		return report.Property{Verdict: report.Proved, Reason: "every loop and every recursion ends"}
	case a.failure != nil || slices.ContainsFunc(a.entries, func(e *entry) bool { return e.overrun != nil }):
		return report.Property{Verdict: report.Unknown, Reason: "a memory error leaves the behaviour undefined"}
	case a.allCyclesEnd() && a.entriesAreAnswered():
		return report.Property{Verdict: report.Unknown, Reason: a.onCondition()}
	case a.allCyclesEnd() && a.defined:
		return report.Property{
			Verdict: report.Unknown,
			Reason:  "it depends on memory safety; --assume-memory-safe decides termination alone",
		}
	}
	return a.undecided(r, report.Loop, report.Recursion, report.Undefined, report.NotModelled)
}

// assumptions returns all that the verdicts take for granted.
func (a *analysis) assumptions(r *report.Report) []string {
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
	} else if slices.ContainsFunc(a.written.Functions, func(f *llvm.Function) bool { return f.MayLeaveArray }) {
		assumptions = append(assumptions, "an array may run into the next field (see --strict-arrays)")
	}
	var unseen []string
	for _, f := range a.world.Functions {
		if !f.HasBody() && !f.NoReturn && a.contractOf(a.written.Function(f.Name)) == nil {
			unseen = append(unseen, sourceName(f))
		}
	}
	slices.Sort(unseen)
	if len(unseen) > 0 {
		assumptions = append(assumptions, "these functions without a body return and are safe: "+strings.Join(slices.Compact(unseen), ", "))
	}
	for _, f := range r.Findings {
		if f.Outcome == report.Waits && f.Verdict == report.Proved {
			assumptions = append(assumptions, "the wait at "+f.Location.String()+" ends")
		}
	}
	return append(assumptions, slices.Concat(a.assumedOfContracts(), a.assumedOfCallers())...)
}
