package outline

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// A slice starts from the conditions of the kept branches, and takes in all that they are computed from. For
//
//	for (i = 0; i < n; i += step) sum += a[i];
//
// that is i, n and step, and neither sum nor a. The slice is closed under dependence, so nothing outside it
// can change a kept branch, and the outline may leave all that out.

// slice is the plain values that a selection depends on.
type slice struct {
	*Focus
	selection
	view    *view
	has     map[*value]bool
	values  []*value
	assumed map[*block][]*value
	closed  int             // how many of the values have what they depend on
	blurred map[*value]bool // the steps of a pointer whose sign is all that matters; each is any value of its type
	counted map[*value]bool // those that have been searched for results
	trusts  bool            // it has a promise
}

// The largest slice that is worth an outline, and its most branches.
const (
	maxValues = 500
	maxTests  = 100
)

// slice returns what a selection depends on, or nil if that is too much.
func (f *Focus) slice(chosen selection, v *view) *slice {
	if len(chosen.tests) > maxTests {
		return nil
	}
	s := &slice{
		Focus:     f,
		selection: chosen,
		view:      v,
		has:       map[*value]bool{},
		blurred:   map[*value]bool{},
		counted:   map[*value]bool{},
		assumed:   map[*block][]*value{},
	}
	for _, b := range chosen.tests {
		s.need(b.test)
	}
	for _, claim := range chosen.claims {
		s.need(claim.fact)
	}
	for _, g := range chosen.gauges {
		s.need(g.count)
	}
	for _, seed := range chosen.seeds {
		s.need(seed)
	}
	for _, a := range chosen.accesses {
		s.assume(a.block, s.validity(a)...)
	}
	if !s.close() {
		return nil
	}
	return s
}

// need adds the plain value of a raw one to the slice, and returns it.
func (s *slice) need(raw *value) *value {
	x := s.view.of(raw)
	if !s.has[x] {
		s.has[x] = true
		s.values = append(s.values, x)
	}
	return x
}

// assume lets the outline take some facts for granted in b.
func (s *slice) assume(b *block, facts ...*value) {
	for _, fact := range facts {
		s.assumed[b] = append(s.assumed[b], s.need(fact))
	}
}

// close adds all that the values depend on, and reports whether they stay few enough.
func (s *slice) close() bool {
	for ; s.closed < len(s.values) && len(s.values) <= maxValues; s.closed++ {
		x := s.values[s.closed]
		if s.Keep == NoExit && x.kind == pure && x.op == llvm.Offset {
			s.blur(x.args[1])
		}
		for _, arg := range s.dependencies(x) {
			s.need(arg)
		}
		if s.Promises {
			s.addPromises(x)
		}
	}
	return len(s.values) <= maxValues
}

// blur forgets how the step of a pointer is computed, if its type says that it is not negative and
// nothing else needs it.
func (s *slice) blur(step *value) {
	if step.kind > symbol && !s.mayBeNegative(step.t) && !s.has[step] {
		s.blurred[step] = step.block != nil
	}
}

// dependencies returns the values that the outline computes x from, or that its facts mention.
func (s *slice) dependencies(x *value) []*value {
	switch {
	case s.blurred[x]:
		return nil
	case x.kind == pure:
		return x.args
	case x.kind == join && s.scope[x.block] && s.isFlattened(x.block):
		return s.entering(x)
	case x.kind == join && s.scope[x.block]:
		return x.operands()
	}
	return x.facts
}

func (s *slice) factsOf(x *value) []*value {
	if s.blurred[x] {
		return nil
	}
	return x.facts
}

// relation returns the test of whether a plain value depends on one that is in the slice now.
func (s *slice) relation() func(*value) bool {
	known := map[*value]bool{}
	var related func(x *value) bool
	related = func(x *value) bool {
		if is, asked := known[x]; asked {
			return is
		}
		known[x] = s.has[x] && x.block != nil
		if !known[x] && x.kind != leaf && len(known) < 8*maxValues {
			known[x] = slices.ContainsFunc(s.dependencies(x), func(arg *value) bool { return related(s.view.of(arg)) })
		}
		return known[x]
	}
	return related
}

// addAssumptions keeps the program's own assumptions, such as those of the library models, where
// they speak of the slice.
func (s *slice) addAssumptions() {
	related := s.relation()
	for _, b := range s.scope.inOrder() {
		for _, fact := range b.assumed {
			if related(s.view.of(fact)) {
				s.assume(b, fact)
			}
		}
	}
}

var one = lia.Int(1)

// validity returns what holds of a valid access: it lies between null and the end of memory, and in
// its object if we know that.
func (s *slice) validity(a access) []*value {
	pointer := s.Target.Pointer()
	end := apply(llvm.Offset, pointer, a.address, a.size)
	end.number = one
	facts := []*value{less(small(pointer, 0), a.address), lessEqual(end, number(pointer, pointer.Max()))}
	if origins := s.view.origins(s.view.of(a.address)); len(origins) == 1 && s.sizeOf(origins[0]) > 0 {
		facts = []*value{lessEqual(origins[0], a.address), lessEqual(end, moved(origins[0], s.sizeOf(origins[0])))}
	}
	for i, fact := range facts { // a copy of no bytes touches nothing
		facts[i] = choice(less(small(a.size.t, 0), a.size), fact, small(llvm.Bool, 1))
	}
	return facts
}

// sizeOf returns the size of a global or a variable on the stack, or 0. Blocks on the heap and the
// frames of a recursion do not count: a pointer may be into an earlier one from the same place.
func (s *slice) sizeOf(origin *value) (size int64) {
	switch {
	case origin.global != nil:
		size = origin.global.Size
	case !isObject(origin) || origin.kind != leaf || s.members != nil:
	case origin.in.Op == llvm.Alloca && origin.in.Name != "" && origin.args[0].kind == constant:
		size, _ = origin.args[0].number.Int64()
	}
	return size
}

// readsMemory reports whether the kept branches depend on memory, or any access is kept.
func (s *slice) readsMemory() bool {
	seen := map[*value]bool{}
	var reads func(x *value) bool
	reads = func(x *value) bool {
		x = s.raw.simplest(x)
		if seen[x] || x.kind == leaf {
			return false
		}
		seen[x] = true
		return x.kind == read || slices.ContainsFunc(s.dependencies(x), reads)
	}
	return len(s.accesses) > 0 || s.trusts || slices.ContainsFunc(s.tests, func(b *block) bool { return reads(b.test) })
}
