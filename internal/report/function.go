package report

import (
	"maps"
	"slices"
	"strings"
)

// The outcomes of a function, beside Open; docs/contracts.md defines each.
const (
	Safe   Outcome = "safe"
	SafeIf Outcome = "safe_if"
	Unsafe Outcome = "unsafe"
)

// Function is what is known of the memory safety of one entry, with all that it calls.
type Function struct {
	Name string `json:"name"`
	Location
	Outcome Outcome `json:"outcome"`
	// Requires has its own clauses in ACSL, and then those that it assumes of callees, each behind the callee's name.
	Requires []string `json:"requires"`
	// Keeps names the predicates that it requires, and that are proved to hold again at its return.
	Keeps []string `json:"keeps,omitempty"`
	// SettledBy has, for one that is open or unsafe, contracts of functions without a body under which it is safe.
	SettledBy []string `json:"settled_by,omitempty"`
	// Accepted says that the user has given all of them.
	Accepted       bool            `json:"accepted,omitempty"`
	Message        string          `json:"message,omitempty"` // of one that is unsafe or open
	Counterexample *Counterexample `json:"counterexample,omitempty"`
	Baseline       Standing        `json:"baseline,omitempty"` // of a problem, if there is a baseline
}

// Verdict returns what the outcome means for memory safety.
func (f Function) Verdict() Verdict {
	switch {
	case f.Outcome == Unsafe:
		return Refuted
	case f.Outcome == Safe || f.Outcome == SafeIf && f.Accepted:
		return Proved
	}
	return Unknown
}

// Gravity orders the functions as Finding.Gravity orders the findings.
func (f Function) Gravity() int {
	if f.IsCondition() {
		return Finding{Outcome: EndsIf}.Gravity()
	}
	return Finding{Verdict: f.Verdict()}.Gravity()
}

// Describe returns the outcome as a sentence.
func (f Function) Describe() string {
	switch {
	case f.Outcome == Safe:
		return f.Name + " is safe for all arguments"
	case f.Outcome == SafeIf && f.Accepted:
		return f.Name + " is safe under its contract: " + strings.Join(f.Requires, "; ")
	case f.Outcome == SafeIf:
		return f.Name + " is safe if: " + strings.Join(f.Requires, "; ")
	case f.Outcome == Unsafe:
		return f.Name + " is not safe: " + f.Message + f.remedy()
	}
	return f.Name + " is not decided: " + f.Message + f.remedy()
}

func (f Function) remedy() string {
	if len(f.SettledBy) == 0 {
		return ""
	}
	return "; a contract would settle it: " + strings.Join(f.SettledBy, " ")
}

// FunctionsLine returns the counts of the functions' outcomes as a sentence, or "" if none is shown.
func (r *Report) FunctionsLine() string {
	shown, counts, accepted := r.ShownFunctions(), map[Outcome]int{}, 0
	for _, f := range shown {
		if f.Accepted {
			accepted++
		} else {
			counts[f.Outcome]++
		}
	}
	if len(shown) == 0 {
		return ""
	}
	parts := counted(
		phrase{counts[Safe], "is safe", "are safe"},
		phrase{accepted, "is safe under its contract", "are safe under their contracts"},
		phrase{counts[SafeIf], "is safe on a condition", "are safe on a condition"},
		phrase{counts[Unsafe], "is not safe", "are not safe"},
		phrase{counts[Open], "is not decided", "are not decided"})
	return counted(phrase{len(shown), "function", "functions"})[0] + ": " + strings.Join(parts, ", ")
}

// Invariants returns a sentence for each predicate that some functions keep.
func (r *Report) Invariants() (sentences []string) {
	keepers := map[string][]string{}
	for _, f := range r.Functions {
		for _, predicate := range f.Keeps {
			keepers[predicate] = append(keepers[predicate], f.Name)
		}
	}
	for _, predicate := range slices.Sorted(maps.Keys(keepers)) {
		sentences = append(sentences, predicate+" is kept by "+strings.Join(keepers[predicate], ", "))
	}
	return sentences
}

// ShownFunctions returns the functions for a reader, problems first. A sole entry without a condition or a contract
// is not among them, since the verdict on memory safety says the same.
func (r *Report) ShownFunctions() []Function {
	if len(r.Functions) == 1 && !r.Functions[0].saysMore() {
		return nil
	}
	order := []Outcome{Unsafe, Open, SafeIf, Safe}
	return slices.SortedStableFunc(slices.Values(r.Functions), func(f, g Function) int {
		return slices.Index(order, f.Outcome) - slices.Index(order, g.Outcome)
	})
}

func (f Function) saysMore() bool {
	return f.Outcome == SafeIf || len(f.SettledBy) > 0 || f.Outcome == Open && len(f.Requires) > 0
}

// hasBetterLines reports whether a finding only says that some entries are open, while each of those has its own line.
// Such a finding stands at the head of an entry.
func (r *Report) hasBetterLines(f Finding) bool {
	shown := r.ShownFunctions()
	isThere := func(entry Function) bool { return entry.Location == f.Location }
	isOpen := func(entry Function) bool { return entry.Outcome == Open }
	return f.Kind == Memory && f.Verdict == Unknown && slices.ContainsFunc(r.Functions, isThere) && slices.ContainsFunc(shown, isOpen)
}

// IsCondition reports whether the function is safe on a condition that the user has yet to accept.
func (f Function) IsCondition() bool { return f.Outcome == SafeIf && !f.Accepted }

// ContractsHint is the way from a condition to a proof.
const ContractsHint = "--write-contracts FILE writes the conditions down, and --contracts FILE accepts them"
