package rank_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"halts/lia"
	"halts/rank"
	"halts/rank/ranktest"
)

// hasCycle searches the states with small values for one that a run comes back to.
func hasCycle(sys *rank.System) bool {
	const side, open, closed = 8, 1, 2
	marks := map[[3]int64]int{}
	var visit func(state [3]int64) bool
	visit = func(state [3]int64) bool {
		if marks[state] != 0 || max(state[1], -state[1], state[2], -state[2]) > side {
			return marks[state] == open
		}
		marks[state] = open
		model := lia.Model{lia.Int(state[1]), lia.Int(state[2])}
		found := slices.ContainsFunc(sys.Transitions, func(t *rank.Transition) bool {
			nextX, _ := t.Update[0].Eval(model).Int64()
			nextY, _ := t.Update[1].Eval(model).Int64()
			enabled := int64(t.From) == state[0] && !slices.ContainsFunc(t.Guard, func(c lia.Constraint) bool { return !c.Holds(model) })
			return enabled && visit([3]int64{int64(t.To), nextX, nextY})
		})
		marks[state] = closed
		return found
	}
	for n := range int64(side * side) {
		if visit([3]int64{0, n%side - side/2, n/side - side/2}) {
			return true
		}
	}
	return false
}

func TestProofsAgreeWithRuns(t *testing.T) {
	r, proved, cyclic := rand.New(rand.NewPCG(1, 1)), 0, 0
	for i := range 500 {
		sys := ranktest.RandomSystem(r)
		proof, repeats := rank.Prove(sys, rank.Thorough, lia.NewBudget(15_000, nil)), hasCycle(sys)
		if repeats {
			cyclic++
		}
		if proof.Terminates() {
			if proved++; repeats || rank.Check(sys, proof) != nil {
				t.Fatalf("system %d is proved; it has a cycle: %t; the check says %v", i, repeats, rank.Check(sys, proof))
			}
		}
	}
	if proved < 100 || cyclic < 100 {
		t.Errorf("only %d systems are proved and %d have a cycle, so the test shows little", proved, cyclic)
	}
}
