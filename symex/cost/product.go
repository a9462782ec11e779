package cost

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/calls"
	"halts/llvm/shrink"
	"halts/rank/poly"
)

// A number for each entry into a loop gives a bound for the whole run, with no graph:
//
//	void row(void) { for (int j = 0; j < 8; j++) ... }      entered 100 times, so 800 iterations
//	void all(void) { for (int i = 0; i < 100; i++) row(); }
//
// A block runs at most once for each arrival at the head of the innermost loop around it, or else once
// for each call of its function. A loop is entered at most as often as a block just outside it runs, and
// a function is called as often as the blocks with its calls run. The calls within a recursion form
// trees, whose depth is known. Wherever a counter has a better bound already, that one is passed on.

// Nesting is what the products are made from.
type Nesting struct {
	*shrink.Program
	Calls *calls.Graph
	// Most has bounds for the iterations in one entry, and for the depths of recursions, by the heads as they were
	// written. Each is a constant, or is in the variables of the Runtime, which no run changes.
	Most map[*llvm.Block]poly.Polynomial
}

// multiplier goes through the functions that one entry reaches, callers first.
type multiplier struct {
	Nesting
	counters map[*llvm.Block]int
	*Runtime
	called    map[*llvm.Function]poly.Polynomial // how often, by the callers so far
	recursive map[*llvm.Function]poly.Polynomial // those of the calls that the function's counter counts
}

// Multiply improves the bounds by products along the nests of loops and the calls.
func (r *Runtime) Multiply(n Nesting) {
	m := &multiplier{n, map[*llvm.Block]int{}, r, map[*llvm.Function]poly.Polynomial{r.Entry: poly.Int(1)}, map[*llvm.Function]poly.Polynomial{}}
	for i, c := range r.Counters {
		m.counters[c.Head] = i
	}
	for _, component := range slices.Backward(n.Calls.Components) {
		for _, f := range component {
			if n.Calls.HandsOut && n.IsTaken(f) { // unseen code may call it any number of times
				m.called[f], m.recursive[f] = poly.Infinite, poly.Infinite
			}
		}
		if n.Calls.Recursion(component[0]) != nil {
			m.recurse(component)
		}
		for _, f := range component {
			if n.Flows[f].Recursive {
				m.improve(n.Source(f.Blocks[0]), m.recursive[f])
			}
			m.eachCall(f, m.walk(f, m.called[f], m.improve), func(callee *llvm.Function, times poly.Polynomial) {
				if slices.Contains(component, callee) {
					return
				}
				if m.called[callee] = m.called[callee].Add(times); n.Flows[callee].Effects == n.Flows[f].Effects {
					m.recursive[callee] = m.recursive[callee].Add(times)
				}
			})
		}
	}
}

// improver is offered a bound for the counter of a head, and returns the best that it knows.
type improver func(head *llvm.Block, p poly.Polynomial) poly.Polynomial

func (m *multiplier) improve(head *llvm.Block, p poly.Polynomial) poly.Polynomial {
	i, isCounted := m.counters[head]
	if !isCounted {
		return p
	}
	m.Bounds[i] = poly.Better(m.Bounds[i], p)
	return m.Bounds[i]
}

// walk returns how often each block runs in so many calls of f. It passes the bound of each loop through best.
func (m *multiplier) walk(f *llvm.Function, called poly.Polynomial, best improver) []poly.Polynomial {
	runs := slices.Repeat([]poly.Polynomial{called}, len(f.Blocks))
	for _, loop := range m.Flows[f].Loops { // each before its inner ones
		entered := runs[loop.Head.Index]
		head, body := m.rounds(loop, entered, best)
		for b := loop.Head.Index; b < loop.End; b++ {
			runs[b] = body
		}
		runs[loop.Head.Index] = head
	}
	return runs
}

// rounds returns how often the head of a loop runs, and any other of its blocks, in so many entries.
func (m *multiplier) rounds(loop *shrink.Loop, entered poly.Polynomial, best improver) (head, body poly.Polynomial) {
	source := m.Source(loop.Head)
	i, isCounted := m.counters[source]
	starts := entered.Mul(poly.Infinite)
	if !isCounted || !isEnteredAtHead(loop) {
		return best(source, starts), starts
	}
	if most, isKnown := m.Most[source]; isKnown {
		starts = entered.Mul(most)
	}
	tests := 0
	if source.Statement != nil {
		tests = len(source.Statement.Tests)
	}
	if m.Counters[i].TestsFirst { // the counter leaves out a round that the run ends in
		head = best(source, starts).Add(entered)
		if tests == 1 {
			return head, poly.Better(head, starts)
		}
		return head, head
	}
	if tests > 0 { // the last arrival may start no body
		starts = starts.Add(entered)
	}
	head = best(source, starts)
	return head, head
}

// eachCall visits each definition that a call of f may run, with the runs of the call's block.
func (m *multiplier) eachCall(f *llvm.Function, runs []poly.Polynomial, visit func(*llvm.Function, poly.Polynomial)) {
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if in.Op != llvm.Call {
				continue
			}
			for _, callee := range m.Calls.Of(in).Functions {
				if callee.HasBody() {
					visit(callee, runs[b.Index])
				}
			}
		}
	}
}

// recurse adds the calls that the members of a recursion make of each other.
func (m *multiplier) recurse(members []*llvm.Function) {
	var roots poly.Polynomial
	for _, f := range members {
		roots = roots.Add(m.called[f])
	}
	within := roots.Mul(m.descendants(members))
	for _, f := range members {
		all := m.recursive[f].Add(within)
		if m.Flows[f].Recursive {
			all = m.improve(m.Source(f.Blocks[0]), all)
		}
		m.called[f], m.recursive[f] = m.called[f].Add(all), all
	}
}

// maxDescendants is the size, in bits, beyond which the size of a tree of calls is a bound to nobody.
const maxDescendants = 64

// descendants bounds the calls of members that one call of a member leads to.
func (m *multiplier) descendants(members []*llvm.Function) poly.Polynomial {
	var depth, children poly.Polynomial
	for _, f := range members {
		most, isKnown := m.Most[m.Source(f.Blocks[0])]
		if !isKnown {
			return poly.Infinite
		}
		var made poly.Polynomial
		runs := m.walk(f, poly.Int(1), func(_ *llvm.Block, p poly.Polynomial) poly.Polynomial { return p })
		m.eachCall(f, runs, func(callee *llvm.Function, times poly.Polynomial) {
			if slices.Contains(members, callee) {
				made = made.Add(times)
			}
		})
		if most := branching(m.Program, f); most <= maxBranching {
			made = poly.Better(made, poly.Int(int64(most)))
		}
		depth, children = depth.Add(most), children.Max(made)
	}
	switch {
	case children.Degree() > 0:
	case depth.Degree() == 0:
		return treeBelow(children.Eval(nil), depth.Eval(nil))
	case !lia.Int(1).Less(children.Eval(nil)):
		return depth
	}
	return poly.Infinite
}

// treeBelow returns the nodes, other than the root, of a full tree with so many children and levels.
func treeBelow(children, levels lia.Num) poly.Polynomial {
	one := lia.Int(1)
	if !one.Less(children) {
		return poly.Constant(levels.Sub(one))
	}
	var nodes lia.Num
	for level := one; level.Less(levels); level = level.Add(one) {
		if nodes = nodes.Add(one).Mul(children); nodes.BitLen() > maxDescendants {
			return poly.Infinite
		}
	}
	return poly.Constant(nodes)
}
