// Package exact follows single runs of a program, without merging, to find one that breaks memory
// or never ends. If it follows every run to its end and finds neither, that is a proof too.
//
// Search executes paths symbolically (search.go) and tries each cycle that it meets for a recurrent
// set (lasso.go). Probe runs the interpreter on guessed inputs (probe.go). Nothing is reported
// before the interpreter has replayed it on the program as it was written (replay.go).
package exact

import (
	"math/bits"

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
	// The oldest path has the fewest forks behind it, and the newest has got furthest.
	for turn := 0; len(s.waiting) > 0 && !budget.Exhausted() && !s.Refutes(); turn++ {
		var p *rules.Path
		if last := len(s.waiting) - 1; turn%5 == 4 && len(s.skipping) > 0 {
			p, s.skipping = s.skipping[0], s.skipping[1:]
		} else if turn%2 == 0 {
			p, s.waiting[0], s.waiting = s.waiting[0], nil, s.waiting[1:]
		} else {
			p, s.waiting = s.waiting[last], s.waiting[:last]
		}
		s.advance(p)
	}
	if len(s.waiting) > 0 || budget.Exhausted() || s.machine.Incomplete || s.faults[rules.NotModelled] {
		return s.Findings, nil
	}
	if err := symex.CheckClaims(s.claims, budget); err == symex.ErrUndecided {
		return s.Findings, nil
	} else if err != nil {
		return Findings{}, err
	}
	s.Safe = !s.faults[rules.MemoryError] && !s.faults[rules.UnknownMemory] && !s.faults[rules.Overflow] && !s.faults[rules.Leak]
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
		if s.machine.Forks = s.machine.Forks[:0]; event == rules.Stopped || p.Inexact && !s.mayProve() {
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

func (s *search) giveUpProof() { s.machine.Incomplete, s.session.Claims, s.claims = true, nil, nil }

// step runs a path to its next event, and carries out a call or a return. It gives Stopped for any end.
func (s *search) step(m *rules.Machine, p *rules.Path) rules.Event {
	event, t := m.Run(p), trailOf(p)
	switch event {
	case rules.Called:
		waiting := &frame{Frame: p.Frame, block: p.Block, index: p.Index, callee: p.Callee, trail: t}
		if t.caller != nil {
			waiting.depth = t.caller.depth + 1
		}
		if waiting.depth > maxDepth {
			s.giveUpProof()
			return rules.Stopped
		}
		p.Frame, p.Block, p.Index = state.Frame{Function: p.Callee}, p.Callee.Blocks[0], 0
		for i, v := range p.Operands {
			p.Registers.Set(i, v)
		}
		p.Operands, p.Extra, p.Jumps = nil, &trail{entry: t.entry, caller: waiting, rounds: t.rounds, skipped: t.skipped}, p.Jumps+1
		p.Knowledge.Budget.Spend(4)
	case rules.Returned:
		if t.caller == nil {
			s.checkLeaks(m, p)
			return rules.Stopped
		}
		p.EndFrame()
		resumed := *t.caller.trail
		resumed.rounds, resumed.skipped = t.rounds, t.skipped
		p.Frame, p.Block, p.Index, p.Callee, p.Extra = t.caller.Frame, t.caller.block, t.caller.index, t.caller.callee, &resumed
		p.Registers = t.caller.Registers.Clone()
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

// visit notes that a path is at a head, and tries the cycles that end there.
func (s *search) visit(p *rules.Path) {
	t := *trailOf(p)
	tookInputs := t.head == p.Block && t.inputs != p.Inputs
	if t.rounds, t.streak = t.rounds+1, t.streak+1; t.head != p.Block {
		t.head, t.streak, t.recent = p.Block, 0, nil
	}
	t.inputs, p.Extra = p.Inputs, &t
	s.machine.Tally(p, p.Block, 1)
	age := t.streak
	if p.Block.Index == 0 && t.caller != nil {
		age = t.caller.depth
	}
	if tookInputs && s.isWanted(p) && s.Endless == nil && !p.Function.Model && !p.Inexact {
		s.watch(p)
	}
	if s.Endless != nil || p.Function.Model || p.Inexact || !isMilestone(age, 2*lookBack) || !s.mayDigress() {
		return
	}
	s.digress(func() {
		for _, earlier := range earlierVisits(p) {
			if s.Endless == nil && trailOf(earlier).skipped == t.skipped && s.isWorthTrying(lia.Int(int64(p.Jumps-earlier.Jumps)).Hash(p.Route-earlier.Route)) {
				s.Endless = s.lasso(earlier, p)
			}
		}
		if t.visits = (&visit{Path: p.Clone(), previous: t.visits}); s.Endless == nil {
			s.handOver(p)
		}
	})
}

// isWanted reports whether an endless run is sought of the cycle that p is at.
func (s *search) isWanted(p *rules.Path) bool { return s.Termination && !s.Settled[s.Source(p.Block)] }

// maxRecent is the most rounds of a loop that watch remembers.
const maxRecent = 64

// watch tries the cycle back to a round whose variables had the same constants. In a state machine
// that is the one to try, however long ago it was.
func (s *search) watch(p *rules.Path) {
	t := trailOf(p)
	if s.start < longSearch || p.Block.Index == 0 || t.streak > maxRecent {
		return
	}
	now, flow := &visit{Path: p.Clone(), previous: t.recent}, s.Flows[p.Function]
	now.Restrict(flow.Live[p.Block.Index], flow.Uses)
	now.constants, t.recent = now.Constants(64), now
	s.session.Budget.Spend(len(flow.Uses) / 8)
	earlier := now.previous
	for earlier != nil && earlier.constants != now.constants {
		earlier = earlier.previous
	}
	if earlier != nil && trailOf(earlier.Path).skipped == t.skipped && s.isWorthTrying(now.constants) {
		s.digress(func() { s.Endless = s.lasso(earlier.Path, p) })
	}
}

// isMilestone reports whether n is among the first numbers, or just past a power of two.
func isMilestone(n, first int) bool { return n < first || n-1<<(bits.Len(uint(n))-1) < first/2 }

// isWorthTrying counts an attempt at something, and reports whether to make it. One that keeps
// failing is made ever more rarely.
func (s *search) isWorthTrying(key uint64) bool {
	s.attempts[key]++
	return isMilestone(s.attempts[key], 4)
}

// mayDigress keeps the work on cycles and replays to a share of the whole.
func (s *search) mayDigress() bool {
	return s.extra <= min(s.start/2, 100_000)+(s.start-s.session.Budget.Left())/3
}

func (s *search) digress(work func()) {
	before, claims := s.session.Budget.Left(), s.session.Claims
	s.session.Claims = nil
	work()
	if s.extra += before - s.session.Budget.Left(); !s.machine.Incomplete {
		s.session.Claims = claims
	}
}

// earlierVisits returns the latest visits of the path's block that a cycle may have started at: for
// a loop those of this call, and for an entry those of the calls that still wait.
func earlierVisits(p *rules.Path) []*rules.Path {
	var found []*rules.Path
	for t, looked := trailOf(p), 0; ; t = t.caller.trail {
		for v := t.visits; v != nil && len(found) < lookBack && looked < 200; v, looked = v.previous, looked+1 {
			if v.Block == p.Block {
				found = append(found, v.Path)
			}
		}
		if looked++; p.Block.Index != 0 || t.caller == nil || looked >= 200 {
			return found
		}
	}
}

func (s *search) report(p *rules.Path, f rules.Fault) {
	s.faults[f.Kind] = true
	if s.seeks(f.Kind) && s.Safety && s.Failure == nil && s.isWorthTrying(uint64(f.Instr.ID)) {
		s.digress(func() { s.Failure = s.replayError(p) })
	}
}
