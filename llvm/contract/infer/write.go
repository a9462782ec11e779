package infer

import (
	"maps"
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/contract/enact"
)

// This file writes a guess as a contract. The conditions on a pointer come before those that read through it.
// Those on the elements of an array stand in a \forall, and those on the nodes of a list or a tree in a
// recursive predicate.

func (s *source) links() []*source {
	return slices.DeleteFunc(slices.Clone(s.fields), func(f *source) bool { return !f.link })
}

// isMany reports whether a pointer leads to many elements or nodes.
func (s *source) isMany() bool { return s.walked || len(s.links()) > 0 }

// inMany reports whether a source is one of those of many elements or nodes.
func (s *source) inMany() bool { return s.parent != nil && (s.parent.isMany() || s.parent.inMany()) }

// writer makes the clauses.
type writer struct {
	*guess
	element map[*source]*contract.Expr // stands for any element or node that a pointer leads to
	owners  map[string]*source         // of each condition on validity, by its text
}

// term returns a source.
func (w *writer) term(s *source) *contract.Expr {
	if s.parent == nil {
		return contract.ParameterOf(w.function, s.parameter)
	}
	holder := w.element[s.parent]
	if holder == nil {
		holder = w.term(s.parent)
	}
	return placeAt(holder.Target(), s.offset, s.shape)
}

// placeAt selects the part of a place that has an offset and a shape.
func placeAt(place *contract.Expr, offset int64, shape *llvm.Shape) *contract.Expr {
	if s := place.Shape; s.Kind == llvm.ArrayShape {
		return placeAt(place.Plus(contract.Int(offset/s.Elem.Size)).Target(), offset%s.Elem.Size, shape)
	}
	for _, m := range place.Shape.Members {
		if _, part := m.Shape.Part(offset-m.Offset, shape.Size); part == shape && m.Width == 0 {
			return placeAt(place.Dot(m), offset-m.Offset, shape)
		}
	}
	return place
}

func (w *writer) pointer(s *source) *contract.Expr {
	if node := w.element[s]; node != nil && w.isMember(s) {
		return node
	}
	return w.term(s)
}

var (
	null     = &contract.Expr{Op: contract.Null}
	byteType = &llvm.Shape{
		Kind: llvm.PointerShape,
		Elem: &llvm.Shape{Kind: llvm.IntegerShape, Size: 1, Scalar: llvm.Signed(8)},
		C:    bytePointer{},
	}
)

type bytePointer struct{}

func (bytePointer) Declare(name string) string { return "char *" + name }

func asBytes(p *contract.Expr) *contract.Expr {
	return &contract.Expr{Op: contract.Cast, Args: []*contract.Expr{p}, Shape: byteType}
}

// ranges returns what must be valid through a pointer.
func (w *writer) ranges(s *source) []*contract.Expr {
	p, x, zero := w.pointer(s), w.extents[s], contract.Int(0)
	if s.shape.Elem.Size == 0 && x.kind != upTo {
		p = asBytes(p)
	}
	switch {
	case x.kind == upTo:
		return []*contract.Expr{p.Elements(zero, plus(contract.Apply(contract.Sub, w.term(x.of), p), -1))}
	case x.kind == terminated && x.of == nil:
		return []*contract.Expr{enact.Characters(p)}
	case !s.walked && s.flexible() != nil:
		return []*contract.Expr{p, p.Target().Dot(*s.flexible()).Elements(zero, x.last(w.term))}
	case !s.walked && s.low < 0:
		return []*contract.Expr{asBytes(w.pointer(s)).Elements(contract.Int(s.low), contract.Int(s.high-1))}
	case x.kind == terminated || x.of == nil && x.plus == 1:
		return []*contract.Expr{p}
	}
	return []*contract.Expr{p.Elements(zero, x.last(w.term))}
}

func all(conditions []*contract.Expr) *contract.Expr {
	e := conditions[0]
	for _, next := range conditions[1:] {
		e = contract.Apply(contract.And, e, next)
	}
	return e
}

func unlessEqual(p, other *contract.Expr, conditions ...*contract.Expr) *contract.Expr {
	return contract.Apply(contract.Or, contract.Apply(contract.Equal, p, other), all(conditions))
}

// guarded returns a condition that holds unless the pointer, or one on the way to it below top, is null where
// it may be.
func (w *writer) guarded(e *contract.Expr, s, top *source) *contract.Expr {
	for ; s != top; s = s.parent {
		if w.nullable[s] || w.nullIfEmpty[s] {
			e = unlessEqual(w.term(s), null, e)
		}
	}
	return e
}

// own returns the conditions on what one pointer points at.
func (w *writer) own(s *source) (conditions []*contract.Expr) {
	p, x, op := w.pointer(s), w.extents[s], contract.ValidRead
	if s.written {
		op = contract.Valid
	}
	if x.kind == upTo {
		end := w.term(x.of)
		conditions = append(conditions, contract.Apply(contract.SameBlock, p, end), contract.Apply(contract.LessEqual, p, end))
	}
	for _, r := range w.ranges(s) {
		valid := contract.Apply(op, r)
		if x.kind == terminated && x.of == nil {
			valid = contract.Apply(op+contract.ValidString-contract.Valid, p)
		}
		if s.read || s.written {
			w.owners[key(valid)] = s
			conditions = append(conditions, valid)
		}
	}
	if freeable := contract.Apply(contract.Freeable, p); w.nullIfEmpty[s] {
		conditions = append(conditions, unlessEqual(p, null, freeable))
	} else if s.freed {
		conditions = append(conditions, freeable)
	}
	return conditions
}

// key is the same for a condition on validity as it is written, and as a driver reads it.
func key(e *contract.Expr) string {
	return e.Replace(func(part *contract.Expr) *contract.Expr {
		isIndexed := part.Op == contract.Add && part.Args[1].Op == contract.Bound
		if part.Op == contract.Bound || isIndexed {
			return &contract.Expr{Op: contract.Bound, Name: "any", Shape: part.Shape}
		}
		return nil
	}).String()
}

// apart returns the conditions that keep two pointers' blocks apart.
func (w *writer) apart(s, t *source) (conditions []*contract.Expr) {
	if s.freed || t.freed {
		return []*contract.Expr{contract.Apply(contract.Not, contract.Apply(contract.SameBlock, w.pointer(s), w.pointer(t)))}
	}
	for _, x := range w.ranges(s) {
		for _, y := range w.ranges(t) {
			conditions = append(conditions, contract.Apply(contract.Separated, x, y))
		}
	}
	return conditions
}

// isMember reports whether the conditions on a pointer stand inside a predicate or a \forall.
func (g *guess) isMember(s *source) bool {
	return s.inMany() || len(s.links()) > 0 || g.extents[s].kind == terminated && g.extents[s].of != nil
}

// below returns the conditions on a pointer and on all that it leads to.
func (w *writer) below(s *source) []*contract.Expr {
	if !s.inMany() && w.isMember(s) {
		return []*contract.Expr{w.predicate(s)}
	}
	conditions := append(w.own(s), w.memberApart(s)...)
	if s.walked && !s.inMany() {
		return append(conditions, w.forall(s)...)
	}
	return append(conditions, w.fields(s)...)
}

func (w *writer) fields(s *source) (conditions []*contract.Expr) {
	for _, f := range s.fields {
		if _, isBlock := w.extents[f]; isBlock && w.nullable[f] {
			conditions = append(conditions, unlessEqual(w.term(f), null, w.below(f)...))
		} else if isBlock {
			conditions = append(conditions, w.below(f)...)
		}
	}
	return conditions
}

func (w *writer) memberApart(s *source) (conditions []*contract.Expr) {
	for _, pair := range w.separations {
		if pair[0] == s && w.isMember(s) {
			for _, e := range w.apart(s, pair[1]) {
				conditions = append(conditions, w.guarded(e, pair[1], nil))
			}
		}
	}
	return conditions
}

// forall returns the condition on what each element of an array points at, if there is one.
func (w *writer) forall(s *source) []*contract.Expr {
	index := &contract.Expr{Op: contract.Bound, Name: w.unused("i")}
	w.element[s] = w.term(s).Plus(index)
	last, body := w.ranges(s)[0], w.fields(s)
	if len(body) == 0 || last.Op != contract.Range || last.Args[2].Op != contract.Sub || !last.Args[2].Args[1].Same(contract.Int(1)) {
		return nil
	}
	return []*contract.Expr{{
		Op:   contract.Forall,
		Name: index.Name,
		Args: []*contract.Expr{contract.Int(0), last.Args[2].Args[0], all(body)},
	}}
}

// unused returns a name that no parameter has.
func (w *writer) unused(name string) string {
	for slices.ContainsFunc(w.function.Registers[:w.function.Params], func(r llvm.Register) bool { return r.Name == name }) {
		name += "_"
	}
	return name
}

// predicate returns the condition on a list, a ring, a tree, or an array that ends with a null.
func (w *writer) predicate(s *source) *contract.Expr {
	node := &contract.Expr{Op: contract.Bound, Name: w.unused("node"), Shape: s.shape}
	first, p := w.term(s), &contract.Predicate{}
	w.element[s] = node
	own := append(w.own(s), w.memberApart(s)...)
	rest := w.fields(s)
	kind := "list"
	for _, link := range s.links() {
		rest = append(rest, p.For(w.term(link)))
	}
	if len(s.links()) == 2 && (s.written || s.freed) {
		children := func(e *contract.Expr) []*contract.Expr {
			left, right := s.links()[0], s.links()[1]
			return []*contract.Expr{placeAt(e.Target(), left.offset, left.shape), placeAt(e.Target(), right.offset, right.shape)}
		}
		rest = append(rest, enact.Disjoint(w.function.Source, s.shape, children).For(children(node)...))
	}
	body := unlessEqual(node, null, slices.Concat(own, rest)...)
	switch end := w.extents[s].of; {
	case len(s.links()) == 0:
		rest = append(rest, p.For(node.Plus(contract.Int(1))))
		body = all(append(own, unlessEqual(w.term(end), null, rest...)))
		kind = "table"
	case len(s.links()) > 1:
		kind = "tree"
	case s.isRing():
		body, kind = unlessEqual(node, first, slices.Concat(own, rest)...), "ring"
		first = placeAt(first.Target(), s.links()[0].offset, s.links()[0].shape)
	}
	p.Name = w.function.Source + "_" + kind
	applied := abstract(p, body, node, first)
	if s.isRing() {
		return contract.Apply(contract.And, contract.Apply(contract.ValidRead, w.term(s)), applied)
	}
	return applied
}

// isRing reports whether a walk along the links of s ends where it began.
func (s *source) isRing() bool {
	return len(s.links()) == 1 && !s.optional && slices.Contains(s.meets, s)
}

// abstract makes a body that of p, with the node and the function's parameters in it as parameters. It
// returns p for the first node.
func abstract(p *contract.Predicate, body, node, first *contract.Expr) *contract.Expr {
	actual := []*contract.Expr{node}
	for e := range body.All {
		if e.Op == contract.Parameter && !slices.ContainsFunc(actual, e.Same) {
			actual = append(actual, e)
		}
	}
	var formal []*contract.Expr
	for i, e := range actual {
		p.Parameters = append(p.Parameters, llvm.Member{Name: e.Name, Shape: e.Shape})
		formal = append(formal, &contract.Expr{Op: contract.Parameter, Index: i, Name: e.Name, Shape: e.Shape})
	}
	var change func(e *contract.Expr) *contract.Expr
	change = func(e *contract.Expr) *contract.Expr {
		if e.Predicate == p {
			return p.For(append([]*contract.Expr{e.Args[0].Replace(change)}, formal[1:]...)...)
		} else if i := slices.IndexFunc(actual, e.Same); i >= 0 {
			return formal[i]
		}
		return nil
	}
	p.Body = body.Replace(change)
	return p.For(append([]*contract.Expr{first}, actual[1:]...)...)
}

// contract returns the guess as a contract, and the pointer that each condition on validity is about.
func (g *guess) contract() (*contract.Contract, map[string]*source) {
	w := &writer{g, map[*source]*contract.Expr{}, map[string]*source{}}
	conditions := w.fields(&source{fields: g.parameters})
	for _, c := range g.comparisons {
		conditions = append(conditions, w.guarded(w.guarded(c.condition(w.term), c.a.parent, nil), c.otherHolder(), nil))
	}
	for _, pair := range g.separations {
		s, t := pair[0], pair[1]
		if g.isMember(s) { // memberApart has put it in the predicate or the \forall
			continue
		}
		for _, e := range w.apart(s, t) {
			conditions = append(conditions, w.guarded(w.guarded(e, s, common(s, t)), t, nil))
		}
	}
	for _, s := range g.sources {
		if _, isBlock := g.extents[s]; isBlock && !g.isMember(s) && !s.freed {
			for _, global := range g.globals {
				apart := contract.Apply(contract.Separated, w.ranges(s)[0], enact.Whole(global))
				conditions = append(conditions, w.guarded(apart, s, nil))
			}
		}
	}
	c := &contract.Contract{Function: g.function}
	for _, e := range conditions {
		c.Requires = append(c.Requires, contract.Clause{Expr: e})
	}
	return c, w.owners
}

// common returns the last source on the way to both, or nil.
func common(s, t *source) *source {
	for ; s != nil; s = s.parent {
		for u := t; u != nil; u = u.parent {
			if u == s {
				return s
			}
		}
	}
	return nil
}

func (g *guess) clone() *guess {
	h := *g
	h.extents, h.nullable, h.nullIfEmpty = maps.Clone(g.extents), maps.Clone(g.nullable), maps.Clone(g.nullIfEmpty)
	h.comparisons, h.separations = slices.Clone(g.comparisons), slices.Clone(g.separations)
	return &h
}
