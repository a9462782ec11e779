package prover

import (
	"halts/llvm/outline"
	"halts/llvm/shrink"
	"halts/rank"
	"halts/symex"
)

// This file is the settings of the attempts that look at a part of the program. Each tries its plans from the cheapest on.

// How far an outline looks into callees: not at all, into all, or into helpers.
var (
	noCallees    = outline.Inlining{}
	wholeCallees = outline.Inlining{Callee: 3000, Total: 6000}
	helpers      = outline.Inlining{Callee: 150, Total: 1500}
)

// The plans of the outlines that count: for a state machine, for a cycle by itself, and for one with the code before it.
var (
	stateMachine = outline.Plan{Keep: outline.Related, Flags: true, Wide: true}
	countsAlone  = []outline.Plan{
		{Keep: outline.Exits, OwnTests: true, Flat: true},
		{Keep: outline.Exits, Flat: true},
		{Keep: outline.Simple, Accesses: true},
		{Keep: outline.Related, Promises: true}}
	ownTestsInContext = outline.Plan{Keep: outline.Exits, OwnTests: true, Wide: true}
	countsInContext   = []outline.Plan{
		{Keep: outline.Enclosing, OwnTests: true, Wide: true},
		{Keep: outline.Enclosing, Wide: true, Accesses: true},
		{Keep: outline.Related, Wide: true, Accesses: true}}
)

// manyPaths are the plans of the outlines whose rounds become formulas.
var manyPaths = []outline.Plan{
	{Keep: outline.Exits, Flags: true, Flat: true},
	{Keep: outline.Simple, Flags: true, Flat: true}}

// These attempts look at a cycle by itself, then with its callees, with the code before it, and in its callers.
var (
	byItself = outlined{name: "outlines", inlining: noCallees, outlining: quickOutline, plans: []outline.Plan{
		{Keep: outline.OneExit, Flat: true},
		{Keep: outline.Exits},
		{Keep: outline.OneExit, Accesses: true, Flat: true},
		{Keep: outline.NoExit, Flat: true}}}
	withPromises = outlined{name: "outlines with promises", inlining: outline.Accessors, outlining: quickOutline, plans: []outline.Plan{
		{Keep: outline.Exits, Promises: true},
		{Keep: outline.Related, Promises: true, Accesses: true, Flat: true},
		{Keep: outline.Simple, Promises: true}}}
	withLimits = outlined{name: "outlines with limits", inlining: noCallees, outlining: quickOutline, plans: []outline.Plan{
		{Keep: outline.Related, Promises: true, Limits: true}}}
	withCallees = outlined{name: "outlines with callees", inlining: helpers, outlining: quickOutline, plans: []outline.Plan{
		{Keep: outline.Exits, Flat: true},
		{Keep: outline.NoExit, Flat: true},
		{Keep: outline.Simple},
		{Keep: outline.Simple, Accesses: true, Flat: true},
		{Keep: outline.Simple, Accesses: true},
		{Keep: outline.Related, Accesses: true, Wide: true, Flat: true},
		{Keep: outline.Related, Wide: true}}}
	inDepth = outlined{name: "deep outlines", inlining: helpers, outlining: deepOutline, plans: []outline.Plan{
		{Keep: outline.OneExit, Flat: true},
		{Keep: outline.Exits},
		{Keep: outline.Simple, Accesses: true},
		{Keep: outline.All, Accesses: true, Wide: true, Flat: true}}}
	inCallers = outlined{name: "outlines in callers", inlining: helpers, outlining: quickOutline, callers: 3, plans: []outline.Plan{
		{Keep: outline.Exits, Wide: true, Flat: true},
		{Keep: outline.Related, Accesses: true, Wide: true}}}
)

// These do so under conditions.
var (
	onConditions = conditional{name: "conditions", inlining: helpers, outlining: quickOutline, plans: []outline.Plan{
		{Keep: outline.OneExit},
		{Keep: outline.Exits, Promises: true},
		{Keep: outline.Simple, Promises: true},
		{Keep: outline.Related, Accesses: true, Flat: true}}}

	onConditionsInDepth = conditional{name: "deep conditions", inlining: outline.Accessors, outlining: outlining{deepOutline.method, 48},
		plans: []outline.Plan{{Keep: outline.OneExit, Flat: true}}}
)

// These build the graph of one function, with its memory.
var (
	withMemory = alone{"functions alone", shrink.Isolation{Callees: 60, Memory: true},
		method{symex.Precision{Identities: true, Paths: 4, Shapes: 4}, rank.Quick, 60_000}}
	withMemoryInDepth = alone{"functions alone, by round", shrink.Isolation{Callees: 400, Memory: true, Conditions: true},
		method{split(symex.ByRound, 2), rank.Thorough, 300_000}}
)
