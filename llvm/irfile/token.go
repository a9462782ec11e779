package irfile

import (
	"encoding/hex"
	"strings"

	"halts/llvm"
)

// token is a word, a name with its sigil, a label with its colon, a string, or a punctuation mark.
type token struct {
	text  string
	line  int32
	depth int32 // how many brackets are open around it; a bracket is outside itself
}

// maxDepth keeps the parser and the lowering from exhausting the stack.
const maxDepth = 200

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordByte(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || isDigit(c) || c == '_' || c == '.' || c == '$' || c == '-'
}

// tokenise cuts text into tokens, and checks that its brackets match.
func tokenise(file, text string) []token {
	var tokens, open []token
	line := int32(1)
	for text != "" {
		t := token{text[:tokenLength(text)], line, int32(len(open))}
		text, line = text[len(t.text):], line+int32(strings.Count(t.text, "\n"))
		switch c := t.text[0]; c {
		case ' ', '\t', '\r', '\n', ';':
			continue
		case '(', '[', '{', '<':
			open = append(open, t)
			if len(open) > maxDepth {
				fail(llvm.Pos{File: file, Line: line}, "brackets are nested more than %d deep", maxDepth)
			}
		case ')', ']', '}', '>':
			if len(open) == 0 || strings.Index("([{<", open[len(open)-1].text) != strings.IndexByte(")]}>", c) {
				fail(llvm.Pos{File: file, Line: line}, "syntax error: %s matches no bracket", t.text)
			}
			open, t.depth = open[:len(open)-1], t.depth-1
		default:
			if strings.Count(t.text, `"`) == 1 {
				fail(llvm.Pos{File: file, Line: t.line}, "syntax error: the string is not closed")
			}
		}
		tokens = append(tokens, t)
	}
	if len(open) > 0 {
		last := open[len(open)-1]
		fail(llvm.Pos{File: file, Line: last.line}, "syntax error: %s is not closed", last.text)
	}
	return tokens
}

func tokenLength(text string) int {
	if text[0] == ';' {
		comment, _, _ := strings.Cut(text, "\n")
		return len(comment)
	}
	n := 0
	if strings.IndexByte("%@!#^", text[0]) >= 0 || strings.HasPrefix(text, `c"`) {
		n++
	}
	if strings.HasPrefix(text[n:], `"`) {
		end := strings.IndexByte(text[n+1:], '"')
		if end < 0 {
			return len(text)
		}
		n += end + 2
	} else {
		for n < len(text) && (isWordByte(text[n]) || text[n] == '+' && n > 0 && text[n-1]|' ' == 'e') {
			n++
		}
	}
	if n > 0 && strings.HasPrefix(text[n:], ":") {
		n++
	}
	return max(n, 1)
}

// tokens is a stretch of the file.
type tokens []token

// at returns the text of a token, or nothing beyond the ends.
func (ts tokens) at(i int) string {
	if i < 0 || i >= len(ts) {
		return ""
	}
	return ts[i].text
}

// closing returns the index of the bracket that closes the one at i.
func (ts tokens) closing(i int) int {
	end := i + 1
	for end < len(ts) && ts[end].depth > ts[i].depth {
		end++
	}
	return min(end, len(ts)-1)
}

// after returns the text that follows the first occurrence of a word.
func (ts tokens) after(word string) string {
	for i, t := range ts {
		if t.text == word {
			return ts.at(i + 1)
		}
	}
	return ""
}

// split cuts ts before each token at the depth of the first at which starts holds.
func (ts tokens) split(starts func(ts tokens, i int) bool) []tokens {
	var parts []tokens
	first := 0
	for i := 1; i <= len(ts); i++ {
		if i == len(ts) || ts[i].depth == ts[0].depth && starts(ts, i) {
			parts, first = append(parts, ts[first:i]), i
		}
	}
	return parts
}

// unquote returns the bytes that a string or a name without its sigil stands for.
func unquote(text string) string {
	text = strings.Trim(text, `"`)
	var out []byte
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '\\' && i+2 < len(text) {
			if b, err := hex.DecodeString(text[i+1 : i+3]); err == nil {
				c, i = b[0], i+2
			}
		}
		out = append(out, c)
	}
	return string(out)
}

// fail rejects the input. Parse recovers.
func fail(pos llvm.Pos, format string, args ...any) { panic(llvm.Errorf(pos, format, args...)) }
