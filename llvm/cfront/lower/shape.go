package lower

import (
	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// shapeOf describes a type for the reports.
func (u *unit) shapeOf(t *types.Type) *llvm.Shape {
	if known := u.shapes[t]; known != nil {
		return known
	}
	s := &llvm.Shape{C: t, Constant: t.Is(syntax.Const)}
	u.shapes[t] = s
	if t.IsComplete() && !t.IsVariable() {
		s.Size = t.Size()
	}
	switch t.Kind {
	case types.Integer:
		s.Kind, s.Scalar = llvm.IntegerShape, u.storedAs(t)
		if t.IsBool() {
			s.Kind = llvm.BoolShape
		}
	case types.Float, types.Complex:
		s.Kind, s.Scalar, s.Complex = llvm.FloatShape, u.storedAs(t), t.Kind == types.Complex
	case types.Pointer:
		s.Kind, s.Scalar, s.Elem = llvm.PointerShape, u.pointer, u.shapeOf(t.Elem)
	case types.Array, types.Vector:
		s.Kind, s.Elem = llvm.ArrayShape, u.shapeOf(t.Elem)
	case types.Struct:
		s.Kind = llvm.StructShape
		if t.Record.Union {
			s.Kind = llvm.UnionShape
		}
		s.Members = u.members(nil, t.Record, 0)
	case types.Function:
		s.Kind, s.Elem, s.Variadic = llvm.FunctionShape, u.shapeOf(t.Elem), t.Signature.Variadic
		for _, p := range t.Signature.Parameters {
			s.Members = append(s.Members, llvm.Member{Shape: u.shapeOf(p)})
		}
	}
	return s
}

func (u *unit) members(all []llvm.Member, r *types.Record, offset int64) []llvm.Member {
	for _, f := range r.Fields {
		switch {
		case f.Name != "":
			all = append(all, llvm.Member{
				Name:      f.Name,
				Offset:    offset + f.Offset,
				Shape:     u.shapeOf(f.Type),
				Shift:     f.Shift,
				Width:     f.Width,
				CountedBy: f.CountedBy,
			})
		case !f.IsBits:
			all = u.members(all, f.Type.Record, offset+f.Offset)
		}
	}
	return all
}

// functionShape describes a function. A definition also tells the names of its parameters.
func (u *unit) functionShape(o *typed.Object) *llvm.Shape {
	s := *u.shapeOf(o.Type)
	if o.Body != nil {
		s.Members = nil
		for _, p := range o.Body.Parameters {
			s.Members = append(s.Members, llvm.Member{Name: p.Object.Name, Shape: u.shapeOf(p.Object.Type)})
		}
	}
	return &s
}
