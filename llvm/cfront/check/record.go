package check

import (
	"slices"

	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/types"
)

// tagged returns the type that a tag names, and declares it with fresh if it is new. If here is
// set, only the innermost scope counts.
func (c *checker) tagged(tag syntax.Name, here bool, fresh func() *types.Type) *types.Type {
	b := c.tags[tag.Text]
	if here {
		b = c.inInnermost(b)
	}
	if b != nil {
		return b.t
	}
	t := fresh()
	if tag.Text != "" {
		c.bind(&binding{name: tag.Text, tag: true, t: t})
	}
	return t
}

// record returns the type of a struct or union specifier. alone says that it is all of its
// declaration, which then declares the tag anew.
func (c *checker) record(n *syntax.Record, alone bool) *types.Type {
	fresh := func() *types.Type {
		return &types.Type{Kind: types.Struct, Record: &types.Record{Tag: n.Tag.Text, Union: n.Union}}
	}
	t := c.tagged(n.Tag, n.Defined || alone, fresh)
	switch {
	case t.Kind != types.Struct || t.Record.Union != n.Union:
		c.fail(n.Tag.At, "'%s' is the tag of '%s'", n.Tag.Text, t)
	case n.Defined && t.Record.Complete && c.dialect.Year >= 2023:
		again := fresh()
		c.defineRecord(again.Record, n)
		if !haveSameMembers(again.Record, t.Record) {
			c.fail(n.Tag.At, "'%s' is already defined otherwise", t)
		}
	case n.Defined:
		c.defineRecord(t.Record, n)
	}
	return t
}

func (c *checker) defineRecord(r *types.Record, n *syntax.Record) {
	fields := c.fields(n)
	if r.Complete {
		c.fail(n.Tag.At, "'%s' is already defined", r)
	}
	all, layout := attributes(n.Attributes), c.pragmas.layoutAt(n.Close)
	r.Fields, r.Transparent = fields, r.Union && all.has("transparent_union")
	r.Reversed = layout.reversed
	if all.has("scalar_storage_order") {
		r.Reversed = c.argument(all, "scalar_storage_order") == "big-endian"
	}
	if (layout.microsoft || all.has("ms_struct")) && !all.has("gcc_struct") {
		c.giveUp(n.First, "a structure with Microsoft's layout")
	}
	r.LayOut(c.ABI, types.Packing{Packed: all.has("packed"), Most: layout.pack, Aligned: c.alignment(all, nil)})
	if first := c.records[r.Tag]; first == nil {
		c.records[r.Tag] = r
	} else if c.dialect.Year >= 2023 && r.Tag != "" && haveSameMembers(first, r) {
		r.Same = first
	}
}

// haveSameMembers reports whether two definitions of a tag are of one type by the rules of C23.
func haveSameMembers(a, b *types.Record) bool {
	defer with(&b.Same, a)() // a member may point at the record itself
	return a.Union == b.Union && slices.EqualFunc(a.Fields, b.Fields, func(f, g *types.Field) bool {
		anonymous := f.Name == "" && f.Type.Kind == types.Struct && g.Type.Kind == types.Struct
		return f.Name == g.Name && f.Width == g.Width && f.Offset == g.Offset &&
			(types.Compatible(f.Type, g.Type) || anonymous && haveSameMembers(f.Type.Record, g.Type.Record))
	})
}

func (c *checker) fields(n *syntax.Record) (fields []*types.Field) {
	room, seen := c.maxSize(), map[string]bool{}
	add := func(f *types.Field, name syntax.Name) {
		switch last := len(fields) - 1; {
		case !f.Type.IsComplete() && f.Type.Kind != types.Array:
			c.fail(name.At, "the member '%s' has the incomplete type '%s'", f.Name, f.Type)
		case last >= 0 && !n.Union && !fields[last].Type.IsComplete():
			c.fail(name.At, "a flexible array member must be the last one")
		case seen[f.Name] && f.Name != "":
			c.fail(name.At, "there already is a member '%s'", f.Name)
		case f.Type.Size() > room:
			c.fail(name.At, "the structure is too large")
		case !n.Union:
			room -= f.Type.Size()
		}
		fields, seen[f.Name] = append(fields, f), true
	}
	for _, member := range n.Members {
		d, ok := member.(*syntax.Declaration)
		if !ok {
			c.statement(member)
			continue
		}
		base := c.specified(d.Specifiers, false)
		if len(d.Declarators) == 0 && c.isAnonymousMember(d.Specifiers, base) {
			add(&types.Field{Type: base, Aligned: c.alignment(nil, d.Specifiers.Alignas)}, syntax.Name{At: d.First})
		}
		for _, declarator := range d.Declarators {
			add(c.field(d.Specifiers, base, declarator))
		}
	}
	return fields
}

func (c *checker) isAnonymousMember(s *syntax.Specifiers, t *types.Type) bool {
	r, ok := s.Type.(*syntax.Record)
	return t.Kind == types.Struct && (ok && r.Tag.Text == "" || c.dialect.MSExtensions)
}

func (c *checker) field(s *syntax.Specifiers, base *types.Type, n *syntax.Declarator) (*types.Field, syntax.Name) {
	d := c.declarator(s, base, n)
	f := &types.Field{Name: d.name.Text, Type: d.t, Aligned: c.alignment(d.attributes, s.Alignas), Packed: d.attributes.has("packed")}
	f.CountedBy = c.argument(d.attributes, "counted_by")
	if n.Width == nil {
		return f, d.name
	}
	width := c.smallConstant(n.Width, "the width of a bit-field")
	switch {
	case d.t.Kind != types.Integer || !d.t.IsComplete():
		c.fail(d.name.At, "a bit-field cannot have the type '%s'", d.t)
	case width < 0 || width > int64(d.t.Scalar.Bits) || width == 0 && f.Name != "":
		c.fail(n.Width.Extent().First, "a bit-field of type '%s' cannot have %d bits", d.t, width)
	case c.ABI.UnsignedBitFields && d.t.Scalar.Signed && !d.t.Scalar.Enum && !c.saysSigned(s):
		f.Type = c.Unsigned(d.t).With(d.t.Qualifiers)
	}
	f.IsBits, f.Width = true, int(width)
	return f, d.name
}
