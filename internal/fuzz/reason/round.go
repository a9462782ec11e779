package reason

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/llvm/interp"
)

// visit is an arrival at the head.
type visit struct {
	before  *visit
	count   int        // from 1
	amounts [][]amount // for each clause of each case
	misses  int        // the rounds so far that no case explains
}

// amount is the value of a quantity: a number, plus multiples of the addresses of some blocks.
type amount struct {
	number *big.Rat // nil if it is not known
	blocks map[interp.Object]*big.Rat
}

func (p *probe) visit(before *visit, shown []interp.Value) *visit {
	v := &visit{before: before, count: 1, amounts: make([][]amount, len(p.cases))}
	if before != nil {
		v.count, v.misses = before.count+1, before.misses
	}
	for i, clauses := range p.cases {
		for _, c := range clauses {
			v.amounts[i] = append(v.amounts[i], c.evaluate(&shown))
		}
	}
	return v
}

// evaluate takes the values of the clause's expressions off the front of shown.
func (c clause) evaluate(shown *[]interp.Value) amount {
	a, isKnown := amount{new(big.Rat), map[interp.Object]*big.Rat{}}, !c.isOpaque
	for _, s := range c.summands {
		if s.expression == "" {
			a.number.Add(a.number, s.factor)
			continue
		}
		x := (*shown)[0]
		*shown = (*shown)[1:]
		isKnown = a.add(s, x) && isKnown
	}
	if !isKnown {
		return amount{}
	}
	maps.DeleteFunc(a.blocks, func(_ interp.Object, factor *big.Rat) bool { return factor.Sign() == 0 })
	return a
}

// add reports whether the summand's value is known.
func (a amount) add(s summand, x interp.Value) bool {
	n, isKnown := number(x.Number.String()), x.Known
	switch {
	case !x.Object.Exists():
		isKnown = isKnown && !s.isSize
	case s.isSize:
		var size int64
		size, isKnown = x.Object.Size()
		n.SetInt64(size)
	case a.blocks[x.Object] == nil:
		a.blocks[x.Object] = s.factor
	default:
		a.blocks[x.Object] = new(big.Rat).Add(a.blocks[x.Object], s.factor)
	}
	a.number.Add(a.number, times(s.factor, n))
	return isKnown
}

// judge describes how the visits up to v contradict the reason, if they do.
func (p *probe) judge(v *visit) string {
	last := v // the latest that surely starts a round
	if p.testsFirst || p.Kind == report.Recursion && p.maxRounds < 0 {
		last = v.before
	}
	switch {
	case p.maxRounds == 0:
		return "a run reaches it"
	case last == nil || last.before == nil:
		return ""
	case p.maxRounds == 1:
		return "a run repeats it"
	}
	for i, clauses := range p.cases {
		if holds, isSure := explains(clauses, last.before.amounts[i], last.amounts[i]); holds {
			p.isTested = p.isTested || isSure
			return ""
		}
	}
	v.misses++
	if v.misses <= p.excused {
		return ""
	}
	return fmt.Sprintf("round %d of a run leads from %s to %s", last.before.count, last.before, last)
}

// explains reports whether a round may do what the clauses say, and whether that is sure.
func explains(clauses []clause, from, to []amount) (holds, isSure bool) {
	for i, c := range clauses {
		a, b := from[i], to[i]
		if a.number == nil || b.number == nil || !maps.EqualFunc(a.blocks, b.blocks, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 }) {
			return true, false
		}
		switch change, isWithin := b.number.Cmp(a.number), c.admits(a); {
		case change < 0 && isWithin:
			return true, true
		case change > 0 && (isWithin || !c.isPhase):
			return false, true
		}
	}
	return false, true
}

// admits reports whether an amount keeps the bound. A pointer may stand for its offset, or for its address, which is large.
func (c clause) admits(a amount) bool {
	return c.least == nil || a.number.Cmp(c.least) >= 0 ||
		slices.ContainsFunc(slices.Collect(maps.Values(a.blocks)), func(factor *big.Rat) bool { return factor.Sign() > 0 })
}

// String lists the amounts, each as one that should decrease.
func (v *visit) String() string {
	var texts []string
	for _, a := range slices.Concat(v.amounts...) {
		if a.number == nil {
			texts = append(texts, "?")
		} else {
			texts = append(texts, a.number.RatString())
		}
	}
	return "(" + strings.Join(texts, ", ") + ")"
}
