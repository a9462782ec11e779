// Package concolic runs a function on concrete inputs that it makes as it meets them, and notes on a
// tape how other inputs would turn the run elsewhere.
//
// A Machine (machine.go) executes the program as written, on the values of value.go and the objects of
// memory.go. Each thing that comes from outside has a name that holds from run to run (source.go). The
// first read of a pointer makes a fresh block, whose contents are inputs in turn (lazy.go), after
// Khurshid, Păsăreanu and Visser, "Generalized Symbolic Execution for Model Checking and Testing"
// (TACAS 2003). Functions without a body are in stub.go.
//
// A Course (course.go) tells how far each block is from the cycle in question. The machine watches the
// rounds of that cycle (watch.go), and offers the turns that the run did not take (turn.go). world.go
// writes a run's inputs down for package interp, which has the last word: nothing here is trusted.
package concolic
