package fuzz

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/interp"
)

// A function that is "safe" or "safe if" must be so on all arguments that meet its contract. The judge
// makes the meanest ones that it can (caller.go), and runs the function on them. It sees only the
// contract, so it does not matter which inference has found that.

// The callers that are tried for one function, and the most of them that run.
const contractTries, contractRuns = 400, 60

// falseContract describes the first safe function that a run contradicts, if there is one.
func (j *Judgement) falseContract(p *Program, program *llvm.Program, r *report.Report) string {
	mayHang := slices.ContainsFunc(r.Findings, func(f report.Finding) bool { return f.Outcome != "" && f.Outcome != report.Ends })
	for _, f := range r.Functions {
		c := contractOf(f, program, r)
		if c == nil || f.Outcome != report.Safe && f.Outcome != report.SafeIf {
			continue
		}
		if fault := j.runUnder(p, program, c, f.Requires, mayHang); fault != "" {
			return fmt.Sprintf("%s() is said to be safe if %q, but %s", f.Name, f.Requires, fault)
		}
	}
	return ""
}

// contractOf returns the contract of an entry other than main, which is empty if the report has none; or nil.
func contractOf(f report.Function, program *llvm.Program, r *report.Report) *contract.Contract {
	i := slices.IndexFunc(program.Functions, func(g *llvm.Function) bool { return g.Source == f.Name && g.HasBody() })
	if i < 0 || f.Name == "main" {
		return nil
	}
	if k := slices.IndexFunc(r.Inferred, func(c *contract.Contract) bool { return c.Function == program.Functions[i] }); k >= 0 {
		return r.Inferred[k]
	}
	return &contract.Contract{Function: program.Functions[i]}
}

// runUnder runs a function for callers that meet its contract, and describes the first run that goes wrong.
func (j *Judgement) runUnder(p *Program, program *llvm.Program, c *contract.Contract, printed []string, mayHang bool) string {
	mayOverlap, ok := readProvisos(printed, c.Conditions())
	runs, cache := 0, interp.Cache{}
	for try := uint64(0); ok && try < contractTries && runs < contractRuns; try++ {
		world := newCaller(program, c.Function, rand.New(rand.NewPCG(p.seed, try)), mayOverlap && try%2 == 1).meet(c)
		if world == nil {
			continue
		}
		runs++
		if runs == 1 {
			j.Contracts++
		}
		o := interp.Run(program, interp.Config{
			Semantics: p.Semantics, Entry: c.Function, World: world, Steps: shortRun, FindRepeat: true, Cache: cache,
			Choose: chooser(p.seed, try, 0),
		})
		if o.Overflow == nil && (o.Kind == interp.MemoryError || o.Kind == interp.Undefined || o.Kind == interp.Repeats && !mayHang) {
			return fmt.Sprintf("on the arguments %v of caller %d the run ends at line %d as: %s (%s)",
				world.Arguments, try, o.Pos.Line, o.Kind, o.Message)
		}
	}
	return ""
}

// readProvisos reads the printed conditions that are no clauses of the contract, and reports whether the
// runs can be made to meet them. Their unseen code writes nothing.
func readProvisos(printed, clauses []string) (mayOverlap, ok bool) {
	mayOverlap = true
	for _, text := range printed {
		switch {
		case slices.Contains(clauses, text) || strings.Contains(text, " not write "):
		case strings.HasPrefix(text, "no other write overlaps "):
			mayOverlap = false
		default:
			return false, false
		}
	}
	return mayOverlap, true
}
