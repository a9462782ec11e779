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
	s := search{sat: gini.NewVc(8, 8), given: f.atoms, atoms: map[uint64][]atom{}}
	var clauses []*node
	for _, part := range f.parts {
		clauses = append(clauses, s.encode(part))
		s.clause(clauses[len(clauses)-1].literal)
	}
	return s.run(clauses, budget)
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
	sat   *gini.Gini
	given []lia.Constraint
	atoms map[uint64][]atom
}

type atom struct {
	lia.Constraint
	literal z.Lit
}

// node is a subformula. Its literal implies it.
type node struct {
	literal z.Lit
	isOr    bool
	atom    *lia.Constraint
	parts   []*node
}

func (s *search) clause(literals ...z.Lit) {
	for _, l := range literals {
		s.sat.Add(l)
	}
	s.sat.Add(z.LitNull)
}

// literalOf returns the literal of an atom. A constraint and its opposite share one variable.
func (s *search) literalOf(c lia.Constraint) z.Lit {
	hash := c.Hash(0)
	if i := slices.IndexFunc(s.atoms[hash], func(a atom) bool { return a.Equal(c) }); i >= 0 {
		return s.atoms[hash][i].literal
	}
	literal, opposite := s.sat.Lit(), c.Not()
	s.atoms[hash] = append(s.atoms[hash], atom{c, literal})
	s.atoms[opposite.Hash(0)] = append(s.atoms[opposite.Hash(0)], atom{opposite, literal.Not()})
	return literal
}

// encode adds clauses by which the literal of a new node implies f. A formula has no negations, so the converse
// is not needed.
func (s *search) encode(f Formula) *node {
	n := &node{literal: s.sat.Lit(), isOr: f.isOr}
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
func (s *search) support(atoms []*node, n *node) []*node {
	if n.atom != nil {
		return append(atoms, n)
	}
	for _, part := range n.parts {
		if s.sat.Value(part.literal) {
			atoms = s.support(atoms, part)
			if n.isOr {
				break
			}
		}
	}
	return atoms
}

// maxProposals ends a search that has no budget.
const maxProposals = 100_000

// run tests proposals until one has a model or none is left.
func (s *search) run(clauses []*node, budget *lia.Budget) (lia.Model, lia.Result) {
	theory, result := lia.NewSolver(budget), lia.Unsat
	for _, c := range s.given {
		theory.Assert(c)
	}
	for proposals := 0; s.sat.Solve() > 0; proposals++ {
		if !budget.Spend(20) || proposals == maxProposals {
			return nil, lia.Unknown
		}
		atoms := s.support(nil, &node{parts: clauses})
		theory.Push()
		for _, a := range atoms {
			theory.Assert(*a.atom)
		}
		var blocked []z.Lit
		switch theory.Check() {
		case lia.Sat:
			return theory.Model(), lia.Sat
		case lia.Unsat:
			for _, i := range theory.Conflict() {
				if i >= len(s.given) {
					blocked = append(blocked, atoms[i-len(s.given)].literal.Not())
				}
			}
		default:
			result = lia.Unknown
			for _, a := range atoms {
				blocked = append(blocked, a.literal.Not())
			}
		}
		theory.Pop()
		if len(blocked) == 0 {
			break
		}
		s.clause(blocked...)
	}
	return nil, result
}
