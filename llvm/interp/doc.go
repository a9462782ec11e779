// Package interp runs a program on concrete inputs. It replays counterexamples, and is the oracle
// in tests, so it shares no code with the symbolic execution.
//
// Run (run.go) drives a machine (machine.go) whose values are exact integers or pointers that know
// their object (value.go). A value that is not modelled, such as a NaN, is a taint that spreads
// through arithmetic and memory; a run whose course depends on one ends as Inexact. So every other
// outcome holds whatever those values are.
//
// Objects keep their bytes in object.go, and memory.go checks each access. Calls are in call.go, the
// world before the run in start.go and usage.go, and the search for a state that comes back in
// repeat.go and snapshot.go. A library runs in a World (world.go), where lasso.go checks that a run
// goes round for ever although some of its state changes.
package interp
