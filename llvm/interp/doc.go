// Package interp runs a program on concrete inputs. It replays counterexamples, and is the oracle in tests,
// so it shares no code with the symbolic execution.
//
// Run (run.go) drives a machine (machine.go) whose values are exact integers or pointers that know their
// object (value.go, address.go). A value that is not modelled, such as a NaN, is tainted: it stands for any
// value, and so does all that is computed from it. A run whose course depends on one ends as Inexact. So
// every other outcome holds whatever those values are. A blind run taints all its inputs, and so stands for
// every run if it comes to an end.
//
// An object has escaped once code without a body may know its address. A call of such code taints the
// contents of all escaped objects.
//
//	object.go, memory.go      keep the bytes of objects, and check each access
//	call.go, choose.go        make calls, and take the values that come from outside
//	start.go, usage.go        set up the state before the run
//	repeat.go, snapshot.go    look for a state that comes back
//	world.go, lasso.go        run a library without a driver, and check a loop that goes on although its state changes
//	leap.go                   skips the rounds of a counting loop
//	leak.go                   finds lost heap blocks
//	ask.go, capture.go        serve the code that contracts have become
//	view.go, trace.go         show a run to others
package interp
