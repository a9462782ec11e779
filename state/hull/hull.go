// Package hull is the numerical half of merging. It takes two lists of terms, the slots, each with its own
// knowledge base, and finds one list with facts that covers both. The two are the sides, and the result is
// their cover.
//
//	one side     i = 0    p = 0        n = a    a >= 0
//	the other    i = 1    p = 4        n = b    b >= 1
//	the cover    i = v0   p = 4 * v0   n = v1   0 <= v0 <= 1, v0 <= v1
//
// The new slots keep the equalities and congruences of both sides (lattice.go). The new facts are lower bounds
// of terms that the two sides suggest (directions.go). A bound is kept only if both sides imply it (bounds.go),
// and so the cover holds every point of either.
package hull

import (
	"slices"

	"halts/lia"
	"halts/state/facts"
)

// Side is one of the states to cover. In a join the first side is the older state.
type Side struct {
	Knowledge *facts.Knowledge
	Slots     []lia.Term
	Guards    []lia.Constraint // the branch conditions that led here, even those that were known to hold
	Written   []lia.Term       // the slots before the equations were used, which the guards speak of
}

// Cover is a more general state.
type Cover struct {
	Knowledge facts.Knowledge
	Slots     []lia.Term
	Instances [][]lia.Term // for each side, the values of the cover's variables
}

// Mode is what a join does with a bound of the first side that the second one breaks.
type Mode uint8

// The modes. A sequence of joins reaches a fixed point if it ends with Drop.
const (
	Relax Mode = iota // moves it just far enough
	Widen             // moves it to the next threshold, or drops it
	Drop              // drops it, and tries no new direction either
)

// Options steer a join.
type Options struct {
	Mode       Mode
	Octagon    int              // up to so many variables, bound all their sums and differences
	Shear      bool             // also add equations to the facts that only one side has
	Pairs      [][2]int         // slots whose difference is worth bounding in any case
	Types      []facts.Interval // the range of each slot's type: thresholds
	Thresholds []lia.Num        // further thresholds for every slot
}

// Generalise returns the cover of one side: the same state, over as few variables as can be.
func Generalise(side Side) Cover {
	cover := Cover{Slots: span(side.Slots)}
	p := newProjection(side, cover.Slots)
	cover.Instances = [][]lia.Term{p.instance}
	cover.assume(p, p.facts())
	return cover
}

// Join returns a cover of both sides.
func Join(a, b Side, options Options) Cover {
	cover := Cover{Slots: span(a.Slots, b.Slots)}
	j := joiner{Options: options, slots: cover.Slots, a: newProjection(a, cover.Slots), b: newProjection(b, cover.Slots)}
	cover.Instances = [][]lia.Term{j.a.instance, j.b.instance}
	j.collectDirections()
	cover.assume(j.a, j.bounds())
	return cover
}

// maxRelations is the most facts between variables that a cover has. Every later question pays for them.
const maxRelations = 64

// assume gives the cover those of the facts that say something new, and a model from one side.
func (c *Cover) assume(from *projection, all []lia.Constraint) {
	c.Knowledge = facts.New(from.Knowledge.Session)
	for _, t := range from.instance {
		c.Knowledge.Fresh(facts.Interval{}, from.Knowledge.Value(t))
	}
	slices.SortStableFunc(all, func(x, y lia.Constraint) int { return weight(x) - weight(y) })
	relations := 0
	for _, fact := range all {
		if len(fact.Term.Monomials) > 1 && relations == maxRelations || c.Knowledge.Entails(fact) {
			continue
		}
		c.Knowledge.Assume(fact)
		if len(fact.Term.Monomials) > 1 {
			relations++
		}
	}
}

// weight orders facts from the simple to the involved.
func weight(c lia.Constraint) int {
	w := 4 * len(c.Term.Monomials)
	for _, m := range c.Term.Monomials {
		w += m.Coef.BitLen()
	}
	if c.Relation == lia.NonZero {
		w += 100
	}
	return w
}

// projection carries what one side knows over to the variables of the cover.
type projection struct {
	Side
	instance  []lia.Term
	minimiser *facts.Minimiser
}

func newProjection(side Side, general []lia.Term) *projection {
	instance, matches := Match(general, side.Slots)
	if !matches {
		panic("hull: a lattice misses a point that spans it")
	}
	return &projection{side, instance, side.Knowledge.Minimiser()}
}

func (p *projection) facts() []lia.Constraint {
	_, known := p.Knowledge.Connected(p.instance...)
	return p.project(known)
}

// guards returns what the branch conditions alone say of the cover's variables.
func (p *projection) guards(general []lia.Term) []lia.Constraint {
	if len(p.Guards) == 0 {
		return nil
	}
	written := *p
	if instance, matches := Match(general, p.Written); matches {
		written.instance = instance
	}
	return written.project(p.Guards)
}

// project returns consequences of constraints on the side's variables for those of the cover.
func (p *projection) project(constraints []lia.Constraint) []lia.Constraint {
	// The cover's variables keep their numbers, and the side's move up behind them.
	count := lia.Var(len(p.instance))
	renamed := map[lia.Var]lia.Term{}
	var equations []lia.Constraint
	var pending []lia.Var
	for v, t := range p.instance {
		if len(t.Monomials) == 1 && t.Monomials[0].Coef.IsUnit() && renamed[t.Monomials[0].Var].IsConst() {
			renamed[t.Monomials[0].Var] = lia.Var(v).Term().Plus(t.Const.Neg()).Scale(t.Monomials[0].Coef)
		} else {
			pending = append(pending, lia.Var(v))
		}
	}
	foreign := false
	rename := func(v lia.Var) lia.Term {
		t, known := renamed[v]
		if !known {
			t, foreign = (v + count).Term(), true
		}
		return t
	}
	for _, v := range pending {
		equations = append(equations, lia.EQ(v.Term(), p.instance[v].Substitute(rename)))
	}
	for _, c := range constraints {
		equations = append(equations, c.Substitute(rename))
	}
	if foreign {
		equations = lia.Project(equations, func(v lia.Var) bool { return v < count }, p.Knowledge.Budget)
	}
	for i, c := range equations {
		equations[i] = c.Normal()
	}
	return slices.DeleteFunc(equations, func(c lia.Constraint) bool { return c.Term.IsConst() })
}

// minimum returns a lower bound on this side of a term over the cover's variables.
func (p *projection) minimum(t lia.Term) (lia.Num, bool) {
	return p.minimiser.Minimum(t.Apply(p.instance))
}

func (p *projection) entails(c lia.Constraint) bool { return p.Knowledge.Entails(c.Apply(p.instance)) }
