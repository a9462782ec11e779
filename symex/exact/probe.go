package exact

// Many faults and hangs show on almost any small input, and a concrete run is far cheaper than a symbolic one.
// So this file simply tests. Its guesses are small numbers, and the constants that the program compares with,
// so that
//
//	while (x != 100) x = nondet_int() == 7 ? x : x + 1;
//
// soon gets 7 in every round, and the interpreter sees its state come back. A guess can only miss: what it
// finds is a real run.

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/rules"
)

// Probe runs the interpreter on guessed inputs, and watches for a memory error or a state that comes
// back. It is much faster than Search, and so gets further into a large program.
// The guesses depend on the seed alone.
func Probe(g Goal, seed uint64, budget *lia.Budget) Findings {
	t, longest := newTester(g, seed), budget.Left()*interpreterSteps/3
	var hopeless streak
	for run := 0; !budget.Exhausted(); run++ {
		// Most runs are short. The first of every few dozen may take a good part of the budget.
		steps := min(longest, 20_000<<min(run%4*2, 4))
		if run%32 == 0 {
			steps = longest
		}
		found, outcome := t.try(g.Entries[run%len(g.Entries)], inputs{Goal: g}, steps, budget)
		isOnlyRun := len(outcome.Choices) == 0 && len(g.Entries) == 1 && (outcome.Kind != interp.OutOfSteps || steps == longest)
		if found.Refutes() || isOnlyRun || hopeless.note(outcome) > 8*len(g.Entries) {
			return found
		}
	}
	return Findings{}
}

// streak counts the runs in a row that end at a value that is not modelled before they have taken any input.
type streak int

func (s *streak) note(o *interp.Outcome) int {
	*s++
	if o.Kind != interp.Inexact || len(o.Choices) > 0 {
		*s = 0
	}
	return int(*s)
}

// tester runs the interpreter on the shrunk program.
type tester struct {
	Goal
	random    *rand.Rand
	constants []lia.Num
	cache     interp.Cache
}

func newTester(g Goal, seed uint64) *tester {
	return &tester{g, rand.New(rand.NewPCG(seed, 0)), comparedConstants(g.Program.Program), interp.Cache{}}
}

// try makes one run, in which it guesses the inputs that are not given.
func (t *tester) try(entry *llvm.Function, given inputs, steps int64, budget *lia.Budget) (found Findings, outcome *interp.Outcome) {
	guess := guesser(t.random.Uint64(), t.constants)
	config := interp.Config{
		Semantics: t.Semantics, Entry: entry, Steps: steps, Stop: budget.Stop(),
		FindRepeat: t.Termination, Cache: t.cache, Leaps: t.Safety,
	}
	config.IsSettled = func(head *llvm.Block) bool { return t.Settled[t.Source(head)] }
	config.Choose = func(c interp.Choice) lia.Num {
		if value, known := given.lookUp(c.Origin); known {
			return value
		}
		return guess(c)
	}
	outcome = interp.Run(t.Program.Program, config)
	budget.Spend(50 + int(outcome.Steps/interpreterSteps))
	switch replaySteps := 1_000_000 + 100*outcome.Steps; {
	case t.isFailure(outcome.Kind) && t.Safety:
		found.Failure = t.inputsFrom(outcome).replayError(entry, replaySteps, budget)
	case outcome.Kind == interp.Repeats && !outcome.Function.Model && !t.Settled[t.Source(outcome.Loop)]:
		// The state of the program as it was written need not come back, since it also holds
		// the values that do not matter.
		r := rounds{outcome.Function, outcome.Loop, outcome.StemVisits, outcome.Visits - outcome.StemVisits, 1}
		found.Endless = t.inputsFrom(outcome).replayCycle(entry, r, replaySteps, budget)
		if found.Endless != nil {
			found.Endless.Repeats = true
		}
	}
	return found, outcome
}

// A search of at least longSearch steps hands a path to the interpreter after so many rounds of a loop.
const longSearch, handOverRounds = 500_000, 4

// handOver has the interpreter go on where a path is. The solver has found the inputs that get past
// the program's checks, which guesses would not, and the interpreter goes much further.
func (s *search) handOver(p *rules.Path) {
	t := trailOf(p)
	if s.start < longSearch || t.streak != handOverRounds || p.Inputs == nil || !s.isWorthTrying(uint64(p.Block.Terminator().ID)<<32) {
		return
	}
	if s.tester == nil {
		s.tester = newTester(s.Goal, uint64(s.start))
	}
	found, _ := s.tester.try(t.entry, s.inputsOf(p.Inputs, p.Knowledge.Value), s.start/16*interpreterSteps, s.session.Budget)
	s.Failure, s.Endless = cmp.Or(s.Failure, found.Failure), found.Endless
}

// guesser returns a source of inputs with a character of its own: some runs get only small values,
// some the program's constants, and some the same value from an instruction each time.
func guesser(seed uint64, constants []lia.Num) func(interp.Choice) lia.Num {
	random := rand.New(rand.NewPCG(seed, 1))
	spread := []int64{2, 2, 3, 5, 8, 20, 300}[random.IntN(7)] // the small values lie below it
	signed := random.IntN(3) == 0
	fromProgram := []int{0, 0, 2, 9}[random.IntN(4)] // of ten values
	sticky := random.IntN(3) == 0
	zeros := []int{0, 0, 1, 6}[random.IntN(4)] // of ten values
	last := map[llvm.InstrID]lia.Num{}
	return func(c interp.Choice) lia.Num {
		if value, known := last[c.Origin.Instr]; known && sticky && c.Origin.Instr != 0 {
			return value
		}
		value := lia.Int(1 + random.Int64N(spread-1))
		switch {
		case random.IntN(10) < zeros || zeros == 0 && random.Int64N(spread*4) == 0:
			value = lia.Num{}
		case random.IntN(10) < fromProgram && len(constants) > 0:
			value = constants[random.IntN(len(constants))].Add(lia.Int([]int64{0, 0, 1, -1}[random.IntN(4)]))
		case signed && random.IntN(2) == 0:
			value = value.Neg()
		}
		last[c.Origin.Instr] = value
		return value
	}
}

func comparedConstants(p *llvm.Program) []lia.Num {
	var constants []lia.Num
	for _, f := range p.Functions {
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				for _, a := range in.Args {
					if in.Op.IsComparison() && a.Kind == llvm.IsConstant {
						constants = append(constants, a.Value)
					}
				}
				if in.Float != llvm.NotFloat {
					constants = append(constants, floatGuesses(in)...)
				}
				for _, c := range in.Cases {
					constants = append(constants, c.Low)
				}
			}
		}
	}
	slices.SortFunc(constants, lia.Num.Cmp)
	return slices.CompactFunc(constants, lia.Num.Equal)
}

// floatGuesses returns arguments for a floating-point operation that are so large that they absorb a usual step.
func floatGuesses(in *llvm.Instr) []lia.Num {
	t := in.Args[0].Type
	if in.Float == llvm.FloatFromInteger {
		return []lia.Num{t.Max().Rsh(1), t.Min().Rsh(1)}
	}
	return []lia.Num{llvm.FloatBits(t, 1e30), llvm.FloatBits(t, -1e30)}
}

// inputsFrom returns the inputs that a run of the shrunk program has had.
func (g Goal) inputsFrom(o *interp.Outcome) inputs {
	all := inputs{g, map[llvm.Origin]lia.Num{}}
	for _, c := range o.Choices {
		c.Origin.Global = g.OriginalGlobal(c.Origin.Global)
		all.values[c.Origin] = c.Value
	}
	return all
}
