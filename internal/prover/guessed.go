package prover

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"halts/internal/parallel"
	"halts/lia"
	"halts/llvm/contract"
	"halts/llvm/contract/enact"
	"halts/llvm/contract/infer"
)

// guessed is an attempt to find a contract for each small entry that is still open: package infer
// guesses, and a driver proves. A contract that is to be written must make the loops end too.
type guessed struct{}

func (guessed) run(a *analysis) error {
	largest, steps, methods := smallEntry, int64(guessSteps), driverMethods[:2]
	if a.WritesContracts {
		largest, steps, methods = largeLibrary, writeSteps, driverMethods
	}
	wanted := slices.DeleteFunc(slices.Clone(a.entries), func(e *entry) bool {
		reach := enact.ReachOf(e.function)
		return e.given != nil || a.safe && !a.WritesContracts || a.seeksOverflow || reach.Size > largest || !a.WritesContracts && e.safeUnder != nil ||
			a.isSettled(e) && !a.reachesUnproved(reach)
	})
	if len(wanted) == 0 {
		return nil
	}
	if !a.WritesContracts {
		steps = min(steps, sharedGuessSteps/int64(len(wanted)))
	}
	start := time.Now()
	plain, errs := enact.Plain(a.written), make([]error, len(wanted))
	parallel.Each(a.Jobs, len(wanted), func(i int) {
		errs[i] = Guard(func() error { return a.guess(plain, wanted[i], methods, a.budget(steps, nil)) })
	})
	if a.Progress != nil {
		safe := slices.DeleteFunc(slices.Clone(wanted), func(e *entry) bool { return e.safeUnder == nil })
		a.Progress(fmt.Sprintf("guesses: %d of %d answered in %s", len(safe), len(wanted), time.Since(start).Round(10*time.Microsecond)))
	}
	return cmp.Or(errs...)
}

func (a *analysis) reachesUnproved(reach enact.Reach) bool {
	return a.any(func(q *question) bool {
		return !a.ends(q) && slices.Contains(reach.Functions, a.world.Original(q.function))
	})
}

func (a *analysis) guess(p *enact.Program, e *entry, methods []method, budget *lia.Budget) (err error) {
	ends := a.WritesContracts
	judge := func(c *contract.Contract, depth int) (v infer.Verdict) {
		d, refusal := p.Drive(c, false)
		if v.Spent = err != nil || budget.Left() <= 0 || a.Stop.Load(); v.Spent || refusal != nil {
			return v
		}
		isOpen := a.isUsersCycle(d.Program)
		t := &trial{program: d.Program, entry: d.Entry, methods: methods[:min(depth, len(methods))], counts: anyFault, mustEnd: func(q *question) bool { return ends && isOpen(q) }}
		if !d.Lazy {
			t.search = guessSearchSteps
		}
		err = a.try(t, budget)
		v.Proved, v.Safe, v.Depth, v.Refuted = t.succeeds(), t.clean, t.depth, t.failure != nil
		for _, f := range t.faults {
			if f.Loan != nil {
				v.TooSmall = append(v.TooSmall, d.Origins[f.Loan])
			}
		}
		if a.Progress != nil && ends {
			a.Progress(e.function.Source + ": " + v.String() + ": " + strings.Join(c.Conditions(), "; "))
		}
		return v
	}
	if found := infer.Contract(a.written, e.function, judge); found != nil && err == nil {
		a.record(func() { e.safeUnder, e.provisos, e.callees = found, nil, nil })
	}
	return err
}
