package outline

import (
	"slices"
	"sync"

	"halts/lia"
	"halts/llvm"
)

// A callee's contract becomes part of its caller's. Once an audit has shown that
//
//	static void skip(const char *text, size_t *at, size_t max);
//
// is safe if text is valid for max bytes and at for one number, the call skip(p + 1, &i, n - 1) is no
// more than a read of n - 1 bytes at p + 1, and a write of i. The caller's audit then covers those like
// any other access, and never looks at the code of skip. What i is afterwards, the promises tell.
//
// It is sound because the demands stand in blocks before the call, and say all that the callee's
// audit has relied on: a run that meets them is one that the callee's outlines have.

// obligation is what a call must meet, in the plain values of the callee's audit. It never changes.
type obligation struct {
	parameters []*value
	unknowns   unknowns
	extents    []extent
	premises   []guarded[premise]
	callbacks  []guarded[*value]
	pairs      [][2]extent // the first is written, and must not overlap the second
	writes     []written
	provisos
}

// guarded is something that is required only if none of some pointers is null.
type guarded[T any] struct {
	required T
	guards   []*value
}

// extent is a span behind a pointer.
type extent struct {
	origin *value
	guarded[span]
}

// written is some bytes that a callee may write. A size of 0 stands for any bytes behind the origin.
type written struct {
	origin       *value
	offset, size int64
	member       string
}

// obligationOf returns the obligation of a definition, or nil if it is better inlined or has none.
func (p *Program) obligationOf(f *llvm.Function) *obligation {
	if p.deepSizes()[f] <= maxTinyCallee || p.Calls.Recursion(f) != nil || p.Calls.Height(f) > maxPromiserHeight {
		return nil
	}
	once, _ := p.obligations.LoadOrStore(f, sync.OnceValue(func() *obligation {
		if p.callsBeyondContracts(f) {
			return nil
		}
		if a, obstacle := p.audit(f, asCallee); obstacle == "" && a.canOblige() {
			return a.obligation()
		}
		return nil
	}))
	return once.(func() *obligation)()
}

// callsBeyondContracts reports whether f has a callee that has no obligation and is not tiny. An audit of f
// would mostly fail as that one's has.
func (p *Program) callsBeyondContracts(f *llvm.Function) bool {
	for in := range f.Instructions {
		if callee := in.Callee(); p.deepSizes()[callee] > maxTinyCallee && p.obligationOf(callee) == nil {
			return true
		}
	}
	return false
}

// obligesAny reports whether f calls a function by contract, directly or through others.
func (p *Program) obligesAny(f *llvm.Function) bool {
	seen := map[*llvm.Function]bool{f: true}
	for work := []*llvm.Function{f}; len(work) > 0; work = work[1:] {
		for in := range work[0].Instructions {
			if callee := in.Callee(); callee != nil && !seen[callee] {
				if p.obligationOf(callee) != nil {
					return true
				}
				seen[callee] = true
				work = append(work, callee)
			}
		}
	}
	return false
}

// canOblige reports whether the contract is made only of what a call can demand.
func (a *audit) canOblige() bool {
	return len(a.lists) == 0 && !slices.ContainsFunc(a.regions, func(r *region) bool {
		return r.length != nil || r.end != nil || r.isFreed || r.isFromOutside || a.resultSize(r.origin) > 0
	})
}

// obligation returns what the audit has relied on, in a form that the audits of callers can share.
func (a *audit) obligation() *obligation {
	o := &obligation{parameters: a.parameters, unknowns: a.unknowns, provisos: a.provisos}
	for _, r := range a.regions {
		if r.size == nil {
			o.extents = append(o.extents, a.extentsOf(r)...)
		}
		if r.isPresent {
			o.callbacks = append(o.callbacks, guarded[*value]{r.origin, originsOf(a.guards(r.term))})
		}
		o.addWrites(a, r)
	}
	for _, x := range a.called {
		if term := a.termOf(x); term != nil {
			o.callbacks = append(o.callbacks, guarded[*value]{x, append(originsOf(a.guards(term)), x)})
		}
	}
	for _, p := range a.premises {
		o.premises = append(o.premises, guarded[premise]{p, originsOf(a.guards(a.spellPremise(p)))})
	}
	for _, pair := range a.pairs {
		for _, first := range a.extentsOf(pair[0]) {
			for _, second := range a.extentsOf(pair[1]) {
				if first.required.isWritten {
					o.pairs = append(o.pairs, [2]extent{first, second})
				}
			}
		}
	}
	return o
}

func (a *audit) extentsOf(r *region) (all []extent) {
	if r.size != nil {
		return []extent{{r.origin, guarded[span]{required: span{end: lia.Constant(r.size.number), isWritten: true}}}}
	}
	for _, s := range r.spans {
		all = append(all, extent{r.origin, guarded[span]{*s, originsOf(a.guards(a.extentOf(r, s)))}})
	}
	return all
}

func originsOf(regions []*region) (origins []*value) {
	for _, r := range regions {
		origins = append(origins, r.origin)
	}
	return origins
}

// addWrites notes the bytes of a region that the callee may write, and that a caller can see.
func (o *obligation) addWrites(a *audit, r *region) {
	for _, u := range r.uses {
		if !u.isWrite || r.origin.source == allocation || r.origin.kind == constant && r.origin.number.IsZero() {
			continue
		}
		w := written{origin: r.origin, member: memberOf(u.by.in)}
		if first, end, isFixed := a.fixedBytes(u, r); isFixed {
			w.offset, w.size = first, end-first
		}
		if !slices.Contains(o.writes, w) {
			o.writes = append(o.writes, w)
		}
	}
}

// obligedCall is a call by contract.
type obligedCall struct {
	*obligation
	scene  *Scene
	in     *llvm.Instr
	args   []*value
	before *block // where the callee's reads are made
	values map[*value]*value
}

// oblige adds the demands of a call behind b, and returns the block for the call itself.
func (s *Scene) oblige(b *block, in *llvm.Instr, args []*value) *block {
	c := &obligedCall{
		obligation: s.obligationOf(in.Callee()),
		scene:      s,
		in:         in,
		args:       args[1:],
		before:     b,
		values:     map[*value]*value{},
	}
	name, next := in.Callee().Source, b.succs
	for _, e := range c.extents {
		b = c.guard(b, e.guards, func(b *block) { b.accesses = append(b.accesses, c.access(b, e)) })
	}
	for _, p := range c.premises {
		b = c.guard(b, p.guards, func(b *block) {
			b.demand(margin, c.number(p.required.Term), in, "the call of "+name+" may break its contract")
		})
	}
	for _, p := range c.callbacks {
		b = c.guard(b, p.guards, func(b *block) {
			b.demand(callable, c.own(p.required), in, name+" may be given a function pointer that is null or invalid")
		})
	}
	for _, w := range c.writes {
		c.own(w.origin)
	}
	call := b.frame.newBlock(c.before.source)
	b.succs, call.succs, call.obliged = []*block{call}, next, c
	return call
}

// branching is the source of the blocks that test a guard.
var branching = &llvm.Block{Instrs: []*llvm.Instr{{Op: llvm.Branch}}}

// guard has some demands made behind b if no guard is null. It returns the block where the ways meet again.
func (c *obligedCall) guard(b *block, guards []*value, demand func(*block)) *block {
	if len(guards) == 0 {
		demand(b)
		return b
	}
	after := b.frame.newBlock(c.before.source)
	inside := b.frame.newBlock(c.before.source)
	b.succs, inside.succs = []*block{inside}, []*block{after}
	for _, pointer := range slices.Backward(guards) {
		test := b.frame.newBlock(branching)
		test.test, test.succs = isNonZero(c.own(pointer)), []*block{b.succs[0], after}
		b.succs = []*block{test}
	}
	demand(inside)
	return after
}

// own returns the caller's raw value for one that the callee has when it starts.
func (c *obligedCall) own(x *value) *value {
	if known := c.values[x]; known != nil {
		return known
	}
	y := x
	switch i := slices.Index(c.parameters, x); {
	case i >= 0:
		y = c.args[i]
	case x.kind == symbol:
		y = c.scene.symbol(x.global, x.function)
	case x.kind == constant:
		y = number(x.t, x.number)
	case x.kind == pure:
		y = &value{kind: pure, op: x.op, t: x.t, noWrap: x.noWrap, number: x.number}
		for _, arg := range x.args {
			y.args = append(y.args, c.own(arg))
		}
	default:
		y = c.read(x.cell)
	}
	c.values[x] = y
	return y
}

// read returns a read, just before the call, of a cell that the callee finds when it starts.
func (c *obligedCall) read(from *cell) *value {
	in := &llvm.Instr{Op: llvm.Get, Type: from.t, Global: from.variable, Pos: c.in.Pos}
	y := &value{kind: read, t: from.t, block: c.before, in: in, before: len(c.before.writers)}
	if from.variable == nil {
		in.Op, y.args = llvm.Load, []*value{moved(c.own(from.base), from.offset)}
	}
	return y
}

// number returns the exact value of a term of the callee's unknowns.
func (c *obligedCall) number(t lia.Term) *value {
	own := slices.Clone(c.unknowns)
	for _, m := range t.Monomials {
		own[m.Var].value = c.own(own[m.Var].value)
	}
	return own.valueOf(t)
}

// access returns an extent as an access in b.
func (c *obligedCall) access(b *block, e extent) access {
	bytes := e.required.end.Sub(e.required.first)
	size := c.number(bytes)
	if c.mayBeNegative(bytes) { // an empty range is valid
		size = choice(less(size, small(wide, 0)), small(wide, 0), size)
	}
	address := movedBy(c.own(e.origin), c.number(e.required.first))
	return access{
		block:   b,
		address: address,
		size:    size,
		by:      &value{kind: write, in: c.in, block: b},
		isWrite: e.required.isWritten,
	}
}

func (c *obligedCall) mayBeNegative(t lia.Term) bool {
	return t.Const.Sign() < 0 || slices.ContainsFunc(t.Monomials, func(m lia.Monomial) bool {
		return m.Coef.Sign() < 0 || c.scene.mayBeNegative(c.unknowns[m.Var].value.t)
	})
}

// effects returns what the call may change. The callee's audit has seen each of its writes to
// memory; its summary has the rest.
func (c *obligedCall) effects(v *view) (effects []effect) {
	for _, w := range c.writes {
		address := moved(c.own(w.origin), w.offset)
		if w.size == 0 {
			address = movedBy(address, newLeaf(llvm.Signed(64), c.before, ghost, nil))
		}
		effects = append(effects, effect{address: v.of(address), raw: address, size: w.size, member: w.member})
	}
	for _, w := range v.summaries().of[c.in.Callee()].writes {
		if w.unseen != "" && !w.named { // its name is one of the callee's
			w.unseen = "a callback of " + c.in.Callee().Source + "()"
		}
		if w.variable != nil || w.unseen != "" || w.wild {
			effects = append(effects, w.effect)
		}
	}
	return effects
}

// keepApart shows that the ranges which a callee needs apart are so, or makes that part of the contract.
func (a *audit) keepApart(call *block) bool {
	c := call.obliged
	for _, pair := range c.pairs {
		x, y := c.access(call, pair[0]), c.access(call, pair[1])
		if !slices.ContainsFunc(a.view.origins(a.view.of(x.address)), a.view.isOriginOf(y.address)) {
			if !a.separate(x.address, y.address) {
				return false
			}
			continue
		}
		below := lessEqual(movedBy(x.address, x.size), y.address)
		above := lessEqual(movedBy(y.address, y.size), x.address)
		if !a.proves(claim{call.preds[0], choice(below, small(llvm.Bool, 1), above)}) {
			return false
		}
	}
	return true
}

// isOriginOf returns the test for the origins of a raw pointer.
func (v *view) isOriginOf(pointer *value) func(*value) bool {
	return func(x *value) bool { return slices.Contains(v.origins(v.of(pointer)), x) }
}
