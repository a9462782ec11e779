package concolic

import (
	"slices"

	"halts/llvm"
	"halts/symex/drive/tape"
)

// A source is something that comes from outside: an input, or a place that holds inputs. It is named
// by the way to it, as in "the 4 bytes at offset 8 of the block of parameter 1", so it has the same
// number in every run of a machine. As an input, a pointer is 1 if it has a block and 0 if it is null.
type source struct {
	name
	site    Site        // of a reply, a guess or a fill
	of      llvm.Type   // of an input
	shape   *llvm.Shape // of the block or place; of the input itself if that is no pointer
	outside bool        // the run takes it as it goes
	links   int         // how many pointers of its kind lie on the way to it
}

type name struct {
	kind   sourceKind
	size   int32 // of a content; for what an instruction gives, how often it had run before
	parent int32 // the source that holds a content, or the pointer of a home or a shift; or an instruction's ID
	offset int64 // of a content; the index of a parameter or of a fill's argument, or minus the source that it fills
	global *llvm.Global
}

type sourceKind int32

const (
	parameter sourceKind = iota + 1
	content              // what lies in a block, a global, the device or a fill at first
	reply                // the result of a stub, a volatile read or assembly
	guess                // a value that is not modelled
	global
	device
	fill  // what a stub writes through one argument
	home  // for a pointer without a block of its own: the source whose block it shares
	shift // and where it points there, in elements
)

// source returns the number of a source, and the source itself if it is new and must be described.
func (m *Machine) source(n name) (int32, *source) {
	m.steps += 3
	if id, known := m.numbers[n]; known {
		return id, nil
	}
	id := int32(len(m.sources))
	m.numbers[n] = id
	m.sources = append(m.sources, &source{name: n})
	m.settings = append(m.settings, setting{})
	m.steps += 15
	return id, m.sources[id]
}

// describe gives an input its type and its declared shape.
func (s *source) describe(t llvm.Type, declared *llvm.Shape) {
	s.of, s.shape = t, declared
	if t.Kind == llvm.Pointer {
		s.shape = declared.Pointee()
	}
}

func (s *source) inputType() tape.Type {
	if s.of.Kind == llvm.Pointer || s.shape != nil && s.shape.Kind == llvm.BoolShape {
		return tape.Type{Bits: 1}
	}
	return tape.TypeOf(s.of)
}

// Seed gives the inputs that nothing has set.
type Seed struct {
	Number int64 // for an integer argument or member
	Byte   int64 // for the first bytes of a buffer; the others are 0, so that strings end
	Spread int64 // if not 0, numbers and bytes differ from each other, by less than this
	Reply  int64 // for what the run takes as it goes
}

// Inputs is all that decides a run.
type Inputs struct {
	Seed     Seed
	Settings []tape.Setting // a later one goes first
	Patience int            // each step up allows a run that is 8 times as long
	Strict   bool           // every value counts for a repeat, and not only those that steer
}

// With returns the inputs with more settings.
func (in Inputs) With(more ...tape.Setting) Inputs {
	in.Settings = slices.Concat(in.Settings, more)
	return in
}

// setting is what the run at hand knows of a source.
type setting struct {
	isSet  bool
	value  int64
	object int32 // its block, once it has one
	given  int   // if it is from outside: the number of arrivals at the head when it came, though it may be read later
}

// seededBytes is how many bytes of a buffer the seed gives, and seededLinks how long it makes a list.
const seededBytes, seededLinks = 3, 3

func (m *Machine) seeded(s *source) int64 {
	spread := int64(mix(uint64(s.offset), uint64(s.parent)) % uint64(max(m.inputs.Seed.Spread, 1)))
	switch {
	case s.of.Kind == llvm.Pointer:
		return truth(s.links < seededLinks)
	case s.outside || s.kind == guess:
		return m.inputs.Seed.Reply
	case s.kind != content || s.size > 1 || isRecord(m.sources[s.parent].shape):
		return m.inputs.Seed.Number + spread
	case 0 <= s.offset && s.offset < seededBytes:
		return m.inputs.Seed.Byte + spread
	}
	return 0
}

func isRecord(s *llvm.Shape) bool {
	return s != nil && (s.Kind == llvm.StructShape || s.Kind == llvm.UnionShape)
}

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

// input reads an input, which has the usual value unless it is set.
func (m *Machine) input(id int32, usual int64) value {
	s := m.sources[id]
	if m.settings[id].isSet {
		usual = m.settings[id].value
	}
	n := s.inputType().Wrap(usual)
	v := value{Number: m.tape.Input(id, s.inputType(), n)}
	if s.of.Kind == llvm.Pointer {
		v = m.pointer(id, v.Number)
	}
	if s.kind == content {
		m.settings[id].given = m.settings[s.parent].given
	}
	m.taken = append(m.taken, taken{id, n, v})
	if s.outside {
		m.watch.outside = max(m.watch.outside, m.settings[id].given)
	}
	return v
}

// taken is an input that a run has read.
type taken struct {
	source int32
	chosen int64
	value  value
}

// site is what a run knows of an instruction that gives inputs.
type site struct {
	count int32
	last  int64
}

// next counts an execution of the instruction at hand, and returns how many came before.
func (m *Machine) next() int32 {
	s := m.sites[m.instr.ID]
	m.sites[m.instr.ID] = site{s.count + 1, s.last}
	return s.count
}

// ask takes a value for the instruction at hand. Unless it is set, it is the same as last time.
func (m *Machine) ask(kind sourceKind, count int32, t llvm.Type, declared *llvm.Shape) value {
	id, s := m.source(name{kind: kind, parent: int32(m.instr.ID), size: count})
	if s != nil {
		s.describe(t, declared)
		m.locate(s)
		s.outside = kind == reply
	}
	usual := m.sites[m.instr.ID].last
	if count == 0 {
		usual = m.seeded(m.sources[id])
	}
	m.settings[id].given = m.watch.arrivals
	v := m.input(id, usual)
	m.sites[m.instr.ID] = site{count + 1, m.taken[len(m.taken)-1].chosen}
	return v
}

// locate notes where in the user's code a source is met.
func (m *Machine) locate(s *source) {
	s.site = Site{Instr: m.instr, Caller: m.function, Callee: m.instr.Callee(), Pos: m.instr.Pos, Written: s.kind == fill}
	for i := len(m.frames) - 1; i > 0 && m.frames[i].function.Model; i-- {
		s.site.Pos, s.site.Callee = m.frames[i-1].call().Pos, m.frames[i].function
	}
}
