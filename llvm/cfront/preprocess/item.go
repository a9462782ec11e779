package preprocess

import (
	"fmt"
	"strings"

	"halts/llvm/cfront/token"
)

// item is a token on its way through the preprocessor. A digraph and a raw string still have their
// own spelling, which # and ## can see.
type item struct {
	text         string
	pos, spelled token.Pos
	kind         token.Kind
	spaced       bool // white space precedes it where it is written
	gap          gap  // the edges of expansions between it and the token before
	painted      bool // it named a macro during that macro's expansion, and so is never replaced
}

func (t item) is(word string) bool { return t.kind == token.Ident && t.text == word }

// String describes t for an error message.
func (t item) String() string {
	if t.kind == token.EOF {
		return "the end of the line"
	}
	return fmt.Sprintf("%.80q", t.text)
}

func (t item) export() token.Token {
	if t.kind >= token.LParen {
		t.text = t.kind.String()
	} else if t.kind == token.String && t.text[0] != '"' {
		t.text = cooked(t.text)
	}
	return token.Token{Text: t.text, Pos: t.pos, Spelled: t.spelled, Kind: t.kind, Spaced: t.isSpaced()}
}

// cooked turns a raw string into the ordinary literal of the same value, so that no later stage
// meets one. It leaves other literals alone.
func cooked(literal string) string {
	prefix, rest, _ := strings.Cut(literal, `"`)
	prefix, isRaw := strings.CutSuffix(prefix, "R")
	if !isRaw {
		return literal
	}
	delimiter, rest, _ := strings.Cut(rest, "(")
	return prefix + quoted(rest[:len(rest)-len(delimiter)-len(`)"`)])
}

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

// quoted returns the string literal whose value is text.
func quoted(text string) string { return `"` + escaper.Replace(text) + `"` }

// unquoted undoes the escapes of quotes and backslashes in a string literal, as _Pragma does.
func unquoted(literal string) string {
	_, text, _ := strings.Cut(cooked(literal), `"`)
	return unescaper.Replace(text[:len(text)-1])
}

var unescaper = strings.NewReplacer(`\\`, `\`, `\"`, `"`)

// withRoom makes room for n more tokens by doubling. The small steps of append would leave five times
// the memory behind, which the arguments of outer macros keep alive.
func withRoom(tokens []item, n int) []item {
	if len(tokens)+n <= cap(tokens) {
		return tokens
	}
	return append(make([]item, 0, 2*len(tokens)+n+16), tokens...)
}

// spell returns tokens on one line.
func spell(tokens []item) string {
	var text strings.Builder
	for i, t := range tokens {
		if i > 0 && t.isSpaced() {
			text.WriteByte(' ')
		}
		text.WriteString(t.text)
	}
	return text.String()
}
