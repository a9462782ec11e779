package symex

import (
	"slices"

	"halts/llvm"
	"halts/state"
	"halts/state/facts"
	"halts/symex/rules"
)

// Graph is a symbolic execution graph. It covers every run, up to the first fault of each.
type Graph struct {
	*state.World
	Roots    []*Node
	Nodes    []*Node    // all that the roots reach, in the order of their making
	Contexts []*Context // likewise

	session *facts.Session
}

// Context is the graph of a function for one entry state.
type Context struct {
	Function *llvm.Function
	Entry    *Node
	Nodes    []*Node  // those that the graph's roots reach
	Site     llvm.Pos // of the user's call that made it

	index   int
	isRoot  bool
	places  map[*llvm.Block]*place
	returns place
	callers []*Run
	queue   queue
}

// Node is a general state at the start of a block, or a return state. It has no outgoing edges but
// Forward once it has been merged into a more general one.
type Node struct {
	ID      int
	Context *Context
	Block   *llvm.Block // nil for a return state
	State   *state.General
	Forward *Edge
	*Run

	key uint64 // its case
}

// Run is what the execution of a node has found.
type Run struct {
	Edges  []*Edge
	Calls  []*Call
	Faults []Fault
	Ends   bool // some path exits, returns from the entry function, or is dropped

	node    *Node
	claims  []facts.Claim
	open    int // the paths that have not come to an end
	waiting map[stop]*task
}

// Edge leads to a node that is a generalisation of the state that a path has reached.
// That state's first variables are those of the node that the path began at.
type Edge struct {
	To       *Node
	State    *state.State
	Instance state.Instance
}

// Call is a call state. Its edge leads from the call abstraction to an entry state.
type Call struct {
	*Edge
	Block      *llvm.Block // that makes it
	Returns    []*Node     // the return states that it was intersected with
	IsCallback bool        // unseen code makes it, so no path goes on from it
}

// Fault is a fault that may happen, at its place in the user's source.
type Fault struct {
	rules.Fault
	Pos      llvm.Pos
	Function *llvm.Function
}

// Faults returns the faults of the graph, one for each place and kind.
func (g *Graph) Faults() []Fault { return g.FaultsAt(func(*llvm.Instr) bool { return true }) }

// FaultsAt is Faults for the wanted instructions.
func (g *Graph) FaultsAt(wanted func(*llvm.Instr) bool) []Fault {
	type key struct {
		pos  llvm.Pos
		kind rules.FaultKind
	}
	var faults []Fault
	seen := map[key]bool{}
	for _, n := range g.Nodes {
		for _, f := range n.Faults {
			if k := (key{f.Pos, f.Kind}); wanted(f.Instr) && !seen[k] {
				seen[k] = true
				faults = append(faults, f)
			}
		}
	}
	return faults
}

// Outgoing iterates over the edges of n, and tells for each whether it is that of a call.
func (n *Node) Outgoing(yield func(e *Edge, isCall bool) bool) {
	if n.Forward != nil {
		yield(n.Forward, false)
		return
	}
	for _, e := range n.Edges {
		if !yield(e, false) {
			return
		}
	}
	for _, c := range n.Calls {
		if !yield(c.Edge, true) {
			return
		}
	}
}

// Resolved returns the edge to the node that e leads to in the end.
func (e *Edge) Resolved() *Edge {
	if e.To.Forward == nil {
		return e
	}
	r := &Edge{e.To, e.State.Clone(), e.Instance}
	for ; r.To.Forward != nil; r.To = r.To.Forward.To {
		// A state may gain cells when it is merged, and their values are variables of its own.
		values, step := slices.Clone(r.Instance), r.To.Forward
		for len(values) < step.State.Knowledge.Len() {
			values = append(values, r.State.Knowledge.Arbitrary(facts.Interval{}))
		}
		r.Instance = make(state.Instance, len(step.Instance))
		for v, t := range step.Instance {
			r.Instance[v] = t.Apply(values)
		}
	}
	return r
}

// final returns the node that n has been merged into in the end.
func (n *Node) final() *Node {
	for n.Forward != nil {
		n = n.Forward.To
	}
	return n
}
