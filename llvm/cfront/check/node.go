package check

import (
	"halts/lia"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// node makes an expression with up to three operands.
func node(site typed.Site, op typed.Op, t *types.Type, operands ...*typed.Expr) *typed.Expr {
	e := &typed.Expr{Site: site, Op: op, Type: t, Effects: op == typed.Assign || op == typed.Update || op == typed.Call}
	slots := [...]**typed.Expr{&e.X, &e.Y, &e.Z}
	for i, operand := range operands {
		*slots[i], e.Effects = operand, e.Effects || operand.Effects
	}
	return e
}

// integer makes a constant of an integer or pointer type.
func integer(site typed.Site, t *types.Type, n lia.Num) *typed.Expr {
	return &typed.Expr{Site: site, Op: typed.Constant, Type: t, Value: &typed.Value{Int: n}}
}

func truthValue(site typed.Site, t *types.Type, holds bool) *typed.Expr {
	return integer(site, t, oneIf(holds))
}

func oneIf(holds bool) lia.Num {
	if holds {
		return lia.Int(1)
	}
	return lia.Num{}
}

func variable(site typed.Site, o *typed.Object) *typed.Expr {
	return &typed.Expr{Site: site, Op: typed.Variable, Type: o.Type, Object: o}
}

func comma(site typed.Site, x, y *typed.Expr) *typed.Expr {
	return node(site, typed.Comma, y.Type, x, y)
}

// let evaluates x once, for all the uses that body makes of it. Even a constant x appears only
// once if it has operands, so that a walk over nested ones stays linear.
func let(x *typed.Expr, body func(*typed.Expr) *typed.Expr) *typed.Expr {
	if x.Op == typed.Constant {
		return body(x)
	}
	placeholder := node(x.Site, typed.Placeholder, x.Type)
	placeholder.Value = x.Value
	result := body(placeholder)
	e := node(result.Site, typed.Let, result.Type, x, placeholder, result)
	if x.Value != nil {
		e.Value = result.Value
	}
	placeholder.Value = nil // it served to fold the body; a run takes the value from x
	return e
}

// arbitrary makes a value that is not computed, after its operands are.
func arbitrary(site typed.Site, t *types.Type, why string, operands ...*typed.Expr) *typed.Expr {
	e := &typed.Expr{Site: site, Op: typed.Arbitrary, Type: t, Name: why, Args: operands}
	for _, operand := range operands {
		e.Effects = e.Effects || operand.Effects
	}
	return e
}

func unmodelled(site typed.Site, t *types.Type, what string) *typed.Expr {
	return &typed.Expr{Site: site, Op: typed.Unmodelled, Type: t, Name: what, Effects: true}
}
