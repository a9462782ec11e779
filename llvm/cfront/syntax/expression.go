package syntax

import "halts/llvm/cfront/token"

// Expr is an expression. An *InitList and a *TypeName count as one where their fields say so.
type Expr interface {
	Node
	expr()
}

// The expressions. __extension__ leaves no trace.
type (
	// Ident is a name, which may be undeclared, __func__, or that of a builtin.
	Ident struct {
		token.Span
		Name string
	}
	// Literal is one token: a number or a character constant.
	Literal struct{ token.Span }
	// Predefined is true, false or nullptr, where the dialect has them as keywords.
	Predefined struct {
		token.Span
		Name string
	}
	// String is one or more adjacent string literals.
	String struct{ token.Span }
	// Paren is (X).
	Paren struct {
		token.Span
		X Expr
	}
	// Unary is one of & * + - ~ ! ++ -- before X.
	Unary struct {
		token.Span
		Op token.Kind
		X  Expr
	}
	// Postfix is X++ or X--.
	Postfix struct {
		token.Span
		Op token.Kind
		X  Expr
	}
	// Binary is X Op Y, which includes the assignments and the comma.
	Binary struct {
		token.Span
		Op   token.Kind
		At   token.Index // of the operator
		X, Y Expr
	}
	// Conditional is Condition ? Then : Else. Then is nil in GNU C's short form.
	Conditional struct {
		token.Span
		At                    token.Index // of the question mark
		Condition, Then, Else Expr
	}
	// Cast is (Type)X.
	Cast struct {
		token.Span
		Type *TypeName
		X    Expr
	}
	// Call is Function(Args). An argument may be a *TypeName if Function is an Ident that starts
	// with __builtin_, as in __builtin_va_arg(list, int).
	Call struct {
		token.Span
		Function Expr
		Args     []Expr
	}
	// Index is X[Y].
	Index struct {
		token.Span
		At   token.Index // of the opening bracket
		X, Y Expr
	}
	// Member is X.Name or X->Name.
	Member struct {
		token.Span
		X     Expr
		Arrow bool
		Name  Name
	}
	// CompoundLiteral is (Type){...}. The Specifiers may hold a storage class.
	CompoundLiteral struct {
		token.Span
		Type *TypeName
		Init *InitList
	}
	// Sizeof is sizeof Operand, which may be a *TypeName.
	Sizeof struct {
		token.Span
		Operand Expr
	}
	// Alignof is _Alignof Operand, which may be a *TypeName.
	Alignof struct {
		token.Span
		Operand   Expr
		Preferred bool // spelled __alignof__ or __alignof, which differs on i386
	}
	// Offsetof is __builtin_offsetof(Type, Path).
	Offsetof struct {
		token.Span
		Type *TypeName
		Path []Designator
	}
	// Generic is _Generic(Control, Choices). Control may be a *TypeName.
	Generic struct {
		token.Span
		Control Expr
		Choices []Choice
	}
	// StatementExpr is ({ ... }).
	StatementExpr struct {
		token.Span
		Body *Block
	}
	// LabelAddress is &&Label.
	LabelAddress struct {
		token.Span
		Label Name
	}
	// ComplexPart is __real__ X or __imag__ X.
	ComplexPart struct {
		token.Span
		Imaginary bool
		X         Expr
	}
)

// Choice is one association of a Generic. Type is nil for default.
type Choice struct {
	Type  *TypeName
	Value Expr
}

func (*Ident) expr()           {}
func (*Literal) expr()         {}
func (*Predefined) expr()      {}
func (*String) expr()          {}
func (*Paren) expr()           {}
func (*Unary) expr()           {}
func (*Postfix) expr()         {}
func (*Binary) expr()          {}
func (*Conditional) expr()     {}
func (*Cast) expr()            {}
func (*Call) expr()            {}
func (*Index) expr()           {}
func (*Member) expr()          {}
func (*CompoundLiteral) expr() {}
func (*Sizeof) expr()          {}
func (*Alignof) expr()         {}
func (*Offsetof) expr()        {}
func (*Generic) expr()         {}
func (*StatementExpr) expr()   {}
func (*LabelAddress) expr()    {}
func (*ComplexPart) expr()     {}
func (*InitList) expr()        {}
func (*TypeName) expr()        {}
