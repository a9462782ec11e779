package shrink

import (
	"slices"

	"halts/internal/digraph"
	"halts/llvm"
)

// cloner copies functions and globals as they are first mentioned.
type cloner struct {
	*Program
	functions map[*llvm.Function]*llvm.Function
	globals   map[*llvm.Global]*llvm.Global

	// keeps, if not nil, tells which callees keep their bodies. Any other mention of a function is
	// then of a declaration.
	keeps        func(*llvm.Function) bool
	declarations map[*llvm.Function]*llvm.Function
}

func newCloner(target llvm.Target) *cloner {
	return &cloner{
		Program: &Program{
			Program:  &llvm.Program{Target: target},
			taken:    map[*llvm.Function]bool{},
			source:   map[*llvm.Block]*llvm.Block{},
			globals:  map[*llvm.Global]*llvm.Global{},
			original: map[*llvm.Function]*llvm.Function{},
		},
		functions:    map[*llvm.Function]*llvm.Function{},
		globals:      map[*llvm.Global]*llvm.Global{},
		declarations: map[*llvm.Function]*llvm.Function{},
	}
}

// derive finishes a copy of a shrunk program, which then refers to the same original as that does.
func (p *Program) derive(from *Program, ints llvm.Ints) {
	for b, source := range p.source {
		p.source[b] = from.source[source]
	}
	for f, original := range p.original {
		p.original[f] = from.original[original]
	}
	p.Interrupts, p.Exposed, p.Partial = from.Interrupts, from.Exposed, p.Partial || from.Partial
	p.simplify(ints)
	p.Unbounded = min(p.Unbounded, from.Unbounded)
}

func clone(p *llvm.Program, entries []*llvm.Function) *Program {
	c := newCloner(p.Target)
	c.Library = len(entries) != 1 || entries[0].Name != "main"
	for _, f := range entries {
		c.Entries = append(c.Entries, c.function(f))
	}
	c.finish()
	if !c.Library {
		c.Interrupts = p.Interrupts(entries[0])
	}
	c.Exposed = c.Interrupts.CallsUnseen || slices.ContainsFunc(p.Globals, func(g *llvm.Global) bool {
		return (c.globals[g] != nil || c.Interrupts.Shared[g]) && c.mayPointBack(g)
	})
	if c.open = c.Library || c.Exposed || c.callsUnseenCode(); c.open {
		c.addVisible(p)
	}
	for g, copied := range c.globals {
		copied.Shared = g.Shared || c.Interrupts.Shared[g]
	}
	return c.Program
}

// addVisible adds what unseen code can name, and so can change or hand to the entry: the globals
// that are not static and, before a library's entry, whatever the other functions have left behind.
func (c *cloner) addVisible(p *llvm.Program) {
	for _, g := range p.Globals {
		if g.IsVisible() {
			c.global(g)
		}
	}
	if c.Library {
		for _, f := range p.Functions {
			if !f.Static && !f.Model {
				c.Partial = c.Partial || f.HasBody() && !slices.Contains(c.Entries, c.function(f))
				c.function(f)
			}
			if f.Used && f.HasBody() {
				c.taken[c.function(f)] = true
			}
		}
	}
	c.finish()
}

// callsUnseenCode counts every call through a pointer, since any bytes can be read as one.
func (c *cloner) callsUnseenCode() bool {
	return slices.ContainsFunc(c.Functions, func(f *llvm.Function) bool { return !f.HasBody() || callsPointer(f) })
}

// mayPointBack reports whether another file defines g, and may have put the address of one of our
// globals into it. The C library does not do that with its streams.
func (c *cloner) mayPointBack(g *llvm.Global) bool {
	isStream := slices.Contains([]string{"stdin", "stdout", "stderr", "_impure_ptr"}, g.Name)
	return g.External && !isStream && (g.Size < 0 || g.Size >= c.Target.Pointer().Size())
}

func (c *cloner) function(f *llvm.Function) *llvm.Function {
	if c.functions[f] == nil {
		g := *f
		c.functions[f], c.original[&g] = &g, f
		c.Functions = append(c.Functions, &g)
	}
	return c.functions[f]
}

func (c *cloner) declaration(f *llvm.Function) *llvm.Function {
	if c.declarations[f] == nil {
		g := &llvm.Function{Name: f.Name, Source: f.Source, Pos: f.Pos, Result: f.Result}
		c.declarations[f], c.original[g] = g, f
		c.Functions = append(c.Functions, g)
	}
	return c.declarations[f]
}

func (c *cloner) global(g *llvm.Global) *llvm.Global {
	if c.globals[g] == nil {
		h := *g
		c.globals[g], c.Program.globals[&h] = &h, g
		c.Globals = append(c.Globals, &h)
		if slices.ContainsFunc(g.Data, func(d llvm.Datum) bool { return d.Value.Kind != llvm.IsConstant }) {
			h.Data = slices.Clone(g.Data)
			for i := range h.Data {
				c.operand(&h.Data[i].Value, true)
			}
		}
	}
	return c.globals[g]
}

func (c *cloner) operand(a *llvm.Operand, takesAddress bool) {
	switch a.Kind {
	case llvm.IsGlobal:
		a.Global = c.global(a.Global)
	case llvm.IsFunction:
		if c.keeps != nil && (takesAddress || !c.keeps(a.Function)) {
			a.Function = c.declaration(a.Function)
		} else {
			a.Function = c.function(a.Function)
		}
		if takesAddress {
			c.taken[a.Function] = true
		}
	}
}

// finish copies the bodies that are still shared with the original.
func (c *cloner) finish() {
	for i := 0; i < len(c.Functions); i++ {
		if f := c.Functions[i]; f.HasBody() && f.Blocks[0] == c.original[f].Blocks[0] {
			c.body(f)
		}
	}
}

func (c *cloner) body(f *llvm.Function) {
	old := f.Blocks
	f.Registers, f.Blocks = slices.Clone(f.Registers), nil
	for range old {
		f.NewBlock()
	}
	for i, from := range old {
		b := f.Blocks[i]
		b.Loop, c.source[b] = from.Loop, from
		for _, s := range from.Succs {
			b.Succs = append(b.Succs, f.Blocks[s.Index])
		}
		instrs := make([]llvm.Instr, len(from.Instrs))
		b.Instrs = make([]*llvm.Instr, len(instrs))
		for j := range instrs {
			in := &instrs[j]
			*in, b.Instrs[j] = *from.Instrs[j], in
			in.Args = slices.Clone(in.Args)
			for k := range in.Args {
				c.operand(&in.Args[k], in.Op != llvm.Call || k > 0)
			}
			if in.Global != nil {
				in.Global = c.global(in.Global)
			}
		}
	}
}

// callGraph returns the functions that each function may call, by index. A call through a pointer,
// or of a function without a body, may reach any function whose address is taken.
func (p *Program) callGraph() [][]int {
	index := make(map[*llvm.Function]int, len(p.Functions))
	var taken []int
	for i, f := range p.Functions {
		if index[f] = i; p.taken[f] {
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
	for _, component := range slices.Backward(digraph.Components(len(callees), digraph.All(len(callees)), func(i int) []int { return callees[i] })) {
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
