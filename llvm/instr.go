package llvm

import (
	"fmt"
	"slices"

	"halts/lia"
)

// Op is what an instruction does. Below, a, b and c are its arguments.
type Op uint8

// The operations.
const (
	Copy Op = iota // a

	// Arithmetic. Both arguments have the result's Type, except for the count of a shift. The
	// result wraps into Type, except under IntsMath, and except under IntsC if NoWrap is set.
	Add
	Sub
	Mul
	Div // truncates; b == 0 is a division by zero
	Rem // has the sign of a
	Shl // a * 2^b; never has NoWrap. A count below 0, or of the width or more, gives an arbitrary value
	Shr // a / 2^b, rounded down; the count is as for Shl
	And
	Or
	Xor

	// Comparisons of two integers of one type, or of two pointers. The result is a Bool.
	Equal
	NotEqual
	Less
	LessEqual

	// Convert gives a in the instruction's Type. An integer keeps its value under IntsMath, or if
	// Type contains its own type; otherwise it wraps. Between pointers and integers the integer has
	// the pointer's width, and keeps the pointer's provenance through Add, Sub, Convert and memory.
	Convert
	Select   // b if the Bool a is 1, else c
	Offset   // the pointer a, moved by b * Size bytes. b is any integer, and nothing wraps
	Distance // the pointer a minus the pointer b, in bytes, as a signed integer

	Input     // the result of the input function Name: any value of Type, which a refutation may choose
	Undefined // an uninitialised scalar: any integer of Type, which a refutation may choose, or a wild pointer
	// Arbitrary gives a value that is not modelled, which no refutation may depend on; Name says why.
	// Addresses among its arguments escape: code without a body may get hold of them.
	Arbitrary

	Load    // the Type at the pointer a
	Store   // writes b, of Type, to the pointer a
	Alloca  // a new uninitialised stack object of a bytes for the variable Name. It ends with the call, or at End
	End     // ends the lifetime of the stack object that a points at, if it has not ended
	Begin   // makes the stack object that a points at live and uninitialised, as llvm.lifetime.start does
	Malloc  // a new heap block of a bytes: zeroed if Zeroed, else uninitialised. Null is possible under MallocMayFail
	Realloc // as in C, for the pointer a and the size b. On success the old block always ends
	Free    // as in C
	MemCopy // memmove(a, b, c); touches nothing if c == 0
	MemSet  // memset(a, b, c), where b is an unsigned byte; touches nothing if c == 0

	// Call calls the pointer a with the other arguments. In a direct call to a definition they match
	// the parameters in number and type, and Type is the callee's Result.
	Call
	Assume      // drops the run if the Bool a is 0
	Unsupported // a construct that is not modelled, named by Name: nothing is known of a run that gets here

	// Get and Set read and write Global as a variable. Only package shrink makes them.
	Get
	Set

	// Terminators.
	Jump        // to Succs[0]
	Branch      // to Succs[0] if the Bool a is 1, else to Succs[1]
	Switch      // to Succs[i] if a is in Cases[i], else to the last successor. The cases are disjoint
	Return      // with a, unless the function's Result is Void
	Exit        // the run ends; Name is the function that ends it
	Unreachable // behaviour is undefined
)

// Freeze is the Name of a Copy that makes a value usable, even if it has come from an overflow.
const Freeze = "freeze"

// ArgumentModel is the library model that puts an arbitrary string in place of its first argument, an
// element of argv. A run on memory that halts has made keeps the element.
const ArgumentModel = "__halts_argument"

// ModelString is the Source of an array that stands for the strings of argv or of the environment.
const ModelString = "its string"

// UnitOf begins the Place of an access to the bytes that hold a bit-field.
const UnitOf = "the storage of "

// BitField is the Place of an access to the bytes that hold a bit-field. A write changes only those bits of them.
type BitField struct {
	fmt.Stringer
	Shift, Width int
}

// IsTerminator reports whether op ends a block.
func (op Op) IsTerminator() bool { return op >= Jump }

// IsArithmetic reports whether op is one of Add to Xor.
func (op Op) IsArithmetic() bool { return Add <= op && op <= Xor }

// IsComparison reports whether op is one of Equal to LessEqual.
func (op Op) IsComparison() bool { return Equal <= op && op <= LessEqual }

// InstrID names an instruction of the linked program. It survives shrinking.
type InstrID int32

// Instr is one instruction. The fields after Pos matter only to the operations that mention them.
type Instr struct {
	Op   Op
	Type Type // of the result, or of the value that is stored
	Dst  Reg  // NoReg if there is no result, or it is not wanted
	ID   InstrID
	Args []Operand
	Pos  Pos

	NoWrap      bool // signed arithmetic whose overflow is undefined: LLVM's nsw
	Checked     bool // with NoWrap: an overflow is a fault that ends the run. For an Exit, see CheckLeaks
	Speculative bool // with NoWrap: an optimiser may have put it where its result is not used
	Volatile    bool // a Load that gives an input in place of the contents, or a volatile Store
	Handle      bool // a Load without a result, of an object that only a library reads: a run gets past one of unknown origin
	Zeroed      bool
	Floating    bool // an Input or an Undefined that gives the bits of a float or a double
	Own         bool // an access by which a driver fills a Loan, whatever that allows
	Shadow      bool // a write that only tests the bounds of an array, in memory that is none of the program's
	Ask         Ask
	Float       FloatOp
	Loan        *Loan // what a Malloc of a driver stands for
	Size        int64 // the scale of an Offset. For an Undefined that stands for part of an Alloca: its offset
	Disguised   Disguised
	Name        string
	Cases       []Range
	Global      *Global
	Place       fmt.Stringer // what a Load or Store accesses, as the user wrote it: "p->next". May be nil
}

// Disguised tells which arguments of a Call are neither integers nor pointers in the source. They are floating-point
// numbers, or the addresses of copies. It has a bit for each of the last 64, the lowest for the last.
type Disguised uint64

// Then returns d with one more argument at the end.
func (d Disguised) Then(isDisguised bool) Disguised {
	if isDisguised {
		return d<<1 | 1
	}
	return d << 1
}

// Has reports whether an argument is disguised, given how many follow it.
func (d Disguised) Has(following int) bool { return d>>following&1 == 1 }

// Range is the integers from Low to High, inclusive.
type Range struct{ Low, High lia.Num }

// OperandKind tells what an operand is.
type OperandKind uint8

// The kinds of operand.
const (
	IsConstant OperandKind = iota // the integer Value; as a pointer, null or a fixed address
	IsRegister
	IsGlobal   // the address of Global, plus Value bytes
	IsFunction // the address of Function
)

// Operand is an argument of an instruction.
type Operand struct {
	Kind     OperandKind
	Type     Type
	Reg      Reg
	Value    lia.Num
	Global   *Global
	Function *Function
}

// Constant returns the operand n, of type t.
func Constant(t Type, n lia.Num) Operand { return Operand{Type: t, Value: n} }

// Use returns the operand that reads the register r.
func (f *Function) Use(r Reg) Operand {
	return Operand{Kind: IsRegister, Type: f.Registers[r].Type, Reg: r}
}

// Callee returns the function that a Call calls directly, or nil.
func (in *Instr) Callee() *Function {
	if in.Op != Call {
		return nil
	}
	return in.Args[0].Function
}

// Matches reports whether a Call has the types that a direct call of f must have.
func (in *Instr) Matches(f *Function) bool {
	return !f.HasBody() || (in.Dst == NoReg || in.Type == f.Result) &&
		slices.EqualFunc(in.Args[1:], f.Registers[:f.Params], func(a Operand, r Register) bool { return a.Type == r.Type })
}

// Origin names one value that a run takes from outside, in the same way for the linked program
// and for its shrunk form, so that a run found in one replays in the other.
type Origin struct {
	// Instr is the Input, Undefined, volatile Load or bodiless Call that gives the value; or the
	// Alloca, Begin, Malloc or Realloc that left the bytes uninitialised. It is 0 for an argument
	// of the entry function, and for the initial contents of a global.
	Instr  InstrID
	Count  int     // how often Instr had run before; for an argument, its index
	Offset int64   // of the value in its object
	Global *Global // whose initial contents these are
}
