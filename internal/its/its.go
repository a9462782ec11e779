// Package its makes a program of an integer transition system, so that it gets all that a C program
// gets on its way to rank: invariants from the start location, case splits, and the search for an
// endless run that the interpreter replays.
//
// A location is a block that takes the number of a rule as an input. A rule takes its own variables
// as inputs, assumes its guard, and jumps. A run that makes a wrong choice is dropped, and so ends.
// Thus the rule from l(x) to l(x - 1) with the guard x > 0 becomes
//
//	l: assume(x > 0); x = x - 1; goto l;
//
// Each run of the system is the run of the program that makes the same choices, and each endless run of
// the program passes all its guards. So the one terminates exactly if the other does.
package its

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/source"
	"halts/rank"
	"halts/rank/ari"
)

// Choice starts the name of each input of such a program.
const Choice = "choice of "

// integer is the type of every value. The program must run under llvm.IntsMath.
var integer = llvm.Signed(64)

// Read returns the system in a file. An error is an *llvm.Error.
func Read(path string) (*ari.File, error) {
	text, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	file, err := ari.Parse(text)
	if e := (*ari.Error)(nil); errors.As(err, &e) {
		return nil, llvm.Errorf(llvm.Pos{File: path, Line: e.Line, Column: e.Column}, "%s", e.Message)
	}
	return file, err
}

type builder struct {
	*llvm.Function
	block *llvm.Block
	pos   llvm.Pos
	state map[int][]llvm.Reg // the registers of each location's variables
}

// Program returns the program of a system. Its one function has the start's variables as parameters.
func Program(path string, file *ari.File) *llvm.Program {
	at := func(p ari.Place) llvm.Pos { return llvm.Pos{File: path, Line: p.Line, Column: p.Column} }
	start := file.Locations[file.Start]
	b := &builder{Function: &llvm.Function{Name: "start", Source: start.Name, Pos: at(file.Declared[file.Start]), Params: len(start.Vars)}}
	b.nameVariables(file)
	entry := b.NewBlock()
	rules := make([][]int, len(file.Locations))
	for i, t := range file.Transitions {
		rules[t.From] = append(rules[t.From], i)
	}
	heads := make([]*llvm.Block, len(file.Locations))
	for l := range heads {
		heads[l] = b.NewBlock()
		heads[l].Loop = at(file.Declared[l])
	}
	b.block, b.pos = entry, b.Pos
	b.jump(heads[file.Start])
	for l, head := range heads {
		b.block, b.pos = head, head.Loop
		b.choose(len(rules[l]), file.Locations[l].Name)
		for j, i := range rules[l] {
			b.block, b.pos = head.Succs[j], at(file.Rules[i])
			b.transition(file.Transitions[i])
			b.jump(heads[file.Transitions[i].To])
		}
	}
	p := &llvm.Program{Target: llvm.Target{Name: "x86_64", PointerBits: 64}, Functions: []*llvm.Function{b.Function}}
	p.Number()
	return p
}

// Location returns the location that a block of the program is, if it is one.
func Location(sys *rank.System, b *llvm.Block) (int, bool) {
	if b.Index < 1 || b.Index > len(sys.Locations) {
		return 0, false
	}
	return b.Index - 1, true
}

// nameVariables gives the variables of the same place and name one register in all locations.
func (b *builder) nameVariables(file *ari.File) {
	type key struct {
		place int
		name  string
	}
	registers := map[key]llvm.Reg{}
	b.state = map[int][]llvm.Reg{}
	for i := range file.Locations {
		l := (file.Start + i) % len(file.Locations) // the parameters come first
		for v, name := range file.Locations[l].Vars {
			k := key{v, cmp.Or(name, fmt.Sprint("x", v+1))}
			if _, known := registers[k]; !known {
				registers[k] = b.NewRegister(k.name, integer)
			}
			b.state[l] = append(b.state[l], registers[k])
		}
	}
}

func (b *builder) emit(op llvm.Op, t llvm.Type, args ...llvm.Operand) *llvm.Instr {
	in := &llvm.Instr{Op: op, Type: t, Dst: llvm.NoReg, Args: args, Pos: b.pos}
	b.block.Instrs = append(b.block.Instrs, in)
	return in
}

func (b *builder) value(op llvm.Op, t llvm.Type, args ...llvm.Operand) llvm.Operand {
	in := b.emit(op, t, args...)
	in.Dst = b.NewRegister("", t)
	return b.Use(in.Dst)
}

func (b *builder) input(name string) llvm.Operand {
	v := b.value(llvm.Input, integer)
	b.block.Instrs[len(b.block.Instrs)-1].Name = Choice + name
	return v
}

func (b *builder) jump(to ...*llvm.Block) {
	b.emit(llvm.Jump, llvm.Type{})
	b.block.Succs = to
}

// choose ends the block with a choice among so many new ones.
func (b *builder) choose(rules int, location string) {
	switch rules {
	case 0:
		b.emit(llvm.Return, llvm.Type{})
	case 1:
		b.jump(b.NewBlock())
	default:
		in := b.emit(llvm.Switch, llvm.Type{}, b.input("the rule at "+location))
		for i := range int64(rules) {
			in.Cases, b.block.Succs = append(in.Cases, llvm.Range{Low: lia.Int(i + 1),
				High: lia.Int(i + 1)}), append(b.block.Succs, b.NewBlock())
		}
		stuck := b.NewBlock()
		b.block.Succs, b.block = append(b.block.Succs, stuck), stuck
		b.emit(llvm.Exit, llvm.Type{})
	}
}

func (b *builder) term(t lia.Term, values []llvm.Operand) llvm.Operand {
	sum := llvm.Constant(integer, t.Const)
	for i, m := range t.Monomials {
		part := values[m.Var]
		if !m.Coef.Is(1) {
			part = b.value(llvm.Mul, integer, part, llvm.Constant(integer, m.Coef))
		}
		if i > 0 || !t.Const.IsZero() {
			part = b.value(llvm.Add, integer, sum, part)
		}
		sum = part
	}
	return sum
}

// transition emits one rule. The new values go into temporaries first, since a rule sets all variables at once.
func (b *builder) transition(t *rank.Transition) {
	var values []llvm.Operand
	for _, r := range b.state[t.From] {
		values = append(values, b.Use(r))
	}
	for v := lia.Var(len(values)); int(v) < t.Vars; v++ {
		if i := slices.IndexFunc(t.Products, func(p rank.Product) bool { return p.Var == v }); i >= 0 {
			values = append(values, b.value(llvm.Mul, integer, b.term(t.Products[i].Left, values), b.term(t.Products[i].Right, values)))
		} else { // the guard determines a quotient
			values = append(values, b.input("a value"))
		}
	}
	zero := llvm.Constant(integer, lia.Num{})
	for _, c := range t.Guard {
		op := map[lia.Relation]llvm.Op{lia.NonNegative: llvm.LessEqual, lia.Zero: llvm.Equal, lia.NonZero: llvm.NotEqual}[c.Relation]
		b.emit(llvm.Assume, llvm.Type{}, b.value(op, llvm.Bool, zero, b.term(c.Term, values)))
	}
	next := map[llvm.Reg]llvm.Operand{}
	for v, r := range b.state[t.To] {
		if value := b.term(t.Update[v], values); value.Kind != llvm.IsRegister || value.Reg != r {
			next[r] = b.value(llvm.Copy, integer, value)
		}
	}
	for _, r := range b.state[t.To] {
		if value, changes := next[r]; changes {
			b.emit(llvm.Copy, integer, value).Dst = r
		}
	}
}
