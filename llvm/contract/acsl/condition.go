package acsl

import (
	"halts/llvm"
	"halts/llvm/contract"
)

var connectives = map[string]contract.Op{"&&": contract.And, "||": contract.Or, "==>": contract.Implies}

// condition resolves what is true or false. As in C, a number or a pointer is true unless it is zero.
func (r *resolver) condition(n *node) *contract.Expr {
	r.count(n)
	implies := func(x, y *contract.Expr) *contract.Expr { return contract.Apply(contract.Implies, x, y) }
	arg := func(i int) *contract.Expr { return r.condition(n.args[i]) }
	switch op, connects := connectives[n.text]; {
	case connects:
		return contract.Apply(op, arg(0), arg(1))
	case n.text == "<==>":
		return contract.Apply(contract.And, implies(arg(0), arg(1)), implies(arg(1), arg(0)))
	case n.form == choice:
		return contract.Apply(contract.And, implies(arg(0), arg(1)), implies(contract.Apply(contract.Not, arg(0)), arg(2)))
	case n.text == "!":
		return contract.Apply(contract.Not, arg(0))
	case n.text == `\true`:
		return contract.Apply(contract.Equal, contract.Int(0), contract.Int(0))
	case n.text == `\false`:
		return contract.Apply(contract.NotEqual, contract.Int(0), contract.Int(0))
	case n.form == chain:
		e := r.comparison(n.args[0])
		for _, link := range n.args[1:] {
			e = contract.Apply(contract.And, e, r.comparison(link))
		}
		return e
	case n.form == forall:
		return r.forall(n)
	case n.form == call && !among(n.text, `strlen \old`), n.form == leaf && r.definitions[n.text] != nil && r.names[n.text] == nil:
		return r.application(n)
	}
	return compare("!=", r.term(n), contract.Int(0), n)
}

func (r *resolver) comparison(n *node) *contract.Expr {
	x, y := n.args[0], n.args[1]
	if x.text != `\base_addr` || y.text != `\base_addr` || !among(n.text, "== !=") {
		return compare(n.text, r.term(x), r.term(y), n)
	}
	e := contract.Apply(contract.SameBlock, r.pointer(only(x)), r.pointer(only(y)))
	if n.text == "!=" {
		return contract.Apply(contract.Not, e)
	}
	return e
}

var relations = map[string]contract.Op{"<": contract.Less, ">": contract.Less, "<=": contract.LessEqual, ">=": contract.LessEqual,
	"==": contract.Equal, "!=": contract.NotEqual}

func compare(sign string, x, y *contract.Expr, n *node) *contract.Expr {
	if sign[0] == '>' {
		x, y = y, x
	}
	if isPointer(x) || isPointer(y) {
		return contract.Apply(relations[sign], needPointer(x, n), needPointer(y, n))
	}
	return contract.Apply(relations[sign], needNumber(x, n), needNumber(y, n))
}

// needPointer takes 0 for the null pointer.
func needPointer(e *contract.Expr, n *node) *contract.Expr {
	if e.Op == contract.Number && e.Value.IsZero() {
		return &contract.Expr{Op: contract.Null}
	}
	if !isPointer(e) {
		fail(startOf(n), "%s is not a pointer", e)
	}
	return e
}

// application resolves the use of a built-in predicate, or of one that a file defines.
func (r *resolver) application(n *node) *contract.Expr {
	switch n.text {
	case `\valid`:
		return contract.Apply(contract.Valid, r.region(only(n)))
	case `\valid_read`:
		return contract.Apply(contract.ValidRead, r.region(only(n)))
	case "valid_string":
		return contract.Apply(contract.ValidString, r.text(only(n)))
	case "valid_read_string":
		return contract.Apply(contract.ValidReadString, r.text(only(n)))
	case `\freeable`:
		return contract.Apply(contract.Freeable, r.pointer(only(n)))
	case `\separated`:
		e := contract.Apply(contract.Separated)
		for _, arg := range n.args {
			e.Args = append(e.Args, r.region(arg))
		}
		if len(e.Args) < 2 {
			fail(n.pos, `\separated takes two arguments or more`)
		}
		return e
	}
	return r.holds(n)
}

func (r *resolver) holds(n *node) *contract.Expr {
	d := r.definitions[n.text]
	if d == nil {
		fail(n.pos, "there is no predicate %s", n.text)
	}
	if len(n.args) != len(d.parameters) {
		fail(n.pos, "the number of arguments of %s must be %d", n.text, len(d.parameters))
	}
	e := &contract.Expr{Op: contract.Holds, Predicate: r.predicate(d)}
	for i, arg := range n.args {
		e.Args = append(e.Args, r.argument(arg, e.Predicate.Parameters[i].Shape))
	}
	return e
}

func (r *resolver) argument(n *node, wanted *llvm.Shape) *contract.Expr {
	if wanted == nil {
		return r.number(n)
	}
	e := needPointer(r.term(n), n)
	if e.Op != contract.Null && wanted.Elem.Kind != llvm.VoidShape && !sameLayout(e.Shape.Elem, wanted.Elem) {
		fail(startOf(n), "%s is not of the type '%s'", e, declare(wanted, ""))
	}
	return e
}

// forall resolves a quantifier over a range of integers, the only kind that can be tested by a loop.
func (r *resolver) forall(n *node) *contract.Expr {
	variable, outer := &contract.Expr{Op: contract.Bound, Name: n.text}, r.names[n.text]
	if outer != nil {
		fail(n.pos, "the name %s is already in use", n.text)
	}
	r.names[n.text] = variable
	defer delete(r.names, n.text)
	if body := r.condition(n.args[0]); body.Op == contract.Implies && body.Args[0].Op == contract.And {
		lower, upper := body.Args[0].Args[0], body.Args[0].Args[1]
		if bounds(lower, 1, variable) && bounds(upper, 0, variable) {
			first, end := lower.Args[0], upper.Args[1]
			if lower.Op == contract.Less {
				first = contract.Apply(contract.Add, first, contract.Int(1))
			}
			if upper.Op == contract.LessEqual {
				end = contract.Apply(contract.Add, end, contract.Int(1))
			}
			return &contract.Expr{Op: contract.Forall, Name: n.text, Args: []*contract.Expr{first, end, body.Args[1]}}
		}
	}
	fail(n.pos, `halts understands only the form \forall integer %s; a <= %[1]s < b ==> c`, n.text)
	return nil
}

// bounds reports whether e is an inequality with the variable on that side alone.
func bounds(e *contract.Expr, side int, variable *contract.Expr) bool {
	return (e.Op == contract.Less || e.Op == contract.LessEqual) && e.Args[side] == variable &&
		!e.Args[1-side].Has(func(part *contract.Expr) bool { return part == variable })
}
