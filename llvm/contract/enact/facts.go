package enact

import (
	"fmt"
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// A driver cannot build from a formula, so the requires are first flattened into facts, each with the guards
// under which it holds:
//
//	p == \null || \valid(p) && p->n > 0        if p != \null: \valid(p);  if p != \null: p->n > 0
//
// A quantifier over an array, or a recursive predicate, gives a family: facts that hold for each of its
// members. What fits none of these forms is left out. That is sound, since a weaker contract allows more
// states, but the reading is then inexact and no run of the driver refutes.

// fact is a part of a requires that holds whenever its guards do.
type fact struct {
	*contract.Expr
	guards []*contract.Expr
	family *family // if not nil, it holds for each member
}

// family is the elements of an array, or the nodes that a recursive predicate speaks of.
type family struct {
	member *contract.Expr   // stands for a pointer to any one
	first  *contract.Expr   // the pointer to the first
	guards []*contract.Expr // under which there is a first
	count  *contract.Expr   // of an array's elements
	holds  *contract.Expr   // or else the predicate, as it is applied to member
	links  []fact           // the pointers in a node for which that holds again
	others []fact           // the other recursive predicates that hold for each member
}

// reading is a contract as facts. It may leave some out, since a driver may make too many states.
type reading struct {
	facts    []fact
	families []*family
	inexact  bool
	unfolded int
}

// maxUnfolded is how many applications of predicates are read.
const maxUnfolded = 200

// guardOf reads an Or or an Implies as "if guard, then rest".
func guardOf(e *contract.Expr) (guard, rest *contract.Expr) {
	guard, rest = e.Args[0], e.Args[1]
	if e.Op == contract.Implies {
		return guard, rest
	}
	if isAboutMemory(guard) {
		guard, rest = rest, guard
	}
	if guard.Op == contract.Equal {
		return contract.Apply(contract.NotEqual, guard.Args...), rest
	}
	return contract.Apply(contract.Not, guard), rest
}

func conjuncts(e *contract.Expr) []*contract.Expr {
	if e.Op == contract.And {
		return append(conjuncts(e.Args[0]), conjuncts(e.Args[1])...)
	}
	return []*contract.Expr{e}
}

// read adds the facts of e, which holds under the guards, and for each member of a family if there is one.
func (r *reading) read(e *contract.Expr, guards []*contract.Expr, in *family) {
	switch {
	case e.Op == contract.And:
		r.read(e.Args[0], guards, in)
		r.read(e.Args[1], guards, in)
	case e.Op == contract.Or || e.Op == contract.Implies:
		if guard, rest := guardOf(e); isAboutMemory(guard) {
			r.inexact = true
		} else {
			r.read(rest, slices.Concat(guards, conjuncts(guard)), in)
		}
	case e.Op == contract.Forall && in == nil:
		r.readArray(e, guards)
	case e.Op == contract.Holds:
		r.readPredicate(e, guards, in)
	case e.Has(func(e *contract.Expr) bool { return e.Op == contract.Forall }) || e.Op == contract.Not && isAboutMemory(e):
		r.inexact = true
	default:
		r.facts = append(r.facts, fact{e, guards, in})
	}
}

// splitByNull gives two cases to each range behind a pointer that is null or freeable, as that of a buffer
// which grows is. A range at null is valid only if it is empty, so the cases say the same:
//
//	\valid(p + (0 .. n - 1))        if p != \null: \valid(p + (0 .. n - 1));  if p == \null: n - 1 < 0
func (r *reading) splitByNull() {
	null := &contract.Expr{Op: contract.Null}
	for i, f := range r.facts {
		if f.Op != contract.Valid && f.Op != contract.ValidRead || f.Args[0].Op != contract.Range || f.family != nil {
			continue
		}
		pointer, bytes := split(f.Args[0].Args[0])
		if pointer == nil || !bytes.Same(contract.Int(0)) {
			continue
		}
		first, last := f.Args[0].Args[1], f.Args[0].Args[2]
		isPresent := contract.Apply(contract.NotEqual, pointer, null)
		ifPresent := append(slices.Clip(f.guards), isPresent)
		freesIfPresent := func(g fact) bool {
			return g.Op == contract.Freeable && g.Args[0].Same(pointer) && includes(ifPresent, g.guards) && !includes(f.guards, g.guards)
		}
		if slices.ContainsFunc(r.facts, freesIfPresent) {
			r.facts[i].guards = ifPresent
			ifNull := append(slices.Clip(f.guards), contract.Apply(contract.Equal, pointer, null))
			r.facts = append(r.facts, fact{contract.Apply(contract.Less, last, first), ifNull, nil})
		}
	}
}

func (r *reading) newFamily(first *contract.Expr, guards []*contract.Expr) *family {
	member := &contract.Expr{Op: contract.Bound, Name: fmt.Sprintf("member #%d", len(r.families)), Shape: first.Shape}
	r.families = append(r.families, &family{member: member, first: first, guards: guards})
	r.inexact = true
	return r.families[len(r.families)-1]
}

// readArray reads a Forall whose variable does nothing but index one pointer, from 0.
func (r *reading) readArray(e *contract.Expr, guards []*contract.Expr) {
	isIndex := func(i *contract.Expr) bool { return i.Op == contract.Bound && i.Name == e.Name }
	var array *family
	body := e.Args[2].Replace(func(part *contract.Expr) *contract.Expr {
		if part.Op != contract.Add || !isPointer(part) || !isIndex(part.Args[1]) || array != nil && !array.first.Same(part.Args[0]) {
			return nil
		}
		if array == nil {
			array = r.newFamily(part.Args[0], guards)
			array.count = e.Args[1]
		}
		return array.member
	})
	r.inexact = true
	if array != nil && !body.Has(isIndex) && e.Args[0].Same(contract.Int(0)) {
		r.read(body, nil, array)
	}
}

// readPredicate unfolds a plain predicate. A recursive one starts a family, and its use within that family
// gives a link.
func (r *reading) readPredicate(e *contract.Expr, guards []*contract.Expr, in *family) {
	r.unfolded++
	switch {
	case r.unfolded > maxUnfolded:
		r.inexact = true
	case !e.Predicate.IsRecursive():
		r.read(unfold(e), guards, in)
	case in == nil && len(e.Args) > 0 && isPointer(e.Args[0]):
		nodes, holds := r.newFamily(e.Args[0], guards), *e
		nodes.member.Shape = e.Predicate.Parameters[0].Shape
		holds.Args = append([]*contract.Expr{nodes.member}, e.Args[1:]...)
		nodes.holds = &holds
		r.read(unfold(&holds), nil, nodes)
	case in != nil && in.goesOnWith(e):
		in.links = append(in.links, fact{e.Args[0], guards, in})
	case in != nil:
		in.others = append(in.others, fact{e, guards, in})
	default:
		r.inexact = true
	}
}

// goesOnWith reports whether e applies the family's own predicate to another node, with the other arguments
// as they are.
func (f *family) goesOnWith(e *contract.Expr) bool {
	if f.holds == nil || f.holds.Predicate != e.Predicate {
		return false
	}
	return slices.EqualFunc(e.Args[1:], f.holds.Args[1:], (*contract.Expr).Same)
}

// unfold returns the body of a predicate for its arguments.
func unfold(e *contract.Expr) *contract.Expr {
	return e.Predicate.Body.Replace(func(part *contract.Expr) *contract.Expr {
		if part.Op != contract.Parameter {
			return nil
		}
		if argument := e.Args[part.Index]; !isPointer(part) || stride(part) == stride(argument) {
			return argument
		}
		return &contract.Expr{Op: contract.Cast, Args: e.Args[part.Index : part.Index+1], Shape: part.Shape}
	})
}

// split takes a pointer apart, into the parameter, member or place that it comes from and the bytes
// from there. The root is nil for a pointer of any other kind.
func split(e *contract.Expr) (root, bytes *contract.Expr) {
	switch {
	case !isPointer(e):
	case e.Op == contract.Cast:
		return split(e.Args[0])
	case e.Op == contract.AddressOf:
		return splitPlace(e.Args[0])
	case e.Op == contract.Add && isPointer(e.Args[0]):
		root, bytes = split(e.Args[0])
		return root, sum(bytes, e.Args[1], stride(e.Args[0]))
	case e.Op == contract.Sub:
		root, bytes = split(e.Args[0])
		return root, sum(bytes, e.Args[1], -stride(e.Args[0]))
	case e.Op == contract.Null:
	case e.Shape.Kind == llvm.ArrayShape:
		return splitPlace(e)
	case e.Op == contract.Parameter, e.Op == contract.Bound, e.Op == contract.Global,
		e.Op == contract.Deref, e.Op == contract.Field:
		return e, contract.Int(0)
	}
	return nil, contract.Int(0)
}

// splitPlace is split for the address of a place.
func splitPlace(e *contract.Expr) (root, bytes *contract.Expr) {
	switch e.Op {
	case contract.Deref:
		return split(e.Args[0])
	case contract.Field:
		root, bytes = splitPlace(e.Args[0])
		return root, sum(bytes, contract.Int(e.Member.Offset), 1)
	}
	return nil, contract.Int(0)
}

// sum returns a + b * scale, which is a Number if both are.
func sum(a, b *contract.Expr, scale int64) *contract.Expr {
	if b.Op == contract.Sub && b.Args[0].Op == contract.Number && b.Args[1].Op == contract.Number {
		b = sum(b.Args[0], b.Args[1], -1)
	}
	if factor := contract.Int(scale); a.Op == contract.Number && b.Op == contract.Number {
		return &contract.Expr{Op: contract.Number, Value: a.Value.Add(b.Value.Mul(factor.Value))}
	}
	return contract.Apply(contract.Add, a, contract.Apply(contract.Mul, b, contract.Int(scale)))
}
