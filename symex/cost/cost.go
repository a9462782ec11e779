// Package cost bounds the loop iterations and recursive calls of the runs that a graph covers.
//
// Each context is a transition system that rank/bound bounds in the variables of its entry state. A call
// costs the bound of its callee, at the sizes of its arguments. counter.go says what is counted,
// recursion.go bounds the contexts that call each other, and product.go does without a graph. given.go adds
// the numbers that an entry reads through its pointers.
package cost

import (
	"slices"

	"halts/internal/digraph"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/rank"
	"halts/rank/bound"
	"halts/rank/poly"
	"halts/symex"
)

// Bounds has a polynomial for each counter.
type Bounds []poly.Polynomial

// Total returns the sum of the bounds.
func (b Bounds) Total() (sum poly.Polynomial) {
	for _, p := range b {
		sum = sum.Add(p)
	}
	return sum
}

type analysis struct {
	*symex.Graph
	counters Counters
	effort   rank.Effort
	budget   *lia.Budget
	bounds   map[*symex.Context]Bounds
}

// Bound returns the bounds for each root of a graph, in the variables of its state.
func Bound(g *symex.Graph, counters Counters, effort rank.Effort, budget *lia.Budget) []Bounds {
	a := &analysis{g, counters, effort, budget, map[*symex.Context]Bounds{}}
	callees := make([][]int, len(g.Contexts))
	for i, c := range g.Contexts {
		for _, n := range c.Nodes {
			for _, call := range n.Calls {
				callees[i] = append(callees[i], slices.Index(g.Contexts, call.To.Context))
			}
		}
	}
	next := func(i int) []int { return callees[i] }
	for _, component := range slices.Backward(digraph.Components(len(callees), digraph.All(len(callees)), next)) {
		var contexts []*symex.Context
		for _, i := range component {
			contexts = append(contexts, g.Contexts[i])
		}
		if digraph.HasCycle(component, next) {
			a.boundRecursion(contexts)
		} else {
			a.bounds[contexts[0]] = a.boundCall(contexts[0])
		}
	}
	var all []Bounds
	for _, root := range g.Roots {
		all = append(all, a.bounds[root.Context])
	}
	return all
}

// builder makes a system whose locations are nodes.
type builder struct {
	rank.System
	location map[*symex.Node]int
}

func (b *builder) at(n *symex.Node) int {
	if _, known := b.location[n]; !known {
		b.location[n] = b.fresh(n)
	}
	return b.location[n]
}

func (b *builder) fresh(n *symex.Node) int {
	b.Locations = append(b.Locations, rank.Location{Vars: n.State.VariableNames()})
	return len(b.Locations) - 1
}

func (b *builder) add(from *symex.Node, e *symex.Edge, to int, costs []rank.Cost) *rank.Transition {
	t, _ := symex.Transition(&e.State.Knowledge, from.State.Knowledge.Variables(), e.Instance)
	t.From, t.To, t.Costs = b.at(from), to, costs
	b.Transitions = append(b.Transitions, t)
	return t
}

// addEdges adds the edges inside a context, but for those to its return states.
func (b *builder) addEdges(c *symex.Context, costs func(from, to *symex.Node) []rank.Cost) {
	for _, n := range c.Nodes {
		for _, e := range n.Edges {
			if e = e.Resolved(); e.To.Block != nil {
				b.add(n, e, b.at(e.To), costs(n, e.To))
			}
		}
	}
}

func (a *analysis) solve(b *builder, counters int) Bounds {
	if !slices.ContainsFunc(b.Transitions, func(t *rank.Transition) bool { return len(t.Costs) > 0 }) {
		return make(Bounds, counters)
	}
	task := bound.Task{Counters: counters, Effort: a.effort, Unbounded: a.Ints == llvm.IntsMath}
	return bound.Costs(&b.System, task, a.budget.Part(a.budget.Left()*3/4))
}

// boundCall bounds one call of a context, without the callees that have no bounds yet.
func (a *analysis) boundCall(c *symex.Context) Bounds {
	b := &builder{location: map[*symex.Node]int{}}
	b.Start = b.at(c.Entry)
	b.addEdges(c, func(from, to *symex.Node) []rank.Cost {
		counter := a.counters.Of(a.Source(to.Block))
		if loop := a.Flows[c.Function].HeadOf[to.Block.Index]; loop != nil && counter >= 0 && (!a.counters[counter].TestsFirst || loop.Contains(from.Block)) {
			return []rank.Cost{{Counter: counter, Amount: poly.Int(1)}}
		}
		return nil
	})
	sites := map[*llvm.Block]*rank.Aside{}
	for _, n := range c.Nodes {
		for _, call := range n.Calls {
			costs := a.callCosts(c, call, a.bounds[call.To.Context])
			if len(costs) == 0 {
				continue
			}
			if sites[call.Block] == nil { // a block has one call of a definition, at its end
				sites[call.Block] = &rank.Aside{Pace: b.pace(c, a.Loops(c), call.Block)}
			}
			b.add(n, call.Edge, b.fresh(call.To), costs).Aside = sites[call.Block]
		}
	}
	return a.solve(b, len(a.counters))
}

// pace returns locations of which a run passes one before each time that it comes to the block:
// those at the head of the innermost loop around it, or else the entry.
func (b *builder) pace(c *symex.Context, loops []*shrink.Loop, block *llvm.Block) (locations []int) {
	head := c.Entry.Block
	for _, loop := range loops {
		if loop.Contains(block) {
			if head = loop.Head; !isEnteredAtHead(loop) {
				return nil
			}
		}
	}
	for _, n := range c.Nodes {
		if n.Block == head && n.Forward == nil {
			locations = append(locations, b.at(n))
		}
	}
	return locations
}

// callCosts returns what a call adds to the counters, given the bounds of its callee.
func (a *analysis) callCosts(caller *symex.Context, call *symex.Call, callee Bounds) (costs []rank.Cost) {
	f := call.To.Context.Function
	for counter, amount := range callee {
		if a.Source(f.Blocks[0]) == a.counters[counter].Head && a.Flows[f].Effects == a.Flows[caller.Function].Effects {
			amount = amount.Add(poly.Int(1))
		}
		if call.IsCallback { // unseen code may make it any number of times
			amount = amount.Mul(poly.Infinite)
		}
		if !amount.IsZero() {
			costs = append(costs, rank.Cost{Counter: counter, Amount: amount})
		}
	}
	return costs
}
