package ari

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"halts/lia"
	"halts/rank"
)

// rule reads the terms and formulas of one rule. Its Guard holds what is true in all cases.
type rule struct {
	rank.Transition
	parser    *parser
	variables map[string]lia.Var     // those in scope
	declared  map[string]sort        // by :var
	classes   map[lia.Var]*sortClass // of each variable that has a name

	truths      map[*node]lia.Term // the formulas that are used as values
	definitions []disjunction      // the cases that tie those values to their formulas
}

// newRule takes what follows :var, or nil.
func newRule(p *parser, t rank.Transition, declarations *node) *rule {
	r := &rule{Transition: t, parser: p}
	r.variables, r.classes, r.truths = map[string]lia.Var{}, map[lia.Var]*sortClass{}, map[*node]lia.Term{}
	if declarations != nil {
		r.declare(declarations)
	}
	return r
}

// match reads the arguments of the left side, which are the first variables of the transition.
func (r *rule) match(arguments []*node) {
	r.Vars = len(arguments)
	names, sorts := r.parser.Locations[r.From].Vars, r.parser.signatures[r.From]
	for v, n := range arguments {
		if _, known := r.variables[n.word]; !known && isName(n) {
			r.bind(n.word, lia.Var(v), r.declared[n.word])
			names[v] = cmp.Or(names[v], n.word)
		}
	}
	for v, n := range arguments { // a pattern, or a variable that stands twice
		if n.isList && sorts[v] == boolean {
			n.fail("a Bool on the left side must be a variable, true or false")
		}
		r.Guard = append(r.Guard, lia.EQ(lia.Var(v).Term(), r.value(n, &sortClass{sort: sorts[v]})))
	}
}

func (r *rule) bind(name string, v lia.Var, s sort) {
	r.variables[name], r.classes[v] = v, &sortClass{sort: s}
}

func (r *rule) fresh() lia.Var {
	r.Vars++
	return lia.Var(r.Vars - 1)
}

func isNumber(word string) bool {
	digits := strings.TrimPrefix(word, "-")
	return digits != "" && strings.Trim(digits, "0123456789") == ""
}

// isName reports whether n is a word that can name a variable.
func isName(n *node) bool {
	return !n.isList && n.word != "" && !isTruthValue(n.word) && !isNumber(n.word) && !isNumber(n.word[:1])
}

// term reads an integer.
func (r *rule) term(n *node) lia.Term { return r.value(n, &sortClass{sort: integer}) }

// value reads a term of either sort, which must agree with the one that is wanted.
func (r *rule) value(n *node, want *sortClass) lia.Term {
	name, arguments := n.application()
	if _, isLocation := r.parser.locations[name]; isLocation {
		n.fail("%s stands inside a term, so this is no transition system", name)
	}
	switch {
	case isName(n):
		return r.variable(n, want)
	case isTruthValue(name) || n.isList && isPredicate(name):
		want.unify(n, &sortClass{sort: boolean})
		return r.truth(n)
	case n.isList:
		t := r.operation(n, name, arguments)
		want.unify(n, &sortClass{sort: integer})
		return t
	}
	want.unify(n, &sortClass{sort: integer})
	return number(n)
}

func (r *rule) variable(n *node, want *sortClass) lia.Term {
	if _, known := r.variables[n.word]; !known {
		r.bind(n.word, r.fresh(), r.declared[n.word])
	}
	v := r.variables[n.word]
	want.unify(n, r.classes[v])
	return v.Term()
}

func number(n *node) lia.Term {
	if !isNumber(n.word) {
		n.fail("%q is not an integer", n.word)
	}
	if len(n.word) > maxDigits {
		n.fail("the number has more digits than the limit of %d", maxDigits)
	}
	value, _ := new(big.Int).SetString(n.word, 10)
	return lia.Constant(lia.FromBig(value))
}

func (r *rule) operation(n *node, name string, arguments []*node) lia.Term {
	if !slices.Contains([]string{"+", "-", "*", "div", "mod"}, name) || len(arguments) == 0 {
		n.fail("expected a term with +, -, *, div or mod, not %s", name)
	}
	result := r.term(arguments[0])
	if name == "-" && len(arguments) == 1 {
		return result.Neg()
	}
	for _, argument := range arguments[1:] {
		switch t := r.term(argument); name {
		case "+":
			result = result.Add(t)
		case "-":
			result = result.Sub(t)
		case "*":
			result = r.product(result, t)
		default:
			result = r.divide(argument, result, t, name == "mod")
		}
		if result.Const.BitLen() > 4*maxDigits || result.Content().BitLen() > 4*maxDigits {
			n.fail("the term has a number with more digits than the limit of %d", maxDigits)
		}
	}
	return result
}

func (r *rule) product(a, b lia.Term) lia.Term {
	switch {
	case a.IsConst():
		return b.Scale(a.Const)
	case b.IsConst():
		return a.Scale(b.Const)
	}
	v := r.fresh()
	r.Products = append(r.Products, rank.Product{Var: v, Left: a, Right: b})
	return v.Term()
}

// divide is as in SMT-LIB: the remainder is never negative.
func (r *rule) divide(at *node, a, b lia.Term, wantRemainder bool) lia.Term {
	if !b.IsConst() || b.Is(0) {
		at.fail("a divisor must be a constant other than 0")
	}
	q := rank.Quotient{Var: r.fresh(), Dividend: a, Divisor: b.Const.Abs()}
	remainder := a.AddScaled(q.Var.Term(), q.Divisor.Neg())
	r.Quotients, r.Guard = append(r.Quotients, q), append(r.Guard, lia.GE(remainder, lia.Term{}), lia.LT(remainder, lia.Constant(q.Divisor)))
	if wantRemainder {
		return remainder
	}
	return q.Var.Term().Scale(lia.Int(int64(b.Const.Sign())))
}
