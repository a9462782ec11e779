package outline

import (
	"cmp"
	"maps"
	"slices"

	"halts/llvm"
)

// A condition is something that an outline takes for granted. In
//
//	while (c->todo > 0) { *c->out++ = 0; c->todo--; }
//
// the store may hit c->todo, for all that the program says. A view with a grant passes over it, and
// notes the condition that writes through c->out do not reach c->todo. It does so only for writes
// inside the cycle, and never where the program itself shows that it means those bytes.

// Condition is one thing that a proof relies on.
type Condition struct {
	Kind    ConditionKind
	Subject string // who writes or returns; where a list starts; or the left side of a comparison
	Object  string // what is not written; the links of a list; or the right side
	Detail  string // the sentinel of a list, or the sign of a comparison

	Comparison *llvm.Comparison // if it is one
}

// ConditionKind tells what a Condition says.
type ConditionKind uint8

// The kinds of condition.
const (
	List       ConditionKind = iota // the list at Subject, by Object, is finite or comes to Detail
	Tree                            // likewise for a tree
	Separate                        // no other write overlaps the links Object
	Compares                        // Subject Detail Object
	Returns                         // the unseen Subject returns at most Object
	Apart                           // writes through Subject do not reach Object
	Within                          // the write of Subject, in the same object, does not reach Object
	Unwritten                       // the unseen Subject does not write Object
	NotRaised                       // it may write Object, but does not raise it
	NotLowered                      // or does not lower it
)

// topic is what a condition is about. Conditions on one topic are given up together.
func (c Condition) topic() string {
	switch c.Kind {
	case List, Tree, Separate:
		return "links"
	case Compares, Returns:
		return c.Subject + c.Detail + c.Object
	}
	return c.Object
}

// terms say which conditions an outline may rely on.
type terms struct {
	refused     map[string]bool // topics, and the members that are no links
	lists       bool
	comparisons []Condition
	softened    map[string]ConditionKind // for a topic, NotRaised or NotLowered in place of Unwritten
}

func (t terms) without(topic string) terms {
	t.refused = maps.Clone(t.refused)
	t.refused[topic] = true
	return t
}

// Terms are those of an outline that is proved under conditions. They let another one rely on the same.
type Terms struct{ terms }

// Terms returns the terms of an outline with conditions.
func (o *Outline) Terms() *Terms { return &Terms{o.slice.view.grant.terms} }

// grant is the terms at work in one view: it lets the view rely on conditions, and collects those that it has
// relied on.
type grant struct {
	terms
	*Focus
	relied []Condition
	handed map[string]bool // the topics whose address unseen code is given
	links  *links
	hopes  *hopes // in an audit, these take the place of all else
}

func (f *Focus) grantedView(t terms) *view {
	return f.newView(layers, &grant{terms: t, Focus: f, handed: map[string]bool{}})
}

func (g *grant) rely(conditions ...Condition) {
	for _, c := range conditions {
		if !slices.Contains(g.relied, c) {
			g.relied = append(g.relied, c)
		}
	}
}

// addFacts adds to a slice what the terms say of its values.
func (g *grant) addFacts(s *slice) {
	if g.lists && !g.refused["links"] {
		g.links = s.followLinks()
	}
	s.compare(slices.DeleteFunc(slices.Clone(g.comparisons), func(c Condition) bool { return g.refused[c.topic()] }))
}

// excused reports whether conditions let c pass the harms that a writer may do to it. If the cell
// then still changes, it also returns the new contents.
func (v *view) excused(c *cell, w *value, harms []effect) (*value, bool) {
	g := v.grant
	if g.hopes != nil {
		return nil, v.hopeFor(c, w, harms)
	}
	what, _ := v.place(c.read, maxNameDepth)
	if !g.region[w.block] || what == "" || g.refused[what] {
		return nil, false
	}
	conditions := make([]Condition, len(harms))
	for i, e := range harms {
		kind, who := v.excuse(e, c, w)
		if who == "" {
			return nil, false
		}
		conditions[i] = Condition{Kind: kind, Subject: who, Object: what}
	}
	if len(harms) == 1 && conditions[0].Kind == Unwritten && c.t.Kind == llvm.Integer && v.isHanded(c, w) {
		g.handed[what] = true
		if g.softened[what] != 0 {
			conditions[0].Kind = g.softened[what]
			g.rely(conditions...)
			return v.movedOneWay(c, w, g.softened[what]), true
		}
	}
	g.rely(conditions...)
	return nil, true
}

// isHanded reports whether a call gets the very address of a cell that is a variable of its own.
func (v *view) isHanded(c *cell, call *value) bool {
	isBase := func(arg *value) bool { return v.inner.of(arg) == c.base }
	return c.offset == 0 && memberOf(c.read.in) == "" && slices.ContainsFunc(call.args, isBase)
}

// movedOneWay returns the contents of c after a call that does not raise it, or does not lower it.
func (v *view) movedOneWay(c *cell, w *value, kind ConditionKind) *value {
	old, changed := v.contents(c, w.block, w.before), c.clobbered(w)
	changed.facts = []*value{lessEqual(changed, old)}
	if kind == NotLowered {
		changed.facts = []*value{lessEqual(old, changed)}
	}
	return changed
}

// excuse returns the condition under which an effect leaves c alone, and who that is about. There is
// nobody if the program gives cause to think that it does not.
func (v *view) excuse(e effect, c *cell, w *value) (kind ConditionKind, who string) {
	member := memberOf(c.read.in)
	isNamesake := member != "" && (e.member == member || e.member == anyMember)
	switch {
	case e.wild:
		return kind, ""
	case e.unseen != "":
		return Unwritten, e.unseen
	case e.address == nil && isNamesake:
		return kind, ""
	case e.address == nil:
		return Apart, e.pointer
	}
	written, own := v.inner.origins(e.address), v.inner.origins(c.base)
	if !slices.ContainsFunc(written, func(root *value) bool { return slices.ContainsFunc(own, v.looksLike(root)) }) {
		if isNamesake && slices.ContainsFunc(slices.Concat(written, own), v.grant.isFoundOnTheWay) {
			return kind, ""
		}
		return Apart, v.writerName(e.address)
	}
	if isNamesake || member == "" {
		return kind, ""
	}
	if w.in.Place != nil {
		return Within, w.in.Place.String()
	}
	return Within, "an array in " + cmp.Or(v.nameOf(e.address), "the same object")
}

// writerName names the pointer that a write goes through. A variable of an inlined callee may have a
// namesake in the function, so it gives way to the pointer that it comes from.
func (v *view) writerName(address *value) string {
	pointer, name := address, v.nameOf(address)
	for pointer.kind == pure && pointer.op == llvm.Offset {
		pointer = pointer.args[0]
	}
	if pointer.kind != join || pointer.cell != nil || pointer.block.frame == v.target || name == "" {
		return name
	}
	if origins := v.inner.origins(pointer); len(origins) == 1 && v.nameOf(origins[0]) != "" {
		return v.nameOf(origins[0])
	}
	return name + v.within(pointer.block)
}

// looksLike returns the test for origins that are, or have the name of, this one.
func (v *view) looksLike(root *value) func(*value) bool {
	return func(other *value) bool { return other == root || v.nameOf(other) == v.nameOf(root) }
}

// isFoundOnTheWay reports whether a pointer is one that the cycle reads or computes as it goes, and
// so may well lead to an object that it also knows by another name.
func (g *grant) isFoundOnTheWay(root *value) bool {
	return root.kind == read || g.region[root.block] && !isObject(root)
}
