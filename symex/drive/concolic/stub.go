package concolic

import (
	"halts/llvm"
	"halts/symex/drive/tape"
)

// A stub stands for a function without a body, or for a callback from outside. It might write all that
// it can reach, but a run that leans on that convinces nobody. So it only fills what looks like a place
// for results:
//
//	int n; struct stat s; char line[80];
//	count(&n); stat(path, &s); receive(port, line, 80);
//
// It does more only to end a wait, as in `while (q->count) pop(q);`. Then it writes all of each object
// that it is handed, the blocks that lead to such a one, since it may have a way back, and the globals
// that it can name.
//
// Where the task says so, it may also keep a wait going, by putting back what a round has used up:
//
//	c = in->left-- > 0 ? *in->next++ : refill(in);    // refill sets in->left

// maxFill is the most bytes that a stub writes to one object.
const maxFill = 1024

func (m *Machine) callStub(in *llvm.Instr, declared *llvm.Shape) {
	count := m.next()
	if f := in.Callee(); f == nil || f.Source != llvm.Assembly {
		for i := 1; i < len(in.Args); i++ {
			m.hand(i, count, argumentShape(declared, i-1).Pointee())
		}
	}
	if in.Callee() != nil {
		m.watch.called = m.watch.arrivals
		for i := 0; i < len(m.objects) && m.intrudes(); i++ {
			m.steps++
			if m.objects[i].isVisible() {
				o := m.objects[i]
				m.fill(o, 0, o.size, numbers, name{size: count, global: o.global}, o.global.Shape)
			}
		}
	}
	var result *llvm.Shape
	if declared != nil {
		result = declared.Elem
	}
	if in.Dst != llvm.NoReg {
		m.set(m.ask(reply, count, in.Type, result))
	}
}

// intrudes reports whether stubs now write all that they plainly can, in order to end a wait.
func (m *Machine) intrudes() bool { return m.goal.Intrude && m.watch.arrivals >= m.goal.After }

// isVisible reports whether o is a global that another file can write.
func (o *object) isVisible() bool {
	return o.kind == static && o.global != nil && !o.constant && o.global.IsVisible()
}

// hand lets a stub write through its argument i.
func (m *Machine) hand(i int, count int32, pointee *llvm.Shape) {
	pointer := m.plain(m.argument(i))
	o := m.objectOf(pointer)
	if o == nil || o.dead || o.constant || o.kind == code || pointee != nil && pointee.Constant {
		return
	}
	o.handed = m.watch.arrivals
	for s := m.sources[o.source]; o.kind == block && s.kind == content; s = m.sources[s.parent] {
		if owner := m.objects[m.settings[s.parent].object]; owner.kind == block && !owner.dead {
			owner.handed = m.watch.arrivals
			if m.intrudes() {
				m.fill(owner, 0, owner.high, numbers, name{size: count, offset: -int64(s.parent)}, m.sources[s.parent].shape)
			}
		}
	}
	n := name{size: count, offset: int64(i - 1)}
	switch size := m.bufferSize(o, i, pointee); {
	case m.Refills && isRecord(pointee) && o.kind == stack: // a place for results, though it may start as {0}
		m.fill(o, pointer.Value, pointee.Size, numbers, n, pointee)
	case m.Refills && isRecord(pointee) && m.watch.arrivals > 0 && !m.intrudes():
		m.fill(o, pointer.Value, pointee.Size, changed, n, pointee)
	case size > 0:
		m.fill(o, pointer.Value, size, numbers, n, pointee)
	case m.intrudes():
		m.fill(o, pointer.Value, max(o.size, o.high), numbers, n, pointee)
	case o.kind == stack:
		m.fill(o, pointer.Value, o.size, unwritten, n, pointee)
	}
}

// These tell which bytes a stub writes.
func unwritten(c *cell) bool { return c.state != present }
func numbers(c *cell) bool   { return c.state != present || c.object == 0 }
func changed(c *cell) bool   { return c.written > 0 && numbers(c) }

// fill makes inputs of some bytes. A stub that intrudes writes addresses too.
func (m *Machine) fill(o *object, at, size int64, writes func(*cell) bool, n name, shape *llvm.Shape) {
	size = min(size, maxFill)
	if !o.grows {
		size = min(size, o.size-at)
	}
	if size <= 0 || at < 0 {
		return
	}
	n.kind, n.parent = fill, int32(m.instr.ID)
	id, s := m.source(n)
	if s != nil {
		m.locate(s)
		s.shape, s.outside = shape, true
	}
	m.settings[id].given = m.watch.arrivals
	from := m.newObject(object{kind: initial, source: id})
	m.steps += size / 3
	for k := range size {
		if c := m.cell(o, at+k); writes(c) || m.intrudes() {
			*c = cell{state: deferred, object: from, ref: tape.Ref(k), written: int32(m.watch.arrivals)}
		}
	}
}

// bufferSize returns the size of what argument i points at, if that is a buffer with a length after
// it, or a local number. Otherwise it returns 0.
func (m *Machine) bufferSize(o *object, i int, pointee *llvm.Shape) int64 {
	args := m.instr.Args
	isBytes := pointee != nil && (pointee.Kind == llvm.VoidShape || pointee.Kind == llvm.IntegerShape && pointee.Size == 1)
	isScalar := pointee != nil &&
		(pointee.Kind == llvm.IntegerShape || pointee.Kind == llvm.BoolShape || pointee.Kind == llvm.PointerShape)
	hasLength := i+1 < len(args) && args[i+1].Type.Kind == llvm.Integer
	switch {
	case isBytes && hasLength && (o.kind != block || m.argument(i).Value > 0 || !isRecord(m.sources[o.source].shape)):
		return max(m.argument(i+1).Value, 0)
	case o.kind == stack && isScalar:
		return pointee.Size
	}
	return 0
}
