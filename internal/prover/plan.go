package prover

import (
	"slices"

	"halts/llvm/outline"
	"halts/llvm/shrink"
	"halts/rank"
	"halts/symex"
)

// The sizes of programs, in instructions after shrinking.
const (
	// From here on, a graph of the whole program is no longer cheaper than work on its parts.
	largeProgram = 200
	// From here on, the graph of a library hardly ever answers a question that its parts leave open.
	largeLibrary = 600
	// From here on, any graph takes so long that a short search goes first.
	hugeProgram = 20_000
	// Up to here, with its callees and as it was written, an entry gets guesses that nobody has asked for.
	smallEntry = 500
)

// The budgets, in steps of about 300 ns.
const (
	// One outline. Nearly all that are proved need less than a tenth of the first.
	outlineSteps, deepOutlineSteps = 25_000, 80_000
	// The promises for one output of a function, without limits and with them.
	promiseSteps, limitSteps = 60_000, 400_000
	// One outline of an audit, and all for one entry.
	claimSteps, auditSteps = 80_000, 400_000
	// All outlines of one question in one attempt. A search for conditions makes dozens.
	questionSteps = 500_000
	// The search for a run that passes a loop's claimed bound.
	claimSearchSteps = 2_000_000
	// The visit to all states of such an outline.
	exploreSteps = 60_000
	// One outline that counts, and all for one cycle.
	countSteps, countingSteps = 80_000, 800_000
	// One search for a run from a function.
	driveSteps = 50_000
	// The second such search for all questions that are left, in a library and from a single entry.
	sharedDriveSteps, singleDriveSteps = 1_000_000, 8_000_000
	// A graph that keeps facts about products.
	productSteps = 400_000
	// A run of a program whose course depends on no input: before the graphs that split states, and after the first of them.
	blindSteps, longBlindSteps = 150_000, 25_000_000
	// The first try at each way to split the states of a small program.
	shortSteps = 150_000
	// One attempt at the bounds of --complexity, for the graph and again for rank.
	boundSteps = 1_500_000
	// The first graph of a driver, and all work on one entry under the user's contracts.
	driverSteps, givenSteps = 100_000, 12_000_000
	// The search from a driver, that for a call which breaks a contract, and that which rules out a guess.
	driverSearchSteps, checkSearchSteps, guessSearchSteps = 200_000, 1_000_000, 30_000
	// All guesses at the contract of one entry, at those of a library, and at one that is to be written.
	guessSteps, sharedGuessSteps, writeSteps = 400_000, 4_000_000, 12_000_000
)

// How far an outline looks into callees: not at all, or into helpers.
var (
	noCallees = outline.Inlining{}
	helpers   = outline.Inlining{Callee: 150, Total: 1500}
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
	return symex.Precision{Identities: true, Thorough: true, KeepEnds: by == symex.ByRoute || by == symex.ByConstants, Paths: 32, Shapes: 24, Octagon: 8, Split: by, Cases: cases, Contexts: max(cases, 4), Returns: max(cases, 4)}
}

var (
	quickOutline = outlining{method{symex.Precision{Paths: 16, Shapes: 1}, rank.Quick, outlineSteps}, 600}
	promising    = method{symex.Precision{Identities: true, Paths: 24, Shapes: 1, Octagon: 6}, rank.Quick, promiseSteps}
	limiting     = method{symex.Precision{Identities: true, Paths: 96, Shapes: 1, Octagon: 6, Split: symex.ByRound, Cases: 2}, rank.Quick, limitSteps}
	deepOutline  = outlining{method{symex.Precision{Thorough: true, Paths: 24, Shapes: 1, Octagon: 6, Split: symex.ByRound, Cases: 2}, rank.Thorough, deepOutlineSteps}, 200}

	counting  = outlining{method{symex.Precision{Identities: true, Paths: 24, Shapes: 1, Octagon: 6, Split: symex.ByRound, Cases: 2}, rank.Quick, countSteps}, 800}
	widening  = outlining{method{symex.Precision{Thorough: true, Paths: 24, Shapes: 1}, rank.Quick, countSteps}, 200}
	unrolling = outlining{method{symex.Precision{Paths: 24, Shapes: 1, Octagon: 4, Split: symex.ByCount, Cases: 70}, rank.Quick, 2 * countSteps}, 120}

	countsAlone = []outline.Plan{
		{Keep: outline.Exits, OwnTests: true, Flat: true},
		{Keep: outline.Exits, Flat: true},
		{Keep: outline.Simple, Accesses: true},
		{Keep: outline.Related, Promises: true}}
	ownTestsInContext = outline.Plan{Keep: outline.Exits, OwnTests: true, Wide: true}
	countsInContext   = []outline.Plan{
		{Keep: outline.Enclosing, OwnTests: true, Wide: true},
		{Keep: outline.Enclosing, Wide: true, Accesses: true},
		{Keep: outline.Related, Wide: true, Accesses: true}}

	// These look at a cycle by itself, then with its callees, with the code before it, and in its callers.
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

	onConditions = conditional{name: "conditions", inlining: helpers, outlining: quickOutline, plans: []outline.Plan{
		{Keep: outline.OneExit},
		{Keep: outline.Exits, Promises: true},
		{Keep: outline.Simple, Promises: true},
		{Keep: outline.Related, Accesses: true, Flat: true}}}

	onConditionsInDepth = conditional{name: "deep conditions", inlining: outline.Accessors, outlining: outlining{deepOutline.method, 48}, plans: []outline.Plan{
		{Keep: outline.OneExit, Flat: true}}}

	withMemory = alone{"functions alone", shrink.Isolation{Callees: 60, Memory: true},
		method{symex.Precision{Identities: true, Paths: 4, Shapes: 4}, rank.Quick, 60_000}}
	withMemoryInDepth = alone{"functions alone, by round", shrink.Isolation{Callees: 400, Memory: true, Conditions: true},
		method{split(symex.ByRound, 2), rank.Thorough, 300_000}}
)

// stretching is the method that keeps facts about ranges of arrays, and follows cursors that point at links.
var stretching = method{symex.Precision{Identities: true, Thorough: true, Stretches: true, Cursors: true, Paths: 32, Shapes: 8, Octagon: 12, Contexts: 4, Returns: 4}, rank.Thorough, 2 * shortSteps}

// The methods for scans that only a sentinel stops, for hash tables, and for lists whose nodes own other blocks.
var (
	scanning = method{symex.Precision{Thorough: true, Sentinels: true, Paths: 32, Shapes: 8, Octagon: 12, Split: symex.ByNest, Cases: 4, Contexts: 1, Returns: 1}, rank.Thorough, 1_200_000}
	hashing  = method{symex.Precision{Identities: true, Thorough: true, Buckets: true, Owners: true, Paths: 32, Shapes: 48, Octagon: 6, Contexts: 4, Returns: 4}, rank.Thorough, 4 * shortSteps}
	owning   = method{symex.Precision{Identities: true, Thorough: true, Owners: true, Paths: 32, Shapes: 48, Octagon: 6, Contexts: 4, Returns: 4}, rank.Thorough, 2 * shortSteps}
)

// driverMethods are the graphs of a driver, or of a program with checks of contracts.
var driverMethods = []method{
	{symex.Precision{Identities: true, Paths: 16, Shapes: 12, Shear: true, Contexts: 4, Returns: 2}, rank.Quick, driverSteps},
	{split(symex.ByRound, 2), rank.Thorough, 2 * driverSteps},
	{split(symex.ByRoute, 8), rank.Thorough, 5 * driverSteps},
	{split(symex.ByConstants, 48), rank.Thorough, 10 * driverSteps},
}

// planWithContracts puts the given contracts early, since they may settle everything, and guesses late.
func (a *analysis) planWithContracts() []attempt {
	plan := a.plan()
	early := max(slices.IndexFunc(plan, func(t attempt) bool { _, is := t.(audited); return is }), 0) + 1
	switch {
	case a.world.Library && a.WritesContracts:
		plan = slices.Insert(plan, early, attempt(guessed{}))
		plan = append(plan, byCallees{}, invariants{})
	case a.world.Library && !a.PartsOnly:
		plan = append(plan, guessed{}, byCallees{})
	}
	plan = slices.Insert(plan, early, attempt(underContracts{}), attempt(checkedCalls{}))
	return append(slices.Insert(plan, 1, attempt(counted{}), attempt(checkedClaims{})), counted{onConditions: true})
}

// plan returns the attempts for the program, in order.
func (a *analysis) plan() []attempt {
	quick := a.quick()
	switch {
	case a.System != nil:
		return slices.Concat([]attempt{direct{"ranking of the system", rank.Quick, 20_000 + 300*a.size}, quick,
			direct{"thorough ranking of the system", rank.Thorough, 2_000_000}, wandering{}}, a.deep(), []attempt{obstacles{}})
	case a.world.Library:
		return a.libraryPlan()
	}
	if a.size < largeProgram && (a.Steps == 0 || !a.GraphOnly) { // tests take small programs the other way too
		return slices.Concat([]attempt{byItself, floatCounters{}, quick, waits{}}, a.deep(), []attempt{withPromises, withCallees, inDepth, byBounds{}, hangs{}, obstacles{}})
	}
	plan := []attempt{byItself, floatCounters{}, a.coarse(), withPromises, withCallees, withMemory, quick, inDepth, inCallers, byBounds{}, waits{}, hangs{}, obstacles{}, onConditions}
	if a.size >= hugeProgram {
		return slices.Concat([]attempt{whole{name: "first", searchSteps: 3 * a.size}}, plan, a.deep())
	}
	return slices.Concat(plan, []attempt{withMemoryInDepth}, a.deep())
}

// libraryPlan has cheap attempts at all questions before dear ones at any. Real code always has
// something that stays open, so only a small library gets those at the whole program.
func (a *analysis) libraryPlan() []attempt {
	plan := []attempt{byItself, floatCounters{}, audited{}, waits{}, withPromises, withCallees, inCallers, withLimits, byBounds{}, obstacles{}, onConditions, inDepth, onConditionsInDepth, hangs{}, refills{}}
	if a.PartsOnly {
		return plan
	}
	shared := int64(sharedDriveSteps)
	if len(a.world.Entries) == 1 {
		shared = singleDriveSteps
	}
	last := []attempt{waits{shared / 4}, hangs{shared}}
	if a.size >= largeLibrary {
		return slices.Concat(plan, []attempt{forVerdicts{a.coarse()}, forVerdicts{a.quick()}}, last)
	}
	return slices.Concat(plan, []attempt{withMemory, a.quick()}, last, a.deep())
}

// coarse is for shrink's coarse program, which keeps only the conditions that leave loops or guard accesses.
func (a *analysis) coarse() whole {
	return whole{name: "coarse", variant: (*shrink.Program).Coarse, method: method{symex.Precision{Paths: 4, Shapes: 4}, rank.Quick, 200_000 + 300*a.size}, searchSteps: 50_000 + 20*a.size}
}

// quick is the cheapest graph of the whole program: one state for each shape of memory at a loop.
func (a *analysis) quick() whole {
	w := whole{name: "quick", method: method{symex.Precision{Identities: true, Paths: 16, Shapes: 8}, rank.Quick, 300_000 + 600*a.size}, searchSteps: 40_000 + 100*a.size}
	if a.size >= largeProgram {
		w.Paths, w.parallel = 4, true
	}
	return w
}

// onProducts returns the graphs that keep facts about products. They cost nothing in a program without any.
func (a *analysis) onProducts() []attempt {
	m := method{symex.Precision{Identities: true, Paths: 16, Shapes: 8}, rank.Quick, productSteps}
	return []attempt{
		lastResort{whole{name: "reduced", variant: (*shrink.Program).Reduced, method: method{split(symex.ByRound, 2), rank.Thorough, productSteps}}},
		lastResort{whole{name: "linearised", variant: (*shrink.Program).Linearised, method: m}},
		lastResort{whole{name: "reminded", variant: (*shrink.Program).Reminded, method: m}},
	}
}

// deep returns the graphs that split the states at loops. Which split a program needs cannot be
// told, so in a small one each gets a short try before any gets a long one.
func (a *analysis) deep() (plan []attempt) {
	plan = append([]attempt{blind{blindSteps}}, a.onProducts()...)
	long := []whole{
		{name: "by round", method: method{split(symex.ByRound, 2), rank.Thorough, 1_500_000}, searchSteps: 1_000_000},
		{name: "by route", method: method{split(symex.ByRoute, 8), rank.Thorough, 2_000_000}, searchSteps: 4_000_000},
		{name: "by flags", method: method{split(symex.ByFlags, 24), rank.Thorough, 3_000_000}},
		{name: "by constants", method: method{split(symex.ByConstants, 48), rank.Thorough, 5_000_000}, searchSteps: 12_000_000},
	}
	for _, w := range long {
		if a.size < largeProgram && (a.Steps == 0 || a.Steps > shortSteps) {
			plan = append(plan, whole{name: w.name + " (short)", method: method{w.Precision, rank.Thorough, shortSteps}})
		}
	}
	arrays := len(plan)
	if a.size >= largeProgram {
		arrays++
	}
	for i, w := range long {
		if w.parallel = true; i == 0 && !a.world.Library {
			plan = append(plan, unlessRefuted{w})
		} else {
			plan = append(plan, lastResort{w})
		}
	}
	idioms := []attempt{
		ifLost{onlyIf{hasTable, whole{name: "buckets", method: hashing}}},
		ifLost{overOwners{whole{name: "owners", method: owning}}},
		onlyIf{hasInnerScan, whole{name: "sentinels", method: scanning}},
	}
	if a.size < largeProgram {
		plan = slices.Insert(plan, arrays, idioms...)
	} else { // they seldom settle a large one, and must not hold up what does
		plan = append(plan, idioms...)
	}
	return slices.Insert(plan, arrays, attempt(overArrays{whole{name: "stretches", method: stretching}}), attempt(blind{longBlindSteps}))
}

// unlessRefuted is an attempt that is not worth its time once the user has an endless run to mend.
type unlessRefuted struct{ whole }

func (u unlessRefuted) run(a *analysis) error {
	if a.any(a.isRefuted) && (a.safe || a.failure != nil) {
		return nil
	}
	return u.whole.run(a)
}

// lastResort is not worth its time once there is a memory error either. In a library it hardly ever
// helps with a question, unless that is about numbers alone. Nor does a graph that is cut short.
type lastResort struct{ whole }

func (l lastResort) run(a *analysis) error {
	if a.failure != nil || a.size >= hugeProgram && a.meetsUnmodelled() || a.world.Library && !a.lacksOnlyFaults() && (!a.any(a.isUnanswered) || a.takesPointers()) {
		return nil
	}
	return unlessRefuted(l).run(a)
}

// forVerdicts is an attempt that is made only if the verdict on the whole program waits for it.
type forVerdicts struct{ whole }

func (f forVerdicts) run(a *analysis) error {
	if a.safe && !a.lacksOnlyFaults() || a.hasGraph && a.needsPreconditions() {
		return nil
	}
	return f.whole.run(a)
}
