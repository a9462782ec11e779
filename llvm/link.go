package llvm

import (
	"cmp"
	"fmt"
	"slices"
)

// Link joins translation units into one program, which takes over their functions and globals.
// Calls that now lead to a definition are made to match it.
func Link(units ...*Program) (*Program, error) {
	l := linker{functions: map[string]*Function{}, globals: map[string]*Global{}, taken: map[string]bool{}}
	p := &Program{Target: units[0].Target}
	for _, u := range units {
		if err := l.choose(u, p.Target); err != nil {
			return nil, err
		}
	}
	aliased := l.alias(units)
	for _, u := range units {
		l.takeOver(p, u)
	}
	p.respectRounding()
	if len(units) > 1 || aliased {
		p.MatchCalls(func(f *Function) *Function {
			if to := l.functions[f.Name]; !f.Static && to != f {
				return to
			}
			return nil
		})
		p.EachOperand(l.resolve)
	}
	l.export(units)
	for _, u := range units {
		p.StrayClaims = append(p.StrayClaims, u.StrayClaims...)
	}
	p.markUncalled()
	return p, nil
}

// takeOver adds to p what is static in u, and what was chosen from it.
func (l *linker) takeOver(p, u *Program) {
	p.Uncalled = cmp.Or(p.Uncalled, u.Uncalled)
	for _, f := range u.Functions {
		if f.Static {
			f.Name = l.fresh(f.Name)
		}
		if f.Static || l.functions[f.Name] == f {
			p.Functions = append(p.Functions, f)
		}
	}
	for _, g := range u.Globals {
		if g.Static {
			g.Name = l.fresh(g.Name)
		}
		if g.Static || l.globals[g.Name] == g {
			p.Globals = append(p.Globals, g)
		}
	}
}

// export makes what an exported alias stands for no longer static. Its own name is unique by now.
func (l *linker) export(units []*Program) {
	for _, u := range units {
		for _, a := range u.Aliases {
			if f, named := a.To.Function, l.functions[a.Name]; a.Exported && f != nil && (named == nil || named == f) {
				f.Static = false
			}
			if g, named := a.To.Global, l.globals[a.Name]; a.Exported && g != nil && (named == nil || named == g) {
				g.Static = false
			}
		}
	}
}

// markUncalled starts main with p.Uncalled or, without main, each function that other files can call.
func (p *Program) markUncalled() {
	main := p.Function("main")
	for _, f := range p.Functions {
		if p.Uncalled != nil && f.HasBody() && (f == main || main == nil && (!f.Static || f.Used)) {
			in := *p.Uncalled
			f.Blocks[0].Instrs = slices.Insert(f.Blocks[0].Instrs, 0, &in)
		}
	}
	for _, g := range p.Globals {
		g.Opaque = g.Opaque || p.Uncalled != nil && !g.Constant // a constructor may have changed it
	}
	p.Uncalled = nil
}

// alias lets the names without a definition stand for their aliases, and reports whether there are
// any. A function keeps its name unless that leads to a body, since the name may have a model.
func (l *linker) alias(units []*Program) bool {
	var aliases []Alias
	for _, u := range units {
		aliases = append(aliases, u.Aliases...)
	}
	for range 2 { // an alias may be to an alias
		for _, a := range aliases {
			l.resolve(&a.To)
			if f, to := l.functions[a.Name], a.To.Function; f != nil && !f.HasBody() && to != nil && to.HasBody() {
				l.functions[a.Name] = to
			}
			if g := l.globals[a.Name]; g != nil && g.External && a.To.Global != nil {
				l.globals[a.Name] = a.To.Global
			}
		}
	}
	l.noteSynonyms(aliases)
	return len(aliases) > 0
}

// noteSynonyms gives each function the other names of its symbol.
func (l *linker) noteSynonyms(aliases []Alias) {
	names := map[*Function][]string{}
	for _, a := range aliases {
		l.resolve(&a.To)
		if f, to := l.functions[a.Name], a.To.Function; to != nil && (f == nil || f == to || !f.HasBody()) {
			names[to] = append(names[to], a.Name)
		}
	}
	for to, others := range names {
		to.Synonyms = append(to.Synonyms, others...)
		for _, name := range others {
			if f := l.functions[name]; f != nil && f != to {
				f.Synonyms = append(append(f.Synonyms, to.Source), others...)
			}
		}
	}
}

// linker holds what each external name stands for, and the names that are in use.
type linker struct {
	functions map[string]*Function
	globals   map[string]*Global
	taken     map[string]bool
}

// choose records which function or global each external name of u stands for.
func (l *linker) choose(u *Program, target Target) error {
	for _, f := range u.Functions {
		old := l.functions[f.Name]
		switch {
		case u.Target != target:
			return Errorf(f.Pos, "compiled for %s, but the first file is for %s", u.Target.Name, target.Name)
		case f.Static:
		case old != nil && old.HasBody() && f.Weak:
		case old != nil && old.HasBody() && f.HasBody() && !old.Weak && old.Pos != f.Pos:
			return Errorf(f.Pos, "%s is already defined at %s", f.Name, old.Pos)
		case old == nil || f.HasBody() && (!old.HasBody() || old.Weak):
			l.functions[f.Name], l.taken[f.Name] = f, true
		}
	}
	for _, g := range u.Globals {
		old := l.globals[g.Name]
		switch {
		case g.Static:
		case old != nil && !old.External && g.Weak:
		case old != nil && old.Weak && !g.External:
			l.globals[g.Name] = g
		case old != nil && len(old.Data) > 0 && len(g.Data) > 0:
			return Errorf(g.Pos, "%s is already defined at %s", g.Name, old.Pos)
		case old == nil || len(g.Data) > 0 || old.External && (!g.External || old.Size < g.Size):
			l.globals[g.Name], l.taken[g.Name] = g, true
		}
	}
	return nil
}

// fresh returns a name for something static that nothing else in the program has.
func (l *linker) fresh(name string) string {
	unique := name
	for n := len(l.taken); l.taken[unique]; n++ {
		unique = fmt.Sprintf("%s.%d", name, n)
	}
	l.taken[unique] = true
	return unique
}

// resolve makes an operand refer to the function or global that was chosen for its name.
func (l *linker) resolve(v *Operand) {
	switch {
	case v.Kind == IsFunction && !v.Function.Static:
		v.Function = l.functions[v.Function.Name]
	case v.Kind == IsGlobal && !v.Global.Static:
		v.Global = l.globals[v.Global.Name]
	}
}
