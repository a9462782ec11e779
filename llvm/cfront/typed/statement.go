package typed

import (
	"halts/llvm"
	"halts/llvm/cfront/token"
)

// Stmt is one of the statements below, or an *Expr that is evaluated for its effects. Nil is the
// empty statement. At is the first token of each.
type Stmt interface{ stmt() }

// The statements.
type (
	// Block is a scope, in which objects begin and end.
	Block struct {
		Items []Stmt
		Close token.Index
	}
	// Sequence is several statements in the scope around it.
	Sequence []Stmt
	// Declare starts an Automatic object, whose Size is given if it is not a constant.
	Declare struct {
		Object *Object
		Size   *Expr
		Init   *Initializer // or nil
	}
	// If is an if statement.
	If struct {
		At         token.Index
		Condition  *Expr
		Then, Else Stmt
	}
	// Switch is a switch statement.
	Switch struct {
		At   token.Index
		X    *Expr
		Body Stmt
	}
	// Case is a label of the innermost Switch. Its Range is not empty.
	Case struct {
		At      token.Index
		Range   llvm.Range
		Default bool
	}
	// Loop is a while, a do or a for. Condition and Step may be nil.
	Loop struct {
		At              token.Index
		Do              bool
		While           token.Index // of a do loop, the keyword behind its body
		Init            Stmt
		Condition, Step *Expr
		Body            Stmt
	}
	// Label is a place that Goto names.
	Label struct {
		At      token.Index
		Name    string
		Address int64 // the number that stands for its address, if that is taken
	}
	// Goto jumps to Label or, if that is nil, to the label at Address.
	Goto struct {
		At      token.Index
		Label   *Label
		Address *Expr
	}
	// Break leaves the innermost loop or switch or, if Continue, ends the round of the innermost loop.
	Break struct {
		At       token.Index
		Continue bool
	}
	// Return returns X, which has the function's result type, or is nil.
	Return struct {
		At token.Index
		X  *Expr
	}
	// Asm is inline assembly.
	Asm struct {
		At              token.Index
		Template        string
		Outputs, Inputs []AsmOperand
		Memory          bool // it may access memory that no operand names
		Goto            bool
		Extended        bool // it lists its operands and clobbers
	}
)

// AsmOperand is an operand of assembly. X is a place if it is an output or InMemory.
type AsmOperand struct {
	Constraint string
	InMemory   bool
	X          *Expr
}

func (*Expr) stmt()    {}
func (*Block) stmt()   {}
func (Sequence) stmt() {}
func (*Declare) stmt() {}
func (*If) stmt()      {}
func (*Switch) stmt()  {}
func (*Case) stmt()    {}
func (*Loop) stmt()    {}
func (*Label) stmt()   {}
func (*Goto) stmt()    {}
func (*Break) stmt()   {}
func (*Return) stmt()  {}
func (*Asm) stmt()     {}
