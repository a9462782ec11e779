package infer

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// A function that passes its parameters on can pass on what the callee requires of them, too:
//
//	void on_timer(void *user) { tick(user); }        \valid(c) of tick is \valid((struct clock *)user) here
//
// That is only a guess, since memory may change before the call. It is made just for conditions on memory, which
// some caller can always meet. A comparison might contradict another.

// ForCaller returns a clause of a call's callee for the caller's contract, in its forms from the weakest to the
// strongest. There are none if it speaks of an argument that is no parameter of the caller, or of two that are the same.
func ForCaller(caller *contract.Contract, call *llvm.Instr, clause *contract.Expr) []*contract.Expr {
	if !clause.Has(func(e *contract.Expr) bool { return e.Op >= contract.Valid && e.Op <= contract.Separated }) {
		return nil
	}
	own := map[int]*contract.Expr{} // for each parameter of the callee
	var pointers []*contract.Expr
	for e := range clause.All {
		if e.Op != contract.Parameter || own[e.Index] != nil {
			continue
		}
		p := parameterIn(caller.Function, call, e.Index)
		if p == nil || p.Shape.Kind != e.Shape.Kind || p.Shape.Scalar != e.Shape.Scalar || slices.ContainsFunc(pointers, p.Same) {
			return nil
		}
		own[e.Index] = p
		if p.Shape.Kind == llvm.PointerShape {
			own[e.Index], pointers = asPointer(p, e.Shape), append(pointers, p)
		}
	}
	passed := clause.Replace(func(e *contract.Expr) *contract.Expr {
		if e.Op != contract.Parameter {
			return nil
		}
		return own[e.Index]
	})
	var forms []*contract.Expr
	for _, p := range pointers {
		isNull := contract.Apply(contract.Equal, p, null)
		allowsNull := func(clause contract.Clause) bool { return clause.Has(isNull.Same) }
		speaksOfIt := func(clause contract.Clause) bool { return clause.Has(p.Same) }
		mayBeNull := slices.ContainsFunc(caller.Requires, allowsNull) || !slices.ContainsFunc(caller.Requires, speaksOfIt)
		if mayBeNull && !passed.Has(isNull.Same) {
			forms = append(forms, unlessEqual(p, null, passed))
		}
	}
	return append(forms, passed)
}

// maxSeparations is how many are offered for one contract.
const maxSeparations = 4

// Separations returns the clauses that c lacks to keep a range that it lets the function write from an element that
// it speaks of. Without one, nothing is known of that element at a call.
func Separations(c *contract.Contract) (clauses []*contract.Expr) {
	isSpokenOf := func(pointer *contract.Expr) bool {
		return slices.ContainsFunc(c.Requires, func(clause contract.Clause) bool {
			return clause.Has(func(e *contract.Expr) bool { return e.Op == contract.Deref && e.Args[0].Same(pointer) })
		})
	}
	for _, element := range c.Requires {
		if element.Op != contract.Valid && element.Op != contract.ValidRead || !isSpokenOf(element.Args[0]) {
			continue
		}
		for _, written := range c.Requires {
			if written.Op != contract.Valid || startOf(written.Args[0]).Same(startOf(element.Args[0])) {
				continue
			}
			pair := []*contract.Expr{element.Args[0], written.Args[0]}
			hasPair := func(clause contract.Clause) bool {
				names := func(e *contract.Expr) bool { return slices.ContainsFunc(clause.Args, e.Same) }
				return clause.Op == contract.Separated && names(pair[0]) && names(pair[1])
			}
			if !slices.ContainsFunc(c.Requires, hasPair) && len(clauses) < maxSeparations {
				clauses = append(clauses, contract.Apply(contract.Separated, pair...))
			}
		}
	}
	return clauses
}

// startOf returns the pointer that a range is counted from, without casts.
func startOf(e *contract.Expr) *contract.Expr {
	for e.Op == contract.Range || e.Op == contract.Cast {
		e = e.Args[0]
	}
	return e
}

// parameterIn returns the parameter of f that an argument of a call in f always is, or nil.
func parameterIn(f *llvm.Function, call *llvm.Instr, argument int) *contract.Expr {
	if argument+1 >= len(call.Args) {
		return nil
	}
	v, definitions := call.Args[argument+1], f.Definitions()
	for range definitions { // a chain that is longer has a cycle
		if v.Kind != llvm.IsRegister || int(v.Reg) < f.Params || definitions[v.Reg] == nil || definitions[v.Reg].Op != llvm.Copy {
			break
		}
		v = definitions[v.Reg].Args[0]
	}
	if v.Kind != llvm.IsRegister || int(v.Reg) >= f.Params || isAssigned(f, v.Reg) {
		return nil
	}
	if p := contract.ParameterOf(f, int(v.Reg)); p.Name != "" && p.Shape != nil {
		return p
	}
	return nil
}

func isAssigned(f *llvm.Function, r llvm.Reg) bool {
	for in := range f.Instructions {
		if in.Dst == r {
			return true
		}
	}
	return false
}

// asPointer returns p as a pointer of some type, with a cast if it points at something else.
func asPointer(p *contract.Expr, as *llvm.Shape) *contract.Expr {
	from, to := p.Shape.Elem, as.Elem
	isSameField := func(a, b llvm.Member) bool { return a.Name == b.Name && a.Offset == b.Offset }
	if from.Kind == to.Kind && from.Size == to.Size && from.Scalar == to.Scalar && slices.EqualFunc(from.Members, to.Members, isSameField) {
		return p
	}
	return &contract.Expr{Op: contract.Cast, Args: []*contract.Expr{p}, Shape: as}
}
