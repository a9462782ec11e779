package prover

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/contract/acsl"
	"halts/llvm/contract/enact"
	"halts/llvm/contract/infer"
)

// agreement is an attempt to make the contracts that are to be written fit each other. Each was inferred for its
// entry alone, but the next run will hold the calls among the entries against them:
//
//	void tick(struct clock *c) { c->now++; }        requires \valid(c);
//	void on_timer(void *user) { tick(user); }       requires \valid((char *)user + (0 .. 3));
//
// So a caller gains each clause that its calls are not shown to meet, if that helps. It stays safe, since its contract
// only asks for more. A contract that a run of the library itself still breaks is not written.
type agreement struct{}

// How many calls up a clause is passed, and for how many of its tests an entry seeks one in each round.
const maxAgreementRounds, maxMended = 4, 6

func (agreement) run(a *analysis) error {
	for round := 1; !a.Stop.Load(); round++ {
		before := a.inferred()
		k := a.newChecking(slices.Concat(a.Contracts, before))
		mayGrow := round < maxAgreementRounds
		found, err := a.fromEach(a.writtenEntries(), func(f *llvm.Function) ([]breach, error) { return k.agree(f, mayGrow) })
		hasGrown := slices.ContainsFunc(a.entries, func(e *entry) bool {
			old := contractIn(before, e.function)
			return old != nil && e.safeUnder != nil && len(e.safeUnder.Requires) > len(old.Requires)
		})
		if err != nil || !hasGrown {
			a.object(found)
			return err
		}
	}
	return nil
}

func (a *analysis) entryOf(f *llvm.Function) *entry {
	if i := slices.IndexFunc(a.entries, func(e *entry) bool { return e.function == f }); i >= 0 {
		return a.entries[i]
	}
	return nil
}

// agree lets the contract of an entry grow by what its calls need, and returns the tests that may fail before that.
// An entry that is open may be at fault itself, so only its calls with fixed arguments count.
func (k *checking) agree(f *llvm.Function, mayGrow bool) ([]breach, error) {
	e, c := k.entryOf(f), contractIn(k.contracts, f)
	if e == nil || e.overrun != nil || e.safeUnder == nil && k.failure != nil || !k.whole.Reaches(f) {
		return nil, nil
	}
	p := k.own(f).Assuming(k.contracts[len(k.Contracts):]) // the given ones have their stubs already
	searching := lesserEffort(f)                           // it must find each run that the next search will
	searching.steps, searching.search = searching.steps+checkSearchSteps, checkSearchSteps
	found, err := k.check(p, f, c, searching)
	if e.safeUnder == nil {
		return slices.DeleteFunc(found, func(b breach) bool { return !b.hasFixedArguments(f) }), err
	} else if err != nil || !mayGrow || e.given != nil || c == nil {
		return found, err
	}
	grown, left := c, found
	for _, b := range found[:min(len(found), maxMended)] {
		if err == nil && slices.ContainsFunc(left, b.isOfSameTest) {
			grown, left, err = k.meet(p, b, grown, left)
		}
	}
	if err == nil && grown != c {
		err = k.adopt(e, grown)
	}
	return found, err
}

func (b breach) isOfSameTest(other breach) bool {
	return b.pos == other.pos && b.clause == other.clause
}

// meet returns c with more clauses, under which the test of b holds, and the tests that may fail then; or else c and
// those that are left under it. The clause of the callee may be missing, or a write may change what it speaks of.
func (k *checking) meet(p *enact.Program, b breach, c *contract.Contract, left []breach) (*contract.Contract, []breach, error) {
	if b.clause == nil {
		return c, left, nil
	}
	for _, clause := range append(b.forCaller(c), infer.Separations(c)...) {
		longer := *c
		longer.Requires = append(slices.Clip(c.Requires), contract.Clause{Expr: clause})
		if includes(c, &longer) || acsl.WhyUnwritable(k.written, &longer) != "" || k.Stop.Load() {
			continue
		}
		found, err := k.check(p, c.Function, &longer, lesserEffort(c.Function))
		isUndecided := func(other breach) bool { return other.clause == nil }
		if err != nil || !slices.ContainsFunc(found, b.isOfSameTest) && !slices.ContainsFunc(found, isUndecided) {
			return &longer, found, err
		}
	}
	return c, left, nil
}

// forCaller returns the clauses for a contract that might rule out a breach.
func (b breach) forCaller(c *contract.Contract) []*contract.Expr {
	if call := b.callIn(c.Function); call != nil {
		return infer.ForCaller(c, call, b.clause)
	}
	return nil
}

// callIn returns the call that a breach is about, if f itself makes it; or nil.
func (b breach) callIn(f *llvm.Function) *llvm.Instr {
	for in := range f.Instructions {
		if b.callee != nil && in.Pos == b.pos && in.Callee() == b.callee {
			return in
		}
	}
	return nil
}

// hasFixedArguments reports whether a breach is at a call in f that passes only constants, and the addresses of variables.
func (b breach) hasFixedArguments(f *llvm.Function) bool {
	varies := map[llvm.Reg]bool{}
	mayVary := func(v llvm.Operand) bool {
		return v.Kind == llvm.IsRegister && (int(v.Reg) < f.Params || varies[v.Reg])
	}
	for known := -1; known < len(varies); {
		known = len(varies)
		for in := range f.Instructions {
			isComputed := in.Op <= llvm.Distance || in.Op == llvm.Alloca
			if in.Dst != llvm.NoReg && in.Op != llvm.Undefined && (!isComputed || slices.ContainsFunc(in.Args, mayVary)) {
				varies[in.Dst] = true
			}
		}
	}
	call := b.callIn(f)
	return call != nil && !slices.ContainsFunc(call.Args, mayVary)
}

// adopt gives an entry a contract that asks for more, if the next run will find its proof again: by the audit, or
// else by a driver.
func (a *analysis) adopt(e *entry, c *contract.Contract) error {
	if !e.isAudited {
		d, refusal := enact.Plain(a.written).Assuming(e.callees).Drive(c, false)
		if refusal != nil {
			return nil
		}
		methods, steps := effortFor(e.function, true)
		t := &trial{program: d.Program, entry: d.Entry, methods: methods, counts: anyFault, mustEnd: a.isUsersCycle(d.Program)}
		if err := a.try(t, a.budget(steps, nil)); err != nil || !t.succeeds() {
			return err
		}
	}
	a.record(func() { e.safeUnder = c })
	return nil
}

// object keeps each new contract out of the file that a run breaks.
func (a *analysis) object(breaches []breach) {
	for _, b := range breaches {
		if e := a.entryOf(b.callee); b.isShown() && e != nil && e.given == nil && e.safeUnder != nil {
			objected := *e.safeUnder
			objected.Objection = "the library itself does not meet it: " + b.pos.String() + ": " + b.message
			a.record(func() { e.safeUnder = &objected })
		}
	}
}
