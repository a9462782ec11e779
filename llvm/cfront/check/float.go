package check

import (
	"strings"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
	"halts/llvm/real"
)

// floatTest classifies or compares numbers. Only of a constant is the answer known.
func (b builtin) floatTest() *typed.Expr {
	args := b.values(0)
	if len(args) == 1 && args[0].Type.Kind == types.Float && args[0].Value != nil && !args[0].Value.Overflows {
		x := args[0].Value.Real
		switch { // at run time, isinf and signbit may give any number for true
		case b.name == "isnan":
			return truthValue(b.site, b.Int, x.IsNaN())
		case b.name == "isfinite":
			return truthValue(b.site, b.Int, !x.IsNaN() && !x.IsInf())
		case b.name == "signbit" && b.static:
			return truthValue(b.site, b.Int, x.IsNegative())
		case b.name == "isinf" && b.static && x.IsInf() && x.IsNegative():
			return integer(b.site, b.Int, lia.Int(-1))
		case b.name == "isinf" && b.static:
			return truthValue(b.site, b.Int, x.IsInf())
		}
	}
	return arbitrary(b.site, b.Int, floating, args...)
}

// floatConstant splits a name such as inff or huge_vall into its value and its suffix.
func floatConstant(name string) (x real.Number, suffix string, ok bool) {
	for _, stem := range []string{"inf", "huge_val", "nans", "nan"} {
		suffix, ok = strings.CutPrefix(name, stem)
		if ok && strings.Contains("  f l q f16 f32 f64 f128 f32x f64x ", " "+suffix+" ") {
			x = real.Inf()
			if stem[0] == 'n' {
				x = real.NaN()
			}
			return x, suffix, true
		}
	}
	return x, "", false
}

func (b builtin) floatConstant() *typed.Expr {
	x, suffix, _ := floatConstant(b.name)
	e := arbitrary(b.site, b.floatSuffix(suffix), floating, b.values(0)...)
	isEmpty := func(arg *typed.Expr) bool {
		return arg.Value != nil && arg.Value.Base != nil && len(arg.Value.Base.Characters) == 1
	}
	if len(e.Args) == 0 || isEmpty(e.Args[0]) && !strings.HasPrefix(b.name, "nans") { // the others have a payload
		e.Value = &typed.Value{Real: x}
	}
	return e
}

func (b builtin) complex() *typed.Expr {
	x := b.rvalue(b.arg(0))
	if x.Type.Kind != types.Float {
		b.fail(x.First, "the parts of a complex number must have a floating type")
	}
	return makeComplex(b.site, x, b.assignable(b.rvalue(b.arg(1)), x.Type))
}

func makeComplex(site typed.Site, re, im *typed.Expr) *typed.Expr {
	return node(site, typed.MakeComplex, &types.Type{Kind: types.Complex, Elem: re.Type}, re, im)
}

// complexArithmetic applies op in the complex type t. A real operand stays real.
func (c *checker) complexArithmetic(site typed.Site, op llvm.Op, t *types.Type, x, y *typed.Expr) *typed.Expr {
	operand := func(x *typed.Expr) *typed.Expr {
		if x.Type.IsReal() {
			return c.convert(x, t.Elem)
		}
		return c.convert(x, t)
	}
	e := node(site, typed.Arithmetic, t, operand(x), operand(y))
	e.Operator = op
	return e
}
