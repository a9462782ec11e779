package shrink

import (
	"math"
	"math/big"
	"slices"

	"halts/internal/digraph"
	"halts/llvm"
)

// Flow describes a function of a shrunk program.
type Flow struct {
	Live      [][]llvm.Reg // for each block, the registers that are live at its start
	Loops     []*Loop      // each before its inner ones
	HeadOf    []*Loop      // for each block, the loop that it heads, or nil
	Recursive bool         // it lies on a cycle of the call graph
	Revives   bool         // it has a Begin, so a stack object may come back to life
	*Effects
}

// Effects is what a function and all that it calls may do.
type Effects struct {
	Uses, Writes []int // indices into Program.Variables, in increasing order; Uses includes Writes
	Frees        bool
	CallsUnseen  bool    // it may call a function without a body
	globals      big.Int // the set of the globals that it names, by index
}

// Names reports whether the code names Program.Globals[i].
func (e *Effects) Names(i int) bool { return e.globals.Bit(i) == 1 }

// Named returns the indices of the globals that the code names.
func (e *Effects) Named() []int {
	var named []int
	for i := int(e.globals.TrailingZeroBits()); i < e.globals.BitLen(); i++ {
		if e.Names(i) {
			named = append(named, i)
		}
	}
	return named
}

// describe puts the functions into their final form, and works out their flows.
func (p *Program) describe() {
	p.Flows = make(map[*llvm.Function]*Flow, len(p.Functions))
	p.variable, p.Variables = map[*llvm.Global]int{}, nil
	p.Unbounded = math.MaxUint16
	for _, f := range p.Functions {
		p.Flows[f] = p.finishFunction(f)
	}
	p.findEffects()
}

// finishFunction puts f into its final form, and returns its flow, as yet without effects.
func (p *Program) finishFunction(f *llvm.Function) *Flow {
	if !f.HasBody() {
		return &Flow{}
	}
	splitAfterCalls(f)
	flow := &Flow{Loops: orderBlocks(f)}
	packRegisters(f)
	p.addVariables(f)
	flow.Live = f.LiveIn()
	flow.HeadOf = make([]*Loop, len(f.Blocks))
	for _, loop := range flow.Loops {
		flow.HeadOf[loop.Head.Index] = loop
	}
	return flow
}

// findEffects goes through the call graph, callees first. The functions of a recursion can all reach
// each other, so they share one Effects, and no iteration is needed.
func (p *Program) findEffects() {
	globals := make(map[*llvm.Global]int, len(p.Globals))
	for i, g := range p.Globals {
		globals[g] = i
	}
	callees := p.callGraph()
	successors := func(i int) []int { return callees[i] }
	for _, component := range slices.Backward(digraph.Components(len(callees), digraph.All(len(callees)), successors)) {
		effects := &Effects{}
		for _, i := range component {
			flow := p.Flows[p.Functions[i]]
			flow.Effects, flow.Recursive = effects, digraph.HasCycle(component, successors)
		}
		for _, i := range component {
			p.addOwnEffects(effects, p.Functions[i], globals)
			slices.Sort(callees[i])
			for _, j := range slices.Compact(callees[i]) {
				effects.include(p.Flows[p.Functions[j]].Effects)
			}
		}
		effects.finish(p.Globals)
	}
}

// finish adds the globals that unseen code can name, and puts the variables in order.
func (e *Effects) finish(globals []*llvm.Global) {
	if e.CallsUnseen {
		for i, g := range globals {
			if g.IsVisible() {
				e.globals.SetBit(&e.globals, i, 1)
			}
		}
	}
	slices.Sort(e.Uses)
	slices.Sort(e.Writes)
	e.Uses, e.Writes = slices.Compact(e.Uses), slices.Compact(e.Writes)
}

func (p *Program) addVariables(f *llvm.Function) {
	for in := range f.Instructions {
		if _, known := p.variable[in.Global]; !known && in.Global != nil {
			p.variable[in.Global] = len(p.Variables)
			p.Variables = append(p.Variables, in.Global)
		}
	}
}

func (e *Effects) include(callee *Effects) {
	if e != callee {
		e.Uses = append(e.Uses, callee.Uses...)
		e.Writes = append(e.Writes, callee.Writes...)
		e.Frees, e.CallsUnseen = e.Frees || callee.Frees, e.CallsUnseen || callee.CallsUnseen
		e.globals.Or(&e.globals, &callee.globals)
	}
}

// addOwnEffects adds what the instructions of f do. On the way it works out Revives and Unbounded.
func (p *Program) addOwnEffects(e *Effects, f *llvm.Function, globals map[*llvm.Global]int) {
	e.CallsUnseen = e.CallsUnseen || !f.HasBody()
	if p.Library && callsPointer(f) { // the callee may be any exported function
		all := digraph.All(len(p.Variables))
		e.Uses = append(e.Uses, all...)
		e.Writes = append(e.Writes, all...)
	}
	for in := range f.Instructions {
		for _, a := range in.Args {
			if a.Kind == llvm.IsGlobal {
				e.globals.SetBit(&e.globals, globals[a.Global], 1)
			}
		}
		if in.NoWrap && !in.Checked {
			p.Unbounded = min(p.Unbounded, in.Type.Bits)
		}
		switch in.Op {
		case llvm.Get, llvm.Set:
			e.Uses = append(e.Uses, p.variable[in.Global])
			if in.Op == llvm.Set {
				e.Writes = append(e.Writes, p.variable[in.Global])
			}
		case llvm.Begin:
			p.Flows[f].Revives = true
		case llvm.Free, llvm.Realloc:
			e.Frees = true
		case llvm.Call:
			e.CallsUnseen = e.CallsUnseen || in.Callee() == nil
		}
	}
}
