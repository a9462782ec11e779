// Package state has the abstract states of Emrich, Hensel and Giesl, "AProVE: Modular Termination Analysis of
// Memory-Manipulating C Programs", and the operations on them.
//
// # What a state is
//
// An abstract state stands for a set of concrete ones. After
//
//	int *p = malloc(4 * n); p[0] = n + 1;   // where n > 0
//
// it has the registers n = v0 and p = &#1[0], an object #1 of 4 * v0 bytes with a cell that holds v0 + 1 at the
// offset 0, and the fact v0 > 0. A state represents a concrete state if some values for its variables meet all
// its facts and make each register, size and cell what it is there. Every operation of this package may add
// concrete states, and none may lose one. laws_test.go tests that.
//
// The paper's state (CS, KB, AL, PT, VI) is a State:
//
//	call stack           State.Frame; its callers are left behind by call abstraction (call.go)
//	knowledge base       State.Knowledge (package facts)
//	allocations          the Objects (object.go)
//	points-to entries    each object's Cells
//	variable identities  State.Identities
//
// # Words
//
//   - A pointer is an object, its base, and an offset (value.go). So objects are apart by construction.
//   - A cell is a value that an object is known to hold. It is loose if its offset is a term and not a plain
//     number, as that of a[i] is. The rest of an object is the bytes that no cell covers.
//   - An object has escaped if a pointer that the state no longer tracks may reach it (escape.go).
//   - The roots are the live registers and variables, and the other values from which memory is reached.
//   - The shape of a state is its objects and the pointers between them, without any numbers.
//   - A slot is a place that holds a term: a register, a size, an offset or the value of a cell (slots.go).
//   - To blur two states is to give up the pointers in which they differ, until they have one shape.
//   - During a call, an object is held if the waiting caller still points at it. The callee keeps such objects
//     pinned, so that the caller can find them again.
//
// # From two states to one
//
// Normalise brings a state into a normal form (normal.go). If two normal states differ in shape, Blur makes
// them agree (blur.go). Align then pairs their cells (align.go, pair.go), after which only the terms in their
// slots differ. Either one state covers the other, or Merge makes one that covers both (merge.go, package
// hull). CheckGeneralisation confirms the result with code of its own (check.go).
//
// A call splits off what the callee can reach (call.go), and Intersect puts the caller's state together again
// with a return state (intersect.go).
//
// # Memory of unbounded size
//
// A segment stands for any number of nodes of a list or a tree (segment.go, fold.go, tree.go, seam.go), and a
// part for the blocks that each node owns (part.go). A table of buckets is an array of such owners (bucket.go).
// A stretch bounds all elements in a range of an array (stretch.go). leak.go notices lost blocks, and name.go
// and print.go put states into words.
package state
