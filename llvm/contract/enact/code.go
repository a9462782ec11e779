package enact

import (
	"cmp"
	"fmt"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/libc"
)

// The coder writes structured code as blocks. A test is code that falls through if its condition holds, and
// otherwise jumps to a block that it is given, by custom called no. So a conjunction is one test after
// another, and part, not and loop build the rest:
//
//	c.part(func(end *llvm.Block) {         // if (a < b) x = a;
//	    c.compare(llvm.Less, a, b, end)
//	    c.set(x, a)
//	})

// whole is the type of a contract's numbers. No term is taken that could leave it.
var whole = llvm.Signed(512)

// coder appends instructions to a function.
type coder struct {
	unit *unit
	f    *llvm.Function
	at   *llvm.Block
	pos  llvm.Pos
	own  bool // it is a driver's: its accesses are llvm.Instr.Own, and it drops the runs in which a term has no value

	arguments   []llvm.Operand
	result      llvm.Operand
	known       map[string]llvm.Operand          // the values of terms, by their text
	noteProduct func(a, b, product llvm.Operand) // if not nil, is told of each product of two variables
	err         error                            // the first thing that has no code
}

func (u *unit) coder(f *llvm.Function, at *llvm.Block, pos llvm.Pos) *coder {
	return &coder{unit: u, f: f, at: at, pos: pos, known: map[string]llvm.Operand{}}
}

// define adds a function with parameters of those types, and returns the coder of its body.
func (u *unit) define(name string, pos llvm.Pos, result llvm.Type, parameters ...llvm.Type) *coder {
	f := &llvm.Function{
		Name:   fmt.Sprintf("%s #%d", name, len(u.Functions)),
		Source: name,
		Pos:    pos,
		Params: len(parameters),
		Result: result,
		Static: true,
	}
	u.Functions = append(u.Functions, f)
	c := u.coder(f, f.NewBlock(), pos)
	for _, t := range parameters {
		c.arguments = append(c.arguments, f.Use(f.NewRegister("", t)))
	}
	return c
}

// insert lets write put code around each wanted instruction of f, whose own place keep gives.
func (u *unit) insert(f *llvm.Function, wanted func(*llvm.Instr) bool, write func(c *coder, in *llvm.Instr, keep func())) {
	for _, b := range slices.Clone(f.Blocks) {
		if !slices.ContainsFunc(b.Instrs, wanted) {
			continue
		}
		instrs, succs := b.Instrs, b.Succs
		b.Instrs, b.Succs = nil, nil
		for _, in := range instrs {
			c := u.coder(f, b, in.Pos)
			keep := func() { c.at.Instrs = append(c.at.Instrs, in) }
			if wanted(in) {
				write(c, in, keep)
			} else {
				keep()
			}
			b = c.at
		}
		b.Succs = succs
	}
}

// refuse notes that something has no code. The coder goes on, and its user looks at err at the end.
func (c *coder) refuse(format string, args ...any) {
	c.err = cmp.Or(c.err, fmt.Errorf(format, args...))
}

// emit appends an instruction, and returns its result.
func (c *coder) emit(in llvm.Instr, args ...llvm.Operand) (result llvm.Operand) {
	c.unit.lastID++
	in.ID = c.unit.lastID
	in.Args = args
	in.Pos = c.pos
	in.Dst = llvm.NoReg
	if in.Type.Kind != llvm.Void && in.Op != llvm.Store {
		in.Dst = c.f.NewRegister("", in.Type)
		result = c.f.Use(in.Dst)
	}
	c.at.Instrs = append(c.at.Instrs, &in)
	return result
}

func (c *coder) op(op llvm.Op, t llvm.Type, args ...llvm.Operand) llvm.Operand {
	return c.emit(llvm.Instr{Op: op, Type: t}, args...)
}

func number(n int64) llvm.Operand { return llvm.Constant(whole, lia.Int(n)) }

func (c *coder) pointer() llvm.Type { return c.unit.Target.Pointer() }
func (c *coder) null() llvm.Operand { return llvm.Constant(c.pointer(), lia.Num{}) }

func (c *coder) arithmetic(op llvm.Op, a, b llvm.Operand) llvm.Operand {
	return c.emit(llvm.Instr{Op: op, Type: whole, NoWrap: op <= llvm.Mul}, a, b)
}

// widen makes an integer a whole number.
func (c *coder) widen(v llvm.Operand) llvm.Operand {
	if v.Type.Kind == llvm.Pointer || v.Type == whole {
		return v
	}
	return c.op(llvm.Convert, whole, v)
}

func (c *coder) offset(p, n llvm.Operand, size int64) llvm.Operand {
	return c.emit(llvm.Instr{Op: llvm.Offset, Type: c.pointer(), Size: size}, p, n)
}

func (c *coder) load(t llvm.Type, at llvm.Operand) llvm.Operand {
	return c.emit(llvm.Instr{Op: llvm.Load, Type: t, Own: c.own}, at)
}

func (c *coder) store(at, v llvm.Operand) {
	c.emit(llvm.Instr{Op: llvm.Store, Type: v.Type, Own: c.own}, at, v)
}

// ask returns the answer to a question about memory, which the analysis and the interpreter know how to give.
func (c *coder) ask(what llvm.Ask, args ...llvm.Operand) llvm.Operand {
	return c.emit(llvm.Instr{Op: llvm.Arbitrary, Type: llvm.Bool, Ask: what, Name: "a question about memory"}, args...)
}

// arbitrary returns a value that no refutation may depend on. The pointers escape.
func (c *coder) arbitrary(t llvm.Type, pointers ...llvm.Operand) llvm.Operand {
	return c.emit(llvm.Instr{Op: llvm.Arbitrary, Type: t, Name: "what a contract leaves open"}, pointers...)
}

// input returns a value that a counterexample may choose.
func (c *coder) input(t llvm.Type, name string) llvm.Operand {
	return c.emit(llvm.Instr{Op: llvm.Input, Type: t, Name: libc.Choice + name})
}

func (c *coder) assume(op llvm.Op, a, b llvm.Operand) {
	c.op(llvm.Assume, llvm.Type{}, c.op(op, llvm.Bool, a, b))
}

// variable returns a new register that starts as v.
func (c *coder) variable(v llvm.Operand) llvm.Operand { return c.op(llvm.Copy, v.Type, v) }

func (c *coder) set(variable, v llvm.Operand) {
	c.op(llvm.Copy, v.Type, v)
	c.at.Instrs[len(c.at.Instrs)-1].Dst = variable.Reg
}

func (c *coder) call(f *llvm.Function, args ...llvm.Operand) llvm.Operand {
	return c.op(llvm.Call, f.Result, append([]llvm.Operand{{Kind: llvm.IsFunction, Type: c.pointer(), Function: f}}, args...)...)
}

func (c *coder) leave(results ...llvm.Operand) { c.op(llvm.Return, llvm.Type{}, results...) }

// jump ends the block at hand, and goes on in next.
func (c *coder) jump(to, next *llvm.Block) {
	c.op(llvm.Jump, llvm.Type{})
	c.at.Succs, c.at = []*llvm.Block{to}, next
}

// unless leaves for no unless the Bool is 1.
func (c *coder) unless(holds llvm.Operand, no *llvm.Block) {
	next := c.f.NewBlock()
	c.op(llvm.Branch, llvm.Type{}, holds)
	c.at.Succs, c.at = []*llvm.Block{next, no}, next
}

func (c *coder) compare(op llvm.Op, a, b llvm.Operand, no *llvm.Block) {
	c.unless(c.op(op, llvm.Bool, a, b), no)
}

// part runs code that may leave early, for the block that it is given.
func (c *coder) part(code func(end *llvm.Block)) {
	end := c.f.NewBlock()
	code(end)
	c.jump(end, end)
}

// not leaves for no unless the test fails.
func (c *coder) not(test func(no *llvm.Block), no *llvm.Block) {
	failed := c.f.NewBlock()
	test(failed)
	c.jump(no, failed)
}

// loop repeats code until it leaves.
func (c *coder) loop(code func(end *llvm.Block)) {
	head, end := c.f.NewBlock(), c.f.NewBlock()
	c.jump(head, head)
	code(end)
	c.jump(head, end)
}

// demand ends the runs that fail the test: a driver drops them, and elsewhere they are faults.
func (c *coder) demand(test func(no *llvm.Block)) {
	c.part(func(met *llvm.Block) {
		c.not(test, met)
		if c.own {
			c.op(llvm.Assume, llvm.Type{}, llvm.Constant(llvm.Bool, lia.Num{}))
		} else {
			c.load(llvm.Unsigned(8), c.null())
		}
		c.emit(llvm.Instr{Op: llvm.Exit, Name: "a contract"})
		c.at = c.f.NewBlock()
	})
}
