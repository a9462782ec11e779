package exact

// A cycle may take dozens of rounds to close, more than Search looks back:
//
//	for (;;) { int next = nondet_int(); assume(next == (x + 1) % 30); x = next; }
//
// Guessed inputs do not get past such assumptions either. So Wander has the solver find the inputs, but fixes
// each variable at each head, and waits for the same numbers to come back. That only drops runs, and the cycle
// is then checked and replayed like any other.

import (
	"halts/lia"
	"halts/state/facts"
	"halts/symex/rules"
)

// maxWander is the most heads that one path passes.
const maxWander = 200

// Wander looks for an endless run of an entry whose state is all in its registers, as in a transition system.
func Wander(g Goal, budget *lia.Budget) Findings {
	s := &search{Goal: g, session: &facts.Session{Budget: budget}, attempts: map[uint64]int{}, start: budget.Left()}
	s.machine = rules.Machine{World: g.World, Mode: rules.Exact, Report: func(*rules.Path, rules.Fault) {}}
	s.enter()
	for len(s.waiting) > 0 && s.Endless == nil && !budget.Exhausted() {
		last := len(s.waiting) - 1
		p := s.waiting[last]
		s.waiting = s.waiting[:last]
		for goesOn := true; goesOn && !budget.Exhausted(); {
			event := s.step(&s.machine, p)
			s.waiting = append(s.waiting, s.machine.Forks...)
			s.machine.Forks = s.machine.Forks[:0]
			goesOn = event == rules.Jumped && !p.Inexact && (s.Flows[p.Function].HeadOf[p.Block.Index] == nil || s.arrive(p))
		}
	}
	return s.Findings
}

// arrive fixes the variables of a path that is at a head, and reports whether it is worth following further.
func (s *search) arrive(p *rules.Path) bool {
	s.machine.Tally(p, p.Block, 1)
	t, hash := *trailOf(p), uint64(p.Block.Index)
	for _, r := range s.Flows[p.Function].Live[p.Block.Index] {
		v := p.Registers.Edit(int(r))
		n := lia.Constant(p.Knowledge.Value(v.Term))
		if !p.Knowledge.Assume(lia.EQ(v.Term, n)) {
			return false
		}
		v.Term, hash = n, n.Const.Hash(hash)
	}
	for earlier := t.recent; earlier != nil; earlier = earlier.previous {
		if earlier.Block == p.Block && earlier.constants == hash && s.isWanted(p) {
			s.Endless = s.lasso(earlier.Path, p)
			return false
		}
	}
	s.attempts[hash]++
	if s.attempts[hash] > 1 {
		return false // the search goes depth first, so all that follows from here has been seen
	}
	t.recent, t.rounds = &visit{p.Clone(), t.recent, hash}, t.rounds+1
	p.Extra = &t
	return t.rounds < maxWander
}
