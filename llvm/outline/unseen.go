package outline

import (
	"fmt"
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/contract"
)

// This file is what an audit assumes of code that it does not see. In
//
//	struct item *p = pool_get(sizeof *p);
//	if (p) p->count = 0;
//
// all is well if pool_get() is an allocator. The audit takes it for one, since it is given a size and
// returns void *, and says so in a proviso: an assumption that is no duty of the function's callers.

// provisos are the assumptions of an audit on other code.
type provisos struct {
	Spared  []Condition // what functions without a body must not write
	Assumed []string
}

func (p *provisos) assumeThat(texts ...string) {
	for _, text := range texts {
		if !slices.Contains(p.Assumed, text) {
			p.Assumed = append(p.Assumed, text)
		}
	}
}

// placed returns a name for a proviso. A caller may have its own use for a name of its callee.
func (a *audit) placed(name string) string {
	if !a.isCallee || strings.Contains(name, " in ") {
		return name
	}
	return name + " in " + a.root.function.Source + "()"
}

// signatureOf returns the type of the function that a call runs, or nil.
func (s *Scene) signatureOf(call *value) *llvm.Shape {
	if f := call.in.Callee(); f != nil {
		return f.Shape
	}
	_, shape := s.describe(call.args[0], maxNameDepth)
	return shape.Pointee()
}

// isUnseen reports whether a call may run code without a body.
func (s *Scene) isUnseen(call *llvm.Instr) bool {
	targets := s.Calls.Of(call)
	return targets.Outside || !slices.ContainsFunc(targets.Functions, (*llvm.Function).HasBody)
}

// findAllocators makes a new object of each untyped pointer that unseen code returns for a size.
func (s *Scene) findAllocators() {
	for _, b := range s.blocks {
		for _, w := range b.writers {
			if w.in.Op == llvm.Call && s.isUnseen(w.in) && len(s.sizeArguments(w)) > 0 && w.returns.t.Kind == llvm.Pointer {
				w.returns.source = allocation
			}
		}
	}
}

// sizeArguments returns the indices of the arguments that may give an allocator's size. A call of anything
// else has none.
func (s *Scene) sizeArguments(call *value) (indices []int) {
	signature := s.signatureOf(call)
	if result := signature.Result().Pointee(); result == nil || result.Kind != llvm.VoidShape {
		return nil
	}
	for i, parameter := range signature.Members {
		t := parameter.Shape.Scalar
		isSize := parameter.Shape.Kind == llvm.IntegerShape && !t.Signed && t.Bits >= min(32, s.Target.Pointer().Bits)
		if isSize && i+1 < len(call.args) {
			indices = append(indices, i)
		}
	}
	return indices
}

// isFromAllocator reports whether an origin is what findAllocators has made an object.
func (x *value) isFromAllocator() bool {
	return x.kind == leaf && x.source == allocation && x.in.Op == llvm.Call
}

// blockSize is a guess at the size of an allocator's block.
type blockSize struct {
	bytes *value
	words string
}

func (a *audit) blockSizes(call *value) (sizes []blockSize) {
	indices := a.sizeArguments(call)
	for _, i := range slices.Backward(indices) {
		words := fmt.Sprintf("its argument %d", i+1)
		if len(call.args) == 2 {
			words = "its argument"
		}
		sizes = append(sizes, blockSize{widened(call.args[i+1]), words})
	}
	if len(sizes) == 2 { // as for calloc
		return append(sizes, blockSize{exactly(llvm.Mul, sizes[1].bytes, sizes[0].bytes), sizes[1].words + " times " + sizes[0].words})
	}
	return sizes
}

// coverAllocated covers the uses of an allocator's block. It may be null if the function allows for that.
func (a *audit) coverAllocated(r *region) (missed *use) {
	if a.areEmpty(r.uses) {
		return nil
	}
	call := r.origin.args[0]
	name := a.calleeName(call) + "()"
	if call.in.Callee() == nil {
		name = a.placed(name)
	}
	for _, size := range a.blockSizes(call) {
		for _, orNull := range []string{"null or ", ""} {
			r.size = size.bytes
			missed = a.coverObject(r, orNull != "")
			if missed == nil {
				a.assumeThat(fmt.Sprintf("%s returns %sa new block of as many bytes as %s", name, orNull, size.words))
				return nil
			}
		}
	}
	return missed
}

// assumeCallback reports whether a call through a pointer runs a function that the library's user has
// chosen. That may be one of the library's own, whose code the audit has not seen, so it is assumed safe.
func (a *audit) assumeCallback(d demand) bool {
	if d.in.Callee() != nil || !slices.ContainsFunc(a.Calls.Of(d.in).Functions, (*llvm.Function).HasBody) {
		return true
	}
	name := a.nameOf(d.value)
	if name == "" || !a.Calls.Of(d.in).Outside {
		return false
	}
	a.assumeThat("the callback " + a.placed(name+"()") + " is safe to call, and frees nothing that is still used")
	return true
}

// outsideTerm returns words for a pointer that a function without a body returns, that a volatile
// variable holds, or that is a field of a record which such a function has just returned; or nil. A
// clause on it is an assumption on the outside world.
func (a *audit) outsideTerm(x *value) *contract.Expr {
	isWrittenField := x.kind == leaf && x.source == clobbered && x.cell.base != nil
	if isWrittenField && x.cell.base == x.args[0].returns && x.cell.base.source == outside {
		if r := a.regionOf(x.cell.base); r != nil {
			return scalarAt(r.term, x.cell.offset, x.t)
		}
	}
	if x.kind != leaf || x.source != outside {
		return nil
	}
	name, shape := a.describe(x, maxNameDepth)
	isCall := x.in.Op == llvm.Call
	if isCall {
		name, shape = a.calleeName(x.args[0])+"()", a.signatureOf(x.args[0]).Result()
	}
	switch pointee := shape.Pointee(); {
	case pointee == nil || name == "":
		return nil
	case len(pointee.Members) == 0 && !(isCall && pointee.Kind == llvm.VoidShape):
		return nil
	}
	return &contract.Expr{Op: contract.Bound, Name: name, Shape: shape}
}

// hopeForOutside hopes that a read which may give any pointer, as a volatile one does, gives none that the
// function has put there: a clause on it is no excuse for that. It reports whether there is room for hope.
func (a *audit) hopeForOutside(read *value) bool {
	if read.in.Op != llvm.Load && read.in.Op != llvm.Get {
		return true
	}
	c := a.view.cellOf(read)
	for _, w := range writersBefore(read) {
		for _, e := range a.view.inner.effectsOf(w) {
			switch how := a.view.clash(e, c); {
			case how == apart || e.unseen != "":
			case how != possible || e.address == nil:
				return false
			default:
				a.hopes.all = append(a.hopes.all, hope{e.rawAddress(w), read, ""})
			}
		}
	}
	return true
}

// writersBefore returns the writers that a run may pass on its way to a read.
func writersBefore(read *value) (writers []*value) {
	for _, b := range closure(read.block, predecessors, func(*block) bool { return true }).inOrder() {
		if b == read.block && read.in.Volatile && !b.mayRepeat() { // no other leaf knows its place in the block
			writers = append(writers, b.writers[:read.before]...)
		} else {
			writers = append(writers, b.writers...)
		}
	}
	return writers
}
