package prover

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/llvm"
	"halts/symex"
	"halts/symex/cost"
	"halts/symex/rules"
)

// cycleFindings returns a finding for each question. The open recursions that belong together get
// one, and so do all that only unseen code can close. listsFaults says that the report has a fault
// for a proof to lean on.
func (a *analysis) cycleFindings(listsFaults bool) (findings []report.Finding) {
	inOrder := slices.SortedStableFunc(slices.Values(a.questions), func(q, r *question) int { return report.At(q.pos).Compare(report.At(r.pos)) })
	told := map[*question]bool{}
	for _, q := range inOrder {
		group := []*question{q}
		if q.loop == nil && q.outcome() == report.Open {
			group = slices.DeleteFunc(slices.Clone(inOrder), func(r *question) bool { return !a.belongTogether(q, r) })
		}
		if !told[q] {
			findings = append(findings, a.cycleFinding(q, subjectOf(group), listsFaults))
		}
		for _, r := range group {
			told[r] = true
		}
	}
	return findings
}

func (a *analysis) belongTogether(q, r *question) bool {
	isOwn := func(q *question) bool { return a.calls.Recursion(q.function) != nil }
	return r.loop == nil && r.outcome() == report.Open && (!isOwn(q) && !isOwn(r) || slices.Contains(a.calls.Recursion(q.function), r.function))
}

// maxNames is how many functions a message lists.
const maxNames = 5

func subjectOf(group []*question) string {
	if group[0].loop != nil {
		return "loop"
	}
	var names []string
	for _, q := range group {
		names = append(names, q.function.Source)
	}
	if len(names) > maxNames {
		names = append(names[:maxNames-1], fmt.Sprint(len(names)-maxNames+1, " more"))
	}
	return "recursion of " + series(names, "and")
}

func (a *analysis) cycleFinding(q *question, subject string, listsFaults bool) report.Finding {
	f := report.Finding{Kind: q.kind(), Location: report.At(q.pos), Function: q.function.Source, Verdict: report.Unknown, Outcome: q.outcome()}
	if a.ends(q) {
		f.Verdict = report.Proved
	} else if q.endless != nil {
		f.Verdict, f.Counterexample = report.Refuted, q.endless.run
	}
	if q.most != nil && q.loop != nil && a.Complexity {
		f.MaxIterations = describeMost(*q.most)
	} else if q.most != nil && a.Complexity {
		f.MaxDepth = describeMost(*q.most)
	}
	switch f.Outcome {
	case report.Ends:
		f.Message = subject + " terminates: " + a.reasonOf(q)
		f.Conditional = listsFaults && (q.proof.leans || a.assumedAway != nil && isAboutNoRun(q.proof.reason))
	case report.EndsIf:
		f.Requires = requirements(q.conditions)
		if f.Message = subject + " terminates if " + strings.Join(f.Requires, ", and "); q.endless != nil {
			f.Message += "; it " + q.endless.describe()
		}
	case report.Waits:
		f.WaitsOn, f.Message = q.waitsOn, subject+" waits: it ends only when "+series(q.waitsOn, "or")+" lets it"
	case report.Hangs:
		f.Message = subject + " " + q.endless.describe()
	default:
		cause, why, hint := a.whyOpen(q)
		f.Cause, f.Message, f.Hint = cause, subject+" is not decided: "+why, hint
	}
	return f
}

// describeMost prefers a number, unless that only reflects the range of a wide type.
func describeMost(most cost.Most) report.Most {
	if most.IsSmall() || most.Formula == "" {
		return report.Most(most.Number.String())
	}
	return report.Most(most.Formula)
}

func (a *analysis) reasonOf(q *question) string {
	if a.Semantics.AssumeMemorySafe && a.assumedAway != nil && isAboutNoRun(q.proof.reason) {
		return "no run comes round it without a memory error"
	}
	return q.proof.reason
}

// maxShownArguments is the most characters of arguments that a message holds.
const maxShownArguments = 160

func (e *endless) describe() string {
	var arguments []string
	for _, a := range e.run.Arguments {
		arguments = append(arguments, a.Name+" = "+a.Value)
	}
	switch text := strings.Join(arguments, ", "); {
	case e.run.Driver == nil || len(arguments) == 0:
		return "does not terminate: " + e.reason
	case len(text) > maxShownArguments:
		return "hangs in a call of " + e.run.Entry + ": " + e.reason
	default:
		return "hangs for " + text + ": " + e.reason
	}
}

func (a *analysis) whyOpen(q *question) (cause, why, hint string) {
	switch {
	case q.callback && a.calls.Recursion(q.function) == nil:
		return "callback", "code without a body may call it back, and be called again", ""
	case !a.finished:
		return "stopped", a.WhyStopped(), ""
	case q.obstacle.Cause != "":
		return q.obstacle.Cause, q.obstacle.Message, ""
	case q.callback:
		return "callback", "it also passes through code without a body", ""
	}
	return "size", "it has too many functions", ""
}

func (a *analysis) faultFindings() (findings []report.Finding) {
	if e := a.failure; e != nil {
		f := report.Finding{Kind: report.Memory, Location: report.At(e.Pos), Verdict: report.Refuted, Message: "memory error: " + e.Message}
		if a.seeksOverflow {
			f.Kind, f.Message = report.Overflow, "signed overflow: "+e.Message
		}
		findings = append(findings, f)
	}
	for _, e := range a.entries {
		if e.overrun != nil && (a.failure == nil || report.At(a.failure.Pos) != e.overrun.Location) {
			findings = append(findings, report.Finding{Kind: report.Memory, Location: e.overrun.Location, Function: sourceName(e.function), Verdict: report.Refuted,
				Message: "memory error: " + cmp.Or(e.obstacle, "a run that meets the contract is not safe"), Counterexample: e.overrun})
		}
	}
	for _, fault := range condensed(a.unexplainedFaults()) {
		f, open := a.faultFinding(fault)
		if a.failure != nil && a.failure.Pos == fault.Pos {
			findings[0].Function = f.Function
		} else if open {
			if f.Kind == report.Memory && len(findings) == 0 {
				f.Hint = a.memoryHint(fault)
			}
			findings = append(findings, f)
		}
	}
	if e := a.assumedAway; e != nil {
		findings = append(findings, report.Finding{Kind: report.Memory, Location: report.At(e.Pos), Verdict: report.Unknown,
			Message: "a memory error is assumed away: " + e.Message, Hint: "without --assume-memory-safe, halts shows the run"})
	}
	if entry := a.world.Entries[0]; !a.isSafe() && !a.entriesAreAnswered() && !a.hasGraph && a.failure == nil && !a.seeksOverflow && len(a.questions) > 0 {
		findings = append(findings, report.Finding{Kind: report.Memory, Location: report.At(entry.Pos), Function: entry.Source, Verdict: report.Unknown,
			Message: "the accesses are not decided: " + a.whyUndecided(), Hint: "--assume-memory-safe decides termination alone"})
	}
	return findings
}

func (a *analysis) faultFinding(fault symex.Fault) (f report.Finding, open bool) {
	f = report.Finding{Kind: report.Memory, Location: report.At(fault.Pos), Function: fault.Function.Source, Verdict: report.Unknown, Message: fault.Message}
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
	return slices.DeleteFunc(slices.Clone(a.faults), func(f symex.Fault) bool { return explained[f.Function.Name] && !reached[f.Function.Name] })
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
	faults = slices.SortedStableFunc(slices.Values(faults), func(f, g symex.Fault) int { return report.At(f.Pos).Compare(report.At(g.Pos)) })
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
	if fault.Kind == rules.UnknownMemory && a.world.Library {
		return "this access needs a precondition: --write-contracts FILE writes those that halts finds, and --contracts FILE takes yours; " +
			"or decide termination alone with --assume-memory-safe"
	}
	return "--assume-memory-safe decides termination alone"
}
