// Package exact follows single runs of a program, without merging, to find one that breaks memory or never
// ends. If it follows every run to its end and finds neither, that is a proof too.
//
// Search executes paths symbolically (search.go). At the head of a loop or a recursion it looks back for a
// cycle (visit.go), and tries that for a recurrent set (lasso.go, condition.go). It can skip the rounds of a
// simple loop (accelerate.go). Wander is a search for cycles that take many rounds to close (wander.go). Probe
// runs the interpreter on guessed inputs (probe.go), and RunsBlind on inputs of which nothing is known
// (blind.go).
//
// No counterexample is reported before the interpreter has replayed it (replay.go).
package exact
