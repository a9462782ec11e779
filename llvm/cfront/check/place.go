package check

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

func (c *checker) identifier(n *syntax.Ident) *typed.Expr {
	b, site := c.names[n.Name], siteOf(n)
	switch {
	case b == nil:
		return c.undeclared(n)
	case b.isTypedef():
		c.fail(n.First, "'%s' is a type, not a value", n.Name)
	case b.object == nil:
		return &typed.Expr{Site: site, Op: typed.Constant, Type: b.t, Value: b.value}
	case b.object.Storage == typed.Unseen && b.t.Kind == types.Function:
		return c.deref(site, unmodelled(site, c.PointerTo(b.t), "nested function"))
	case b.object.Storage == typed.Unseen:
		return c.deref(site, unmodelled(site, c.PointerTo(b.t), "the machine register "+n.Name))
	}
	e := variable(site, b.object)
	e.Type, e.Value = b.t, b.value
	return e
}

// undeclared handles the names that need no declaration.
func (c *checker) undeclared(n *syntax.Ident) *typed.Expr {
	if n.Name == "__func__" || n.Name == "__FUNCTION__" || n.Name == "__PRETTY_FUNCTION__" {
		name := ""
		if c.function != nil {
			name = c.function.object.Name
		}
		return variable(siteOf(n), c.stringObject(n.First, c.Char.With(syntax.Const), widen([]byte(name))))
	}
	f := c.builtinFunction(n)
	if f == nil {
		c.fail(n.First, "'%s' is not declared", n.Name)
	}
	return variable(siteOf(n), f)
}

func (c *checker) deref(site typed.Site, pointer *typed.Expr) *typed.Expr {
	if pointer.Type.Kind != types.Pointer {
		c.fail(site.At, "a value of type '%s' is not a pointer", pointer.Type)
	}
	return node(site, typed.Deref, pointer.Type.Elem, pointer)
}

// inPlace returns a place that holds e.
func inPlace(e *typed.Expr) *typed.Expr {
	if e.IsPlace() {
		return e
	}
	return node(e.Site, typed.Stored, e.Type, e)
}

func (c *checker) index(site typed.Site, x, y *typed.Expr) *typed.Expr {
	if x.Type.Kind == types.Integer {
		x, y = y, x
	}
	y = c.value(y)
	if y.Type.Kind != types.Integer {
		c.fail(site.At, "an index must be an integer, but has the type '%s'", y.Type)
	}
	if t := x.Type; t.Kind == types.Array || t.Kind == types.Vector {
		return node(site, typed.Element, t.Elem.With(t.Qualifiers), inPlace(x), y, c.sizeOf(site, t.Elem))
	}
	x = c.value(x)
	if x.Type.Kind != types.Pointer {
		c.fail(site.At, "a value of type '%s' has no elements", x.Type)
	}
	return c.deref(site, c.offset(site, llvm.Add, x, y))
}

func (c *checker) memberExpr(n *syntax.Member) *typed.Expr {
	site, x := typed.Site{Span: n.Span, At: n.Name.At - 1}, c.expr(n.X)
	if n.Arrow && x.Type.Kind == types.Array {
		x = c.index(site, x, integer(site, c.Int, lia.Num{}))
	} else if n.Arrow {
		x = c.deref(site, c.value(x))
	}
	return c.member(site, x, n.Name)
}

func (c *checker) member(site typed.Site, x *typed.Expr, name syntax.Name) *typed.Expr {
	e := inPlace(x)
	for _, f := range c.findMember(x.Type, name) {
		t, record := f.Type.With(e.Type.Qualifiers&^syntax.Atomic), e.Type.Record
		switch {
		case record.Variable:
			e = c.deref(site, unmodelled(site, c.PointerTo(t), variableRecord))
		case record.Reversed:
			e = c.deref(site, unmodelled(site, c.PointerTo(t), reversedRecord))
		default:
			e = node(site, typed.Member, t, e)
			e.Field = f
		}
	}
	return e
}

const reversedRecord = "a structure with the other byte order"

func (c *checker) findMember(t *types.Type, name syntax.Name) []*types.Field {
	switch {
	case t.Kind != types.Struct:
		c.fail(name.At, "a value of type '%s' has no members", t)
	case !t.IsComplete():
		c.fail(name.At, "the members of '%s' are not known here", t)
	}
	way := t.Record.Find(name.Text)
	if way == nil {
		c.fail(name.At, "'%s' has no member '%s'", t, name.Text)
	}
	return way
}

func (c *checker) complexPart(n *syntax.ComplexPart) *typed.Expr {
	site, x := siteOf(n), c.expr(n.X)
	switch {
	case x.Type.IsReal() && n.Imaginary:
		return comma(site, c.value(x), c.convert(integer(site, c.Int, lia.Num{}), x.Type))
	case x.Type.IsReal():
		return x
	case x.Type.Kind != types.Complex:
		c.fail(n.First, "a value of type '%s' has no real and imaginary parts", x.Type)
	}
	c.takeAddress(x)
	e := node(site, typed.ComplexPart, x.Type.Elem.With(x.Type.Qualifiers), inPlace(x))
	e.Postfix = n.Imaginary
	return e
}

func (c *checker) compoundLiteral(n *syntax.CompoundLiteral) *typed.Expr {
	o, storage := &typed.Object{At: n.First, Type: c.typeName(n.Type), Defined: true}, n.Type.Specifiers.Storage
	if storage&syntax.Constexpr != 0 {
		o.Type = o.Type.With(syntax.Const)
	}
	static := c.static || c.function == nil || storage&(syntax.Static|syntax.ThreadLocal) != 0
	defer with(&c.static, static)()
	defer with(&c.inLiteral, true)()
	tree := c.initialise(o, n.Init, nil)
	if !o.Type.IsComplete() || o.Type.IsVariable() {
		c.fail(n.First, "a compound literal cannot have the type '%s'", o.Type)
	}
	e, init := variable(siteOf(n), o), c.partsOf(tree)
	if static {
		o.Storage, o.Init, c.literals[o] = typed.Private, init, tree
	} else {
		e.Op, e.Init, e.Effects, o.Addressed = typed.Literal, init, true, true
	}
	return e
}

func (c *checker) needLvalue(e *typed.Expr, what string) {
	if !e.IsPlace() || e.Root().Op == typed.Stored && e.Op != typed.Element {
		c.fail(e.First, "%s must be an lvalue", what)
	}
}

func (c *checker) takeAddress(place *typed.Expr) {
	switch root := place.Root(); {
	case root.Op != typed.Variable:
	case c.unevaluated != nil:
		c.unevaluated.addressed = append(c.unevaluated.addressed, root)
	default:
		root.Object.Addressed = true
	}
}

// address returns &place.
func (c *checker) address(site typed.Site, place *typed.Expr) *typed.Expr {
	if place.BitField() != nil {
		c.fail(site.At, "a bit-field has no address")
	}
	c.takeAddress(place)
	e := node(site, typed.Address, c.PointerTo(place.Type), place)
	e.Value = c.constantAddress(place)
	return e
}

// value converts a place to the value that it gives: its contents, or the address of an array or
// a function.
func (c *checker) value(e *typed.Expr) *typed.Expr {
	switch t := e.Type; {
	case !e.IsPlace():
		return e
	case t.Kind == types.Function:
		return c.address(e.Site, e)
	case t.Kind == types.Array:
		decayed := c.address(e.Site, e)
		decayed.Type = c.PointerTo(t.Elem)
		return decayed
	case t.Kind != types.Void && !t.IsComplete():
		c.fail(e.First, "a value cannot have the incomplete type '%s'", t)
	}
	read := node(e.Site, typed.Read, c.contents(e), e)
	read.Value = e.Value
	if c.static && read.Value == nil {
		read.Value = c.constantContents(e)
	}
	return read
}

// contents returns the type of the value that a place holds.
func (c *checker) contents(place *typed.Expr) *types.Type {
	if f := place.BitField(); f != nil {
		return c.OfField(f)
	}
	return place.Type.Unqualified()
}
