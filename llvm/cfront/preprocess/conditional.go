package preprocess

import "halts/llvm/cfront/token"

// conditional is an #if whose #endif is still to come.
type conditional struct {
	directive item
	hasElse   bool
	guard     string // the macro of an #ifndef that starts the file and has had no alternative
}

func (p *preprocessor) openConditional(directive item) {
	c := conditional{directive: directive}
	if p.in.seen == 1 {
		c.guard = guardOf(directive, p.in.scanner)
	}
	p.in.conditionals = append(p.in.conditionals, c)
	if !p.holds(directive) {
		p.skipGroups(false)
	}
}

// guardOf returns X if a directive is #ifndef X, #if !defined X or #if !defined(X).
func guardOf(directive item, ahead scanner) string {
	ahead.notes = nil
	if directive.text == "ifndef" {
		return ahead.scan().text
	}
	if directive.text != "if" || ahead.scan().kind != token.Not || !ahead.scan().is("defined") {
		return ""
	}
	name := ahead.scan()
	if name.kind == token.LParen {
		name, _ = ahead.scan(), ahead.scan()
	}
	if ahead.scan().kind != token.EOF {
		return ""
	}
	return name.text
}

// holds reads the condition of a directive that starts a group.
func (p *preprocessor) holds(directive item) bool {
	switch directive.text {
	case "ifdef", "elifdef":
		return p.macros[p.macroName(directive).text] != nil
	case "ifndef", "elifndef":
		return p.macros[p.macroName(directive).text] == nil
	case "else":
		return true
	}
	return p.evaluate().bits != 0
}

func (p *preprocessor) isAlternative(name string) bool {
	return name == "else" || name == "elif" || (name == "elifdef" || name == "elifndef") && (p.Dialect.GNU || p.language.c23)
}

func (p *preprocessor) innermost(directive item) *conditional {
	open := p.in.conditionals
	if len(open) == 0 {
		p.fail(directive, "#%s without #if", directive.text)
	}
	return &open[len(open)-1]
}

func (p *preprocessor) noteAlternative(directive item) {
	c := p.innermost(directive)
	if c.hasElse {
		p.fail(directive, "#%s after #else", directive.text)
	}
	c.hasElse, c.guard = directive.text == "else", ""
}

func (p *preprocessor) endTakenGroup(directive item) {
	p.noteAlternative(directive)
	p.skipGroups(true)
}

func (p *preprocessor) closeConditional(directive item) {
	in := p.in
	if c := p.innermost(directive); c.guard != "" {
		in.guard, in.guardEnd = c.guard, in.seen
	}
	in.conditionals = in.conditionals[:len(in.conditionals)-1]
}

// skipGroups moves to the #endif of the innermost conditional or, unless a group was taken already,
// to the first alternative that holds.
func (p *preprocessor) skipGroups(taken bool) {
	for {
		switch directive := p.skipGroup(); {
		case directive.kind == token.EOF:
			return
		case directive.text == "endif":
			p.closeConditional(directive)
			return
		default:
			p.noteAlternative(directive)
			if !taken && p.holds(directive) {
				return
			}
		}
	}
}

// skipGroup returns the name of the directive that ends the group, or EOF.
func (p *preprocessor) skipGroup() item {
	in := p.in
	in.skipLine()
	in.notes = nil
	defer func() { in.notes = p.out }()
	for depth := 0; in.at < len(in.text); in.skipLine() {
		in.at++
		switch name := in.directiveName(); name.text {
		case "if", "ifdef", "ifndef":
			depth++
		case "endif":
			depth--
			if depth < 0 {
				return name
			}
		case "include", "include_next", "import":
			in.headerName()
		default:
			if depth == 0 && p.isAlternative(name.text) {
				return name
			}
		}
	}
	return item{}
}

// directiveName reads the start of a line, and returns the token after its #, or else EOF.
func (s *scanner) directiveName() item {
	s.skipSpace()
	if c := byteAt(s.text, s.at); (c == '#' || c == '%' || c == '?') && s.scan().kind == token.Hash {
		return s.scan()
	}
	return item{}
}
