package bound

import (
	"cmp"
	"slices"

	"halts/lia"
	"halts/rank"
	"halts/rank/farkas"
	"halts/rank/poly"
)

// potential is a function with a term for each location of a region. The transitions that already
// have a bound may increase it.
type potential map[int]lia.Term

func (f potential) after(t *rank.Transition) lia.Term { return f[t.To].Apply(t.Update) }

// growth bounds how much the transitions of r add to f in a whole run, given a bound for each time.
func (b *bounder) growth(r *region, f potential, above func(*rank.Transition, lia.Term) poly.Polynomial) poly.Polynomial {
	return b.total(r.transitions, func(t *rank.Transition) poly.Polynomial {
		if b.Implies(t, lia.GE(f[t.From], f.after(t))) {
			return poly.Polynomial{}
		}
		return above(t, f.after(t).Sub(f[t.From]))
	})
}

// program is a linear program for functions of all variables of a region.
type program struct {
	*farkas.Program
	bounder *bounder
	region  *region
}

// programFor starts a program for so many functions, or returns nil if it would be too large.
func (b *bounder) programFor(r *region, functions int) *program {
	size := 0
	for _, t := range r.transitions {
		size += len(b.ConvexGuard(t, b.Arity(t.From))) * functions * functions
	}
	if size > farkas.MaxSize || !b.Budget().Spend(size+len(r.transitions)) {
		return nil
	}
	return &program{farkas.New(b.Budget()), b, r}
}

func (lp *program) template() rank.Template {
	f := rank.Template{}
	for _, l := range slices.Sorted(slices.Values(lp.region.locations)) {
		f[l] = lp.Function(slices.Repeat([]bool{true}, lp.bounder.Arity(l)))
	}
	return f
}

// require makes the guard of t imply that e is at least the result.
func (lp *program) require(t *rank.Transition, e farkas.Form) lia.Term {
	return lp.Require(lp.bounder.ConvexGuard(t, lp.bounder.Arity(t.From)), t.Vars, e)
}

// wish is a condition on the unknowns that makes a bound lower. A higher weight matters more.
type wish struct {
	condition lia.Constraint
	weight    int
}

// keep requires that t increases f at most by a constant, and not at all if it has no bound yet.
func (b *bounder) keep(lp *program, f rank.Template, t *rank.Transition) []wish {
	kept := lia.Constraint{Term: lp.require(t, f.Drop(t))}
	if b.accounts[t] == nil {
		lp.Assert(kept)
		return nil
	}
	return []wish{{kept, 2*b.times(t).Degree() + 1}}
}

// solve grants as many wishes as it can, and wishes that the functions do not depend on the values
// that are largest at the entries. It reports whether there is a solution.
func (b *bounder) solve(lp *program, r *region, wishes []wish, functions ...rank.Template) bool {
	if !lp.IsSolvable() {
		return false
	}
	for _, f := range functions {
		for _, l := range r.locations {
			for _, c := range f[l] {
				if c.Of == farkas.Constant {
					continue
				}
				for _, sign := range []int64{1, -1} {
					size := b.total(r.entries, func(t *rank.Transition) poly.Polynomial {
						if t.To != l {
							return poly.Polynomial{}
						}
						return b.above(t, t.Update[c.Of].Scale(lia.Int(sign)))
					})
					wishes = append(wishes, wish{lia.LE(c.Unknown.Term().Scale(lia.Int(sign)), lia.Term{}), 2 * min(size.Degree(), 100)})
				}
			}
		}
	}
	slices.SortStableFunc(wishes, func(v, w wish) int { return cmp.Compare(w.weight, v.weight) })
	for _, w := range wishes {
		lp.Push()
		if lp.Assert(w.condition); !lp.IsSolvable() {
			lp.Pop()
		}
	}
	return lp.IsSolvable()
}

// read returns the functions of the solution, all times the same positive number, which it returns too.
func (lp *program) read(templates ...rank.Template) ([]potential, lia.Num) {
	model, denominator := lp.RationalModel()
	common := denominator
	for _, f := range templates {
		for _, coefficients := range f {
			for _, c := range coefficients {
				common = common.GCD(model.Value(c.Unknown))
			}
		}
	}
	var functions []potential
	for _, f := range templates {
		terms := potential{}
		for l := range f {
			terms[l] = f[l].In(model).FloorDiv(common)
		}
		functions = append(functions, terms)
	}
	return functions, denominator.Quo(common)
}

// ranking tells apart the programs of findRanking, so that none is tried again until more is known.
type ranking struct {
	region                        *region
	first                         *rank.Transition
	strict, free, phases, bounded int
}

// findRanking returns a function that the strict transitions decrease while it is not negative, or
// confirmed nested ones, or nil. The free transitions may do anything to it.
func (b *bounder) findRanking(r *region, strict, free []*rank.Transition, phases int) []potential {
	key := ranking{r, strict[0], len(strict), len(free), phases, 0}
	for _, t := range r.transitions {
		if b.accounts[t] != nil && phases == 1 {
			key.bounded++
		}
	}
	if b.failed[key] {
		return nil
	}
	functions := b.solveRanking(r, strict, free, phases)
	b.failed[key] = functions == nil
	return functions
}

func (b *bounder) solveRanking(r *region, strict, free []*rank.Transition, phases int) []potential {
	lp := b.programFor(r, phases)
	if lp == nil {
		return nil
	}
	var wishes []wish
	templates := make([]rank.Template, phases)
	for n := range templates {
		templates[n] = lp.template()
		for _, t := range r.transitions {
			switch e := templates[n].Drop(t); {
			case slices.Contains(free, t):
			case !slices.Contains(strict, t) && phases == 1:
				wishes = append(wishes, b.keep(lp, templates[n], t)...)
			case !slices.Contains(strict, t):
				lp.Assert(lia.Constraint{Term: lp.require(t, e)})
			default:
				if n > 0 {
					e.Add(templates[n-1][t.From])
				}
				if lp.Positive(lp.require(t, e)); n == phases-1 {
					lp.Assert(lia.Constraint{Term: lp.require(t, templates[n].Before(t))})
				}
			}
		}
	}
	if !b.solve(lp, r, wishes, templates...) {
		return nil
	}
	functions, _ := lp.read(templates...)
	if phases > 1 && !b.areNested(r, strict, functions) {
		return nil
	}
	return functions
}

// areNested reports whether the strict transitions decrease the first function, increase each further one
// by less than the one before it, and need the last not to be negative, while the others increase none.
func (b *bounder) areNested(r *region, strict []*rank.Transition, functions []potential) bool {
	for _, t := range r.transitions {
		isStrict := slices.Contains(strict, t)
		allowed := lia.Const(-1) // by how much the next function may increase
		for _, f := range functions {
			if !isStrict {
				allowed = lia.Term{}
			}
			if !b.Implies(t, lia.LE(f.after(t), f[t.From].Add(allowed))) {
				return false
			}
			allowed = f[t.From].PlusInt(-1)
		}
		if isStrict && !b.Implies(t, lia.GE(functions[len(functions)-1][t.From], lia.Term{})) {
			return false
		}
	}
	return true
}

// aboveByPotential bounds a term of t by a function of the component that t starts in.
func (b *bounder) aboveByPotential(t *rank.Transition, term lia.Term) poly.Polynomial {
	r := b.regionOf[t.From]
	if len(r.transitions) == 0 {
		return poly.Infinite
	}
	lp := b.programFor(r, 1)
	if lp == nil {
		return poly.Infinite
	}
	var wishes []wish
	unknown := lp.template()
	for _, u := range r.transitions {
		wishes = append(wishes, b.keep(lp, unknown, u)...)
	}
	one, e := lp.Unknown(), unknown.Before(t)
	lp.Assert(lia.EQ(one.Term(), lia.Const(1)))
	e.Subtract(one, term)
	lp.Assert(lia.Constraint{Term: lp.require(&rank.Transition{From: t.From, Vars: t.Vars, Guard: t.Guard, Update: []lia.Term{term}}, e)})
	if !b.solve(lp, r, wishes, unknown) {
		return poly.Infinite
	}
	functions, scale := lp.read(unknown)
	f := functions[0]
	if !b.Implies(t, lia.LE(term.Scale(scale), f[t.From])) {
		return poly.Infinite
	}
	var start poly.Polynomial
	for _, entry := range r.entries {
		start = start.Max(b.above(entry, f.after(entry)))
	}
	return start.Add(b.growth(r, f, b.constantAbove))
}
