package concolic

import (
	"cmp"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/drive/tape"
)

// exporter writes down the world of a run.
type exporter struct {
	*Machine
	world  *interp.World
	blocks map[*object]llvm.Operand // the start of each
}

// World returns the world in which the last run took place. A block's global has the shape of its elements.
func (m *Machine) World() *interp.World {
	world := &interp.World{
		Arguments: make([]llvm.Operand, m.Entry.Params), Loose: m.Loose,
		Memory: map[*llvm.Global]*interp.Contents{}, Replies: map[llvm.Origin]interp.Reply{},
	}
	e := exporter{m, world, map[*object]llvm.Operand{}}
	for _, o := range m.objects {
		if o.kind == static && o.grows {
			e.contents(o.global).Size = o.high
		}
	}
	e.fitLengths()
	for _, t := range m.taken {
		e.add(m.sources[t.source], t.value)
	}
	for g, c := range e.world.Memory {
		slices.SortFunc(c.Data, func(a, b llvm.Datum) int { return cmp.Compare(a.Offset, b.Offset) })
		last := len(c.Data) - 1
		if c.Block && IsText(g.Shape) && last >= 0 && c.Data[last].Offset+c.Data[last].Value.Type.Size() == c.Size {
			c.Size++ // it may be meant as a string
		}
	}
	return e.world
}

// longestFit is the most elements that fitLengths gives a block.
const longestFit = 1024

// fitLengths lets each buffer be as long as the number after its pointer, which is likely to be its length.
func (e *exporter) fitLengths() {
	for _, t := range e.taken {
		length := e.sources[t.source]
		if length.of.Kind != llvm.Integer || t.chosen > longestFit || length.kind > content {
			continue
		}
		before := name{kind: parameter, offset: length.offset - 1}
		if size := e.Target.Pointer().Size(); length.kind == content {
			before = name{content, int32(size), length.parent, length.offset - size, asPointer}
		}
		id := e.numbers[before]
		o, shape := e.objects[e.settings[id].object], e.sources[id].shape
		if o.kind == block && o.grows && shape != nil && !isRecord(shape) {
			o.high = max(o.high, t.chosen*max(shape.Size, 1))
		}
	}
}

// IsText reports whether a shape is that of a plain char.
func IsText(s *llvm.Shape) bool {
	if s == nil || s.Kind != llvm.IntegerShape || s.Size != 1 || s.C == nil {
		return false
	}
	declared := s.C.Declare("c")
	return declared == "char c" || declared == "const char c"
}

func (e *exporter) contents(g *llvm.Global) *interp.Contents {
	if e.world.Memory[g] == nil {
		e.world.Memory[g] = &interp.Contents{}
	}
	return e.world.Memory[g]
}

func (s *source) origin() llvm.Origin {
	return llvm.Origin{Instr: llvm.InstrID(s.parent), Count: int(s.size)}
}

func (e *exporter) add(s *source, v value) {
	switch s.kind {
	case parameter:
		e.world.Arguments[s.offset] = e.operand(v, s.of)
	case reply, guess:
		r := e.world.Replies[s.origin()]
		r.Value = e.operand(v, s.of)
		e.world.Replies[s.origin()] = r
	case content:
		e.addContent(s, llvm.Datum{Offset: s.offset, Value: e.operand(v, s.of)})
	}
}

func (e *exporter) addContent(s *source, d llvm.Datum) {
	isZero := d.Value.Kind == llvm.IsConstant && d.Value.Value.IsZero()
	switch holder := e.sources[s.parent]; holder.kind {
	case fill:
		r, w := e.world.Replies[holder.origin()], interp.Write{Argument: int(holder.offset), Global: holder.global, Datum: d}
		if holder.offset < 0 {
			owner := e.objects[e.settings[-holder.offset].object]
			w.Global, w.Offset = e.start(owner).Global, w.Offset-owner.base()
		}
		r.Writes = append(r.Writes, w)
		e.world.Replies[holder.origin()] = r
	case device:
		e.world.Device = append(e.world.Device, d)
	case global:
		if g := holder.global; d.Value.Kind != llvm.IsConstant || e.initialiser(g, d.Offset, s.of).Value != tape.Bits(&d.Value) {
			e.contents(g).Data = append(e.contents(g).Data, d)
		}
	default:
		o := e.objects[e.settings[s.parent].object]
		if g := e.start(o).Global; g != nil && !isZero {
			d.Offset -= o.base()
			e.contents(g).Data = append(e.contents(g).Data, d)
		}
	}
}

func (e *exporter) operand(v value, t llvm.Type) llvm.Operand {
	o := e.objectOf(e.plain(v))
	if o == nil && t.Signed {
		return llvm.Constant(t, lia.Int(v.Value))
	} else if o == nil {
		return llvm.Constant(t, lia.Uint(uint64(v.Value)))
	}
	a := e.start(o)
	a.Value = lia.Int(v.Value - o.base())
	return a
}

// base returns the offset at which a block starts.
func (o *object) base() int64 { return o.low &^ (interp.Alignment - 1) }

// start returns the address of an object that a pointer from outside points into.
func (e *exporter) start(o *object) llvm.Operand {
	a, known := e.blocks[o]
	if known {
		return a
	}
	a = llvm.Operand{Kind: llvm.IsGlobal, Type: e.Target.Pointer(), Global: o.global}
	switch shape := cmp.Or(o.shape, e.sources[o.source].shape); {
	case o.kind != block:
	case o.called || shape != nil && shape.Kind == llvm.FunctionShape:
		a.Kind, a.Function = llvm.IsFunction, &llvm.Function{Shape: shape}
	default:
		size := max(o.high-o.base(), 1)
		if shape != nil && shape.Size > 0 && o.base()%shape.Size == 0 {
			size = (size + shape.Size - 1) / shape.Size * shape.Size
		} else if o.base() != 0 {
			shape = nil
		}
		a.Global = &llvm.Global{Shape: shape}
		*e.contents(a.Global) = interp.Contents{Size: size, Block: true, Heap: o.dead}
	}
	e.blocks[o] = a
	return a
}

// Taken is an input that a run has read.
type Taken struct {
	tape.Setting
	Pointer bool // the value tells whether it is not null
	Tested  bool // the run has compared that pointer with null
	Signed  bool
	Text    bool // it is a character
	InRound bool // it came from outside during the round that repeats
}

// Taken returns the inputs that the last run has read, in order.
func (m *Machine) Taken() []Taken {
	all := make([]Taken, len(m.taken))
	for i, t := range m.taken {
		s, o := m.sources[t.source], m.objectOf(t.value)
		all[i] = Taken{
			Setting: tape.Setting{Input: t.source, Value: t.chosen},
			Pointer: s.of.Kind == llvm.Pointer,
			Tested:  o != nil && o.tested,
			Signed:  s.of.Signed,
			Text:    s.of.Kind == llvm.Integer && IsText(s.shape),
			InRound: s.outside && m.settings[t.source].given >= m.watch.from.arrival,
		}
	}
	return all
}

// Steering returns the inputs on which the branches of the round that repeats depend.
func (m *Machine) Steering() (inputs []int32) {
	var roots []tape.Ref
	for _, c := range m.path.conditions[m.watch.from.conditions:] {
		roots = append(roots, c.Ref)
	}
	m.tape.Inputs(roots, func(id int32) { inputs = append(inputs, id) })
	return inputs
}

// Exiting returns those of them on which a branch out of the loop depends.
func (m *Machine) Exiting() (inputs []int32) {
	m.tape.Inputs(m.path.exits[m.watch.from.exits:], func(id int32) { inputs = append(inputs, id) })
	return inputs
}

// Site is where a value from outside comes in.
type Site struct {
	Instr   *llvm.Instr
	Caller  *llvm.Function // that holds Instr
	Callee  *llvm.Function // that the user's code calls there, if it is known
	Pos     llvm.Pos       // of Instr, or of the user's call of the model that holds it
	Written bool           // the value is not the call's result, but something that it writes
}

// Site tells where an input from outside comes in.
func (m *Machine) Site(input int32) Site {
	s := m.sources[input]
	for s.kind == content {
		s = m.sources[s.parent]
	}
	return s.site
}
