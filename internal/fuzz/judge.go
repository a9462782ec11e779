package fuzz

import (
	"bytes"
	"fmt"
	"os/exec"
	"slices"
	"strings"

	"halts/internal/prover"
	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront"
	"halts/llvm/interp"
	"halts/llvm/irfile"
	"halts/llvm/libc"
	"halts/symex"
	"halts/symex/cost"
	"halts/symex/represent"
)

// Judgement is how halts has done on a program.
type Judgement struct {
	Fault    string // empty unless a verdict contradicts the runs, or halts has failed
	Answered bool   // termination is proved or refuted, or memory safety is refuted
	Bounded  bool   // it has a runtime bound, which the runs have kept
}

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

// Judge analyses the program twice, the second time without the search that would settle it by
// trying every run, and holds both reports against the interpreter. An error is the generator's.
func Judge(p *Program) (Judgement, error) {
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
	var j Judgement
	t := findTruth(p, original)
	for _, graphOnly := range []bool{false, true} {
		options := prover.Options{Semantics: p.Semantics, Steps: stageSteps, GraphOnly: graphOnly}
		if graphOnly && p.hasTree {
			options.Steps = treeSteps
		}
		if graphOnly {
			options.Audit = func(g *symex.Graph) error {
				_, err := represent.Check(g, auditedRuns, auditedStates)
				return err
			}
		} else if options.Complexity = p.Complexity; p.Complexity {
			options.AuditBounds = func(r cost.Runtime) error {
				j.Bounded = r.Bounds.Total().IsFinite()
				return represent.CheckBounds(r, boundedRuns)
			}
		}
		r, err := prover.Analyse(program, options)
		if err != nil {
			return Judgement{Fault: "internal error: " + err.Error()}, nil
		}
		j.Answered = j.Answered || r.Termination.Verdict != report.Unknown || r.MemorySafety.Verdict == report.Refuted
		if j.Fault = t.contradiction(r); j.Fault != "" {
			break
		}
	}
	return j, nil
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

// truth is what the runs of a program show.
type truth struct {
	program  *llvm.Program
	cache    interp.Cache
	example  map[interp.Kind][inputs]int64 // inputs for each way in which a run without overflow ends
	complete bool                          // every run was seen to its end
	llvm.Semantics
}

func findTruth(p *Program, program *llvm.Program) truth {
	t := truth{program: program, cache: interp.Cache{}, example: map[interp.Kind][inputs]int64{}, complete: p.Bounded, Semantics: p.Semantics}
	unseenLine := 1 + slices.Index(strings.Split(p.String(), "\n"), unseenCode)
	const width = highest - lowest + 1
	for n := range int64(width * width * width) {
		values := [inputs]int64{lowest + n%width, lowest + n/width%width, lowest + n/width/width}
		o := t.run(values, runSteps, nil)
		if o.Kind == interp.MemoryError && int(o.Pos.Line) == unseenLine {
			o.Kind = interp.Inexact // the prover assumes that unseen code is safe
		}
		if o.Overflow == nil {
			t.example[o.Kind] = values
		}
		t.complete = t.complete && o.Kind != interp.Inexact && o.Kind != interp.OutOfSteps && o.Overflow == nil && len(o.Choices) <= inputs
	}
	return t
}

func (t truth) run(values [inputs]int64, steps int64, inspect func(*llvm.Block, interp.View) bool) *interp.Outcome {
	given := 0
	return interp.Run(t.program, interp.Config{Semantics: t.Semantics, Steps: steps, FindRepeat: true, Cache: t.cache, Inspect: inspect, Choose: func(interp.Choice) lia.Num {
		if given++; given > inputs {
			return lia.Num{}
		}
		return lia.Int(values[given-1])
	}})
}

func (t truth) contradiction(r *report.Report) string {
	has := func(kind interp.Kind) bool {
		_, found := t.example[kind]
		return found
	}
	proved := func(what string, kind interp.Kind) string {
		return fmt.Sprintf("%s is proved, but on %v the run ends as: %s", what, t.example[kind], kind)
	}
	terminates := r.Termination.Verdict == report.Proved
	switch {
	case r.MemorySafety.Verdict == report.Proved && has(interp.MemoryError):
		return proved("memory safety", interp.MemoryError)
	case terminates && has(interp.Repeats):
		return proved("termination", interp.Repeats)
	case terminates && has(interp.Undefined) && !t.AssumeMemorySafe:
		return proved("termination", interp.Undefined)
	case terminates && has(interp.OutOfSteps) && t.isEndless(t.example[interp.OutOfSteps]):
		return proved("termination", interp.OutOfSteps)
	case r.MemorySafety.Verdict == report.Refuted && t.complete && !has(interp.MemoryError):
		return "memory safety is refuted, but every run is safe"
	case r.Termination.Verdict == report.Refuted && t.complete && !has(interp.Repeats):
		return "termination is refuted, but every run ends"
	}
	return ""
}

// isEndless reports whether a state of the run comes back. With unbounded integers none has to, so there
// a long run counts too, if it goes deep or stays in one call. Every endless run does one of the two,
// unlike a recursion that branches, which can make billions of short calls and return.
func (t truth) isEndless(values [inputs]int64) bool {
	if t.Ints != llvm.IntsMath {
		o := t.run(values, repeatSteps, nil)
		return o.Kind == interp.Repeats && o.Overflow == nil
	}
	var entered []int // blocks, by each call in progress
	lingers := false
	o := t.run(values, patientSteps, func(b *llvm.Block, view interp.View) bool {
		depth := view.Depth()
		if b.Index == 0 {
			entered = append(entered[:depth], 0)
		}
		entered[depth]++
		lingers = lingers || max(depth, entered[depth]) > lingering
		return true
	})
	return o.Kind == interp.Repeats || o.Kind == interp.OutOfSteps && o.Steps >= patientSteps && lingers
}

// Try judges the program of a seed. If halts is at fault, it returns the program, shrunk.
func Try(seed uint64) (Judgement, *Program, error) {
	p := Generate(seed)
	j, err := Judge(p)
	if err != nil || j.Fault == "" {
		return j, p, err
	}
	p.Shrink(func() bool {
		smaller, _ := Judge(p)
		if smaller.Fault != "" {
			j = smaller
		}
		return smaller.Fault != ""
	})
	return j, p, nil
}
