package rank

import (
	"slices"

	"halts/internal/digraph"
	"halts/lia"
)

// problem asks whether a run that comes in by one of the entries can take the transitions for ever.
type problem struct {
	places      []place
	transitions []*Transition
	entries     []*Transition // only their guards, updates and targets matter
}

// place is a location of a problem.
type place struct {
	Location
	origin int // the location of the system that it stands for
}

// problemOf returns the problem of a whole system. Its one entry leads to the start with any values.
func problemOf(sys *System) problem {
	p := problem{transitions: sys.Transitions}
	for i, l := range sys.Locations {
		p.places = append(p.places, place{l, i})
	}
	arity := len(sys.Locations[sys.Start].Vars)
	p.entries = []*Transition{{To: sys.Start, Vars: arity, Update: variables(arity)}}
	return p
}

func variables(n int) []lia.Term {
	terms := make([]lia.Term, n)
	for v := range terms {
		terms[v] = lia.Var(v).Term()
	}
	return terms
}

func (p problem) arity(location int) int { return len(p.places[location].Vars) }

// components returns a problem for each cyclic component that the entries reach. An endless run
// stays in one of them from some point on. Those with only Inner transitions are left out.
func (p problem) components() []problem {
	successors := make([][]int, len(p.places))
	for _, t := range p.transitions {
		successors[t.From] = append(successors[t.From], t.To)
	}
	var roots []int
	for _, t := range p.entries {
		roots = append(roots, t.To)
	}
	found := digraph.Components(len(p.places), roots, func(l int) []int { return successors[l] })
	parts, partOf := make([]problem, len(found)+1), make([]int, len(p.places)) // part 0 is not reached
	for i, component := range found {
		parts[i+1].places = p.places
		for _, l := range component {
			partOf[l] = i + 1
		}
	}
	for _, t := range p.entries {
		parts[partOf[t.To]].entries = append(parts[partOf[t.To]].entries, t)
	}
	for _, t := range p.transitions {
		switch part := &parts[partOf[t.To]]; {
		case partOf[t.From] == 0:
		case partOf[t.From] == partOf[t.To]:
			part.transitions = append(part.transitions, t)
		default:
			part.entries = append(part.entries, t)
		}
	}
	return slices.DeleteFunc(parts, func(part problem) bool {
		return !slices.ContainsFunc(part.transitions, func(t *Transition) bool { return !t.Inner })
	})
}

// locations returns the locations that have transitions, in order.
func (p problem) locations() []int {
	var all []int
	for _, t := range p.transitions {
		all = append(all, t.From)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// where returns t with further conditions.
func (t *Transition) where(conditions ...lia.Constraint) *Transition {
	u := *t
	u.Guard = slices.Concat(t.Guard, conditions)
	return &u
}

// Connected returns the part of the guard that is linked to the variables of a term.
func (t *Transition) Connected(to lia.Term) []lia.Constraint {
	if len(t.Guard) <= 8 {
		return t.Guard
	}
	linked, taken := make([]bool, t.Vars), make([]bool, len(t.Guard))
	link := func(term lia.Term) {
		for _, m := range term.Monomials {
			linked[m.Var] = true
		}
	}
	link(to)
	var part []lia.Constraint
	for known := -1; known < len(part); {
		known = len(part)
		for i, c := range t.Guard {
			if !taken[i] && slices.ContainsFunc(c.Term.Monomials, func(m lia.Monomial) bool { return linked[m.Var] }) {
				link(c.Term)
				taken[i] = true
				part = append(part, c)
			}
		}
	}
	return part
}

// refutes returns Unsat if the guard implies c.
func (t *Transition) refutes(c lia.Constraint, budget *lia.Budget) lia.Result {
	if c.IsTrue() {
		return lia.Unsat
	}
	_, result := lia.Solve(append(slices.Clip(t.Connected(c.Term)), c.Not()), budget)
	return result
}

func (t *Transition) implies(c lia.Constraint, budget *lia.Budget) bool {
	return t.refutes(c, budget) == lia.Unsat
}

func (t *Transition) isImpossible(budget *lia.Budget) bool {
	_, result := lia.Solve(t.Guard, budget)
	return result == lia.Unsat
}

// over reports whether a term mentions only the first so many variables.
func over(t lia.Term, arity int) bool {
	return t.IsConst() || int(t.Monomials[len(t.Monomials)-1].Var) < arity
}

// isRangeBound reports whether a constraint most likely just gives the range of a machine type.
func isRangeBound(c lia.Constraint) bool {
	return c.Relation == lia.NonNegative && c.Term.Const.BitLen() > 29
}
