package cost

import (
	"math/bits"
	"slices"

	"halts/llvm"
	"halts/llvm/shrink"
	"halts/rank"
	"halts/rank/poly"
	"halts/symex"
)

// The calls of a recursion form a tree. Each path from its root is a run of the system that follows the
// call edges, on which each call costs what it does itself. If no call makes two further ones, that path is all.
// Otherwise the system also counts the depth d, and a tree whose nodes have k children has at most k^d paths:
//
//	int sum(int n) { return n < 2 ? 1 : sum(n / 2) + sum(n - n / 2); }
//
// That is a polynomial if d is a logarithm, as it is here.

// boundRecursion bounds contexts that call each other.
func (a *analysis) boundRecursion(contexts []*symex.Context) {
	own, children := map[*symex.Context]Bounds{}, 0
	for _, c := range contexts {
		own[c], children = a.boundCall(c), max(children, branching(a.Program, c.Function))
	}
	b := &builder{location: map[*symex.Node]int{}}
	var calls []*rank.Transition
	for _, c := range contexts {
		b.addEdges(c, func(_, _ *symex.Node) []rank.Cost { return nil })
		for _, n := range c.Nodes {
			for _, call := range n.Calls {
				if bounds := own[call.To.Context]; bounds != nil {
					if calls = append(calls, b.add(n, call.Edge, b.at(call.To), a.callCosts(c, call, bounds))); call.IsCallback {
						children = maxBranching + 1
					}
				}
			}
		}
	}
	depth, dearest := len(a.counters), a.dearest(calls)
	for i := 0; i < len(calls) && children > 1; i++ {
		calls[i].Costs = append(calls[i].Costs, rank.Cost{Counter: depth, Amount: poly.Int(1)})
	}
	for _, c := range contexts {
		b.Start = b.at(c.Entry)
		a.bounds[c] = a.boundTree(b, children, dearest)
		for counter, p := range own[c] {
			a.bounds[c][counter] = a.bounds[c][counter].Add(p)
		}
	}
}

// dearest returns for each counter the most that one of the calls costs, or Infinite if that is no constant.
func (a *analysis) dearest(calls []*rank.Transition) Bounds {
	most := make(Bounds, len(a.counters))
	for _, t := range calls {
		for _, cost := range t.Costs {
			if most[cost.Counter] = most[cost.Counter].Max(cost.Amount); cost.Amount.Degree() > 0 {
				most[cost.Counter] = poly.Infinite
			}
		}
	}
	return most
}

// boundTree bounds the calls below the root of a tree whose nodes have so many children.
func (a *analysis) boundTree(b *builder, children int, dearest Bounds) Bounds {
	if children <= 1 {
		return a.solve(b, len(a.counters))
	}
	path := slices.Repeat(Bounds{poly.Infinite}, len(a.counters)+1)
	if children <= maxBranching {
		path = a.solve(b, len(path))
	}
	path, depth := path[:len(a.counters)], path[len(a.counters)]
	paths := depth.Mul(poly.Int(int64(bits.Len(uint(children - 1))))).Exp()
	for i := range path { // each level has at most half the nodes that the next may have
		path[i] = poly.Better(path[i].Mul(paths), dearest[i].Mul(paths).Mul(poly.Int(2)))
	}
	return path
}

// maxBranching is the most recursive calls in one call that are counted.
const maxBranching = 8

// branching returns the most calls on one way through f that may lead back to f, or more than maxBranching.
func branching(p *shrink.Program, f *llvm.Function) (most int) {
	before := make([]int, len(f.Blocks))
	for changed := true; changed && most <= maxBranching; {
		changed = false
		for _, b := range f.Blocks {
			made := before[b.Index]
			for _, in := range b.Instrs {
				if in.Op == llvm.Call && (in.Callee() == nil || p.Flows[in.Callee()].Effects == p.Flows[f].Effects) {
					made++
				}
			}
			for _, s := range b.Succs {
				if made > before[s.Index] {
					before[s.Index], changed = made, true
				}
			}
			most = max(most, made)
		}
	}
	return most
}
