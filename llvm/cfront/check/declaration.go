package check

import (
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// declaration declares its names, and returns what a run does when it passes it.
func (c *checker) declaration(n *syntax.Declaration) (steps typed.Sequence) {
	measuring := func(work func()) {
		for _, m := range c.measuring(work) {
			steps = append(steps, m)
		}
	}
	var base *types.Type
	s := n.Specifiers
	measuring(func() { base = c.specified(s, len(n.Declarators) == 0) })
	for _, declarator := range n.Declarators {
		var d declared
		measuring(func() {
			if c.isInferred(s) {
				d = c.inferred(s, declarator)
			} else {
				d = c.declarator(s, base, declarator)
			}
		})
		if step := c.declare(s, d, declarator); step != nil {
			steps = append(steps, step)
		}
	}
	return steps
}

// inferred declares a name with the type of its initialiser, in which that name is not yet in scope.
func (c *checker) inferred(s *syntax.Specifiers, n *syntax.Declarator) declared {
	if _, list := n.Init.(*syntax.InitList); list || n.Init == nil {
		c.fail(n.Name.At, "the type of '%s' needs an expression to follow", n.Name.Text)
	}
	defer with(&c.static, c.function == nil || s.Storage&(syntax.Static|syntax.ThreadLocal) != 0)()
	value := c.rvalue(n.Init)
	d := c.declarator(s, c.Qualified(value.Type, s.Qualifiers), n)
	d.value = value
	return d
}

func (c *checker) declare(s *syntax.Specifiers, d declared, n *syntax.Declarator) typed.Stmt {
	if s.Storage&syntax.Constexpr != 0 {
		d.t = d.t.With(syntax.Const)
	}
	if n.Init != nil && (s.Storage&syntax.Typedef != 0 || d.t.Kind == types.Function) {
		c.fail(d.name.At, "'%s' is no variable, so it cannot have an initialiser", d.name.Text)
	}
	var o *typed.Object
	switch {
	case s.Storage&syntax.Typedef != 0:
		c.typedef(s, d)
		return nil
	case d.t.Kind == types.Function && s.Storage&syntax.Auto != 0:
		c.nestedFunction(d)
		return nil
	case c.depth() == fileDepth || d.t.Kind == types.Function || s.Storage&syntax.Extern != 0:
		o = c.link(s, d, n)
	case s.Storage&(syntax.Static|syntax.ThreadLocal) != 0:
		o = &typed.Object{Name: d.name.Text, At: d.name.At, Type: d.t, Storage: typed.Private, Defined: true, Within: c.enclosing()}
		c.bindObject(o)
		c.describe(o, s, d)
		c.unit.Objects = append(c.unit.Objects, o)
	default:
		return c.local(s, d, n)
	}
	if n.Init != nil {
		if o.Init != nil {
			c.fail(d.name.At, "'%s' is already defined", o.Name)
		}
		defer with(&c.static, true)()
		o.Defined, o.At = true, d.name.At
		o.Init = c.initialiseNamed(o, s, n.Init, d.value)
	}
	if o.Storage == typed.Private {
		c.needFixedSize(o)
	}
	return nil
}

func (c *checker) typedef(s *syntax.Specifiers, d declared) {
	if old := c.inInnermost(c.names[d.name.Text]); old != nil && !old.isTypedef() {
		c.fail(d.name.At, "'%s' is already declared", d.name.Text)
	}
	t := d.t.Realigned(c.alignment(d.attributes, nil)).Copy()
	t.Name = d.name.Text
	if t.Kind == types.Struct {
		t.Record.Transparent = t.Record.Transparent || t.Record.Union && d.attributes.has("transparent_union")
		if c.argument(d.attributes, "scalar_storage_order") == "big-endian" {
			t.Record.Reversed = true
		}
	}
	c.bind(&binding{name: t.Name, t: t, signed: c.saysSigned(s)})
}

// bindObject declares an object without linkage.
func (c *checker) bindObject(o *typed.Object) {
	if c.inInnermost(c.names[o.Name]) != nil {
		c.fail(o.At, "'%s' is already declared", o.Name)
	}
	c.bind(&binding{name: o.Name, t: o.Type, object: o})
}

func (c *checker) local(s *syntax.Specifiers, d declared, n *syntax.Declarator) typed.Stmt {
	o := &typed.Object{Name: d.name.Text, At: d.name.At, Type: d.t, Aligned: c.alignment(d.attributes, s.Alignas)}
	c.bindObject(o)
	step, site := &typed.Declare{Object: o}, siteAt(o.At)
	if name := c.argument(d.attributes, "cleanup"); name != "" {
		b := c.names[name]
		if b == nil || b.object == nil || b.t.Kind != types.Function {
			c.fail(o.At, "the cleanup function '%s' is not declared", name)
		}
		o.Cleanup, o.Addressed = b.object, true
	}
	switch {
	case n.Init != nil:
		defer with(&c.static, false)()
		step.Init = c.initialiseNamed(o, s, n.Init, d.value)
	case n.Label != nil && s.Storage&syntax.Register != 0 && o.Type.IsScalar():
		step.Init = &typed.Initializer{Parts: []typed.Part{{Value: arbitrary(site, o.Type.Unqualified(), "a machine register")}}}
	}
	if o.Type.IsVariable() {
		step.Size = c.sizeOf(site, o.Type)
	} else {
		c.needFixedSize(o)
	}
	return step
}

// initialiseNamed checks the initialiser of an object that has just been bound. That may complete
// its type. checked is the value of n, or nil if that is still to be found.
func (c *checker) initialiseNamed(o *typed.Object, s *syntax.Specifiers, n syntax.Expr, checked *typed.Expr) *typed.Initializer {
	b := c.names[o.Name]
	init := c.partsOf(c.initialise(o, n, checked))
	b.t = o.Type
	if o.Type.Is(syntax.Const) && o.Storage == typed.Automatic {
		c.function.constants[o] = init
	}
	if s.Storage&syntax.Constexpr != 0 && o.Type.IsScalar() && len(init.Parts) == 1 {
		b.value = init.Parts[0].Value.Value
	}
	return init
}

func (c *checker) needFixedSize(o *typed.Object) {
	if !o.Type.IsComplete() || o.Type.IsVariable() {
		c.fail(o.At, "the size of '%s' is not known", o.Name)
	}
}

func (c *checker) staticAssert(n *syntax.StaticAssert) {
	switch holds := c.constant(n.Condition, "the condition of a static assertion"); {
	case !holds.Value.Int.IsZero():
	case n.Message != nil:
		c.fail(n.First, "static assertion failed: %q", c.text(n.Message))
	default:
		c.fail(n.First, "static assertion failed")
	}
}
