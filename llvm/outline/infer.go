package outline

import (
	"iter"
	"maps"
	"slices"

	"halts/lia"
)

// Conditions are guessed boldly and then thinned out. First the outline may rely on all of a kind:
// that nothing overlaps, then also that lists are finite, then also that numbers are positive or
// small. If that gives a proof, each topic is given up in turn, and stays away if the proof holds
// without it. The last outline, which has just the conditions that are left, is proved like any other.

// inference is a search for conditions.
type inference struct {
	*Focus
	chosen selection
	proves func(*Outline) bool
	terms  terms
	best   *Outline // the latest that was proved
}

// Conditional returns outlines of a plan that are proved under conditions, none of which can be dropped.
func (f *Focus) Conditional(plan Plan, proves func(*Outline) bool) iter.Seq[*Outline] {
	return func(yield func(*Outline) bool) {
		if f.isHuge() {
			return
		}
		all := terms{refused: map[string]bool{}}
		if f.lenient == nil {
			f.lenient = f.grantedView(all)
		}
		for _, chosen := range f.selections(plan, f.lenient) {
			n := &inference{Focus: f, chosen: chosen, proves: proves}
			if t, found := n.guess(all); found && n.try(t) && !yield(n.thin()) {
				return
			}
		}
	}
}

// try makes t the terms if they give a proof.
func (n *inference) try(t terms) bool {
	o := n.outline(n.chosen, n.grantedView(t))
	if o == nil || !n.proves(o) {
		return false
	}
	n.terms, n.best = t, o
	return true
}

// The most comparisons of two numbers that are tried, and the largest slice that they are tried for.
const (
	maxPairs        = 6
	maxPairedValues = 40
)

// guess looks for terms that give a proof. All guesses share one view, which is much cheaper, so
// their outlines also list the conditions of other guesses.
func (n *inference) guess(t terms) (terms, bool) {
	under := func(t terms) *Outline {
		n.lenient.grant.terms = t
		return n.outline(n.chosen, n.lenient)
	}
	suffice := func(t terms) bool {
		o := under(t)
		return o != nil && n.proves(o)
	}
	plain := under(t)
	if plain == nil || n.proves(plain) {
		return t, plain != nil
	}
	t.lists = true
	if suffice(t) {
		return t, true
	}
	for _, t.comparisons = range comparisonsToTry(plain.slice) {
		if len(t.comparisons) > 0 && suffice(t) {
			return t, true
		}
	}
	return t, false
}

// comparisonsToTry returns sets of comparisons, from the most modest to the boldest.
func comparisonsToTry(s *slice) [][]Condition {
	results, _ := s.results()
	givens := s.givens()
	var positives, small, pairs []Condition
	for _, x := range givens {
		positives = append(positives, positive(x))
		small = append(small, atMost(x, slices.MinFunc(limits(x.t), lia.Num.Cmp)))
		for _, y := range givens {
			if x.value != y.value && x.t == y.t && len(pairs) < maxPairs && len(s.values) <= maxPairedValues {
				pairs = append(pairs, ordered(x, y))
			}
		}
	}
	guesses := [][]Condition{positives, results}
	for _, pair := range pairs {
		guesses = append(guesses, []Condition{pair})
	}
	return append(guesses, slices.Concat(positives, small, results))
}

// thin drops the conditions that the proof does not need, and weakens the others.
func (n *inference) thin() *Outline {
	for tried := map[string]bool{}; ; {
		topics := n.topics()
		i := slices.IndexFunc(topics, func(topic string) bool { return !tried[topic] })
		if i < 0 {
			break
		}
		tried[topics[i]] = true
		n.try(n.terms.without(topics[i]))
	}
	for _, c := range n.best.Conditions {
		n.weaken(c)
	}
	return n.best
}

// topics returns what the best outline so far might do without.
func (n *inference) topics() (topics []string) {
	for _, c := range slices.Backward(n.best.Conditions) {
		if c.Object != "the links" {
			topics = append(topics, c.topic())
		}
	}
	l := n.best.slice.view.grant.links
	if l != nil && len(l.topics) > 1 {
		topics = append(topics, l.topics...)
	}
	if l != nil && len(l.reads) > 1 {
		for _, read := range l.reads {
			topics = append(topics, linkTopic(read))
		}
	}
	return topics
}

// weaken puts a weaker condition in the place of c, if the proof holds with it.
func (n *inference) weaken(c Condition) {
	if c.Kind == Unwritten && n.best.slice.view.grant.handed[c.Object] {
		for _, kind := range []ConditionKind{NotRaised, NotLowered} {
			t := n.terms
			t.softened = map[string]ConditionKind{c.Object: kind}
			maps.Copy(t.softened, n.terms.softened)
			if n.try(t) {
				return
			}
		}
	}
	givens := n.best.slice.givens()
	i := slices.IndexFunc(givens, func(x given) bool { return x.name == c.Subject })
	switch {
	case c.Kind != Compares || i < 0:
	case c.Detail == ">" && givens[i].t.Signed:
		n.try(n.replacing(c, notNegative(givens[i])))
	case c.Detail == "<=" && c.Comparison.Right.Parameter < 0 && c.Comparison.Right.Global == nil:
		n.raiseLimit(c, givens[i])
	}
}

func (n *inference) replacing(old, c Condition) terms {
	t := n.terms
	t.comparisons = slices.Clone(t.comparisons)
	t.comparisons[slices.Index(t.comparisons, old)] = c
	return t
}

// raiseLimit finds by bisection the weakest limit that still gives a proof.
func (n *inference) raiseLimit(c Condition, x given) {
	for untried := slices.SortedFunc(slices.Values(limits(x.t)), lia.Num.Cmp)[1:]; len(untried) > 0; {
		middle := len(untried) / 2
		if weaker := atMost(x, untried[middle]); n.try(n.replacing(c, weaker)) {
			c, untried = weaker, untried[middle+1:]
		} else {
			untried = untried[:middle]
		}
	}
}
