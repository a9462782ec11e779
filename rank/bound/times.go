package bound

import (
	"maps"
	"slices"

	"halts/internal/digraph"
	"halts/lia"
	"halts/rank"
	"halts/rank/poly"
)

// bounder finds the bounds of one variant.
type bounder struct {
	rank.Reasoner
	rank.Variant
	all      []*rank.Transition // those that a run can reach, the entries included
	isEntry  map[*rank.Transition]bool
	into     map[int][]*rank.Transition
	regions  []*region // the components, in the order in which runs pass them
	regionOf map[int]*region
	accounts map[*rank.Transition]*account
	scopes   map[*rank.Transition][]*region // the ever smaller regions that each has been in, while it had no bound

	failed map[ranking]bool
	sizes  map[question]poly.Polynomial
	asking map[signed]bool
}

// account bounds how often some transitions are taken, all together.
type account struct{ times poly.Polynomial }

// region is a strongly connected set of locations with the transitions between them.
type region struct {
	locations   []int
	transitions []*rank.Transition
	entries     []*rank.Transition // all others that lead into it
}

func newBounder(s rank.Reasoner, v rank.Variant) *bounder {
	b := &bounder{Reasoner: s, Variant: v, isEntry: map[*rank.Transition]bool{}, into: map[int][]*rank.Transition{}, regionOf: map[int]*region{},
		accounts: map[*rank.Transition]*account{}, scopes: map[*rank.Transition][]*region{}, failed: map[ranking]bool{}, sizes: map[question]poly.Polynomial{}, asking: map[signed]bool{}}
	var roots []int
	for _, t := range v.Entries() {
		b.isEntry[t], roots = true, append(roots, t.To)
	}
	reached := slices.Concat(b.strongComponents(v.Transitions(), roots)...)
	for _, t := range slices.Concat(v.Entries(), v.Transitions()) {
		if b.isEntry[t] || slices.Contains(reached, t.From) {
			b.all, b.into[t.To] = append(b.all, t), append(b.into[t.To], t)
		}
	}
	b.regions = b.split(v.Transitions(), roots)
	for _, r := range b.regions {
		for _, l := range r.locations {
			b.regionOf[l] = r
		}
	}
	return b
}

func (b *bounder) strongComponents(transitions []*rank.Transition, roots []int) [][]int {
	successors := make([][]int, b.Locations())
	for _, t := range transitions {
		successors[t.From] = append(successors[t.From], t.To)
	}
	return digraph.Components(b.Locations(), roots, func(l int) []int { return successors[l] })
}

// split returns the regions that some transitions make, each before those that it leads to.
func (b *bounder) split(transitions []*rank.Transition, roots []int) []*region {
	var regions []*region
	b.Budget().Spend(len(transitions))
	for _, locations := range b.strongComponents(transitions, roots) {
		r := &region{locations: locations}
		for _, l := range locations {
			for _, t := range b.into[l] {
				if !b.isEntry[t] && slices.Contains(locations, t.From) && slices.Contains(transitions, t) {
					r.transitions = append(r.transitions, t)
				} else {
					r.entries = append(r.entries, t)
				}
			}
		}
		regions = append(regions, r)
	}
	return regions
}

func (b *bounder) times(t *rank.Transition) poly.Polynomial {
	if a := b.accounts[t]; a != nil {
		return a.times
	}
	return poly.Infinite
}

// total bounds the sum of an amount over all times that one of the transitions is taken.
func (b *bounder) total(transitions []*rank.Transition, amount func(*rank.Transition) poly.Polynomial) (sum poly.Polynomial) {
	var order []*account
	largest := map[*account]poly.Polynomial{}
	for _, t := range transitions {
		each, a := amount(t), b.accounts[t]
		if !each.IsZero() && (a == nil || !each.IsFinite()) {
			return poly.Infinite
		}
		if _, known := largest[a]; !known && a != nil {
			order = append(order, a)
		}
		largest[a] = largest[a].Max(each)
	}
	for _, a := range order {
		sum = sum.Add(a.times.Mul(largest[a]))
	}
	return sum
}

func once(*rank.Transition) poly.Polynomial { return poly.Int(1) }

// settle gives transitions a common bound, where that is better than the one they have.
func (b *bounder) settle(transitions []*rank.Transition, times poly.Polynomial) (improved bool) {
	a := &account{times}
	for _, t := range transitions {
		if times.Order().Compare(b.times(t).Order()) < 0 {
			b.accounts[t], improved = a, true
		}
	}
	if improved { // a size may be better now, but none gets below a linear one in that way
		for q, size := range b.sizes {
			if size.Degree() > 1 {
				delete(b.sizes, q)
			}
		}
	}
	return improved
}

func (b *bounder) findTimes() {
	for _, r := range b.regions {
		// A run enters a component once. A transition aside leads to one of its own.
		b.settle(slices.DeleteFunc(slices.Clone(r.entries), func(t *rank.Transition) bool { return t.Aside != nil }), poly.Int(1))
		for progress := true; progress && !b.Budget().Exhausted(); {
			progress = b.boundOpen(r, 1) || b.boundOpen(r, maxPhases)
		}
		for _, t := range r.transitions { // with all else known, an amortised bound may be lower
			if d := b.times(t).Degree(); d > 1 && b.times(t).IsFinite() {
				b.byRanking(t, maxPhases)
				b.settle([]*rank.Transition{t}, b.total(b.into[t.From], once))
			}
		}
		b.tightenCounted(r)
	}
	for _, t := range b.all {
		if t.Aside == nil {
			continue
		}
		if b.accounts[t] == nil && len(t.Aside.Pace) > 0 {
			arrivals := slices.DeleteFunc(slices.Clone(b.all), func(u *rank.Transition) bool { return !slices.Contains(t.Aside.Pace, b.Origin(u.To)) })
			b.settle(slices.DeleteFunc(slices.Clone(b.all), func(u *rank.Transition) bool { return u.Aside != t.Aside }), b.total(arrivals, once))
		}
		b.settle([]*rank.Transition{t}, b.total(b.into[t.From], once))
	}
}

// maxPhases is the most nested functions that are looked for. More than one is dear, and seldom needed.
const maxPhases = 3

// boundOpen tries each transition of a component that has no bound yet, and reports whether one has
// got one.
func (b *bounder) boundOpen(component *region, phases int) (progress bool) {
	open := slices.DeleteFunc(slices.Clone(component.transitions), func(t *rank.Transition) bool { return b.accounts[t] != nil })
	for _, r := range b.split(open, component.locations) {
		exits := slices.DeleteFunc(slices.Clone(open), func(t *rank.Transition) bool {
			return !slices.Contains(r.locations, t.From) || slices.Contains(r.transitions, t)
		})
		for _, t := range exits { // a function for a larger region may know better
			progress = b.byRanking(t, phases) || progress
		}
		progress = b.settle(exits, b.total(r.entries, once)) || progress
		for _, t := range r.transitions {
			if known := b.scopes[t]; len(known) == 0 || len(known[len(known)-1].transitions) > len(r.transitions) {
				b.scopes[t] = append(known, r)
			}
			if b.accounts[t] == nil {
				progress = b.byRanking(t, phases) || progress
			}
		}
		progress = b.byClosedForm(r) || progress
	}
	return progress
}

// byRanking bounds t by a function for one of the regions around it, and reports whether that is news.
func (b *bounder) byRanking(t *rank.Transition, mostPhases int) (improved bool) {
	for phases := 1; phases <= mostPhases && b.times(t).Degree() > 1; phases++ {
		for _, r := range b.scopes[t] {
			for _, strict := range b.strictSets(t, r) {
				if b.times(t).Degree() > 1 || phases == 1 && b.times(t).Degree() > 0 {
					improved = b.settle(b.rankIn(r, strict, phases)) || improved
				}
			}
		}
	}
	return improved
}

// strictSets returns the sets of transitions with t that are worth asking a function to decrease.
func (b *bounder) strictSets(t *rank.Transition, r *region) [][]*rank.Transition {
	open := slices.DeleteFunc(slices.Clone(r.transitions), func(u *rank.Transition) bool { return u != t && b.accounts[u] != nil })
	if len(open) > 1 && open[0] == t {
		return [][]*rank.Transition{open, {t}}
	}
	return [][]*rank.Transition{{t}}
}

// rankIn returns transitions of r, the strict ones among them, with a bound on how often they are taken.
//
// A function that is not negative when they are taken, and that they decrease, pays for them out of
// what the entries and the other transitions have put in. For several phases see areNested: from
// functions that are at most m, the last of d is negative after d*d*m + 2*d steps.
func (b *bounder) rankIn(r *region, strict []*rank.Transition, phases int) ([]*rank.Transition, poly.Polynomial) {
	if !b.total(r.entries, once).IsFinite() {
		return nil, poly.Infinite
	}
	functions := b.findRanking(r, strict, nil, phases)
	if functions == nil && phases == 1 {
		if free := b.adding(r, strict); len(free) > 0 {
			functions = b.findRanking(r, strict, free, phases)
		}
	}
	if functions == nil {
		return nil, poly.Infinite
	}
	if phases > 1 {
		return strict, b.total(r.entries, func(t *rank.Transition) poly.Polynomial {
			var sum poly.Polynomial
			for _, f := range functions {
				sum = sum.Add(b.above(t, f.after(t)))
			}
			return sum.Mul(poly.Int(int64(phases * phases))).Add(poly.Int(int64(2 * phases)))
		})
	}
	// The transitions that it pays for each take at least the step from it, while it is at least the floor.
	f := functions[0]
	var paid []*rank.Transition
	var step, floor lia.Num
	for _, t := range r.transitions {
		if !slices.Contains(strict, t) && (b.accounts[t] != nil || !b.Implies(t, lia.GT(f[t.From], f.after(t)))) {
			continue
		}
		drop, drops := b.least(t, f[t.From].Sub(f.after(t)))
		low, bounded := b.least(t, f[t.From])
		if drops && bounded && drop.Sign() > 0 {
			if paid = append(paid, t); len(paid) == 1 {
				step, floor = drop, low
			}
			step, floor = step.Min(drop), floor.Min(low)
		}
	}
	if len(paid) == 0 {
		return nil, poly.Infinite
	}
	given := b.total(r.entries, func(t *rank.Transition) poly.Polynomial { return b.above(t, f.after(t).Plus(step.Sub(floor))) })
	return paid, poly.Better(given.Add(b.growth(r, f, b.above)).CeilDiv(step), b.byShrinking(r, f, paid, floor))
}

// adding returns the other transitions of r that have a bound, and add variables to each other.
func (b *bounder) adding(r *region, strict []*rank.Transition) []*rank.Transition {
	return slices.DeleteFunc(slices.Clone(r.transitions), func(t *rank.Transition) bool {
		return b.accounts[t] == nil || slices.Contains(strict, t) || !slices.ContainsFunc(t.Update, func(value lia.Term) bool { return len(value.Monomials) > 1 })
	})
}

// tighten looks for a function that counts just these transitions, whose bound may have smaller numbers.
func (b *bounder) tighten(transitions []*rank.Transition) {
	for _, r := range b.scopes[transitions[0]] {
		if slices.ContainsFunc(transitions, func(t *rank.Transition) bool { return !slices.Contains(r.transitions, t) }) {
			break
		}
		if paid, times := b.rankIn(r, transitions, 1); len(paid) == len(transitions) && times.IsBetter(b.total(transitions, once)) {
			a := &account{times}
			for _, t := range paid {
				b.accounts[t] = a
			}
		}
	}
}

// tightenCounted tightens the transitions of each counter, those of an outer loop first. What follows
// from them, such as the entries to an inner loop, is then worked out again.
func (b *bounder) tightenCounted(r *region) {
	counted := map[int][]*rank.Transition{}
	for _, t := range r.transitions {
		if len(t.Costs) > 0 && b.accounts[t] != nil {
			counted[t.Costs[0].Counter] = append(counted[t.Costs[0].Counter], t)
		}
	}
	for _, counter := range slices.Sorted(maps.Keys(counted)) {
		b.tighten(counted[counter])
		for _, t := range r.transitions {
			if len(t.Costs) == 0 && b.accounts[t] != nil {
				b.tighten([]*rank.Transition{t})
			}
		}
	}
}
