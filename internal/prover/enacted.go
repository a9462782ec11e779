package prover

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"halts/internal/parallel"
	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/contract/enact"
	"halts/symex"
	"halts/symex/exact"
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

// effortFor returns the graphs for a function under the user's contracts.
func (a *analysis) effortFor(f *llvm.Function) (methods []method, steps int64) {
	if size := int64(enact.ReachOf(f).Size); !a.HasContracts || size > largeLibrary {
		quick := method{driverMethods[0].Precision, driverMethods[0].effort, driverSteps + 100*size}
		return []method{quick}, 2 * quick.steps
	}
	return driverMethods, givenSteps
}

// underContracts is an attempt at each entry that has a given contract, by its driver.
type underContracts struct{}

func (underContracts) run(a *analysis) error {
	if len(a.Contracts) == 0 || a.seeksOverflow {
		return nil
	}
	plain, entries := enact.Plain(a.written), a.writtenEntries()
	trials, errs := make([]*trial, len(entries)), make([]error, len(entries))
	parallel.Each(a.Jobs, len(entries), func(i int) {
		if c := a.contractOf(entries[i]); c != nil && len(c.Requires) > 0 && !a.Stop.Load() {
			errs[i] = Guard(func() (err error) { trials[i], err = a.proveFrom(plain, c); return err })
		}
	})
	a.record(func() { a.addProofs(a.commonProofs(entries, trials)) })
	return cmp.Or(errs...)
}

func (a *analysis) isUsersCycle(p *enact.Program) func(*question) bool {
	return func(q *question) bool {
		own := a.byHead[p.Source(q.head)]
		return own != nil && own.proof == nil
	}
}

// proveFrom tries an entry under its given contract.
func (a *analysis) proveFrom(p *enact.Program, c *contract.Contract) (*trial, error) {
	e := &entry{} // its safety may be assumed
	if i := slices.IndexFunc(a.entries, func(e *entry) bool { return e.function == c.Function }); i >= 0 {
		e = a.entries[i]
	}
	if a.isSettled(e) && !a.reachesUnproved(enact.ReachOf(c.Function)) {
		return nil, nil
	}
	d, err := p.Drive(c, false)
	if err != nil {
		a.record(func() { e.obstacle = err.Error() })
		return nil, nil
	}
	methods, steps := a.effortFor(c.Function)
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
			e.overrun, e.obstacle = t.describe(t.failure, t.failure.Pos), t.failure.Message
		case len(t.faults) > 0:
			if e.obstacle = t.obstacle(); len(d.Unsteady) > 0 {
				e.obstacle += `; for lack of \separated, a write may change ` + strings.Join(d.Unsteady, ", ")
			}
		}
		if run := t.endless; run != nil && d.Exact && !a.mayBeUncalled(c.Function) {
			if q := a.byHead[d.Source(run.Head)]; q != nil && a.isUnproved(q) {
				q.endless = &endless{endlessReason(run), t.describe(run, q.pos)}
			}
		}
	})
	return t, nil
}

// mayBeUncalled reports whether other files may have no way to call an entry.
func (a *analysis) mayBeUncalled(f *llvm.Function) bool { return f.Static && a.Entry == "" }

func (t *trial) describe(run *exact.Counterexample, pos llvm.Pos) *report.Counterexample {
	written := *run
	written.Entry, written.Trace = t.entry, nil
	for _, step := range run.Trace {
		if t.program.CheckAt(step.Pos) == nil {
			written.Trace = append(written.Trace, step)
		}
	}
	written.Stem = slices.Clone(run.Stem)
	for i, choice := range written.Stem {
		if check := t.program.CheckAt(choice.Pos); check != nil {
			written.Stem[i].Pos = check.Pos
		}
	}
	return describeRun(&written, pos)
}

// commonProofs returns the proofs of the cycles that end from every entry that may reach them.
func (a *analysis) commonProofs(entries []*llvm.Function, trials []*trial) map[*llvm.Block]proof {
	found, failed := reasons{}, map[*llvm.Block]bool{}
	for i, f := range entries {
		reach, t := enact.ReachOf(f), trials[i]
		for _, q := range a.questions {
			isReached := slices.Contains(reach.Functions, a.world.Original(q.function))
			if t != nil && t.clean && t.proofs[q.head].reason != "" {
				found.add(q.head, t.proofs[q.head].reason)
			} else if isReached || q.callback || (t == nil || !t.clean) && a.world.CallsPointer() || t != nil && t.has(q) {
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

// checkedCalls is the attempt at the property contracts. It starts from each entry, and from each other
// function whose body must keep an assigns or an ensures.
type checkedCalls struct{}

func (checkedCalls) run(a *analysis) error {
	if len(a.Contracts) == 0 {
		return nil
	}
	starts := a.writtenEntries()
	checked := enact.Checked(a.written, a.Contracts, starts)
	for _, c := range a.Contracts {
		if promises(c) && !slices.Contains(starts, c.Function) {
			starts = append(starts, c.Function)
		}
	}
	found, errs := make([][]breach, len(starts)), make([]error, len(starts))
	parallel.Each(a.Jobs, len(starts), func(i int) {
		errs[i] = Guard(func() (err error) { found[i], err = a.checkFrom(checked, starts[i]); return err })
	})
	a.record(func() {
		for _, b := range slices.Concat(unchecked(checked.Unchecked), slices.Concat(found...)) {
			if b.run != nil {
				a.broken = cmp.Or(a.broken, &b)
			} else if !slices.Contains(a.unmet, b) {
				a.unmet = append(a.unmet, b)
			}
		}
		a.callsChecked = a.broken == nil && len(a.unmet) == 0 && cmp.Or(errs...) == nil
	})
	return cmp.Or(errs...)
}

// promises reports whether a body has an assigns or an ensures to keep.
func promises(c *contract.Contract) bool {
	return c != nil && c.Function.HasBody() && (c.HasAssigns || len(c.Ensures) > 0)
}

func unchecked(checks []enact.Check) (breaches []breach) {
	for _, c := range checks {
		breaches = append(breaches, breach{c.Pos, c.Function.Source, fmt.Sprintf("%s is not held against %s", c.Subject, c.Clause), nil})
	}
	return breaches
}

// checkFrom returns the checks that fail, or may fail, in the runs from one function.
func (a *analysis) checkFrom(p *enact.Program, f *llvm.Function) (breaches []breach, err error) {
	c := a.contractOf(f)
	if !promises(c) && !p.Reaches(f) {
		return nil, nil
	}
	undecided := func(why string) []breach {
		return append(breaches, breach{f.Pos, f.Source, "the contracts are not decided for the runs of " + f.Source + ": " + why, nil})
	}
	methods, steps := a.effortFor(f)
	t := &trial{program: p, entry: p.Function(f), methods: methods, search: checkSearchSteps}
	t.counts = func(f symex.Fault) bool { return p.CheckAt(f.Pos) != nil } // any other fault ends a run, and is left to memory safety
	refutes := !f.Hypothetical
	if c != nil && (len(c.Requires) > 0 || promises(c)) {
		d, err := p.Drive(c, true)
		if err != nil {
			return undecided(err.Error()), nil
		}
		if t.program, t.entry, refutes, breaches = d.Program, d.Entry, d.Exact, unchecked(d.Unchecked); d.Lazy {
			t.search = 0
		}
		if len(d.Origins) > 0 || promises(c) {
			t.counts = anyFault // a real run may get past a fault of a loan
		}
	}
	// A predicate holds only if its test ends.
	t.mustEnd = func(q *question) bool { return q.loop == nil && t.program.CheckAt(q.pos) != nil }
	if err := a.try(t, a.budget(steps, nil)); err != nil || t.succeeds() {
		return breaches, err
	}
	if breaches = append(breaches, t.breaches(refutes)...); len(breaches) == 0 {
		return undecided(t.obstacle()), nil
	}
	return breaches, nil
}

func (t *trial) obstacle() string {
	if len(t.faults) > 0 {
		return t.faults[0].Pos.String() + ": " + t.faults[0].Message
	}
	return "they have too many cases"
}

// breaches returns the checks that a trial has refuted or left open.
func (t *trial) breaches(refutes bool) (breaches []breach) {
	add := func(pos llvm.Pos, verb string, run *exact.Counterexample) {
		if c := t.program.CheckAt(pos); c != nil && c.Clause != "" {
			b := breach{c.Pos, c.Function.Source, c.Subject + verb + c.Clause, nil}
			if run != nil {
				b.run = t.describe(run, c.Pos)
			}
			breaches = append(breaches, b)
		}
	}
	if t.failure != nil && refutes {
		add(t.failure.Pos, " breaks ", t.failure)
	}
	if t.endless != nil && refutes && t.endless.Head == t.world.Original(t.endless.Function).Blocks[0] {
		add(t.endless.Function.Pos, " has links that never end, and so breaks ", t.endless)
	}
	for _, f := range t.faults {
		add(f.Instr.Pos, " may break ", nil)
	}
	for i := 0; t.clean && i < len(t.open); i++ {
		add(t.open[i].pos, " may have links that never end, and so break ", nil)
	}
	return breaches
}
