package check

import (
	"slices"
	"strings"

	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/types"
)

// attributes are those of one declaration or type. The checker looks for the ones that change a
// program's meaning, and passes over the others as gcc does over those that it does not know.
type attributes []syntax.Attribute

func (all attributes) find(name string) *syntax.Attribute {
	for i := range all {
		if all[i].Name.Text == name {
			return &all[i]
		}
	}
	return nil
}

func (all attributes) has(names ...string) bool {
	return slices.ContainsFunc(all, func(a syntax.Attribute) bool { return slices.Contains(names, a.Name.Text) })
}

func (all attributes) without(names ...string) attributes {
	return slices.DeleteFunc(slices.Clone(all), func(a syntax.Attribute) bool { return slices.Contains(names, a.Name.Text) })
}

// argument returns the string or the identifier that an attribute has as its argument, or "".
func (c *checker) argument(all attributes, name string) string {
	if a := all.find(name); a != nil && len(a.Args) > 0 {
		switch n := unparen(a.Args[0]).(type) {
		case *syntax.String:
			return c.text(n)
		case *syntax.Ident:
			return n.Name
		}
	}
	return ""
}

// maxAlign is gcc's limit.
const maxAlign = 1 << 28

// alignment returns the greatest alignment that the attributes or _Alignas ask for, or 0.
func (c *checker) alignment(all attributes, alignas []syntax.Expr) (most int64) {
	for _, a := range all {
		if a.Name.Text == "aligned" && len(a.Args) == 0 {
			most = max(most, c.ABI.BiggestAlign)
		} else if a.Name.Text == "aligned" {
			alignas = append(slices.Clip(alignas), a.Args[0])
		}
	}
	for _, n := range alignas {
		align := c.smallConstant(n, "an alignment")
		if align < 0 || align > maxAlign || align&(align-1) != 0 {
			c.fail(n.Extent().First, "an alignment must be a power of 2, up to %d", maxAlign)
		}
		most = max(most, align)
	}
	return most
}

// vector applies the attribute vector_size, which reaches through pointers, arrays and functions.
func (c *checker) vector(t *types.Type, all attributes) *types.Type {
	a := all.find("vector_size")
	switch {
	case a == nil || len(a.Args) == 0:
		return t
	case t.Kind == types.Pointer || t.Kind == types.Array || t.Kind == types.Function:
		outer := t.Copy()
		outer.Elem, outer.Name = c.vector(t.Elem, all), ""
		return outer
	}
	size := c.smallConstant(a.Args[0], "the size of a vector")
	if !t.IsReal() || !t.IsComplete() || size <= 0 || size > maxAlign || size%t.Size() != 0 || (size/t.Size())&(size/t.Size()-1) != 0 {
		c.fail(a.Name.At, "there is no vector of %d bytes with elements of type '%s'", size, t)
	}
	return c.VectorOf(t, size)
}

// mode applies the attribute that names a type by gcc's machine mode.
func (c *checker) mode(t *types.Type, all attributes) *types.Type {
	a := all.find("mode")
	if a == nil {
		return t
	}
	name := strings.Trim(c.argument(all, "mode"), "_")
	var moded *types.Type
	switch elem := strings.TrimLeft(name, "V0123456789"); {
	case t.Kind == types.Pointer:
		if m := c.ofMode(name, c.Size); m != nil && m.Size() == t.Size() {
			moded = t
		}
	case elem != name && t.IsReal():
		count, _ := parseInt(name[1 : len(name)-len(elem)])
		if m := c.ofMode(elem, t); m != nil && count > 0 && count <= 1024 {
			moded = c.VectorOf(m, count*m.Size())
		}
	case t.Kind == types.Complex && len(name) == 2 && name[1] == 'C':
		if m := c.ofMode(name[:1]+"F", t.Elem); m != nil {
			moded = &types.Type{Kind: types.Complex, Elem: m}
		}
	default:
		moded = c.ofMode(name, t)
	}
	if moded == nil {
		c.fail(a.Name.At, "the mode '%s' does not go with the type '%s'", name, t)
	}
	return moded.With(t.Qualifiers)
}

// ofMode returns the type of a scalar mode, of the kind and sign of like, or nil.
func (c *checker) ofMode(name string, like *types.Type) *types.Type {
	switch like.Kind {
	case types.Integer:
		word := c.ABI.PointerSize
		size := map[string]int64{"QI": 1, "HI": 2, "SI": 4, "DI": 8, "TI": 16, "byte": 1, "word": word, "pointer": word,
			"unwind_word": word, "libgcc_cmp_return": word, "libgcc_shift_count": word}[name]
		return c.OfSize(size, like.Scalar.Signed)
	case types.Float:
		quadruple := c.Float128
		if c.LongDouble.Scalar.Format == quadruple.Scalar.Format {
			quadruple = c.LongDouble
		}
		return map[string]*types.Type{"HF": c.Float16, "SF": c.Float, "DF": c.Double, "XF": c.LongDouble, "TF": quadruple,
			"SD": c.Decimal32, "DD": c.Decimal64, "TD": c.Decimal128}[name]
	}
	return nil
}
