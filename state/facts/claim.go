package facts

// A proof rests on each case that execution has ruled out. The knowledge base rules cases out with many short
// cuts, so it also keeps the plain list of what it was told, and a claim is checked from that list alone. The
// claim that i >= n is impossible after i < n becomes the query "i < n and i >= n", which must be
// unsatisfiable.
//
// The query has only the entries that are linked to the claim by their variables. That is sound, since a
// conjunction is unsatisfiable if a part of it is.

import (
	"slices"

	"halts/lia"
)

// History lists, newest first, what was added to a knowledge base, just as it was given.
// An entry is a constraint, or the bounds that a variable was made with.
type History struct {
	Constraint lia.Constraint
	Subject    lia.Term
	Within     Interval
	Variables  int // how many there were
	Previous   *History
}

// Claim says that a constraint cannot hold together with a history.
type Claim struct {
	Given      *History
	Impossible lia.Constraint
}

// Claim returns the claim that c follows from k.
func (k *Knowledge) Claim(c lia.Constraint) Claim { return Claim{k.history, c.Not()} }

// Check puts the claim to the solver, with none of a knowledge base's short cuts. It holds if the
// result is Unsat.
func (c Claim) Check(budget *lia.Budget) lia.Result {
	if c.Impossible.Normal().IsFalse() {
		return lia.Unsat
	}
	if c.Impossible.Term.IsConst() {
		return lia.Sat
	}
	query := []lia.Constraint{c.Impossible}
	var wanted []lia.Var
	want := func(t lia.Term) {
		for _, m := range t.Monomials {
			if i, found := slices.BinarySearch(wanted, m.Var); !found {
				wanted = slices.Insert(wanted, i, m.Var)
			}
		}
	}
	isWanted := func(m lia.Monomial) bool {
		if m.Var < wanted[0] || m.Var > wanted[len(wanted)-1] {
			return false
		}
		_, found := slices.BinarySearch(wanted, m.Var)
		return found
	}
	want(c.Impossible.Term)
	for known := 0; known < len(wanted); {
		known, query = len(wanted), query[:1]
		for h := c.Given; h != nil && h.Variables > int(wanted[0]); h = h.Previous {
			if slices.ContainsFunc(h.Subject.Monomials, isWanted) {
				query = h.Within.appendConstraints(query, h.Subject)
			} else if slices.ContainsFunc(h.Constraint.Term.Monomials, isWanted) {
				query = append(query, h.Constraint)
				want(h.Constraint.Term)
			}
		}
	}
	_, result := lia.Solve(query, budget)
	return result
}
