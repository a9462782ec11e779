package enact

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// A tree that is written or freed is built before the call, and no node of it is reached twice. So its
// predicate must say that of each node, in the words of Disjoint.

// Disjoint returns the predicate that two trees have no node in common. Children gives the links of a node.
//
//	disjoint(a, b) = a == \null || outside(a, b) && disjoint(a->left, b) && disjoint(a->right, b)
//	outside(a, b)  = b == \null || a != b && outside(a, b->left) && outside(a, b->right)
func Disjoint(prefix string, node *llvm.Shape, children func(*contract.Expr) []*contract.Expr) *contract.Predicate {
	a := &contract.Expr{Op: contract.Parameter, Name: "a", Shape: node}
	b := &contract.Expr{Op: contract.Parameter, Index: 1, Name: "b", Shape: node}
	parameters := []llvm.Member{{Name: a.Name, Shape: node}, {Name: b.Name, Shape: node}}
	disjoint := &contract.Predicate{Name: prefix + "_disjoint", Parameters: parameters}
	outside := &contract.Predicate{Name: prefix + "_outside", Parameters: parameters}
	disjoint.Body, outside.Body = outside.For(a, b), contract.Apply(contract.NotEqual, a, b)
	for i, child := range children(a) {
		disjoint.Body = contract.Apply(contract.And, disjoint.Body, disjoint.For(child, b))
		outside.Body = contract.Apply(contract.And, outside.Body, outside.For(a, children(b)[i]))
	}
	null := &contract.Expr{Op: contract.Null}
	disjoint.Body = contract.Apply(contract.Or, contract.Apply(contract.Equal, a, null), disjoint.Body)
	outside.Body = contract.Apply(contract.Or, contract.Apply(contract.Equal, b, null), outside.Body)
	return disjoint
}

// isUnshared reports whether the two children of each node of f are Disjoint.
func isUnshared(f *family) bool {
	children := func(node *contract.Expr) (links []*contract.Expr) {
		for _, link := range f.links {
			links = append(links, link.Replace(func(e *contract.Expr) *contract.Expr {
				if e.Same(f.member) {
					return node
				}
				return nil
			}))
		}
		return links
	}
	wanted := Disjoint("", f.member.Shape, children).For(children(f.member)...)
	return slices.ContainsFunc(f.others, func(other fact) bool {
		return includes(f.links[0].guards, other.guards) && saysTheSame(other.Expr, wanted, map[*contract.Predicate]*contract.Predicate{})
	})
}

// saysTheSame is Same, for predicates that are defined alike.
func saysTheSame(e, f *contract.Expr, paired map[*contract.Predicate]*contract.Predicate) bool {
	if !e.Has(func(e *contract.Expr) bool { return e.Op == contract.Holds }) {
		return e.Same(f) && (e.Shape == nil || f.Shape == nil || stride(e) == stride(f)) && e.Member.Offset == f.Member.Offset
	}
	if e.Op != f.Op || !slices.EqualFunc(e.Args, f.Args, func(a, b *contract.Expr) bool { return saysTheSame(a, b, paired) }) {
		return false
	}
	if e.Op != contract.Holds || paired[e.Predicate] != nil {
		return paired[e.Predicate] == f.Predicate
	}
	paired[e.Predicate] = f.Predicate
	return saysTheSame(e.Predicate.Body, f.Predicate.Body, paired)
}

// buildTree makes a tree, by a function that calls itself for each link.
func (d *driver) buildTree(f *family, root llvm.Operand) {
	outer := d.coder
	d.coder = d.unit.define("the tree at "+f.first.String(), d.pos, d.pointer())
	d.own = true
	d.part(func(more *llvm.Block) {
		d.unless(d.input(llvm.Bool, "whether a link is null"), more)
		d.leave(d.null())
		d.at = d.f.NewBlock()
	})
	children, node := []llvm.Operand{d.call(d.f), d.call(d.f)}, d.variable(d.null())
	d.known[f.member.String()] = node
	d.lend(d.holder(f).unguarded(), func(v llvm.Operand) { d.set(node, v) }, nil)
	for i, link := range f.links {
		d.assign(link.Expr, children[i])
	}
	d.leave(node)
	if d.err != nil {
		outer.refuse("%w", d.err)
	}
	builder := d.f
	d.coder = outer
	d.set(root, d.call(builder))
}

// unguarded returns b, for a place where its guards hold.
func (b block) unguarded() *block {
	b.extents = slices.Clone(b.extents)
	b.extents[0].guards = nil
	return &b
}
