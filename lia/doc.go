// Package lia decides linear integer arithmetic, exactly.
//
// Numbers (num.go), terms (term.go) and constraints (constraint.go) are immutable values. Solve answers one
// question over the integers (solve.go): it eliminates equations (presolve.go), and hands the rest to a Solver
// (solver.go), which runs the simplex method (tableau.go, optimise.go) under branch and bound (branch.go).
// Floating point only ever suggests where the exact method should start (float.go). SolveRational is for linear
// programs, and Project eliminates variables (project.go). record.go writes questions down for other solvers.
//
// All work is charged to a Budget (budget.go). When that runs out the answer is Unknown, which says nothing.
// Where a comment says that something "surely" holds, an Unknown counts as no.
package lia
