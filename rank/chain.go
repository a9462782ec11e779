package rank

// Chaining makes one transition of two that follow each other. It removes the locations that only join paths,
// and it lets a function decrease over two rounds where it does not over one:
//
//	while (x > 0) { t = x; x = y; y = t - 1; }   // two rounds take 1 from each
//
// In an endless run, each transition into one of the chosen locations is followed by another. So the run can be
// cut into the new transitions, and is an endless run of the new problem. A pair is left out only if the
// checker confirms that it is impossible.

import (
	"slices"

	"halts/lia"
)

// then returns the transition that takes t and then u.
func (t *Transition) then(u *Transition) *Transition {
	arity := len(t.Update)
	own := func(v lia.Var) lia.Var { return v - lia.Var(arity) + lia.Var(t.Vars) }
	values := slices.Clone(t.Update)
	for v := lia.Var(arity); int(v) < u.Vars; v++ {
		values = append(values, own(v).Term())
	}
	both := &Transition{From: t.From, To: u.To, Vars: t.Vars + u.Vars - arity, Inner: t.Inner && u.Inner,
		Guard: slices.Clone(t.Guard), Quotients: slices.Clone(t.Quotients), Products: slices.Clone(t.Products)}
	for _, c := range u.Guard {
		c = c.Apply(values).Normal()
		if !c.IsTrue() && !slices.ContainsFunc(t.Guard, c.Equal) {
			both.Guard = append(both.Guard, c)
		}
	}
	for _, value := range u.Update {
		both.Update = append(both.Update, value.Apply(values))
	}
	for _, q := range u.Quotients {
		both.Quotients = append(both.Quotients, Quotient{own(q.Var), q.Dividend.Apply(values), q.Divisor})
	}
	for _, p := range u.Products {
		both.Products = append(both.Products, Product{own(p.Var), p.Left.Apply(values), p.Right.Apply(values)})
	}
	return both
}

// chaining is the step that replaces each transition into some locations by its compositions with those that
// follow.
type chaining struct {
	through    map[int]bool
	impossible map[[2]int]bool // pairs of transitions
}

// pairs yields the indices of each two transitions that meet at one of the locations.
func (ch chaining) pairs(p problem, yield func(pair [2]int)) {
	from := map[int][]int{}
	for j, u := range p.transitions {
		from[u.From] = append(from[u.From], j)
	}
	for i, t := range p.transitions {
		if ch.through[t.To] {
			for _, j := range from[t.To] {
				yield([2]int{i, j})
			}
		}
	}
}

func (ch chaining) apply(p problem) problem {
	left := problem{places: p.places, entries: p.entries}
	for _, t := range p.transitions {
		if !ch.through[t.To] {
			left.transitions = append(left.transitions, t)
		}
	}
	ch.pairs(p, func(pair [2]int) {
		if !ch.impossible[pair] {
			left.transitions = append(left.transitions, p.transitions[pair[0]].then(p.transitions[pair[1]]))
		}
	})
	return left
}

func (ch chaining) verify(p problem, c *checker) {
	for pair := range ch.impossible {
		c.impossible(p.transitions[pair[0]].then(p.transitions[pair[1]]))
	}
}

func (s *search) chain(p problem, through map[int]bool) chaining {
	ch := chaining{through, map[[2]int]bool{}}
	ch.pairs(p, func(pair [2]int) {
		if p.transitions[pair[0]].then(p.transitions[pair[1]]).isImpossible(s.budget) {
			ch.impossible[pair] = true
		}
	})
	return ch
}

// chainLocation bypasses locations without a name, where that adds no transitions.
func chainLocation(s *search, p problem, yield func(step) bool) {
	in, out, neighbours := map[int]int{}, map[int]int{}, map[int][]int{}
	for _, t := range p.transitions {
		in[t.To]++
		out[t.From]++
		neighbours[t.From] = append(neighbours[t.From], t.To)
		neighbours[t.To] = append(neighbours[t.To], t.From)
	}
	through := map[int]bool{}
	for _, l := range p.locations() {
		isBypassed := func(neighbour int) bool { return neighbour == l || through[neighbour] }
		if p.places[l].Name == "" && in[l]*out[l] <= in[l]+out[l] && !slices.ContainsFunc(neighbours[l], isBypassed) {
			through[l] = true
		}
	}
	if len(through) > 0 {
		yield(s.chain(p, through))
	}
}

// unroll takes the transitions two at a time, which helps when values swap or change their signs.
func unroll(s *search, p problem, yield func(step) bool) {
	through := map[int]bool{}
	for _, l := range p.locations() {
		through[l] = true
	}
	pairs := 0
	chaining{through: through}.pairs(p, func([2]int) { pairs++ })
	if pairs <= maxTransitions {
		yield(s.chain(p, through))
	}
}
