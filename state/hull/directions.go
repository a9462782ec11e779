package hull

// The exact convex hull of two states can have very many faces, most of them useless. So a join looks for
// bounds only in some directions, which are linear terms such as n - i. They come from the facts of either
// side, from the branch conditions on the way, from single slots and pairs of slots, and from combinations of
// facts (rotate, shear).
//
// A direction may have thresholds: values at which its bound is likely to settle. The test i < n suggests
// n - i >= 1 and n - i >= 0.
//
// These are all guesses, and none can be unsound, since bounds.go keeps only what both sides imply.

import (
	"slices"

	"halts/lia"
)

// direction is a linear term without a constant, of which a join looks for a lower bound.
type direction struct {
	term       lia.Term
	stated     [2]lia.Num // the bound that each side's own facts give
	isStated   [2]bool
	thresholds []lia.Num
}

// joiner is one join at work. Its terms are over the variables of the cover.
type joiner struct {
	Options
	slots        []lia.Term
	a, b         *projection
	directions   []*direction
	byHash       map[uint64]*direction
	disequations []lia.Constraint
	tested       []lia.Term // what the guards of the second side say is not negative
}

// maxRotations limits the directions that come from turning facts about equations.
const maxRotations = 24

// add returns the direction of t, and the bound that t >= 0 gives in it.
func (j *joiner) add(t lia.Term) (*direction, lia.Num) {
	t = lia.Constraint{Term: t}.Normal().Term
	hash := t.Linear().Hash(0)
	d := j.byHash[hash]
	if d == nil || !d.term.Parallel(t) {
		d = &direction{term: t.Linear()}
		j.byHash[hash] = d
		if !t.IsConst() {
			j.directions = append(j.directions, d)
		}
	}
	return d, t.Const.Neg()
}

func (j *joiner) addThreshold(t lia.Term) {
	d, bound := j.add(t)
	d.thresholds = append(d.thresholds, bound)
}

func (j *joiner) addBoth(t lia.Term) {
	j.addThreshold(t)
	j.addThreshold(t.Neg())
}

func (j *joiner) collectDirections() {
	j.byHash = map[uint64]*direction{}
	old := j.a.facts()
	j.state(0, old)
	if j.Mode == Drop {
		return
	}
	next := j.b.facts()
	j.state(1, next)
	j.tested = inequalities(j.b.guards(j.slots))
	for _, t := range j.tested {
		// The second is for a loop that leaves before its last step, at a terminator for one.
		j.addThreshold(t)
		j.addThreshold(t.PlusInt(-1))
	}
	j.addSlots()
	for _, pair := range j.Pairs {
		j.addBoth(j.slots[pair[0]].Sub(j.slots[pair[1]]))
	}
	j.addOctagon()
	j.rotate(old, j.b)
	j.rotate(next, j.a)
	if j.Shear {
		j.shear(old, j.b)
		j.shear(next, j.a)
	}
}

// inequalities returns terms that the constraints say are not negative.
func inequalities(constraints []lia.Constraint) []lia.Term {
	var terms []lia.Term
	for _, c := range constraints {
		switch c.Relation {
		case lia.Zero:
			terms = append(terms, c.Term, c.Term.Neg())
		case lia.NonNegative:
			terms = append(terms, c.Term)
		}
	}
	return terms
}

// state records the facts of one side.
func (j *joiner) state(side int, known []lia.Constraint) {
	for _, t := range inequalities(known) {
		if d, bound := j.add(t); !d.isStated[side] || d.stated[side].Less(bound) {
			d.stated[side], d.isStated[side] = bound, true
		}
	}
	for _, c := range known {
		if c.Relation == lia.NonZero {
			j.disequations = append(j.disequations, c)
		}
	}
}

// addSlots suggests a bound for each slot at 0 and next to it, at the ends of its type, and at the given
// thresholds.
func (j *joiner) addSlots() {
	for i, t := range j.slots {
		if t.IsConst() {
			continue
		}
		j.addBoth(t)
		j.addThreshold(t.PlusInt(-1))
		j.addThreshold(t.PlusInt(1))
		j.addThreshold(t.Neg().PlusInt(-1))
		for _, limit := range inequalities(j.Types[i].Constraints(t)) {
			j.addThreshold(limit)
		}
		for _, n := range j.Thresholds {
			j.addBoth(t.Plus(n.Neg()))
		}
	}
}

// addOctagon suggests the sums and differences of all pairs of variables, if there are few.
func (j *joiner) addOctagon() {
	pivots := Pivots(j.slots)
	if len(pivots) > j.Octagon {
		return
	}
	for v, x := range pivots {
		for w, y := range pivots[:v] {
			j.addBoth(j.slots[x].Sub(j.slots[y]))
			j.addBoth(j.slots[x].Add(j.slots[y]))
			j.addBoth(lia.Var(v).Term().Sub(lia.Var(w).Term()))
		}
	}
}

// rotate adds faces of the convex hull. If one side has e == 0 and f >= 0, it has f + λe >= 0 for
// every λ; and if e is a constant on the other side, some λ makes that tight there too. So from
// i == 0, n >= 0 and i == 1, n >= 1 comes n - i >= 0.
func (j *joiner) rotate(known []lia.Constraint, other *projection) {
	added := 0
	for _, e := range known {
		if e.Relation != lia.Zero {
			continue
		}
		step := e.Term.Apply(other.instance)
		if !step.IsConst() || step.Const.IsZero() {
			continue
		}
		for _, f := range known {
			if f.Relation != lia.NonNegative || j.isTypeLimit(f.Term) {
				continue
			}
			if slack, bounded := other.minimum(f.Term); bounded && !slack.IsZero() && !isHuge(slack) {
				j.addThreshold(f.Term.Scale(step.Const.Abs()).AddScaled(e.Term, slack.Mul(lia.Int(int64(-step.Const.Sign())))))
				added++
				if added == maxRotations {
					return
				}
			}
		}
	}
}

// isTypeLimit reports whether t >= 0 is likely to say no more than a type does: its bound is huge, and nothing tests it.
func (j *joiner) isTypeLimit(t lia.Term) bool {
	return isHuge(t.Const) && !slices.ContainsFunc(j.tested, t.Parallel)
}

// shear is rotate for an equation that is no constant on the other side, with λ = 1 and λ = -1. So from
// k == 1, at + run <= n + 1 and at == k, run <= n comes at + run <= n + k.
func (j *joiner) shear(known []lia.Constraint, other *projection) {
	holds := func(t lia.Term) bool { return other.entails(lia.GE(t, lia.Term{})) }
	for _, f := range known {
		if f.Relation != lia.NonNegative || len(f.Term.Monomials) < 2 || isHuge(f.Term.Const) || holds(f.Term) {
			continue
		}
		for _, e := range known {
			if e.Relation != lia.Zero || e.Term.Apply(other.instance).IsConst() {
				continue
			}
			for _, t := range [2]lia.Term{f.Term.Add(e.Term), f.Term.Sub(e.Term)} {
				if holds(t) {
					j.addThreshold(t)
				}
			}
		}
	}
}
