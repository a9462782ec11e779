// Package prover drives the stages of the analysis, and turns what they find into a report.
//
// # Questions, attempts and the ledger
//
// A cycle is a loop or a recursion. The unit of work is a question (question.go): does this cycle end?
// Two more are asked of the whole program: are its accesses valid, and is the rest of its behaviour
// defined? In a library, which is a program without main, those two are also asked of each entry, that
// is of each function that other files may call (entry.go, entries.go).
//
// An attempt is one way to answer some questions, and works only on those that are still open. The
// plan (plan.go) lists the attempts from the cheapest to the dearest. Whatever one of them shows goes
// into the ledger (ledger.go) and stays there, so a report can be made at any moment. Take:
//
//	for (i = 0; i < n; i++) a[i] = 0;
//	while (!ready()) ;
//
// A first attempt proves that the for loop ends, from i and n alone. A graph of the whole program then
// shows that a[i] is valid. A search finds that the while loop ends only when ready lets it. None of
// the three needs the results of the others, and the report has them all.
//
// The ledger takes a ranking function or a graph only after its checker has confirmed it, and an endless
// or unsafe run only from the packages that confirm theirs. So the order of the attempts and their
// budgets decide how much is found, and never whether it is true. Budgets are in steps (budget.go),
// so the report depends on neither load nor cores.
//
// # The attempts
//
// Most attempts at one cycle use an outline: a tiny program without memory or calls that has all runs
// of the cycle (package outline). Their settings are in parts.go.
//
//	outlined        ranks the outline of a cycle (outlined.go, judge.go)
//	conditional     does so under conditions, which the report shows (conditional.go, condition.go)
//	visited         visits every state of a small state machine (visited.go)
//	floatCounters   proves the loops that count in floating point (floats.go)
//	counted         bounds the rounds of a cycle, which byBounds takes for a proof (counted.go)
//	alone           builds the graph of one function, with its memory (alone.go)
//	waits, refills  look for the runs in which a loop waits for the outside world (driven.go)
//	hangs           looks for arguments on which a cycle never ends (driven.go)
//	noWayOut        shows that a loop without an exit is entered, and that nothing in it fails (closed.go)
//	obstacles       names what is in the way of each cycle that stays open (outlined.go)
//
// These look at the whole program. The wrappers in worth.go, idioms.go and arrays.go leave out a dear
// graph where it is unlikely to help.
//
//	whole           builds a graph, beside a search for a counterexample (whole.go, graph.go, ranker.go)
//	blind           runs a program whose course depends on no input (blind.go)
//	direct          ranks the user's transition system as it is (system.go)
//	wandering       follows such a system until the same numbers come back (wander.go)
//
// These are about contracts. Most of them run a trial (trial.go) on a driver, which is code that makes
// every state that a contract allows, and calls the function.
//
//	audited         shows an entry safe from its outlines, and infers its contract (audited.go)
//	underContracts  proves an entry from the contract that the user has given (enacted.go)
//	checkedCalls    holds calls and bodies against their contracts (checked.go)
//	guessed         finds a contract for a small entry (guessed.go)
//	byCallees       finds contracts of functions without a body that settle an entry (settled.go)
//	invariants      finds the shared predicates that a function keeps (kept.go)
//	checkedClaims   holds loops against their loopbound pragmas (claimed.go)
//
// # The rest
//
// Overflows and leaks each get an analysis of their own, on a copy of the program (overflow.go,
// leak.go). The bounds on whole runs follow the last attempt (complexity.go). report.go puts the ledger
// into the user's terms, with finding.go for cycles, faults.go for faults, functions.go for entries,
// and counterexample.go and shown.go for runs.
package prover
