package prover

import (
	"fmt"
	"slices"
	"time"

	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/contract"
)

// entry is the question whether one function that others may call is memory safe and free of
// division by zero, with all that it calls.
//
// A proviso is a condition of its proof that no contract can say, such as one about a static variable, which no
// caller can name. The report shows it, but the user cannot accept it, so it keeps the verdict open.
type entry struct {
	function *llvm.Function     // as it was written
	given    *contract.Contract // the user's, which it assumes; or nil

	// These are the answers so far.
	safeUnder *contract.Contract     // the given one, or else one that has been inferred; it may require nothing
	callees   []*contract.Contract   // what that proof also takes for granted of functions without a body
	provisos  []string               // and what it takes for granted that no contract can say
	overrun   *report.Counterexample // a run that meets the given contract, and is not safe
	remedy    []*contract.Contract   // those of functions without a body under which it would be safe
	isAudited bool                   // the proof is that of an audit, which holds for any contract that includes its own
	obstacle  string                 // what is in the way of a proof
}

// tellEntries tells a user who follows the progress how many of some entries are safe after an attempt.
func (a *analysis) tellEntries(name string, asked []*entry, start time.Time) {
	if a.Progress != nil && len(asked) > 0 {
		safe := slices.DeleteFunc(slices.Clone(asked), func(e *entry) bool { return e.safeUnder == nil })
		a.Progress(fmt.Sprintf("%s: %d of %d answered in %s", name, len(safe), len(asked), time.Since(start).Round(10*time.Microsecond)))
	}
}
