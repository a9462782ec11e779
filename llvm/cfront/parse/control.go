package parse

import (
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
)

// control reads a selection or a loop.
func (p *parser) control() syntax.Stmt {
	k := p.peek()
	first := p.operator()
	depth := p.depth
	switch k {
	case kwIf:
		s := &syntax.If{Condition: p.parenthesized(), Then: p.body(depth)}
		if p.accept(kwElse) {
			s.Else = p.body(depth)
		}
		s.Span = p.since(first)
		return s
	case kwSwitch:
		s := &syntax.Switch{X: p.parenthesized(), Body: p.body(depth)}
		s.Span = p.since(first)
		return s
	}
	loop := &syntax.Loop{}
	switch k {
	case kwWhile:
		loop.Condition, loop.Body = p.parenthesized(), p.body(depth)
	case kwDo:
		p.doLoop(loop, depth)
	case kwFor:
		p.forLoop(loop, depth)
	}
	loop.Span = p.since(first)
	return loop
}

// body reads a statement that a selection or a loop at the given depth controls.
func (p *parser) body(depth int) syntax.Stmt {
	p.depth = depth
	inner := p.enter()
	s := p.item(false)
	p.leaveStatement(inner)
	return s
}

func (p *parser) doLoop(loop *syntax.Loop, depth int) {
	loop.Do, loop.Body = true, p.body(depth)
	if !p.accept(kwWhile) {
		p.expected("'while'")
	}
	p.depth = depth
	loop.Condition = p.parenthesized()
	p.expect(token.Semicolon)
}

func (p *parser) forLoop(loop *syntax.Loop, depth int) {
	p.open(token.LParen)
	p.skipExtensions()
	switch {
	case p.accept(token.Semicolon):
	case p.is(kwStaticAssert):
		loop.Init = p.staticAssert()
	case p.atDeclaration() || p.atStandardAttributes():
		loop.Init = p.declaration(p.specifiers(), false)
	default:
		loop.Init = p.expressionStatement()
	}
	loop.Condition = p.expressionBefore(token.Semicolon)
	p.expect(token.Semicolon)
	loop.Step = p.expressionBefore(token.RParen)
	p.close(token.RParen)
	loop.Body = p.body(depth)
}
