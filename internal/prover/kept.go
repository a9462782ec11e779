package prover

import (
	"cmp"
	"slices"

	"halts/internal/parallel"
	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/contract/acsl"
)

// invariants is the last attempt before contracts are written. Where several require one predicate of a
// structure, it asks of each function whether the predicate holds again at its return:
//
//	requires ring_ok(r);   becomes   requires ring_ok(r); ensures ring_ok(r);
//
// The proof is the one that --contracts will ask for, with less effort, so that run finds it again.
type invariants struct{}

// lesserEffort is what a check from f may spend on a contract that is yet to be written.
func lesserEffort(f *llvm.Function) effort {
	const graphs, mostSteps = 2, 1_000_000
	methods, steps := effortFor(f, true)
	return effort{methods[:min(len(methods), graphs)], min(steps, mostSteps), guessSearchSteps}
}

func (invariants) run(a *analysis) error {
	shared := acsl.Share(a.written, a.inferred())
	k := a.newChecking(slices.Concat(a.Contracts, shared))
	errs := make([]error, len(shared))
	parallel.Each(a.Jobs, len(shared), func(i int) {
		errs[i] = Guard(func() error { return k.addInvariants(shared[i]) })
	})
	a.record(func() { a.toWrite = shared })
	return cmp.Or(errs...)
}

// addInvariants adds to the ensures of c each shared predicate that it requires, and that the body is proved to
// keep.
func (k *checking) addInvariants(c *contract.Contract) error {
	for _, clause := range c.Requires {
		if clause.Op != contract.Holds || !clause.Predicate.Shared || !c.Function.HasBody() || k.Stop.Load() {
			continue
		}
		hoped := *c
		hoped.Ensures = append(slices.Clip(c.Ensures), clause)
		breaches, err := k.check(k.own(c.Function), c.Function, &hoped, lesserEffort(c.Function))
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
