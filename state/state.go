package state

import (
	"cmp"
	"slices"

	"halts/internal/cow"
	"halts/lia"
	"halts/llvm"
	"halts/state/facts"
)

// State is an abstract state: a set of concrete ones. Copy it with Clone.
type State struct {
	World *World
	Frame
	Variables cow.Vector[Value] // the globals that package shrink has made variables
	Knowledge facts.Knowledge

	// Identities has a term for each variable of the function's entry state. Through them a return
	// state relates its results to the arguments.
	Identities []lia.Term
	// Pinned says where each object that the caller holds is now: Dangling if its life has ended, and
	// Unknown if the state has lost track of it.
	Pinned []Base
	// Operands are values that are in no register: the arguments of a call, or a function's result.
	Operands []Value
	// Clobbered says that anything that has escaped may have been written since the function's entry.
	Clobbered bool
	// Lost says that a live heap block has been dropped from the state. It is kept only if leaks count.
	Lost bool

	// Live and Tracked are the registers and variables that matter in the normal form.
	Live    []llvm.Reg
	Tracked []int

	objects cow.Vector[*Object] // by base - 1
	statics []static            // in order. A global or function that is missing is in its initial state
	shared  bool                // another state has the same statics slice
	self    *owner              // what the objects that no other state has are marked with
}

// static is a global or a function that is no longer as World has it.
type static struct {
	base   Base
	object *Object
}

// Frame is one call in progress.
type Frame struct {
	Function  *llvm.Function
	Registers cow.Vector[Value]
	Locals    []Base // the stack objects that end with it; never changed in place
}

// New returns a state with no frame, in which all globals have their initial contents.
func New(w *World, session *facts.Session) *State {
	return &State{World: w, Knowledge: facts.New(session)}
}

// Clone returns a copy. The two states share their objects until one of them calls Edit, so a pointer that Edit
// has returned earlier must not be written through any more.
func (s *State) Clone() *State {
	s.shared, s.self = true, nil
	t := *s
	t.Registers = s.Registers.Clone()
	t.Variables = s.Variables.Clone()
	t.objects = s.objects.Clone()
	t.Knowledge = s.Knowledge.Clone()
	s.Knowledge.Budget.Spend(4 + (s.objects.Len()+s.Knowledge.Len())/128)
	return &t
}

func (s *State) findStatic(b Base) (int, bool) {
	return slices.BinarySearchFunc(s.statics, b, func(e static, b Base) int { return cmp.Compare(b, e.base) })
}

// Object returns, for reading, the object that b is. The object of Unknown is the foreign memory.
func (s *State) Object(b Base) *Object {
	if b > 0 {
		return s.objects.Get(int(b) - 1)
	}
	if i, present := s.findStatic(b); present {
		return s.statics[i].object
	}
	if b == Unknown {
		return s.World.foreign
	}
	return s.World.statics[firstStatic-b]
}

// Edit returns the object that b is, for writing until the next Clone.
func (s *State) Edit(b Base) *Object {
	o := s.Object(b)
	if o.owner != nil && o.owner == s.self {
		return o
	}
	s.Knowledge.Budget.Spend(1 + (len(o.Cells)+len(o.Loose))/4)
	own := *o
	own.Cells, own.Loose = slices.Clone(o.Cells), slices.Clone(o.Loose)
	own.owner = s.mark()
	s.put(b, &own)
	return &own
}

// mark returns the owner of the objects that s may change in place.
func (s *State) mark() *owner {
	if s.self == nil {
		s.self = new(owner)
	}
	return s.self
}

// put makes b the object o.
func (s *State) put(b Base, o *Object) {
	if b > 0 {
		s.objects.Set(int(b)-1, o)
		return
	}
	if s.shared {
		s.statics, s.shared = slices.Clone(s.statics), false
	}
	if i, present := s.findStatic(b); present {
		s.statics[i].object = o
	} else {
		s.statics = slices.Insert(s.statics, i, static{b, o})
	}
}

// Allocate adds an object, whose cells no other object may share, and returns its base.
func (s *State) Allocate(o Object) Base {
	o.owner = s.mark()
	return Base(s.objects.Append(&o) + 1)
}

// Kill ends the life of an object.
func (s *State) Kill(b Base) {
	o := *s.Object(b)
	o.owner = s.mark()
	o.Dead, o.Modified = true, true
	o.Cells, o.Loose, o.Stretch = nil, nil, nil
	if o.Rest == Buckets {
		o.Rest = Arbitrary
	}
	s.put(b, &o)
}

// AddLocal makes b a stack object of the frame.
func (s *State) AddLocal(b Base) {
	locals := make([]Base, 0, len(s.Locals)+1)
	for _, local := range s.Locals {
		if o := s.Object(local); !o.Dead || o.Revivable {
			locals = append(locals, local)
		}
	}
	s.Knowledge.Budget.Spend(len(locals) / 8)
	s.Locals = append(locals, b)
}

// EndFrame ends the life of the frame's stack objects.
func (s *State) EndFrame() {
	for _, b := range s.Locals {
		s.Kill(b)
		s.Edit(b).Revivable = false
	}
	s.Locals = nil
}

// Bases returns the globals and functions that are not in their initial state, and then all stack
// and heap objects.
func (s *State) Bases() []Base {
	bases := make([]Base, 0, len(s.statics)+s.objects.Len())
	for _, e := range s.statics {
		bases = append(bases, e.base)
	}
	for i := range s.objects.Len() {
		bases = append(bases, Base(i+1))
	}
	return bases
}

// SharesMemory reports whether s has come from an earlier state without any change to memory.
func (s *State) SharesMemory(earlier *State) bool {
	bases := s.Bases()
	isChanged := func(b Base) bool { return s.Object(b) != earlier.Object(b) }
	return slices.Equal(bases, earlier.Bases()) && !slices.ContainsFunc(bases, isChanged)
}

// roots returns the values from which all that matters is reached: the live registers, the tracked variables,
// the operands and the pinned objects, in that order.
func (s *State) roots() []Value {
	values := make([]Value, 0, len(s.Live)+len(s.Tracked)+len(s.Operands)+len(s.Pinned))
	for _, r := range s.Live {
		values = append(values, s.Registers.Get(int(r)))
	}
	for _, v := range s.Tracked {
		values = append(values, s.Variables.Get(v))
	}
	values = append(values, s.Operands...)
	for _, b := range s.Pinned {
		values = append(values, Value{Base: b})
	}
	return values
}

// setRoots is the inverse of roots. It drops all other registers and variables.
func (s *State) setRoots(values []Value) {
	s.Registers, s.Variables = cow.Vector[Value]{}, cow.Vector[Value]{}
	for i, r := range s.Live {
		s.Registers.Set(int(r), values[i])
	}
	values = values[len(s.Live):]
	for i, v := range s.Tracked {
		s.Variables.Set(v, values[i])
	}
	values = values[len(s.Tracked):]
	s.Operands, values = slices.Clone(values[:len(s.Operands)]), values[len(s.Operands):]
	s.Pinned = make([]Base, len(values))
	for i, v := range values {
		s.Pinned[i] = v.Base
	}
}
