package prover

import (
	"cmp"
	"slices"

	"halts/internal/parallel"
	"halts/llvm/contract"
	"halts/llvm/contract/acsl"
	"halts/llvm/contract/enact"
)

// invariants is the last attempt before contracts are written. Where several require one predicate of a
// structure, it asks of each function whether the predicate holds again at its return:
//
//	requires ring_ok(r);   becomes   requires ring_ok(r); ensures ring_ok(r);
//
// The proof is the one that --contracts will ask for, with less effort, so that run finds it again.
type invariants struct{}

// The effort for one such clause.
const invariantGraphs, invariantSteps = 2, 1_000_000

func (invariants) run(a *analysis) error {
	shared := acsl.Share(a.written, a.inferred())
	checked := enact.Checked(a.written, slices.Concat(a.Contracts, shared), a.callers())
	errs := make([]error, len(shared))
	parallel.Each(a.Jobs, len(shared), func(i int) {
		errs[i] = Guard(func() error { return a.addInvariants(checked, shared[i]) })
	})
	a.record(func() { a.toWrite = shared })
	return cmp.Or(errs...)
}

// addInvariants adds to the ensures of c each shared predicate that it requires, and that the body is proved to
// keep.
func (a *analysis) addInvariants(p *enact.Program, c *contract.Contract) error {
	for _, clause := range c.Requires {
		if clause.Op != contract.Holds || !clause.Predicate.Shared || !c.Function.HasBody() || a.Stop.Load() {
			continue
		}
		hoped := *c
		hoped.Ensures = append(slices.Clip(c.Ensures), clause)
		methods, steps := effortFor(c.Function, true)
		less := effort{methods[:min(len(methods), invariantGraphs)], min(steps, invariantSteps), guessSearchSteps}
		breaches, err := a.check(p, c.Function, &hoped, less)
		if err != nil {
			return err
		}
		if len(breaches) == 0 {
			c.Ensures = hoped.Ensures
		}
	}
	return nil
}

// keptBy returns the predicates that an entry is proved to keep: it requires and ensures them.
func (a *analysis) keptBy(e *entry) (kept []string) {
	c := e.given
	i := slices.IndexFunc(a.toWrite, func(c *contract.Contract) bool { return c.Function == e.function })
	if i >= 0 && len(a.Contracts) == 0 {
		c = a.toWrite[i] // beside given predicates, the file may have other names for the new ones
	} else if c == nil || !a.callsChecked {
		return nil
	}
	for _, clause := range c.Ensures {
		if clause.Op == contract.Holds && slices.ContainsFunc(c.Requires, func(r contract.Clause) bool { return r.Same(clause.Expr) }) {
			kept = append(kept, clause.Predicate.Name)
		}
	}
	return slices.Compact(kept)
}
