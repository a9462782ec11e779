// Package report holds what halts has found out about a program, and writes it in each format.
//
// A Report has a verdict for each property, a Finding for each loop, recursion and fault (outcome.go),
// and an answer for each entry (function.go). A refutation comes with a run (counterexample.go), and
// --complexity adds bounds (complexity.go, most.go). The package decides nothing about the program.
//
// It is written as text (text.go), as JSON (json.go) or as SARIF (sarif.go), and a run as C that replays
// it (harness.go). Package page writes HTML, and package baseline compares a report with an earlier
// one, by the fingerprints of standing.go.
package report

import (
	"cmp"
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/contract"
)

// Verdict is the answer for one property.
type Verdict string

// The verdicts; docs/semantics.md says what they promise.
const (
	Proved  Verdict = "proved"
	Refuted Verdict = "refuted"
	Unknown Verdict = "unknown"
	Assumed Verdict = "assumed"
)

// Schema is the version of the JSON report.
const Schema = 1

// Report is the result of one analysis. Its JSON keys are a promise to users.
type Report struct {
	Schema       int         `json:"schema"`
	Termination  Property    `json:"termination"`
	MemorySafety Property    `json:"memory_safety"`
	NoOverflow   *Property   `json:"no_overflow,omitempty"`
	NoLeaks      *Property   `json:"no_leaks,omitempty"`
	Contracts    *Property   `json:"contracts,omitempty"`
	LoopBounds   *Property   `json:"loop_bounds,omitempty"`
	Functions    []Function  `json:"functions,omitempty"`
	Assumptions  []string    `json:"assumptions"`
	Findings     []Finding   `json:"findings"`
	Summary      Summary     `json:"summary"`
	Complexity   *Complexity `json:"complexity,omitempty"`
	Baseline     *Comparison `json:"baseline,omitempty"`

	// These are for one task of many.
	File   string `json:"file,omitempty"`
	Status *int   `json:"status,omitempty"` // its exit status
	Error  string `json:"error,omitempty"`

	Pictures []Picture `json:"-"`
	// Inferred are the contracts that the user has yet to accept, of entries and of functions without a body.
	Inferred []*contract.Contract `json:"-"`
}

// Property is a verdict with its reason, and the run that shows a refutation.
type Property struct {
	Verdict        Verdict         `json:"verdict"`
	Reason         string          `json:"reason"`
	Counterexample *Counterexample `json:"counterexample,omitempty"`
}

// Kind is what a finding is about.
type Kind string

// The kinds of finding.
const (
	Loop        Kind = "loop"
	Recursion   Kind = "recursion"
	Memory      Kind = "memory"
	Overflow    Kind = "overflow"
	Leak        Kind = "leak"
	Undefined   Kind = "undefined"
	NotModelled Kind = "not_modelled"
	Contract    Kind = "contract"
	LoopBound   Kind = "loop_bound"
)

// Finding is the result for one loop, one recursion, or one place where something may go wrong.
type Finding struct {
	Fingerprint string   `json:"fingerprint,omitempty"` // see Identify
	Baseline    Standing `json:"baseline,omitempty"`    // of a problem, if there is a baseline

	Kind Kind `json:"kind"`
	Location
	Function string  `json:"function"`
	Verdict  Verdict `json:"verdict"`
	Message  string  `json:"message"`
	Hint     string  `json:"hint,omitempty"`
	// Conditional marks a proof that covers only the runs which get past a fault that the report lists.
	Conditional bool `json:"conditional,omitempty"`

	// These are for loops and recursions.
	Outcome        Outcome         `json:"outcome,omitempty"`
	Requires       []string        `json:"requires,omitempty"`
	WaitsOn        []string        `json:"waits_on,omitempty"`
	MaxIterations  Most            `json:"max_iterations,omitempty"` // in one entry into a loop
	MaxDepth       Most            `json:"max_depth,omitempty"`
	Cause          string          `json:"cause,omitempty"`
	Counterexample *Counterexample `json:"counterexample,omitempty"`
}

// Describe returns the message, with the condition of a proof.
func (f Finding) Describe() string {
	if f.Conditional {
		return f.Message + " (in the runs that get past the open faults)"
	}
	return f.Message
}

// Summary returns the message behind its location.
func (f Finding) Summary() string { return f.Location.String() + ": " + f.Message }

// CounterexampleOf returns the run that shows a finding, or nil.
func (r *Report) CounterexampleOf(f Finding) *Counterexample {
	switch {
	case f.Verdict != Refuted:
		return nil
	case f.Kind == Memory && f.Counterexample == nil:
		return r.MemorySafety.Counterexample
	case f.Kind == Overflow:
		return r.NoOverflow.Counterexample
	case f.Kind == Leak:
		return r.NoLeaks.Counterexample
	}
	return f.Counterexample
}

// Location is a place in the user's source. A line or column of 0 is not known.
type Location struct {
	File   string `json:"file"`
	Line   int32  `json:"line"`
	Column int32  `json:"column"`
}

// At returns the location of a position.
func At(pos llvm.Pos) Location { return Location(pos) }

func (l Location) String() string { return llvm.Pos(l).String() }

// Compare orders locations as they stand in their files.
func (l Location) Compare(m Location) int {
	return cmp.Or(cmp.Compare(l.File, m.File), cmp.Compare(l.Line, m.Line), cmp.Compare(l.Column, m.Column))
}

// Undecided returns the report of an analysis that has found nothing, for the reason given.
func Undecided(reason string, semantics llvm.Semantics) *Report {
	r := &Report{Schema: Schema, Assumptions: []string{}, Findings: []Finding{}}
	r.Termination = Property{Verdict: Unknown, Reason: reason}
	r.MemorySafety = r.Termination
	if semantics.AssumeMemorySafe {
		r.MemorySafety = Property{Verdict: Assumed, Reason: "--assume-memory-safe"}
	}
	return r
}

// The exit statuses of the command.
const (
	ExitProved    = 0
	ExitRefuted   = 1
	ExitBadInput  = 2
	ExitUndecided = 3
	ExitInternal  = 4
)

// ExitStatus returns the status that sums the report up. With a baseline, only what is new or worse counts.
func (r *Report) ExitStatus() int {
	if r.Baseline != nil {
		return r.Baseline.Status
	}
	status := ExitProved
	for _, p := range r.Properties() {
		if p.Verdict == Refuted {
			return ExitRefuted
		} else if p.Verdict == Unknown {
			status = ExitUndecided
		}
	}
	return status
}

// IsInvalidFree reports whether memory safety is refuted by a free or a realloc, rather than by an access.
func (r *Report) IsInvalidFree() bool {
	return slices.ContainsFunc(r.Findings, func(f Finding) bool {
		return f.Summary() == r.MemorySafety.Reason && strings.HasPrefix(strings.TrimPrefix(f.Message, "memory error: "), "free of ")
	})
}

// Named is a property with what the user calls it.
type Named struct {
	Name string
	Property
}

// Properties returns memory safety, termination, and the others that were asked for.
func (r *Report) Properties() []Named {
	all := []Named{{"memory safety", r.MemorySafety}, {"termination", r.Termination}}
	if r.NoOverflow != nil {
		all = append(all, Named{"no overflow", *r.NoOverflow})
	}
	if r.NoLeaks != nil {
		all = append(all, Named{"no leaks", *r.NoLeaks})
	}
	if r.Contracts != nil {
		all = append(all, Named{"contracts", *r.Contracts})
	}
	if r.LoopBounds != nil {
		all = append(all, Named{"loop bounds", *r.LoopBounds})
	}
	return all
}

// builtAs starts the assumption that names the build of a file.
const builtAs = "the file is built as "

// SetBuild notes which of a file's builds the report is about.
func (r *Report) SetBuild(name string) { r.Assumptions = append(r.Assumptions, builtAs+name) }

// Build returns that name, or "" if the file has only one build.
func (r *Report) Build() string {
	for _, assumption := range r.Assumptions {
		if name, isBuild := strings.CutPrefix(assumption, builtAs); isBuild {
			return name
		}
	}
	return ""
}

// AssumesNoOverflow is the assumption that AddOverflow can discharge.
const AssumesNoOverflow = "no signed overflow"

// AddOverflow adds what is known of the overflows in the runs without a memory error.
func (r *Report) AddOverflow(p Property, findings []Finding) {
	if p.Verdict == Proved && r.MemorySafety.Verdict != Proved && r.MemorySafety.Verdict != Assumed {
		p = Property{Verdict: Unknown, Reason: "it depends on memory safety; --assume-memory-safe decides it without"}
	}
	r.NoOverflow = &p
	if p.Verdict == Proved {
		r.Assumptions = slices.DeleteFunc(r.Assumptions, func(a string) bool { return a == AssumesNoOverflow })
	}
	r.addFindings(findings)
}

// AddLeaks adds what is known of the leaks.
func (r *Report) AddLeaks(p Property, findings []Finding) {
	r.NoLeaks = &p
	r.addFindings(findings)
}

func (r *Report) addFindings(findings []Finding) {
	for _, f := range findings {
		if !slices.ContainsFunc(r.Findings, func(g Finding) bool { return g.Kind == f.Kind && g.Summary() == f.Summary() }) {
			r.Findings = append(r.Findings, f)
		}
	}
	slices.SortStableFunc(r.Findings, func(f, g Finding) int { return f.Compare(g.Location) })
}
