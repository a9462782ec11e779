package shrink

import (
	"slices"

	"halts/internal/digraph"
	"halts/llvm"
)

// callGraph returns the functions that each function may call, by index. A call through a pointer,
// or of a function without a body, may reach any function whose address is taken.
func (p *Program) callGraph() [][]int {
	index := make(map[*llvm.Function]int, len(p.Functions))
	var taken []int
	for i, f := range p.Functions {
		index[f] = i
		if p.taken[f] {
			taken = append(taken, i)
		}
	}
	callees := make([][]int, len(p.Functions))
	for i, f := range p.Functions {
		anywhere := !f.HasBody()
		for in := range f.Instructions {
			if g := in.Callee(); g != nil {
				callees[i] = append(callees[i], index[g])
			} else if in.Op == llvm.Call {
				anywhere = true
			}
		}
		if anywhere {
			callees[i] = append(callees[i], taken...)
		}
	}
	return callees
}

// calleesFirst returns the definitions, each after those that it calls, recursion aside.
func (p *Program) calleesFirst() []*llvm.Function {
	callees := p.callGraph()
	var order []*llvm.Function
	successors := func(i int) []int { return callees[i] }
	for _, component := range slices.Backward(digraph.Components(len(callees), digraph.All(len(callees)), successors)) {
		for _, i := range component {
			if p.Functions[i].HasBody() {
				order = append(order, p.Functions[i])
			}
		}
	}
	return order
}

// dropUnreachable removes the functions that are no longer called.
func (p *Program) dropUnreachable() {
	callees := p.callGraph()
	var roots []int
	for i, f := range p.Functions {
		if p.taken[f] || slices.Contains(p.Entries, f) {
			roots = append(roots, i)
		}
	}
	reached := slices.Concat(digraph.Components(len(callees), roots, func(i int) []int { return callees[i] })...)
	slices.Sort(reached)
	for i, j := range reached {
		p.Functions[i] = p.Functions[j]
	}
	p.Functions = p.Functions[:len(reached)]
}
