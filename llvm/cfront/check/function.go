package check

import (
	"slices"

	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// function is the state of the check of one body.
type function struct {
	object           *typed.Object
	body             *typed.Body
	labels           map[string]*label
	mentioned        []*label
	inLoop, inSwitch bool
	expression       token.Span                           // the innermost statement expression, if any
	choice           *choice                              // the innermost switch that a case label can belong to
	constants        map[*typed.Object]*typed.Initializer // of the const locals
}

// enclosing returns the function whose body is being checked, or nil.
func (c *checker) enclosing() *typed.Object {
	if c.function == nil {
		return nil
	}
	return c.function.object
}

func (c *checker) functionDefinition(n *syntax.FunctionDefinition) {
	s := n.Specifiers
	d := c.declarator(s, c.specified(s, false), n.Declarator)
	switch {
	case d.prototype == nil:
		c.fail(n.Body.First, "'%s' is no function, so it cannot have a body", d.name.Text)
	case d.t.Elem.Kind != types.Void && !d.t.Elem.IsComplete():
		c.fail(d.name.At, "'%s' returns the incomplete type '%s'", d.name.Text, d.t.Elem)
	case c.function != nil:
		c.nestedFunction(d)
		return
	}
	if old := c.linked[d.name.Text]; old != nil && old.object.Body != nil && !(old.gnuInline && old.isInlineOnly()) {
		c.fail(d.name.At, "'%s' is already defined", d.name.Text)
	}
	o := c.link(s, d, n.Declarator)
	if s.Storage&syntax.Inline == 0 {
		c.linked[o.Name].externalInGNU = true
	}
	o.Type, o.At, o.Defined, o.Body = c.names[o.Name].t, d.name.At, true, &typed.Body{}
	c.function = &function{object: o, body: o.Body, labels: map[string]*label{}, constants: map[*typed.Object]*typed.Initializer{}}
	c.open()
	measures := c.parameters(o, d.prototype, n.OldParameters)
	o.Body.Block = c.block(n.Body)
	for _, m := range slices.Backward(measures) {
		o.Body.Block.Items = slices.Insert(o.Body.Block.Items, 0, typed.Stmt(m))
	}
	c.close()
	c.checkLabels()
	c.function = nil
}

// nestedFunction declares a function inside another. Its body is not looked at, since a run that
// names the function is not modelled.
func (c *checker) nestedFunction(d declared) {
	c.bind(&binding{name: d.name.Text, t: d.t, object: &typed.Object{Name: d.name.Text, At: d.name.At, Type: d.t, Storage: typed.Unseen}})
}

// parameters brings the parameters of f into scope, and returns the measures of their types.
func (c *checker) parameters(f *typed.Object, p *prototype, old []*syntax.Declaration) []*typed.Expr {
	for _, b := range p.bindings {
		c.bind(b)
	}
	if len(p.oldNames) > 0 {
		p.measures = c.measuring(func() { p.objects = c.oldParameters(p.oldNames, old) })
	} else if len(old) > 0 {
		c.fail(old[0].First, "expected the body of '%s'", f.Name)
	}
	signature := f.Type.Signature
	for i, o := range p.objects {
		if !o.Type.IsComplete() {
			c.fail(o.At, "the parameter '%s' has the incomplete type '%s'", o.Name, o.Type)
		}
		passed := &typed.Expr{Site: siteAt(o.At), Op: typed.Placeholder, Type: o.Type.Unqualified()}
		if signature.Prototype && len(signature.Parameters) == len(p.objects) {
			passed.Type = signature.Parameters[i]
		} else {
			passed.Type = c.promotedArgument(passed.Type)
		}
		f.Body.Parameters = append(f.Body.Parameters, typed.Parameter{Object: o, Passed: passed, Converted: c.assignable(passed, o.Type)})
	}
	return p.measures
}

// oldParameters declares the parameters of a definition in the style of Kernighan and Ritchie.
func (c *checker) oldParameters(names []syntax.Name, declarations []*syntax.Declaration) (objects []*typed.Object) {
	listed := map[string]bool{}
	for _, name := range names {
		listed[name.Text] = true
	}
	for _, d := range declarations {
		base := c.specified(d.Specifiers, false)
		for _, n := range d.Declarators {
			if o := c.parameter(&prototype{}, d.Specifiers, base, n); !listed[o.Name] {
				c.fail(o.At, "there is no parameter '%s'", o.Name)
			}
		}
	}
	for _, name := range names {
		if c.inInnermost(c.names[name.Text]) == nil {
			c.bindObject(&typed.Object{Name: name.Text, At: name.At, Type: c.Int})
		}
		o := c.names[name.Text].object
		if o == nil || !listed[name.Text] {
			c.fail(name.At, "'%s' is already declared", name.Text)
		}
		objects, listed[name.Text] = append(objects, o), false
	}
	return objects
}
