package parse

import (
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
)

func (p *parser) block() *syntax.Block {
	first, start, inner := p.at, p.stmtLists.start(), p.enter()
	p.open(token.LBrace)
	for depth := p.depth; !p.is(token.RBrace) && !p.is(token.EOF); p.depth = depth {
		p.stmtLists.add(p.item(true))
	}
	p.close(token.RBrace)
	p.leave(inner)
	return &syntax.Block{Span: p.since(first), Items: p.stmtLists.finish(start)}
}

// item reads a statement with its labels or, directly in a block, also a declaration.
func (p *parser) item(inBlock bool) syntax.Stmt {
	first := p.at
	attributes := p.standardAttributes(nil)
	if k := p.peek(); k == kwCase || k == kwDefault {
		return p.caseLabel(inBlock)
	} else if isName(k) && p.ahead(1) == token.Colon {
		return p.label(inBlock)
	}
	p.skipExtensions()
	if p.is(kwAttribute) {
		// Before a semicolon or a keyword they are the statement's, like fallthrough.
		attributes = p.attributes(attributes)
		if k := p.peek(); inBlock && (isName(k) || k == token.Star || k == token.LParen) {
			return p.declaration(p.specifiersAfter(first, attributes), true)
		}
	}
	switch {
	case !inBlock:
	case p.atDeclaration() || p.atStandardAttributes():
		return p.declaration(p.specifiersAfter(first, attributes), true)
	case p.is(kwStaticAssert):
		return p.staticAssert()
	case p.accept(kwLabel):
		labels := p.names()
		return &syntax.LocalLabels{Span: p.end(first), Labels: labels}
	}
	return p.statement()
}

func (p *parser) label(inBlock bool) *syntax.Labeled {
	l := &syntax.Labeled{Label: p.word()}
	p.at++
	p.gnuAttributes(nil)
	l.Body = p.labeled(inBlock)
	l.Span = p.since(l.Label.At)
	return l
}

func (p *parser) caseLabel(inBlock bool) *syntax.Case {
	first, depth, c := p.at, p.depth, &syntax.Case{}
	if !p.accept(kwDefault) {
		p.at++
		c.Low = p.conditional()
		if p.accept(token.Ellipsis) {
			c.High = p.conditional()
		}
	}
	p.expect(token.Colon)
	p.depth = depth
	c.Body = p.labeled(inBlock)
	c.Span = p.since(first)
	return c
}

// labeled reads what follows a label.
func (p *parser) labeled(inBlock bool) syntax.Stmt {
	if inBlock && p.is(token.RBrace) {
		return &syntax.ExprStmt{Span: p.since(p.at - 1)}
	}
	p.deepen()
	return p.item(inBlock)
}

func (p *parser) statement() syntax.Stmt {
	first := p.at
	switch p.peek() {
	case token.LBrace:
		return p.block()
	case kwIf, kwSwitch, kwWhile, kwDo, kwFor:
		inner := p.enter()
		s := p.control()
		p.leaveStatement(inner)
		return s
	case kwGoto:
		return p.jump()
	case kwBreak:
		p.at++
		return &syntax.Break{Span: p.end(first)}
	case kwContinue:
		p.at++
		return &syntax.Continue{Span: p.end(first)}
	case kwReturn:
		p.at++
		x := p.expressionBefore(token.Semicolon)
		return &syntax.Return{Span: p.end(first), X: x}
	case kwAsm:
		return p.asm()
	case kwElse:
		p.fail("'else' without a previous 'if'")
	}
	return p.expressionStatement()
}

// leaveStatement ends the scope of a selection, a loop or the body of one. C89 has no such scopes.
func (p *parser) leaveStatement(inner scope) {
	if p.dialect.Year >= 1999 {
		p.leave(inner)
	}
}

// end reads the semicolon of a statement, and returns the statement's span.
func (p *parser) end(first token.Index) token.Span {
	p.expect(token.Semicolon)
	return p.since(first)
}

// expressionBefore returns nil if the token that would follow the expression is next.
func (p *parser) expressionBefore(k token.Kind) syntax.Expr {
	if p.is(k) {
		return nil
	}
	return p.expression()
}

func (p *parser) expressionStatement() *syntax.ExprStmt {
	first := p.at
	x := p.expressionBefore(token.Semicolon)
	return &syntax.ExprStmt{Span: p.end(first), X: x}
}

func (p *parser) jump() *syntax.Goto {
	first, g := p.at, &syntax.Goto{}
	p.at++
	if p.accept(token.Star) {
		g.Address = p.expression()
	} else {
		g.Label = p.name()
	}
	g.Span = p.end(first)
	return g
}
