package rank

import (
	"halts/lia"
	"halts/rank/poly"
)

// System is an integer transition system. A run begins at Start with any values, and ends when no
// transition applies.
type System struct {
	Locations   []Location
	Transitions []*Transition
	Start       int
}

// Location is a control point, with variables of its own.
type Location struct {
	Name string
	Vars []string // the name of each variable, which may be empty; the length is the arity
}

// Transition leads from one location to another.
//
// Its variables 0 to arity-1 are those of From. Those from there to Vars-1 are its own: they take
// any values that satisfy Guard, Quotients and Products.
type Transition struct {
	From, To  int
	Vars      int
	Guard     []lia.Constraint // a conjunction; it may hold disequations
	Update    []lia.Term       // the value of each variable of To
	Quotients []Quotient
	Products  []Product

	// Inner says that a run may take the transition for ever, as far as Prove is concerned. It belongs
	// to a loop inside the one in question.
	Inner bool

	// These are for package bound.
	Costs []Cost
	Aside *Aside
}

// Cost is what a transition adds to a counter each time it is taken.
type Cost struct {
	Counter int
	Amount  poly.Polynomial // in the variables of its target
}

// Aside marks transitions that stand for one call. Each leads to a location of its own, and may be taken
// at an arrival at its source, while the run goes on.
type Aside struct {
	Pace []int // if not empty, all together are taken at most once for each arrival at these locations
}

// Quotient defines one of a transition's own variables as Dividend / Divisor, rounded down.
// The two inequations that say so are in the guard as well, so a proof of termination can ignore
// this record. It tells a proof of non-termination that the variable is no choice.
type Quotient struct {
	Var      lia.Var
	Dividend lia.Term // over lower variables
	Divisor  lia.Num  // positive
}

// Product defines one of a transition's own variables as Left * Right. Ignoring it over-approximates.
type Product struct {
	Var         lia.Var
	Left, Right lia.Term // over lower variables
}

// Hash returns a number that equal systems share.
func (s *System) Hash() uint64 {
	hash := uint64(s.Start)
	for _, t := range s.Transitions {
		hash = lia.Int(int64(t.From)<<32 | int64(t.To)).Hash(hash)
		if t.Inner {
			hash++
		}
		for _, c := range t.Guard {
			hash = c.Hash(hash)
		}
		for _, value := range t.Update {
			hash = value.Hash(hash)
		}
	}
	return hash
}
