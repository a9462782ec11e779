package lower

import (
	"halts/llvm"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// value gives the value of e, in the register type of its C type.
func (b *builder) value(e *typed.Expr) llvm.Operand {
	v := b.evaluate(e)
	if e.Type.Kind == types.Integer {
		return b.convert(v, e.Type.Range())
	}
	return v
}

// effect evaluates e, which may be nil, for its side effects.
func (b *builder) effect(e *typed.Expr) {
	switch {
	case e == nil:
	case e.Op == typed.Update:
		b.update(e, false)
	default:
		b.evaluate(e)
	}
}

// isFolded reports whether the checker's value for e is the one that a run computes. It is not where
// signed arithmetic overflows, or where integers are mathematical ones.
func (b *builder) isFolded(e *typed.Expr) bool {
	switch {
	case e.Op == typed.Constant:
		return true
	case e.Value == nil || e.Value.Base != nil || e.Value.Overflows || !e.Type.IsReal():
		return false
	}
	return b.Ints != llvm.IntsMath || e.Op == typed.Read || !isInteger(e.Type) || e.X == nil || !isInteger(e.X.Type)
}

// evaluate is value, but may give a Bool for an int that is 0 or 1.
func (b *builder) evaluate(e *typed.Expr) llvm.Operand {
	if b.isFolded(e) {
		return llvm.Constant(b.typeOf(e.Type), bitsOf(e))
	}
	switch e.Op {
	case typed.Read:
		return b.load(b.place(e.X))
	case typed.Address:
		return b.addressOf(e.X)
	case typed.Convert:
		return b.conversion(e)
	case typed.Arithmetic, typed.Compare, typed.Offset, typed.Distance:
		return b.binary(e)
	case typed.Negate, typed.Conjugate:
		return b.negate(e)
	case typed.MakeComplex:
		return b.complexOf(e.Type, b.before(b.value(e.X), e.Y), b.value(e.Y))
	case typed.Not:
		return b.not(e)
	case typed.And, typed.Or:
		return b.either(e, llvm.Bool, boolean)
	case typed.Conditional:
		return b.either(e.X, b.typeOf(e.Type), func(holds bool) llvm.Operand {
			if holds {
				return b.value(e.Y)
			}
			return b.value(e.Z)
		})
	case typed.Comma:
		b.effect(e.X)
		return b.evaluate(e.Y)
	case typed.Let:
		b.bound[e.Y] = b.snapshot(b.value(e.X))
		return b.evaluate(e.Z)
	case typed.Placeholder:
		return b.bound[e]
	case typed.Assign:
		v := b.before(b.value(e.Y), e.X)
		return b.store(b.place(e.X), v)
	case typed.Update:
		return b.update(e, e.Postfix)
	case typed.Call:
		return b.call(e)
	case typed.Statements:
		return b.statementExpr(e)
	}
	return b.special(e)
}

// special lowers the operations that only builtins and unmodelled constructs make.
func (b *builder) special(e *typed.Expr) llvm.Operand {
	for _, arg := range e.Args {
		b.effect(arg)
	}
	b.at(e.At)
	switch e.Op {
	case typed.Alloca:
		return b.compute(llvm.Alloca, b.pointer, b.value(e.X))
	case typed.VariadicArgs:
		return b.f.Use(llvm.Reg(b.f.Params - 1))
	case typed.Unreachable:
		b.terminate(llvm.Unreachable, nil)
	case typed.Unmodelled:
		b.unsupported(e.Name)
	}
	return b.arbitrary(b.typeOf(e.Type), e.Name)
}

func (b *builder) not(e *typed.Expr) llvm.Operand {
	if isFloating(e.X.Type) {
		return b.compare(llvm.Equal, b.test(e.X), boolean(false))
	}
	v := b.evaluate(e.X)
	b.at(e.At)
	return b.compare(llvm.Equal, v, number(v.Type, 0))
}

func (b *builder) update(e *typed.Expr, wantOld bool) llvm.Operand {
	p := b.place(e.X)
	old := b.convert(b.load(p), b.typeOf(e.Type))
	if wantOld && isVector(e.Type) {
		old = b.store(b.scratch(e.Type), old)
	} else if wantOld {
		old = b.snapshot(old)
	}
	b.bound[e.Y] = old
	pos, v := b.pos, b.value(e.Z)
	b.pos = pos
	if wantOld {
		b.store(p, v)
		return old
	}
	return b.store(p, v)
}

func (b *builder) statementExpr(e *typed.Expr) (v llvm.Operand) {
	var result llvm.Operand
	b.risky = true
	if e.Type.IsAggregate() {
		result = b.object("", e.Type.Size())
	}
	defer b.leave(b.enter())
	b.statements(e.Block.Items)
	if e.X == nil {
		return v
	}
	v = b.value(e.X)
	if e.Type.IsAggregate() {
		return b.store(place{at: result, t: e.Type}, v)
	}
	return b.snapshot(v)
}

// before protects a value that sits in a variable from the side effects of evaluating later.
func (b *builder) before(v llvm.Operand, later *typed.Expr) llvm.Operand {
	if later.Effects {
		return b.snapshot(v)
	}
	return v
}

// snapshot returns an operand that keeps the value which v has now.
func (b *builder) snapshot(v llvm.Operand) llvm.Operand {
	if v.Kind != llvm.IsRegister || b.f.Registers[v.Reg].Name == "" {
		return v
	}
	return b.compute(llvm.Copy, v.Type, v)
}
