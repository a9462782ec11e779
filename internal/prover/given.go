package prover

import (
	"cmp"
	"maps"
	"slices"

	"halts/internal/parallel"
	"halts/llvm"
	"halts/llvm/calls"
	"halts/llvm/outline"
	"halts/rank/poly"
	"halts/symex/cost"
)

// This file bounds the cycles that the graphs leave unbounded, in the numbers that an entry is given:
//
//	static int row(const struct grid *g, int i) { for (j = 0; j < g->cols; j++) ... }
//	int sum(const struct grid *m) { for (i = 0; i < m->rows; i++) s += row(m, i); }
//
// The scene of sum, with its call of row inlined, shows that the inner loop has at most m->cols rounds each time
// that it is entered, where m->cols is read as sum is called. There is such a scene for each chain of calls from
// the entry to the cycle, and the largest bound of any counts. So it holds for the whole run if those chains are
// all the ways there: no function on them may be called through a pointer, by an interrupt or by itself.

// The most chains of calls from an entry to one cycle, and the budget for all entries together.
const maxChains, allGivenSteps = 16, 40_000_000

// improveByGivens lowers the bounds in place.
func (a *analysis) improveByGivens(runtimes []cost.Runtime) error {
	nesting, errs := a.nesting(), make([]error, len(runtimes))
	parallel.Each(a.Jobs, len(runtimes), func(i int) {
		if r := &runtimes[i]; !r.Bounds.Total().IsFinite() && !a.Stop.Load() {
			errs[i] = Guard(func() error {
				j := a.judgeWithin(counting, min(4*countingSteps, allGivenSteps/int64(len(runtimes))))
				(&fromEntry{j, r, a.reachedFrom(r.Entry)}).improve(nesting)
				return j.err
			})
		}
	})
	return cmp.Or(errs...)
}

// fromEntry bounds the cycles that one entry reaches.
type fromEntry struct {
	*judge
	runtime *cost.Runtime
	reached map[*llvm.Function]bool
}

func (e *fromEntry) improve(nesting cost.Nesting) {
	nesting.Most = maps.Clone(nesting.Most)
	for _, q := range e.questions {
		_, hasNumber := nesting.Most[q.head]
		if hasNumber || !e.reached[q.function] || q.proof == nil || !e.canBeCounted(q) || e.budget.Exhausted() {
			continue
		}
		if most := e.bound(q); most.IsFinite() {
			nesting.Most[q.head] = most
		}
	}
	e.runtime.Multiply(nesting)
}

// reachedFrom returns the functions that may run during a call of an entry.
func (a *analysis) reachedFrom(entry *llvm.Function) map[*llvm.Function]bool {
	reached := map[*llvm.Function]bool{entry: true}
	for _, component := range slices.Backward(a.calls.Components) {
		isReached := func(f *llvm.Function) bool { return reached[f] || a.calls.HandsOut && a.world.IsTaken(f) }
		if !slices.ContainsFunc(component, isReached) {
			continue
		}
		for _, f := range component {
			reached[f] = true
			for in := range f.Instructions {
				if in.Op == llvm.Call {
					for _, callee := range a.calls.Of(in).Functions {
						reached[callee] = true
					}
				}
			}
		}
	}
	return reached
}

// bound returns the most rounds in one entry into a cycle, on any way there.
func (e *fromEntry) bound(q *question) (most poly.Polynomial) {
	chains, areAll := e.chainsInto(q)
	if !areAll {
		return poly.Infinite
	}
	c := &counter{judge: e.judge, question: q, called: map[string]*outline.Scene{}}
	for i := 0; i < len(chains) && most.IsFinite(); i++ {
		if !e.budget.Spend(chainCost) {
			return poly.Infinite
		}
		most = most.Max(e.measure(c, c.focusBy(chains[i])))
	}
	return most
}

// measure tries plans in turn until one gives a bound.
func (e *fromEntry) measure(c *counter, focus *outline.Focus) poly.Polynomial {
	if focus == nil {
		return poly.Polynomial{}
	} else if focus.IsUnmodelled() {
		return poly.Infinite
	}
	for _, plan := range slices.Concat(countsAlone[:2], countsInContext) {
		if o := focus.CountFromStart(plan, c.head.Statement); o != nil && e.budget.Spend(outlineCost*o.Size()) {
			if most := e.runtime.ForEachEntry(c.read(o, counting)); most.IsFinite() {
				return most
			}
		}
	}
	return poly.Infinite
}

// chainsInto returns the chains of calls from the entry to the function of a loop, or into a recursion.
func (e *fromEntry) chainsInto(q *question) (chains [][]calls.Site, areAll bool) {
	if q.loop != nil {
		return e.chainsTo(q.function, maxCountedChain)
	}
	members := e.calls.Recursion(q.function)
	if slices.ContainsFunc(members, e.hasHiddenCallers) {
		return nil, false
	} else if slices.Contains(members, e.runtime.Entry) {
		return [][]calls.Site{nil}, len(members) == 1
	}
	var sites []calls.Site
	for _, member := range members {
		sites = append(sites, e.calls.Sites(member)...)
	}
	sites = slices.DeleteFunc(sites, func(site calls.Site) bool { return slices.Contains(members, site.Caller) })
	return e.chainsThrough(sites, maxCountedChain)
}

// chainsTo returns the chains of at most so many calls from the entry to f, and whether there is no other way.
func (e *fromEntry) chainsTo(f *llvm.Function, length int) (chains [][]calls.Site, areAll bool) {
	switch {
	case e.calls.Recursion(f) != nil:
		return nil, false
	case f == e.runtime.Entry:
		return [][]calls.Site{nil}, true
	case length == 0 || e.hasHiddenCallers(f):
		return nil, false
	}
	return e.chainsThrough(e.calls.Sites(f), length)
}

// chainsThrough is chainsTo for the chains that end in one of some calls.
func (e *fromEntry) chainsThrough(sites []calls.Site, length int) (chains [][]calls.Site, areAll bool) {
	for _, site := range sites {
		if !e.reached[site.Caller] {
			continue
		}
		shorter, areAll := e.chainsTo(site.Caller, length-1)
		if !areAll || len(chains)+len(shorter) > maxChains {
			return nil, false
		}
		for _, chain := range shorter {
			chains = append(chains, append(slices.Clip(chain), site))
		}
	}
	return chains, true
}

// hasHiddenCallers reports whether f may be called other than by its name.
func (a *analysis) hasHiddenCallers(f *llvm.Function) bool {
	return a.world.IsTaken(f) || a.world.Interrupts.Runs[a.world.Original(f)]
}
