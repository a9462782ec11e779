package prover

import (
	"fmt"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/symex/cost"
)

// cycleFindings returns a finding for each question. The open recursions that belong together get
// one, and so do all that only unseen code can close. listsFaults says that the report lists a fault,
// so that a proof which covers only the runs without one must say so.
func (a *analysis) cycleFindings(listsFaults bool) (findings []report.Finding) {
	inOrder := slices.SortedStableFunc(slices.Values(a.questions), func(q, r *question) int {
		return report.At(q.pos).Compare(report.At(r.pos))
	})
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

// belongTogether reports whether r is an open recursion that shares a finding with the open recursion q.
func (a *analysis) belongTogether(q, r *question) bool {
	isOwn := func(q *question) bool { return a.calls.Recursion(q.function) != nil }
	if r.loop != nil || r.outcome() != report.Open {
		return false
	}
	return !isOwn(q) && !isOwn(r) || slices.Contains(a.calls.Recursion(q.function), r.function)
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
	f := report.Finding{
		Kind:     q.kind(),
		Location: report.At(q.pos),
		Function: q.function.Source,
		Verdict:  report.Unknown,
		Outcome:  q.outcome(),
	}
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
		f.Conditional = listsFaults && (q.proof.ifNoFault || a.assumedAway != nil && isAboutNoRun(q.proof.reason))
	case report.EndsIf:
		f.Requires = requirements(q.conditions)
		f.Message = subject + " terminates if " + strings.Join(f.Requires, ", and ")
		if q.endless != nil {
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

// reasonOf says why a cycle ends, and does not hide that this may be only because every run fails before.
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

// whyOpen returns the cause of an open cycle as a word for programs, and as a phrase for people.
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
