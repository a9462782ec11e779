package report

import (
	"cmp"
	"fmt"
	"strings"
)

// Complexity bounds the loop iterations and recursive calls of a run, all together.
type Complexity struct {
	Bound
	Entries []EntryBound `json:"entries"`
}

// Bound is a polynomial in the inputs of an entry function.
type Bound struct {
	Bound  string `json:"bound"`
	Degree *int   `json:"degree"` // nil if none was found
	// Logs, if not 0, says that so many factors log n can take the place of one factor n.
	Logs int `json:"logarithms,omitempty"`
}

// NoBound says that no polynomial was found.
var NoBound = Bound{Bound: "unknown"}

// EntryBound is the bound for one call of an entry function, and its parts.
type EntryBound struct {
	Location
	Function string `json:"function"`
	Bound
	Cycles []CycleBound `json:"cycles"`
}

// CycleBound is the bound for one loop or recursive function, over the whole call of an entry.
type CycleBound struct {
	Kind Kind `json:"kind"`
	Location
	Function string `json:"function"`
	Bound
}

// Describe says how many of something the bound allows, and its order in n, the size of the largest input.
func (b Bound) Describe(what string) string {
	if b.Degree == nil {
		return "no polynomial bound found"
	}
	order := strings.TrimSpace(power("n", *b.Degree-min(b.Logs, 1), "") + " " + power("log", b.Logs, " n"))
	return fmt.Sprintf("at most %s %s, O(%s)", b.Bound, what, cmp.Or(order, "1"))
}

func power(base string, exponent int, argument string) string {
	switch exponent {
	case 0:
		return ""
	case 1:
		return base + argument
	}
	return fmt.Sprint(base, "^", exponent, argument)
}
