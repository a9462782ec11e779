// Package steady proves that a loop with very many paths ends, without taking the paths one by one.
//
// A measure is a linear term in the loop's variables, cut off at 0. One that no round raises can fall only
// finitely often, so in an endless run it is steady from some round on. The run still has endless rounds after that,
// and among those another measure may never rise. In
//
//	while (lap < 9) {
//	    if (started) lap++; else started = 1, lap = 0;
//	    ...
//	}
//
// no round raises 1 - started. Once that is steady, no round raises 9 - lap. Once that is steady too, no
// round is left, so there is no endless run.
//
// Each step is one question to the solver about a window: a few rounds in a row, which round.go writes as a formula.
// The earlier rounds of a window stand in for an invariant, since they show which exits the run has just passed by.
// The measures are guesses (guess.go), and a wrong one is only not confirmed.
package steady

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/smt"
	"halts/state"
)

// rounds is the length of a window. Two are enough for a loop that does its work in every other round.
const rounds = 2

// Ends reports whether no run of an outline passes a head for ever. It also returns the last measure that it has
// needed, whose variables are the registers at the head, or 0.
func Ends(w *state.World, head *llvm.Block, budget *lia.Budget) (last lia.Term, ends bool) {
	loops := w.Flows[w.Entries[0]].Loops
	if len(loops) != 1 || loops[0].Head != head || head.Index == 0 {
		return last, false
	}
	e := &encoder{World: w, loop: loops[0], tests: map[lia.Var]lia.Constraint{}}
	s := newSearch(e, budget)
	for open := e.guesses(); !s.isOver(); s.identify() {
		var left []lia.Term
		for _, t := range open {
			if !s.settle(t) {
				left = append(left, t)
			} else if last = t; s.isOver() {
				return last, true
			}
		}
		if len(left) == len(open) {
			return last, false
		}
		open = left
	}
	return last, true
}

// search looks at the windows that an endless run has from some round on.
type search struct {
	solver    *smt.Solver
	budget    *lia.Budget
	window    smt.Formula
	variables int         // of the window
	states    []registers // before, between and after its rounds
	samples   []lia.Model // of the window
}

// newSearch starts a window in any state that the code before the loop leaves, except for what the loop assigns.
func newSearch(e *encoder, budget *lia.Budget) *search {
	f := e.loop.Function
	way, now := e.toHead(f.Blocks[0], make(registers, len(f.Registers)))
	assigned := e.assigned()
	for _, r := range e.Flows[f].Live[e.loop.Head.Index] {
		if assigned[r] {
			now[r] = e.unknown(f.Registers[r].Type, false)
		}
	}
	s := &search{budget: budget, window: smt.And(way, e.takeFacts()), states: []registers{now}}
	for range rounds {
		way, now = e.toHead(e.loop.Head, now)
		s.window, s.states = smt.And(s.window, way), append(s.states, now)
	}
	s.variables, s.solver = len(e.ranges), smt.NewSolver(s.window, budget)
	return s
}

// isOver reports whether there is surely no window.
func (s *search) isOver() bool { return s.rulesOut(smt.And()) }

// maxProposals is the effort for one question. One that needs more may become easy when more is steady.
const maxProposals = 150

// rulesOut reports whether f surely holds in no window.
func (s *search) rulesOut(f smt.Formula) bool {
	if s.budget.Exhausted() || slices.ContainsFunc(s.samples, f.Holds) {
		return false
	}
	model, result := s.solver.SolveWith(f, maxProposals)
	if result == lia.Sat {
		s.samples = append(s.samples, model)
	}
	return result == lia.Unsat
}

// settle reports whether the last round of a window never raises a measure. If so, that is steady from now on.
func (s *search) settle(t lia.Term) bool {
	before, after := t.Apply(s.states[rounds-1]), t.Apply(s.states[rounds])
	if !s.rulesOut(smt.All(lia.GT(after, before), lia.GT(after, lia.Term{}))) {
		return false
	}
	for i := range rounds {
		before, after = t.Apply(s.states[i]), t.Apply(s.states[i+1])
		isCutOff := smt.All(lia.LE(before, lia.Term{}), lia.LE(after, lia.Term{}))
		isSteady := smt.Or(smt.Atom(lia.EQ(before, after)), isCutOff)
		s.solver.Assert(isSteady)
		s.window = smt.And(s.window, isSteady)
		s.samples = slices.DeleteFunc(s.samples, smt.Not(isSteady).Holds)
	}
	return true
}

// identify gives one variable to each register that no longer changes. The solver would otherwise try every
// combination of the paths that set such registers, to learn that a sum of them stays the same.
func (s *search) identify() {
	values := make([]lia.Term, s.variables)
	for v := range values {
		values[v] = lia.Var(v).Term()
	}
	for i := range rounds {
		for r, before := range s.states[i] {
			after := s.states[i+1][r]
			changes := smt.Atom(lia.NE(before, after))
			if v, isVariable := after.AsVar(); isVariable && !before.Equal(after) && s.rulesOut(changes) {
				values[v] = before.Apply(values)
			}
		}
	}
	for _, now := range s.states {
		for r := range now {
			now[r] = now[r].Apply(values)
		}
	}
	s.window = s.window.Apply(values)
	s.solver = smt.NewSolver(s.window, s.budget)
}
