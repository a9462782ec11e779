package acsl

import (
	"slices"
	"strings"
)

// parser reads the annotations among the tokens of a file, and skips the C between them.
type parser struct {
	tokens []token
	at     int
	start  int // of the clause
	depth  int
}

// peek returns a token of the annotation, or an empty one behind its end.
func (p *parser) peek(ahead int) token {
	for i := p.at; i <= p.at+ahead; i++ {
		if !p.tokens[i].annotated {
			return token{pos: p.tokens[max(i-1, 0)].pos}
		}
	}
	return p.tokens[p.at+ahead]
}

func (p *parser) next() token {
	t := p.peek(0)
	if t.text == "" {
		fail(t.pos, "the annotation ends in the middle of a clause")
	}
	p.at++
	if p.at-p.start > maxTokens {
		fail(t.pos, "the clause has more tokens than the limit of %d", maxTokens)
	}
	return t
}

func (p *parser) accept(text string) bool {
	if p.peek(0).text != text {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected("'" + text + "'")
	}
}

func (p *parser) unexpected(wanted string) {
	t := p.peek(0)
	if t.text == "" {
		fail(t.pos, "expected %s before the end of the annotation", wanted)
	}
	fail(t.pos, "expected %s, but found '%.40s'", wanted, t.text)
}

func (p *parser) name() token {
	if !p.peek(0).isName() {
		p.unexpected("a name")
	}
	return p.next()
}

func (p *parser) file() *File {
	f := &File{}
	for p.tokens[p.at].text != "" {
		if p.tokens[p.at].annotated {
			p.annotations(f)
		} else {
			p.at++
		}
	}
	return f
}

// annotations reads all that stand before one piece of C.
func (p *parser) annotations(f *File) {
	var a *annotation
	for p.peek(0).text != "" {
		p.start = p.at
		if p.accept("predicate") {
			f.predicates = append(f.predicates, p.predicate())
			continue
		}
		if a == nil {
			a = &annotation{pos: p.peek(0).pos}
		}
		p.clause(a)
	}
	if a == nil {
		return
	}
	a.heads = headsOf(p.declaration())
	if len(a.heads) == 0 {
		fail(a.pos, "a contract must stand right before the prototype or the definition of a function")
	}
	f.contracts = append(f.contracts, a)
}

func (p *parser) clause(a *annotation) {
	switch keyword := p.next(); keyword.text {
	case "requires":
		a.requires = append(a.requires, p.labelled())
	case "ensures":
		a.ensures = append(a.ensures, p.labelled())
	case "assigns":
		a.hasAssigns = true
		if !p.accept(`\nothing`) {
			a.assigns = append(a.assigns, p.list()...)
		}
	default:
		fail(keyword.pos, "halts does not understand '%.40s'; it reads requires, assigns, ensures and predicate", keyword.text)
	}
	p.expect(";")
}

// labelled reads an expression, and drops the labels before it.
func (p *parser) labelled() *node {
	for p.peek(0).isName() && p.peek(1).text == ":" {
		p.at += 2
	}
	return p.expression()
}

func (p *parser) predicate() *definition {
	d := &definition{token: p.name()}
	if p.accept("(") {
		for more := true; more; more = p.accept(",") {
			t, words := p.typeWords()
			if t.stars == 0 && len(words) > 1 { // the last word is the name
				p.at--
				t.base = baseOf(words[:len(words)-1])
			}
			d.parameters = append(d.parameters, parameter{p.name().text, t})
		}
		p.expect(")")
	}
	p.expect("=")
	d.body = p.expression()
	p.expect(";")
	d.spelling = join(p.tokens[p.start:p.at], " ")
	return d
}

const (
	qualifiers = "const volatile restrict __restrict __restrict__ register"
	basicWords = "void char short int long signed unsigned float double _Bool bool"
	tagWords   = "struct union enum"
	// These take parentheses that are not a function's.
	decorations = "__attribute__ __attribute __declspec __asm__ __asm asm typeof __typeof__ _Alignas _Atomic sizeof"
)

// typeWords reads words and then stars.
func (p *parser) typeWords() (t typeName, words []string) {
	t.pos = p.peek(0).pos
	for words = append(words, p.name().text); p.peek(0).isName(); {
		words = append(words, p.next().text)
	}
	for p.accept("*") {
		for t.stars++; among(p.peek(0).text, qualifiers); {
			p.next()
		}
	}
	t.base = baseOf(words)
	return t, words
}

// baseOf spells a type in one way, whichever of C's ways the words take.
func baseOf(words []string) string {
	words = slices.DeleteFunc(slices.Clone(words), func(w string) bool { return among(w, qualifiers) })
	if len(words) > 0 && !slices.ContainsFunc(words, func(w string) bool { return !among(w, "short int long signed unsigned") }) {
		words = append(slices.DeleteFunc(words, func(w string) bool { return among(w, "int signed") }), "int")
		slices.SortStableFunc(words, func(v, w string) int { return strings.Compare(w[:1], v[:1]) })
	}
	return strings.Join(words, " ")
}

// declaration passes over the C up to the next semicolon or brace, and returns it.
func (p *parser) declaration() []token {
	start := p.at
	for t := p.tokens[p.at]; t.text != "" && t.text != ";" && t.text != "{" && !t.annotated; t = p.tokens[p.at] {
		p.at++
		if p.at-start > maxTokens {
			fail(t.pos, "the declaration has more tokens than the limit of %d", maxTokens)
		}
	}
	return p.tokens[start:p.at]
}
