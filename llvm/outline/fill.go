package outline

import (
	"halts/lia"
	"halts/llvm"
)

// This file fills a scene: it turns the instructions of each frame into values, and inlines callees while
// there is room. A pointer leaks, in the sense of this package, where it goes to a place that we do not
// follow: into memory, into an integer, or to a caller. Its object is then no longer private (alias.go).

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
			b = s.descend(b, in, args)
			if s.strict != nil {
				b = s.noteDemands(b, in, args)
				if b == nil {
					break // only a jump follows a call
				}
			}
			if v := s.instruction(b, in, args); in.Dst != llvm.NoReg {
				s.assign(b, variable{fr, in.Dst}, v)
			}
		}
	}
}

// chooseInlined returns the calls of a frame that there is room for, and takes that room.
func (s *Scene) chooseInlined(fr *frame) map[*llvm.Instr]bool {
	inlined, loops := map[*llvm.Instr]bool{}, s.Flows[fr.function].Loops
	if len(fr.chain) > 0 {
		inlined[fr.chain[0].Call] = true
	}
	consider := func(blocks []*llvm.Block) {
		for _, b := range blocks {
			for _, in := range b.Instrs {
				f := in.Callee()
				size := s.sizes[f]
				hasRoom := size > 0 && size <= min(s.inlining.Callee, s.room)
				if hasRoom && !inlined[in] && s.Calls.Recursion(f) == nil && fitsCallee(in, f) {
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
		callee.chain = caller.chain[1:]
		if len(callee.chain) == 0 {
			s.target = callee
		}
	}
	callee.returned = func(from *block, result *value) {
		from.succs = []*block{next}
		if in.Dst != llvm.NoReg {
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
		v.args = args
		if in.Dst != llvm.NoReg {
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
		b.leaks = append(b.leaks, args...)
		if in.Name == llvm.Assembly {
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

// load returns the value of a Load or a Get. A volatile one may give anything.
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

// writer notes an instruction that may change memory, and returns its result if it is a call.
func (s *Scene) writer(b *block, in *llvm.Instr, args []*value) *value {
	w := &value{kind: write, args: args, block: b, in: in, before: len(b.writers)}
	writes := func(size *value) {
		b.accesses = append(b.accesses, access{block: b, address: args[0], size: size, by: w, isWrite: true})
	}
	b.writers = append(b.writers, w)
	switch in.Op {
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
		v.args, w.returns = []*value{w}, v
		if s.isUnseen(in) {
			v.source = outside
		}
		return v
	}
	return nil
}
