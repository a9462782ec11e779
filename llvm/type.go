package llvm

import (
	"fmt"

	"halts/lia"
)

// Kind tells integers from pointers.
type Kind uint8

// The kinds. A floating-point value is an unsigned Integer of its size, and each operation on one
// is an Arbitrary instruction, which may have a FloatOp.
const (
	Void Kind = iota
	Integer
	Pointer
)

// Type is the type of a register or of a memory access.
//
// Unlike in LLVM's own form an integer type is signed or unsigned, and a value is the mathematical
// integer that its bits mean in that reading. Only Convert changes the reading.
type Type struct {
	Kind   Kind
	Signed bool
	Bits   uint16
}

// Bool is the type of a comparison's result: 0 or 1.
var Bool = Type{Kind: Integer, Bits: 1}

// Signed returns the signed integer type of that width.
func Signed(bits int) Type { return Type{Kind: Integer, Signed: true, Bits: uint16(bits)} }

// Unsigned returns the unsigned integer type of that width.
func Unsigned(bits int) Type { return Type{Kind: Integer, Bits: uint16(bits)} }

// Pointer returns the target's pointer type.
func (t Target) Pointer() Type { return Type{Kind: Pointer, Bits: uint16(t.PointerBits)} }

// Size returns the bytes that an access of this type touches.
func (t Type) Size() int64 { return (int64(t.Bits) + 7) / 8 }

// Min returns the least value in the type's range.
func (t Type) Min() lia.Num {
	if t.Signed {
		return lia.Int(-1).Lsh(int(t.Bits) - 1)
	}
	return lia.Num{}
}

// Max returns the greatest value in the type's range.
func (t Type) Max() lia.Num {
	bits := int(t.Bits)
	if t.Signed {
		bits--
	}
	return lia.Pow2(bits).Sub(lia.Int(1))
}

// Holds reports whether n is in the type's range.
func (t Type) Holds(n lia.Num) bool {
	if !t.Signed {
		return n.Sign() >= 0 && n.BitLen() <= int(t.Bits)
	}
	return n.BitLen() < int(t.Bits) || n.Equal(t.Min())
}

// Wrap returns the value in the type's range that has the same low bits as n.
func (t Type) Wrap(n lia.Num) lia.Num {
	if t.Holds(n) {
		return n
	}
	return n.Sub(t.Min()).Mod(lia.Pow2(int(t.Bits))).Add(t.Min())
}

// Contains reports whether every value in the range of u is in the range of t.
func (t Type) Contains(u Type) bool {
	if t.Signed == u.Signed {
		return t.Bits >= u.Bits
	}
	return t.Signed && t.Bits > u.Bits
}

func (t Type) String() string {
	switch {
	case t.Kind == Void:
		return "void"
	case t.Kind == Pointer:
		return "ptr"
	case t.Signed:
		return fmt.Sprintf("s%d", t.Bits)
	}
	return fmt.Sprintf("u%d", t.Bits)
}
