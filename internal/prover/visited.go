package prover

import (
	"fmt"

	"halts/symex/cost"
)

// visited is an attempt at the loops of state machines. No ranking function may be simple, but if the
// exits depend only on flags, bytes and constants, the outline has few states, and a visit to all of them
// shows that no run comes round for ever.
//
//	while (state != DONE) state = state == START ? BODY : DONE;
//
// The outline has every run of the loop, and the visit gives a number only if it has seen all states and found a
// longest way through them.
type visited struct{}

func (visited) run(a *analysis) error {
	wanted := func(q *question) bool { return q.loop != nil && a.isUnproved(q) }
	return a.eachFunction("visits", wanted, func(asked []*question) error {
		s := &scenes{analysis: a, inlining: wholeCallees}
		for _, q := range asked {
			focus := s.focus(q)
			if focus == nil || focus.IsUnmodelled() {
				continue
			}
			o := focus.Count(stateMachine, q.head.Statement, nil)
			if o == nil || !o.IsOnBytes() {
				continue
			}
			if most := cost.Explore(o, a.Semantics.Ints, true, a.budget(visitSteps, nil)); most.HasNumber {
				reason := fmt.Sprintf("it has few states, and no way through them has more than %s rounds", most.Number)
				a.record(func() { q.proof = &proof{reason, o.Trusting} })
			}
		}
		return nil
	})
}
