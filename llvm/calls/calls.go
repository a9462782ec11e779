// Package calls works out who calls whom, through pointers and through code that we do not see.
//
// A points-to analysis (flow.go) follows the addresses of functions. So in
//
//	static int search(int (*test)(int)) { return test(0); }
//	static int matches(int key) { return device->read(key); }
//	int find(void) { return search(matches); }
//
// search calls just matches, and matches is handed to nobody: there is no recursion, although
// matches makes a call whose target is not known.
package calls

import (
	"slices"

	"halts/internal/digraph"
	"halts/llvm"
	"halts/llvm/shrink"
)

// Graph is the call graph of a shrunk program.
type Graph struct {
	// Components are the definitions, those that can call each other together, and callees first.
	Components [][]*llvm.Function
	// Callbacks are the functions that unseen code may call, and that may call such code again.
	// They recurse only if that code lets them.
	Callbacks []*llvm.Function
	// HandsOut says that unseen code may get hold of some definition.
	HandsOut bool
	// Freeing is such a definition that may free a block, itself or through its callees; or nil.
	Freeing *llvm.Function
	// Mismatched says that a call through a pointer may reach a definition of another type.
	Mismatched bool

	indirect  map[*llvm.Instr]Targets
	sites     map[*llvm.Function][]Site
	recursion map[*llvm.Function][]*llvm.Function
	heights   map[*llvm.Function]int
}

// Targets are what a call may run.
type Targets struct {
	Functions []*llvm.Function // with a body or without
	Outside   bool             // also a function that the program does not name
}

// Site is a direct call.
type Site struct {
	Caller *llvm.Function
	Call   *llvm.Instr
}

// New returns the call graph of p.
func New(p *shrink.Program) *Graph {
	g := &Graph{
		indirect:  map[*llvm.Instr]Targets{},
		sites:     map[*llvm.Function][]Site{},
		recursion: map[*llvm.Function][]*llvm.Function{},
	}
	handed := g.followAddresses(p)
	n := newNumbering(p)
	for _, f := range p.Functions {
		for in := range callsOf(f) {
			if callee := in.Callee(); callee != nil {
				g.sites[callee] = append(g.sites[callee], Site{f, in})
			}
			n.addCall(f, g.Of(in))
		}
	}
	n.eachComponent(func(functions []*llvm.Function, cyclic, _ bool) {
		g.Components = append(g.Components, functions)
		if cyclic {
			for _, f := range functions {
				g.recursion[f] = functions
			}
		}
	})
	g.findCallbacks(n, handed, p.Library)
	g.findFreeing(handed)
	g.measureHeights()
	return g
}

func callsOf(f *llvm.Function) func(func(*llvm.Instr) bool) {
	return func(yield func(*llvm.Instr) bool) {
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				if in.Op == llvm.Call && !yield(in) {
					return
				}
			}
		}
	}
}

// Of returns the targets of a call.
func (g *Graph) Of(call *llvm.Instr) Targets {
	if f := call.Callee(); f != nil {
		return Targets{Functions: []*llvm.Function{f}}
	}
	return g.indirect[call]
}

// Sites returns the direct calls of f.
func (g *Graph) Sites(f *llvm.Function) []Site { return g.sites[f] }

// Recursion returns the functions that f calls and is called by, itself included, or nil if the
// program's own calls do not lead back to f.
func (g *Graph) Recursion(f *llvm.Function) []*llvm.Function { return g.recursion[f] }

// Height returns how deep the direct calls of f nest. A recursion counts at most once for each member.
func (g *Graph) Height(f *llvm.Function) int { return g.heights[f] }

func (g *Graph) measureHeights() {
	g.heights = map[*llvm.Function]int{}
	for _, f := range slices.Concat(g.Components...) {
		for _, site := range g.sites[f] {
			g.heights[site.Caller] = max(g.heights[site.Caller], g.heights[f]+1)
		}
	}
}

// handover says that a definition reaches unseen code: a declaration, or nil for any code behind a
// pointer or with access to memory.
type handover struct{ function, to *llvm.Function }

// findCallbacks adds the calls that unseen code may make, and looks for the cycles through them.
// Unseen code is assumed to return, so a cycle through it is no question that we could settle, only
// one to tell of. In a library that is worth it only if a function calls the very code that it was
// handed to. In a whole program, any unseen code that is called without the callback may be the one
// that runs it.
func (g *Graph) findCallbacks(n *numbering, handed []handover, library bool) {
	g.HandsOut = len(handed) > 0
	for _, h := range handed {
		if h.to != nil || !library {
			n.addEdge(h.to, h.function)
		}
		for _, other := range n.functions {
			isElsewhere := func(s Site) bool { return s.Caller != h.function }
			if !library && !other.HasBody() && slices.ContainsFunc(g.sites[other], isElsewhere) {
				n.addEdge(other, h.function)
			}
		}
	}
	n.eachComponent(func(functions []*llvm.Function, _, passesUnseen bool) {
		for _, f := range functions {
			if passesUnseen && slices.ContainsFunc(handed, func(h handover) bool { return h.function == f }) {
				g.Callbacks = append(g.Callbacks, f)
			}
		}
	})
}

// findFreeing looks for a function that unseen code can call, and that may free a block.
func (g *Graph) findFreeing(handed []handover) {
	seen := map[*llvm.Function]bool{}
	var frees func(f *llvm.Function) bool
	frees = func(f *llvm.Function) bool {
		if seen[f] {
			return false
		}
		seen[f] = true
		for in := range f.Instructions {
			if in.Op == llvm.Free || in.Op == llvm.Realloc || in.Op == llvm.Call && slices.ContainsFunc(g.Of(in).Functions, frees) {
				return true
			}
		}
		return false
	}
	if i := slices.IndexFunc(handed, func(h handover) bool { return frees(h.function) }); i >= 0 {
		g.Freeing = handed[i].function
	}
}

// numbering is a graph on the functions, and on one more node for the code behind unknown pointers. The
// function nil stands for that node.
type numbering struct {
	functions []*llvm.Function
	index     map[*llvm.Function]int
	edges     [][]int
}

func newNumbering(p *shrink.Program) *numbering {
	n := &numbering{
		functions: p.Functions,
		index:     map[*llvm.Function]int{nil: len(p.Functions)},
		edges:     make([][]int, len(p.Functions)+1),
	}
	for i, f := range p.Functions {
		n.index[f] = i
	}
	return n
}

func (n *numbering) addEdge(from, to *llvm.Function) {
	n.edges[n.index[from]] = append(n.edges[n.index[from]], n.index[to])
}

func (n *numbering) addCall(from *llvm.Function, to Targets) {
	for _, f := range to.Functions {
		n.addEdge(from, f)
	}
	if to.Outside {
		n.addEdge(from, nil)
	}
}

// eachComponent visits the definitions of each strongly connected component that has any, callees first.
func (n *numbering) eachComponent(visit func(functions []*llvm.Function, cyclic, passesUnseen bool)) {
	successors := func(i int) []int { return n.edges[i] }
	for _, component := range slices.Backward(digraph.Components(len(n.edges), digraph.All(len(n.edges)), successors)) {
		var functions []*llvm.Function
		for _, i := range slices.Sorted(slices.Values(component)) {
			if i < len(n.functions) && n.functions[i].HasBody() {
				functions = append(functions, n.functions[i])
			}
		}
		if len(functions) > 0 {
			visit(functions, digraph.HasCycle(component, successors), len(functions) < len(component))
		}
	}
}
