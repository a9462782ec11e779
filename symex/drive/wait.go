package drive

// A wait is a cycle whose end is up to the outside world:
//
//	while (!(uart->status & READY));
//
// Two runs show that. One goes round for ever, and takes a value from outside in each round. The other is the
// same up to that round, differs only in such values, and leaves. The interpreter replays both. The second run
// is what tells a wait from a hang that merely happens to read a device.
//
// Both runs are loose: they start at the cycle's own function, with any values in the globals (see
// interp.World). So a wait describes the cycle, and does not claim that a caller gets there.

import (
	"slices"

	"halts/lia"
	"halts/llvm/interp"
	"halts/symex/drive/concolic"
	"halts/symex/drive/tape"
)

// Wait says that the outside world decides whether a cycle ends.
type Wait struct {
	On []string // as in "the read of UART->status at line 58"
}

// Wait looks for the two runs that show c to be a wait, and returns nil if it finds none.
func (s *Searcher) Wait(c Cycle, b *lia.Budget) *Wait { return s.wait(s.task(c), b) }

// WaitByRefills is like Wait, but a function without a body that is handed a record may put back what the
// cycle has used up there. That is true of a reader, and absurd of a logger, so it is for a cycle that does
// not end even on the condition that such a function leaves the record alone.
func (s *Searcher) WaitByRefills(c Cycle, b *lia.Budget) *Wait {
	task := s.task(c)
	task.Refills = true
	if !task.Course.HandsOutRecords() {
		return nil
	}
	return s.wait(task, b)
}

func (s *Searcher) wait(task concolic.Task, b *lia.Budget) (wait *Wait) {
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
		b.Spend(int(o.Steps / instrsInAStep))
		if o.Kind == interp.Repeats {
			e := newEndless(m, inputs, r.Start)
			wait = s.release(m, e, b.Part(b.Left()/3))
			if wait == nil && restarts < maxRestarts {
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
	exiting  []int32 // those on which a branch out of the loop does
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
		e.taken[t.Input] = t
		e.inputs.Settings = append(e.inputs.Settings, t.Setting)
	}
	e.deciding = slices.DeleteFunc(m.Steering(), e.isFixed)
	e.exiting = slices.DeleteFunc(m.Exiting(), e.isFixed)
	return e
}

// maxRestarts is how often a search for a wait starts again from a run that leaves.
const maxRestarts = 4

// restart helps where the arguments alone keep a run in the cycle, as a mask of 0 does. It looks for others
// with which it leaves, and has the outer search try them with the values from outside that e has.
func (e *endless) restart(outer *search, b *lia.Budget) {
	search := newSearch(outer.machine, concolic.Goal{After: e.start}, b)
	search.accept = func(inputs concolic.Inputs, _ concolic.Result) bool {
		isOfRound := func(s tape.Setting) bool { return e.taken[s.Input].InRound }
		inputs.Settings = slices.DeleteFunc(slices.Clone(inputs.Settings), isOfRound)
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
		goal := concolic.Goal{After: e.start, Intrude: intrude}
		changed, ends := s.end(m, e, goal, e.isFixed, b.Part(b.Left()/2))
		if !ends {
			continue
		}
		sites := sitesOf(m, changed)
		if !intrude {
			sites = s.decisive(m, e, sites, b)
		}
		if len(sites) == 0 {
			sites = sitesOf(m, e.deciding)
		}
		return &Wait{describeAll(sites, m.Course.Function.Pos.File)}
	}
	return nil
}

// How many places are tried for whether they end a wait by themselves, and what each may cost.
const maxSites, stepsForASite = 8, 4000

// decisive returns the places whose values an exit tests, or that end e while those of the other places stay.
// If there is none, it returns those that have ended it together.
func (s *Searcher) decisive(m *concolic.Machine, e *endless, together []concolic.Site, b *lia.Budget) (alone []concolic.Site) {
	all := withSites(slices.Clone(together), m, e.deciding)
	for _, site := range all[:min(len(all), maxSites)] {
		isFixed := func(input int32) bool {
			return e.isFixed(input) || m.Site(input) != site && slices.Contains(all, m.Site(input))
		}
		ends := len(together) == 1 && site == together[0] || slices.Contains(sitesOf(m, e.exiting), site)
		if !ends {
			changed, _ := s.end(m, e, concolic.Goal{After: e.start}, isFixed, b.Renewed(stepsForASite))
			ends = slices.Contains(sitesOf(m, changed), site)
		}
		if ends {
			alone = append(alone, site)
		}
	}
	if len(alone) == 0 {
		return together
	}
	return alone
}

func sitesOf(m *concolic.Machine, inputs []int32) []concolic.Site { return withSites(nil, m, inputs) }

func withSites(sites []concolic.Site, m *concolic.Machine, inputs []int32) []concolic.Site {
	for _, input := range inputs {
		if site := m.Site(input); !slices.Contains(sites, site) {
			sites = append(sites, site)
		}
	}
	return sites
}

// end looks for a run that leaves where e does not, and returns the inputs in which it differs.
func (s *Searcher) end(
	m *concolic.Machine, e *endless, goal concolic.Goal, isFixed func(int32) bool, b *lia.Budget,
) (changed []int32, ends bool) {
	search := newSearch(m, goal, b)
	search.solver.Fixed, search.maxPatience = isFixed, 0
	search.admits = func(t concolic.Turn) bool { return t.Settings == nil }
	search.accept = func(inputs concolic.Inputs, r concolic.Result) bool {
		changed = e.changes(m.Taken(), inputs, goal.Intrude)
		return !slices.ContainsFunc(changed, isFixed) && len(changed)+len(e.deciding) > 0 && s.leaves(m, goal, r, b)
	}
	search.begin(e.inputs, 0)
	if !search.run() {
		return nil, false
	}
	return changed, true
}

// changes returns the inputs that another run has with other values, and if asked what stubs write there only.
func (e *endless) changes(other []concolic.Taken, inputs concolic.Inputs, written bool) (changed []int32) {
	isSet := map[int32]bool{}
	for _, s := range inputs.Settings {
		isSet[s.Input] = true
	}
	for _, t := range other {
		if old, known := e.taken[t.Input]; known && old.Value != t.Value || !known && t.InRound && (written || isSet[t.Input]) {
			changed = append(changed, t.Input)
		}
	}
	return changed
}
