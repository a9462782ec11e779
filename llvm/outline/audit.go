package outline

import (
	"cmp"
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// An audit finds a contract under which a function meets all its demands (demand.go). In
//
//	int peek(struct reader *r) { return r->pos < r->len ? r->data[r->pos] : -1; }
//
// the accesses go to two regions (region.go), behind r and behind r->data. The first needs one
// record. For the second, some spans are guessed (guess.go, cover.go), and an outline is asked for each
// whether the accesses stay in it; that of r->len bytes does. Guesses are never trusted: a clause
// is only ever a fact that an outline assumes, or a span that an outline has proved the accesses to lie in.

// Safety is what an audit has found.
type Safety struct {
	Obstacle string // if it is not empty, there is no proof
	Requires []*contract.Expr
	provisos
}

// audit is the work on one function. Its focus is the function's entry, where the contract is assumed.
type audit struct {
	*Focus
	view     *view
	untraced *view // the innermost one, made when it is needed
	holds    Judge
	answers  map[uint64][]bool // those of holds, by the hash of the outline
	hopes    *hopes
	isSorted bool // each access has found its regions
	isCallee bool // its provisos are for the contracts of the function's callers

	unknowns unknowns
	regions  []*region
	lists    []*list
	payloads []*payload
	premises []premise
	pairs    [][2]*region // a write to the first must not change the second
	unshared [][2]*region // they must lie in different blocks
	letters  []*value     // the reads of strings
	called   []*value     // the origins of the function pointers
	provisos
}

// maxClauses is the size of the largest contract that anyone would read.
const maxClauses = 32

// Audit looks for a contract under which f is memory safe, and does not divide by zero. It inlines
// all callees if there is room, since that loses least, and goes by their contracts if that fails.
func (p *Program) Audit(f *llvm.Function) Safety {
	var a *audit
	obstacle, size := "", p.deepSizes()[f]
	if size <= maxStrictScene {
		a, obstacle = p.audit(f, inlined)
	}
	if a == nil || obstacle != "" && a.isSorted && p.obligesAny(f) {
		second, why := p.audit(f, byContracts)
		if a == nil || why == "" {
			a, obstacle = second, why
		}
	}
	if obstacle != "" {
		return Safety{Obstacle: obstacle}
	}
	if requires := a.requires(); len(requires) <= maxClauses {
		return Safety{Requires: requires, provisos: a.provisos}
	}
	return Safety{Obstacle: "it needs more conditions than a contract should have"}
}

// manner is how an audit treats callees, and whom it is for.
type manner uint8

const (
	inlined manner = iota
	byContracts
	asCallee // by contracts too, and to find the function's obligation
)

// audit makes up to two tries. It hopes first that writes leave pointers alone, and then that they
// leave numbers alone too, which gives a longer contract.
func (p *Program) audit(f *llvm.Function, how manner) (a *audit, obstacle string) {
	holds, answers := p.NewJudge(), map[uint64][]bool{}
	for _, integers := range []bool{false, true} {
		s := p.strictScene(f, how != inlined)
		head := s.root.blocks[0]
		a = &audit{
			Focus:    &Focus{Scene: s, head: head, preheader: s.blocks[0], region: blockSet{head: true}, inside: []*block{head}},
			holds:    holds,
			answers:  answers,
			isCallee: how == asCallee,
			hopes:    &hopes{has: map[hope]bool{}, integers: integers},
		}
		a.view = s.newView(layers+1, &grant{hopes: a.hopes})
		obstacle = a.sortAccesses()
		if obstacle != "" {
			return a, obstacle
		}
		a.isSorted = true
		obstacle = a.prove()
		if obstacle == "" && !a.settleHopes() {
			return a, "a write may change a pointer or a size that it goes on to use"
		} else if obstacle == "" {
			break
		}
	}
	return a, obstacle
}

// sortAccesses gives each access to the regions that it may go to, or says which has none.
func (a *audit) sortAccesses() (obstacle string) {
	for _, b := range a.blocks {
		for _, access := range b.accesses {
			if w := access.window; w != nil {
				access.address, access.size = w.start, small(llvm.Signed(64), w.size)
			}
			if a.useNode(access) || a.usePayload(access) {
				continue
			}
			if unknown := a.useRegions(access); unknown != nil && !a.proves(claim{b, isZero(access.size)}) {
				return a.unknownPointer(unknown) + b.lineOf(access.by.in)
			}
		}
	}
	return ""
}

// useRegions gives an access to its regions, or else returns an origin that has none.
func (a *audit) useRegions(access access) (unknown *value) {
	var found []*region
	for _, origin := range a.view.origins(a.view.of(access.address)) {
		r := a.regionOf(origin)
		if r == nil || origin.source == allocation && !a.view.isLive(origin, access) {
			return origin
		}
		if access.isWrite && origin.global != nil && origin.global.Constant {
			return origin
		}
		if r.isFromOutside && origin.source == outside && !a.hopeForOutside(origin) {
			return origin
		}
		found = append(found, r)
	}
	if len(found) == 0 { // the pointer is null, which is an object of no bytes
		found = []*region{{origin: small(access.address.t, 0), size: small(wide, 0)}}
		a.regions = append(a.regions, found[0])
	}
	for i, r := range found {
		r.uses = append(r.uses, use{access, slices.Delete(slices.Clone(found), i, i+1)})
	}
	return nil
}

// unknownPointer says why nothing is known of an origin, and what would help.
func (a *audit) unknownPointer(origin *value) string {
	name := cmp.Or(a.nameOf(origin), "a pointer")
	switch {
	case origin.source == outside && origin.in.Op == llvm.Call:
		return "a contract of " + a.calleeName(origin.args[0]) + "() would have to ensure that its result is valid, which is used"
	case origin.source == clobbered && origin.args[0].in.Op == llvm.Call:
		callee := a.calleeName(origin.args[0])
		return "a contract of " + callee + "() would have to say what it assigns to " + name + ", which is used"
	}
	return "found no condition under which " + name + " is valid"
}
