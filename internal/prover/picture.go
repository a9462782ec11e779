package prover

import (
	"slices"

	"halts/internal/report"
	"halts/llvm"
	"halts/symex"
)

// pictures returns the graph of each function for the HTML page. It takes the latest graph of the
// whole program, or builds the cheapest.
func (a *analysis) pictures() []report.Picture {
	g := a.graph
	if g == nil || a.graphIsVariant {
		r := a.quick()
		if whole := symex.Build(a.world, r.Precision, a.budget(r.steps, nil)); whole != nil {
			g = whole
		} else if g == nil {
			return nil
		}
	}
	var pictures []report.Picture
	index := map[*llvm.Function]int{}
	for _, n := range g.Nodes {
		f := n.Context.Function
		if n.Forward != nil {
			continue
		}
		if _, known := index[f]; !known {
			index[f], pictures = len(pictures), append(pictures, report.Picture{Function: f.Source})
		}
		node := report.Node{ID: n.ID, Title: g.Title(n), State: n.State.Lines(), IsEntry: n == n.Context.Entry}
		for _, fault := range n.Faults {
			node.Faults = append(node.Faults, fault.Pos.String()+": "+fault.Message)
		}
		for e, isCall := range n.Outgoing {
			to := e.Resolved().To
			edge := report.Edge{To: to.ID}
			if isCall {
				edge.Callee = to.Context.Function.Source
			}
			if !slices.Contains(node.Edges, edge) {
				node.Edges = append(node.Edges, edge)
			}
		}
		pictures[index[f]].Nodes = append(pictures[index[f]].Nodes, node)
	}
	return pictures
}
