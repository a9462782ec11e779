package enact

import (
	"slices"

	"halts/llvm"
)

// A caller's pointer can lead into a static variable only if the program has let its address out. In
//
//	static int table[8], slots[8];
//	int *slot(int i) { table[i & 7]++; return &slots[i & 7]; }
//
// that is so for slots, but not for table, which is only indexed. So no contract need keep its ranges apart from table.
//
// The analysis goes backwards from the places where an address is let out, to the registers and the globals that it
// may come from, without regard to the order of instructions. It is sound because every use of an operand lets it
// out, but for those that are listed as doing nothing with it or as passing it on.

// carrier is what may hold an address: a global its own, or a register of a function. NoReg is the function's result.
type carrier struct {
	global   *llvm.Global
	function *llvm.Function
	register llvm.Reg
}

// outside stands for all the places where we do not follow an address.
var outside carrier

// feeds has for each carrier those that pass their addresses on to it.
type feeds map[carrier][]carrier

// reachable returns those of some globals that are mutable, and that a pointer which f is given may lead into.
func reachable(p *llvm.Program, f *llvm.Function, globals []*llvm.Global) []*llvm.Global {
	mutable := slices.DeleteFunc(slices.Clone(globals), func(g *llvm.Global) bool { return g.Constant })
	if !slices.ContainsFunc(mutable, func(g *llvm.Global) bool { return !g.IsVisible() }) {
		return mutable
	}
	isOut := feedsOf(p, f).closure()
	return slices.DeleteFunc(mutable, func(g *llvm.Global) bool { return !g.IsVisible() && !isOut[carrier{global: g}] })
}

func feedsOf(p *llvm.Program, entry *llvm.Function) feeds {
	all := feeds{}
	for _, g := range p.Globals {
		for _, d := range g.Data {
			all.add(outside, nil, d.Value)
		}
	}
	for _, f := range p.Taken() {
		all.letOut(f, llvm.NoReg)
	}
	for _, f := range p.Functions {
		isEntry := f.Source == entry.Source // or a copy of it
		if isEntry || !f.Static || f.Used {
			all.letOut(f, llvm.NoReg)
		}
		for i := 0; isEntry && i < f.Params; i++ { // the program may be its own caller
			all.letOut(f, llvm.Reg(i))
		}
		for in := range f.Instructions {
			all.addInstruction(f, in)
		}
	}
	return all
}

func (all feeds) letOut(f *llvm.Function, r llvm.Reg) {
	all[outside] = append(all[outside], carrier{function: f, register: r})
}

// add notes that an operand of f goes to a carrier. An address that has become a number is not followed.
func (all feeds) add(to carrier, f *llvm.Function, v llvm.Operand) {
	switch isPointer := v.Type.Kind == llvm.Pointer; {
	case v.Global != nil && !isPointer:
		all[outside] = append(all[outside], carrier{global: v.Global})
	case v.Global != nil:
		all[to] = append(all[to], carrier{global: v.Global})
	case v.Kind == llvm.IsRegister && isPointer:
		all[to] = append(all[to], carrier{function: f, register: v.Reg})
	}
}

func (all feeds) addInstruction(f *llvm.Function, in *llvm.Instr) {
	result, callee := carrier{function: f, register: in.Dst}, in.Callee()
	isFollowed := callee != nil && callee.HasBody() && !callee.Weak && in.Matches(callee)
	if callee != nil && in.Dst != llvm.NoReg {
		all[result] = append(all[result], carrier{function: callee, register: llvm.NoReg})
	}
	for i, v := range in.Args {
		switch {
		case v.Type.Kind == llvm.Pointer && onlyUses(f, in, i):
		case in.Op == llvm.Offset, in.Op == llvm.Copy, in.Op == llvm.Select:
			all.add(result, f, v)
		case in.Op == llvm.Return:
			all.add(carrier{function: f, register: llvm.NoReg}, f, v)
		case isFollowed && i > 0:
			all.add(carrier{function: callee, register: llvm.Reg(i - 1)}, f, v)
		default:
			all.add(outside, f, v)
		}
	}
}

// onlyUses reports whether an instruction of f neither keeps its pointer argument i nor makes another of it.
func onlyUses(f *llvm.Function, in *llvm.Instr, i int) bool {
	switch in.Op {
	case llvm.Load, llvm.Store, llvm.MemSet:
		return i == 0
	case llvm.MemCopy:
		return true
	case llvm.Distance: // that between two objects leads from one to the other, but no model takes such
		return f.Model
	case llvm.Arbitrary:
		return in.Ask != llvm.Nothing
	}
	return in.Op.IsComparison()
}

// closure returns the carriers whose addresses may come outside.
func (all feeds) closure() map[carrier]bool {
	isOut := map[carrier]bool{}
	for waiting := []carrier{outside}; len(waiting) > 0; waiting = waiting[1:] {
		if c := waiting[0]; !isOut[c] {
			isOut[c] = true
			waiting = append(waiting, all[c]...)
		}
	}
	return isOut
}
