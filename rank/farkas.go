package rank

// This file finds ranking functions by linear programming (package farkas). For
//
//	while (x + y > 0) if (input()) x--; else y--;
//
// it asks for numbers a, b and c such that each guard implies that a * x + b * y + c does not increase, and one
// that it decreases and is not negative. Farkas' lemma turns each such implication into linear conditions on a,
// b and c, and here a = b = 1 meets them.
//
// Removing what one function ends, and looking again, gives a lexicographic one (Alias, Darte, Feautrier and
// Gonnord, "Multi-dimensional Rankings, Program Termination, and Complexity Bounds", SAS 2010). Nothing here is
// trusted: a solution is only a candidate, which classify tests (ranking.go).

import (
	"slices"

	"halts/lia"
	"halts/rank/farkas"
)

// program is a linear program for the functions of a problem.
type program struct {
	*search
	problem
	*farkas.Program
	relevant map[int][]bool
	ranges   bool // it uses the bounds of machine types
}

// Template is a function with unknown coefficients for each location.
type Template map[int]farkas.Function

// Before returns the value of f before t.
func (f Template) Before(t *Transition) farkas.Form { return farkas.Form{}.Add(f[t.From]) }

// Drop returns by how much t decreases f.
func (f Template) Drop(t *Transition) farkas.Form { return farkas.Drop(f[t.From], f[t.To], t.Update) }

// newProgram returns an empty program for so many functions, or nil if it would be too large.
func (s *search) newProgram(p problem, ranges bool, functions int) *program {
	lp := &program{search: s, problem: p, Program: farkas.New(s.budget), ranges: ranges}
	if size := lp.findRelevant() * functions * functions; size > farkas.MaxSize || !s.budget.Spend(size) {
		return nil
	}
	return lp
}

func (lp *program) guard(t *Transition) []lia.Constraint {
	guard := lp.convexGuard(t, lp.arity(t.From))
	if lp.ranges {
		return guard
	}
	return slices.DeleteFunc(slices.Clone(guard), isRangeBound)
}

// findRelevant finds the variables that a guard tests, or that flow into one that is relevant.
// It returns the size of the program.
func (lp *program) findRelevant() (size int) {
	lp.relevant = map[int][]bool{}
	for _, l := range lp.locations() {
		lp.relevant[l] = make([]bool, lp.arity(l))
	}
	changed := true
	mark := func(l int, t lia.Term) {
		for _, m := range t.Monomials {
			if int(m.Var) < lp.arity(l) && !lp.relevant[l][m.Var] {
				lp.relevant[l][m.Var], changed = true, true
			}
		}
	}
	for _, t := range lp.transitions {
		for _, c := range lp.guard(t) {
			mark(t.From, c.Term)
			size++
		}
	}
	for changed && lp.budget.Spend(len(lp.transitions)) {
		changed = false
		for _, t := range lp.transitions {
			isRelevant := func(m lia.Monomial) bool { return int(m.Var) < lp.arity(t.From) && lp.relevant[t.From][m.Var] }
			for v, value := range t.Update {
				if lp.relevant[t.To][v] {
					mark(t.From, value)
				} else if t.From != t.To && slices.ContainsFunc(value.Monomials, isRelevant) {
					mark(t.To, lia.Var(v).Term())
				}
			}
		}
	}
	return size
}

func (lp *program) template() Template {
	f := Template{}
	for _, l := range lp.locations() {
		f[l] = lp.Function(lp.relevant[l])
	}
	return f
}

// require makes the guard of t imply that e is at least the result.
func (lp *program) require(t *Transition, e farkas.Form) lia.Term {
	return lp.Require(lp.guard(t), t.Vars, e)
}

// solution returns f as the solver has it. It avoids the variables without a name where it can, since they
// would spoil the explanation.
func (lp *program) solution(f Template) map[int]lia.Term {
	model, _ := lp.RationalModel()
	for _, l := range lp.locations() {
		for _, c := range f[l] {
			isUnnamed := c.Of != farkas.Constant && lp.places[l].Name != "" && lp.places[l].Vars[c.Of] == ""
			if !isUnnamed || model.Value(c.Unknown).IsZero() {
				continue
			}
			lp.Push()
			lp.Assert(lia.EQ(c.Unknown.Term(), lia.Term{}))
			if lp.IsSolvable() {
				model, _ = lp.RationalModel()
			} else {
				lp.Pop()
			}
		}
	}
	terms, common := map[int]lia.Term{}, lia.Num{}
	for l := range f {
		terms[l] = f[l].In(model)
		common = common.GCD(terms[l].Content()).GCD(terms[l].Const)
	}
	for l, t := range terms {
		terms[l] = t.FloorDiv(common.Max(lia.Int(1)))
	}
	return terms
}

// synthesiseRanking finds a linear ranking function that does not lean on the range of a type.
func synthesiseRanking(s *search, p problem, yield func(step) bool) { s.linearRanking(p, false, yield) }

// rankByRanges finds one that does.
func rankByRanges(s *search, p problem, yield func(step) bool) {
	if slices.ContainsFunc(p.transitions, func(t *Transition) bool { return slices.ContainsFunc(t.Guard, isRangeBound) }) {
		s.linearRanking(p, true, yield)
	}
}

// linearRanking yields a function that no transition increases and that ends some, if there is one.
func (s *search) linearRanking(p problem, ranges bool, yield func(step) bool) {
	lp := s.newProgram(p, ranges, 1)
	if lp == nil {
		return
	}
	f := lp.template()
	drops := make([]lia.Term, len(p.transitions))
	for i, t := range p.transitions {
		drops[i] = lp.require(t, f.Drop(t))
		lp.Assert(lia.Constraint{Term: drops[i]})
	}
	for i, t := range p.transitions {
		lp.Push()
		// Most transitions cannot decrease anything, and that is cheaper to see without the bound.
		lp.Positive(drops[i])
		if lp.IsSolvable() {
			lp.Assert(lia.Constraint{Term: lp.require(t, f.Before(t))})
			if lp.IsSolvable() {
				if r := s.classify(p, lp.solution(f), false); r != nil {
					yield(r)
				}
				return
			}
		}
		lp.Pop()
	}
}

// nestedRanking finds functions f1, ..., fn of which the first decreases, each further one
// increases by less than the one before it, and the last is bounded. That holds for one transition;
// the others increase none of them. It returns the step for f1.
func (s *search) nestedRanking(p problem, phases int) *ranking {
	for _, all := range []bool{true, false} {
		for chosen := range p.transitions {
			if all && chosen > 0 || !all && (len(p.transitions) == 1 || chosen >= maxGuesses/2) {
				break
			}
			if r := s.nestedFor(p, phases, func(i int) bool { return all || i == chosen }); r != nil {
				return r
			}
		}
	}
	return nil
}

// nestedFor is nestedRanking for one choice of the transitions that must make progress.
func (s *search) nestedFor(p problem, phases int, isStrict func(int) bool) *ranking {
	lp := s.newProgram(p, false, phases)
	if lp == nil {
		return nil
	}
	functions := make([]Template, phases)
	for n := range functions {
		functions[n] = lp.template()
		for i, t := range p.transitions {
			e := functions[n].Drop(t)
			if !isStrict(i) {
				lp.Assert(lia.Constraint{Term: lp.require(t, e)})
				continue
			}
			if n > 0 {
				e.Add(functions[n-1][t.From])
			}
			lp.Positive(lp.require(t, e))
			if n == phases-1 {
				lp.Assert(lia.Constraint{Term: lp.require(t, functions[n].Before(t))})
			}
		}
	}
	if !lp.IsSolvable() {
		return nil
	}
	return s.classify(p, lp.solution(functions[0]), true)
}
