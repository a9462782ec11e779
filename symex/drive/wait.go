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
	search.accept = func(inputs concolic.Inputs, r concolic.Result) bool {
		config := s.replay(m, r, m.World())
		config.Stop = b.Stop()
		o := interp.Run(s.program, config)
		if b.Spend(int(o.Steps / instrsInAStep)); o.Kind == interp.Repeats {
			wait = s.release(m, inputs, r.Start, b.Part(b.Left()/3))
		}
		return wait != nil
	}
	search.run()
	return wait
}

// release looks for values from outside that end the machine's last run, which repeats from that arrival on.
func (s *Searcher) release(m *concolic.Machine, inputs concolic.Inputs, start int, b *lia.Budget) (wait *Wait) {
	endless, deciding := map[int32]concolic.Taken{}, m.Steering()
	for _, t := range m.Taken() {
		endless[t.Input], inputs.Settings = t, append(slices.Clip(inputs.Settings), t.Setting)
	}
	isFixed := func(input int32) bool { t, known := endless[input]; return known && !t.InRound }
	deciding = slices.DeleteFunc(deciding, isFixed)

	search := newSearch(m, concolic.Goal{After: start}, b)
	search.solver.Fixed = isFixed
	search.admits = func(t concolic.Turn) bool { return t.Settings == nil }
	search.accept = func(_ concolic.Inputs, r concolic.Result) bool {
		changed := changes(m.Taken(), endless)
		if slices.ContainsFunc(changed, isFixed) || len(changed)+len(deciding) == 0 || !s.leaves(m, search.goal, r, b) {
			return false
		}
		wait = &Wait{}
		for _, input := range slices.Concat(deciding, changed) {
			if on := describe(m.Site(input), m.Course.Function.Pos.File); !slices.Contains(wait.On, on) {
				wait.On = append(wait.On, on)
			}
		}
		return true
	}
	search.begin(inputs, 0)
	search.run()
	return wait
}

// changes returns the inputs that have another value than before.
func changes(now []concolic.Taken, before map[int32]concolic.Taken) (changed []int32) {
	for _, t := range now {
		if old, known := before[t.Input]; known && old.Setting != (tape.Setting{Input: t.Input, Value: t.Value}) {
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
	case s.Instr.Name == llvm.Assembly:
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
