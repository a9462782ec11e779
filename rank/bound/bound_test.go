package bound

import (
	"math/rand/v2"
	"slices"
	"testing"

	"halts/lia"
	"halts/rank"
	"halts/rank/poly"
	"halts/rank/ranktest"
)

// longest returns the most steps of a run of a system without inputs, up to a limit.
func longest(sys *rank.System, location int, state lia.Model, limit int64) (steps int64) {
	for _, t := range sys.Transitions {
		if limit > 0 && steps < limit && t.From == location && !slices.ContainsFunc(t.Guard, func(c lia.Constraint) bool { return !c.Holds(state) }) {
			steps = max(steps, 1+longest(sys, t.To, lia.Model{t.Update[0].Eval(state), t.Update[1].Eval(state)}, limit-1))
		}
	}
	return steps
}

func TestNoRunPassesItsBound(t *testing.T) {
	bounded := 0
	for seed := range uint64(400) {
		sys := ranktest.RandomSystem(rand.New(rand.NewPCG(seed, 2)))
		for _, t := range sys.Transitions {
			t.Costs = []rank.Cost{{Amount: poly.Int(1)}}
		}
		bound := Costs(sys, Task{Counters: 1, Effort: rank.Thorough}, lia.NewBudget(20_000, nil))[0]
		if bound.Degree() > 0 && bound.IsFinite() {
			bounded++
		}
		for n := int64(0); n < 81 && bound.IsFinite(); n++ {
			start := lia.Model{lia.Int(n%9 - 4), lia.Int(n/9 - 4)}
			if steps := longest(sys, sys.Start, start, 12); bound.Eval(start).Less(lia.Int(steps)) {
				t.Fatalf("seed %d: %d steps from %v pass %s", seed, steps, start, bound)
			}
		}
	}
	if bounded < 20 {
		t.Errorf("only %d systems have a bound that depends on the start, so the test shows little", bounded)
	}
}
