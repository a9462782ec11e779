package rank

// This file words one ranking function as a clause, in the form that a programmer would choose. The function
// 99 - i becomes "i increases and stays <= 99".

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"halts/lia"
)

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

// normal returns the function at l, without a common factor.
func (r *ranking) normal(l int) lia.Term { return lia.Constraint{Term: r.terms[l]}.Normal().Term }

func (p problem) namesAt(l int) func(lia.Var) string {
	return func(v lia.Var) string { return cmp.Or(p.places[l].Vars[v], "an unnamed value") }
}

// A coefficient or a limit of more bits than these comes from the range of a type, and would tell a reader nothing.
const maxCoefficientBits, maxLimitBits = 13, 29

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
	isOfAddress := func(m lia.Monomial) bool { return isAddress != nil && isAddress(name(m.Var)) }
	hasAddress := slices.ContainsFunc(f.Monomials, isOfAddress)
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
