package rank

// Refinement makes copies of a location, each with a label that holds whenever a run is there. This is
// control-flow refinement by partial evaluation (Doménech, Gallagher and Genaim, TPLP 2019). In
//
//	while (x != 0) if (x > 0) x--; else x++;
//
// no linear function decreases on both branches. But from the copy with x >= 0 only the first can be taken, and
// it leads back there. So each copy is a component with a function of its own. In the same way labels give
// invariants, and tell the phases of a loop apart.
//
// The checker confirms that, from each copy, all that a transition can do is done by some move, and that the
// move makes the label of its target true. By induction each run of the problem is then a run through the
// copies.

import (
	"slices"

	"halts/lia"
	"halts/smt"
)

// refinement is the step that replaces the locations by labelled copies.
type refinement struct {
	copies  []labelled
	entries []move
	moves   []move
}

type labelled struct {
	location int
	label    []lia.Constraint
}

// move is a transition, or an entry, between copies. Its condition is about the state after it.
type move struct {
	transition int
	from, to   int
	condition  lia.Constraint
}

func (r *refinement) apply(p problem) problem {
	var left problem
	for _, c := range r.copies {
		left.places = append(left.places, p.places[c.location])
	}
	moved := func(t *Transition, m move, label []lia.Constraint) *Transition {
		u := t.where(append(slices.Clip(label), m.condition.Apply(t.Update))...)
		u.From, u.To = m.from, m.to
		return u
	}
	for _, m := range r.entries {
		left.entries = append(left.entries, moved(p.entries[m.transition], m, nil))
	}
	for _, m := range r.moves {
		left.transitions = append(left.transitions, moved(p.transitions[m.transition], m, r.copies[m.from].label))
	}
	return left
}

// verify confirms that whatever a run does in the problem, some move does too, and ends in a copy
// whose label holds.
func (r *refinement) verify(p problem, c *checker) {
	covered := func(t *Transition, index, from int, moves []move) {
		var ways []smt.Formula
		for _, m := range moves {
			if m.transition != index || m.from != from || r.copies[m.to].location != t.To {
				continue
			}
			condition := m.condition.Apply(t.Update)
			for _, fact := range r.copies[m.to].label {
				c.implied(t.where(condition), fact.Apply(t.Update), "a label holds")
			}
			ways = append(ways, smt.Atom(condition))
		}
		_, result := smt.Solve(smt.And(smt.All(t.Guard...), smt.Not(smt.Or(ways...))), nil)
		c.require(result, "a refinement has every run")
	}
	for i, t := range p.entries {
		covered(t, i, 0, r.entries)
	}
	for from, source := range r.copies {
		for i, t := range p.transitions {
			if t.From == source.location {
				covered(t.where(source.label...), i, from, r.moves)
			}
		}
	}
}

// The limits of a refinement.
const (
	maxCopies     = 24
	maxPredicates = 24
	maxSplits     = 8
)

// refine makes a copy of a location for each set of its predicates that a run arrives with. Where
// there is a split, it decides that predicate on arrival. It returns nil if there are too many.
func (s *search) refine(p problem, predicates map[int][]lia.Constraint, splits map[int]lia.Constraint) *refinement {
	r := &refinement{}
	follow := func(t *Transition, index, from int) (moves []move) {
		conditions := []lia.Constraint{{}}
		if split, exists := splits[t.To]; exists {
			conditions = []lia.Constraint{split, split.Not()}
		}
		for _, condition := range conditions {
			u := t.where(condition.Apply(t.Update))
			if _, possible := s.example(u); !possible && u.isImpossible(s.budget) {
				continue
			}
			mayFail := func(c lia.Constraint) bool { return !s.implies(u, c.Apply(t.Update)) }
			target := labelled{t.To, slices.DeleteFunc(slices.Clone(predicates[t.To]), mayFail)}
			if !condition.IsTrue() {
				target.label = append(target.label, condition)
			}
			moves = append(moves, move{index, from, r.copyOf(target), condition})
		}
		return moves
	}
	for i, t := range p.entries {
		r.entries = append(r.entries, follow(t, i, 0)...)
	}
	for from := 0; from < len(r.copies); from++ {
		if len(r.copies) > maxCopies+len(predicates) || len(r.moves) > 3*maxTransitions || s.budget.Exhausted() {
			return nil
		}
		for i, t := range p.transitions {
			if source := r.copies[from]; t.From == source.location {
				r.moves = append(r.moves, follow(t.where(source.label...), i, from)...)
			}
		}
	}
	return r
}

// copyOf returns the index of a copy, which it adds if it is new.
func (r *refinement) copyOf(target labelled) int {
	i := slices.IndexFunc(r.copies, func(c labelled) bool {
		return c.location == target.location && slices.EqualFunc(c.label, target.label, lia.Constraint.Equal)
	})
	if i < 0 {
		i = len(r.copies)
		r.copies = append(r.copies, target)
	}
	return i
}

// predicateSet collects constraints for each location.
type predicateSet map[int][]lia.Constraint

func (set predicateSet) add(l int, c lia.Constraint) {
	if c.Relation == lia.Zero {
		set.add(l, lia.Constraint{Term: c.Term})
		set.add(l, lia.Constraint{Term: c.Term.Neg()})
		return
	}
	c = c.Normal()
	if !c.Term.IsConst() && !isRangeBound(c) && len(set[l]) < maxPredicates && !slices.ContainsFunc(set[l], c.Equal) {
		set[l] = append(set[l], c)
	}
}

// before returns what t says about its source.
func (s *search) before(p problem, t *Transition) []lia.Constraint {
	return lia.Project(t.Guard, func(v lia.Var) bool { return int(v) < p.arity(t.From) }, s.budget)
}

// after returns what t says about its target.
func (s *search) after(t *Transition) []lia.Constraint {
	known := slices.Clone(t.Guard)
	for v, value := range t.Update {
		known = append(known, lia.EQ(lia.Var(t.Vars+v).Term(), value))
	}
	known = lia.Project(known, func(v lia.Var) bool { return int(v) >= t.Vars }, s.budget)
	for i, c := range known {
		known[i] = c.Substitute(func(v lia.Var) lia.Term { return (v - lia.Var(t.Vars)).Term() })
	}
	return known
}

// tested returns the conditions of the guards, and their opposites.
func (s *search) tested(p problem) predicateSet {
	set := predicateSet{}
	for _, t := range p.transitions {
		for _, c := range s.before(p, t) {
			if !isRangeBound(c) {
				set.add(t.From, c)
				set.add(t.From, c.Not())
			}
		}
	}
	return set
}

// refineControl refines by what the guards test; then also by what the entries and the transitions
// leave behind.
func refineControl(s *search, p problem, yield func(step) bool) {
	set := s.tested(p)
	for _, more := range [][]*Transition{p.entries, p.transitions} {
		for _, t := range more {
			for _, c := range s.after(t) {
				set.add(t.To, c)
			}
		}
		if r := s.refine(p, set, nil); r != nil && !yield(r) {
			return
		}
	}
}

// splittingConditions returns conditions at l that no guard need test: whether a guard's term is on its
// way down, which of two such terms is the smaller, and the sign of each variable.
func splittingConditions(p problem, l int) []lia.Constraint {
	conditions := predicateSet{}
	for _, d := range changes(p, l) {
		conditions.add(l, lia.LT(d, lia.Term{}))
	}
	terms := guardTerms(p, l)
	for i, f := range terms[:min(len(terms), 4)] {
		for _, g := range terms[:i] {
			conditions.add(l, lia.LT(f.Linear(), g.Linear()))
		}
	}
	for _, v := range variables(p.arity(l)) {
		conditions.add(l, lia.GT(v, lia.Term{}))
	}
	return conditions[l]
}

// splitStates refines by one such condition at a time, unless the guards decide it anyway.
func splitStates(s *search, p problem, yield func(step) bool) {
	tried := 0
	for _, l := range p.locations() {
		decided := func(c lia.Constraint) bool {
			return !slices.ContainsFunc(p.transitions, func(t *Transition) bool { return t.From == l && !s.implies(t, c) })
		}
		for _, c := range splittingConditions(p, l) {
			if decided(c) || decided(c.Not()) {
				continue
			}
			tried++
			if tried > maxSplits {
				return
			}
			if r := s.refine(p, nil, map[int]lia.Constraint{l: c}); r != nil && !yield(r) {
				return
			}
		}
	}
}
