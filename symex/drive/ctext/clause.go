package ctext

import (
	"fmt"
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/contract"
)

// The stub of a function whose requires the run breaks tests that clause itself. Numbers are the widest
// that the compiler has, and pointers count bytes. Memory is tested by using it, so that AddressSanitizer
// reports what is wrong:
//
//	\valid(p + (0 .. n - 1))   becomes   halts_touch((char *)a0 + 0 * 4, (n - 1 - 0 + 1) * 4, 1)

const clauseHelpers = `
#ifdef __SIZEOF_INT128__
typedef __int128 halts_number;
#else
typedef long long halts_number;
#endif
static int halts_touch(char *start, halts_number size, int writes) {
  for (volatile char *at = start; size > 0; size--, at++) {
    char byte = *at;
    if (writes) *at = byte;
  }
  return 1;
}
static halts_number halts_length(char *start) {
  volatile char *at = start;
  while (*at) at++;
  return at - start;
}
static int halts_apart(char *a, halts_number m, char *b, halts_number n) {
  return m <= 0 || n <= 0 || (unsigned long)a + m <= (unsigned long)b || (unsigned long)b + n <= (unsigned long)a;
}
`

// Breach is a clause that a call does not meet.
type Breach struct {
	Callee *llvm.Function
	Clause *contract.Expr
}

// tester writes a clause as C.
type tester struct {
	*harness
	predicates []*contract.Predicate
	lacks      bool // some part has no C
}

// clauseTest returns the definitions and the statement that test the broken clause, or "" if the harness cannot.
func (h *harness) clauseTest() (definitions, statement string) {
	if h.Breach == nil || h.Breach.Callee == nil || h.Breach.Callee.HasBody() {
		return "", ""
	}
	t := &tester{harness: h}
	test := t.condition(h.Breach.Clause)
	var prototypes, bodies string
	for i := 0; i < len(t.predicates); i++ {
		var parameters []string
		for j, m := range t.predicates[i].Parameters {
			parameters = append(parameters, fmt.Sprintf("%s a%d", typeOf(&contract.Expr{Shape: m.Shape}), j))
		}
		head := fmt.Sprintf("static int halts_holds%d(%s)", i, strings.Join(parameters, ", "))
		prototypes += head + ";\n"
		bodies += fmt.Sprintf("%s {\n  return %s;\n}\n", head, t.condition(t.predicates[i].Body))
	}
	if t.lacks {
		return "", ""
	}
	return clauseHelpers + prototypes + bodies,
		fmt.Sprintf("  if (!%s) {\n    __builtin_puts(%s);\n    __builtin_exit(1);\n  }\n", test, quote([]byte(h.Fault)))
}

func isAddress(e *contract.Expr) bool {
	return e.Op == contract.Null || e.Shape != nil && (e.Shape.Kind == llvm.PointerShape || e.Shape.Kind == llvm.ArrayShape)
}

func typeOf(e *contract.Expr) string {
	if isAddress(e) {
		return "char *"
	}
	return "halts_number"
}

func strideOf(e *contract.Expr) int64 {
	if e.Shape == nil || e.Shape.Elem == nil {
		return 1
	}
	return max(e.Shape.Elem.Size, 1)
}

var operators = map[contract.Op]string{
	contract.Add: "+", contract.Sub: "-", contract.Mul: "*", contract.Div: "/", contract.Rem: "%",
	contract.Less: "<", contract.LessEqual: "<=", contract.Equal: "==", contract.NotEqual: "!=",
}

func usesMemory(e *contract.Expr) bool { return e.Op >= contract.Valid }

func (t *tester) condition(e *contract.Expr) string {
	switch a := e.Args; e.Op {
	case contract.Less, contract.LessEqual, contract.Equal, contract.NotEqual:
		return fmt.Sprintf("(%s %s %s)", t.term(a[0]), operators[e.Op], t.term(a[1]))
	case contract.Not:
		return "(!" + t.condition(a[0]) + ")"
	case contract.And:
		return fmt.Sprintf("(%s && %s)", t.condition(a[0]), t.condition(a[1]))
	case contract.Or:
		if a[0].Has(usesMemory) { // its test does not come back if it fails
			a, t.lacks = []*contract.Expr{a[1], a[0]}, t.lacks || a[1].Has(usesMemory)
		}
		return fmt.Sprintf("(%s || %s)", t.condition(a[0]), t.condition(a[1]))
	case contract.Implies:
		return fmt.Sprintf("(!%s || %s)", t.condition(a[0]), t.condition(a[1]))
	case contract.Forall:
		const loop = "for (halts_number halts_%[1]s = %s; all && halts_%[1]s < %[3]s; halts_%[1]s++) all = %[4]s;"
		return fmt.Sprintf("({ int all = 1; "+loop+" all; })", e.Name, t.term(a[0]), t.term(a[1]), t.condition(a[2]))
	case contract.Holds:
		return t.application(e)
	}
	if usesMemory(e) {
		return t.memory(e)
	}
	return "(" + t.term(e) + " != 0)"
}

func (t *tester) application(e *contract.Expr) string {
	if !slices.Contains(t.predicates, e.Predicate) {
		t.predicates = append(t.predicates, e.Predicate)
	}
	var arguments []string
	for _, a := range e.Args {
		arguments = append(arguments, t.term(a))
	}
	return fmt.Sprintf("halts_holds%d(%s)", slices.Index(t.predicates, e.Predicate), strings.Join(arguments, ", "))
}

func (t *tester) memory(e *contract.Expr) string {
	switch a := e.Args[0]; e.Op {
	case contract.Valid:
		return "halts_touch(" + t.span(a) + ", 1)"
	case contract.ValidRead:
		return "halts_touch(" + t.span(a) + ", 0)"
	case contract.ValidString:
		return fmt.Sprintf("halts_touch(%s, halts_length(%[1]s) + 1, 1)", t.term(a))
	case contract.ValidReadString:
		return "(halts_length(" + t.term(a) + ") >= 0)"
	case contract.Freeable: // only a free tells, and no other test may come after that
		t.lacks = t.lacks || e != t.Breach.Clause
		return fmt.Sprintf("(%s && (__builtin_free(%[1]s), 1))", t.term(a))
	case contract.Separated:
		var pairs []string
		for i, x := range e.Args {
			for _, y := range e.Args[:i] {
				pairs = append(pairs, fmt.Sprintf("halts_apart(%s, %s)", t.span(x), t.span(y)))
			}
		}
		return "(" + strings.Join(pairs, " && ") + ")"
	}
	t.lacks = true
	return ""
}

// span writes the start and the size of a range, or of one element.
func (t *tester) span(e *contract.Expr) string {
	if e.Op != contract.Range {
		return fmt.Sprintf("%s, %d", t.term(e), strideOf(e))
	}
	return fmt.Sprintf("%s + %s * %d, (%s - %[2]s + 1) * %[3]d", t.term(e.Args[0]), t.term(e.Args[1]), strideOf(e), t.term(e.Args[2]))
}

func (t *tester) term(e *contract.Expr) string {
	cast := "(" + typeOf(e) + ")"
	switch e.Op {
	case contract.Number:
		t.lacks = t.lacks || e.Value.BitLen() > 63
		return cast + e.Value.String()
	case contract.Null:
		return cast + "0"
	case contract.Parameter:
		return fmt.Sprintf("%sa%d", cast, e.Index)
	case contract.Bound:
		return "halts_" + e.Name
	case contract.Global, contract.Deref, contract.Field:
		if e.Shape.Kind == llvm.ArrayShape {
			return t.address(e)
		}
		t.lacks = t.lacks || e.Member.Width > 0
		return fmt.Sprintf("%s*(%s *)%s", cast, scalarType(e.Shape.Scalar), t.address(e))
	case contract.AddressOf:
		return t.address(e.Args[0])
	case contract.Cast:
		return t.term(e.Args[0])
	case contract.Strlen:
		return "halts_length(" + t.term(e.Args[0]) + ")"
	case contract.Add, contract.Sub, contract.Mul, contract.Div, contract.Rem:
		return t.arithmetic(e, e.Args[0], e.Args[1])
	}
	t.lacks = true
	return ""
}

func (t *tester) arithmetic(e, a, b *contract.Expr) string {
	switch {
	case isAddress(a) && isAddress(b):
		return fmt.Sprintf("((halts_number)(%s - %s) / %d)", t.term(a), t.term(b), strideOf(a))
	case isAddress(a):
		return fmt.Sprintf("(%s %s %s * %d)", t.term(a), operators[e.Op], t.term(b), strideOf(a))
	case isAddress(b):
		return t.arithmetic(e, b, a)
	}
	return fmt.Sprintf("(%s %s %s)", t.term(a), operators[e.Op], t.term(b))
}

func (t *tester) address(place *contract.Expr) string {
	switch place.Op {
	case contract.Global:
		name, _ := t.global(place.Global)
		return "(char *)&" + name
	case contract.Deref:
		return t.term(place.Args[0])
	case contract.Field:
		return fmt.Sprintf("(%s + %d)", t.address(place.Args[0]), place.Member.Offset)
	}
	t.lacks = true
	return ""
}
