package symex

// Calls are modular: a function's graph is built once for an entry state, and serves every call that this state
// covers. The return states of that graph are its summary. In
//
//	int down(int n) { return n > 0 ? down(n - 1) : 0; }
//
// the recursive call is covered by the entry state that is being explored, and at first finds no return state.
// When the path for n <= 0 makes one, the callers are executed again. That goes on until the return states no
// longer change.
//
// In the end every call has been intersected with every return state of its callee (state/intersect.go). By
// induction on the depth of calls, some return state represents the end of each real call that returns. A call
// that does not return is followed along its call edge, where system.go finds the cycles of a recursion.

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/state"
	"halts/symex/rules"
)

// modelContexts is how many calls of a library model are kept apart. A model is small, and a fault
// in it must be reported at the right call.
const modelContexts = 64

// callerShapes is how many shapes the entry of a function that is not recursive may have. Each global
// that it is called on makes one.
const callerShapes = 64

// call links a path to the graph of its callee, and returns its intersections with the return states.
func (b *builder) call(p *rules.Path) []*rules.Path {
	run, flow, in := b.run, b.Flows[p.Function], p.Block.Instrs[p.Index]
	if in.Dst != llvm.NoReg {
		p.Registers.Set(int(in.Dst), state.Value{})
	}
	p.Restrict(flow.Live[p.Block.Succs[0].Index], flow.Uses)
	call := p.Call(p.Callee, p.Operands, b.foldingIf(b.Flows[p.Callee].Recursive))
	admitted := b.enter(p, call.Abstraction, in)
	b.checkLoss(p, call.Abstraction)
	callee := admitted.edge.To.Context
	if len(callee.callers) == 0 || callee.callers[len(callee.callers)-1] != run {
		callee.callers = append(callee.callers, run)
	}
	record := &Call{Edge: admitted.edge, Block: p.Block}
	run.Calls = append(run.Calls, record)
	var continued []*rules.Path
	for i, l := range callee.returns.all {
		record.Returns = append(record.Returns, l.current())
		if s := call.Intersect(admitted.weakened, admitted.edge.Instance, l.current().State); s != nil {
			next := *p
			next.State, next.Route = s, lia.Int(int64(i)).Hash(p.Route)
			b.machine.Resume(&next)
			continued = append(continued, &next)
		}
	}
	return continued
}

// enter finds an entry state that covers a call abstraction, and explores it if it is new.
func (b *builder) enter(p *rules.Path, abstraction *state.State, in *llvm.Instr) admission {
	f := abstraction.Function
	if b.entries[f] == nil {
		b.entries[f] = &place{}
	}
	// A model without a loop, such as isspace, is so cheap that its arguments need not be widened early.
	isCheap := f.Model && len(b.Flows[f].Loops) == 0 && !b.Flows[f].Recursive
	a := arrival{state: abstraction, guards: p.Guards(), cyclic: !isCheap, keepsOld: true}
	a.key, a.cases = uint64(in.ID), b.Precision.Contexts
	if !b.Flows[f].Recursive {
		a.shapes = callerShapes
	}
	switch {
	case f.Model:
		a.cases = modelContexts
	case b.Split >= ByFlags:
		a.key = b.caseOf(&rules.Path{State: abstraction}, false)
	case b.Split == ByRoute:
		a.key += p.Route
	}
	if b.Thorough {
		a.thresholds = b.thresholdsOf(f)
	}
	b.batch++
	site := b.position(p)
	admitted := b.admit(b.entries[f], a, func(g *state.General) *Node { return b.newContext(f, g, site).Entry })
	if admitted.isNew {
		b.solve(admitted.edge.To.Context)
	}
	return admitted
}

// callBack adds the calls that unseen code may make. The path's state already allows for all that
// they may do, so their return states are of no use.
func (b *builder) callBack(p *rules.Path) {
	at := *p
	at.Index--
	for _, f := range p.HandedOut() {
		if b.World.Leaks != llvm.IgnoreLeaks { // a second call may overwrite what the first has stored
			b.report(&at, rules.LeakAt(&at))
		}
		s := p.State.Clone()
		arguments := make([]state.Value, f.Params)
		for i := range arguments {
			arguments[i] = s.ArbitraryValue(f.Registers[i].Type)
		}
		s.Restrict(nil, b.Flows[p.Function].Uses)
		admitted := b.enter(&at, s.Call(f, arguments, b.foldingIf(b.Flows[f].Recursive)).Abstraction, at.Block.Instrs[at.Index])
		b.run.Calls = append(b.run.Calls, &Call{Edge: admitted.edge, Block: p.Block, IsCallback: true})
	}
}

// mergeReturns ends paths in return states, and has the callers look again if those have changed.
func (b *builder) mergeReturns(c *Context, paths []*rules.Path) {
	run, recursive, changed := b.run, b.Flows[c.Function].Recursive, false
	for _, p := range paths {
		p.Return(p.Operands)
		if c.Function.Model {
			p.ForgetScans()
		}
		p.Normalise(b.foldingIf(recursive))
		a := arrival{state: p.State, guards: p.Guards(), cases: b.Returns, cyclic: recursive, key: p.Route}
		if b.Split >= ByFlags {
			a.key = b.caseOf(p, false)
		}
		if b.Thorough {
			a.thresholds = b.thresholdsOf(c.Function)
		}
		admitted := b.admit(&c.returns, a, func(g *state.General) *Node { return b.newNode(c, nil, g) })
		b.checkLoss(p, p.State)
		run.Edges = append(run.Edges, admitted.edge)
		run.open = run.open - 1
		changed = changed || admitted.isNew
	}
	if !changed {
		return
	}
	callers := slices.DeleteFunc(c.callers, func(r *Run) bool { return r != r.node.Run })
	c.callers = nil
	for _, caller := range callers {
		if caller == caller.node.Run {
			b.restart(caller.node)
		}
	}
}
