package state

// A binary tree is a segment whose nodes have two links. The memory does not say which blocks are meant as such
// nodes, so that is guessed from the first small tree that turns up:
//
//	t->left = leaf(); t->right = leaf();   // blocks of this size are nodes, with links at these two offsets
//
// From then on, a node is folded with the subtrees that only it points at. A wrong guess costs only precision:
// each fold tests the real links, and a tree segment says no more than how many nodes hang together without
// sharing or cycles.

import "slices"

// Layout is the type of a tree's nodes. It is learnt from the first node with two leaves (but see otherSide),
// and from then on holds for every node of that size.
type Layout struct {
	size int64
	Links
}

// learnTree adds the layout of b, if it has two leaves that no other object points at.
func (f *folder) learnTree(b Base) {
	o := f.Object(b)
	size, _ := FixedOffset(o.Size)
	if f.Owners || !o.isNode() || o.Linked || slices.ContainsFunc(f.Trees, func(t Layout) bool { return t.size == size }) {
		return
	}
	var links []Cell
	for _, c := range o.Cells {
		if v := c.Value; v.Base > 0 && v.Base != b && f.references[v.Base] == 1+f.variables[v.Base] {
			if child := f.Object(v.Base); child.isNode() && child.Size.Equal(o.Size) {
				links = append(links, c)
			}
		}
	}
	if len(links) == 0 || len(links) > 2 {
		return
	}
	head, fixed := FixedOffset(links[0].Value.Term)
	one, other := links[0].Start(), links[len(links)-1].Start()
	if len(links) == 1 {
		other = f.otherSide(Layout{size, Links{Next: one, Head: head}})
	}
	l := Links{Linked: true, Tree: true, Next: min(one, other), Side: max(one, other), Head: head}
	for _, c := range f.Object(links[0].Value.Base).Cells {
		if c.Value.Equal(l.to(b)) && !l.IsLink(c.Start()) && !l.Doubly {
			l.Doubly, l.Back = true, c.Start()
		}
	}
	isLeaf := func(link Cell) bool {
		child := f.Object(link.Value.Base)
		return !slices.ContainsFunc(l.Ways(), func(way int64) bool {
			v, known := f.linkAt(child, way)
			return !known || !v.Equal(Value{})
		})
	}
	if fixed && one != other && isLeaf(links[0]) && isLeaf(links[len(links)-1]) {
		f.Trees = append(f.Trees, Layout{size, l})
	}
}

// otherSide notes a node with one child. It returns another offset at which such a node has had its
// child, or else this one's. Insertion into a search tree makes zigzags long before two leaves.
func (f *folder) otherSide(twig Layout) int64 {
	if f.Twigs && !slices.Contains(f.twigs, twig) {
		f.twigs = append(f.twigs, twig)
	}
	for _, t := range f.twigs {
		if t.size == twig.size && t.Head == twig.Head && t.Next != twig.Next {
			return t.Next
		}
	}
	return twig.Next
}

// plant makes a node of a tree a segment, if one of its links is null or to a whole tree of its own.
// The other becomes the exit. That forgets which is which, so a node that a variable points at stays
// apart while its exit is to anything but more of its tree.
func (f *folder) plant(b Base) bool {
	o := f.Object(b)
	i := slices.IndexFunc(f.Trees, func(t Layout) bool { return o.Size.Is(t.size) })
	if i < 0 || !f.fits(b, f.Trees[i].Links) {
		return false
	}
	l := f.Trees[i].Links
	exit, _ := f.linkAt(o, l.Next)
	side, known := f.linkAt(o, l.Side)
	if !f.isWhole(b, side, l) {
		exit, side = side, exit
	}
	if !known || !f.isWhole(b, side, l) || f.variables[b] > 0 && !exit.Equal(Value{}) && !f.owns(b, exit, l) {
		return false
	}
	o = f.Edit(b)
	o.Cells = slices.DeleteFunc(o.Cells, func(c Cell) bool { return c.Start() == l.Side })
	f.setLink(b, l.Next, exit)
	f.wrap(b, l)
	if side.Base != None {
		f.absorb(b, side.Base)
	}
	return true
}

// isWhole reports whether a link of b is null, or to a tree of its own whose exit is null.
func (f *folder) isWhole(b Base, link Value, l Links) bool {
	if link.Base <= 0 {
		return link.Equal(Value{})
	}
	exit, known := f.linkAt(f.Object(link.Base), l.Next)
	return known && exit.Equal(Value{}) && f.owns(b, link, l)
}
