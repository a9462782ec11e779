// Package check gives the syntax tree its meaning, as gcc does: it resolves names, works out types
// and layout, computes constants, and spells out every conversion. The result is a typed.Unit.
//
//   - Types come from specifier.go and declarator.go, with record.go, enum.go, attribute.go and pragma.go.
//   - Names come from declaration.go, linkage.go and function.go, and live in scope.go.
//   - Expressions start in expression.go, and go on in place.go, operator.go, conditional.go, size.go and
//     call.go, with convert.go for the conversions.
//   - Constants come from literal.go and text.go, and are computed in fold.go and foldcall.go.
//   - What the compiler itself declares is in builtin.go, with variadic.go, float.go, overflow.go,
//     atomic.go and library.go.
//   - initializer.go builds the tree of subobject.go, which parts.go flattens.
//   - Statements are in statement.go and label.go.
//
// What gcc only warns of is accepted, and so are a few harmless errors of old code, such as
// conflicting declarations of a function. What the analysis cannot model is no error either: it
// becomes an Unmodelled expression, which counts only if a run reaches it.
package check

import (
	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/target"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

type checker struct {
	*types.Universe
	scopes
	source  *token.Stream
	dialect target.Dialect
	unit    *typed.Unit
	pragmas pragmas

	linked   map[string]*linkage      // the names with linkage
	strings  map[string]*typed.Object // equal literals are one object
	builtins map[string]*typed.Object
	records  map[string]*types.Record     // the first definition of each tag
	literals map[*typed.Object]*subobject // the initialisers of static compound literals
	function *function                    // nil outside a body

	lengths  map[*types.Variable]*typed.Object // where the length of each variable-length array is kept
	measures []*typed.Expr                     // the assignments to those that the type at hand needs

	unevaluated *operand // in the operand of sizeof or the like
	static      bool     // in an initialiser that must be constant
	inLiteral   bool     // in the list of a compound literal
	elements    int      // made by initialisers so far
	labelsTaken int64    // the labels whose address is taken so far
}

// Unit checks a translation unit. The error is an *llvm.Error, for the first fault.
func Unit(tree *syntax.Unit, source *token.Stream, abi target.ABI, dialect target.Dialect) (unit *typed.Unit, err error) {
	c := &checker{Universe: types.NewUniverse(abi), scopes: newScopes(), source: source, dialect: dialect,
		unit: &typed.Unit{Source: source}, linked: map[string]*linkage{}, strings: map[string]*typed.Object{},
		builtins: map[string]*typed.Object{}, records: map[string]*types.Record{},
		literals: map[*typed.Object]*subobject{}, lengths: map[*types.Variable]*typed.Object{}}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *llvm.Error:
			unit, err = nil, r
		default:
			panic(r)
		}
	}()
	c.readPragmas()
	c.bind(&binding{name: "__builtin_va_list", t: c.VaList})
	c.bind(&binding{name: "__int128_t", t: c.Int128})
	c.bind(&binding{name: "__uint128_t", t: c.UInt128})
	c.open()
	for _, item := range tree.Items {
		c.statement(item)
	}
	c.finishLinkage()
	return c.unit, nil
}

// fail ends the check with an error at a token.
func (c *checker) fail(at token.Index, format string, args ...any) {
	panic(c.source.ErrorAt(at, format, args...))
}

// giveUp notes something that makes every run of the program unknown.
func (c *checker) giveUp(at token.Index, what string) {
	if c.unit.Unmodelled == nil {
		c.unit.Unmodelled = unmodelled(siteAt(at), c.Void, what)
	}
}

// siteOf returns the site of a node whose faults are reported at its start.
func siteOf(n syntax.Node) typed.Site { return typed.Site{Span: n.Extent(), At: n.Extent().First} }

func siteAt(at token.Index) typed.Site {
	return typed.Site{Span: token.Span{First: at, Last: at}, At: at}
}

// with sets a variable, and returns the function that restores it.
func with[T any](variable *T, value T) (restore func()) {
	old := *variable
	*variable = value
	return func() { *variable = old }
}
