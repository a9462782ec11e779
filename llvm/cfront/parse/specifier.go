package parse

import (
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
)

// specifiers reads the words before a declarator. There may be none.
func (p *parser) specifiers() *syntax.Specifiers { return p.specifiersAfter(p.at, nil) }

// specifiersAfter is specifiers for a caller that has read attributes to see what follows them.
func (p *parser) specifiersAfter(first token.Index, attributes []syntax.Attribute) *syntax.Specifiers {
	s := p.specifierNodes.new(syntax.Specifiers{Attributes: attributes})
	for p.specifier(s) {
	}
	if !hasType(s) && isName(p.peek()) && followsType(p.ahead(1)) {
		p.unknownType()
	}
	if s.Complex && s.Basic == syntax.NoBasic && !hasSizeOrSign(s) {
		s.Basic = syntax.Double
	}
	s.Span = p.since(first)
	return s
}

// followsType reports whether k can follow a type, but not the name in a declarator.
func followsType(k token.Kind) bool { return isName(k) || k == token.Star || isQualifier(k) }

func (p *parser) unknownType() { p.fail("unknown type name '%s'", p.text()) }

// expectedType ends the parse where a type is missing.
func (p *parser) expectedType(what string) {
	if isName(p.peek()) {
		p.unknownType()
	}
	p.expected(what)
}

func hasSizeOrSign(s *syntax.Specifiers) bool {
	return s.Short || s.Longs > 0 || s.Signed || s.Unsigned
}

func hasType(s *syntax.Specifiers) bool {
	return s.Basic != syntax.NoBasic || s.Type != nil || s.Complex || hasSizeOrSign(s)
}

// specifier adds the next word to s, if it belongs there.
func (p *parser) specifier(s *syntax.Specifiers) bool {
	switch k := p.peek(); {
	case k == kwAttribute:
		s.Attributes = p.gnuAttributes(s.Attributes)
	case p.atStandardAttributes() && hasType(s):
		s.Attributes = p.typeAttributes(s.Attributes)
	case p.atStandardAttributes():
		s.Attributes = p.standardAttributes(s.Attributes)
	case !startsSpecifiers(k), k == typedefName && hasType(s):
		return false
	case isExtendedFloat(k) && s.Storage&syntax.Typedef != 0 && (s.Basic != syntax.NoBasic || s.Type != nil):
		// The text was preprocessed for a compiler without this keyword: typedef float _Float32;
		p.unreserve(p.at)
		return false
	case k >= typedefName, k == kwAtomic && p.ahead(1) == token.LParen:
		p.typeWord(s)
	case isStorage(k):
		p.storage(s)
	case k == kwAlignas:
		s.Alignas = append(s.Alignas, p.alignas())
	default:
		p.qualifier(&s.Qualifiers, &s.Attributes)
	}
	return true
}

// qualifier reads a qualifier, if one is next. An x86 segment becomes the attribute that clang has for it.
func (p *parser) qualifier(qualifiers *syntax.Qualifiers, attributes *[]syntax.Attribute) bool {
	switch k := p.peek(); {
	case isQualifier(k):
		*qualifiers |= 1 << (k - kwConst)
	case k == kwSegment:
		*attributes = append(*attributes, syntax.Attribute{Name: syntax.Name{Text: "address_space", At: p.at}})
	default:
		return false
	}
	p.at++
	return true
}

func (p *parser) storage(s *syntax.Specifiers) {
	const repeatable = syntax.Inline | syntax.Noreturn
	word := syntax.Storage(1) << (p.peek() - kwTypedef)
	if s.Storage&word&^repeatable != 0 {
		p.fail("duplicate '%s'", p.text())
	}
	s.Storage |= word
	classes := s.Storage &^ repeatable
	if p.dialect.Year >= 2023 && classes&syntax.Typedef == 0 {
		classes &^= syntax.Auto // it may only ask to infer the type
	}
	switch classes {
	case syntax.ThreadLocal | syntax.Static, syntax.ThreadLocal | syntax.Extern:
	case syntax.Constexpr | syntax.Static, syntax.Constexpr | syntax.Register:
	default:
		if classes&(classes-1) != 0 {
			p.fail("multiple storage classes in declaration specifiers")
		}
	}
	p.at++
}

func (p *parser) alignas() syntax.Expr {
	first := p.at
	p.at++
	operand := p.parenthesizedOperand()
	if _, ok := operand.(*syntax.TypeName); ok {
		return &syntax.Alignof{Span: p.since(first), Operand: operand}
	}
	return operand
}

// typeWord reads a specifier that is part of the type's name.
func (p *parser) typeWord(s *syntax.Specifiers) {
	first := p.at
	switch k := p.peek(); {
	case kwShort <= k && k <= kwComplex:
		p.modifier(s)
	case s.Basic != syntax.NoBasic || s.Type != nil:
		p.fail("two or more data types in declaration specifiers")
	case k == kwFloat80:
		s.Basic = syntax.Double
		s.Longs++
		p.at++
	case k > kwBasic:
		s.Basic = syntax.Basic(k - kwBasic)
		p.at++
	default:
		s.Type = p.typeSpecifier()
	}
	if !possible(s) {
		p.failAt(first, "'%s' cannot be combined with the type specifiers before it", p.stream.Tokens[first].Text)
	}
}

func (p *parser) modifier(s *syntax.Specifiers) {
	var repeated bool
	switch p.peek() {
	case kwLong:
		s.Longs++
		if s.Longs > 2 {
			p.fail("'long long long' is too long")
		}
	case kwShort:
		repeated, s.Short = s.Short, true
	case kwSigned:
		repeated, s.Signed = s.Signed, true
	case kwUnsigned:
		repeated, s.Unsigned = s.Unsigned, true
	case kwComplex:
		repeated, s.Complex = s.Complex, true
	}
	if repeated {
		p.fail("duplicate '%s'", p.text())
	}
	p.at++
}

// possible reports whether the type words of s name a type.
func possible(s *syntax.Specifiers) bool {
	size, sign := s.Short || s.Longs > 0, s.Signed || s.Unsigned
	if s.Signed && s.Unsigned || s.Short && s.Longs > 0 {
		return false
	}
	if s.Type != nil {
		_, bitInt := s.Type.(*syntax.BitInt)
		return !size && !s.Complex && (!sign || bitInt)
	}
	switch s.Basic {
	case syntax.NoBasic, syntax.Int:
		return true
	case syntax.Char, syntax.Int128:
		return !size
	case syntax.Double:
		return !sign && !s.Short && s.Longs < 2
	case syntax.Void, syntax.Bool, syntax.AutoType, syntax.Decimal32, syntax.Decimal64, syntax.Decimal128:
		return !size && !sign && !s.Complex
	}
	return !size && !sign
}

func (p *parser) typeSpecifier() syntax.TypeSpecifier {
	first, k, text := p.at, p.peek(), p.text()
	p.at++
	switch k {
	case kwStruct, kwUnion:
		return p.record(first, k == kwUnion)
	case kwEnum:
		return p.enum(first)
	case kwTypeof, kwTypeofUnqual:
		operand := p.parenthesizedOperand()
		return &syntax.Typeof{Span: p.since(first), Operand: operand, Unqualified: k == kwTypeofUnqual}
	case kwAtomic:
		p.open(token.LParen)
		name := p.typeName()
		p.close(token.RParen)
		return &syntax.AtomicType{Span: p.since(first), Type: name}
	case kwBitInt:
		width := p.parenthesized()
		return &syntax.BitInt{Span: p.since(first), Width: width}
	}
	return p.typedefNodes.new(syntax.TypedefName{Span: p.since(first), Name: text})
}

// parenthesizedOperand reads a type name or an expression, in parentheses.
func (p *parser) parenthesizedOperand() syntax.Expr {
	p.open(token.LParen)
	operand := p.typeNameOr(p.expression)
	p.close(token.RParen)
	return operand
}

func (p *parser) typeNameOr(expression func() syntax.Expr) syntax.Expr {
	if startsTypeName(p.peek()) {
		return p.typeName()
	}
	return expression()
}

func (p *parser) typeName() *syntax.TypeName {
	name := p.storedTypeName()
	p.forbidStorage(name.Specifiers, "a type name")
	return name
}

// storedTypeName reads a type name that may have a storage class, as that of a compound literal may.
func (p *parser) storedTypeName() *syntax.TypeName {
	if !startsSpecifiers(p.peek()) {
		p.expectedType("type name")
	}
	name := &syntax.TypeName{Specifiers: p.specifiers()}
	name.Declarator = p.declarator(abstract)
	name.Span = p.since(name.Specifiers.First)
	return name
}

func (p *parser) forbidStorage(s *syntax.Specifiers, where string) {
	if s.Storage != 0 {
		p.failAt(s.First, "%s cannot have a storage class or a function specifier", where)
	}
}
