package llvm

import "halts/lia"

// Fold returns x op y for one of Add to Xor, before it wraps into a type of that width. There is no
// result for a division by zero, or for a shift by a count below 0 or of the width or more.
func Fold(op Op, x, y lia.Num, bits int) (n lia.Num, ok bool) {
	count, small := y.Int64()
	if (op == Div || op == Rem) && y.IsZero() || (op == Shl || op == Shr) && (!small || count < 0 || count >= int64(bits)) {
		return n, false
	}
	switch op {
	case Add:
		n = x.Add(y)
	case Sub:
		n = x.Sub(y)
	case Mul:
		n = x.Mul(y)
	case Div:
		n = x.Quo(y)
	case Rem:
		n = x.Rem(y)
	case Shl:
		n = x.Lsh(int(count))
	case Shr:
		n = x.Rsh(int(count))
	case And:
		n = x.And(y)
	case Or:
		n = x.Or(y)
	case Xor:
		n = x.Xor(y)
	}
	return n, true
}

// Overflows reports whether x op y is signed arithmetic that leaves the range of t. A remainder
// overflows if its quotient does.
func (t Type) Overflows(op Op, x, y lia.Num) bool {
	if !t.Signed || op > Rem {
		return false
	}
	n, ok := Fold(min(op, Div), x, y, int(t.Bits))
	return ok && !t.Holds(n)
}

// Holds reports whether a comparison is true of operands in that order, as Cmp gives it.
func (op Op) Holds(order int) bool {
	return op == Equal && order == 0 || op == NotEqual && order != 0 || op == Less && order < 0 || op == LessEqual && order <= 0
}
