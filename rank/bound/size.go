package bound

import (
	"cmp"
	"slices"

	"halts/internal/digraph"
	"halts/lia"
	"halts/rank"
	"halts/rank/poly"
)

// question asks how large a term can be when a transition is taken.
type question struct {
	t    *rank.Transition
	term string
}

// above returns a polynomial in the variables of the start that is at least the term, which is over
// the variables of t, whenever t is taken.
func (b *bounder) above(t *rank.Transition, term lia.Term) poly.Polynomial {
	q := question{t, term.String()}
	size, known := b.sizes[q]
	if known {
		return size
	} else if !b.Budget().Spend(4) {
		return poly.Infinite
	}
	if size = b.aboveDirectly(t, term); size.Degree() > 1 {
		size = poly.Better(size, b.aboveByParts(t, term))
	}
	if len(b.asking) == 0 || size.Degree() <= 1 { // otherwise it may be large only for want of an answer
		b.sizes[q] = size
	}
	return size
}

// least returns a confirmed lower bound of a term of t, if it finds one.
func (b *bounder) least(t *rank.Transition, term lia.Term) (lia.Num, bool) {
	if term.IsConst() {
		return term.Const, true
	}
	solver := lia.NewSolver(b.Budget())
	for _, c := range t.Connected(term) {
		solver.Assert(c)
	}
	n, bounded := solver.Minimum(term)
	return n, bounded && b.Implies(t, lia.GE(term, lia.Constant(n)))
}

func (b *bounder) constantAbove(t *rank.Transition, term lia.Term) poly.Polynomial {
	if negated, bounded := b.least(t, term.Neg()); bounded {
		return poly.Constant(negated.Neg())
	}
	return poly.Infinite
}

// aboveDirectly bounds a term as a whole, so that the relations between its variables count.
func (b *bounder) aboveDirectly(t *rank.Transition, term lia.Term) poly.Polynomial {
	q := question{t, "=" + term.String()}
	size, known := b.sizes[q]
	if known {
		return size
	}
	switch size = b.constantAbove(t, term); {
	case size.IsFinite():
	case b.isEntry[t]:
		size = poly.Above(term)
	case len(b.regionOf[t.From].transitions) > 0:
		if size = b.aboveByPotential(t, term); !size.IsFinite() {
			b.sizes[q] = size // for the questions that this one leads back to
			size = b.aboveByOrbit(t, term)
		}
	default:
		for _, limit := range b.limits(t, term) {
			var largest poly.Polynomial
			for _, u := range b.into[t.From] {
				largest = largest.Max(b.above(u, limit.term.Apply(u.Update)))
			}
			if size = poly.Better(size, largest); size.Degree() <= 1 {
				break
			}
		}
	}
	b.sizes[q] = size
	return size
}

// limit says that a value is at most term / divisor.
type limit struct {
	term    lia.Term
	divisor lia.Num
}

// maxLimits is the most limits of one value that are tried.
const maxLimits = 4

// limits returns limits of a term of t that are over the variables of its source.
func (b *bounder) limits(t *rank.Transition, term lia.Term) (found []limit) {
	arity, value := b.Arity(t.From), lia.Var(t.Vars)
	known := append(slices.Clip(t.Connected(term)), lia.EQ(value.Term(), term))
	if over(term, arity) {
		found = append(found, limit{term, lia.Int(1)})
		for _, c := range t.Guard { // a guard may bound a variable of the term by others
			for _, m := range term.Monomials {
				if k := c.Term.Coef(m.Var); c.Relation != lia.NonZero && over(c.Term, arity) && k.Sign() == -m.Coef.Sign() {
					found = append(found, limit{term.Scale(k.Abs()).AddScaled(c.Term, m.Coef.Abs()), k.Abs()})
				}
			}
		}
		return found[:min(len(found), maxLimits)]
	}
	for _, c := range lia.Project(known, func(v lia.Var) bool { return int(v) < arity || v == value }, b.Budget()) {
		if k := c.Term.Coef(value); c.Relation == lia.Zero && k.Sign() > 0 {
			c.Term = c.Term.Neg()
		}
		if k := c.Term.Coef(value).Neg(); c.Relation != lia.NonZero && k.Sign() > 0 {
			if l := (limit{c.Term.Replace(value, lia.Term{}), k}); b.Implies(t, lia.LE(term.Scale(k), l.term)) {
				found = append(found, l)
			}
		}
	}
	slices.SortStableFunc(found, func(k, l limit) int { return cmp.Compare(len(k.term.Monomials), len(l.term.Monomials)) })
	return found[:min(len(found), maxLimits)]
}

// signed is a variable of a location, or its negation.
type signed struct {
	location int
	variable lia.Var
	sign     int
}

// parts says that a value is at most the sum of rest and of weights / divisor times the sizes of some variables.
type parts struct {
	variables []signed
	weights   []lia.Num
	divisor   lia.Num
	rest      poly.Polynomial
}

// partsOf returns ways to take a term of t apart. Its products go into the rest.
func (b *bounder) partsOf(t *rank.Transition, term lia.Term) (ways []parts) {
	var products poly.Polynomial
	for _, p := range t.Products {
		k := term.Coef(p.Var)
		if term = term.Replace(p.Var, lia.Term{}); k.IsZero() || b.Implies(t, lia.LE(p.Var.Term().Scale(k), lia.Term{})) {
			continue
		}
		left := p.Left.Scale(k)
		products = products.Add(b.above(t, left).Mul(b.above(t, p.Right)).Max(b.above(t, left.Neg()).Mul(b.above(t, p.Right.Neg()))))
	}
	for _, l := range b.limits(t, term) {
		way := parts{divisor: l.divisor, rest: products.Add(poly.Constant(l.term.Const.CeilDiv(l.divisor)))}
		for _, m := range l.term.Monomials {
			if part := m.Var.Term().Scale(m.Coef); !b.Implies(t, lia.LE(part, lia.Term{})) {
				way.variables, way.weights = append(way.variables, signed{t.From, m.Var, m.Coef.Sign()}), append(way.weights, m.Coef.Abs())
			}
		}
		ways = append(ways, way)
	}
	return ways
}

// sum returns the bound that the parts give.
func (p parts) sum(size func(signed) poly.Polynomial) poly.Polynomial {
	sum := p.rest
	for i, v := range p.variables {
		sum = sum.Add(size(v).Mul(poly.Constant(p.weights[i].CeilDiv(p.divisor))))
	}
	return sum
}

// aboveByParts bounds a term of t by the sizes of single variables.
func (b *bounder) aboveByParts(t *rank.Transition, term lia.Term) poly.Polynomial {
	best := poly.Infinite
	for _, way := range b.partsOf(t, term) {
		best = poly.Better(best, way.sum(b.sizeOf))
	}
	return best
}

// source is one way in which a variable gets its value.
type source struct {
	t *rank.Transition
	parts
}

// sizeOf bounds a variable by following where its values come from. Variables that feed each other
// share a bound: the largest value that comes in, plus all that is added on the way round.
func (b *bounder) sizeOf(goal signed) poly.Polynomial {
	if b.asking[goal] || !b.Budget().Spend(20) {
		return poly.Infinite
	}
	b.asking[goal] = true
	defer delete(b.asking, goal)
	variables, sources, feeders := []signed{goal}, [][]source{}, [][]int{}
	for i := 0; i < len(variables); i++ {
		sources, feeders = append(sources, b.sourcesOf(variables[i])), append(feeders, nil)
		for _, s := range sources[i] {
			for _, v := range s.variables {
				if !slices.Contains(variables, v) {
					variables = append(variables, v)
				}
				feeders[i] = append(feeders[i], slices.Index(variables, v))
			}
		}
	}
	sizes := map[signed]poly.Polynomial{} // those of the cycle at hand are still 0
	for _, cycle := range slices.Backward(digraph.Components(len(variables), []int{0}, func(i int) []int { return feeders[i] })) {
		var start poly.Polynomial
		var adding []*rank.Transition
		added := map[*rank.Transition]poly.Polynomial{}
		for _, i := range cycle {
			for _, s := range sources[i] {
				var carried lia.Num
				for j, v := range s.variables {
					if _, known := sizes[v]; !known {
						carried = carried.Add(s.weights[j])
					}
				}
				switch others := s.sum(func(v signed) poly.Polynomial { return sizes[v] }); {
				case carried.IsZero():
					start = start.Max(others)
				case s.divisor.Less(carried):
					start = poly.Infinite // it may grow exponentially
				default:
					adding, added[s.t] = append(adding, s.t), added[s.t].Max(others)
				}
			}
		}
		size := start.Add(b.total(adding, func(t *rank.Transition) poly.Polynomial { return added[t] }))
		for _, i := range cycle {
			sizes[variables[i]] = size
		}
	}
	return sizes[goal]
}

func (b *bounder) sourcesOf(v signed) (sources []source) {
	for _, t := range b.into[v.location] {
		term := t.Update[v.variable].Scale(lia.Int(int64(v.sign)))
		s := source{t, parts{divisor: lia.Int(1), rest: b.aboveDirectly(t, term)}}
		if s.rest.Degree() > 1 && !b.isEntry[t] {
			if ways := b.partsOf(t, term); len(ways) > 0 && (!s.rest.IsFinite() || len(ways[0].variables) < 2) {
				s.parts = ways[0]
			}
		}
		sources = append(sources, s)
	}
	return sources
}

// over reports whether a term mentions only the first so many variables.
func over(t lia.Term, arity int) bool {
	return !slices.ContainsFunc(t.Monomials, func(m lia.Monomial) bool { return int(m.Var) >= arity })
}
