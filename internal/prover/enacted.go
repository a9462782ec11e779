package prover

import (
	"cmp"
	"slices"
	"strings"

	"halts/internal/parallel"
	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/contract/enact"
)

// enactContracts makes the program say what the given contracts do. No run from an entry that
// requires something refutes, unless a driver has made it.
func enactContracts(p *llvm.Program, entries []*llvm.Function, o Options) {
	enact.Stub(p, o.Contracts)
	for _, f := range entries {
		if c := o.contractOf(f); c != nil && len(c.Requires) > 0 && o.HasContracts {
			f.Hypothetical = true
		}
	}
}

// writtenEntries returns the entries as they were written.
func (a *analysis) writtenEntries() (entries []*llvm.Function) {
	for _, f := range a.world.Entries {
		entries = append(entries, a.world.Original(f))
	}
	return entries
}

// effortFor returns the graphs for a function under contracts, which the user may have asked for.
func effortFor(f *llvm.Function, isAsked bool) (methods []method, steps int64) {
	if size := int64(enact.ReachOf(f).Size); !isAsked || size > largeLibrary {
		quick := method{driverMethods[0].Precision, driverMethods[0].effort, driverSteps + 100*size}
		return []method{quick}, 2 * quick.steps
	}
	return driverMethods, givenSteps
}

// underContracts is an attempt at each entry that has a given contract, by its driver.
//
// The driver makes every state that meets the requires, and calls the entry. For
//
//	requires n > 0 && \valid(a + (0 .. n - 1));
//
// it takes any positive n, and a block of n elements. A checked graph of the driver that has no fault thus shows
// the entry safe for each caller who meets the contract. A cycle is proved only if it ends from every entry that
// may reach it (commonProofs). A run refutes only if the driver is exact, which means that it makes no state that
// the contract rules out.
type underContracts struct{}

func (underContracts) run(a *analysis) error {
	if len(a.Contracts) == 0 || a.seeksOverflow {
		return nil
	}
	plain, entries := enact.Plain(a.written), a.writtenEntries()
	trials, errs := make([]*trial, len(entries)), make([]error, len(entries))
	parallel.Each(a.Jobs, len(entries), func(i int) {
		if c := a.contractOf(entries[i]); c != nil && (len(c.Requires) > 0 || a.world.Library) && !a.Stop.Load() {
			errs[i] = Guard(func() (err error) { trials[i], err = a.proveFrom(plain, c); return err })
		}
	})
	a.record(func() { a.addProofs(a.commonProofs(entries, trials)) })
	return cmp.Or(errs...)
}

// isUsersCycle returns a test for the cycles of p that the user has written, and that still lack a proof.
func (a *analysis) isUsersCycle(p *enact.Program) func(*question) bool {
	return func(q *question) bool {
		own := a.byHead[p.Source(q.head)]
		return own != nil && own.proof == nil
	}
}

// proveFrom tries an entry under its given contract.
func (a *analysis) proveFrom(p *enact.Program, c *contract.Contract) (*trial, error) {
	e := cmp.Or(a.entryOf(c.Function), &entry{}) // its safety may be assumed
	if a.isSettled(e) && !a.reachesUnproved(enact.ReachOf(c.Function)) {
		return nil, nil
	}
	d, err := p.Drive(c, false)
	if err != nil {
		a.record(func() { e.obstacle = err.Error() })
		return nil, nil
	}
	methods, steps := effortFor(c.Function, a.HasContracts)
	t := &trial{program: d.Program, entry: d.Entry, methods: methods, counts: anyFault, mustEnd: a.isUsersCycle(d.Program)}
	if !d.Lazy {
		t.search = driverSearchSteps
	}
	if err := a.try(t, a.budget(steps, nil)); err != nil {
		return nil, err
	}
	a.record(func() {
		switch {
		case t.clean:
			e.safeUnder, e.provisos = c, nil
		case t.failure != nil && d.Exact && t.failure.Pos != c.Function.Pos && !a.mayBeUncalled(c.Function):
			e.overrun, e.obstacle = a.show(t, c.Function, t.failure, t.failure.Pos, t.failure.Message), t.failure.Message
		case len(t.faults) > 0:
			e.obstacle = t.obstacle()
			if len(d.Unsteady) > 0 {
				e.obstacle += `; for lack of \separated, a write may change ` + strings.Join(d.Unsteady, ", ")
			}
		}
		if run := t.endless; run != nil && d.Exact && !a.mayBeUncalled(c.Function) {
			if q := a.byHead[d.Source(run.Head)]; q != nil && a.isUnproved(q) {
				q.endless = &endless{endlessReason(run), a.show(t, c.Function, run, q.pos, endlessReason(run))}
			}
		}
	})
	return t, nil
}

// mayBeUncalled reports whether other files may have no way to call an entry.
func (a *analysis) mayBeUncalled(f *llvm.Function) bool { return f.Static && a.Entry == "" }

// commonProofs returns the proofs of the cycles that end from every entry that may reach them.
func (a *analysis) commonProofs(entries []*llvm.Function, trials []*trial) map[*llvm.Block]proof {
	found, failed := reasons{}, map[*llvm.Block]bool{}
	for i, f := range entries {
		reach, t := enact.ReachOf(f), trials[i]
		for _, q := range a.questions {
			isReached := slices.Contains(reach.Functions, a.world.Original(q.function))
			isClean := t != nil && t.clean
			if isClean && t.proofs[q.head].reason != "" {
				found.add(q.head, t.proofs[q.head].reason)
			} else if isReached || q.callback || !isClean && a.world.CallsPointer() || t != nil && t.has(q) {
				failed[q.head] = true
			}
		}
	}
	proofs := map[*llvm.Block]proof{}
	for head := range found {
		if !failed[head] {
			proofs[head] = proof{reason: "under the contracts, " + found.of(head)}
		}
	}
	return proofs
}

// has reports whether a cycle is open in the trial.
func (t *trial) has(q *question) bool {
	return slices.ContainsFunc(t.open, func(open *question) bool { return t.program.Source(open.head) == q.head })
}
