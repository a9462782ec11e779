package recur

// A simulation needs a start from which the cycle is likely to go on for ever. The solver is asked for one that
// allows a few rounds, together with a further wish: that the state stays the same, or that no guard comes
// nearer to failing. For x += y under x > 0, the start x = 9, y = -1 allows four rounds but ends later, and the
// wish that x does not fall rules it out. A bad start only wastes a simulation.

import (
	"maps"
	"slices"

	"halts/lia"
)

// strategies returns ways to choose the inputs. An input that a way leaves out gets one constant in
// all rounds. The second way makes each input just meet a condition that relates it to the state,
// in this round or the next.
func (l lasso) strategies() []map[lia.Var]lia.Term {
	conditions := slices.Clone(l.cycle.Guard)
	for _, c := range l.cycle.Guard {
		if l.isOfState(c.Term) {
			conditions = append(conditions, c.Apply(l.cycle.Update))
		}
	}
	tight := map[lia.Var]lia.Term{}
	for _, v := range l.inputs() {
		for _, c := range conditions {
			k := c.Term.Coef(v)
			if !k.IsUnit() {
				continue
			}
			value := v.Term().AddScaled(c.Term, k.Neg())
			if _, known := tight[v]; !value.IsConst() && l.isOfState(value) && (!known || c.Relation == lia.Zero) {
				tight[v] = value
				if c.Relation == lia.NonZero {
					tight[v] = value.PlusInt(1)
				}
			}
		}
	}
	if len(tight) == 0 {
		return []map[lia.Var]lia.Term{tight}
	}
	return []map[lia.Var]lia.Term{{}, tight}
}

// unrolling is the stem and some rounds of the cycle as one conjunction.
type unrolling struct {
	constraints []lia.Constraint
	rounds      [][]lia.Term // the values of the cycle's variables
	constants   map[lia.Var]lia.Var
	unused      lia.Var // the first variable that it does not use
}

const unrolledRounds = 4

func (l lasso) unroll(choices map[lia.Var]lia.Term) unrolling {
	u := unrolling{constraints: slices.Clone(l.stem.Guard), constants: map[lia.Var]lia.Var{}}
	next := lia.Var(l.stem.Vars)
	fresh := func() lia.Var { next++; return next - 1 }
	for _, v := range l.inputs() {
		if _, chosen := choices[v]; !chosen {
			u.constants[v] = fresh()
		}
	}
	for state := l.stem.Update; len(u.rounds) < unrolledRounds; {
		values := slices.Clone(state)
		for v := lia.Var(l.arity); int(v) < l.cycle.Vars; v++ {
			if constant, isConstant := u.constants[v]; isConstant {
				values = append(values, constant.Term())
			} else if t, chosen := choices[v]; chosen {
				values = append(values, t.Apply(values))
			} else {
				values = append(values, fresh().Term())
			}
		}
		for _, c := range l.cycle.Guard {
			u.constraints = append(u.constraints, c.Apply(values))
		}
		u.rounds = append(u.rounds, values)
		state = make([]lia.Term, l.arity)
		for v, t := range l.cycle.Update {
			state[v] = t.Apply(values)
		}
	}
	u.unused = next
	return u
}

// starts proposes starts from which a few rounds are possible: one from which the state stays, one
// from which no guard comes nearer to failing, and then any.
func (l lasso) starts(choices map[lia.Var]lia.Term) func(func(*Recurrence) bool) {
	return func(yield func(*Recurrence) bool) {
		u := l.unroll(choices)
		anyStart := l.propose(u, nil, choices)
		if anyStart == nil {
			return
		}
		var still []lia.Constraint
		for v := range l.arity {
			still = append(still, lia.EQ(u.rounds[0][v], u.rounds[1][v]))
		}
		rising, steeper := l.receding(u, anyStart)
		extras := [][]lia.Constraint{still, slices.Concat(rising, steeper), rising}
		if len(l.cycle.Quotients) > 0 {
			extras = append(extras, l.atLimits(u), l.odd(u))
		}
		if len(l.cycle.Products) > 0 {
			extras = append(extras, l.far(u, 1), l.far(u, -1))
		}
		for _, extra := range extras {
			if r := l.propose(u, extra, choices); r != nil && !yield(r) {
				return
			}
		}
		yield(anyStart)
	}
}

// receding asks for a start from which no term of the guard falls, and for one from which none slows down.
func (l lasso) receding(u unrolling, anyStart *Recurrence) (rising, steeper []lia.Constraint) {
	for _, c := range l.cycle.Guard {
		if c.Relation == lia.Zero || c.Term.Const.BitLen() > 29 {
			continue
		}
		at := func(round int) lia.Term { return c.Term.Apply(u.rounds[round]) }
		if c.Relation == lia.NonZero { // it moves away from zero, on the side that it heads for or starts on
			side := c.Term.Eval(anyStart.Simulate(l.stem, l.cycle, 1)[0])
			if step := at(1).Sub(at(0)); step.IsConst() && !step.Const.IsZero() {
				side = step.Const
			}
			if side.Sign() < 0 {
				c.Term = c.Term.Neg()
			}
			rising = append(rising, lia.GT(at(0), lia.Term{}))
		}
		for round := 1; round < unrolledRounds; round++ {
			rising = append(rising, lia.GE(at(round), at(round-1)))
			if round > 1 {
				steeper = append(steeper, lia.GE(at(round).Sub(at(round-1)), at(round-1).Sub(at(round-2))))
			}
		}
	}
	return rising, steeper
}

// atLimits asks for a start at which the guard would hold even with each variable that changes at
// either end of its range. Then a counter that wraps around never meets its bound.
func (l lasso) atLimits(u unrolling) []lia.Constraint {
	var conditions []lia.Constraint
	for _, sign := range []int{1, -1} {
		values := slices.Clone(u.rounds[0])
		for v, next := range l.cycle.Update {
			var limit *lia.Num // the weakest bound of the guard on this side, of those on v or on its next value
			for _, c := range l.cycle.Guard {
				for _, t := range []lia.Term{lia.Var(v).Term(), next} {
					bound := c.Term.AddScaled(t, lia.Int(int64(-sign)))
					if c.Relation == lia.NonNegative && bound.IsConst() && (limit == nil || limit.Less(bound.Const)) {
						limit = &bound.Const
					}
				}
			}
			if limit != nil && !next.Equal(lia.Var(v).Term()) {
				values[v] = lia.Constant(limit.Mul(lia.Int(int64(-sign))))
			}
		}
		for _, c := range l.cycle.Guard {
			if l.isOfState(c.Term) {
				conditions = append(conditions, c.Apply(values))
			}
		}
	}
	return conditions
}

// far asks for a start at which the factors of the cycle's products are well away from zero.
func (l lasso) far(u unrolling, sign int64) []lia.Constraint {
	var conditions []lia.Constraint
	for _, p := range l.cycle.Products {
		conditions = append(conditions, lia.GE(p.Left.Apply(u.rounds[0]).Scale(lia.Int(sign)), lia.Const(100)))
	}
	return conditions
}

// odd asks for a start at which each variable that changes is odd. Then even steps pass over zero.
func (l lasso) odd(u unrolling) []lia.Constraint {
	var conditions []lia.Constraint
	for v, next := range l.cycle.Update {
		if !next.Equal(lia.Var(v).Term()) {
			conditions = append(conditions, lia.EQ(u.rounds[0][v], (u.unused+lia.Var(v)).Term().Scale(lia.Int(2)).PlusInt(1)))
		}
	}
	return conditions
}

// propose solves an unrolling. The solver knows products only roughly, so it fixes a factor of each
// product of the stem that it gets wrong.
func (l lasso) propose(u unrolling, extra []lia.Constraint, choices map[lia.Var]lia.Term) *Recurrence {
	constraints := slices.Concat(u.constraints, extra)
	model, result := lia.Solve(constraints, l.budget)
	for _, p := range l.stem.Products {
		if factor := p.Left.Eval(model); result == lia.Sat {
			constraints = append(constraints, lia.EQ(p.Left, lia.Constant(factor)), lia.EQ(p.Var.Term(), p.Right.Scale(factor)))
			model, result = lia.Solve(constraints, l.budget)
		}
	}
	if result != lia.Sat {
		return nil
	}
	r := &Recurrence{Start: model, Choices: maps.Clone(choices)}
	for v, constant := range u.constants {
		r.Choices[v] = lia.Constant(model.Value(constant))
	}
	return r
}
