package prover

import (
	"slices"

	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/calls"
	"halts/llvm/outline"
)

// outlined is an attempt at each cycle by the outlines of some plans, in order.
//
// What ends a loop is mostly two or three numbers. Of
//
//	for (i = 0; i < n; i++) out[i] = hash(in[i]);
//
// an outline keeps just i and n, and its graph is ranked in no time. A scene is the function with some callees
// inlined, a focus is one cycle in a scene, and an outline.Plan says which branches and reads around it to keep.
//
// Whatever an outline leaves out may go either way, so it has every run of the cycle, and more. If none of its
// runs stays in the cycle, no real one does. Where the outline takes it for granted that accesses are valid, the
// proof says so (proof.ifNoFault).
type outlined struct {
	name     string
	inlining outline.Inlining
	plans    []outline.Plan
	outlining
	callers int // if not 0, the cycle is looked at in its callers, up to so many calls away
}

// maxScene is the size of the largest recursion that gets a scene, in functions.
const maxScene = 24

// canBeOutlined reports whether a question has a focus in the scene of its function.
func (a *analysis) canBeOutlined(q *question) bool {
	return q.loop != nil || !q.callback && !a.isTangled(q)
}

// isTangled reports whether a question is about a recursion with too many functions to take one by one.
func (a *analysis) isTangled(q *question) bool {
	return q.loop == nil && len(a.calls.Recursion(q.function)) > maxScene
}

// scenes makes the scenes for the questions of one function, each once.
type scenes struct {
	*analysis
	inlining outline.Inlining
	own      *outline.Scene
}

// focus returns the focus of a question in its own function.
func (s *scenes) focus(q *question) *outline.Focus {
	if q.loop == nil {
		return s.outlines.RecursionScene(q.function, nil, s.inlining).Focus(nil)
	}
	if s.own == nil {
		s.own = s.outlines.Scene(q.function, nil, s.inlining)
	}
	return s.own.Focus(q.loop)
}

func (t outlined) run(a *analysis) error {
	wanted := func(q *question) bool {
		switch {
		case q.proof != nil || q.endless != nil || !a.canBeOutlined(q):
			return false
		case t.callers == 0:
			return q.waitsOn == nil
		}
		return q.loop != nil && a.hasKnownCallers(q.function)
	}
	return a.eachFunction(t.name, wanted, func(asked []*question) error {
		s := &scenes{analysis: a, inlining: t.inlining}
		for _, q := range asked {
			j := a.newJudge(t.outlining)
			var found *proof
			if t.callers == 0 {
				found = t.prove(j, s.focus(q))
			} else {
				found = t.proveInCallers(j, q, nil)
			}
			if j.err != nil {
				return j.err
			}
			a.record(func() { q.proof = found })
		}
		return nil
	})
}

// prove returns the proof from the first outline that ends, or nil. A cycle without a focus is one that its scene
// never reaches.
func (t outlined) prove(j *judge, focus *outline.Focus) *proof {
	if focus == nil {
		return &proof{reason: neverReached}
	}
	for _, plan := range t.plans {
		if j.budget.Exhausted() {
			break
		}
		for o := range focus.Outlines(plan) {
			if reason := j.reason(o); reason != "" {
				return &proof{o.Spell(reason), o.Trusting || focus.IsUnmodelled()}
			}
		}
	}
	return nil
}

// maxSites is the most calls of a function that are each looked at.
const maxSites = 24

// hasKnownCallers reports whether the direct calls of f are all its calls.
func (a *analysis) hasKnownCallers(f *llvm.Function) bool {
	hasOthers := slices.Contains(a.world.Entries, f) || a.world.IsTaken(f) || a.world.Uncalled
	return !hasOthers && a.calls.Recursion(f) == nil && len(a.calls.Sites(f)) <= maxSites
}

// proveInCallers proves a loop for each way to reach it by one more call before the chain. Where that
// is not enough, it goes further up.
func (t outlined) proveInCallers(j *judge, q *question, chain []calls.Site) *proof {
	callee := q.function
	if len(chain) > 0 {
		callee = chain[0].Caller
	}
	if len(chain) == t.callers || !j.hasKnownCallers(callee) {
		return nil
	}
	var all []string
	ifNoFault := false
	for _, site := range j.calls.Sites(callee) {
		longer := append([]calls.Site{site}, chain...)
		found := t.prove(j, j.outlines.Scene(q.function, longer, t.inlining).Focus(q.loop))
		if found == nil && !j.budget.Exhausted() {
			found = t.proveInCallers(j, q, longer)
		}
		if found == nil {
			return nil
		}
		ifNoFault = ifNoFault || found.ifNoFault
		if !slices.Contains(all, found.reason) {
			all = append(all, found.reason)
		}
	}
	return &proof{combine(all), ifNoFault}
}

// obstacles notes for each cycle without an answer what is in the way.
type obstacles struct{}

func (obstacles) run(a *analysis) error {
	wanted := func(q *question) bool { return q.outcome() == report.Open && a.canBeOutlined(q) }
	return a.eachFunction("causes", wanted, func(asked []*question) error {
		s := &scenes{analysis: a, inlining: outline.Accessors}
		for _, q := range asked {
			if focus := s.focus(q); focus != nil {
				obstacle := focus.Obstacle()
				a.record(func() { q.obstacle = obstacle })
			}
		}
		return nil
	})
}
