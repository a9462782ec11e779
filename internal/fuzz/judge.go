package fuzz

import (
	"bytes"
	"errors"
	"os/exec"
	"strings"

	"halts/internal/prover"
	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/cfront"
	"halts/llvm/irfile"
	"halts/llvm/libc"
	"halts/symex"
	"halts/symex/cost"
	"halts/symex/represent"
)

// The limits of one stage of the prover, and of one run.
const (
	stageSteps   = 12_000
	treeSteps    = 70_000
	runSteps     = 2_000
	repeatSteps  = 1_000_000
	patientSteps = 30_000_000
)

// lingering is the depth of calls, or the blocks entered by one call, from which a run looks endless.
const lingering = 10_000

// The runs that each graph is held against, the states of each, and the runs for a bound.
const auditedRuns, auditedStates, boundedRuns = 4, 30, 45

// judgeWhole analyses the program twice, the second time without the search that would settle it by
// trying every run, and holds both reports against the interpreter. An error is the generator's.
func judgeWhole(p *Program) (Judgement, error) {
	original, err := p.translate(p.String())
	program := original
	if err == nil && p.Rewrite == AsIR {
		program, err = p.compile(original)
	} else if err == nil && p.Rewrite != Unchanged {
		program, err = p.translate(p.rewritten())
	}
	if err != nil {
		return Judgement{}, err
	}
	watched, err := p.translate(p.interpreted())
	if err != nil {
		return Judgement{}, err
	}
	j, t := Judgement{Witnessed: true}, findTruth(p, watched)
	t.program = original // the marks of a long run would fill the interpreter's list of choices
	for _, graphOnly := range []bool{false, true} {
		r, err := prover.Analyse(program, j.optionsFor(p, graphOnly))
		if err != nil {
			return crashed(err), nil
		}
		j.Answered = j.Answered || isAnswered(r)
		j.Fault = t.contradiction(r)
		if j.Fault == "" && p.Rewrite != AsRecursion && p.Rewrite != AsIR { // those move the lines
			j.Fault = t.falseFinding(r)
		}
		if j.Fault == "" && p.Rewrite == Unchanged {
			j.Fault = j.falseReason(p, r)
		}
		if j.Fault != "" {
			break
		}
	}
	return j, nil
}

// optionsFor returns the options of one analysis, with the audits that hold its graphs or its bounds against runs.
func (j *Judgement) optionsFor(p *Program, graphOnly bool) prover.Options {
	options := prover.Options{Semantics: p.Semantics, Steps: stageSteps, GraphOnly: graphOnly}
	switch {
	case graphOnly:
		if p.hasTree {
			options.Steps = treeSteps
		}
		options.Audit = func(g *symex.Graph) error {
			_, err := represent.Check(g, auditedRuns, auditedStates)
			return err
		}
	case p.Complexity:
		options.Complexity = true
		options.AuditBounds = func(r cost.Runtime) error {
			j.Bounded = j.Bounded || r.Bounds.Total().IsFinite()
			return represent.CheckBounds(r, boundedRuns)
		}
		options.AuditMost = func(b cost.EntryBounds) error {
			j.Bounded = j.Bounded || len(b.ByHead) > 0
			return represent.CheckMost(b, boundedRuns, repeatSteps)
		}
	}
	return options
}

// crashed returns the judgement for an analysis that has failed.
func crashed(err error) Judgement {
	j := Judgement{Fault: "internal error: " + err.Error()}
	if internal := new(prover.InternalError); errors.As(err, &internal) && internal.Stack != "" {
		j.Fault += strings.ReplaceAll("\n"+internal.Stack, "\n", "\n// ")
	}
	return j
}

func isAnswered(r *report.Report) bool {
	return r.Termination.Verdict != report.Unknown || r.MemorySafety.Verdict == report.Refuted
}

func (p *Program) translate(text string) (*llvm.Program, error) {
	program, err := cfront.Program("fuzz.c", text, p.Target, cfront.Options{Ints: p.Semantics.Ints, Roots: []string{"main"}})
	return p.withLibrary(program, err)
}

func (p *Program) withLibrary(program *llvm.Program, err error) (*llvm.Program, error) {
	if err == nil {
		program, err = libc.Apply(program, p.Semantics.Ints)
	}
	if err == nil {
		program.Number()
	}
	return program, err
}

// compile returns the program as clang makes it. It returns the original if there is no clang, or if
// the IR would lack what the verdict depends on: the lifetimes of blocks, the signs of integers, or a
// division by zero that clang has folded.
func (p *Program) compile(original *llvm.Program) (*llvm.Program, error) {
	clang, err := exec.LookPath("clang-19")
	if err != nil || p.Semantics.Ints == llvm.IntsMath || strings.Contains(p.String(), "inner") {
		return original, nil
	}
	command := exec.Command(clang, "--target="+p.Target+"-linux-gnu", "-w", "-S", "-emit-llvm", "-o", "-", "-x", "c", "-")
	command.Stdin = strings.NewReader(p.String())
	text, err := command.Output()
	if err != nil {
		return nil, err
	}
	if bytes.Contains(text, []byte("poison")) {
		return original, nil
	}
	return p.withLibrary(irfile.Parse("fuzz.ll", text))
}
