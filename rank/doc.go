// Package rank proves that integer transition systems (system.go) terminate.
//
// A problem is a strongly connected set of transitions, with the transitions that enter it
// (problem.go). A step turns a problem into a simpler one, which terminates only if the first does.
// A proof is a tree of steps whose leaves have no cycle. Prove searches for one (prove.go), and
// Check replays it and verifies each step (check.go).
//
// There are four kinds of step:
//
//	ranking     a function that never increases removes or restricts transitions (ranking.go)
//	cases       a transition is split by a condition (cases.go)
//	chaining    transitions are composed (chain.go)
//	refinement  locations are split by what is known there (refine.go)
//
// Ranking functions are guessed from the guards (guess.go) or found by linear programming
// (farkas.go). Package recur proves the opposite: that a cycle repeats for ever. Package bound
// says how long a run can be, with the help of variant.go, and package ari reads and writes systems.
package rank
