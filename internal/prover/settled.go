package prover

import (
	"cmp"
	"slices"
	"strings"

	"halts/internal/parallel"
	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/contract/enact"
	"halts/llvm/contract/infer"
)

// byCallees is an attempt at the entries that depend on functions without a body. It looks for contracts
// of those under which a driver proves the entry. One that is open stays so, and names them. One that is
// safe on a proviso, which no file could hold, gets them in its place if contracts are to be written.
//
// For "p = get(); return *p;" that may be that get returns a valid pointer. Such a contract is a guess about code
// that nobody here has seen. So it never counts as a fact: the entry is settled only once the user gives it.
type byCallees struct{}

// All steps for one entry if the user has asked for contracts, and else; and the size of an entry that gets the latter.
const calleeSteps, unaskedCalleeSteps, tinyEntry = 1_500_000, 60_000, 100

func (byCallees) run(a *analysis) error {
	if a.seeksOverflow || a.safe {
		return nil
	}
	plain, errs := enact.Plain(a.written), make([]error, len(a.entries))
	parallel.Each(a.Jobs, len(a.entries), func(i int) {
		errs[i] = Guard(func() error { return a.seekCallees(plain, a.entries[i]) })
	})
	return cmp.Or(errs...)
}

func (a *analysis) seekCallees(p *enact.Program, e *entry) (err error) {
	isOpen, isAsked := e.safeUnder == nil && e.overrun == nil, a.HasContracts || a.WritesContracts
	if !isOpen && (len(e.provisos) == 0 || !isAsked) || a.Stop.Load() {
		return nil
	}
	reach, steps, largest := enact.ReachOf(e.function), int64(unaskedCalleeSteps), tinyEntry
	if isAsked {
		steps, largest = calleeSteps, largeLibrary
	}
	if reach.Size > largest {
		return nil
	}
	own, budget := cmp.Or(e.safeUnder, e.given, &contract.Contract{Function: e.function}), a.budget(steps, nil)
	holds := func(callees []*contract.Contract) bool {
		if err != nil || budget.Left() <= 0 {
			return false
		}
		d, refusal := p.Assuming(callees).Drive(own, false)
		if refusal != nil {
			return false
		}
		t := &trial{program: d.Program, entry: d.Entry, methods: driverMethods[:2], counts: anyFault, mustEnd: noCycle}
		err = a.try(t, budget)
		return t.clean
	}
	if !isOpen && e.given == nil && len(a.Contracts) > 0 && holds(nil) {
		a.record(func() { e.provisos, e.isAudited = nil, false }) // the given contracts say what they did
		return err
	}
	if !isOpen && !a.WritesContracts {
		return err
	}
	unseen := slices.DeleteFunc(reach.Functions, func(f *llvm.Function) bool { return f.HasBody() || a.contractOf(f) != nil })
	if found := infer.Callees(unseen, holds); len(found) > 0 && isOpen {
		a.record(func() { e.remedy = found })
	} else if len(found) > 0 {
		a.record(func() { e.callees, e.provisos, e.isAudited = found, nil, false })
	}
	return err
}

func describeCallees(contracts []*contract.Contract) (texts []string) {
	for _, c := range contracts {
		texts = append(texts, sourceName(c.Function)+": "+strings.Join(c.Clauses(), " "))
	}
	return texts
}
