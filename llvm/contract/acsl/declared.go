package acsl

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// C has a few ways of its own to state a contract:
//
//	int sum(int n, const int a[static n]);   ==>   requires \valid_read(a + (0 .. n - 1));
//
// They count only for a definition, since a contract promises more of a function without a body than
// they do. And they count only if they tell the size behind each pointer that the function takes:
// half a contract would prove nothing, and would keep halts from inferring a whole one.

// Declared returns the contract that the attributes of a function and of its structures give, or nil.
func Declared(p *llvm.Program, f *llvm.Function) *contract.Contract {
	if !f.HasBody() || f.Model || f.Shape == nil {
		return nil
	}
	c := &contract.Contract{Function: f, Pos: f.Pos}
	for i, m := range f.Shape.Members {
		if m.Shape.Kind != llvm.PointerShape && holdsPointer(m.Shape) {
			return nil
		} else if m.Shape.Kind != llvm.PointerShape {
			continue
		}
		clauses := demanded(p, f, i)
		if clauses == nil {
			return nil
		}
		c.Requires = append(c.Requires, clauses...)
	}
	if len(c.Requires) == 0 {
		return nil
	}
	return contract.Merge([]*contract.Contract{{Function: f, Pos: f.Pos}, c})[0] // declarations may repeat each other
}

func holdsPointer(s *llvm.Shape) bool {
	return s.Kind == llvm.PointerShape || s.Kind == llvm.ArrayShape && holdsPointer(s.Elem) ||
		isRecord(s) && slices.ContainsFunc(s.Members, func(m llvm.Member) bool {
			return m.CountedBy == "" && holdsPointer(m.Shape)
		})
}

// demanded returns the clauses for a pointer parameter, or nil unless they tell all that it leads to.
func demanded(p *llvm.Program, f *llvm.Function, i int) (clauses []contract.Clause) {
	parameter := func(i int) *contract.Expr { return contract.ParameterOf(f, firstParameter(f)+i) }
	pointer, elem := parameter(i), f.Shape.Members[i].Shape.Elem
	if holdsPointer(elem) || elem.Size == 0 && elem.Kind != llvm.VoidShape {
		return nil
	}
	nonNull := contract.Apply(contract.NotEqual, pointer, &contract.Expr{Op: contract.Null})
	isSized := false
	for _, d := range f.Demands {
		if d.Parameter != i || d.CountedBy >= len(f.Shape.Members) || d.CountedBy >= 0 && !isNumber(f.Shape.Members[d.CountedBy].Shape) {
			continue
		}
		e, region := nonNull, pointer
		if elem.Kind == llvm.VoidShape {
			bytes := typesOf(p).find(typeName{base: "char", stars: 1})
			region = &contract.Expr{Op: contract.Cast, Args: []*contract.Expr{pointer}, Shape: bytes}
		}
		if d.CountedBy >= 0 {
			region = firstElements(region, parameter(d.CountedBy))
		} else if d.Count != 1 {
			region = region.Elements(contract.Int(0), contract.Int(d.Count-1))
		}
		switch d.Kind {
		case llvm.ReadsElements, llvm.WritesElements:
			e, isSized = valid(d.Kind == llvm.WritesElements, region), true
		case llvm.ReadsUnlessNull, llvm.WritesUnlessNull:
			e = contract.Apply(contract.Implies, nonNull, valid(d.Kind == llvm.WritesUnlessNull, region))
			isSized = true
		}
		clauses = append(clauses, contract.Clause{Expr: e, Pos: d.Pos})
	}
	counted, isWhole := countedBy(pointer)
	if len(counted) == 0 && !isSized || !isWhole {
		return nil
	}
	for _, e := range counted {
		if isComparedWithNull(f, pointer.Index) {
			e = contract.Apply(contract.Implies, nonNull, e)
		}
		clauses = append(clauses, contract.Clause{Expr: e, Pos: f.Pos})
	}
	return clauses
}

// countedBy returns what the attribute says of the structure at a pointer, and whether each use of it names a counter.
func countedBy(pointer *contract.Expr) (conditions []*contract.Expr, isWhole bool) {
	record := pointer.Shape.Elem
	for _, m := range record.Members {
		if m.CountedBy == "" {
			continue
		}
		i := slices.IndexFunc(record.Members, func(counter llvm.Member) bool {
			return counter.Name == m.CountedBy && isNumber(counter.Shape)
		})
		if i < 0 || !isAddress(m.Shape) || m.Shape.Elem.Size == 0 || holdsPointer(m.Shape.Elem) {
			return nil, false
		}
		if conditions == nil {
			conditions = append(conditions, valid(!record.Constant, pointer))
		}
		isWritable := !m.Shape.Elem.Constant && (m.Shape.Kind == llvm.PointerShape || !record.Constant)
		elements := firstElements(pointer.Target().Dot(m), pointer.Target().Dot(record.Members[i]))
		conditions = append(conditions, valid(isWritable, elements))
	}
	return conditions, true
}

func valid(isWritable bool, region *contract.Expr) *contract.Expr {
	if isWritable {
		return contract.Apply(contract.Valid, region)
	}
	return contract.Apply(contract.ValidRead, region)
}

func firstElements(pointer, count *contract.Expr) *contract.Expr {
	return pointer.Elements(contract.Int(0), contract.Apply(contract.Sub, count, contract.Int(1)))
}

func isComparedWithNull(f *llvm.Function, parameter int) bool {
	isParameter := func(v llvm.Operand) bool { return v.Kind == llvm.IsRegister && int(v.Reg) == parameter }
	for in := range f.Instructions {
		if in.Op.IsComparison() && slices.ContainsFunc(in.Args, isParameter) {
			return true
		}
	}
	return false
}
