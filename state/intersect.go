package state

// Intersection continues a caller after its call, with one return state of the callee. For
//
//	void bump(int *p) { ++*p; }
//	x = 5; y = 9; bump(&x);
//
// the return state says that the pinned object holds 1 more than it did at the entry. The instance of the call
// says that it held 5 there. So x is 6 afterwards, and y, which lies outside the footprint (call.go), is still
// 9.
//
// A real run of the call is represented by the caller's state before it, and by some return state after it.
// Both are therefore true of the run, and so is their conjunction, once the variables of the return state are
// renamed apart and its identities are equated with what was passed. The only statements that may have become
// false are those of the caller about memory that the callee has changed or freed, and those are dropped. If
// the conjunction is contradictory, no run of this call ends in this return state.

import (
	"slices"

	"halts/lia"
	"halts/state/facts"
)

// Intersect returns the caller's state after the call has ended in the return state, with the
// result as its operand; or nil if the call cannot end there.
//
// The call abstraction was aligned to become passed, and generalised to an entry state by instance.
// What the callee could not reach stays as it was. So do the cells of objects that it has not
// modified. All else comes from the return state.
func (c *Call) Intersect(passed *State, instance Instance, result *General) *State {
	x := intersection{State: c.caller.Clone(), result: result, bases: make([]Base, result.objects.Len()+1)}
	x.Knowledge = passed.Knowledge.Clone()
	if !x.identify(instance) {
		return nil
	}
	lost := x.placeObjects(c, passed)
	if result.Clobbered {
		x.Clobber(func(b Base) bool { return c.footprint[b] })
	}
	for _, b := range result.Bases() {
		if b > 0 {
			x.takeObject(x.bases[b], result.Object(b))
		} else if _, changed := c.caller.findStatic(b); c.footprint[b] || !changed {
			x.takeObject(b, result.Object(b))
		}
	}
	for _, v := range result.Tracked {
		x.Variables.Set(v, x.value(result.Variables.Get(v)))
	}
	for _, v := range result.Operands {
		x.Operands = append(x.Operands, x.value(v))
	}
	x.loseTrack(lost)
	for _, b := range x.escaped {
		x.Escape(b)
	}
	return x.State
}

// intersection is the caller's state while it is being combined with a return state.
type intersection struct {
	*State
	result  *General
	renamed []lia.Term // the paper's δ, composed with the variable identities
	bases   []Base     // where each object of the return state goes
	escaped []Base     // the caller's objects that the callee has let escape
}

// identify renames the variables of the return state, and adds its facts. It reports whether those may hold.
// Where an identity can be solved for its newest variable, that variable needs no new one in the caller.
func (x *intersection) identify(instance Instance) bool {
	x.renamed = make([]lia.Term, x.result.Knowledge.Len())
	known := 0
	fresh := func(upTo int) {
		for ; known < upTo; known++ {
			v := lia.Var(known).Term()
			x.renamed[known] = x.Knowledge.Fresh(facts.Interval{}, x.result.Knowledge.Value(v))
		}
	}
	for i, t := range x.result.Identities {
		if n := len(t.Monomials); n > 0 && int(t.Monomials[n-1].Var) == known {
			if value, divisible := instance[i].Sub(t.Apply(x.renamed)).Divide(t.Monomials[n-1].Coef); divisible {
				x.renamed[known] = value
				known++
				continue
			}
			fresh(known + 1)
		}
		if !x.Knowledge.Assume(lia.EQ(t.Apply(x.renamed), instance[i])) {
			return false
		}
	}
	fresh(len(x.renamed))
	x.Knowledge.Budget.Spend(len(x.renamed) + 2*len(x.result.Facts))
	return !slices.ContainsFunc(x.result.Facts, func(c lia.Constraint) bool { return !x.Knowledge.Assume(c.Apply(x.renamed)) })
}

// placeObjects finds a base for each object of the return state: that of the caller's object, if
// it is one that the caller holds. It returns the caller's objects that the callee lost track of.
func (x *intersection) placeObjects(c *Call, passed *State) (lost map[Base]bool) {
	lost = map[Base]bool{}
	for b := Base(1); int(b) <= x.objects.Len(); b++ {
		if c.footprint[b] {
			lost[b] = true
		}
	}
	for i, held := range passed.heldObjects() {
		own, now := passed.Object(held).inCaller, x.result.Pinned[i]
		if now > 0 {
			x.bases[now] = own
		} else if now == Dangling {
			x.Kill(own)
		}
		if now != Unknown {
			delete(lost, own)
		}
	}
	for b := range x.bases[1:] {
		if x.bases[b+1] == None {
			x.bases[b+1] = x.Allocate(Object{Dead: true})
		}
	}
	return lost
}

// value returns a value of the return state in the caller's variables and bases.
func (x *intersection) value(v Value) Value {
	v.Term = v.Term.Apply(x.renamed)
	if v.Base > 0 {
		v.Base = x.bases[v.Base]
	}
	return v
}

func (x *intersection) cell(c Cell) Cell {
	c.Offset, c.Value = c.Offset.Apply(x.renamed), x.value(c.Value)
	return c
}

// takeObject makes b what the callee has left of it.
func (x *intersection) takeObject(b Base, left *Object) {
	own := x.Object(b)
	if left.Escaped && !own.Escaped {
		x.escaped = append(x.escaped, b)
	}
	if !left.Modified && !own.Dead {
		x.addKnowledge(b, left)
		return
	}
	o := *left
	o.Cells, o.Loose, o.owner = nil, nil, x.mark()
	o.Escaped, o.Modified = own.Escaped, true
	o.Length = left.Length.Apply(x.renamed)
	o.Stretch = left.Stretch.mapTerms(func(t lia.Term) lia.Term { return t.Apply(x.renamed) })
	if t := left.Table; left.Rest == Buckets {
		o.setTable(Table{t.From.Apply(x.renamed), t.To.Apply(x.renamed), t.Owns})
	}
	o.Size = own.Size
	if own.Dead {
		o.Size = left.Size.Apply(x.renamed)
	} else {
		o.Name = own.Name
	}
	for c := range left.AllCells {
		o.Insert(x.cell(*c))
	}
	x.put(b, &o)
}

// addKnowledge adds what the callee has learnt of an object that it has not modified. Pointers to
// stack and heap objects are the callee's, since only it knows where those objects now are.
func (x *intersection) addKnowledge(b Base, left *Object) {
	pointsAtObject := func(c Cell) bool { return c.Value.Base > 0 }
	if x.Object(b).Rest == Buckets && left.Rest != Buckets {
		x.ForgetRest(b)
	}
	if o := x.Object(b); slices.ContainsFunc(o.Cells, pointsAtObject) || slices.ContainsFunc(o.Loose, pointsAtObject) {
		o = x.Edit(b)
		o.Loose = slices.DeleteFunc(o.Loose, pointsAtObject)
		o.Cells = slices.DeleteFunc(o.Cells, pointsAtObject)
		if left.Rest == Arbitrary {
			x.ForgetRest(b)
		}
	}
	for c := range left.AllCells {
		cell := x.cell(*c)
		if x.isNews(x.Object(b), cell) {
			x.Edit(b).Insert(cell)
		}
	}
}

// isNews reports whether a cell is about bytes for which o has none yet.
func (x *intersection) isNews(o *Object, cell Cell) bool {
	if start, fixed := FixedOffset(cell.Offset); fixed {
		if from, to := o.Overlapping(start, start+cell.Type.Size()); from < to {
			return false
		}
	}
	isThere := func(c Cell) bool { return x.Knowledge.Entails(lia.EQ(c.Offset, cell.Offset)) }
	return cell.Value.Base > 0 || !slices.ContainsFunc(o.Loose, isThere)
}

// loseTrack turns the pointers to objects of which nothing is known any more into pointers of
// unknown origin. The callee has let those objects escape, or else nothing points at them.
func (x *intersection) loseTrack(lost map[Base]bool) {
	if len(lost) == 0 {
		return
	}
	for b := Base(1); int(b) <= x.objects.Len(); b++ {
		if lost[b] {
			x.put(b, unreachable)
		}
	}
	change := func(v Value) Value {
		if lost[v.Base] {
			return x.Address(Value{Base: Dangling})
		}
		return v
	}
	x.mapRoots(change)
	for _, b := range x.Bases() {
		x.mapCells(b, change)
	}
}
