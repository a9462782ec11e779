package types

import (
	"cmp"
	"slices"

	"halts/llvm/cfront/target"
)

// A record is laid out as the System V ABIs and gcc do it. Each member starts at the next multiple
// of its alignment. A bit-field starts at the next free bit, unless it would then span more aligned
// units than its type has:
//
//	struct { char c; int a : 20; int b : 10; }   // a at bit 8, b at bit 32

// Record is a structure or a union.
type Record struct {
	Tag           string
	Union         bool
	Transparent   bool // a union that takes an argument of any member's type
	Complete      bool
	Variable      bool // a member has a size that is known only at run time, so the offsets mean nothing
	Reversed      bool // its scalars have the other byte order
	HoldsVolatile bool // some member is volatile, or holds one that is
	Fields        []*Field
	Size, Align   int64
	Same          *Record // an earlier definition of the tag in another scope, which C23 makes compatible

	memberAlign      int64 // its alignment as a member of another
	alignedOnRequest bool  // an attribute or _Alignas has a say in Align
	byName           map[string][]*Field
}

// Field is a member. One without a name is an anonymous record, or a bit-field that pads.
type Field struct {
	Name      string
	Type      *Type
	Index     int   // in Record.Fields
	Aligned   int64 // by an attribute or _Alignas, or 0
	Packed    bool
	CountedBy string // the argument of that attribute, or ""

	Offset int64
	Align  int64
	// A bit-field is Width bits, from bit Shift on, of the Unit bytes at Offset. Bit-fields that
	// share a byte have the same unit, so that the analysis sees one value there.
	IsBits       bool
	Width, Shift int
	Unit         int64
}

// Pads reports whether f is a bit-field without a name.
func (f *Field) Pads() bool { return f.IsBits && f.Name == "" }

// Packing is what attributes and pragmas ask of a record.
type Packing struct {
	Packed  bool
	Most    int64 // the limit of #pragma pack on the alignment of members, or 0
	Aligned int64
}

func (r *Record) String() string {
	if r.Union {
		return "union " + cmp.Or(r.Tag, "<anonymous>")
	}
	return "struct " + cmp.Or(r.Tag, "<anonymous>")
}

// LayOut places the Fields and completes r. Their sizes must not add up to more than an int64 holds.
func (r *Record) LayOut(abi target.ABI, p Packing) {
	// The next free place is so many bits after so many bytes. The bytes are a multiple of every
	// alignment, and keep the count of bits from overflowing.
	const block = 1 << 32
	var bytes, bits int64
	r.Size, r.Align, r.alignedOnRequest = 0, max(p.Aligned, 1), p.Aligned != 0
	for i, f := range r.Fields {
		f.Index, f.Packed = i, f.Packed || p.Packed || abi.PackAll
		r.Variable = r.Variable || f.Type.IsVariable()
		r.HoldsVolatile = r.HoldsVolatile || f.Type.HoldsVolatile()
		if r.Union {
			bytes, bits = 0, 0
		}
		if f.IsBits {
			bits = f.placeBits(bits, abi, p)
			f.Offset, f.Shift, bits = bytes+bits/8, int(bits%8), bits+int64(f.Width)
		} else {
			bits = f.place(bits, p.Most)
			size := f.Type.Size()
			f.Offset, bytes, bits = bytes+bits/8, bytes+size/block*block, bits+size%block*8
		}
		r.Size = max(r.Size, bytes+bytesFor(bits))
		if !f.Pads() || abi.PaddingAligns {
			r.Align = max(r.Align, f.Align)
		}
		typeCounts := !f.Pads() || abi.PaddingAligns || f.Width == 0 || !r.Union && !f.Packed && p.Most == 0
		r.alignedOnRequest = r.alignedOnRequest || f.asksForAlignment() || typeCounts && f.Type.isAlignedOnRequest()
	}
	r.Size, r.Complete = roundUp(r.Size, r.Align), true
	r.memberAlign = r.Align
	if r.movesAsInteger() && !r.alignedOnRequest {
		r.memberAlign = min(r.Align, abi.Align8)
	}
	r.groupBits()
}

// movesAsInteger reports whether gcc treats r like a long long, which i386 aligns less as a member.
func (r *Record) movesAsInteger() bool {
	return r.Size == 8 && !slices.ContainsFunc(r.Fields, func(f *Field) bool {
		return !f.Type.IsComplete() || f.Type.Kind == Vector || f.Type.Kind == Complex && !r.Union && f.Type.Elem.Kind == Float ||
			f.Type.IsAggregate() && f.Type.Size()&(f.Type.Size()-1) != 0
	})
}

// asksForAlignment reports whether f's own attribute or _Alignas has a say. A request for less than
// the type has counts only where f can be packed.
func (f *Field) asksForAlignment() bool {
	loose := f.IsBits && f.Width > 0 || !f.IsBits && f.Packed
	return f.Aligned != 0 && (loose || f.Aligned >= f.Type.PreferredAlign())
}

func roundUp(n, unit int64) int64 { return (n + unit - 1) / unit * unit }

func bytesFor(bits int64) int64 { return (bits + 7) / 8 }

func limited(align, most int64) int64 { return min(align, cmp.Or(most, align)) }

// place returns the first bit of an ordinary member that may start at the bit next.
func (f *Field) place(next, most int64) int64 {
	f.Align = f.Type.Align()
	if f.Packed {
		f.Align = 1
	}
	if f.Packed || f.Aligned >= f.Type.PreferredAlign() {
		f.Align = max(f.Align, f.Aligned)
	}
	f.Align = limited(f.Align, most)
	return roundUp(next, 8*f.Align)
}

// placeBits does for a bit-field what place does for other members.
func (f *Field) placeBits(next int64, abi target.ABI, p Packing) int64 {
	natural, width, most := f.Type.Align(), int64(f.Width), p.Most
	if width == 0 { // neither the attribute nor the pragma packs it
		f.place(0, 0)
		f.Align = limited(max(natural, f.Align), abi.Pack)
		return roundUp(next, 8*f.Align)
	}
	// One that has the width and the place of an ordinary integer is aligned as that, and stays there.
	own, ordinary := f.Aligned, !f.Packed && width >= 8 && width&(width-1) == 0 && next%min(width, 8*abi.BiggestAlign) == 0
	if ordinary && width == 64 && own == 0 {
		own = abi.Align8
	} else if ordinary {
		own = max(own, min(width/8, abi.BiggestAlign))
	}
	f.Align = natural
	if f.Packed && most == 0 {
		f.Align = 1
	}
	// gcc counts the bits from the start of a block, which shows if the type is aligned to more than that.
	block := 8 * max(abi.BiggestAlign, p.Aligned)
	start := next / block * block
	f.Align = limited(max(f.Align, own), most)
	if own != 0 {
		next = roundUp(next, 8*limited(own, most))
		if 8*own >= block {
			start = next
		}
	}
	unit := 8 * natural
	if spanned := roundUp(next%unit+width, unit) / unit; !ordinary && !f.Packed && most == 0 && spanned > f.Type.Size()/natural {
		return start + roundUp(next-start, unit)
	}
	return next
}

// groupBits gives each bit-field its unit.
func (r *Record) groupBits() {
	const mostBytes = 8
	reach := func(f *Field) int64 { return f.Offset + bytesFor(int64(f.Shift+f.Width)) }
	for rest := r.Fields; len(rest) > 0; {
		first, n := rest[0], 1
		for first.IsBits && !r.Union && n < len(rest) && rest[n].IsBits &&
			rest[n].Offset < reach(rest[n-1]) && reach(rest[n])-first.Offset <= mostBytes {
			n++
		}
		end := reach(rest[n-1])
		for _, f := range rest[:n] {
			f.Shift += 8 * int(f.Offset-first.Offset)
			f.Offset, f.Unit = first.Offset, end-first.Offset
		}
		rest = rest[n:]
	}
}

// Find returns the way to a member: the anonymous records that hold it, and then the member
// itself. It returns nil if there is none.
func (r *Record) Find(name string) []*Field {
	if r.byName == nil {
		r.byName = make(map[string][]*Field, len(r.Fields))
		r.index(r, nil, map[*Record]bool{})
	}
	return r.byName[name]
}

func (r *Record) index(inner *Record, way []*Field, seen map[*Record]bool) {
	seen[inner] = true
	for _, f := range inner.Fields {
		way := append(way[:len(way):len(way)], f)
		if f.Name != "" {
			r.byName[f.Name] = way
		} else if f.Type.Kind == Struct && !seen[f.Type.Record] {
			r.index(f.Type.Record, way, seen)
		}
	}
}
