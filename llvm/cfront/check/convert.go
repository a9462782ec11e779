package check

import (
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// convert returns the value x in the type t, which it can be converted to.
func (c *checker) convert(x *typed.Expr, t *types.Type) *typed.Expr {
	t = t.Unqualified()
	if x.Type == t || t.IsReal() && x.Type.Scalar == t.Scalar {
		return x
	}
	return c.conversion(x.Site, x, t)
}

func (c *checker) conversion(site typed.Site, x *typed.Expr, t *types.Type) *typed.Expr {
	if t.Kind != types.Void && (t.Kind == types.Vector) != (x.Type.Kind == types.Vector) {
		if t.Size() != x.Type.Size() || t.IsBool() || t.Kind != types.Integer && x.Type.Kind != types.Integer {
			return unmodelled(site, t, vectors)
		}
		return node(site, typed.Convert, t, x)
	}
	e := node(site, typed.Convert, t, x)
	if x.Value != nil {
		e.Value = derived(c.foldConversion(x, t), x)
	}
	return e
}

func (c *checker) promote(x *typed.Expr) *typed.Expr { return c.convert(x, c.Promoted(x.Type)) }

// promotedArgument returns the type in which a value is passed where no parameter tells.
func (c *checker) promotedArgument(t *types.Type) *types.Type {
	if t.Scalar == c.Float.Scalar {
		return c.Double
	}
	return c.Promoted(t)
}

// isConvertible reports whether a cast leads from one type to the other. An assignment may do the
// same, since gcc only warns where it mixes pointers and integers.
func isConvertible(from, to *types.Type) bool {
	switch {
	case from.Kind == types.Pointer:
		return to.Kind == types.Pointer || to.Kind == types.Integer
	case to.Kind == types.Pointer:
		return from.Kind == types.Integer
	case from.Kind == types.Vector && to.Kind == types.Vector:
		return from.Size() == to.Size()
	case from.Kind == types.Struct:
		return types.Compatible(from.Unqualified(), to.Unqualified())
	}
	return from.IsArithmetic() && to.IsArithmetic()
}

// assignable converts x as an assignment to an object of type t does.
func (c *checker) assignable(x *typed.Expr, t *types.Type) *typed.Expr {
	switch {
	case x.Op == typed.Unmodelled: // such as a builtin of the processor, whose type we do not know
		return unmodelled(x.Site, t.Unqualified(), x.Name)
	case x.Type.Kind == types.Void:
		c.fail(x.First, "a void value is used")
	case !isConvertible(x.Type, t) || !t.IsComplete():
		c.fail(x.First, "a value of type '%s' cannot become one of type '%s'", x.Type, t)
	}
	return c.convert(x, t)
}

func (c *checker) cast(site typed.Site, t *types.Type, x *typed.Expr) *typed.Expr {
	t = t.Unqualified()
	if t.IsScalar() {
		t = t.NaturallyAligned()
	}
	switch {
	case t.Kind == types.Void || isConvertible(x.Type, t) && t.IsComplete():
	case x.Op == typed.Unmodelled:
		return unmodelled(site, t, x.Name)
	case t.Kind == types.Struct && t.Record.Union:
		return c.toUnion(x, t, func(member *types.Type) bool { return types.Compatible(x.Type, member.Unqualified()) })
	case (t.Kind == types.Vector || x.Type.Kind == types.Vector) && t.Size() == x.Type.Size():
	default:
		c.fail(site.At, "a value of type '%s' cannot be cast to '%s'", x.Type, t)
	}
	return c.conversion(site, x, t)
}

// toUnion returns the union t in which the first member that fits has the value x.
func (c *checker) toUnion(x *typed.Expr, t *types.Type, fits func(member *types.Type) bool) *typed.Expr {
	for _, f := range t.Record.Fields {
		if !f.Pads() && fits(f.Type) {
			literal := node(x.Site, typed.Literal, t)
			literal.Object, literal.Effects = &typed.Object{At: x.At, Type: t, Addressed: true}, true
			literal.Init = &typed.Initializer{Parts: []typed.Part{partOf(0, f, c.convert(x, f.Type))}, Size: t.Size()}
			return c.value(literal)
		}
	}
	c.fail(x.First, "'%s' has no member of type '%s'", t, x.Type)
	return nil
}
