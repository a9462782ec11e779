package facts

// A merge asks for the least values of hundreds of terms under the same facts. Variables that no chain of facts
// links are independent, so the minimum of a term is the sum of its minima in each group of linked variables.
// With x <= y and 0 <= z, that of y - x + z is 0 + 0.
//
// The minima are taken over the rationals and without disequations. That admits more points, so each result is
// a true lower bound, though perhaps not the best.

import "halts/lia"

// Minimiser finds lower bounds of many terms under one knowledge base, which must not change
// meanwhile. It keeps a simplex tableau for each connected group of variables.
type Minimiser struct {
	knowledge *Knowledge
	groups    map[lia.Var]*group
}

// group is the facts of some linked variables, with the minima that have been found under them.
type group struct {
	facts  []Fact
	solver *lia.Solver
	known  map[uint64]minimum
}

type minimum struct {
	of      lia.Term
	value   lia.Num
	bounded bool
}

// Minimiser returns a Minimiser for k.
func (k *Knowledge) Minimiser() *Minimiser { return &Minimiser{k, map[lia.Var]*group{}} }

// Minimum returns a lower bound of t, if it finds one.
func (m *Minimiser) Minimum(t lia.Term) (lia.Num, bool) {
	sum, rest := t.Const, t.Monomials
	for len(rest) > 0 {
		g := m.groupOf(rest[0].Var)
		var inside, outside []lia.Monomial
		for _, part := range rest {
			if m.groupOf(part.Var) == g {
				inside = append(inside, part)
			} else {
				outside = append(outside, part)
			}
		}
		least, bounded := m.minimumIn(g, lia.Term{Monomials: inside})
		if !bounded {
			return lia.Num{}, false
		}
		sum, rest = sum.Add(least), outside
	}
	return sum, true
}

// groupOf returns the group of v, or nil if only bounds are known of it.
func (m *Minimiser) groupOf(v lia.Var) *group {
	if m.knowledge.HasOnlyBounds(v) || m.groups[v] != nil {
		return m.groups[v]
	}
	variables, connected := m.knowledge.Connected(v.Term())
	g := &group{facts: connected, known: map[uint64]minimum{}}
	for _, w := range variables {
		if m.groups[w] == nil {
			m.groups[w] = g
		}
	}
	return g
}

func (m *Minimiser) minimumIn(g *group, t lia.Term) (lia.Num, bool) {
	if g == nil {
		r := m.knowledge.Range(t)
		return r.Low, r.HasLow
	}
	scale := t.Content()
	t = t.FloorDiv(scale)
	hash := t.Hash(0)
	result := g.known[hash]
	if !result.of.Equal(t) {
		if g.solver == nil {
			g.solver = lia.NewSolver(m.knowledge.Budget)
			for _, c := range g.facts {
				if c.Relation != lia.NonZero {
					g.solver.Assert(c)
				}
			}
		}
		result.of = t
		result.value, result.bounded = g.solver.Minimum(t)
		g.known[hash] = result
	}
	return result.value.Mul(scale), result.bounded
}

// Solved returns a function that rewrites terms by the equations that are known of the variables
// of these terms, so that terms which the equations make equal are mostly written alike.
func (k *Knowledge) Solved(terms []lia.Term) func(lia.Term) lia.Term {
	type solution struct {
		v     lia.Var
		value lia.Term
	}
	var solutions []solution
	rewrite := func(t lia.Term) lia.Term {
		t = k.Simplify(t)
		for _, s := range solutions {
			t = t.Replace(s.v, s.value)
		}
		return t
	}
	k.startSearch()
	for _, t := range terms {
		k.enqueue(t)
	}
	for i := 0; i < len(k.queue); i++ {
		for l := k.at(k.queue[i]).facts; l != nil; l = l.next {
			if l.item.Relation != lia.Zero {
				continue
			}
			k.enqueue(l.item.Term)
			t := lia.EQ(rewrite(l.item.Term), lia.Term{}).Normal().Term
			for j := len(t.Monomials) - 1; j >= 0; j-- {
				if m := t.Monomials[j]; m.Coef.IsUnit() {
					solutions = append(solutions, solution{m.Var, m.Var.Term().AddScaled(t, m.Coef.Neg())})
					break
				}
			}
		}
	}
	return rewrite
}
