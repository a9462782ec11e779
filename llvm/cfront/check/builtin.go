package check

import (
	"strings"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/real"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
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
	defer with(&b.unevaluated, true)()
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

// cursor returns the place in a va_list that points at the next variadic argument.
func (b builtin) cursor(i int) *typed.Expr {
	list := b.expr(b.arg(i))
	if b.VaList.Kind == types.Array && (list.Type.Kind == types.Array || list.Type.Kind == types.Pointer) {
		list = b.index(b.site, list, integer(b.site, b.Int, lia.Num{}))
	}
	if list.Type.Kind == types.Struct && list.Type.Record.Find("__ap") != nil {
		list = b.member(list.Site, list, syntax.Name{Text: "__ap"})
	}
	if !list.IsPlace() || list.Type.Kind != types.Pointer {
		b.fail(list.First, "expected a va_list")
	}
	return list
}

func (b builtin) vaStart() *typed.Expr {
	from := node(b.site, typed.VariadicArgs, b.Bytes)
	if b.name == "va_copy" {
		from = b.value(b.cursor(1))
	} else if f := b.enclosing(); f == nil || !f.Type.Signature.Variadic {
		b.fail(b.site.At, "va_start in a function with fixed arguments")
	}
	return b.convert(b.assign(b.site, b.cursor(0), from), b.Void)
}

// vaArg reads the next slot of the array of arguments. The slot of what does not fit holds its address.
func (b builtin) vaArg() *typed.Expr {
	return b.measured(func() *typed.Expr {
		t := b.typeOf(b.arg(1))
		slot := b.update(b.site, b.cursor(0), func(old *typed.Expr) *typed.Expr {
			return b.offset(b.site, llvm.Add, b.convert(old, b.Bytes), integer(b.site, b.Int, lia.Int(8)))
		})
		slot.Postfix = true
		if t.IsAggregate() || t.Size() > 8 {
			slot = b.value(b.deref(b.site, b.convert(slot, b.PointerTo(b.Bytes))))
		}
		return b.value(b.deref(b.site, b.convert(slot, b.PointerTo(t))))
	})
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

func (b builtin) floatTest() *typed.Expr { return arbitrary(b.site, b.Int, floating, b.values(0)...) }

// floatConstant splits a name such as inff or huge_vall into its value and its suffix.
func floatConstant(name string) (x real.Number, suffix string, ok bool) {
	for _, stem := range []string{"inf", "huge_val", "nans", "nan"} {
		suffix, ok = strings.CutPrefix(name, stem)
		if ok && strings.Contains("  f l q f16 f32 f64 f128 f32x f64x ", " "+suffix+" ") {
			if x = real.Inf(); stem[0] == 'n' {
				x = real.NaN()
			}
			return x, suffix, true
		}
	}
	return x, "", false
}

func (b builtin) floatConstant() *typed.Expr {
	x, suffix, _ := floatConstant(b.name)
	e := arbitrary(b.site, b.floatSuffix(suffix), floating, b.values(0)...)
	isEmpty := func(arg *typed.Expr) bool {
		return arg.Value != nil && arg.Value.Base != nil && len(arg.Value.Base.Characters) == 1
	}
	if len(e.Args) == 0 || isEmpty(e.Args[0]) && !strings.HasPrefix(b.name, "nans") { // the others have a payload
		e.Value = &typed.Value{Real: x}
	}
	return e
}

func (b builtin) complex() *typed.Expr {
	x := b.rvalue(b.arg(0))
	if x.Type.Kind != types.Float {
		b.fail(x.First, "the parts of a complex number must have a floating type")
	}
	return arbitrary(b.site, &types.Type{Kind: types.Complex, Elem: x.Type}, floating, x, b.rvalue(b.arg(1)))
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

// overflowOperation reads a name such as add_overflow, umull_overflow or sub_overflow_p. The letters
// are those that tell the operands' type, if they have a fixed one.
func overflowOperation(name string) (op llvm.Op, letters string, ok bool) {
	stem, ok := strings.CutSuffix(strings.TrimSuffix(name, "_p"), "_overflow")
	for i, word := range []string{"add", "sub", "mul"} {
		if sign, size, found := strings.Cut(stem, word); ok && found && strings.Contains("  s sl sll u ul ull ", " "+sign+size+" ") {
			return llvm.Add + llvm.Op(i), sign + size, true
		}
	}
	return 0, "", false
}

// overflow computes in a type that holds every result, and asks whether the result fits.
func (b builtin) overflow() *typed.Expr {
	op, letters, _ := overflowOperation(b.name)
	x, y, last := b.integerValue(b.arg(0), "an operand"), b.integerValue(b.arg(1), "an operand"), b.rvalue(b.arg(2))
	if letters != "" {
		t := map[string]*types.Type{"s": b.Int, "sl": b.Long, "sll": b.LongLong, "u": b.UInt, "ul": b.ULong, "ull": b.ULongLong}[letters]
		x, y, last = b.convert(x, t), b.convert(y, t), b.assignable(last, b.PointerTo(t))
	}
	result, stores := last, !strings.HasSuffix(b.name, "_p")
	if stores {
		result = b.deref(b.site, last)
	}
	if result.Type.Kind != types.Integer || !result.Type.IsComplete() {
		b.fail(last.First, "the result must be an integer, but has the type '%s'", result.Type)
	}
	wide := b.BitInt(max(x.Type.Scalar.Bits+y.Type.Scalar.Bits, result.Type.Scalar.Bits)+2, true)
	return let(b.arithmetic(b.site, op, b.convert(x, wide), b.convert(y, wide)), func(exact *typed.Expr) *typed.Expr {
		below := b.binary(b.site, token.Less, exact, integer(b.site, wide, result.Type.Range().Min()))
		above := b.binary(b.site, token.Greater, exact, integer(b.site, wide, result.Type.Range().Max()))
		outside := b.convert(b.logical(b.site, true, below, above), b.Bool)
		if stores {
			return comma(b.site, b.assign(b.site, result, exact), outside)
		} else if last.Effects {
			return comma(b.site, last, outside)
		}
		return outside
	})
}
