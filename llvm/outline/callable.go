package outline

import (
	"slices"

	"halts/llvm"
)

// A call through a pointer demands that the pointer is the address of a function. In
//
//	if (handlers[i]) handlers[i](event);
//
// the test rules out null, and the declared type vouches for the rest, since the pointer comes from outside. For what
// the function itself puts there, no type vouches: that must be a function which the scene has followed (strict.go).

// isTargeted shows that a plain pointer is the address of one of some functions.
func (a *audit) isTargeted(b *block, x *value, targets []*llvm.Function) bool {
	isOther := func(origin *value) bool { return !slices.Contains(targets, origin.function) }
	return a.view.isUnmoved(x, map[*value]bool{}) && !slices.ContainsFunc(a.view.origins(x), isOther) &&
		(isAlwaysSymbol(x) || a.proves(claim{b, isNonZero(x)}))
}

func isAlwaysSymbol(x *value) bool {
	return x.kind == symbol || x.kind == pure && x.op == llvm.Select && isAlwaysSymbol(x.args[1]) && isAlwaysSymbol(x.args[2])
}

// isCallable shows that a plain pointer is the address of a function that the audit need not look into.
func (a *audit) isCallable(b *block, x *value) bool {
	if !a.view.isUnmoved(x, map[*value]bool{}) || slices.ContainsFunc(a.view.origins(x), a.mayBeData) {
		return false
	}
	a.called = append(a.called, a.view.origins(x)...)
	if x.kind == symbol || a.proves(claim{b, isNonZero(x)}) {
		return true
	}
	if r := a.regionOf(x); r != nil && x.kind != constant && !r.isOptional {
		r.isPresent = true
		return true
	}
	return false
}

// mayBeData reports whether an origin may be other than null or a callback. The types vouch for what the
// function is given, and the outside world for what it gives.
func (a *audit) mayBeData(origin *value) bool {
	if origin.function != nil {
		return origin.function.HasBody()
	} else if origin.source == outside {
		return !a.hopeForOutside(origin)
	}
	if a.mayHoldMark(origin.cell) {
		return true
	}
	if term := a.termOf(origin); term != nil {
		return term.Shape.Elem.Kind != llvm.FunctionShape
	}
	return !a.isCallbackInTable(origin)
}

// isCallbackInTable reports whether an origin is an element of an array that is declared to hold a function's
// address, as handlers[i] is. It hopes that no write of the function's own changes that array.
func (a *audit) isCallbackInTable(origin *value) bool {
	c := origin.cell
	if origin.kind != leaf || c == nil || c.base == nil || a.isCallee {
		return false
	}
	if shape := a.elementShape(c); shape.Pointee() == nil || shape.Elem.Kind != llvm.FunctionShape {
		return false
	}
	isLocal := func(root *value) bool { return root.source == allocation }
	if slices.ContainsFunc(a.view.inner.origins(c.base), isLocal) {
		return false
	}
	for _, b := range a.blocks {
		for _, w := range b.writers {
			for _, e := range a.view.inner.effectsOf(w) {
				switch {
				case e.unseen != "" || e.variable != nil:
				case e.address == nil:
					return false
				default:
					a.hopes.all = append(a.hopes.all, hope{e.rawAddress(w), c.read, ""})
				}
			}
		}
	}
	return true
}

// elementShape returns the declared type of a cell in an element of an array, whatever the index; or nil.
func (a *audit) elementShape(c *cell) *llvm.Shape {
	if c.base.kind != pure || c.base.op != llvm.Offset {
		return nil
	}
	root, offset := split(c.base.args[0])
	whole, offset := a.pointeeOf(root), offset+c.offset
	if whole == nil {
		return nil
	}
	element := whole
	if whole.Kind == llvm.ArrayShape {
		element = whole.Elem
	} else if start, array := arrayAround(whole, offset); array != nil {
		element, offset = array.Elem, offset-start
	}
	if !c.base.number.Is(element.Size) || offset < 0 {
		return nil
	}
	_, part := element.Part(offset, c.t.Size())
	return part
}
