package check

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// The caller puts the variadic arguments into an array with 8 bytes for each. A va_list, whatever its
// shape, holds a pointer into that array.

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
