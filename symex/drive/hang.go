package drive

// A hang is a run that comes back to a state which it has been in, as far as that state steers it:
//
//	while (at < size) at += packet[at];   // with size = 1 and packet = {0}, at stays 0
//
// From there the same round follows for ever. The search only proposes such a run. It is reported if the
// interpreter sees it repeat, and if a caller could really have passed its arguments: they must hold no ring of
// pointers.

import (
	"cmp"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/drive/concolic"
	"halts/symex/drive/ctext"
)

// Run is a replayed run that never leaves a cycle.
type Run struct {
	Entry     *llvm.Function
	Arguments []Argument // the parameters, and then the globals that matter

	// What the run takes as it goes, before the cycle and in each round of it: results of functions
	// without a body, volatile reads and uninitialised values.
	Stem, Cycle []interp.Choice
	Trace       []interp.Step
	Reason      string // why nothing changes, in the user's names
	Overflow    bool   // a signed integer overflows, or may in a later round
	Varies      bool   // the rounds take different values from outside; those of this package never do
	Outside     bool   // the cycle takes a value from outside, or tests what a function without a body could write
	Written     bool   // a function without a body writes something that the run reads

	text     *ctext.Run
	inputs   concolic.Inputs
	steps    int64
	arrivals int // at the head, until the state has come back
}

// Argument is a parameter or a global, with its value as C.
type Argument = ctext.Argument

// Harness returns a C file that includes the sources and makes the run.
func (r *Run) Harness(sources []string) string { return r.text.Harness(sources) }

// maxEntries is the most entries that are tried for one cycle.
const maxEntries = 6

// Hang returns a run from one of the entries that never leaves c, or nil. Unless the cycle's own function
// is an entry, it is first searched by itself: if it does not hang, little is spent on its callers.
func (s *Searcher) Hang(c Cycle, b *lia.Budget) *Run {
	task := s.task(c)
	entries := s.entriesTo(task.Course)
	if len(entries) == 0 {
		return nil
	}
	if entries[0] == c.Function {
		entries = entries[:1]
	} else if !hangsAlone(task, b.Part(b.Left()/3)) {
		b, entries = b.Part(b.Left()/6), entries[:min(len(entries), 2)]
	}
	for i, entry := range entries {
		task.Entry = entry
		if run := s.hangFrom(task, b.Part(b.Left()/int64(min(len(entries)-i, 2)))); run != nil {
			return run
		}
	}
	return nil
}

// entriesTo returns the entries that lead to the cycle, the nearest first.
func (s *Searcher) entriesTo(c *concolic.Course) []*llvm.Function {
	entries := slices.DeleteFunc(slices.Clone(s.entries), func(f *llvm.Function) bool {
		_, leads := c.Levels[f]
		return !leads || f.Hypothetical
	})
	slices.SortStableFunc(entries, func(f, g *llvm.Function) int { return cmp.Compare(c.Levels[f], c.Levels[g]) })
	return entries[:min(len(entries), maxEntries)]
}

func hangsAlone(task concolic.Task, b *lia.Budget) bool {
	task.OpenStatics = true
	search := newSearch(concolic.NewMachine(task), concolic.Goal{Repeat: true}, b).sow()
	search.accept = func(concolic.Inputs, concolic.Result) bool { return true }
	return search.run()
}

func (s *Searcher) hangFrom(task concolic.Task, b *lia.Budget) *Run {
	m := concolic.NewMachine(task)
	run := s.repeat(m, 0, b)
	if run == nil {
		return nil
	}
	// A run that is found is worth a budget of its own: first for fewer rounds, then for smaller values.
	spare := b.Renewed(shrinkSteps + 8*run.steps)
	for shorter := spare.Part(shortenSteps); run.arrivals > 2; {
		next := s.repeat(m, min(run.arrivals-1, fewArrivals), shorter)
		if next == nil {
			break
		}
		run = next
	}
	small := shrink(m, run.inputs, spare.Part(spare.Left()/2))
	run = cmp.Or(s.confirm(m, small, m.Run(concolic.Goal{Repeat: true}, small, spare), spare), run)
	run.Reason = reason(m, run.inputs, spare)
	run.text.Reason = run.Reason
	return run
}

// What making a run short and small may cost at least, and how many arrivals at the head count as few.
const shortenSteps, shrinkSteps, fewArrivals = 10_000, 100_000, 4

// repeat looks for a run that repeats within so many arrivals at the head, or any number if that is 0.
func (s *Searcher) repeat(m *concolic.Machine, within int, b *lia.Budget) (run *Run) {
	search := newSearch(m, concolic.Goal{Repeat: true, Within: within}, b).sow()
	search.accept = func(inputs concolic.Inputs, r concolic.Result) bool {
		run = s.confirm(m, inputs, r, b)
		return run != nil
	}
	search.run()
	return run
}

// confirm has the interpreter replay the machine's last run.
func (s *Searcher) confirm(m *concolic.Machine, inputs concolic.Inputs, r concolic.Result, b *lia.Budget) *Run {
	if r.Ending != concolic.Reached {
		return nil
	}
	world := m.World()
	config := s.replay(m, r, world)
	config.Trace, config.Stop = true, b.Stop()
	o := interp.Run(s.program, config)
	b.Spend(int(o.Steps / instrsInAStep))
	if o.Kind != interp.Repeats || !isWellFormed(m.Entry, world) {
		return nil
	}
	return s.runOf(m, inputs, r, world, o)
}

// runOf describes the machine's last run, which the interpreter has seen to end as o.
func (s *Searcher) runOf(m *concolic.Machine, inputs concolic.Inputs, r concolic.Result, world *interp.World, o *interp.Outcome) *Run {
	at := cmp.Or(m.Course.Head.Loop, m.Course.Function.Pos)
	text := &ctext.Run{Program: s.program, Entry: m.Entry, World: world, Outcome: o, Pos: at}
	run := &Run{Entry: m.Entry, Arguments: text.Arguments(), Trace: o.Trace, Overflow: o.Overflow != nil, text: text,
		inputs: inputs, steps: r.Steps, arrivals: r.Start + r.Period}
	run.Stem, run.Cycle = withoutRounds(o.Choices[:o.Stem], o.Choices[o.Stem:]), o.Choices[o.Stem:]
	isVolatile := func(c interp.Choice) bool { return c.Instr != nil && c.Instr.Volatile }
	run.Outside = r.Outside || slices.ContainsFunc(run.Cycle, isVolatile)
	run.Written = slices.ContainsFunc(m.Taken(), func(t concolic.Taken) bool { return m.Site(t.Input).Written })
	return run
}

// withoutRounds takes the rounds that are just like the cycle from the end of the stem.
func withoutRounds(stem, cycle []interp.Choice) []interp.Choice {
	same := func(a, b interp.Choice) bool { return a.Instr == b.Instr && a.Value.Equal(b.Value) }
	for len(cycle) > 0 && len(stem) >= len(cycle) && slices.EqualFunc(stem[len(stem)-len(cycle):], cycle, same) {
		stem = stem[:len(stem)-len(cycle)]
	}
	return stem
}

// isWellFormed reports whether a caller could make the world. Its blocks form a tree by construction, but
// for cursors that share one, and those must not close a ring. Nor may the run need variadic arguments.
func isWellFormed(entry *llvm.Function, w *interp.World) bool {
	if entry.Variadic && entry.Params > 0 {
		if extra := w.Memory[w.Arguments[entry.Params-1].Global]; extra != nil && len(extra.Data) > 0 {
			return false
		}
	}
	open := map[*llvm.Global]bool{}
	var closesRing func(g *llvm.Global) bool
	closesRing = func(g *llvm.Global) bool {
		if isOpen, seen := open[g]; seen || w.Memory[g] == nil {
			return isOpen
		}
		open[g] = true
		defer func() { open[g] = false }()
		return slices.ContainsFunc(w.Memory[g].Data, func(d llvm.Datum) bool { return closesRing(d.Value.Global) })
	}
	for g := range w.Memory {
		if closesRing(g) {
			return false
		}
	}
	return true
}
