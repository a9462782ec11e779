package represent

import (
	"maps"
	"slices"

	"halts/lia"
	"halts/llvm/interp"
	"halts/smt"
	"halts/state"
)

// A segment stands for a chain or a tree of any number of nodes, so a state does not say where it ends in a real
// heap. For the list 1, 2, 3 and a state "segment, then the node at p, then segment", the first segment may end
// after any node. The match therefore tries each link as the exit, on a copy of itself, and succeeds if one choice
// lets all the rest fit.

// link is a link of a real node.
type link struct {
	node interp.Object
	way  int64
}

// end is a real node that a state takes for the last of a segment.
type end struct {
	segment state.Base
	node    interp.Object
}

func (m *match) clone() *match {
	c := *m
	c.objects, c.lasts, c.owned = maps.Clone(m.objects), maps.Clone(m.lasts), maps.Clone(m.owned)
	c.open, c.ends, c.conditions = slices.Clone(m.open), slices.Clone(m.ends), slices.Clone(m.conditions)
	return &c
}

func (m *match) follow(l link) interp.Value {
	return m.view.Read(l.node, l.way, m.World.Target.Pointer())
}

// segment tries each link that the first node leads to as the exit, and finishes the match.
func (m *match) segment(b state.Base) bool {
	nodes := []interp.Object{m.objects[b]}
	for i := 0; i < len(nodes); i++ {
		if nodes[i].IsDead() && m.Object(b).Escaped { // it was freed through a pointer that the state has given up
			return true
		}
		for _, way := range m.Object(b).Ways() {
			exit := link{nodes[i], way}
			if c := m.clone(); c.upTo(b, exit) && c.finish() {
				return true
			}
			if next := m.follow(exit).Object; next.Exists() && !m.owned[next] && !slices.Contains(nodes, next) {
				nodes = append(nodes, next)
			}
		}
	}
	return false
}

// upTo compares a segment with the real nodes that its first one leads to without taking the exit.
func (m *match) upTo(b state.Base, exit link) bool {
	o, head := m.Object(b), lia.Int(m.Object(b).Head)
	nodes := []interp.Object{m.objects[b]}
	for i := 0; i < len(nodes); i++ {
		m.contents(o, nodes[i], int64(i))
		for _, way := range o.Ways() {
			next := m.follow(link{nodes[i], way})
			if exit == (link{nodes[i], way}) || o.Tree && next.Known && !next.Object.Exists() && next.Number.IsZero() {
				continue
			}
			if !next.Object.Exists() || m.owned[next.Object] || !next.Number.Equal(head) {
				return false
			}
			if back := m.follow(link{next.Object, o.Back}); o.Doubly && (back.Object != nodes[i] || !back.Number.Equal(head)) {
				return false
			}
			nodes, m.owned[next.Object] = append(nodes, next.Object), true
		}
	}
	if c := o.CellAt(o.Next); c != nil {
		m.value(c.Value, c.Type, m.follow(exit))
	}
	if c := o.CellAt(o.Back); o.Doubly && c != nil {
		m.value(c.Value, c.Type, m.follow(link{nodes[0], o.Back}))
	}
	m.lasts[b], m.conditions = exit.node, append(m.conditions, equal(o.Length, lia.Int(int64(len(nodes)))))
	return true
}

// fromEnd tries each node before a segment's last as its first, and finishes the match.
func (m *match) fromEnd(e end) bool {
	var tried []interp.Object
	for node := e.node; node.Exists() && !slices.Contains(tried, node); node = m.follow(link{node, m.Object(e.segment).Back}).Object {
		c := m.clone()
		c.object(e.segment, node)
		if c.finish() {
			return true
		}
		tried = append(tried, node)
	}
	return false
}

// buckets says that each slot in the rest of a table is out of range, or lies under a loose cell, or
// owns the table's part.
func (m *match) buckets(o *state.Object, table interp.Object) {
	size, _ := table.Size()
	width, t := m.World.Target.Pointer().Size(), o.Table
	for at := int64(0); at+width <= min(size, maxBytes) && !o.Escaped; at += width {
		if from, to := o.Overlapping(at, at+width); from < to || m.isPart(m.follow(link{table, at}), t.Owns) {
			continue
		}
		ways := []smt.Formula{smt.Atom(lia.LT(lia.Const(at), t.From)), smt.Atom(lia.GT(lia.Const(at+width), t.To))}
		for _, c := range o.Loose {
			ways = append(ways, equal(c.Offset, lia.Int(at)))
		}
		m.conditions = append(m.conditions, smt.Or(ways...))
	}
}

// isPart reports whether a real pointer owns what the base says: null, or a block or a list that nothing
// has claimed so far. It does not look at what those own in turn.
func (m *match) isPart(v interp.Value, owns state.Base) bool {
	if !owns.IsPart() {
		return owns == state.None && isNull(v)
	}
	mayBeNull, links, bytes := m.World.Part(owns)
	var nodes []interp.Object
	for ; v.Object.Exists(); v = m.follow(link{v.Object, links.Next}) {
		size, _ := v.Object.Size()
		isAvailable := !m.owned[v.Object] && !v.Object.IsDead() && !slices.Contains(nodes, v.Object)
		if !isAvailable || bytes >= 0 && size != bytes || !v.Number.Is(links.Head) {
			return false
		}
		nodes = append(nodes, v.Object)
		if !links.Linked {
			return true
		}
	}
	return isNull(v) && (mayBeNull || len(nodes) > 0)
}

func isNull(v interp.Value) bool { return v.Known && !v.Object.Exists() && v.Number.IsZero() }
