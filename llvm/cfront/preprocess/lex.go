package preprocess

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"halts/llvm/cfront/target"
	"halts/llvm/cfront/token"
)

// language is the part of a dialect that decides where tokens end.
type language struct {
	c99        bool // digraphs, // comments, and exponents such as p+1
	unicode    bool // the prefixes u, U and u8
	c23        bool // digit separators, and u8 on a character
	rawStrings bool
	trigraphs  bool
}

func languageOf(d target.Dialect) *language {
	gnu99 := d.GNU && d.Year >= 1999
	return &language{
		c99: d.GNU || d.Year >= 1999, unicode: gnu99 || d.Year >= 2011, c23: d.Year >= 2023,
		rawStrings: gnu99, trigraphs: !d.GNU && d.Year < 2023,
	}
}

// byteSet is a set of bytes that takes one load to ask.
type byteSet [256]bool

func setOf(members string) (set byteSet) {
	for i := range len(members) {
		set[members[i]] = true
	}
	return set
}

const (
	digits  = "0123456789"
	letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$"
)

var (
	isDigit  = setOf(digits)
	isLetter = setOf(letters)
	isWord   = setOf(letters + digits)
	isBlank  = setOf(" \t\f\v\x00")
)

// byteAt returns text[i], as if the text went on with line ends.
func byteAt(text string, i int) byte {
	if i < len(text) {
		return text[i]
	}
	return '\n'
}

// lex returns the kind and length of the token that starts text. It knows no splices or trigraphs.
func (l *language) lex(text string) (token.Kind, int) {
	switch c := text[0]; {
	case isDigit[c] || c == '.' && isDigit[byteAt(text, 1)]:
		return token.Number, l.numberLength(text)
	case c == '"' || c == '\'':
		return literal(text, 0)
	case punctuators[c] != nil:
		return l.punctuator(text)
	}
	n := wordLength(text)
	if n == 0 {
		_, n = utf8.DecodeRuneInString(text)
		return token.Stray, n
	}
	switch quote := byteAt(text, n); {
	case l.isPrefix(text[:n], quote):
		return literal(text, n)
	case l.isRawPrefix(text[:n], quote):
		return rawString(text, n)
	}
	return token.Ident, n
}

func wordLength(text string) int {
	for n := 0; ; {
		if c := byteAt(text, n); isWord[c] {
			n++
		} else if _, size := extendedLetter(text[n:]); size > 0 {
			n += size
		} else {
			return n
		}
	}
}

// extendedLetter decodes a character of an identifier that is not ASCII: in UTF-8, or as \u00e9.
// The size is 0 if text starts with no such character.
func extendedLetter(text string) (c rune, size int) {
	if byteAt(text, 0) >= utf8.RuneSelf {
		c, size = utf8.DecodeRuneInString(text)
	} else {
		c, size = universalCharacter(text)
	}
	if size > 1 && (c == '$' || unicode.Is(identifierCharacters, c)) {
		return c, size
	}
	return 0, 0
}

func universalCharacter(text string) (c rune, size int) {
	if strings.HasPrefix(text, `\u`) {
		size = len(`\u0000`)
	} else if strings.HasPrefix(text, `\U`) {
		size = len(`\U00000000`)
	}
	if size == 0 || size > len(text) {
		return 0, 0
	}
	code, err := strconv.ParseUint(text[2:size], 16, 31)
	if err != nil {
		return 0, 0
	}
	return rune(code), size
}

// identifierCharacters is annex D.1 of C11, with the planes beyond the first taken whole.
var identifierCharacters = func() *unicode.RangeTable {
	table := &unicode.RangeTable{R32: []unicode.Range32{{Lo: 0x10000, Hi: 0xefffd, Stride: 1}}}
	for _, r := range [][2]uint16{
		{0xa8, 0xa8}, {0xaa, 0xaa}, {0xad, 0xad}, {0xaf, 0xaf}, {0xb2, 0xb5}, {0xb7, 0xba}, {0xbc, 0xbe}, {0xc0, 0xd6},
		{0xd8, 0xf6}, {0xf8, 0x167f}, {0x1681, 0x180d}, {0x180f, 0x1fff}, {0x200b, 0x200d}, {0x202a, 0x202e},
		{0x203f, 0x2040}, {0x2054, 0x2054}, {0x2060, 0x218f}, {0x2460, 0x24ff}, {0x2776, 0x2793}, {0x2c00, 0x2dff},
		{0x2e80, 0x2fff}, {0x3004, 0x3007}, {0x3021, 0x302f}, {0x3031, 0xd7ff}, {0xf900, 0xfd3d}, {0xfd40, 0xfdcf},
		{0xfdf0, 0xfe44}, {0xfe47, 0xfffd},
	} {
		table.R16 = append(table.R16, unicode.Range16{Lo: r[0], Hi: r[1], Stride: 1})
	}
	return table
}()

// inUTF8 gives all spellings of an identifier the same text.
func inUTF8(name string) string {
	if strings.IndexByte(name, '\\') < 0 {
		return name
	}
	var text []byte
	for i := 0; i < len(name); {
		if c, size := universalCharacter(name[i:]); size > 0 {
			text, i = utf8.AppendRune(text, c), i+size
		} else {
			text, i = append(text, name[i]), i+1
		}
	}
	return string(text)
}

func (l *language) numberLength(text string) int {
	for n := 1; ; {
		c, before := byteAt(text, n), text[n-1]|0x20
		switch {
		case isWord[c] || c == '.', (c == '+' || c == '-') && (before == 'e' || before == 'p' && l.c99):
			n++
		case c == '\'' && l.c23 && isWord[byteAt(text, n+1)]:
			n += 2
		default:
			_, size := extendedLetter(text[n:])
			if size == 0 {
				return n
			}
			n += size
		}
	}
}

func (l *language) isPrefix(word string, quote byte) bool {
	if quote != '"' && quote != '\'' {
		return false
	}
	return word == "L" || l.unicode && (word == "u" || word == "U" || word == "u8" && (quote == '"' || l.c23))
}

func (l *language) isRawPrefix(word string, quote byte) bool {
	prefix, isRaw := strings.CutSuffix(word, "R")
	return quote == '"' && l.rawStrings && isRaw && (prefix == "" || l.isPrefix(prefix, quote))
}

// literal lexes a string or a character constant whose quote is text[open]. Without a closing quote,
// the rest of the line is one stray token.
func literal(text string, open int) (token.Kind, int) {
	for i := open + 1; ; i++ {
		switch c := byteAt(text, i); {
		case c == '\n':
			return token.Stray, i
		case c == '\\' && byteAt(text, i+1) != '\n':
			i++
		case c == text[open] && c == '"':
			return token.String, i + 1
		case c == text[open]:
			return token.Char, i + 1
		}
	}
}

// rawString lexes R"delimiter(text)delimiter". One that does not end takes all the text.
func rawString(text string, open int) (token.Kind, int) {
	const longestDelimiter = 16
	rest := text[open+1:]
	n := strings.IndexAny(rest[:min(len(rest), longestDelimiter+1)], "() \\\t\f\v\n")
	if n < 0 || rest[n] != '(' {
		return token.Stray, open + 1
	}
	end := ")" + rest[:n] + `"`
	if i := strings.Index(rest, end); i >= 0 {
		return token.String, open + 1 + i + len(end)
	}
	return token.Stray, len(text)
}

type punctuator struct {
	text    string
	kind    token.Kind
	digraph bool
}

// punctuators lists those that start with each byte, the longest first.
var punctuators = func() (table [256][]punctuator) {
	all := []punctuator{
		{"<:", token.LBracket, true}, {":>", token.RBracket, true}, {"<%", token.LBrace, true},
		{"%>", token.RBrace, true}, {"%:", token.Hash, true}, {"%:%:", token.HashHash, true},
	}
	for kind := token.LParen; kind <= token.CaretAssign; kind++ {
		all = append(all, punctuator{text: kind.String(), kind: kind})
	}
	for length := len("%:%:"); length > 0; length-- {
		for _, p := range all {
			if len(p.text) == length {
				table[p.text[0]] = append(table[p.text[0]], p)
			}
		}
	}
	return table
}()

func (l *language) punctuator(text string) (token.Kind, int) {
	candidates := punctuators[text[0]]
	last, second := len(candidates)-1, byteAt(text, 1)
	for _, p := range candidates[:last] {
		if p.text[1] == second && strings.HasPrefix(text, p.text) && (l.c99 || !p.digraph) {
			return p.kind, len(p.text)
		}
	}
	return candidates[last].kind, 1
}
