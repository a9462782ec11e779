package shrink

import (
	"cmp"
	"slices"

	"halts/llvm"
)

// Most loops end for reasons that lie in their own function. Alone cuts such a function out of a program that
// is too large to analyse whole. A new entry calls it with any values, and each large callee gives way to the
// worst that it could do:
//
//	void f(int n) {                  void f(int n) {
//	    while (n-- > 0) log(n);          while (n-- > 0) { unseen(n); lines = any; }
//	}                                }
//	                                 void entry(void) { lines = any; f(any); }
//
// That is sound because the new entry makes every state that a real caller can, and the replacement of a call
// can do all that the callee does when it returns. Whether the callee returns is a question of its own.

// Group returns the functions that Alone takes together with f: those of its recursion, if only
// direct calls make that. Otherwise it returns f, and false.
func (p *Program) Group(f *llvm.Function) (group []*llvm.Function, isRecursion bool) {
	if p.Flows[f].Recursive {
		// The functions of one recursion share their Effects.
		isOutside := func(g *llvm.Function) bool { return p.Flows[g].Effects != p.Flows[f].Effects }
		group = slices.DeleteFunc(slices.Clone(p.Functions), isOutside)
		if !slices.ContainsFunc(group, func(g *llvm.Function) bool { return p.taken[g] || !g.HasBody() }) {
			return group, true
		}
	}
	return []*llvm.Function{f}, false
}

// Isolation says how much Alone keeps.
type Isolation struct {
	Callees    int  // the callees of at most so many instructions
	Memory     bool // without it, every read gives any value
	Conditions bool // without them, a branch that leaves no loop may go either way
}

// Alone returns a program in which the group of f is called in every state, whoever its callers are.
// A call that it does not keep may change all that it can reach. So a loop of the group, or its
// recursion, ends in p if it ends there. Loops and functions keep their Source and Original.
func (p *Program) Alone(f *llvm.Function, keep Isolation, ints llvm.Ints) *Program {
	group, isRecursion := p.Group(f)
	a := isolator{whole: p, cloner: newCloner(p.Target), unseen: &llvm.Function{Name: "a callee", Variadic: true}}
	a.keeps = func(g *llvm.Function) bool {
		if isRecursion && slices.Contains(group, g) {
			return true
		}
		return !p.Flows[g].Recursive && g.HasBody() && p.weight(g, keep.Callees) <= keep.Callees
	}
	a.Library, a.open = true, true
	var starts []*llvm.Function
	for _, g := range group {
		starts = append(starts, a.function(g))
	}
	a.finish()
	a.findVariables()
	for _, g := range a.Functions {
		a.replaceCalls(g)
		if !keep.Memory {
			a.forgetMemory(g)
		}
		if !keep.Conditions && !isRecursion && slices.Contains(starts, g) {
			forgetConditions(g, p.Flows[a.original[g]].Loops)
		}
	}
	for _, g := range starts {
		a.Entries = append(a.Entries, a.caller(g))
	}
	a.Functions = append(append(a.Functions, a.unseen), a.Entries...)
	for _, g := range a.Globals {
		g.Static = false // a caller or a callee may know its address
	}
	a.derive(p, ints)
	return a.Program
}

// weight returns the instructions of f and of all that it calls, or some number above the limit.
func (p *Program) weight(f *llvm.Function, limit int) int {
	total := 0
	for in := range f.Instructions {
		total++
		if total > limit {
			break
		}
		if g := in.Callee(); g != nil && !p.Flows[g].Recursive {
			total += p.weight(g, limit-total)
		}
	}
	return total
}

// isolator makes the copy for Alone.
type isolator struct {
	*cloner
	whole     *Program
	unseen    *llvm.Function
	variables []*llvm.Global // the copies of the whole program's
}

func (a *isolator) findVariables() {
	for _, g := range a.whole.Variables {
		if a.globals[g] != nil {
			a.variables = append(a.variables, a.globals[g])
		}
	}
}

// sequence collects new instructions for a function, all at one position.
type sequence struct {
	f      *llvm.Function
	pos    llvm.Pos
	instrs []*llvm.Instr
}

func (s *sequence) add(in llvm.Instr) {
	in.Pos = s.pos
	s.instrs = append(s.instrs, &in)
}

func (s *sequence) value(op llvm.Op, t llvm.Type, of *llvm.Global) llvm.Operand {
	r := s.f.NewRegister("", t)
	s.add(llvm.Instr{Op: op, Type: t, Dst: r, Global: of, Name: "a value from another function"})
	return s.f.Use(r)
}

// scramble gives a variable an arbitrary value.
func (s *sequence) scramble(variable *llvm.Global) {
	t := variable.Data[0].Value.Type
	value := s.value(llvm.Arbitrary, t, nil)
	s.add(llvm.Instr{Op: llvm.Set, Type: t, Dst: llvm.NoReg, Global: variable, Args: []llvm.Operand{value}})
}

func (a *isolator) address(f *llvm.Function) llvm.Operand {
	return llvm.Operand{Kind: llvm.IsFunction, Type: a.Target.Pointer(), Function: f}
}

// caller returns an entry that calls f with any values that a run can compute. Those are more than
// an entry's own inputs, which are in their types' ranges.
func (a *isolator) caller(f *llvm.Function) *llvm.Function {
	s := sequence{f: &llvm.Function{Name: "a caller of " + f.Name, Pos: f.Pos}, pos: f.Pos}
	for _, g := range a.variables {
		s.scramble(g)
	}
	args := []llvm.Operand{a.address(f)}
	for _, parameter := range f.Registers[:f.Params] {
		args = append(args, s.value(llvm.Arbitrary, parameter.Type, nil))
	}
	s.add(llvm.Instr{Op: llvm.Call, Type: f.Result, Dst: llvm.NoReg, Args: args})
	s.add(llvm.Instr{Op: llvm.Return, Dst: llvm.NoReg})
	s.f.NewBlock().Instrs = s.instrs
	return s.f
}

// replaceCalls turns the calls that are not kept into calls of unseen code, which gets the variables
// that the callee uses and leaves those arbitrary that it writes.
func (a *isolator) replaceCalls(f *llvm.Function) {
	for _, b := range f.Blocks {
		s := sequence{f: f}
		for _, in := range b.Instrs {
			callee := in.Callee()
			s.pos = in.Pos
			if in.Op == llvm.Unsupported { // the loops behind it get a verdict too
				in.Op, in.Args = llvm.Call, []llvm.Operand{a.address(a.unseen)}
			}
			if in.Op != llvm.Call || callee != nil && callee.HasBody() {
				s.instrs = append(s.instrs, in)
				continue
			}
			// Where the callee is not known, the effects of f itself include its own.
			actor := a.original[cmp.Or(callee, f)]
			a.addUnseenCall(&s, in, a.whole.Flows[actor].Effects)
		}
		b.Instrs = s.instrs
	}
}

// addUnseenCall adds what takes the place of a call with those effects.
func (a *isolator) addUnseenCall(s *sequence, call *llvm.Instr, effects *Effects) {
	args := append([]llvm.Operand{a.address(a.unseen)}, call.Args[1:]...)
	for _, g := range a.among(effects.Uses) {
		args = append(args, s.value(llvm.Get, g.Data[0].Value.Type, g))
	}
	s.add(llvm.Instr{Op: llvm.Call, Dst: llvm.NoReg, ID: call.ID, Args: args})
	for _, g := range a.among(effects.Writes) {
		s.scramble(g)
	}
	if call.Dst != llvm.NoReg {
		s.add(llvm.Instr{Op: llvm.Arbitrary, Type: call.Type, Dst: call.Dst, Name: "the result of a callee"})
	}
}

// forgetMemory leaves only the work on registers and variables.
func (a *isolator) forgetMemory(f *llvm.Function) {
	removeIf(f, func(in *llvm.Instr) bool {
		if (in.Op < llvm.Load || in.Op > llvm.MemSet) && in.Callee() != a.unseen {
			return false
		}
		*in = llvm.Instr{Op: llvm.Arbitrary, Type: in.Type, Dst: in.Dst, Pos: in.Pos, Name: "a value from memory"}
		return in.Dst == llvm.NoReg
	})
}

// among returns the variables that have one of these indices in the whole program.
func (a *isolator) among(indices []int) []*llvm.Global {
	return slices.DeleteFunc(slices.Clone(a.variables), func(g *llvm.Global) bool {
		_, found := slices.BinarySearch(indices, a.whole.Variable(a.OriginalGlobal(g)))
		return !found
	})
}
