package prover

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/calls"
	"halts/llvm/outline"
	"halts/rank"
	"halts/state"
)

// outlined is an attempt at each cycle by the outlines of some plans, in order.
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
		return q.proof == nil && q.endless == nil && a.canBeOutlined(q) && (t.callers == 0 && q.waitsOn == nil || t.callers > 0 && q.loop != nil && a.hasKnownCallers(q.function))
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
	return !slices.Contains(a.world.Entries, f) && !a.world.IsTaken(f) && a.calls.Recursion(f) == nil && len(a.calls.Sites(f)) <= maxSites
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
	leans := false
	for _, site := range j.calls.Sites(callee) {
		longer := append([]calls.Site{site}, chain...)
		found := t.prove(j, j.outlines.Scene(q.function, longer, t.inlining).Focus(q.loop))
		if found == nil && !j.budget.Exhausted() {
			found = t.proveInCallers(j, q, longer)
		}
		if found == nil {
			return nil
		}
		if leans = leans || found.leans; !slices.Contains(all, found.reason) {
			all = append(all, found.reason)
		}
	}
	return &proof{combine(all), leans}
}

// judge decides the outlines of one question, each once.
type judge struct {
	*analysis
	outlining
	budget  *lia.Budget // for all of them
	reasons map[uint64]string
	err     error
}

func (a *analysis) newJudge(m outlining) *judge { return a.judgeWithin(m, questionSteps) }

func (a *analysis) judgeWithin(m outlining, steps int64) *judge {
	return &judge{analysis: a, outlining: m, budget: a.budget(steps, nil), reasons: map[uint64]string{}}
}

// outlineCost is what making an outline takes from the budget, for each of its instructions.
const outlineCost = 12

// reason returns why no run of an outline passes its head for ever, with placeholders for the names;
// or "" if that is not shown.
func (j *judge) reason(o *outline.Outline) string {
	reason, known := j.reasons[o.Hash]
	if j.budget.Spend(outlineCost*o.Size()) && !known && j.err == nil {
		reason = j.rank(o)
		j.reasons[o.Hash] = reason
	}
	if o.Bounded && isAboutNoRun(reason) { // an access that always fails would give the same
		return ""
	}
	return reason
}

func (j *judge) rank(o *outline.Outline) (reason string) {
	if o.Head == nil {
		return neverReached
	} else if o.Size() > j.largest || o.Repeats() {
		return ""
	}
	world := state.NewWorld(o.Program, j.Semantics)
	g, err := j.checkedGraph(world, "", j.method, j.budget.Part(j.steps), func(k *ranker) {
		system := k.graph.RegionSystem(k.graph.Contexts[0], func(b *llvm.Block) bool { return o.Region[b] })
		isHead := world.Flows[o.Entries[0]].HeadOf[o.Head.Index] != nil
		if isHead {
			system.Through(o.Head)
		}
		subject := rank.Subject{}
		if o.Bounded {
			subject.IsAddress = o.IsPointer
		}
		switch proof := k.terminates(system); {
		case proof == nil || len(k.graph.Faults()) > 0:
			k.isFruitless = true
		case isHead:
			reason = explain(system, proof, o.Head, subject)
		case len(system.Nodes) == 0:
			reason = neverRepeats
		default:
			reason = rank.Limited
		}
	})
	if j.err = err; g == nil {
		return ""
	}
	return reason
}

// provedClaims tells for each claim of an outline whether its checked graph shows that it holds.
func (a *analysis) provedClaims(o *outline.Outline, claims int) []bool {
	return a.provedWithin(a.budget(methodFor(o).steps, nil), o, claims)
}

func methodFor(claims *outline.Outline) method {
	if claims.HasLimits {
		return limiting
	}
	return promising
}

func (a *analysis) provedWithin(budget *lia.Budget, o *outline.Outline, claims int) []bool {
	g, err := a.checkedGraph(state.NewWorld(o.Program, a.Semantics), "", methodFor(o), budget, func(*ranker) {})
	if err != nil {
		panic(err) // to the Guard of the question that has asked
	} else if g == nil {
		return nil
	}
	proved := slices.Repeat([]bool{true}, claims)
	for _, fault := range g.Faults() {
		if fault.Instr.Op != llvm.Unreachable {
			return nil
		}
		proved[fault.Pos.Line] = false
	}
	return proved
}

// conditional is an attempt to prove each cycle of a library under conditions.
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
			case len(o.Conditions) > 0 && !focus.IsUnmodelled() && !j.isBrokenByCaller(q, o.Conditions) && j.canBeMet(q, o.Conditions):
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

// obstacles notes for each cycle without a proof what is in the way.
type obstacles struct{}

func (obstacles) run(a *analysis) error {
	return a.eachFunction("causes", func(q *question) bool { return a.isUnproved(q) && a.canBeOutlined(q) }, func(asked []*question) error {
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
