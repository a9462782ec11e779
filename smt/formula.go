// Package smt decides Boolean combinations of linear integer constraints.
//
// A conjunction goes straight to package lia. For anything else the SAT solver gini proposes which
// atoms hold, and lia accepts the proposal or explains why not (solve.go).
package smt

import (
	"slices"
	"strings"

	"halts/lia"
)

// Formula is in negation normal form: a conjunction or a disjunction of atoms and formulas.
// The zero value is true.
type Formula struct {
	isOr  bool
	atoms []lia.Constraint
	parts []Formula
}

// Atom returns the formula c.
func Atom(c lia.Constraint) Formula { return All(c) }

// All returns the conjunction of the constraints.
func All(constraints ...lia.Constraint) Formula { return Formula{atoms: constraints} }

// And returns the conjunction of the formulas.
func And(formulas ...Formula) Formula { return join(false, formulas) }

// Or returns the disjunction of the formulas.
func Or(formulas ...Formula) Formula { return join(true, formulas) }

func join(isOr bool, formulas []Formula) Formula {
	out := Formula{isOr: isOr}
	for _, f := range formulas {
		if f.isOr == isOr || len(f.atoms) == 1 && len(f.parts) == 0 {
			out.atoms = append(out.atoms, f.atoms...)
			out.parts = append(out.parts, f.parts...)
		} else {
			out.parts = append(out.parts, f)
		}
	}
	if len(out.atoms) == 0 && len(out.parts) == 1 {
		return out.parts[0]
	}
	return out
}

// Not returns the negation of f.
func Not(f Formula) Formula {
	out := Formula{isOr: !f.isOr}
	for _, c := range f.atoms {
		out.atoms = append(out.atoms, c.Not())
	}
	for _, part := range f.parts {
		out.parts = append(out.parts, Not(part))
	}
	return out
}

// Apply returns f with values[v] in place of each variable v.
func (f Formula) Apply(values []lia.Term) Formula {
	out := Formula{isOr: f.isOr}
	for _, c := range f.atoms {
		out.atoms = append(out.atoms, c.Apply(values))
	}
	for _, part := range f.parts {
		out.parts = append(out.parts, part.Apply(values))
	}
	return out
}

// Holds reports whether the model satisfies f.
func (f Formula) Holds(model lia.Model) bool {
	decides := slices.ContainsFunc(f.atoms, func(c lia.Constraint) bool { return c.Holds(model) == f.isOr }) ||
		slices.ContainsFunc(f.parts, func(part Formula) bool { return part.Holds(model) == f.isOr })
	return decides == f.isOr
}

// String returns f in the syntax of SMT-LIB.
func (f Formula) String() string {
	words := []string{"and", "true"}
	if f.isOr {
		words = []string{"or", "false"}
	}
	for _, c := range f.atoms {
		words = append(words, c.SMTLIB())
	}
	for _, part := range f.parts {
		words = append(words, part.String())
	}
	if len(words) <= 3 {
		return words[len(words)-1]
	}
	return "(" + strings.Join(slices.Delete(words, 1, 2), " ") + ")"
}

// Query returns the SMT-LIB commands that ask whether f is satisfiable, and leave no trace.
func (f Formula) Query() string {
	var out strings.Builder
	out.WriteString("(push)")
	variables := f.variables(nil)
	slices.Sort(variables)
	for _, v := range slices.Compact(variables) {
		out.WriteString("(declare-const " + v.String() + " Int)")
	}
	return out.String() + "(assert " + f.String() + ")(check-sat)(pop)\n"
}

func (f Formula) variables(found []lia.Var) []lia.Var {
	for _, c := range f.atoms {
		for _, m := range c.Term.Monomials {
			found = append(found, m.Var)
		}
	}
	for _, part := range f.parts {
		found = part.variables(found)
	}
	return found
}
