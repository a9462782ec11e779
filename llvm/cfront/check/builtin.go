package check

import (
	"strings"

	"halts/lia"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// builtin is a call that the checker carries out itself, because no C function could.
type builtin struct {
	*checker
	name string // without the prefix
	site typed.Site
	args []syntax.Expr
}

// findBuiltin returns the method for a name without its prefix, or nil.
func findBuiltin(name string) func(builtin) *typed.Expr {
	switch name {
	case "alloca", "alloca_with_align":
		return builtin.alloca
	case "expect", "expect_with_probability", "assume_aligned", "speculation_safe_value", "assoc_barrier", "extract_return_addr":
		return builtin.firstArgument
	case "prefetch", "__clear_cache", "va_end", "cpu_init":
		return builtin.nothing
	case "unreachable":
		return builtin.unreachable
	case "constant_p":
		return builtin.constantP
	case "choose_expr":
		return builtin.chooseExpr
	case "types_compatible_p":
		return builtin.typesCompatible
	case "classify_type":
		return builtin.classifyType
	case "va_start", "c23_va_start", "va_copy":
		return builtin.vaStart
	case "va_arg":
		return builtin.vaArg
	case "object_size", "dynamic_object_size", "frame_address", "return_address", "cpu_supports", "cpu_is":
		return builtin.unknownValue
	case "FILE", "FUNCTION", "LINE":
		return builtin.sourcePlace
	case "isgreater", "isgreaterequal", "isless", "islessequal", "islessgreater", "isunordered", "isnan", "isnanf", "isnanl",
		"isinf", "isinff", "isinfl", "isinf_sign", "isfinite", "finite", "isnormal", "signbit", "signbitf", "signbitl", "fpclassify":
		return builtin.floatTest
	case "complex":
		return builtin.complex
	case "shuffle", "shufflevector", "convertvector":
		return builtin.vectorOperation
	}
	if _, _, ok := overflowOperation(name); ok {
		return builtin.overflow
	}
	if _, _, ok := floatConstant(name); ok {
		return builtin.floatConstant
	}
	return nil
}

// HasBuiltin answers __has_builtin.
func HasBuiltin(name string) bool {
	plain, prefixed := strings.CutPrefix(name, builtinPrefix)
	return signatureOf(name) != "" || prefixed && (findBuiltin(plain) != nil || plain == "offsetof") || findAtomic(name) != nil
}

// builtinCall checks the call of a builtin. It returns nil for that of an ordinary function.
func (c *checker) builtinCall(name string, n *syntax.Call) *typed.Expr {
	plain, prefixed := strings.CutPrefix(name, builtinPrefix)
	b, declared := builtin{c, plain, siteOf(n), n.Args}, c.names[name]
	if declared != nil && (declared.object == nil || declared.object.Defined || declared.t.Kind != types.Function) {
		return nil
	}
	if method := findBuiltin(plain); method != nil && (prefixed || name == "alloca") {
		return method(b)
	}
	if method := findAtomic(name); method != nil {
		return method(b)
	}
	if prefixed && declared == nil && signatureOf(name) == "" {
		return unmodelled(b.site, c.Int, name)
	}
	return nil
}

// arg returns the syntax of an argument, which must be there.
func (b builtin) arg(i int) syntax.Expr {
	if i < 0 || i >= len(b.args) {
		b.fail(b.site.At, "too few arguments for %s", b.source.Tokens[b.site.At].Text)
	}
	return b.args[i]
}

// values checks the arguments from one on.
func (b builtin) values(from int) (all []*typed.Expr) {
	for _, n := range b.args[min(from, len(b.args)):] {
		all = append(all, b.rvalue(n))
	}
	return all
}

// thenRest returns the value x, with the arguments from one on evaluated after it for their effects.
func (b builtin) thenRest(x *typed.Expr, from int) *typed.Expr {
	for _, rest := range b.values(from) {
		if rest.Value == nil {
			x = let(x, func(x *typed.Expr) *typed.Expr { return comma(b.site, rest, x) })
		}
	}
	return x
}

func (b builtin) alloca() *typed.Expr {
	return node(b.site, typed.Alloca, b.Bytes, b.assignable(b.rvalue(b.arg(0)), b.Size))
}

func (b builtin) firstArgument() *typed.Expr {
	x := b.rvalue(b.arg(0))
	switch b.name {
	case "expect", "expect_with_probability":
		x = b.assignable(x, b.Long)
	case "assume_aligned", "extract_return_addr":
		x = b.assignable(x, b.Bytes)
	}
	return b.thenRest(x, 1)
}

func (b builtin) nothing() *typed.Expr {
	if b.name == "va_end" { // naming the list must not take its address
		return b.convert(b.value(b.cursor(0)), b.Void)
	}
	return arbitrary(b.site, b.Void, "", b.values(0)...)
}

func (b builtin) unreachable() *typed.Expr { return node(b.site, typed.Unreachable, b.Void) }

// constantP answers as gcc does without optimisation.
func (b builtin) constantP() *typed.Expr {
	defer with(&b.static, false)()
	defer with(&b.unevaluated, new(operand))()
	v := b.rvalue(b.arg(0)).Value
	return truthValue(b.site, b.Int, v != nil && (v.Base == nil || v.Base.Characters != nil && v.Int.IsZero()))
}

func (b builtin) chooseExpr() *typed.Expr {
	if b.constant(b.arg(0), "the first argument of __builtin_choose_expr").Value.Int.IsZero() {
		return b.expr(b.arg(2))
	}
	return b.expr(b.arg(1))
}

func (b builtin) typeArgument(i int) (t *types.Type) {
	b.measuring(func() { t = b.typeOf(b.arg(i)) })
	return t
}

func (b builtin) typesCompatible() *typed.Expr {
	return truthValue(b.site, b.Int, types.Compatible(b.typeArgument(0).Unqualified(), b.typeArgument(1).Unqualified()))
}

func (b builtin) classifyType() *typed.Expr {
	t := b.typeArgument(0)
	class := [...]int64{types.Void: 0, types.Integer: 1, types.Pointer: 5, types.Array: 5, types.Function: 5,
		types.Float: 8, types.Complex: 9, types.Struct: 12, types.Vector: -1}[t.Kind]
	if t.Kind == types.Struct && t.Record.Union {
		class++
	}
	return integer(b.site, b.Int, lia.Int(class))
}

func (b builtin) unknownValue() *typed.Expr {
	t := b.Int
	if strings.HasSuffix(b.name, "size") {
		t = b.Size
	} else if strings.HasSuffix(b.name, "address") {
		t = b.Bytes
	}
	return arbitrary(b.site, t, builtinPrefix+b.name)
}

func (b builtin) sourcePlace() *typed.Expr {
	switch pos := b.source.Where(b.site.At); b.name {
	case "LINE":
		return integer(b.site, b.Int, lia.Int(int64(pos.Line)))
	case "FILE":
		return b.value(variable(b.site, b.stringObject(b.site.At, b.Char.With(syntax.Const), widen([]byte(pos.File)))))
	}
	return b.value(b.undeclared(&syntax.Ident{Span: b.site.Span, Name: "__func__"}))
}

func (b builtin) vectorOperation() *typed.Expr {
	t := b.typeArgument(0).Unqualified()
	if b.name == "convertvector" {
		t = b.typeArgument(1)
	} else if b.name == "shufflevector" && t.Kind == types.Vector && len(b.args) > 2 {
		t = b.VectorOf(t.Elem, t.Elem.Size()*int64(len(b.args)-2))
	}
	return unmodelled(b.site, t, vectors)
}
