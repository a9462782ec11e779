package outline

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/calls"
)

// Scene is a function with some of its calls inlined. It belongs to one goroutine.
type Scene struct {
	*Program
	root, target *frame // they differ if the scene starts in a caller
	blocks       []*block
	parameters   []*value
	inlining     Inlining
	room         int // for more inlined instructions

	strict   *strictness               // nil unless the scene is that of an audit
	success  int64                     // in the scene of a promise, the result that it speaks of
	members  map[*llvm.Function]*frame // of a recursion
	unshared []*value                  // the parameters that are the only way to their objects
	raw      joins
	plain    *view      // the view without conditions
	making   *summaries // if the scene is that of a summary
	escaped  map[*value]bool
	symbols  map[any]*value
}

// Inlining says which calls a scene looks into.
type Inlining struct {
	Callee int // the most instructions of one callee
	Total  int // and of all
}

// Accessors inlines only the functions that do little more than read or write a field.
var Accessors = Inlining{Callee: 24, Total: 240}

// frame is one call in a scene.
type frame struct {
	function *llvm.Function
	caller   *frame
	site     *llvm.Block  // of the caller, which ends in the call
	path     string       // in a strict scene, the calls that lead here
	chain    []calls.Site // the calls that lead on to the scene's target
	blocks   []*block
	only     []*value // the value of each register that is assigned once
	assigned []int8
	returned func(from *block, result *value)
}

// variable is a register of a frame.
type variable struct {
	frame    *frame
	register llvm.Reg
}

// block is a block of a frame, or one that joins two.
type block struct {
	index        int // in reverse postorder
	frame        *frame
	source       *llvm.Block
	succs, preds []*block
	dominator    *block

	writers  []*value
	accesses []access
	assumed  []*value
	leaks    []*value // values that go where we do not follow them
	test     *value   // what the terminator of source branches on
	latest   map[variable]*value
	entering map[variable]*value

	// Only a strict scene has these.
	demands      []demand
	frees        *access      // as its last step
	obliged      *obligedCall // the call that it makes by contract
	begins, ends *value       // the object whose lifetime does so as the block starts
}

// access is a use of memory, which is valid unless the run has a memory error.
type access struct {
	block         *block
	address, size *value
	by            *value // the read or the write
	isWrite       bool
	window        *window
}

// Scene returns the scene of f when it is reached by a chain of calls, outermost first. With no
// chain it is called in any state.
func (p *Program) Scene(f *llvm.Function, chain []calls.Site, inlining Inlining) *Scene {
	if len(chain) > 0 {
		f = chain[0].Caller
	}
	s := p.newScene(f, inlining)
	if s.root.chain = chain; len(chain) == 0 {
		s.target = s.root
	}
	s.fill(s.root)
	return s.finish()
}

// RecursionScene returns a scene in which a call within the recursion of f may also be a jump to
// the callee, from which there is no return. A cycle through the entry of f is then a chain of
// calls that wait for each other. The scene starts in f, or else with a chain of calls that leads into the recursion.
func (p *Program) RecursionScene(f *llvm.Function, chain []calls.Site, inlining Inlining) *Scene {
	start := f
	if len(chain) > 0 {
		start = chain[0].Caller
	}
	s := p.newScene(start, inlining)
	s.members = map[*llvm.Function]*frame{}
	for _, member := range p.Calls.Recursion(f) {
		if s.members[member] = s.root; member != start {
			s.members[member] = s.newFrame(member, nil, nil)
		}
	}
	for _, member := range p.Calls.Recursion(f) {
		for r := range member.Params {
			s.members[member].assigned[r] = 2
		}
	}
	if len(chain) > 0 {
		s.root.chain = chain[:len(chain)-1]
		s.fill(s.root)
	}
	s.target = s.members[f]
	for _, member := range p.Calls.Recursion(f) {
		s.fill(s.members[member])
	}
	return s.finish()
}

func (p *Program) newScene(f *llvm.Function, inlining Inlining) *Scene {
	s := &Scene{Program: p, inlining: inlining, room: inlining.Total, symbols: map[any]*value{}}
	s.root = s.newFrame(f, nil, nil)
	start := &block{frame: s.root, latest: map[variable]*value{}}
	s.blocks, start.succs = []*block{start}, []*block{s.root.blocks[0]}
	for i, r := range f.Registers[:f.Params] {
		s.parameters = append(s.parameters, newLeaf(r.Type, start, initial, nil))
		s.assign(start, variable{s.root, llvm.Reg(i)}, s.parameters[i])
	}
	return s
}

func (s *Scene) newFrame(f *llvm.Function, caller *frame, site *llvm.Block) *frame {
	fr := &frame{function: f, caller: caller, site: site, only: make([]*value, len(f.Registers)), assigned: make([]int8, len(f.Registers))}
	fr.returned = func(from *block, result *value) { from.leaks = append(from.leaks, result) }
	for r := range f.Params {
		fr.assigned[r] = 1
	}
	for _, source := range f.Blocks {
		fr.blocks = append(fr.blocks, fr.newBlock(source))
		for _, in := range source.Instrs {
			if in.Dst != llvm.NoReg && (in.Op == llvm.Call || fr.assigned[in.Dst] > 0) {
				fr.assigned[in.Dst] = 2 // an inlined callee assigns its result at each return
			} else if in.Dst != llvm.NoReg {
				fr.assigned[in.Dst] = 1
			}
		}
	}
	return fr
}

func (fr *frame) newBlock(source *llvm.Block) *block {
	return &block{frame: fr, source: source, latest: map[variable]*value{}}
}

func (s *Scene) assign(b *block, to variable, v *value) {
	b.latest[to], to.frame.only[to.register] = v, v
	if record := to.frame.function.Registers[to.register].Shape.Pointee(); s.strict != nil && record != nil && len(record.Members) > 0 {
		s.strict.typed = append(s.strict.typed, typedValue{v, b, record})
	}
	// A variable that is assigned once, or a parameter, is a good name for a value everywhere.
	if r := to.frame.function.Registers[to.register]; v.kind > symbol && r.Name != "" && (to.frame.assigned[to.register] == 1 || b == s.blocks[0]) {
		if isOwn := to.frame == s.root || to.frame == s.target; v.name == "" && isOwn || v.shape.Pointee() != nil && v.shape.Pointee().Size == 0 && isOwn {
			v.name, v.shape = r.Name, r.Shape
		}
	}
}

// at returns what a variable holds at the point that b has been filled to.
func (b *block) at(x variable) *value {
	if v := b.latest[x]; v != nil {
		return v
	}
	return b.atStart(x)
}

func (b *block) atStart(x variable) *value {
	if v := x.frame.only[x.register]; v != nil && x.frame.assigned[x.register] == 1 {
		return v
	}
	if b.entering == nil {
		b.entering = map[variable]*value{}
	}
	if b.entering[x] == nil {
		r := x.frame.function.Registers[x.register]
		b.entering[x] = &value{kind: join, t: r.Type, block: b, name: r.Name, shape: r.Shape, incoming: func(from *block) *value { return from.at(x) }}
		if b.source == nil {
			b.entering[x] = newLeaf(r.Type, b, unmodelled, nil)
		}
	}
	return b.entering[x]
}

func (s *Scene) operand(b *block, a llvm.Operand) *value {
	switch a.Kind {
	case llvm.IsRegister:
		return b.at(variable{b.frame, a.Reg})
	case llvm.IsGlobal:
		offset, _ := a.Value.Int64()
		return converted(moved(s.symbol(a.Global, nil), offset), a.Type, b)
	case llvm.IsFunction:
		return converted(s.symbol(nil, a.Function), a.Type, b)
	}
	return number(a.Type, a.Value)
}

func (s *Scene) symbol(g *llvm.Global, f *llvm.Function) *value {
	key := [2]any{g, f}
	if s.symbols[key] == nil {
		s.symbols[key] = &value{kind: symbol, t: s.Target.Pointer(), global: g, function: f}
	}
	return s.symbols[key]
}

// fill turns the instructions of a frame into values. Calls in loops are inlined first.
func (s *Scene) fill(fr *frame) {
	inlined := s.chooseInlined(fr)
	for i, source := range fr.function.Blocks {
		b := fr.blocks[i]
		for _, succ := range source.Succs {
			b.succs = append(b.succs, fr.blocks[succ.Index])
		}
		for _, in := range source.Instrs {
			args := make([]*value, len(in.Args))
			for j, a := range in.Args {
				args[j] = s.operand(b, a)
			}
			if inlined[in] {
				s.inline(b, in, in.Callee(), args[1:])
				continue
			}
			if b = s.descend(b, in, args); s.strict != nil {
				if b = s.noteDemands(b, in, args); b == nil {
					break // only a jump follows a call
				}
			}
			if v := s.instruction(b, in, args); in.Dst != llvm.NoReg {
				s.assign(b, variable{fr, in.Dst}, v)
			}
		}
	}
}

func (s *Scene) chooseInlined(fr *frame) map[*llvm.Instr]bool {
	inlined, loops := map[*llvm.Instr]bool{}, s.Flows[fr.function].Loops
	if len(fr.chain) > 0 {
		inlined[fr.chain[0].Call] = true
	}
	consider := func(blocks []*llvm.Block) {
		for _, b := range blocks {
			for _, in := range b.Instrs {
				f := in.Callee()
				if size := s.sizes[f]; size > 0 && size <= min(s.inlining.Callee, s.room) && !inlined[in] && s.Calls.Recursion(f) == nil && fitsCallee(in, f) {
					inlined[in], s.room = true, s.room-size
				}
			}
		}
	}
	for _, loop := range loops {
		if loop.Outer == nil && s.room > 0 {
			consider(fr.function.Blocks[loop.Head.Index:loop.End])
		}
	}
	if s.room > 0 {
		consider(fr.function.Blocks)
	}
	return inlined
}

// fitsCallee reports whether a call has the arguments and the result of its callee.
func fitsCallee(in *llvm.Instr, f *llvm.Function) bool {
	return len(in.Args)-1 >= f.Params && (in.Dst == llvm.NoReg || f.Result.Kind != llvm.Void)
}

// inline puts the callee's blocks between b, which ends with the call, and its successor.
func (s *Scene) inline(b *block, in *llvm.Instr, f *llvm.Function, args []*value) {
	caller, next := b.frame, b.succs[0]
	callee := s.newFrame(f, caller, b.source)
	if s.strict != nil {
		callee.path = caller.pathOf(in)
	}
	if len(caller.chain) > 0 && caller.chain[0].Call == in {
		if callee.chain = caller.chain[1:]; len(callee.chain) == 0 {
			s.target = callee
		}
	}
	callee.returned = func(from *block, result *value) {
		if from.succs = []*block{next}; in.Dst != llvm.NoReg {
			s.assign(from, variable{caller, in.Dst}, converted(result, in.Type, from))
		}
	}
	s.enter(b, callee, args)
	s.fill(callee)
}

// enter makes b go on to the start of a frame.
func (s *Scene) enter(b *block, callee *frame, args []*value) {
	b.succs = []*block{callee.blocks[0]}
	for i, r := range callee.function.Registers[:callee.function.Params] {
		s.assign(b, variable{callee, llvm.Reg(i)}, converted(args[i], r.Type, b))
	}
}

// descend lets b jump to the members of the recursion that a call may run. It returns the block in
// which the call is made and returns.
func (s *Scene) descend(b *block, in *llvm.Instr, args []*value) *block {
	if in.Op != llvm.Call || s.members == nil {
		return b
	}
	var ways []*block
	for _, f := range s.Calls.Of(in).Functions {
		if s.members[f] != nil && f.Params < len(args) {
			ways = append(ways, b.frame.newBlock(b.source))
			s.enter(ways[len(ways)-1], s.members[f], args[1:])
		}
	}
	if len(ways) == 0 {
		return b
	}
	rest := b.frame.newBlock(b.source)
	rest.succs, b.succs = b.succs, append(ways, rest)
	return rest
}

// instruction notes what in does in b, and returns its result.
func (s *Scene) instruction(b *block, in *llvm.Instr, args []*value) *value {
	switch in.Op {
	case llvm.Copy:
		return args[0]
	case llvm.Load, llvm.Get:
		return b.load(in, args)
	case llvm.Store, llvm.Set, llvm.MemCopy, llvm.MemSet, llvm.Begin, llvm.Call, llvm.Unsupported:
		return s.writer(b, in, args)
	case llvm.Alloca, llvm.Malloc:
		v := newLeaf(in.Type, b, allocation, in)
		if v.args = args; in.Dst != llvm.NoReg {
			v.shape = b.frame.function.Registers[in.Dst].Shape
		}
		return v
	case llvm.Realloc, llvm.Free, llvm.End, llvm.Undefined:
		return newLeaf(in.Type, b, initial, in)
	case llvm.Input:
		return newLeaf(in.Type, b, outside, in)
	case llvm.Arbitrary:
		if in.Float != llvm.NotFloat {
			return newLeaf(in.Type, b, unmodelled, in)
		}
		if b.leaks = append(b.leaks, args...); in.Name == llvm.Assembly {
			return newLeaf(in.Type, b, outside, in)
		}
		return newLeaf(in.Type, b, unmodelled, in)
	case llvm.Assume:
		b.assumed = append(b.assumed, args[0])
	case llvm.Branch, llvm.Switch:
		b.test = args[0]
	case llvm.Return:
		b.frame.returned(b, append(args, small(llvm.Bool, 0))[0])
	case llvm.Jump, llvm.Exit, llvm.Unreachable:
	default:
		if in.Op == llvm.Convert && in.Type.Kind != args[0].t.Kind || in.Op == llvm.Distance {
			b.leaks = append(b.leaks, &value{kind: pure, op: in.Op, args: args})
		}
		return &value{kind: pure, op: in.Op, t: in.Type, args: args, in: in, noWrap: in.NoWrap, number: lia.Int(in.Size)}
	}
	return nil
}

func (b *block) load(in *llvm.Instr, args []*value) *value {
	v := &value{kind: read, t: in.Type, args: args, block: b, in: in, before: len(b.writers)}
	if in.Volatile {
		v.kind, v.source = leaf, outside
	}
	if in.Op == llvm.Load {
		b.accesses = append(b.accesses, access{block: b, address: args[0], size: small(llvm.Signed(64), in.Type.Size()), by: v})
	}
	return v
}

func (s *Scene) writer(b *block, in *llvm.Instr, args []*value) *value {
	w := &value{kind: write, args: args, block: b, in: in, before: len(b.writers)}
	writes := func(size *value) {
		b.accesses = append(b.accesses, access{block: b, address: args[0], size: size, by: w, isWrite: true})
	}
	switch b.writers = append(b.writers, w); in.Op {
	case llvm.Store:
		writes(small(llvm.Signed(64), in.Type.Size()))
		b.leaks = append(b.leaks, args[1])
	case llvm.Set:
		b.leaks = append(b.leaks, args[0])
	case llvm.MemCopy:
		writes(args[2])
		b.accesses = append(b.accesses, access{block: b, address: args[1], size: args[2], by: w})
	case llvm.MemSet:
		writes(args[2])
	case llvm.Call:
		v := newLeaf(in.Type, b, result, in)
		if v.args, w.returns = []*value{w}, v; !slices.ContainsFunc(s.Calls.Of(in).Functions, (*llvm.Function).HasBody) || s.Calls.Of(in).Outside {
			v.source = outside
		}
		return v
	}
	return nil
}
