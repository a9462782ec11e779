package prover

import "cmp"

// floatCounters is an attempt at the loops that count in floating point, which no graph can rank.
//
//	for (float x = 0; x < 10; x += 0.5f)
//
// Package shrink recognises such a counter only if rounding cannot absorb its step anywhere on the way to the
// bound. Then each round moves it to another of finitely many values, always in one direction, so the loop ends.
type floatCounters struct{}

func (floatCounters) run(a *analysis) error {
	for _, q := range a.questions {
		if q.loop == nil || !a.isUnproved(q) {
			continue
		}
		if c := q.loop.FloatCounter(a.Semantics.Ints); c != nil {
			moves := " falls"
			if c.Rises {
				moves = " rises"
			}
			reason := cmp.Or(c.Name, "a counter") + moves + " to its bound by steps that rounding cannot absorb"
			focus := (&scenes{analysis: a, inlining: noCallees}).focus(q)
			a.record(func() { q.proof = &proof{reason, focus != nil && focus.IsUnmodelled()} })
		}
	}
	return nil
}
