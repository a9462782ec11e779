package check

import (
	"fmt"
	"strings"

	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

func (c *checker) callExpr(n *syntax.Call) *typed.Expr {
	if name, ok := unparen(n.Function).(*syntax.Ident); ok {
		if e := c.builtinCall(name.Name, n); e != nil {
			return e
		}
		if c.names[name.Name] == nil && !strings.HasPrefix(name.Name, builtinPrefix) {
			c.declareImplicitly(name)
		}
	}
	callee := c.rvalue(n.Function)
	args := make([]*typed.Expr, len(n.Args))
	for i, arg := range n.Args {
		args[i] = c.rvalue(arg)
	}
	return c.foldCall(c.call(siteOf(n), callee, args))
}

// declareImplicitly declares a function at its first call. As in gcc it has the library's type if
// it has a library function's name, and else returns an int.
func (c *checker) declareImplicitly(n *syntax.Ident) {
	t := c.libraryType(n.Name)
	if t == nil {
		t = &types.Type{Kind: types.Function, Elem: c.Int, Signature: &types.Signature{}}
	}
	t.Signature.Prototype = false
	o := c.linkageOf(syntax.Name{Text: n.Name, At: n.First}, t).object
	c.bind(&binding{name: n.Name, t: o.Type, object: o})
}

func (c *checker) call(site typed.Site, callee *typed.Expr, args []*typed.Expr) *typed.Expr {
	if callee.Type.Kind != types.Pointer || callee.Type.Elem.Kind != types.Function {
		c.fail(site.At, "a value of type '%s' cannot be called", callee.Type)
	}
	result, s := callee.Type.Elem.Elem.Unqualified(), callee.Type.Elem.Signature
	switch {
	case s.Prototype && (len(args) < len(s.Parameters) || len(args) > len(s.Parameters) && !s.Variadic):
		c.fail(site.At, "%s takes %s, but gets %d", c.source.Spell(callee.Span), arguments(len(s.Parameters)), len(args))
	case result.Kind != types.Void && !result.IsComplete():
		c.fail(site.At, "the call returns the incomplete type '%s'", result)
	}
	for i, arg := range args {
		if i < len(s.Parameters) && (s.Prototype || isConvertible(arg.Type, s.Parameters[i])) {
			args[i] = c.passed(arg, s.Parameters[i])
		} else {
			args[i] = c.assignable(arg, c.promotedArgument(arg.Type))
		}
		if args[i].Type.IsVariable() {
			return unmodelled(site, result, variableRecord)
		}
	}
	e := node(site, typed.Call, result, callee)
	e.Args = args
	return e
}

// passed converts an argument for a parameter of type t.
func (c *checker) passed(arg *typed.Expr, t *types.Type) *typed.Expr {
	if t.Kind == types.Struct && t.Record.Transparent && arg.Type.IsScalar() {
		return c.toUnion(arg, t, func(member *types.Type) bool {
			return member.Kind == arg.Type.Kind || member.Kind == types.Pointer && c.isNull(arg)
		})
	}
	return c.assignable(arg, t)
}

func arguments(n int) string {
	if n == 1 {
		return "1 argument"
	}
	return fmt.Sprintf("%d arguments", n)
}
