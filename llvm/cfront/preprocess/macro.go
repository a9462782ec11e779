package preprocess

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"halts/llvm/cfront/token"
)

// macro is a definition. There are many, so it is small until it is used.
type macro struct {
	*body                  // nil until the first use
	at           token.Pos // just after the name in the #define
	lineComments bool      // as in its file
	active       bool      // its expansion is being read
}

// body is what replaces a macro: the result of builtin, or else parts, or else plain.
type body struct {
	builtin builtin
	plain   []item // of an object-like macro without ##
	parts   []part

	functionLike, variadic bool
	parameters             int // with the variadic one
}

// arity tells how many arguments a macro takes, for an error message.
func (b *body) arity() string {
	switch {
	case b.variadic:
		return fmt.Sprintf("at least %d arguments", b.parameters-1)
	case b.parameters == 1:
		return "1 argument"
	}
	return fmt.Sprintf("%d arguments", b.parameters)
}

// part is a token, a parameter or a __VA_OPT__ in the body of a macro.
type part struct {
	item
	role      role
	stringify bool   // # precedes it
	pastes    bool   // ## follows it
	parameter int    // its number
	optional  []part // what __VA_OPT__ holds
}

type role uint8

const (
	verbatim role = iota
	parameter
	optional
)

type macroTable struct {
	macros map[string]*macro
	pushed map[string][]*macro // by #pragma push_macro; nil stands for no definition
	slab   []macro             // not yet handed out
}

func (p *preprocessor) define(directive item) {
	name := p.macroName(directive)
	if name.text == "defined" {
		p.fail(name, `"defined" cannot be used as a macro name`)
	}
	if len(p.slab) == 0 {
		p.slab = make([]macro, 512)
	}
	m := &p.slab[0]
	*m, p.slab = macro{at: p.in.pos(), lineComments: p.in.lineComments}, p.slab[1:]
	p.macros[name.text] = m
}

// expectMacros makes room for the definitions of a large header at once. Growing step by step would
// take an eighth of the time for a file that includes one.
func (m *macroTable) expectMacros(text string) {
	const large = 200 << 10
	if len(text) < large {
		return
	}
	if n := strings.Count(text, "#define"); n > len(m.macros) {
		larger := make(map[string]*macro, 2*len(m.macros)+n)
		maps.Copy(larger, m.macros)
		m.macros = larger
	}
}

func (p *preprocessor) macroName(directive item) item {
	name := p.in.scan()
	if name.kind != token.Ident {
		p.fail(name, "#%s expects the name of a macro, not %s", directive.text, name)
	}
	return name
}

// forgetOrdinaryNames removes macros such as linux and unix. In a preprocessed file, those words are
// the names of variables.
func (p *preprocessor) forgetOrdinaryNames() {
	maps.DeleteFunc(p.macros, func(name string, _ *macro) bool { return !strings.HasPrefix(name, "_") })
}

// definition reads the text of a #define.
type definition struct {
	p *preprocessor
	scanner
	body
	numbers map[string]int // of the parameters
}

func (p *preprocessor) readBody(m *macro) *body {
	file := p.out.File(m.at)
	d := definition{p: p, scanner: scanner{
		language: p.language, text: file.Text, base: file.Base, at: int(m.at - file.Base),
		lineComments: m.lineComments, inDirective: true,
	}}
	if c, next := d.logicalByte(d.at); c == '(' {
		d.at, d.functionLike = next, true
		d.readParameters()
	}
	mark := len(p.scratch)
	for t := d.scan(); t.kind != token.EOF; t = d.scan() {
		t.spaced = t.spaced && len(p.scratch) > mark
		p.scratch = append(p.scratch, t)
	}
	tokens, b := p.scratch[mark:], d.body
	if d.functionLike || slices.ContainsFunc(tokens, func(t item) bool { return t.kind == token.HashHash }) {
		b.parts = d.partsOf(tokens)
	} else {
		b.plain = slices.Clone(tokens)
	}
	p.scratch = p.scratch[:mark]
	return &b
}

func (d *definition) readParameters() {
	d.numbers = map[string]int{}
	t := d.scan()
	if t.kind == token.RParen {
		return
	}
	for ; ; t = d.scan() {
		t = d.readParameter(t)
		switch {
		case t.kind == token.RParen:
			return
		case t.kind != token.Comma || d.variadic:
			d.p.fail(t, `expected ")" after the parameters of a macro, not %s`, t)
		}
	}
}

// readParameter reads "name", "..." or "name...", and returns the token after it.
func (d *definition) readParameter(t item) item {
	name := t.text
	if t.kind == token.Ellipsis {
		name = "__VA_ARGS__"
	} else if t.kind != token.Ident {
		d.p.fail(t, "expected the name of a parameter, not %s", t)
	}
	if _, taken := d.numbers[name]; taken {
		d.p.fail(t, "duplicate macro parameter %s", t)
	}
	d.numbers[name] = d.parameters
	d.parameters++
	if t.kind == token.Ident {
		t = d.scan()
	}
	d.variadic = t.kind == token.Ellipsis
	if d.variadic {
		t = d.scan()
	}
	return t
}

func (d *definition) partsOf(tokens []item) []part {
	parts := make([]part, 0, len(tokens))
	for len(tokens) > 0 {
		var next part
		switch t := tokens[0]; {
		case t.kind == token.HashHash:
			if len(parts) == 0 || len(tokens) == 1 {
				d.p.fail(t, `"##" cannot appear at either end of a macro expansion`)
			}
			parts[len(parts)-1].pastes, tokens = true, tokens[1:]
			continue
		case t.kind == token.Hash && d.functionLike:
			if len(tokens) > 1 {
				next, tokens = d.firstPart(tokens[1:])
			}
			if next.role == verbatim {
				d.p.fail(t, `"#" is not followed by a macro parameter`)
			}
			next.stringify, next.spaced = true, t.spaced
		default:
			next, tokens = d.firstPart(tokens)
		}
		parts = append(parts, next)
	}
	return parts
}

func (d *definition) firstPart(tokens []item) (first part, rest []item) {
	t := tokens[0]
	if number, ok := d.numbers[t.text]; ok {
		return part{item: t, role: parameter, parameter: number}, tokens[1:]
	}
	if !d.variadic || !t.is("__VA_OPT__") {
		return part{item: t}, tokens[1:]
	}
	n := enclosed(tokens[1:])
	if n == 0 {
		d.p.fail(t, "__VA_OPT__ must be followed by text in parentheses")
	}
	inside := tokens[2:n]
	if slices.ContainsFunc(inside, func(t item) bool { return t.is("__VA_OPT__") }) {
		d.p.fail(t, "__VA_OPT__ may not appear in a __VA_OPT__")
	}
	return part{item: t, role: optional, optional: d.partsOf(inside)}, tokens[n+1:]
}

// enclosed returns the number of tokens from a leading "(" to its ")", or 0 if either is missing.
func enclosed(tokens []item) int {
	depth := 0
	for i, t := range tokens {
		switch {
		case t.kind == token.LParen:
			depth++
		case depth == 0:
			return 0
		case t.kind == token.RParen:
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
