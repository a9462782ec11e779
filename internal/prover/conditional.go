package prover

import (
	"slices"

	"halts/llvm/calls"
	"halts/llvm/outline"
)

// conditional is an attempt to prove each cycle of a library under conditions.
//
//	while (p) p = p->next;
//
// This ends if the list at p is finite, which only the callers know. Package outline takes such things for
// granted, and then drops each one that the proof does not need. The ledger gets the rest as conditions and not as
// a proof, so the verdict stays open.
//
// Conditions that nobody can meet would be true and useless. So some run must meet them and pass through the
// cycle, and no caller in the program may plainly break them.
type conditional struct {
	name     string
	inlining outline.Inlining
	plans    []outline.Plan
	outlining
}

func (t conditional) run(a *analysis) error {
	wanted := func(q *question) bool {
		return q.proof == nil && q.conditions == nil && a.canBeOutlined(q)
	}
	return a.eachFunction(t.name, wanted, func(asked []*question) error {
		s := &scenes{analysis: a, inlining: t.inlining}
		for _, q := range asked {
			if err := t.prove(a.newJudge(t.outlining), q, s.focus(q)); err != nil {
				return err
			}
		}
		return nil
	})
}

func (t conditional) prove(j *judge, q *question, focus *outline.Focus) error {
	proves := func(o *outline.Outline) bool {
		reason := j.reason(o)
		return reason != "" && !isAboutNoRun(reason)
	}
	for _, plan := range t.plans {
		if focus == nil || j.budget.Exhausted() {
			break
		}
		for o := range focus.Conditional(plan, proves) {
			switch {
			case j.err != nil || j.budget.Exhausted(): // the conditions may not be the fewest
			case len(o.Conditions) == 0 && q.endless == nil:
				found := &proof{o.Spell(j.reason(o)), o.Trusting || focus.IsUnmodelled()}
				j.record(func() { q.proof = found })
				return nil
			case len(o.Conditions) == 0 || focus.IsUnmodelled():
			case !j.isBrokenByCaller(q, o.Conditions) && j.canBeMet(q, o.Conditions):
				j.record(func() { q.conditions, q.terms = o.Conditions, o.Terms() })
				return nil
			}
		}
	}
	return j.err
}

// isBrokenByCaller reports whether the conditions rule out an overlap which a caller plainly makes.
func (a *analysis) isBrokenByCaller(q *question, conditions []outline.Condition) bool {
	isApart := func(c outline.Condition) bool { return c.Kind == outline.Apart || c.Kind == outline.Separate }
	if q.loop == nil || !a.hasKnownCallers(q.function) || !slices.ContainsFunc(conditions, isApart) {
		return false
	}
	own := a.outlines.Scene(q.function, nil, noCallees).Focus(q.loop)
	return slices.ContainsFunc(a.calls.Sites(q.function), func(site calls.Site) bool {
		called := a.outlines.Scene(q.function, []calls.Site{site}, noCallees).Focus(q.loop)
		return called != nil && called.Overlaps(own)
	})
}
