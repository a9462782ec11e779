package prover

import (
	"cmp"
	"slices"
	"time"

	"halts/internal/parallel"
	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/outline"
)

// audited is an attempt to show each entry of a library safe from its outlines, under a contract that
// it infers. A given contract must have each of those clauses.
//
// An audit turns each access, division and free into a demand, and lists what it has had to take for granted to
// prove them all. For
//
//	int last(int *a, int n) { return a[n - 1]; }
//
// that is about the size of a and the sign of n. Those clauses are the inferred contract. What no contract can
// say, such as a fact about a static variable, becomes a proviso (see entry).
//
// The result may go into the ledger because it carries all its conditions with it: the entry is safe under that
// contract and those provisos. A given contract takes the place of the inferred one only if it includes it, so
// that each caller who meets the first meets the second.
type audited struct{}

func (audited) run(a *analysis) error {
	start, errs := time.Now(), make([]error, len(a.entries))
	parallel.Each(a.Jobs, len(a.entries), func(i int) {
		if e := a.entries[i]; e.safeUnder == nil && !a.safe && !a.seeksOverflow && !a.Stop.Load() {
			errs[i] = Guard(func() error { a.audit(e); return nil })
		}
	})
	a.tellEntries("audits", a.entries, start)
	return cmp.Or(errs...)
}

// audit notes the contract under which an entry is safe, or what is in the way.
func (a *analysis) audit(e *entry) {
	i := slices.IndexFunc(a.world.Entries, func(f *llvm.Function) bool { return a.world.Original(f) == e.function })
	if i < 0 {
		return
	}
	found := a.outlines.Audit(a.world.Entries[i])
	inferred, provisos := &contract.Contract{Function: e.function}, append(requirements(found.Spared), found.Assumed...)
	for _, clause := range found.Requires {
		if clause.Has(a.isAmbiguous) {
			found.Obstacle = "it needs " + clause.String() + ", of a static variable that shares its name with another"
		}
		if clause.Has(isBeyondCallers) {
			provisos = append(provisos, clause.String())
		} else {
			inferred.Requires = append(inferred.Requires, contract.Clause{Expr: clause})
		}
	}
	a.record(func() {
		switch {
		case found.Obstacle != "":
			e.obstacle = found.Obstacle
		case e.given == nil:
			e.safeUnder, e.provisos, e.isAudited = inferred, provisos, true
		case includes(e.given, inferred):
			e.safeUnder, e.provisos = e.given, provisos
		}
	})
}

// auditJudge returns a judge with the budget of one audit.
func (a *analysis) auditJudge() outline.Judge {
	budget := a.budget(auditSteps, nil)
	return func(o *outline.Outline, claims int) []bool {
		if !budget.Spend(outlineCost * o.Size()) {
			return nil
		}
		return a.provedWithin(budget.Part(max(claimSteps, methodFor(o).steps)), o, claims)
	}
}

// isAmbiguous reports whether e is a static variable whose name may also mean another one.
func (a *analysis) isAmbiguous(e *contract.Expr) bool {
	return e.Global != nil && e.Global.Static &&
		slices.ContainsFunc(a.written.Globals, func(g *llvm.Global) bool { return g.Source == e.Global.Source && g.Name != e.Global.Name })
}

// isBeyondCallers reports whether e is a variable that no other file can name, or stands for
// what comes from outside during the call.
func isBeyondCallers(e *contract.Expr) bool {
	return e.Global != nil && e.Global.Static || e.Op == contract.Bound
}

// maxUnfolded is how many applications of predicates are looked into. Two may apply each other.
const maxUnfolded = 64

// includes reports whether a contract requires, in the same words, all that another does.
func includes(c, other *contract.Contract) bool {
	has, unfolded := map[string]bool{}, 0
	var add func(e *contract.Expr)
	add = func(e *contract.Expr) {
		has[meaning(e)] = true
		switch {
		case e.Op == contract.And:
			add(e.Args[0])
			add(e.Args[1])
		case e.Op == contract.Holds && !e.Predicate.IsRecursive() && unfolded < maxUnfolded:
			unfolded++
			add(substituted(e.Predicate.Body, e.Args))
		}
	}
	parameters := make([]*contract.Expr, other.Function.Params) // a declaration may have other names for them
	for i := range parameters {
		parameters[i] = contract.ParameterOf(other.Function, i)
	}
	for _, clause := range c.Requires {
		add(substituted(clause.Expr, parameters))
	}
	return !slices.ContainsFunc(other.Requires, func(clause contract.Clause) bool { return !isImplied(clause.Expr, has) })
}

// isImplied reports whether a condition is among those that hold, or is a weaker form of one.
func isImplied(e *contract.Expr, holds map[string]bool) bool {
	switch {
	case holds[meaning(e)]:
		return true
	case e.Op == contract.Or:
		return isImplied(e.Args[0], holds) || isImplied(e.Args[1], holds)
	case e.Op == contract.ValidRead:
		return holds[meaning(contract.Apply(contract.Valid, e.Args...))]
	}
	return false
}

// meaning spells a clause with the bodies of its predicates, since names prove nothing.
func meaning(e *contract.Expr) string {
	text := e.SpelledOut()
	if e.Op == contract.Holds {
		text += " where " + e.Predicate.Body.SpelledOut()
	}
	for _, arg := range e.Args {
		if arg.Has(isApplication) {
			text += "; " + meaning(arg)
		}
	}
	return text
}

func isApplication(e *contract.Expr) bool { return e.Op == contract.Holds }

// substituted returns e with the arguments in place of its parameters.
func substituted(e *contract.Expr, arguments []*contract.Expr) *contract.Expr {
	return e.Replace(func(part *contract.Expr) *contract.Expr {
		if part.Op != contract.Parameter {
			return nil
		}
		return arguments[part.Index]
	})
}
