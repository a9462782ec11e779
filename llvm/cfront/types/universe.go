package types

import (
	"cmp"
	"fmt"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/target"
	"halts/llvm/real"
)

// Universe holds the basic types of one translation unit.
type Universe struct {
	ABI target.ABI

	Void, Bool, Char, NullPointer                   *Type
	SignedChar, Short, Int, Long, LongLong, Int128  *Type
	UChar, UShort, UInt, ULong, ULongLong, UInt128  *Type
	Size, Difference, WChar, Char32                 *Type // size_t, ptrdiff_t, wchar_t, char32_t
	Float, Double, LongDouble                       *Type
	Float16, Float32, Float64, Float128             *Type
	Float32x, Float64x                              *Type
	Decimal32, Decimal64, Decimal128, VaList, Bytes *Type // Bytes is void *

	pointer *Scalar
	precise map[precision]*Type
}

// precision names an integer type of any width.
type precision struct {
	bits, rank int
	signed     bool
}

// The ranks of the integer types.
const (
	boolRank = iota + 1
	fieldRank
	preciseRank
	charRank
	shortRank
	intRank
	longRank
	longLongRank
	int128Rank
)

// NewUniverse returns the basic types of an ABI.
func NewUniverse(abi target.ABI) *Universe {
	u := &Universe{ABI: abi, Void: &Type{}, precise: map[precision]*Type{}}
	u.pointer = &Scalar{Size: abi.PointerSize, Align: abi.PointerSize, Bits: 8 * int(abi.PointerSize)}
	u.Bytes = u.PointerTo(u.Void)
	null := *u.pointer
	u.NullPointer = &Type{Kind: Pointer, Name: "nullptr_t", Elem: u.Void, Scalar: &null}
	u.addIntegers()
	u.addFloats()
	u.VaList = u.vaList()
	return u
}

func (u *Universe) scalar(kind Kind, name string, size int64, rank int) *Type {
	s := &Scalar{Name: name, Size: size, Align: size, Preferred: size, Bits: 8 * int(size), Rank: rank}
	if size == 8 {
		s.Align = u.ABI.Align8
	}
	return &Type{Kind: kind, Scalar: s}
}

func (u *Universe) addIntegers() {
	pair := func(name string, size int64, rank int) (signed, unsigned *Type) {
		signed = u.scalar(Integer, name, size, rank)
		signed.Scalar.Signed = true
		return signed, u.scalar(Integer, "unsigned "+name, size, rank)
	}
	u.Bool, u.Char = u.scalar(Integer, "_Bool", 1, boolRank), u.scalar(Integer, "char", 1, charRank)
	u.Bool.Scalar.Bits, u.Char.Scalar.Signed = 1, u.ABI.CharSigned
	u.SignedChar, u.UChar = pair("char", 1, charRank)
	u.SignedChar.Scalar.Name = "signed char"
	u.Short, u.UShort = pair("short", 2, shortRank)
	u.Int, u.UInt = pair("int", 4, intRank)
	u.Long, u.ULong = pair("long", u.ABI.PointerSize, longRank)
	u.LongLong, u.ULongLong = pair("long long", 8, longLongRank)
	u.Int128, u.UInt128 = pair("__int128", 16, int128Rank)
	u.Size, u.Difference = u.OfSize(u.ABI.PointerSize, false), u.OfSize(u.ABI.PointerSize, true)
	named := [...]*Type{
		target.Int:           u.Int,
		target.UnsignedInt:   u.UInt,
		target.Long:          u.Long,
		target.UnsignedLong:  u.ULong,
		target.UnsignedShort: u.UShort,
	}
	u.WChar, u.Char32 = named[u.ABI.WChar], named[u.ABI.Char32]
}

func (u *Universe) addFloats() {
	float := func(name string, size int64, rank int, f real.Format) *Type {
		t := u.scalar(Float, name, size, rank)
		t.Scalar.Format = f
		return t
	}
	long := func(name string, rank int) *Type {
		t := float(name, u.ABI.LongDoubleSize, rank, real.WithDigits(u.ABI.LongDoubleDigits))
		t.Scalar.Align, t.Scalar.Preferred = u.ABI.LongDoubleAlign, u.ABI.LongDoubleAlign
		return t
	}
	u.Float32x, u.Float64x = float("_Float32x", 8, 0, real.Double), long("_Float64x", 0)
	u.Float, u.Double, u.LongDouble = float("float", 4, 1, real.Single), float("double", 8, 1, real.Double), long("long double", 2)
	u.Float16, u.Float32 = float("_Float16", 2, 3, real.Half), float("_Float32", 4, 3, real.Single)
	u.Float64, u.Float128 = float("_Float64", 8, 3, real.Double), float("_Float128", 16, 3, real.Quadruple)
	u.Decimal32, u.Decimal64 = float("_Decimal32", 4, 1, real.Format{}), float("_Decimal64", 8, 2, real.Format{})
	u.Decimal128 = float("_Decimal128", 16, 3, real.Format{})
	u.Decimal64.Scalar.Align = 8
}

// vaList gives va_list its shape. Whatever that is, its first bytes can hold a pointer.
func (u *Universe) vaList() *Type {
	record := func(tag string, pointers int64) *Type {
		r := &Record{Tag: tag}
		r.Fields = []*Field{{Name: "__ap", Type: u.Bytes}}
		if pointers > 1 {
			r.Fields = append(r.Fields, &Field{Name: "__rest", Type: ArrayOf(u.Bytes, pointers-1)})
		}
		r.LayOut(target.ABI{Align8: u.ABI.Align8}, Packing{Most: u.ABI.Pack}) // only -fpack-struct=n reaches it
		return &Type{Kind: Struct, Record: r}
	}
	switch u.ABI.VaList {
	case target.VaCharPointer:
		return u.PointerTo(u.Char)
	case target.VaArray:
		return ArrayOf(record("__va_list_tag", 3), 1)
	case target.VaRecord:
		return record("__va_list", 4)
	case target.VaWrapped:
		return record("__va_list", 1)
	}
	return u.Bytes
}

// PointerTo returns the type of a pointer to t.
func (u *Universe) PointerTo(t *Type) *Type {
	if t.pointer == nil {
		t.pointer = &Type{Kind: Pointer, Elem: t, Scalar: u.pointer}
	}
	return t.pointer
}

// VectorOf returns the type of a GNU vector of so many bytes.
func (u *Universe) VectorOf(elem *Type, size int64) *Type {
	align := min(size, cmp.Or(u.ABI.VectorAlign, size))
	return &Type{
		Kind:       Vector,
		Qualifiers: elem.Qualifiers,
		Elem:       elem.Unqualified(),
		Length:     size / elem.Size(),
		Scalar:     &Scalar{Align: align},
	}
}

// OfSize returns the first standard integer type of that size, or nil.
func (u *Universe) OfSize(size int64, signed bool) *Type {
	all := [...]*Type{u.UChar, u.UShort, u.UInt, u.ULong, u.ULongLong, u.UInt128}
	if signed {
		all = [...]*Type{u.SignedChar, u.Short, u.Int, u.Long, u.LongLong, u.Int128}
	}
	for _, t := range all {
		if t.Size() == size {
			return t
		}
	}
	return nil
}

// Unsigned returns the unsigned type that corresponds to an integer type.
func (u *Universe) Unsigned(t *Type) *Type {
	s := t.Scalar
	if s.Rank <= preciseRank {
		return u.ofPrecision(precision{s.Bits, s.Rank, false})
	}
	return [...]*Type{u.UChar, u.UShort, u.UInt, u.ULong, u.ULongLong, u.UInt128}[s.Rank-charRank]
}

// BitInt returns the type _BitInt(bits).
func (u *Universe) BitInt(bits int, signed bool) *Type {
	return u.ofPrecision(precision{bits, preciseRank, signed})
}

// OfField returns the type that gcc gives the value of a bit-field: it has just the field's bits.
func (u *Universe) OfField(f *Field) *Type {
	s := f.Type.Scalar
	switch {
	case f.Width == s.Bits || s.Rank == preciseRank:
		return f.Type.Unqualified()
	case f.Width%8 == 0 && u.OfSize(int64(f.Width/8), s.Signed) != nil:
		return u.OfSize(int64(f.Width/8), s.Signed)
	}
	return u.ofPrecision(precision{f.Width, fieldRank, s.Signed})
}

func (u *Universe) ofPrecision(p precision) *Type {
	if t := u.precise[p]; t != nil {
		return t
	}
	size, limb := int64(1), max(u.ABI.Align8, u.ABI.PointerSize)
	for 8*size < int64(p.bits) {
		size += min(size, limb)
	}
	name := fmt.Sprintf("_BitInt(%d)", p.bits)
	if !p.signed {
		name = "unsigned " + name
	}
	t := u.scalar(Integer, name, size, p.rank)
	t.Scalar.Bits, t.Scalar.Signed, t.Scalar.Align, t.Scalar.Preferred = p.bits, p.signed, min(size, limb), min(size, limb)
	if p.bits > 64 && u.ABI.VaList == target.VaRecord { // the ABI of aarch64 has limbs of 16 bytes
		t.Scalar.Size, t.Scalar.Align = roundUp(size, 16), 16
	}
	u.precise[p] = t
	return t
}

// Promoted returns the result of the integer promotions, which leave other types as they are.
func (u *Universe) Promoted(t *Type) *Type {
	switch s := t.Scalar; {
	case t.Kind != Integer || s.Rank == preciseRank:
	case s.Bits < 32:
		return u.Int
	case s.Enum:
		return &Type{Kind: Integer, Scalar: s.Like}
	}
	return t.Unqualified()
}

// Common returns the type of the usual arithmetic conversions.
func (u *Universe) Common(a, b *Type) *Type {
	switch {
	case a.Kind == Complex && b.Kind == Complex && a.Elem.Scalar == b.Elem.Scalar:
		return a
	case a.Kind == Complex || b.Kind == Complex:
		return &Type{Kind: Complex, Elem: u.Common(a.Part(), b.Part())}
	case a.Kind == Float && b.Kind == Float:
		return higher(a, b, a.Scalar.Format.Digits-b.Scalar.Format.Digits)
	case a.Kind == Float:
		return a
	case b.Kind == Float:
		return b
	}
	a, b = u.Promoted(a), u.Promoted(b)
	t := higher(a, b, a.Scalar.Bits-b.Scalar.Bits)
	if a.Scalar.Bits == b.Scalar.Bits && a.Scalar.Signed != b.Scalar.Signed {
		return u.Unsigned(t)
	}
	return t
}

// higher returns a if it is more precise than b, as ahead tells, or as precise and not of lower rank.
func higher(a, b *Type, ahead int) *Type {
	if cmp.Or(ahead, a.Scalar.Rank-b.Scalar.Rank) >= 0 {
		return a
	}
	return b
}

// Part returns the type of the parts of a complex type, and any other type itself.
func (t *Type) Part() *Type {
	if t.Kind == Complex {
		return t.Elem
	}
	return t
}

// Range returns the type of the small form that has the values of an integer or a pointer.
func (t *Type) Range() llvm.Type {
	return llvm.Type{Kind: llvm.Integer, Signed: t.Scalar.Signed, Bits: uint16(t.Scalar.Bits)}
}

// Holds reports whether n is a value of the integer type t.
func (t *Type) Holds(n lia.Num) bool { return t.Range().Holds(n) }
