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

// maxFill is the most bytes that a stub writes through one argument.
const maxFill = 1024

func (m *Machine) callStub(in *llvm.Instr, declared *llvm.Shape) {
	count := m.next()
	for i := 1; i < len(in.Args) && (in.Callee() == nil || in.Callee().Source != llvm.Assembly); i++ {
		pointee := argumentShape(declared, i-1).Pointee()
		if o := m.objectOf(m.plain(m.argument(i))); o != nil && !o.dead && !o.constant && o.kind != code && (pointee == nil || !pointee.Constant) {
			m.fill(o, i, count, pointee)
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

// fill makes inputs of the bytes that a stub writes through its argument i.
func (m *Machine) fill(o *object, i int, count int32, pointee *llvm.Shape) {
	at, size := m.argument(i).Value, m.bufferSize(o, i, pointee)
	overwrites := size > 0
	if !overwrites && o.kind == stack {
		size = o.size
	}
	if size = min(size, maxFill); !o.grows {
		size = min(size, o.size-at)
	}
	if size <= 0 || at < 0 {
		return
	}
	id, s := m.source(name{kind: fill, parent: int32(m.instr.ID), size: count, offset: int64(i - 1)})
	if s != nil {
		m.locate(s)
		s.shape, s.outside = pointee, true
	}
	from := m.newObject(object{kind: initial, source: id})
	m.steps += size / 3
	for k := range size {
		if c := m.cell(o, at+k); c.state != present || overwrites && c.object == 0 {
			*c = cell{state: deferred, object: from, ref: tape.Ref(k), written: int32(m.watch.arrivals)}
		}
	}
}

// bufferSize returns the size of what argument i points at, if that is a buffer with a length after
// it, or a local number. Otherwise it returns 0.
func (m *Machine) bufferSize(o *object, i int, pointee *llvm.Shape) int64 {
	args := m.instr.Args
	isBytes := pointee != nil && (pointee.Kind == llvm.VoidShape || pointee.Kind == llvm.IntegerShape && pointee.Size == 1)
	switch {
	case isBytes && i+1 < len(args) && args[i+1].Type.Kind == llvm.Integer && (o.kind != block || m.argument(i).Value > 0 || !isRecord(m.sources[o.source].shape)):
		return max(m.argument(i+1).Value, 0)
	case o.kind == stack && pointee != nil && (pointee.Kind == llvm.IntegerShape || pointee.Kind == llvm.BoolShape || pointee.Kind == llvm.PointerShape):
		return pointee.Size
	}
	return 0
}
