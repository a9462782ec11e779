package fuzz

import (
	"fmt"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
)

// A whole program has three inputs, and the judge runs it on all their combinations from a small range. One run is
// enough to contradict a proof: if it repeats a state, "terminates" is wrong. A refutation is contradicted only if
// the runs are complete, which means that the program admits no other inputs and that every run was seen to its
// end. So what the fuzzer calls a fault is one, in the prover or else in the interpreter.

// truth is what the runs of a program show.
type truth struct {
	program  *llvm.Program
	cache    interp.Cache
	example  map[interp.Kind]string // the inputs for each way in which a run without overflow ends
	seen     map[sighting]string    // the same for what the runs without a fault do with each loop
	longest  *[inputs]int64         // inputs of a whole program on which the steps ran out
	complete bool                   // every run was seen to its end
	llvm.Semantics
}

func newTruth(semantics llvm.Semantics) *truth {
	return &truth{cache: interp.Cache{}, example: map[interp.Kind]string{}, seen: map[sighting]string{}, Semantics: semantics}
}

// add notes a run.
func (t *truth) add(kind interp.Kind, inputs string, seen sightings) {
	t.example[kind] = inputs
	if kind == interp.Returned || kind == interp.Exited || kind == interp.Repeats {
		for _, s := range seen {
			t.seen[s] = inputs
		}
	}
}

// findTruth runs a whole program on all its inputs.
func findTruth(p *Program, program *llvm.Program) *truth {
	t := newTruth(p.Semantics)
	t.program, t.complete = program, p.Bounded
	unseenLine := 1 + slices.Index(strings.Split(p.String(), "\n"), unseenCode)
	const width = highest - lowest + 1
	for n := range int64(width * width * width) {
		values := [inputs]int64{lowest + n%width, lowest + n/width%width, lowest + n/width/width}
		o := t.run(values, runSteps, nil)
		if o.Kind == interp.MemoryError && int(o.Pos.Line) == unseenLine {
			o.Kind = interp.Inexact // the prover assumes that unseen code is safe
		}
		if o.Overflow == nil {
			t.add(o.Kind, fmt.Sprint(values), sight(o))
			if o.Kind == interp.OutOfSteps {
				t.longest = &values
			}
		}
		isSeenToEnd := o.Kind != interp.Inexact && o.Kind != interp.OutOfSteps && o.Overflow == nil
		t.complete = t.complete && isSeenToEnd && countInputs(o) <= inputs
	}
	return t
}

func (t *truth) run(values [inputs]int64, steps int64, inspect func(*llvm.Block, interp.View) bool) *interp.Outcome {
	given := 0
	config := interp.Config{Semantics: t.Semantics, Steps: steps, FindRepeat: true, Cache: t.cache, Inspect: inspect}
	config.Choose = func(c interp.Choice) lia.Num {
		if isMark(c) {
			return lia.Num{}
		}
		given++
		if given > inputs {
			return lia.Num{}
		}
		return lia.Int(values[given-1])
	}
	return interp.Run(t.program, config)
}

// contradiction describes a verdict that the runs show to be wrong, or returns "".
func (t *truth) contradiction(r *report.Report) string {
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
	case terminates && t.longest != nil && t.isEndless(*t.longest):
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
func (t *truth) isEndless(values [inputs]int64) bool {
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
