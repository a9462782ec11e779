package outline

import (
	"fmt"
	"slices"

	"halts/llvm"
)

// A strict scene (demand.go) must account for every call. There are five ways, tried in this order:
//
//	the callee has no body       it is assumed to be safe, and may write what it can reach
//	it has a contract            the call demands what that requires (oblige.go)
//	there is room for its code   it is inlined. A recursion is unfolded once
//	it is a callback             the contract assumes that it is safe (unseen.go)
//	none of these                the call is a demand that no run comes to it
//
// A call through a pointer that always holds one function counts as a call of that function, with the
// demand that the pointer holds it. The scene is built again when such pointers have been found.

// strictness is what a strict scene has beyond any other.
type strictness struct {
	byContract bool                      // callees are called by their contracts, unless they are tiny
	targets    map[string]*llvm.Function // of the calls through pointers, by their paths
	windows    map[*value]*window        // of the writes
	typed      []typedValue
	pointees   map[*value]*llvm.Shape
}

// typedValue is a raw pointer, and the type of a variable that holds it.
type typedValue struct {
	*value
	at      *block
	pointee *llvm.Shape
}

// The sizes of code, in instructions.
const (
	maxStrictScene = 6000
	maxUnfolded    = 300 // of a function that is inlined in itself
	maxTinyCallee  = 60  // with its own callees
)

// maxRebuilds is how many calls through pointers may lie within each other and still be followed.
const maxRebuilds = 3

// strictScene returns the strict scene of f.
func (p *Program) strictScene(f *llvm.Function, byContract bool) *Scene {
	targets := map[string]*llvm.Function{}
	for round := 0; ; round++ {
		s := p.newScene(f, Inlining{})
		s.target, s.room = s.root, maxStrictScene
		s.strict = &strictness{byContract: byContract, targets: targets}
		s.fill(s.root)
		s.finish()
		s.findAllocators()
		s.findWindows()
		if round == maxRebuilds || !s.findTargets() {
			return s
		}
	}
}

// pathOf tells a call from all others in the scene, also from the same one in another frame.
func (fr *frame) pathOf(in *llvm.Instr) string { return fmt.Sprintf("%s%p", fr.path, in) }

// findTargets notes the calls through a pointer that seems to hold just one definition, and reports whether
// there are any.
func (s *Scene) findTargets() (found bool) {
	v := s.newView(layers, &grant{hopes: &hopes{has: map[hope]bool{}}})
	for _, b := range s.blocks {
		for _, d := range b.demands {
			if d.kind != callable || d.in.Op != llvm.Call || d.in.Callee() != nil {
				continue
			}
			origins := v.origins(v.of(d.value))
			if len(origins) == 1 && origins[0].function != nil && origins[0].function.HasBody() && d.in.Matches(origins[0].function) {
				s.strict.targets[b.frame.pathOf(d.in)], found = origins[0].function, true
			}
		}
	}
	return found
}

// strictCall accounts for a call that ends the block b. It returns the block in which the call is
// still to be made, or nil if there is none.
func (s *Scene) strictCall(b *block, in *llvm.Instr, args []*value) *block {
	f := in.Callee()
	if f == nil {
		f = s.strict.targets[b.frame.pathOf(in)]
		if f == nil {
			b.demand(callable, args[0], in, "the function pointer may be null or invalid")
			return b
		}
		b.demand(truth, apply(llvm.Equal, llvm.Bool, args[0], s.symbol(nil, f)), in, "the function pointer may change")
	}
	switch {
	case !f.HasBody():
		return b
	case s.strict.byContract && in.Callee() != nil && in.Matches(f) && s.obligationOf(f) != nil:
		return s.oblige(b, in, args)
	case s.mayInline(b.frame, f) && fitsCallee(in, f):
		s.room -= s.sizes[f]
		s.inline(b, in, f, args[1:])
	default:
		b.demand(truth, small(llvm.Bool, 0), in, "the call of "+f.Source+" is too large or recursive to follow")
		b.succs = nil
	}
	return nil
}

// mayInline reports whether there is room for f. A small function that calls only itself is inlined in itself
// once.
func (s *Scene) mayInline(caller *frame, f *llvm.Function) bool {
	active := 0
	for fr := caller; fr != nil; fr = fr.caller {
		if fr.function == f {
			active++
		}
	}
	return s.sizes[f] <= s.room && (active == 0 || active == 1 && s.sizes[f] <= maxUnfolded && len(s.Calls.Recursion(f)) == 1)
}

// inlinedSizes returns for each definition the instructions that it has with all its direct calls
// inlined, or more than a strict scene has room for.
func (p *Program) inlinedSizes() map[*llvm.Function]int {
	sizes := map[*llvm.Function]int{}
	for _, f := range slices.Concat(p.Calls.Components...) {
		size := p.sizes[f]
		for in := range f.Instructions {
			size += sizes[in.Callee()]
		}
		sizes[f] = min(size, maxStrictScene+1)
	}
	return sizes
}

// findPointees gives each pointer the first type of record that a variable holds it with.
func (s *Scene) findPointees(v *view) {
	s.strict.pointees = map[*value]*llvm.Shape{}
	for _, t := range s.strict.typed {
		if !t.at.isReached() {
			continue
		}
		if x := v.of(t.value); s.strict.pointees[x] == nil {
			s.strict.pointees[x] = t.pointee
		}
	}
}
