package infer

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// What a function without a body may be asked to promise follows from its type alone:
//
//	size_t get(char *to, size_t n);     assigns to[0 .. n - 1]; ensures \result <= n;
//	struct item *find(int key);         assigns \nothing; ensures \valid(\result);
//
// All is asked at first, and then each promise is dropped or weakened for as long as the proof holds.

// promise is an ensures in its forms from the weakest to the strongest or, without any, the assigns.
type promise struct {
	function *llvm.Function
	forms    []*contract.Expr
}

// maxCallees is the most functions that promises are sought of.
const maxCallees = 6

// Callees returns contracts for some of the functions, under which a proof holds; or nil.
func Callees(functions []*llvm.Function, holds func([]*contract.Contract) bool) []*contract.Contract {
	var all []promise
	for _, f := range functions {
		all = append(all, promisesOf(f)...)
	}
	if len(all) == 0 || len(functions) > maxCallees || !holds(contractsOf(all)) {
		return nil
	}
	for i := len(all) - 1; i >= 0; i-- {
		if without := slices.Delete(slices.Clone(all), i, i+1); holds(contractsOf(without)) {
			all = without
			continue
		}
		for n := 1; n < len(all[i].forms); n++ {
			weaker := slices.Clone(all)
			weaker[i].forms = all[i].forms[:n]
			if holds(contractsOf(weaker)) {
				all = weaker
			}
		}
	}
	return contractsOf(all)
}

func contractsOf(promises []promise) (contracts []*contract.Contract) {
	for _, p := range promises {
		c := &contract.Contract{Function: p.function}
		if len(p.forms) > 0 {
			c.Ensures = []contract.Clause{{Expr: p.forms[len(p.forms)-1]}}
		} else {
			c.Assigns, c.HasAssigns = outputsOf(p.function)
		}
		contracts = append(contracts, c)
	}
	return contract.Merge(contracts)
}

func declared(f *llvm.Function, i int) *contract.Expr {
	m := f.Shape.Members[i]
	if m.Name == "" {
		m.Name = "argument" + contract.Int(int64(i+1)).String()
	}
	return &contract.Expr{Op: contract.Parameter, Index: i, Name: m.Name, Shape: m.Shape}
}

func isCount(s *llvm.Shape) bool {
	return s.Kind == llvm.IntegerShape && !s.Scalar.Signed && s.Size > 1
}

func firstOf(pointer, count *contract.Expr) *contract.Expr {
	return pointer.Elements(contract.Int(0), plus(count, -1))
}

// outputsOf returns what the parameters that are not const point at, if the types tell all of it.
func outputsOf(f *llvm.Function) (places []*contract.Expr, known bool) {
	for i, m := range f.Shape.Members {
		switch target := m.Shape.Pointee(); {
		case target == nil || target.Constant:
		case target.Kind == llvm.FunctionShape:
			return nil, false
		case len(target.Members) == 0 && i+1 < len(f.Shape.Members) && isCount(f.Shape.Members[i+1].Shape):
			places = append(places, firstOf(declared(f, i), declared(f, i+1)))
		case target.Size > 1:
			places = append(places, declared(f, i).Target())
		default:
			return nil, false
		}
	}
	return places, !f.Shape.Variadic
}

func promisesOf(f *llvm.Function) (all []promise) {
	if f.Shape == nil || f.Shape.Kind != llvm.FunctionShape || f.ByAddress || f.NoReturn {
		return nil
	}
	if _, known := outputsOf(f); known {
		all = append(all, promise{function: f})
	}
	var counts []*contract.Expr
	for i, m := range f.Shape.Members {
		if isCount(m.Shape) {
			counts = append(counts, declared(f, i))
		}
	}
	for _, forms := range ofResult(&contract.Expr{Op: contract.Result, Shape: f.Shape.Elem}, counts) {
		all = append(all, promise{f, forms})
	}
	return all
}

// ofResult returns the forms of each ensures. Some result meets them all, so no proof is empty.
func ofResult(result *contract.Expr, counts []*contract.Expr) (all [][]*contract.Expr) {
	zero := contract.Int(0)
	switch target := result.Shape.Pointee(); {
	case target != nil && target.Kind != llvm.FunctionShape:
		if target.Size > 0 && target.Kind != llvm.VoidShape {
			all = append(all, validity(result, result))
		}
		for i := 0; i < len(counts) && len(target.Members) == 0 && (target.Size > 0 || target.Kind == llvm.VoidShape); i++ {
			all = append(all, validity(result, firstOf(result, counts[i])))
		}
	case result.Shape.Kind != llvm.IntegerShape:
	case len(counts) == 0:
		all = append(all, []*contract.Expr{contract.Apply(contract.LessEqual, zero, result), contract.Apply(contract.Less, zero, result)})
	default:
		for _, n := range counts {
			all = append(all, []*contract.Expr{contract.Apply(contract.LessEqual, result, n)})
		}
		all = append(all, []*contract.Expr{contract.Apply(contract.LessEqual, zero, result)})
	}
	return all
}

func validity(result, extent *contract.Expr) []*contract.Expr {
	isNull := contract.Apply(contract.Equal, result, &contract.Expr{Op: contract.Null})
	read := contract.Apply(contract.ValidRead, extent)
	write := contract.Apply(contract.Valid, extent)
	return []*contract.Expr{contract.Apply(contract.Or, isNull, read), contract.Apply(contract.Or, isNull, write), read, write}
}
