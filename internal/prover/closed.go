package prover

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/interp"
)

// noWayOut is an attempt at the loops that are meant to go on for ever, such as that of a firmware's main:
//
//	for (;;) if (++ticks % 1000 == 0) blink();
//
// A run can stop being in a loop in three ways: by a jump or a return, by a call that ends the program, or by a fault.
// The code shows that there is none of the first two, and a graph or an audit shows that there is no
// fault. So a run that the interpreter has followed into the loop never leaves it, whatever it does there.
type noWayOut struct {
	// isLast says that no attempt follows. Before that, the cycles within the loop must be known to end: if every run got
	// stuck in one, a later attempt might prove that the loop itself does not come round for ever.
	isLast bool
}

func (t noWayOut) run(a *analysis) error {
	wanted := func(q *question) bool {
		if a.GraphOnly || a.seeksOverflow || a.System != nil || q.loop == nil || q.loop.Outer != nil || !a.isUnanswered(q) {
			return false
		}
		within, isClosed := closedCode(q.head)
		isOpenWithin := func(inner *question) bool { return inner != q && within[inner.head] && inner.proof == nil }
		return isClosed && t.isLast == a.any(isOpenWithin)
	}
	return a.eachFunction("loops without a way out", wanted, func(asked []*question) error {
		if !a.neverFails(asked[0].function) {
			return nil
		}
		for _, q := range asked {
			if run := a.searcher().Enter(a.cycleOf(q), a.budget(4*driveSteps, nil)); a.canBeTold(run) {
				found := &endless{run.Reason, a.drivenCounterexample(run, q.pos)}
				a.record(func() { q.endless = found })
			}
		}
		return nil
	})
}

// closedCode returns the blocks that may run once a run is at the head of a loop, with those of the callees. It
// reports whether all of the loop's own lead back to the head, and none may end the run other than by a fault.
func closedCode(head *llvm.Block) (within map[*llvm.Block]bool, isClosed bool) {
	own := blocksFrom(head)
	within = map[*llvm.Block]bool{}
	for work := slices.Clone(own); len(work) > 0; work = work[1:] {
		if within[work[0]] {
			continue
		}
		within[work[0]] = true
		for _, in := range work[0].Instrs {
			if mayEndRun(in) {
				return nil, false
			} else if in.Callee() != nil {
				work = append(work, in.Callee().Blocks...)
			}
		}
	}
	return within, allLeadTo(head, own)
}

func mayEndRun(in *llvm.Instr) bool {
	if in.Op == llvm.Call {
		return in.Callee() == nil || in.Callee().NoReturn
	}
	return in.Op == llvm.Exit || in.Op == llvm.Assume || in.Op == llvm.Unsupported || in.Checked
}

// blocksFrom returns a block, and all that its successors lead to.
func blocksFrom(first *llvm.Block) []*llvm.Block {
	all, seen := []*llvm.Block{first}, map[*llvm.Block]bool{first: true}
	for i := 0; i < len(all); i++ {
		for _, next := range all[i].Succs {
			if !seen[next] {
				seen[next] = true
				all = append(all, next)
			}
		}
	}
	return all
}

func allLeadTo(head *llvm.Block, blocks []*llvm.Block) bool {
	leads := map[*llvm.Block]bool{head: true}
	for known := 0; known < len(leads); {
		known = len(leads)
		for _, b := range slices.Backward(blocks) {
			if slices.ContainsFunc(b.Succs, func(next *llvm.Block) bool { return leads[next] }) {
				leads[b] = true
			}
		}
	}
	return len(leads) == len(blocks)
}

// neverFails reports whether the program has no fault, or an audit shows f safe on no condition but that the registers
// of devices are there, as they are for the runs of package drive.
func (a *analysis) neverFails(f *llvm.Function) bool {
	if a.safe && a.defined && !a.Semantics.AssumeMemorySafe {
		return true
	}
	found := a.outlines.Audit(f)
	isAboutMore := func(e *contract.Expr) bool {
		if e.Op == contract.Cast && e.Args[0].Op == contract.Number {
			return e.Args[0].Value.Less(lia.Int(interp.FirstDevice))
		}
		return !slices.Contains([]contract.Op{contract.Valid, contract.ValidRead, contract.Range, contract.Number}, e.Op)
	}
	isCondition := func(clause *contract.Expr) bool { return clause.Has(isAboutMore) }
	return found.Obstacle == "" && len(found.Spared)+len(found.Assumed) == 0 && !slices.ContainsFunc(found.Requires, isCondition)
}
