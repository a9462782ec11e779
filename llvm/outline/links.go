package outline

import (
	"cmp"
	"slices"
	"strings"

	"halts/lia"
	"halts/llvm"
)

// A walk along a list ends if the list does. To say so in numbers, each pointer gets a depth: the
// most links that can be followed from it, as the memory is when the cycle begins. If the list is
// finite, the depths exist, and reading a link gives a smaller one:
//
//	for (; p; p = p->next)        while (any) { d' = any; assume(0 <= d' < d); d = d'; }
//
// That holds only while the link is as it was. So the floor is the least depth of a node whose link
// the cycle has written, and a read at or above the floor gives any depth. Reversing a list as one
// goes stays below the floor; appending to it does not.

var (
	depthType = llvm.Signed(64)
	deepest   = number(depthType, lia.Pow2(62)) // more than any depth
)

// links gives depths to the pointers of one slice. A link is a pointer in a node that leads to the next, a
// cursor is a pointer that changes from round to round, and a sentinel is a node at which a walk stops.
type links struct {
	*slice
	depths   map[*value]*value
	floors   map[*block]*value
	reads    []*value // the links that are read
	starts   []string
	rewires  map[*value]bool // the stores that may write a link
	sentinel *value

	cursor       *value   // that is being followed
	topics       []string // one for each cursor
	fields       map[*value]string
	startsAtLoop bool
}

func (g *grant) structure() string {
	if g != nil && g.members != nil {
		return "tree"
	}
	return "list"
}

// followLinks adds the depths of the pointers that the rounds hand on, if they read links.
func (s *slice) followLinks() *links {
	l := &links{
		slice:   s,
		depths:  map[*value]*value{},
		floors:  map[*block]*value{},
		rewires: map[*value]bool{},
		fields:  map[*value]string{},
	}
	for _, l.cursor = range s.cursors() {
		if topic := "the cursor " + s.nameOf(l.cursor); !s.view.grant.refused[topic] {
			l.expand(l.depth(l.cursor))
			l.topics = append(l.topics, topic)
		}
	}
	conditions, ok := l.classifyWrites()
	if len(l.reads) == 0 || !ok {
		return nil
	}
	l.sentinel = l.findSentinel()
	for _, read := range l.reads {
		s.assume(read.block, l.shortens(read))
	}
	finite := Condition{Subject: strings.Join(l.starts, " and at "), Object: l.linkNames()}
	if l.members != nil {
		finite.Kind = Tree
	} else if l.isTouchedBefore() || l.startsAtLoop {
		finite.Subject += atLoop
	}
	if l.sentinel != nil {
		finite.Detail = cmp.Or(s.namesAtHead().variables[l.sentinel].Name, s.nameOf(l.sentinel))
	}
	s.view.grant.rely(append([]Condition{finite}, conditions...)...)
	return l
}

// cursors returns the pointers that change from round to round.
func (s *slice) cursors() (all []*value) {
	isCursor := func(x *value) bool { return x.kind == join && x.block == s.head && x.t.Kind == llvm.Pointer }
	for _, r := range s.Flows[s.target.function].Live[s.head.source.Index] {
		if x := s.head.atStart(variable{s.target, r}); x.t.Kind == llvm.Pointer && isCursor(s.view.of(x)) {
			all = append(all, s.view.of(x))
		}
	}
	for _, x := range s.values {
		if isCursor(x) && x.cell != nil && (x.cell.base == nil || !s.region[x.cell.base.block]) {
			all = append(all, x)
		}
	}
	return all
}

// depth returns the depth of a raw pointer.
func (l *links) depth(x *value) *value {
	if x.kind == join && x.cell == nil {
		x = l.raw.simplest(x)
	}
	if x.kind != read || !l.isLink(x) {
		simpler := l.view.joins.simplest(x)
		if simpler != x && (x.kind != join || !l.region[x.block] || !l.region[simpler.block] || x.cell != nil) {
			return l.depth(simpler)
		}
	}
	if l.depths[x] == nil {
		l.depths[x] = l.newDepth(x)
	}
	return l.depths[x]
}

// isLink reports whether a read fetches a pointer from an address that changes from round to round.
func (l *links) isLink(read *value) bool {
	if read.in.Op != llvm.Load || !l.region[read.block] || l.view.grant.refused[linkTopic(read)] {
		return false
	}
	base := l.view.cellOf(read).base
	isElement := base.kind == pure && base.op == llvm.Offset && !l.region[base.args[0].block]
	return l.region[base.block] && !isElement && l.view.of(read).cell != nil && !l.isMisnamed(read)
}

// isMisnamed reports whether a read has the name of a member of its node but lies elsewhere, as in a neighbour of
// the node. A condition on the list by that member would say nothing of it.
func (l *links) isMisnamed(read *value) bool {
	c := l.view.cellOf(read)
	node := c.base
	for node.kind == pure && node.op == llvm.Offset {
		node = node.args[0]
	}
	_, shape := l.describe(node, maxNameDepth)
	return shape.Pointee() != nil && slices.ContainsFunc(shape.Pointee().Members, func(m llvm.Member) bool {
		return m.Name == linkName(read) && (node != c.base || m.Offset != c.offset)
	})
}

func linkTopic(read *value) string { return "the link " + memberOf(read.in) }

// newDepth makes the depth of a pointer from the way in which it is computed. One that is read is a link, and
// any other starts a list.
func (l *links) newDepth(x *value) *value {
	switch {
	case x.kind == constant && x.number.IsZero():
		return deepest
	case x.kind == pure && x.op == llvm.Offset && l.staysInNode(x):
		l.noteField(x)
		return l.depth(x.args[0])
	case x.kind == pure && x.op == llvm.Select:
		return choice(x.args[0], l.depth(x.args[1]), l.depth(x.args[2]))
	case x.kind == join && l.region[x.block]:
		return &value{kind: join, t: depthType, block: x.block, source: ghost, incoming: func(from *block) *value {
			return l.depth(x.operands()[slices.Index(x.block.preds, from)])
		}}
	}
	d := newLeaf(depthType, cmp.Or(l.view.of(x).block, l.blocks[0]), ghost, nil)
	d.facts = []*value{less(d, deepest)}
	if x.kind == read {
		d.block = x.block
		l.depths[x] = d
		l.reads = append(l.reads, x)
		l.expand(l.depth(x.args[0]))
	} else if name := l.startName(x); !slices.Contains(l.starts, name) {
		l.starts = append(l.starts, name)
	}
	return d
}

// startName names where a list starts. Where that has no name, the cursor has one.
func (l *links) startName(x *value) string {
	name := cmp.Or(l.fields[x], l.nameOf(x))
	if name == "" && !l.region[l.view.of(x).block] {
		name, l.startsAtLoop = l.nameOf(l.cursor), true
	}
	return cmp.Or(name, "the start")
}

// noteField keeps the name of a field whose address a cursor takes, as in "link = &(*link)->next".
func (l *links) noteField(address *value) {
	base, offset := split(address)
	base = l.raw.simplest(base)
	name, shape := l.describe(base, maxNameDepth)
	text, _ := selected(base, name, shape, offset, l.Target.Pointer())
	if target := l.cursor.shape.Pointee(); text != "" && target.Pointee() != nil {
		l.fields[base] = text
	}
}

// staysInNode reports whether a raw Offset selects a part of a node, or the node around a part. One
// that steps to the next element of an array of nodes does not.
func (l *links) staysInNode(x *value) bool {
	base, scale := l.raw.simplest(x.args[0]), x.number.Abs()
	_, shape := l.describe(base, maxNameDepth)
	switch _, member := split(base); {
	case member > 0 && base.number.Is(1): // an index into an array in the node
		return true
	case scale.Is(1):
		return !l.region[l.view.of(x.args[1]).block]
	case shape.Pointee() != nil && len(shape.Pointee().Members) > 0:
		return scale.Less(lia.Int(shape.Pointee().Size))
	}
	return scale.Is(l.Target.Pointer().Size())
}

// expand makes the depths that a depth depends on.
func (l *links) expand(d *value) {
	if d.incoming != nil {
		for _, arg := range d.operands() {
			l.expand(arg)
		}
	}
}

// shortens returns the fact that a link leads to a smaller depth, where that is sure.
func (l *links) shortens(read *value) *value {
	before := l.depth(read.args[0])
	after := l.depths[read]
	yes := small(llvm.Bool, 1)
	fact := choice(lessEqual(small(depthType, 0), after), less(after, before), small(llvm.Bool, 0))
	if len(l.rewires) > 0 {
		fact = choice(less(before, l.floor(read.block, read.before)), fact, yes)
	}
	if l.sentinel != nil {
		node, _ := split(l.view.of(read.args[0]))
		fact = choice(apply(llvm.Equal, llvm.Bool, node, l.sentinel), yes, fact)
	}
	return fact
}

// floor returns the floor in b, after so many of its writers.
func (l *links) floor(b *block, writers int) *value {
	if !l.region[b] {
		return deepest
	}
	for i, w := range slices.Backward(b.writers[:writers]) {
		if l.rewires[w] {
			old, node := l.floor(b, i), l.depth(w.args[0])
			return choice(less(node, old), node, old)
		}
	}
	if l.floors[b] == nil {
		l.floors[b] = &value{
			kind:     join,
			t:        depthType,
			block:    b,
			source:   ghost,
			incoming: func(from *block) *value { return l.floor(from, len(from.writers)) },
		}
	}
	return l.floors[b]
}

// findSentinel returns the fixed pointer that an exit compares the walk with, unless one tests for null.
func (l *links) findSentinel() (sentinel *value) {
	for _, b := range l.tests {
		test := l.view.of(b.test)
		if test.kind != pure || test.op != llvm.Equal && test.op != llvm.NotEqual || test.args[0].t.Kind != llvm.Pointer {
			continue
		}
		for i, other := range test.args {
			switch {
			case !l.isWalked(test.args[1-i]):
			case other.kind == constant:
				return nil
			case !l.region[other.block] && l.isInEveryRound(b) && l.nameOf(other) != "":
				sentinel = other
			}
		}
	}
	return sentinel
}

// isWalked reports whether a plain pointer is one that the walk comes to.
func (l *links) isWalked(x *value) bool {
	givesIt := func(read *value) bool { return l.view.of(read) == x }
	return (l.depths[x] != nil || slices.ContainsFunc(l.reads, givesIt)) && l.region[x.block]
}

func (l *links) linkNames() string {
	var names []string
	for _, read := range l.reads {
		name := linkName(read)
		if _, field, found := strings.Cut(l.fields[read], ")->"); found && memberOf(read.in) == "" {
			name = field
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) > 1 && l.members == nil { // a list that is linked both ways is not finite in this sense
		return "any mix of " + strings.Join(names, " and ")
	}
	return strings.Join(names, " and ")
}

// linkName returns the members that select a link in its node, such as "sibling.next".
func linkName(read *value) string {
	if memberOf(read.in) == "" {
		return "its links"
	}
	text := read.in.Place.String()
	if i := strings.LastIndex(text, "->"); i >= 0 && !strings.ContainsAny(text[i:], "()[]") {
		return text[i+2:]
	}
	return memberOf(read.in)
}
