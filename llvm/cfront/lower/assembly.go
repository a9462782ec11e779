package lower

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"halts/llvm"
	"halts/llvm/cfront/typed"
)

// Assembly that does not jump is read as the compiler reads it, by its operands and clobbers. Its
// outputs get arbitrary values. If it may touch other memory it is also a call of a function without
// a body, which is given its inputs:
//
//	asm("mrs %0, primask" : "=r"(x));     // x is arbitrary
//	asm("cpsid i" ::: "memory");          // a call
//	asm("" : "+r"(x));                    // nothing: no instruction changes x

func (b *builder) assemblyStatement(s *typed.Asm) {
	b.at(s.At)
	if s.Goto {
		b.unsupported("asm goto")
		return
	} else if llvm.MayJump(s.Template) {
		b.unsupported("inline assembly that may jump")
		return
	}
	outputs, inputs := make([]place, len(s.Outputs)), make([]llvm.Operand, len(s.Inputs))
	for i, o := range s.Outputs {
		outputs[i] = b.place(o.X)
	}
	for i, o := range s.Inputs {
		if o.InMemory {
			inputs[i] = b.place(o.X).at
		} else {
			inputs[i] = b.snapshot(b.value(o.X))
		}
	}
	b.at(s.At)
	if strings.TrimSpace(s.Template) == "" {
		b.emptyAssembly(s, outputs, inputs)
		return
	}
	seen, reaches := b.shownToAssembly(s, outputs, inputs)
	if named := b.namedInAssembly(s.Template); s.Memory || reaches || len(named) > 0 {
		b.callAssembly(slices.Concat(seen, named))
	} else if len(outputs) == 0 && slices.ContainsFunc(seen, func(v llvm.Operand) bool { return !isNumber(v) }) {
		b.arbitrary(b.size, llvm.Assembly, seen...) // it may keep an address for later assembly
	}
	for _, p := range outputs {
		if !p.t.IsAggregate() {
			b.store(p, b.arbitrary(b.typeOf(p.t), llvm.Assembly, slices.Clone(seen)...))
		}
	}
}

// namedInAssembly returns the addresses of the file's variables whose names are words of the text.
func (b *builder) namedInAssembly(text string) (addresses []llvm.Operand) {
	for word := range strings.FieldsFuncSeq(text, func(c rune) bool { return c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c) }) {
		if o := b.symbols[word]; o != nil && o.Defined && o.Body == nil {
			addresses = append(addresses, b.address(o))
		}
	}
	return addresses
}

// shownToAssembly returns the values that assembly gets to see, and whether it gets an address to
// use as it likes.
func (b *builder) shownToAssembly(s *typed.Asm, outputs []place, inputs []llvm.Operand) (seen []llvm.Operand, reaches bool) {
	show := func(v llvm.Operand, isAddress bool) {
		if v.Type.Kind != llvm.Void {
			seen, reaches = append(seen, v), reaches || isAddress
		}
	}
	for i, o := range s.Inputs {
		switch t := o.X.Type; {
		case o.InMemory && t.IsScalar() && !s.Memory:
			show(b.load(place{at: inputs[i], t: t, private: true, text: o.X}), false)
		default:
			show(inputs[i], inputs[i].Type.Kind == llvm.Pointer)
		}
	}
	for i, p := range outputs {
		switch {
		case p.t.IsAggregate() || s.Outputs[i].InMemory && s.Memory:
			show(p.at, true)
		case strings.Contains(s.Outputs[i].Constraint, "+"):
			v := b.snapshot(b.load(p))
			show(v, v.Type.Kind == llvm.Pointer && !s.Outputs[i].InMemory)
		}
	}
	return seen, reaches
}

func (b *builder) callAssembly(args []llvm.Operand) {
	if b.assembly == nil {
		b.assembly = b.newFunction(llvm.Assembly, b.pos)
	}
	b.emit(llvm.Call, llvm.Type{}, append([]llvm.Operand{b.functionAddress(b.assembly)}, args...)...)
}

// emptyAssembly lowers a barrier for the optimiser. An output keeps its value, or gets that of the
// input that shares its register. With a clobber of memory, the author expects that something else,
// such as an interrupt, may write meanwhile.
func (b *builder) emptyAssembly(s *typed.Asm, outputs []place, inputs []llvm.Operand) {
	if s.Memory && s.Extended {
		b.callAssembly(nil)
	}
	for i, p := range outputs {
		tied := slices.IndexFunc(s.Inputs, func(o typed.AsmOperand) bool { return o.Constraint == strconv.Itoa(i) })
		switch {
		case s.Outputs[i].InMemory || strings.Contains(s.Outputs[i].Constraint, "+"):
		case tied >= 0 && inputs[tied].Type.Bits == b.typeOf(p.t).Bits && s.Inputs[tied].X.Type.Size() == p.t.Size() &&
			s.Inputs[tied].X.Type.IsAggregate() == p.t.IsAggregate():
			b.store(p, b.convert(inputs[tied], b.typeOf(p.t)))
		case p.t.IsAggregate():
			b.callAssembly([]llvm.Operand{p.at})
		default:
			seen, _ := b.shownToAssembly(s, nil, inputs)
			b.store(p, b.arbitrary(b.typeOf(p.t), llvm.Assembly, seen...))
		}
	}
}
