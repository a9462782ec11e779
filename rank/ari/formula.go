package ari

import (
	"slices"

	"halts/lia"
)

// disjunction is a formula as a list of conjunctions.
type disjunction [][]lia.Constraint

// maxCases is the most conjunctions that a guard may fall into.
const maxCases = 1024

var comparisons = map[string]func(a, b lia.Term) lia.Constraint{"=": lia.EQ, "<": lia.LT, "<=": lia.LE, ">": lia.GT, ">=": lia.GE, "distinct": lia.NE}

// isPredicate reports whether the function of that name gives a Bool.
func isPredicate(name string) bool {
	return comparisons[name] != nil || slices.Contains([]string{"not", "and", "or", "=>", "exists"}, name)
}

// formula returns n, or its negation unless it is to hold.
func (r *rule) formula(n *node, holds bool) disjunction {
	name, arguments := n.application()
	var parts []disjunction
	isConjunction := holds
	switch {
	case !n.isList && isPredicate(name):
		n.fail("%s needs arguments", name)
	case isName(n):
		return disjunction{{hasTruth(r.value(n, &sortClass{sort: boolean}), holds)}}
	case name == "not" && len(arguments) == 1:
		return r.formula(arguments[0], !holds)
	case name == "exists" && len(arguments) == 2 && holds:
		return r.exists(arguments[0], arguments[1])
	case isTruthValue(name) && len(arguments) == 0:
		isConjunction = holds == (name == "true")
	case name == "and" || name == "or" || name == "=>":
		isConjunction = holds == (name == "and")
		for i, argument := range arguments {
			parts = append(parts, r.formula(argument, holds != (name == "=>" && i < len(arguments)-1)))
		}
	case comparisons[name] != nil && (len(arguments) == 2 || len(arguments) > 2 && name != "distinct"):
		parts = r.chain(name, arguments, holds)
	default:
		n.fail("expected a comparison, a Bool, and, or, not, =>, or an exists that is not negated")
	}
	if isConjunction {
		return conjoin(n, parts)
	}
	return slices.Concat(parts...)
}

// chain compares each argument with the next. Only = and distinct take Bools as well as integers.
func (r *rule) chain(name string, arguments []*node, holds bool) (links []disjunction) {
	operands := &sortClass{sort: integer}
	if name == "=" || name == "distinct" {
		operands.sort = unknown
	}
	left := r.value(arguments[0], operands)
	for _, argument := range arguments[1:] {
		right := r.value(argument, operands)
		c := comparisons[name](left, right)
		if !holds {
			c = c.Not()
		}
		links, left = append(links, disjunction{{c}}), right
	}
	return links
}

func conjoin(at *node, parts []disjunction) disjunction {
	result := disjunction{nil}
	for _, part := range parts {
		if len(result)*len(part) > maxCases {
			at.fail("the guard has more cases than the limit of %d", maxCases)
		}
		var next disjunction
		for _, a := range result {
			for i, b := range part {
				if i < len(part)-1 {
					next = append(next, slices.Concat(a, b))
				} else {
					next = append(next, append(a, b...))
				}
			}
		}
		result = next
	}
	return result
}

func (r *rule) exists(bindings, body *node) disjunction {
	for _, binding := range bindings.items {
		name, s := readBinding(binding)
		if outer, shadows := r.variables[name]; shadows {
			defer func() { r.variables[name] = outer }()
		} else {
			defer delete(r.variables, name)
		}
		r.bind(name, r.fresh(), s)
	}
	return r.formula(body, true)
}
