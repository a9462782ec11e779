package state

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/state/facts"
)

// Base is what a value is an offset into. A positive base is a stack or heap object of one state.
// Those from firstStatic downwards are the program's globals and functions.
type Base int32

// The bases that are no object of the program.
const (
	None     Base = 0  // an integer, or null plus an offset
	Unknown  Base = -1 // a pointer of unknown origin, which may be null; its term is its address
	Wild     Base = -2 // an uninitialised pointer
	Dangling Base = -3 // a pointer to an object whose life has ended

	firstStatic Base = -4
)

// IsObject reports whether b is an object of the program.
func (b Base) IsObject() bool { return b > 0 || b <= firstStatic && !b.IsPart() }

// IsAddress reports whether a value of this base is just its term. States that differ only in such
// values have the same shape.
func (b Base) IsAddress() bool { return b == None || b == Unknown }

// Value is an integer or a pointer.
type Value struct {
	Base    Base
	Indexed bool  // a hint for merging: the offset came from a variable index
	Last    bool  // the pointer is to the last node of a segment. Only one cell has it, and no register
	Step    int16 // in a cell of a segment: what each node has more than the one before
	Term    lia.Term
}

// Int returns the integer t.
func Int(t lia.Term) Value { return Value{Term: t} }

// Equal reports whether v and w are written alike.
func (v Value) Equal(w Value) bool {
	return v.Base == w.Base && v.Last == w.Last && v.Step == w.Step && v.Term.Equal(w.Term)
}

// World is what all states of one program share. It never changes, but for its list of parts.
type World struct {
	*shrink.Program
	llvm.Semantics

	statics   []*Object // in their initial state, by firstStatic - base
	foreign   *Object
	parts     *parts
	globals   map[*llvm.Global]Base
	functions map[*llvm.Function]Base
}

// NewWorld returns the world of a program.
func NewWorld(p *shrink.Program, semantics llvm.Semantics) *World {
	w := &World{Program: p, Semantics: semantics, parts: &parts{}}
	w.globals, w.functions = map[*llvm.Global]Base{}, map[*llvm.Function]Base{}
	w.foreign = &Object{Kind: Foreign, Rest: Arbitrary, Escaped: true, Name: "unknown memory"}
	for i, g := range p.Globals {
		w.globals[g] = staticBase(i)
		o := &Object{Kind: Global, Size: lia.Const(g.Size), Rest: Initial, Global: g, Name: g.Source}
		if g.External || g.Opaque || p.Library && !g.Constant {
			o.Rest = Arbitrary
		}
		w.statics = append(w.statics, o)
	}
	for _, f := range p.Functions {
		w.functions[f] = staticBase(len(w.statics))
		w.statics = append(w.statics, &Object{Kind: Function, Rest: Arbitrary, Function: f, Name: f.Source})
	}
	for i, g := range p.Globals {
		for _, d := range g.Data {
			if base := w.Constant(d.Value).Base; base.IsObject() {
				w.statics[i].mentions = append(w.statics[i].mentions, base)
			}
		}
	}
	return w
}

func staticBase(i int) Base { return firstStatic - Base(i) }

// Constant returns the value of an operand that is not a register.
func (w *World) Constant(a llvm.Operand) Value {
	v := Value{Term: lia.Constant(a.Value)}
	switch {
	case a.Kind == llvm.IsGlobal:
		v.Base = w.globals[a.Global]
	case a.Kind == llvm.IsFunction:
		v.Base = w.functions[a.Function]
	case a.Type.Kind == llvm.Pointer && !a.Value.IsZero():
		v.Base = Unknown
	}
	return v
}

// TypeRange returns the values that the bits of a type can stand for.
func TypeRange(t llvm.Type) facts.Interval { return facts.Between(t.Min(), t.Max()) }

// InputRange returns the values that an input of the type can have.
func (w *World) InputRange(t llvm.Type) facts.Interval {
	switch {
	case w.Ints != llvm.IntsMath || t == llvm.Bool || t.Kind == llvm.Pointer:
		return TypeRange(t)
	case t.Signed:
		return facts.Interval{}
	}
	return facts.AtLeast(lia.Num{})
}

// ValueRange returns the values that a run can compute in the type.
func (w *World) ValueRange(t llvm.Type) facts.Interval {
	switch {
	case t == llvm.Bool || t.Kind == llvm.Pointer:
		return TypeRange(t)
	case w.Ints == llvm.IntsMath || w.Ints == llvm.IntsC && t.Signed && t.Bits >= w.Unbounded:
		return facts.Interval{}
	}
	return TypeRange(t)
}
