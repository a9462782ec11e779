package parse

import (
	"slices"

	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
)

// form tells whether a declarator has a name.
type form uint8

const (
	named    form = iota
	abstract      // in a type name
	optional      // in a parameter
)

// declarator reads a declarator, without what may follow it: a label, GNU attributes or a value.
//
// The derivations are collected from the name outwards, the way C is read aloud, and then reversed:
// in int *(*a)[3], a is a pointer to an array of pointers.
func (p *parser) declarator(f form) *syntax.Declarator {
	first, start := p.at, p.derivationLists.start()
	d := p.declaratorNodes.new(syntax.Declarator{})
	p.derive(d, f)
	d.Derivations = p.derivationLists.finish(start)
	slices.Reverse(d.Derivations)
	d.Span = p.since(first)
	return d
}

func (p *parser) derive(d *syntax.Declarator, f form) {
	switch k := p.peek(); {
	case k == token.Star:
		pointer := syntax.Derivation{Kind: syntax.Pointer, At: p.operator()}
		p.qualifiers(&pointer)
		p.derive(d, f)
		p.derivationLists.add(pointer)
		return
	case k == token.LParen:
		p.group(d, f)
	case isName(k) && f != abstract:
		d.Name = p.word()
		d.Attributes = p.standardAttributes(nil)
	case f == named:
		p.expected("identifier or '('")
	}
	p.suffixes(d)
}

// qualifiers reads the qualifiers and attributes after a star or an opening bracket.
func (p *parser) qualifiers(step *syntax.Derivation) {
	for more := true; more; more = p.qualifier(&step.Qualifiers, &step.Attributes) {
		step.Attributes = p.gnuAttributes(p.typeAttributes(step.Attributes))
	}
}

// group reads a parenthesis where a name could stand. If the name may be missing, it can also be
// a parameter list: int (T) is a function if T is a typedef.
func (p *parser) group(d *syntax.Declarator, f form) {
	at := p.at
	p.open(token.LParen)
	attributes := p.gnuAttributes(nil)
	if f != named && (p.atParameter() || p.is(token.RParen) || p.is(token.Ellipsis)) {
		p.derivationLists.add(p.function(d, at, attributes))
		return
	}
	p.derive(d, f)
	p.close(token.RParen)
	if attributes != nil {
		p.derivationLists.add(syntax.Derivation{Kind: syntax.Attributed, At: at, Attributes: attributes})
	}
}

func (p *parser) suffixes(d *syntax.Declarator) {
	for {
		switch at := p.at; p.peek() {
		case token.LBracket:
			p.derivationLists.add(p.array())
		case token.LParen:
			p.open(token.LParen)
			p.derivationLists.add(p.function(d, at, p.gnuAttributes(nil)))
		default:
			return
		}
	}
}

func (p *parser) array() syntax.Derivation {
	array := syntax.Derivation{Kind: syntax.Array, At: p.at}
	p.deepen()
	p.open(token.LBracket)
	p.qualifiers(&array)
	array.Static = p.accept(kwStatic)
	if array.Static {
		p.qualifiers(&array)
	}
	switch {
	case !array.Static && p.is(token.Star) && p.ahead(1) == token.RBracket:
		array.Star = true
		p.at++
	case array.Static || !p.is(token.RBracket):
		array.Length = p.assignment()
	}
	p.close(token.RBracket)
	array.Attributes = p.typeAttributes(array.Attributes)
	return array
}

// function reads a parameter list, after its parenthesis and the attributes of its first parameter.
func (p *parser) function(d *syntax.Declarator, at token.Index, attributes []syntax.Attribute) syntax.Derivation {
	f := syntax.Derivation{Kind: syntax.Function, At: at}
	p.deepen()
	inner := p.enter()
	switch next := p.ahead(1); {
	case p.is(token.RParen):
	case d.Name.Text != "" && attributes == nil && isName(p.peek()) && !p.is(typedefName) && (next == token.Comma || next == token.RParen):
		f.OldNames = p.names()
		for _, name := range f.OldNames {
			p.declare(name, objectName)
		}
	default:
		p.prototype(&f, attributes)
	}
	p.leaveParameters(inner, at)
	p.close(token.RParen)
	f.Attributes = p.typeAttributes(nil)
	return f
}

func (p *parser) prototype(f *syntax.Derivation, attributes []syntax.Attribute) {
	f.Prototype = true
	start, first, depth := p.parameterLists.start(), f.At+1, p.depth
	for {
		f.Variadic = p.accept(token.Ellipsis)
		if f.Variadic {
			break
		}
		p.parameterLists.add(p.parameter(first, attributes))
		if p.accept(token.Semicolon) {
			p.dropForwardParameters(p.parameterLists.finish(start))
			p.depth = depth
			if p.is(token.RParen) {
				break
			}
		} else if !p.comma(depth) {
			break
		}
		first, attributes = p.at, nil
	}
	f.Parameters = p.parameterLists.finish(start)
}

// dropForwardParameters ends GNU C's forward declarations, as in f(int n; int a[n], int n). The tree
// has no place for them, so a use of one would silently mean an outer object of the same name.
func (p *parser) dropForwardParameters(list []*syntax.Parameter) {
	recent := p.hidden[max(0, len(p.hidden)-len(list)):]
	if slices.ContainsFunc(recent, func(b binding) bool { return b.meaning == objectName }) {
		p.failAt(list[0].First, "a forward declaration of a parameter that hides another name is not supported")
	}
}

func (p *parser) atParameter() bool { return startsSpecifiers(p.peek()) || p.atStandardAttributes() }

func (p *parser) parameter(first token.Index, attributes []syntax.Attribute) *syntax.Parameter {
	if attributes == nil && !p.atParameter() {
		p.expectedType("declaration specifiers or '...'")
	}
	s := p.specifiersAfter(first, attributes)
	d := p.declarator(optional)
	d.Attributes = p.gnuAttributes(d.Attributes)
	p.declare(d.Name, objectName)
	return p.parameterNodes.new(syntax.Parameter{Span: p.since(first), Specifiers: s, Declarator: d})
}
