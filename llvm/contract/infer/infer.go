// Package infer guesses the contract of a function. Nothing here is trusted: a judge proves each guess.
//
// The first guess is bold. Each pointer that is used is valid for the likeliest size, all that is written
// is apart from all else, each number is positive, and each position lies below its limit. A block that
// the judge finds too small gets the next size. Once there is a proof, each part is dropped or weakened
// for as long as the proof holds.
//
// No guess speaks of the contents of a buffer, but for a terminator. None is empty either: comparisons
// only put positions, which the function changes, below limits, which it does not, or below capacities.
//
// uses.go finds what the function does with its arguments, extent.go lists the sizes to try, this file
// searches, and write.go turns a guess into clauses. callee.go guesses in the same way what functions
// without a body would have to promise.
package infer

import (
	"cmp"
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/contract/enact"
)

// Verdict is what a judge makes of a guess.
type Verdict struct {
	Proved   bool
	Safe     bool             // only a proof of termination is missing
	Refuted  bool             // some run is not safe
	Spent    bool             // the judge will prove no more
	Depth    int              // the effort that the proof has needed, from 1
	TooSmall []*contract.Expr // the conditions on validity that an access may go beyond
}

func (v Verdict) String() string {
	switch {
	case v.Proved:
		return "proved"
	case v.Refuted:
		return "refuted"
	case v.Safe:
		return "safe, but may not end"
	}
	return "not proved"
}

// Judge tries to prove a function from a contract, with at most so much effort.
type Judge func(c *contract.Contract, depth int) Verdict

// The efforts that a judge is asked for.
const shallow, deepest = 2, 100

// guess is a contract, in the terms of the search.
type guess struct {
	*uses
	sources     []*source
	extents     map[*source]extent // of the pointers that must be valid
	nullable    map[*source]bool
	nullIfEmpty map[*source]bool // a buffer that grows may be null, but only while it has no room
	comparisons []comparison
	separations [][2]*source // if one is in a predicate or a \forall, it is the first
	globals     []*llvm.Global
}

// comparison says that a is less than b, or than the limit; with orEqual, at most that. With neither, a is positive.
type comparison struct {
	a, b    *source
	limit   int64
	orEqual bool
}

func (c comparison) condition(term func(*source) *contract.Expr) *contract.Expr {
	op := contract.Less
	if c.orEqual {
		op = contract.LessEqual
	}
	switch {
	case c.b != nil:
		return contract.Apply(op, term(c.a), term(c.b))
	case c.limit > 0:
		return contract.Apply(op, term(c.a), contract.Int(c.limit))
	}
	return contract.Apply(op, contract.Int(0), term(c.a))
}

func (c comparison) otherHolder() *source {
	if c.b == nil || c.b.parent == c.a.parent {
		return nil
	}
	return c.b.parent
}

// maxBlocks is the most pointers that a guess makes valid.
const maxBlocks = 8

// Contract returns a contract that the judge has proved for f, or nil.
func Contract(f *llvm.Function, judge Judge) *contract.Contract {
	first := firstGuess(f)
	if len(first.extents) > maxBlocks {
		return nil
	}
	for _, depth := range []int{shallow, deepest} {
		s := &search{guess: first.clone(), judge: judge}
		if s.enlarge(depth) {
			s.weaken()
			c, _ := s.contract()
			return c
		}
		if s.isHopeless {
			break
		}
	}
	return nil
}

// firstGuess returns the bold guess that the search starts from.
func firstGuess(f *llvm.Function) *guess {
	reach := enact.ReachOf(f)
	g := &guess{uses: usesOf(f, reach), extents: map[*source]extent{}, nullable: map[*source]bool{}, nullIfEmpty: map[*source]bool{}}
	g.sources = slices.Clone(g.parameters)
	for i := 0; i < len(g.sources); i++ {
		g.sources = append(g.sources, g.sources[i].fields...)
	}
	var blocks []*source
	for _, s := range g.sources {
		isOthersEnd := slices.ContainsFunc(s.meets, func(t *source) bool { return t != s && t.walked })
		if s.isPointer() && s.isUsed() && !(isOthersEnd && g.isEnd(s)) {
			blocks = append(blocks, s)
			g.extents[s] = append(g.extentsOf(s), linear(nil, 0, 1))[0]
		}
	}
	g.guessSeparations(blocks)
	g.globals = slices.DeleteFunc(reach.Globals, func(global *llvm.Global) bool {
		return global.Constant || global.Static || global.OfLibrary || global.Shape == nil || global.Size <= 0
	})
	g.guessComparisons()
	return g
}

// guessSeparations keeps each block that is written or freed apart from all others, where a contract can say so.
func (g *guess) guessSeparations(blocks []*source) {
	for i, s := range blocks {
		for _, t := range blocks[:i] {
			if !s.written && !s.freed && !t.written && !t.freed {
				continue
			}
			pair := [2]*source{t, s}
			if s.inMany() || s.isMany() && len(s.fields) > 0 && !g.isMember(t) {
				pair = [2]*source{s, t}
			}
			if !g.isMember(pair[1]) {
				g.separations = append(g.separations, pair)
			}
		}
	}
}

// guessComparisons makes each number that matters positive, and puts each position below each limit beside it.
func (g *guess) guessComparisons() {
	numbers := slices.DeleteFunc(slices.Clone(g.sources), func(s *source) bool {
		return s.isPointer() || !s.matters || s.inMany()
	})
	for _, a := range numbers {
		if (!a.changes || a.shape.Scalar.Signed) && (a.shape.Size > 1 || a.indexes || a.divides) {
			g.comparisons = append(g.comparisons, comparison{a: a, orEqual: a.changes})
		}
		for _, b := range numbers {
			if a.changes && !b.changes && a.parent == b.parent {
				g.comparisons = append(g.comparisons, comparison{a: a, b: b})
			} else if a.changes && a.indexes && b.isCapacity() && a.parent == b.parent {
				g.comparisons = append(g.comparisons, comparison{a: a, b: b, orEqual: true})
			}
		}
		for i := 0; a.parent != nil && a.indexes && i < len(a.parent.shape.Elem.Members); i++ {
			if m := a.parent.shape.Elem.Members[i].Shape; m.Kind == llvm.ArrayShape && m.Size > m.Elem.Size && m.Elem.Size > 0 {
				g.comparisons = append(g.comparisons, comparison{a: a, limit: m.Size / m.Elem.Size})
			}
		}
	}
	// The last are dropped first, and a lower limit would hide the need for a higher one.
	slices.SortStableFunc(g.comparisons, func(c, d comparison) int { return cmp.Compare(d.limit, c.limit) })
}

// search changes a guess until it is proved, and then while it is.
type search struct {
	*guess
	judge      Judge
	depth      int  // that the proof has needed
	isHopeless bool // more effort will not help
}

// enlarge gives the next size to each block that is too small, until there is a proof.
func (s *search) enlarge(depth int) bool {
	tried := map[*source]int{}
	s.isHopeless = true
	for {
		c, owners := s.contract()
		v := s.judge(c, depth)
		s.depth = v.Depth
		if v.Safe && !v.Proved {
			v = s.judge(c, deepest)
			s.depth = v.Depth
		}
		s.isHopeless = v.Spent || s.isHopeless && (v.Refuted || v.Safe)
		if v.Proved || len(v.TooSmall) == 0 {
			return v.Proved
		}
		var small []*source
		for _, e := range v.TooSmall {
			if owner := owners[key(e)]; owner != nil {
				small = appendNew(small, owner)
			}
		}
		// The size of what is written mostly follows from what is read.
		if slices.ContainsFunc(small, func(p *source) bool { return !p.written }) {
			small = slices.DeleteFunc(small, func(p *source) bool { return p.written })
		}
		for _, p := range small {
			tried[p]++
			if !s.nextExtent(p, tried) {
				return false
			}
		}
		if len(small) == 0 {
			return false
		}
	}
}

// nextExtent gives a pointer the next size that makes sense, and reports whether there is one.
func (s *search) nextExtent(p *source, tried map[*source]int) bool {
	for extents := s.extentsOf(p); tried[p] < len(extents); tried[p]++ {
		x := extents[tried[p]]
		if x.kind != counted || x.of == nil || !x.of.isPointer() || s.extents[x.of].kind == terminated {
			s.extents[p] = x
			return true
		}
	}
	return false
}

// try keeps a change if the proof still holds.
func (s *search) try(change func(*guess)) bool {
	g := s.clone()
	change(g)
	c, _ := g.contract()
	proved := s.judge(c, max(s.depth, shallow)).Proved
	if proved {
		s.guess = g
	}
	return proved
}

// weaken asks for less wherever the proof allows: fewer comparisons, smaller blocks, null pointers, and
// overlaps.
func (s *search) weaken() {
	s.weakenComparisons()
	for _, p := range s.sources {
		if x, isBlock := s.extents[p]; isBlock {
			s.shrink(p, x)
		}
		if _, isBlock := s.extents[p]; isBlock && p.optional && (p.inMany() || !s.isMember(p)) {
			if !s.try(func(g *guess) { g.nullable[p] = true }) && p.freed && p.walked && !p.inMany() {
				s.try(func(g *guess) { g.nullIfEmpty[p] = true })
			}
		}
	}
	if len(s.separations) < 2 || !s.try(func(g *guess) { g.separations = nil }) {
		for i := len(s.separations) - 1; i >= 0; i-- {
			s.try(func(g *guess) { g.separations = slices.Delete(g.separations, i, i+1) })
		}
	}
}

func (s *search) weakenComparisons() {
	if len(s.comparisons) > 1 && s.try(func(g *guess) { g.comparisons = nil }) {
		return
	}
	for i := len(s.comparisons) - 1; i >= 0; i-- {
		c := s.comparisons[i]
		isDropped := s.try(func(g *guess) { g.comparisons = slices.Delete(g.comparisons, i, i+1) })
		wouldSayNothing := c.b == nil && c.limit == 0 && !c.a.shape.Scalar.Signed
		if !isDropped && !c.orEqual && !wouldSayNothing {
			s.try(func(g *guess) { g.comparisons[i].orEqual = true })
		}
	}
}

// shrink looks for the least extent of a pointer: first by its factor, then by what is added.
func (s *search) shrink(p *source, x extent) {
	fits := func(y extent) bool { return s.try(func(g *guess) { g.extents[p] = y }) }
	if i := slices.IndexFunc(s.smaller(p, x), fits); i >= 0 {
		x = s.extents[p]
	}
	if x.kind != counted || x.per != 1 || x.by != nil || !p.walked {
		return
	}
	least := int64(0)
	if x.of != nil && x.plus == 0 && p.written {
		least = -1
	}
	for least < x.plus {
		if middle := (least + x.plus) >> 1; fits(linear(x.of, x.times, middle)) {
			x.plus = middle
		} else {
			least = middle + 1
		}
	}
}
