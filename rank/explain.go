package rank

// An explanation walks a proof, and makes a clause of each ranking function that concerns one loop
// (describe.go). Functions that follow each other are joined by "then", and those of different components by
// "or". No verdict rests on the text, but it should be true of every round. So it says "after its first rounds"
// where an early round may break it, and "over several rounds" where the proof takes two or more at a time.

import (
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
	e.visit(p.arguments, "")
	if len(e.clauses) == 0 {
		e.Around = nil
		e.visit(p.arguments, "")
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

// visit collects the clauses of the arguments that concern the loop, in the order of the proof. Each starts with the pace.
func (e *explanation) visit(arguments []*argument, pace string) {
	mentions := 0
	for _, a := range arguments {
		among := func(origins []int) []int {
			isElsewhere := func(l int) bool { return !slices.Contains(origins, a.problem.places[l].origin) }
			return slices.DeleteFunc(a.problem.locations(), isElsewhere)
		}
		own := among(e.Locations)
		if len(own) == 0 {
			continue
		}
		mentions++
		if r, isRanking := a.step.(*ranking); isRanking && len(among(e.Around)) == 0 {
			e.add(pace, r.describeEach(a.problem, own, e.IsAddress)...)
		}
		if _, isSolved := a.step.(outgrowing); isSolved && len(among(e.Around)) == 0 {
			e.add("", "by the closed forms of its variables, one side of a test outgrows the other")
		}
		if _, isRefinement := a.step.(*refinement); isRefinement {
			for _, part := range a.rest {
				e.noteLeadIns(a.step.apply(a.problem).transitions, part)
			}
		}
		if ch, isChaining := a.step.(chaining); isChaining && ch.through[own[0]] {
			e.visit(a.rest, "over several rounds, ")
		} else {
			e.visit(a.rest, pace)
		}
	}
	e.cases = e.cases || mentions > 1
}

// add takes the clauses of one function.
func (e *explanation) add(pace string, clauses ...string) {
	e.cases = e.cases || len(clauses) > 1
	for _, clause := range clauses {
		clause = pace + clause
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
		switch {
		case !slices.Contains(e.Locations, to.origin):
		case slices.Contains(e.Before, from.origin) || slices.Contains(e.Locations, from.origin):
			e.isLate = !f.IsConst() && (!isNamed || !t.implies(lia.GE(earlier, f.Apply(t.Update)), nil))
		case len(e.Before) > 0 && t.From != 0:
			e.isLate = true // the first round has passed an inner loop, and may have done anything there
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
