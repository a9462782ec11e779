package concolic

import (
	"math"

	"halts/llvm"
	"halts/symex/drive/tape"
)

// An object from outside has a second, initial object that keeps what it held at first. A read of a byte
// that the run has not written goes there, and makes an input of the type that is read. A copy only notes
// where its bytes come from, so that after
//
//	struct cursor c = *given;
//
// the read of c.next still finds a pointer, and not eight bytes.

// origin returns the initial object that gives a byte which is not present, and its offset there.
func (o *object) origin(at int64) (int32, int64) {
	if c := o.peek(at); c.state == deferred {
		return c.object, int64(c.ref)
	}
	return o.first, at
}

// isPristine reports whether some bytes are still those of one initial object, in order.
func (m *Machine) isPristine(o *object, at, size int64) bool {
	first, firstAt := o.origin(at)
	for i := int64(1); i < size && first != 0; i++ {
		if from, fromAt := o.origin(at + i); o.peek(at+i).state == present || from != first || fromAt != firstAt+i {
			return false
		}
	}
	return first != 0
}

func (m *Machine) byteAt(o *object, at int64) cell {
	c := o.peek(at)
	if c.state == present {
		return c
	}
	from, fromAt := o.origin(at)
	if from == 0 {
		return cell{}
	}
	v := m.readInitial(m.objects[from], fromAt, llvm.Unsigned(8))
	return cell{byte(v.Value), present, 0, 1, v.object, v.Ref, c.written}
}

func (m *Machine) readInitial(o *object, at int64, t llvm.Type) value {
	if o.closed {
		return m.initialiser(o.global, at, t)
	}
	size, open := t.Size(), int64(0)
	for i := range size {
		open += truth(o.peek(at+i).state == untouched)
	}
	if open == size {
		v := m.makeContent(o, at, t)
		m.write(o, at, size, v, 0)
		return v
	}
	for i := range size {
		if o.peek(at+i).state == untouched {
			m.readInitial(o, at+i, llvm.Unsigned(8))
		}
	}
	return m.read(o, at, t)
}

// makeContent makes the input at an offset of an initial object. A global tends to be as it was
// initialised, and keeps the addresses that it was initialised with.
func (m *Machine) makeContent(o *object, at int64, t llvm.Type) value {
	var usual value
	if o.global != nil {
		usual = m.initialiser(o.global, at, t)
		if usual.object != 0 || usual.Value != 0 && t.Kind == llvm.Pointer {
			return usual
		}
	}
	id, s := m.source(name{kind: content, parent: o.source, offset: at, size: int32(t.Size()), global: pointerTag(t)})
	if s != nil {
		holder := m.sources[o.source]
		s.describe(t, partAt(holder.shape, at, t.Size()))
		s.outside = holder.outside
		for above := holder; above.kind == content; above = m.sources[above.parent] {
			s.links += int(truth(above.shape == s.shape && (s.shape != nil || above.offset == at)))
		}
	}
	if usual.Value == 0 {
		usual.Value = m.seeded(m.sources[id])
	}
	v := m.content(id, usual.Value)
	if t.Kind != llvm.Pointer {
		v.Number = m.tape.Convert(v.Number, tape.TypeOf(t))
	}
	return v
}

// content reads an input in memory. Unless it is set, a stub writes what it wrote there last time.
func (m *Machine) content(id int32, usual int64) value {
	s := m.sources[id]
	holder := m.sources[s.parent]
	if holder.kind != fill {
		return m.input(id, usual)
	}
	key := written{holder.parent, s.size, holder.offset, s.offset, holder.global}
	if last, known := m.lastWritten[key]; known {
		usual = last
	}
	v := m.input(id, usual)
	m.lastWritten[key] = m.taken[len(m.taken)-1].chosen
	return v
}

// written names some bytes that a stub writes, in any of its calls.
type written struct {
	instr, size  int32
	argument, at int64
	global       *llvm.Global
}

var asPointer = new(llvm.Global)

// pointerTag tells the name of a pointer from that of a number in the same place.
func pointerTag(t llvm.Type) *llvm.Global {
	if t.Kind == llvm.Pointer {
		return asPointer
	}
	return nil
}

// partAt returns the shape of some bytes in an array of that shape, or nil.
func partAt(s *llvm.Shape, at, size int64) *llvm.Shape {
	if s != nil && s.Size > 0 {
		at = (at%s.Size + s.Size) % s.Size
	}
	_, part := s.Part(at, size)
	return part
}

// initialiser reads what the program initialises a global with.
func (m *Machine) initialiser(g *llvm.Global, at int64, t llvm.Type) value {
	m.steps += 2
	if g.Opaque {
		return value{object: unmodelled}
	}
	if d := tape.DatumAt(g, at); d != nil && d.Offset == at && d.Value.Type.Size() == t.Size() {
		return m.convert(m.constant(&d.Value), d.Value.Type, t)
	}
	var n int64
	for i := range min(t.Size(), 8) {
		if d := tape.DatumAt(g, at+i); d != nil && d.Value.Kind != llvm.IsConstant {
			return value{object: unmodelled}
		} else if d != nil {
			n |= int64(byte(tape.Bits(&d.Value)>>(8*(at+i-d.Offset)))) << (8 * i)
		}
	}
	return number(tape.TypeOf(t).Wrap(n))
}

func (m *Machine) global(g *llvm.Global) int32 {
	m.steps++
	if o := m.addresses[g]; o != 0 {
		return o
	}
	id, s := m.source(name{kind: global, global: g})
	if s != nil {
		s.shape = g.Shape
	}
	isOpen := g.External || !g.Constant && (m.OpenStatics || m.Entry.Name != "main" && g.IsVisible())
	first := m.newObject(object{kind: initial, source: id, global: g, closed: !isOpen})
	m.addresses[g] = m.newObject(object{size: g.Size, grows: g.Size < 0, constant: g.Constant, global: g, source: id, first: first})
	m.settings[id].object = m.addresses[g]
	return m.addresses[g]
}

func (m *Machine) device() int32 {
	id, _ := m.source(name{kind: device})
	if m.settings[id].object == 0 {
		first := m.newObject(object{kind: initial, source: id})
		m.settings[id].object = m.newObject(object{size: math.MaxInt64, source: id, first: first})
	}
	return m.settings[id].object
}

// blockOf returns the block of a pointer from outside.
func (m *Machine) blockOf(id int32) int32 {
	if g := m.sources[id]; g.kind == global {
		return m.global(g.global)
	}
	if m.settings[id].object == 0 {
		first := m.newObject(object{kind: initial, source: id})
		m.settings[id].object = m.newObject(object{kind: block, grows: true, source: id, first: first, exists: tape.Number{Value: 1}})
	}
	return m.settings[id].object
}

// pointer makes a pointer from outside.
func (m *Machine) pointer(id int32, exists tape.Number) value {
	v := m.shared(id)
	if v.object == 0 {
		v.object = m.blockOf(id)
		m.objects[v.object].exists, m.objects[v.object].isNull = exists, exists.Value == 0
	} else if o := m.objects[v.object]; m.cover(v, 0) && o.kind == block {
		o.low = min(o.low, v.Value)
	}
	return v
}

// shared returns where a pointer points if it shares another's block, and else no object.
func (m *Machine) shared(id int32) value {
	homeID := m.numbers[name{kind: home, parent: id}]
	if !m.settings[homeID].isSet {
		return value{}
	}
	host := int32(m.settings[homeID].value)
	base := m.shared(host)
	m.path.hash = mix(m.path.hash, uint64(id)<<32|uint64(host))
	if base.object == 0 {
		base.object = m.blockOf(host)
	}
	return m.offset(base, m.input(m.numbers[name{kind: shift, parent: id}], 0), m.stride(id, host))
}

// stride returns the unit in which one pointer moves in the block of another.
func (m *Machine) stride(guest, host int32) int64 {
	if a, b := m.sources[guest].shape, m.sources[host].shape; a != nil && b != nil && a.Size == b.Size {
		return max(a.Size, 1)
	}
	return 1
}

// sharedGap is how many elements apart two pointers start out, if the code orders or subtracts them.
const sharedGap = 4

// offerToShare offers a run in which two pointers lie in one block, so many elements apart.
func (m *Machine) offerToShare(a, b value, gap int64) {
	host, guest, urgent := m.objectOf(a), m.objectOf(b), gap != 0
	if host == nil || guest == nil || host.source == 0 || guest.source == 0 {
		return
	}
	if m.comesFirst(guest, host) {
		host, guest, a, b = guest, host, b, a
	}
	shape := m.sources[guest.source].shape
	if guest.kind != block || !m.Loose && !urgent && (isRecord(shape) || shape == nil) {
		return // records that are one would overlap, or close a list to a ring
	}
	homeID, _ := m.source(name{kind: home, parent: guest.source})
	shiftID, s := m.source(name{kind: shift, parent: guest.source})
	if s != nil {
		s.of = llvm.Signed(16)
	}
	elements := (a.Value-b.Value)/m.stride(guest.source, host.source) + gap
	settings := []tape.Setting{{Input: homeID, Value: int64(host.source)}, {Input: shiftID, Value: elements}}
	if host.isNull {
		settings = append(settings, tape.Setting{Input: host.source, Value: 1})
	}
	m.offerSettings(settings, urgent)
	if urgent {
		m.stop(Failed) // C defines the order and the distance of pointers only within one object
	}
}

// comesFirst guesses whether a is the start of a buffer and b its end, so that what the run has read
// stays in place when the end moves.
func (m *Machine) comesFirst(a, b *object) bool {
	s, t := m.sources[a.source], m.sources[b.source]
	switch {
	case a.kind != b.kind:
		return b.kind == block
	case a.accessed != b.accessed:
		return a.accessed
	case s.kind == t.kind && s.parent == t.parent:
		return s.offset < t.offset
	}
	return s.kind > t.kind // a cursor that is passed by reference
}

// adopt gives a block whose type is not known that of the variable that its address is copied to.
func (m *Machine) adopt(v value) value {
	if o := m.objectOf(v); o != nil && o.kind == block && v.Value == 0 && m.instr.Dst != llvm.NoReg {
		s := m.sources[o.source]
		to := m.function.Registers[m.instr.Dst].Shape.Pointee()
		if to != nil && o.shape == nil && (s.shape == nil || s.shape.Kind == llvm.VoidShape) {
			o.shape = to
		}
	}
	return v
}

// ParameterShape returns the declared shape of a register that is a parameter, or nil. That of a
// structure which is passed or returned by value is a pointer to it.
func ParameterShape(f *llvm.Function, i int) *llvm.Shape { return argumentShape(f.Shape, i) }

func argumentShape(function *llvm.Shape, i int) *llvm.Shape {
	if function == nil || function.Kind != llvm.FunctionShape {
		return nil
	}
	if isRecord(function.Elem) {
		i--
	}
	s := function.Elem
	if i >= len(function.Members) {
		return nil
	} else if i >= 0 {
		s = function.Members[i].Shape
	}
	if isRecord(s) {
		return &llvm.Shape{Kind: llvm.PointerShape, Elem: s}
	}
	return s
}

// maxArguments is the most that argc is.
const maxArguments = 8

// commandLine makes main's parameters fit each other.
func (m *Machine) commandLine() {
	count := m.registers[0]
	m.demand(m.apply(llvm.LessEqual, tape.Wide, number(1), count).Number)
	m.demand(m.apply(llvm.LessEqual, tape.Wide, count, number(maxArguments)).Number)
	if m.Entry.Params < 2 || m.ending != running {
		return
	}
	vector, t := m.objectOf(m.registers[1]), m.Target.Pointer()
	if vector == nil || m.Entry.Params > 2 {
		m.stop(Failed)
		return
	}
	m.demand(vector.exists)
	for i := range count.Value {
		if text := m.objectOf(m.read(vector, i*t.Size(), t)); text != nil {
			m.demand(text.exists)
		}
	}
	m.write(vector, count.Value*t.Size(), t.Size(), value{}, 0)
	size := (count.Value + 1) * t.Size()
	vector.grows, vector.size, vector.high = false, size, size
}
