package prover

import (
	"cmp"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/contract"
)

// This file is the part of the report that is about entries and contracts.

// newEntries returns the question of each function's safety, unless that is assumed.
func newEntries(functions []*llvm.Function, o Options) (entries []*entry) {
	if o.Semantics.AssumeMemorySafe || o.System != nil {
		return nil
	}
	for _, f := range functions {
		entries = append(entries, &entry{function: f, given: o.contractOf(f)})
	}
	return entries
}

// contractOf returns the contract that the user has given to a function as it was written, or nil.
func (o Options) contractOf(f *llvm.Function) *contract.Contract { return contractIn(o.Contracts, f) }

func contractIn(contracts []*contract.Contract, f *llvm.Function) *contract.Contract {
	if i := slices.IndexFunc(contracts, func(c *contract.Contract) bool { return c.Function == f }); i >= 0 {
		return contracts[i]
	}
	return nil
}

// isSettled reports whether an entry is safe on no condition but those that the user has given.
func (a *analysis) isSettled(e *entry) bool {
	isNew := func(c *contract.Contract) bool { return !slices.Contains(a.Contracts, c) }
	if e.safeUnder == nil || len(e.provisos) > 0 || slices.ContainsFunc(e.callees, isNew) {
		return false
	}
	return e.safeUnder == e.given || len(e.safeUnder.Requires) == 0
}

func (a *analysis) entriesAreSettled() bool {
	return len(a.entries) > 0 && a.failure == nil && !slices.ContainsFunc(a.entries, func(e *entry) bool { return !a.isSettled(e) })
}

// entriesAreAnswered reports whether each entry is safe, at least on a condition.
func (a *analysis) entriesAreAnswered() bool {
	return len(a.entries) > 0 && !slices.ContainsFunc(a.entries, func(e *entry) bool { return e.safeUnder == nil })
}

// firstWithObstacle returns the first open entry of a library for which it is known what is in the way, or nil.
func (a *analysis) firstWithObstacle() *entry {
	for _, e := range a.entries {
		if a.world.Library && e.safeUnder == nil && e.overrun == nil && e.obstacle != "" {
			return e
		}
	}
	return nil
}

// onCondition is the reason for a verdict that is open only because the entries have conditions.
func (a *analysis) onCondition() string {
	if i := slices.IndexFunc(a.entries, func(e *entry) bool { return len(e.provisos) > 0 }); i >= 0 {
		return "it holds on the conditions shown, but no contract can say one of " +
			sourceName(a.entries[i].function) + ": " + a.entries[i].provisos[0]
	}
	return "it holds on the conditions shown, which --contracts accepts"
}

// isSafe and isDefined take the answer for the whole program, or those for all its entries.
func (a *analysis) isSafe() bool    { return a.safe || a.entriesAreSettled() }
func (a *analysis) isDefined() bool { return a.defined || a.entriesAreSettled() }

func (a *analysis) functions() (functions []report.Function) {
	failure := a.failureRun()
	for _, e := range a.entries {
		functions = append(functions, a.function(e, failure))
	}
	slices.SortStableFunc(functions, func(f, g report.Function) int { return f.Compare(g.Location) })
	return functions
}

// function describes an entry. The failure is the program's run that is not safe, or nil.
func (a *analysis) function(e *entry, failure *report.Counterexample) report.Function {
	f := report.Function{
		Name:     sourceName(e.function),
		Location: report.At(e.function.Pos),
		Outcome:  report.Safe,
		Requires: e.given.Conditions(),
	}
	switch {
	case e.overrun != nil:
		f.Outcome, f.Counterexample = report.Unsafe, e.overrun
		f.Message = e.overrun.Location.String() + ": " + cmp.Or(e.obstacle, "a memory error")
	case a.safe && a.defined && !a.isSettled(e):
		f.Accepted = true
	case e.safeUnder != nil:
		f.Requires, f.Accepted = append(e.safeUnder.Conditions(), e.provisos...), a.isSettled(e)
		f.Requires = append(f.Requires, describeCallees(e.callees)...)
	case failure != nil && failure.Entry == f.Name:
		f.Outcome, f.Counterexample, f.Message = report.Unsafe, failure, failure.Location.String()+": "+a.failure.Message
	default:
		f.Outcome, f.Message = report.Open, cmp.Or(e.obstacle, a.firstFaultIn(e.function), a.whyUndecided())
	}
	if f.Outcome != report.Safe {
		f.SettledBy = describeCallees(e.remedy)
	}
	if f.Outcome == report.Safe && len(f.Requires) > 0 {
		f.Outcome = report.SafeIf
	}
	if f.Outcome == report.SafeIf {
		f.Keeps = a.keptBy(e)
	}
	f.Accepted = f.Accepted && f.Outcome == report.SafeIf
	return f
}

func sourceName(f *llvm.Function) string { return cmp.Or(f.Source, f.Name) }

// firstFaultIn returns the first fault of a function or, if it has none, of the program; or else "".
func (a *analysis) firstFaultIn(f *llvm.Function) (text string) {
	for _, fault := range condensed(a.faults) {
		if fault.Function.Name == f.Name {
			return fault.Pos.String() + ": " + fault.Message
		} else if text == "" {
			text = "no proof of its own was found, and the program has a fault at " + fault.Pos.String()
		}
	}
	return text
}

// inferred returns the contracts that the user has yet to accept: those of entries, then those of their callees.
func (a *analysis) inferred() (contracts []*contract.Contract) {
	if a.toWrite != nil {
		return a.toWrite
	}
	var callees []*contract.Contract
	for _, e := range a.entries {
		found := e.safeUnder
		if found == nil && a.safe && a.defined {
			found = &contract.Contract{Function: e.function}
		}
		if found == nil || e.overrun != nil {
			continue
		}
		if e.given == nil && sourceName(e.function) != "main" {
			contracts = append(contracts, found)
		}
		for _, c := range e.callees {
			if a.contractOf(c.Function) == nil {
				callees = append(callees, c)
			}
		}
	}
	return append(contracts, contract.Merge(callees)...)
}

// contractFindings returns the clauses that are broken or not proved.
func (a *analysis) contractFindings() (findings []report.Finding) {
	if b := a.broken; b != nil {
		findings = append(findings, report.Finding{
			Kind:           report.Contract,
			Location:       report.At(b.pos),
			Function:       b.function,
			Verdict:        report.Refuted,
			Message:        b.message,
			Counterexample: b.run,
		})
	}
	for _, b := range a.unmet {
		if !a.callsChecked && (a.broken == nil || a.broken.pos != b.pos) {
			findings = append(findings, report.Finding{
				Kind:     report.Contract,
				Location: report.At(b.pos),
				Function: b.function,
				Verdict:  report.Unknown,
				Message:  b.message,
			})
		}
	}
	return findings
}

func (a *analysis) contractsProperty(r *report.Report) *report.Property {
	p := a.undecided(r, report.Contract)
	if f, refuted := firstFinding(r, report.Refuted, report.Contract); refuted {
		p = report.Property{Verdict: report.Refuted, Reason: f.Summary(), Counterexample: f.Counterexample}
	} else if a.callsChecked || len(a.Contracts) == 0 {
		p = report.Property{Verdict: report.Proved, Reason: "every call meets its contract, and every body keeps its own"}
	}
	return &p
}

// assumedOfContracts returns what the given contracts take for granted.
func (a *analysis) assumedOfContracts() (assumptions []string) {
	var entries, unseen []string
	for _, c := range a.Contracts {
		if slices.ContainsFunc(c.Requires, contract.Clause.IsAboutMachine) {
			assumptions = []string{"the fixed addresses that the contracts require are valid"}
		}
		isItsFunction := func(f *llvm.Function) bool { return f.Name == c.Function.Name }
		if !c.Function.HasBody() {
			unseen = append(unseen, sourceName(c.Function))
		} else if len(c.Requires) > 0 && slices.ContainsFunc(a.world.Entries, isItsFunction) {
			entries = append(entries, sourceName(c.Function))
		}
	}
	slices.Sort(entries)
	if len(entries) > 0 {
		assumptions = append(assumptions, "callers meet the contracts of: "+strings.Join(entries, ", "))
	}
	slices.Sort(unseen)
	if len(unseen) > 0 {
		assumptions = append(assumptions,
			"these functions without a body return, are safe and keep their contracts: "+strings.Join(unseen, ", "))
	}
	return assumptions
}
