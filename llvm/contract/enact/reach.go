package enact

import (
	"maps"

	"halts/llvm"
	"halts/llvm/contract"
)

// Reach is all that a call of one function may run or name.
type Reach struct {
	Functions []*llvm.Function
	Globals   []*llvm.Global
	Unseen    bool // it calls a function without a body
	Vouches   bool // a contract lets it write through a pointer of unknown origin
	Size      int  // in instructions
}

// ReachOf returns the reach of f, as if it also named some globals.
func ReachOf(f *llvm.Function, named ...*llvm.Global) (r Reach) {
	seen := map[any]bool{f: true}
	var meet func(v llvm.Operand)
	meet = func(v llvm.Operand) {
		if v.Function != nil && !seen[v.Function] {
			seen[v.Function] = true
			r.Functions = append(r.Functions, v.Function)
		} else if v.Global != nil && !seen[v.Global] {
			seen[v.Global] = true
			r.Globals = append(r.Globals, v.Global)
			for _, d := range v.Global.Data {
				meet(d.Value)
			}
		}
	}
	r.Functions = []*llvm.Function{f}
	for _, g := range named {
		meet(llvm.Operand{Global: g})
	}
	for i := 0; i < len(r.Functions); i++ {
		r.Unseen = r.Unseen || !r.Functions[i].HasBody()
		for in := range r.Functions[i].Instructions {
			r.Size++
			r.Vouches = r.Vouches || isVouchedWrite(in)
			for _, v := range in.Args {
				meet(v)
			}
		}
	}
	return r
}

// globalsIn returns the globals that some clauses name, with those in their predicates.
func (p *Program) globalsIn(clauses []contract.Clause) (globals []*llvm.Global) {
	seen := map[*contract.Predicate]bool{}
	var visit func(e *contract.Expr)
	visit = func(e *contract.Expr) {
		for part := range e.All {
			if part.Op == contract.Global {
				globals = append(globals, p.global(part.Global))
			} else if part.Op == contract.Holds && !seen[part.Predicate] {
				seen[part.Predicate] = true
				visit(part.Predicate.Body)
			}
		}
	}
	for _, clause := range clauses {
		visit(clause.Expr)
	}
	return globals
}

func isVouchedWrite(in *llvm.Instr) bool {
	return in.Op != llvm.Load && (in.Ask == llvm.Vouched || in.Ask == llvm.Scribble)
}

// Reachable returns the mutable globals that a caller's pointer may point into.
func Reachable(p *llvm.Program) map[*llvm.Global]bool {
	reachable := map[*llvm.Global]bool{}
	for _, g := range p.Globals {
		reachable[g] = reachable[g] || g.IsVisible()
		for _, d := range g.Data {
			reachable[d.Value.Global] = true
		}
	}
	for _, f := range p.Functions {
		for in := range f.Instructions {
			for i, v := range in.Args {
				if v.Global != nil && (i > 0 || in.Op != llvm.Load && in.Op != llvm.Store) {
					reachable[v.Global] = true
				}
			}
		}
	}
	maps.DeleteFunc(reachable, func(g *llvm.Global, is bool) bool { return !is || g == nil || g.Constant })
	return reachable
}

// Whole returns the range of a global.
func Whole(g *llvm.Global) *contract.Expr {
	v := contract.Variable(g)
	if g.Shape != nil && g.Shape.Kind == llvm.ArrayShape {
		return v.Elements(contract.Int(0), contract.Int(g.Size/stride(v)-1))
	}
	return &contract.Expr{
		Op:    contract.AddressOf,
		Args:  []*contract.Expr{v},
		Shape: &llvm.Shape{Kind: llvm.PointerShape, Elem: g.Shape},
	}
}

// Reaches reports whether a call of a function of the written program may come to a check.
func (p *Program) Reaches(f *llvm.Function) bool {
	reach := ReachOf(p.Function(f))
	for _, g := range reach.Functions {
		for in := range g.Instructions {
			if p.CheckAt(in.Pos) != nil || in.Op == llvm.Call && in.Callee() == nil && len(p.Checks) > 0 {
				return true
			}
		}
	}
	return false
}
