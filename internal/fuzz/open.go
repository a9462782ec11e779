package fuzz

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"

	"halts/internal/prover"
	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/llvm/load"
)

// An open program has a part that the prover does not get. That part is one of many that the report must
// hold for, so its runs can contradict a proof, but no refutation.

// The budget of a stage of the prover; the runs; and the steps of the few that get a second try.
const (
	openSteps          = 2_500
	partSteps          = 20_000 // where the dear stages are left out
	openRuns           = 48
	shortRun, longRun  = 1_200, 30_000
	longRunsPerProgram = 2
)

func (f *Fuzzer) judgeOpen(p *Program) (Judgement, error) {
	program, err := f.load(p, p.visible(), p.Entry)
	if err != nil {
		return Judgement{}, err
	}
	options := prover.Options{Semantics: p.Semantics, Entry: p.Entry, Steps: openSteps, GraphOnly: p.graphOnly, PartsOnly: p.partsOnly}
	if p.partsOnly {
		options.Steps = partSteps
	}
	r, err := prover.Analyse(program, options)
	if err != nil {
		return crashed(err), nil
	}
	j := Judgement{Answered: isAnswered(r)}
	j.Fault = j.falseContract(p, program, r)
	if j.Fault != "" || p.hasNoDriver {
		j.Answered, j.Witnessed = j.Answered || j.Contracts > 0, j.Contracts > 0
		return j, nil
	}
	err = f.judgeProofs(&j, p, r)
	if err != nil || p.compiled {
		return j, err
	}
	if j.Fault == "" {
		j.Fault = j.falseReason(p, r)
	}
	if j.Fault == "" && p.hidden == libraryDriver {
		j.Fault = j.falseCondition(p, r)
	}
	if j.Fault == "" {
		j.Fault, err = f.falseHang(&j, p, r)
	}
	j.Witnessed = j.Witnessed || j.Conditions+j.Contracts+j.Hangs > 0
	return j, err
}

// judgeProofs holds the verdicts, and the loops that are said to end, against runs.
func (f *Fuzzer) judgeProofs(j *Judgement, p *Program, r *report.Report) (err error) {
	t := newTruth(p.Semantics)
	switch {
	case p.isSafe && r.MemorySafety.Verdict == report.Refuted:
		t.complete, err = true, f.runCompiled(p, t)
	case !claimsAnything(r):
		return nil
	case p.compiled:
		err = f.runCompiled(p, t)
	default:
		err = f.runInterpreted(p, t)
	}
	j.Witnessed, j.Fault = len(t.example) > 0, t.contradiction(r)
	if j.Fault == "" {
		j.Fault = t.falseFinding(r)
	}
	return err
}

// withFile calls use with the path of a file that holds the text.
func (f *Fuzzer) withFile(extension, text string, use func(path string) error) error {
	path := fmt.Sprintf("%s/%d%s", f.scratch, f.files.Add(1), extension)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		return err
	}
	defer os.Remove(path)
	return use(path)
}

// load reads a text as the command does, since loading decides which parts of a file matter.
func (f *Fuzzer) load(p *Program, text, entry string) (program *llvm.Program, err error) {
	err = f.withFile(".c", text, func(path string) error {
		program, err = load.Files([]string{path}, load.Options{Target: p.Target, Ints: p.Semantics.Ints, Entry: entry})
		return err
	})
	return program, err
}

func (f *Fuzzer) runInterpreted(p *Program, t *truth) error {
	program, err := p.translate(p.interpreted())
	if err != nil {
		return err
	}
	t.addRuns(p, program, anyLiberty)
	return nil
}

// addRuns runs a translation of p on random inputs.
func (t *truth) addRuns(p *Program, program *llvm.Program, allowed liberty) {
	lastVisible, patience := int32(strings.Count(p.visible(), "\n")), longRunsPerProgram
	for n := range uint64(openRuns) {
		config := interp.Config{
			Semantics:  p.Semantics,
			Steps:      shortRun,
			FindRepeat: true,
			Cache:      t.cache,
			Choose:     chooser(p.seed, n, allowed),
		}
		o := interp.Run(program, config)
		if o.Kind == interp.OutOfSteps && o.Overflow == nil && patience > 0 {
			config.Steps, config.Choose, patience = longRun, chooser(p.seed, n, allowed), patience-1
			o = interp.Run(program, config)
		}
		// The prover assumes that unseen code is safe, and that nothing overflows.
		if o.Overflow == nil && (o.Kind != interp.MemoryError || o.Pos.Line <= lastVisible) {
			t.add(o.Kind, fmt.Sprint("the inputs of run ", n), sight(o))
		}
		if countInputs(o) == 0 {
			break
		}
	}
}

// chooser returns the inputs of a run: mostly small numbers, and some at the ends of the narrow types.
func chooser(seed, run uint64, allowed liberty) func(interp.Choice) lia.Num {
	random := rand.New(rand.NewPCG(seed, run))
	values := []int64{-2, -1, 0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 4, 4, 127, 255, 256}
	return func(c interp.Choice) lia.Num {
		switch {
		case isMark(c):
			return lia.Num{}
		case nameOf(c) == "nondet_liberties":
			return lia.Int(int64(allowed))
		case nameOf(c) == "nondet_which":
			return lia.Int(random.Int64N(24))
		}
		return lia.Int(values[random.IntN(len(values))])
	}
}
