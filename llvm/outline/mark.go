package outline

import (
	"slices"

	"halts/llvm"
)

// A function pointer that the library is given is null or a function, by its type. But a library may have marks of
// its own, which pass the test for null:
//
//	void ignore(int i) { handlers[i] = (handler)1; }
//
// So the type vouches for no pointer in a global to which the initialiser, or a store that names it, gives a mark.

// mayHoldMark reports whether a cell may lie in a global that gets a mark.
func (a *audit) mayHoldMark(c *cell) bool {
	if c == nil {
		return false
	}
	globals := []*llvm.Global{c.variable}
	if c.base != nil {
		for _, root := range a.view.inner.origins(c.base) {
			globals = append(globals, root.global)
		}
	}
	return slices.ContainsFunc(globals, func(g *llvm.Global) bool { return g != nil && a.getsMark(g) })
}

// getsMark reports whether a function pointer in g is set to a constant other than null, or to the address of a global.
func (a *audit) getsMark(g *llvm.Global) bool {
	for _, d := range g.Data {
		isMark := d.Value.Kind == llvm.IsGlobal || d.Value.Kind == llvm.IsConstant && !d.Value.Value.IsZero()
		if isMark && a.isFunctionPointer(g, d.Offset, d.Value.Type) {
			return true
		}
	}
	return slices.ContainsFunc(a.Functions, func(f *llvm.Function) bool {
		return mayStorePointer(f, g) && a.Program.Scene(f, nil, Inlining{}).newView(0, nil).storesMark(g)
	})
}

func (s *Scene) isFunctionPointer(g *llvm.Global, offset int64, t llvm.Type) bool {
	_, part := s.OriginalGlobal(g).Shape.Part(offset, t.Size())
	return t.Kind == llvm.Pointer && part.Pointee() != nil && part.Elem.Kind == llvm.FunctionShape
}

// mayStorePointer reports whether f names g, and stores some pointer.
func mayStorePointer(f *llvm.Function, g *llvm.Global) bool {
	names, stores := false, false
	for in := range f.Instructions {
		names = names || in.Global == g || slices.ContainsFunc(in.Args, func(v llvm.Operand) bool { return v.Global == g })
		stores = stores || (in.Op == llvm.Store || in.Op == llvm.Set) && in.Type.Kind == llvm.Pointer
	}
	return names && stores
}

func (v *view) storesMark(g *llvm.Global) bool {
	isMark := func(origin *value) bool { return origin.kind == constant || origin.global != nil }
	storesOne := func(w *value) bool {
		offset, isThere := int64(0), w.in.Op == llvm.Set && w.in.Global == g
		if w.in.Op == llvm.Store {
			_, offset = split(v.of(w.args[0])) // at an index, that in the first element
			isThere = slices.Contains(v.origins(v.of(w.args[0])), v.symbol(g, nil))
		}
		return isThere && v.isFunctionPointer(g, offset, w.in.Type) && slices.ContainsFunc(v.origins(v.of(w.args[len(w.args)-1])), isMark)
	}
	return slices.ContainsFunc(v.blocks, func(b *block) bool { return slices.ContainsFunc(b.writers, storesOne) })
}
