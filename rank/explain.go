package rank

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"halts/lia"
)

// maxClauses is the most ranking functions that an explanation names.
const maxClauses = 4

// Limited is the reason for a loop to end whose rounds were all followed, with no quantity to name.
const Limited = "it repeats only a limited number of times"

// Subject says what an explanation is about.
type Subject struct {
	Locations []int // of one loop
	Before    []int // of the same loop, on no cycle
	Around    []int // of the loops around it, whose functions are left out if that is possible
	// IsAddress, if set, tells the variables that are pointers which valid accesses keep in their block.
	IsAddress func(name string) bool
}

// Explain says why the cycles through the locations of one loop end, in the names of their variables.
func (p *Proof) Explain(subject Subject) string {
	e := explanation{Subject: subject}
	for _, a := range p.arguments {
		e.noteLeadIns(a.problem.entries, a)
	}
	if e.visit(p.arguments); len(e.clauses) == 0 {
		e.Around = nil
		e.visit(p.arguments)
	}
	switch {
	case len(e.clauses) == 0:
		return Limited
	case len(e.clauses) > maxClauses:
		e.clauses = append(e.clauses[:maxClauses], "and so on")
	}
	text := strings.Join(e.clauses, "; then ")
	if e.cases && len(e.clauses) > 1 {
		text = "by cases: " + strings.Join(e.clauses, "; or ")
	} else if e.isLate || e.cases { // the way from one case to the next may break their common clause
		text = "after its first rounds, " + text
	}
	return strings.NewReplacer("; then and so", "; and so", "; or and so", "; and so").Replace(text)
}

type explanation struct {
	Subject
	cases   bool
	isLate  bool // the clauses do not hold from the first round on
	clauses []string
}

func (e *explanation) visit(arguments []*argument) {
	mentions := 0
	for _, a := range arguments {
		among := func(origins []int) []int {
			return slices.DeleteFunc(slices.Clone(a.problem.locations()), func(l int) bool { return !slices.Contains(origins, a.problem.places[l].origin) })
		}
		own := among(e.Locations)
		if len(own) == 0 {
			continue
		}
		mentions++
		if r, isRanking := a.step.(*ranking); isRanking && len(among(e.Around)) == 0 {
			e.add(r.describeEach(a.problem, own, e.IsAddress))
		}
		if _, isRefinement := a.step.(*refinement); isRefinement {
			for _, part := range a.rest {
				e.noteLeadIns(a.step.apply(a.problem).transitions, part)
			}
		}
		e.visit(a.rest)
	}
	e.cases = e.cases || mentions > 1
}

// add takes the clauses of one function.
func (e *explanation) add(clauses []string) {
	e.cases = e.cases || len(clauses) > 1
	for _, clause := range clauses {
		if i := slices.IndexFunc(e.clauses, func(old string) bool { return looser(old, clause) != "" }); i >= 0 {
			e.clauses[i] = looser(e.clauses[i], clause)
		} else {
			e.clauses = append(e.clauses, clause)
		}
	}
}

// looser returns the one of two clauses that follows from both, if they are about one quantity.
func looser(a, b string) string {
	slack := func(clause string) (quantity string, n int) {
		quantity, limit, _ := strings.Cut(clause, " and stays ")
		sign, digits, _ := strings.Cut(limit, " ")
		n, _ = strconv.Atoi(digits)
		return quantity, map[string]int{"<=": n, ">=": -n, ">": -n - 1}[sign]
	}
	first, n := slack(a)
	switch second, m := slack(b); {
	case first != second:
		return ""
	case m > n:
		return b
	}
	return a
}

// maxDescribed is the most locations of one loop that an explanation looks at.
const maxDescribed = 8

// describeEach says what the function does at the locations. It has a term for each, and those that
// are one quantity share a clause.
func (r *ranking) describeEach(p problem, locations []int, isAddress func(string) bool) (clauses []string) {
	quantity := func(l int) string { return r.normal(l).Linear().Format(p.namesAt(l)) }
	for rest := locations[max(0, len(locations)-maxDescribed):]; len(rest) > 0; {
		first := quantity(rest[0])
		alike := slices.DeleteFunc(slices.Clone(rest), func(l int) bool { return quantity(l) != first })
		if clause := r.describe(p, alike, isAddress); clause != "" {
			clauses = append(clauses, clause)
		}
		rest = slices.DeleteFunc(slices.Clone(rest), func(l int) bool { return slices.Contains(alike, l) })
	}
	return clauses
}

func (r *ranking) normal(l int) lia.Term { return lia.Constraint{Term: r.terms[l]}.Normal().Term }

func (p problem) namesAt(l int) func(lia.Var) string {
	return func(v lia.Var) string { return cmp.Or(p.places[l].Vars[v], "an unnamed value") }
}

// noteLeadIns looks among some transitions for a round that leads into a ranked part, and in which
// the part's function may increase. A counter that wraps from 0 to 255 once has such a round.
func (e *explanation) noteLeadIns(transitions []*Transition, part *argument) {
	if _, isChaining := part.step.(chaining); isChaining {
		for _, rest := range part.rest {
			e.noteLeadIns(rest.problem.entries, rest)
		}
	}
	r, isRanking := part.step.(*ranking)
	places, inside := part.problem.places, part.problem.locations()
	for _, t := range transitions {
		if !isRanking || e.isLate || !slices.Contains(inside, t.To) || slices.Contains(inside, t.From) {
			continue
		}
		from, to, f := places[t.From], places[t.To], r.terms[t.To]
		earlier, isNamed := renamed(f, to.Vars, from.Vars)
		if len(e.Before) > 0 && t.From != 0 && !slices.Contains(slices.Concat(e.Before, e.Locations), from.origin) && slices.Contains(e.Locations, to.origin) {
			e.isLate = true // the first round has passed an inner loop, and may have done anything there
		}
		if slices.Contains(slices.Concat(e.Before, e.Locations), from.origin) && slices.Contains(e.Locations, to.origin) {
			e.isLate = !f.IsConst() && (!isNamed || !t.implies(lia.Constraint{Term: earlier.Sub(f.Apply(t.Update))}, nil))
		}
	}
}

// renamed returns a term over the variables of another location, and whether that has all their names.
func renamed(f lia.Term, names, others []string) (lia.Term, bool) {
	hasAll := true
	f = f.Substitute(func(v lia.Var) lia.Term {
		i := slices.Index(others, names[v])
		hasAll = hasAll && i >= 0 && names[v] != ""
		return lia.Var(max(i, 0)).Term()
	})
	return f, hasAll
}

// A coefficient or a limit of more bits than these comes from the range of a type, and would tell a reader nothing.
const (
	maxCoefficientBits = 13
	maxLimitBits       = 29
)

// describe says what the function does at locations where it is one quantity.
func (r *ranking) describe(p problem, locations []int, isAddress func(string) bool) string {
	f, name := r.normal(locations[0]), p.namesAt(locations[0])
	if f.IsConst() {
		return ""
	}
	if slices.ContainsFunc(f.Monomials, func(m lia.Monomial) bool { return m.Coef.BitLen() > maxCoefficientBits }) {
		var names []string
		for _, m := range f.Monomials {
			names = append(names, name(m.Var))
		}
		return "a combination of " + strings.Join(names, " and ") + " decreases and is bounded"
	}
	l := slices.MinFunc(locations, func(k, l int) int { return r.least(p, k, r.normal(k)).Cmp(r.least(p, l, r.normal(l))) })
	quantity, limit, name := withoutQuotients(f.Linear(), r.least(p, l, r.normal(l)), name)
	verb, within, beyond := " decreases", ">=", "<"
	// With only negative coefficients, it reads better as a quantity that grows.
	grows := !slices.ContainsFunc(f.Monomials, func(m lia.Monomial) bool { return m.Coef.Sign() > 0 })
	if grows {
		quantity, limit, verb, within, beyond = quantity.Neg(), limit.Neg(), " increases", "<=", ">"
	} else if limit.Is(1) {
		limit, within, beyond = lia.Num{}, ">", "<="
	}
	hasAddress := isAddress != nil && slices.ContainsFunc(f.Monomials, func(m lia.Monomial) bool { return isAddress(name(m.Var)) })
	switch text := quantity.Format(name); {
	case slices.Contains(r.effects, decreases):
		return text + verb + " until it is " + beyond + " " + limit.String()
	case hasAddress && grows:
		return text + " moves forward through its block"
	case hasAddress && len(f.Monomials) == 1:
		return text + " moves backward through its block"
	case limit.BitLen() > maxLimitBits:
		return text + verb + " and does not wrap"
	default:
		return text + verb + " and stays " + within + " " + limit.String()
	}
}

// withoutQuotients restates a quantity and its limit in whole variables. One that moves in steps of 4
// has a name like "k/4", and "n - k" reads better than "n - 4 * k/4".
func withoutQuotients(quantity lia.Term, limit lia.Num, name func(lia.Var) string) (lia.Term, lia.Num, func(lia.Var) string) {
	whole := map[lia.Var]string{}
	for i := range quantity.Monomials {
		m := quantity.Monomials[i]
		dividend, digits, _ := strings.Cut(name(m.Var), "/")
		if n, err := strconv.ParseInt(digits, 10, 32); err == nil && n > 1 {
			step := lia.Int(n)
			scale := step.FloorDiv(step.GCD(m.Coef))
			quantity, limit, whole[m.Var] = quantity.Scale(scale), limit.Mul(scale), dividend
			quantity = quantity.AddScaled(m.Var.Term(), m.Coef.Mul(scale).FloorDiv(step).Sub(m.Coef.Mul(scale)))
		}
	}
	return quantity, limit, func(v lia.Var) string { return cmp.Or(whole[v], name(v)) }
}

// least returns a lower bound of the function's linear part, where the cycles through l begin.
func (r *ranking) least(p problem, l int, f lia.Term) lia.Num {
	var least lia.Num
	found := false
	for i, t := range p.transitions {
		if t.From != l || r.effects[i] != ends && t.To == l {
			continue
		}
		solver := lia.NewSolver(nil)
		for _, c := range t.Connected(f) {
			solver.Assert(c)
		}
		n, bounded := solver.Minimum(f.Linear())
		if !bounded || slices.Contains(r.effects, decreases) {
			return f.Const.Neg()
		}
		if !found || n.Less(least) {
			least, found = n, true
		}
	}
	if !found {
		return f.Const.Neg()
	}
	return least
}
