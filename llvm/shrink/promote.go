package shrink

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// A number in memory costs the analysis an object, a cell, and a look at every write that may hit it.
// Promotion takes it out of memory. A stack slot, which is the object of an Alloca, becomes a register. A
// global becomes a variable, which Get and Set use by its name, or a constant if nothing writes it:
//
//	int count;
//	void tick(void) { count++; }        t = get count; set count, t + 1
//
// That is done only if the address is used for nothing but loads and stores of the whole object, in one type.
// Then no other pointer can lead to it, and each of those accesses is valid, so no fault goes with them. An
// access that could be a fault, such as a write to a constant or a read after the end of a scope, keeps the
// object in memory.

// usage is how a global or a stack slot is used.
type usage struct {
	access  llvm.Type // of every load and store
	written bool
	other   bool // its address is used in some other way
}

// note adds a use of the address, as that argument of in. The object has that size.
func (u *usage) note(in *llvm.Instr, argument int, size int64) {
	plain := argument == 0 && (in.Op == llvm.Load || in.Op == llvm.Store) && !in.Volatile
	if !plain || in.Type.Size() != size || u.access.Kind != llvm.Void && u.access != in.Type {
		u.other = true
		return
	}
	u.access, u.written = in.Type, u.written || in.Op == llvm.Store
}

// promoteGlobals turns each scalar global that is only loaded and stored into a variable, or into a
// constant if nothing writes it.
func (p *Program) promoteGlobals() {
	usages := p.globalUsages()
	p.Globals = slices.DeleteFunc(p.Globals, func(g *llvm.Global) bool {
		u := usages[g]
		whole := len(g.Data) == 0 || len(g.Data) == 1 && g.Data[0].Value.Type == u.access
		u.other = u.other || !whole || u.written && g.Constant
		if !u.other && len(g.Data) == 0 {
			g.Data = []llvm.Datum{{Value: llvm.Constant(u.access, lia.Num{})}}
		}
		return !u.other
	})
	for _, f := range p.Functions {
		for in := range f.Instructions {
			if len(in.Args) > 0 && in.Args[0].Kind == llvm.IsGlobal && !usages[in.Args[0].Global].other {
				useVariable(in, usages[in.Args[0].Global].written)
			}
		}
	}
}

// globalUsages returns how each global is used, by the code that we see and by any other.
func (p *Program) globalUsages() map[*llvm.Global]*usage {
	usages := make(map[*llvm.Global]*usage, len(p.Globals))
	for _, g := range p.Globals {
		leadsOn := slices.ContainsFunc(g.Data, func(d llvm.Datum) bool { return d.Value.Kind != llvm.IsConstant })
		reachable := g.Shared || p.open && g.IsVisible()
		usages[g] = &usage{other: g.External || g.Opaque || g.Holds || reachable && (!g.Constant || leadsOn)}
	}
	for _, g := range p.Globals {
		for _, d := range g.Data {
			if d.Value.Kind == llvm.IsGlobal {
				usages[d.Value.Global].other = true
			}
		}
	}
	for _, f := range p.Functions {
		for in := range f.Instructions {
			for i, a := range in.Args {
				if a.Kind == llvm.IsGlobal {
					u := usages[a.Global]
					u.note(in, i, a.Global.Size)
					u.other = u.other || !a.Value.IsZero()
				}
			}
		}
	}
	return usages
}

// useVariable rewrites a load or a store of a promoted global.
func useVariable(in *llvm.Instr, changes bool) {
	g := in.Args[0].Global
	switch {
	case !changes:
		becomeCopy(in, g.Data[0].Value)
	case in.Op == llvm.Load:
		in.Op, in.Global, in.Args = llvm.Get, g, nil
	default:
		in.Op, in.Global, in.Args = llvm.Set, g, in.Args[1:]
	}
}

// promoteSlots turns into registers the scalar stack slots that are only loaded and stored, and
// only within their lifetime. It reports whether there were any.
func promoteSlots(f *llvm.Function) bool {
	sizes := slotSizes(f)
	if sizes == nil {
		return false
	}
	usages, ends := slotUsages(f, sizes)
	variables := map[llvm.Reg]llvm.Reg{}
	for in := range f.Instructions {
		if in.Op != llvm.Alloca || in.Dst == llvm.NoReg || sizes[in.Dst] <= 0 {
			continue
		}
		slot, u := in.Dst, usages[in.Dst]
		_, known := variables[slot]
		isScalar := !u.other && u.access.Kind != llvm.Void
		if !known && isScalar && !(ends[slot] && usedAfterEnd(f, slot)) {
			variables[slot] = registerFor(f, in, u.access)
		}
	}
	removeIf(f, func(in *llvm.Instr) bool { return useRegister(f, in, variables) })
	return len(variables) > 0
}

// slotUsages returns how each slot is used, and the slots that have an End.
func slotUsages(f *llvm.Function, sizes []int64) (usages []usage, ends map[llvm.Reg]bool) {
	usages, ends = make([]usage, len(f.Registers)), map[llvm.Reg]bool{}
	for in := range f.Instructions {
		for i, a := range in.Args {
			switch {
			case a.Kind != llvm.IsRegister || sizes[a.Reg] <= 0 || in.Op == llvm.Begin:
			case in.Op == llvm.End:
				ends[a.Reg] = true
			default:
				usages[a.Reg].note(in, i, sizes[a.Reg])
			}
		}
	}
	return usages, ends
}

// registerFor adds the register that takes the place of a slot, under the name that the user has for it.
func registerFor(f *llvm.Function, alloca *llvm.Instr, t llvm.Type) llvm.Reg {
	pointer := f.Registers[alloca.Dst]
	name, shape := alloca.Name, pointer.Shape.Pointee()
	if name == "" && pointer.Name != "" {
		name = "*" + pointer.Name
	}
	selector, part := shape.Part(0, t.Size())
	if part != nil && part.Scalar == t && alloca.Name != "" { // the only member or element
		name, shape = name+selector, part
	}
	r := f.NewRegister(name, t)
	f.Registers[r].Shape, f.Registers[r].Declared = shape, pointer.Declared
	return r
}

// slotSizes returns, for each register that only Allocas of one constant size assign, that size.
// It returns nil if f has no Alloca.
func slotSizes(f *llvm.Function) []int64 {
	sizes, any := make([]int64, len(f.Registers)), false
	for r := range f.Params {
		sizes[r] = -1
	}
	for in := range f.Instructions {
		if in.Dst == llvm.NoReg {
			continue
		}
		size := int64(-1)
		if in.Op == llvm.Alloca && in.Args[0].Kind == llvm.IsConstant {
			if n, fits := in.Args[0].Value.Int64(); fits && n > 0 && (sizes[in.Dst] == 0 || sizes[in.Dst] == n) {
				size, any = n, true
			}
		}
		sizes[in.Dst] = size
	}
	if !any {
		return nil
	}
	return sizes
}

// useRegister rewrites an instruction on a promoted slot, and reports whether it is needless.
func useRegister(f *llvm.Function, in *llvm.Instr, variables map[llvm.Reg]llvm.Reg) bool {
	slot := in.Dst
	if in.Op != llvm.Alloca {
		if len(in.Args) == 0 || in.Args[0].Kind != llvm.IsRegister {
			return false
		}
		slot = in.Args[0].Reg
	}
	r, promoted := variables[slot]
	if !promoted {
		return false
	}
	switch in.Op {
	case llvm.Alloca, llvm.Begin:
		in.Op, in.Dst = llvm.Undefined, r
		in.Args, in.Size = nil, 0
		in.Type, in.Name = f.Registers[r].Type, f.Registers[r].Name
	case llvm.Load:
		becomeCopy(in, f.Use(r))
	case llvm.Store:
		becomeCopy(in, in.Args[1])
		in.Dst = r
	}
	return in.Op == llvm.End
}

// usedAfterEnd reports whether some path accesses the slot after its lifetime has ended.
func usedAfterEnd(f *llvm.Function, slot llvm.Reg) bool {
	entered := make([]bool, len(f.Blocks)) // with the lifetime over
	var scan func(b *llvm.Block, ended bool) bool
	scan = func(b *llvm.Block, ended bool) bool {
		for _, in := range b.Instrs {
			onSlot := len(in.Args) > 0 && in.Args[0].Kind == llvm.IsRegister && in.Args[0].Reg == slot
			switch {
			case in.Dst == slot || onSlot && in.Op == llvm.Begin:
				ended = false
			case onSlot && in.Op == llvm.End:
				ended = true
			case onSlot && ended:
				return true
			}
		}
		return ended && slices.ContainsFunc(b.Succs, func(s *llvm.Block) bool {
			first := !entered[s.Index]
			entered[s.Index] = true
			return first && scan(s, true)
		})
	}
	return slices.ContainsFunc(f.Blocks, func(b *llvm.Block) bool { return scan(b, false) })
}
