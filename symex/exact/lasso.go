package exact

// A lasso is a stem, from the entry to a head, and a cycle from there back to the same head. The path has gone
// round once with particular values:
//
//	for (i = 1; i != 0; i += 2);   // the path has gone from i == 1 to i == 3
//
// To learn what the cycle does to any values, it is executed again along the same way, from a state with a
// variable in each slot that may vary. That gives the transition "if i != 0 then i := i + 2", for which package
// recur looks for a recurrent set.
//
// The set shows an endless run only if the transition is exact. So the cycle must not depend on any value that
// is not modelled, must keep the constant slots constant, and must leave memory with the structure that it
// found. The interpreter then replays the stem and the first rounds.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/rank"
	"halts/rank/recur"
	"halts/state"
	"halts/state/facts"
	"halts/symex"
	"halts/symex/rules"
)

// lasso is one cycle of a path, with all that is found out about it.
type lasso struct {
	first, second *rules.Path // the path at the two ends of the cycle
	stemState     *state.State
	general       *state.State // stemState with variables
	slots         []int        // the slot of each of those variables

	end         *rules.Path  // general, after the cycle
	next        []state.Slot // its slots, if it has the structure of general
	relevant    []lia.Var    // the variables that decide whether the cycle is taken again
	stem, cycle *rank.Transition
	stemNames   []lia.Var // the variable of stemState that each of the stem's stands for
	cycleNames  []lia.Var // the variable of end that each of the cycle's stands for
	recurrence  *recur.Recurrence
}

// lassoSteps is the most that one search for a recurrent set may cost.
const lassoSteps = 60_000

// lasso returns an endless run that goes to first, and then repeats the way from there to second.
// Failing that, it may leave a path that skips many rounds.
func (s *search) lasso(first, second *rules.Path) *Counterexample {
	l := &lasso{first: first, second: withTrueProducts(second)}
	s.generalise(l)
	for _, modular := range []bool{false, true} {
		if s.follow(l, modular) && s.relate(l) && s.isWanted(second) {
			l.recurrence = recur.Lasso(l.stem, l.cycle, s.session.Budget.Part(lassoSteps))
			if l.recurrence != nil {
				return s.replayLasso(l)
			}
		}
		if !modular && trailOf(second).skipped.count() < maxSkips {
			if p := s.accelerate(l); p != nil {
				s.postpone(p)
			}
		}
		if !l.end.Wrapped || !s.isWanted(second) {
			break
		}
	}
	return nil
}

// normal returns the normal form of a path's state, without its callers.
func (s *search) normal(p *rules.Path) *state.State {
	t, flow := p.State.Clone(), s.Flows[p.Function]
	t.Restrict(flow.Live[p.Block.Index], flow.Uses)
	t.Scramble(state.Unknown) // no exact path reads it, and a write to a blurred object changes it
	t.Normalise(nil)
	return t
}

// generalise makes the state from which the cycle is executed again. A slot stays constant only if it is the
// same constant at both ends.
func (s *search) generalise(l *lasso) {
	before, after := s.normal(l.first), s.normal(l.second)
	state.Blur(before, after)
	aligned := state.Align(before, after, false)
	slots, later := aligned.Old.Slots(), aligned.New.Slots()
	l.stemState, l.general = aligned.Old, aligned.Old.Clone()
	k, terms := facts.New(s.session), state.Terms(slots)
	for i, slot := range slots {
		if slot.Term.IsConst() && slot.Term.Equal(later[i].Term) {
			continue
		}
		l.slots = append(l.slots, i)
		if l.stemState.Knowledge.IsArbitrary(slot.Term) {
			terms[i] = k.Arbitrary(s.slotRange(slot))
		} else {
			terms[i] = k.Fresh(s.slotRange(slot), l.second.Knowledge.Value(slot.Term))
		}
	}
	s.session.Budget.Spend(20 + 2*len(slots))
	l.general.SetSlots(terms)
	l.general.Knowledge = k
}

func (s *search) slotRange(slot state.Slot) facts.Interval {
	if slot.Type.Kind != llvm.Integer || slot.Into != state.None {
		return facts.Interval{}
	}
	return s.ValueRange(slot.Type)
}

// follow executes the cycle from the general state, along the way that the path has gone, and
// reports whether it got round exactly.
func (s *search) follow(l *lasso, modular bool) bool {
	wishes := map[llvm.Origin][]lia.Num{}
	for in := l.second.Inputs; in != l.first.Inputs; in = in.Previous {
		wishes[in.Origin] = append(wishes[in.Origin], l.second.Knowledge.Value(in.Value))
	}
	m := s.machine.Follower(modular, func(origin llvm.Origin) (wish lia.Num) {
		if last := len(wishes[origin]) - 1; last >= 0 {
			wish, wishes[origin] = wishes[origin][last], wishes[origin][:last]
		}
		return wish
	})
	p := l.first.Clone()
	p.State = l.general.Clone()
	p.Inputs = nil
	p.Wrapped = false
	p.Extra = &trail{}
	for l.end = p; p.Jumps < l.second.Jumps; {
		if s.step(m, p) == rules.Stopped || p.Inexact || s.session.Budget.Exhausted() {
			return false
		}
	}
	return p.Block == l.first.Block && (p.Block.Index == 0 || trailOf(p).caller == nil)
}

// relate makes the transitions of the stem and the cycle. It fails unless the cycle leaves memory
// with the structure that it found.
func (s *search) relate(l *lasso) bool {
	before, after := l.general.Clone(), s.normal(l.end)
	state.Blur(before, after)
	if before.Shape() != l.general.Shape() {
		return false
	}
	aligned := state.Align(before, after, false)
	if aligned.Changed {
		return false
	}
	k, slots, next := &aligned.New.Knowledge, l.general.Slots(), aligned.New.Slots()
	for i, slot := range slots {
		if slot.Term.IsConst() && (k.IsArbitrary(next[i].Term) || !k.Assume(lia.EQ(slot.Term, next[i].Term))) {
			return false
		}
	}
	l.end.Knowledge, l.next = k.Clone(), next
	products := l.findRelevant(k, next)
	var sources, initial, update []lia.Term
	start := l.stemState.Slots()
	for _, v := range l.relevant {
		i := l.slots[v]
		if k.IsArbitrary(next[i].Term) || k.IsArbitrary(v.Term()) {
			return false
		}
		sources = append(sources, v.Term())
		initial = append(initial, start[i].Term)
		update = append(update, next[i].Term)
	}
	l.stem, l.stemNames = symex.Transition(&l.stemState.Knowledge, nil, initial)
	l.cycle, l.cycleNames = symex.Transition(k, append(sources, products...), update)
	return true
}

// findRelevant finds the variables that the cycle has put a condition on, and all that their next values depend
// on. It returns the cycle's products, which the model need not get right.
func (l *lasso) findRelevant(k *facts.Knowledge, next []state.Slot) (products []lia.Term) {
	l.relevant = nil
	var terms []lia.Term
	for _, t := range l.general.Knowledge.Variables() {
		v, _ := t.AsVar()
		if !k.HasOnlyBounds(v) || !l.general.Knowledge.Range(t).Within(k.Range(t)) {
			terms = append(terms, t)
		}
	}
	for v := len(l.slots); v < k.Len(); v++ {
		if d := k.Definition(lia.Var(v)); d != nil && d.IsProduct {
			terms, products = append(terms, d.Var.Term()), append(products, d.Var.Term())
		}
	}
	for known := -1; known < len(l.relevant); {
		known = len(l.relevant)
		connected, _ := k.Connected(terms...)
		isOfCycle := func(v lia.Var) bool { return int(v) >= len(l.slots) }
		l.relevant = slices.DeleteFunc(slices.Sorted(slices.Values(connected)), isOfCycle)
		for _, v := range l.relevant {
			terms = append(terms, next[l.slots[v]].Term)
		}
	}
	return products
}
