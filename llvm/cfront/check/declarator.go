package check

import (
	"slices"

	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// maxTypeParts bounds the work of comparing or printing a type, which a chain of typedefs can double
// with each line.
const maxTypeParts = 5000

// declared is what a declarator and its specifiers say of one name.
type declared struct {
	name       syntax.Name
	t          *types.Type
	attributes attributes
	prototype  *prototype  // if the declarator itself makes t a function
	value      *typed.Expr // the initialiser, if t is inferred from it
}

// prototype is what a parameter list declares, for the body that may follow it.
type prototype struct {
	oldNames []syntax.Name
	objects  []*typed.Object
	bindings []*binding
	measures []*typed.Expr
	demands  []llvm.Demand
}

// declarator applies a declarator to base, the type of its specifiers.
func (c *checker) declarator(s *syntax.Specifiers, base *types.Type, n *syntax.Declarator) declared {
	d := declared{name: n.Name, attributes: slices.Concat(s.Attributes, n.Attributes)}
	if d.name.Text == "" {
		d.name.At = s.First
	}
	d.t = base
	if d.attributes.has("vector_size") { // a mode is then that of the elements
		d.t, d.attributes = c.vector(c.mode(base, d.attributes), d.attributes), d.attributes.without("mode")
	}
	for i := range n.Derivations {
		step := &n.Derivations[i]
		if step.Kind != syntax.Attributed {
			d.prototype = nil
		}
		switch step.Kind {
		case syntax.Pointer:
			d.t = c.PointerTo(d.t).With(step.Qualifiers)
		case syntax.Array:
			if i == 0 && c.namesQualifiedType(s) { // gcc then forgets the typedef's alignment
				d.t = d.t.NaturallyAligned()
			}
			d.t = c.array(d.t, step)
		case syntax.Function:
			d.t, d.prototype = c.functionType(d.t, step)
		}
		if len(step.Attributes) > 0 {
			d.t = c.vector(d.t.Realigned(c.alignment(step.Attributes, nil)), step.Attributes)
			d.attributes = append(d.attributes, attributes(step.Attributes).without("aligned", "noreturn")...)
		}
	}
	d.t = c.mode(d.t, d.attributes)
	c.needFewParts(d.name.At, d.t)
	return d
}

func (c *checker) needFewParts(at token.Index, t *types.Type) {
	if t.Outgrows(maxTypeParts) {
		c.fail(at, "the type has more parts than the limit of %d", maxTypeParts)
	}
}

func (c *checker) typeName(n *syntax.TypeName) *types.Type {
	d := c.declarator(n.Specifiers, c.specified(n.Specifiers, false), n.Declarator)
	return d.t.Realigned(c.alignment(d.attributes, nil))
}

func (c *checker) array(elem *types.Type, n *syntax.Derivation) *types.Type {
	if !elem.IsComplete() {
		c.fail(n.At, "an array cannot have elements of the incomplete type '%s'", elem)
	}
	c.needFewParts(n.At, elem)
	t := types.ArrayOf(elem, -1)
	if n.Star {
		t.Variable = new(types.Variable)
	}
	if n.Length == nil {
		return t
	}
	restore := with(&c.static, c.function == nil && c.depth() == fileDepth)
	length := c.integerValue(n.Length, "the length of an array")
	restore()
	count, constant := length.Integer()
	switch fixed, small := count.Int64(); {
	case !constant && c.depth() == fileDepth:
		c.fail(length.First, "the length of an array outside a function must be a constant")
	case !constant:
		t.Variable = c.measure(length)
	case count.Sign() < 0:
		c.fail(length.First, "the length of an array is negative")
	case !small || fixed > c.maxSize()/max(elem.Size(), 1):
		c.fail(length.First, "the array is too large")
	default:
		t.Length = fixed
	}
	return t
}

// maxSize is that of the largest object.
func (c *checker) maxSize() int64 { return 1<<(8*c.ABI.PointerSize-1) - 1 }

// measure makes a variable length, and adds the assignment that sets it to the measures.
func (c *checker) measure(length *typed.Expr) *types.Variable {
	v, home := new(types.Variable), &typed.Object{At: length.At, Type: c.Size, Storage: typed.Temporary}
	c.lengths[v] = home
	c.measures = append(c.measures, c.assign(length.Site, variable(length.Site, home), length))
	return v
}

// measuring runs work, and returns the measures that it adds.
func (c *checker) measuring(work func()) []*typed.Expr {
	defer with(&c.measures, nil)()
	work()
	return c.measures
}

// measured returns the expression that work gives, after the measures of the types in it.
func (c *checker) measured(work func() *typed.Expr) (e *typed.Expr) {
	for _, m := range slices.Backward(c.measuring(func() { e = work() })) {
		if e.IsPlace() {
			e = c.deref(e.Site, comma(e.Site, m, c.address(e.Site, e)))
		} else {
			e = comma(e.Site, m, e)
		}
	}
	return e
}

func (c *checker) functionType(result *types.Type, n *syntax.Derivation) (*types.Type, *prototype) {
	if result.Kind == types.Array || result.Kind == types.Function {
		c.fail(n.At, "a function cannot return the type '%s'", result)
	}
	signature := &types.Signature{Prototype: n.Prototype || c.dialect.Year >= 2023 && len(n.OldNames) == 0, Variadic: n.Variadic}
	p := &prototype{oldNames: n.OldNames}
	c.open()
	p.measures = c.measuring(func() {
		for _, parameter := range n.Parameters {
			o := c.parameter(p, parameter.Specifiers, c.specified(parameter.Specifiers, false), parameter.Declarator)
			if o.Type.Kind != types.Void {
				p.objects = append(p.objects, o)
				signature.Parameters = append(signature.Parameters, o.Type.Unqualified())
			} else if len(n.Parameters) > 1 {
				c.fail(o.At, "'void' must be the only parameter")
			}
		}
	})
	p.bindings = slices.Clone(c.innermost())
	c.close()
	return &types.Type{Kind: types.Function, Elem: result, Signature: signature}, p
}

// parameter declares the next parameter of p. An array or a function becomes a pointer.
func (c *checker) parameter(p *prototype, s *syntax.Specifiers, base *types.Type, n *syntax.Declarator) *typed.Object {
	d := c.declarator(s, base, n)
	p.demands = append(p.demands, c.staticLength(p, n, d.t)...)
	switch d.t.Kind {
	case types.Function:
		d.t = c.PointerTo(d.t)
	case types.Array:
		if last := len(c.measures) - 1; last >= 0 && c.measures[last].Op == typed.Assign &&
			c.measures[last].X.Object == c.lengths[d.t.Variable] && !c.measures[last].Y.Effects {
			c.measures = c.measures[:last] // nothing needs the length that is lost
		}
		d.t = c.PointerTo(d.t.Elem)
		if len(n.Derivations) > 0 {
			d.t = d.t.With(n.Derivations[len(n.Derivations)-1].Qualifiers)
		}
	}
	o := &typed.Object{Name: d.name.Text, At: d.name.At, Type: d.t}
	if o.Name != "" {
		c.bindObject(o)
	}
	return o
}
