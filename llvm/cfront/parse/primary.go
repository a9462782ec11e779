package parse

import (
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
)

func (p *parser) primary() syntax.Expr {
	first := p.at
	switch p.peek() {
	case token.Ident, objectName:
		return p.ident()
	case token.Number, token.Char:
		p.at++
		return p.literalNodes.new(syntax.Literal{Span: p.since(first)})
	case token.String:
		return p.stringLiteral()
	case kwPredefined:
		return &syntax.Predefined{Span: p.since(first), Name: p.word().Text}
	case kwGeneric:
		return p.generic()
	case kwOffsetof:
		return p.offsetof()
	case token.LParen:
		if p.ahead(1) == token.LBrace {
			return p.statementExpr()
		}
		x := p.parenthesized()
		return p.parenNodes.new(syntax.Paren{Span: p.since(first), X: x})
	}
	p.expected("expression")
	return nil
}

func (p *parser) ident() *syntax.Ident {
	name := p.word()
	return p.identNodes.new(syntax.Ident{Span: p.since(name.At), Name: name.Text})
}

func (p *parser) stringLiteral() *syntax.String {
	first := p.at
	for p.accept(token.String) {
	}
	if p.at == first {
		p.expected("string literal")
	}
	return &syntax.String{Span: p.since(first)}
}

// parenthesized reads an expression in parentheses, and returns it without them.
func (p *parser) parenthesized() syntax.Expr {
	p.open(token.LParen)
	x := p.expression()
	p.close(token.RParen)
	return x
}

func (p *parser) parenthesizedString() *syntax.String {
	p.open(token.LParen)
	s := p.stringLiteral()
	p.close(token.RParen)
	return s
}

func (p *parser) statementExpr() *syntax.StatementExpr {
	first := p.at
	p.open(token.LParen)
	body := p.block()
	p.close(token.RParen)
	return &syntax.StatementExpr{Span: p.since(first), Body: body}
}

func (p *parser) generic() *syntax.Generic {
	first := p.operator()
	p.open(token.LParen)
	depth := p.depth
	g := &syntax.Generic{Control: p.typeNameOr(p.assignment)}
	p.expect(token.Comma)
	for more := true; more; more = p.comma(depth) {
		var choice syntax.Choice
		if !p.accept(kwDefault) {
			choice.Type = p.typeName()
		}
		p.expect(token.Colon)
		choice.Value = p.assignment()
		g.Choices = append(g.Choices, choice)
	}
	p.close(token.RParen)
	g.Span = p.since(first)
	return g
}

func (p *parser) offsetof() *syntax.Offsetof {
	first := p.operator()
	p.open(token.LParen)
	o := &syntax.Offsetof{Type: p.typeName()}
	p.expect(token.Comma)
	o.Path = p.designators([]syntax.Designator{{Member: p.name()}}, false)
	p.close(token.RParen)
	o.Span = p.since(first)
	return o
}
