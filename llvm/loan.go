package llvm

// Loan describes the blocks that one Malloc of a driver makes. A driver (package contract/enact) is code that
// sets up each state that a contract allows, and calls the function. Each such block stands for a range that
// a caller has lent: a part of some block that we know nothing else of.
type Loan struct {
	ID       int // from 1, in its program
	Name     string
	Element  *Shape         // what its pointer points at
	ReadOnly bool           // it may be constant, so a write is a fault
	Freeable bool           // it starts a heap block that holds no other loan
	NotNull  bool           // even if it is empty
	Unsteady bool           // a write elsewhere may change it, so each read gives any value
	Apart    map[*Loan]bool // those that it does not overlap
}

// HeightOffset is where a driver hides, before a node of a list or a tree, the most links that lead on from it.
const HeightOffset = -8

// Ask gives a meaning to an Arbitrary instruction, for those who know of contracts. To all others it is
// just a value that is not modelled. Below, a, b, c and d are the arguments, and sizes are positive.
type Ask uint8

// The things to ask.
const (
	Nothing   Ask = iota
	CanRead       // whether the b bytes at a may be read
	CanWrite      // or written
	Freeable      // whether a starts a live heap block
	SameBlock     // whether a and b point into one block, or are both null
	Overlaps      // whether the b bytes at a and the d bytes at c have one in common
	Outlives      // whether a may point at what was there before the driver's call
	IsLent        // whether a points into a block of the instruction's Loan
	Within        // the offset of a in its block
	Resize        // sets the size of the loan at a to b, which is empty unless b is positive
	Vouched       // for an access: it is valid even if its pointer is of unknown origin
	Scribble      // for a MemSet: each byte gets a value of its own. It is vouched for too
)
