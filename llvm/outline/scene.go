package outline

import (
	"halts/llvm"
	"halts/llvm/calls"
)

// A scene is one function, with some callees inlined, in static single assignment form: each value is a node
// that says how it is computed, and a join stands where the ways into a block bring different ones.
//
//	for (i = 0; i < size(v); i++)        i = join(0, i + 1); test: i < read(v + 8)
//
// Memory is not resolved yet. Each block only lists its writers and accesses in order, and a view later finds
// what each read gives. So a scene has exactly the runs of its function, and one scene serves all the
// function's loops and all plans. Joins are made only when something asks for them, so the parts of a long
// function that no loop depends on cost little.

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
	assigned []int8   // how often each register is: 0, 1, or 2 for more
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

	writers  []*value // the instructions that may change memory, in order
	accesses []access
	assumed  []*value
	leaks    []*value            // values that go where we do not follow them
	test     *value              // what the terminator of source branches on
	latest   map[variable]*value // what the block has assigned so far
	entering map[variable]*value // the joins at its start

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
	s.root.chain = chain
	if len(chain) == 0 {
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
		s.members[member] = s.root
		if member != start {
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
	fr := &frame{
		function: f,
		caller:   caller,
		site:     site,
		only:     make([]*value, len(f.Registers)),
		assigned: make([]int8, len(f.Registers)),
	}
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

// assign notes that a variable holds v from this point of b on.
func (s *Scene) assign(b *block, to variable, v *value) {
	b.latest[to] = v
	to.frame.only[to.register] = v
	r := to.frame.function.Registers[to.register]
	if record := r.Shape.Pointee(); s.strict != nil && record != nil && len(record.Members) > 0 {
		s.strict.typed = append(s.strict.typed, typedValue{v, b, record})
	}
	// A variable that is assigned once, or a parameter, is a good name for a value everywhere.
	isGoodName := r.Name != "" && (to.frame.assigned[to.register] == 1 || b == s.blocks[0])
	isOwn := to.frame == s.root || to.frame == s.target
	needsName := v.name == "" || v.shape.Pointee() != nil && v.shape.Pointee().Size == 0
	if v.kind > symbol && isGoodName && isOwn && needsName {
		v.name, v.shape = r.Name, r.Shape
	}
}

// at returns what a variable holds at the point that b has been filled to.
func (b *block) at(x variable) *value {
	if v := b.latest[x]; v != nil {
		return v
	}
	return b.atStart(x)
}

// atStart returns what a variable holds as b starts. A join gets its arguments only when they are needed.
func (b *block) atStart(x variable) *value {
	if v := x.frame.only[x.register]; v != nil && x.frame.assigned[x.register] == 1 {
		return v
	}
	if b.entering == nil {
		b.entering = map[variable]*value{}
	}
	if b.entering[x] == nil {
		r := x.frame.function.Registers[x.register]
		b.entering[x] = &value{
			kind:     join,
			t:        r.Type,
			block:    b,
			name:     r.Name,
			shape:    r.Shape,
			incoming: func(from *block) *value { return from.at(x) },
		}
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
