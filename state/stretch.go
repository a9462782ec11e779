package state

// A stretch is a fact about all elements in a range of an array, after the segments of Cousot, Cousot
// and Logozzo (POPL 2011):
//
//	for (i = 0; i < n; i++) next[i] = input() % n;   // 0 <= next[k] < n for all k below i
//	for (i = 0; i < n; i++) seen[next[i]] = 1;
//
// It may also bound how far each element lies above its own index, which ends a walk such as
//
//	while (parent[x] != x) x = parent[x];            // parent[k] - k <= 0 for all k
//
// It starts as one cell that a loop has written, and takes in each cell that the loop then writes next
// to it. Its ends and bounds are slots, so merging relates them to the variables as it does all others.
// It only adds to what the cells say, so it is always sound to drop it.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state/facts"
)

// Stretch says that the elements between two offsets are within some limits, and are multiples of
// Factor. An element is an integer of the type, at an offset that is a multiple of its size.
// A stretch never changes, since objects share it.
type Stretch struct {
	Type     llvm.Type
	From, To lia.Term
	Limits   []Limits // by slope: the first are on each element, and any second on the element minus its index
	Factor   lia.Num
}

// Limits are the least and the greatest that a number may be.
type Limits struct{ Low, High lia.Term }

// tilted returns what the limits of a slope are on, for an element at an offset.
func tilted(value, offset lia.Term, t llvm.Type, slope int) lia.Term {
	index, _ := offset.Divide(lia.Int(t.Size()))
	return value.AddScaled(index, lia.Int(int64(-slope)))
}

func (r *Stretch) terms() []lia.Term {
	terms := []lia.Term{r.From, r.To}
	for _, l := range r.Limits {
		terms = append(terms, l.Low, l.High)
	}
	return terms
}

// mapTerms returns r with each term changed, in the order of terms.
func (r *Stretch) mapTerms(change func(lia.Term) lia.Term) *Stretch {
	if r == nil {
		return nil
	}
	mapped := &Stretch{Type: r.Type, From: change(r.From), To: change(r.To), Factor: r.Factor}
	for _, l := range r.Limits {
		mapped.Limits = append(mapped.Limits, Limits{change(l.Low), change(l.High)})
	}
	return mapped
}

// Gather starts or extends the stretch of each array that has been written at an index. A new one may be tilted too.
func (s *State) Gather(tilts bool) {
	slopes := 1
	if tilts {
		slopes = 2
	}
	for _, b := range s.Bases() {
		o := s.Object(b)
		if b == Unknown || o.Linked {
			continue
		}
		var written []*Cell
		for c := range o.AllCells {
			if c.Writer != nil && (c.Indexed || !c.Offset.IsConst()) && s.isElement(c, c.Type) {
				written = append(written, c)
			}
		}
		if len(written) > 0 {
			s.Edit(b).Stretch = s.gathered(o, written, slopes)
		}
	}
}

// gathered returns the stretch of o, grown by those of the written cells that lie next to it.
func (s *State) gathered(o *Object, written []*Cell, slopes int) *Stretch {
	k, r, first := &s.Knowledge, o.Stretch, written[0]
	if r == nil {
		r = s.overZeros(o, first.Type, slopes)
	}
	if r == nil || k.Entails(lia.GE(r.From, r.To)) {
		r = s.spanning(first.Type, first.Offset, first.Offset.PlusInt(first.Type.Size()), slopes, first)
	}
	for _, c := range written {
		switch end := c.Offset.PlusInt(c.Type.Size()); {
		case c.Type != r.Type:
		case k.Entails(lia.EQ(c.Offset, r.To)):
			r = s.admitting(r, r.From, end, c)
		case k.Entails(lia.EQ(end, r.From)):
			r = s.admitting(r, c.Offset, r.To, c)
		}
	}
	return r
}

// overZeros returns a stretch over all of o, if it is zero but for some elements; or nil.
func (s *State) overZeros(o *Object, t llvm.Type, slopes int) *Stretch {
	if !o.IsZeroed() {
		return nil
	}
	beyond := o.Size.Scale(lia.Int(t.Size())) // each zero lies between these two
	elements := []*Cell{{}, {Offset: beyond}}
	for c := range o.AllCells {
		if !s.isElement(c, t) {
			return nil
		}
		elements = append(elements, c)
	}
	return s.spanning(t, lia.Term{}, o.Size, slopes, elements...)
}

// isElement reports whether a cell is an element of an array of integers of the type.
func (s *State) isElement(c *Cell, t llvm.Type) bool {
	_, aligned := c.Offset.Divide(lia.Int(c.Type.Size()))
	return aligned && c.Type == t && t.Kind == llvm.Integer && c.Value.Base == None
}

// spanning returns a stretch whose limits admit the given elements.
func (s *State) spanning(t llvm.Type, from, to lia.Term, slopes int, elements ...*Cell) *Stretch {
	r := &Stretch{Type: t, From: from, To: to}
	for slope := range slopes {
		var values []lia.Term
		for _, c := range elements {
			values = append(values, tilted(c.Value.Term, c.Offset, t, slope))
		}
		r.Limits = append(r.Limits, Limits{s.outerBound(s, below, values...), s.outerBound(s, above, values...)})
	}
	for _, c := range elements {
		r.Factor = r.Factor.GCD(s.factor(c.Value.Term))
	}
	return r
}

// admitting returns a stretch whose elements are those of r, and c.
func (s *State) admitting(r *Stretch, from, to lia.Term, c *Cell) *Stretch {
	wider := &Stretch{Type: r.Type, From: from, To: to}
	for slope, l := range r.Limits {
		value := tilted(c.Value.Term, c.Offset, r.Type, slope)
		wider.Limits = append(wider.Limits, Limits{s.outerBound(s, below, l.Low, value), s.outerBound(s, above, l.High, value)})
	}
	wider.Factor = r.Factor.GCD(s.factor(c.Value.Term))
	return wider
}

// factor returns a number that surely divides t.
func (s *State) factor(t lia.Term) lia.Num {
	t = s.Knowledge.Solved([]lia.Term{t})(s.Knowledge.Simplify(t))
	return t.Content().GCD(t.Const)
}

// The directions of a bound, as the sign that makes it a lower one.
var below, above = lia.Int(1), lia.Int(-1)

// outerBound returns a new variable of s for the least or the greatest of some values of the source,
// which is s or has the same roots. All that is known of it is what constant, and which roots, bound
// all the values. These limits are all on one side, so they rule out no concrete state.
func (s *State) outerBound(source *State, direction lia.Num, values ...lia.Term) lia.Term {
	var limits []lia.Term
	own := s.roots()
	for i, root := range source.roots() {
		for _, gap := range []int64{1, 0} {
			isPast := func(v lia.Term) bool {
				c := lia.GE(v.Sub(root.Term).Scale(direction), lia.Const(gap))
				return !source.Knowledge.Holds(c) || !source.Knowledge.Entails(c)
			}
			if root.Base == None && !slices.ContainsFunc(values, isPast) {
				limits = append(limits, own[i].Term.Scale(direction).PlusInt(gap))
				break
			}
		}
	}
	bound := s.Knowledge.Arbitrary(source.floor(direction, values))
	for _, limit := range limits {
		s.Knowledge.Assume(lia.GE(bound, limit))
	}
	return bound.Scale(direction)
}

// floor returns an interval with no upper end that holds each value times the direction.
func (s *State) floor(direction lia.Num, values []lia.Term) (all facts.Interval) {
	minimiser := s.Knowledge.Minimiser()
	for i, v := range values {
		least, found := minimiser.Minimum(v.Scale(direction))
		if !found {
			return facts.Interval{}
		}
		if i == 0 || least.Less(all.Low) {
			all = facts.AtLeast(least)
		}
	}
	return all
}

// Overwrite keeps the stretch of b true when size bytes at the offset are written. The cell is what
// they become, or nil if that is not one value.
func (s *State) Overwrite(b Base, offset, size lia.Term, c *Cell) {
	k := &s.Knowledge
	switch r := s.Object(b).Stretch; {
	case r == nil || k.Entails(lia.GE(offset, r.To)) || k.Entails(lia.LE(offset.Add(size), r.From)):
	case c != nil && s.isElement(c, r.Type):
		s.Edit(b).Stretch = s.admitting(r, r.From, r.To, c)
	default:
		s.Edit(b).Stretch = nil
	}
}

// Recall adds what the stretch of b says of a cell that has just been read, and reports whether the
// facts may still be satisfiable.
func (s *State) Recall(b Base, c Cell) bool {
	k, o := &s.Knowledge, s.Object(b)
	r := o.Stretch
	if r == nil || !s.isElement(&c, r.Type) {
		return true
	}
	for other := range o.AllCells {
		if other.Type != r.Type { // the value may be converted from it, which cuts an unbounded integer short
			return true
		}
	}
	if !k.Entails(lia.GE(c.Offset, r.From)) || !k.Entails(lia.LE(c.Offset.PlusInt(c.Type.Size()), r.To)) {
		return true
	}
	for slope, l := range r.Limits {
		if v := tilted(c.Value.Term, c.Offset, r.Type, slope); !k.Assume(lia.GE(v, l.Low)) || !k.Assume(lia.LE(v, l.High)) {
			return false
		}
	}
	return r.Factor.IsUnit() || k.Assume(lia.EQ(c.Value.Term, k.Arbitrary(facts.Interval{}).Scale(r.Factor)))
}

// addStretchLike gives b a stretch like the one that it has in the other state, if it has none, and
// reports whether it did. Unless b is still zeroed, the stretch is empty.
func (s *State) addStretchLike(b Base, other *State) bool {
	o, like := s.Object(b), other.Object(b).Stretch
	if o.Stretch != nil || like == nil {
		return false
	}
	var r *Stretch
	if like.From.Is(0) && other.Knowledge.Entails(lia.EQ(like.To, other.Object(b).Size)) {
		r = s.overZeros(o, like.Type, len(like.Limits))
	}
	if r == nil {
		at := s.startLike(b, other)
		r = &Stretch{Type: like.Type, From: at, To: at, Factor: like.Factor}
		for _, l := range like.Limits {
			r.Limits = append(r.Limits, Limits{s.outerBound(other, below, l.Low), s.outerBound(other, above, l.High)})
		}
	}
	s.Edit(b).Stretch = r
	return true
}

// startLike guesses the offset from which the other state's stretch of b has grown.
func (s *State) startLike(b Base, other *State) lia.Term {
	like, k := other.Object(b).Stretch, &other.Knowledge
	from := k.Simplify(like.From)
	switch {
	case from.Is(0):
		return from
	case k.Entails(lia.EQ(like.To, other.Object(b).Size)):
		return s.Object(b).Size
	case from.IsConst():
		return from
	}
	own := s.roots()
	for i, root := range other.roots() {
		if root.Base == b && k.Entails(lia.EQ(root.Term, from)) {
			return own[i].Term
		}
	}
	return lia.Term{}
}

// alignStretches leaves both objects b with stretches that differ only in their terms, or with none.
func (a *Alignment) alignStretches(b Base) {
	x, y := a.Old.Object(b).Stretch, a.New.Object(b).Stretch
	switch {
	case x == y:
	case x == nil || y == nil || x.Type != y.Type:
		a.Old.Edit(b).Stretch, a.New.Edit(b).Stretch = nil, nil
		a.Changed = a.Changed || x != nil
	default:
		old, next := *x, *y
		old.Factor = x.Factor.GCD(y.Factor)
		next.Factor, a.Changed = old.Factor, a.Changed || !old.Factor.Equal(x.Factor)
		a.Old.Edit(b).Stretch, a.New.Edit(b).Stretch = &old, &next
	}
}
