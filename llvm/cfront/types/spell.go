package types

import (
	"fmt"
	"strings"

	"halts/llvm/cfront/syntax"
)

// String spells t as in a cast.
func (t *Type) String() string { return t.Declare("") }

// Declare spells the declaration of name with the type t.
func (t *Type) Declare(name string) string {
	switch {
	case t.Name != "":
	case t.Kind == Pointer:
		name = "*" + spaced(qualifierWords(t.Qualifiers), name)
		if t.Elem.Name == "" && (t.Elem.Kind == Array || t.Elem.Kind == Function) {
			name = "(" + name + ")"
		}
		return t.Elem.Declare(name)
	case t.Kind == Array && t.Length >= 0:
		return t.Elem.Declare(fmt.Sprintf("%s[%d]", name, t.Length))
	case t.Kind == Array:
		return t.Elem.Declare(name + "[]")
	case t.Kind == Function:
		return t.Elem.Declare(name + "(" + t.Signature.String() + ")")
	}
	return spaced(spaced(qualifierWords(t.Qualifiers), t.specifier()), name)
}

func (t *Type) specifier() string {
	switch {
	case t.Name != "":
		return t.Name
	case t.Kind == Void:
		return "void"
	case t.Kind == Complex:
		return "_Complex " + t.Elem.String()
	case t.Kind == Vector:
		return fmt.Sprintf("%s __attribute__((vector_size(%d)))", t.Elem, t.Size())
	case t.Kind == Struct:
		return t.Record.String()
	}
	return t.Scalar.Name
}

func (s *Signature) String() string {
	var words []string
	for _, p := range s.Parameters {
		words = append(words, p.String())
	}
	if s.Variadic {
		words = append(words, "...")
	}
	if s.Prototype && len(words) == 0 {
		return "void"
	}
	return strings.Join(words, ", ")
}

func qualifierWords(q syntax.Qualifiers) (text string) {
	for i, word := range []string{"const", "volatile", "restrict", "_Atomic"} {
		if q&(syntax.Const<<i) != 0 {
			text = spaced(text, word)
		}
	}
	return text
}

func spaced(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + " " + b
}
