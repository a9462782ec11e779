package shrink

import (
	"slices"

	"halts/lia"
	"halts/llvm"
)

// usage is how a global or a stack slot is used.
type usage struct {
	access  llvm.Type // of every load and store
	written bool
	other   bool // its address is used in some other way
}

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
	p.Globals = slices.DeleteFunc(p.Globals, func(g *llvm.Global) bool {
		u := usages[g]
		whole := len(g.Data) == 0 || len(g.Data) == 1 && g.Data[0].Value.Type == u.access
		if u.other = u.other || !whole || u.written && g.Constant; u.other {
			return false
		}
		if len(g.Data) == 0 {
			g.Data = []llvm.Datum{{Value: llvm.Constant(u.access, lia.Num{})}}
		}
		return true
	})
	for _, f := range p.Functions {
		for in := range f.Instructions {
			if len(in.Args) > 0 && in.Args[0].Kind == llvm.IsGlobal && !usages[in.Args[0].Global].other {
				useVariable(in, usages[in.Args[0].Global].written)
			}
		}
	}
}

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
	usages, ends := make([]usage, len(f.Registers)), map[llvm.Reg]bool{}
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
	variables := map[llvm.Reg]llvm.Reg{}
	for in := range f.Instructions {
		if in.Op != llvm.Alloca || in.Dst == llvm.NoReg || sizes[in.Dst] <= 0 {
			continue
		}
		slot, u := in.Dst, usages[in.Dst]
		if _, known := variables[slot]; !known && !u.other && u.access.Kind != llvm.Void && !(ends[slot] && usedAfterEnd(f, slot)) {
			name := in.Name
			if pointer := f.Registers[slot].Name; name == "" && pointer != "" {
				name = "*" + pointer
			}
			shape := f.Registers[slot].Shape.Pointee()
			if selector, part := shape.Part(0, sizes[slot]); part != nil && part.Scalar == u.access && in.Name != "" { // the only member or element
				name, shape = name+selector, part
			}
			variables[slot] = f.NewRegister(name, u.access)
			f.Registers[variables[slot]].Shape = shape
		}
	}
	removeIf(f, func(in *llvm.Instr) bool { return useRegister(f, in, variables) })
	return len(variables) > 0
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
		in.Op, in.Dst, in.Type, in.Args, in.Size, in.Name = llvm.Undefined, r, f.Registers[r].Type, nil, 0, f.Registers[r].Name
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
