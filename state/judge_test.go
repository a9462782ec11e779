package state_test

// This file decides whether an abstract state represents a concrete one. It only reads the state, and
// uses none of the operations under test. It pairs objects with blocks by following the pointers of
// both, collects what the terms must then equal, and asks the solver whether the facts allow that.

import (
	"maps"
	"slices"

	"halts/lia"
	"halts/smt"
	"halts/state"
)

// match is one attempt at the pairing. It is copied wherever there is a choice.
type match struct {
	*state.State
	real       *memory
	first      map[state.Base]*block // of each object or segment
	last       map[state.Base]*block // of each segment
	owner      map[*block]state.Base
	open       []state.Base // paired, but their contents have not been compared
	ends       []end
	untracked  []*block // what the state reaches only by pointers of unknown origin
	conditions []smt.Formula
	failed     bool
}

// end is a block that some pointer takes for the last node of a segment.
type end struct {
	segment state.Base
	block   *block
}

func represents(s *state.State, real *memory) bool {
	j := &match{
		State: s, real: real, conditions: []smt.Formula{smt.All(s.Knowledge.All()...)},
		first: map[state.Base]*block{}, last: map[state.Base]*block{}, owner: map[*block]state.Base{},
	}
	for _, r := range s.Live {
		j.value(s.Registers.Get(int(r)), real.registers[r])
	}
	if len(s.Operands) != len(real.results) {
		return false
	}
	for i, v := range s.Operands {
		j.value(v, real.results[i])
	}
	return j.finish()
}

func (j *match) clone() *match {
	c := *j
	c.first, c.last, c.owner = maps.Clone(j.first), maps.Clone(j.last), maps.Clone(j.owner)
	c.open, c.ends = slices.Clone(j.open), slices.Clone(j.ends)
	c.untracked, c.conditions = slices.Clone(j.untracked), slices.Clone(j.conditions)
	return &c
}

func equals(t lia.Term, number int64) smt.Formula { return smt.Atom(lia.EQ(t, lia.Const(number))) }

func (j *match) require(f smt.Formula) { j.conditions = append(j.conditions, f) }

func (j *match) value(v state.Value, real word) {
	switch {
	case real.block == nil:
		j.failed = j.failed || !v.Base.IsAddress()
		j.require(equals(v.Term, real.number))
	case v.Base == state.Unknown:
		j.require(smt.Not(equals(v.Term, 0)))
		j.untracked = append(j.untracked, real.block)
	case v.Base == state.Dangling:
		j.failed = j.failed || !real.block.freed
	case v.Base <= 0:
		j.failed = true
	case v.Last:
		j.require(equals(v.Term, 0))
		j.ends = append(j.ends, end{v.Base, real.block})
	default:
		j.require(equals(v.Term, 0))
		j.pair(v.Base, real.block)
	}
}

// pair makes a block the first of an object. Neither may have another partner.
func (j *match) pair(b state.Base, real *block) {
	if j.first[b] != nil || j.owner[real] != state.None {
		j.failed = j.failed || j.first[b] != real
		return
	}
	j.first[b], j.owner[real] = real, b
	j.open = append(j.open, b)
}

// finish compares the contents of all that is paired, and then asks the solver.
func (j *match) finish() bool {
	for len(j.open) > 0 && !j.failed {
		b := j.open[0]
		j.open = j.open[1:]
		if j.Object(b).Linked {
			return j.segment(b)
		}
		j.contents(j.Object(b), j.first[b], 0)
	}
	if j.failed {
		return false
	}
	for _, e := range j.ends {
		if j.first[e.segment] == nil { // only its last node is pointed at, so any block may be its first
			return slices.ContainsFunc(j.real.blocks, func(first *block) bool {
				c := j.clone()
				c.pair(e.segment, first)
				return c.finish()
			})
		}
		if j.last[e.segment] != e.block {
			return false
		}
	}
	if j.hidesAlias() {
		return false
	}
	_, result := smt.Solve(smt.And(j.conditions...), nil)
	return result == lia.Sat
}

// hidesAlias reports whether a pointer of unknown origin leads to an object that has not escaped.
func (j *match) hidesAlias() bool {
	for i := 0; i < len(j.untracked); i++ {
		real := j.untracked[i]
		if real.freed {
			continue
		}
		if b := j.owner[real]; b != state.None && !j.Object(b).Escaped {
			return true
		}
		for _, w := range real.fields {
			if w.block != nil && !slices.Contains(j.untracked, w.block) {
				j.untracked = append(j.untracked, w.block)
			}
		}
	}
	return false
}

// segment tries each length for a segment, and finishes the match.
func (j *match) segment(b state.Base) bool {
	o, node := j.Object(b), j.first[b]
	if c := o.CellAt(o.Back); o.Doubly && c != nil {
		j.value(c.Value, node.fields[o.Back/fieldSize])
	}
	for length := int64(1); ; length++ {
		j.contents(o, node, length-1)
		link, ended := node.fields[o.Next/fieldSize], j.clone()
		ended.last[b] = node
		ended.require(equals(o.Length, length))
		if exit := o.CellAt(o.Next); exit != nil {
			ended.value(exit.Value, link)
		}
		if ended.finish() {
			return true
		}
		if link.block == nil || j.owner[link.block] != state.None || o.Doubly && link.block.fields[o.Back/fieldSize].block != node {
			return false
		}
		node = link.block
		j.owner[node] = b
	}
}

// contents compares an object with a block, or a segment with the node that has so many before it.
func (j *match) contents(o *state.Object, real *block, before int64) {
	if o.Dead || real.freed {
		j.failed = j.failed || o.Dead != real.freed
		return
	}
	j.require(equals(o.Size, fields*fieldSize))
	for _, c := range o.Loose {
		var places []smt.Formula
		for field, w := range real.fields[:next] {
			places = append(places, smt.And(equals(c.Offset, int64(field)*fieldSize), equals(c.Value.Term, w.number)))
		}
		j.require(smt.Or(places...))
	}
	for field, w := range real.fields {
		offset := int64(field) * fieldSize
		switch c := o.CellAt(offset); {
		case o.IsLink(offset):
		case c != nil:
			v := c.Value
			v.Term = v.Term.PlusInt(before * int64(v.Step))
			j.value(v, w)
		case o.Rest == state.Arbitrary && w.block != nil:
			j.untracked = append(j.untracked, w.block)
		case o.Rest == state.Uninitialised || o.Rest == state.Initial && w != word{}:
			j.require(underLooseCell(o, offset)) // in these tests every field has been written
		}
	}
}

func underLooseCell(o *state.Object, offset int64) smt.Formula {
	var ways []smt.Formula
	for _, c := range o.Loose {
		ways = append(ways, equals(c.Offset, offset))
	}
	return smt.Or(ways...)
}
