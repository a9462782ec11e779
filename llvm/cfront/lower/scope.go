package lower

import (
	"slices"

	"halts/llvm"
)

// Objects begin and end wherever control crosses a scope's border: at its braces, but also at a
// goto, a break or a case label. Each such move is noted with the scopes at its two ends, and
// spelled out when the function is complete and every scope knows its objects.

// scope is a link in the chain of what is declared at a point: a block with its objects, a variable
// in a register, a variable-length array, or a variable with a cleanup function.
type scope struct {
	parent   *scope
	depth    int
	block    *scope   // the innermost block, which may be this link
	objects  []object // of a block
	skipped  []*scope // the registers of a block that a jump within it may enter: they keep their values
	register llvm.Operand
	array    llvm.Operand
	cleanup  []llvm.Operand // the function and its argument
	cleans   bool           // this link or an outer one has a cleanup
}

// object is a stack object of fixed size, which lives as long as its block.
type object struct {
	at   llvm.Operand
	name string
	size int64
	pos  llvm.Pos
}

// label is a place that statements jump to. Its scope is nil until the place has been lowered.
type label struct {
	block *llvm.Block
	scope *scope
	pos   llvm.Pos
}

// crossing is a move between scopes. A Begin instruction, whose Size is the crossing's index,
// stands for it until the function is complete.
type crossing struct {
	from *scope
	to   *label
}

func (s *scope) outermost() *scope {
	for s.parent != nil {
		s = s.parent
	}
	return s
}

func (b *builder) push(s *scope) {
	s.parent, s.depth, s.block, s.cleans = b.scope, b.scope.depth+1, b.scope.block, b.scope.cleans || s.cleanup != nil
	b.scope = s
}

// enter opens a block and returns the scope outside it.
func (b *builder) enter() *scope {
	outer, inner := b.scope, &scope{}
	b.cross(&label{scope: inner})
	b.push(inner)
	inner.block = inner
	return outer
}

func (b *builder) leave(outer *scope) {
	b.cross(&label{scope: outer})
	b.scope = outer
}

func (b *builder) cross(to *label) {
	b.emit(llvm.Begin, llvm.Type{}).Size = int64(len(b.crossings))
	b.crossings = append(b.crossings, crossing{b.scope, to})
}

func (b *builder) goTo(l *label) {
	b.cross(l)
	b.jump(l.block)
}

func (b *builder) newLabel() *label { return &label{block: b.f.NewBlock(), scope: b.scope} }

// object adds an object to the innermost block and returns its address.
func (b *builder) object(name string, size int64) llvm.Operand {
	at := b.temporary(b.pointer)
	b.scope.block.objects = append(b.scope.block.objects, object{at, name, size, b.pos})
	return at
}

func (b *builder) expandCrossings(block *llvm.Block) {
	instrs := block.Instrs
	b.block, block.Instrs = block, make([]*llvm.Instr, 0, len(instrs))
	for _, in := range instrs {
		if in.Op != llvm.Begin {
			block.Instrs = append(block.Instrs, in)
			continue
		}
		b.pos = in.Pos
		left, entered := b.crossings[in.Size].links()
		for _, s := range left {
			b.end(s)
		}
		for _, s := range slices.Backward(entered) {
			if !slices.Contains(s.block.skipped, s) {
				b.begin(s)
			}
		}
	}
}

// links returns the links that a crossing leaves and those that it enters, the innermost first.
func (c crossing) links() (left, entered []*scope) {
	for from, to := c.from, c.to.scope; from != to; {
		if from.depth >= to.depth {
			left, from = append(left, from), from.parent
		} else {
			entered, to = append(entered, to), to.parent
		}
	}
	return left, entered
}

// findSkipped notes the variables whose declaration a jump passes by while their block is live. Such
// a variable begins with its block, since it may still hold what an earlier pass has left in it.
func (b *builder) findSkipped() {
	for _, c := range b.crossings {
		if c.to.scope == nil {
			continue
		}
		_, entered := c.links()
		for _, s := range slices.Backward(entered) {
			if s.block == s {
				break
			}
			if s.register.Kind == llvm.IsRegister && !slices.Contains(s.block.skipped, s) {
				s.block.skipped = append(s.block.skipped, s)
			}
		}
	}
}

func (b *builder) end(s *scope) {
	if s.cleanup != nil {
		b.emit(llvm.Call, llvm.Type{}, slices.Clone(s.cleanup)...)
	}
	for _, o := range s.objects {
		b.emit(llvm.End, llvm.Type{}, o.at)
	}
	if s.array.Kind == llvm.IsRegister {
		b.emit(llvm.End, llvm.Type{}, s.array)
	}
	if b.MarksScopes && s.register.Kind == llvm.IsRegister {
		b.emit(llvm.Copy, s.register.Type, s.register).Name = llvm.EndOfScope
	}
}

func (b *builder) begin(s *scope) {
	for _, o := range s.objects {
		in := b.emit(llvm.Alloca, b.pointer, number(b.size, o.size))
		in.Dst, in.Name, in.Pos = o.at.Reg, o.name, o.pos
	}
	for _, variable := range s.skipped {
		b.begin(variable)
	}
	if s.register.Kind == llvm.IsRegister {
		in := b.emit(llvm.Undefined, s.register.Type)
		in.Dst, in.Name = s.register.Reg, b.f.Registers[s.register.Reg].Name
		in.Floating = b.f.Registers[s.register.Reg].Shape.IsFloat()
	}
	if s.array.Kind == llvm.IsRegister {
		b.unsupported("a jump into the scope of a variable-length array")
	}
}
