package prover

import (
	"cmp"
	"fmt"
	"slices"

	"halts/internal/report"
	"halts/llvm"
	"halts/symex"
	"halts/symex/rules"
)

// faultFindings returns what stands in the way of safety: first the runs that refute it, then the faults
// that a graph could not rule out, and last what is assumed or was never looked at.
func (a *analysis) faultFindings() []report.Finding {
	findings := a.refutingFindings()
	for _, fault := range condensed(a.unexplainedFaults()) {
		f, open := a.faultFinding(fault)
		if a.failure != nil && a.failure.Pos == fault.Pos {
			findings[0].Function = f.Function // the run itself does not know it
		} else if open {
			if f.Kind == report.Memory && len(findings) == 0 {
				f.Hint = a.memoryHint(fault)
			}
			findings = append(findings, f)
		}
	}
	return append(findings, a.unexaminedFindings()...)
}

// refutingFindings returns a finding for each run that is not safe. That of the whole program is the first.
func (a *analysis) refutingFindings() (findings []report.Finding) {
	if e := a.failure; e != nil {
		f := report.Finding{Kind: report.Memory, Location: report.At(e.Pos), Verdict: report.Refuted, Message: "memory error: " + e.Message}
		if a.seeksOverflow {
			f.Kind, f.Message = report.Overflow, "signed overflow: "+e.Message
		}
		findings = append(findings, f)
	}
	for _, e := range a.entries {
		if e.overrun != nil && (a.failure == nil || report.At(a.failure.Pos) != e.overrun.Location) {
			findings = append(findings, report.Finding{
				Kind: report.Memory, Location: e.overrun.Location, Function: sourceName(e.function), Verdict: report.Refuted,
				Message: "memory error: " + cmp.Or(e.obstacle, "a run that meets the contract is not safe"), Counterexample: e.overrun,
			})
		}
	}
	return findings
}

// unexaminedFindings tells of a memory error that is assumed away, and of accesses that no graph has reached.
func (a *analysis) unexaminedFindings() (findings []report.Finding) {
	if e := a.assumedAway; e != nil {
		findings = append(findings, report.Finding{
			Kind: report.Memory, Location: report.At(e.Pos), Verdict: report.Unknown,
			Message: "a memory error is assumed away: " + e.Message, Hint: "without --assume-memory-safe, halts shows the run",
		})
	}
	hasAnswer := a.isSafe() || a.entriesAreAnswered() || a.hasGraph || a.failure != nil
	if entry := a.world.Entries[0]; !hasAnswer && !a.seeksOverflow && len(a.questions) > 0 {
		findings = append(findings, report.Finding{
			Kind: report.Memory, Location: report.At(entry.Pos), Function: entry.Source, Verdict: report.Unknown,
			Message: "the accesses are not decided: " + a.whyUndecided(), Hint: "--assume-memory-safe decides termination alone",
		})
	}
	return findings
}

// faultFinding describes a fault of a graph. It is open unless another attempt has ruled out its whole kind.
func (a *analysis) faultFinding(fault symex.Fault) (f report.Finding, open bool) {
	f = report.Finding{
		Kind:     report.Memory,
		Location: report.At(fault.Pos),
		Function: fault.Function.Source,
		Verdict:  report.Unknown,
		Message:  fault.Message,
	}
	switch fault.Kind {
	case rules.Undefined:
		f.Kind = report.Undefined
		return f, !a.isDefined()
	case rules.NotModelled:
		f.Kind = report.NotModelled
		return f, !a.isDefined() || !a.isSafe()
	case rules.Overflow:
		f.Kind = report.Overflow
	}
	return f, !a.isSafe()
}

// unexplainedFaults returns the faults, except those that only entries with a condition or an overrun
// can reach: that says more.
func (a *analysis) unexplainedFaults() []symex.Fault {
	if a.entriesAreAnswered() {
		return nil
	}
	explained, reached := map[string]bool{}, map[string]bool{}
	for _, e := range a.entries {
		if e.safeUnder != nil || e.overrun != nil {
			markCallees(e.function, explained)
		} else {
			markCallees(e.function, reached)
		}
	}
	return slices.DeleteFunc(slices.Clone(a.faults), func(f symex.Fault) bool {
		return explained[f.Function.Name] && !reached[f.Function.Name]
	})
}

// markCallees notes the names of f and of all that it calls directly, however deep.
func markCallees(f *llvm.Function, names map[string]bool) {
	if f == nil || names[f.Name] {
		return
	}
	names[f.Name] = true
	for in := range f.Instructions {
		markCallees(in.Callee(), names)
	}
}

// condensed keeps, of each function's uses of pointers of unknown origin, only the first, which then
// counts the others.
func condensed(faults []symex.Fault) (kept []symex.Fault) {
	faults = slices.SortedStableFunc(slices.Values(faults), func(f, g symex.Fault) int {
		return report.At(f.Pos).Compare(report.At(g.Pos))
	})
	others := map[*llvm.Function]int{}
	for _, f := range faults {
		if f.Kind == rules.UnknownMemory {
			others[f.Function]++
		}
		if f.Kind != rules.UnknownMemory || others[f.Function] == 1 {
			kept = append(kept, f)
		}
	}
	for i, f := range kept {
		if n := others[f.Function] - 1; f.Kind == rules.UnknownMemory && n > 0 {
			kept[i].Message += fmt.Sprintf(", like %d more in %s", n, cmp.Or(f.Function.Source, f.Function.Name))
		}
	}
	return kept
}

func (a *analysis) memoryHint(fault symex.Fault) string {
	if fault.Kind == rules.UnknownMemory && a.contractOf(a.world.Original(fault.Function)) != nil {
		return "this is so for any arguments; the function's own line says what is open under its contract"
	}
	if fault.Kind == rules.UnknownMemory && a.world.Library {
		return "this access needs a precondition: --write-contracts FILE writes those that halts finds, " +
			"and --contracts FILE takes yours; or decide termination alone with --assume-memory-safe"
	}
	return "--assume-memory-safe decides termination alone"
}
