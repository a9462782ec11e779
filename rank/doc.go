// Package rank proves that integer transition systems (system.go) terminate.
//
// A problem is a strongly connected set of transitions, with the transitions that enter it (problem.go). A step
// turns a problem into a simpler one, such that the first terminates if the simpler one does. A proof is a tree
// of steps whose leaves have no cycle. Prove searches for one (prove.go), Check replays it and verifies each
// step (check.go), and Explain puts it into words (explain.go, describe.go).
//
// There are six kinds of step:
//
//	ranking      a function that never increases removes or restricts transitions (ranking.go)
//	cases        a transition is split by a condition (cases.go)
//	chaining     transitions are composed (chain.go)
//	refinement   locations are split by what is known there (refine.go)
//	last rounds  transitions that none can follow are removed (last.go)
//	outgrowing   the closed forms of a loop's variables show that a test fails in the end (closed.go)
//
// A technique is a function that proposes steps, and it need not be right, since only the steps are checked.
// Ranking functions are guessed from the guards (guess.go) or found by linear programming (farkas.go). A new
// technique goes into one of the two lists in prove.go.
//
// Package recur proves the opposite: that a cycle repeats for ever. Package bound says how long a run can be,
// with the help of variant.go, and package ari reads and writes systems.
package rank
