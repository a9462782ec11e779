// Package shrink makes a program as small as it can be for the questions of termination and memory safety,
// and describes the flow of control and data in what is left.
//
// Much of a program has no bearing on those questions. Here the sum has none, and step needs no memory:
//
//	int step = 2;
//	for (i = 0; i < n; i += step)        for (i = 0; i < n; i += 2)
//	    sum += i * i;                        ;
//
// Shrink works on a copy, and repeats its passes (shrink.go) while they find more to do. On the same inputs,
// a run of the result passes the same loops as a run of the original, and ends in the same way. The values
// that main computes and returns are not kept.
//
//	clone.go     copies what the entries reach, and notes what code without a body can see
//	promote.go   takes scalar globals and stack slots out of memory
//	statics.go   finds the limits that a library keeps its own variables within, with follow.go and estimate.go
//	fold.go      puts constants and fixed addresses in the place of registers
//	inline.go    inlines short functions without branches
//	repeat.go    lets a call that repeats an earlier one take its result
//	slice.go     removes what no branch, access or call depends on; dead.go, what is overwritten unread
//	blocks.go    removes branches that decide nothing, and joins blocks
//
// Then each function gets a Flow (flow.go): its loops (loops.go), its live registers (packed by pack.go),
// and what it and its callees (callgraph.go) may do.
//
// The attempts of the prover derive further programs from a shrunk one. Two of them have more runs, and so
// are good for proofs but not for counterexamples. The others have the same runs, in a form that suits a
// linear analysis better.
//
//	Coarse (coarse.go)                   forgets most conditions
//	Alone (alone.go)                     forgets the callers of a function, and its large callees
//	WithInputsAsParameters (inputs.go)   gives names to the inputs of main, for runtime bounds
//	Linearised (monomial.go)             makes a variable of each product
//	Reduced (identity.go, sample.go)     replaces a polynomial that is a variable plus a constant
//	Reminded (product.go)                states a product again where a related one is computed
//
// Last, counter.go and rounds.go prove and bound the loops that a floating-point counter ends.
package shrink
