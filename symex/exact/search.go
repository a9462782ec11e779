package exact

// The search is plain symbolic execution. Paths take turns, each call gets a frame of its own, and nothing is
// merged. So the model of a path's facts gives inputs that drive a real run along it:
//
//	if (n > 3) a[n] = 0;   // with int a[8], the path to the fault has n >= 8, and its model may be n = 8
//
// A fault counts only once the interpreter has met it on those inputs. If no path is left and none was dropped,
// the paths together cover all runs, as the rules promise. Then every run ends, and the faults seen are all
// that there are. Before that is reported, each case that was ruled out is put to the solver again.

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/state"
	"halts/state/facts"
	"halts/symex"
	"halts/symex/rules"
)

// Goal is a program, and what is still open about it.
type Goal struct {
	*state.World
	Written     *llvm.Program // before shrinking
	Safety      bool
	Termination bool
	Settled     map[*llvm.Block]bool // the heads, as written, of the cycles whose endless runs are not wanted
	Overflow    bool                 // safety is the absence of a Checked overflow, and not of a memory error
}

// seeks reports whether a fault breaks safety.
func (g Goal) seeks(kind rules.FaultKind) bool {
	if g.Overflow {
		return kind == rules.Overflow
	}
	return kind == rules.MemoryError || kind == rules.Leak
}

// isFailure is the same for the way in which a run ends.
func (g Goal) isFailure(kind interp.Kind) bool {
	if g.Overflow {
		return kind == interp.Overflows
	}
	return kind == interp.MemoryError || kind == interp.Leaks
}

// Findings is what a search has shown.
type Findings struct {
	Failure    *Counterexample // a memory error, or the overflow that the goal asks for
	Endless    *Counterexample
	Safe       bool // every run was followed to its end, and is memory safe
	Terminates bool // likewise, and no run has undefined behaviour either
	Rounds     int  // if so, no run passes the heads of loops and recursive functions more often
}

// Refutes reports whether there is a counterexample.
func (f *Findings) Refutes() bool { return f.Failure != nil || f.Endless != nil }

// trail is what the search remembers of a path. It never changes.
type trail struct {
	entry   *llvm.Function
	caller  *frame
	visits  *visit // of this call's entry and loops, newest first
	recent  *visit // the rounds of the loop at head that have taken inputs
	head    *llvm.Block
	inputs  *rules.Input // as they were at head
	streak  int          // how often in a row the path has passed head
	rounds  int          // how often it has passed any head
	skipped *skip
}

// frame is a call that waits for its callee.
type frame struct {
	state.Frame
	block  *llvm.Block
	index  int
	callee *llvm.Function
	trail  *trail
	depth  int
}

// visit is a path as it was at the head of a loop, or at the entry of a recursive function.
type visit struct {
	*rules.Path
	previous  *visit
	constants uint64 // a hash of them, in trail.recent
}

func trailOf(p *rules.Path) *trail { return p.Extra.(*trail) }

type search struct {
	Goal
	Findings
	session  *facts.Session
	machine  rules.Machine
	tester   *tester
	waiting  []*rules.Path
	skipping []*rules.Path // those that have skipped rounds. A proof does not need them
	claims   []facts.Claim
	faults   [rules.NotModelled + 1]bool
	attempts map[uint64]int // for each cycle and each faulty instruction
	start    int64          // the budget at the start
	extra    int64          // the steps spent on cycles and replays
}

// The limits of a search.
const (
	turnSteps  = 400    // for one path, before another has its turn
	maxWaiting = 20_000 // paths; more would take too much memory
	maxDepth   = 100_000
	lookBack   = 4 // earlier visits of one head that a cycle may start at
)

// Search looks for a counterexample until it has one, has seen every run, or runs out of budget.
// An error means that it has caught itself in a wrong step.
func Search(g Goal, budget *lia.Budget) (Findings, error) {
	s := &search{Goal: g, session: &facts.Session{Budget: budget}, attempts: map[uint64]int{}, start: budget.Left()}
	s.session.Claims = &s.claims
	s.machine = rules.Machine{World: g.World, Mode: rules.Exact, Report: s.report}
	s.enter()
	for turn := 0; len(s.waiting) > 0 && !budget.Exhausted() && !s.Refutes(); turn++ {
		s.advance(s.pick(turn))
	}
	return s.conclude()
}

// pick takes the path whose turn it is. The oldest has the fewest forks behind it, and the newest has got
// furthest, so they alternate.
func (s *search) pick(turn int) (p *rules.Path) {
	switch last := len(s.waiting) - 1; {
	case turn%5 == 4 && len(s.skipping) > 0:
		p, s.skipping = s.skipping[0], s.skipping[1:]
	case turn%2 == 0:
		p, s.waiting[0] = s.waiting[0], nil // so that the slice does not keep it alive
		s.waiting = s.waiting[1:]
	default:
		p, s.waiting = s.waiting[last], s.waiting[:last]
	}
	return p
}

// conclude returns the findings, with what is proved if every run has been followed to its end.
func (s *search) conclude() (Findings, error) {
	budget := s.session.Budget
	if len(s.waiting) > 0 || budget.Exhausted() || s.machine.Incomplete || s.faults[rules.NotModelled] {
		return s.Findings, nil
	}
	if err := symex.CheckClaims(s.claims, budget); err == symex.ErrUndecided {
		return s.Findings, nil
	} else if err != nil {
		return Findings{}, err
	}
	s.Safe = !s.faults[rules.MemoryError] && !s.faults[rules.UnknownMemory] &&
		!s.faults[rules.Overflow] && !s.faults[rules.Leak]
	s.Terminates = s.Safe && !s.faults[rules.Undefined]
	return s.Findings, nil
}

// enter makes a path for each entry.
func (s *search) enter() {
	for _, f := range s.Entries {
		p := s.machine.Start(f, s.session)
		p.Extra = &trail{entry: f}
		s.waiting = append(s.waiting, p)
	}
}

// advance gives a path its turn.
func (s *search) advance(p *rules.Path) {
	budget := s.session.Budget
	for end := budget.Left() - turnSteps; budget.Left() > end && !budget.Exhausted(); {
		event := s.step(&s.machine, p)
		for _, fork := range s.machine.Forks {
			s.postpone(fork)
		}
		s.machine.Forks = s.machine.Forks[:0]
		if event == rules.Stopped || p.Inexact && !s.mayProve() {
			s.Rounds = max(s.Rounds, trailOf(p).rounds)
			return
		}
		flow := s.Flows[p.Function]
		if event == rules.Jumped && flow.HeadOf[p.Block.Index] != nil || event == rules.Called && flow.Recursive {
			s.visit(p)
		}
	}
	s.postpone(p)
}

// postpone queues a path. If there is no room for it, the search can no longer be a proof.
func (s *search) postpone(p *rules.Path) {
	switch skips := trailOf(p).skipped != nil; {
	case skips && len(s.skipping) < maxWaiting/8:
		s.skipping = append(s.skipping, p)
	case skips:
	case len(s.waiting) < maxWaiting:
		s.waiting = append(s.waiting, p)
	default:
		s.giveUpProof()
	}
}

// mayProve reports whether following every run can still show anything. Only that needs the inexact paths.
func (s *search) mayProve() bool {
	return !s.machine.Incomplete && !s.faults[rules.UnknownMemory] && !s.faults[rules.NotModelled]
}

// giveUpProof notes that some runs will not be followed, and stops collecting claims.
func (s *search) giveUpProof() {
	s.machine.Incomplete = true
	s.session.Claims = nil
	s.claims = nil
}

// step runs a path to its next event, and carries out a call or a return. It gives Stopped for any end.
func (s *search) step(m *rules.Machine, p *rules.Path) rules.Event {
	event, t := m.Run(p), trailOf(p)
	switch event {
	case rules.Called:
		if !pushFrame(p) {
			s.giveUpProof()
			return rules.Stopped
		}
	case rules.Returned:
		if t.caller == nil {
			s.checkLeaks(m, p)
			return rules.Stopped
		}
		popFrame(p)
		m.Resume(p)
	case rules.CalledUnseen:
		if len(p.HandedOut()) > 0 {
			s.giveUpProof()
			return rules.Stopped
		}
	case rules.Exited:
		s.checkLeaks(m, p)
		return rules.Stopped
	}
	return event
}

// pushFrame takes a path from a call to the start of its callee, unless the calls are nested too deeply.
func pushFrame(p *rules.Path) bool {
	t := trailOf(p)
	waiting := &frame{Frame: p.Frame, block: p.Block, index: p.Index, callee: p.Callee, trail: t}
	if t.caller != nil {
		waiting.depth = t.caller.depth + 1
	}
	if waiting.depth > maxDepth {
		return false
	}
	p.Frame = state.Frame{Function: p.Callee}
	p.Block, p.Index = p.Callee.Blocks[0], 0
	for i, v := range p.Operands {
		p.Registers.Set(i, v)
	}
	p.Operands = nil
	p.Extra = &trail{entry: t.entry, caller: waiting, rounds: t.rounds, skipped: t.skipped}
	p.Jumps++
	p.Knowledge.Budget.Spend(4)
	return true
}

// popFrame takes a path from a return back to its call.
func popFrame(p *rules.Path) {
	t := trailOf(p)
	p.EndFrame()
	resumed := *t.caller.trail
	resumed.rounds, resumed.skipped = t.rounds, t.skipped
	p.Extra = &resumed
	p.Frame, p.Callee = t.caller.Frame, t.caller.callee
	p.Block, p.Index = t.caller.block, t.caller.index
	p.Registers = t.caller.Registers.Clone() // other paths return to the same frame
}

// checkLeaks looks at a path that has come to the end of its run.
func (s *search) checkLeaks(m *rules.Machine, p *rules.Path) {
	if s.Leaks == llvm.IgnoreLeaks || m != &s.machine {
		return
	}
	var holders []state.Base
	for f := trailOf(p).caller; f != nil; f = f.trail.caller {
		holders = append(holders, f.Locals...)
		for _, r := range s.Flows[f.Function].Live[f.block.Succs[0].Index] {
			if r != f.block.Instrs[f.index].Dst {
				holders = append(holders, f.Registers.Get(int(r)).Base)
			}
		}
	}
	if p.Leaks(holders) {
		s.report(p, rules.LeakAt(p))
	}
}

func (s *search) report(p *rules.Path, f rules.Fault) {
	s.faults[f.Kind] = true
	if s.seeks(f.Kind) && s.Safety && s.Failure == nil && s.isWorthTrying(uint64(f.Instr.ID)) {
		s.digress(func() { s.Failure = s.replayError(p) })
	}
}
