package preprocess

import (
	"strings"

	"halts/llvm/cfront/token"
)

// A splice (a backslash at the end of a line) and a trigraph may stand inside any token. Removing them
// first would cost a copy of each file and a map back to its positions. They are rare inside tokens,
// so the scanner reads the file as it is, and comes here only for a token that is next to one.

// physicalByte returns the byte at an offset, with a trigraph replaced, and the offset after it.
func (s *scanner) physicalByte(at int) (c byte, next int) {
	const trigraphs, meanings = `=/'()!<>-`, `#\^[]|{}~`
	c = byteAt(s.text, at)
	if c == '?' && s.trigraphs && byteAt(s.text, at+1) == '?' {
		if i := strings.IndexByte(trigraphs, byteAt(s.text, at+2)); i >= 0 {
			return meanings[i], at + 3
		}
	}
	return c, at + 1
}

// spliceLength returns the length of the splice at an offset, or 0. Blanks may follow the backslash.
func (s *scanner) spliceLength(at int) int {
	c, end := s.physicalByte(at)
	if c != '\\' {
		return 0
	}
	for end < len(s.text) && isBlank[s.text[end]] {
		end++
	}
	if end == len(s.text) || s.text[end] != '\n' {
		return 0
	}
	return end + 1 - at
}

// logicalByte is physicalByte after any splices.
func (s *scanner) logicalByte(at int) (c byte, next int) {
	if c := byteAt(s.text, at); c != '\\' && c != '?' {
		return c, at + 1
	}
	for n := s.spliceLength(at); n > 0; n = s.spliceLength(at) {
		at += n
	}
	return s.physicalByte(at)
}

// splicedToken lexes a clean copy of the text ahead, which it doubles until the token fits.
func (s *scanner) splicedToken() (token.Kind, string) {
	const lookahead = len(`\U00000000`)
	for size := 32; ; size *= 2 {
		clean := s.cleanCopy(size)
		kind, n := s.lex(clean)
		if len(clean) < size || n+lookahead <= size {
			for range n {
				_, s.at = s.logicalByte(s.at)
			}
			return kind, clean[:n]
		}
	}
}

// cleanCopy returns the rest of the logical line, or its first size bytes.
func (s *scanner) cleanCopy(size int) string {
	var clean strings.Builder
	clean.Grow(size)
	for c, next := s.logicalByte(s.at); c != '\n' && clean.Len() < size; c, next = s.logicalByte(next) {
		clean.WriteByte(c)
	}
	return clean.String()
}
