package smt

// The SAT solver sees each atom as a Boolean variable, and proposes which of them hold. Package lia then tests
// that conjunction. For
//
//	(x < 0 or x > 9) and (x == 3 or x == 12)
//
// it may first propose x < 0 and x == 3. Those contradict each other, so a clause that forbids the pair is
// added, and it proposes again.
//
// A proposal that lia accepts has a model of the whole formula. Each added clause is true of the integers, so
// if no proposal is left the formula is unsatisfiable. A proposal that lia cannot decide is forbidden too, but
// then the best answer left is Unknown.

import (
	"slices"

	"github.com/irifrance/gini"
	"github.com/irifrance/gini/z"

	"halts/lia"
)

// Entails reports whether f surely implies g.
func Entails(f, g Formula, budget *lia.Budget) bool {
	_, result := Solve(And(f, Not(g)), budget)
	return result == lia.Unsat
}

// Solve decides f over the integers.
func Solve(f Formula, budget *lia.Budget) (lia.Model, lia.Result) {
	f = And(f)
	switch {
	case f.isOr:
		return solveCases(nil, f, budget)
	case len(f.parts) == 0:
		return lia.Solve(f.atoms, budget)
	case len(f.parts) == 1:
		return solveCases(f.atoms, Or(f.parts[0]), budget)
	}
	s := newSearch(f.atoms, budget)
	var nodes []*node
	for _, part := range f.parts {
		nodes = append(nodes, s.encode(part))
	}
	return s.run(nodes, maxProposals)
}

// solveCases decides a conjunction with one disjunction, which needs no SAT solver.
func solveCases(given []lia.Constraint, cases Formula, budget *lia.Budget) (lia.Model, lia.Result) {
	all := slices.Clone(cases.parts)
	if !cases.isOr {
		return Solve(And(All(given...), cases), budget)
	}
	for _, c := range cases.atoms {
		all = append(all, Atom(c))
	}
	result := lia.Unsat
	for _, f := range all {
		switch model, r := Solve(And(All(given...), f), budget); r {
		case lia.Sat:
			return model, r
		case lia.Unknown:
			result = r
		}
	}
	return nil, result
}

// search is one dialogue between the SAT solver and package lia. The given constraints hold in every proposal.
type search struct {
	theory *lia.Solver
	budget *lia.Budget
	given  []lia.Constraint
	// atomCost is what a proposal takes from the budget for each of its atoms. It matters only in large formulas.
	atomCost int

	variables z.Var
	clauses   []z.Lit           // each ends in z.LitNull
	atoms     map[uint64][]atom // by their hashes, each with its opposite
	order     []atom            // as they were met
	// noneLeft is the answer once no proposal is left. It is Unknown if one has been forbidden undecided.
	noneLeft lia.Result
}

func newSearch(given []lia.Constraint, budget *lia.Budget) *search {
	s := &search{theory: lia.NewSolver(budget), budget: budget, given: given, atoms: map[uint64][]atom{}, noneLeft: lia.Unsat}
	for _, c := range given {
		s.theory.Assert(c)
	}
	return s
}

type atom struct {
	lia.Constraint
	literal z.Lit
}

func (a atom) not() atom { return atom{a.Not(), a.literal.Not()} }

// node is a subformula. Its literal implies it.
type node struct {
	literal z.Lit
	isOr    bool
	atom    *lia.Constraint
	parts   []*node
}

func (s *search) clause(literals ...z.Lit) {
	s.clauses = append(append(s.clauses, literals...), z.LitNull)
}

func (s *search) newLiteral() z.Lit {
	s.variables++
	return s.variables.Pos()
}

// literalOf returns the literal of an atom. A constraint and its opposite share one variable.
func (s *search) literalOf(c lia.Constraint) z.Lit {
	hash := c.Hash(0)
	if i := slices.IndexFunc(s.atoms[hash], func(a atom) bool { return a.Equal(c) }); i >= 0 {
		return s.atoms[hash][i].literal
	}
	a := atom{c, s.newLiteral()}
	opposite := a.not()
	s.atoms[hash] = append(s.atoms[hash], a)
	s.atoms[opposite.Hash(0)] = append(s.atoms[opposite.Hash(0)], opposite)
	s.order = append(s.order, a)
	return a.literal
}

// encode adds clauses by which the literal of a new node implies f. A formula has no negations, so the converse
// is not needed.
func (s *search) encode(f Formula) *node {
	n := &node{literal: s.newLiteral(), isOr: f.isOr}
	s.clause(n.literal, n.literal.Not()) // makes the variable known, even if nothing else mentions it
	for _, c := range f.atoms {
		n.parts = append(n.parts, &node{literal: s.literalOf(c.Normal()), atom: &c})
	}
	for _, part := range f.parts {
		n.parts = append(n.parts, s.encode(part))
	}
	some := []z.Lit{n.literal.Not()}
	for _, part := range n.parts {
		some = append(some, part.literal)
		if !f.isOr {
			s.clause(n.literal.Not(), part.literal)
		}
	}
	if f.isOr {
		s.clause(some...)
	}
	return n
}

// support appends just enough of the atoms that the SAT solver has made true to make n true.
func support(sat *gini.Gini, atoms []*node, n *node) []*node {
	if n.atom != nil {
		return append(atoms, n)
	}
	for _, part := range n.parts {
		if sat.Value(part.literal) {
			atoms = support(sat, atoms, part)
			if n.isOr {
				break
			}
		}
	}
	return atoms
}

// maxProposals ends a search that has no budget.
const maxProposals = 100_000

// run tests proposals until one has a model of all the nodes, or none is left. It gives up after so many.
//
// Each run has a SAT solver of its own, since gini cannot be trusted with more clauses once it has found a conflict.
func (s *search) run(nodes []*node, most int) (lia.Model, lia.Result) {
	sat := gini.NewVc(int(s.variables)+1, len(s.clauses)/3+1)
	add := func(literals ...z.Lit) {
		for _, l := range literals {
			sat.Add(l)
		}
	}
	add(s.clauses...)
	for _, n := range nodes {
		add(n.literal, z.LitNull)
	}
	for proposals := 0; sat.Solve() > 0; proposals++ {
		atoms := support(sat, nil, &node{parts: nodes})
		if !s.budget.Spend(20+s.atomCost*len(atoms)) || proposals == most {
			return nil, lia.Unknown
		}
		model, result, blocked := s.test(atoms)
		if result == lia.Sat {
			return model, result
		} else if result == lia.Unknown {
			s.noneLeft = result
		}
		if len(blocked) == 0 {
			break
		}
		s.clause(blocked...)
		add(append(blocked, z.LitNull)...)
	}
	return nil, s.noneLeft
}

// test decides a proposal. Unless it has a model, it comes with a clause that forbids it.
func (s *search) test(atoms []*node) (model lia.Model, result lia.Result, blocked []z.Lit) {
	s.theory.Push()
	defer s.theory.Pop()
	for _, a := range atoms {
		s.theory.Assert(*a.atom)
	}
	switch result = s.theory.Check(); result {
	case lia.Sat:
		model = s.theory.Model()
	case lia.Unsat:
		for _, i := range s.theory.Conflict() {
			if i >= len(s.given) {
				blocked = append(blocked, atoms[i-len(s.given)].literal.Not())
			}
		}
	default:
		for _, a := range atoms {
			blocked = append(blocked, a.literal.Not())
		}
	}
	return model, result, blocked
}
