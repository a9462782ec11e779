package llvm

import (
	"fmt"

	"halts/lia"
)

// Program is one translation unit, or several linked.
type Program struct {
	Target    Target
	Functions []*Function
	Globals   []*Global

	// StrayClaims are the places of the loopbound pragmas that stand before no loop.
	StrayClaims []Pos

	// Link carries these out.
	Aliases  []Alias
	Uncalled *Instr // an Unsupported instruction for code that runs without a call, such as a constructor
}

// Alias is another external name for a function or a global. A definition of that name goes first.
type Alias struct {
	Name     string
	To       Operand
	Exported bool // other files can use the name
}

// Target is what the analysis must know of the machine. Every target is little-endian.
type Target struct {
	Name        string // x86_64, i386, aarch64, arm, riscv32 or riscv64
	PointerBits int
}

// AddressMargin is how many bytes lie, at the least, between an object and a place where addresses wrap.
const AddressMargin = 256

// Ints is the meaning of integer arithmetic; docs/semantics.md defines the three.
type Ints uint8

// The integer semantics.
const (
	IntsC    Ints = iota // signed arithmetic is unbounded, the rest wraps
	IntsWrap             // everything wraps
	IntsMath             // nothing wraps, and conversions keep the value
)

// Semantics holds the user's choices that change what a program means.
type Semantics struct {
	Ints             Ints
	MallocMayFail    bool
	AssumeMemorySafe bool
	Leaks            Leaks // only for a program that has been through CheckLeaks
}

// Pos is a place in the user's source. Line and Column count from 1; 0 means not known.
type Pos struct {
	File         string
	Line, Column int32
}

func (p Pos) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Global is an object with static storage.
type Global struct {
	Name     string // unique in the program
	Source   string // as the user wrote it; empty for a literal
	Pos      Pos
	Shape    *Shape
	Size     int64   // negative for an external object of incomplete type
	Data     []Datum // initial contents in increasing order, without overlap; all other bytes are zero
	Constant bool    // a write is a memory error
	External bool    // declared only: its contents are arbitrary
	Opaque   bool    // its initial contents are not modelled: Data only tells what they may point at
	Static   bool    // no other file can name it
	Weak     bool    // a definition in another file takes its place
	Used     bool    // code that we do not see refers to it, as the attribute used says
	Shared   bool    // an interrupt handler can reach it. Only package shrink sets this
	Holds    bool    // a pointer in it keeps a block from being lost, even if nothing reads it
}

// IsVisible reports whether code that we do not see can name g.
func (g *Global) IsVisible() bool { return !g.Static || g.Used }

// Datum is one scalar of a global's initial contents.
type Datum struct {
	Offset int64
	Value  Operand // not a register
}

// Function is a definition, or a declaration if it has no blocks.
//
// Registers are variables: unlike in LLVM's own form, one may be assigned many times, so there are
// no phi nodes. Every register is assigned before it is read, on every path.
//
// A structure passed by value is a pointer to a copy that the caller makes; one returned by value
// is written through a pointer that the caller passes first. A variadic function with a body takes
// one more parameter: a pointer to the caller's array of the extra arguments, 8 bytes for each.
type Function struct {
	Name      string // unique in the program
	Source    string // as the user wrote it
	Pos       Pos
	Shape     *Shape
	Demands   []Demand // of all its declarations
	Params    int      // the first registers are the parameters
	Result    Type
	Registers []Register
	Blocks    []*Block // Blocks[0] is the entry, and no block's successor
	Static    bool     // no other file can name it
	Weak      bool     // a definition in another file takes its place
	Used      bool     // code that we do not see refers to it, as to an interrupt handler
	NoReturn  bool
	ByAddress bool // it takes or returns a structure in the way described above, which IR does not
	Variadic  bool
	Model     bool // a library model: what happens in it is reported at the user's call

	// Hypothetical marks an entry that other files may have no way to call: no run from it refutes.
	Hypothetical bool
	// MayLeaveArray says that it indexes or copies into an array in a structure, and that only the bounds of the object are checked.
	MayLeaveArray bool
}

// Register is a scalar variable of a function.
type Register struct {
	Name  string // the user's variable, or empty for a temporary
	Type  Type
	Shape *Shape // of the user's variable
}

// Reg is an index into Function.Registers.
type Reg int32

// NoReg is the destination of an instruction without a result.
const NoReg Reg = -1

// Block is a straight run of instructions. The last one, and no other, is a terminator.
type Block struct {
	Index  int // in Function.Blocks
	Instrs []*Instr
	Succs  []*Block
	Loop   Pos // of the statement or label, if a source loop or goto comes back here

	// Statement is set at the head of a loop of C, in the program as it was written.
	Statement *LoopStatement
}

// Terminator returns the block's last instruction.
func (b *Block) Terminator() *Instr { return b.Instrs[len(b.Instrs)-1] }

// HasBody reports whether f is a definition.
func (f *Function) HasBody() bool { return len(f.Blocks) > 0 }

// Instructions iterates over the instructions of f.
func (f *Function) Instructions(yield func(*Instr) bool) {
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if !yield(in) {
				return
			}
		}
	}
}

// Definitions returns for each register the only instruction that assigns it, or nil.
func (f *Function) Definitions() []*Instr {
	definitions, assigned := make([]*Instr, len(f.Registers)), make([]bool, len(f.Registers))
	for in := range f.Instructions {
		if r := in.Dst; int(r) >= f.Params && assigned[r] {
			definitions[r] = nil
		} else if int(r) >= f.Params {
			definitions[r], assigned[r] = in, true
		}
	}
	return definitions
}

// NewRegister adds a register to f.
func (f *Function) NewRegister(name string, t Type) Reg {
	f.Registers = append(f.Registers, Register{Name: name, Type: t})
	return Reg(len(f.Registers) - 1)
}

// NewBlock adds an empty block to f.
func (f *Function) NewBlock() *Block {
	b := &Block{Index: len(f.Blocks)}
	f.Blocks = append(f.Blocks, b)
	return b
}

// Function returns the function of that name, or nil.
func (p *Program) Function(name string) *Function {
	for _, f := range p.Functions {
		if f.Name == name {
			return f
		}
	}
	return nil
}

// Number gives every instruction of the finished program its own ID.
func (p *Program) Number() {
	id := InstrID(0)
	for _, f := range p.Functions {
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				id++
				in.ID = id
			}
		}
	}
}

// Kind tells integers from pointers.
type Kind uint8

// The kinds. A floating-point value is an unsigned Integer of its size, and each operation on one
// is an Arbitrary instruction, which may have a FloatOp.
const (
	Void Kind = iota
	Integer
	Pointer
)

// Type is the type of a register or of a memory access.
//
// Unlike in LLVM's own form an integer type is signed or unsigned, and a value is the mathematical
// integer that its bits mean in that reading. Only Convert changes the reading.
type Type struct {
	Kind   Kind
	Signed bool
	Bits   uint16
}

// Bool is the type of a comparison's result: 0 or 1.
var Bool = Type{Kind: Integer, Bits: 1}

// Signed returns the signed integer type of that width.
func Signed(bits int) Type { return Type{Kind: Integer, Signed: true, Bits: uint16(bits)} }

// Unsigned returns the unsigned integer type of that width.
func Unsigned(bits int) Type { return Type{Kind: Integer, Bits: uint16(bits)} }

// Pointer returns the target's pointer type.
func (t Target) Pointer() Type { return Type{Kind: Pointer, Bits: uint16(t.PointerBits)} }

// Size returns the bytes that an access of this type touches.
func (t Type) Size() int64 { return (int64(t.Bits) + 7) / 8 }

// Min returns the least value in the type's range.
func (t Type) Min() lia.Num {
	if t.Signed {
		return lia.Int(-1).Lsh(int(t.Bits) - 1)
	}
	return lia.Num{}
}

// Max returns the greatest value in the type's range.
func (t Type) Max() lia.Num {
	bits := int(t.Bits)
	if t.Signed {
		bits--
	}
	return lia.Pow2(bits).Sub(lia.Int(1))
}

// Holds reports whether n is in the type's range.
func (t Type) Holds(n lia.Num) bool {
	if !t.Signed {
		return n.Sign() >= 0 && n.BitLen() <= int(t.Bits)
	}
	return n.BitLen() < int(t.Bits) || n.Equal(t.Min())
}

// Wrap returns the value in the type's range that has the same low bits as n.
func (t Type) Wrap(n lia.Num) lia.Num {
	if t.Holds(n) {
		return n
	}
	return n.Sub(t.Min()).Mod(lia.Pow2(int(t.Bits))).Add(t.Min())
}

// Contains reports whether every value in the range of u is in the range of t.
func (t Type) Contains(u Type) bool {
	if t.Signed == u.Signed {
		return t.Bits >= u.Bits
	}
	return t.Signed && t.Bits > u.Bits
}

func (t Type) String() string {
	switch {
	case t.Kind == Void:
		return "void"
	case t.Kind == Pointer:
		return "ptr"
	case t.Signed:
		return fmt.Sprintf("s%d", t.Bits)
	}
	return fmt.Sprintf("u%d", t.Bits)
}

// Error is a fault in the user's input.
type Error struct {
	Pos     Pos
	Message string
	Context string // more lines, each after a newline: the source with a caret, and notes
}

func (e *Error) Error() string { return fmt.Sprintf("%s: %s%s", e.Pos, e.Message, e.Context) }

// Errorf returns an Error at pos.
func Errorf(pos Pos, format string, args ...any) *Error {
	return &Error{Pos: pos, Message: fmt.Sprintf(format, args...)}
}
