package preprocess

import "halts/llvm/cfront/token"

// value is an intmax_t or a uintmax_t. Both have 64 bits on every target, and overflow wraps.
type value struct {
	bits     uint64
	unsigned bool
}

func boolean(b bool) value {
	if b {
		return value{bits: 1}
	}
	return value{}
}

func (v value) negative() bool { return !v.unsigned && int64(v.bits) < 0 }

// evaluator computes the expression of an #if as it reads it, by precedence climbing. In each method,
// live tells whether the operand is evaluated: 0 && 1/0 is no error.
type evaluator struct {
	*preprocessor
	ahead item
}

// evaluate reads the rest of the input as an expression.
func (p *preprocessor) evaluate() value {
	e := evaluator{p, p.next()}
	v := e.sequence(true)
	if e.ahead.kind != token.EOF {
		p.fail(e.ahead, "missing binary operator before %s", e.ahead)
	}
	return v
}

func (e *evaluator) take() item {
	t := e.ahead
	e.ahead = e.next()
	return t
}

func (e *evaluator) close(kind token.Kind) {
	if e.ahead.kind != kind {
		e.fail(e.ahead, "expected %q in the condition, not %s", kind, e.ahead)
	}
	e.take()
}

func (e *evaluator) sequence(live bool) value {
	v := e.choice(live)
	for e.ahead.kind == token.Comma {
		e.take()
		v = e.choice(live)
	}
	return v
}

func (e *evaluator) choice(live bool) value {
	condition := e.binary(1, live)
	if e.ahead.kind != token.Question {
		return condition
	}
	e.descend(e.take(), "the operators of a condition")
	defer e.ascend()
	yes := e.sequence(live && condition.bits != 0)
	e.close(token.Colon)
	no := e.choice(live && condition.bits == 0)
	if condition.bits != 0 {
		no.bits = yes.bits
	}
	return value{no.bits, yes.unsigned || no.unsigned}
}

var precedence = [token.CaretAssign + 1]int{
	token.OrOr: 1, token.AndAnd: 2, token.Pipe: 3, token.Caret: 4, token.Amp: 5, token.Equal: 6, token.NotEqual: 6,
	token.Less: 7, token.LessEqual: 7, token.Greater: 7, token.GreaterEqual: 7, token.Shl: 8, token.Shr: 8,
	token.Plus: 9, token.Minus: 9, token.Star: 10, token.Slash: 10, token.Percent: 10,
}

func (e *evaluator) binary(lowest int, live bool) value {
	left := e.unary(live)
	for precedence[e.ahead.kind] >= lowest {
		op := e.take()
		decided := op.kind == token.AndAnd && left.bits == 0 || op.kind == token.OrOr && left.bits != 0
		right := e.binary(precedence[op.kind]+1, live && !decided)
		if right.bits != 0 || op.kind != token.Slash && op.kind != token.Percent {
			left = apply(op.kind, left, right)
		} else if live {
			e.fail(op, "division by zero in #if")
		}
	}
	return left
}

func (e *evaluator) unary(live bool) value {
	switch e.ahead.kind {
	case token.Plus, token.Minus, token.Tilde, token.Not, token.LParen:
	default:
		v := e.operand(e.ahead)
		e.take()
		return v
	}
	e.descend(e.ahead, "the operators of a condition")
	defer e.ascend()
	op := e.take().kind
	if op == token.LParen {
		v := e.sequence(live)
		e.close(token.RParen)
		return v
	}
	v := e.unary(live)
	switch op {
	case token.Minus:
		v.bits = -v.bits
	case token.Tilde:
		v.bits = ^v.bits
	case token.Not:
		v = boolean(v.bits == 0)
	}
	return v
}

// operand returns the value of the operand that starts with t, the latest token read.
func (p *preprocessor) operand(t item) value {
	switch {
	case t.kind == token.Number:
		return p.integer(t)
	case t.kind == token.Char:
		return p.character(t)
	case t.kind == token.Hash:
		return boolean(p.isAsserted(t))
	case t.is("defined"):
		return boolean(p.isDefined(t))
	case t.kind != token.Ident:
		p.fail(t, "expected a value in the condition, not %s", t)
	}
	return boolean(t.text == "true" && p.language.c23)
}

func (p *preprocessor) isDefined(operator item) bool {
	name := p.read()
	enclosed := name.kind == token.LParen
	if enclosed {
		name = p.read()
	}
	if name.kind != token.Ident {
		p.fail(operator, `"defined" expects the name of a macro, not %s`, name)
	}
	if enclosed && p.read().kind != token.RParen {
		p.fail(operator, `missing ")" after "defined"`)
	}
	return p.macros[name.text] != nil
}

func apply(op token.Kind, a, b value) value {
	switch op {
	case token.AndAnd:
		return boolean(a.bits != 0 && b.bits != 0)
	case token.OrOr:
		return boolean(a.bits != 0 || b.bits != 0)
	case token.Shl, token.Shr:
		return shift(a, b, op == token.Shl)
	}
	if a.unsigned || b.unsigned {
		return arithmetic(op, a.bits, b.bits, true)
	}
	return arithmetic(op, int64(a.bits), int64(b.bits), false)
}

// shift takes a negative count as one in the other direction.
func shift(v, count value, left bool) value {
	if count.negative() {
		count.bits, left = -count.bits, !left
	}
	switch {
	case left:
		v.bits <<= count.bits
	case v.unsigned:
		v.bits >>= count.bits
	default:
		v.bits = uint64(int64(v.bits) >> count.bits)
	}
	return v
}

func arithmetic[T int64 | uint64](op token.Kind, a, b T, unsigned bool) value {
	switch op {
	case token.Plus:
		a += b
	case token.Minus:
		a -= b
	case token.Star:
		a *= b
	case token.Slash:
		a /= b
	case token.Percent:
		a %= b
	case token.Amp:
		a &= b
	case token.Pipe:
		a |= b
	case token.Caret:
		a ^= b
	case token.Equal, token.NotEqual:
		return boolean(a == b == (op == token.Equal))
	case token.Less, token.GreaterEqual:
		return boolean(a < b == (op == token.Less))
	case token.Greater, token.LessEqual:
		return boolean(a > b == (op == token.Greater))
	}
	return value{uint64(a), unsigned}
}
