package check

import (
	"cmp"

	"halts/lia"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// An enumerator is an int if its value allows. The enumeration itself is unsigned unless a value is
// negative, and as wide as an int, or as its values need if it is packed or they do not fit. So in
//
//	enum { STEP = 2 } e;
//
// -STEP is negative, and -e is not.

func (c *checker) enum(n *syntax.Enum) *types.Type {
	t := c.tagged(n.Tag, n.Defined || n.Underlying != nil, func() *types.Type {
		s := *c.UInt.Scalar
		s.Name, s.Size, s.Enum, s.Like = "enum "+cmp.Or(n.Tag.Text, "<anonymous>"), 0, true, c.UInt.Scalar
		return &types.Type{Kind: types.Integer, Scalar: &s}
	})
	if t.Kind != types.Integer {
		c.fail(n.Tag.At, "'%s' is the tag of '%s'", n.Tag.Text, t)
	}
	if n.Underlying != nil {
		underlying := c.specified(n.Underlying, false)
		if underlying.Kind != types.Integer || underlying.Scalar.Enum {
			c.fail(n.Underlying.First, "an enumeration cannot have the type '%s'", underlying)
		}
		complete(t, underlying)
	} else if n.Defined && t.IsComplete() && c.dialect.Year < 2023 {
		c.fail(n.Tag.At, "'%s' is already defined", t)
	}
	if n.Defined {
		c.defineEnum(t, n)
	}
	return t
}

func complete(enum, underlying *types.Type) {
	s := *underlying.Scalar
	s.Name, s.Enum, s.Like = enum.Scalar.Name, true, underlying.Scalar
	*enum.Scalar = s
}

func (c *checker) defineEnum(t *types.Type, n *syntax.Enum) {
	var all []*binding
	var low, high lia.Num
	next, like := lia.Num{}, c.Int
	for _, e := range n.Enumerators {
		if e.Value != nil {
			value := c.constant(e.Value, "the value of an enumerator")
			next, like = value.Value.Int, c.Promoted(value.Type)
		}
		b := &binding{name: e.Name.Text, t: c.enumeratorType(t, n, like, next, e.Name), value: &typed.Value{Int: next}}
		if old := c.inInnermost(c.names[b.name]); old != nil && (c.dialect.Year < 2023 || old.value == nil || !old.value.Int.Equal(next)) {
			c.fail(e.Name.At, "'%s' is already declared", b.name)
		}
		c.bind(b)
		all, low, high, next = append(all, b), low.Min(next), high.Max(next), next.Add(lia.Int(1))
	}
	if n.Underlying != nil {
		return
	}
	packed := c.ABI.ShortEnums || attributes(n.Attributes).has("packed")
	complete(t, c.mode(c.narrowest(low, high, packed), n.Attributes))
	for _, b := range all {
		if b.t != c.Int || c.dialect.Year >= 2023 && !(c.Int.Holds(low) && c.Int.Holds(high)) {
			b.t, b.value.Int = t, t.Range().Wrap(b.value.Int)
		}
	}
}

// enumeratorType returns the type that an enumerator has until its enumeration is complete. like
// is the type of the latest value that was written out.
func (c *checker) enumeratorType(t *types.Type, n *syntax.Enum, like *types.Type, value lia.Num, name syntax.Name) *types.Type {
	candidates := []*types.Type{c.Int, like, c.OfSize(8, like.Scalar.Signed)}
	if n.Underlying != nil {
		candidates = []*types.Type{t}
	}
	for _, candidate := range candidates {
		if candidate.Holds(value) {
			return candidate
		}
	}
	c.fail(name.At, "the value of '%s' is out of range", name.Text)
	return nil
}

// narrowest returns the type of an enumeration whose values lie from low to high.
func (c *checker) narrowest(low, high lia.Num, packed bool) *types.Type {
	size := int64(4)
	if packed {
		size = 1
	}
	for ; ; size *= 2 {
		if t := c.OfSize(size, low.Sign() < 0); t.Holds(low) && t.Holds(high) || size == 8 {
			return t
		}
	}
}
