package enact

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
)

// This file is the code for the terms of a contract. ACSL computes with whole numbers, so n + 1 must not wrap
// even if n is SIZE_MAX. Each number is therefore widened to 512 bits, and a term that could need more is
// refused.

func isPointer(e *contract.Expr) bool {
	return e.Op == contract.Null || e.Shape != nil && (e.Shape.Kind == llvm.PointerShape || e.Shape.Kind == llvm.ArrayShape)
}

// stride returns the size of what a pointer points at. That of void is 1.
func stride(e *contract.Expr) int64 {
	if e.Shape == nil || e.Shape.Elem == nil {
		return 1
	}
	return max(e.Shape.Elem.Size, 1)
}

// bits returns how many bits a number may need.
func bits(e *contract.Expr) int {
	switch {
	case e.Op == contract.Number:
		return e.Value.BitLen()
	case e.Op == contract.Mul:
		return bits(e.Args[0]) + bits(e.Args[1])
	case contract.Add <= e.Op && e.Op <= contract.Rem:
		return max(bits(e.Args[0]), bits(e.Args[1])) + 1
	case e.Shape != nil:
		return max(int(e.Shape.Scalar.Bits), 64)
	}
	return 128
}

var operations = map[contract.Op]llvm.Op{
	contract.Add:       llvm.Add,
	contract.Sub:       llvm.Sub,
	contract.Mul:       llvm.Mul,
	contract.Div:       llvm.Div,
	contract.Rem:       llvm.Rem,
	contract.Less:      llvm.Less,
	contract.LessEqual: llvm.LessEqual,
	contract.Equal:     llvm.Equal,
	contract.NotEqual:  llvm.NotEqual,
}

// value returns a term as a whole number or a pointer.
func (c *coder) value(e *contract.Expr) llvm.Operand {
	if v, known := c.known[e.String()]; known {
		return v
	}
	switch e.Op {
	case contract.Number:
		return llvm.Constant(whole, e.Value)
	case contract.Null:
		return c.null()
	case contract.Parameter:
		if e.Index < len(c.arguments) {
			return c.scalar(e, c.arguments[e.Index])
		}
	case contract.Result:
		return c.scalar(e, c.result)
	case contract.Global, contract.Deref, contract.Field:
		return c.read(e)
	case contract.AddressOf:
		return c.address(e.Args[0])
	case contract.Cast:
		if e.IsFixedAddress() {
			return llvm.Constant(c.pointer(), e.Args[0].Value)
		}
		return c.value(e.Args[0])
	case contract.Strlen:
		return c.length(c.value(e.Args[0]), nil)
	case contract.Add, contract.Sub, contract.Mul, contract.Div, contract.Rem:
		return c.binary(e)
	}
	return c.noValue(e)
}

func (c *coder) noValue(e *contract.Expr) llvm.Operand {
	c.refuse("%s has no value that halts can compute", e)
	if isPointer(e) {
		return c.null()
	}
	return number(0)
}

// scalar returns an argument or a result, if it has the type that the contract gives it.
func (c *coder) scalar(e *contract.Expr, v llvm.Operand) llvm.Operand {
	switch {
	case v.Type.Kind == llvm.Void || isPointer(e) != (v.Type.Kind == llvm.Pointer) || e.Shape != nil && e.Shape.Kind == llvm.FloatShape:
		return c.noValue(e)
	case e.Shape != nil && e.Shape.Kind == llvm.IntegerShape && e.Shape.Scalar != v.Type && v.Type != whole:
		v = c.op(llvm.Convert, e.Shape.Scalar, v)
	}
	return c.widen(v)
}

func (c *coder) binary(e *contract.Expr) llvm.Operand {
	a, b := c.value(e.Args[0]), c.value(e.Args[1])
	switch {
	case bits(e) > int(whole.Bits)-80:
	case isProduct(e) && c.noteProduct != nil && a.Type == whole && b.Type == whole:
		product := c.arithmetic(llvm.Mul, a, b)
		c.noteProduct(a, b, product)
		return product
	case a.Type == whole && b.Type == whole:
		return c.arithmetic(operations[e.Op], a, b)
	case e.Op == contract.Add && b.Type == whole:
		return c.offset(a, b, stride(e.Args[0]))
	case e.Op == contract.Add && a.Type == whole:
		return c.offset(b, a, stride(e.Args[1]))
	case e.Op == contract.Sub && b.Type == whole:
		return c.offset(a, c.arithmetic(llvm.Sub, number(0), b), stride(e.Args[0]))
	case e.Op == contract.Sub && a.Type != whole:
		bytes, size := c.distance(a, b), number(stride(e.Args[0]))
		if size.Value.Is(1) {
			return bytes
		}
		c.demand(func(no *llvm.Block) { c.compare(llvm.Equal, c.arithmetic(llvm.Rem, bytes, size), number(0), no) })
		return c.arithmetic(llvm.Div, bytes, size)
	}
	return c.noValue(e)
}

func (c *coder) distance(a, b llvm.Operand) llvm.Operand {
	return c.widen(c.op(llvm.Distance, llvm.Signed(c.unit.Target.PointerBits), a, b))
}

func (c *coder) address(e *contract.Expr) llvm.Operand {
	switch e.Op {
	case contract.Global:
		return llvm.Operand{Kind: llvm.IsGlobal, Type: c.pointer(), Global: c.unit.global(e.Global)}
	case contract.Deref:
		return c.value(e.Args[0])
	case contract.Field:
		return c.offset(c.address(e.Args[0]), number(e.Member.Offset), 1)
	}
	c.refuse("%s has no address that halts can compute", e)
	return c.null()
}

func (c *coder) read(e *contract.Expr) llvm.Operand {
	switch kind := e.Shape.Kind; {
	case kind == llvm.ArrayShape:
		return c.address(e)
	case e.Op == contract.Field && e.Member.Width > 0:
		return c.bitField(e)
	case kind == llvm.IntegerShape || kind == llvm.BoolShape || kind == llvm.PointerShape:
		return c.widen(c.load(e.Shape.Scalar, c.address(e)))
	}
	return c.noValue(e)
}

// bitField reads the bytes around a bit-field, and takes its value out by division and remainder.
func (c *coder) bitField(e *contract.Expr) llvm.Operand {
	m, power := e.Member, func(n int) llvm.Operand { return llvm.Constant(whole, lia.Pow2(n)) }
	v := c.arithmetic(llvm.Div, c.widen(c.load(llvm.Unsigned((m.Shift+m.Width+7)/8*8), c.address(e))), power(m.Shift))
	bias := number(0)
	if e.Shape.Scalar.Signed {
		bias = power(m.Width - 1)
	}
	return c.arithmetic(llvm.Sub, c.arithmetic(llvm.Rem, c.arithmetic(llvm.Add, v, bias), power(m.Width)), bias)
}

// length returns that of a string. If it has no end, the code leaves for no, or without one has a fault.
func (c *coder) length(s llvm.Operand, no *llvm.Block) llvm.Operand {
	n, char := c.variable(number(0)), llvm.Signed(8)
	c.loop(func(end *llvm.Block) {
		at := c.offset(s, n, 1)
		if no != nil {
			c.unless(c.ask(llvm.CanRead, at, number(1)), no)
		}
		c.compare(llvm.NotEqual, c.emit(llvm.Instr{Op: llvm.Load, Type: char}, at), llvm.Constant(char, lia.Num{}), end)
		c.set(n, c.arithmetic(llvm.Add, n, number(1)))
	})
	return n
}

// span returns the start and the size of a range, or of the element that a pointer points at.
// If there are no bytes, the code leaves for empty.
func (c *coder) span(e *contract.Expr, empty *llvm.Block) (start, size llvm.Operand) {
	if e.Op != contract.Range {
		return c.value(e), number(stride(e))
	}
	first, last := c.value(e.Args[1]), c.value(e.Args[2])
	c.compare(llvm.LessEqual, first, last, empty)
	count := c.arithmetic(llvm.Add, c.arithmetic(llvm.Sub, last, first), number(1))
	return c.offset(c.value(e.Args[0]), first, stride(e)), c.arithmetic(llvm.Mul, count, number(stride(e)))
}

// remember computes each \old term of the clauses.
func (c *coder) remember(clauses []contract.Clause) {
	for _, clause := range clauses {
		for e := range clause.All {
			if e.Op == contract.Old {
				c.known[e.String()] = c.variable(c.value(e.Args[0]))
			}
		}
	}
}
