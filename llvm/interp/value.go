package interp

import (
	"halts/lia"
	"halts/llvm"
)

// value is the integer n if base is nil, and otherwise the address n bytes into base. As a pointer,
// a value without a base is null, moved by n bytes.
type value struct {
	n    lia.Num
	base *object
}

// These bases are no real objects, and are never changed.
var (
	tainted = &object{kind: pseudo, id: 1} // any value; n is 0
	wild    = &object{kind: pseudo, id: 2} // an uninitialised pointer; n is 0
	fixed   = &object{kind: pseudo, id: 3} // a pointer that was made from the number n
)

func address(n lia.Num) value {
	if n.IsZero() {
		return value{}
	}
	return value{n, fixed}
}

func truth(holds bool) value {
	if holds {
		return value{n: lia.Int(1)}
	}
	return value{}
}

func (v value) isNumber() bool { return v.base == nil || v.base == fixed }

func (v value) hasObject() bool { return v.base != nil && v.base.kind != pseudo }

func (v value) isNull() bool { return v.isNumber() && v.n.IsZero() }

// isNotNull reports whether v lies in an object or at its end. Any further, it may be null.
func (v value) isNotNull() bool {
	offset, small := v.n.Int64()
	return v.hasObject() && small && 0 <= offset && offset <= max(v.base.size, 0)
}

// isInside reports whether v points at a byte of a live object, and so differs from all pointers
// into other objects.
func (v value) isInside() bool {
	offset, small := v.n.Int64()
	return v.hasObject() && !v.base.dead && small && (0 <= offset && offset < v.base.size || offset == 0 && v.base.kind == code)
}

// wrap is Type.Wrap with a fast path.
func wrap(n lia.Num, t llvm.Type) lia.Num {
	v, small := n.Int64()
	switch spare := 64 - t.Bits; {
	case !small || t.Bits >= 64:
		return t.Wrap(n)
	case t.Signed:
		return lia.Int(v << spare >> spare)
	default:
		return lia.Int(int64(uint64(v) << spare >> spare))
	}
}

// fit wraps n into t, if the semantics says so.
func (m *machine) fit(n lia.Num, t llvm.Type) lia.Num {
	if m.ints == llvm.IntsMath && t != llvm.Bool {
		return n
	}
	return wrap(n, t)
}

// blur returns an arbitrary value that was computed from a and b. It may still hold their addresses.
func (m *machine) blur(a, b value) value {
	m.escape(a.base)
	m.escape(b.base)
	return value{base: tainted}
}

func (m *machine) arithmetic(in *llvm.Instr, a, b value) value {
	if in.Op == llvm.Div || in.Op == llvm.Rem {
		if m.exact(b, "a divisor").IsZero() {
			m.stop(Undefined, "division by zero")
			return value{}
		}
	}
	if a.base != nil || b.base != nil {
		return m.addressArithmetic(in, a, b)
	}
	switch in.Op {
	case llvm.Add:
		return m.result(in, a.n.Add(b.n))
	case llvm.Sub:
		return m.result(in, a.n.Sub(b.n))
	case llvm.Mul:
		return m.result(in, a.n.Mul(b.n))
	case llvm.Div:
		return m.result(in, a.n.Quo(b.n))
	case llvm.Rem:
		if in.Checked {
			m.result(in, a.n.Quo(b.n)) // C leaves the remainder undefined where the quotient is
		}
		return value{n: a.n.Rem(b.n)}
	case llvm.And:
		return value{n: a.n.And(b.n)}
	case llvm.Or:
		return value{n: a.n.Or(b.n)}
	case llvm.Xor:
		return value{n: a.n.Xor(b.n)}
	}
	count, small := b.n.Int64()
	switch {
	case !small || count < 0 || count >= int64(in.Type.Bits):
		return value{base: tainted}
	case in.Op == llvm.Shl:
		return m.result(in, a.n.Lsh(int(count)))
	}
	return value{n: a.n.Rsh(int(count))}
}

// result returns what an operation gives whose mathematical result is n.
func (m *machine) result(in *llvm.Instr, n lia.Num) value {
	if !in.NoWrap || m.ints != llvm.IntsC {
		n = m.fit(n, in.Type)
	} else if (m.outcome.Overflow == nil || in.Checked) && !in.Type.Holds(n) {
		pos := m.position()
		m.outcome.Overflow = &pos
		if in.Checked {
			m.stop(Overflows, "the result %s does not fit a signed integer of %d bits", n, in.Type.Bits)
		}
	}
	if _, small := n.Int64(); !small && n.BitLen() > maxBits {
		return value{base: tainted}
	}
	return value{n: n}
}

// comparable reports whether the order of two values is the same wherever the objects lie.
func comparable(a, b value) bool {
	return a.isNumber() && b.isNumber() || a.base == b.base && a.hasObject()
}

func compare(op llvm.Op, a, b value) value {
	if !comparable(a, b) {
		apart := a.isNotNull() && b.isNull() || b.isNotNull() && a.isNull() || a.isInside() && b.isInside()
		if apart && (op == llvm.Equal || op == llvm.NotEqual) {
			return truth(op == llvm.NotEqual)
		}
		return value{base: tainted}
	}
	switch op {
	case llvm.Equal:
		return truth(a.n.Equal(b.n))
	case llvm.NotEqual:
		return truth(!a.n.Equal(b.n))
	case llvm.Less:
		return truth(a.n.Less(b.n))
	}
	return truth(!b.n.Less(a.n))
}

func (m *machine) convert(v value, from, to llvm.Type) value {
	switch {
	case from == to, !v.isNumber() && from.Bits == to.Bits:
		return v
	case !v.isNumber():
		return m.blur(v, v)
	case to.Kind == llvm.Pointer:
		return address(m.fit(v.n, to))
	case from.Kind == llvm.Integer && to.Contains(from):
		return v
	}
	return value{n: m.fit(v.n, to)}
}

// choice executes a Select.
func (m *machine) choice(condition, a, b value) value {
	switch {
	case condition.base != nil:
		return m.blur(a, b)
	case condition.n.IsZero():
		return b
	}
	return a
}

func (m *machine) offset(pointer, index value, scale int64) value {
	switch {
	case pointer.base == tainted || index.base != nil:
		return m.blur(pointer, index)
	case pointer.base == wild:
		return pointer
	}
	moved := pointer.n.Add(index.n.Mul(lia.Int(scale)))
	if m.Blind && moved.BitLen() > m.program.Target.PointerBits-2 {
		return m.blur(pointer, index) // it may have wrapped
	}
	return value{moved, pointer.base}
}

func (m *machine) distance(a, b value) value {
	if comparable(a, b) {
		return value{n: a.n.Sub(b.n)}
	}
	return m.blur(a, b)
}
