package symex

import (
	"errors"
	"slices"
	"testing"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/load"
	"halts/llvm/shrink"
	"halts/state"
	"halts/state/facts"
)

func paperGraph(t *testing.T) *Graph {
	t.Helper()
	p, err := load.Files([]string{"../testdata/paper_figure.ll"}, load.Options{Ints: llvm.IntsMath})
	if err != nil {
		t.Fatal(err)
	}
	world := state.NewWorld(shrink.Shrink(p, []*llvm.Function{p.Function("main")}, llvm.IntsMath), llvm.Semantics{Ints: llvm.IntsMath})
	g := Build(world, Precision{Identities: true, Paths: 16, Shapes: 8}, nil)
	if err := g.Check(nil); err != nil || len(g.Faults()) > 0 {
		t.Fatal(err, g.Faults())
	}
	return g
}

// caller returns the last node of a function that makes a call.
func caller(g *Graph, function string) *Node {
	for _, n := range slices.Backward(g.Nodes) {
		if n.Context.Function.Name == function && len(n.Calls) > 0 {
			return n
		}
	}
	return nil
}

func TestShapeOfThePapersGraph(t *testing.T) {
	g := paperGraph(t)
	f, loop := caller(g, "f"), caller(g, "main")

	recursive := f.Calls[0]
	if recursive.To != f.Context.Entry || recursive.State.Function.Name != "f" || len(recursive.State.Identities) > 0 {
		t.Errorf("the recursive call is not abstracted and generalised to its entry state:\n%s", g.DOT())
	}
	if systems := g.Recursions(); len(systems) != 1 || !slices.Equal(systems[0].Nodes, []*Node{f}) {
		t.Errorf("the recursion is not the one cycle through f's entry state:\n%s", g.DOT())
	}

	// main's call leads, through entry states of f alone, to the graph that f's own call uses.
	entry := loop.Calls[0].To
	for ; entry != f; entry = entry.Calls[0].To {
		if entry != entry.Context.Entry || entry.Context.Function.Name != "f" {
			t.Fatalf("main does not use f's graph:\n%s", g.DOT())
		}
	}
	if len(loop.Calls[0].Returns) == 0 {
		t.Error("main's call is intersected with no return state")
	}

	system := g.LoopSystem(loop.Context, g.Loops(loop.Context)[0])
	if !slices.Equal(system.Nodes, []*Node{loop}) || len(system.Transitions) != 2 {
		t.Errorf("main's system is not just its start and its loop: %d locations, %d transitions",
			len(system.Locations), len(system.Transitions))
	}
}

func TestCheckRejectsADamagedGraph(t *testing.T) {
	for name, damage := range map[string]func(loop *Node){
		"a wrong instantiation":  func(n *Node) { n.Calls[0].Instance[0] = n.Calls[0].Instance[0].PlusInt(1) },
		"a missing intersection": func(n *Node) { n.Calls[0].Returns = nil },
		"a lost path":            func(n *Node) { n.open++ },
		"a case that is possible": func(n *Node) {
			n.claims = append(n.claims, facts.Claim{Impossible: lia.GT(lia.Var(0).Term(), lia.Term{})})
		},
		"a fact that does not follow": func(n *Node) {
			n.Calls[0].To.State.Knowledge.Assume(lia.GT(lia.Var(0).Term(), lia.Const(100)))
		},
		"a freed block": func(n *Node) { n.Calls[0].State.Kill(1) },
		"a forgotten cell": func(n *Node) {
			n.Calls[0].State.Forget(1, func(*state.Cell) bool { return true })
		},
	} {
		g := paperGraph(t)
		damage(caller(g, "main"))
		if err := g.Check(nil); err == nil || errors.Is(err, ErrUndecided) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
