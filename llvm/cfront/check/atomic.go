package check

import (
	"strings"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// The analysis is of one thread, where an atomic operation is the plain one: __atomic_fetch_add(p, 1, order)
// becomes (*p)++, with arithmetic that wraps. A weak compare-and-exchange does not fail without cause.

var atomicOperators = map[string]llvm.Op{
	"add":  llvm.Add,
	"sub":  llvm.Sub,
	"and":  llvm.And,
	"nand": llvm.And,
	"or":   llvm.Or,
	"xor":  llvm.Xor,
}

// findAtomic returns the method for a builtin of the __atomic or __sync family, or nil.
func findAtomic(name string) func(builtin) *typed.Expr {
	if !strings.HasPrefix(name, "__atomic_") && !strings.HasPrefix(name, "__sync_") {
		return nil
	}
	switch name {
	case "__atomic_thread_fence", "__atomic_signal_fence", "__sync_synchronize":
		return builtin.nothing
	case "__atomic_always_lock_free", "__atomic_is_lock_free":
		return builtin.lockFree
	case "__atomic_load_n", "__atomic_load":
		return builtin.atomicLoad
	case "__atomic_store_n", "__atomic_store", "__atomic_exchange_n", "__atomic_exchange", "__sync_lock_test_and_set":
		return builtin.atomicExchange
	case "__atomic_test_and_set", "__atomic_clear", "__sync_lock_release":
		return builtin.atomicFlag
	case "__atomic_compare_exchange_n", "__atomic_compare_exchange", "__sync_bool_compare_and_swap", "__sync_val_compare_and_swap":
		return builtin.compareExchange
	}
	if _, known := atomicOperators[atomicOperator(name)]; known {
		return builtin.atomicUpdate
	}
	return nil
}

// atomicOperator returns the word that names the operation in __atomic_add_fetch and its kin.
func atomicOperator(name string) string {
	forms := [][2]string{{"__atomic_fetch_", ""}, {"__atomic_", "_fetch"}, {"__sync_fetch_and_", ""}, {"__sync_", "_and_fetch"}}
	for _, form := range forms {
		if rest, ok := strings.CutPrefix(name, form[0]); ok && strings.HasSuffix(rest, form[1]) {
			return strings.TrimSuffix(rest, form[1])
		}
	}
	return ""
}

// pointedAt returns the place that an argument points at.
func (b builtin) pointedAt(i int) *typed.Expr {
	place := b.deref(b.site, b.rvalue(b.arg(i)))
	b.needModifiable(place, "what an atomic operation accesses")
	return place
}

// isIndirect reports whether the builtin takes and gives its values through pointers.
func (b builtin) isIndirect() bool {
	return strings.HasPrefix(b.name, "__atomic_") && !strings.HasSuffix(b.name, "_n")
}

// operand returns the value that an argument gives.
func (b builtin) operand(i int) *typed.Expr {
	if b.isIndirect() {
		return b.value(b.pointedAt(i))
	}
	return b.rvalue(b.arg(i))
}

// giving returns x or, from an indirect builtin, stores it where the argument i points.
func (b builtin) giving(x *typed.Expr, i int) *typed.Expr {
	if b.isIndirect() {
		return b.thenRest(b.convert(b.assign(b.site, b.pointedAt(i), x), b.Void), i+1)
	}
	return b.thenRest(x, i)
}

// exchange stores x in a place, and gives what that held.
func (b builtin) exchange(place, x *typed.Expr) *typed.Expr {
	if place.Type.IsAggregate() {
		return unmodelled(b.site, place.Type.Unqualified(), "an atomic exchange of a structure")
	}
	return let(x, func(x *typed.Expr) *typed.Expr {
		e := b.update(b.site, place, func(*typed.Expr) *typed.Expr { return x })
		e.Postfix = true
		return e
	})
}

func (b builtin) lockFree() *typed.Expr {
	e := arbitrary(b.site, b.Bool, b.name, b.values(0)...)
	if len(e.Args) > 0 && b.static { // only a constant will do, and words are free of locks where atomics exist
		size, _ := e.Args[0].Integer()
		return truthValue(b.site, b.Bool, !lia.Int(b.ABI.PointerSize).Less(size))
	}
	return e
}

func (b builtin) atomicLoad() *typed.Expr { return b.giving(b.value(b.pointedAt(0)), 1) }

func (b builtin) atomicExchange() *typed.Expr {
	if strings.Contains(b.name, "store") {
		return b.thenRest(b.convert(b.assign(b.site, b.pointedAt(0), b.operand(1)), b.Void), 2)
	}
	return b.giving(b.exchange(b.pointedAt(0), b.operand(1)), 2)
}

func (b builtin) atomicFlag() *typed.Expr {
	zero := integer(b.site, b.Int, lia.Num{})
	if b.name == "__sync_lock_release" {
		return b.convert(b.assign(b.site, b.pointedAt(0), zero), b.Void)
	}
	flag := b.deref(b.site, b.assignable(b.rvalue(b.arg(0)), b.PointerTo(b.UChar)))
	if b.name == "__atomic_clear" {
		return b.thenRest(b.convert(b.assign(b.site, flag, zero), b.Void), 1)
	}
	return b.thenRest(b.convert(b.exchange(flag, integer(b.site, b.Int, lia.Int(1))), b.Bool), 1)
}

func (b builtin) atomicUpdate() *typed.Expr {
	word, place := atomicOperator(b.name), b.pointedAt(0)
	if place.Type.Kind != types.Integer && place.Type.Kind != types.Pointer {
		return unmodelled(b.site, place.Type.Unqualified(), b.name)
	}
	op, bits := atomicOperators[word], b.OfSize(place.Type.Size(), false)
	if bits == nil {
		bits = b.Unsigned(place.Type)
	}
	return b.thenRest(let(b.assignable(b.rvalue(b.arg(1)), bits), func(y *typed.Expr) *typed.Expr {
		e := b.update(b.site, place, func(old *typed.Expr) *typed.Expr {
			if old.Type.Kind == types.Pointer && op <= llvm.Sub {
				return b.offset(b.site, op, b.convert(old, b.Bytes), b.convert(y, b.Difference))
			}
			next := b.arithmetic(b.site, op, b.convert(old, bits), y)
			if word == "nand" {
				return b.arithmetic(b.site, llvm.Sub, integer(b.site, bits, bits.Range().Max()), next)
			}
			return next
		})
		e.Postfix = !strings.HasSuffix(b.name, "fetch")
		return e
	}), 2)
}

func (b builtin) compareExchange() *typed.Expr {
	place, sync := b.pointedAt(0), strings.HasPrefix(b.name, "__sync_")
	if place.Type.Kind != types.Integer && place.Type.Kind != types.Pointer {
		return unmodelled(b.site, b.Bool, b.name+" on this type")
	}
	second, desired := b.rvalue(b.arg(1)), b.operand(2)
	return b.thenRest(let(place.X, func(pointer *typed.Expr) *typed.Expr {
		return let(second, func(second *typed.Expr) *typed.Expr {
			return let(desired, func(desired *typed.Expr) *typed.Expr {
				return let(b.value(b.deref(b.site, pointer)), func(old *typed.Expr) *typed.Expr {
					swap := b.assign(b.site, b.deref(b.site, pointer), desired)
					if sync {
						return b.syncOutcome(old, second, swap)
					}
					return b.atomicOutcome(old, b.deref(b.site, second), swap)
				})
			})
		})
	}), 3)
}

// syncOutcome swaps if old is the expected value, and gives old or whether it was.
func (b builtin) syncOutcome(old, expected, swap *typed.Expr) *typed.Expr {
	equal := b.binary(b.site, token.Equal, old, b.assignable(expected, old.Type))
	swapped := b.logical(b.site, false, equal, comma(b.site, swap, truthValue(b.site, b.Int, true)))
	if strings.Contains(b.name, "bool") {
		return b.convert(swapped, b.Bool)
	}
	return comma(b.site, swapped, old)
}

// atomicOutcome swaps if old is what the place expected holds, and else stores old there.
func (b builtin) atomicOutcome(old, expected, swap *typed.Expr) *typed.Expr {
	equal := b.binary(b.site, token.Equal, old, b.assignable(b.value(expected), old.Type))
	return b.convert(b.conditional(b.site, equal, comma(b.site, swap, truthValue(b.site, b.Int, true)),
		comma(b.site, b.assign(b.site, expected, old), truthValue(b.site, b.Int, false))), b.Bool)
}
