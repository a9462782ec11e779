package state

// This file is the trusted half of merging. Whatever heuristics have found a general state, an edge to it is
// right if the general state says nothing that the specific one does not. For example, an edge from i == 1,
// n >= 1 to 0 <= v0 <= v1, with the instance v0 := 1 and v1 := n, leaves the claim 1 <= n for the solver.
//
// The letters are those of the paper's conditions. (b): the variables are the same. (c): the facts follow. (d):
// the allocations are the same. (e): each points-to entry was there before. (f): the variable identities are
// kept. The checks without a letter are for what halts adds to the paper's states.

import (
	"fmt"
	"slices"

	"halts/lia"
	"halts/state/facts"
)

// CheckGeneralisation confirms the paper's conditions (b) to (f) for an edge from s to g, but for
// their arithmetic, which it returns as claims for the solver. It shares nothing with Align, Covers
// and Merge. Condition (a) is about the graph.
func CheckGeneralisation(s *State, g *General, instance Instance) ([]facts.Claim, error) {
	c := checker{specific: s, instance: instance}
	switch {
	case len(instance) != g.Knowledge.Len():
		c.fail("the instantiation does not fit")
	case s.Function != g.Function || !slices.Equal(s.Live, g.Live) || !slices.Equal(s.Tracked, g.Tracked) ||
		len(s.Operands) != len(g.Operands) || len(s.Identities) != len(g.Identities):
		c.fail("(b) the variables differ")
	case s.objects.Len() != g.objects.Len() || !slices.Equal(s.Locals, g.Locals) || !slices.Equal(s.Pinned, g.Pinned):
		c.fail("(d) the allocations differ")
	case s.Clobbered && !g.Clobbered:
		c.fail("a write to unknown memory is forgotten")
	}
	if c.err != nil {
		return nil, c.err
	}
	own := s.roots()
	for i, v := range g.roots() {
		if !standsFor(v, own[i]) {
			c.fail("(b) a pointer is to another object")
		}
		c.equal(v.Term, own[i].Term)
	}
	for _, fact := range g.Knowledge.All() { // (c)
		c.require(fact.Apply(instance))
	}
	bases := append(s.Bases(), g.Bases()...)
	slices.Sort(bases)
	for _, b := range slices.Compact(bases) {
		c.object(s.Object(b), g.Object(b), g)
	}
	for i, t := range g.Identities { // (f)
		c.equal(t, s.Identities[i])
	}
	return c.claims, c.err
}

// checker collects the claims of one edge, and a reason why it is wrong if there is one.
type checker struct {
	specific *State
	instance Instance
	claims   []facts.Claim
	err      error
}

func (c *checker) fail(message string) { c.err = fmt.Errorf("generalisation: %s", message) }

func (c *checker) require(condition lia.Constraint) {
	if !condition.IsTrue() {
		c.claims = append(c.claims, c.specific.Knowledge.Claim(condition))
	}
}

func (c *checker) equal(general, specific lia.Term) {
	c.require(lia.EQ(general.Apply(c.instance), specific))
}

// standsFor reports whether a general value may stand for a specific one, if their terms are equal.
func standsFor(general, specific Value) bool {
	return general.Base == specific.Base && general.Last == specific.Last || general.Base == Unknown && specific.Base == None
}

// object checks (d) and (e) for one allocation.
func (c *checker) object(own, o *Object, g *General) {
	switch {
	case own.Kind != o.Kind || own.Dead != o.Dead || own.Links != o.Links || own.Loan != o.Loan:
		c.fail("(d) an allocation is of another kind")
	case own.Escaped && !o.Escaped || own.Modified && !o.Modified || own.Held && !o.Held:
		c.fail("(d) an allocation loses a flag")
	case o.Rest == Buckets:
		c.table(own, o.Table)
	case o.Rest != Arbitrary && o.Rest != own.Rest:
		c.fail("(e) bytes without an entry differ")
	}
	c.equal(o.Size, own.Size)
	c.equal(o.Length, own.Length)
	c.stretch(own, o)
	if matched, complete := c.keptCells(own, o, g); complete {
		c.droppedContents(own, o, g, matched)
	}
}

// keptCells checks that each cell of the general object o has a counterpart in own, and returns those.
func (c *checker) keptCells(own, o *Object, g *General) (matched map[*Cell]bool, complete bool) {
	matched = map[*Cell]bool{}
	for cell := range o.AllCells {
		match := c.find(own, cell, matched)
		if match == nil {
			c.fail("(e) a points-to entry has no counterpart")
			return nil, false
		}
		matched[match] = true
		c.equal(cell.Offset, match.Offset)
		c.equal(cell.Value.Term, match.Value.Term)
		if cell.Value.Step != match.Value.Step {
			c.equal(lia.Const(1), own.Length)
		}
		if b := cell.Value.Base; o.Escaped && b.IsObject() && !g.Object(b).Escaped {
			c.fail("an escaped object points at one that has not escaped")
		}
	}
	return matched, true
}

// droppedContents checks that the rest of o allows for all that own holds beside the matched cells.
func (c *checker) droppedContents(own, o *Object, g *General, matched map[*Cell]bool) {
	for cell := range own.AllCells {
		switch b := cell.Value.Base; {
		case matched[cell]:
		case b.IsObject() && !g.Object(b).Escaped:
			c.fail("(e) a pointer is dropped, and its object has not escaped")
		case o.IsConstant(): // nothing has written it, so its rest is true of all its bytes
		case o.Rest == Buckets && cell.isNullSlot() && g.covers(o.Table, None):
		case o.Rest != Arbitrary && !(o.IsZeroed() && cell.Value.Equal(Value{})):
			c.fail("(e) an entry is dropped, and its bytes are not arbitrary")
		}
	}
	isTracked := func(b Base) bool { return !g.Object(b).Escaped }
	if own.Rest == Initial && o.Rest != Initial && slices.ContainsFunc(own.mentions, isTracked) {
		c.fail("(e) initial data is dropped, and what it points at has not escaped")
	}
}

// table checks that the rest of an object is such a table of buckets.
func (c *checker) table(own *Object, t *Table) {
	switch {
	case own.IsZeroed() && c.specific.covers(t, None):
	case own.Rest == Uninitialised:
		c.equal(t.To.Sub(t.From), lia.Term{})
	case own.Rest != Buckets || !c.specific.covers(t, own.Table.Owns):
		c.fail("(e) a table of buckets has no counterpart")
	default:
		c.equal(t.From, own.Table.From)
		c.equal(t.To, own.Table.To)
	}
}

// stretch checks that what is said of a range of elements was known before.
func (c *checker) stretch(own, o *Object) {
	switch general, specific := o.Stretch, own.Stretch; {
	case general == nil:
	case specific == nil || specific.Type != general.Type || len(specific.Limits) != len(general.Limits) || o.Linked || o.Dead:
		c.fail("(e) a stretch has no counterpart")
	case !general.Factor.GCD(specific.Factor).Equal(general.Factor):
		c.fail("(e) the elements of a stretch gain a factor")
	default:
		for i, t := range general.terms() {
			c.equal(t, specific.terms()[i])
		}
	}
}

// find returns the entry that a general one most likely stands for. The claims decide whether it does.
func (c *checker) find(own *Object, general *Cell, matched map[*Cell]bool) (best *Cell) {
	k := &c.specific.Knowledge
	offset, value := general.Offset.Apply(c.instance), general.Value.Term.Apply(c.instance)
	fits := func(cell *Cell) bool {
		return cell != nil && !matched[cell] && cell.Type == general.Type && standsFor(general.Value, cell.Value)
	}
	isEqual := func(cell *Cell) bool {
		return k.Entails(lia.EQ(offset, cell.Offset)) && k.Entails(lia.EQ(value, cell.Value.Term))
	}
	if start, fixed := FixedOffset(offset); fixed && fits(own.CellAt(start)) {
		best = own.CellAt(start)
		if len(own.Loose) == 0 || isEqual(best) {
			return best
		}
	}
	for cell := range own.AllCells {
		if fits(cell) {
			best = cell
			if isEqual(cell) {
				break
			}
		}
	}
	return best
}
