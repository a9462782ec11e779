package acsl

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

var arithmetic = map[string]contract.Op{
	"+": contract.Add,
	"-": contract.Sub,
	"*": contract.Mul,
	"/": contract.Div,
	"%": contract.Rem,
}

func isPlace(e *contract.Expr) bool {
	return e.Op == contract.Deref || e.Op == contract.Global || e.Op == contract.Field && isPlace(e.Args[0])
}

func isPointer(e *contract.Expr) bool { return e.Op == contract.Null || isAddress(e.Shape) }

// term resolves a number, a pointer or a place.
func (r *resolver) term(n *node) *contract.Expr {
	r.count(n)
	switch _, isArithmetic := arithmetic[n.text]; {
	case n.form == leaf:
		return r.leaf(n)
	case n.form == member:
		return r.member(n)
	case n.form == cast:
		return r.cast(n)
	case n.form == sizeOfType && n.of.stars == 0 && r.variable(n.of.base, n.pos) != nil:
		return sizeOf(r.variable(n.of.base, n.pos).Shape, n.pos)
	case n.form == sizeOfType:
		return sizeOf(r.types.find(n.of), n.pos)
	case n.form == unary && n.text != "!":
		return r.unary(n)
	case n.form == binary && n.text == "[":
		return r.elementsOf(n.args[0]).Plus(r.number(n.args[1])).Target()
	case n.form == binary && isArithmetic:
		return r.arithmetic(n)
	case n.form == call && n.text == "strlen":
		return contract.Apply(contract.Strlen, r.text(only(n)))
	case n.form == call && n.text == `\old`:
		if r.result == nil {
			fail(n.pos, `\old belongs in an ensures clause`)
		}
		result := r.result
		r.result = nil
		e := r.term(only(n))
		r.result = result
		return &contract.Expr{Op: contract.Old, Args: []*contract.Expr{e}, Shape: e.Shape}
	case n.text == "..":
		fail(n.pos, `a range belongs in \valid, \valid_read, \separated or assigns, as p + (a .. b) or p[a .. b]`)
	}
	fail(n.pos, "halts does not understand '%s' as a number or a pointer", n.text)
	return nil
}

func only(n *node) *node {
	if len(n.args) != 1 {
		fail(n.pos, "%s takes one argument", n.text)
	}
	return n.args[0]
}

func (r *resolver) number(n *node) *contract.Expr { return needNumber(r.term(n), n) }

func needNumber(e *contract.Expr, n *node) *contract.Expr {
	if isPointer(e) || !isNumber(e.Shape) {
		fail(startOf(n), "%s is not an integer", e)
	}
	return e
}

func (r *resolver) pointer(n *node) *contract.Expr {
	e := r.term(n)
	if !isAddress(e.Shape) {
		fail(startOf(n), "%s is not a pointer to an object", e)
	}
	return e
}

// elementsOf resolves a pointer to elements of a known size.
func (r *resolver) elementsOf(n *node) *contract.Expr { return needSize(r.pointer(n), n) }

func needSize(e *contract.Expr, n *node) *contract.Expr {
	if elem := e.Shape.Elem; elem.Kind == llvm.VoidShape {
		fail(startOf(n), "%s points at void; count its bytes with (char *)%[1]s", e)
	} else if elem.Size == 0 {
		fail(startOf(n), "%s points at '%s', which this program does not define", e, declare(elem, ""))
	}
	return e
}

// text resolves the argument of a function on strings, which needs no cast from one kind of byte to another.
func (r *resolver) text(n *node) *contract.Expr {
	e := r.pointer(n)
	if e.Shape.Elem.Size != 1 {
		fail(startOf(n), "%s does not point at characters", e)
	}
	if e.Op == contract.Cast && e.Args[0].Shape.Elem.Size == 1 {
		return e.Args[0]
	}
	return e
}

func (r *resolver) leaf(n *node) *contract.Expr {
	if value, is := numberOf(n.text); is {
		return &contract.Expr{Op: contract.Number, Value: value}
	}
	switch e := r.variable(n.text, n.pos); {
	case e != nil:
		return e
	case n.text == `\null` || n.text == "NULL":
		return &contract.Expr{Op: contract.Null}
	case n.text != `\result`:
		fail(n.pos, "%s is not a parameter, a global that the program uses, or a plain macro of this file", n.text)
	case r.result == nil:
		fail(n.pos, `\result belongs in an ensures clause, outside \old`)
	case !isNumber(r.result) && r.result.Kind != llvm.PointerShape:
		fail(n.pos, "the function returns neither an integer nor a pointer")
	}
	return &contract.Expr{Op: contract.Result, Shape: r.result}
}

// variable returns a parameter, a bound variable or a global, or nil.
func (r *resolver) variable(name string, at llvm.Pos) (e *contract.Expr) {
	if known := r.names[name]; known != nil {
		return known
	}
	for _, g := range r.program.Globals {
		if g.Source != name || g.Shape == nil {
			continue
		}
		if e != nil {
			fail(at, "%s may be the variable at %s or the one at %s", name, e.Global.Pos, g.Pos)
		}
		e = contract.Variable(g)
	}
	return e
}

func (r *resolver) member(n *node) *contract.Expr {
	record := r.term(n.args[0])
	if !isRecord(record.Shape) {
		fail(n.pos, "%s is not a structure or a union", record)
	}
	i := slices.IndexFunc(record.Shape.Members, func(m llvm.Member) bool { return m.Name == n.text })
	if i < 0 {
		fail(n.pos, "'%s' has no member %s", declare(record.Shape, ""), n.text)
	}
	return record.Dot(record.Shape.Members[i])
}

func (r *resolver) cast(n *node) *contract.Expr {
	to := r.types.find(n.of)
	if to.Kind != llvm.PointerShape {
		fail(n.pos, "halts understands only casts to pointers; the integers of a contract are unbounded")
	}
	if inner := n.args[0]; inner.form == leaf && among(inner.text, `0 NULL \null`) {
		return &contract.Expr{Op: contract.Null}
	}
	inner := r.term(n.args[0])
	isFixed := inner.Op == contract.Number && inner.Value.Sign() > 0 && inner.Value.BitLen() <= r.program.Target.PointerBits
	if !isFixed && !isAddress(inner.Shape) {
		fail(startOf(n.args[0]), "%s is not a pointer to an object", inner)
	}
	return &contract.Expr{Op: contract.Cast, Args: []*contract.Expr{inner}, Shape: to}
}

func sizeOf(s *llvm.Shape, at llvm.Pos) *contract.Expr {
	if s == nil || s.Size == 0 {
		fail(at, "the size is not known")
	}
	return contract.Int(s.Size)
}

func (r *resolver) unary(n *node) *contract.Expr {
	switch inner := n.args[0]; n.text {
	case "*":
		return r.elementsOf(inner).Target()
	case "sizeof":
		return sizeOf(r.term(inner).Shape, n.pos)
	case "+":
		return r.number(inner)
	case "-":
		e := r.number(inner)
		if e.Op == contract.Number {
			return &contract.Expr{Op: contract.Number, Value: e.Value.Neg()}
		}
		return contract.Apply(contract.Sub, contract.Int(0), e)
	}
	e := r.term(n.args[0])
	if !isPlace(e) || e.Member.Width > 0 {
		fail(n.pos, "%s has no address that a caller could know", e)
	}
	return &contract.Expr{Op: contract.AddressOf, Args: []*contract.Expr{e}, Shape: r.types.pointerTo(e.Shape)}
}

func (r *resolver) arithmetic(n *node) *contract.Expr {
	op := arithmetic[n.text]
	x := r.term(n.args[0])
	y := r.term(n.args[1])
	switch {
	case op == contract.Sub && isAddress(x.Shape) && isAddress(y.Shape):
		if needSize(x, n).Shape.Elem.Size != y.Shape.Elem.Size {
			fail(n.pos, "%s and %s point at different types", x, y)
		}
		return contract.Apply(op, x, y)
	case op == contract.Add && isAddress(y.Shape):
		x, y = y, x
	}
	if (op == contract.Add || op == contract.Sub) && isAddress(x.Shape) {
		e := contract.Apply(op, needSize(x, n), needNumber(y, n.args[1]))
		e.Shape = x.Shape
		if x.Shape.Kind == llvm.ArrayShape {
			e.Shape = r.types.pointerTo(x.Shape.Elem)
		}
		return e
	}
	return contract.Apply(op, needNumber(x, n.args[0]), needNumber(y, n.args[1]))
}

// span resolves p + (a .. b) or &p[a .. b]. It returns nil for anything else.
func (r *resolver) span(n *node) *contract.Expr {
	switch {
	case n.form == unary && n.text == "&":
		return r.elements(n.args[0])
	case n.form == binary && n.text == "+":
		return r.rangeOf(n)
	}
	return nil
}

// elements resolves p[a .. b] or *(p + (a .. b)) to their Range. It returns nil for anything else.
func (r *resolver) elements(n *node) *contract.Expr {
	switch {
	case n.form == unary && n.text == "*":
		return r.span(n.args[0])
	case n.form == binary && n.text == "[":
		return r.rangeOf(n)
	}
	return nil
}

func (r *resolver) rangeOf(n *node) *contract.Expr {
	if bounds := n.args[1]; bounds.text == ".." {
		return r.elementsOf(n.args[0]).Elements(r.number(bounds.args[0]), r.number(bounds.args[1]))
	}
	return nil
}

// region resolves a range, or a pointer to one element.
func (r *resolver) region(n *node) *contract.Expr {
	if e := r.span(n); e != nil {
		return e
	}
	return r.elementsOf(n)
}
