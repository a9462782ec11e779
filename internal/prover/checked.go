package prover

import (
	"cmp"
	"fmt"
	"slices"

	"halts/internal/parallel"
	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/contract/enact"
	"halts/symex"
	"halts/symex/exact"
)

// checkedCalls is the attempt at the property contracts. It starts from each entry, and from each other
// function whose body must keep an assigns or an ensures.
//
// Package enact puts code that tests the callee's requires before each call. If f requires n > 0, then
//
//	f(k);   becomes   if (!(k > 0)) fail(); f(k);
//
// A checked graph covers every run from its start, so one in which no test fails proves the calls on those runs.
// The property holds once that is so for every start, and no clause was left without a test. A run that fails a
// test refutes only if a real caller could make it: the start must not be hypothetical, and its driver must make
// no more states than the contract allows.
type checkedCalls struct{}

func (checkedCalls) run(a *analysis) error {
	if len(a.Contracts) == 0 {
		return nil
	}
	starts := a.writtenEntries()
	checked := enact.Checked(a.written, a.Contracts, a.callers())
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

// callers tells who may call functions from outside.
func (a *analysis) callers() enact.Callers {
	callsBack := len(a.world.Interrupts.Handlers) > 0
	for _, f := range a.world.Functions {
		for in := range f.Instructions {
			callsBack = callsBack || in.Op == llvm.Unsupported
			if in.Op == llvm.Call {
				targets := a.calls.Of(in)
				callsBack = callsBack || targets.Outside || slices.ContainsFunc(targets.Functions, a.mayCallBack)
			}
		}
	}
	return enact.Callers{Entries: a.writtenEntries(), Unseen: func(f *llvm.Function) bool { return f.Used || callsBack }}
}

// mayCallBack reports whether a function has no body, and no contract that rules out calls from it.
// One that takes a function is not believed to leave that alone.
func (a *analysis) mayCallBack(f *llvm.Function) bool {
	isFunction := func(m llvm.Member) bool {
		return m.Shape.Pointee() != nil && m.Shape.Pointee().Kind == llvm.FunctionShape
	}
	if f.HasBody() {
		return false
	}
	return a.contractOf(a.written.Function(f.Name)) == nil || f.Shape == nil || slices.ContainsFunc(f.Shape.Members, isFunction)
}

// promises reports whether a body has an assigns or an ensures to keep.
func promises(c *contract.Contract) bool {
	return c != nil && c.Function.HasBody() && (c.HasAssigns || len(c.Ensures) > 0)
}

// unchecked turns the clauses that have no test into breaches without a run, since they may be broken.
func unchecked(checks []enact.Check) (breaches []breach) {
	for _, c := range checks {
		breaches = append(breaches, breach{c.Pos, c.Function.Source, fmt.Sprintf("%s is not held against %s", c.Subject, c.Clause), nil})
	}
	return breaches
}

// checkFrom returns the checks that fail, or may fail, in the runs from one function.
func (a *analysis) checkFrom(p *enact.Program, f *llvm.Function) ([]breach, error) {
	methods, steps := effortFor(f, a.HasContracts)
	return a.check(p, f, a.contractOf(f), effort{methods, steps, checkSearchSteps})
}

// effort is what a check may spend: the graphs, all steps, and those of the search.
type effort struct {
	methods       []method
	steps, search int64
}

// check is checkFrom for any contract of f, or for none.
func (a *analysis) check(p *enact.Program, f *llvm.Function, c *contract.Contract, e effort) (breaches []breach, err error) {
	if !promises(c) && !p.Reaches(f) {
		return nil, nil
	}
	if !promises(c) {
		p = p.UpToLastCheck(f)
	}
	undecided := func(why string) []breach {
		return append(breaches, breach{f.Pos, f.Source, "the contracts are not decided for the runs of " + f.Source + ": " + why, nil})
	}
	t := &trial{program: p, entry: p.Function(f), methods: e.methods, search: e.search}
	// Any other fault ends a run, and is left to memory safety.
	t.counts = func(f symex.Fault) bool { return p.CheckAt(f.Pos) != nil }
	refutes := !f.Hypothetical
	if c != nil && (len(c.Requires) > 0 || promises(c)) {
		d, err := p.Drive(c, true)
		if err != nil {
			return undecided(err.Error()), nil
		}
		t.program, t.entry = d.Program, d.Entry
		refutes, breaches = d.Exact, unchecked(d.Unchecked)
		if d.Lazy {
			t.search = 0
		}
		if len(d.Origins) > 0 || promises(c) {
			t.counts = anyFault // a real run may get past a fault of a loan
		}
	}
	// A predicate holds only if its test ends.
	t.mustEnd = func(q *question) bool { return q.loop == nil && t.program.CheckAt(q.pos) != nil }
	if err := a.try(t, a.budget(e.steps, nil)); err != nil || t.succeeds() {
		return breaches, err
	}
	breaches = append(breaches, a.breaches(t, f, refutes)...)
	if len(breaches) == 0 {
		return undecided(t.obstacle()), nil
	}
	return breaches, nil
}

// obstacle says what has kept a trial from a proof.
func (t *trial) obstacle() string {
	if len(t.faults) > 0 {
		return t.faults[0].Pos.String() + ": " + t.faults[0].Message
	}
	return "they have too many cases"
}

// breaches returns the checks that a trial has refuted or left open.
func (a *analysis) breaches(t *trial, from *llvm.Function, refutes bool) (breaches []breach) {
	add := func(pos llvm.Pos, verb string, run *exact.Counterexample) {
		if c := t.program.CheckAt(pos); c != nil && c.Clause != "" {
			b := breach{c.Pos, c.Function.Source, c.Subject + verb + c.Clause, nil}
			if run != nil {
				b.run = a.show(t, from, run, c.Pos, b.message)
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
