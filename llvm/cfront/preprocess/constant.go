package preprocess

import (
	"math/bits"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"halts/llvm/cfront/target"
)

// integer returns the value of an integer constant in a condition.
func (p *preprocessor) integer(t item) value {
	text, base := strings.ToLower(strings.ReplaceAll(t.text, "'", "")), uint64(10)
	switch {
	case strings.HasPrefix(text, "0x"):
		text, base = text[2:], 16
	case strings.HasPrefix(text, "0b"):
		text, base = text[2:], 2
	case text[0] == '0':
		base = 8
	}
	v, n, overflows := number(text, base, len(text))
	suffix := text[n:]
	size := strings.TrimPrefix(suffix, "u")
	if size == suffix {
		size = strings.TrimSuffix(suffix, "u")
	}
	if n == 0 || size != "" && size != "l" && size != "ll" && size != "wb" {
		p.fail(t, "%s is not an integer constant, which a condition needs", t)
	}
	return value{v, size != suffix || int64(v) < 0 && !overflows} // gcc only warns of an overflow
}

// number reads at most limit digits, and returns their value modulo 2⁶⁴ and how many they are.
func number(text string, base uint64, limit int) (v uint64, n int, overflows bool) {
	for ; n < min(len(text), limit); n++ {
		digit := digitValue(text[n])
		if digit >= base {
			break
		}
		high, low := bits.Mul64(v, base)
		v = low + digit
		overflows = overflows || high != 0 || v < low
	}
	return v, n, overflows
}

func digitValue(c byte) uint64 {
	if isDigit[c] {
		return uint64(c - '0')
	}
	return uint64(c|0x20-'a') + 10
}

// character returns the value of a character constant in a condition.
func (p *preprocessor) character(t item) value {
	prefix, text, _ := strings.Cut(t.text[:len(t.text)-1], "'")
	width, unsigned := p.characterType(prefix)
	units := codeUnits(text, width)
	if len(units) == 0 {
		p.fail(t, "empty character constant")
	}
	v := units[len(units)-1]
	if width == 8 && len(units) > 1 { // 'ab' is an int
		v, width, unsigned = 0, 32, false
		for _, unit := range units {
			v = v<<8 | unit&0xff
		}
	}
	unused := value{bits: 64 - width}
	return shift(shift(value{v, unsigned}, unused, true), unused, false)
}

func (p *preprocessor) characterType(prefix string) (width uint64, unsigned bool) {
	switch wchar := p.ABI.WChar; {
	case prefix == "":
		return 8, !p.ABI.CharSigned
	case prefix == "u8":
		return 8, true
	case prefix == "u", prefix == "L" && wchar == target.UnsignedShort:
		return 16, true
	default:
		return 32, prefix == "U" || wchar == target.UnsignedInt || wchar == target.UnsignedLong
	}
}

// codeUnits decodes the inside of a character constant into units of UTF-8, UTF-16 or UTF-32.
func codeUnits(text string, width uint64) (units []uint64) {
	for text != "" {
		c, n := universalCharacter(text)
		switch {
		case n > 0:
			units = appendEncoded(units, c, width)
		case text[0] == '\\':
			var unit uint64
			unit, n = escape(text)
			units = append(units, unit)
		case width == 8:
			units, n = append(units, uint64(text[0])), 1
		default:
			c, n = utf8.DecodeRuneInString(text)
			units = appendEncoded(units, c, width)
		}
		text = text[n:]
	}
	return units
}

func appendEncoded(units []uint64, c rune, width uint64) []uint64 {
	switch {
	case width == 8:
		for _, b := range []byte(string(c)) {
			units = append(units, uint64(b))
		}
		return units
	case width == 16 && utf16.RuneLen(c) == 2:
		high, low := utf16.EncodeRune(c)
		return append(units, uint64(high), uint64(low))
	}
	return append(units, uint64(c))
}

// escape returns the value and the length of the escape sequence that starts text.
func escape(text string) (v uint64, length int) {
	const names, meanings = "abefnrtvE", "\a\b\x1b\f\n\r\t\v\x1b"
	if v, n, _ := number(text[1:], 8, 3); n > 0 {
		return v, 1 + n
	}
	if text[1] == 'x' {
		v, n, _ := number(text[2:], 16, len(text))
		return v, 2 + n
	}
	if i := strings.IndexByte(names, text[1]); i >= 0 {
		return uint64(meanings[i]), 2
	}
	return uint64(text[1]), 2
}
