package prover

import (
	"halts/rank"
	"halts/symex"
)

// method is how to build a graph and rank its cycles.
type method struct {
	symex.Precision
	effort rank.Effort
	steps  int64 // for the graph; ranking gets as many again
}

// outlining is the method for outlines of up to so many instructions. Larger ones are hardly ever proved.
type outlining struct {
	method
	largest int
}

// split returns a thorough precision that keeps so many cases apart.
func split(by symex.Split, cases int) symex.Precision {
	return symex.Precision{
		Identities: true, Thorough: true, KeepEnds: by == symex.ByRoute || by == symex.ByConstants,
		Paths: 32, Shapes: 24, Octagon: 8, Split: by, Cases: cases, Contexts: max(cases, 4), Returns: max(cases, 4),
	}
}

// The methods for outlines: to rank a cycle, and to prove claims without limits and with them.
var (
	quickOutline = outlining{method{symex.Precision{Paths: 16, Shapes: 1}, rank.Quick, outlineSteps}, 600}
	promising    = method{symex.Precision{Identities: true, Paths: 24, Shapes: 1, Octagon: 6}, rank.Quick, promiseSteps}
	limiting     = method{
		symex.Precision{Identities: true, Paths: 96, Shapes: 1, Octagon: 6, Split: symex.ByRound, Cases: 2},
		rank.Quick, limitSteps}
	deepOutline = outlining{method{
		symex.Precision{Thorough: true, Paths: 24, Shapes: 1, Octagon: 6, Split: symex.ByRound, Cases: 2},
		rank.Thorough, deepOutlineSteps}, 200}
)

// The methods for outlines that count: with the first round apart, with thresholds, and with every round apart.
var (
	counting = outlining{method{
		symex.Precision{Identities: true, Paths: 24, Shapes: 1, Octagon: 6, Split: symex.ByRound, Cases: 2},
		rank.Quick, countSteps}, 800}
	widening  = outlining{method{symex.Precision{Thorough: true, Paths: 24, Shapes: 1}, rank.Quick, countSteps}, 200}
	unrolling = outlining{method{
		symex.Precision{Paths: 24, Shapes: 1, Octagon: 4, Split: symex.ByCount, Cases: 70},
		rank.Quick, 2 * countSteps}, 120}
)

// stretching is the method that keeps facts about ranges of arrays, and follows cursors that point at links.
var stretching = method{
	symex.Precision{
		Identities: true, Thorough: true, Stretches: true, Cursors: true,
		Paths: 32, Shapes: 8, Octagon: 12, Contexts: 4, Returns: 4},
	rank.Thorough, 2 * shortSteps}

// tilted returns m with facts that relate each element of an array to its index.
func (m method) tilted() method {
	m.Slopes, m.Octagon, m.steps = true, m.Octagon+4, 3*m.steps
	return m
}

// The methods for scans that only a sentinel stops, for hash tables, and for lists whose nodes own other blocks.
var (
	scanning = method{
		symex.Precision{
			Thorough: true, Sentinels: true,
			Paths: 32, Shapes: 8, Octagon: 12, Split: symex.ByNest, Cases: 4, Contexts: 1, Returns: 1},
		rank.Thorough, 1_200_000}
	hashing = method{
		symex.Precision{
			Identities: true, Thorough: true, Buckets: true, Owners: true,
			Paths: 32, Shapes: 48, Octagon: 6, Contexts: 4, Returns: 4},
		rank.Thorough, 4 * shortSteps}
	owning = method{
		symex.Precision{
			Identities: true, Thorough: true, Owners: true,
			Paths: 32, Shapes: 48, Octagon: 6, Contexts: 4, Returns: 4},
		rank.Thorough, 2 * shortSteps}
)

// driverMethods are the graphs of a driver, or of a program with checks of contracts.
var driverMethods = []method{
	{symex.Precision{Identities: true, Paths: 16, Shapes: 12, Shear: true, Contexts: 4, Returns: 2}, rank.Quick, driverSteps},
	{split(symex.ByRound, 2), rank.Thorough, 2 * driverSteps},
	{split(symex.ByRoute, 8), rank.Thorough, 5 * driverSteps},
	{split(symex.ByConstants, 48), rank.Thorough, 10 * driverSteps},
}
