package syntax

import (
	"fmt"
	"strings"

	"halts/llvm/cfront/token"
)

// Print returns a node on one line, in a prefix form that shows how it was grouped:
//
//	static int *a[2] = {b + c * d};
//	(declare static int (a * [2] = {(+ b (* c d))}))
//
// Derivations follow the name in the order in which they apply, @ marks an attribute, <> a type
// name, and _ a part that is missing.
func Print(s *token.Stream, n Node) string { return printer{s}.node(n) }

type printer struct{ stream *token.Stream }

// words joins the parts that are not empty.
func words(parts ...string) string {
	var kept []string
	for _, part := range parts {
		if part != "" {
			kept = append(kept, part)
		}
	}
	return strings.Join(kept, " ")
}

func group(parts ...string) string { return "(" + words(parts...) + ")" }

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

func each[T any](list []T, print func(T) string) string {
	parts := make([]string, len(list))
	for i, item := range list {
		parts[i] = print(item)
	}
	return words(parts...)
}

func nodes[T Node](p printer, list []T) string {
	return each(list, func(n T) string { return p.node(n) })
}

func names(list []Name) string { return each(list, func(n Name) string { return n.Text }) }

// set returns the labels of the bits in a set.
func set[T Storage | Qualifiers](bits T, labels string) (text string) {
	for i, label := range strings.Fields(labels) {
		text = words(text, when(bits>>i&1 != 0, label))
	}
	return text
}

func (p printer) node(n Node) string {
	switch n := n.(type) {
	case nil:
		return "_"
	case Expr:
		return p.expr(n)
	case Stmt:
		return p.stmt(n)
	case TypeSpecifier:
		return p.typeSpecifier(n)
	case *Specifiers:
		return p.specifiers(n)
	case *Declarator:
		return p.declarator(n)
	case *Parameter:
		return "<" + words(p.node(n.Specifiers), p.node(n.Declarator)) + ">"
	}
	return p.stream.Spell(n.Extent())
}

// after returns a mark and a node, or nothing if the node is missing.
func (p printer) after(mark string, n Node) string { return when(n != nil, words(mark, p.node(n))) }

func (p printer) expr(x Expr) string {
	switch x := x.(type) {
	case *Predefined:
		return "#" + x.Name
	case *Paren:
		return group("paren", p.node(x.X))
	case *Unary:
		return group(x.Op.String(), p.node(x.X))
	case *Postfix:
		return group(p.node(x.X), x.Op.String())
	case *Binary:
		return group(x.Op.String(), p.node(x.X), p.node(x.Y))
	case *Conditional:
		return group("?", p.node(x.Condition), p.node(x.Then), p.node(x.Else))
	case *Cast:
		return group("cast", p.node(x.Type), p.node(x.X))
	case *Call:
		return group("call", p.node(x.Function), nodes(p, x.Args))
	case *Index:
		return group("index", p.node(x.X), p.node(x.Y))
	case *Member:
		return group(when(x.Arrow, "->"), when(!x.Arrow, "."), p.node(x.X), x.Name.Text)
	case *CompoundLiteral:
		return group("literal", p.node(x.Type), p.node(x.Init))
	case *Sizeof:
		return group("sizeof", p.node(x.Operand))
	case *Alignof:
		return group("alignof", when(x.Preferred, "preferred"), p.node(x.Operand))
	case *Offsetof:
		return group("offsetof", p.node(x.Type), each(x.Path, p.designator))
	case *Generic:
		return group("generic", p.node(x.Control), each(x.Choices, p.choice))
	case *StatementExpr:
		return group("value", p.node(x.Body))
	case *LabelAddress:
		return group("&&", x.Label.Text)
	case *ComplexPart:
		return group(when(x.Imaginary, "imag"), when(!x.Imaginary, "real"), p.node(x.X))
	case *InitList:
		return "{" + each(x.Items, p.initItem) + "}"
	case *TypeName:
		return "<" + words(p.node(x.Specifiers), p.node(x.Declarator)) + ">"
	}
	return each(p.stream.Tokens[x.Extent().First:x.Extent().Last+1], func(t token.Token) string { return t.Text })
}

func (p printer) choice(c Choice) string {
	if c.Type == nil {
		return group("default", p.node(c.Value))
	}
	return group(p.node(c.Type), p.node(c.Value))
}

func (p printer) initItem(item InitItem) string {
	if item.Designators == nil {
		return p.node(item.Value)
	}
	return group(each(item.Designators, p.designator), "=", p.node(item.Value))
}

func (p printer) designator(d Designator) string {
	if d.Index == nil {
		return "." + d.Member.Text
	}
	return "[" + words(p.node(d.Index), p.after("...", d.Last)) + "]"
}

func (p printer) stmt(s Stmt) string {
	switch s := s.(type) {
	case *Declaration:
		return group("declare", p.node(s.Specifiers), nodes(p, s.Declarators))
	case *FunctionDefinition:
		return group("define", p.node(s.Specifiers), p.node(s.Declarator), nodes(p, s.OldParameters), p.node(s.Body))
	case *StaticAssert:
		return group("assert", p.node(s.Condition), p.text("", s.Message))
	case *Block:
		return "{" + nodes(p, s.Items) + "}"
	case *ExprStmt:
		return p.after("", s.X) + ";"
	case *If:
		return group("if", p.node(s.Condition), p.node(s.Then), p.after("else", s.Else))
	case *Switch:
		return group("switch", p.node(s.X), p.node(s.Body))
	case *Loop:
		return group("loop", when(s.Do, "do"), p.node(s.Init), p.node(s.Condition), p.node(s.Step), p.node(s.Body))
	case *Labeled:
		return group(s.Label.Text+":", p.node(s.Body))
	case *Case:
		return group("case", p.node(s.Low), p.after("...", s.High), p.node(s.Body))
	case *LocalLabels:
		return group("labels", names(s.Labels))
	case *Goto:
		return group("goto", s.Label.Text, p.after("*", s.Address))
	case *Break:
		return "break"
	case *Continue:
		return "continue"
	case *Return:
		return group("return", p.after("", s.X))
	}
	return p.asm(s.(*Asm))
}

func (p printer) asm(a *Asm) string {
	operand := func(o AsmOperand) string { return group(p.node(o.Constraint), p.node(o.X)) }
	sections := words(":", each(a.Outputs, operand), ":", each(a.Inputs, operand), ":", nodes(p, a.Clobbers), ":", names(a.Labels))
	return group("asm", when(a.Volatile, "volatile"), when(a.Goto, "goto"), p.node(a.Template), when(a.Extended, sections))
}

// text is after for a string, whose nil pointer is not a nil Node.
func (p printer) text(mark string, s *String) string {
	if s == nil {
		return ""
	}
	return p.after(mark, s)
}

var basicNames = [...]string{
	Void: "void", Bool: "_Bool", Char: "char", Int: "int", Int128: "__int128", Float: "float", Double: "double",
	Float16: "_Float16", Float32: "_Float32", Float64: "_Float64", Float128: "_Float128", Float32x: "_Float32x", Float64x: "_Float64x",
	Decimal32: "_Decimal32", Decimal64: "_Decimal64", Decimal128: "_Decimal128", AutoType: "__auto_type",
}

func (p printer) specifiers(s *Specifiers) string {
	return words(
		set(s.Storage, "typedef extern static auto register thread_local constexpr inline noreturn"),
		p.qualifiers(s.Qualifiers, s.Attributes),
		each(s.Alignas, func(x Expr) string { return group("alignas", p.node(x)) }),
		when(s.Complex, "_Complex"), when(s.Signed, "signed"), when(s.Unsigned, "unsigned"),
		when(s.Short, "short"), when(s.Longs > 0, "long"), when(s.Longs > 1, "long"),
		basicNames[s.Basic], p.after("", s.Type))
}

func (p printer) qualifiers(q Qualifiers, attributes []Attribute) string {
	return words(set(q, "const volatile restrict _Atomic"), each(attributes, p.attribute))
}

func (p printer) attribute(a Attribute) string {
	return "@" + a.Name.Text + when(a.Args != nil, group(nodes(p, a.Args)))
}

func (p printer) typeSpecifier(t TypeSpecifier) string {
	switch t := t.(type) {
	case *Record:
		members := when(t.Defined, "{"+nodes(p, t.Members)+"}")
		return group(when(t.Union, "union"), when(!t.Union, "struct"), t.Tag.Text, each(t.Attributes, p.attribute), members)
	case *Enum:
		return p.enum(t)
	case *Typeof:
		return group("typeof"+when(t.Unqualified, "_unqual"), p.node(t.Operand))
	case *AtomicType:
		return group("_Atomic", p.node(t.Type))
	case *BitInt:
		return group("_BitInt", p.node(t.Width))
	}
	return group("type", t.(*TypedefName).Name)
}

func (p printer) enum(e *Enum) string {
	var underlying string
	if e.Underlying != nil {
		underlying = p.after(":", e.Underlying)
	}
	list := each(e.Enumerators, func(c Enumerator) string { return words(c.Name.Text, p.after("=", c.Value)) })
	return group("enum", e.Tag.Text, each(e.Attributes, p.attribute), underlying, when(e.Defined, "{"+list+"}"))
}

func (p printer) declarator(d *Declarator) string {
	rest := words(each(d.Derivations, p.derivation), each(d.Attributes, p.attribute),
		p.text("asm", d.Label), p.after(":", d.Width), p.after("=", d.Init))
	if rest == "" || d.Name.Text == "" && d.Width == nil {
		return d.Name.Text + rest
	}
	return group(d.Name.Text, rest)
}

func (p printer) derivation(d Derivation) string {
	qualifiers := p.qualifiers(d.Qualifiers, d.Attributes)
	switch d.Kind {
	case Pointer:
		return "*" + qualifiers
	case Array:
		return fmt.Sprintf("[%s]", words(when(d.Static, "static"), qualifiers, when(d.Star, "*"), p.after("", d.Length)))
	case Function:
		return when(!d.Prototype, "old") + group(nodes(p, d.Parameters), when(d.Variadic, "..."), names(d.OldNames)) + qualifiers
	}
	return group(qualifiers)
}
