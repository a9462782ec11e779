package llvm

import (
	"cmp"
	"fmt"
	"slices"

	"halts/lia"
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
	return len(aliases) > 0
}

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

func (l *linker) fresh(name string) string {
	unique := name
	for n := len(l.taken); l.taken[unique]; n++ {
		unique = fmt.Sprintf("%s.%d", name, n)
	}
	l.taken[unique] = true
	return unique
}

func (l *linker) resolve(v *Operand) {
	switch {
	case v.Kind == IsFunction && !v.Function.Static:
		v.Function = l.functions[v.Function.Name]
	case v.Kind == IsGlobal && !v.Global.Static:
		v.Global = l.globals[v.Global.Name]
	}
}

// EachOperand visits the arguments of every instruction and the contents of every global.
func (p *Program) EachOperand(visit func(*Operand)) {
	for _, f := range p.Functions {
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				for i := range in.Args {
					visit(&in.Args[i])
				}
			}
		}
	}
	for _, g := range p.Globals {
		for i := range g.Data {
			visit(&g.Data[i].Value)
		}
	}
}

// MatchCalls rewrites each direct call for whose callee definition returns a function with a body:
// the call goes there, with arguments and result converted and extra arguments put in an array.
func (p *Program) MatchCalls(definition func(*Function) *Function) {
	p.Rewrite(func(e *Emitter, in *Instr) bool {
		if in.Callee() == nil {
			return false
		}
		to := definition(in.Callee())
		if to == nil || !to.HasBody() {
			return false
		}
		if to.ByAddress != in.Callee().ByAddress {
			e.Emit(Unsupported, Type{}, "a structure that is passed by value to or from "+to.Source+", between C and IR or without a prototype,")
		}
		e.call(to, in)
		return true
	})
}

// Emitter collects the instructions that take the place of one.
type Emitter struct {
	Function *Function
	Pointer  Type
	pos      Pos
	instrs   []*Instr
}

// Rewrite offers every instruction to replace, which emits others and returns true, or returns
// false to keep it after what was emitted. An emitted terminator cuts its block short.
func (p *Program) Rewrite(replace func(*Emitter, *Instr) bool) {
	for _, f := range p.Functions {
		e := &Emitter{Function: f, Pointer: p.Target.Pointer()}
		for _, b := range f.Blocks {
			e.instrs = e.instrs[:0]
			for _, in := range b.Instrs {
				e.pos = in.Pos
				if !replace(e, in) {
					e.instrs = append(e.instrs, in)
				} else if n := len(e.instrs); n > 0 && e.instrs[n-1].Op.IsTerminator() {
					b.Succs = nil
					break
				}
			}
			b.Instrs = append(b.Instrs[:0], e.instrs...)
		}
	}
}

// Emit adds an instruction without a result.
func (e *Emitter) Emit(op Op, t Type, name string, args ...Operand) *Instr {
	in := &Instr{Op: op, Type: t, Dst: NoReg, Args: args, Pos: e.pos, Name: name}
	e.instrs = append(e.instrs, in)
	return in
}

// Result gives in a new temporary as its destination, and returns that.
func (e *Emitter) Result(in *Instr) Operand {
	in.Dst = e.Function.NewRegister("", in.Type)
	return e.Function.Use(in.Dst)
}

// Convert returns v in the type t. A missing value is arbitrary.
func (e *Emitter) Convert(v Operand, t Type) Operand {
	switch {
	case v.Type == t:
		return v
	case v.Type.Kind == Void:
		return e.Result(e.Emit(Arbitrary, t, "missing value"))
	case v.Kind == IsConstant && t.Holds(v.Value):
		return Constant(t, v.Value)
	case v.Type.Kind != t.Kind && v.Type.Bits != t.Bits:
		v = e.Convert(v, Unsigned(int(e.Pointer.Bits)))
	}
	return e.Result(e.Emit(Convert, t, "", v))
}

// Return gives v to the destination of call.
func (e *Emitter) Return(call *Instr, v Operand) {
	if call.Dst != NoReg {
		e.Emit(Copy, call.Type, "", e.Convert(v, call.Type)).Dst = call.Dst
	}
}

func (e *Emitter) call(to *Function, in *Instr) {
	given, fixed := in.Args[1:], to.Params
	if to.Variadic {
		fixed--
	}
	args := []Operand{{Kind: IsFunction, Type: e.Pointer, Function: to}}
	for i := range fixed {
		var v Operand
		if i < len(given) {
			v = given[i]
		}
		args = append(args, e.Convert(v, to.Registers[i].Type))
	}
	if to.Variadic {
		args = append(args, e.pack(given[min(fixed, len(given)):]))
	}
	call := e.Emit(Call, to.Result, "", args...)
	switch {
	case in.Type == to.Result:
		call.Dst = in.Dst
	case to.Result.Kind == Void:
		e.Return(in, Operand{})
	default:
		e.Return(in, e.Result(call))
	}
	if to.Variadic {
		e.Emit(End, Type{}, "", args[len(args)-1])
	}
}

func (e *Emitter) pack(extra []Operand) Operand {
	size := Unsigned(int(e.Pointer.Bits))
	array := e.Result(e.Emit(Alloca, e.Pointer, "...", Constant(size, lia.Int(8*int64(len(extra))))))
	for i, v := range extra {
		if v.Type.Size() > 8 {
			e.Emit(Unsupported, Type{}, "variadic argument of more than 8 bytes")
		}
		slot := e.Emit(Offset, e.Pointer, "", array, Constant(size, lia.Int(int64(i))))
		slot.Size = 8
		e.Emit(Store, v.Type, "", e.Result(slot), v)
	}
	return array
}
