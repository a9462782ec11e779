package check

import (
	"encoding/binary"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"halts/lia"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// Character constants and string literals are decoded into code units of their element's size. The
// source is UTF-8, and so are narrow strings.

// prefix returns what comes before the quote of a literal, without the R of a raw string.
func prefix(text string) string {
	return strings.TrimSuffix(text[:strings.IndexAny(text, `"'`)], "R")
}

// element returns the type of the characters of a literal with that prefix.
func (c *checker) element(prefix string) *types.Type {
	switch {
	case prefix == "L":
		return c.WChar
	case prefix == "u":
		return c.UShort
	case prefix == "U":
		return c.Char32
	case prefix == "u8" && c.dialect.Year >= 2023:
		return c.UChar
	}
	return c.Char
}

func (c *checker) character(site typed.Site, text string) *typed.Expr {
	t := c.element(prefix(text))
	units := appendUnits(nil, text, t.Size())
	if len(units) == 0 {
		c.fail(site.At, "the character constant is empty")
	}
	last := t.Range().Wrap(lia.Int(int64(units[len(units)-1])))
	if prefix(text) != "" {
		return integer(site, t, last)
	}
	if len(units) == 1 {
		return integer(site, c.Int, last)
	}
	var joined int32
	for _, unit := range units {
		joined = joined<<8 | int32(unit&0xff)
	}
	return integer(site, c.Int, lia.Int(int64(joined)))
}

// units returns the characters of adjacent string literals, without the final zero, and their type.
func (c *checker) units(n *syntax.String) (units []uint32, t *types.Type) {
	tokens, widest := c.source.Tokens[n.First:n.Last+1], ""
	for _, literal := range tokens {
		if p := prefix(literal.Text); p != "" && widest != "" && p != widest {
			c.fail(n.First, "string literals with the prefixes %s and %s cannot be joined", widest, p)
		} else if p != "" {
			widest = p
		}
	}
	t = c.element(widest)
	for _, literal := range tokens {
		units = appendUnits(units, literal.Text, t.Size())
	}
	return units, t
}

// text returns the bytes of a narrow string literal.
func (c *checker) text(n *syntax.String) string {
	units, _ := c.units(n)
	return narrow(units)
}

func narrow(units []uint32) string {
	text := make([]byte, len(units))
	for i, unit := range units {
		text[i] = byte(unit)
	}
	return string(text)
}

func (c *checker) stringLiteral(n *syntax.String) *typed.Expr {
	units, t := c.units(n)
	return variable(siteOf(n), c.stringObject(n.First, t, units))
}

func (c *checker) stringObject(at token.Index, elem *types.Type, units []uint32) *typed.Object {
	key := append([]byte(elem.Scalar.Name), byte(elem.Qualifiers))
	for _, unit := range units {
		key = binary.AppendUvarint(key, uint64(unit))
	}
	o := c.strings[string(key)]
	if o == nil {
		o = &typed.Object{
			At:         at,
			Type:       types.ArrayOf(elem, int64(len(units)+1)),
			Storage:    typed.Private,
			Defined:    true,
			Characters: append(units, 0),
		}
		c.strings[string(key)] = o
	}
	return o
}

func widen(text []byte) []uint32 {
	units := make([]uint32, len(text))
	for i, b := range text {
		units[i] = uint32(b)
	}
	return units
}

// appendUnits decodes a literal into code units of that size: UTF-8, UTF-16 or UTF-32.
func appendUnits(units []uint32, literal string, size int64) []uint32 {
	quote := strings.IndexAny(literal, `"'`)
	s, raw := literal[quote+1:len(literal)-1], strings.HasSuffix(literal[:quote], "R")
	if raw {
		fence := strings.IndexByte(s, '(') + 1
		s = s[fence : len(s)-fence]
	}
	for s != "" {
		r, n := utf8.DecodeRuneInString(s)
		isCharacter := size > 1 && n > 1 // any other byte stands for itself
		if s[0] == '\\' && !raw && len(s) > 1 {
			r, n, isCharacter = escape(s)
		} else if !isCharacter {
			r, n = rune(s[0]), 1
		}
		s = s[n:]
		switch {
		case isCharacter && size == 1:
			units = append(units, widen([]byte(string(r)))...)
		case isCharacter && size == 2 && r > 0xffff:
			high, low := utf16.EncodeRune(r)
			units = append(units, uint32(high), uint32(low))
		default:
			units = append(units, uint32(r))
		}
	}
	return units
}

// escape decodes the escape sequence that starts s, and returns its length. The value is a
// character, or else one code unit.
func escape(s string) (value rune, length int, isCharacter bool) {
	digits := func(from, base, most int) (rune, int) {
		var n uint32
		for length = from; length < len(s) && length-from < most; length++ {
			digit, err := strconv.ParseUint(s[length:length+1], base, 8)
			if err != nil {
				break
			}
			n = n*uint32(base) + uint32(digit)
		}
		return rune(n), length
	}
	switch c := s[1]; {
	case '0' <= c && c <= '7':
		value, length = digits(1, 8, 3)
	case c == 'x':
		value, length = digits(2, 16, len(s))
	case c == 'u':
		value, length = digits(2, 16, 4)
	case c == 'U':
		value, length = digits(2, 16, 8)
	default:
		value, length = rune(c), 2
		if strings.IndexByte("abeEfnrtv", c) >= 0 {
			value = rune("\a\b\x1b\x1b\f\n\r\t\v"[strings.IndexByte("abeEfnrtv", c)])
		}
	}
	return value, length, s[1] == 'u' || s[1] == 'U'
}
