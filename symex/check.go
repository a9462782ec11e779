package symex

// A proof does not trust the heuristics that have built its graph. This file confirms that no path was left
// open, that each call has met each return state, that each edge leads to a state that covers it
// (state/check.go), and that each case which was ruled out is impossible (state/facts/claim.go). What remains
// trusted is the solver, the rules for the instructions, and the operations that they and calls apply to a
// single state.

import (
	"errors"
	"fmt"
	"slices"

	"halts/lia"
	"halts/state"
	"halts/state/facts"
)

// ErrUndecided says that the solver could neither confirm a claim nor refute it.
var ErrUndecided = errors.New("the solver could not confirm a step of the proof")

// Check confirms that the graph is complete, in the sense of the paper's definition, and that every
// edge is a generalisation. It puts each case that execution has ruled out to the solver again.
func (g *Graph) Check(budget *lia.Budget) error {
	g.session.Budget = budget
	for _, n := range g.Nodes {
		if err := n.check(budget); budget.Exhausted() {
			return ErrUndecided
		} else if err != nil {
			return fmt.Errorf("state %d of %s: %w", n.ID, n.Context.Function.Name, err)
		}
	}
	return nil
}

func (n *Node) check(budget *lia.Budget) error {
	switch {
	case n.Forward != nil && n.Forward.To.ID <= n.ID:
		return errors.New("(a) generalisations form a cycle")
	case n.open != 0 || n.Forward == nil && n.Block != nil && n.Run.node != n:
		return errors.New("a path was not followed to its end")
	}
	for _, call := range n.Calls {
		callee := call.To.Context
		for _, r := range callee.Nodes {
			if r.Block == nil && r.Forward == nil && !call.IsCallback && !slices.Contains(call.Returns, r) {
				return errors.New("a call was not intersected with a return state")
			}
		}
		if call.To != callee.Entry {
			return errors.New("a call does not lead to an entry state")
		}
	}
	for e := range n.Outgoing {
		claims, err := state.CheckGeneralisation(e.State, e.To.State, e.Instance)
		if err == nil {
			err = CheckClaims(claims, budget)
		}
		if err != nil {
			return fmt.Errorf("edge to state %d: %w", e.To.ID, err)
		}
	}
	return CheckClaims(n.claims, budget)
}

// CheckClaims confirms each claim with the solver.
func CheckClaims(claims []facts.Claim, budget *lia.Budget) error {
	for _, claim := range claims {
		switch claim.Check(budget) {
		case lia.Sat:
			return fmt.Errorf("%s was ruled out, but is possible", claim.Impossible)
		case lia.Unknown:
			return ErrUndecided
		}
	}
	return nil
}
