package check

import (
	"math/big"
	"strconv"
	"strings"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
	"halts/llvm/real"
)

// maxDigits bounds the work on one number.
const maxDigits = 20_000

func (c *checker) literal(n *syntax.Literal) *typed.Expr {
	site, t := siteOf(n), c.source.Tokens[n.First]
	if t.Kind == token.Char {
		return c.character(site, t.Text)
	}
	if len(t.Text) > maxDigits {
		c.fail(n.First, "the number has more digits than the limit of %d", maxDigits)
	}
	text := strings.ToLower(strings.ReplaceAll(t.Text, "'", ""))
	if i := strings.IndexAny(text, "ij"); i >= 0 && !strings.ContainsAny(text[i+1:], "ij") {
		part := c.number(site, text[:i]+text[i+1:])
		return makeComplex(site, c.convert(integer(site, c.Int, lia.Num{}), part.Type), part)
	}
	return c.number(site, text)
}

func (c *checker) number(site typed.Site, text string) (e *typed.Expr) {
	exponent := "e"
	if strings.HasPrefix(text, "0x") {
		exponent = "p"
	}
	if strings.Contains(text, ".") || strings.Contains(text, exponent) {
		e = c.floatLiteral(site, text, exponent)
	} else {
		e = c.integerLiteral(site, text)
	}
	if e == nil {
		c.fail(site.At, "the number %s is malformed or too large", c.source.Tokens[site.At].Text)
	}
	return e
}

// integerLiteral gives an integer constant the first type that holds it (C17 6.4.4.1).
func (c *checker) integerLiteral(site typed.Site, text string) *typed.Expr {
	digits, precise := strings.TrimRight(text, "ul"), strings.Contains(text, "wb")
	if precise {
		digits = strings.TrimRight(strings.TrimSuffix(digits, "wb"), "u")
	}
	suffix := strings.Replace(text[len(digits):], "u", "", 1)
	unsigned := len(digits)+len(suffix) < len(text)
	n, ok := parseNatural(digits)
	switch {
	case !ok || suffix != "" && suffix != "l" && suffix != "ll" && suffix != "wb":
		return nil
	case precise && n.BitLen() >= maxBitInt:
		return nil
	case precise && unsigned:
		return integer(site, c.BitInt(max(n.BitLen(), 1), false), n)
	case precise:
		return integer(site, c.BitInt(max(n.BitLen(), 1)+1, true), n)
	}
	n = llvm.Unsigned(64).Wrap(n) // gcc only warns
	for _, t := range []*types.Type{c.Int, c.Long, c.LongLong}[len(suffix):] {
		if !unsigned && t.Holds(n) {
			return integer(site, t, n)
		}
		t = c.Unsigned(t)
		if (unsigned || digits[0] == '0' || c.dialect.Year < 1999 && t != c.UInt) && t.Holds(n) {
			return integer(site, t, n)
		}
	}
	if c.ABI.PointerSize == 8 {
		return integer(site, c.Int128, n)
	}
	return integer(site, c.LongLong, c.LongLong.Range().Wrap(n))
}

func parseNatural(digits string) (lia.Num, bool) {
	if strings.Contains(digits, "_") {
		return lia.Num{}, false
	}
	if n, err := strconv.ParseUint(digits, 0, 64); err == nil {
		return lia.Uint(n), true
	}
	if n, ok := new(big.Int).SetString(digits, 0); ok {
		return lia.FromBig(n), true
	}
	return lia.Num{}, false
}

func (c *checker) floatLiteral(site typed.Site, text, exponent string) *typed.Expr {
	rest := strings.TrimLeft(text, "0123456789.")
	if _, after, ok := strings.Cut(text, exponent); ok {
		rest = strings.TrimLeft(strings.TrimLeft(after, "+-"), "0123456789")
	}
	t := c.floatSuffix(rest)
	if t == nil {
		return nil
	}
	if t.Scalar.Format == (real.Format{}) {
		return arbitrary(site, t, floating)
	}
	x, ok := real.Parse(text[:len(text)-len(rest)], t.Scalar.Format)
	if !ok {
		return nil
	}
	return &typed.Expr{Site: site, Op: typed.Constant, Type: t, Value: &typed.Value{Real: x}}
}

// floatSuffix returns the type that the suffix of a constant or a builtin stands for, or nil.
func (c *checker) floatSuffix(suffix string) *types.Type {
	switch suffix {
	case "", "d":
		return c.Double
	case "f":
		return c.Float
	case "l", "w":
		return c.LongDouble
	}
	return map[string]*types.Type{"q": c.Float128, "f16": c.Float16, "f32": c.Float32, "f64": c.Float64, "f128": c.Float128,
		"f32x": c.Float32x, "f64x": c.Float64x, "df": c.Decimal32, "dd": c.Decimal64, "dl": c.Decimal128}[suffix]
}
