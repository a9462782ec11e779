package shrink

import (
	"fmt"
	"slices"

	"halts/llvm"
)

// A runtime bound is a term in the parameters of the entry, but main mostly reads its inputs instead:
//
//	int main(void) {                 int main(int n) {
//	    int n = nondet_int();
//	    while (n > 0) n--;               while (n > 0) n--;
//	}                                }
//
// An input outside all loops of a main that is not recursive is read at most once. So it makes no difference
// whether its value is chosen there or at the start, and the runs are the same.

// WithInputsAsParameters returns a program in which each integer that main takes from outside, other
// than in a loop, is a further parameter, named after its variable. It also returns the instructions
// of p that those stand for. Loops and functions keep their Source and Original.
func (p *Program) WithInputsAsParameters(ints llvm.Ints) (*Program, []*llvm.Instr) {
	flow := p.Flows[p.Entries[0]]
	if p.Library || flow.Recursive || p.Entries[0].Params > 0 {
		return p, nil
	}
	c := clone(p.Program, p.Entries)
	c.open, c.NoCommandLine = p.open, true
	main := c.Entries[0]
	var parameters []llvm.Register
	var inputs, originals []*llvm.Instr
	for _, b := range main.Blocks {
		inLoop := slices.ContainsFunc(flow.Loops, func(l *Loop) bool { return l.Contains(b) })
		for i, in := range b.Instrs {
			if !inLoop && isIntegerInput(in) {
				name := nameOfInput(main, b.Instrs[i:], parameters)
				parameters = append(parameters, llvm.Register{Name: name, Type: in.Type})
				inputs = append(inputs, in)
				originals = append(originals, p.Entries[0].Blocks[b.Index].Instrs[i])
			}
		}
	}
	addParameters(main, parameters)
	for i, in := range inputs {
		becomeCopy(in, main.Use(llvm.Reg(i)))
	}
	c.derive(p, ints)
	return c, originals
}

func isIntegerInput(in *llvm.Instr) bool {
	return (in.Op == llvm.Input || in.Op == llvm.Undefined) && in.Type.Kind == llvm.Integer && in.Dst != llvm.NoReg
}

// nameOfInput returns a name for the input that some code starts with, which none of the others has.
func nameOfInput(f *llvm.Function, code []*llvm.Instr, others []llvm.Register) string {
	name := variableOf(f, code[0].Dst, code[1:])
	if name == "" {
		name = fmt.Sprint("input_at_line_", code[0].Pos.Line)
	}
	for slices.ContainsFunc(others, func(r llvm.Register) bool { return r.Name == name }) {
		name += "'"
	}
	return name
}

// addParameters gives parameters to a function that has none. They come first, so all other registers move up.
func addParameters(f *llvm.Function, parameters []llvm.Register) {
	for in := range f.Instructions {
		if in.Dst != llvm.NoReg {
			in.Dst += llvm.Reg(len(parameters))
		}
		for i := range in.Args {
			in.Args[i].Reg += llvm.Reg(len(parameters))
		}
	}
	f.Params = len(parameters)
	f.Registers = append(parameters, f.Registers...)
}

// variableOf returns the name of the variable that holds r, or that r is copied to at once.
func variableOf(f *llvm.Function, r llvm.Reg, next []*llvm.Instr) string {
	if f.Registers[r].Name != "" {
		return f.Registers[r].Name
	}
	for i, in := range next {
		switch isUse := len(in.Args) == 1 && in.Args[0].Kind == llvm.IsRegister && in.Args[0].Reg == r; {
		case isUse && in.Dst != llvm.NoReg && (in.Op == llvm.Copy || in.Op == llvm.Convert && in.Type.Contains(in.Args[0].Type)):
			return variableOf(f, in.Dst, next[i+1:])
		case isUse && in.Op == llvm.Set:
			return in.Global.Source
		case in.Dst == r: // temporaries share registers
			return ""
		}
	}
	return ""
}
