package acsl

import (
	"slices"
	"strings"

	"halts/llvm"
)

// The scanner is no preprocessor, since a contracts file is read without its includes. It expands the
// file's own macros without parameters in annotations, and refuses an annotation that a #if may hide.

type token struct {
	text      string // "" at the end of the file
	pos       llvm.Pos
	annotated bool
}

func (t token) isName() bool { return t.text != "" && isLetter(t.text[0]) }

func isLetter(c byte) bool { return c == '_' || c == '$' || 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

type scanner struct {
	rest   string
	pos    llvm.Pos
	tokens []token

	macros     map[string][]token // nil for one whose meaning is not sure
	expanded   int                // tokens that macros have given
	directives int
	guard      string   // the macro of an opening #ifndef, until it is defined
	conditions []bool   // for each open #if, whether it is more than the include guard
	includes   []string // those under no condition, with their quotes or brackets
}

func scan(name, text string) *scanner {
	s := &scanner{rest: text, pos: llvm.Pos{File: name, Line: 1, Column: 1}, macros: map[string][]token{}}
	for s.rest != "" {
		switch {
		case s.atAnnotation():
			s.annotation()
		case s.skipBlank():
		case s.rest[0] == '#':
			s.directive()
		default:
			s.tokens = append(s.tokens, s.token())
		}
	}
	s.tokens = append(s.tokens, token{pos: s.pos})
	return s
}

func (s *scanner) at(prefix string) bool { return strings.HasPrefix(s.rest, prefix) }

// atAnnotation passes over the marks of Doxygen's groups, @{ and @}.
func (s *scanner) atAnnotation() bool {
	return (s.at("/*@") || s.at("//@")) && !strings.HasPrefix(s.rest[3:], "{") && !strings.HasPrefix(s.rest[3:], "}")
}

func (s *scanner) take(n int) (text string) {
	text, s.rest = s.rest[:n], s.rest[n:]
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		s.pos.Line, s.pos.Column = s.pos.Line+int32(strings.Count(text, "\n")), int32(n-last)
	} else {
		s.pos.Column += int32(n)
	}
	return text
}

// commentLength returns the length of the comment that starts here, without the end of its line.
func (s *scanner) commentLength() int {
	if s.at("/*") {
		n := strings.Index(s.rest[2:], "*/")
		if n < 0 {
			fail(s.pos, "the comment does not end")
		}
		return n + 4
	}
	n := 0
	for n < len(s.rest) && (s.rest[n] != '\n' || s.rest[n-1] == '\\') {
		n++
	}
	return n
}

func (s *scanner) skipBlank() bool {
	switch {
	case s.at("/*") || s.at("//"):
		s.take(s.commentLength())
	case s.at("\\\n"):
		s.take(2)
	case s.rest[0] <= ' ':
		s.take(1)
	default:
		return false
	}
	return true
}

var signs = []string{"<==>", "==>", "...", "..", "->", "<=", ">=", "==", "!=", "&&", "||", "<<", ">>", "^^", "--", "++"}

func (s *scanner) token() token {
	pos, n := s.pos, 1
	switch c := s.rest[0]; {
	case isLetter(c) || isDigit(c) || c == '\\':
		for n < len(s.rest) && (isLetter(s.rest[n]) || isDigit(s.rest[n]) || isDigit(c) && s.rest[n] == '\'') {
			n++
		}
	case c == '"' || c == '\'':
		for ; n < len(s.rest) && s.rest[n] != c && s.rest[n] != '\n'; n++ {
			if s.rest[n] == '\\' {
				n++
			}
		}
		n = min(n, len(s.rest))
		if n < len(s.rest) && s.rest[n] == c {
			n++
		}
	default:
		if i := slices.IndexFunc(signs, s.at); i >= 0 {
			n = len(signs[i])
		}
	}
	return token{text: s.take(n), pos: pos}
}

func (s *scanner) isConditional() bool {
	return len(s.conditions) > 1 || slices.Contains(s.conditions, true)
}

func (s *scanner) annotation() {
	if s.isConditional() {
		fail(s.pos, "this annotation is under a #if, which halts does not evaluate here; move it to a contracts file")
	}
	inner, isBlock := scanner{pos: s.pos}, s.at("/*")
	inner.rest = s.take(s.commentLength())
	if isBlock {
		inner.rest = inner.rest[:len(inner.rest)-2]
	}
	for inner.take(3); inner.rest != ""; {
		if inner.at("@") {
			inner.take(1)
		} else if !inner.skipBlank() {
			t := inner.token()
			s.expand(t, t.pos, nil)
		}
	}
}

// expand adds a token of an annotation, or what it stands for, within the macros that are open.
func (s *scanner) expand(t token, at llvm.Pos, open []string) {
	body := s.macros[t.text]
	if body == nil || slices.Contains(open, t.text) {
		s.tokens = append(s.tokens, token{t.text, at, true})
		return
	}
	s.expanded += len(body)
	if len(open) > maxDepth || s.expanded > maxDepth*maxTokens {
		fail(at, "the macros are too large or too deeply nested")
	}
	for _, inner := range body {
		s.expand(inner, at, append(open, t.text))
	}
}

func (s *scanner) directive() {
	var words []token
	for s.take(1); s.rest != "" && !s.at("\n"); {
		if s.atAnnotation() {
			fail(s.pos, "an annotation cannot stand in a directive")
		} else if !s.skipBlank() {
			words = append(words, s.token())
		}
	}
	for len(words) < 2 {
		words = append(words, token{})
	}
	switch name, last := words[1].text, len(s.conditions)-1; words[0].text {
	case "if", "ifdef", "ifndef":
		s.conditions = append(s.conditions, true)
		if s.directives == 0 && words[0].text == "ifndef" {
			s.guard = name
		}
	case "else", "elif", "elifdef", "elifndef":
		s.conditions = append(s.conditions[:max(last, 0)], true)
	case "endif":
		s.conditions = s.conditions[:max(last, 0)]
	case "define":
		s.define(words[1], words[2:])
	case "undef":
		s.macros[name] = nil
	case "include":
		if !s.isConditional() {
			s.includes = append(s.includes, join(words[1:], ""))
		}
	}
	s.directives++
}

// define notes a macro. It is expanded only if it has one plain definition, under no condition.
func (s *scanner) define(name token, body []token) {
	looksLikeGuard := len(body) == 0 || join(body, "") == "1" && strings.Contains(name.text, "_H")
	if s.directives == 1 && s.guard != "" && name.text == s.guard && looksLikeGuard {
		s.conditions[0] = false
	}
	_, known := s.macros[name.text]
	hasParameters := len(body) > 0 && body[0].text == "(" && body[0].pos.Column == name.pos.Column+int32(len(name.text))
	s.macros[name.text] = body
	if known || hasParameters || len(body) == 0 || s.isConditional() {
		s.macros[name.text] = nil
	}
}

func join(tokens []token, between string) string {
	texts := make([]string, len(tokens))
	for i, t := range tokens {
		texts[i] = t.text
	}
	return strings.Join(texts, between)
}
