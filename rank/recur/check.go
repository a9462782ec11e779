package recur

// A proof that a run never ends must show that each round can be taken, so it may not assume the guard. Each
// input of the cycle is given its chosen value, and each quotient its definition. Of a product only true bounds
// are assumed. The solver is then asked for a state of the set in which the guard fails, or from which the
// cycle leaves the set. If there is none, the set is recurrent.

import (
	"errors"
	"slices"

	"halts/lia"
	"halts/rank"
	"halts/smt"
)

// Check confirms that the stem leads into the set, and that from every state of the set the cycle
// can be taken, with the choices given, and leads into the set again.
func Check(stem, cycle *rank.Transition, r *Recurrence, budget *lia.Budget) error {
	for v := range lia.Var(stem.Vars) {
		if value, defined := definedValue(stem, v, r.Start); defined && !value.Equal(r.Start.Value(v)) {
			return errors.New("the start breaks a definition of the stem")
		}
	}
	first := r.Simulate(stem, cycle, 1)[0]
	if !holds(stem.Guard, r.Start) || !holds(r.Set, first) ||
		slices.ContainsFunc(r.Congruences, func(c Congruence) bool { return !c.Term.Eval(first).Rem(c.Modulus).IsZero() }) {
		return errors.New("the stem does not lead into the set")
	}
	k := r.assumed(cycle, budget)
	failures := []smt.Formula{smt.Not(smt.All(cycle.Guard...))}
	for _, c := range r.Set {
		failures = append(failures, smt.Atom(c.Apply(cycle.Update).Not()))
	}
	for _, c := range r.Congruences {
		failures = append(failures, smt.All(k.broken(c)...))
	}
	if _, result := smt.Solve(smt.And(smt.All(k.known...), smt.Or(failures...)), budget); result != lia.Unsat {
		return errors.New("the cycle may leave the set")
	}
	return nil
}

// withChoices returns t with the chosen value in place of each input.
func (r *Recurrence) withChoices(t lia.Term) lia.Term {
	return t.Substitute(func(v lia.Var) lia.Term {
		if choice, chosen := r.Choices[v]; chosen {
			return choice
		}
		return v.Term()
	})
}

// round is what is known of the cycle's variables in a round that starts in the set. It does not
// assume the guard: each of the cycle's own variables is a function of the state.
type round struct {
	*Recurrence
	cycle  *rank.Transition
	known  []lia.Constraint
	solver *lia.Solver
}

// assumed returns what is known of a round that starts in the set. The variable cycle.Vars is kept free for
// broken, and those after it are the multipliers of the congruences.
func (r *Recurrence) assumed(cycle *rank.Transition, budget *lia.Budget) *round {
	k := &round{Recurrence: r, cycle: cycle, solver: lia.NewSolver(budget)}
	budget.Spend(5 + len(r.Set))
	k.assume(r.Set...)
	for i, c := range r.Congruences {
		k.assume(lia.EQ(c.Term, lia.Var(cycle.Vars+1+i).Term().Scale(c.Modulus)))
	}
	for v := lia.Var(len(cycle.Update)); int(v) < cycle.Vars; v++ {
		if _, defined := definedValue(cycle, v, nil); !defined {
			k.assume(lia.EQ(v.Term(), r.Choices[v]))
		}
	}
	for _, q := range cycle.Quotients {
		remainder := q.Dividend.AddScaled(q.Var.Term(), q.Divisor.Neg())
		k.assume(lia.GE(remainder, lia.Term{}), lia.LT(remainder, lia.Constant(q.Divisor)))
	}
	for _, p := range cycle.Products {
		k.boundProduct(p)
	}
	return k
}

func (k *round) assume(constraints ...lia.Constraint) {
	for _, c := range constraints {
		k.known = append(k.known, c)
		k.solver.Assert(c)
	}
}

// boundProduct uses that (a - x) * (b - y) >= 0 if a >= x and b >= y, for either sign of each factor.
func (k *round) boundProduct(p rank.Product) {
	for _, signs := range [][2]int64{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}} {
		a, b := p.Left.Scale(lia.Int(signs[0])), p.Right.Scale(lia.Int(signs[1]))
		x, hasX := k.solver.Minimum(a)
		if y, hasY := k.solver.Minimum(b); hasX && hasY {
			product := p.Var.Term().Scale(lia.Int(signs[0] * signs[1])) // a * b
			k.assume(lia.Constraint{Term: product.AddScaled(a, y.Neg()).AddScaled(b, x.Neg()).Plus(x.Mul(y))})
		}
	}
	if p.Left.Equal(p.Right) {
		k.assume(lia.GE(p.Var.Term(), p.Left), lia.GE(p.Var.Term(), p.Left.Neg()))
	}
}

// broken returns what holds if the cycle breaks a congruence.
func (k *round) broken(c Congruence) []lia.Constraint {
	remainder := c.Term.Apply(k.cycle.Update).AddScaled(lia.Var(k.cycle.Vars).Term(), c.Modulus.Neg())
	return []lia.Constraint{lia.GT(remainder, lia.Term{}), lia.LT(remainder, lia.Constant(c.Modulus))}
}

// enables reports whether the guard holds in all of the set.
func (k *round) enables() bool {
	return !slices.ContainsFunc(k.cycle.Guard, func(c lia.Constraint) bool { return !k.solver.Entails(c) })
}

func (k *round) keeps(c lia.Constraint) bool { return k.solver.Entails(c.Apply(k.cycle.Update)) }

func (k *round) keepsCongruence(c Congruence) bool {
	k.solver.Push()
	defer k.solver.Pop()
	for _, condition := range k.broken(c) {
		k.solver.Assert(condition)
	}
	return k.solver.Check() == lia.Unsat
}

// isClosed reports whether the set is recurrent.
func (k *round) isClosed() bool {
	return k.enables() && !slices.ContainsFunc(k.Set, func(c lia.Constraint) bool { return !k.keeps(c) }) &&
		!slices.ContainsFunc(k.Congruences, func(c Congruence) bool { return !k.keepsCongruence(c) })
}
