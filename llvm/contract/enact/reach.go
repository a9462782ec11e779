package enact

import (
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
