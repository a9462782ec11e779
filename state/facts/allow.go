package facts

// Every branch asks whether a condition may hold, so the cheap ways to tell come first. With the fact i < n and
// the model i = 0, n = 1:
//
//	i == 0   yes, since the model meets it
//	i >= n   no, since one fact contradicts it
//	n > 5    yes, since moving n to 6 breaks no fact
//
// Only what is left goes to the solver. A wrong yes would just add a path that no run takes, so yes is also the
// answer when the solver gives up. A wrong no would lose runs, so each no is recorded as a claim (claim.go).

import "halts/lia"

// Witness is the changes to the model that make it satisfy a further constraint: each Coef is the
// new value of its Var.
type Witness []lia.Monomial

// querySteps is the most that one question may cost.
const querySteps = 20_000

// Allows reports whether c may hold. The answer no is certain. After a yes, pass the witness to Add.
func (k *Knowledge) Allows(c lia.Constraint) (Witness, bool) {
	if c.Term.IsConst() {
		return nil, c.IsTrue()
	}
	if k.Holds(c) {
		return nil, true
	}
	witness, possible := k.search(c)
	if !possible && k.Claims != nil {
		*k.Claims = append(*k.Claims, Claim{k.history, c})
	}
	return witness, possible
}

// search is Allows for a constraint that the model does not meet.
func (k *Knowledge) search(c lia.Constraint) (Witness, bool) {
	k.Budget.Spend(1)
	if k.Range(c.Term).Excludes(c.Relation) {
		return nil, false
	}
	c = lia.Constraint{Term: k.Simplify(c.Term), Relation: c.Relation}.Normal()
	if c.Term.IsConst() {
		return nil, c.IsTrue()
	}
	if k.contradicts(c) {
		return nil, false
	}
	if witness := k.repair(c); witness != nil {
		return witness, true
	}
	variables, connected := k.Connected(c.Term)
	model, result := lia.Solve(append(connected, c), k.Budget.Part(querySteps))
	if result != lia.Sat {
		k.GaveUp = k.GaveUp || result == lia.Unknown
		return nil, result == lia.Unknown
	}
	witness := make(Witness, 0, len(variables))
	for _, v := range variables {
		if value := model.Value(v); !value.Equal(k.at(v).value) {
			witness = append(witness, lia.Monomial{Var: v, Coef: value})
		}
	}
	return witness, true
}

// contradicts reports whether one recorded fact rules c out.
func (k *Knowledge) contradicts(c Fact) bool {
	opposite := c.Term.Neg()
	for l := k.at(c.Term.Monomials[0].Var).facts; l != nil; l = l.next {
		known := l.item
		k.Budget.Spend(1)
		var values Interval // of c.Term
		switch {
		case known.Relation == lia.NonZero:
			if c.Relation == lia.Zero && known.Term.Equal(c.Term) {
				return true
			}
			continue
		case known.Term.Parallel(c.Term):
			n := c.Term.Const.Sub(known.Term.Const)
			values = Interval{n, n, true, known.Relation == lia.Zero}
		case known.Term.Parallel(opposite):
			n := c.Term.Const.Add(known.Term.Const)
			values = Interval{n, n, known.Relation == lia.Zero, true}
		}
		if values.Excludes(c.Relation) {
			return true
		}
	}
	return false
}

// repair tries to satisfy c by moving one variable as little as it can.
func (k *Knowledge) repair(c Fact) Witness {
	value := k.Value(c.Term)
	for i := len(c.Term.Monomials) - 1; i >= 0; i-- {
		m := c.Term.Monomials[i]
		steps := []lia.Num{lia.Int(1), lia.Int(-1)}
		switch {
		case c.Relation == lia.NonZero:
		case c.Relation == lia.Zero && !value.Rem(m.Coef).IsZero():
			continue
		case m.Coef.Sign() > 0:
			steps = append(steps[:0], value.Neg().CeilDiv(m.Coef))
		default:
			steps = append(steps[:0], value.Neg().FloorDiv(m.Coef))
		}
		for _, step := range steps {
			if k.mayMove(m.Var, step) {
				return Witness{{Var: m.Var, Coef: k.at(m.Var).value.Add(step)}}
			}
		}
	}
	return nil
}

// mayMove reports whether the model stays one if the step is added to a variable.
func (k *Knowledge) mayMove(name lia.Var, step lia.Num) bool {
	v := k.at(name)
	if !v.Has(v.value.Add(step)) {
		return false
	}
	for l := v.facts; l != nil; l = l.next {
		t := l.item.Term
		if !k.Holds(lia.Constraint{Term: t.Plus(t.Coef(name).Mul(step)), Relation: l.item.Relation}) {
			return false
		}
	}
	return true
}
