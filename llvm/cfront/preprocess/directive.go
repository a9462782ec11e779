package preprocess

import (
	"strconv"
	"strings"

	"halts/llvm/cfront/token"
)

// directive carries out the line whose # has been read. It may stand among the arguments of a macro.
func (p *preprocessor) directive() {
	in, pending := p.in, p.pending
	in.inDirective, p.pending = true, 0
	p.carryOut(in.scan())
	p.dropExpansions()
	in.skipLine()
	in.inDirective, p.pending = false, pending
}

// dropExpansions discards what a directive has left unread of the macros in it.
func (p *preprocessor) dropExpansions() {
	for c := p.current(); c != nil; c = p.current() {
		c.rest = nil
	}
}

func (p *preprocessor) carryOut(name item) {
	switch name.text {
	case "define":
		p.define(name)
	case "undef":
		delete(p.macros, p.macroName(name).text)
	case "if", "ifdef", "ifndef":
		p.openConditional(name)
	case "endif":
		p.closeConditional(name)
	case "include", "include_next", "import":
		p.include(name)
	case "embed":
		p.embed(name)
	case "line":
		p.renumber(p.next())
	case "pragma":
		p.pragma(p.restOfLine(p.read))
	case "error":
		p.fail(name, "%s", printable(spell(append([]item{{text: "#error"}}, p.restOfLine(p.read)...))))
	case "assert", "unassert":
		p.assert(name)
	case "", "warning", "ident", "sccs":
	default:
		if p.isAlternative(name.text) {
			p.endTakenGroup(name)
		} else if name.kind == token.Number {
			p.renumber(name)
		} else {
			p.fail(name, "invalid preprocessing directive #%s", printable(name.text))
		}
	}
}

// restOfLine returns the remaining tokens of a directive, as read or next gives them.
func (p *preprocessor) restOfLine(get func() item) (tokens []item) {
	for t := get(); t.kind != token.EOF; t = get() {
		tokens = append(tokens, t)
	}
	return tokens
}

// printable makes the user's text fit for a message: short, and unable to drive a terminal.
func printable(text string) string {
	const longest = 500
	return strings.Map(func(c rune) rune {
		if !strconv.IsPrint(c) {
			return ' '
		}
		return c
	}, text[:min(len(text), longest)])
}

// numbering is what the latest #line of a file says. Only __LINE__ and __FILE__ heed it.
type numbering struct {
	after token.Pos // the end of the directive
	line  int64     // of the line that follows
	name  string    // a string literal, or ""
}

// renumber carries out #line, or a line marker such as # 12 "file.c" 2.
func (p *preprocessor) renumber(number item) {
	line, err := strconv.ParseUint(strings.ReplaceAll(number.text, "'", ""), 10, 64)
	if err != nil || number.kind != token.Number {
		p.fail(number, "expected a line number, not %s", number)
	}
	n := &p.in.numbering
	if name := p.next(); name.kind == token.String {
		n.name = name.text
	} else if name.kind != token.EOF {
		p.fail(name, "expected the name of a file, not %s", name)
	}
	p.in.skipLine()
	n.after, n.line = p.in.pos(), int64(line)
}

func (p *preprocessor) presumedName(at item) string {
	if name := p.in.numbering.name; name != "" {
		p.step(at, len(name)/bytesPerStep)
		return unquoted(name)
	}
	return p.in.path
}
