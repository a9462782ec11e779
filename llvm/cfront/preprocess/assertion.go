package preprocess

import "halts/llvm/cfront/token"

// An assertion is System V's forerunner of the predefined macro:
//
//	#assert board(mini)
//	#if #board(mini) || #system(linux)

// assertions holds the answers of each predicate.
type assertions map[string]map[string]bool

func (a assertions) add(predicate, answer string) {
	if a[predicate] == nil {
		a[predicate] = map[string]bool{}
	}
	a[predicate][answer] = true
}

// predefineAssertions derives gcc's assertions from its predefined macros.
func (p *preprocessor) predefineAssertions() {
	p.assertions = assertions{}
	for _, cpu := range []string{"i386", "x86_64", "arm"} {
		if p.macros["__"+cpu+"__"] != nil {
			p.assertions.add("cpu", cpu)
			p.assertions.add("machine", cpu)
		}
	}
	if p.macros["__linux__"] != nil {
		p.assertions["system"] = map[string]bool{"linux": true, "unix": true, "posix": true}
	}
}

// readAssertion reads "predicate(answer)", or a predicate alone, for which the answer is "".
func (p *preprocessor) readAssertion(at item) (predicate, answer string) {
	name := p.read()
	if name.kind != token.Ident {
		p.fail(at, "an assertion expects the name of a predicate, not %s", name)
	}
	if !p.atParenthesis() {
		return name.text, ""
	}
	p.read()
	var tokens []item
	for t := p.read(); t.kind != token.RParen || tokens == nil; t = p.read() {
		if t.kind == token.EOF {
			p.fail(name, "an assertion expects an answer in parentheses")
		}
		tokens = append(tokens, t)
	}
	return name.text, spell(tokens)
}

func (p *preprocessor) assert(directive item) {
	switch predicate, answer := p.readAssertion(directive); {
	case directive.text == "assert" && answer == "":
		p.fail(directive, "an assertion expects an answer in parentheses")
	case directive.text == "assert":
		p.assertions.add(predicate, answer)
	case answer == "":
		delete(p.assertions, predicate)
	default:
		delete(p.assertions[predicate], answer)
	}
}

func (p *preprocessor) isAsserted(hash item) bool {
	predicate, answer := p.readAssertion(hash)
	return p.assertions[predicate][answer] || answer == "" && len(p.assertions[predicate]) > 0
}
