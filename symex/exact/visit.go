package exact

// Each time that a path comes to a head, the way from an earlier visit of that head is a cycle that might
// repeat for ever. To try one is dear (lasso.go), and a long run has very many. So this file chooses: it looks
// back only a few visits, and only in the first rounds and just after each power of two, and it tries a cycle
// that keeps failing ever more rarely. Such digressions get a fixed share of the budget. These choices can only
// miss an endless run, and never invent one.

import (
	"math/bits"

	"halts/lia"
	"halts/symex/rules"
)

// visit notes that a path is at a head, and tries the cycles that end there.
func (s *search) visit(p *rules.Path) {
	t := *trailOf(p)
	tookInputs := t.head == p.Block && t.inputs != p.Inputs
	t.rounds, t.streak = t.rounds+1, t.streak+1
	if t.head != p.Block {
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
			cycle := lia.Int(int64(p.Jumps - earlier.Jumps)).Hash(p.Route - earlier.Route)
			if s.Endless == nil && trailOf(earlier).skipped == t.skipped && s.isWorthTrying(cycle) {
				s.Endless = s.lasso(earlier, p)
			}
		}
		t.visits = &visit{Path: p.Clone(), previous: t.visits}
		if s.Endless == nil {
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

// digress does work on a cycle or a replay, and counts its cost. No proof rests on that work, so it leaves no
// claims.
func (s *search) digress(work func()) {
	before, claims := s.session.Budget.Left(), s.session.Claims
	s.session.Claims = nil
	work()
	s.extra += before - s.session.Budget.Left()
	if !s.machine.Incomplete {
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
		looked++
		if p.Block.Index != 0 || t.caller == nil || looked >= 200 {
			return found
		}
	}
}
