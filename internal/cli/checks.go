package cli

import (
	"cmp"
	"slices"
	"sync"

	"halts/internal/prover"
	"halts/internal/report"
	"halts/internal/svcomp"
	"halts/llvm"
	"halts/llvm/cfront/compiler"
)

// check decides a further property on a copy of the program, and returns what adds that to the report.
type check func(prover.Options) (add func(*report.Report), err error)

// checks loads a copy of the program for each of --check-overflow and --check-leaks.
func (c *command) checks() (all []check, err error) {
	if options := c.load; c.checkOverflow {
		options.Ints, options.Flags = llvm.IntsC, append(slices.Clip(c.load.Flags), compiler.Flag{Name: "-fno-wrapv"})
		p, err := c.program(options)
		if err != nil {
			return nil, err
		}
		all = append(all, overflowCheck(p))
	}
	if options := c.load; c.checkLeaks {
		options.MarksScopes = true
		p, err := c.program(options)
		if err != nil {
			return nil, err
		}
		all = append(all, leakCheck(p, c.asked))
	}
	return all, nil
}

func overflowCheck(p *llvm.Program) check {
	return func(options prover.Options) (func(*report.Report), error) {
		found, err := prover.CheckOverflow(p, options)
		return func(r *report.Report) { r.AddOverflow(found.Property, found.Findings) }, err
	}
}

func leakCheck(p *llvm.Program, asked svcomp.Property) check {
	which := llvm.LostBlocks
	if asked.Asks(svcomp.ValidMemcleanup) {
		which = llvm.UnfreedBlocks
	}
	return func(options prover.Options) (func(*report.Report), error) {
		found, err := prover.CheckLeaks(p, which, options)
		return func(r *report.Report) { r.AddLeaks(found.Property, found.Findings) }, err
	}
}

// analyse makes the checks beside the rest.
func (c *command) analyse(p *llvm.Program, checks []check) (*report.Report, error) {
	additions, errs := make([]func(*report.Report), len(checks)), make([]error, len(checks))
	options := c.prove
	options.Contracts, options.ChecksBounds, options.Complexity = nil, false, false // they are about the first copy
	var running sync.WaitGroup
	for i, decide := range checks {
		running.Add(1)
		go func() {
			defer running.Done()
			additions[i], errs[i] = decide(options)
		}()
	}
	r, err := prover.Analyse(p, c.prove)
	running.Wait()
	if err = cmp.Or(err, cmp.Or(errs...)); err != nil {
		return nil, err
	}
	for _, add := range additions {
		add(r)
	}
	return r, nil
}
