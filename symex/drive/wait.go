package drive

import (
	"fmt"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/drive/concolic"
	"halts/symex/drive/tape"
)

// Wait says that the outside world decides whether a cycle ends.
type Wait struct {
	On []string // as in "the read of UART->status at line 58"
}

// Wait looks for two runs from the cycle's own function. One goes round for ever, and takes a value from
// outside in each round. The other is the same up to that round, differs only in such values, and leaves.
func (s *Searcher) Wait(c Cycle, b *lia.Budget) (wait *Wait) {
	task := s.task(c)
	if !task.Course.MayWait() {
		return nil
	}
	task.Loose, task.OpenStatics = true, true
	m := concolic.NewMachine(task)
	search := newSearch(m, concolic.Goal{Repeat: true, Outside: true}, b).sow()
	restarts := 0
	search.accept = func(inputs concolic.Inputs, r concolic.Result) bool {
		config := s.replay(m, r, m.World())
		config.Stop = b.Stop()
		o := interp.Run(s.program, config)
		if b.Spend(int(o.Steps / instrsInAStep)); o.Kind == interp.Repeats {
			e := newEndless(m, inputs, r.Start)
			if wait = s.release(m, e, b.Part(b.Left()/3)); wait == nil && restarts < maxRestarts {
				restarts++
				e.restart(search, b.Part(b.Left()/8))
			}
		}
		return wait != nil
	}
	search.run()
	return wait
}

// endless is a run that repeats.
type endless struct {
	inputs   concolic.Inputs
	start    int // the arrival at the head from which it does
	taken    map[int32]concolic.Taken
	deciding []int32 // the values from outside on which the branches of a round depend
}

// isFixed reports whether a run that is to end the wait must have an input as this one has.
func (e *endless) isFixed(input int32) bool {
	t, known := e.taken[input]
	return known && !t.InRound
}

// newEndless describes the machine's last run.
func newEndless(m *concolic.Machine, inputs concolic.Inputs, start int) *endless {
	e := &endless{inputs: inputs.With(), start: start, taken: map[int32]concolic.Taken{}}
	for _, t := range m.Taken() {
		e.taken[t.Input], e.inputs.Settings = t, append(e.inputs.Settings, t.Setting)
	}
	e.deciding = slices.DeleteFunc(m.Steering(), e.isFixed)
	return e
}

// maxRestarts is how often a search for a wait starts again from a run that leaves.
const maxRestarts = 4

// restart helps where the arguments alone keep a run in the cycle, as a mask of 0 does. It looks for others
// with which it leaves, and has the outer search try them with the values from outside that e has.
func (e *endless) restart(outer *search, b *lia.Budget) {
	search := newSearch(outer.machine, concolic.Goal{After: e.start}, b)
	search.accept = func(inputs concolic.Inputs, _ concolic.Result) bool {
		inputs.Settings = slices.DeleteFunc(slices.Clone(inputs.Settings), func(s tape.Setting) bool { return e.taken[s.Input].InRound })
		outer.begin(e.inputs.With(inputs.Settings...), 0)
		return false
	}
	search.begin(e.inputs, 0)
	search.maxTries, search.maxPatience = 1, 0
	search.run()
}

// release looks for values from outside that end e.
func (s *Searcher) release(m *concolic.Machine, e *endless, b *lia.Budget) *Wait {
	for _, intrude := range []bool{false, true} {
		if on := s.end(m, e, concolic.Goal{After: e.start, Intrude: intrude}, b.Part(b.Left()/2)); on != nil {
			return &Wait{on}
		}
	}
	return nil
}

// end looks for a run that leaves where e does not, and returns what it has waited on.
func (s *Searcher) end(m *concolic.Machine, e *endless, goal concolic.Goal, b *lia.Budget) (on []string) {
	search := newSearch(m, goal, b)
	search.solver.Fixed, search.maxPatience = e.isFixed, 0
	search.admits = func(t concolic.Turn) bool { return t.Settings == nil }
	search.accept = func(_ concolic.Inputs, r concolic.Result) bool {
		changed, causes := e.changes(m.Taken(), goal.Intrude), e.deciding
		if slices.ContainsFunc(changed, e.isFixed) || len(changed)+len(causes) == 0 || !s.leaves(m, goal, r, b) {
			return false
		}
		for _, input := range slices.Concat(changed, causes) {
			if text := describe(m.Site(input), m.Course.Function.Pos.File); len(on) < maxCauses && !slices.Contains(on, text) {
				on = append(on, text)
			}
		}
		return true
	}
	search.begin(e.inputs, 0)
	search.run()
	return on
}

// maxCauses is the most that a Wait lists. Those that have ended it come first.
const maxCauses = 4

// changes returns the inputs that another run has with other values, and if asked what stubs write there only.
func (e *endless) changes(other []concolic.Taken, written bool) (changed []int32) {
	for _, t := range other {
		if old, known := e.taken[t.Input]; known && old.Value != t.Value || !known && written && t.InRound {
			changed = append(changed, t.Input)
		}
	}
	return changed
}

// describe names a value from outside, for a reader of that file.
func describe(s concolic.Site, file string) string {
	at := fmt.Sprintf("line %d", s.Pos.Line)
	if s.Pos.File != file || s.Pos.Line == 0 {
		at = llvm.Pos{File: s.Pos.File, Line: s.Pos.Line}.String()
	}
	callee := "the callback"
	if s.Callee != nil {
		callee = s.Callee.Source + "()"
	} else if s.Instr.Op == llvm.Input {
		callee = s.Instr.Name + "()"
	}
	switch {
	case s.Instr.Name == llvm.Assembly || s.Callee != nil && s.Callee.Source == llvm.Assembly:
		return "the assembly at " + at
	case s.Instr.Op == llvm.Load && s.Instr.Place != nil:
		return fmt.Sprintf("the read of %s at %s", s.Instr.Place, at)
	case s.Instr.Op == llvm.Load:
		return "the volatile read at " + at
	case s.Written:
		return fmt.Sprintf("what %s writes at %s", callee, at)
	}
	return fmt.Sprintf("the result of %s at %s", callee, at)
}
