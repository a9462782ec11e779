package exact

// A counterexample is reported as the interpreter has seen it, and the interpreter shares no rules with the
// search. Each input is named by its origin, such as the third execution of some call, so the values from a
// model fit the program as it was written as well as the shrunk one.
//
// For a fault the replay is the whole proof. For an endless run it confirms the stem and the first rounds, and
// the recurrent set or a state that has come back stands for the others.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/rules"
)

// Counterexample is a run that breaks memory or never ends, as the interpreter has seen it.
type Counterexample struct {
	Entry    *llvm.Function
	Pos      llvm.Pos
	Message  string          // of a memory error
	Stem     []interp.Choice // the inputs up to the error, or up to the cycle
	Trace    []interp.Step   // the last branches
	Leaks    bool            // the error is a leak, and Pos is where the block was allocated
	Overflow bool            // signed arithmetic leaves its range

	// These are for a run that never ends.
	Head      *llvm.Block // of the program as it was written
	Function  *llvm.Function
	Cycle     []interp.Choice // the inputs of the first round
	Varies    bool            // later rounds need other inputs
	Condition string          // under which the cycle is taken again; empty if it always is
	Invariant string          // the part of Condition that C can say, in C
	Inner     bool            // the condition is that of an inner loop, and is left out
	Repeats   bool            // the whole state comes back
}

// interpreterSteps is how many instructions the interpreter executes in the time of one budget step.
const interpreterSteps = 4

// interpret runs the program as it was written. If that run depends on a value that is not
// modelled, it runs the shrunk program, in which only the values that matter are left. That one lacks
// variables that hold blocks, so it shows no leak.
func (g Goal) interpret(entry *llvm.Function, budget *lia.Budget, configure func(shrunk bool) interp.Config) *interp.Outcome {
	var outcome *interp.Outcome
	for _, shrunk := range []bool{false, true} {
		config, program := configure(shrunk), g.Program.Program
		config.Semantics, config.Entry = g.Semantics, entry
		config.Stop, config.Trace = budget.Stop(), true
		if !shrunk {
			config.Entry, program = g.Original(entry), g.Written
		}
		outcome = interp.Run(program, config)
		budget.Spend(50 + int(outcome.Steps/interpreterSteps))
		if outcome.Kind != interp.Inexact || g.Leaks != llvm.IgnoreLeaks {
			break
		}
	}
	return outcome
}

// inputs is the values that a replay gives.
type inputs struct {
	Goal
	values map[llvm.Origin]lia.Num
}

func (g Goal) inputsOf(newest *rules.Input, value func(lia.Term) lia.Num) inputs {
	all := inputs{g, map[llvm.Origin]lia.Num{}}
	for in := newest; in != nil; in = in.Previous {
		origin := in.Origin
		origin.Offset, _ = value(in.Offset).Int64()
		all.values[origin] = value(in.Value)
	}
	return all
}

func (all inputs) lookUp(origin llvm.Origin) (lia.Num, bool) {
	if g := all.OriginalGlobal(origin.Global); g != nil {
		origin.Global = g
	}
	value, known := all.values[origin]
	return value, known
}

// mattering leaves out the uninitialised values that the run does not depend on, and the variables that only a library
// model knows of. The results of functions all stay, since a harness must give them in order.
func (all inputs) mattering(choices []interp.Choice) []interp.Choice {
	return slices.DeleteFunc(slices.Clone(choices), func(c interp.Choice) bool {
		if g := c.Origin.Global; g != nil && g.OfLibrary && g.Source == "" {
			return true
		}
		_, matters := all.lookUp(c.Origin)
		return !matters && c.Instr != nil && c.Instr.Op != llvm.Input && c.Instr.Op != llvm.Call
	})
}

func (all inputs) choose(c interp.Choice) lia.Num {
	value, _ := all.lookUp(c.Origin)
	return value
}

// replaySteps returns enough steps for the program as it was written to get as far as the path.
func replaySteps(p *rules.Path, skippedJumps int) int64 {
	return 1_000_000 + 500*int64(p.Jumps) + 50*int64(skippedJumps)
}

func (s *search) replayError(p *rules.Path) *Counterexample {
	p = withTrueProducts(p)
	_, skipped := skippedBy(p, nil, p.Knowledge.Value)
	return s.inputsOf(p.Inputs, p.Knowledge.Value).replayError(trailOf(p).entry, replaySteps(p, skipped), s.session.Budget)
}

// replayError returns the memory error that the inputs lead to, if the interpreter meets one.
func (all inputs) replayError(entry *llvm.Function, steps int64, budget *lia.Budget) *Counterexample {
	o := all.interpret(entry, budget, func(bool) interp.Config {
		return interp.Config{Steps: steps, Choose: all.choose, Leaps: true}
	})
	if !all.isFailure(o.Kind) {
		return nil
	}
	return &Counterexample{
		Entry: entry, Pos: o.Pos, Message: o.Message, Stem: all.mattering(o.Choices), Trace: o.Trace,
		Leaks: o.Kind == interp.Leaks, Overflow: o.Overflow != nil,
	}
}

// rounds says which entries to a head, counted from 1, make the stem and the cycle of a run.
type rounds struct {
	function      *llvm.Function
	head          *llvm.Block
	start, period int
	replayed      int // how many rounds to run
}

// replayCycle returns the endless run, if the interpreter gets through the stem and the rounds.
func (all inputs) replayCycle(entry *llvm.Function, r rounds, steps int64, budget *lia.Budget) *Counterexample {
	var visits, stem, firstRound int
	var blamed *blame
	goal := r.start + r.period*r.replayed
	o := all.interpret(entry, budget, func(shrunk bool) interp.Config {
		visits, stem, firstRound, blamed = 0, 0, 0, all.newBlame()
		return interp.Config{
			Steps: steps,
			Choose: func(c interp.Choice) lia.Num {
				if visits < r.start {
					stem++
				}
				if visits < r.start+r.period {
					firstRound++
				}
				return all.choose(c)
			},
			Inspect: func(b *llvm.Block, view interp.View) bool {
				if shrunk && b == r.head || b == all.Source(r.head) {
					visits++
				}
				if visits >= r.start {
					blamed.pass(b, view.Depth())
				}
				return visits < goal
			},
		}
	})
	if visits < goal {
		return nil
	}
	if r.head.Index > 0 && blamed.loop != nil {
		r.head, r.function = blamed.loop.Head, blamed.loop.Function
	}
	return &Counterexample{
		Entry: entry, Head: all.Source(r.head), Function: r.function, Trace: o.Trace, Overflow: o.Overflow != nil,
		Stem: all.mattering(o.Choices[:stem]), Cycle: all.mattering(o.Choices[stem:firstRound]),
	}
}

// The rounds of a cycle that are replayed, and that are worked out to see how its values move.
const (
	replayedRounds  = 3
	simulatedRounds = 40
)

// replayLasso has the interpreter run the stem and the first rounds of the cycle.
func (s *search) replayLasso(l *lasso) *Counterexample {
	states := l.recurrence.Simulate(l.stem, l.cycle, simulatedRounds)
	inStem := valuation(l.stemNames, l.recurrence.Start, l.stemState.Knowledge.Value)
	all := s.inputsOf(l.first.Inputs, inStem)
	tally := func(p *rules.Path, what any) int { return s.machine.Tally(p, what, 0) }
	for i, model := range states[:min(len(states), replayedRounds)] {
		for origin, value := range s.inputsOf(l.end.Inputs, valuation(l.cycleNames, model, l.end.Knowledge.Value)).values {
			origin.Count += i * (tally(l.second, origin.Instr) - tally(l.first, origin.Instr))
			all.values[origin] = value
		}
	}
	entry, head := trailOf(l.first).entry, l.first.Block
	r := rounds{function: l.first.Function, head: head, replayed: min(len(states), replayedRounds)}
	r.start = tally(l.first, head)
	r.period = tally(l.second, head) - r.start
	if head == entry.Blocks[0] {
		r.start++ // the search does not count the entry's first call
	}
	visits, jumps := skippedBy(l.first, head, inStem)
	r.start += visits
	c := all.replayCycle(entry, r, replaySteps(l.second, jumps)*replayedRounds, s.session.Budget)
	if c == nil {
		return nil
	}
	c.Condition, c.Invariant = l.condition()
	if c.Head != s.Source(head) {
		c.Condition, c.Invariant, c.Inner = "", "", true
	}
	c.Overflow = c.Overflow || s.Ints == llvm.IntsC && l.grows(states)
	for _, choice := range l.recurrence.Choices {
		c.Varies = c.Varies || !choice.IsConst()
	}
	return c
}

// valuation evaluates terms of a knowledge base by a model of a transition that was made from it.
// The variables that the transition leaves out keep the values that they had.
func valuation(names []lia.Var, model lia.Model, other func(lia.Term) lia.Num) func(lia.Term) lia.Num {
	return func(t lia.Term) lia.Num {
		return t.Substitute(func(v lia.Var) lia.Term {
			if i, found := slices.BinarySearch(names, v); found {
				return lia.Constant(model.Value(lia.Var(i)))
			}
			return lia.Constant(other(v.Term()))
		}).Const
	}
}

// grows reports whether a signed variable is still moving away from zero in the last rounds.
func (l *lasso) grows(states []lia.Model) bool {
	slots := l.general.Slots()
	for i, v := range l.relevant {
		var early, late lia.Num
		for n, model := range states {
			if size := model[i].Abs(); n < len(states)/2 {
				early = early.Max(size)
			} else {
				late = late.Max(size)
			}
		}
		if slot := slots[l.slots[v]]; slot.Type.Signed && !l.first.World.ValueRange(slot.Type).Bounded() && early.Less(late) {
			return true
		}
	}
	return false
}
