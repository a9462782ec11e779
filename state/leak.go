package state

// No run loses a heap block if no state does. A state has an object or a segment for each live block,
// until the normal form drops those that its roots do not reach; that sets State.Lost.
//
//	for (p = list; p; p = p->next) { ... }   // with list dead, the nodes behind p are dropped
//
// Each cell and each link of a segment is a real pointer, so what the roots reach in a state they reach in
// the run. The roots are live variables, which are fewer than those that exist, and what a waiting caller
// holds. A lost block stays lost, so it is enough to look at the heads of loops, at calls and at the end.

import (
	"slices"

	"halts/llvm"
)

func (o *Object) isBlock() bool { return o.Kind == Heap && !o.Dead }

// HasBlock reports whether any heap block is live.
func (s *State) HasBlock() bool {
	return slices.ContainsFunc(s.Bases(), func(b Base) bool { return s.Object(b).isBlock() })
}

// Strands reports whether there is a live heap block that neither the globals nor the holders lead to.
func (s *State) Strands(holders []Base) bool {
	reached, bases := map[Base]bool{}, s.Bases()
	work := slices.Concat(holders, bases[:len(s.statics)])
	for i := 0; i < len(work); i++ {
		if b := work[i]; !reached[b] && (b.IsObject() || b == Unknown) {
			reached[b] = true
			for c := range s.Object(b).AllCells {
				work = append(work, c.Value.Base)
			}
		}
	}
	s.Knowledge.Budget.Spend(len(work) / 4)
	return slices.ContainsFunc(bases, func(b Base) bool { return !reached[b] && s.Object(b).isBlock() })
}

// checkLeaks reports a block as lost if only an argument points at it, and the callee never reads that
// argument.
func (c *Call) checkLeaks() {
	s := c.caller
	if s.World.Leaks == llvm.IgnoreLeaks {
		return
	}
	var holders []Base
	for _, v := range slices.Concat(s.roots(), c.Abstraction.roots()) {
		holders = append(holders, v.Base)
	}
	c.Abstraction.Lost, s.Lost = s.Lost || s.Strands(holders), false
}
