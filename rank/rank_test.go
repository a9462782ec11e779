package rank

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"halts/lia"
	"halts/rank/poly"
)

var x, y, zero = lia.Var(0).Term(), lia.Var(1).Term(), lia.Term{}

// loop returns the system of one location over x and y.
func loop(transitions ...*Transition) *System {
	return &System{Locations: []Location{{"loop", []string{"x", "y"}}}, Transitions: transitions}
}

func when(guard ...lia.Constraint) func(update ...lia.Term) *Transition {
	return func(update ...lia.Term) *Transition { return &Transition{Vars: 3, Guard: guard, Update: update} }
}

var (
	anything      = lia.Var(2).Term()
	lexicographic = loop(when(lia.GT(x, zero))(x.PlusInt(-1), anything), when(lia.GT(y, zero))(x, y.PlusInt(-1)))
	phases        = loop(when(lia.GT(x, zero))(x.Add(y), y.PlusInt(-1)))
)

func budget() *lia.Budget { return lia.NewBudget(100_000, nil) }

func TestExplanations(t *testing.T) {
	for want, sys := range map[string]*System{
		"x decreases and stays > 0":                                 loop(when(lia.GT(x, zero))(x.PlusInt(-1), y)),
		"y - x decreases and stays > 0":                             loop(when(lia.LT(x, y))(x.PlusInt(1), y)),
		"x increases and stays <= 9":                                loop(when(lia.LT(x, lia.Const(10)))(x.PlusInt(1), y)),
		"x decreases and stays > 0; then y decreases and stays > 0": lexicographic,
	} {
		if proof := Prove(sys, Quick, budget()); !proof.Terminates() || Check(sys, proof) != nil || proof.Explain(Subject{Locations: []int{0}}) != want {
			t.Errorf("want %q, got %t and %q", want, proof.Terminates(), proof.Explain(Subject{Locations: []int{0}}))
		}
	}
}

func TestCheckRejectsAProofOfAnotherSystem(t *testing.T) {
	for name, pair := range map[string][2]*System{
		"no bound":    {lexicographic, loop(when()(x.PlusInt(-1), anything), lexicographic.Transitions[1])},
		"no decrease": {lexicographic, loop(when(lia.GT(x, zero))(x, anything), lexicographic.Transitions[1])},
		"an increase": {lexicographic, loop(lexicographic.Transitions[0], when(lia.GT(y, zero))(x.PlusInt(1), y.PlusInt(-1)))},
		"no phase":    {phases, loop(when(lia.GT(x, zero))(x.Add(y), y))},
		"no pruning":  {loop(when(lia.GT(x, zero), lia.GT(y, zero))(x, y.Neg())), loop(when(lia.GT(x, zero), lia.GT(y, zero))(x, y))},
	} {
		proof := Prove(pair[0], Thorough, budget())
		if !proof.Terminates() || Check(pair[0], proof) != nil {
			t.Fatalf("%s: the first system is not proved", name)
		}
		if err := Check(pair[1], proof); err == nil || errors.Is(err, ErrUndecided) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func randomSystem(r *rand.Rand) *System {
	term := func() lia.Term {
		return lia.Const(r.Int64N(5)-2).AddScaled(x, lia.Int(r.Int64N(3)-1)).AddScaled(y, lia.Int(r.Int64N(3)-1))
	}
	sys := &System{Locations: []Location{{"a", []string{"x", "y"}}, {[]string{"", "b"}[r.IntN(2)], []string{"x", "y"}}}}
	for locations := 1 + r.IntN(2); len(sys.Transitions) < locations || r.IntN(3) == 0; {
		t := &Transition{From: r.IntN(locations), To: r.IntN(locations), Vars: 2, Update: []lia.Term{x, y}}
		for range 1 + r.IntN(2) {
			t.Guard = append(t.Guard, lia.Constraint{Term: term(), Relation: []lia.Relation{0, 0, 0, 0, lia.NonZero}[r.IntN(5)]})
			v := r.IntN(2)
			t.Update[v] = []lia.Term{term(), t.Update[v].PlusInt(r.Int64N(5) - 2)}[r.IntN(2)]
		}
		sys.Transitions = append(sys.Transitions, t)
	}
	return sys
}

// hasCycle searches the states with small values for one that a run comes back to.
func hasCycle(sys *System) bool {
	const side, open, closed = 8, 1, 2
	marks := map[[3]int64]int{}
	var visit func(state [3]int64) bool
	visit = func(state [3]int64) bool {
		if marks[state] != 0 || max(state[1], -state[1], state[2], -state[2]) > side {
			return marks[state] == open
		}
		marks[state] = open
		model := lia.Model{lia.Int(state[1]), lia.Int(state[2])}
		found := slices.ContainsFunc(sys.Transitions, func(t *Transition) bool {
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
		sys := randomSystem(r)
		proof, repeats := Prove(sys, Thorough, lia.NewBudget(15_000, nil)), hasCycle(sys)
		if repeats {
			cyclic++
		}
		if proof.Terminates() {
			if proved++; repeats || Check(sys, proof) != nil {
				t.Fatalf("system %d is proved; it has a cycle: %t; the check says %v", i, repeats, Check(sys, proof))
			}
		}
	}
	if proved < 100 || cyclic < 100 {
		t.Errorf("only %d systems are proved and %d have a cycle, so the test shows little", proved, cyclic)
	}
}

func BenchmarkLexicographic(b *testing.B) {
	for b.Loop() {
		Prove(lexicographic, Quick, nil)
	}
}

func BenchmarkPhases(b *testing.B) {
	for b.Loop() {
		Prove(phases, Thorough, nil)
	}
}

// longest returns the most steps of a run of a system without inputs, up to a limit.
func longest(sys *System, location int, state lia.Model, limit int64) (steps int64) {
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
		sys := randomSystem(rand.New(rand.NewPCG(seed, 2)))
		for _, t := range sys.Transitions {
			t.Costs = []Cost{{0, poly.Int(1)}}
		}
		bound := Bound(sys, 1, Thorough, lia.NewBudget(20_000, nil))[0]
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
