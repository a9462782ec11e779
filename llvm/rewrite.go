package llvm

import "halts/lia"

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
			what := "a structure that is passed by value to or from " + to.Source
			e.Emit(Unsupported, Type{}, what+", between C and IR or without a prototype,")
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

// call emits a call of a definition in the place of in, whose types may differ.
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

// pack returns a new array that holds the extra arguments of a variadic call.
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
