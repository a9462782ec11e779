package llvm

import (
	"halts/lia"
	"halts/llvm/real"
)

// IsWideFloat reports whether an instruction with a FloatOp takes or gives a format beyond that of a double.
func (in *Instr) IsWideFloat() bool {
	return in.Float != FloatFromInteger && in.Args[0].Type.Bits > 64 || in.Float != FloatToInteger && in.Type.Bits > 64
}

func formatOf(t Type) real.Format {
	switch t.Bits {
	case 32:
		return real.Single
	case 64:
		return real.Double
	case 80:
		return real.Extended
	}
	return real.Quadruple
}

// foldWide is FoldFloat for the formats that Go lacks.
func (in *Instr) foldWide(a, b lia.Num) (lia.Num, bool) {
	from, to := formatOf(in.Args[0].Type), formatOf(in.Type)
	if in.Float == FloatFromInteger {
		return real.FromInt(a).Round(to).Bits(to), true
	}
	x, isX := real.FromBits(a, from)
	y, isY := real.FromBits(b, from)
	if !isX || !isY {
		return lia.Num{}, false
	}
	switch in.Float {
	case FloatEqual, FloatNotEqual, FloatLess, FloatLessEqual:
		order, ordered := x.Compare(y)
		if ordered && (Equal+Op(in.Float-FloatEqual)).Holds(order) || !ordered && in.Float == FloatNotEqual {
			return lia.Int(1), true
		}
		return lia.Num{}, true
	case FloatToInteger:
		n, finite := x.Int()
		return n, finite && in.Type.Holds(n)
	case FloatResize:
		x = x.Round(to)
	default:
		x = x.Apply("+-*/"[in.Float-FloatAdd], y, to)
	}
	return x.Bits(to), !x.IsNaN()
}
