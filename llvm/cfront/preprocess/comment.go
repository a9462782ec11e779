package preprocess

import (
	"strings"
	"unicode/utf8"

	"halts/llvm/cfront/token"
)

// skipComment passes the comment that starts at the scanner's slash, if one does.
func (s *scanner) skipComment() bool {
	start := s.pos()
	switch c, next := s.logicalByte(s.at + 1); {
	case c == '*':
		s.skipBlockComment(next)
	case c == '/' && s.lineComments:
		s.skipLineComment(next)
	default:
		return false
	}
	if out := s.notes; out != nil {
		out.Comments = append(out.Comments, token.Comment{Before: token.Index(len(out.Tokens)), Pos: start, End: s.pos()})
	}
	return true
}

// skipBlockComment looks for slashes, since banners are full of stars.
func (s *scanner) skipBlockComment(start int) {
	for at := start; ; at++ {
		i := strings.IndexByte(s.text[at:], '/')
		if i < 0 {
			s.unclosed, s.at = s.pos(), len(s.text)
			return
		}
		at += i
		if before := s.text[start:at]; strings.HasSuffix(before, "*") || strings.HasSuffix(s.trimSplices(before), "*") {
			s.at = at + 1
			return
		}
	}
}

func (s *scanner) trimSplices(text string) string {
	for strings.HasSuffix(text, "\n") {
		line, spliced := s.cutBackslash(text[:len(text)-1])
		if !spliced {
			break
		}
		text = line
	}
	return text
}

// cutBackslash returns a line without the backslash that joins it to the next, if it has one.
func (s *scanner) cutBackslash(line string) (before string, spliced bool) {
	for line != "" && isBlank[line[len(line)-1]] {
		line = line[:len(line)-1]
	}
	if s.trigraphs && strings.HasSuffix(line, "??/") {
		return line[:len(line)-len("??/")], true
	}
	return strings.CutSuffix(line, `\`)
}

func (s *scanner) skipLineComment(start int) {
	for s.at = start; s.at < len(s.text); s.at++ {
		line, _, _ := strings.Cut(s.text[s.at:], "\n")
		s.at += len(line)
		if before, spliced := s.cutBackslash(line); !spliced || endsInsideShiftJIS(before) || s.at == len(s.text) {
			return
		}
	}
}

// endsInsideShiftJIS reports whether text ends with the first byte of a character in Shift-JIS. The
// second byte may be that of a backslash, which must not join the next line to a comment.
func endsInsideShiftJIS(text string) bool {
	if utf8.ValidString(text) {
		return false
	}
	inside := false
	for _, c := range []byte(text) {
		inside = !inside && (0x81 <= c && c <= 0x9f || 0xe0 <= c && c <= 0xfc)
	}
	return inside
}
