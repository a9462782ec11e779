package prover

import (
	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/contract"
)

// entry is the question whether one function that others may call is memory safe and free of
// division by zero, with all that it calls.
type entry struct {
	function *llvm.Function     // as it was written
	given    *contract.Contract // the user's, which it assumes; or nil

	// These are the answers so far.
	safeUnder *contract.Contract     // the given one, or else one that has been inferred; it may require nothing
	callees   []*contract.Contract   // what that proof also takes for granted of functions without a body
	provisos  []string               // and what else it does, which no contract can say
	overrun   *report.Counterexample // a run that meets the given contract, and is not safe
	remedy    []*contract.Contract   // those of functions without a body under which it would be safe
	obstacle  string                 // what is in the way of a proof
}
