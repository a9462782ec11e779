package shrink

import (
	"halts/lia"
	"halts/llvm"
)

// Folding puts a constant or an address in the place of a register that always holds it. That decides
// branches, and shows promote.go which slot an access goes to:
//
//	p = &x; n = 4;
//	*p = n * 2;                  x = 8;
//
// Every register is assigned before it is read, so one that has a single assignment has that value at each
// read. An operation is folded only if its result lies in its type, where all semantics of integers agree.

// fold replaces each register that is assigned once by what it stands for, if that is a constant,
// an address, or a stack slot of the entry block.
func fold(f *llvm.Function, ints llvm.Ints) {
	assignments := countAssignments(f)
	// The entry block runs once, so what it allocates has one address for the whole call.
	fixed := make([]bool, len(f.Registers))
	for _, in := range f.Blocks[0].Instrs {
		if in.Op == llvm.Alloca && in.Dst != llvm.NoReg && assignments[in.Dst] == 1 {
			fixed[in.Dst] = true
		}
	}
	values := make([]*llvm.Operand, len(f.Registers))
	for in := range f.Instructions {
		for i, a := range in.Args {
			if a.Kind == llvm.IsRegister && values[a.Reg] != nil && mayReplace(in, i, values[a.Reg]) {
				in.Args[i] = *values[a.Reg]
			}
		}
		if value, known := evaluate(in, ints); known {
			becomeCopy(in, value)
		}
		if in.Op != llvm.Copy || in.Dst == llvm.NoReg || assignments[in.Dst] != 1 {
			continue
		}
		if a := &in.Args[0]; a.Kind != llvm.IsRegister {
			values[in.Dst] = a
		} else if fixed[a.Reg] {
			values[in.Dst] = a
			if slot := &f.Registers[a.Reg]; slot.Name == "" {
				slot.Name = f.Registers[in.Dst].Name
			}
		}
	}
}

// countAssignments returns how many places assign each register. The call itself assigns a parameter.
func countAssignments(f *llvm.Function) []int32 {
	assignments := make([]int32, len(f.Registers))
	for r := range f.Params {
		assignments[r]++
	}
	for in := range f.Instructions {
		if in.Dst != llvm.NoReg {
			assignments[in.Dst]++
		}
	}
	return assignments
}

// mayReplace reports whether value may be argument i of in. A call through a pointer of another type
// stays one, since only such a call converts its arguments and its result.
func mayReplace(in *llvm.Instr, i int, value *llvm.Operand) bool {
	return in.Op != llvm.Call || i > 0 || value.Kind != llvm.IsFunction || in.Matches(value.Function)
}

// evaluate returns the result of in, for the commonest operations on constants.
func evaluate(in *llvm.Instr, ints llvm.Ints) (llvm.Operand, bool) {
	isNumber := func(i int) bool { return in.Args[i].Kind == llvm.IsConstant && in.Args[i].Type.Kind == llvm.Integer }
	var result lia.Num
	switch {
	case in.Op == llvm.Offset && isNumber(1) && in.Args[1].Value.IsZero():
		return in.Args[0], true
	case in.Op == llvm.Convert && isNumber(0) && in.Type.Kind == llvm.Integer:
		result = in.Args[0].Value
	case in.Op == llvm.Arbitrary && in.Float != llvm.NotFloat && isNumber(0) && isNumber(len(in.Args)-1):
		n, ok := in.FoldFloat(in.Args[0].Value, in.Args[len(in.Args)-1].Value)
		return llvm.Constant(in.Type, n), ok
	case in.Op == llvm.Mul && isNumber(0) && isNumber(1):
		result = in.Args[0].Value.Mul(in.Args[1].Value)
	case in.Op.IsComparison() && isNumber(0) && isNumber(1):
		if in.Op.Holds(in.Args[0].Value.Cmp(in.Args[1].Value)) {
			result = lia.Int(1)
		}
	default:
		return llvm.Operand{}, false
	}
	return llvm.Constant(in.Type, result), ints == llvm.IntsMath || in.Type.Holds(result)
}
