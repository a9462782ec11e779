package target

// ABI is what the types of C are on a machine. Every machine is little-endian, with a char of 8
// bits, a short of 16, an int of 32, a long long of 64, and a long as wide as a pointer.
type ABI struct {
	PointerSize  int64
	Align8       int64 // of long long and double as members, and by _Alignof: 4 on i386, else 8
	BiggestAlign int64 // what the attribute aligned gives without a number
	VectorAlign  int64 // a vector is aligned to its size, but to no more than this

	LongDoubleSize, LongDoubleAlign int64
	LongDoubleDigits                int // bits of the significand: 53, 64 or 113

	CharSigned bool
	WChar      Integer // wchar_t
	Char32     Integer // char32_t
	VaList     VaList

	ShortEnums        bool  // an enumeration has the smallest type that holds its values
	UnsignedBitFields bool  // a bit-field declared with neither signed nor unsigned is unsigned
	PaddingAligns     bool  // a bit-field without a name aligns its record too, as on ARM
	PackAll           bool  // -fpack-struct
	Pack              int64 // -fpack-struct=n, or 0
}

// Integer names an integer type.
type Integer uint8

// The integer types that an ABI chooses from.
const (
	Int Integer = iota
	UnsignedInt
	Long
	UnsignedLong
	UnsignedShort
)

// VaList is the shape of va_list.
type VaList uint8

// The shapes.
const (
	VaCharPointer VaList = iota // i386
	VaVoidPointer               // RISC-V
	VaArray                     // x86_64: an array of one structure of 24 bytes
	VaRecord                    // aarch64: a structure of 32 bytes
	VaWrapped                   // arm: a structure that holds one pointer
)
