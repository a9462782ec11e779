package state

// Call abstraction lets one graph of a function serve many calls. The callee starts from a state that has only
// its own frame and its footprint, which is the memory that it can reach from its arguments and from the
// globals that it names:
//
//	int *a = malloc(4), *b = malloc(4);
//	f(a);   // the abstraction has the block of a, and knows nothing of b
//	*a = *b;
//
// The block of a is held, since the caller will use it again. The callee keeps it among its roots
// (State.Pinned) even when its own pointers to it are gone, so each return state says what has become of it.
//
// Leaving the other memory out is sound because the callee can touch it only through a pointer of unknown
// origin. Such a write sets State.Clobbered, and Intersect then forgets the contents of all that has escaped in
// the caller.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// Call is a call state: the caller as it waits, and what the callee can reach of it.
type Call struct {
	// Abstraction is the call abstraction: a normal state with only the callee's frame, and without
	// the memory that the callee cannot reach.
	Abstraction *State

	caller    *State
	footprint map[Base]bool // the caller's objects that the callee can reach
}

// Call returns the call state for calling f from s, which it takes over. Restrict must have said
// what matters after the call.
func (s *State) Call(f *llvm.Function, arguments []Value, folding *Folding) *Call {
	flow := s.World.Flows[f]
	s.Operands = arguments
	if s.objects.Len() > 0 {
		s.Normalise(folding)
	}
	arguments, s.Operands = s.Operands, nil
	t := &State{World: s.World, Frame: Frame{Function: f}, Knowledge: s.Knowledge.Clone()}
	t.Restrict(flow.Live[0], flow.Uses)
	for _, r := range t.Live {
		t.Registers.Set(int(r), arguments[r])
	}
	for _, v := range t.Tracked {
		t.Variables.Set(v, s.Variables.Get(v))
	}
	c := &Call{Abstraction: t, caller: s, footprint: map[Base]bool{}}
	c.findFootprint(flow.Named(), flow.CallsUnseen)
	c.checkLeaks()
	c.passFootprint()
	t.Normalise(nil)
	return c
}

// findFootprint finds all that the callee can reach. If it calls code without a body, that includes the
// functions that have been handed out.
func (c *Call) findFootprint(globals []int, callsUnseen bool) {
	s := c.caller
	var reach func(b Base)
	reach = func(b Base) {
		if !b.IsObject() && b != Unknown || c.footprint[b] {
			return
		}
		c.footprint[b] = true
		o := s.Object(b)
		for cell := range o.AllCells {
			reach(cell.Value.Base)
		}
		for _, mentioned := range o.mentions {
			reach(mentioned)
		}
	}
	reach(Unknown)
	for _, v := range c.Abstraction.roots() {
		reach(v.Base)
	}
	for _, i := range globals {
		reach(staticBase(i))
	}
	for _, e := range s.statics {
		if callsUnseen && e.object.Kind == Function {
			reach(e.base)
		}
	}
	for _, b := range s.Bases() {
		if !c.footprint[b] { // only first nodes can be held
			s.Forget(b, func(cell *Cell) bool { return cell.Value.Last && c.footprint[cell.Value.Base] })
		}
	}
}

// passFootprint gives the abstraction the objects of the footprint, under the caller's numbers.
func (c *Call) passFootprint() {
	s, t := c.caller, c.Abstraction
	held := c.held()
	s.self = nil
	for _, b := range s.Bases() {
		switch {
		case c.footprint[b]:
			t.put(b, s.Object(b))
			if b > 0 || t.Object(b).Modified {
				o := t.Edit(b)
				o.Modified, o.Held, o.inCaller = false, held[b], b
			}
		case b > 0:
			t.put(b, unreachable)
		}
	}
}

// unreachable keeps the place of an object that has been folded, or that the callee cannot reach, until
// Normalise drops it.
var unreachable = &Object{Dead: true}

// held returns the stack and heap objects that the caller will know by name after the call.
func (c *Call) held() map[Base]bool {
	s, held := c.caller, map[Base]bool{}
	if s.objects.Len() == 0 {
		return nil
	}
	for _, v := range s.roots() {
		held[v.Base] = v.Base > 0
	}
	for _, b := range s.Bases() {
		if o := s.Object(b); !c.footprint[b] {
			for cell := range o.AllCells {
				held[cell.Value.Base] = cell.Value.Base > 0
			}
		} else if o.Kind == Stack {
			held[b] = true
		}
	}
	return held
}

// Enter returns the state in which the function starts from the entry state g. With identities, it
// will keep track of the variables of g, so that its return states relate results to arguments.
func (g *General) Enter(identities bool) *State {
	s := g.Clone()
	if identities {
		s.Identities = s.Knowledge.Variables()
	}
	s.Pinned = g.heldObjects()
	for _, b := range s.Pinned {
		s.Edit(b).Held = false
	}
	return s
}

// heldObjects returns the held objects in the order of their bases, which is the order of State.Pinned.
func (s *State) heldObjects() []Base {
	return slices.DeleteFunc(s.Bases(), func(b Base) bool { return !s.Object(b).Held })
}

// Return makes s a return state with the result, if there is one.
func (s *State) Return(result []Value) {
	s.EndFrame()
	s.Operands = result
	s.Restrict(nil, s.World.Flows[s.Function].Writes)
}

// ForgetScans drops the bytes that a library function has only read on its way, except for terminators. A caller
// has no use for them, and each would cost every later read a case.
func (s *State) ForgetScans() {
	isScanned := func(c *Cell) bool {
		return !c.Offset.IsConst() && c.Type.Size() == 1 && !s.Knowledge.Entails(lia.EQ(c.Value.Term, lia.Term{}))
	}
	for _, b := range s.Bases() {
		if o := s.Object(b); !o.Modified && !o.Linked {
			s.Forget(b, isScanned)
		}
	}
}
