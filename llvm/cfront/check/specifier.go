package check

import (
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/types"
)

// maxBitInt is the greatest width of a _BitInt that halts reads.
const maxBitInt = 16384

// specified returns the type that the specifiers name. alone says that no declarator follows.
func (c *checker) specified(s *syntax.Specifiers, alone bool) *types.Type {
	var t *types.Type
	switch n := s.Type.(type) {
	case nil:
		t = c.basic(s)
	case *syntax.TypedefName:
		b := c.names[n.Name]
		if b == nil || !b.isTypedef() {
			c.fail(n.First, "unknown type name '%s'", n.Name)
		}
		t = b.t
	case *syntax.Record:
		t = c.record(n, alone && s.Qualifiers == 0 && s.Storage == 0)
	case *syntax.Enum:
		t = c.enum(n)
	case *syntax.Typeof:
		t = c.typeOf(n.Operand)
		if n.Unqualified {
			t = t.Unqualified()
		}
	case *syntax.AtomicType:
		t = c.Qualified(c.typeName(n.Type), syntax.Atomic)
	case *syntax.BitInt:
		bits := c.smallConstant(n.Width, "the width of a _BitInt")
		if bits < 1 || bits > maxBitInt {
			c.fail(n.First, "the width of a _BitInt must be from 1 to %d", maxBitInt)
		}
		t = c.BitInt(int(bits), !s.Unsigned)
	}
	if s.Complex && t.IsReal() {
		t = &types.Type{Kind: types.Complex, Elem: t}
	}
	return c.Qualified(t, s.Qualifiers)
}

func (c *checker) basic(s *syntax.Specifiers) *types.Type {
	t := c.Int
	switch {
	case s.Basic == syntax.Double && s.Longs > 0:
		return c.LongDouble
	case s.Basic == syntax.Char && s.Signed:
		return c.SignedChar
	case s.Basic != syntax.NoBasic && s.Basic != syntax.Int && s.Basic != syntax.AutoType:
		t = [...]*types.Type{syntax.Void: c.Void, syntax.Bool: c.Bool, syntax.Char: c.Char, syntax.Int128: c.Int128,
			syntax.Float: c.Float, syntax.Double: c.Double, syntax.Float16: c.Float16, syntax.Float32: c.Float32,
			syntax.Float64: c.Float64, syntax.Float128: c.Float128, syntax.Float32x: c.Float32x, syntax.Float64x: c.Float64x,
			syntax.Decimal32: c.Decimal32, syntax.Decimal64: c.Decimal64, syntax.Decimal128: c.Decimal128}[s.Basic]
	case s.Short:
		t = c.Short
	case s.Longs == 1:
		t = c.Long
	case s.Longs > 1:
		t = c.LongLong
	case s.Complex && !namesType(s):
		return c.Double
	}
	if s.Unsigned && t.Kind == types.Integer {
		return c.Unsigned(t)
	}
	return t
}

// namesType reports whether any word but _Complex tells the type.
func namesType(s *syntax.Specifiers) bool {
	return s.Basic != syntax.NoBasic || s.Type != nil || s.Short || s.Longs > 0 || s.Signed || s.Unsigned
}

// isInferred reports whether the initialiser tells the type.
func (c *checker) isInferred(s *syntax.Specifiers) bool {
	return s.Basic == syntax.AutoType || c.dialect.Year >= 2023 && s.Storage&syntax.Auto != 0 && !namesType(s) && !s.Complex
}

// saysSigned reports whether the word signed is among the specifiers, or those of their typedef.
func (c *checker) saysSigned(s *syntax.Specifiers) bool {
	name, ok := s.Type.(*syntax.TypedefName)
	return s.Signed || ok && c.names[name.Name].signed
}

// namesQualifiedType reports whether the specifiers name a typedef that has qualifiers itself.
func (c *checker) namesQualifiedType(s *syntax.Specifiers) bool {
	name, ok := s.Type.(*syntax.TypedefName)
	return ok && c.names[name.Name].t.Qualifiers != 0
}

// typeOf returns the type of a type name, or of an expression before any conversion. As in typeof,
// the expression is evaluated only if its type has a variable length.
func (c *checker) typeOf(n syntax.Expr) *types.Type {
	if name, ok := n.(*syntax.TypeName); ok {
		return c.typeName(name)
	}
	e := c.unevaluatedExpr(n)
	if e.Effects && isVariablyModified(e.Type) {
		c.evaluateToo(e)
	}
	return e.Type
}

func isVariablyModified(t *types.Type) bool {
	for ; t != nil; t = t.Elem {
		if t.Variable != nil {
			return true
		}
	}
	return false
}
