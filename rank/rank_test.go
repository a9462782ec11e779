package rank

import (
	"errors"
	"testing"

	"halts/lia"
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
		proof := Prove(sys, Quick, budget())
		if !proof.Terminates() || Check(sys, proof) != nil || proof.Explain(Subject{Locations: []int{0}}) != want {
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
