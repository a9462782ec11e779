package report

import (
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
	// Accepted says that the user has given all of them.
	Accepted       bool            `json:"accepted,omitempty"`
	Message        string          `json:"message,omitempty"` // of one that is unsafe or open
	Counterexample *Counterexample `json:"counterexample,omitempty"`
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
		return f.Name + " is not safe: " + f.Message
	}
	return f.Name + " is not decided: " + f.Message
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
	return counted(phrase{len(shown), "function", "functions"})[0] + ": " + strings.Join(counted(phrase{counts[Safe], "is safe", "are safe"},
		phrase{accepted, "is safe under its contract", "are safe under their contracts"},
		phrase{counts[SafeIf], "is safe on a condition", "are safe on a condition"},
		phrase{counts[Unsafe], "is not safe", "are not safe"}, phrase{counts[Open], "is not decided", "are not decided"}), ", ")
}

// ShownFunctions returns the functions for a reader, problems first. A sole entry without a condition
// is not among them, since the verdict on memory safety says the same.
func (r *Report) ShownFunctions() []Function {
	if len(r.Functions) == 1 && r.Functions[0].Outcome != SafeIf {
		return nil
	}
	order := []Outcome{Unsafe, Open, SafeIf, Safe}
	return slices.SortedStableFunc(slices.Values(r.Functions), func(f, g Function) int {
		return slices.Index(order, f.Outcome) - slices.Index(order, g.Outcome)
	})
}

// IsCondition reports whether the function is safe on a condition that the user has yet to accept.
func (f Function) IsCondition() bool { return f.Outcome == SafeIf && !f.Accepted }

// ContractsHint is the way from a condition to a proof.
const ContractsHint = "--write-contracts FILE writes the conditions down, and --contracts FILE accepts them"
