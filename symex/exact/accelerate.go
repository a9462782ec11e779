package exact

// A fault may lie behind more rounds of a loop than a search can take one by one:
//
//	for (i = 0; i < 100000; i++);
//	a[i] = 0;
//
// A loop is simple if it takes no input, leaves memory alone, and adds a constant to each variable. After k
// rounds of this one i is i + k, so one path with a variable k stands for any number of them. The values move
// along a line, and a convex guard that holds in the first and the last of those rounds holds in all between.
// Such a path only serves to find counterexamples, which are replayed like all others.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state"
	"halts/state/facts"
	"halts/symex/rules"
)

// maxSkipped is the most rounds that a path may skip. The interpreter must still go through them all.
const maxSkipped = 1 << 22

// skip is some rounds of a loop that a path has taken in one step.
type skip struct {
	head     *llvm.Block
	rounds   lia.Term
	jumps    int // in each round
	previous *skip
}

// maxSkips is how often one path may skip rounds.
const maxSkips = 3

func (s *skip) count() int {
	if s == nil {
		return 0
	}
	return 1 + s.previous.count()
}

// accelerate returns the path after any number of further rounds of a simple loop, or nil.
func (s *search) accelerate(l *lasso) *rules.Path {
	steps, isSimple := l.translation()
	if !isSimple || l.first.Block.Index == 0 || trailOf(l.second).rounds != trailOf(l.first).rounds+1 {
		return nil
	}
	p, flow := l.second.Clone(), s.Flows[l.second.Function]
	now := state.Terms(s.normal(p).Slots())
	if len(now) != len(l.next) {
		return nil // the lasso has dropped or added a cell, so its slots are not the path's
	}
	rounds := p.Knowledge.Fresh(facts.Between(lia.Int(2), lia.Int(maxSkipped)), lia.Num{})
	after := func(rounds lia.Term) []lia.Term {
		values := make([]lia.Term, len(l.slots))
		for v, slot := range l.slots {
			values[v] = now[slot].AddScaled(rounds, steps[v])
		}
		return values
	}
	first, last := after(lia.Term{}), after(rounds.PlusInt(-1))
	for _, c := range l.end.Knowledge.All() {
		if c.Relation == lia.NonZero { // keep to the side that the path is on
			c = lia.GT(c.Term.Scale(lia.Int(int64(l.end.Knowledge.Value(c.Term).Sign()))), lia.Term{})
		}
		if !p.Knowledge.Assume(c.Apply(first)) || !p.Knowledge.Assume(c.Apply(last)) {
			return nil
		}
	}
	live := flow.Live[p.Block.Index]
	for v, value := range after(rounds) {
		if slot := l.slots[v]; slot < len(live) {
			p.Registers.Edit(int(live[slot])).Term = value
		} else if !steps[v].IsZero() {
			p.Variables.Edit(flow.Uses[slot-len(live)]).Term = value
		}
	}
	t := *trailOf(p)
	t.skipped, t.streak = &skip{p.Block, rounds, l.second.Jumps - l.first.Jumps, t.skipped}, 0
	t.visits, p.Extra = nil, &t
	return p
}

// translation returns what the cycle adds to each of the lasso's variables, if it is a simple one.
func (l *lasso) translation() ([]lia.Num, bool) {
	roots := len(l.general.Live) + len(l.general.Tracked)
	if l.next == nil || l.end.Knowledge.Len() != len(l.slots) || !l.second.SharesMemory(l.first.State) {
		return nil, false
	}
	var steps []lia.Num
	for v, slot := range l.slots {
		step := l.next[slot].Term.Sub(lia.Var(v).Term())
		if !step.IsConst() || slot >= roots && !step.Is(0) || l.next[slot].Into == state.Unknown {
			return nil, false
		}
		steps = append(steps, step.Const)
	}
	return steps, slices.ContainsFunc(steps, func(n lia.Num) bool { return !n.IsZero() })
}

// skippedBy returns how many entries to a head, and how many jumps, a path has skipped.
func skippedBy(p *rules.Path, head *llvm.Block, value func(lia.Term) lia.Num) (visits, jumps int) {
	for s := trailOf(p).skipped; s != nil; s = s.previous {
		n, _ := value(s.rounds).Int64()
		jumps += int(n) * s.jumps
		if s.head == head {
			visits += int(n)
		}
	}
	return visits, jumps
}
