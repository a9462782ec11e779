package state

// A merge finds one state that covers two aligned ones. They differ only in the terms of their slots, so
// package hull does the work, and this file carries the slots there and back. At the head of
//
//	for (i = 0; i < n; i++) ...   // where n >= 0
//
// the states with i == 0 and i == 1 merge into one with i = v0, n = v1 and 0 <= v0 <= v1.
//
// Each merge, and each answer yes of Covers, comes with an instance: a term of the specific state for each
// variable of the general one. The general state covers the specific one if, with those terms put in, its slots
// are the specific ones and its facts follow. CheckGeneralisation confirms that for every edge of a graph, so a
// mistake here cannot make a proof wrong.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state/facts"
	"halts/state/hull"
)

// General is a state that other states can be generalised to. Its variables are numbered from 0,
// and the values of its slots determine them. It never changes.
type General struct {
	*State
	Facts []lia.Constraint
	slots []lia.Term
}

// Instance is the paper's instantiation μ: for each variable of a general state, a term over the
// variables of a more specific one.
type Instance []lia.Term

// side returns a normal state as package hull sees it.
func (s *State) side(guards []lia.Constraint) hull.Side {
	side := hull.Side{Knowledge: &s.Knowledge, Guards: guards, Written: Terms(s.Slots())}
	rewrite := s.Knowledge.Solved(side.Written)
	side.Slots = make([]lia.Term, len(side.Written))
	for i, t := range side.Written {
		side.Slots[i] = rewrite(t)
	}
	return side
}

// general returns a state with the structure of like, and the terms and facts of the cover.
func general(like *State, cover hull.Cover) *General {
	s := like.Clone()
	s.Lost = false // the state that was merged reports that
	s.SetSlots(cover.Slots)
	s.Knowledge = cover.Knowledge
	return &General{s, s.Knowledge.All(), cover.Slots}
}

// Generalise returns the general form of a normal state, which keeps all that it can.
func (s *State) Generalise() (*General, Instance) {
	cover := hull.Generalise(s.side(nil))
	return general(s, cover), cover.Instances[0]
}

// Covers reports whether g, which was aligned as the old state, is a generalisation of the new one.
func (g *General) Covers(a *Alignment) (Instance, bool) {
	if a.Changed {
		return nil, false
	}
	slots := a.New.side(nil).Slots
	instance, matches := hull.Match(g.slots, slots)
	if !matches {
		return nil, false
	}
	conditions := make([]lia.Constraint, 0, len(g.Facts))
	for i, t := range g.slots {
		t = t.Apply(instance)
		if !t.Equal(slots[i]) {
			conditions = append(conditions, lia.EQ(t, slots[i]))
		}
	}
	for _, c := range g.Facts {
		conditions = append(conditions, c.Apply(instance))
	}
	// The model refutes most failures for nothing, so it sees all conditions before the solver sees one.
	k := &a.New.Knowledge
	k.Budget.Spend(len(slots)/4 + len(conditions))
	covers := !slices.ContainsFunc(conditions, func(c lia.Constraint) bool { return !k.Holds(c) }) &&
		!slices.ContainsFunc(conditions, func(c lia.Constraint) bool { return !k.Entails(c) })
	return instance, covers
}

// maxRelated is the most offsets into one object whose differences a merge looks at.
const maxRelated = 6

// Merge returns a state that covers both aligned states, and the instances that show it.
// The guards are the branch conditions that led to the new one.
func (a *Alignment) Merge(guards []lia.Constraint, options hull.Options) (merged *General, old, next Instance) {
	slots := a.Old.Slots()
	a.suggestBounds(slots, &options)
	a.Old.Knowledge.Budget.Spend(4 * len(slots))
	cover := hull.Join(a.Old.side(nil), a.New.side(guards), options)
	return general(a.Old, cover), cover.Instances[0], cover.Instances[1]
}

// suggestBounds tells the join which bounds are worth trying: the range of each slot's type, and the
// differences between the offsets into one object and its size.
func (a *Alignment) suggestBounds(slots []Slot, options *hull.Options) {
	options.Types = make([]facts.Interval, len(slots))
	offsets := map[Base][]int{}
	for i, slot := range slots {
		if slot.Type.Kind == llvm.Integer && a.Old.World.Ints != llvm.IntsMath {
			options.Types[i] = TypeRange(slot.Type)
		}
		if slot.Into < 0 && slot.Into.IsObject() {
			options.Types[i] = facts.Between(lia.Num{}, a.Old.Object(slot.Into).Size.Const)
		}
		if slot.Into != None && len(offsets[slot.Into]) < maxRelated {
			for _, j := range offsets[slot.Into] {
				options.Pairs = append(options.Pairs, [2]int{i, j})
			}
			offsets[slot.Into] = append(offsets[slot.Into], i)
		}
	}
}
