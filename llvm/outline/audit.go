package outline

import (
	"cmp"
	"slices"

	"halts/lia"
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
	Spared   []Condition // what functions without a body must not write
}

type audit struct {
	*Focus
	view  *view
	holds func(o *Outline, claims int) []bool
	hopes *hopes

	unknowns unknowns
	regions  []*region
	lists    []*list
	premises []premise
	pairs    [][2]*region // a write to the first must not change the second
	spared   []Condition
	letters  []*value // the reads of strings
}

// maxClauses is the size of the largest contract that anyone would read.
const maxClauses = 32

// Audit looks for a contract under which f is memory safe, and does not divide by zero.
func (p *Program) Audit(f *llvm.Function, holds func(o *Outline, claims int) []bool) (found Safety) {
	for _, integers := range []bool{false, true} {
		s := p.strictScene(f)
		if found.Obstacle = s.unfollowed(); found.Obstacle != "" {
			return found
		}
		s.findWindows()
		head := s.root.blocks[0]
		a := &audit{Focus: &Focus{Scene: s, head: head, preheader: s.blocks[0], region: blockSet{head: true}, inside: []*block{head}},
			holds: holds, hopes: &hopes{has: map[hope]bool{}, integers: integers}}
		a.view = s.newView(layers+1, &grant{hopes: a.hopes})
		if found.Obstacle = a.sortAccesses(); found.Obstacle != "" {
			return found
		}
		if found.Obstacle = a.prove(); found.Obstacle == "" {
			return a.result()
		}
	}
	return found
}

func (a *audit) result() Safety {
	if !a.settleHopes() {
		return Safety{Obstacle: "a write may change a pointer or a size that it goes on to use"}
	}
	if requires := a.requires(); len(requires) <= maxClauses {
		return Safety{Requires: requires, Spared: a.spared}
	}
	return Safety{Obstacle: "it needs more conditions than a contract should have"}
}

// sortAccesses gives each access to the regions that it may go to, or says which has none.
func (a *audit) sortAccesses() (obstacle string) {
	for _, b := range a.blocks {
		for _, access := range b.accesses {
			whole := access
			if w := access.window; w != nil {
				whole.address, whole.size = w.start, small(llvm.Signed(64), w.size)
			}
			if a.useNode(whole) {
				continue
			}
			var found []*region
			for _, origin := range a.view.origins(a.view.of(whole.address)) {
				r := a.regionOf(origin)
				if r == nil || origin.source == allocation && !a.view.isLive(origin, access) || access.isWrite && origin.global != nil && origin.global.Constant {
					return a.unknownPointer(origin) + b.lineOf(access.by.in)
				}
				found = append(found, r)
			}
			if len(found) == 0 {
				found = []*region{{origin: small(whole.address.t, 0), size: small(wide, 0)}}
				a.regions = append(a.regions, found[0])
			}
			for i, r := range found {
				r.uses = append(r.uses, use{whole, slices.Delete(slices.Clone(found), i, i+1)})
			}
		}
	}
	return ""
}

// unknownPointer says why nothing is known of an origin, and what would help.
func (a *audit) unknownPointer(origin *value) string {
	name := cmp.Or(a.nameOf(origin), "a pointer")
	switch {
	case origin.source == outside && origin.in.Op == llvm.Call:
		return "a contract of " + a.calleeName(origin.args[0]) + "() would have to ensure that its result is valid, which is used"
	case origin.source == clobbered && origin.args[0].in.Op == llvm.Call:
		return "a contract of " + a.calleeName(origin.args[0]) + "() would have to say what it assigns to " + name + ", which is used"
	}
	return "found no condition under which " + name + " is valid"
}

// prove shows that every demand is met, and adds what that needs to the contract. It returns what is left.
func (a *audit) prove() (obstacle string) {
	a.findOptional()
	if !a.proveLists() {
		return "a node of a list may be null, or its link may be changed"
	}
	// Strings come first, since other sizes may depend on their lengths.
	for _, r := range slices.SortedStableFunc(slices.Values(a.regions), func(x, y *region) int { return x.rank() - y.rank() }) {
		if missed := a.cover(r); missed != nil {
			return "the access" + missed.block.lineOf(missed.by.in) + " may leave its object"
		}
	}
	for _, b := range a.blocks {
		for _, access := range b.accesses {
			if w := access.window; w != nil && !a.establish(claim{b, access.liesIn(w.start, moved(w.start, w.size))}, a.boundsFor(access, w.start, w.size)) {
				return "the access" + b.lineOf(access.by.in) + " may leave its array"
			}
		}
		for _, demand := range b.nonZero {
			if !a.meet(demand) {
				return cmp.Or(map[llvm.Op]string{llvm.Call: "the function pointer may be null or invalid", llvm.Unreachable: "unreachable code may be reached"}[demand.in.Op], "the divisor may be 0") + b.lineOf(demand.in)
			}
		}
	}
	return ""
}

func (r *region) rank() int {
	if r.mayBeString() {
		return 0
	}
	return 1
}

func (a *audit) meet(demand nonZero) bool {
	x := a.view.of(demand.value)
	c := claim{demand.block, isNonZero(x)}
	if demand.in.Op != llvm.Call {
		return a.establish(c, nil)
	}
	if !a.view.isUnmoved(x, map[*value]bool{}) || slices.ContainsFunc(a.view.origins(x), a.mayBeData) {
		return false
	}
	if x.kind == symbol || isComplete(a.decide([]claim{c}, isComplete)) {
		return true
	}
	if r := a.regionOf(x); r != nil && x.kind != constant && !r.isOptional {
		r.isPresent = true
		return true
	}
	return false
}

// mayBeData reports whether an origin may be neither null nor a function. The types vouch for what the
// function is given, and the outside world for what it gives.
func (a *audit) mayBeData(origin *value) bool {
	if origin.function != nil || origin.source == outside {
		return false
	}
	term := a.termOf(origin)
	return term == nil || term.Shape.Elem.Kind != llvm.FunctionShape
}

// findOptional lets each pointer be null that the function tests for that, if it then does not use it.
func (a *audit) findOptional() {
	for _, r := range a.regions {
		if r.size != nil || !slices.ContainsFunc(a.blocks, func(b *block) bool { return b.test != nil && testsForNull(a.view.of(b.test), r.origin) }) {
			continue
		}
		var claims []claim
		for _, u := range r.uses {
			if !slices.ContainsFunc(claims, func(c claim) bool { return c.block.dominates(u.block) }) {
				claims = append(claims, claim{u.block, isNonZero(r.origin)})
			}
		}
		r.isOptional = !slices.Contains(a.decide(claims, isComplete), false)
	}
}

func testsForNull(test, pointer *value) bool {
	if test.kind == pure && test.op.IsComparison() && slices.Contains(test.args, pointer) {
		return slices.ContainsFunc(test.args, func(arg *value) bool { return arg.kind == constant })
	}
	return test.kind == pure && slices.ContainsFunc(test.args, func(arg *value) bool { return testsForNull(arg, pointer) })
}

func isComplete(proved []bool) bool { return !slices.Contains(proved, false) }

// decide tells for each claim whether it is proved. It keeps more branches until that is enough.
func (a *audit) decide(claims []claim, isEnough func(proved []bool) bool) []bool {
	proved := make([]bool, len(claims))
	for i, c := range claims {
		x := a.view.of(c.fact)
		proved[i] = x.kind == constant && !x.number.IsZero()
	}
	var previous uint64
	for _, keep := range []Keep{Related, Guards} {
		if isEnough(proved) {
			break
		}
		o := a.outline(a.widen(a.selectionFor(claims, keep), a.view), a.view)
		if o == nil || o.Hash == previous {
			break
		}
		previous = o.Hash
		for i, holds := range a.holds(o, len(claims)) {
			proved[i] = proved[i] || holds
		}
	}
	return proved
}

func (a *audit) selectionFor(claims []claim, keep Keep) selection {
	chosen := selection{Plan: Plan{Keep: keep, Wide: true}, scope: blockSet{a.head: true, a.preheader: true}, claims: claims, seeds: a.letters}
	for _, c := range claims {
		for b := range closure(c.block, predecessors, func(b *block) bool { return !chosen.scope[b] }) {
			chosen.scope[b] = true
		}
	}
	return chosen
}

// premise is that a term of the unknowns is not negative.
type premise struct{ lia.Term }

// assume adds premises to the contract, and returns the function that takes them back.
func (a *audit) assume(premises ...premise) (retract func()) {
	known, facts := len(a.premises), len(a.head.assumed)
	for _, p := range premises {
		fact := lessEqual(small(wide, 0), a.unknowns.valueOf(p.Term))
		for _, guard := range a.guards(a.spellPremise(p)) {
			fact = choice(isNonZero(guard.origin), fact, small(llvm.Bool, 1))
		}
		a.premises, a.head.assumed = append(a.premises, p), append(a.head.assumed, fact)
	}
	return func() { a.premises, a.head.assumed = a.premises[:known], a.head.assumed[:facts] }
}

func (a *audit) spellPremise(p premise) *contract.Expr {
	var low, high lia.Term
	for _, m := range p.Monomials {
		if m.Coef.Sign() > 0 {
			high = high.AddScaled(m.Var.Term(), m.Coef)
		} else {
			low = low.AddScaled(m.Var.Term(), m.Coef.Neg())
		}
	}
	if p.Const.Sign() > 0 {
		return contract.Apply(contract.LessEqual, a.unknowns.spell(low), a.unknowns.spell(high.Plus(p.Const)))
	} else if p.Const.Sign() < 0 {
		return contract.Apply(contract.Less, a.unknowns.spell(low.Plus(p.Const.Neg().Sub(one))), a.unknowns.spell(high))
	}
	return contract.Apply(contract.LessEqual, a.unknowns.spell(low), a.unknowns.spell(high))
}

// establish proves a claim, if need be under the first guess that is enough.
func (a *audit) establish(c claim, bounds [][]premise) bool {
	return a.underSomeGuess([]claim{c}, bounds, isComplete) != nil
}

// underSomeGuess decides claims as they are and then under each guess, until enough are proved. It
// keeps that guess, and returns the answers; or nil. A guess under which the first claim is never
// reached proves nothing that a caller would want.
func (a *audit) underSomeGuess(claims []claim, bounds [][]premise, isEnough func([]bool) bool) []bool {
	if proved := a.decide(claims, isEnough); isEnough(proved) {
		return proved
	}
	probed := append(slices.Clip(claims), claim{claims[0].block, small(llvm.Bool, 0)})
	for _, guess := range a.guesses(claims, bounds) {
		retract := a.assume(guess...)
		proved := a.decide(probed, func(proved []bool) bool { return isEnough(proved[:len(claims)]) })
		if isEnough(proved[:len(claims)]) && !proved[len(claims)] {
			return proved[:len(claims)]
		}
		retract()
	}
	return nil
}
