// Package represent holds a graph against real runs, as the paper's soundness theorem does: each state
// that a run passes at the head of a loop, or at the entry of a function, is represented by one of
// the graph's states there. It holds the bounds on whole runs (bounds.go) and on single entries into a
// loop (most.go) against them too. It is for tests, and shares nothing with the building of the graph.
//
// Say that a run is at a loop with i = 3 and p at byte 12 of some block, and a state there has i = x,
// p = a + 4x and 0 <= x < 8. The match pairs the object a with that block, and collects x = 3 and
// 4x = 12. The state represents the run if the solver finds values that meet those and its own facts.
// Lists and trees are matched by trying each place where a segment may end (segment.go).
//
// What cannot be compared, such as a value that the interpreter does not know, counts as a match. So an
// error always shows a run that the graph has lost, while a pass is only evidence.
package represent

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/smt"
	"halts/state"
	"halts/symex"
)

// Check follows so many runs on small random inputs, each through its first so many states. It returns
// how many states it has looked at, and an error for the first that is not represented.
func Check(g *symex.Graph, runs, states int) (checked int, err error) {
	at := map[*llvm.Block][]*symex.Node{}
	for _, n := range g.Nodes {
		if n.Forward == nil && n.Block != nil {
			at[n.Block] = append(at[n.Block], n)
		}
	}
	watched := map[*llvm.Block]*llvm.Function{}
	for f, flow := range g.Flows {
		if f.HasBody() {
			watched[f.Blocks[0]] = f
		}
		for _, loop := range flow.Loops {
			watched[loop.Head] = f
		}
	}
	random := rand.New(rand.NewPCG(uint64(len(g.Nodes)), 0))
	for run := 0; run < runs && err == nil; run++ {
		left := states
		interp.Run(g.Program.Program, interp.Config{
			Semantics: g.Semantics, Entry: g.Entries[run%len(g.Entries)], Steps: 1000 * int64(states),
			Choose: func(interp.Choice) lia.Num { return lia.Int(random.Int64N(9) - 2) },
			Inspect: func(b *llvm.Block, view interp.View) bool {
				if watched[b] == nil {
					return true
				}
				checked++
				if !slices.ContainsFunc(at[b], func(n *symex.Node) bool { return represents(n.State, view) }) {
					err = fmt.Errorf("%s: no state of the graph represents that of run %d, in %s", b.Instrs[0].Pos, run, watched[b].Name)
				}
				left--
				return err == nil && left > 0
			},
		})
	}
	return checked, err
}

// match is an attempt to read a concrete state as an instance of an abstract one.
type match struct {
	*state.General
	view       interp.View
	objects    map[state.Base]interp.Object
	lasts      map[state.Base]interp.Object // the last nodes of the segments
	ends       []end
	owned      map[interp.Object]bool // the real objects that have a partner
	open       []state.Base           // those of the objects whose contents have yet to be compared
	conditions []smt.Formula
	failed     bool
}

func represents(s *state.General, view interp.View) bool {
	m := &match{
		General: s,
		view:    view,
		objects: map[state.Base]interp.Object{},
		lasts:   map[state.Base]interp.Object{},
		owned:   map[interp.Object]bool{},
	}
	m.conditions = []smt.Formula{smt.All(s.Facts...)}
	for _, r := range s.Live {
		m.value(s.Registers.Get(int(r)), s.Function.Registers[r].Type, view.Register(r))
	}
	for _, v := range s.Tracked {
		g := s.World.Variables[v]
		m.value(s.Variables.Get(v), g.Data[0].Value.Type, view.Variable(g))
	}
	// A call abstraction leaves out the globals that the callee can neither name nor reach.
	for _, b := range s.Bases() {
		if g := s.Object(b).Global; b < 0 && g != nil && s.World.Flows[s.Function].Names(slices.Index(s.World.Globals, g)) {
			m.object(b, view.Global(g))
		}
	}
	return m.finish()
}

func equal(t lia.Term, n lia.Num) smt.Formula { return smt.Atom(lia.EQ(t, lia.Constant(n))) }

// value compares an abstract value with a real one of type t. Numbers become conditions, and pointers pair their
// objects.
func (m *match) value(v state.Value, t llvm.Type, real interp.Value) {
	switch {
	case !real.Known || v.Base == state.Wild:
	case v.Base.IsPart():
		m.failed = m.failed || !m.isPart(real, v.Base)
		m.owned[real.Object] = real.Object.Exists()
	case v.Base == state.Dangling:
		m.failed = m.failed || !real.Object.Exists() || !real.Object.IsDead()
	case v.Base.IsAddress() && !real.Object.Exists():
		m.conditions = append(m.conditions, equal(v.Term, real.Number))
	case v.Base.IsAddress(): // the state has given the object up
		m.failed = m.failed || v.Base == state.None && t.Kind == llvm.Pointer
	case !real.Object.Exists():
		m.failed = true
	case v.Last:
		m.conditions, m.ends = append(m.conditions, equal(v.Term, real.Number)), append(m.ends, end{v.Base, real.Object})
	default:
		m.conditions = append(m.conditions, equal(v.Term, real.Number))
		m.object(v.Base, real.Object)
	}
}

// object pairs two objects. Neither may have another partner.
func (m *match) object(b state.Base, real interp.Object) {
	o := m.Object(b)
	switch partner, paired := m.objects[b]; {
	case paired:
		m.failed = m.failed || partner != real
	case m.owned[real],
		b < 0 && o.Global != nil && m.view.Global(o.Global) != real,
		o.Function != nil && m.view.Function(o.Function) != real:
		m.failed = true
	default:
		m.objects[b], m.owned[real], m.open = real, true, append(m.open, b)
	}
}

// finish compares the contents of the open objects, and then asks the solver.
func (m *match) finish() bool {
	for len(m.open) > 0 && !m.failed {
		b := m.open[0]
		m.open = m.open[1:]
		if m.Object(b).Linked {
			return m.segment(b)
		}
		m.contents(m.Object(b), m.objects[b], 0)
	}
	if m.failed {
		return false
	}
	for _, e := range m.ends {
		if last, met := m.lasts[e.segment]; !met {
			return m.fromEnd(e)
		} else if last != e.node {
			return false
		}
	}
	_, result := smt.Solve(smt.And(m.conditions...), nil)
	return result != lia.Unsat
}

// maxBytes is the size of the largest object that is compared byte by byte.
const maxBytes = 64

// contents compares an object, or a segment's node that comes after so many others.
func (m *match) contents(o *state.Object, real interp.Object, before int64) {
	if o.Dead != real.IsDead() {
		m.failed = m.failed || o.Dead || !o.Escaped // unseen code may not free, but a callback may
		return
	}
	size, sized := real.Size()
	if sized && size > 0 {
		m.conditions = append(m.conditions, equal(o.Size, lia.Int(size)))
	}
	for _, c := range o.Cells {
		c.Value.Term = c.Value.Term.PlusInt(before * int64(c.Value.Step))
		if !o.IsLink(c.Start()) {
			m.value(c.Value, c.Type, m.view.Read(real, c.Start(), c.Type))
		}
	}
	if o.Rest == state.Buckets {
		m.buckets(o, real)
	}
	if !sized || size > maxBytes {
		return
	}
	for _, c := range o.Loose {
		m.conditions = append(m.conditions, m.anywhere(c, real, size))
	}
	if o.Stretch != nil {
		m.stretch(o.Stretch, real, size)
	}
	for at := int64(0); at < size && o.IsZeroed() && len(o.Loose) == 0; at++ {
		if from, to := o.Overlapping(at, at+1); from == to && !o.IsLink(at-at%m.World.Target.Pointer().Size()) {
			m.value(state.Value{}, llvm.Unsigned(8), m.view.Read(real, at, llvm.Unsigned(8)))
		}
	}
}

// stretch says that each element lies outside the stretch, or has a value that the stretch allows.
func (m *match) stretch(r *state.Stretch, real interp.Object, size int64) {
	for at, width := int64(0), r.Type.Size(); at+width <= size; at += width {
		v := m.view.Read(real, at, r.Type)
		if !v.Known {
			continue
		}
		ways := []smt.Formula{smt.Atom(lia.LT(lia.Const(at), r.From)), smt.Atom(lia.GT(lia.Const(at+width), r.To))}
		if !v.Object.Exists() && r.Factor.GCD(v.Number).Equal(r.Factor) {
			var within []lia.Constraint
			for slope, l := range r.Limits {
				value := lia.Constant(v.Number).PlusInt(-int64(slope) * at / width)
				within = append(within, lia.LE(l.Low, value), lia.LE(value, l.High))
			}
			ways = append(ways, smt.All(within...))
		}
		m.conditions = append(m.conditions, smt.Or(ways...))
	}
}

// anywhere says that a cell at a symbolic offset has the value that the object has there.
func (m *match) anywhere(c state.Cell, real interp.Object, size int64) smt.Formula {
	ways := []smt.Formula{smt.Atom(lia.LT(c.Offset, lia.Term{})), smt.Atom(lia.GT(c.Offset, lia.Const(size-c.Type.Size())))}
	for at := range size {
		way := equal(c.Offset, lia.Int(at))
		if v := m.view.Read(real, at, c.Type); v.Known && !v.Object.Exists() {
			way = smt.And(way, equal(c.Value.Term, v.Number))
		}
		ways = append(ways, way)
	}
	return smt.Or(ways...)
}
