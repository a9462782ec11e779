package parse

import (
	"slices"

	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
)

// declaration reads what follows the specifiers of a declaration or, if mayDefine, of a function definition.
func (p *parser) declaration(s *syntax.Specifiers, mayDefine bool) syntax.Stmt {
	earlier := len(p.parameters)
	defer func() { p.parameters = p.parameters[:earlier] }()
	start := p.declaratorLists.start()
	for depth, more := p.depth, !p.is(token.Semicolon); more; more = p.comma(depth) {
		d := p.declared(s)
		if f := functionOf(d); mayDefine && f != nil && p.atBody(f) {
			return p.definition(s, d, f)
		}
		if p.accept(token.Assign) {
			d.Init = p.initializer()
			d.Last = p.at - 1
		}
		p.declaratorLists.add(d)
		mayDefine = false
	}
	p.expect(token.Semicolon)
	return p.declarationNodes.new(syntax.Declaration{Span: p.since(s.First), Specifiers: s, Declarators: p.declaratorLists.finish(start)})
}

// declared reads a declarator up to its initialiser, where the scope of its name starts.
func (p *parser) declared(s *syntax.Specifiers) *syntax.Declarator {
	first := p.at
	before := p.gnuAttributes(nil)
	d := p.declarator(named)
	if p.accept(kwAsm) {
		d.Label = p.parenthesizedString()
	}
	d.Attributes = p.gnuAttributes(join(before, d.Attributes))
	d.Span = p.since(first)
	if s.Storage&syntax.Typedef != 0 {
		p.declare(d.Name, typedefName)
	} else {
		p.declare(d.Name, objectName)
	}
	return d
}

// functionOf returns the derivation that makes d a function, or nil.
func functionOf(d *syntax.Declarator) *syntax.Derivation {
	for i := range slices.Backward(d.Derivations) {
		switch step := &d.Derivations[i]; step.Kind {
		case syntax.Function:
			return step
		case syntax.Pointer, syntax.Array:
			return nil
		}
	}
	return nil
}

// atBody reports whether the body of f is next, or the declarations of its old-style parameters.
func (p *parser) atBody(f *syntax.Derivation) bool {
	return p.is(token.LBrace) || f.OldNames != nil && p.atDeclaration()
}

func (p *parser) definition(s *syntax.Specifiers, d *syntax.Declarator, f *syntax.Derivation) *syntax.FunctionDefinition {
	def := &syntax.FunctionDefinition{Specifiers: s, Declarator: d}
	body := p.enterBody(f.At)
	for depth := p.depth; p.atDeclaration(); p.depth = depth {
		def.OldParameters = append(def.OldParameters, p.declaration(p.specifiers(), false).(*syntax.Declaration))
	}
	def.Body = p.block()
	p.leave(body)
	def.Span = p.since(s.First)
	return def
}

// atDeclaration reports whether specifiers are next, or what can only be meant as an unknown type.
func (p *parser) atDeclaration() bool {
	k := p.peek()
	return startsSpecifiers(k) || k == token.Ident && followsType(p.ahead(1))
}

func (p *parser) staticAssert() *syntax.StaticAssert {
	a := p.assertion()
	p.expect(token.Semicolon)
	a.Last++
	return a
}

// assertion reads _Static_assert without its semicolon.
func (p *parser) assertion() *syntax.StaticAssert {
	first := p.at
	p.at++
	p.open(token.LParen)
	a := &syntax.StaticAssert{Condition: p.assignment()}
	if p.accept(token.Comma) {
		a.Message = p.stringLiteral()
	}
	p.close(token.RParen)
	a.Span = p.since(first)
	return a
}

func (p *parser) initializer() syntax.Expr {
	if p.is(token.LBrace) {
		return p.initList()
	}
	return p.assignment()
}

func (p *parser) initList() *syntax.InitList {
	first, start := p.at, p.itemLists.start()
	p.open(token.LBrace)
	for depth, more := p.depth, true; more && !p.is(token.RBrace); more = p.comma(depth) {
		p.itemLists.add(syntax.InitItem{Designators: p.designation(), Value: p.initializer()})
	}
	p.close(token.RBrace)
	return &syntax.InitList{Span: p.since(first), Items: p.itemLists.finish(start)}
}

// designation reads what precedes a value in braces. GNU C also has "member:" and "[index]" without "=".
func (p *parser) designation() []syntax.Designator {
	if isName(p.peek()) && p.ahead(1) == token.Colon {
		member := p.word()
		p.at++
		return []syntax.Designator{{Member: member}}
	}
	list := p.designators(nil, true)
	if len(list) == 1 && list[0].Index != nil {
		p.accept(token.Assign)
	} else if list != nil {
		p.expect(token.Assign)
	}
	return list
}

// designators appends to list each .member, each [index] and, if ranges, each [first ... last].
func (p *parser) designators(list []syntax.Designator, ranges bool) []syntax.Designator {
	for {
		var d syntax.Designator
		switch p.peek() {
		case token.Dot:
			p.operator()
			d.Member = p.name()
		case token.LBracket:
			p.deepen()
			p.open(token.LBracket)
			d.Index = p.expression()
			if ranges && p.accept(token.Ellipsis) {
				d.Last = p.conditional()
			}
			p.close(token.RBracket)
		default:
			return list
		}
		list = append(list, d)
	}
}
