package prover

import (
	"cmp"
	"errors"
	"iter"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
	"halts/rank"
	"halts/rank/poly"
	"halts/state"
	"halts/symex"
	"halts/symex/cost"
)

// This file bounds whole runs, for --complexity: how often each cycle comes round in one call of an entry, as a
// polynomial in the inputs.
//
//	for (i = 0; i < n; i++) for (j = 0; j < 8; j++) ;
//
// The attempt counted has found that each entry into the inner loop has at most 8 rounds. A graph shows that the
// outer loop has at most n, and the product bounds the inner loop by 8n. Each bound holds by itself, since it
// comes from a checked graph or from bounds that do, so the best one so far is kept for each cycle. There are none
// unless the program is safe and defined.

// The budgets of one graph for bounds, and of an attempt that is unlikely to do better than those before it.
const boundGraphSteps, challengeSteps = 600_000, 300_000

// boundRuns returns the bounds on whole runs. Products of the numbers for each entry come first, since they
// cost nothing. Then ever more precise graphs follow, for as long as they are likely to do better. What
// those leave unbounded may have a bound in the numbers that the entry is given (given.go).
func (a *analysis) boundRuns() (*report.Complexity, error) {
	runtimes := a.products()
	if len(runtimes) > 0 && !a.any(func(q *question) bool { return q.proof == nil }) {
		if err := a.improveByGraphs(runtimes); err != nil {
			return a.complexity(nil), &InternalError{Cause: err}
		}
	}
	a.noteBounds(runtimes)
	if err := a.improveByGivens(runtimes); err != nil {
		return a.complexity(nil), &InternalError{Cause: err}
	}
	for i := 0; i < len(runtimes) && a.AuditBounds != nil; i++ {
		if err := a.AuditBounds(runtimes[i].InRoot()); err != nil {
			return a.complexity(nil), &InternalError{Cause: err}
		}
	}
	return a.complexity(runtimes), nil
}

// boundsSoFar returns what is known of whole runs while the attempts go on.
func (a *analysis) boundsSoFar() *report.Complexity {
	a.lock.Lock()
	defer a.lock.Unlock()
	if a.bounds != nil {
		return a.bounds
	}
	return a.complexity(a.products())
}

// products returns the bounds of each entry that follow from the numbers of single cycles. There are none
// if a run may have a fault, after which it could do anything.
func (a *analysis) products() (runtimes []cost.Runtime) {
	if !a.isSafe() || !a.isDefined() {
		return nil
	}
	counters, nesting := cost.CountersOf(a.world.Program), a.nesting()
	for _, entry := range a.world.Entries {
		r := cost.Unbounded(a.world, entry, counters)
		r.Multiply(nesting)
		runtimes = append(runtimes, r)
	}
	return runtimes
}

// nesting returns the small numbers that bound one entry into each cycle, for the products.
func (a *analysis) nesting() cost.Nesting {
	n := cost.Nesting{Program: a.world.Program, Calls: a.calls, Most: map[*llvm.Block]poly.Polynomial{}}
	for _, q := range a.questions {
		if q.isBounded() && q.most.IsSmall() {
			n.Most[q.head] = poly.Constant(q.most.Number)
		}
	}
	return n
}

// noteBounds keeps the bounds so far, so that a time limit loses none.
func (a *analysis) noteBounds(runtimes []cost.Runtime) {
	known := a.complexity(runtimes)
	a.record(func() { a.bounds = known })
}

// improveByGraphs lowers the bounds in place.
func (a *analysis) improveByGraphs(runtimes []cost.Runtime) error {
	program, inputs := a.world.WithInputsAsParameters(a.world.Ints)
	world, nesting := state.NewWorld(program, a.Semantics), a.nesting()
	isLarge := a.size >= largeProgram
	for i, t := range boundAttempts() {
		a.noteBounds(runtimes)
		steps := stepsForBounds(i, highestDegree(runtimes), isLarge)
		if steps == 0 || a.Stop.Load() {
			break
		}
		budget := a.budget(min(steps, boundGraphSteps), nil)
		allowed := budget.Left()
		g, err := a.graphForBounds(world, t, budget)
		isLarge = isLarge || allowed-budget.Left() > boundGraphSteps/2
		if err != nil || g == nil && isLarge { // the later graphs are larger still
			return err
		} else if g == nil {
			continue
		}
		a.stage(t.name+" bounds", a.budget(steps, nil), func(b *lia.Budget) {
			for j, bounds := range cost.Bound(g, runtimes[0].Counters, t.effort, b) {
				r := &runtimes[j]
				r.Root, r.Inputs = cmp.Or(r.Root, g.Roots[j]), inputs // the roots of all graphs have the same variables
				r.Improve(bounds)
				r.Multiply(nesting)
			}
		})
	}
	return nil
}

// stepsForBounds returns the budget of the attempt with that index, given the degree so far, or 0 to stop.
// A bound that has been found is hardly ever beaten, so it gets just one short challenge. In a large
// program, what the first two graphs do not bound stays unbounded.
func stepsForBounds(attempt, degree int, isLarge bool) int64 {
	isBounded := degree != poly.Infinite.Degree()
	switch {
	case attempt > 1 && (isBounded || isLarge), degree == 0 && (attempt > 0 || isLarge):
		return 0
	case degree <= 1:
		return challengeSteps / 4
	case isBounded, isLarge && attempt > 0:
		return challengeSteps
	}
	return boundSteps
}

// graphForBounds returns a checked graph, or nil.
func (a *analysis) graphForBounds(world *state.World, t whole, budget *lia.Budget) (g *symex.Graph, err error) {
	a.stage(t.name+" graph for bounds", budget, func(b *lia.Budget) { g = symex.Build(world, t.Precision, b) })
	if g == nil {
		return nil, nil
	}
	err = g.Check(budget.Renewed(4 * boundSteps))
	if errors.Is(err, symex.ErrUndecided) {
		return nil, nil
	}
	return g, err
}

func highestDegree(runtimes []cost.Runtime) (highest int) {
	for _, r := range runtimes {
		highest = max(highest, r.Bounds.Total().Degree())
	}
	return highest
}

func boundAttempts() []whole {
	return []whole{
		{name: "merged", method: method{split(symex.Never, 1), rank.Quick, boundSteps}},
		{name: "by round", method: method{split(symex.ByRound, 2), rank.Thorough, boundSteps}},
		{name: "merged", method: method{split(symex.Never, 1), rank.Thorough, boundSteps}},
		{name: "by route", method: method{split(symex.ByRoute, 8), rank.Thorough, boundSteps}},
		{name: "by constants", method: method{split(symex.ByConstants, 48), rank.Thorough, boundSteps}},
	}
}

func describeBound(r cost.Runtime, p poly.Polynomial) report.Bound {
	if !p.IsFinite() {
		return report.NoBound
	}
	return report.Bound{Bound: r.Format(p), Degree: new(p.Degree()), Logs: p.Order().Logs}
}

// complexity puts the bounds into the user's terms.
func (a *analysis) complexity(runtimes []cost.Runtime) *report.Complexity {
	c := &report.Complexity{Bound: report.NoBound, Entries: []report.EntryBound{}}
	var texts []string
	var highest poly.Polynomial
	for _, r := range runtimes {
		f, total := r.Entry, r.Bounds.Total()
		entry := report.EntryBound{Location: report.At(f.Pos), Function: f.Source, Bound: describeBound(r, total), Cycles: a.cycleBounds(r)}
		c.Entries = append(c.Entries, entry)
		if total.Order().Compare(highest.Order()) > 0 {
			highest = total
		}
		if !total.IsZero() && !slices.Contains(texts, entry.Bound.Bound) {
			texts = append(texts, entry.Bound.Bound)
		}
	}
	if len(runtimes) > 0 && highest.IsFinite() {
		text := cmp.Or(strings.Join(texts, ", "), "0")
		if len(texts) > 1 {
			text = "max(" + text + ")"
		}
		c.Bound = report.Bound{Bound: text, Degree: new(highest.Degree()), Logs: highest.Order().Logs}
	}
	return c
}

// byStatement yields the bound of each counter that has a question. Where a jump has made several cycles of one
// loop, the outermost has their sum.
func (a *analysis) byStatement(r cost.Runtime) iter.Seq2[int, poly.Polynomial] {
	sums, isPart := slices.Clone(r.Bounds), make([]bool, len(r.Bounds))
	for i, c := range slices.Backward(r.Counters) { // inner loops first
		q := a.byHead[c.Head]
		if isPart[i] = q == nil; isPart[i] || q.loop == nil || q.loop.Outer == nil {
			continue
		}
		if outer := q.loop.Outer; outer.Pos == q.pos && a.isSplit(outer) {
			j := r.Counters.Of(a.world.Source(outer.Head))
			sums[j], isPart[i] = sums[j].Add(sums[i]), true
		}
	}
	return func(yield func(int, poly.Polynomial) bool) {
		for i, p := range sums {
			if !isPart[i] && !yield(i, p) {
				return
			}
		}
	}
}

// cycleBounds returns the bounds of the entry's own cycles, and of the others that it may go round.
func (a *analysis) cycleBounds(r cost.Runtime) []report.CycleBound {
	cycles := []report.CycleBound{}
	for i, p := range a.byStatement(r) {
		q := a.byHead[r.Counters[i].Head]
		if p.IsZero() && q.function.Source != r.Entry.Source {
			continue
		}
		cycle := report.CycleBound{Kind: q.kind(), Location: report.At(q.pos), Function: q.function.Source, Bound: describeBound(r, p)}
		cycles = append(cycles, cycle)
	}
	slices.SortStableFunc(cycles, func(x, y report.CycleBound) int { return x.Location.Compare(y.Location) })
	return cycles
}
