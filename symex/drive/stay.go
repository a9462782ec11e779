package drive

// The main loop of a firmware has no exit, but its counters keep its state from coming back:
//
//	for (;;) if (++ticks % 1000 == 0) blink();
//
// If the caller has shown that no round can end a run, then any run that gets into the loop stays there. This file finds
// such a run, and the interpreter replays it through the first rounds.

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/drive/concolic"
)

// stayedArrivals is how often such a run is followed to the head.
const stayedArrivals = 3

const noWayOut = "nothing in it leads out"

// Enter returns a run from one of the entries that comes into the loop c and goes round it, or nil.
func (s *Searcher) Enter(c Cycle, b *lia.Budget) (run *Run) {
	task := s.task(c)
	for _, task.Entry = range s.entriesTo(task.Course) {
		m := concolic.NewMachine(task)
		search := newSearch(m, concolic.Goal{Stay: stayedArrivals}, b).sow()
		search.accept = func(inputs concolic.Inputs, r concolic.Result) bool {
			run = s.confirmEntry(m, inputs, r, b)
			return run != nil
		}
		if search.run() {
			break
		}
	}
	return run
}

// confirmEntry has the interpreter replay the machine's last run. Its last round is the one that a report shows.
func (s *Searcher) confirmEntry(m *concolic.Machine, inputs concolic.Inputs, r concolic.Result, b *lia.Budget) *Run {
	if r.Ending != concolic.Reached {
		return nil
	}
	world := m.World()
	config := s.replay(m, r, world)
	config.Trace, config.Stop = true, b.Stop()
	arrivals, stem, stemCalls := 0, 0, 0
	config.Inspect = func(block *llvm.Block, v interp.View) bool {
		if block == m.Course.Head {
			arrivals++
		}
		if block == m.Course.Head && arrivals < stayedArrivals {
			stem, stemCalls = v.Taken()
		}
		return arrivals < stayedArrivals
	}
	o := interp.Run(s.program, config)
	b.Spend(int(o.Steps / instrsInAStep))
	if arrivals < stayedArrivals || !isWellFormed(m.Entry, world) {
		return nil
	}
	o.Stem, o.StemCalls = stem, stemCalls
	run := s.runOf(m, inputs, r, world, o)
	run.Reason, run.text.Reason = noWayOut, noWayOut
	return run
}
