// Package rules executes instructions on abstract states: the paper's evaluation and refinement rules.
//
// A Machine (machine.go) takes a Path (path.go) from one event to the next. A rule is written as if the state
// were concrete. When it needs to know whether a condition holds, it calls decide. If both answers are possible
// the path forks: the rule goes on with one, and a copy with the other is left in Machine.Forks, to execute the
// same instruction again. So a rule changes nothing before its last decision, other than in ways that keep the
// state's meaning.
//
// Every rule keeps one promise. If a concrete state is represented before an instruction, then either its
// successor is represented by the path or by a fork, or a fault is reported. Where a rule cannot tell a result,
// it gives an arbitrary value: a new variable that a real run need not be able to give every value. That is
// enough for a proof. A counterexample must not depend on one, so a path that does is marked Inexact.
//
//	numbers     arithmetic.go, bits.go, float.go, compare.go
//	pointers    address.go
//	memory      memory.go checks an access; read.go, table.go, write.go and bytes.go carry it out
//	lifetimes   allocate.go, leak.go
//	calls       call.go
//	contracts   ask.go
//
// bucket.go and sentinel.go add precision for hash tables, and for scans that stop at a sentinel.
package rules
