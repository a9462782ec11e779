package llvm

import "fmt"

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
	// OfLibrary says that it stands for errno or other state of the C library. No contract can name it, and the
	// arguments of an entry are taken not to overlap it.
	OfLibrary bool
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
	Name      string   // unique in the program
	Source    string   // as the user wrote it
	Synonyms  []string // the other names of its symbol, from aliases and asm labels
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

	// HasContract says that the user has given it one, so its calls must stay calls.
	HasContract bool
	// Hypothetical marks an entry that other files may have no way to call: no run from it refutes.
	Hypothetical bool
	// MayLeaveArray says that it indexes or copies into an array in a structure, and that only the
	// bounds of the object are checked.
	MayLeaveArray bool
}

// Register is a scalar variable of a function.
type Register struct {
	Name  string // the user's variable, or empty for a temporary
	Type  Type
	Shape *Shape // of the user's variable

	// Declared is its index in the function as it was written, which tells it from a namesake.
	Declared Reg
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
	f.Registers = append(f.Registers, Register{Name: name, Type: t, Declared: Reg(len(f.Registers))})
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
