package preprocess

import "halts/llvm/cfront/token"

// pragma carries out a pragma, or hands it on to the stream. The tokens are those after the word pragma.
func (p *preprocessor) pragma(tokens []item) {
	if len(tokens) == 0 {
		return
	}
	switch name := tokens[0]; {
	case name.is("once"):
		p.in.once = true
	case name.is("push_macro"):
		p.pushMacro(p.pragmaOperand(tokens))
	case name.is("pop_macro"):
		p.popMacro(p.pragmaOperand(tokens))
	case name.is("GCC") && len(tokens) > 1 && tokens[1].is("error"):
		p.fail(tokens[1], "#pragma %s", printable(spell(tokens)))
	case name.is("message"), name.is("redefine_extname"): // gcc expands no others, not even pack
		mark := len(p.scratch)
		operands, _ := p.expandAlone(name, tokens[1:])
		p.handOn(append(tokens[:1:1], operands...))
		p.scratch = p.scratch[:mark]
	default:
		p.handOn(tokens)
	}
}

func (p *preprocessor) handOn(tokens []item) {
	p.step(tokens[0], len(tokens))
	pragma := token.Pragma{Before: p.nextIndex(), Tokens: make([]token.Token, len(tokens))}
	for i, t := range tokens {
		pragma.Tokens[i] = t.export()
	}
	p.out.Pragmas = append(p.out.Pragmas, pragma)
}

// pragmaOperand returns the name in push_macro("name").
func (p *preprocessor) pragmaOperand(tokens []item) string {
	if enclosed(tokens[1:]) != 3 || tokens[2].kind != token.String {
		p.fail(tokens[0], "#pragma %s expects a string in parentheses", tokens[0].text)
	}
	return unquoted(tokens[2].text)
}

func (p *preprocessor) pushMacro(name string) {
	if p.pushed == nil {
		p.pushed = map[string][]*macro{}
	}
	p.pushed[name] = append(p.pushed[name], p.macros[name])
}

func (p *preprocessor) popMacro(name string) {
	stack := p.pushed[name]
	if len(stack) == 0 {
		return
	}
	last := len(stack) - 1
	p.macros[name], p.pushed[name] = stack[last], stack[:last]
	if stack[last] == nil {
		delete(p.macros, name)
	}
}

// pragmaOperator carries out _Pragma("text").
func (p *preprocessor) pragmaOperator(operator item) string {
	p.expect(token.LParen, operator)
	literal := p.expect(token.String, operator)
	p.expect(token.RParen, operator)
	p.chargeText(operator, len(literal.text))
	s := scanner{language: p.language, text: unquoted(literal.text), lineComments: p.language.c99, inDirective: true}
	p.pragma(p.restOfLine(func() item {
		p.step(operator, 1)
		t := s.scan()
		t.pos, t.spelled = operator.pos, operator.spelled
		return t
	}))
	return ""
}
