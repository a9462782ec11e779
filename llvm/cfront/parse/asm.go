package parse

import (
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
)

// fileAsm reads assembly outside a function, which has no qualifiers and no operands.
func (p *parser) fileAsm() *syntax.Asm {
	first := p.at
	p.at++
	template := p.parenthesizedString()
	return &syntax.Asm{Span: p.end(first), Template: template}
}

// asm reads asm qualifiers (template : outputs : inputs : clobbers : labels);.
func (p *parser) asm() *syntax.Asm {
	first, a := p.at, &syntax.Asm{}
	for p.at++; p.is(kwVolatile) || p.is(kwGoto) || p.is(kwInline); p.at++ {
		a.Volatile = a.Volatile || p.is(kwVolatile)
		a.Goto = a.Goto || p.is(kwGoto)
	}
	p.open(token.LParen)
	a.Template = p.stringLiteral()
	a.Extended = p.is(token.Colon)
	p.asmSection(func() { a.Outputs = append(a.Outputs, p.asmOperand()) })
	p.asmSection(func() { a.Inputs = append(a.Inputs, p.asmOperand()) })
	p.asmSection(func() { a.Clobbers = append(a.Clobbers, p.stringLiteral()) })
	if a.Goto {
		p.expect(token.Colon)
		a.Labels = p.names()
	}
	p.close(token.RParen)
	a.Span = p.end(first)
	return a
}

// asmSection reads a colon, if one is next, and the list after it, which may be empty.
func (p *parser) asmSection(item func()) {
	if !p.accept(token.Colon) {
		return
	}
	for depth, more := p.depth, !p.is(token.Colon) && !p.is(token.RParen); more; more = p.comma(depth) {
		item()
	}
}

func (p *parser) asmOperand() syntax.AsmOperand {
	if p.is(token.LBracket) {
		p.open(token.LBracket)
		p.name()
		p.close(token.RBracket)
	}
	return syntax.AsmOperand{Constraint: p.stringLiteral(), X: p.parenthesized()}
}
