package parse

import (
	"strings"

	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
)

// precedence is zero for a token that is no binary operator, or one that binds less than ?: does.
var precedence = [256]uint8{
	token.OrOr: 1, token.AndAnd: 2, token.Pipe: 3, token.Caret: 4, token.Amp: 5,
	token.Equal: 6, token.NotEqual: 6,
	token.Less: 7, token.LessEqual: 7, token.Greater: 7, token.GreaterEqual: 7,
	token.Shl: 8, token.Shr: 8,
	token.Plus: 9, token.Minus: 9,
	token.Star: 10, token.Slash: 10, token.Percent: 10,
}

func (p *parser) expression() syntax.Expr {
	first := p.at
	x := p.assignment()
	for p.is(token.Comma) {
		x = p.combine(first, x, p.operator(), p.assignment())
	}
	return x
}

func (p *parser) assignment() syntax.Expr {
	first := p.at
	x := p.conditional()
	if k := p.peek(); token.Assign <= k && k <= token.CaretAssign {
		return p.combine(first, x, p.operator(), p.assignment())
	}
	return x
}

func (p *parser) conditional() syntax.Expr {
	first := p.at
	x := p.binary(1)
	if !p.is(token.Question) {
		return x
	}
	c := &syntax.Conditional{Condition: x, At: p.operator()}
	if !p.is(token.Colon) {
		c.Then = p.expression()
	}
	p.expect(token.Colon)
	c.Else = p.conditional()
	c.Span = p.since(first)
	return c
}

// binary reads operands that are joined by operators of at least the given precedence.
func (p *parser) binary(least uint8) syntax.Expr {
	first := p.at
	x := p.unary()
	for level := precedence[p.peek()]; level >= least; level = precedence[p.peek()] {
		x = p.combine(first, x, p.operator(), p.binary(level+1))
	}
	return x
}

func (p *parser) combine(first token.Index, x syntax.Expr, operator token.Index, y syntax.Expr) syntax.Expr {
	return p.binaryNodes.new(syntax.Binary{Span: p.since(first), Op: token.Kind(p.symbols[operator]), At: operator, X: x, Y: y})
}

// unary reads a unary expression or a cast.
func (p *parser) unary() syntax.Expr {
	p.skipExtensions()
	first := p.at
	switch k := p.peek(); k {
	case token.Amp, token.Star, token.Plus, token.Minus, token.Tilde, token.Not, token.Inc, token.Dec:
		p.operator()
		x := p.unary()
		return &syntax.Unary{Span: p.since(first), Op: k, X: x}
	case kwReal, kwImag:
		p.operator()
		x := p.unary()
		return &syntax.ComplexPart{Span: p.since(first), Imaginary: k == kwImag, X: x}
	case kwSizeof:
		operand := p.measured()
		return &syntax.Sizeof{Span: p.since(first), Operand: operand}
	case kwAlignof, kwGNUAlignof:
		operand := p.measured()
		return &syntax.Alignof{Span: p.since(first), Operand: operand, Preferred: k == kwGNUAlignof}
	case token.AndAnd:
		p.at++
		label := p.name()
		return &syntax.LabelAddress{Span: p.since(first), Label: label}
	}
	if p.atParenthesizedType() {
		return p.cast()
	}
	return p.postfix(first, p.primary())
}

// atParenthesizedType reports whether (type) is next, or what can only be meant as an unknown one:
// (name *) or (name) operand.
func (p *parser) atParenthesizedType() bool {
	if !p.is(token.LParen) {
		return false
	}
	if k := p.ahead(1); k != token.Ident {
		return startsSpecifiers(k)
	}
	second, third := p.ahead(2), p.ahead(3)
	return second == token.Star && third == token.RParen || second == token.RParen && (third == objectName || third == token.Number)
}

func (p *parser) cast() syntax.Expr {
	first := p.at
	p.deepen()
	operand := p.typeOrCompoundLiteral()
	name, ok := operand.(*syntax.TypeName)
	if !ok {
		return operand
	}
	x := p.unary()
	return &syntax.Cast{Span: p.since(first), Type: name, X: x}
}

// measured reads sizeof or alignof, and returns its operand.
func (p *parser) measured() syntax.Expr {
	p.operator()
	if p.atParenthesizedType() {
		return p.typeOrCompoundLiteral()
	}
	return p.unary()
}

// typeOrCompoundLiteral reads (type), or else (type){...} with its postfix operators.
func (p *parser) typeOrCompoundLiteral() syntax.Expr {
	first := p.at
	p.open(token.LParen)
	name := p.storedTypeName()
	p.close(token.RParen)
	if !p.is(token.LBrace) {
		p.forbidStorage(name.Specifiers, "a type name")
		return name
	}
	list := p.initList()
	return p.postfix(first, &syntax.CompoundLiteral{Span: p.since(first), Type: name, Init: list})
}

func (p *parser) postfix(first token.Index, x syntax.Expr) syntax.Expr {
	for {
		switch at, k := p.at, p.peek(); k {
		case token.LBracket:
			p.deepen()
			p.open(token.LBracket)
			y := p.expression()
			p.close(token.RBracket)
			x = &syntax.Index{Span: p.since(first), At: at, X: x, Y: y}
		case token.LParen:
			p.deepen()
			args := p.callArguments(x)
			x = &syntax.Call{Span: p.since(first), Function: x, Args: args}
		case token.Dot, token.Arrow:
			p.operator()
			name := p.name()
			x = p.memberNodes.new(syntax.Member{Span: p.since(first), X: x, Arrow: k == token.Arrow, Name: name})
		case token.Inc, token.Dec:
			p.operator()
			x = &syntax.Postfix{Span: p.since(first), Op: k, X: x}
		default:
			return x
		}
	}
}

func (p *parser) callArguments(function syntax.Expr) []syntax.Expr {
	name, ok := function.(*syntax.Ident)
	if !ok || !strings.HasPrefix(name.Name, "__builtin_") {
		return p.arguments(p.assignment)
	}
	return p.arguments(func() syntax.Expr {
		argument := p.typeNameOr(p.assignment)
		if name.Name == "__builtin_has_attribute" {
			p.expect(token.Comma)
			p.skipBalanced()
		}
		return argument
	})
}

// arguments reads a list in parentheses, which may be empty.
func (p *parser) arguments(argument func() syntax.Expr) []syntax.Expr {
	p.open(token.LParen)
	start := p.exprLists.start()
	for depth, more := p.depth, !p.is(token.RParen); more; more = p.comma(depth) {
		p.exprLists.add(argument())
	}
	p.close(token.RParen)
	return p.exprLists.finish(start)
}
