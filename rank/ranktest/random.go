// Package ranktest makes transition systems for tests.
package ranktest

import (
	"math/rand/v2"

	"halts/lia"
	"halts/rank"
)

// RandomSystem returns a system of one or two locations over x and y, without inputs.
func RandomSystem(r *rand.Rand) *rank.System {
	x, y := lia.Var(0).Term(), lia.Var(1).Term()
	term := func() lia.Term {
		return lia.Const(r.Int64N(5)-2).AddScaled(x, lia.Int(r.Int64N(3)-1)).AddScaled(y, lia.Int(r.Int64N(3)-1))
	}
	names := []string{"x", "y"}
	sys := &rank.System{Locations: []rank.Location{{Name: "a", Vars: names}, {Name: []string{"", "b"}[r.IntN(2)], Vars: names}}}
	for locations := 1 + r.IntN(2); len(sys.Transitions) < locations || r.IntN(3) == 0; {
		t := &rank.Transition{From: r.IntN(locations), To: r.IntN(locations), Vars: 2, Update: []lia.Term{x, y}}
		for range 1 + r.IntN(2) {
			t.Guard = append(t.Guard, lia.Constraint{Term: term(), Relation: []lia.Relation{0, 0, 0, 0, lia.NonZero}[r.IntN(5)]})
			v := r.IntN(2)
			t.Update[v] = []lia.Term{term(), t.Update[v].PlusInt(r.Int64N(5) - 2)}[r.IntN(2)]
		}
		sys.Transitions = append(sys.Transitions, t)
	}
	return sys
}
