package prover

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/outline"
	"halts/rank"
	"halts/state"
)

// judge decides the outlines of one question, each once. An outline is a program like any other, so it gets the
// same graph, ranking and checks (graph.go). Many plans give the same outline, which its hash tells.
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

// rank builds the graph of an outline, and returns why no run passes its head for ever, or "".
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
	j.err = err
	if g == nil {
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

// provedWithin is provedClaims within a budget. A claim that fails leads to an unreachable instruction whose line
// is the claim's index. The result is nil if there is no checked graph, or it has any other fault.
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
