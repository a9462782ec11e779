// Package llvm holds the program under analysis, in a small typed form that is close to LLVM IR.
//
// A Program (program.go) has globals and functions, whose blocks hold instructions (instr.go) with source
// positions. The form differs from LLVM's own in three ways: registers are variables, so there are no phi
// nodes; every integer type (type.go) is signed or unsigned; and there are no aggregates, only scalars and
// byte offsets. The types that the user wrote are kept beside it as shapes (shape.go), for names in reports
// and for contracts. A program prints itself (print.go), and Validate (validate.go) checks the rules that
// every producer must keep.
//
// The other files hold what several later stages need:
//
//	link.go, rewrite.go         join translation units, and replace instructions
//	fold.go, float.go           compute with constants; widefloat.go, with long doubles
//	live.go, loop.go            tell which registers are live, and what the source says of a loop
//	poison.go, leak.go          make overflows and leaks into faults
//	interrupt.go, handout.go    tell what handlers may do, and which functions other files can get
//	assembly.go                 tells whether inline assembly may jump
//	quantity.go                 names the values that a function starts with
//	demand.go, loan.go          carry attributes and contracts through the program
//
// Package load makes a Program from files, by way of cfront for C and irfile for LLVM IR, and gives library
// functions their meaning with libc. Package shrink makes it small for the analysis, and package interp runs
// it. Package calls finds its call graph, package outline cuts single loops out of it, and package contract
// says what its functions require.
package llvm
