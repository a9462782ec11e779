package llvm

import (
	"errors"
	"fmt"
	"slices"
)

// Validate checks the rules that the types of this package state. An error is a fault of whatever
// made the program, not of the user's input.
func Validate(p *Program) error {
	for _, g := range p.Globals {
		if err := validateData(g); err != nil {
			return fmt.Errorf("global %s: %w", g.Name, err)
		}
	}
	for _, f := range p.Functions {
		if err := validateFunction(f); err != nil {
			return fmt.Errorf("function %s: %w", f.Name, err)
		}
	}
	return nil
}

func validateData(g *Global) error {
	end := int64(0)
	for _, d := range g.Data {
		if d.Offset < end || d.Offset+d.Value.Type.Size() > g.Size && !g.Opaque {
			return fmt.Errorf("the datum at %d overlaps another or lies outside", d.Offset)
		}
		if !isWellFormed(&Function{}, d.Value) {
			return fmt.Errorf("the datum at %d is malformed", d.Offset)
		}
		end = d.Offset + d.Value.Type.Size()
	}
	return nil
}

func validateFunction(f *Function) error {
	if f.Params > len(f.Registers) {
		return errors.New("it has more parameters than registers")
	}
	for i, b := range f.Blocks {
		if b.Index != i || len(b.Instrs) == 0 {
			return fmt.Errorf("block %d is empty or has the wrong index", i)
		}
		for j, in := range b.Instrs {
			if in.Op.IsTerminator() != (j == len(b.Instrs)-1) {
				return fmt.Errorf("block %d does not have exactly one terminator, at its end", i)
			}
			if err := validateInstr(f, in); err != nil {
				return fmt.Errorf("%s: %s: %w", in.Pos, in, err)
			}
		}
		if len(b.Succs) != successors(b.Terminator()) {
			return fmt.Errorf("block %d has the wrong number of successors", i)
		}
		for _, s := range b.Succs {
			if s == nil || s.Index <= 0 || s.Index >= len(f.Blocks) || f.Blocks[s.Index] != s {
				return fmt.Errorf("block %d goes to the entry, or out of the function", i)
			}
		}
	}
	if r, found := f.UnassignedRead(); found {
		return fmt.Errorf("r%d may be read before it is assigned", r)
	}
	return nil
}

func successors(in *Instr) int {
	switch in.Op {
	case Jump:
		return 1
	case Branch:
		return 2
	case Switch:
		return len(in.Cases) + 1
	}
	return 0
}

func isWellFormed(f *Function, a Operand) bool {
	switch a.Kind {
	case IsRegister:
		return a.Reg >= 0 && int(a.Reg) < len(f.Registers) && f.Registers[a.Reg].Type == a.Type
	case IsGlobal:
		return a.Global != nil
	case IsFunction:
		return a.Function != nil
	}
	return a.Type.Kind != Void
}

func validateInstr(f *Function, in *Instr) error {
	for _, a := range in.Args {
		if !isWellFormed(f, a) {
			return fmt.Errorf("the operand %s is malformed, or has not its register's type", a)
		}
	}
	switch {
	case in.Dst != NoReg && !isWellFormed(f, Operand{Kind: IsRegister, Reg: in.Dst, Type: in.Type}):
		return errors.New("the destination has not the instruction's type")
	case !hasShape(in.Args, shape(f, in)):
		return errors.New("the operands are of the wrong number or kind")
	case !typesAgree(f, in):
		return errors.New("the types do not agree")
	case in.Op == Switch && !areDisjoint(in.Cases):
		return errors.New("the cases overlap")
	}
	return nil
}

// shape returns a letter for each operand: i for an integer, b for a Bool, p for a pointer, and a
// full stop for anything.
func shape(f *Function, in *Instr) string {
	switch in.Op {
	case Add, Sub, Mul, Div, Rem, Shl, Shr, And, Or, Xor:
		return "ii"
	case Equal, NotEqual, Less, LessEqual:
		return ".."
	case Copy, Convert, Set:
		return "."
	case Select:
		return "b.."
	case Offset, Realloc:
		return "pi"
	case Distance:
		return "pp"
	case Load, End, Begin, Free:
		return "p"
	case Store:
		return "p."
	case Alloca, Malloc, Switch:
		return "i"
	case MemCopy:
		return "ppi"
	case MemSet:
		return "pii"
	case Assume, Branch:
		return "b"
	case Call:
		return "p" + anything(len(in.Args)-1)
	case Arbitrary, Unsupported, Input, Exit:
		return anything(len(in.Args))
	case Return:
		if f.Result.Kind != Void {
			return "."
		}
	}
	return ""
}

func anything(n int) string { return string(slices.Repeat([]byte{'.'}, max(n, 0))) }

func hasShape(args []Operand, shape string) bool {
	return slices.EqualFunc(args, []byte(shape), func(a Operand, letter byte) bool {
		return letter == '.' || letter == 'b' && a.Type == Bool ||
			letter == 'i' && a.Type.Kind == Integer || letter == 'p' && a.Type.Kind == Pointer
	})
}

func typesAgree(f *Function, in *Instr) bool {
	t, args := in.Type, in.Args
	switch in.Op {
	case Copy, Shr:
		return args[0].Type == t
	case Shl:
		return args[0].Type == t && !in.NoWrap
	case Add, Sub, Mul, Div, Rem, And, Or, Xor:
		return args[0].Type == t && args[1].Type == t
	case Equal, NotEqual, Less, LessEqual:
		return args[0].Type == args[1].Type && t == Bool
	case Convert:
		return t.Kind == args[0].Type.Kind || t.Bits == args[0].Type.Bits
	case Select:
		return args[1].Type == t && args[2].Type == t
	case Offset, Alloca, Malloc, Realloc:
		return t.Kind == Pointer
	case Distance:
		return t.Kind == Integer && t.Signed
	case Load:
		return t.Kind != Void
	case Store:
		return args[1].Type == t
	case Get, Set:
		return in.Global != nil
	case Return:
		return len(args) == 0 || args[0].Type == f.Result
	case Call:
		return in.Callee() == nil || in.Matches(in.Callee())
	}
	return true
}

func areDisjoint(cases []Range) bool {
	sorted := slices.SortedFunc(slices.Values(cases), func(a, b Range) int { return a.Low.Cmp(b.Low) })
	for i, c := range sorted {
		if c.High.Less(c.Low) || i > 0 && !sorted[i-1].High.Less(c.Low) {
			return false
		}
	}
	return true
}

// UnassignedRead returns a register that some path from the entry reads before it assigns it.
func (f *Function) UnassignedRead() (Reg, bool) {
	if f.HasBody() {
		for _, r := range f.LiveIn()[0] {
			if int(r) >= f.Params {
				return r, true
			}
		}
	}
	return NoReg, false
}
