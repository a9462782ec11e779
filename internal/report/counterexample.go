package report

import (
	"cmp"
	"slices"
	"strings"

	"halts/llvm"
)

// Counterexample is a run that breaks memory or never ends.
type Counterexample struct {
	Location             // of the error, or of the loop or function that repeats
	Entry     string     `json:"entry"`
	Arguments []Argument `json:"arguments,omitempty"` // of the entry, if the search has made them
	Inputs    []Input    `json:"inputs"`              // in order, up to there
	Repeated  []Input    `json:"repeated_inputs"`     // those of one round
	Varies    bool       `json:"varies,omitempty"`    // later rounds need other inputs than the first
	Condition string     `json:"condition,omitempty"` // under which it repeats
	Overflows bool       `json:"overflows,omitempty"` // signed arithmetic leaves its range
	Path      []Location `json:"path"`                // the last branches
	Steps     []Step     `json:"steps"`               // the first inputs and the last branches, in order

	Invariant string `json:"-"` // as much of Condition as C can say
	// Driver, if the search has made the arguments, returns a C program that makes the run with the source files.
	Driver func(sources []string) string `json:"-"`

	isQuoted bool // the steps have their source text
}

// call says how the run begins, or is "" if the search has made no arguments.
func (c *Counterexample) call() string {
	if len(c.Arguments) == 0 {
		return ""
	}
	if !slices.ContainsFunc(c.Arguments, func(a Argument) bool { return !a.Global }) {
		return c.Entry + " starts with " + c.arguments()
	}
	return c.Entry + " is called with " + c.arguments()
}

func (c *Counterexample) arguments() string {
	var texts []string
	for _, a := range c.Arguments {
		texts = append(texts, a.Name+" = "+a.Value)
	}
	return strings.Join(texts, ", ")
}

// StepsTo returns the whole run as steps, from the call of its entry to the finding that it shows.
func (c *Counterexample) StepsTo(f Finding) []Step {
	steps := append(slices.Clip(c.Steps), Step{f.Location, f.Message})
	if call := c.call(); call != "" {
		return append([]Step{{steps[0].Location, call}}, steps...)
	}
	return steps
}

// Argument is an argument of an entry, or a global that it starts with.
type Argument struct {
	Name   string `json:"name"`
	Value  string `json:"value"` // as C
	Global bool   `json:"global,omitempty"`
}

// Step is a moment of a run.
type Step struct {
	Location
	Message string `json:"message"`
}

// Source is where an input comes from.
type Source string

// The sources of inputs.
const (
	FromFunction  Source = "function" // the result of a function without a body
	Uninitialised Source = "uninitialised"
	FromVolatile  Source = "volatile"
	FromArgument  Source = "argument"
	FromGlobal    Source = "global"
	FromMalloc    Source = "allocation" // 1 if it fails
	FromChoice    Source = "choice"     // of a transition system: a value, or a rule of a location, counted from 1
)

// Input is one value that a run takes from outside.
type Input struct {
	Location
	Source Source `json:"source"`
	Name   string `json:"name"`
	Value  string `json:"value"`            // in decimal; it may be too large for a JSON number
	Float  string `json:"float,omitempty"`  // the number, if Value is the bits of a float or a double
	Static bool   `json:"static,omitempty"` // a global that only the program's own code can have set so

	Type       llvm.Type `json:"-"`
	IsVariable bool      `json:"-"` // it is the whole of an uninitialised variable
}

// Describe says what the input is, and its value.
func (in Input) Describe() string {
	switch in.Source {
	case FromFunction:
		return in.Name + "() returns " + in.Number()
	case Uninitialised:
		return "uninitialised " + in.Name + " holds " + in.Number()
	case FromVolatile:
		return "volatile " + in.Name + " reads " + in.Number()
	case FromChoice:
		return "the choice of " + in.Name + " is " + in.Number()
	case FromMalloc:
		if in.Value == "0" {
			return "the allocation succeeds"
		}
		return "the allocation fails"
	}
	return string(in.Source) + " " + in.Name + " is " + in.Number()
}

// Number returns the value as the program sees it.
func (in Input) Number() string { return cmp.Or(in.Float, in.Value) }
