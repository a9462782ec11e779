// Package parse turns the tokens of a translation unit into a tree of package syntax.
//
// It reads C89 to C23 and GNU C by recursive descent, with a few tokens of lookahead and no
// backtracking. All that it knows about names is which ones are typedefs (scope.go), since
//
//	T * x;
//
// declares a pointer if T is a type, and multiplies otherwise. Types and values are left to the
// checker. The first error ends the parse, and limit.go bounds the height of the tree.
package parse

import (
	"strconv"
	"strings"

	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/target"
	"halts/llvm/cfront/token"
)

// Unit parses a translation unit. Its error is an *llvm.Error.
func Unit(s *token.Stream, d target.Dialect) (unit *syntax.Unit, err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *llvm.Error:
			unit, err = nil, r
		default:
			panic(r)
		}
	}()
	p := &parser{stream: s, dialect: d}
	p.classify(s.Tokens, d)
	return p.unit(), nil
}

type parser struct {
	stream  *token.Stream
	dialect target.Dialect
	at      token.Index // the next token to read
	scopes
	limits
	arena
}

func (p *parser) unit() *syntax.Unit {
	unit := &syntax.Unit{}
	for !p.is(token.EOF) {
		p.depth = 0
		if item := p.externalDeclaration(); item != nil {
			unit.Items = append(unit.Items, item)
		}
	}
	return unit
}

// externalDeclaration returns nil for a stray semicolon.
func (p *parser) externalDeclaration() syntax.Stmt {
	p.skipExtensions()
	switch p.peek() {
	case token.Semicolon:
		p.at++
		return nil
	case kwAsm:
		return p.fileAsm()
	case kwStaticAssert:
		return p.staticAssert()
	}
	return p.declaration(p.specifiers(), true)
}

// peek returns the kind of the next token. That of an identifier is its present meaning.
func (p *parser) peek() token.Kind { return p.meanings[p.symbols[p.at]] }

// ahead returns the kind of the token n places after the next.
func (p *parser) ahead(n int) token.Kind {
	return p.meanings[p.symbols[min(int(p.at)+n, len(p.symbols)-1)]]
}

func (p *parser) is(k token.Kind) bool { return p.peek() == k }

func (p *parser) text() string { return p.stream.Tokens[p.at].Text }

func (p *parser) accept(k token.Kind) bool {
	if !p.is(k) {
		return false
	}
	p.at++
	return true
}

// expect reads a punctuator.
func (p *parser) expect(k token.Kind) {
	if !p.accept(k) {
		p.expected("'" + k.String() + "'")
	}
}

// word reads a token as a name, even if it is a keyword.
func (p *parser) word() syntax.Name {
	name := syntax.Name{Text: p.text(), At: p.at}
	p.at++
	return name
}

// name reads an identifier.
func (p *parser) name() syntax.Name {
	if !isName(p.peek()) {
		p.expected("identifier")
	}
	return p.word()
}

// names reads identifiers with commas between them.
func (p *parser) names() []syntax.Name {
	names := []syntax.Name{p.name()}
	for p.accept(token.Comma) {
		names = append(names, p.name())
	}
	return names
}

func (p *parser) skipExtensions() {
	for p.accept(kwExtension) {
	}
}

// since returns the span from first to the token last read. If none was read, it is first alone.
func (p *parser) since(first token.Index) token.Span {
	return token.Span{First: first, Last: max(first, p.at-1)}
}

// fail ends the parse with an error at the next token.
func (p *parser) fail(format string, args ...any) { p.failAt(p.at, format, args...) }

func (p *parser) failAt(at token.Index, format string, args ...any) {
	panic(p.stream.ErrorAt(at, format, args...))
}

// expected ends the parse because the next token is not what the grammar needs.
func (p *parser) expected(what string) {
	switch k := p.peek(); k {
	case token.EOF:
		p.failAt(max(p.at-1, 0), "expected %s at end of input", what)
	case token.Stray:
		p.stray()
	case token.Number, token.Char, token.String:
		p.fail("expected %s before %s", what, k)
	}
	p.fail("expected %s before '%s'", what, p.text())
}

func (p *parser) stray() {
	text := p.text()
	if i := strings.IndexAny(text, `'"`); i >= 0 {
		p.fail("missing terminating %c character", text[i])
	}
	if text != `\` {
		quoted := strconv.Quote(text)
		text = quoted[1 : len(quoted)-1]
	}
	p.fail("stray '%s' in program", text)
}
