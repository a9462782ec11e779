package outline

import (
	"iter"
	"slices"

	"halts/llvm"
	"halts/llvm/shrink"
)

// Each branch that an outline keeps doubles its paths, and most do nothing to end the loop. So the prover
// asks for a series of plans, which keep ever more. In
//
//	while (i < n) { if (a[i] < 0) break; if (skip) i++; i++; }
//
// the test i < n is enough by itself. This file turns a plan into selections: the branches and accesses to
// keep. Any selection is sound, since a branch that is not kept may go either way. The choice only decides
// whether a proof is found, and how quickly.

// Focus is one cycle of a scene: a head, and the region that a run stays in while it comes round
// to the head again and again.
type Focus struct {
	*Scene
	head, preheader *block       // the preheader is the last block before the region on every way to it
	loop            *shrink.Loop // nil for a recursion
	region          blockSet
	inside          []*block // the region in order
	lenient         *view    // the view that may rely on any condition
}

// Keep says which branches an outline keeps.
type Keep uint8

// The choices, from the least.
const (
	NoExit    Keep = iota // none. There is an outline for each pointer that every round uses, and the accesses must end it
	OneExit               // one that every round passes, and that may leave the region. There is an outline for each
	Exits                 // all that may leave it
	Enclosing             // also those on the way to the cycle, and of the loops around it, that test a value which the exits depend on
	Related               // also those that test a value which the exits depend on
	Guards                // also those on counters and flags that every way to a claim passes
	Simple                // also all that test counters and flags, and not data
	All
)

// Plan says how much an outline keeps.
type Plan struct {
	Keep     Keep
	Accesses bool // those whose address changes from round to round: they must stay valid
	Wide     bool // the code before the loop too, and not only the loop
	Flags    bool // with Related or more, also the branches on flags, and those that choose the flags of the exits
	OwnTests bool // in counting, of the exits only those in the condition of the loop, if it has any
	Flat     bool // of the other loops, only the last round
	Promises bool // what the callees that are not inlined promise
	Limits   bool // with those, the dearer promises on how far an output goes
}

// Focus returns the focus on a loop of the scene's function or, with none, on its recursion. It
// returns nil if no way leads to the cycle.
func (s *Scene) Focus(loop *shrink.Loop) *Focus {
	if s.target == nil {
		return nil
	}
	f := &Focus{Scene: s, head: s.target.blocks[0], loop: loop}
	within := func(b *block) bool { return b != s.blocks[0] }
	if loop != nil {
		f.head = s.target.blocks[loop.Head.Index]
		within = func(b *block) bool { return b.liesIn(s.target, loop) }
	}
	if !f.head.isReached() {
		return nil
	}
	ahead := closure(f.head, successors, within)
	f.region = closure(f.head, predecessors, func(b *block) bool { return ahead[b] })
	f.inside = f.region.inOrder()
	for _, b := range f.inside {
		f.preheader = commonDominator(f.preheader, b)
	}
	if f.region[f.preheader] {
		f.preheader = f.preheader.dominator
	}
	return f
}

// liesIn reports whether b is in a loop of a frame, or in a call that the loop makes.
func (b *block) liesIn(owner *frame, loop *shrink.Loop) bool {
	source := b.sourceIn(owner)
	return source != nil && loop.Contains(source)
}

// sourceIn returns the block of a frame's function that b is, or whose call it is in; or nil.
func (b *block) sourceIn(owner *frame) *llvm.Block {
	for fr, source := b.frame, b.source; fr != nil && source != nil; fr, source = fr.caller, fr.site {
		if fr == owner {
			return source
		}
	}
	return nil
}

// selection is what an outline is made from.
type selection struct {
	Plan
	scope    blockSet // the blocks that the outline follows; a value from any other is arbitrary
	tests    []*block // those whose branch it keeps
	accesses []access
	claims   []claim // to be tested, in place of a cycle
	gauges   []gauge
	watched  []*value // what the gauges keep beside the count
	seeds    []*value // more values whose branches are Related
}

// claim is that a raw fact holds whenever a run comes to a block.
type claim struct {
	block *block
	fact  *value
}

// maxSingleExits is how many exits get an outline of their own.
const maxSingleExits = 4

// Outlines returns the outlines of a plan. It leaves out those that are too large.
func (f *Focus) Outlines(plan Plan) iter.Seq[*Outline] {
	return func(yield func(*Outline) bool) {
		for _, chosen := range f.selections(plan, f.plainView()) {
			if o := f.outline(chosen, f.plain); o != nil && !yield(o) {
				return
			}
		}
	}
}

func (s *Scene) plainView() *view {
	if s.plain == nil {
		s.plain = s.newView(layers, nil)
	}
	return s.plain
}

// exits returns the blocks whose branch may leave the region.
func (f *Focus) exits() (tests []*block) {
	for _, b := range f.inside {
		if b.test != nil && slices.ContainsFunc(b.succs, func(next *block) bool { return !f.region[next] }) {
			tests = append(tests, b)
		}
	}
	return tests
}

// selections returns the selections of a plan: one, unless the plan has an outline for each exit or pointer.
func (f *Focus) selections(plan Plan, v *view) (all []selection) {
	chosen := selection{Plan: plan, scope: f.region, tests: f.exits()}
	if plan.Wide {
		chosen.scope = f.allBefore()
	}
	if plan.Keep == NoExit && len(chosen.tests) > 0 { // to say that a loop without an exit ends would help nobody
		return f.walks(selection{Plan: plan, scope: chosen.scope}, v)
	} else if plan.Keep != OneExit {
		return []selection{f.widen(chosen, v)}
	}
	for _, b := range chosen.tests {
		if len(all) < maxSingleExits && f.isInEveryRound(b) {
			all = append(all, f.widen(selection{Plan: plan, scope: chosen.scope, tests: []*block{b}}, v))
		}
	}
	return all
}

// walks returns a selection for each pointer that the rounds hand on, and that each uses.
func (f *Focus) walks(chosen selection, v *view) (all []selection) {
	seen := map[*value]bool{}
	for _, b := range f.inside {
		for _, a := range b.accesses {
			base, _ := split(v.of(a.address))
			if base.kind == join && base.block == f.head && !seen[base] && len(all) < maxSingleExits && f.isInEveryRound(b) {
				chosen.accesses, seen[base] = []access{a}, true
				all = append(all, chosen)
			}
		}
	}
	return all
}

// allBefore returns the blocks from which a run can come to the head.
func (f *Focus) allBefore() blockSet {
	return closure(f.head, predecessors, func(*block) bool { return true })
}

func (f *Focus) isInEveryRound(b *block) bool {
	return !slices.ContainsFunc(f.head.preds, func(latch *block) bool { return f.region[latch] && !b.dominates(latch) })
}

// widen adds the branches and accesses that the plan asks for.
func (f *Focus) widen(chosen selection, v *view) selection {
	if chosen.Keep == Guards {
		chosen.tests = f.guardsOf(chosen, v)
	}
	if chosen.Keep == Enclosing {
		chosen.tests = f.enclosingTests(chosen, v)
	}
	if chosen.Flags {
		chosen.tests = f.flagTests(f.decidingTests(chosen.tests, v), chosen.scope, v)
	}
	if chosen.Keep >= Related {
		chosen.tests = f.moreTests(chosen, v)
	}
	if chosen.Keep == Guards && len(chosen.seeds) > 0 {
		chosen.tests = followingTests(chosen, v)
	}
	if chosen.Accesses {
		chosen.accesses = f.movingAccesses(chosen, v)
	}
	return chosen
}

// guardsOf returns the simple tests that every way to some claim passes.
func (f *Focus) guardsOf(chosen selection, v *view) (tests []*block) {
	for _, b := range chosen.scope.inOrder() {
		isGuard := func(c claim) bool { return b != c.block && b.dominates(c.block) }
		if b.test != nil && slices.ContainsFunc(chosen.claims, isGuard) && isSimple(v.of(b.test)) {
			tests = append(tests, b)
		}
	}
	return tests
}

// enclosingTests adds the related tests on the way to the cycle, and those that repeat a loop around it.
func (f *Focus) enclosingTests(chosen selection, v *view) []*block {
	leadsRound := func(b *block) bool {
		return slices.ContainsFunc(b.succs, func(next *block) bool { return next.isComeBackToFrom(b) && next.dominates(f.head) })
	}
	for range 2 { // the bound of an outer loop may be the counter of the next
		own := chosen.tests
		chosen.tests = slices.DeleteFunc(f.moreTests(chosen, v), func(b *block) bool {
			return !slices.Contains(own, b) && !b.dominates(f.head) && !leadsRound(b)
		})
	}
	return chosen.tests
}

// moreTests adds the tests that share a value with those kept so far and, by the plan, the simple ones or
// all.
func (f *Focus) moreTests(chosen selection, v *view) []*block {
	tests, needed := slices.Clone(chosen.tests), f.slice(chosen, v)
	if needed == nil {
		return tests
	}
	related := needed.relation()
	for _, b := range chosen.scope.inOrder() {
		if b.test == nil || slices.Contains(tests, b) {
			continue
		}
		test := v.of(b.test)
		if chosen.Keep == All && f.region[b] || related(test) || chosen.Keep >= Simple && isSimple(test) {
			tests = append(tests, b)
		}
	}
	return tests
}

// isSimple reports whether a plain value is made by sums and comparisons, of no element of an array.
func isSimple(x *value) bool {
	if x.kind == pure {
		return (x.op < llvm.Mul || x.op > llvm.Xor) && !slices.ContainsFunc(x.args, func(arg *value) bool { return !isSimple(arg) })
	}
	isElement := x.cell != nil && x.cell.base != nil && x.cell.base.kind == pure
	return !isElement && (x.kind != leaf || x.source != unmodelled)
}

// maxAccesses is how many accesses an outline keeps.
const maxAccesses = 6

// movingAccesses returns accesses of the region whose address depends on what the kept branches do,
// those of every round first.
func (f *Focus) movingAccesses(chosen selection, v *view) []access {
	needed := f.slice(chosen, v)
	if needed == nil {
		return nil
	}
	var always, sometimes []access
	related, bases := needed.relation(), map[*value]bool{}
	for _, b := range f.inside {
		for _, a := range b.accesses {
			base, _ := split(v.of(a.address))
			if !f.region[base.block] || bases[base] || !f.isCarried(base) {
				continue
			}
			isTested := a.by.kind != write && needed.has[v.of(a.by)]
			if f.isInEveryRound(b) && (isTested || related(base)) {
				always = append(always, a)
				bases[base] = true
			} else if chosen.Keep != OneExit && (isTested || related(base)) {
				sometimes = append(sometimes, a)
			}
		}
	}
	all := slices.Concat(always, sometimes)
	if len(all) == 0 && chosen.Keep != OneExit {
		return f.anyMovingAccesses(v)
	}
	return all[:min(len(all), maxAccesses)]
}

// anyMovingAccesses returns an access of every round whose address changes or, if there is none, those of some rounds.
func (f *Focus) anyMovingAccesses(v *view) (found []access) {
	for _, b := range f.inside {
		for _, a := range b.accesses {
			if isMoving := f.isCarried(v.of(a.address)); isMoving && f.isInEveryRound(b) {
				return []access{a}
			} else if isMoving && len(found) < maxAccesses {
				found = append(found, a)
			}
		}
	}
	return found
}

// isCarried reports whether a plain value is computed from one that the rounds hand on.
func (f *Focus) isCarried(x *value) bool {
	seen := map[*value]bool{}
	var visit func(x *value) bool
	visit = func(x *value) bool {
		if seen[x] || !f.region[x.block] {
			return false
		}
		seen[x] = true
		return x.kind == join || x.kind == pure && slices.ContainsFunc(x.args, visit)
	}
	return visit(x)
}
