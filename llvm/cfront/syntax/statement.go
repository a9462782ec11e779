package syntax

import "halts/llvm/cfront/token"

// Stmt is a statement, or a declaration among statements. Attributes on statements leave no trace.
type Stmt interface {
	Node
	stmt()
}

// The statements. The first token of each is its keyword, its label or its opening brace.
type (
	// Block is { Items }.
	Block struct {
		token.Span
		Items []Stmt
	}
	// ExprStmt is X; or, if X is nil, the empty statement.
	ExprStmt struct {
		token.Span
		X Expr
	}
	// If is if (Condition) Then else Else. Else may be nil.
	If struct {
		token.Span
		Condition  Expr
		Then, Else Stmt
	}
	// Switch is switch (X) Body.
	Switch struct {
		token.Span
		X    Expr
		Body Stmt
	}
	// Loop is a while, a do or a for. Init, Condition and Step may be nil.
	Loop struct {
		token.Span
		Do              bool // the condition follows the body
		Init            Stmt // a *Declaration, a *StaticAssert or an *ExprStmt
		Condition, Step Expr
		Body            Stmt
	}
	// Labeled is Label: Body. Here and in Case, Body may be a declaration; before a closing brace
	// it is the empty statement.
	Labeled struct {
		token.Span
		Label Name
		Body  Stmt
	}
	// Case is case Low: or case Low ... High: or, if Low is nil, default:.
	Case struct {
		token.Span
		Low, High Expr
		Body      Stmt
	}
	// LocalLabels is __label__ Labels;.
	LocalLabels struct {
		token.Span
		Labels []Name
	}
	// Goto is goto Label; or goto *Address;.
	Goto struct {
		token.Span
		Label   Name
		Address Expr
	}
	// Break is break;.
	Break struct{ token.Span }
	// Continue is continue;.
	Continue struct{ token.Span }
	// Return is return X;. X may be nil.
	Return struct {
		token.Span
		X Expr
	}
	// Asm is inline assembly, in a function or outside.
	Asm struct {
		token.Span
		Volatile, Goto  bool
		Extended        bool // it has a colon
		Template        *String
		Outputs, Inputs []AsmOperand
		Clobbers        []*String
		Labels          []Name
	}
)

// AsmOperand is [name] "Constraint" (X).
type AsmOperand struct {
	Constraint *String
	X          Expr
}

func (*Block) stmt()              {}
func (*ExprStmt) stmt()           {}
func (*If) stmt()                 {}
func (*Switch) stmt()             {}
func (*Loop) stmt()               {}
func (*Labeled) stmt()            {}
func (*Case) stmt()               {}
func (*LocalLabels) stmt()        {}
func (*Goto) stmt()               {}
func (*Break) stmt()              {}
func (*Continue) stmt()           {}
func (*Return) stmt()             {}
func (*Asm) stmt()                {}
func (*Declaration) stmt()        {}
func (*FunctionDefinition) stmt() {}
func (*StaticAssert) stmt()       {}
