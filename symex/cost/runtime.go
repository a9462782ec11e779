package cost

import (
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/outline"
	"halts/rank/poly"
	"halts/state"
	"halts/state/facts"
	"halts/symex"
)

// Runtime is the bounds for the runs from one entry.
type Runtime struct {
	World    *state.World   // the program that the counters count in
	Entry    *llvm.Function // of that program
	Counters Counters
	Root     *symex.Node   // the bounds are in the variables of its state, if there is one, and in the given ones
	Inputs   []*llvm.Instr // what the parameters of that state stand for, if main has got them from shrink
	Bounds   Bounds

	given []outline.Given // the further variables of the bounds
}

// Unbounded returns the runtime of an entry of which nothing is known yet.
func Unbounded(w *state.World, entry *llvm.Function, counters Counters) Runtime {
	return Runtime{World: w, Entry: entry, Counters: counters, Bounds: slices.Repeat(Bounds{poly.Infinite}, len(counters))}
}

// Improve takes those of the bounds that are better, and that the user could read.
func (r *Runtime) Improve(bounds Bounds) {
	names := r.Root.State.VariableNames()
	for i, p := range bounds {
		r.Bounds[i] = poly.Better(r.Bounds[i], p.Substitute(func(factor lia.Term) poly.Polynomial {
			switch {
			case r.Root.State.Knowledge.Range(factor).Within(facts.Interval{HasHigh: true}):
				return poly.Polynomial{}
			case slices.ContainsFunc(factor.Monomials, func(m lia.Monomial) bool { return names[m.Var] == "" }):
				return poly.Infinite
			}
			return poly.Above(factor)
		}))
	}
}

// Format writes a finite bound in the user's variables.
func (r *Runtime) Format(p poly.Polynomial) string {
	names := r.names()
	return p.Format(func(v lia.Var) string { return names[v] }, r.isNatural)
}

// names returns the name of each variable of the bounds.
func (r *Runtime) names() (names []string) {
	if r.Root != nil {
		names = namesInBytes(r.Root.State)
	}
	for _, g := range r.given {
		names = append(names, nameOf(g))
	}
	return names
}

// isNatural reports whether a term in those variables is never negative.
func (r *Runtime) isNatural(t lia.Term) bool {
	for _, m := range slices.Backward(t.Monomials) {
		i := int(m.Var) - r.inRoot()
		if i < 0 {
			return r.Root.State.Knowledge.Range(t).Within(facts.AtLeast(lia.Num{}))
		}
		if m.Coef.Sign() < 0 || r.given[i].Type.Signed || r.World.Ints == llvm.IntsMath {
			return false
		}
		t = t.Replace(m.Var, lia.Term{})
	}
	return t.Const.Sign() >= 0
}

// namesInBytes returns the names of a state's variables. That of a pointer stands for its offset in bytes,
// so it gets a cast unless C counts it in bytes too.
func namesInBytes(s *state.General) []string {
	names := s.VariableNames()
	slots, shapes := s.DescribeSlots()
	for slot, shape := range shapes {
		if v := slices.Index(names, slots[slot]); v >= 0 && names[v] != "" && shape != nil && shape.Kind == llvm.PointerShape {
			names[v] = inBytes(names[v], shape)
		}
	}
	return names
}

// inBytes spells a pointer so that a difference of two counts bytes.
func inBytes(name string, pointer *llvm.Shape) string {
	if pointee := pointer.Pointee(); pointee == nil || pointee.Size != 1 {
		return "(char *)" + name
	}
	return name
}

// Variable returns the variable of the bounds that an input of a run is, if it is one.
func (r *Runtime) Variable(input llvm.Origin) (lia.Var, bool) {
	if r.Root == nil {
		return 0, false
	}
	s, parameter := r.Root.State, input.Count
	if input.Global != nil {
		for _, v := range s.Tracked {
			if s.World.Variables[v].Name == input.Global.Name {
				return s.Variables.Get(v).Term.AsVar()
			}
		}
		return 0, false
	}
	if input.Instr != 0 {
		parameter = slices.IndexFunc(r.Inputs, func(in *llvm.Instr) bool {
			return in.ID == input.Instr && (in.Op == llvm.Input || in.Size == input.Offset)
		})
	}
	if !slices.Contains(s.Live, llvm.Reg(parameter)) {
		return 0, false
	}
	return s.Registers.Get(parameter).Term.AsVar()
}
