package preprocess

import (
	"strings"
	"unicode/utf8"

	"halts/llvm/cfront/token"
)

// scanner reads the tokens of a text. A copy of it can look ahead.
type scanner struct {
	*language
	text string
	at   int
	base token.Pos // of text[0]

	lineComments bool // strict C89 has them only in system headers
	inDirective  bool // the end of the line is the end of the input
	lineStart    bool // the line has had no token yet

	notes    *token.Stream // where comments go, or nil
	unclosed token.Pos     // of a comment or a raw string that does not end
}

func (s *scanner) pos() token.Pos { return s.base + token.Pos(s.at) }

// scan returns the next token.
func (s *scanner) scan() item {
	t := item{spaced: s.skipSpace()}
	t.pos = s.pos()
	t.spelled = t.pos
	if s.atLineEnd() {
		return t
	}
	t.text = s.plainWord()
	if t.text != "" {
		t.kind = token.Ident
	} else if t.kind, t.text = s.anyToken(); t.kind == token.Ident {
		t.text = inUTF8(t.text)
	}
	return t
}

func (s *scanner) atLineEnd() bool { return byteAt(s.text, s.at) == '\n' }

// skipSpace moves to the next token or the end of the input, and reports whether it passed white space.
func (s *scanner) skipSpace() (spaced bool) {
	for s.at < len(s.text) {
		switch c := s.text[s.at]; {
		case isBlank[c]:
			s.at++
		case c == '\n' && !s.inDirective:
			s.at++
			s.lineStart = true
		case c == '/' && s.skipComment():
		case (c == '\\' || c == '?') && s.spliceLength(s.at) > 0:
			s.at += s.spliceLength(s.at)
			continue
		default:
			return spaced
		}
		spaced = true
	}
	return spaced
}

var mayExtendWord = setOf(`\?"'`)

// plainWord is the fast path, for an identifier in ASCII that surely ends where it seems to.
func (s *scanner) plainWord() string {
	text := s.text[s.at:]
	if !isLetter[text[0]] {
		return ""
	}
	n := 1
	for n < len(text) && isWord[text[n]] {
		n++
	}
	if c := byteAt(text, n); mayExtendWord[c] || c >= utf8.RuneSelf {
		return ""
	}
	s.at += n
	return text[:n]
}

// anyToken lexes the text as it stands, and again with care if a splice or a trigraph may matter.
func (s *scanner) anyToken() (token.Kind, string) {
	text := s.text[s.at:]
	kind, n := s.lex(text)
	suspect := kind == token.Stray || byteAt(text, n) == '\\' || byteAt(text, n+1) == '\\' ||
		s.trigraphs && strings.Contains(text[:min(n+3, len(text))], "??")
	if suspect && !s.atRawString() {
		return s.splicedToken()
	}
	if kind == token.Stray && n == len(text) {
		s.unclosed = s.pos()
	}
	s.at += n
	return kind, text[:n]
}

// atRawString reports whether the next token is one in which a splice is ordinary text.
func (s *scanner) atRawString() bool {
	text := s.text[s.at:]
	quote := strings.IndexByte(text[:min(len(text), len(`u8R"`))], '"')
	return quote > 0 && s.isRawPrefix(text[:quote], '"')
}

var interruptsLine = setOf("\n/\\?\"'")

// skipLine moves to the end of a directive or of a skipped line. It looks for tokens only in a line
// that has a quote, since there they decide what is a comment.
func (s *scanner) skipLine() {
	for boundary := s.at; ; {
		text, at := s.text, s.at
		for at < len(text) && !interruptsLine[text[at]] {
			at++
		}
		s.at = at
		switch c := byteAt(text, at); {
		case c == '\n':
			return
		case c == '/' && s.skipComment():
			boundary = s.at
		case c == '"' || c == '\'':
			for s.at = boundary; s.scan().kind != token.EOF; {
			}
			return
		default:
			s.at += max(1, s.spliceLength(at))
		}
	}
}

// headerName reads "name" or <name> with its delimiters, if that comes next. In it a backslash is no
// escape, and // is no comment.
func (s *scanner) headerName() (t item, ok bool) {
	s.skipSpace()
	closer := byte('"')
	if c := byteAt(s.text, s.at); c == '<' {
		closer = '>'
	} else if c != '"' {
		return t, false
	}
	name := []byte{s.text[s.at]}
	for c, next := s.logicalByte(s.at + 1); c != '\n'; c, next = s.logicalByte(next) {
		name = append(name, c)
		if c == closer {
			t = item{text: string(name), kind: token.String, pos: s.pos(), spelled: s.pos()}
			s.at = next
			return t, true
		}
	}
	return t, false
}

// atParenthesis reports whether the next token is "(".
func (s *scanner) atParenthesis() bool {
	if byteAt(s.text, s.at) == '(' {
		return true
	}
	ahead := *s
	ahead.notes = nil
	ahead.skipSpace()
	return byteAt(ahead.text, ahead.at) == '('
}
