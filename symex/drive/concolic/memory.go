package concolic

// Memory is objects of bytes, in small pages that are made when they are first written and reused from run to
// run. Each byte remembers the node of the tape that it came from, so a value that is stored and read again
// still depends on its inputs. A block from outside has no size at first: it grows to hold whatever the run
// touches, and is in the end just as large as the run needs.

import (
	"math"

	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/drive/tape"
)

type objectKind uint8

const (
	static objectKind = iota // a global, or the device
	block                    // from outside; it grows as the run needs
	code
	stack
	heap
	initial // what another object held at first, or what a stub has written
)

type object struct {
	kind                  objectKind
	dead, constant, grows bool
	size                  int64
	near                  []*page // the first pages
	far                   map[int64]*page
	code                  *llvm.Function
	global                *llvm.Global

	// These are for what comes from outside.
	source                 int32
	first                  int32       // the initial object that gives the bytes which the run has not written; 0 if they are 0
	exists                 tape.Number // the input that says whether the pointer to a block is not null
	isNull, tested, called bool
	accessed               bool
	handed                 int         // the number of arrivals at the head when a stub last could write it
	closed                 bool        // of an initial object: it holds no inputs
	low, high              int64       // the offsets that the run has needed
	shape                  *llvm.Shape // that the run has cast a block to
}

// cell is one byte, which may be a part of a larger value.
type cell struct {
	bits        byte
	state       cellState
	index, size uint8
	object      int32
	ref         tape.Ref
	written     int32 // the number of arrivals at the head before it was
}

type cellState uint8

const (
	untouched cellState = iota
	present
	deferred // it is the byte of the initial object at the offset ref, which nothing may have read yet
)

const (
	pageSize, nearPages = 16, 512
	maxPages            = 1 << 17
	maxBlock            = 1 << 17 // the most bytes that a block from outside has
	maxLength           = 1 << 20 // of a copy
	smallLength         = 64      // what a length or an offset is brought down to, if it is too large
)

type page [pageSize]cell

func (m *Machine) newObject(o object) int32 {
	m.steps += 3
	n := len(m.objects)
	if n < cap(m.objects) && m.objects[:n+1][n] != nil {
		m.objects = m.objects[:n+1]
		o.near = m.objects[n].near[:0]
	} else {
		m.objects = append(m.objects, new(object))
	}
	*m.objects[n] = o
	return int32(n)
}

func (o *object) page(at int64) *page {
	if i := at >> 4; uint64(i) < uint64(len(o.near)) {
		return o.near[i]
	} else if o.far != nil {
		return o.far[i]
	}
	return nil
}

func (o *object) peek(at int64) cell {
	if p := o.page(at); p != nil {
		return p[at&(pageSize-1)]
	}
	return cell{}
}

// cell returns a byte for writing.
func (m *Machine) cell(o *object, at int64) *cell {
	p := o.page(at)
	if p == nil {
		p = m.newPage()
		if i := at >> 4; uint64(i) < nearPages {
			for int64(len(o.near)) <= i {
				o.near = append(o.near, nil)
			}
			o.near[i] = p
		} else if o.far != nil {
			o.far[i] = p
		} else {
			o.far = map[int64]*page{i: p}
		}
	}
	return &p[at&(pageSize-1)]
}

func (m *Machine) newPage() *page {
	m.steps++
	if m.usedPages == len(m.pages) {
		m.pages = append(m.pages, new(page))
	}
	p := m.pages[m.usedPages]
	m.usedPages++
	if m.usedPages > maxPages {
		m.stop(Failed)
	}
	*p = page{}
	return p
}

// access checks an access, and returns its object, or nil if the run has ended. Where other inputs
// would make a faulty access valid, it offers them.
func (m *Machine) access(pointer value, size int64, writes bool) *object {
	o := m.objectOf(pointer)
	m.address = pointer
	switch {
	case pointer.object == 0 && (m.Loose || pointer.Ref == 0):
		if pointer.Value >= interp.FirstDevice {
			return m.objects[m.device()]
		}
		m.wish(m.apply(llvm.LessEqual, tape.Wide, number(interp.FirstDevice), pointer).Number)
	case o == nil || o.dead || writes && o.constant || o.kind == code:
	case o.isNull:
		m.wish(o.exists)
	case o.grows && m.cover(pointer, size) && pointer.Value >= min(o.low, 0):
		o.accessed = true
		return o
	case !o.grows && pointer.Value >= 0 && pointer.Value <= o.size-size:
		return o
	case pointer.Value < 0:
		m.wish(m.apply(llvm.LessEqual, tape.Wide, value{}, pointer).Number)
	default:
		m.wish(m.apply(llvm.LessEqual, tape.Wide, pointer, number(o.room(0)-size)).Number)
	}
	m.stop(Failed)
	return nil
}

// room returns how many bytes from an offset on are within easy reach.
func (o *object) room(at int64) int64 {
	if o.grows {
		return smallLength
	}
	return o.size - at
}

// cover lets a block grow to hold some bytes at a pointer, and reports whether it can.
func (m *Machine) cover(pointer value, size int64) bool {
	o := m.objectOf(pointer)
	if o == nil || !o.grows || pointer.Value < -maxBlock || pointer.Value > maxBlock-size {
		return false
	}
	o.high = max(o.high, pointer.Value+size)
	if m.Loose && o.kind == block {
		o.low = min(o.low, pointer.Value)
	}
	return true
}

func (m *Machine) load(in *llvm.Instr) value {
	pointer := m.argument(0)
	if in.Handle && pointer.object == unmodelled {
		return value{}
	}
	o := m.access(pointer, in.Type.Size(), false)
	switch {
	case o == nil:
		return value{}
	case in.Volatile && m.Loose:
		return m.ask(reply, m.next(), in.Type, nil)
	case in.Dst == llvm.NoReg:
		return value{}
	}
	if pointer.Ref != 0 && !o.constant && m.steers[in.Dst] {
		m.pin(o, pointer)
	}
	v := m.read(o, pointer.Value, in.Type)
	if o.constant && pointer.Ref != 0 && v.object == 0 && v.Ref == 0 && in.Type.Kind == llvm.Integer {
		v.Number = m.tape.Lookup(o.global, pointer.Ref, tape.TypeOf(in.Type), v.Value)
	}
	if m.goal.Repeat && !o.constant && (m.steers[in.Dst] || m.inputs.Strict) {
		m.watchRead(o, pointer.Value, in.Type, v)
	}
	return v
}

func (m *Machine) store(in *llvm.Instr) {
	pointer, v := m.argument(0), m.argument(1)
	if o := m.access(pointer, in.Type.Size(), true); o != nil {
		m.write(o, pointer.Value, in.Type.Size(), v, int32(m.watch.arrivals))
		m.watchWrite(o, pointer.Value)
	}
	if m.observe != nil {
		m.tell(v)
	}
}

func (m *Machine) write(o *object, at, size int64, v value, when int32) {
	m.steps += size / 4
	for i := range size {
		*m.cell(o, at+i) = cell{byte(v.Value >> (8 * i)), present, uint8(i), uint8(size), v.object, v.Ref, when}
	}
}

func (m *Machine) read(o *object, at int64, t llvm.Type) value {
	size := t.Size()
	m.steps += 1 + size/4
	head := o.peek(at)
	if head.state != present && m.isPristine(o, at, size) {
		from, fromAt := o.origin(at)
		v := m.readInitial(m.objects[from], fromAt, t)
		if !o.constant {
			m.write(o, at, size, v, head.written)
		}
		return v
	}
	var n int64
	whole, mixed := int64(head.size) == size, false
	for i := range min(size, 8) {
		c := m.byteAt(o, at+i)
		n |= int64(c.bits) << (8 * i)
		whole = whole && int64(c.index) == i && c.object == head.object && c.ref == head.ref
		mixed = mixed || c.object != 0 || c.ref != 0
	}
	switch {
	case !mixed:
		return number(tape.TypeOf(t).Wrap(n))
	case !whole:
		return m.assemble(o, at, t)
	case head.object != 0:
		offset := tape.Type{Bits: uint8(8 * min(size, 8)), Signed: true}.Wrap(n)
		return value{tape.Number{Value: offset, Ref: head.ref}, head.object}
	}
	return value{Number: m.tape.Convert(tape.Number{Value: n, Ref: head.ref}, tape.TypeOf(t))}
}

// assemble reads a number whose bytes come from several values.
func (m *Machine) assemble(o *object, at int64, t llvm.Type) value {
	var sum value
	unsigned := tape.Type{Bits: 64}
	for i := range min(t.Size(), 8) {
		c := m.byteAt(o, at+i)
		if c.object != 0 {
			return value{object: unmodelled}
		}
		part := number(int64(c.bits))
		if c.ref != 0 {
			part.Number = m.tape.At(c.ref)
			if c.index > 0 {
				part = m.apply(llvm.Shr, tape.Wide, part, number(8*int64(c.index)))
			}
			part.Number = m.tape.Convert(part.Number, tape.Type{Bits: 8})
		}
		if i == 0 {
			sum = part
		} else {
			sum = m.apply(llvm.Or, unsigned, sum, m.apply(llvm.Shl, unsigned, part, number(8*i)))
		}
	}
	return value{Number: m.tape.Convert(sum.Number, tape.TypeOf(t))}
}

func (m *Machine) allocate(in *llvm.Instr, size value) value {
	n := m.exact(size)
	if n.Value < 0 {
		m.wish(m.apply(llvm.LessEqual, tape.Type{Bits: 64}, size, number(smallLength)).Number)
		m.stop(Failed)
	}
	o := object{kind: heap, size: n.Value}
	if in.Op == llvm.Alloca {
		o.kind, m.locals = stack, append(m.locals, int32(len(m.objects)))
	}
	return value{object: m.newObject(o)}
}

func (m *Machine) free(pointer value) {
	switch o := m.objectOf(m.plain(pointer)); {
	case m.plain(pointer).object == 0 && pointer.Value == 0:
	case o == nil || o.dead || pointer.Value != 0 || o.kind != heap && o.kind != block:
		m.stop(Failed)
	default:
		o.dead = true
	}
}

func (m *Machine) reallocate(in *llvm.Instr) value {
	old, fresh := m.argument(0), m.allocate(in, m.argument(1))
	if o := m.objectOf(m.plain(old)); o != nil {
		m.memCopy(fresh, old, number(min(o.room(0), m.objects[fresh.object].size)))
	}
	m.free(old)
	return fresh
}

// span checks the range of a MemCopy or a MemSet, and returns its object unless there is nothing to do.
func (m *Machine) span(pointer, length value, writes bool) *object {
	n := m.exact(length).Value
	if n == 0 || m.ending != running {
		return nil
	}
	if o := m.objectOf(pointer); o != nil && (n < 0 || n > o.room(pointer.Value) && (!o.grows || n > maxBlock/2)) {
		fitting := max(min(o.room(pointer.Value), smallLength), 0)
		m.wish(m.apply(llvm.LessEqual, tape.Type{Bits: 64}, length, number(fitting)).Number)
	}
	if n < 0 || n > maxLength {
		m.stop(Failed)
		return nil
	}
	m.steps += n / 3
	if m.steps > m.limit {
		m.wish(m.apply(llvm.LessEqual, tape.Wide, length, number(smallLength)).Number)
		m.stop(TooLong)
		return nil
	}
	return m.access(pointer, n, writes)
}

func (m *Machine) memCopy(to, from, length value) {
	// An empty copy may starve a loop, and no branch would offer that turn.
	if isEmpty := m.apply(llvm.Equal, tape.Wide, length, value{}); isEmpty.Ref != 0 {
		m.decide(isEmpty.Number, 1, m.far(m.block)+aside)
		m.path.forget()
	}
	source, target := m.span(from, length, false), m.span(to, length, true)
	if source == nil || target == nil {
		return
	}
	at, step := int64(0), int64(1)
	if source == target && from.Value < to.Value {
		at, step = length.Value-1, -1
	}
	for ; 0 <= at && at < length.Value; at += step {
		c := source.peek(from.Value + at)
		if c.state == present && c.index == 0 && m.goal.Repeat && length.Value <= smallLength && at+int64(c.size) <= length.Value {
			t := llvm.Unsigned(8 * int(c.size))
			m.watchRead(source, from.Value+at, t, m.read(source, from.Value+at, t))
		}
		if c.state == untouched && source.first != 0 {
			c = (cell{state: deferred, object: source.first, ref: tape.Ref(from.Value + at)})
			if from.Value+at > math.MaxInt32 {
				c = m.byteAt(source, from.Value+at)
			}
		} else if c.state == untouched {
			c = cell{state: present, size: 1}
		}
		c.written = int32(m.watch.arrivals)
		*m.cell(target, to.Value+at) = c
	}
}

func (m *Machine) memSet(to, filler, length value) {
	if o := m.span(to, length, true); o != nil {
		for i := range length.Value {
			m.write(o, to.Value+i, 1, filler, int32(m.watch.arrivals))
		}
	}
}
