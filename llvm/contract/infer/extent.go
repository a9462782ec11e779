package infer

import (
	"cmp"
	"regexp"
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// This file lists how far a pointer may have to be valid. For out in
//
//	void hex(char *out, const uint8_t *in, size_t n);
//
// it has a generous constant, then n, n + 1, n + 16, 2 * n + 16 and so on. The search takes the first that is
// large enough, and then lowers it to the 2 * n + 1 that is needed.

// extent is one guess at that. Its count is (times * of * by + plus) / per * scale + tail elements or,
// for rows of a width that lie a stride apart, (of - 1) * by + width.
type extent struct {
	kind                    extentKind
	of, by, width           *source // a number, or a string for its length; or nil
	times, plus, per, scale int64
	tail                    int64 // room for a terminator behind whole groups
}

type extentKind uint8

const (
	counted    extentKind = iota
	terminated            // a string, or an array that ends with a null in the field of
	upTo                  // the pointer of
)

func linear(of *source, times, plus int64) extent {
	return extent{of: of, times: times, plus: plus, per: 1, scale: 1}
}

// size tells which of two extents asks for less.
func (x extent) size() int64 {
	n := int64(0)
	if x.of != nil {
		n = 100_003
	}
	if x.by != nil {
		n *= n
	}
	return (x.times*n+x.plus)/max(x.per, 1)*x.scale + x.tail
}

func plus(e *contract.Expr, n int64) *contract.Expr {
	switch {
	case e.Op == contract.Number:
		old, _ := e.Value.Int64()
		return contract.Int(old + n)
	case n < 0:
		return contract.Apply(contract.Sub, e, contract.Int(-n))
	case n > 0:
		return contract.Apply(contract.Add, e, contract.Int(n))
	}
	return e
}

func times(n int64, e *contract.Expr) *contract.Expr {
	if n == 1 {
		return e
	}
	return contract.Apply(contract.Mul, contract.Int(n), e)
}

// last returns the index of the last element, given the terms of the sources.
func (x extent) last(term func(*source) *contract.Expr) *contract.Expr {
	if x.of == nil {
		return contract.Int(x.plus - 1)
	}
	e := term(x.of)
	if x.of.isPointer() {
		e = contract.Apply(contract.Strlen, e)
	}
	if x.width != nil {
		return plus(contract.Apply(contract.Add, contract.Apply(contract.Mul, plus(e, -1), term(x.by)), term(x.width)), -1)
	}
	if x.by != nil {
		e = contract.Apply(contract.Mul, e, term(x.by))
	}
	e = times(x.times, e)
	if x.per == 1 {
		return plus(e, x.plus-1)
	}
	return plus(times(x.scale, contract.Apply(contract.Div, plus(e, x.plus), contract.Int(x.per))), x.tail-1)
}

// sizeName only orders the guesses.
var sizeName = regexp.MustCompile(`(?i)cap|size|len|count|max|total|num|room|^n`)

// numbersFor returns the numbers that may tell the size of what s points at, the likeliest first.
func (g *guess) numbersFor(s *source, own bool) (numbers []*source) {
	for _, n := range g.sources {
		isNear := own && n.parent == s || !own && n.parent == s.parent
		isInReach := !own && (s.parent == nil || !s.parent.isMany()) && n.parent != s && !n.inMany()
		if !n.isPointer() && n.matters && (isNear || isInReach) {
			numbers = append(numbers, n)
		}
	}
	distance := func(n *source) (d int) {
		if n.parent != s.parent && n.parent != s {
			d += 100
		} else if n.parent == nil {
			d += min(2*max(n.parameter-s.parameter, s.parameter-n.parameter+1), 15)
		}
		if n.changes && !n.isCapacity() {
			d += 20
		}
		if !sizeName.MatchString(n.name) {
			d += 5
		}
		return d
	}
	slices.SortStableFunc(numbers, func(a, b *source) int { return distance(a) - distance(b) })
	return numbers[:min(len(numbers), maxNumbers)]
}

// maxNumbers is how many numbers are tried as one size.
const maxNumbers = 4

func (s *source) isText() bool {
	return s.isPointer() && s.shape.Elem.Kind == llvm.IntegerShape && s.shape.Elem.Size == 1 && s.scanned
}

// flexible returns the flexible array member that is accessed through s, or nil.
func (s *source) flexible() *llvm.Member {
	if members := s.shape.Elem.Members; s.shape.Elem.Kind == llvm.StructShape && len(members) > 0 {
		if m := &members[len(members)-1]; m.Shape.Kind == llvm.ArrayShape && m.Shape.Size == 0 && s.high > m.Offset {
			return m
		}
	}
	return nil
}

// extentsOf returns the guesses for a pointer in the order in which they are tried: first the usual, then
// ever larger ones.
func (g *guess) extentsOf(s *source) (all []extent) {
	size := max(s.shape.Elem.Size, 1)
	if !s.walked && s.flexible() == nil {
		if s.isString() && (s.high > 1 || s.freed) {
			all = append(all, extent{kind: terminated})
		}
		return append(all, linear(nil, 0, max((s.high+size-1)/size, 1)))
	}
	for _, end := range s.meets {
		if end != s && !end.inMany() && !s.inMany() && g.isEnd(end) {
			all = append(all, extent{kind: upTo, of: end})
		}
	}
	numbers := g.numbersFor(s, !s.walked)
	text := extent{kind: terminated}
	hasLength := len(numbers) > 0 && sizeName.MatchString(numbers[0].name) &&
		numbers[0].parent == s.parent && numbers[0].parameter <= s.parameter+1
	if s.isString() && !hasLength {
		all = append(all, text)
	}
	for _, n := range numbers {
		all = append(all, linear(n, 1, 0))
	}
	if s.isText() {
		all = appendNew(all, text)
	}
	for _, f := range s.fields {
		if f.isPointer() && f.optional && s.walked && !s.inMany() {
			all = append(all, extent{kind: terminated, of: f})
		}
	}
	for _, t := range g.sources {
		if t != s && t.isText() && t.walked && !t.inMany() && !s.inMany() && s.written {
			numbers = append(numbers, t)
		}
	}
	return append(all, g.larger(s, numbers)...)
}

// isString reports whether a pointer is likely to be to a string.
func (s *source) isString() bool { return s.isText() && s.shape.Elem.IsPlainChar() }

// larger returns the extents that go beyond a plain count: constants, multiples and products.
func (g *guess) larger(s *source, numbers []*source) (all []extent) {
	for _, n := range numbers {
		all = append(all, linear(n, 1, 1), linear(n, 1, generous), linear(n, 2, generous), linear(n, 4, generous), linear(n, 8, generous))
	}
	for i, n := range numbers {
		for _, m := range numbers[:i] {
			if !n.isPointer() && !m.isPointer() {
				all = append(all, extent{of: m, by: n, times: 1, per: 1, scale: 1})
			}
		}
	}
	slices.SortStableFunc(all, func(x, y extent) int { return cmp.Compare(x.size(), y.size()) })
	if !g.multiplies {
		all = slices.DeleteFunc(all, func(x extent) bool { return x.by != nil })
	}
	for _, x := range slices.Clone(all) {
		for _, width := range numbers {
			if x.by != nil && width != x.of && width != x.by && !width.isPointer() {
				all = append(all, extent{of: x.of, by: x.by, width: width}, extent{of: x.by, by: x.of, width: width})
			}
		}
	}
	if s.flexible() != nil {
		return all
	}
	constant := linear(nil, 0, 2*slices.Max(append(g.constants, generous)))
	return append([]extent{constant}, all...)
}

// generous is what a first guess adds to a count.
const generous = 16

// smaller returns the extents that ask for less than x, the least first.
func (g *guess) smaller(s *source, x extent) (all []extent) {
	if x.kind != counted || x.by != nil || !s.walked && s.flexible() == nil {
		return nil
	}
	for _, k := range g.divisors {
		for scale := int64(1); x.of != nil && scale < x.times*k && scale <= 8; scale++ {
			if scale == 1 && x.times == 1 || scale > k && x.times > 1 {
				groups := extent{of: x.of, times: 1, plus: k - 1, per: k, scale: scale}
				all = append(all, groups)
				if s.written {
					groups.tail = 1
					all = append(all, groups)
				}
			}
		}
	}
	for t := x.times - 1; t > max(x.times/2, 1); t-- {
		all = append(all, linear(x.of, t, x.plus))
	}
	slices.SortStableFunc(all, func(x, y extent) int { return cmp.Compare(x.size(), y.size()) })
	return all
}

// isEnd reports whether a pointer may mark the end of another's range. It may be read from too, backwards.
func (g *guess) isEnd(s *source) bool { return !s.isUsed() || !s.walked && s.high <= 0 }
