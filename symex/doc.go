// Package symex builds the symbolic execution graph of Emrich, Hensel and Giesl, "AProVE: Modular Termination
// Analysis of Memory-Manipulating C Programs".
//
// The graph is a finite picture of all runs of a program. Its nodes are abstract states (package state), and it
// keeps only those that others are generalised to (graph.go). An edge stands for a whole path of the paper's
// evaluation, refinement and intersection edges, which package rules executes, and for the generalisation edge
// at its end.
//
// Build follows all paths (build.go, queue.go). It explores each function once for each new entry state, and
// the graph of a function for one entry state is called a context (call.go). The states that meet at the head
// of a loop are merged until nothing new arrives (place.go). A Precision says how many of them stay apart
// (precision.go, cases.go), and thresholds.go suggests where their bounds may settle.
//
// A finished graph shows memory safety if it has no fault. Its cycles become transition systems (system.go),
// and if those terminate, so does the program. Check confirms the graph (check.go), and dot.go draws it.
//
// Package exact runs the same rules without merging, to find counterexamples, and package drive finds runs of
// libraries that have no main. Package cost bounds the length of runs, and package represent tests a graph
// against real ones.
package symex
