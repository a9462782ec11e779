package smt

import "halts/lia"

// Solver answers many questions about one growing formula. The clauses that a question adds are true of the
// integers, whatever was asked, so they all stay and make the next question cheaper.
type Solver struct {
	search   *search
	asserted []*node
	bySum    map[uint64][]atom // the atoms so far, by the hash of the sum that they compare with a number
}

// NewSolver returns a solver in which f is asserted.
func NewSolver(f Formula, budget *lia.Budget) *Solver {
	s := &Solver{search: newSearch(nil, budget), bySum: map[uint64][]atom{}}
	s.search.atomCost = 1
	s.Assert(f)
	return s
}

// Assert makes f hold in all later questions.
func (s *Solver) Assert(f Formula) { s.asserted = append(s.asserted, s.add(f)) }

// literalsPerStep is how many the SAT solver reads in one step of the budget.
const literalsPerStep = 8

// SolveWith decides f together with all that is asserted. It gives up after so many proposals.
func (s *Solver) SolveWith(f Formula, proposals int) (lia.Model, lia.Result) {
	nodes := append([]*node{s.add(f)}, s.asserted...)
	s.search.budget.Spend(len(s.search.clauses) / literalsPerStep)
	return s.search.run(nodes, proposals)
}

func (s *Solver) add(f Formula) *node {
	known := len(s.search.order)
	n := s.search.encode(bySides(f))
	for _, a := range s.search.order[known:] {
		s.relate(a)
	}
	return n
}

// bySides returns f with "less or greater" for each disequation. Package lia would have to branch on that, and
// could then blame a conflict only on the whole proposal.
func bySides(f Formula) Formula {
	out := Formula{isOr: f.isOr}
	for _, c := range f.atoms {
		if c.Relation == lia.NonZero {
			out.parts = append(out.parts, Or(Atom(lia.LT(c.Term, lia.Term{})), Atom(lia.GT(c.Term, lia.Term{}))))
		} else {
			out.atoms = append(out.atoms, c)
		}
	}
	for _, part := range f.parts {
		out.parts = append(out.parts, bySides(part))
	}
	return out
}

// relate adds the clauses between a new atom and the others on the same sum, such as that x == 0 excludes x >= 1.
// Each would otherwise cost a proposal.
func (s *Solver) relate(a atom) {
	if a.Term.IsConst() {
		if a.IsFalse() {
			a = a.not()
		}
		s.search.clause(a.literal)
		return
	}
	sum := lia.EQ(a.Term.Linear(), lia.Term{}).Normal().Hash(0)
	for _, b := range s.bySum[sum] {
		for _, pair := range [][2]atom{{a, b}, {a, b.not()}, {a.not(), b}, {a.not(), b.not()}} {
			if _, result := lia.Solve([]lia.Constraint{pair[0].Constraint, pair[1].Constraint}, s.search.budget); result == lia.Unsat {
				s.search.clause(pair[0].literal.Not(), pair[1].literal.Not())
			}
		}
	}
	s.bySum[sum] = append(s.bySum[sum], a)
}
