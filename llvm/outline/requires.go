package outline

import (
	"slices"

	"halts/llvm/contract"
)

// This file writes what a finished audit has relied on as the clauses of a contract.

// requires returns all that the audit has relied on, in an order in which each clause can be evaluated.
func (a *audit) requires() (clauses []*contract.Expr) {
	add := func(e *contract.Expr) {
		for _, guard := range slices.Backward(a.guards(e)) {
			e = nullOr(guard.term, e)
		}
		if !slices.ContainsFunc(clauses, func(old *contract.Expr) bool { return old.String() == e.String() }) {
			clauses = append(clauses, e)
		}
	}
	for _, isPlain := range []bool{true, false} {
		for _, r := range a.regions {
			for _, e := range a.validity(r, isPlain) {
				add(e)
			}
		}
	}
	for _, e := range slices.Concat(a.listClauses(), a.freeClauses()) {
		add(e)
	}
	for _, p := range a.premises {
		add(a.spellPremise(p))
	}
	for _, e := range a.separations() {
		add(e)
	}
	return clauses
}

// nullOr returns the condition that e holds unless the pointer is null.
func nullOr(pointer, e *contract.Expr) *contract.Expr {
	isNull := contract.Apply(contract.Equal, pointer, &contract.Expr{Op: contract.Null})
	return contract.Apply(contract.Or, isNull, e)
}

// separations returns the clauses that keep each written span apart from those that it must not change.
func (a *audit) separations() (clauses []*contract.Expr) {
	for _, pair := range a.pairs {
		for _, written := range a.extents(pair[0], true) {
			for _, read := range a.extents(pair[1], false) {
				both := []*contract.Expr{written, read}
				if written.String() > read.String() {
					slices.Reverse(both)
				}
				clauses = append(clauses, contract.Apply(contract.Separated, both...))
			}
		}
	}
	return clauses
}

// validity returns the clauses on a region: those that need no other number, or the others.
func (a *audit) validity(r *region, isPlain bool) (clauses []*contract.Expr) {
	switch {
	case r.length != nil && isPlain:
		return []*contract.Expr{contract.Apply(contract.ValidReadString, asString(r.term))}
	case r.length != nil:
		return nil
	case r.isPresent && isPlain:
		clauses = append(clauses, contract.Apply(contract.NotEqual, r.term, &contract.Expr{Op: contract.Null}))
	}
	if r.end != nil && !isPlain {
		clauses = append(clauses, contract.Apply(contract.SameBlock, r.term, r.end), contract.Apply(contract.LessEqual, r.term, r.end))
	}
	for _, s := range r.spans {
		if isPlain == (s.first.IsConst() && s.end.IsConst()) {
			op := contract.ValidRead
			if s.isWritten {
				op = contract.Valid
			}
			clauses = append(clauses, contract.Apply(op, a.extentOf(r, s)))
		}
	}
	return clauses
}

// asString returns a pointer as one to char, which is what ACSL's strings are.
func asString(pointer *contract.Expr) *contract.Expr {
	if elem := pointer.Shape.Elem; elem.C != nil && slices.Contains([]string{"char", "const char"}, elem.C.Declare("")) {
		return pointer
	}
	return &contract.Expr{Op: contract.Cast, Shape: bytePointer, Args: []*contract.Expr{pointer}}
}

// extents returns the ranges of a region that a \separated must name.
func (a *audit) extents(r *region, onlyWritten bool) (all []*contract.Expr) {
	if r.size != nil {
		return []*contract.Expr{r.term}
	}
	for _, s := range r.spans {
		if s.isWritten || !onlyWritten {
			all = append(all, a.extentOf(r, s))
		}
	}
	return all
}
