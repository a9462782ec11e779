package prover

import (
	"cmp"
	"fmt"

	"halts/lia"
	"halts/llvm/outline"
	"halts/state"
	"halts/symex/steady"
)

// steadied is an attempt at the loops whose rounds have too many paths for a graph, such as one that steps ten
// tasks in turn. The outline has every run of the loop, and package steady takes all paths of a round at once.
type steadied struct{}

func (steadied) run(a *analysis) error {
	wanted := func(q *question) bool { return q.loop != nil && a.isUnproved(q) && q.waitsOn == nil }
	return a.eachFunction("steady measures", wanted, func(asked []*question) error {
		s := &scenes{analysis: a, inlining: wholeCallees}
		for _, q := range asked {
			if focus := s.focus(q); focus != nil && !focus.IsUnmodelled() {
				found := a.proveSteady(focus)
				a.record(func() { q.proof = found })
			}
		}
		return nil
	})
}

// proveSteady returns the proof from the first outline that ends, or nil.
func (a *analysis) proveSteady(focus *outline.Focus) *proof {
	tried := map[uint64]bool{}
	for _, plan := range manyPaths {
		for o := range focus.Outlines(plan) {
			if tried[o.Hash] {
				continue
			}
			tried[o.Hash] = true
			world := state.NewWorld(o.Program, a.Semantics)
			if measure, ends := steady.Ends(world, o.Head, a.budget(steadySteps, nil)); ends {
				return &proof{o.Spell(steadyReason(o, measure)), o.Trusting}
			}
		}
	}
	return nil
}

// steadyReason says why a loop ends, with placeholders for the names.
func steadyReason(o *outline.Outline, measure lia.Term) string {
	if measure.IsConst() {
		return "no two full rounds can follow each other"
	}
	name := func(r lia.Var) string { return cmp.Or(o.Entries[0].Registers[r].Name, "an unnamed value") }
	return fmt.Sprintf("it could go on for ever only if %s fell for ever and stayed > 0", measure.Format(name))
}
