package prover

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"halts/internal/parallel"
	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/calls"
	"halts/llvm/outline"
	"halts/llvm/shrink"
	"halts/state"
	"halts/symex/cost"
)

// question asks of a loop whether a run can come round to its head again and again for ever, or of a
// recursive function whether ever more of its calls can wait at once. The answer does not depend on
// that for any other loop: a run that stays in an inner loop does not come round.
type question struct {
	function *llvm.Function // of the shrunk program
	loop     *shrink.Loop   // nil for a recursion
	head     *llvm.Block    // of the program as it was written
	pos      llvm.Pos
	callback bool // only unseen code can close the recursion

	// These are the answers so far.
	proof      *proof
	conditions []outline.Condition // under which it ends
	terms      *outline.Terms      // that give those conditions
	waitsOn    []string            // what in the outside world can end it
	endless    *endless
	obstacle   outline.Obstacle // why it has no proof
	most       *cost.Most       // its iterations in one entry, or its depth
}

// proof is why a cycle ends.
type proof struct {
	reason string
	// ifNoFault says that the argument itself needs a run to be free of faults, as when a scan ends only
	// because it must not leave its array. The report then says so, if it lists a fault.
	ifNoFault bool
}

// endless is a run that stays in a cycle.
type endless struct {
	reason string
	run    *report.Counterexample
}

func (q *question) kind() report.Kind {
	if q.loop != nil {
		return report.Loop
	}
	return report.Recursion
}

// claim returns the user's own bound for a loop, or nil.
func (q *question) claim() *llvm.LoopClaim {
	if q.loop == nil || q.head.Statement == nil {
		return nil
	}
	return q.head.Statement.Claim
}

// isBounded reports whether the cycle has a bound that rests on no condition.
func (q *question) isBounded() bool { return q.most != nil && q.terms == nil }

// outcome returns the answer that says most, of those that the question has.
func (q *question) outcome() report.Outcome {
	switch {
	case q.proof != nil:
		return report.Ends
	case q.conditions != nil:
		return report.EndsIf
	case q.waitsOn != nil:
		return report.Waits
	case q.endless != nil:
		return report.Hangs
	}
	return report.Open
}

// questionsOf returns the questions of a program, those of callees first.
func questionsOf(w *state.World, graph *calls.Graph) (all []*question) {
	for _, f := range slices.Concat(graph.Components...) {
		if callback := slices.Contains(graph.Callbacks, f); callback || graph.Recursion(f) != nil {
			all = append(all, &question{function: f, head: w.Source(f.Blocks[0]), pos: f.Pos, callback: callback})
		}
		for _, loop := range w.Flows[f].Loops {
			if !f.Model { // the loops of a library model end, since each walks through memory that it checks
				all = append(all, &question{function: f, loop: loop, head: w.Source(loop.Head), pos: loop.Pos})
			}
		}
	}
	return all
}

// eachFunction gives work the wanted questions of each function that has any, several functions at
// once. Work on one function must not look at the answers for another, or the report would depend on
// which is done first.
func (a *analysis) eachFunction(name string, wanted func(*question) bool, work func([]*question) error) error {
	var groups [][]*question
	for _, q := range a.questions {
		switch last := len(groups) - 1; {
		case !wanted(q):
		case last >= 0 && groups[last][0].function == q.function:
			groups[last] = append(groups[last], q)
		default:
			groups = append(groups, []*question{q})
		}
	}
	start, errs := time.Now(), make([]error, len(groups))
	parallel.Each(a.Jobs, len(groups), func(i int) {
		if !a.Stop.Load() {
			errs[i] = Guard(func() error { return work(groups[i]) })
		}
	})
	if asked := slices.Concat(groups...); a.Progress != nil && len(asked) > 0 {
		left := len(slices.DeleteFunc(slices.Clone(asked), func(q *question) bool { return !wanted(q) }))
		a.Progress(fmt.Sprintf("%s: %d of %d answered in %s",
			name, len(asked)-left, len(asked), time.Since(start).Round(10*time.Microsecond)))
	}
	return cmp.Or(errs...)
}
