package parse

import (
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
)

// record reads a struct or a union, after its keyword.
func (p *parser) record(first token.Index, union bool) *syntax.Record {
	r := &syntax.Record{Union: union, Attributes: p.attributes(nil)}
	r.Tag = p.tag()
	r.Defined = p.is(token.LBrace)
	if r.Defined {
		r.Members = p.members()
		r.Close = p.at - 1
		r.Attributes = p.gnuAttributes(r.Attributes)
	} else if r.Tag.Text == "" {
		p.expected("identifier or '{'")
	}
	r.Span = p.since(first)
	return r
}

func (p *parser) tag() syntax.Name {
	if isName(p.peek()) {
		return p.word()
	}
	return syntax.Name{}
}

func (p *parser) members() []syntax.Stmt {
	p.open(token.LBrace)
	start := p.stmtLists.start()
	for depth := p.depth; !p.is(token.RBrace); p.depth = depth {
		if !p.accept(token.Semicolon) {
			p.stmtLists.add(p.member())
		}
	}
	p.close(token.RBrace)
	return p.stmtLists.finish(start)
}

// member reads one declaration in a record. The last one needs no semicolon.
func (p *parser) member() syntax.Stmt {
	p.skipExtensions()
	var member syntax.Stmt
	if p.is(kwStaticAssert) {
		member = p.assertion()
	} else {
		member = p.memberDeclaration()
	}
	if !p.is(token.RBrace) {
		p.expect(token.Semicolon)
	}
	return member
}

func (p *parser) memberDeclaration() *syntax.Declaration {
	if !startsSpecifiers(p.peek()) && !p.atStandardAttributes() {
		p.expectedType("member declaration or '}'")
	}
	s := p.specifiers()
	p.forbidStorage(s, "a member")
	start := p.declaratorLists.start()
	for depth, more := p.depth, !p.is(token.Semicolon) && !p.is(token.RBrace); more; more = p.comma(depth) {
		p.declaratorLists.add(p.memberDeclarator())
	}
	return p.declarationNodes.new(syntax.Declaration{Span: p.since(s.First), Specifiers: s, Declarators: p.declaratorLists.finish(start)})
}

func (p *parser) memberDeclarator() *syntax.Declarator {
	first := p.at
	before := p.gnuAttributes(nil)
	form := named
	if p.is(token.Colon) {
		form = abstract
	}
	d := p.declarator(form)
	if p.accept(token.Colon) {
		d.Width = p.conditional()
	}
	d.Attributes = p.gnuAttributes(join(before, d.Attributes))
	d.Span = p.since(first)
	return d
}

// enum reads an enumeration, after its keyword. A colon that no type follows is not its own: it
// starts the width of a bit-field, or a value in _Generic.
func (p *parser) enum(first token.Index) *syntax.Enum {
	e := &syntax.Enum{Attributes: p.attributes(nil)}
	e.Tag = p.tag()
	if p.is(token.Colon) && startsTypeName(p.ahead(1)) {
		p.operator()
		e.Underlying = p.specifiers()
		p.forbidStorage(e.Underlying, "a type name")
	}
	e.Defined = p.is(token.LBrace)
	if e.Defined {
		e.Enumerators = p.enumerators()
		e.Attributes = p.gnuAttributes(e.Attributes)
	} else if e.Tag.Text == "" {
		p.expected("identifier or '{'")
	}
	e.Span = p.since(first)
	return e
}

func (p *parser) enumerators() []syntax.Enumerator {
	p.open(token.LBrace)
	var list []syntax.Enumerator
	for depth, more := p.depth, true; more; more = p.comma(depth) && !p.is(token.RBrace) {
		e := syntax.Enumerator{Name: p.name()}
		p.attributes(nil)
		if p.accept(token.Assign) {
			e.Value = p.conditional()
		}
		p.declare(e.Name, objectName)
		list = append(list, e)
	}
	p.close(token.RBrace)
	return list
}
