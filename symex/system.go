package symex

// This file turns the cycles of a graph into an integer transition system for package rank. Each node becomes a
// location with the variables of its state. Each edge becomes a transition, whose guard is the facts at the end
// of its path, and whose update is its instance. The loop
//
//	while (*p > 0) --*p;
//
// has one node, with a variable v0 for the cell *p. It becomes the transition "if v0 > 0 then v0 := v0 - 1", in
// which no memory is left.
//
// Every real run follows edges of the graph, and the values that make each node represent it meet the guards
// and the updates. So a run that stayed in a loop for ever would be an endless run of the loop's system. A run
// that descends for ever follows call edges, and would be one of a recursion's system.

import (
	"cmp"
	"slices"

	"halts/internal/digraph"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/shrink"
	"halts/rank"
	"halts/state/facts"
)

// System is a transition system for part of a graph. Location i+1 is Nodes[i], and location 0 is
// the start.
type System struct {
	*rank.System
	Nodes []*Node
}

// LoopSystem returns the system of the runs that stay in a loop of a context. Calls are
// summarised, so it holds no part of another function's graph.
func (g *Graph) LoopSystem(c *Context, loop *shrink.Loop) System {
	return g.RegionSystem(c, loop.Contains)
}

// RegionSystem returns the system of the runs that stay in some blocks of a context.
func (g *Graph) RegionSystem(c *Context, contains func(*llvm.Block) bool) System {
	isOutside := func(n *Node) bool { return n.Forward != nil || n.Block == nil || !contains(n.Block) }
	nodes := slices.DeleteFunc(slices.Clone(c.Nodes), isOutside)
	slices.SortStableFunc(nodes, func(m, n *Node) int { return m.Block.Index - n.Block.Index }) // outer loops first
	return g.system(nodes, c.Nodes, false)
}

// Recursions returns a system for each component of the graph that has a cycle through a call.
func (g *Graph) Recursions() []System {
	var nodes []*Node
	index := map[*Node]int{}
	for _, n := range g.Nodes {
		if n.Forward == nil && g.Flows[n.Context.Function].Recursive {
			index[n] = len(nodes)
			nodes = append(nodes, n)
		}
	}
	successors := make([][]int, len(nodes))
	for i, n := range nodes {
		for e := range n.Outgoing {
			if j, known := index[e.To.final()]; known {
				successors[i] = append(successors[i], j)
			}
		}
	}
	var systems []System
	next := func(i int) []int { return successors[i] }
	for _, component := range digraph.Components(len(nodes), digraph.All(len(nodes)), next) {
		slices.Sort(component)
		var members []*Node
		for _, i := range component {
			members = append(members, nodes[i])
		}
		isEntry := func(n *Node) bool { return n == n.Context.Entry }
		if digraph.HasCycle(component, next) && slices.ContainsFunc(members, isEntry) {
			systems = append(systems, g.system(members, g.Nodes, true))
		}
	}
	return systems
}

// Reentered returns the functions that some run calls while an earlier call of theirs still waits.
func (g *Graph) Reentered() (functions []*llvm.Function) {
	callees, contexts := make([][]int, len(g.Contexts)), map[*llvm.Function][]int{}
	index := map[*Context]int{}
	for i, c := range g.Contexts {
		index[c] = i
		contexts[c.Function] = append(contexts[c.Function], i)
	}
	for _, n := range g.Nodes {
		for _, call := range n.Calls {
			callees[index[n.Context]] = append(callees[index[n.Context]], index[call.To.Context])
		}
	}
	for _, f := range g.Functions {
		var called []int
		for _, i := range contexts[f] {
			called = append(called, callees[i]...)
		}
		isOfF := func(i int) bool { return g.Contexts[i].Function == f }
		if g.Flows[f].Recursive && slices.ContainsFunc(reachable(callees, called), isOfF) {
			functions = append(functions, f)
		}
	}
	return functions
}

// maxEntries is the most edges into a location that a system spells out. Beyond, the location's own
// facts say how runs start.
const maxEntries = 8

// system returns the system of the nodes, with the edges to them from the other sources as its start.
func (g *Graph) system(nodes, sources []*Node, withCalls bool) System {
	s := System{&rank.System{Locations: []rank.Location{{}}}, nodes}
	location := map[*Node]int{}
	for i, n := range nodes {
		l := rank.Location{Vars: n.State.VariableNames()}
		if n == n.Context.Entry {
			l.Name = n.Context.Function.Source
		} else if loop := g.Flows[n.Context.Function].HeadOf[n.Block.Index]; loop != nil {
			l.Name = loop.Pos.String()
		}
		location[n] = i + 1
		s.Locations = append(s.Locations, l)
	}
	entries := make([][]*Edge, len(s.Locations))
	for _, n := range sources {
		for e, isCall := range n.Outgoing {
			switch to := location[e.To.final()]; {
			case to == 0 || n.Forward != nil || isCall && !withCalls:
			case location[n] == 0:
				entries[to] = append(entries[to], e)
			default:
				s.add(location[n], to, e)
			}
		}
	}
	for to, edges := range entries {
		if len(edges) > maxEntries {
			edges = []*Edge{nodes[to-1].identity()}
		}
		for _, e := range edges {
			s.add(0, to, e)
		}
	}
	return s
}

// identity returns the edge from the state of n to n.
func (n *Node) identity() *Edge {
	return &Edge{n, n.State.State, n.State.Knowledge.Variables()}
}

// add adds the transition of an edge. One from the start has no variables of a source.
func (s System) add(from, to int, e *Edge) {
	e = e.Resolved()
	var sources []lia.Term
	if from != 0 {
		sources = s.Nodes[from-1].State.Knowledge.Variables()
	}
	t, _ := Transition(&e.State.Knowledge, sources, e.Instance)
	t.From, t.To = from, to
	s.Transitions = append(s.Transitions, t)
}

// Transition returns the transition from some variables of a knowledge base to the terms. No other
// variable that matters may be older than those. It also returns the variable of the knowledge base
// that each of the transition's stands for.
func Transition(k *facts.Knowledge, sources, update []lia.Term) (*rank.Transition, []lia.Var) {
	variables, guard := k.Connected(slices.Concat(sources, update)...)
	variables = slices.Sorted(slices.Values(variables))
	rename := func(t lia.Term) lia.Term {
		monomials := slices.Clone(t.Monomials)
		for i, m := range monomials {
			v, _ := slices.BinarySearch(variables, m.Var)
			monomials[i].Var = lia.Var(v)
		}
		return lia.Term{Monomials: monomials, Const: t.Const}
	}
	t := &rank.Transition{Vars: len(variables), Guard: guard}
	for i, c := range guard {
		guard[i].Term = rename(c.Term)
	}
	for _, value := range update {
		t.Update = append(t.Update, rename(value))
	}
	for v, name := range variables {
		if d := k.Definition(name); d != nil && d.IsProduct {
			t.Products = append(t.Products, rank.Product{Var: lia.Var(v), Left: rename(d.Left), Right: rename(d.Right)})
		} else if d != nil {
			t.Quotients = append(t.Quotients, rank.Quotient{Var: lia.Var(v), Dividend: rename(d.Left), Divisor: d.Right.Const})
		}
	}
	return t, variables
}

// At returns the locations of a block.
func (s System) At(b *llvm.Block) (locations []int) {
	for i, n := range s.Nodes {
		if n.Block == b {
			locations = append(locations, i+1)
		}
	}
	return locations
}

// Through marks as Inner all transitions but those that leave the head of a loop. What is then left
// to prove is that no run passes that head for ever.
func (s System) Through(head *llvm.Block) {
	for _, t := range s.Transitions {
		t.Inner = t.From == 0 || s.Nodes[t.From-1].Block != head
	}
	for _, l := range s.At(head) { // a location with a name is never chained away, so the reason speaks of it
		s.Locations[l].Name = cmp.Or(s.Locations[l].Name, "head")
	}
}

// Returns reports whether some run of the system comes back to a block.
func (s System) Returns(to *llvm.Block) bool {
	successors := s.successors()
	var next []int
	for _, l := range s.At(to) {
		next = append(next, successors[l]...)
	}
	return slices.ContainsFunc(reachable(successors, next), func(l int) bool { return s.Nodes[l-1].Block == to })
}

// reachable returns the roots of a graph, and all that they lead to.
func reachable(successors [][]int, roots []int) []int {
	return slices.Concat(digraph.Components(len(successors), roots, func(i int) []int { return successors[i] })...)
}

func (s System) successors() [][]int {
	successors := make([][]int, len(s.Locations))
	for _, t := range s.Transitions {
		successors[t.From] = append(successors[t.From], t.To)
	}
	return successors
}

// OnCycles tells for each location whether it lies on a cycle.
func (s System) OnCycles() []bool {
	successors := s.successors()
	next := func(i int) []int { return successors[i] }
	cyclic := make([]bool, len(s.Locations))
	for _, component := range digraph.Components(len(cyclic), digraph.All(len(cyclic)), next) {
		for _, i := range component {
			cyclic[i] = digraph.HasCycle(component, next)
		}
	}
	return cyclic
}
