package report

import "strings"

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
