package outline

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// A free demands that its pointer is null or starts a block of the heap, and that nothing uses the
// block afterwards. For
//
//	void drop(struct pair *p) { free(p->key); free(p->value); p->key = 0; }
//
// the contract says that p->key and p->value are \freeable, and that the three pointers lead into
// different blocks. Where a later use may be of the very pointer that is freed, an outline must show
// that no run makes both.

// proveFrees shows that every free is in order, or says which may not be.
func (a *audit) proveFrees() (obstacle string) {
	for _, b := range a.blocks {
		if b.frees != nil && !a.proveFree(b) && !a.proves(claim{b, isZero(b.frees.address)}) {
			return "the block that is freed" + b.lineOf(b.frees.by.in) + " may not be from the heap, or may be used again"
		}
	}
	a.assumeUnfreed()
	return ""
}

// proveFree is about the free that ends b.
func (a *audit) proveFree(b *block) bool {
	pointer := a.view.of(b.frees.address)
	if !a.view.isUnmoved(pointer, map[*value]bool{}) || len(a.lists) > 0 {
		return false
	}
	for _, origin := range a.view.origins(pointer) {
		r := a.regionOf(origin)
		if r == nil || !a.mayBeOnHeap(r, *b.frees) || !a.isUnusedAfter(b, r) {
			return false
		}
		r.isFreed = r.size == nil
	}
	return true
}

// mayBeOnHeap reports whether a region is a live block that the function has allocated, or one that a
// contract can call freeable.
func (a *audit) mayBeOnHeap(r *region, free access) bool {
	if r.origin.source == allocation {
		return r.origin.in.Op == llvm.Malloc && a.view.isLive(r.origin, free)
	}
	startsBefore := func(s *span) bool { return s.first.IsConst() && s.first.Const.Sign() < 0 } // then no block starts there
	return r.size == nil && r.origin.kind != constant && !r.isFromOutside && !slices.ContainsFunc(r.spans, startsBefore)
}

// isUnusedAfter shows that no access or free behind the free in b goes to the block of r.
func (a *audit) isUnusedAfter(b *block, r *region) bool {
	isFreed := a.hasFreed(b, r)
	var claims []claim
	for _, later := range closure(b.succs[0], successors, func(*block) bool { return true }).inOrder() {
		uses := later.accesses
		if later.frees != nil {
			uses = append(slices.Clip(uses), *later.frees)
		}
		for _, u := range uses {
			for _, origin := range a.view.origins(a.view.of(u.address)) {
				if origin != r.origin {
					if a.view.mayShare(origin, r.origin) && !a.inOtherBlocks(r, a.regionOf(origin)) {
						return false
					}
					continue
				}
				isUsed := allOf(isNonZero(u.address), a.view.comesFrom(a.view.of(u.address), origin, map[*value]*value{}))
				claims = append(claims, claim{later, isZero(allOf(isFreed(later), isUsed))})
			}
		}
	}
	return isComplete(a.decide(claims, isComplete))
}

// hasFreed returns for each block whether, as it starts, the free in b has been given the origin of r since
// that was made.
func (a *audit) hasFreed(b *block, r *region) func(*block) *value {
	pointer := a.view.of(b.frees.address)
	isGiven := allOf(isNonZero(pointer), a.view.comesFrom(pointer, r.origin, map[*value]*value{}))
	flags := map[*block]*value{}
	var atStart func(at *block) *value
	atStart = func(at *block) *value {
		if len(at.preds) == 0 || at == r.origin.block {
			return small(llvm.Bool, 0)
		}
		if flags[at] == nil {
			flags[at] = &value{kind: join, t: llvm.Bool, block: at, source: ghost, incoming: func(from *block) *value {
				if from == b {
					return choice(isGiven, small(llvm.Bool, 1), atStart(from))
				}
				return atStart(from)
			}}
		}
		return flags[at]
	}
	return atStart
}

// inOtherBlocks requires that a pointer does not lead into a block that is freed. It reports whether a
// contract can say that.
func (a *audit) inOtherBlocks(freed, other *region) bool {
	switch {
	case other == nil:
		return false
	case other.size != nil || other.origin.kind == constant: // an object that we know is no block that the caller has given
		return freed.size == nil || other.size != nil
	case freed.term == nil || freed.sharesBlockWith(other):
		return false
	}
	pair := [2]*region{freed, other}
	if !slices.Contains(a.unshared, pair) && !slices.Contains(a.unshared, [2]*region{other, freed}) {
		a.unshared = append(a.unshared, pair)
	}
	return true
}

// sharesBlockWith reports whether the contract already puts two regions in one block, by where their spans end.
func (r *region) sharesBlockWith(other *region) bool {
	return slices.ContainsFunc([]*contract.Expr{r.term, r.end}, func(e *contract.Expr) bool {
		return e != nil && (e.Same(other.term) || other.end != nil && e.Same(other.end))
	})
}

// assumeUnfreed adds a proviso if unseen code may call a function that frees, as in "each(p, drop); *p = 0;",
// and the heap is used afterwards.
func (a *audit) assumeUnfreed() {
	if a.Calls.Freeing == nil {
		return
	}
	leadsToHeap := func(b *block) bool {
		return slices.ContainsFunc(closure(b, successors, func(*block) bool { return true }).inOrder(), a.mayUseHeap)
	}
	for _, b := range a.blocks {
		if slices.ContainsFunc(b.writers, a.mayCallBack) && slices.ContainsFunc(b.succs, leadsToHeap) { // a call ends its block
			freeing := a.Calls.Freeing.Source + "()"
			a.assumeThat("code without a body frees nothing that is still used, although it may call " + freeing)
			return
		}
	}
}

// mayCallBack reports whether a writer runs unseen code, other than a callback that has its own proviso.
func (a *audit) mayCallBack(w *value) bool {
	if w.in.Op != llvm.Call || w.in.Callee() == nil && slices.ContainsFunc(a.Calls.Of(w.in).Functions, (*llvm.Function).HasBody) {
		return false
	}
	return slices.ContainsFunc(a.view.effectsOf(w), func(e effect) bool { return e.unseen != "" })
}

func (a *audit) mayUseHeap(b *block) bool {
	mayBeHeap := func(x *value) bool { return x.kind > symbol && (x.source != allocation || x.in.Op != llvm.Alloca) }
	return b.frees != nil || slices.ContainsFunc(b.accesses, func(u access) bool {
		return slices.ContainsFunc(a.view.origins(a.view.of(u.address)), mayBeHeap)
	})
}

// freeClauses returns what the frees require.
func (a *audit) freeClauses() (clauses []*contract.Expr) {
	orNull := func(r *region, e *contract.Expr) *contract.Expr {
		if r.isOptional || len(r.spans) > 0 { // then it gets its guard with the others, or cannot be null
			return e
		}
		return nullOr(r.term, e)
	}
	for _, r := range a.regions {
		if r.isFreed {
			clauses = append(clauses, orNull(r, contract.Apply(contract.Freeable, r.term)))
		}
	}
	for _, pair := range a.unshared {
		differ := contract.Apply(contract.Not, contract.Apply(contract.SameBlock, pair[0].term, pair[1].term))
		clauses = append(clauses, orNull(pair[0], orNull(pair[1], differ)))
	}
	return clauses
}
