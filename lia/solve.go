package lia

// Solve tries the cheap methods first. After the equations are gone, a few nodes of branch and bound settle
// nearly every question. They can fail in a region that is long and thin, such as
//
//	1 <= 5 * x - 5 * y + z <= 2  and  3 <= z <= 4
//
// where each branch on x or y only moves the rational solution further along. Four other methods are for such
// regions. Three of them replace the question by simpler ones that have an integer solution just if it has one,
// and the fourth only guesses a solution and tests it. So Sat and Unsat are both certain.

import "slices"

// solveSteps is the most that one question may cost, whatever the budget.
const solveSteps = 200_000

// Solve decides a conjunction over the integers. Its model tends to values near 0.
func Solve(constraints []Constraint, budget *Budget) (Model, Result) {
	model, result := solve(constraints, budget)
	record(constraints, result)
	return model, result
}

// Entails reports whether the constraints surely imply c.
func Entails(constraints []Constraint, c Constraint, budget *Budget) bool {
	_, result := Solve(append(slices.Clip(constraints), c.Not()), budget)
	return result == Unsat
}

func solve(constraints []Constraint, budget *Budget) (Model, Result) {
	return solveOwn(slices.Clone(constraints), budget.Part(solveSteps))
}

// solveOwn is solve on a slice that it may change.
func solveOwn(constraints []Constraint, budget *Budget) (Model, Result) {
	if !budget.Spend(2 + len(constraints)) {
		return nil, Unknown
	}
	constraints, done, possible := eliminateEquations(constraints, budget)
	if !possible {
		return nil, Unsat
	}
	model, result := solveInequations(constraints, budget)
	if result != Sat {
		return nil, result
	}
	for _, s := range slices.Backward(done) {
		model = model.with(s.variable, s.value.Eval(model))
	}
	return model, Sat
}

// method decides some conjunctions without equations, and reports whether this is one of them.
type method func([]Constraint, *Budget) (model Model, result Result, applies bool)

func solveInequations(constraints []Constraint, budget *Budget) (Model, Result) {
	s := NewSolver(budget)
	s.columns, s.changes = make([]column, 0, len(constraints)+2), make([]change, 0, len(constraints))
	s.assertions = make([]Constraint, 0, len(constraints))
	for _, c := range constraints {
		s.Assert(c)
	}
	nodes := quickNodes
	if result := s.branch(&nodes); result != Unknown || budget.Exhausted() {
		return s.model, result
	}
	// Branch and bound wanders off in a region that is long and thin. These methods do not.
	for _, try := range []method{splitDisequation, eliminateExactly, findInCube, splitNarrowSum} {
		if model, result, applies := try(constraints, budget); applies {
			return model, result
		}
	}
	nodes = lastNodes
	result := s.branch(&nodes)
	return s.model, result
}

// solveCases decides the constraints with each of the cases added in turn.
func solveCases(constraints, cases []Constraint, budget *Budget) (Model, Result) {
	result := Unsat
	for _, c := range cases {
		switch model, r := solveOwn(append(slices.Clone(constraints), c), budget); r {
		case Sat:
			return model, Sat
		case Unknown:
			result = Unknown
		}
	}
	return nil, result
}

// splitDisequation solves without the disequations, and splits one that the solution breaks.
func splitDisequation(constraints []Constraint, budget *Budget) (Model, Result, bool) {
	convex := slices.DeleteFunc(slices.Clone(constraints), func(c Constraint) bool { return c.Relation == NonZero })
	if len(convex) == len(constraints) {
		return nil, Unknown, false
	}
	model, result := solveOwn(convex, budget)
	if i := slices.IndexFunc(constraints, func(c Constraint) bool { return !c.Holds(model) }); result == Sat && i >= 0 {
		t := constraints[i].Term
		others := slices.Delete(slices.Clone(constraints), i, i+1)
		model, result = solveCases(others, []Constraint{GT(t, Term{}), LT(t, Term{})}, budget)
	}
	return model, result, true
}

// maxExactPairs is the most new constraints that eliminateExactly makes.
const maxExactPairs = 36

// eliminateExactly eliminates a variable whose lower bounds, or whose upper bounds, all have unit
// coefficients. Then the real shadow has just the right integer points (Pugh, "The Omega Test", 1991).
func eliminateExactly(constraints []Constraint, budget *Budget) (Model, Result, bool) {
	var best *occurrences
	for _, o := range countOccurrences(constraints, anyVariable) {
		if (o.unitBelow || o.unitAbove) && o.below*o.above <= maxExactPairs && (best == nil || o.growth() < best.growth()) {
			best = &o
		}
	}
	if best == nil {
		return nil, Unknown, false
	}
	v := best.variable
	model, result := solveOwn(shadow(slices.Clone(constraints), v, maxExactPairs), budget)
	if result != Sat {
		return nil, result, true
	}
	var value Num
	model = model.with(v, value)
	for _, c := range constraints {
		if k := c.Term.Coef(v); k.Sign() > 0 {
			value = value.Max(c.Term.Eval(model).Neg().CeilDiv(k))
		} else if k.Sign() < 0 {
			value = value.Min(c.Term.Eval(model).Neg().FloorDiv(k))
		}
	}
	return model.with(v, value), Sat, true
}

// findInCube looks for a unit cube inside the region, and rounds its centre (Bromberger and
// Weidenbach, "Fast Cube Tests for LIA Constraint Solving", IJCAR 2016).
func findInCube(constraints []Constraint, budget *Budget) (Model, Result, bool) {
	shrunk := make([]Constraint, len(constraints))
	for i, c := range constraints {
		margin := Int(-1)
		for _, m := range c.Term.Monomials {
			margin = margin.Add(m.Coef.Abs())
		}
		shrunk[i].Term = c.Term.Scale(Int(2)).Plus(margin.Neg())
	}
	model, denominator, result := SolveRational(shrunk, budget)
	for v, n := range model {
		model[v] = n.Lsh(1).Add(denominator).FloorDiv(denominator.Lsh(1))
	}
	isBroken := func(c Constraint) bool { return !c.Holds(model) }
	return model, Sat, result == Sat && !slices.ContainsFunc(constraints, isBroken)
}

// maxWidth is the most values of a sum that splitNarrowSum tries.
const maxWidth = 40

// splitNarrowSum tries each value of the constraint's term that has the fewest.
func splitNarrowSum(constraints []Constraint, budget *Budget) (Model, Result, bool) {
	s := NewSolver(budget)
	for _, c := range constraints {
		s.Assert(c)
	}
	var narrow Term
	width := Int(maxWidth)
	for _, c := range constraints {
		low, _ := s.Minimum(c.Term)
		if negated, bounded := s.Minimum(c.Term.Neg()); bounded && negated.Neg().Sub(low).Less(width) {
			narrow, width = c.Term.Plus(low.Neg()), negated.Neg().Sub(low)
		}
	}
	if narrow.IsConst() {
		return nil, Unknown, false
	}
	var cases []Constraint
	for n := (Num{}); !width.Less(n); n = n.Add(Int(1)) {
		cases = append(cases, EQ(narrow, Constant(n)))
	}
	model, result := solveCases(constraints, cases, budget)
	return model, result, true
}
