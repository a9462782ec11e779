package prover

import (
	"fmt"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/calls"
	"halts/llvm/outline"
	"halts/llvm/shrink"
	"halts/state"
	"halts/symex/cost"
)

// counted is an attempt to bound each cycle by itself: the iterations in one entry into a loop, and
// the depth of a recursion. It looks first at the cycle alone, which gives a bound in its own variables,
// then at the code before it, and then at its callers, for as long as those may give a lower number.
//
//	void clear(char *p, int n) { for (int i = 0; i < n; i++) p[i] = 0; }
//
// By itself this loop has at most n rounds. If its only calls pass 16 and 64, it has at most 64.
//
// The outline has a counter of the rounds, and all runs of the cycle, so what its checked graph shows of the
// counter holds in the program. A number from the callers counts only if all calls are known, and is the largest
// for any of them. A bound under conditions uses no more than those that the report shows.
type counted struct {
	// onConditions makes it an attempt at the cycles that end on conditions, under just those.
	onConditions bool
}

func (t counted) run(a *analysis) error {
	if !a.Complexity && !a.ChecksBounds {
		return nil
	}
	lacking := hidden{a.hasInstruction(startsCode), a.hasInstruction(jumps)}
	wanted := func(q *question) bool {
		isAsked := a.Complexity || q.claim() != nil && a.ChecksBounds
		hidesConditions := q.terms != nil && q.proof != nil // a later proof needs none, so the report shows none
		return isAsked && q.most == nil && a.canBeCounted(q) && t.onConditions == (q.terms != nil) && !hidesConditions
	}
	return a.eachFunction("bounds for each entry", wanted, func(asked []*question) error {
		if lacking.isAny() && lacking.mayAffect(a.world.Original(asked[0].function), map[*llvm.Function]bool{}) {
			return nil
		}
		s, called := &scenes{analysis: a, inlining: helpers}, map[string]*outline.Scene{}
		for _, q := range asked {
			c := &counter{judge: a.judgeWithin(counting, countingSteps), question: q, called: called, known: map[uint64]cost.Most{}}
			c.mayLackCalls = lacking.isAny()
			if most := c.bound(s.focus(q)); c.err != nil {
				return c.err
			} else if most.IsKnown() {
				a.record(func() { q.most = &most })
			}
		}
		return nil
	})
}

// canBeCounted reports whether an outline can have all rounds of a cycle.
func (a *analysis) canBeCounted(q *question) bool {
	return a.canBeOutlined(q) && !q.callback && !a.isSplit(q.loop)
}

// isSplit reports whether a loop, which may be nil, may have only some of the rounds of its statement:
//
//	goto inside;
//	while (n-- > 0) { if (n & 1) continue; inside: work(); }
//
// This is a loop at the label, and within it one of the rounds that continue. Neither counts all starts of the body.
func (a *analysis) isSplit(loop *shrink.Loop) bool {
	if loop == nil {
		return false
	}
	if slices.ContainsFunc(loop.Inner, func(inner *shrink.Loop) bool { return inner.Pos == loop.Pos && a.isSplit(inner) }) {
		return true
	}
	if loop.Head.Loop.Line == 0 && lendsPlace(loop.Inner, loop.Pos) { // its number would pass for that of the other
		return true
	}
	head := a.world.Source(loop.Head)
	for outer := loop.Outer; outer != nil && head.Statement != nil; outer = outer.Outer {
		// The head of a statement that starts earlier lies outside the body.
		if other := a.world.Source(outer.Head); other.Statement == nil || other.Index > head.Index {
			return a.world.Original(loop.Function).HasSideEntrance(head)
		}
	}
	return false
}

// lendsPlace reports whether one of some loops, or a loop within one, is at a place.
func lendsPlace(loops []*shrink.Loop, pos llvm.Pos) bool {
	return slices.ContainsFunc(loops, func(l *shrink.Loop) bool { return l.Pos == pos || lendsPlace(l.Inner, pos) })
}

// byBounds takes each bound for a proof that its cycle ends. It comes late, since a ranking function says more.
type byBounds struct{}

func (byBounds) run(a *analysis) error {
	a.record(func() {
		for _, q := range a.questions {
			if q.isBounded() && q.proof == nil {
				q.proof = &proof{reason: "a count of its rounds stays at most " + string(describeMost(*q.most)), ifNoFault: true}
			}
		}
	})
	return nil
}

// counter bounds one cycle.
type counter struct {
	*judge
	*question
	called map[string]*outline.Scene // the scenes of its function, by their chains of calls
	known  map[uint64]cost.Most      // by the hashes of the outlines

	mayLackCalls bool // the shrunk program may not have all that are made (hidden.go)
}

// bound returns the best that is known of the cycle: its own formula, with a number from the code around it.
func (c *counter) bound(focus *outline.Focus) cost.Most {
	if focus != nil && focus.IsUnmodelled() { // such code may jump back into it
		return cost.Most{}
	}
	if most, isKnown := c.floatRounds(); isKnown {
		return most
	}
	alone := c.measure(focus, countsAlone)
	if alone.IsSmall() && c.isClosed(focus, countsAlone[0]) {
		return alone
	}
	return alone.WithNumberOf(c.measureFrom(focus, nil))
}

// floatRounds returns the bound of a loop that counts in floating point.
func (c *counter) floatRounds() (most cost.Most, isKnown bool) {
	if c.loop == nil {
		return most, false
	}
	if float := c.loop.FloatCounter(c.Semantics.Ints); float != nil {
		rounds, isKnown := float.MostRounds(c.head.Statement)
		return cost.Most{Number: lia.Int(rounds), HasNumber: true}, isKnown
	}
	return most, false
}

// isClosed reports whether more of the program would change the outlines of none of some plans.
func (c *counter) isClosed(focus *outline.Focus, plans ...outline.Plan) bool {
	return focus == nil || !slices.ContainsFunc(plans, func(plan outline.Plan) bool { return !focus.IsClosed(plan, c.head.Statement) })
}

// measureFrom bounds a cycle that is reached by a chain of calls, outermost first. It makes the chain
// longer while the cycle depends on what comes before that.
func (c *counter) measureFrom(focus *outline.Focus, chain []calls.Site) cost.Most {
	if len(chain) > 0 && c.isClosed(focus, countsAlone[0]) { // the callers pass constants
		if most := c.measure(focus, countsAlone[:1]); most.IsSmall() {
			return most
		}
	}
	top := c.function
	if len(chain) > 0 {
		top = chain[0].Caller
	}
	sites, areKnown := c.sitesInto(top, len(chain) == 0 && c.loop == nil)
	areKnown = areKnown && !c.mayLackCalls
	if !areKnown || len(chain) == maxCountedChain || c.terms != nil || c.isClosed(focus, ownTestsInContext, countsInContext[0]) {
		return c.measure(focus, countsInContext)
	}
	fromCallers := cost.Never
	for _, site := range sites {
		if !c.budget.Spend(chainCost) {
			return cost.Most{}
		}
		longer := append([]calls.Site{site}, chain...)
		fromCallers = fromCallers.Or(c.measureFrom(c.focusBy(longer), longer))
		if !fromCallers.IsSmall() {
			break
		}
	}
	if fromCallers.IsSmall() || len(chain) > 0 {
		return fromCallers
	}
	return c.measure(focus, countsInContext)
}

// chainCost is what the scene of one more chain takes from the budget.
const chainCost = 3000

// maxCountedChain is how many calls away the numbers that bound a cycle are looked for.
const maxCountedChain = 6

// sitesInto returns the calls of f, or those by which a run enters its recursion, if they are all known.
func (a *analysis) sitesInto(f *llvm.Function, isRecursion bool) (sites []calls.Site, areKnown bool) {
	if a.world.Interrupts.Runs[a.world.Original(f)] { // the call graph lacks the handlers
		return nil, false
	}
	if !isRecursion {
		return a.calls.Sites(f), a.hasKnownCallers(f)
	}
	members := a.calls.Recursion(f)
	for _, member := range members {
		if slices.Contains(a.world.Entries, member) || a.world.IsTaken(member) {
			return nil, false
		}
		sites = append(sites, a.calls.Sites(member)...)
	}
	return slices.DeleteFunc(sites, func(site calls.Site) bool { return slices.Contains(members, site.Caller) }), true
}

// focusBy returns the cycle as a chain of calls reaches it, or nil if that never does.
func (c *counter) focusBy(chain []calls.Site) *outline.Focus {
	if c.loop == nil {
		return c.outlines.RecursionScene(c.function, chain, helpers).Focus(nil)
	}
	key := ""
	for _, site := range chain {
		key += fmt.Sprintf("%p ", site.Call)
	}
	if c.called[key] == nil {
		c.called[key] = c.outlines.Scene(c.function, chain, helpers)
	}
	return c.called[key].Focus(c.loop)
}

// measure tries plans in turn until one gives a small number.
func (c *counter) measure(focus *outline.Focus, plans []outline.Plan) (best cost.Most) {
	if focus == nil {
		return cost.Never
	}
	for i := 0; i < len(plans) && !best.IsSmall() && !c.budget.Exhausted(); i++ {
		o := focus.Count(plans[i], c.head.Statement, c.terms)
		if o != nil && c.budget.Spend(outlineCost*o.Size()) && c.reliesOnlyOnConditions(o) {
			best = best.And(c.readOnce(o))
		}
	}
	return best
}

// readOnce returns what an outline shows. One that is not linear is also unrolled, which counts the halvings of a number.
func (c *counter) readOnce(o *outline.Counting) cost.Most {
	most, isKnown := c.known[o.Hash]
	if isKnown {
		return most
	}
	if o.IsClosed() && (o.IsWide() || c.loop == nil) {
		most = cost.Explore(o, c.Semantics.Ints, false, c.budget.Part(exploreSteps))
		if most.HasNumber {
			c.known[o.Hash] = most
			return most
		}
	}
	most = c.read(o, counting)
	if !o.IsLinear() && !most.IsAtMost(2) {
		most = most.And(c.read(o, unrolling))
	}
	if !most.IsSmall() && o.IsClosed() {
		most = most.And(c.read(o, widening))
	}
	c.known[o.Hash] = most
	return most
}

func (c *counter) reliesOnlyOnConditions(o *outline.Counting) bool {
	return !slices.ContainsFunc(o.Conditions, func(relied outline.Condition) bool { return !slices.Contains(c.conditions, relied) })
}

// read returns what the checked graph of an outline shows at its gauges, which are the places where the outline
// reads its counter.
func (c *counter) read(o *outline.Counting, m outlining) (most cost.Most) {
	if o.Size() > m.largest || c.err != nil {
		return most
	}
	g, err := c.checkedGraph(state.NewWorld(o.Program, c.Semantics), "", m.method, c.budget.Part(m.steps), func(k *ranker) {
		most = cost.Read(k.graph, o, k.budget)
		k.isFruitless = !most.IsKnown() || len(k.graph.Faults()) > 0
	})
	c.err = err
	if g == nil {
		return cost.Most{}
	}
	return most
}

// auditMost hands the bounds that rest on no condition to Options.AuditMost.
func (a *analysis) auditMost() error {
	if a.AuditMost == nil {
		return nil
	}
	bounds := cost.EntryBounds{Program: a.written, Semantics: a.Semantics, Entries: a.writtenEntries(), ByHead: map[*llvm.Block]cost.Most{}}
	for _, q := range a.questions {
		if q.isBounded() {
			bounds.ByHead[q.head] = *q.most
		}
	}
	if len(bounds.ByHead) == 0 {
		return nil
	}
	return a.AuditMost(bounds)
}
