// Package recur proves that a cycle repeats for ever, by a recurrent set (Gupta, Henzinger, Majumdar,
// Rybalchenko and Xu, "Proving Non-Termination", POPL 2008).
//
// A lasso is a stem, which leads to a loop, and one cycle round that loop. A recurrent set is a set of states
// from each of which the cycle can be taken, and leads into the set again. For
//
//	while (x > 0) x += y;
//
// one such set is x > 0 and y >= 0. If the stem reaches it, then by induction there is a run that never ends.
//
// Lasso has the solver propose a start from which a few rounds are possible (start.go), runs the cycle on those
// numbers, and collects the conditions that held all along (candidates.go). It drops the ones that the cycle
// does not keep. Check confirms what is left (check.go).
package recur

import (
	"slices"

	"halts/lia"
	"halts/rank"
)

// Recurrence is a set of states that the stem reaches, and that the cycle can always re-enter.
type Recurrence struct {
	Set         []lia.Constraint // over the loop's variables
	Congruences []Congruence
	Start       lia.Model            // the values of the stem's variables
	Choices     map[lia.Var]lia.Term // for each input of the cycle, a term over the loop's variables
}

// Congruence says that a term is a multiple of a modulus.
type Congruence struct {
	Term    lia.Term
	Modulus lia.Num
}

// Lasso returns a checked recurrence, or nil. The stem has no source, and its update gives the
// loop's variables. Both transitions must be exact.
func Lasso(stem, cycle *rank.Transition, budget *lia.Budget) *Recurrence {
	if !budget.Spend((cycle.Vars - len(stem.Update)) * len(cycle.Guard) / 8) {
		return nil
	}
	l := lasso{stem, cycle, len(stem.Update), budget}
	for _, choices := range l.strategies() {
		for r := range l.starts(choices) {
			states := r.Simulate(stem, cycle, simulatedRounds)
			budget.Spend(len(states) * (1 + len(cycle.Guard)/4))
			if l.isEndless(states) && l.close(r, states) && Check(stem, cycle, r, budget) == nil {
				return r
			}
		}
	}
	return nil
}

type lasso struct {
	stem, cycle *rank.Transition
	arity       int
	budget      *lia.Budget
}

const (
	simulatedRounds = 24
	maxBits         = 256 // of a value, before a simulation ends
)

// Simulate returns the values of the cycle's variables in its first rounds. It ends early, after at
// least one round, once the values are very large.
func (r *Recurrence) Simulate(stem, cycle *rank.Transition, rounds int) []lia.Model {
	var states []lia.Model
	model, update := r.Start, stem.Update
	for len(states) < rounds {
		next := make(lia.Model, cycle.Vars)
		for v, t := range update {
			next[v] = t.Eval(model)
			if next[v].BitLen() > maxBits && len(states) > 0 {
				return states
			}
		}
		for v := lia.Var(len(update)); int(v) < len(next); v++ {
			if value, defined := definedValue(cycle, v, next); defined {
				next[v] = value
			} else {
				next[v] = r.Choices[v].Eval(next)
			}
		}
		states = append(states, next)
		model = next
		update = cycle.Update
	}
	return states
}

// definedValue returns the value of v, if it is a quotient or a product.
func definedValue(t *rank.Transition, v lia.Var, model lia.Model) (lia.Num, bool) {
	for _, q := range t.Quotients {
		if q.Var == v {
			return q.Dividend.Eval(model).FloorDiv(q.Divisor), true
		}
	}
	for _, p := range t.Products {
		if p.Var == v {
			return p.Left.Eval(model).Mul(p.Right.Eval(model)), true
		}
	}
	return lia.Num{}, false
}

func holds(constraints []lia.Constraint, model lia.Model) bool {
	return !slices.ContainsFunc(constraints, func(c lia.Constraint) bool { return !c.Holds(model) })
}

// isEndless reports whether the cycle can be taken in each of the simulated states.
func (l lasso) isEndless(states []lia.Model) bool {
	return !slices.ContainsFunc(states, func(m lia.Model) bool { return !holds(l.cycle.Guard, m) })
}

// inputs returns the cycle's own variables that a run may choose.
func (l lasso) inputs() []lia.Var {
	var inputs []lia.Var
	for v := lia.Var(l.arity); int(v) < l.cycle.Vars; v++ {
		if _, defined := definedValue(l.cycle, v, nil); !defined {
			inputs = append(inputs, v)
		}
	}
	return inputs
}

// isOfState reports whether a term mentions only the loop's variables.
func (l lasso) isOfState(t lia.Term) bool {
	return t.IsConst() || int(t.Monomials[len(t.Monomials)-1].Var) < l.arity
}
