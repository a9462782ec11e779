package prover

import (
	"cmp"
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
//
// For a function that clears p[0] to p[n - 1], a guess may be that p is valid for n elements. No guess is trusted.
// The contract that comes back is one for which a trial has succeeded, just as it must for a contract that the
// user gives (enacted.go).
type guessed struct{}

func (guessed) run(a *analysis) error {
	largest, steps, methods := smallEntry, int64(guessSteps), driverMethods[:2]
	if a.WritesContracts {
		largest, steps, methods = largeLibrary, writeSteps, driverMethods
	}
	wanted := slices.DeleteFunc(slices.Clone(a.entries), func(e *entry) bool { return !a.needsGuess(e, largest) })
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
	a.tellEntries("guesses", wanted, start)
	return cmp.Or(errs...)
}

// needsGuess reports whether a guess could add to what is known of an entry, which has at most that size with its callees.
func (a *analysis) needsGuess(e *entry, largest int) bool {
	reach := enact.ReachOf(e.function)
	switch {
	case e.given != nil || a.seeksOverflow || reach.Size > largest:
		return false
	case !a.WritesContracts && (a.safe || e.safeUnder != nil):
		return false
	}
	return !a.isSettled(e) || a.reachesUnproved(reach)
}

// reachesUnproved reports whether one of the functions has a cycle that is not known to end.
func (a *analysis) reachesUnproved(reach enact.Reach) bool {
	return a.any(func(q *question) bool {
		return !a.ends(q) && slices.Contains(reach.Functions, a.world.Original(q.function))
	})
}

// guess lets package infer propose contracts for an entry, and judges each by a trial.
func (a *analysis) guess(p *enact.Program, e *entry, methods []method, budget *lia.Budget) (err error) {
	ends := a.WritesContracts
	judge := func(c *contract.Contract, depth int) (v infer.Verdict) {
		d, refusal := p.Drive(c, false)
		v.Spent = err != nil || budget.Left() <= 0 || a.Stop.Load()
		if v.Spent || refusal != nil {
			return v
		}
		isOpen := a.isUsersCycle(d.Program)
		t := &trial{
			program: d.Program,
			entry:   d.Entry,
			methods: methods[:min(depth, len(methods))],
			counts:  anyFault,
			mustEnd: func(q *question) bool { return ends && isOpen(q) },
		}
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
	if found := infer.Contract(e.function, judge); found != nil && err == nil {
		a.record(func() { e.safeUnder, e.provisos, e.callees, e.isAudited = found, nil, nil, false })
	}
	return err
}
