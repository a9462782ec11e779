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
// A call through a pointer that always holds one of some functions, as an entry of a constant table does, counts
// as a call of any of them, with the demand that the pointer holds one. The scene is built again when such pointers
// have been found.

// strictness is what a strict scene has beyond any other.
type strictness struct {
	byContract bool                        // callees are called by their contracts, unless they are tiny
	targets    map[string][]*llvm.Function // of the calls through pointers, by their paths
	windows    map[*value]*window          // of the writes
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
	targets := map[string][]*llvm.Function{}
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

// findTargets notes the calls through a pointer that seems to hold only definitions, and reports whether
// there are any.
func (s *Scene) findTargets() (found bool) {
	v := s.newView(layers, &grant{hopes: &hopes{has: map[hope]bool{}}})
	for _, b := range s.blocks {
		for _, d := range b.demands {
			if d.kind != callable || d.in.Op != llvm.Call || d.in.Callee() != nil {
				continue
			}
			var targets []*llvm.Function
			for _, origin := range v.origins(v.of(d.value)) {
				targets = append(targets, origin.function)
			}
			isOdd := func(f *llvm.Function) bool { return f == nil || !f.HasBody() || !d.in.Matches(f) }
			if len(targets) > 0 && !slices.ContainsFunc(targets, isOdd) {
				s.strict.targets[b.frame.pathOf(d.in)], found = targets, true
			}
		}
	}
	return found
}

// strictCall accounts for a call that ends the block b. It returns the block in which the call is
// still to be made, or nil if there is none.
func (s *Scene) strictCall(b *block, in *llvm.Instr, args []*value) *block {
	switch f := in.Callee(); {
	case f == nil:
		return s.callPointer(b, in, args)
	case !f.HasBody():
		return b
	case s.strict.byContract && in.Matches(f) && s.obligationOf(f) != nil:
		return s.oblige(b, in, args)
	default:
		s.follow(b, in, f, args)
		return nil
	}
}

// callPointer is strictCall for a call through a pointer.
func (s *Scene) callPointer(b *block, in *llvm.Instr, args []*value) *block {
	targets := s.strict.targets[b.frame.pathOf(in)]
	if targets == nil {
		b.demand(callable, args[0], in, "the function pointer may be null or invalid")
		return b
	}
	b.demand(targeted, args[0], in, "the function pointer may be null, or change")
	next := b.succs
	b.succs = nil
	for _, f := range targets {
		way := b.frame.newBlock(b.source)
		way.succs, b.succs = next, append(b.succs, way)
		s.follow(way, in, f, args)
	}
	return nil
}

// follow inlines a call of f that ends b, or else demands that no run comes to it.
func (s *Scene) follow(b *block, in *llvm.Instr, f *llvm.Function, args []*value) {
	if s.mayInline(b.frame, f) && fitsCallee(in, f) {
		s.room -= s.sizes[f]
		s.inline(b, in, f, args[1:])
		return
	}
	b.demand(truth, small(llvm.Bool, 0), in, "the call of "+f.Source+" is too large or recursive to follow")
	b.succs = nil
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
