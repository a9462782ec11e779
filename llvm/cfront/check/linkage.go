package check

import (
	"cmp"

	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// All declarations of one name with linkage are one object, and each may add to what is known of it:
//
//	extern int table[];
//	int table[4];   // now it has a size, and a definition
//
// Whether an inline function has an external definition depends on all its declarations, so that is settled at the
// end of the file.

// linkage gathers the declarations of a name with linkage.
type linkage struct {
	object *typed.Object
	// An inline function has an external definition if some declaration asks for it. Which ones do
	// differs between standard C and GNU C89.
	externalInISO, externalInGNU, gnuInline bool
}

// link declares a name with linkage, and returns its object.
func (c *checker) link(s *syntax.Specifiers, d declared, n *syntax.Declarator) *typed.Object {
	name, atFileScope := d.name.Text, c.depth() == fileDepth
	if old := c.inInnermost(c.names[name]); old != nil && (old.object == nil || old.object.Storage < typed.Internal) {
		c.fail(d.name.At, "'%s' is already declared", name)
	}
	l := c.linkageOf(d.name, d.t)
	o := l.object
	switch isFunction := d.t.Kind == types.Function; {
	case types.Compatible(d.t, o.Type):
		d.t = types.Composite(d.t, o.Type)
	case isFunction != (o.Type.Kind == types.Function) || !isFunction && !types.Compatible(d.t.Unqualified(), o.Type.Unqualified()):
		c.fail(d.name.At, "'%s' is already declared with the type '%s'", name, o.Type)
	}
	if o.Body == nil && o.Init == nil && (atFileScope || !o.Defined) {
		o.Type = d.t
	}
	c.bind(&binding{name: name, t: d.t, object: o})
	switch {
	case s.Storage&syntax.Register != 0:
		o.Storage = typed.Unseen
	case s.Storage&(syntax.Static|syntax.Constexpr) != 0:
		o.Storage = typed.Internal
	}
	if n.Label != nil {
		o.Symbol = c.text(n.Label)
	}
	c.describe(o, s, d)
	if atFileScope {
		inline, extern := s.Storage&syntax.Inline != 0, s.Storage&syntax.Extern != 0
		o.Defined = o.Defined || d.t.Kind != types.Function && !extern && o.AliasOf == ""
		l.externalInISO, l.externalInGNU = l.externalInISO || !inline || extern, l.externalInGNU || inline && !extern
		l.gnuInline = l.gnuInline || d.attributes.has("gnu_inline")
	}
	return o
}

// linkageOf returns what is known of a name, which has the type t if it is new.
func (c *checker) linkageOf(name syntax.Name, t *types.Type) *linkage {
	l := c.linked[name.Text]
	if l == nil {
		o := &typed.Object{Name: name.Text, At: name.At, Type: t, Storage: typed.External, Symbol: c.pragmas.renamed[name.Text]}
		o.AliasOf, o.Weak = c.pragmas.weak[name.Text]
		l = &linkage{object: o, gnuInline: c.dialect.GNU89Inline}
		c.linked[name.Text], c.unit.Objects = l, append(c.unit.Objects, o)
	}
	return l
}

// describe notes what the attributes of a declaration say of an object with static duration.
func (c *checker) describe(o *typed.Object, s *syntax.Specifiers, d declared) {
	all := d.attributes
	o.Aligned = max(o.Aligned, c.alignment(all, s.Alignas))
	o.NoReturn = o.NoReturn || s.Storage&syntax.Noreturn != 0 || all.has("noreturn", "_Noreturn")
	o.Demands = append(o.Demands, c.demands(d)...)
	if len(all) == 0 {
		return
	}
	o.AliasOf = cmp.Or(c.argument(all, "alias"), c.argument(all, "weakref"), o.AliasOf)
	o.Weak = o.Weak || all.has("weak", "weakref")
	o.Used = o.Used || all.has("used", "retain", "interrupt", "isr") || all.has("section") && o.Type.Kind != types.Function
	if all.has("constructor", "destructor", "ifunc") || llvm.RunsUncalled(c.argument(all, "section")) {
		o.Uncalled = true
		c.giveUp(d.name.At, "constructor, destructor or ifunc "+o.Name)
	}
}

// isInlineOnly reports whether a function's body makes no external definition, as far as the
// declarations so far tell.
func (l *linkage) isInlineOnly() bool {
	if l.gnuInline {
		return l.object.Storage == typed.External && !l.externalInGNU
	}
	return l.object.Storage == typed.External && !l.externalInISO
}

// finishLinkage settles what only the end of the file decides.
func (c *checker) finishLinkage() {
	for _, o := range c.unit.Objects {
		switch l := c.linked[o.Name]; {
		case o.Storage == typed.Private:
		case o.Body != nil:
			// A C library offers inline copies of some of its functions. Their models are better.
			o.Inline = l.isInlineOnly()
			if o.Inline && l.gnuInline && isLibraryFunction(o.Name) {
				o.Body, o.Defined, o.Inline = nil, false, false
			}
		case o.Defined && o.Type.Kind == types.Array && !o.Type.IsComplete():
			o.Type = types.ArrayOf(o.Type.Elem, 1)
		case o.Defined:
			c.needFixedSize(o)
		}
	}
}
