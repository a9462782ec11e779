package state_test

// These are the laws that every proof relies on, tested on random states (sketch_test.go) with a judge
// of their own (judge_test.go). Globals, trees, parts, buckets and stretches are not generated here:
// package symex/represent holds those against the runs of real programs.

import (
	"slices"
	"testing"

	"halts/lia"
	"halts/llvm"
	"halts/state"
	"halts/state/hull"
)

const seeds = 600

// folding returns one of the ways to fold lists, or nil for none.
func (g generator) folding() *state.Folding {
	if g.oneIn(3) {
		return nil
	}
	return &state.Folding{KeepEnds: g.oneIn(3)}
}

func mustRepresent(t *testing.T, seed uint64, what string, s *state.State, witnesses []*memory) {
	t.Helper()
	for i, real := range witnesses {
		if !represents(s, real) {
			t.Fatalf("seed %d: %s has lost witness %d:\n%s", seed, what, i, s)
		}
	}
}

// mustBeCommon keeps a test from passing only because its interesting case never comes up.
func mustBeCommon(t *testing.T, what string, times int) {
	t.Helper()
	if times < seeds/20 {
		t.Errorf("%s came up only %d times", what, times)
	}
}

func segments(s *state.State) []state.Base {
	return slices.DeleteFunc(s.Bases(), func(b state.Base) bool { return !s.Object(b).Linked })
}

// spoil changes one number or pointer of a memory.
func (g generator) spoil(real *memory) {
	if len(real.blocks) == 0 || g.oneIn(4) {
		real.registers[m].number++
		return
	}
	b := real.blocks[g.IntN(len(real.blocks))]
	if g.oneIn(3) {
		b.fields[next].block = real.blocks[g.IntN(len(real.blocks))]
	} else {
		b.fields[g.IntN(next)].number++
	}
}

// Without folding the normal form neither loses a memory nor gains one.
func TestNormalisingKeepsWhatAStateRepresents(t *testing.T) {
	rejected := 0
	for seed := range uint64(seeds) {
		g := newGenerator(seed)
		s := g.fill(g.layout())
		before, after, witnesses := s.state(), s.state(), g.witnesses(s)
		after.Normalise(nil)
		mustRepresent(t, seed, "the state as it was made", before, witnesses)
		mustRepresent(t, seed, "the normal form", after, witnesses)
		for _, real := range witnesses {
			g.spoil(real)
			was := represents(before, real)
			if is := represents(after, real); is != was {
				t.Fatalf("seed %d: a changed memory is represented: %v in\n%s\nbut %v in\n%s", seed, was, before, is, after)
			}
			if !was {
				rejected++
			}
		}
	}
	mustBeCommon(t, "a memory that the judge rejects", rejected)
}

func TestFoldingAndUnfoldingLoseNoMemory(t *testing.T) {
	folded := 0
	for seed := range uint64(seeds) {
		g := newGenerator(seed)
		s := g.fill(g.layout())
		normal, witnesses := s.state(), g.witnesses(s)
		normal.Normalise(&state.Folding{KeepEnds: g.oneIn(3)})
		mustRepresent(t, seed, "the folded state", normal, witnesses)
		for _, b := range segments(normal) {
			folded++
			cases := normal.Clone().Unfold(b, normal.Object(b).Doubly && g.oneIn(2))
			for _, real := range witnesses {
				if !slices.ContainsFunc(cases, func(c *state.State) bool { return represents(c, real) }) {
					t.Fatalf("seed %d: unfolding object %d loses a witness:\n%s", seed, b, normal)
				}
			}
		}
	}
	mustBeCommon(t, "a segment", folded)
}

// Each seed merges a sequence of states, as the head of a loop does. Whether Covers takes a state in
// or Merge makes a new one, the result must represent the witnesses of all states so far.
func TestAMergeCoversBothStates(t *testing.T) {
	var blurred, withSegments, covered int
	for seed := range uint64(seeds) {
		g := newGenerator(seed)
		layout, folding := g.layout(), g.folding()
		s := g.fill(layout)
		first, witnesses := s.state(), g.witnesses(s)
		first.Normalise(folding)
		general, _ := first.Generalise()
		mustRepresent(t, seed, "the general form", general.State, witnesses)
		for range 3 {
			if g.oneIn(3) {
				layout = g.layout()
			}
			if !g.oneIn(4) {
				s = g.fill(layout)
			}
			arrival := s.state()
			arrival.Normalise(folding)
			witnesses = append(witnesses, g.witnesses(s)...)
			if arrival.Shape() != general.Shape() {
				blurred++
				old := general.Clone()
				state.Blur(old, arrival)
				general, _ = old.Generalise()
			}
			aligned := state.Align(general.State, arrival, g.oneIn(2))
			if _, covers := general.Covers(aligned); covers {
				covered++
			} else {
				general, _, _ = aligned.Merge(s.facts, hull.Options{Mode: hull.Mode(g.IntN(3)), Octagon: g.IntN(6), Shear: g.oneIn(2)})
				withSegments += len(segments(general.State))
			}
			mustRepresent(t, seed, "the merged state", general.State, witnesses)
		}
	}
	mustBeCommon(t, "a blur", blurred)
	mustBeCommon(t, "a merge of segments", withSegments)
	mustBeCommon(t, "a state that is covered already", covered)
}

// Each seed calls callee(p, m, n) with a random body, on the abstract state and on its witnesses. The
// caller's state after the intersection must represent each memory that the body has left.
func TestIntersectionLosesNoRun(t *testing.T) {
	var runs, shared int
	for seed := range uint64(seeds) {
		g := newGenerator(seed)
		layout := g.layout()
		s := g.fill(layout)
		kept := slices.DeleteFunc(slices.Clone(allRegisters), func(llvm.Reg) bool { return g.oneIn(4) })
		call := callFrom(s, kept)
		passed := call.Abstraction
		entry, instance := passed.Generalise()
		if other := callFrom(g.fill(layout), kept).Abstraction; g.oneIn(2) && other.Shape() == passed.Shape() {
			shared++ // the entry state serves two calls, and so knows less than either caller
			aligned := state.Align(other, passed, true)
			entry, _, instance = aligned.Merge(nil, hull.Options{})
			passed = aligned.New
		}

		body := &execution{generator: g, State: entry.Enter(!g.oneIn(4)), runs: g.witnesses(s)}
		if body.run(); len(body.runs) == 0 {
			continue
		}
		runs++
		body.Normalise(g.folding())
		returned, _ := body.Generalise()
		after := call.Intersect(passed, instance, returned)
		if after == nil {
			t.Fatalf("seed %d: a call that returns is said not to:\n%s", seed, returned)
		}
		mustRepresent(t, seed, "the state after the call", after, body.runs)
	}
	mustBeCommon(t, "a call that returns", runs)
	mustBeCommon(t, "an entry state for two calls", shared)
}

// callFrom calls the callee with the caller's own registers, of which only the kept ones matter later.
func callFrom(s sketch, kept []llvm.Reg) *state.Call {
	from := s.state()
	from.Restrict(kept, nil)
	return from.Call(callee, slices.Clone(s.registers[:]), nil)
}

// execution does the same things to the callee's abstract state and to the concrete runs.
type execution struct {
	generator
	*state.State
	runs []*memory
}

// place is a pointer of the callee: what the state has for it, and where it leads in each run.
type place struct {
	base   state.Base
	blocks map[*memory]*block
}

// run executes a few random statements at a cursor that starts at p, and returns n or the cursor.
func (e *execution) run() {
	e.branch()
	cursor := place{e.Registers.Get(int(p)).Base, map[*memory]*block{}}
	for _, real := range e.runs {
		cursor.blocks[real] = real.registers[p].block
	}
	for steps := e.IntN(5); steps > 0 && cursor.base > 0 && !e.Object(cursor.base).Dead; steps-- {
		switch e.IntN(5) {
		case 0, 1:
			cursor = e.advance(cursor)
		case 2:
			e.storeNumber(cursor)
		case 3:
			cursor = e.replaceTail(cursor)
		case 4:
			e.free(cursor)
		}
	}
	returnsCursor := e.oneIn(2)
	result := e.Registers.Get(int(n))
	if returnsCursor {
		result = state.Value{Base: cursor.base}
	}
	e.Return([]state.Value{result})
	for _, real := range e.runs {
		real.results = []word{real.registers[n]}
		if returnsCursor {
			real.results = []word{{block: cursor.blocks[real]}}
		}
	}
}

// branch goes on only if m + n is at least some constant, so that the return state has a fact of its own.
func (e *execution) branch() {
	limit := e.small() - 3
	e.runs = slices.DeleteFunc(e.runs, func(real *memory) bool { return real.registers[m].number+real.registers[n].number < limit })
	e.Knowledge.Assume(lia.GE(e.Registers.Get(int(m)).Term.Add(e.Registers.Get(int(n)).Term), lia.Const(limit)))
}

// advance is cursor = cursor->next, if the state knows that to be a block.
func (e *execution) advance(cursor place) place {
	link := e.Object(cursor.base).CellAt(next * fieldSize)
	if link == nil || link.Value.Base <= 0 {
		return cursor
	}
	for real, b := range cursor.blocks {
		cursor.blocks[real] = b.fields[next].block
	}
	return place{link.Value.Base, cursor.blocks}
}

// store writes a field in the abstract state. A loose cell may lie there, so it is given up.
func (e *execution) store(b state.Base, field int64, v state.Value) {
	e.Forget(b, func(c *state.Cell) bool { return !c.Offset.IsConst() })
	o := e.Edit(b)
	o.Cells = slices.DeleteFunc(o.Cells, func(c state.Cell) bool { return c.Start() == field*fieldSize })
	o.Loose = slices.DeleteFunc(o.Loose, func(c state.Cell) bool { return c.Start() == field*fieldSize })
	o.Insert(state.Cell{Offset: lia.Const(field * fieldSize), Type: typeOfField(int(field)), Value: v})
	o.Modified = true
}

// storeNumber is cursor->key = m + 1, or the same for item.
func (e *execution) storeNumber(cursor place) {
	field := e.Int64N(next)
	e.store(cursor.base, field, state.Int(e.Registers.Get(int(m)).Term.PlusInt(1)))
	for real, b := range cursor.blocks {
		b.fields[field].number = real.registers[m].number + 1
	}
}

// replaceTail is cursor = cursor->next = calloc(1, size).
func (e *execution) replaceTail(cursor place) place {
	added := e.Allocate(state.Object{Size: lia.Const(fields * fieldSize), Rest: state.Initial})
	e.store(cursor.base, next, state.Value{Base: added})
	for real, b := range cursor.blocks {
		node := &block{}
		real.blocks = append(real.blocks, node)
		b.fields[next].block, cursor.blocks[real] = node, node
	}
	return place{added, cursor.blocks}
}

func (e *execution) free(cursor place) {
	e.Kill(cursor.base)
	for _, b := range cursor.blocks {
		b.freed = true
	}
}
