// Package token defines the tokens of C, and the places in the source that they come from.
//
// A Stream (stream.go) is a translation unit after preprocessing. Later stages refer to the source
// by the Index of a token in it, and ask the stream for a position, a spelling or an error message.
// Files (files.go) turns a Pos into a file, a line and a column.
package token

// Token is a preprocessing token. Keywords are identifiers here, since the dialect decides them.
type Token struct {
	// Text has no line splices, and a digraph has the text of the punctuator that it stands for.
	Text string
	// Pos is where the user sees the token. If a macro's body made it, that is the name of the
	// outermost macro at its use. A token that the user wrote in a macro's argument keeps its place.
	Pos Pos
	// Spelled is where the text is written, which may be in a #define. It equals Pos outside macros.
	Spelled Pos
	Kind    Kind
	Spaced  bool // white space precedes it
}

// Kind tells what a token is.
type Kind uint8

// The kinds of token.
const (
	EOF    Kind = iota
	Ident       // an identifier or a keyword
	Number      // a preprocessing number, which may be malformed
	Char        // a character constant, with its prefix and quotes
	String      // a string literal, with its prefix and quotes
	Stray       // a character that starts no token, such as @, or a quote that is not closed

	LParen
	RParen
	LBracket
	RBracket
	LBrace
	RBrace
	Dot
	Arrow
	Comma
	Colon
	Semicolon
	Question
	Ellipsis
	Hash
	HashHash

	Inc
	Dec
	Tilde
	Not

	Plus
	Minus
	Star
	Slash
	Percent
	Shl
	Shr
	Amp
	Pipe
	Caret
	AndAnd
	OrOr
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual

	Assign
	PlusAssign // the compound assignments are in the order of Plus to Caret
	MinusAssign
	StarAssign
	SlashAssign
	PercentAssign
	ShlAssign
	ShrAssign
	AmpAssign
	PipeAssign
	CaretAssign
)

var kindNames = [...]string{
	EOF: "end of input", Ident: "identifier", Number: "number", Char: "character constant",
	String: "string literal", Stray: "stray character",
	LParen: "(", RParen: ")", LBracket: "[", RBracket: "]", LBrace: "{", RBrace: "}", Dot: ".", Arrow: "->", Comma: ",",
	Colon: ":", Semicolon: ";", Question: "?", Ellipsis: "...", Hash: "#", HashHash: "##",
	Inc: "++", Dec: "--", Tilde: "~", Not: "!",
	Plus: "+", Minus: "-", Star: "*", Slash: "/", Percent: "%", Shl: "<<", Shr: ">>", Amp: "&", Pipe: "|", Caret: "^",
	AndAnd: "&&", OrOr: "||", Equal: "==", NotEqual: "!=", Less: "<", LessEqual: "<=", Greater: ">", GreaterEqual: ">=",
	Assign: "=", PlusAssign: "+=", MinusAssign: "-=", StarAssign: "*=", SlashAssign: "/=", PercentAssign: "%=",
	ShlAssign: "<<=", ShrAssign: ">>=", AmpAssign: "&=", PipeAssign: "|=", CaretAssign: "^=",
}

// String returns the text of a punctuator, and a description of any other kind.
func (k Kind) String() string { return kindNames[k] }

// IsAssignment reports whether k is = or a compound assignment.
func (k Kind) IsAssignment() bool { return k >= Assign }

// Operator returns the binary operator of a compound assignment.
func (k Kind) Operator() Kind { return k - PlusAssign + Plus }
