package preprocess

import (
	"strings"

	"halts/llvm/cfront/token"
)

// substitution builds the replacement for one use of a macro: its body with the arguments in place,
// and with # and ## carried out.
type substitution struct {
	p         *preprocessor
	name      item
	body      *body
	arguments []argument

	out     []item
	pending gap
	// hasLeft tells that the last token of out is the left operand of a ## that comes next. An empty
	// operand leaves it as it is, and so does the work of the standard's placemarker.
	hasLeft bool
}

// replace reads the arguments of a macro, if it takes any, and returns its replacement.
func (p *preprocessor) replace(name item, b *body) context {
	tokens, arguments := len(p.scratch), len(p.arguments)
	s := substitution{p: p, name: name, body: b}
	if b.functionLike {
		s.arguments = p.collect(name, b)
	}
	if n := len(p.buffers); n > 0 {
		s.out, p.buffers = p.buffers[n-1], p.buffers[:n-1]
	}
	s.addParts(b.parts)
	p.scratch, p.arguments = p.scratch[:tokens], p.arguments[:arguments]
	return context{rest: s.out, buffer: s.out, trailing: s.pending}
}

func (s *substitution) addParts(parts []part) {
	for i := range parts {
		part := &parts[i]
		isRight := i > 0 && parts[i-1].pastes
		if i > 0 && !isRight {
			s.hasLeft = false
			if part.role != verbatim {
				s.pending = s.pending.then(opening(part.item))
			}
		}
		s.addPart(part, isRight)
		if part.role != verbatim && !part.pastes {
			s.pending = s.pending.then(closing)
		}
	}
}

func (s *substitution) addPart(part *part, isRight bool) {
	switch {
	case part.role == verbatim:
		t := part.item
		t.pos = s.name.pos
		s.add(t)
	case part.stringify:
		s.add(item{kind: token.String, text: s.stringify(part), pos: s.name.pos, spelled: part.spelled})
	case part.role == optional:
		s.addOptional(part)
	case isRight && !part.pastes && s.isCommaRule(part):
		s.addAfterComma(&s.arguments[part.parameter])
	case isRight || part.pastes:
		s.addAll(s.arguments[part.parameter].written)
	default:
		a := s.expanded(part.parameter)
		s.addAll(a.expanded)
		s.pending = s.pending.then(a.trailing)
	}
}

func (s *substitution) add(t item) {
	if s.hasLeft {
		s.paste(&s.out[len(s.out)-1], t)
	} else {
		if s.pending != 0 {
			t.gap = s.pending.then(t.gap)
		}
		s.out = append(s.out, t)
	}
	s.pending, s.hasLeft = 0, true
}

func (s *substitution) addAll(tokens []item) {
	if len(tokens) > 0 {
		s.p.step(s.name, len(tokens))
		s.add(tokens[0])
		s.out = append(withRoom(s.out, len(tokens)), tokens[1:]...)
	}
}

func (s *substitution) expanded(number int) *argument {
	a := &s.arguments[number]
	if !a.isExpanded {
		a.expanded, a.trailing = s.p.expandAlone(s.name, a.written)
		a.isExpanded = true
	}
	return a
}

func (s *substitution) addOptional(part *part) {
	if len(s.expanded(s.body.parameters-1).expanded) > 0 {
		s.p.step(s.name, len(part.optional))
		s.addParts(part.optional)
	}
}

// isCommaRule reports whether the right operand of a ## completes GNU C's ", ## __VA_ARGS__".
func (s *substitution) isCommaRule(right *part) bool {
	return s.body.variadic && right.parameter == s.body.parameters-1 && s.hasLeft && s.out[len(s.out)-1].kind == token.Comma
}

func (s *substitution) addAfterComma(a *argument) {
	s.hasLeft = false
	if a.omitted {
		s.pending, s.out = s.out[len(s.out)-1].gap, s.out[:len(s.out)-1]
	}
	s.addAll(a.written)
}

func (s *substitution) paste(left *item, right item) {
	s.p.chargeText(s.name, len(left.text)+len(right.text))
	text := left.text + right.text
	kind, n := s.p.language.lex(text)
	if n < len(text) {
		s.p.fail(s.name, "pasting %s and %s does not give a valid preprocessing token", *left, right)
	}
	if kind == token.Ident {
		text = inUTF8(text)
	}
	left.text, left.kind, left.pos, left.painted = text, kind, s.name.pos, false
}

func (s *substitution) stringify(part *part) string {
	tokens := s.arguments[part.parameter].written
	if part.role == optional {
		inner := substitution{p: s.p, name: s.name, body: s.body, arguments: s.arguments}
		inner.addOptional(part)
		tokens = inner.out
	}
	var text strings.Builder
	text.WriteByte('"')
	backslashes := 0
	for i, t := range tokens {
		s.p.chargeText(s.name, len(t.text)+1)
		if i > 0 && t.isSpaced() {
			text.WriteByte(' ')
		}
		if t.kind == token.String || t.kind == token.Char {
			t.text = escaper.Replace(t.text)
		}
		backslashes++
		if t.text != `\` {
			backslashes = 0
		}
		text.WriteString(t.text)
	}
	// A last backslash would escape the closing quote.
	literal := text.String()[:text.Len()-backslashes%2] + `"`
	if kind, n := s.p.language.lex(literal); kind != token.String || n < len(literal) {
		s.p.fail(s.name, `"#" does not give a valid string literal`)
	}
	return literal
}
