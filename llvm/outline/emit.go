package outline

import (
	"fmt"
	"hash/fnv"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
)

// This file writes a slice as a program. A join becomes a register that is set on the edges into its block. A
// leaf becomes a register that gets any value each time that its block runs. A pure value is computed where
// it is needed:
//
//	while (p->n > limit(p)) p->n -= 2;        n = any; for (;;) { l = any; if (!(n > l)) break; n = n - 2; }
//
// For each run of the scene, the outline can choose the same branches and the same values for the leaves. By
// induction its registers then hold what the scene's values do, so it has that run.

// Outline is a program without memory or calls that has every run of a cycle, as far as its
// conditions hold. If no run of it stays in the Region and passes the Head for ever, the cycle ends.
type Outline struct {
	*shrink.Program
	Head   *llvm.Block // nil if no way leads there
	Region map[*llvm.Block]bool
	Hash   uint64 // equal outlines have the same

	Gauges []Gauge // if it counts

	Conditions []Condition
	// Trusting says that it takes for granted that no run has a memory error or reaches what is
	// unreachable, and Bounded that it rules runs out for their invalid accesses.
	Trusting, Bounded bool
	// HasLimits says that it assumes or claims promises of limits, which need many cases.
	HasLimits bool

	slice *slice
	named []*value // what the registers with a placeholder for a name hold
}

// emitter writes an outline. Only the blocks that do something are kept, and each goes straight on
// to the next of those.
type emitter struct {
	*slice
	*Outline
	f         *llvm.Function
	blocks    map[*block]*llvm.Block
	sites     map[*block]site
	joins     map[*block][]*value
	registers map[*value]llvm.Operand // of the values that are not pure
	copies    map[*value][]placed     // of the pure ones
	gates     map[*block][]*gate
	exit      *llvm.Block
	names     headNames

	instructions llvm.InstrID
	walked       int // the edges that have been followed
}

// placed is a value as it is computed in a block.
type placed struct {
	block   *block
	operand llvm.Operand
}

// site is where instructions go: the end of a block of the outline, which stands for a block of the
// scene or for an edge from it.
type site struct {
	block *block
	out   *llvm.Block
	local map[*value]llvm.Operand // what has been computed there
}

// outline returns the outline of a selection, or nil if it is too large.
func (f *Focus) outline(chosen selection, v *view) *Outline {
	s := f.slice(chosen, v)
	if s == nil {
		return nil
	}
	if v.grant != nil && v.grant.hopes == nil {
		v.grant.addFacts(s)
	}
	s.addAssumptions()
	if !s.close() {
		return nil
	}
	e := newEmitter(s)
	if !e.write() {
		return nil
	}
	o := e.Outline
	if v.grant != nil {
		o.Conditions = slices.Clone(v.grant.relied)
	}
	o.Hash = e.hash()
	o.Program = shrink.Describe(&llvm.Program{Target: f.Target, Functions: []*llvm.Function{e.f}}, f.Unbounded)
	if slices.Contains(e.f.Blocks, e.blocks[f.head]) {
		o.Head = e.blocks[f.head]
	}
	return o
}

func newEmitter(s *slice) *emitter {
	o := &Outline{
		Region:    map[*llvm.Block]bool{},
		Trusting:  s.readsMemory() || s.avoidsUnreachable(),
		Bounded:   len(s.accesses) > 0,
		HasLimits: s.Promises && s.Limits,
		slice:     s,
	}
	e := &emitter{
		slice:     s,
		Outline:   o,
		f:         &llvm.Function{Name: "main", Source: "main"},
		blocks:    map[*block]*llvm.Block{},
		sites:     map[*block]site{},
		joins:     map[*block][]*value{},
		registers: map[*value]llvm.Operand{},
		copies:    map[*value][]placed{},
		gates:     map[*block][]*gate{},
	}
	if s.claims == nil {
		e.names = s.namesAtHead()
	}
	return e
}

// hash is that of the outline's text, and of the places of its claims.
func (e *emitter) hash() uint64 {
	hash := fnv.New64a()
	fmt.Fprint(hash, e.f)
	for _, c := range e.claims {
		fmt.Fprint(hash, c.block.index)
	}
	return hash.Sum64()
}

func (s *slice) avoidsUnreachable() bool {
	return slices.ContainsFunc(s.tests, func(b *block) bool {
		return slices.ContainsFunc(b.succs, func(next *block) bool { return next.source.Terminator().Op == llvm.Unreachable })
	})
}

// write fills the outline's function, and reports whether it has stayed within its limit.
func (e *emitter) write() bool {
	start := e.preheader
	if e.Wide {
		start = e.Scene.blocks[0]
	}
	entry := e.keep(start)
	e.exit = e.f.NewBlock()
	e.exit.Instrs = []*llvm.Instr{{Op: llvm.Exit, Dst: llvm.NoReg}}
	e.keepBlocks()
	for _, x := range e.values {
		e.declare(x, start)
	}
	kept := blockSet{}
	for b := range e.blocks {
		kept[b] = true
	}
	tested := map[*block]llvm.Operand{}
	for _, b := range kept.inOrder() {
		e.writeAssumptions(b)
		if slices.Contains(e.tests, b) {
			tested[b] = e.operand(e.view.of(b.test), e.siteOf(b))
		}
	}
	ends := map[*block]*llvm.Block{} // an edge may still add to the preheader, so the terminators come last
	for _, b := range kept.inOrder() {
		ends[b] = e.withGauges(b, e.behindGates(b, e.terminator(b, tested)))
	}
	if e.walked > maxWalked {
		return false
	}
	for b, end := range ends {
		e.blocks[b].Instrs = append(e.blocks[b].Instrs, end.Instrs...)
		e.blocks[b].Succs = end.Succs
	}
	for _, r := range e.f.LiveIn()[0] { // only an irreducible loop has any
		entry.Instrs = slices.Insert(entry.Instrs, 0, &llvm.Instr{Op: llvm.Arbitrary, Type: e.f.Registers[r].Type, Dst: r})
	}
	return true
}

// writeAssumptions adds the facts of b. Where they are likely to have many cases, they become gates.
func (e *emitter) writeAssumptions(b *block) {
	for _, fact := range e.assumed[b] {
		if e.claims != nil || e.HasLimits || e.gauges != nil && e.Promises {
			e.gates[b] = append(e.gates[b], e.gateOf(fact, e.siteOf(b)))
		} else {
			e.add(e.blocks[b], llvm.Assume, llvm.Type{}, e.operand(fact, e.siteOf(b)))
		}
	}
}

func (e *emitter) siteOf(b *block) site { return e.sites[b] }

// keep returns the outline's block for b, and makes it at the first call.
func (e *emitter) keep(b *block) *llvm.Block {
	if e.blocks[b] == nil {
		e.blocks[b] = e.f.NewBlock()
		e.sites[b] = site{b, e.blocks[b], map[*value]llvm.Operand{}}
		e.Region[e.blocks[b]] = e.region[b]
	}
	return e.blocks[b]
}

// keepBlocks keeps the head, the blocks that test or assume, and the heads of the loops around, so
// that those stay apart from ours.
func (e *emitter) keepBlocks() {
	e.keep(e.preheader)
	e.keep(e.head)
	for _, c := range e.claims {
		e.keep(c.block)
	}
	for _, g := range e.gauges {
		e.keep(g.block)
	}
	for _, b := range e.scope.inOrder() {
		isHead := slices.ContainsFunc(b.preds, func(from *block) bool { return from.index >= b.index })
		isOuterHead := isHead && !e.region[b] && b.dominates(e.head)
		if isOuterHead || e.assumed[b] != nil || slices.Contains(e.tests, b) {
			e.keep(b)
		}
	}
}

// declare gives a register to a value that is not pure. One from outside the scope is any value.
func (e *emitter) declare(x *value, start *block) {
	if x.kind == pure && !e.blurred[x] || x.kind == constant {
		return
	}
	home := x.block
	if !e.scope[home] {
		home = start
	}
	r := e.register(x)
	e.registers[x] = r
	isKeptJoin := x.kind == join && home == x.block && !e.blurred[x] && e.scope[home]
	if isKeptJoin && (!e.isFlattened(home) || e.drift(x) != anyWay) {
		e.keep(home)
		e.joins[home] = append(e.joins[home], x)
		if e.isFlattened(home) {
			e.skipRounds(x)
		}
		return
	}
	in := e.add(e.keep(home), llvm.Arbitrary, x.t)
	in.Dst = r.Reg
	if e.isInRange(x) {
		in.Op = llvm.Input
	}
	for _, fact := range e.factsOf(x) {
		e.assumed[home] = append(e.assumed[home], e.view.of(fact))
	}
	if e.isNeverNull(x) {
		e.assumed[home] = append(e.assumed[home], e.view.of(less(small(x.t, 0), x)))
	}
}

// isNeverNull reports whether x is the address of an object that surely exists.
func (e *emitter) isNeverNull(x *value) bool {
	if x.kind == leaf && x.source == allocation {
		return x.in.Op == llvm.Alloca || x.in.Op == llvm.Malloc && !e.MallocMayFail
	}
	return x.kind == symbol
}

// isInRange reports whether a value lies in the range of its type. A signed result need not, under
// IntsC. But a proof only covers the runs without an overflow, so a library's loop may rely on it
// for the values that it is given.
func (e *emitter) isInRange(x *value) bool {
	isInput := x.kind == leaf && x.source == outside && (x.in.Op == llvm.Input || x.in.Volatile || x.in.Callee() != nil)
	return isInput || e.Scene.Library && e.Ints == llvm.IntsC && !e.region[x.block]
}

// register returns a new register for x. If the value is there at the head, its name is a
// placeholder, which Outline.Spell replaces.
func (e *emitter) register(x *value) llvm.Operand {
	name := ""
	if !e.region[x.block] || x.block == e.head && x.kind == join {
		name = placeholder(len(e.named))
		e.named = append(e.named, x)
	}
	return e.f.Use(e.f.NewRegister(name, x.t))
}

func (e *emitter) add(to *llvm.Block, op llvm.Op, t llvm.Type, args ...llvm.Operand) *llvm.Instr {
	e.instructions++
	in := &llvm.Instr{Op: op, Type: t, Dst: llvm.NoReg, Args: args, ID: e.instructions}
	to.Instrs = append(to.Instrs, in)
	return in
}

func (e *emitter) temporary(to *llvm.Block, op llvm.Op, t llvm.Type, args ...llvm.Operand) llvm.Operand {
	r := e.f.NewRegister("", t)
	e.add(to, op, t, args...).Dst = r
	return e.f.Use(r)
}

// operand returns a plain value at a site. A linear one is computed there, which keeps its tie to
// its arguments, unless the user has a name for it. Any other is computed once: a dominator may have
// it, and it goes before the loop if no round changes it.
func (e *emitter) operand(x *value, at site) llvm.Operand {
	switch {
	case x.kind == constant:
		return llvm.Constant(x.t, x.number)
	case x.kind != pure || e.blurred[x]:
		return e.registers[x]
	case at.local[x].Type.Kind != llvm.Void:
		return at.local[x]
	}
	if e.isLinear(x) && !(e.region[at.block] && e.isFixedVariable(x)) {
		at.local[x] = e.computed(x, at)
		return at.local[x]
	}
	if i := slices.IndexFunc(e.copies[x], func(p placed) bool { return p.block.dominates(at.block) }); i >= 0 {
		return e.copies[x][i].operand
	}
	if e.region[at.block] && !e.region[x.block] {
		at = e.siteOf(e.preheader)
	}
	r := e.computed(x, at)
	at.local[x] = r
	if at.out == e.blocks[at.block] {
		e.copies[x] = append(e.copies[x], placed{at.block, r})
	}
	return r
}

// isFixedVariable reports whether no round changes x, and only a variable says what it is.
func (e *emitter) isFixedVariable(x *value) bool {
	isNamed := func(x *value) bool { return e.names.variables[x].Name != "" }
	return !e.region[x.block] && x.t != llvm.Bool && isNamed(x) && (x.op != llvm.Convert || !isNamed(x.args[0]))
}

// isLinear reports whether x is a test, or follows from its arguments with no case of its own.
func (e *emitter) isLinear(x *value) bool {
	switch x.op {
	case llvm.Add, llvm.Sub, llvm.Mul:
		isProduct := x.op == llvm.Mul && x.args[0].kind != constant && x.args[1].kind != constant
		return !isProduct && e.isExact(x)
	case llvm.Convert:
		return x.t.Kind == x.args[0].t.Kind && x.t.Contains(x.args[0].t)
	}
	return x.t == llvm.Bool || x.op == llvm.Offset || x.op == llvm.Distance
}

// computed emits the operation of a pure value at a site.
func (e *emitter) computed(x *value, at site) llvm.Operand {
	args := make([]llvm.Operand, len(x.args))
	for i, arg := range x.args {
		args[i] = e.operand(arg, at)
	}
	divisor := args[len(args)-1]
	if (x.op == llvm.Div || x.op == llvm.Rem) && (divisor.Kind != llvm.IsConstant || divisor.Value.IsZero()) {
		// The division may now come before its guard, and must not rule that run out.
		isZero := e.temporary(at.out, llvm.Equal, llvm.Bool, divisor, llvm.Constant(x.t, lia.Num{}))
		args[1] = e.temporary(at.out, llvm.Select, x.t, isZero, llvm.Constant(x.t, one), divisor)
	}
	r, in := e.register(x), e.add(at.out, x.op, x.t, args...)
	in.Dst, in.NoWrap = r.Reg, x.noWrap
	in.Size, _ = x.number.Int64()
	return r
}
