package shrink

import (
	"slices"

	"halts/llvm"
)

// The passes change instructions in place, and several attempts share the original, so each works on a copy.
// The copy starts from the entries and takes in whatever they mention, which drops the rest of the program.
//
// That is enough only while we see all the code that runs. A program is open if unseen code may run too: a
// function without a body, or the user of a library. Such code can name each global that is not static, so an
// open program keeps those, and promote.go leaves them in memory.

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
	p.Interrupts = from.Interrupts
	p.Exposed, p.Uncalled = from.Exposed, from.Uncalled
	p.Partial = p.Partial || from.Partial
	p.simplify(ints)
	p.Unbounded = min(p.Unbounded, from.Unbounded)
}

// clone returns a copy of what the entries reach in p, and decides whether it is open.
func clone(p *llvm.Program, entries []*llvm.Function) *Program {
	c := newCloner(p.Target)
	c.Library = len(entries) != 1 || entries[0].Name != "main"
	for _, f := range entries {
		c.Entries = append(c.Entries, c.function(f))
	}
	c.finish()
	c.Uncalled = anyInstruction(c.Functions, (*llvm.Instr).IsUncalled)
	if !c.Library {
		c.Interrupts = p.Interrupts(entries[0], c.startsCode(p))
	}
	c.Exposed = c.Interrupts.CallsUnseen || slices.ContainsFunc(p.Globals, func(g *llvm.Global) bool {
		return (c.globals[g] != nil || c.Interrupts.Shared[g]) && c.mayPointBack(g)
	})
	c.open = c.Library || c.Exposed || c.callsUnseenCode()
	if c.open {
		c.addVisible(p)
	}
	for g, copied := range c.globals {
		copied.Shared = g.Shared || c.Interrupts.Shared[g]
	}
	return c.Program
}

// startsCode reports whether the copy, or a constructor of p, may start a thread or set a signal's handler.
// No verdict passes such a start, but the answer for a loop must not rest on its absence either.
func (c *cloner) startsCode(p *llvm.Program) bool {
	return anyInstruction(c.Functions, (*llvm.Instr).StartsCode) ||
		c.Uncalled && anyInstruction(p.Functions, (*llvm.Instr).StartsCode)
}

func anyInstruction(functions []*llvm.Function, isSuch func(*llvm.Instr) bool) bool {
	for _, f := range functions {
		for in := range f.Instructions {
			if isSuch(in) {
				return true
			}
		}
	}
	return false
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

// function returns the copy of f. It shares its body with f until finish has run.
func (c *cloner) function(f *llvm.Function) *llvm.Function {
	if c.functions[f] == nil {
		g := *f
		c.functions[f], c.original[&g] = &g, f
		c.Functions = append(c.Functions, &g)
	}
	return c.functions[f]
}

// declaration returns a function without a body that stands for f.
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

// operand makes an operand refer to the copies.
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
