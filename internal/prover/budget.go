package prover

// The sizes of programs, in instructions after shrinking.
const (
	// From here on, a graph of the whole program is no longer cheaper than work on its parts.
	largeProgram = 200
	// From here on, the graphs for idioms such as hash tables seldom settle a program, and must not hold up what does.
	largeForIdioms = 400
	// From here on, the graph of a library hardly ever answers a question that its parts leave open.
	largeLibrary = 600
	// From here on, any graph takes so long that a short search goes first.
	hugeProgram = 20_000
	// Up to here, with its callees and as it was written, an entry gets guesses that nobody has asked for.
	smallEntry = 500
)

// All work is paid for in steps of about 300 ns, and none in time. So an answer depends on neither the
// load nor the speed of the machine. The graphs of a whole program get more steps the larger it is (plan.go).

// The budgets for outlines.
const (
	// One outline. Nearly all that are proved need less than a tenth of the first.
	outlineSteps, deepOutlineSteps = 25_000, 80_000
	// All outlines of one question in one attempt. A search for conditions makes dozens.
	questionSteps = 500_000
	// The promises for one output of a function, without limits and with them.
	promiseSteps, limitSteps = 60_000, 400_000
	// One outline of an audit, and all for one entry.
	claimSteps, auditSteps = 80_000, 400_000
	// One outline that counts, and all for one cycle.
	countSteps, countingSteps = 80_000, 800_000
	// The visit to all states of such an outline, and to those of a state machine.
	exploreSteps, visitSteps = 180_000, 2_000_000
	// The formulas for the rounds of one outline.
	steadySteps = 400_000
)

// The budgets for runs.
const (
	// One search for a run from a function.
	driveSteps = 50_000
	// The second such search for all questions that are left, in a library and from a single entry.
	sharedDriveSteps, singleDriveSteps = 1_000_000, 8_000_000
	// A run of a program whose course depends on no input: before the graphs that split states, after the outlines
	// of a large program, and after the first of those graphs.
	blindSteps, middleBlindSteps, longBlindSteps = 150_000, 2_000_000, 25_000_000
	// The search for a run that passes the bound of a loopbound pragma.
	claimSearchSteps = 2_000_000
)

// The budgets for graphs.
const (
	// The first try at each way to split the states of a small program.
	shortSteps = 150_000
	// A graph that keeps facts about products.
	productSteps = 400_000
	// One attempt at the bounds of --complexity, for the graph and again for rank.
	boundSteps = 1_500_000
)

// The budgets for contracts.
const (
	// The first graph of a driver, and all work on one entry under the user's contracts.
	driverSteps, givenSteps = 100_000, 12_000_000
	// The search from a driver, that for a call which breaks a contract, and that which rules out a guess.
	driverSearchSteps, checkSearchSteps, guessSearchSteps = 200_000, 1_000_000, 30_000
	// All guesses at the contract of one entry, at those of a library, and at one that is to be written.
	guessSteps, sharedGuessSteps, writeSteps = 400_000, 4_000_000, 12_000_000
)
