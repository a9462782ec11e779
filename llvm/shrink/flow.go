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
	p.variable, p.Variables, p.Unbounded = map[*llvm.Global]int{}, nil, math.MaxUint16
	for _, f := range p.Functions {
		flow := &Flow{}
		if p.Flows[f] = flow; !f.HasBody() {
			continue
		}
		splitAfterCalls(f)
		flow.Loops = orderBlocks(f)
		packRegisters(f)
		p.addVariables(f)
		flow.Live, flow.HeadOf = liveness(f), make([]*Loop, len(f.Blocks))
		for _, loop := range flow.Loops {
			flow.HeadOf[loop.Head.Index] = loop
		}
	}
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
		if effects.CallsUnseen {
			for i, g := range p.Globals {
				if g.IsVisible() {
					effects.globals.SetBit(&effects.globals, i, 1)
				}
			}
		}
		slices.Sort(effects.Uses)
		slices.Sort(effects.Writes)
		effects.Uses, effects.Writes = slices.Compact(effects.Uses), slices.Compact(effects.Writes)
	}
}

func (p *Program) addVariables(f *llvm.Function) {
	for in := range f.Instructions {
		if _, known := p.variable[in.Global]; !known && in.Global != nil {
			p.variable[in.Global], p.Variables = len(p.Variables), append(p.Variables, in.Global)
		}
	}
}

func (e *Effects) include(callee *Effects) {
	if e != callee {
		e.Uses, e.Writes = append(e.Uses, callee.Uses...), append(e.Writes, callee.Writes...)
		e.Frees, e.CallsUnseen = e.Frees || callee.Frees, e.CallsUnseen || callee.CallsUnseen
		e.globals.Or(&e.globals, &callee.globals)
	}
}

func (p *Program) addOwnEffects(e *Effects, f *llvm.Function, globals map[*llvm.Global]int) {
	e.CallsUnseen = e.CallsUnseen || !f.HasBody()
	if p.Library && callsPointer(f) { // the callee may be any exported function
		all := digraph.All(len(p.Variables))
		e.Uses, e.Writes = append(e.Uses, all...), append(e.Writes, all...)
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
			if e.Uses = append(e.Uses, p.variable[in.Global]); in.Op == llvm.Set {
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
