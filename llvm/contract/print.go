package contract

import (
	"fmt"
	"strings"
)

// binding is how tightly an operator holds its arguments.
type binding uint8

const (
	quantifier binding = iota
	implication
	disjunction
	conjunction
	comparison
	sum
	product
	prefix
	atom
)

var infixes = map[Op]struct {
	sign string
	binding
}{
	Add: {"+", sum}, Sub: {"-", sum}, Mul: {"*", product}, Div: {"/", product}, Rem: {"%", product},
	Less: {"<", comparison}, LessEqual: {"<=", comparison}, Equal: {"==", comparison}, NotEqual: {"!=", comparison},
	And: {"&&", conjunction}, Or: {"||", disjunction}, Implies: {"==>", implication},
}

var builtins = map[Op]string{
	Old:             `\old`,
	Strlen:          "strlen",
	Valid:           `\valid`,
	ValidRead:       `\valid_read`,
	ValidString:     "valid_string",
	ValidReadString: "valid_read_string",
	Freeable:        `\freeable`,
	Separated:       `\separated`,
}

// String writes e as ACSL.
func (e *Expr) String() string { return e.within(quantifier) }

// SpelledOut writes e for comparing: with its globals marked, and with the types of its places. A predicate may
// see its argument by another type than the function does, so equal words need not mean the same. Of a cast only
// the size counts, and not whether its type has a qualifier or another name.
func (e *Expr) SpelledOut() string {
	text := e.Replace(withoutTypeName).String()
	for part := range e.All {
		switch part.Op {
		case Global:
			text += "; the global " + part.Global.Name
		case Cast:
			text += fmt.Sprint("; to ", part.Shape.Elem.Size)
		case Deref, Field:
			text += fmt.Sprint("; ", part.Shape.Scalar, part.Shape.Size, part.Member.Offset, part.Member.Shift, part.Member.Width)
			if part.Shape.Elem != nil {
				text += fmt.Sprint(" to ", part.Shape.Elem.Size)
			}
		}
	}
	return text
}

// anyType is the spelling of each cast in a text for comparing.
type anyType struct{}

func (anyType) Declare(string) string { return "*" }

func withoutTypeName(e *Expr) *Expr {
	if e.Op != Cast {
		return nil
	}
	shape := *e.Shape
	shape.C = anyType{}
	return &Expr{Op: Cast, Shape: &shape, Args: []*Expr{e.Args[0].Replace(withoutTypeName)}}
}

// within writes e with the parentheses that it needs as the argument of such an operator.
func (e *Expr) within(outer binding) string {
	text, own := e.spell()
	if own < outer {
		return "(" + text + ")"
	}
	return text
}

// spell returns the text of e, and how tightly its outermost operator binds.
func (e *Expr) spell() (string, binding) {
	if infix, is := infixes[e.Op]; is {
		left, right := infix.binding, infix.binding+1
		if infix.binding == comparison || infix.binding == implication {
			left = right
		}
		return e.Args[0].within(left) + " " + infix.sign + " " + e.Args[1].within(right), infix.binding
	}
	switch e.Op {
	case Number:
		return e.Value.String(), prefix
	case Null:
		return `\null`, atom
	case Parameter, Bound:
		return e.Name, atom
	case Global:
		return e.Global.Source, atom
	case Result:
		return `\result`, atom
	case Deref, Field:
		return e.spellPlace()
	case AddressOf:
		return "&" + e.Args[0].within(prefix), prefix
	case Not:
		return "!" + e.Args[0].within(prefix), prefix
	case Cast:
		if address, fits := e.Args[0].Value.Int64(); e.Args[0].Op == Number && fits && address > 0 {
			return fmt.Sprintf("(%s)%#x", e.Shape.C.Declare(""), address), prefix
		}
		return "(" + e.Shape.C.Declare("") + ")" + e.Args[0].within(prefix), prefix
	case Range:
		return fmt.Sprintf("%s + (%s .. %s)", e.Args[0].within(sum), e.Args[1], e.Args[2]), sum
	case Forall:
		first := e.Args[0].within(sum)
		end := e.Args[1].within(sum)
		body := e.Args[2].within(implication)
		return fmt.Sprintf(`\forall integer %s; %s <= %[1]s < %[3]s ==> %s`, e.Name, first, end, body), quantifier
	case SameBlock:
		return fmt.Sprintf(`\base_addr(%s) == \base_addr(%s)`, e.Args[0], e.Args[1]), comparison
	case Holds:
		return spellCall(e.Predicate.Name, e.Args), atom
	}
	return spellCall(builtins[e.Op], e.Args), atom
}

func (e *Expr) spellPlace() (string, binding) {
	switch inner := e.Args[0]; {
	case e.Op == Field && inner.Op == Deref && inner.Args[0].Op != Add && inner.Args[0].Op != Range:
		return inner.Args[0].within(atom) + "->" + e.Member.Name, atom
	case e.Op == Field:
		return inner.within(atom) + "." + e.Member.Name, atom
	case inner.Op == Add:
		return fmt.Sprintf("%s[%s]", inner.Args[0].within(atom), inner.Args[1]), atom
	case inner.Op == Range:
		return fmt.Sprintf("%s[%s .. %s]", inner.Args[0].within(atom), inner.Args[1], inner.Args[2]), atom
	default:
		return "*" + inner.within(prefix), prefix
	}
}

func spellCall(name string, args []*Expr) string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = arg.String()
	}
	return name + "(" + strings.Join(texts, ", ") + ")"
}
