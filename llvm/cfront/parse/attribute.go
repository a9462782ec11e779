package parse

import (
	"slices"
	"strings"

	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
)

// atStandardAttributes reports whether [[ is next, which in C can start nothing else.
func (p *parser) atStandardAttributes() bool {
	return p.is(token.LBracket) && p.ahead(1) == token.LBracket
}

// attributes appends to list the attributes that are next, in either syntax.
func (p *parser) attributes(list []syntax.Attribute) []syntax.Attribute {
	for p.is(kwAttribute) || p.atStandardAttributes() {
		list = p.standardAttributes(p.gnuAttributes(list))
	}
	return list
}

// gnuAttributes appends to list the items of each __attribute__((...)) that is next.
func (p *parser) gnuAttributes(list []syntax.Attribute) []syntax.Attribute {
	if !p.is(kwAttribute) {
		return list
	}
	start := p.attributeLists.start()
	for p.accept(kwAttribute) {
		p.attributeItems(token.LParen, token.RParen, p.gnuAttribute)
	}
	return join(list, p.attributeLists.finish(start))
}

// standardAttributes appends to list the items of each [[...]] that is next.
func (p *parser) standardAttributes(list []syntax.Attribute) []syntax.Attribute {
	if !p.atStandardAttributes() {
		return list
	}
	start := p.attributeLists.start()
	for p.atStandardAttributes() {
		p.attributeItems(token.LBracket, token.RBracket, p.standardAttribute)
	}
	return join(list, p.attributeLists.finish(start))
}

// typeAttributes is standardAttributes after a type or a derivation, where they belong to the type.
// gcc ignores those that make no sense there, so struct s {...} [[gnu::packed]] is not packed.
func (p *parser) typeAttributes(list []syntax.Attribute) []syntax.Attribute {
	return join(list, slices.DeleteFunc(p.standardAttributes(nil), func(a syntax.Attribute) bool { return ignoredOnTypes[a.Name.Text] }))
}

func join(a, b []syntax.Attribute) []syntax.Attribute {
	if a == nil {
		return b
	}
	return append(a, b...)
}

// attributeItems reads a list in double brackets. An item may be empty.
func (p *parser) attributeItems(left, right token.Kind, item func()) {
	p.open(left)
	p.open(left)
	for depth, more := p.depth, true; more; more = p.comma(depth) {
		if isWord(p.peek()) {
			item()
		}
	}
	p.close(right)
	p.close(right)
}

func (p *parser) gnuAttribute() {
	name := p.attributeName()
	p.attributeLists.add(syntax.Attribute{Name: name, Args: p.attributeArguments(name.Text)})
}

// standardAttribute drops an attribute that has no prefix and is not ISO C's, as gcc does: [[packed]]
// packs nothing.
func (p *parser) standardAttribute() {
	name := p.attributeName()
	known := isoAttributes[name.Text]
	if p.accept(token.Colon) {
		p.expect(token.Colon)
		vendor := name.Text
		name, known = p.attributeName(), true
		if vendor != "gnu" {
			name.Text = vendor + "::" + name.Text
		}
	}
	if !known {
		p.skipArguments()
		return
	}
	p.attributeLists.add(syntax.Attribute{Name: name, Args: p.attributeArguments(name.Text)})
}

func (p *parser) attributeName() syntax.Name {
	if !isWord(p.peek()) {
		p.expected("identifier")
	}
	name := p.word()
	if t := name.Text; len(t) > 4 && strings.HasPrefix(t, "__") && strings.HasSuffix(t, "__") {
		name.Text = t[2 : len(t)-2]
	}
	return name
}

// attributeArguments reads the arguments of an attribute that is known to take expressions, and
// skips those of any other, which may be any tokens.
func (p *parser) attributeArguments(name string) []syntax.Expr {
	if !p.is(token.LParen) || !takesExpressions[name] {
		p.skipArguments()
		return nil
	}
	return p.arguments(p.attributeArgument)
}

// attributeArgument reads an expression, or a word of any meaning, as in mode(byte).
func (p *parser) attributeArgument() syntax.Expr {
	if next := p.ahead(1); isWord(p.peek()) && !p.is(kwPredefined) && (next == token.Comma || next == token.RParen) {
		return p.ident()
	}
	return p.assignment()
}

func (p *parser) skipArguments() {
	if p.is(token.LParen) {
		p.skipBrackets(token.LParen, token.RParen)
	}
}

func (p *parser) skipBrackets(left, right token.Kind) {
	p.open(left)
	p.skipBalanced()
	p.close(right)
}

// skipBalanced skips to the closing bracket of the innermost open one.
func (p *parser) skipBalanced() {
	for {
		switch p.peek() {
		case token.LParen:
			p.skipBrackets(token.LParen, token.RParen)
		case token.LBracket:
			p.skipBrackets(token.LBracket, token.RBracket)
		case token.LBrace:
			p.skipBrackets(token.LBrace, token.RBrace)
		case token.RParen, token.RBracket, token.RBrace, token.Stray, token.EOF:
			return
		default:
			p.at++
		}
	}
}

var isoAttributes = wordSet(`deprecated fallthrough maybe_unused nodiscard noreturn _Noreturn reproducible unsequenced`)

var ignoredOnTypes = wordSet(`alias cleanup const constructor destructor gnu_inline noreturn _Noreturn packed pure section weak`)

var takesExpressions = wordSet(`access address_space alias aligned alloc_align alloc_size annotate assume assume_aligned
	cleanup constructor copy counted_by deprecated destructor error ext_vector_type format format_arg ifunc interrupt isr
	malloc mode no_sanitize nodiscard nonnull optimize pcs regparm scalar_storage_order section sentinel symver target
	target_clones tls_model unavailable vector_size visibility warn_if_not_aligned warning weakref`)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
