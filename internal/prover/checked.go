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
//
// Where one entry of a library calls another, the tests within that call are left to the start from the callee.
type checkedCalls struct{}

func (checkedCalls) run(a *analysis) error {
	if len(a.Contracts) == 0 {
		return nil
	}
	starts := a.writtenEntries()
	for _, c := range a.Contracts {
		if promises(c) && !slices.Contains(starts, c.Function) {
			starts = append(starts, c.Function)
		}
	}
	k := a.newChecking(a.Contracts)
	found, err := a.fromEach(starts, k.from)
	if err == nil && len(found) > 0 && len(k.alone) > 0 && !slices.ContainsFunc(found, breach.isShown) {
		var shown []breach
		shown, err = a.fromEach(starts, k.searchFrom)
		found = append(found, shown...)
	}
	inHandlers, handlersErr := a.fromEach(a.world.Interrupts.Handlers, k.fromHandler)
	a.record(func() {
		for _, b := range slices.Concat(unchecked(k.whole.Unchecked), found, inHandlers) {
			if b.isShown() {
				a.broken = cmp.Or(a.broken, &b)
			} else if !slices.Contains(a.unmet, b) {
				a.unmet = append(a.unmet, b)
			}
		}
		a.callsChecked = a.broken == nil && len(a.unmet) == 0 && cmp.Or(err, handlersErr) == nil
	})
	return cmp.Or(err, handlersErr)
}

func (b breach) isShown() bool { return b.run != nil }

// fromEach returns what a check finds from each of some functions.
func (a *analysis) fromEach(starts []*llvm.Function, check func(*llvm.Function) ([]breach, error)) ([]breach, error) {
	found, errs := make([][]breach, len(starts)), make([]error, len(starts))
	parallel.Each(a.Jobs, len(starts), func(i int) {
		errs[i] = Guard(func() (err error) { found[i], err = check(starts[i]); return err })
	})
	return slices.Concat(found...), cmp.Or(errs...)
}

// checking holds the calls of a program against some contracts.
type checking struct {
	*analysis
	contracts []*contract.Contract
	callers   enact.Callers
	whole     *enact.Program   // with all tests
	alone     []*llvm.Function // the entries that answer for the tests within their calls
}

func (a *analysis) newChecking(contracts []*contract.Contract) *checking {
	k := &checking{analysis: a, contracts: contracts, callers: a.callers()}
	k.whole = enact.Checked(a.written, contracts, k.callers)
	if len(a.world.Entries) > 1 {
		k.alone = slices.DeleteFunc(a.writtenEntries(), func(f *llvm.Function) bool { return !k.whole.Reaches(f) || !k.coversOwnCallers(f) })
	}
	return k
}

// coversOwnCallers reports whether the start from an entry has the states in which the library itself calls it. That
// may pass the address of a static variable, which only a driver with loans allows for.
func (k *checking) coversOwnCallers(f *llvm.Function) bool {
	if !slices.ContainsFunc(f.Registers[:f.Params], func(r llvm.Register) bool { return r.Type.Kind == llvm.Pointer }) {
		return true
	}
	c := contractIn(k.contracts, f)
	if c == nil {
		return false
	}
	d, err := k.whole.Drive(c, false)
	return err == nil && len(d.Origins) > 0
}

// own returns the program with the tests that the runs from f must answer for.
func (k *checking) own(f *llvm.Function) *enact.Program {
	if len(k.alone) == 0 || !k.whole.Reaches(f) {
		return k.whole
	}
	return enact.CheckedFrom(k.written, f, k.alone, k.contracts, k.callers)
}

// from returns the tests that fail, or may fail, in the runs from one function.
func (k *checking) from(f *llvm.Function) ([]breach, error) {
	methods, steps := effortFor(f, k.HasContracts)
	return k.check(k.own(f), f, contractIn(k.contracts, f), effort{methods, steps, checkSearchSteps})
}

// searchFrom looks for a run from f that fails a test within another entry. It may have arguments for that one
// which no exact driver makes.
func (k *checking) searchFrom(f *llvm.Function) ([]breach, error) {
	if len(k.own(f).Checks) == len(enact.CheckedFrom(k.written, f, nil, k.contracts, k.callers).Checks) || !k.whole.Reaches(f) {
		return nil, nil
	}
	methods, steps := effortFor(f, k.HasContracts)
	found, err := k.check(k.whole, f, contractIn(k.contracts, f), effort{methods[:1], steps, checkSearchSteps})
	return slices.DeleteFunc(found, func(b breach) bool { return !b.isShown() }), err
}

// fromHandler returns the tests that may fail in an interrupt handler. Nothing tells when it runs, so no run refutes.
func (k *checking) fromHandler(f *llvm.Function) ([]breach, error) {
	if !k.whole.Reaches(f) {
		return nil, nil
	}
	methods, steps := effortFor(f, k.HasContracts)
	return k.check(k.whole.Preempted(), f, nil, effort{methods, steps, 0})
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
		message := fmt.Sprintf("%s is not held against %s", c.Subject, c.Clause)
		breaches = append(breaches, breach{pos: c.Pos, function: c.Function.Source, message: message})
	}
	return breaches
}

// effort is what a check may spend: the graphs, all steps, and those of the search.
type effort struct {
	methods       []method
	steps, search int64
}

// check returns the tests of p that fail, or may fail, in the runs from f under a contract, or under none.
func (a *analysis) check(p *enact.Program, f *llvm.Function, c *contract.Contract, e effort) (breaches []breach, err error) {
	if !promises(c) && !p.Reaches(f) {
		return nil, nil
	}
	if !promises(c) {
		p = p.UpToLastCheck(f)
	}
	undecided := func(why string) []breach {
		message := "the contracts are not decided for the runs of " + f.Source + ": " + why
		return append(breaches, breach{pos: f.Pos, function: f.Source, message: message})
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
			b := breach{pos: c.Pos, function: c.Function.Source, message: c.Subject + verb + c.Clause, callee: c.Callee, clause: c.Condition}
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
