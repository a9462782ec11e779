package prover

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/lia"
	"halts/rank"
	"halts/rank/poly"
	"halts/state"
	"halts/symex"
	"halts/symex/cost"
)

// boundRuns returns the bounds for the report. Only a program that is shown to terminate has any.
func (a *analysis) boundRuns() (*report.Complexity, error) {
	if !a.terminates() || a.any(func(q *question) bool { return q.proof == nil }) {
		return a.complexity(nil), nil
	}
	runtimes, err := a.findRuntimes()
	for i := 0; i < len(runtimes) && a.AuditBounds != nil; i++ {
		if cause := a.AuditBounds(runtimes[i]); cause != nil {
			err = &InternalError{Cause: cause}
		}
	}
	return a.complexity(runtimes), err
}

// findRuntimes bounds the runs on ever more precise graphs, for as long as the degree may fall.
func (a *analysis) findRuntimes() ([]cost.Runtime, error) {
	program, inputs := a.world.WithInputsAsParameters(a.world.Ints)
	world, counters := state.NewWorld(program, a.Semantics), cost.CountersOf(a.world.Program)
	var best []cost.Runtime
	for i, r := range boundAttempts() {
		budget := a.budget(boundSteps, nil)
		var g *symex.Graph
		a.stage(r.name+" graph for bounds", budget, func(b *lia.Budget) { g = symex.Build(world, r.Precision, b) })
		if g == nil {
			continue
		}
		if err := g.Check(budget.Renewed(4 * boundSteps)); errors.Is(err, symex.ErrUndecided) {
			continue
		} else if err != nil {
			return nil, &InternalError{Cause: err}
		}
		var found []cost.Bounds
		a.stage(r.name+" bounds", a.budget(boundSteps, nil), func(b *lia.Budget) { found = cost.Bound(g, counters, r.effort, b) })
		highest := 0
		for j, bounds := range found {
			if j == len(best) {
				best = append(best, cost.Runtime{World: a.world, Counters: counters, Root: g.Roots[j], Inputs: inputs})
			}
			best[j].Improve(bounds) // the roots of all graphs have the same variables
			highest = max(highest, best[j].Bounds.Total().Degree())
		}
		if highest == 0 || highest == 1 && i > 0 {
			break
		}
	}
	return best, nil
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
	return report.Bound{Bound: r.Format(p), Degree: new(p.Degree())}
}

// complexity puts the bounds into the user's terms.
func (a *analysis) complexity(runtimes []cost.Runtime) *report.Complexity {
	c := &report.Complexity{Bound: report.NoBound, Entries: []report.EntryBound{}}
	var texts []string
	degree := 0
	for _, r := range runtimes {
		f, total := r.Root.Context.Function, r.Bounds.Total()
		entry := report.EntryBound{Location: report.At(f.Pos), Function: f.Source, Bound: describeBound(r, total), Cycles: []report.CycleBound{}}
		for i, p := range r.Bounds {
			if cycle := a.byHead[r.Counters[i].Head]; cycle != nil && (!p.IsZero() || cycle.function.Source == f.Source) {
				entry.Cycles = append(entry.Cycles, report.CycleBound{Kind: cycle.kind(), Location: report.At(cycle.pos), Function: cycle.function.Source, Bound: describeBound(r, p)})
			}
		}
		slices.SortStableFunc(entry.Cycles, func(x, y report.CycleBound) int { return x.Location.Compare(y.Location) })
		c.Entries, degree = append(c.Entries, entry), max(degree, total.Degree())
		if !total.IsZero() && !slices.Contains(texts, entry.Bound.Bound) {
			texts = append(texts, entry.Bound.Bound)
		}
	}
	if text := cmp.Or(strings.Join(texts, ", "), "0"); len(runtimes) > 0 && degree != poly.Infinite.Degree() {
		if c.Bound = (report.Bound{Bound: text, Degree: &degree}); len(texts) > 1 {
			c.Bound.Bound = "max(" + text + ")"
		}
	}
	return c
}
