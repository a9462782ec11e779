package recur

import (
	"testing"

	"halts/lia"
	"halts/rank"
)

var x, y, zero = lia.Var(0).Term(), lia.Var(1).Term(), lia.Term{}

// from returns a stem that gives x and y any values that meet the conditions.
func from(conditions ...lia.Constraint) *rank.Transition {
	return &rank.Transition{Vars: 2, Guard: conditions, Update: []lia.Term{x, y}}
}

func whilePositive(update ...lia.Term) *rank.Transition {
	return &rank.Transition{Vars: 2, Guard: []lia.Constraint{lia.GT(x, zero)}, Update: update}
}

func squaring(least int64) *rank.Transition {
	square := lia.Var(2)
	return &rank.Transition{Vars: 3, Guard: []lia.Constraint{lia.GE(x, lia.Const(2)), lia.GE(y, lia.Const(least))},
		Update: []lia.Term{square.Term(), y.Sub(x.Scale(lia.Int(least)))}, Products: []rank.Product{{Var: square, Left: x, Right: x}}}
}

func TestLasso(t *testing.T) {
	for name, c := range map[string]struct {
		stem, cycle *rank.Transition
		endless     bool
	}{
		"growth":              {from(), whilePositive(x.Add(y), y.PlusInt(1)), true},
		"growth that turns":   {from(), whilePositive(x.Add(y), y.PlusInt(-1)), false},
		"a step of zero":      {from(), whilePositive(x.Sub(y), y), true},
		"a stem without it":   {from(lia.GT(y, zero)), whilePositive(x.Sub(y), y), false},
		"a long way down":     {from(lia.GT(x, lia.Const(1<<40))), whilePositive(x.PlusInt(-1), y), false},
		"squares":             {from(), squaring(0), true},
		"squares that use up": {from(), squaring(1), false},
	} {
		if r := Lasso(c.stem, c.cycle, lia.NewBudget(100_000, nil)); (r != nil) != c.endless {
			t.Errorf("%s: got %+v", name, r)
		}
	}
}

func TestCheckRejects(t *testing.T) {
	cycle, closed := whilePositive(x.Add(y), y), []lia.Constraint{lia.GT(x, zero), lia.GE(y, zero)}
	start := lia.Model{lia.Int(1), lia.Int(0)}
	if err := Check(from(), cycle, &Recurrence{Set: closed, Start: start}, nil); err != nil {
		t.Fatal(err)
	}
	for name, err := range map[string]error{
		"an open set":             Check(from(), cycle, &Recurrence{Set: closed[:1], Start: start}, nil),
		"a set without the guard": Check(from(), cycle, &Recurrence{Set: closed[1:], Start: start}, nil),
		"a start outside":         Check(from(), cycle, &Recurrence{Set: closed}, nil),
		"an impossible start":     Check(from(lia.GT(y, zero)), cycle, &Recurrence{Set: closed, Start: start}, nil),
		"a broken congruence": Check(from(), cycle, &Recurrence{
			Set: closed, Start: start, Congruences: []Congruence{{x.PlusInt(-1), lia.Int(2)}},
		}, nil),
	} {
		if err == nil {
			t.Errorf("%s is accepted", name)
		}
	}
}
