// Package target describes the compiler that the user has: gcc 12.2 for one machine.
//
// Find gives a Target for a name or a triple (target.go), and Target.Select applies the -m flags.
// Each family of processors has a file that knows its flags and its macros (x86.go, arm.go,
// aarch64.go, riscv.go). The checker needs only the ABI (abi.go) and the dialect of C (dialect.go).
// The preprocessor needs Target.Macros, which computes the predefined macros from all of these
// (macros.go, integers.go, floats.go).
//
// The tables hold facts about gcc. The tests of package compiler compare them with the real one.
package target
