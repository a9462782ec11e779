package prover

import (
	"slices"

	"halts/llvm/shrink"
	"halts/rank"
	"halts/symex"
)

// A plan is the order of the attempts. No order can make a verdict wrong, since each attempt only adds to
// the ledger. But cheap attempts at all questions come before dear ones at any, so that a time limit costs least.

// The attempts at what the user has asked for with a flag come early, and do nothing without it.
var (
	atBounds    = []attempt{counted{}, checkedClaims{}}
	atContracts = []attempt{underContracts{}, checkedCalls{}} // they may settle everything
)

// plan returns the attempts for the program, in order.
func (a *analysis) plan() []attempt {
	var plan []attempt
	switch {
	case a.System != nil:
		plan = a.systemPlan()
	case a.world.Library:
		plan = a.libraryPlan()
	case a.size < largeProgram && (a.Steps == 0 || !a.GraphOnly): // tests take small programs the other way too
		plan = a.smallPlan()
	default:
		plan = a.largePlan()
	}
	return append(plan, noWayOut{isLast: true}, counted{onConditions: true}, obstacles{})
}

// systemPlan tries a transition system as it is, and as the program that package its has made of it.
func (a *analysis) systemPlan() []attempt {
	return slices.Concat(
		[]attempt{direct{"ranking of the system", rank.Quick, 20_000 + 300*a.size}},
		atBounds,
		[]attempt{a.quick(), direct{"thorough ranking of the system", rank.Thorough, 2_000_000}, wandering{}},
		a.deep())
}

// smallPlan goes to the graphs of the whole program at once, since those are cheap.
func (a *analysis) smallPlan() []attempt {
	return slices.Concat(
		[]attempt{byItself},
		atBounds,
		atContracts,
		[]attempt{floatCounters{}, a.quick(), waits{}, noWayOut{}},
		a.deep(),
		[]attempt{withPromises, withCallees, inDepth, steadied{}, visited{}, byBounds{}, hangs{}})
}

// largePlan takes turns between the parts of a program and the cheap graphs of all of it.
func (a *analysis) largePlan() []attempt {
	parts := slices.Concat(
		[]attempt{byItself},
		atBounds,
		atContracts,
		[]attempt{floatCounters{}, a.coarse(), withPromises, withCallees, withMemory, a.quick()},
		[]attempt{steadied{}, visited{}, inDepth, inCallers, byBounds{}, blind{middleBlindSteps}},
		[]attempt{waits{}, hangs{}, noWayOut{}, onConditions})
	if a.size >= hugeProgram {
		return slices.Concat([]attempt{whole{name: "first", searchSteps: 3 * a.size}}, parts, a.deep())
	}
	return slices.Concat(parts, []attempt{withMemoryInDepth}, a.deep())
}

// libraryPlan works on the parts. The contracts of small entries are guessed last, unless the user wants them written.
func (a *analysis) libraryPlan() []attempt {
	var early, late []attempt
	switch {
	case a.seeksOverflow:
	case a.WritesContracts:
		early, late = []attempt{guessed{}}, []attempt{byCallees{}, agreement{}, invariants{}}
	case !a.PartsOnly:
		late = []attempt{guessed{}, byCallees{}}
	}
	return slices.Concat(
		[]attempt{byItself},
		atBounds,
		[]attempt{floatCounters{}, audited{}},
		atContracts,
		early,
		[]attempt{waits{}, withPromises, withCallees, inCallers, withLimits, byBounds{}},
		[]attempt{onConditions, hangs{}, inDepth, onConditionsInDepth, noWayOut{}, refills{}},
		a.wholeLibrary(),
		late)
}

// wholeLibrary returns the attempts at all of a library, and the longer searches for runs. Real code
// always has something that stays open, so only a small library gets the dear graphs.
func (a *analysis) wholeLibrary() []attempt {
	if a.PartsOnly {
		return nil
	}
	searches := []attempt{waits{shared: sharedDriveSteps / 4}, hangs{shared: sharedDriveSteps, skipsWaits: true}}
	if len(a.world.Entries) == 1 {
		searches = []attempt{waits{shared: singleDriveSteps / 4}, hangs{shared: singleDriveSteps}}
	}
	if a.size >= largeLibrary {
		return slices.Concat([]attempt{forVerdicts{a.coarse()}, forVerdicts{a.quick()}}, searches)
	}
	return slices.Concat([]attempt{steadied{}, visited{}, withMemory, a.quick()}, searches, a.deep())
}

// coarse is for shrink's coarse program, which keeps only the conditions that leave loops or guard accesses.
func (a *analysis) coarse() whole {
	m := method{symex.Precision{Paths: 4, Shapes: 4}, rank.Quick, 200_000 + 300*a.size}
	return whole{name: "coarse", variant: (*shrink.Program).Coarse, method: m, searchSteps: 50_000 + 20*a.size}
}

// quick is the cheapest graph of the whole program: one state for each shape of memory at a loop.
func (a *analysis) quick() whole {
	m := method{symex.Precision{Identities: true, Paths: 16, Shapes: 8}, rank.Quick, 300_000 + 600*a.size}
	w := whole{name: "quick", method: m, searchSteps: 40_000 + 100*a.size}
	if a.size >= largeProgram {
		w.Paths, w.parallel = 4, true
	}
	return w
}

// onProducts returns the graphs that keep facts about products. They cost nothing in a program without any.
func (a *analysis) onProducts() []attempt {
	m := method{symex.Precision{Identities: true, Paths: 16, Shapes: 8}, rank.Quick, productSteps}
	byRound := method{split(symex.ByRound, 2), rank.Thorough, productSteps}
	return []attempt{
		lastResort{whole{name: "reduced", variant: (*shrink.Program).Reduced, method: byRound}},
		lastResort{whole{name: "linearised", variant: (*shrink.Program).Linearised, method: m}},
		lastResort{whole{name: "reminded", variant: (*shrink.Program).Reminded, method: m}},
	}
}

// splitting are the graphs that split the states at loops, each in its own way.
var splitting = []whole{
	{name: "by round", method: method{split(symex.ByRound, 2), rank.Thorough, 1_500_000}, searchSteps: 1_000_000},
	{name: "by route", method: method{split(symex.ByRoute, 8), rank.Thorough, 2_000_000}, searchSteps: 4_000_000},
	{name: "by flags", method: method{split(symex.ByFlags, 24), rank.Thorough, 3_000_000}},
	{name: "by constants", method: method{split(symex.ByConstants, 48), rank.Thorough, 5_000_000}, searchSteps: 12_000_000},
}

// deep returns the dear attempts at the whole program.
func (a *analysis) deep() []attempt {
	first := append([]attempt{blind{blindSteps}}, a.onProducts()...)
	arrays := []attempt{overArrays{whole{name: "stretches", method: stretching}}, blind{longBlindSteps}}
	idioms := []attempt{
		ifLost{onlyIf{hasTable, whole{name: "buckets", method: hashing}}},
		ifLost{overOwners{whole{name: "owners", method: owning}}},
		onlyIf{hasInnerScan, whole{name: "sentinels", method: scanning}},
		onlyIf{hasIndexWalk, whole{name: "slopes", method: stretching.tilted()}},
	}
	long := a.longSplits()
	if a.size < largeProgram {
		return slices.Concat(first, a.shortSplits(), arrays, idioms, long)
	}
	if a.size < largeForIdioms {
		return slices.Concat(first, arrays[:1], idioms, long[:1], arrays[1:], long[1:])
	}
	return slices.Concat(first, long[:1], arrays, long[1:], idioms)
}

// shortSplits gives each split a short try before any gets a long one, since we cannot tell which a program needs.
func (a *analysis) shortSplits() (plan []attempt) {
	if a.Steps > 0 && a.Steps <= shortSteps {
		return nil
	}
	for _, w := range splitting {
		plan = append(plan, whole{name: w.name + " (short)", method: method{w.Precision, rank.Thorough, shortSteps}})
	}
	return plan
}

// longSplits gives each split its full budget.
func (a *analysis) longSplits() (plan []attempt) {
	for i, w := range splitting {
		w.parallel = true
		if i == 0 && !a.world.Library {
			plan = append(plan, unlessRefuted{w})
		} else {
			plan = append(plan, lastResort{w})
		}
	}
	return plan
}
